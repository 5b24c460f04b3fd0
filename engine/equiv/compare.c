#include "equiv/compare.h"

#include "equiv/claims.h"

PsiVerdict
psi_compare_verdict (const PsiContext *context, PsiRelation relation, const PsiProc *left,
                     const PsiProc *right, PsiBudget *budget)
{
  return PSI_VERDICT_UNKNOWN;
}

PsiClaimResult
psi_claim_decide (const PsiModel *model, const PsiContext *context, const PsiClaim *claim,
                  PsiDiagnostics *diagnostics, PsiBudget *budget)
{
  return (PsiClaimResult){ PSI_UNKNOWN, FALSE, FALSE, g_strdup ("not written yet") };
}

void
psi_claim_result_clear (PsiClaimResult *result)
{
  g_clear_pointer (&result->reason, g_free);
}
