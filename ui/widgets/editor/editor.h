/* The pane beside the views: the file's name, notices about it, the text, problems and claims. */
#pragma once

#include "widgets/editor/reader.h"

#include <adwaita.h>

#define PSI_TYPE_EDITOR (psi_editor_get_type ())
G_DECLARE_FINAL_TYPE (PsiEditor, psi_editor, PSI, EDITOR, AdwBin)

void psi_editor_bind (PsiEditor *self, PsiDocument *document, PsiReader *reader,
                      PsiSession *session);

void psi_editor_find (PsiEditor *self);
/* Goes to the next problem after the cursor, or round to the first. */
void psi_editor_next_problem (PsiEditor *self);
/* A span of the session's model. Does nothing if the text has moved on. */
void psi_editor_reveal (PsiEditor *self, PsiSpan span);
/* Adds a statement on a line of its own. */
void psi_editor_append (PsiEditor *self, const char *text);
