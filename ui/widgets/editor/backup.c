#include "widgets/editor/backup.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define GROUP "Backup"
#define VERSION 1

/* A directory, so that the lock stays while the file in it is replaced. */
struct PsiBackup {
  char *directory; /* NULL until there is something to keep */
  int lock;
};

/* The directories that this process has, which it must not adopt even where locks fail. */
static GSList *held;

static char *
backups_directory (void)
{
  return g_build_filename (g_get_user_state_dir (), "psiscope", "backups", NULL);
}

PsiBackup *
psi_backup_new (void)
{
  return g_new0 (PsiBackup, 1);
}

static gboolean
lock (PsiBackup *backup, const char *directory)
{
  int fd = g_open (directory, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);

  if (fd < 0)
    return FALSE;
  /* Where the file system has no locks, keeping the text matters more than showing it once. */
  if (g_slist_find_custom (held, directory, (GCompareFunc) strcmp) != NULL ||
      (flock (fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)) {
    close (fd);
    return FALSE;
  }
  backup->directory = g_strdup (directory);
  backup->lock = fd;
  held = g_slist_prepend (held, backup->directory);
  return TRUE;
}

static void
unlock (PsiBackup *backup)
{
  if (backup->directory != NULL)
    close (backup->lock);
  held = g_slist_remove (held, backup->directory);
  g_clear_pointer (&backup->directory, g_free);
}

void
psi_backup_free (PsiBackup *backup)
{
  unlock (backup);
  g_free (backup);
}

static gboolean
create (PsiBackup *backup, GError **error)
{
  g_autofree char *parent = backups_directory ();
  g_autofree char *directory = g_build_filename (parent, "XXXXXX", NULL);

  if (g_mkdir_with_parents (parent, 0700) == 0 && g_mkdtemp (directory) != NULL &&
      lock (backup, directory))
    return TRUE;

  int number = errno;

  g_set_error_literal (error, G_FILE_ERROR, g_file_error_from_errno (number), g_strerror (number));
  return FALSE;
}

gboolean
psi_backup_write (PsiBackup *backup, const PsiBackupContents *contents, GError **error)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();

  if (backup->directory == NULL && !create (backup, error))
    return FALSE;

  g_autofree char *path = g_build_filename (backup->directory, "backup", NULL);
  g_autofree char *uri = contents->path ? g_filename_to_uri (contents->path, NULL, NULL) : NULL;

  g_key_file_set_integer (keys, GROUP, "version", VERSION);
  g_key_file_set_string (keys, GROUP, "name", contents->name);
  if (uri != NULL)
    g_key_file_set_string (keys, GROUP, "uri", uri);
  if (contents->checksum != NULL)
    g_key_file_set_string (keys, GROUP, "checksum", contents->checksum);
  g_key_file_set_string (keys, GROUP, "text", contents->text);
  return g_key_file_save_to_file (keys, path, error);
}

void
psi_backup_remove (PsiBackup *backup)
{
  if (backup->directory == NULL)
    return;

  g_autofree char *path = g_build_filename (backup->directory, "backup", NULL);

  g_unlink (path);
  g_rmdir (backup->directory);
  unlock (backup);
}

static gboolean
read_contents (const char *directory, PsiBackupContents *contents)
{
  g_autofree char *path = g_build_filename (directory, "backup", NULL);
  g_autoptr (GKeyFile) keys = g_key_file_new ();

  if (!g_key_file_load_from_file (keys, path, G_KEY_FILE_NONE, NULL) ||
      g_key_file_get_integer (keys, GROUP, "version", NULL) != VERSION)
    return FALSE;

  g_autofree char *uri = g_key_file_get_string (keys, GROUP, "uri", NULL);

  contents->name = g_key_file_get_string (keys, GROUP, "name", NULL);
  contents->path = uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  contents->checksum = g_key_file_get_string (keys, GROUP, "checksum", NULL);
  contents->text = g_key_file_get_string (keys, GROUP, "text", NULL);
  return contents->name != NULL && contents->text != NULL;
}

PsiBackup *
psi_backup_adopt (PsiBackupContents *contents)
{
  g_autofree char *parent = backups_directory ();
  g_autoptr (GDir) entries = g_dir_open (parent, 0, NULL);

  for (const char *name; entries != NULL && (name = g_dir_read_name (entries)) != NULL;) {
    g_autofree char *directory = g_build_filename (parent, name, NULL);
    g_autoptr (PsiBackup) backup = psi_backup_new ();

    if (lock (backup, directory) && read_contents (directory, contents))
      return g_steal_pointer (&backup);
    psi_backup_contents_clear (contents);
  }
  return NULL;
}

gboolean
psi_backup_is_any_left (void)
{
  g_auto (PsiBackupContents) contents = { 0 };
  g_autoptr (PsiBackup) backup = psi_backup_adopt (&contents);

  return backup != NULL;
}

void
psi_backup_contents_clear (PsiBackupContents *contents)
{
  g_clear_pointer (&contents->name, g_free);
  g_clear_pointer (&contents->path, g_free);
  g_clear_pointer (&contents->checksum, g_free);
  g_clear_pointer (&contents->text, g_free);
}
