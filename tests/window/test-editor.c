#include "window/harness.h"

#include "widgets/shell/window.h"

#define MODEL "def P = (new k)'a<k>.'k\ndef Q = a(x).x\ndef Main = P | Q\n"

static GtkTextBuffer *
buffer_of (TestWindow *t)
{
  return GTK_TEXT_BUFFER (psi_window_get_document (PSI_WINDOW (t->window)));
}

/* Each stretch that has the tag, with bars between. */
static void
assert_tagged (TestWindow *t, const char *name, const char *expected)
{
  GtkTextTag *tag = gtk_text_tag_table_lookup (gtk_text_buffer_get_tag_table (buffer_of (t)), name);
  g_autoptr (GString) found = g_string_new (NULL);
  GtkTextIter place;

  gtk_text_buffer_get_start_iter (buffer_of (t), &place);
  do {
    if (gtk_text_iter_starts_tag (&place, tag) && found->len > 0)
      g_string_append_c (found, '|');
    if (gtk_text_iter_has_tag (&place, tag))
      g_string_append_unichar (found, gtk_text_iter_get_char (&place));
  } while (gtk_text_iter_forward_char (&place));
  g_assert_cmpstr (found->str, ==, expected);
}

static void
test_error_and_back (TestWindow *t)
{
  test_window_open_text (t, MODEL);
  test_window_take_last (t);
  test_find_label ("No problems");

  g_autoptr (PsiModel) before = psi_model_ref (psi_session_get_model (t->session));

  test_press ("alt+0 ctrl+End");
  test_type ("def R = Nope");
  /* Without being hurried. */
  test_find_label ("1 error");
  test_find_label ("Line 4:");
  test_find ("stale_pill");
  assert_tagged (t, "error", "Nope");
  g_assert_cmpuint (test_window_n_steps (t), ==, 1);
  test_window_screenshot (t, "editor-error");

  test_press ("ctrl+Home F8");
  test_type ("Q");
  test_window_settle (t);
  test_window_assert_text (t, MODEL "def R = Q");
  assert_tagged (t, "error", "");
  g_assert_null (test_lookup ("stale_pill"));
  g_assert_nonnull (psi_model_def (psi_session_get_model (t->session), "R"));
  g_assert_true (psi_session_get_model (t->session) != before);
  g_assert_cmpuint (test_window_n_steps (t), ==, 1);
}

static void
test_nothing_to_show (TestWindow *t)
{
  test_window_open_text (t, MODEL);
  test_window_open_text (t, "# å <b>\ndef Main = 'a.");
  test_find_label ("The Model Has Errors");
  g_assert_null (psi_session_get_model (t->session));
  assert_tagged (t, "error", ".");
  test_window_edit (t, "");
  test_find_label ("No Process Yet");
  test_window_edit (t, MODEL);
  g_assert_null (test_lookup ("nothing_page"));
  g_assert_cmpstr (psi_session_get_start_text (t->session), ==, "Main");
}

static void
test_claims (TestWindow *t)
{
  test_window_open_text (t, MODEL "expect tau Main\nexpect tau P\nexpect not strong P, Q\n");
  test_find_label ("1 claim fails · 2 claims hold");
  test_window_screenshot (t, "editor-claims");
  test_click (test_find_label ("expect tau P"));
  test_type ("expect not tau P");
  test_find_label ("3 claims hold");

  psi_session_append_text (t->session, "expect tau Q");
  test_find_label ("1 claim fails · 3 claims hold");
}

static void
test_pointing (TestWindow *t)
{
  GtkTextIter place;
  GdkRectangle box;

  test_window_open_text (t, "# åäö\n" MODEL);

  GtkTextView *view = GTK_TEXT_VIEW (test_find ("text_view"));

  gtk_text_buffer_get_iter_at_line_offset (buffer_of (t), &place, 1, strlen ("def P = (new "));
  gtk_text_view_get_iter_location (view, &place, &box);
  gtk_text_view_buffer_to_window_coords (view, GTK_TEXT_WINDOW_WIDGET, box.x, box.y, &box.x,
                                         &box.y);
  test_point_at (GTK_WIDGET (view), box.x + box.width / 2.0, box.y + box.height / 2.0);
  g_assert_cmpstr (psi_session_get_pointing (t->session)->name->text, ==, "k");
  assert_tagged (t, "pointed", "k|k|k");
  test_point_at (GTK_WIDGET (view), 200, 400);
  assert_tagged (t, "pointed", "");
}

