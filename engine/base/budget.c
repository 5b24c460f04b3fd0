#include "base/budget.h"

#include "base/i18n.h"

#define POLL_INTERVAL (PSI_WORK_PER_SECOND / 1000)

gboolean
psi_budget_check (PsiBudget *budget)
{
  if (budget->limit != 0 && budget->spent >= budget->limit)
    psi_budget_stop (budget, PSI_STOP_WORK);
  if (budget->stop == PSI_STOP_NONE && budget->poll != NULL && !budget->poll (budget, budget->data))
    psi_budget_stop (budget, PSI_STOP_CANCELLED);
  if (budget->stop != PSI_STOP_NONE)
    return FALSE;

  budget->next_check = budget->spent + POLL_INTERVAL;
  if (budget->limit != 0)
    budget->next_check = MIN (budget->next_check, budget->limit);
  return TRUE;
}

void
psi_budget_stop (PsiBudget *budget, PsiStop reason)
{
  if (budget == NULL || budget->stop != PSI_STOP_NONE)
    return;
  budget->stop = reason;
  budget->next_check = 0;
}

static const struct {
  const char *key;
  const char *clause;
} stops[] = {
  [PSI_STOP_NONE] = { "none", N_ ("the work is complete") },
  [PSI_STOP_CANCELLED] = { "cancelled", N_ ("the work was cancelled") },
  [PSI_STOP_WORK] = { "work", N_ ("the work budget ran out") },
  [PSI_STOP_STATES] = { "states", N_ ("the bound on states was reached") },
  [PSI_STOP_MEMORY] = { "memory", N_ ("the memory budget ran out") },
  [PSI_STOP_SIZE] = { "size", N_ ("a term or process grew past the size limit") },
  [PSI_STOP_TRANSITIONS] = { "transitions", N_ ("one state has too many transitions to list") },
  [PSI_STOP_GROUNDING] = { "grounding", N_ ("the rules of the calculus have too many instances") },
  [PSI_STOP_GROWTH] = { "growth", N_ ("states keep growing, so the system may be infinite") },
};

const char *
psi_stop_describe (PsiStop stop)
{
  return _ (stops[stop].clause);
}

const char *
psi_stop_key (PsiStop stop)
{
  return stops[stop].key;
}
