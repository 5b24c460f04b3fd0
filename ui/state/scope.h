/* Binders in a model's text: where they stand, how far they reach, and which names they bind.
 * Terms have no spans, so occurrences are found by reading the text inside the binder's scope. */
#pragma once

#include "syntax/model.h"

typedef struct {
  const PsiProc *proc; /* a NEW or INPUT of a definition's body; NULL for none */
  guint index;         /* among its binders */
} PsiTextBinder;

/* The binder as it was read, given what a restriction or an input has become. */
PsiTextBinder psi_text_binder_of (const PsiModel *model, const PsiProc *proc, const PsiName *name);
/* The binder of the name at a byte of the text. */
PsiTextBinder psi_text_binder_at (const PsiModel *model, guint32 offset);
/* Appends to spans the binder's own place and then its occurrences, and returns its scope. */
PsiSpan psi_text_binder_locate (const PsiModel *model, PsiTextBinder binder, GArray *spans);

/* The last definition that begins before a byte of the text, or NULL. */
const PsiDef *psi_model_def_at (const PsiModel *model, guint32 offset);
/* The first node of that kind and span within proc, or NULL. */
const PsiProc *psi_proc_find_span (const PsiProc *proc, PsiProcKind kind, PsiSpan span);

static inline gboolean
psi_span_holds (PsiSpan span, guint32 offset)
{
  return span.start <= offset && offset < span.end;
}

static inline gboolean
psi_span_equal (PsiSpan first, PsiSpan second)
{
  return first.start == second.start && first.end == second.end;
}
