/* Deciding any `expect` claim. */
#pragma once

#include "semantics/context.h"

typedef struct {
  PsiTruth holds; /* with the claim's `not` applied */
  /* FALSE if it rests on a search that found no difference within its ranges. */
  gboolean exact;
  gboolean malformed; /* its formula does not read; holds is then PSI_UNKNOWN */
  char *reason;       /* translated: what was found */
} PsiClaimResult;

/* context is the model's, perhaps with another environment or rule set. diagnostics, which may be
 * NULL, gets the errors of a formula, at their place in the model. */
PsiClaimResult psi_claim_decide (const PsiModel *model, const PsiContext *context,
                                 const PsiClaim *claim, PsiDiagnostics *diagnostics,
                                 PsiBudget *budget);
void psi_claim_result_clear (PsiClaimResult *result);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiClaimResult, psi_claim_result_clear)
