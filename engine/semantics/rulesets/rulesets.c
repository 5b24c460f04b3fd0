#include "semantics/rulesets/rulesets.h"

void
psi_ruleset_fill (PsiStep *step, const PsiLabel *only, PsiBudget *budget)
{
  step->stop = PSI_STOP_CANCELLED;
}

PsiDerivation *
psi_ruleset_derive (const PsiStep *step, const PsiTransition *transition, PsiBudget *budget)
{
  return NULL;
}
