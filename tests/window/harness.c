#include "window/harness.h"

#include "widgets/shell/settings.h"
#include "widgets/shell/startup.h"
#include "widgets/shell/window.h"
#include "window/display.h"

#include <glib/gstdio.h>
#include <locale.h>

/* Only a failing test waits this long. PSI_TEST_PATIENCE gives another number of seconds. */
#define PATIENCE "60"

static GtkApplication *app;
static char *home;

static void
remove_tree (const char *path)
{
  g_autoptr (GDir) entries =
      g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);

  for (const char *name; entries != NULL && (name = g_dir_read_name (entries)) != NULL;) {
    g_autofree char *child = g_build_filename (path, name, NULL);

    remove_tree (child);
  }
  g_remove (path);
}

/* Nothing of the user's desktop, settings or files is reached. */
static void
isolate (void)
{
  static const char *const fixed[][2] = {
    { "DBUS_SESSION_BUS_ADDRESS", "disabled:" },
    { "GDK_BACKEND", "x11" },
    { "GDK_SCALE", "1" },
    { "GIO_USE_VFS", "local" },
    { "GIO_USE_VOLUME_MONITOR", "unix" },
    { "GSETTINGS_BACKEND", "memory" },
    { "GSK_RENDERER", "cairo" },
    { "GTK_A11Y", "test" },
    { "GTK_IM_MODULE", "simple" },
    { "ADW_DISABLE_PORTAL", "1" },
  };
  static const char *const folders[] = { "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME" };

  home = g_dir_make_tmp ("psiscope-test-XXXXXX", NULL);
  for (guint i = 0; i < G_N_ELEMENTS (fixed); i++)
    g_setenv (fixed[i][0], fixed[i][1], TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (folders); i++)
    g_setenv (folders[i], home, TRUE);
  g_setenv ("PSI_TEST_PATIENCE", PATIENCE, FALSE);
  g_setenv ("LC_ALL", "C.UTF-8", FALSE);
  g_setenv ("PSISCOPE_LAYOUT_PROGRAM", TEST_PROGRAM, FALSE);
}

void
test_window_init (int *argc, char ***argv)
{
  g_autoptr (GError) error = NULL;

  isolate ();
  setlocale (LC_ALL, "");
  g_test_init (argc, argv, NULL);
  test_display_start ();
  app = psi_application_new ();
  g_application_register (G_APPLICATION (app), NULL, &error);
  g_assert_no_error (error);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                FALSE, "gtk-font-name", "Cantarell 11", "gtk-double-click-time", 1,
                "gtk-decoration-layout", ":close", "gtk-xft-dpi", 96 * 1024, NULL);
}

static void
keep_message (TestWindow *t, const char *text)
{
  g_ptr_array_add (t->messages, g_strdup (text));
}

static void
reset_settings (void)
{
  g_autoptr (GSettingsSchema) schema = NULL;

  g_object_get (psi_settings_get (), "settings-schema", &schema, NULL);

  g_auto (GStrv) keys = g_settings_schema_list_keys (schema);

  for (guint i = 0; keys[i] != NULL; i++)
    g_settings_reset (psi_settings_get (), keys[i]);
}

static void
close_windows (void)
{
  for (GtkWindow *window; (window = test_display_front_window ()) != NULL;) {
    if (PSI_IS_WINDOW (window))
      psi_document_close (psi_window_get_document (PSI_WINDOW (window)));
    gtk_window_destroy (window);
  }
}

static void
run_test (gconstpointer data)
{
  TestWindow t = { .directory = g_build_filename (home, "files", NULL),
                   .messages = g_ptr_array_new_with_free_func (g_free) };

  g_assert_cmpint (g_mkdir (t.directory, 0755), ==, 0);
  reset_settings ();
  test_display_park_pointer ();
  t.window = GTK_WINDOW (psi_window_new (app));
  t.session = g_object_ref (psi_window_get_session (PSI_WINDOW (t.window)));
  g_signal_connect_swapped (t.session, "message", G_CALLBACK (keep_message), &t);
  gtk_window_set_decorated (t.window, FALSE);
  gtk_widget_remove_css_class (GTK_WIDGET (t.window), "csd");
  gtk_widget_remove_css_class (GTK_WIDGET (t.window), "solid-csd");
  gtk_window_present (t.window);
  test_display_flush ();

  (*(const TestWindowFunc *) data) (&t);

  g_signal_handlers_disconnect_by_data (t.session, &t);
  close_windows ();
  g_object_unref (t.session);
  test_display_flush ();
  remove_tree (t.directory);
  g_free (t.directory);
  g_ptr_array_unref (t.messages);
}

void
test_window_add (const char *path, TestWindowFunc test)
{
  g_test_add_data_func_full (path, g_memdup2 (&test, sizeof test), run_test, g_free);
}

int
test_window_run (void)
{
  int status = g_test_run ();

  remove_tree (home);
  return status;
}

void
test_wait_more (gint64 since, const char *place, const char *condition)
{
  gint64 seconds = g_ascii_strtoll (g_getenv ("PSI_TEST_PATIENCE"), NULL, 10);

  if (g_get_monotonic_time () - since > seconds * G_TIME_SPAN_SECOND) {
    test_display_capture_failure ();
    g_error ("%s: waited in vain for %s", place, condition);
  }
  if (!g_main_context_iteration (NULL, FALSE))
    g_usleep (G_TIME_SPAN_MILLISECOND);
}

static gboolean
is_idle (TestWindow *t)
{
  PsiProgress progress;

  return psi_reader_is_current (psi_window_get_reader (PSI_WINDOW (t->window))) &&
         !psi_jobs_get_progress (psi_session_get_jobs (t->session), &progress);
}

