#include "window/harness.h"

#include "widgets/editor/backup.h"
#include "widgets/shell/window.h"

#include <glib/gstdio.h>
#include <sys/fsuid.h>
#include <sys/resource.h>
#include <unistd.h>

#define MODEL "def Main = 'a.'b | a.b\n"
#define NOBODY 65534

static PsiDocument *
document_of (TestWindow *t)
{
  return psi_window_get_document (PSI_WINDOW (t->window));
}

static char *
path_of (TestWindow *t, const char *name)
{
  return g_build_filename (t->directory, name, NULL);
}

static void
put (TestWindow *t, const char *name, const char *bytes, gssize length)
{
  g_autofree char *path = path_of (t, name);

  g_assert_true (g_file_set_contents (path, bytes, length, NULL));
}

static void
open_file (TestWindow *t, const char *name)
{
  g_autofree char *path = path_of (t, name);

  test_window_open_path (t, path);
}

static void
assert_bytes (TestWindow *t, const char *name, const char *expected, gsize n_expected)
{
  g_autofree char *path = path_of (t, name);
  g_autofree char *bytes = NULL;
  gsize length;

  g_assert_true (g_file_get_contents (path, &bytes, &length, NULL));
  g_assert_cmpmem (bytes, length, expected, n_expected);
}

static void
assert_model_file (TestWindow *t, const char *expected)
{
  assert_bytes (t, "model.psi", expected, strlen (expected));
}

static void
test_save_step_reload (TestWindow *t)
{
  test_window_open_text (t, MODEL);
  test_press ("alt+0 ctrl+End");
  test_type ("def B = 'c\n");
  test_find ("unsaved_mark");
  test_press ("ctrl+s");
  test_window_settle (t);
  assert_model_file (t, MODEL "def B = 'c\n");
  g_assert_null (test_lookup ("unsaved_mark"));

  test_window_take_last (t);
  put (t, "model.psi", "def Main = 'a.'b | a.b.C\ndef C = 'd\n", -1);
  TEST_WAIT (psi_model_def (psi_session_get_model (t->session), "C") != NULL);
  test_window_settle (t);
  g_assert_cmpuint (test_window_n_steps (t), ==, 1);
  g_assert_null (test_lookup ("notice"));
  g_assert_null (test_lookup ("unsaved_mark"));
}

static void
test_formats (TestWindow *t)
{
#define BYTES(text) text, sizeof text - 1
  static const struct {
    const char *before;
    gsize n_before;
    const char *added;
    const char *after;
    gsize n_after;
  } cases[] = {
    { BYTES ("#a\r\n"), "#b\n", BYTES ("#a\r\n#b\r\n") },
    { BYTES ("#a\r"), "#b\r\n#c", BYTES ("#a\r#b\r#c") },
    { BYTES ("\xef\xbb\xbf#a\n"), "#å", BYTES ("\xef\xbb\xbf#a\n#å") },
    { BYTES ("#\xe5\n"), "#ö", BYTES ("#\xe5\n#\xf6") },
    { BYTES ("\xff\xfe#\0\r\0\n\0"), "#ν\n", BYTES ("\xff\xfe#\0\r\0\n\0#\0\xbd\x03\r\0\n\0") },
    { BYTES ("#\xe5\r\n"), "#ν", BYTES ("#å\r\n#ν") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_assert_cmpuint (t->messages->len, ==, 0);
    put (t, "min modell å.psi", cases[i].before, (gssize) cases[i].n_before);
    open_file (t, "min modell å.psi");
    test_press ("alt+0 ctrl+End");
    gtk_text_buffer_insert_at_cursor (GTK_TEXT_BUFFER (document_of (t)), cases[i].added, -1);
    test_press ("ctrl+s");
    assert_bytes (t, "min modell å.psi", cases[i].after, cases[i].n_after);
  }
  test_find_label ("Saved as UTF-8");
}

static void
test_link_and_mode (TestWindow *t)
{
  g_autofree char *path = path_of (t, "model.psi");
  g_autofree char *link = path_of (t, "link.psi");
  GStatBuf before, after;

  put (t, "model.psi", MODEL, -1);
  g_assert_no_errno (g_chmod (path, 0640));
  g_assert_no_errno (symlink ("model.psi", link));
  g_assert_no_errno (g_stat (path, &before));
  open_file (t, "link.psi");
  test_window_edit (t, "def Main = 0\n");
  test_press ("ctrl+s");
  assert_model_file (t, "def Main = 0\n");
  g_assert_true (g_file_test (link, G_FILE_TEST_IS_SYMLINK));
  g_assert_no_errno (g_stat (path, &after));
  g_assert_cmpuint (after.st_mode, ==, before.st_mode);
  /* Replaced in one move, rather than written over. */
  g_assert_cmpuint (after.st_ino, !=, before.st_ino);
}

static void
test_conflict (TestWindow *t)
{
  test_window_open_text (t, MODEL);
  test_window_edit (t, "# mine\n");
  put (t, "model.psi", "# theirs\n", -1);
  test_find_label ("Another program has changed the file.");
  test_window_assert_text (t, "# mine\n");

  test_press ("ctrl+s");
  test_find_label ("Overwrite “model.psi”?");
  test_window_screenshot (t, "files-conflict");
  test_press ("Return");
  assert_model_file (t, "# theirs\n");

  test_click (test_find_label ("Reload"));
  test_window_assert_text (t, "# theirs\n");
  test_press ("alt+0 ctrl+z");
  test_window_assert_text (t, "# mine\n");

  put (t, "model.psi", "# theirs again\n", -1);
  test_press ("ctrl+s");
  test_find_label ("Overwrite “model.psi”?");
  test_click (test_find_label ("Overwrite"));
  assert_model_file (t, "# mine\n");
}

static void
assert_nothing_lost (TestWindow *t, const char *text)
{
  g_autoptr (GDir) entries = g_dir_open (t->directory, 0, NULL);

  test_find_label ("Could Not Save “model.psi”");
  assert_model_file (t, MODEL);
  g_assert_cmpstr (g_dir_read_name (entries), ==, "model.psi");
  g_assert_null (g_dir_read_name (entries));
  test_press ("Escape");
  test_window_assert_text (t, text);
  test_find ("unsaved_mark");
}

/* A limit on the size of files fails a write halfway, as a full disk does. */
static void
test_full_disk (TestWindow *t)
{
  g_autofree char *text = g_strnfill (100000, '\n');
  struct rlimit usual, small;

  test_window_open_text (t, MODEL);
  test_window_edit (t, text);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  small = (struct rlimit){ 50000, usual.rlim_max };
  signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &small));
  gtk_widget_activate_action (GTK_WIDGET (t->window), "win.save", NULL);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));
  assert_nothing_lost (t, text);
}

