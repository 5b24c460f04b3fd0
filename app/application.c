#include "application.h"

#include "base/i18n.h"
#include "cli.h"
#include "widgets/editor/backup.h"
#include "widgets/editor/disk.h"
#include "widgets/shell/startup.h"
#include "widgets/shell/window.h"

#include <glib-unix.h>

/* Asked to end, it cannot ask back: the backups keep what is unsaved. */
static gboolean
on_signal (gpointer app)
{
  for (GList *windows; (windows = gtk_application_get_windows (app)) != NULL;) {
    if (PSI_IS_WINDOW (windows->data))
      psi_document_flush (psi_window_get_document (windows->data));
    gtk_window_destroy (windows->data);
  }
  return G_SOURCE_CONTINUE;
}

typedef struct {
  GPtrArray *paths;
  PsiSource *piped; /* what "-" stood for, or NULL */
} Arguments;

static gboolean
is_open (GtkApplication *app, const char *path)
{
  for (GList *window = gtk_application_get_windows (app); window != NULL; window = window->next)
    if (g_strcmp0 (psi_document_get_path (psi_window_get_document (window->data)), path) == 0)
      return TRUE;
  return FALSE;
}

static void
on_activate (GtkApplication *app, const Arguments *arguments)
{
  while (psi_backup_is_any_left ()) {
    PsiWindow *window = psi_window_new (app);

    psi_document_recover (psi_window_get_document (window));
    gtk_window_present (GTK_WINDOW (window));
  }
  for (guint i = 0; i < arguments->paths->len; i++) {
    if (is_open (app, arguments->paths->pdata[i]))
      continue;

    PsiWindow *window = psi_window_new (app);

    psi_window_open (window, arguments->paths->pdata[i]);
    gtk_window_present (GTK_WINDOW (window));
  }
  if (arguments->piped != NULL) {
    PsiWindow *window = psi_window_new (app);

    psi_document_start (psi_window_get_document (window), _ ("untitled.psi"),
                        arguments->piped->text);
    gtk_window_present (GTK_WINDOW (window));
  }
  if (gtk_application_get_windows (app) == NULL)
    gtk_window_present (GTK_WINDOW (psi_window_new (app)));
}

/* What cannot be opened is said on the terminal, before any window. */
static int
add_argument (Arguments *arguments, const char *argument)
{
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (argument);
  g_autoptr (GError) error = NULL;
  g_autofree char *shown = g_filename_display_name (argument);

  if (g_str_equal (argument, "-")) {
    if (arguments->piped == NULL)
      arguments->piped = psi_cli_read (argument);
    return arguments->piped != NULL ? PSI_EXIT_YES : PSI_EXIT_BAD_INPUT;
  }
  if (argument[0] == '-')
    return psi_cli_error (_ ("the window takes no option “%s”; see “psiscope --help”"), shown);

  gboolean local = g_file_test (argument, G_FILE_TEST_EXISTS) || g_file_peek_path (file) == NULL;
  g_autofree char *path =
      g_canonicalize_filename (local ? argument : g_file_peek_path (file), NULL);
  g_autoptr (GBytes) bytes = psi_disk_read (path, &error);

  if (bytes == NULL)
    return psi_cli_error (_ ("cannot open “%s”: %s"), shown, error->message);
  g_ptr_array_add (arguments->paths, g_steal_pointer (&path));
  return PSI_EXIT_YES;
}

static int
run (Arguments *arguments)
{
  static const int endings[] = { SIGHUP, SIGINT, SIGTERM };

  /* The desktop finds a window's launcher and icon by this name. */
  g_set_prgname (PSI_APP_ID);
  if (!gtk_init_check ())
    return psi_cli_error (_ ("there is no display for the window; “psiscope --help” lists the "
                             "commands that need none"));

  g_autoptr (GtkApplication) app = psi_application_new ();

  for (guint i = 0; i < G_N_ELEMENTS (endings); i++)
    g_unix_signal_add (endings[i], on_signal, app);
  g_signal_connect (app, "activate", G_CALLBACK (on_activate), arguments);
  return g_application_run (G_APPLICATION (app), 0, NULL);
}

int
psi_application_run (int argc, char **argv)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  Arguments arguments = { paths };
  int status = PSI_EXIT_YES;

  for (int i = 1; i < argc && status == PSI_EXIT_YES; i++)
    status = add_argument (&arguments, argv[i]);
  if (status == PSI_EXIT_YES)
    status = run (&arguments);
  g_clear_pointer (&arguments.piped, psi_source_unref);
  return status;
}
