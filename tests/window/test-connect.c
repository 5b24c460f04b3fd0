/* The Connectivity view. */
#include "window/harness.h"

#include "graph/link-map.h"
#include "widgets/canvas/canvas.h"
#include "widgets/export/export.h"
#include "widgets/parts/formula-label.h"

#include <string.h>

static char *
without_spaces (const char *text)
{
  GString *kept = g_string_new (NULL);

  for (; *text != '\0'; text = g_utf8_next_char (text))
    if (!g_unichar_isspace (g_utf8_get_char (text)))
      g_string_append_unichar (kept, g_utf8_get_char (text));
  return g_string_free (kept, FALSE);
}

static GtkWidget *
lookup_note (GtkWidget *widget, const char *text)
{
  GtkWidget *found = NULL;

  if (PSI_IS_FORMULA_LABEL (widget)) {
    g_autofree char *shown =
        without_spaces (psi_formula_label_get_text (PSI_FORMULA_LABEL (widget)));
    g_autofree char *wanted = without_spaces (text);

    return strstr (shown, wanted) != NULL ? widget : NULL;
  }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_get_mapped (child))
      found = lookup_note (child, text);
  return found;
}

static GtkWidget *
find_note (TestWindow *t, const char *text)
{
  g_test_message ("%s", text);
  test_window_settle (t);
  TEST_WAIT (lookup_note (GTK_WIDGET (t->window), text) != NULL);
  return lookup_note (GTK_WIDGET (t->window), text);
}

static void
click (TestWindow *t, GtkWidget *widget)
{
  test_click (widget);
  test_window_settle (t);
}

static void
click_beside (TestWindow *t, const char *note)
{
  click (t, gtk_widget_get_next_sibling (find_note (t, note)));
}

static void
click_item (TestWindow *t, PsiItemId id)
{
  GtkWidget *canvas = test_find ("link_canvas");
  PsiRect area;

  g_assert_true (psi_canvas_get_item_area (PSI_CANVAS (canvas), id, &area));
  test_click_at (canvas, area.x + area.width / 2, area.y + area.height / 2, 1);
  test_window_settle (t);
}

static void
choose_in_process (TestWindow *t, guint n_prefixes_before)
{
  GtkWidget *line = test_find ("connect_process");
  PsiRect area;

  for (guint i = 0, seen = 0; seen <= n_prefixes_before; i++)
    seen +=
        psi_formula_label_get_mark (PSI_FORMULA_LABEL (line), i, &area)->kind == PSI_MARK_PREFIX;
  test_double_click_at (line, area.x + area.width / 2, area.y + area.height / 2);
  test_window_settle (t);
}

static GtkWidget *
open_text (TestWindow *t, const char *text)
{
  test_window_open_text (t, text);
  return test_window_show_view (t, "connect");
}

static void
test_find_and_mend (TestWindow *t)
{
  test_window_open_example (t, "one-way");
  test_window_show_view (t, "connect");
  test_window_screenshot (t, "connect-start");
  click_beside (t, "Not symmetric: h → g holds, but g → h fails");
  find_note (t, "link(g, h) is not asserted");
  click_beside (t, "add link(g, h)");
  find_note (t, "g → h appeared");
  find_note (t, "Symmetric");
  test_window_screenshot (t, "connect-mended");

  click (t, test_find ("connect_undo"));
  find_note (t, "Not symmetric");
}

static void
test_prefixes (TestWindow *t)
{
  open_text (t, "calculus ether\ndef Main = (new x)'x | (new x)x | b(y)\n");
  click (t, test_find ("page_prefixes"));
  find_note (t, "are different names, though both are written “x”");
  test_window_screenshot (t, "connect-prefixes");
  g_assert_null (test_lookup ("take_pair"));

  click_beside (t, "inside the process");
  find_note (t, "They can communicate");
  click (t, test_find ("pair_input"));
  click (t, test_find_label ("b(y)"));
  find_note (t, "The message has length 0, but the pattern has length 1");
  g_assert_null (test_lookup_label ("Apply"));

  choose_in_process (t, 1);
  click (t, test_find ("take_pair"));
  g_assert_cmpuint (test_window_n_steps (t), ==, 1);
  test_find ("no_pair");
}

