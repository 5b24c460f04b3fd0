/* What is being pointed at, in the present process and in the model's text. */
#pragma once

#include "figure/typeset.h"

typedef struct {
  const PsiName *name; /* a binder of the present process or its derivations, or NULL */
  /* Prefixes of the present process, as offers of the session's step, or NULL. */
  const PsiOffer *prefixes[2];
  GArray *spans; /* PsiSpan: what the editor lights. Never NULL */
  PsiSpan scope; /* what it lights faintly: the binder's scope */
  PsiMark mark;  /* what formulas light */
} PsiPointing;

PsiPointing psi_pointing_nothing (void);
/* step is that of the present process, and may be NULL. */
PsiPointing psi_pointing_at_mark (const PsiModel *model, const PsiStep *step, const PsiMark *mark);
PsiPointing psi_pointing_at_offset (const PsiModel *model, const PsiStep *step, guint32 offset);
/* The offers may be NULL, and of another step of the same process. */
PsiPointing psi_pointing_at_prefixes (const PsiStep *step, const PsiOffer *first,
                                      const PsiOffer *second);

gboolean psi_pointing_equal (const PsiPointing *first, const PsiPointing *second);
void psi_pointing_clear (PsiPointing *pointing);