void
test_window_settle (TestWindow *t)
{
  psi_reader_hurry (psi_window_get_reader (PSI_WINDOW (t->window)));
  do {
    TEST_WAIT (is_idle (t));
    test_display_flush ();
  } while (!is_idle (t));
}

static PsiDocument *
document_of (TestWindow *t)
{
  return psi_window_get_document (PSI_WINDOW (t->window));
}

void
test_window_open_path (TestWindow *t, const char *path)
{
  psi_document_close (document_of (t));
  psi_window_open (PSI_WINDOW (t->window), path);
  g_assert_nonnull (psi_document_get_path (document_of (t)));
  test_window_settle (t);
}

static void
open_as (TestWindow *t, const char *name, const char *text)
{
  g_autofree char *path = g_build_filename (t->directory, name, NULL);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  test_window_open_path (t, path);
}

void
test_window_open_text (TestWindow *t, const char *text)
{
  open_as (t, "model.psi", text);
}

static char *
example_file (const char *name)
{
  return g_strconcat (name, strchr (name, '.') != NULL ? "" : ".psi", NULL);
}

void
test_window_open_example (TestWindow *t, const char *name)
{
  g_autofree char *file = example_file (name);
  g_autoptr (PsiLesson) lesson = psi_lesson_load (file);

  g_assert_nonnull (lesson);
  open_as (t, file, lesson->model);
}

void
test_window_open_lesson (TestWindow *t, const char *name, int step)
{
  g_autofree char *file = example_file (name);

  psi_document_close (document_of (t));
  gtk_widget_activate_action (GTK_WIDGET (t->window), "win.open-lesson", "s", file);
  g_assert_cmpstr (psi_document_get_name (document_of (t)), ==, file);
  test_window_settle (t);
  if (step > 1) {
    gtk_widget_activate_action (GTK_WIDGET (t->window), "win.lesson-step", "i", step - 1);
    test_window_settle (t);
  }
}

GtkWidget *
test_window_show_view (TestWindow *t, const char *name)
{
  GtkWidget *view = psi_window_get_view (PSI_WINDOW (t->window), name);

  g_assert_nonnull (view);
  gtk_widget_activate_action (GTK_WIDGET (t->window), "win.view", "s", name);
  test_window_settle (t);
  return view;
}

void
test_window_edit (TestWindow *t, const char *text)
{
  psi_document_edit (document_of (t), text);
  test_window_settle (t);
}

char *
test_window_text (TestWindow *t)
{
  return psi_document_dup_text (document_of (t));
}

void
test_window_assert_text (TestWindow *t, const char *expected)
{
  g_autofree char *text = test_window_text (t);

  g_assert_cmpstr (text, ==, expected);
}

void
test_window_take_last (TestWindow *t)
{
  PsiStep *step = psi_session_get_step (t->session);

  psi_session_take (t->session, (PsiChoice){ step, step->transitions->len - 1 });
  test_window_settle (t);
}

guint
test_window_n_steps (TestWindow *t)
{
  return psi_history_present (psi_session_get_history (t->session))->n_steps;
}

typedef gboolean (*Matcher) (GtkWidget *widget, const char *text);

static GtkWidget *
search (GtkWidget *widget, Matcher matches, const char *text)
{
  GtkWidget *found = NULL;

  if (!gtk_widget_get_mapped (widget))
    return NULL;
  if (matches (widget, text))
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = search (child, matches, text);
  return found;
}

/* Dialogs first. */
static GtkWidget *
search_windows (Matcher matches, const char *text)
{
  GListModel *windows = gtk_window_get_toplevels ();
  GtkWidget *found = NULL;

  for (guint i = g_list_model_get_n_items (windows); i > 0 && found == NULL; i--) {
    g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i - 1);

    found = search (window, matches, text);
  }
  return found;
}

static gboolean
has_name (GtkWidget *widget, const char *name)
{
  return g_strcmp0 (gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget)), name) == 0 ||
         g_str_equal (gtk_widget_get_name (widget), name);
}

static gboolean
is_label (GtkWidget *widget, const char *text)
{
  return GTK_IS_LABEL (widget) && g_str_equal (gtk_label_get_text (GTK_LABEL (widget)), text);
}

static gboolean
is_label_with (GtkWidget *widget, const char *text)
{
  return GTK_IS_LABEL (widget) && strstr (gtk_label_get_text (GTK_LABEL (widget)), text) != NULL;
}

GtkWidget *
test_lookup (const char *name)
{
  return search_windows (has_name, name);
}

GtkWidget *
test_lookup_label (const char *text)
{
  GtkWidget *exact = search_windows (is_label, text);

  return exact != NULL ? exact : search_windows (is_label_with, text);
}

static GtkWidget *
await_widget (GtkWidget *(*lookup) (const char *), const char *text)
{
  for (gint64 since = g_get_monotonic_time (); lookup (text) == NULL;)
    test_wait_more (since, "a widget", text);
  return lookup (text);
}

GtkWidget *
test_find (const char *name)
{
  return await_widget (test_lookup, name);
}

GtkWidget *
test_find_label (const char *text)
{
  return await_widget (test_lookup_label, text);
}

void
test_window_screenshot (TestWindow *t, const char *name)
{
  static const char *const styles[] = { "light", "dark" };
  const char *directory = g_getenv ("PSI_SCREENSHOTS");

  for (guint i = 0; directory != NULL && i < G_N_ELEMENTS (styles); i++) {
    g_autofree char *path = g_strdup_printf ("%s/%s-%s.png", directory, name, styles[i]);

    g_mkdir_with_parents (directory, 0755);
    g_settings_set_string (psi_settings_get (), "style", styles[i]);
    test_display_flush ();
    test_display_capture (t->window, path);
    g_settings_reset (psi_settings_get (), "style");
  }
}
