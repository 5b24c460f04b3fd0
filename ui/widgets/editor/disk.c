#include "widgets/editor/disk.h"

#include "base/i18n.h"
#include "base/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

static gboolean
fail (int number, GError **error)
{
  g_set_error_literal (error, G_FILE_ERROR, g_file_error_from_errno (number), g_strerror (number));
  return FALSE;
}

static gboolean
check_regular (const GStatBuf *status, GError **error)
{
  if (S_ISDIR (status->st_mode))
    return fail (EISDIR, error);
  if (!S_ISREG (status->st_mode))
    g_set_error_literal (error, G_FILE_ERROR, G_FILE_ERROR_INVAL, _ ("It is not a regular file"));
  return S_ISREG (status->st_mode);
}

GBytes *
psi_disk_read (const char *path, GError **error)
{
  GStatBuf status;
  char *contents;
  gsize length;

  if (g_stat (path, &status) != 0 || g_access (path, R_OK) != 0) {
    fail (errno, error);
    return NULL;
  }
  if (!check_regular (&status, error))
    return NULL;
  if (status.st_size > PSI_MAX_FILE_BYTES) {
    g_set_error (error, G_FILE_ERROR, G_FILE_ERROR_INVAL, _ ("A model may have at most %u MiB"),
                 PSI_MAX_FILE_BYTES >> 20);
    return NULL;
  }
  if (!g_file_get_contents (path, &contents, &length, error))
    return NULL;
  return g_bytes_new_take (contents, length);
}

static gboolean
write_all (int fd, GBytes *bytes)
{
  gsize left;
  const char *data = g_bytes_get_data (bytes, &left);

  while (left > 0) {
    gssize written = write (fd, data, left);

    if (written < 0 && errno != EINTR)
      return FALSE;
    data += MAX (written, 0);
    left -= MAX (written, 0);
  }
  return g_fsync (fd) == 0 || errno == EINVAL;
}

/* Only the owner may give a file away, and some file systems have no modes: neither is a failure.
 */
static void
copy_access (int fd, const GStatBuf *old)
{
  if (fchown (fd, old->st_uid, old->st_gid) != 0 && fchown (fd, -1, old->st_gid) != 0)
    g_debug ("The saved file has another group: %s", g_strerror (errno));
  fchmod (fd, old->st_mode & 0777);
}

/* GIO's replace writes in place through a link or in an unwritable folder, and GLib's forgets the
 * mode and the owner. */
gboolean
psi_disk_write (const char *path, GBytes *bytes, GError **error)
{
  g_autofree char *resolved = realpath (path, NULL);
  const char *target = resolved != NULL ? resolved : path;
  g_autofree char *directory = g_path_get_dirname (target);
  g_autofree char *temporary = g_build_filename (directory, ".psiscope-XXXXXX", NULL);
  GStatBuf old;
  gboolean exists = g_stat (target, &old) == 0;

  if (exists && !check_regular (&old, error))
    return FALSE;
  if (exists && g_access (target, W_OK) != 0)
    return fail (errno, error);

  int fd = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, 0666);

  if (fd < 0)
    return fail (errno, error);
  if (exists)
    copy_access (fd, &old);

  int number = write_all (fd, bytes) ? 0 : errno;

  if (close (fd) != 0 && number == 0)
    number = errno;
  if (number == 0 && g_rename (temporary, target) != 0)
    number = errno;
  if (number == 0)
    return TRUE;
  g_unlink (temporary);
  return fail (number, error);
}
