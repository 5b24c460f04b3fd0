/* The Step view: stepping, the history, typed text, and pointing. */
#include "window/harness.h"

#include "widgets/parts/formula-label.h"
#include "widgets/shell/window.h"

#define FORK "def Main = 'a.('b.'d + 'c.'e)\n"
#define ETHER                                                                                      \
  "calculus ether\ndef P = (new x)('x | (| on(x) |))\ndef Q = (new y)(y | (| on(y) |))\ndef Main = P | Q\n"

static void
open_model (TestWindow *t, const char *text)
{
  test_window_open_text (t, text);
  test_press ("ctrl+j");
}

static void
press (TestWindow *t, const char *keys)
{
  g_auto (GStrv) each = g_strsplit (keys, " ", -1);

  for (guint i = 0; each[i] != NULL; i++) {
    test_press (each[i]);
    test_window_settle (t);
  }
}

static void
click (TestWindow *t, const char *name)
{
  test_click (test_find (name));
  test_window_settle (t);
}

static void
assert_line (const char *name, const char *expected)
{
  g_autoptr (GString) text =
      g_string_new (psi_formula_label_get_text (PSI_FORMULA_LABEL (test_find (name))));

  g_string_replace (text, " ", "", 0);
  g_string_replace (text, "\u2003", "", 0);
  g_assert_cmpstr (text->str, ==, expected);
}

static void
test_keys (TestWindow *t)
{
  open_model (t, FORK);
  press (t, "Return Down Return");
  assert_line ("process_line", "'e");
  press (t, "Return");
  test_find_label ("The process has finished");

  /* The focus outlasts a state without transitions. */
  press (t, "ctrl+z ctrl+z Up Return");
  assert_line ("process_line", "'d");
  press (t, "ctrl+b");
  assert_line ("process_line", "'e");
  press (t, "alt+Home");
  g_assert_cmpuint (test_window_n_steps (t), ==, 0);
  press (t, "ctrl+shift+z ctrl+shift+z");
  assert_line ("process_line", "'e");
}

static void
test_buttons (TestWindow *t)
{
  open_model (t, FORK);
  g_assert_false (gtk_widget_is_sensitive (test_find ("undo")));
  for (guint i = 0; i < 2; i++) {
    test_click (test_find_label ("Take"));
    test_window_settle (t);
  }
  assert_line ("process_line", "'d");
  click (t, "undo");
  assert_line ("process_line", "'b.'d+'c.'e");
  g_assert_null (test_lookup ("branch"));

  test_double_click_at (gtk_widget_get_next_sibling (gtk_widget_get_ancestor (
                            test_find_label ("Take"), GTK_TYPE_LIST_BOX_ROW)),
                        20, 10);
  test_window_settle (t);
  assert_line ("process_line", "'e");
  test_window_screenshot (t, "step-branch");
  click (t, "branch");
  assert_line ("process_line", "'d");
  click (t, "moment_0");
  click (t, "redo");
  g_assert_cmpuint (test_window_n_steps (t), ==, 1);
}

static void
test_tidy (TestWindow *t)
{
  open_model (t, "def Main = (new x)('x | x.'a)");
  press (t, "Return");
  assert_line ("process_line", "(νx)(0|'a)");
  press (t, "ctrl+t");
  assert_line ("process_line", "'a");
}

static guint
count_rows (void)
{
  guint n = 0;

  for (GtkWidget *row = gtk_widget_get_first_child (
           gtk_widget_get_ancestor (test_find_label ("Take"), GTK_TYPE_LIST_BOX));
       row != NULL; row = gtk_widget_get_next_sibling (row))
    n += gtk_list_box_row_get_selectable (GTK_LIST_BOX_ROW (row));
  return n;
}

static void
test_groups (TestWindow *t)
{
  open_model (t, "def Main = a(x,y,z).'x<y,z> | 'b<c>");
  g_assert_cmpuint (psi_session_get_step (t->session)->transitions->len, ==, 78);
  g_assert_cmpuint (count_rows (), ==, 2);
  press (t, "Right");
  g_assert_cmpuint (count_rows (), ==, 31);
  test_find_label ("47 more");
  test_window_screenshot (t, "step-group");
  press (t, "Down Left");
  g_assert_cmpuint (count_rows (), ==, 2);
  press (t, "Right Down Return");
  assert_line ("process_line", "'a⟨a,b⟩|'b⟨c⟩");
}

static void
test_typed_message (TestWindow *t)
{
  open_model (t, "calculus spi def Main = a(\\x)<enc(x,k)>.'b<x>");
  test_press ("ctrl+m");
  test_type ("enc(m,j)");
  press (t, "Return");
  test_find_label ("No input that can act now");
  test_press ("ctrl+a");
  test_type ("enc(hash(m),k)");
  press (t, "Return");
  test_window_screenshot (t, "step-typed");
  press (t, "Return");
  assert_line ("process_line", "'b⟨hash(m)⟩");
}

static void
test_environment (TestWindow *t)
{
  open_model (t, "calculus ether def Main = 'a | b");
  test_find_label ("The process is stuck");
  test_press ("ctrl+k");
  test_type ("on(a), no(b)");
  press (t, "Return");
  g_assert_true (gtk_widget_has_css_class (test_find ("env_entry"), "error"));
  test_window_screenshot (t, "step-env-error");
  test_press ("ctrl+a");
  test_type ("on(a),on(b)");
  press (t, "Return");
  assert_line ("change_line", "added{on(a),on(b)}");
  g_assert_cmpuint (psi_session_get_step (t->session)->transitions->len, ==, 5);

  click (t, "undo");
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (test_find ("env_entry"))), ==, "");
}