static void
test_unwritable_folder (TestWindow *t)
{
  test_window_open_text (t, MODEL);
  test_window_edit (t, "# new\n");
  g_assert_no_errno (g_chmod (g_get_user_state_dir (), 0711));
  g_assert_no_errno (g_chmod (t->directory, 0555));
  /* Root may write anywhere. For others this does nothing. */
  setfsuid (NOBODY);
  gtk_widget_activate_action (GTK_WIDGET (t->window), "win.save", NULL);
  setfsuid (geteuid ());
  g_assert_no_errno (g_chmod (t->directory, 0700));
  assert_nothing_lost (t, "# new\n");
}

static void
test_closing_asks (TestWindow *t)
{
  g_autoptr (GtkWidget) window = g_object_ref (GTK_WIDGET (t->window));

  test_window_open_text (t, MODEL);
  test_window_edit (t, "# kept\n");
  test_press ("ctrl+n");
  test_find_label ("Save “model.psi”?");
  test_press ("Escape");
  test_window_assert_text (t, "# kept\n");

  test_press ("ctrl+w");
  test_find_label ("Save “model.psi”?");
  test_press ("Return");
  TEST_WAIT (!gtk_widget_get_visible (window));
  assert_model_file (t, "# kept\n");
  g_assert_false (psi_backup_is_any_left ());
}

static void
test_deleted (TestWindow *t)
{
  g_autofree char *path = path_of (t, "model.psi");

  test_window_open_text (t, MODEL);
  g_assert_no_errno (g_unlink (path));
  test_find_label ("no longer on disk");
  test_press ("ctrl+n");
  test_click (test_find_label ("Discard"));
  g_assert_cmpstr (psi_document_get_name (document_of (t)), ==, "untitled.psi");
  test_find_label ("No problems");
}

static void
test_choosers (TestWindow *t)
{
  g_autofree char *path = path_of (t, "typed.psi");

  test_press ("ctrl+n");
  test_window_edit (t, MODEL);
  test_press ("ctrl+s");
  test_choose_file (path);
  TEST_WAIT (psi_document_get_path (document_of (t)) != NULL);
  assert_bytes (t, "typed.psi", MODEL, strlen (MODEL));

  test_press ("ctrl+n");
  test_click (gtk_widget_get_last_child (test_find ("open_button")));
  test_click (test_find_label ("typed.psi — files"));
  test_window_assert_text (t, MODEL);
}

