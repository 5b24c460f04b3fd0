#include "widgets/step/trace-files.h"

#include "base/i18n.h"
#include "widgets/shell/file-chooser.h"

#include <glib/gstdio.h>

#define SUFFIX "psitrace"
#define MOST_BYTES (64 << 20)

static PsiSession *
session_of (GtkWidget *widget)
{
  return g_object_get_data (G_OBJECT (widget), "trace-session");
}

static void
choose (GtkWidget *widget, PsiSession *session, const char *title, const char *name,
        PsiFileFunc chosen)
{
  const char *const suffixes[] = { SUFFIX, NULL };
  PsiFileRequest request = { title, name, g_object_get_data (G_OBJECT (widget), "trace-folder"),
                             _ ("Psiscope traces"), suffixes };

  g_object_set_data_full (G_OBJECT (widget), "trace-session", g_object_ref (session),
                          g_object_unref);
  psi_choose_file (widget, &request, chosen);
}

static void
remember_folder (GtkWidget *widget, const char *path)
{
  g_object_set_data_full (G_OBJECT (widget), "trace-folder", g_path_get_dirname (path), g_free);
}

static void
save_to (GtkWidget *widget, const char *path)
{
  PsiSession *session = session_of (widget);
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *text = NULL;
  g_autoptr (GError) error = NULL;

  if (psi_session_get_start (session) == NULL)
    return;
  remember_folder (widget, path);
  text = psi_session_save_trace (session);
  if (g_file_set_contents (path, text, -1, &error))
    psi_session_show_message (session, _ ("Saved the trace as “%s”."), name);
  else
    psi_session_show_message (session, _ ("The trace was not saved: %s"), error->message);
}

static void
open_from (GtkWidget *widget, const char *path)
{
  PsiSession *session = session_of (widget);
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  GStatBuf status;
  gsize length;

  remember_folder (widget, path);
  if (g_stat (path, &status) == 0 && (!S_ISREG (status.st_mode) || status.st_size > MOST_BYTES))
    psi_session_show_message (session, _ ("A trace must be an ordinary file of at most 64 MiB."));
  else if (!g_file_get_contents (path, &text, &length, &error) ||
           !psi_session_load_trace (session, text, length, &error))
    psi_session_show_message (session, "%s", error->message);
}

void
psi_trace_file_save (GtkWidget *widget, PsiSession *session)
{
  choose (widget, session, _ ("Save Trace"), "trace." SUFFIX, save_to);
}

void
psi_trace_file_open (GtkWidget *widget, PsiSession *session)
{
  choose (widget, session, _ ("Replay Trace"), NULL, open_from);
}