static void
point_at_mark (const char *line, PsiMarkKind kind, const char *name)
{
  PsiFormulaLabel *label = PSI_FORMULA_LABEL (test_find (line));
  const PsiMark *mark;
  PsiRect area;
  guint i = 0;

  do {
    mark = psi_formula_label_get_mark (label, i++, &area);
    g_assert_nonnull (mark);
  } while (mark->kind != kind || g_strcmp0 (mark->term->text, name) != 0);
  test_point_at (GTK_WIDGET (label), area.x + (kind == PSI_MARK_NAME ? area.width / 2 : 4),
                 area.y + area.height / 2);
}

/* The editor's text that has the tag, with spaces between the pieces. */
static char *
lit_in_editor (TestWindow *t, const char *tag_name)
{
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER (psi_window_get_document (PSI_WINDOW (t->window)));
  GtkTextTag *tag = gtk_text_tag_table_lookup (gtk_text_buffer_get_tag_table (buffer), tag_name);
  GString *lit = g_string_new (NULL);
  GtkTextIter start, end;

  for (gtk_text_buffer_get_start_iter (buffer, &start);
       gtk_text_iter_forward_to_tag_toggle (&start, tag); start = end) {
    g_autofree char *piece = NULL;

    end = start;
    gtk_text_iter_forward_to_tag_toggle (&end, tag);
    piece = gtk_text_iter_get_text (&start, &end);
    g_string_append_printf (lit, "%s%s", lit->len > 0 ? " " : "", piece);
  }
  return g_string_free (lit, FALSE);
}

static void
assert_lit (TestWindow *t, const char *tag, const char *expected)
{
  g_autofree char *lit = lit_in_editor (t, tag);

  g_assert_cmpstr (lit, ==, expected);
}

static void
test_hover (TestWindow *t)
{
  open_model (t, ETHER);
  point_at_mark ("frame_line", PSI_MARK_NAME, "y");
  g_assert_cmpstr (psi_session_get_pointing (t->session)->name->text, ==, "y");
  assert_lit (t, "pointed", "y y y");
  assert_lit (t, "scope", "y)(y | (| on(y) |))");
  test_window_screenshot (t, "step-hover");

  point_at_mark ("frame_line", PSI_MARK_FACT, "on");
  assert_lit (t, "pointed", "(| on(x) |)");
  test_point_at (gtk_widget_get_ancestor (test_find_label ("Take"), GTK_TYPE_LIST_BOX_ROW), 20, 10);
  assert_lit (t, "pointed", "'x y");
  test_point_at (test_find ("undo"), 5, 5);
  assert_lit (t, "pointed", "");

  gtk_widget_grab_focus (test_find ("process_line"));
  test_press ("Right");
  assert_lit (t, "pointed", "x x x");
}

static void
test_edit_keeps_place (TestWindow *t)
{
  open_model (t, FORK);
  press (t, "Return Down Return");
  test_window_edit (t, "def Main = 'a.('b.'d + 'c.\n");
  assert_line ("process_line", "'e");
  test_window_edit (t, "def Main = 'a.('b.'d + 'c.'f)\n");
  assert_line ("process_line", "'f");
}

static void
choose_file (const char *item, const char *keys, const char *path)
{
  test_click (test_find ("step_options"));
  test_click (test_find_label (item));
  test_find_label ("Psiscope traces");
  test_press (keys);
  test_type (path);
  test_press ("Return");
}

static void
test_save_step_reload (TestWindow *t)
{
  g_autofree char *path = g_build_filename (t->directory, "way.psitrace", NULL);

  open_model (t, FORK);
  press (t, "Return Down Return");
  choose_file ("Save Trace…", "ctrl+a", path);
  TEST_WAIT (g_file_test (path, G_FILE_TEST_EXISTS));

  open_model (t, FORK);
  press (t, "Return Return Return");
  assert_line ("process_line", "0");
  choose_file ("Replay Trace…", "ctrl+l", path);
  TEST_WAIT (test_window_n_steps (t) == 2);
  test_window_settle (t);
  assert_line ("process_line", "'e");
  test_find ("branch");
}

static void
test_random_run (TestWindow *t)
{
  open_model (t, "def Main = 'a.Main + tau.Main");
  test_click (test_find ("random_run"));
  test_click (test_find ("run_steps"));
  test_press ("ctrl+a");
  test_type ("500");
  test_window_screenshot (t, "step-run");
  click (t, "run_button");
  g_assert_cmpuint (test_window_n_steps (t), ==, 500);
  test_find ("moment_500");
  g_assert_null (test_lookup ("moment_250"));
}

static void
test_reduction_context (TestWindow *t)
{
  open_model (t, "def Main = [a = a]'a<m> | 'b | a(x)");
  g_assert_null (test_lookup ("context_line"));
  psi_session_set_semantics (t->session, PSI_SEMANTICS_REDUCTION);
  test_window_settle (t);
  test_window_screenshot (t, "step-reduction");
  g_assert_nonnull (strstr (
      psi_formula_label_get_text (PSI_FORMULA_LABEL (test_find ("context_line"))), "conds"));
  test_find ("barbs_line");
}

int
main (int argc, char **argv)
{
  test_window_init (&argc, &argv);
  test_window_add ("/step/keys", test_keys);
  test_window_add ("/step/buttons", test_buttons);
  test_window_add ("/step/tidy", test_tidy);
  test_window_add ("/step/groups", test_groups);
  test_window_add ("/step/typed-message", test_typed_message);
  test_window_add ("/step/environment", test_environment);
  test_window_add ("/step/hover", test_hover);
  test_window_add ("/step/edit-keeps-place", test_edit_keeps_place);
  test_window_add ("/step/save-step-reload", test_save_step_reload);
  test_window_add ("/step/random-run", test_random_run);
  test_window_add ("/step/reduction-context", test_reduction_context);
  return test_window_run ();
}
