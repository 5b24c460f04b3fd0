/* The text being edited, and its life on disk: loading, saving, reloading and a backup.
 *
 * Signals: "replaced" when it becomes another document, after the text has changed;
 * "state-changed" when its name, path or notice has changed. */
#pragma once

#include "syntax/source.h"

#include <gtksourceview/gtksource.h>

#define PSI_TYPE_DOCUMENT (psi_document_get_type ())
G_DECLARE_FINAL_TYPE (PsiDocument, psi_document, PSI, DOCUMENT, GtkSourceBuffer)

/* What the user should know, and has not yet answered. */
typedef enum {
  PSI_NOTICE_NONE,
  PSI_NOTICE_CHANGED, /* the file changed on disk, and so did the text */
  PSI_NOTICE_MISSING, /* there is no such file */
  PSI_NOTICE_RECOVERED,
  PSI_NOTICE_NO_BACKUP, /* unsaved text would not survive a crash */
} PsiNotice;

PsiDocument *psi_document_new (void);

/* These three forget unsaved text. A failure to open leaves the document as it was. */
void psi_document_start (PsiDocument *self, const char *name, const char *text);
gboolean psi_document_open (PsiDocument *self, const char *path, GError **error);
void psi_document_close (PsiDocument *self);
/* One edit, of only the part that differs, so that the cursor and the scrolling stay. */
void psi_document_edit (PsiDocument *self, const char *text);
/* Goes back to the file, as one edit that can be undone. */
gboolean psi_document_reload (PsiDocument *self, GError **error);
/* Becomes a document that was left unsaved by a crash. FALSE if there is none. */
gboolean psi_document_recover (PsiDocument *self);
/* Brings the backup up to date now. */
void psi_document_flush (PsiDocument *self);

/* Whether the text is nowhere else: it was edited, or its file has gone. */
gboolean psi_document_is_unsaved (PsiDocument *self);
/* Whether saving would overwrite a change that was made on disk. */
gboolean psi_document_changed_on_disk (PsiDocument *self);
gboolean psi_document_save (PsiDocument *self, const char *path, GError **error);

const char *psi_document_get_name (PsiDocument *self);
/* NULL if it has no file. */
const char *psi_document_get_path (PsiDocument *self);
/* That of its file, and of the next save if the text fits in it. */
const char *psi_document_get_encoding (PsiDocument *self);
char *psi_document_dup_text (PsiDocument *self);
PsiNotice psi_document_get_notice (PsiDocument *self);
void psi_document_dismiss_notice (PsiDocument *self);

/* Between spans, which count bytes of text, and places in a document that holds that text. */
void psi_document_get_span (PsiDocument *self, const char *text, PsiSpan span, GtkTextIter *start,
                            GtkTextIter *end);
