/* The model's text: highlighted, with problems underlined, and linked to what is pointed at. */
#pragma once

#include "widgets/editor/reader.h"

#define PSI_TYPE_TEXT_VIEW (psi_text_view_get_type ())
G_DECLARE_FINAL_TYPE (PsiTextView, psi_text_view, PSI, TEXT_VIEW, GtkSourceView)

void psi_text_view_bind (PsiTextView *self, PsiDocument *document, PsiReader *reader,
                         PsiSession *session);
/* Selects a span of the text that was read last, and scrolls to it. */
void psi_text_view_reveal (PsiTextView *self, PsiSpan span);
