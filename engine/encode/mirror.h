/* An encoded process that keeps step with its source. The two do not stay alike: the encoding keeps
 * the summands that were not chosen, with their tags disabled. */
#pragma once

#include "semantics/rulesets/contrast.h"

/* The transitions of encoded, with the rest of the context as in the step of its source. */
PsiStep *psi_mirror_step (const PsiStep *source, PsiCalculus *calculus, const PsiProc *encoded,
                          PsiBudget *budget);

/* Pairs the transitions of the two. Dead summands keep names known, and so widen the encoding's
 * ranges: what the source has too, beyond its own, is PSI_UNPAIRED. */
PsiContrast psi_mirror_contrast (const PsiStep *source, const PsiStep *encoded, PsiBudget *budget);

/* What encoded becomes when it answers a transition of its source. NULL if it has no answer, or if
 * the budget stops the work. */
const PsiProc *psi_mirror_answer (const PsiStep *source, const PsiTransition *transition,
                                  PsiCalculus *calculus, const PsiProc *encoded, PsiBudget *budget);
