/* The original psi-calculi: In-Old, Out-Old and Com-Old, as printed or reoriented. */
#pragma once

#include "semantics/rulesets/meeting.h"

/* Whether In-Old tests prefix → label (FROM) or label → prefix (TO). */
PsiLinkDirection psi_old_input_direction (PsiSemantics semantics);

void psi_com_old (const PsiRendezvous *meeting, PsiStep *step, PsiBudget *budget);

/* In-Old or Out-Old, with subject on the label. values are an input's. */
PsiDerivation *psi_old_derive_prefix (const PsiStep *step, const PsiOffer *offer,
                                      const PsiTerm *subject, const PsiList *values,
                                      PsiBudget *budget);
/* The communication, up to the | where its prefixes meet. */
PsiDerivation *psi_old_derive_com (const PsiStep *step, const PsiTransition *transition,
                                   PsiBudget *budget);
