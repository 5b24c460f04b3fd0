/* The Side by Side view. */
#include "harness.h"
#include "widgets/export/export.h"
#include "widgets/parts/formula-label.h"

static const char peers[] = "def A = 'v.'a + v\n"
                            "def B = 'v.'b + v\n"
                            "def Main = A | B\n";

static void
choose (TestWindow *t, const char *title)
{
  test_click (test_find ("pair-chooser"));
  test_click (test_find_label (title));
  test_window_settle (t);
}

static void
against (TestWindow *t, GtkWidget *view, const char *rival)
{
  g_assert_true (gtk_widget_activate_action (view, "pair.against", "s", rival));
  test_window_settle (t);
}

static const char *
summary (void)
{
  return gtk_label_get_text (GTK_LABEL (test_find ("pair-summary")));
}

static const char *
formula (const char *name)
{
  return psi_formula_label_get_text (PSI_FORMULA_LABEL (test_find (name)));
}

/* The LaTeX of the derivation that Export would offer first. */
static char *
first_export (GtkWidget *view)
{
  g_autoptr (GPtrArray) figures =
      g_ptr_array_new_with_free_func ((GDestroyNotify) psi_figure_unref);
  PsiExportOptions options = psi_export_options_default ();
  g_autoptr (GBytes) bytes = NULL;

  PSI_FIGURE_SOURCE_GET_IFACE (view)->add_figures (PSI_FIGURE_SOURCE (view), figures);
  g_assert_cmpuint (figures->len, >, 0);
  options.format = PSI_FORMAT_TIKZ;
  bytes = psi_figure_render (figures->pdata[0], &options, NULL, NULL);
  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static void
test_marks_differences (TestWindow *t)
{
  GtkWidget *view;

  test_window_open_example (t, "symmetry");
  view = test_window_show_view (t, "pair");
  g_assert_cmpstr (summary (), ==, "1 difference");
  g_assert_true (
      gtk_widget_is_ancestor (test_find_label ("only here"), test_find ("pair-left-list")));
  g_assert_null (test_lookup ("pair-right-derivation"));

  against (t, view, "reoriented");
  g_assert_cmpstr (summary (), ==, "The same transitions");
  g_assert_null (test_lookup_label ("only here"));
  test_find ("pair-right-derivation");
  test_window_screenshot (t, "pair-same");

  test_click (test_find ("pair-show-right"));
  TEST_WAIT (test_lookup ("pair-left-derivation") == NULL);
  test_find ("pair-right-derivation");
}

static void
test_takes_the_other_side (TestWindow *t)
{
  g_autofree char *latex = NULL;
  GtkWidget *view;

  test_window_open_example (t, "unordered");
  view = test_window_show_view (t, "pair");
  against (t, view, "unordered");
  gtk_widget_grab_focus (view);
  test_press ("ctrl+d");
  test_window_settle (t);
  g_assert_null (test_lookup ("pair-left-derivation"));
  latex = first_export (view);
  g_assert_nonnull (strstr (latex, "wrong"));
  test_window_screenshot (t, "pair-unordered");

  test_press ("Return");
  test_find_label ("Swap the rule sets");
  g_assert_cmpuint (test_window_n_steps (t), ==, 0);

  test_click (test_find ("pair-swap"));
  test_window_settle (t);
  g_assert_cmpint (psi_session_get_context (t->session).semantics, ==, PSI_SEMANTICS_UNORDERED);
  g_assert_true (
      gtk_widget_is_ancestor (test_find_label ("only here"), test_find ("pair-left-list")));
  test_click (test_find ("pair-next"));
  test_press ("Return");
  test_window_settle (t);
  g_assert_cmpuint (test_window_n_steps (t), ==, 1);
  g_assert_cmpstr (psi_step_transition (psi_session_get_step (t->session), 0)->label.subject->text,
                   ==, "wrong");
}

static void
test_reductions_and_barbs (TestWindow *t)
{
  test_window_open_example (t, "reduction");
  against (t, test_window_show_view (t, "pair"), "reduction");
  g_assert_cmpstr (summary (), ==, "The same internal steps");
  g_assert_true (g_str_has_prefix (formula ("pair-right-barbs"), "Barbs:"));
  g_assert_cmpstr (formula ("pair-right-barbs"), ==, formula ("pair-left-barbs"));
  test_window_screenshot (t, "pair-reduction");
}

static void
test_steps_the_encoding (TestWindow *t)
{
  g_autofree char *before = NULL;

  test_window_open_text (t, peers);
  test_window_show_view (t, "pair");
  choose (t, "Mixed Choice Encoded");
  before = g_strdup (formula ("pair-right-encoded"));
  g_assert_cmpstr (summary (), ==, "The same transitions");
  test_window_screenshot (t, "pair-choice");

  /* The first row is a τ. Taken on the right, it moves the source too. */
  test_click_at (test_find ("pair-right-list"), 100, 12, 1);
  test_press ("Return");
  test_window_settle (t);
  g_assert_cmpuint (test_window_n_steps (t), ==, 1);
  g_assert_cmpstr (summary (), ==, "The same transitions");
  g_assert_cmpstr (formula ("pair-right-encoded"), !=, before);
  g_assert_nonnull (strstr (formula ("pair-right-encoded"), "off"));

  test_press ("alt+Left");
  test_window_settle (t);
  g_assert_cmpstr (formula ("pair-right-encoded"), ==, before);
}

static void
save_as (const char *path)
{
  test_click (test_find ("pair-save"));
  test_choose_file (path);
}

static void
test_saves_the_encoding (TestWindow *t)
{
  g_autofree char *path = g_build_filename (t->directory, "out.psi", NULL);
  g_autofree char *text = NULL;
  GtkWidget *view;

  test_window_open_text (t, peers);
  view = test_window_show_view (t, "pair");
  against (t, view, "separate");
  save_as (path);
  TEST_WAIT (t->messages->len == 1);
  g_assert_true (g_str_has_prefix (t->messages->pdata[0], "Nothing was saved: on line 1"));
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));

  against (t, view, "choice");
  save_as (path);
  TEST_WAIT (t->messages->len == 2);
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_true (g_str_has_prefix (text, "calculus choice(pi)\n"));
}

/* The view does no work while it is hidden, and then has many steps to make up. */
static void
test_catches_up (TestWindow *t)
{
  test_window_open_text (t, "def Main = a(x).'x.Main + (new z)'b<z>.Main\n");
  against (t, test_window_show_view (t, "pair"), "choice");
  test_find_label ("does not start with an input or an output");
  test_window_screenshot (t, "pair-refused");
  test_click (test_find_label ("Show in Editor"));

  test_window_edit (t, "def Main = a(x).'x.Main + b(y).(y + 'y.Main)\n");
  test_window_show_view (t, "step");
  psi_session_run (t->session, 3, 12, FALSE);
  test_window_settle (t);
  test_window_show_view (t, "pair");
  g_assert_cmpuint (test_window_n_steps (t), >, 1);
  g_assert_cmpstr (summary (), ==, "The same transitions");
}

int
main (int argc, char **argv)
{
  test_window_init (&argc, &argv);
  test_window_add ("/pair/marks-differences", test_marks_differences);
  test_window_add ("/pair/takes-the-other-side", test_takes_the_other_side);
  test_window_add ("/pair/reductions-and-barbs", test_reductions_and_barbs);
  test_window_add ("/pair/steps-the-encoding", test_steps_the_encoding);
  test_window_add ("/pair/saves-the-encoding", test_saves_the_encoding);
  test_window_add ("/pair/catches-up", test_catches_up);
  return test_window_run ();
}