static void
test_replace (TestWindow *t)
{
  test_window_open_text (t, "def Main = 'a | a | ab\n");
  test_press ("alt+0 ctrl+f");
  test_type ("a");
  test_click (test_find ("whole_words"));
  test_click (test_find ("replace_entry"));
  test_type ("c");
  test_window_screenshot (t, "editor-replace");
  test_click (test_find_label ("Replace All"));
  test_window_assert_text (t, "def Main = 'c | c | ab\n");
  test_press ("Escape ctrl+z");
  g_assert_null (test_lookup ("find_entry"));
  test_window_assert_text (t, "def Main = 'a | a | ab\n");
}

/* GTK warns if the scrollbar moves while the text is drawn. */
static void
test_growing_text (TestWindow *t)
{
  for (guint n = 8; n <= 48; n += 8) {
    g_autoptr (GString) lines = g_string_new (NULL);

    for (guint i = 0; i < n; i++)
      g_string_append (lines, "x\n");
    test_window_open_lesson (t, "ether", 1);
    test_click_at (test_find ("text_view"), 290, 270, 1);
    test_type (lines->str);
    test_window_settle (t);
    test_type ("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa ((");
    test_window_settle (t);
    test_press ("ctrl+z ctrl+z");
    g_assert_cmpint (gtk_text_buffer_get_line_count (buffer_of (t)), >, (int) n);
  }
}

static void
test_choose_process (TestWindow *t)
{
  test_window_open_text (t, MODEL);
  test_press ("ctrl+p");
  test_click (test_find_label ("Q"));
  test_window_settle (t);
  g_assert_cmpstr (psi_session_get_start_text (t->session), ==, "Q");

  test_press ("ctrl+p");
  test_type ("P | R\n");
  test_find ("process_error");
  test_press ("BackSpace");
  test_type ("a(y)\n");
  test_window_settle (t);
  g_assert_cmpstr (psi_session_get_start_text (t->session), ==, "P | a(y)");

  test_click (test_find ("rules_button"));
  test_click (test_find_label ("Late Connectivity"));
  test_window_settle (t);
  g_assert_cmpint (psi_session_get_context (t->session).semantics, ==, PSI_SEMANTICS_LATE);
}

static void
test_step_keys (TestWindow *t)
{
  test_window_open_text (t, MODEL);
  test_window_take_last (t);
  test_press ("alt+2 alt+Left");
  test_window_settle (t);
  g_assert_true (gtk_widget_get_mapped (psi_window_get_view (PSI_WINDOW (t->window), "system")));
  g_assert_cmpuint (test_window_n_steps (t), ==, 0);
  test_press ("alt+Right");
  test_window_settle (t);
  g_assert_cmpuint (test_window_n_steps (t), ==, 1);

  test_press ("ctrl+question");
  test_find_label ("Export a figure");
  test_window_screenshot (t, "shortcuts");
}

static void
test_cancel (TestWindow *t)
{
  test_window_open_text (t, "");
  gtk_text_buffer_set_text (buffer_of (t),
                            "def A = !'a.'b.'c.'d | !e.f.g.h | !tau.'e\n"
                            "expect not deadlock A\nexpect tau A\n",
                            -1);
  test_find_label ("Checking claims");
  test_press ("ctrl+period");
  test_window_settle (t);
  test_find_label ("2 claims are undecided");
  g_assert_null (test_lookup ("progress_pill"));
}

int
main (int argc, char **argv)
{
  test_window_init (&argc, &argv);
  test_window_add ("/editor/error-and-back", test_error_and_back);
  test_window_add ("/editor/nothing-to-show", test_nothing_to_show);
  test_window_add ("/editor/claims", test_claims);
  test_window_add ("/editor/pointing", test_pointing);
  test_window_add ("/editor/replace", test_replace);
  test_window_add ("/editor/growing-text", test_growing_text);
  test_window_add ("/editor/cancel", test_cancel);
  test_window_add ("/window/choose-process", test_choose_process);
  test_window_add ("/window/keys", test_step_keys);
  return test_window_run ();
}