static void
test_steps_and_runs (TestWindow *t)
{
  test_window_open_example (t, "radio");
  test_window_show_view (t, "connect");
  click (t, test_find ("runs_tau_only"));
  click (t, test_find ("ask_lost"));
  find_note (t, "can be lost after 1 step");
  test_window_screenshot (t, "connect-runs");
  click (t, test_find ("open_trace"));
  g_assert_cmpuint (test_window_n_steps (t), ==, 1);
  g_assert_null (test_lookup ("link_canvas"));

  test_window_show_view (t, "connect");
  find_note (t, "s → r vanished");
  g_assert_null (test_lookup ("open_trace"));

  /* The assertion that did it is lit in the editor. */
  test_point_at (gtk_widget_get_next_sibling (find_note (t, "asleep(r) is asserted by")), 9, 9);
  TEST_WAIT (psi_session_get_pointing (t->session)->spans->len == 1);
  PsiSpan span = g_array_index (psi_session_get_pointing (t->session)->spans, PsiSpan, 0);
  g_assert_true (g_str_has_prefix (psi_session_get_model (t->session)->source->text + span.start,
                                   "(| asleep(r) |)"));

  click (t, test_find ("connect_step"));
  test_window_screenshot (t, "connect-step");
  test_press ("Return");
  find_note (t, "asleep(r) is asserted again, which retracts it");
}

static void
test_private_runs (TestWindow *t)
{
  GtkWidget *view = open_text (t, "calculus fusion\n"
                                  "def Main = (new x)'c<x> | d(y).(| y = a |) | !(new z)'z\n");

  gtk_widget_activate_action (view, "connect.link", "s", "z -> a");
  find_note (t, "z → a does not hold");
  click (t, test_find ("ask_ever"));
  find_note (t, "cannot be followed");

  gtk_widget_activate_action (view, "connect.link", "s", "x -> a");
  find_note (t, "x is private to");
  click (t, test_find ("ask_ever"));
  click (t, test_find ("open_trace"));
  g_assert_cmpuint (test_window_n_steps (t), ==, 2);
  test_window_show_view (t, "connect");
  find_note (t, "→ a appeared");
}

static void
test_what_if (TestWindow *t)
{
  open_text (t, "calculus graph\nenv (| link(a,b) |)\ndef Main = 'a | b | (new x)(| down(x) |)\n");
  click (t, test_find ("page_facts"));
  click (t, test_find ("link(a,b)"));
  find_note (t, "a → b vanished");
  g_assert_cmpuint (psi_session_get_step (t->session)->transitions->len, ==, 0);

  click (t, test_find ("flip_facts"));
  test_type ("link(a,x)");
  test_press ("Return");
  test_find_label ("cannot mention a private name");
  test_press ("ctrl+a");
  test_type ("link(b,a), link(a,b)");
  test_press ("Return");
  find_note (t, "b → a appeared");
  g_assert_true (gtk_check_button_get_active (GTK_CHECK_BUTTON (test_find ("link(a,b)"))));
  test_window_screenshot (t, "connect-what-if");
  click (t, test_find_label ("Restore"));
  g_assert_cmpuint (psi_session_get_context (t->session).env->n, ==, 1);
}

