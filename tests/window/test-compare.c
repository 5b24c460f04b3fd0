#include "harness.h"
#include "widgets/export/export.h"
#include "widgets/parts/formula-label.h"

#define GRANT "calculus grant { assertion k/0. condition k/0. X -> X. }\n"

static GtkWidget *
open_view (TestWindow *t, const char *model)
{
  test_window_open_text (t, model);
  return test_window_show_view (t, "compare");
}

static void
wait_for_verdict (TestWindow *t, const char *verdict)
{
  TEST_WAIT (g_str_equal (gtk_label_get_text (GTK_LABEL (test_find ("compare-verdict"))), verdict));
  test_window_settle (t);
}

static void
enter (TestWindow *t, const char *name, const char *text)
{
  test_click (test_find (name));
  test_press ("ctrl+a");
  test_type (text);
  test_press ("Return");
  test_window_settle (t);
}

static void
click_label (TestWindow *t, const char *text)
{
  test_click (test_find_label (text));
  test_window_settle (t);
}

static GtkWidget *
find_told (GtkWidget *widget, const char *text)
{
  GtkWidget *found = NULL;

  if (PSI_IS_FORMULA_LABEL (widget))
    return strstr (psi_formula_label_get_text (PSI_FORMULA_LABEL (widget)), text) != NULL ? widget
                                                                                          : NULL;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find_told (child, text);
  return found;
}

static void
choose (TestWindow *t, const char *text)
{
  GtkWidget *choice = find_told (test_find ("game-choices"), text);

  g_assert_nonnull (choice);
  gtk_widget_grab_focus (gtk_widget_get_parent (choice));
  test_window_settle (t);
  test_press ("Return");
  test_window_settle (t);
}

static void
test_typing_and_saving (TestWindow *t)
{
  g_autofree char *text = NULL;

  open_view (t, "def Late = a.(b + c)\ndef Early = a.b + a.c\n");
  wait_for_verdict (t, "Not strongly bisimilar");
  g_assert_nonnull (find_told (test_find ("compare-evidence"), "simulation fails"));
  test_window_screenshot (t, "compare-evidence");
  enter (t, "compare-right", "a.(c +");
  test_find_label ("Column 7");
  enter (t, "compare-right", "a.(c + b)");
  wait_for_verdict (t, "Strongly bisimilar");
  test_click (test_find ("compare-save"));
  test_window_settle (t);
  text = test_window_text (t);
  g_assert_nonnull (strstr (text, "expect strong Late, a.(c + b)"));
  wait_for_verdict (t, "Strongly bisimilar");
  test_window_edit (t, "def Late = a.b\n");
  wait_for_verdict (t, "Not strongly bisimilar");
}

static void
test_relations_and_claims (TestWindow *t)
{
  open_view (t, "expect weak tau.a, a\nexpect not barbed a,b\n");
  wait_for_verdict (t, "Weakly bisimilar");
  test_click (test_find ("compare-claims"));
  click_label (t, "barbed a, b");
  wait_for_verdict (t, "Not barbed bisimilar");
  g_assert_nonnull (find_told (test_find ("compare-evidence"), "runs beside"));
  test_window_screenshot (t, "compare-barbed");
  test_click (test_find ("compare-relation"));
  click_label (t, "Weak congruence");
  wait_for_verdict (t, "Not weakly congruent");
}

static void
test_evidence_opens_and_keeps_the_verdict (TestWindow *t)
{
  GtkWidget *view = open_view (t, GRANT "expect not strong [k]a(x), a(x)\n");
  g_autoptr (GPtrArray) figures =
      g_ptr_array_new_with_free_func ((GDestroyNotify) psi_figure_unref);

  wait_for_verdict (t, "Not strongly bisimilar");
  PSI_FIGURE_SOURCE_GET_IFACE (view)->add_figures (PSI_FIGURE_SOURCE (view), figures);
  g_assert_cmpuint (figures->len, ==, 2);
  enter (t, "compare-right", "0");
  click_label (t, "Step Left");
  g_assert_false (gtk_widget_get_mapped (view));
  g_assert_cmpuint (psi_session_get_context (t->session).env->n, ==, 1);
  g_assert_cmpuint (psi_session_get_step (t->session)->transitions->len, ==, 0);
  g_assert_cmpuint (t->messages->len, ==, 0);

  test_window_show_view (t, "compare");
  enter (t, "compare-right", "a(x)");
  wait_for_verdict (t, "Not strongly bisimilar");
  test_click (test_find ("compare-follow"));
  wait_for_verdict (t, "Strongly bisimilar");
}

static void
test_attacking (TestWindow *t)
{
  open_view (t, GRANT "def A = c.A + [k]b\ndef B = c.B\n");
  click_label (t, "Game");
  choose (t, "Right does");
  test_find_label ("That repeats position 1");
  enter (t, "game-condition", "k");
  test_find_label ("Neither side entails that");
  enter (t, "game-extension", "k");
  test_window_screenshot (t, "compare-game");
  choose (t, "becomes 0");
  test_find_label ("You win");
  test_click (test_find ("game-undo"));
  test_find_label ("Your attack");
}

static void
test_defending (TestWindow *t)
{
  open_view (t, "expect weak tau.a + tau.b + tau.(tau.a + tau.b), tau.a + tau.b\n");
  click_label (t, "Game");
  click_label (t, "Defend");
  test_find_label ("Your reply");
  test_window_screenshot (t, "compare-defence");
  choose (t, "stays put");
  test_find_label ("threw the win away");
  while (test_lookup_label ("You lose") == NULL)
    choose (t, "");
}

static void
test_formulas (TestWindow *t)
{
  open_view (t, "expect not strong a.b, a.c\n");
  click_label (t, "Edit");
  test_find_label ("True of Left");
  test_find_label ("False of Right");
  enter (t, "compare-formula", "[a]<c>true");
  test_find_label ("True of Right");
  test_window_screenshot (t, "compare-formula");
  enter (t, "compare-formula", "[a");
  test_find_label ("Column 3");
  g_assert_null (test_lookup_label ("True of"));
}

static void
test_searching_wider (TestWindow *t)
{
  open_view (t, "calculus c { assertion in/1.\n"
                "  X -> X :- in(A), in(B), in(C), A != B, B != C, A != C. }\n"
                "def Call = 'a\ndef Stop = 0\n");
  wait_for_verdict (t, "No difference within the ranges searched");
  test_window_screenshot (t, "compare-bounded");
  test_click (test_find ("compare-further"));
  wait_for_verdict (t, "Not strongly bisimilar");
}

int
main (int argc, char **argv)
{
  test_window_init (&argc, &argv);
  test_window_add ("/compare/typing-and-saving", test_typing_and_saving);
  test_window_add ("/compare/relations-and-claims", test_relations_and_claims);
  test_window_add ("/compare/evidence-opens", test_evidence_opens_and_keeps_the_verdict);
  test_window_add ("/compare/attacking", test_attacking);
  test_window_add ("/compare/defending", test_defending);
  test_window_add ("/compare/formulas", test_formulas);
  test_window_add ("/compare/searching-wider", test_searching_wider);
  return test_window_run ();
}
