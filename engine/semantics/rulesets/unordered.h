/* Com′ of the paper's second example: Com, but the outer binders of a provenance may be its side's
 * frame binders in any order. It is unsound. */
#pragma once

#include "semantics/rulesets/meeting.h"

void psi_com_unordered (const PsiRendezvous *meeting, PsiStep *step, PsiBudget *budget);
/* The communication, up to the | where its prefixes meet. */
PsiDerivation *psi_unordered_derive_com (const PsiStep *step, const PsiTransition *transition,
                                         PsiBudget *budget);
