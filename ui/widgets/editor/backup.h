/* A copy of unsaved text that outlives a crash. Its owner holds a lock on it, so a backup that
 * nobody has locked is one that was left behind. */
#pragma once

#include <glib.h>

typedef struct {
  char *name;
  char *path;     /* of the document, or NULL */
  char *checksum; /* of the file that the text was edited from, or NULL */
  char *text;
} PsiBackupContents;

typedef struct PsiBackup PsiBackup;

PsiBackup *psi_backup_new (void);
/* Leaves the copy on disk, for a later run to find. */
void psi_backup_free (PsiBackup *backup);

gboolean psi_backup_write (PsiBackup *backup, const PsiBackupContents *contents, GError **error);
void psi_backup_remove (PsiBackup *backup);

gboolean psi_backup_is_any_left (void);
/* Takes over one backup that was left behind, and fills contents. NULL if there is none. */
PsiBackup *psi_backup_adopt (PsiBackupContents *contents);
void psi_backup_contents_clear (PsiBackupContents *contents);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiBackup, psi_backup_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiBackupContents, psi_backup_contents_clear)
