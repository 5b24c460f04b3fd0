/* Keeps a session's model in step with a document: reads the text as it is typed, and judges its
 * claims, both off the main thread.
 *
 * Signals: "read" when the text has been read, well or not; "judged" (guint index) when a claim has
 * its verdict. */
#pragma once

#include "equiv/claims.h"
#include "import/load.h"
#include "state/session.h"
#include "widgets/editor/document.h"
#include "widgets/lesson/lesson.h"

#define PSI_TYPE_READER (psi_reader_get_type ())
G_DECLARE_FINAL_TYPE (PsiReader, psi_reader, PSI, READER, GObject)

PsiReader *psi_reader_new (PsiDocument *document, PsiSession *session);

/* Whether what follows is about the document's present text. */
gboolean psi_reader_is_current (PsiReader *self);
/* The text that was read last. NULL before the first. */
PsiSource *psi_reader_get_source (PsiReader *self);
const PsiDiagnostics *psi_reader_get_diagnostics (PsiReader *self);
/* NULL if the text has errors. */
PsiModel *psi_reader_get_model (PsiReader *self);
/* The one written in the text, or NULL. */
PsiLesson *psi_reader_get_lesson (PsiReader *self);
PsiDialect psi_reader_get_dialect (PsiReader *self);
/* Of another tool's model, as a .psi text. NULL for our own, or if it has errors. */
const char *psi_reader_get_translation (PsiReader *self);
/* Whether the spans of the session's model are places in the document. */
gboolean psi_reader_spans_fit (PsiReader *self);

/* Of each of the model's claims. NULL until it has been judged. */
const PsiClaimResult *psi_reader_get_verdict (PsiReader *self, guint index);
/* Reads the text at once, without waiting for a pause in the typing. */
void psi_reader_hurry (PsiReader *self);
