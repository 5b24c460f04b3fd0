#include "window/harness.h"

#include "widgets/shell/window.h"

/* The smallest projector that the window is meant for. */
#define PROJECTOR_WIDTH 1024

static void
assert_claims_hold (TestWindow *t)
{
  PsiReader *reader = psi_window_get_reader (PSI_WINDOW (t->window));
  g_autofree char *problems = psi_diagnostics_to_string (psi_reader_get_diagnostics (reader));

  g_assert_cmpstr (problems, ==, "");
  for (guint i = 0; i < psi_reader_get_model (reader)->claims->len; i++) {
    const PsiClaimResult *verdict = psi_reader_get_verdict (reader, i);

    if (verdict->holds != PSI_YES)
      g_error ("Claim %u does not hold: %s", i + 1, verdict->reason);
  }
}

/* Without the window's last resort, which is to scroll the whole view. */
static void
assert_fits (GtkWidget *view)
{
  GtkWidget *room = test_find ("view_scroller");

  g_assert_cmpint (gtk_widget_get_width (view), <=, gtk_widget_get_width (room));
  g_assert_cmpint (gtk_widget_get_height (view), <=, gtk_widget_get_height (room));
}

static gboolean
lacks_name (GtkWidget *widget)
{
  GtkAccessible *accessible = GTK_ACCESSIBLE (widget);
  gboolean wordless = GTK_IS_BUTTON (widget)
                          ? gtk_button_get_label (GTK_BUTTON (widget)) == NULL
                          : GTK_IS_CHECK_BUTTON (widget) &&
                                gtk_check_button_get_label (GTK_CHECK_BUTTON (widget)) == NULL;

  return wordless && gtk_widget_get_focusable (widget) &&
         !gtk_test_accessible_has_property (accessible, GTK_ACCESSIBLE_PROPERTY_LABEL) &&
         !gtk_test_accessible_has_relation (accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

/* Or a screen reader has nothing to say. */
static void
assert_buttons_named (GtkWidget *widget)
{
  GtkWidget *child = gtk_widget_get_first_child (widget);

  if (!gtk_widget_get_mapped (widget) || GTK_IS_WINDOW_CONTROLS (widget))
    return;
  if (GTK_IS_BUTTON (widget) && gtk_button_get_icon_name (GTK_BUTTON (widget)) != NULL &&
      !GTK_IS_SPIN_BUTTON (gtk_widget_get_parent (widget)) &&
      gtk_widget_get_tooltip_text (widget) == NULL)
    g_error ("The button “%s” has no name", gtk_button_get_icon_name (GTK_BUTTON (widget)));
  if (lacks_name (widget))
    g_error ("A %s in a %s has no accessible name", G_OBJECT_TYPE_NAME (widget),
             G_OBJECT_TYPE_NAME (gtk_widget_get_parent (widget)));
  for (; child != NULL; child = gtk_widget_get_next_sibling (child))
    assert_buttons_named (child);
}

static void
assert_shown (TestWindow *t, const PsiLessonStep *step)
{
  GtkWidget *view = psi_window_get_view (PSI_WINDOW (t->window), step->view ? step->view : "step");
  g_auto (GStrv) followed = g_strsplit (step->follow != NULL ? step->follow : "", ",", -1);

  if (t->messages->len > 0)
    g_error ("In “%s”: %s", step->heading, (char *) t->messages->pdata[0]);
  g_assert_nonnull (step->text);
  g_assert_true (gtk_widget_get_mapped (view));
  assert_fits (view);
  assert_buttons_named (GTK_WIDGET (t->window));
  if (step->actions->len > 0)
    return;
  g_assert_cmpuint (test_window_n_steps (t), ==, g_strv_length (followed));
  if (step->process != NULL)
    g_assert_cmpstr (psi_session_get_start_text (t->session), ==, step->process);
  if (step->select != NULL)
    g_assert_nonnull (psi_session_get_selection (t->session).step);
}

static void
test_lesson (TestWindow *t)
{
  g_autofree char *name = g_path_get_basename (g_test_get_path ());
  g_autofree char *file = g_strconcat (name, strchr (name, '.') != NULL ? "" : ".psi", NULL);
  g_autofree char *path = g_build_filename (TEST_EXAMPLES, file, NULL);
  g_autoptr (PsiLesson) lesson = psi_lesson_load (file);

  g_assert_nonnull (lesson);
  g_assert_cmpuint (lesson->steps->len, >, 0);
  /* As a file, the lesson's own lines are checked too. */
  test_window_open_path (t, path);
  assert_claims_hold (t);
  test_press ("ctrl+l");
  g_assert_nonnull (test_lookup (file));
  test_window_open_lesson (t, name, 1);
  for (guint i = 0; i < lesson->steps->len; i++) {
    g_autofree char *shot = g_strdup_printf ("lesson-%s-%u", name, i + 1);

    test_window_settle (t);
    assert_shown (t, lesson->steps->pdata[i]);
    test_window_screenshot (t, shot);
    test_press ("ctrl+Next");
  }
  test_find ("gallery");
}

static void
test_gallery (TestWindow *t)
{
  test_window_screenshot (t, "gallery");
  test_press ("Right Return");
  test_find_label ("Mobile phone handover, 1 of");
  test_press ("Return");
  test_find_label ("Mobile phone handover, 2 of");
  test_click (test_find ("lesson_previous"));
  test_find_label ("Mobile phone handover, 1 of");
  test_click (test_find ("lesson_close"));
  g_assert_null (test_lookup ("lesson_bar"));

  test_click (test_find ("gallery_button"));
  test_click (test_find_label ("Outer and inner binders"));
  test_window_settle (t);
  g_assert_cmpstr (psi_session_get_start_text (t->session), ==, "P");
  g_assert_cmpuint (psi_session_get_context (t->session).env->n, ==, 2);
}

static void
test_presentation (TestWindow *t)
{
  static const char *const views[] = { "step", "system", "connect", "compare", "pair" };

  test_window_open_lesson (t, "binders", 3);
  gtk_window_set_default_size (t->window, PROJECTOR_WIDTH, 768);
  TEST_WAIT (gtk_widget_get_width (GTK_WIDGET (t->window)) == PROJECTOR_WIDTH);
  test_press ("F5 Next");
  test_find_label (", 4 of");
  g_assert_null (test_lookup ("editor"));
  g_assert_cmpfloat (psi_session_get_scale (t->session), >, 1);
  for (guint i = 0; i < G_N_ELEMENTS (views); i++) {
    g_autofree char *shot = g_strconcat ("presentation-", views[i], NULL);

    GtkWidget *view = test_window_show_view (t, views[i]);

    test_window_screenshot (t, shot);
    assert_fits (view);
  }
  test_press ("F5");
  test_find ("editor");
  g_assert_cmpfloat (psi_session_get_scale (t->session), ==, 1);
}

static void
test_own_lesson (TestWindow *t)
{
  test_window_open_text (t, "#: title: Mine & <yours>\ndef Main = tau.tau\n"
                            "#: step: One\n#: text: `a<b>` &\n#:   more\n#: follow: tau, 1\n"
                            "#: step: Two\n#: follow: 2\n"
                            "#: step: Three\n#: action: win.save\n#: colour: red\n");
  test_find_label ("Mine & <yours>, 1 of 3");
  test_find_label ("a<b> & more");
  test_find_label ("Line 11: the lesson cannot use this line");
  g_assert_cmpuint (test_window_n_steps (t), ==, 2);
  test_press ("ctrl+Next");
  test_find_label ("“2” does not fit");
  test_press ("ctrl+Next");
  test_find_label ("“win.save” does not fit");
  test_window_edit (t, "def Main = tau\n");
  g_assert_null (test_lookup ("lesson_bar"));
}

int
main (int argc, char **argv)
{
  g_autoptr (GDir) examples = g_dir_open (TEST_EXAMPLES, 0, NULL);

  test_window_init (&argc, &argv);
  test_window_add ("/lessons/gallery", test_gallery);
  test_window_add ("/lessons/presentation", test_presentation);
  test_window_add ("/lessons/own", test_own_lesson);
  for (const char *file; (file = g_dir_read_name (examples)) != NULL;) {
    int length = (int) (strlen (file) - (g_str_has_suffix (file, ".psi") ? strlen (".psi") : 0));
    g_autofree char *path = g_strdup_printf ("/shipped/%.*s", length, file);

    if (!g_str_equal (file, "meson.build"))
      test_window_add (path, test_lesson);
  }
  return test_window_run ();
}
