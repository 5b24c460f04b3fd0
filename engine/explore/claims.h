/* Claims about one process's own behaviour: a τ, a deadlock, a barb, an entailment. */
#pragma once

#include "semantics/context.h"

/* Whether the claim holds, its `not` left aside. *reason gets a translated clause. */
PsiTruth psi_explore_claim (const PsiContext *context, const PsiClaim *claim, char **reason,
                            PsiBudget *budget);
/* FALSE where the answer rests on the listed labels, and other terms might change it. */
gboolean psi_explore_claim_is_exact (const PsiContext *context, const PsiClaim *claim);
