/* Claims about one process's own behaviour: a τ, a deadlock, a barb, an entailment. */
#pragma once

#include "semantics/context.h"

/* Whether the claim holds, its `not` left aside. *reason gets a translated clause. */
PsiTruth psi_explore_claim (const PsiContext *context, const PsiClaim *claim, char **reason,
                            PsiBudget *budget);
