#include "output.h"

#include "base/i18n.h"
#include "cli.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

gboolean
psi_output_fail (const PsiOutput *output)
{
  const char *reason = g_strerror (errno);

  if (output->name == NULL) {
    psi_cli_error (_ ("cannot write to standard output: %s"), reason);
  } else {
    g_autofree char *shown = g_filename_display_name (output->name);

    psi_cli_error (_ ("cannot write “%s”: %s"), shown, reason);
  }
  return FALSE;
}

static char *
draft_beside (const char *path)
{
  g_autofree char *directory = g_path_get_dirname (path);

  return g_build_filename (directory, ".psiscope-XXXXXX", NULL);
}

gboolean
psi_output_open (PsiOutput *output, const char *name)
{
  GStatBuf old;

  /* A limit on file size should be a failed write, not death. */
  signal (SIGXFSZ, SIG_IGN);
  *output = (PsiOutput){ stdout };
  if (name == NULL || g_str_equal (name, "-"))
    return TRUE;

  gboolean exists = g_stat (name, &old) == 0;
  output->name = name;
  output->file = NULL;
  if (exists && (!S_ISREG (old.st_mode) || g_str_has_prefix (name, "/dev/"))) {
    output->file = g_fopen (name, "we");
    return output->file != NULL || psi_output_fail (output);
  }
  if (exists && g_access (name, W_OK) != 0)
    return psi_output_fail (output);

  char *real = realpath (name, NULL);
  output->path = g_strdup (real != NULL ? real : name);
  free (real);

  g_autofree char *draft = draft_beside (output->path);
  int descriptor = g_mkstemp_full (draft, O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0)
    return psi_output_fail (output);
  if (exists)
    fchmod (descriptor, old.st_mode & 0777);
  output->draft = g_steal_pointer (&draft);
  output->file = fdopen (descriptor, "w");
  return TRUE;
}

gboolean
psi_output_finish (PsiOutput *output)
{
  if (ferror (output->file) || fflush (output->file) != 0)
    return psi_output_fail (output);
  if (output->draft == NULL)
    return TRUE;
  if (fclose (g_steal_pointer (&output->file)) != 0 || g_rename (output->draft, output->path) != 0)
    return psi_output_fail (output);
  g_clear_pointer (&output->draft, g_free);
  return TRUE;
}

FILE *
psi_output_scratch (const PsiOutput *output)
{
  g_autofree char *fallback = g_build_filename (g_get_tmp_dir (), "scratch", NULL);
  g_autofree char *path = draft_beside (output->draft != NULL ? output->draft : fallback);
  int descriptor = g_mkstemp_full (path, O_RDWR | O_CLOEXEC, 0600);

  if (descriptor < 0) {
    psi_output_fail (output);
    return NULL;
  }
  g_unlink (path);
  return fdopen (descriptor, "w+");
}

void
psi_output_clear (PsiOutput *output)
{
  if (output->file != NULL && output->file != stdout)
    fclose (output->file);
  if (output->draft != NULL)
    g_unlink (output->draft);
  g_free (output->draft);
  g_free (output->path);
  *output = (PsiOutput){ 0 };
}