static void
test_not_a_model (TestWindow *t)
{
  g_autofree char *path = path_of (t, "picture.psi");

  test_window_open_text (t, MODEL);
  put (t, "picture.psi", "\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16);
  psi_window_open (PSI_WINDOW (t->window), path);
  test_find_label ("Could Not Open “picture.psi”");
  test_window_assert_text (t, MODEL);
}

static void
test_other_language (TestWindow *t)
{
  put (t, "old.mwb", "agent P(a) = 'a<a>.0 | a(x).0\n", -1);
  open_file (t, "old.mwb");
  g_assert_nonnull (psi_model_def (psi_session_get_model (t->session), "P"));
  test_window_screenshot (t, "files-imported");
  test_click (test_find_label ("Convert"));
  test_window_settle (t);
  g_assert_cmpstr (psi_document_get_name (document_of (t)), ==, "old.psi");
  g_assert_nonnull (strstr (psi_session_get_model (t->session)->source->text, "def P(a)"));
  g_assert_null (test_lookup ("notice"));
}

static gboolean
on_window_titled (const char *title, const char *then)
{
  g_autofree char *command =
      g_strdup_printf ("xdotool search --onlyvisible --name '%s' %s", title, then);
  g_autofree char *output = NULL;
  int status;

  return g_spawn_command_line_sync (command, &output, NULL, &status, NULL) && status == 0;
}

/* The real program, until a window has the title. */
static GSubprocess *
launch (const char *path, const char *title)
{
  GSubprocess *program = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, TEST_PROGRAM, path, NULL);

  TEST_WAIT (on_window_titled (title, ""));
  return program;
}

static gboolean
has_backup (void)
{
  g_autofree char *parent = g_build_filename (g_get_user_state_dir (), "psiscope", "backups", NULL);
  g_autoptr (GDir) entries = g_dir_open (parent, 0, NULL);
  const char *name = entries != NULL ? g_dir_read_name (entries) : NULL;
  g_autofree char *path = g_build_filename (parent, name, "backup", NULL);

  return name != NULL && g_file_test (path, G_FILE_TEST_EXISTS);
}

static void
test_crash (TestWindow *t)
{
  g_autofree char *path = path_of (t, "model.psi");

  put (t, "model.psi", MODEL, -1);

  g_autoptr (GSubprocess) first = launch (path, "^model.psi");

  g_assert_true (on_window_titled ("^model.psi", "windowfocus --sync"));
  g_assert_true (
      g_spawn_command_line_sync ("xdotool key alt+0 numbersign", NULL, NULL, NULL, NULL));
  TEST_WAIT (has_backup ());
  /* It belongs to a program that still runs. */
  g_assert_false (psi_backup_is_any_left ());
  g_subprocess_force_exit (first);
  g_subprocess_wait (first, NULL, NULL);

  g_autoptr (GSubprocess) second = launch (NULL, " model.psi");

  g_subprocess_send_signal (second, SIGTERM);
  g_assert_true (g_subprocess_wait_check (second, NULL, NULL));

  g_assert_true (psi_document_recover (document_of (t)));
  test_find_label ("was recovered");
  test_window_assert_text (t, "#" MODEL);
  assert_model_file (t, MODEL);
  test_press ("ctrl+s");
  assert_model_file (t, "#" MODEL);
  g_assert_false (has_backup ());
}

static void
test_settings (TestWindow *t)
{
  GtkApplication *app = gtk_window_get_application (t->window);

  test_window_open_text (t, MODEL);
  psi_session_set_tidy (t->session, TRUE);
  test_press ("F9 ctrl+w");
  t->window = GTK_WINDOW (psi_window_new (app));
  gtk_window_present (t->window);
  psi_document_start (document_of (t), "other.psi", MODEL);
  test_find ("work");
  g_assert_null (test_lookup ("editor"));
  g_assert_true (psi_session_get_tidy (psi_window_get_session (PSI_WINDOW (t->window))));
}

int
main (int argc, char **argv)
{
  test_window_init (&argc, &argv);
  test_window_add ("/files/save-step-reload", test_save_step_reload);
  test_window_add ("/files/formats", test_formats);
  test_window_add ("/files/link-and-mode", test_link_and_mode);
  test_window_add ("/files/conflict", test_conflict);
  test_window_add ("/files/full-disk", test_full_disk);
  test_window_add ("/files/unwritable-folder", test_unwritable_folder);
  test_window_add ("/files/closing-asks", test_closing_asks);
  test_window_add ("/files/deleted", test_deleted);
  test_window_add ("/files/choosers", test_choosers);
  test_window_add ("/files/not-a-model", test_not_a_model);
  test_window_add ("/files/crash", test_crash);
  test_window_add ("/files/settings", test_settings);
  test_window_add ("/files/other-language", test_other_language);
  return test_window_run ();
}
