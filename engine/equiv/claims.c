#include "equiv/claims.h"

#include "base/i18n.h"
#include "equiv/modal.h"
#include "equiv/summary.h"
#include "explore/claims.h"

static void
decide_relation (const PsiContext *context, const PsiClaim *claim, PsiClaimResult *result,
                 PsiBudget *budget)
{
  g_autoptr (PsiComparison) comparison = psi_compare (
      context, claim->first, claim->second, &(PsiCompareOptions){ claim->relation }, budget);

  if (comparison->verdict != PSI_VERDICT_UNKNOWN) {
    result->holds = comparison->verdict == PSI_VERDICT_EQUIVALENT ? PSI_YES : PSI_NO;
    result->exact = comparison->exact;
    result->reason = g_strdup (psi_comparison_headline (comparison));
  } else if (comparison->stop != PSI_STOP_NONE) {
    result->reason = g_strdup (psi_stop_describe (comparison->stop));
  } else {
    result->reason = g_strdup (_ ("neither a proof nor a difference was found"));
  }
}

static void
decide_formula (const PsiModel *model, const PsiContext *context, const PsiClaim *claim,
                PsiClaimResult *result, PsiDiagnostics *diagnostics, PsiBudget *budget)
{
  guint before = diagnostics->len;
  const PsiModal *formula = psi_modal_parse (model, model->source, claim->formula, diagnostics);

  if (formula == NULL) {
    result->malformed = TRUE;
    result->reason =
        g_strdup (((PsiDiagnostic *) g_ptr_array_index (diagnostics, before))->message);
    return;
  }
  result->holds = psi_modal_holds (context, claim->first, formula, budget);
  result->reason = g_strdup (result->holds == PSI_YES  ? _ ("the formula is true of it")
                             : result->holds == PSI_NO ? _ ("the formula is false of it")
                                                       : psi_stop_describe (budget->stop));
}

static void
decide_behaviour (const PsiContext *context, const PsiClaim *claim, PsiClaimResult *result,
                  PsiBudget *budget)
{
  result->holds = psi_explore_claim (context, claim, &result->reason, budget);
  result->exact = psi_explore_claim_is_exact (context, claim);
}

PsiClaimResult
psi_claim_decide (const PsiModel *model, const PsiContext *context, const PsiClaim *claim,
                  PsiDiagnostics *diagnostics, PsiBudget *budget)
{
  g_autoptr (PsiDiagnostics) unwanted = psi_diagnostics_new ();
  PsiClaimResult result = { .holds = PSI_UNKNOWN, .exact = TRUE };
  PsiBudget unlimited = { 0 };

  if (budget == NULL)
    budget = &unlimited;
  if (claim->kind == PSI_CLAIM_RELATION)
    decide_relation (context, claim, &result, budget);
  else if (claim->kind == PSI_CLAIM_FORMULA)
    decide_formula (model, context, claim, &result, diagnostics != NULL ? diagnostics : unwanted,
                    budget);
  else
    decide_behaviour (context, claim, &result, budget);
  if (claim->negated && result.holds != PSI_UNKNOWN)
    result.holds = result.holds == PSI_YES ? PSI_NO : PSI_YES;
  return result;
}

void
psi_claim_result_clear (PsiClaimResult *result)
{
  g_clear_pointer (&result->reason, g_free);
}
