#include "explore/claims.h"

#include "base/i18n.h"
#include "explore/lts.h"
#include "semantics/step.h"

static const PsiLtsBounds search_bounds = { .max_states = 5000000,
                                            .work_after_growth = 3 * PSI_WORK_PER_SECOND };

static PsiTruth
answer (gboolean holds, const char *if_so, const char *if_not, char **reason)
{
  *reason = g_strdup (holds ? if_so : if_not);
  return holds ? PSI_YES : PSI_NO;
}

static PsiTruth
give_up (PsiStop stop, char **reason)
{
  *reason = g_strdup (psi_stop_describe (stop));
  return PSI_UNKNOWN;
}

static PsiTruth
has_tau (PsiContext context, const PsiProc *proc, char **reason, PsiBudget *budget)
{
  context.tau_only = TRUE;

  g_autoptr (PsiStep) step = psi_step_new (&context, proc, budget);
  if (step->transitions->len == 0 && step->stop != PSI_STOP_NONE)
    return give_up (step->stop, reason);
  return answer (step->transitions->len > 0, _ ("it has a τ transition"),
                 _ ("it has no τ transition"), reason);
}

typedef struct {
  PsiLts *lts;
  const PsiTerm *subject; /* of the barb; NULL to look for a deadlock */
  PsiBudget *budget;
  PsiStateId found;
} Search;

static gboolean
exposes (const PsiContext *context, const PsiProc *proc, const PsiTerm *subject, PsiBudget *budget)
{
  PsiStore *store = context->store;
  g_autoptr (PsiActive) active = psi_active_new (
      store, proc, psi_list (store, (const PsiTerm *[]){ context->env, subject }, 2), budget);

  if (active == NULL)
    return FALSE;

  const PsiAssertion *whole = psi_assertion_compose (store, context->env, active->frame.assertion);
  for (guint i = 0; i < active->n_offers; i++) {
    const PsiProc *prefix = active->offers[i].place->proc;

    if (prefix->kind == PSI_PROC_OUTPUT &&
        psi_calculus_entails (context->calculus, whole,
                              psi_condition_link (store, prefix->subject, subject),
                              budget) == PSI_YES &&
        psi_calculus_entails_all (context->calculus, whole, active->offers[i].guards, budget) ==
            PSI_YES)
      return TRUE;
  }
  return FALSE;
}

static gboolean
look_at (PsiStateId state, const PsiMove *moves, guint n_moves, gpointer data)
{
  Search *search = data;
  PsiSpace *space = psi_lts_space (search->lts);

  if (search->subject == NULL
          ? n_moves == 0
          : exposes (psi_space_context (space), psi_space_process (space, state), search->subject,
                     search->budget))
    search->found = state;
  return search->found == PSI_NO_STATE && !psi_budget_stopped (search->budget);
}

static PsiTruth
search_states (PsiContext context, const PsiClaim *claim, char **reason, PsiBudget *budget)
{
  gboolean barb = claim->kind == PSI_CLAIM_BARB;

  context.tau_only = barb;
  g_autoptr (PsiLts) lts = psi_lts_new (
      &context, claim->first, barb ? PSI_SPACE_DEFAULT : PSI_SPACE_UP_TO_RENAMING, FALSE, budget);
  if (lts == NULL)
    return give_up (budget->stop, reason);

  Search search = { lts, barb ? claim->term : NULL, budget, PSI_NO_STATE };
  PsiStop stop = psi_lts_explore (lts, &search_bounds, look_at, &search, budget);
  if (search.found != PSI_NO_STATE) {
    g_autofree char *state =
        psi_proc_to_string (psi_space_process (psi_lts_space (lts), search.found), PSI_PRINT_ASCII);

    *reason = g_strdup_printf (barb ? _ ("τ steps lead to %s, which has that output")
                                    : _ ("it can reach %s, which has no transitions"),
                               state);
    return PSI_YES;
  }
  if (stop != PSI_STOP_NONE)
    return give_up (psi_budget_stopped (budget) ? budget->stop : stop, reason);
  if (!psi_explore_claim_is_exact (&context, claim))
    *reason = g_strdup_printf (_ ("every state has a transition, with terms tried up to depth %u"),
                               context.depth);
  else
    *reason = g_strdup (barb ? _ ("no state that τ steps lead to has that output")
                             : _ ("every state that it can reach has a transition"));
  return PSI_NO;
}

gboolean
psi_explore_claim_is_exact (const PsiContext *context, const PsiClaim *claim)
{
  return claim->kind != PSI_CLAIM_DEADLOCK || !psi_calculus_has_constructors (context->calculus);
}

PsiTruth
psi_explore_claim (const PsiContext *context, const PsiClaim *claim, char **reason,
                   PsiBudget *budget)
{
  PsiBudget unlimited = { 0 };

  budget = budget != NULL ? budget : &unlimited;
  if (claim->kind == PSI_CLAIM_TAU)
    return has_tau (*context, claim->first, reason, budget);
  if (claim->kind != PSI_CLAIM_ENTAILS)
    return search_states (*context, claim, reason, budget);

  PsiTruth holds =
      psi_frame_entails (context->calculus, context->env, claim->first, claim->term, budget);
  if (holds == PSI_UNKNOWN)
    return give_up (budget->stop, reason);
  return answer (holds == PSI_YES, _ ("the environment and its frame entail that"),
                 _ ("the environment and its frame do not entail that"), reason);
}
