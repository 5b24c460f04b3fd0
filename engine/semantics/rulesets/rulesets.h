/* The paper's rule sets other than Table 1, and barbs. */
#pragma once

#include "semantics/step.h"

/* For psi_step_new(): appends the transitions of a step that has everything else. With only, just
 * those with that label. */
void psi_ruleset_fill (PsiStep *step, const PsiLabel *only, PsiBudget *budget);
/* For psi_step_derive(): the derivation, as written, of a transition that did not come with one. */
PsiDerivation *psi_ruleset_derive (const PsiStep *step, const PsiTransition *transition,
                                   PsiBudget *budget);

/* What the process exposes: the distinct labels (PsiLabel) of its outputs, in the order of a step.
 * Reductions have no labels, so theirs are those of Table 1. NULL if the budget stops the work. */
GArray *psi_barbs (const PsiContext *context, const PsiProc *proc, PsiBudget *budget);