static void
test_pictures (TestWindow *t)
{
  GtkWidget *view = open_text (t, "calculus preorder\nenv (| a < z, b < y, y < z, b < w, c < w |)\n"
                                  "def Main = 'a | b | c\n");
  g_autoptr (GPtrArray) figures =
      g_ptr_array_new_with_free_func ((GDestroyNotify) psi_figure_unref);

  test_window_screenshot (t, "connect-preorder");
  click (t, test_find ("show_matrix"));
  click_item (t, psi_matrix_cell_id (0, 2));
  find_note (t, "Nothing is above both a and c");
  test_press ("Left");
  find_note (t, "a and b are joined by the upper bound z");

  click (t, test_find ("show_order"));
  click_item (t, psi_graph_node_id (1));
  click_item (t, psi_graph_node_id (2));
  find_note (t, "b and c are joined by the upper bound w");
  test_window_screenshot (t, "connect-order");
  PSI_FIGURE_SOURCE_GET_IFACE (view)->add_figures (PSI_FIGURE_SOURCE (view), figures);
  g_assert_cmpuint (figures->len, ==, 3);
  g_assert_cmpstr (((PsiFigure *) figures->pdata[0])->stem, ==, "order");

  /* The choice outlasts an edit, and the order gives way when the calculus has none. */
  test_window_edit (t, "calculus graph\nenv (| link(b,c) |)\ndef Main = 'a | b | c\n");
  find_note (t, "link(b, c) is in the environment");
  g_assert_null (test_lookup ("show_order"));
}

static void
test_keyboard (TestWindow *t)
{
  open_text (t, "calculus graph\nenv (| link(b,a) |)\ndef Main = 'a | b\n");
  gtk_widget_grab_focus (test_find ("link_canvas"));
  psi_canvas_set_selected (PSI_CANVAS (test_find ("link_canvas")), psi_graph_node_id (1));
  test_press ("Return");
  find_note (t, "Now choose the receiving end");
  test_press ("Left Return");
  find_note (t, "The link is one-way: a → b fails");
  test_press ("ctrl+2");
  find_note (t, "The link goes only the other way: b → a holds");
  test_press ("ctrl+m");
  find_note (t, "Click any cell");
}

static void
test_tags (TestWindow *t)
{
  open_text (t, "calculus choice(pi)\ndef Main = (new x)('a@x.(| off(x) |) | b@x.(| off(x) |))\n"
                "  | a | 'b\n");
  click (t, test_find ("page_prefixes"));
  click (t, test_find ("pair_input"));
  click (t, test_find_label ("a, line 3"));
  click (t, test_find ("take_pair"));
  find_note (t, "off(x) is asserted by the process");
  find_note (t, "is blocked by off(x)");
  test_window_screenshot (t, "connect-tags");
}

static void
test_laws (TestWindow *t)
{
  test_window_open_example (t, "lawful");
  test_window_show_view (t, "connect");
  click (t, test_find ("page_laws"));
  find_note (t, "Not compositional");
  test_window_screenshot (t, "connect-laws");

  g_autofree char *text = test_window_text (t);
  strstr (text, "# condition")[0] = ' ';
  test_window_edit (t, text);
  find_note (t, "Compositional: every fact can be observed");
}

static void
test_large (TestWindow *t)
{
  g_autoptr (GString) text =
      g_string_new ("calculus graph\ndef Main = 'n100 | n102\nenv (| down(n0)");

  for (guint i = 0; i < 1000; i++)
    g_string_append_printf (text, ",\n  link(n%u,n%u)", i / 3, i + 1);
  open_text (t, g_string_append (text, " |)\n")->str);
  find_note (t, "981 more terms are not drawn");
  find_note (t, "add link(n100, n102)");
  test_window_screenshot (t, "connect-large");
}

int
main (int argc, char **argv)
{
  test_window_init (&argc, &argv);
  test_window_add ("/connect/find-and-mend", test_find_and_mend);
  test_window_add ("/connect/prefixes", test_prefixes);
  test_window_add ("/connect/steps-and-runs", test_steps_and_runs);
  test_window_add ("/connect/private-runs", test_private_runs);
  test_window_add ("/connect/what-if", test_what_if);
  test_window_add ("/connect/pictures", test_pictures);
  test_window_add ("/connect/keyboard", test_keyboard);
  test_window_add ("/connect/tags", test_tags);
  test_window_add ("/connect/laws", test_laws);
  test_window_add ("/connect/large", test_large);
  return test_window_run ();
}
