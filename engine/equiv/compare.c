#include "equiv/compare.h"

#include "equiv/allowance.h"
#include "equiv/distinguish.h"
#include "equiv/observer.h"
#include "equiv/strategy.h"
#include "equiv/substitutions.h"
#include "term/subst.h"

/* What each piece of evidence may cost, beyond what the verdict did. */
#define EVIDENCE_WORK (2 * PSI_WORK_PER_SECOND)
#define OBSERVER_WORK (PSI_WORK_PER_SECOND / 20)

typedef struct {
  PsiComparison *result;
  PsiBudget *budget;
  PsiSolver *solver;
  PsiGameNode *root;
} Decision;

const char *
psi_verdict_name (PsiVerdict verdict)
{
  static const char *const names[] = { "different", "equivalent", "unknown" };

  return names[verdict];
}

static PsiVerdict
verdict_of (PsiTruth related)
{
  return related == PSI_YES  ? PSI_VERDICT_EQUIVALENT
         : related == PSI_NO ? PSI_VERDICT_DIFFERENT
                             : PSI_VERDICT_UNKNOWN;
}

static void
begin_game (Decision *decision, PsiGameKind game, const PsiPosition *start)
{
  PsiComparison *result = decision->result;

  g_clear_pointer (&decision->solver, psi_solver_free);
  decision->solver =
      psi_solver_new (&result->context, game, &result->options, start, decision->budget);
}

static PsiTruth
solve (Decision *decision, const PsiPosition *start)
{
  decision->root = psi_solver_enter (decision->solver, start);
  return decision->root != NULL ? psi_solver_solve (decision->solver, decision->root) : PSI_UNKNOWN;
}

static PsiTruth
play_out (Decision *decision, PsiGameKind game)
{
  decision->result->game = game;
  begin_game (decision, game, &decision->result->start);
  return solve (decision, &decision->result->start);
}

static gboolean
try_substitution (const PsiList *names, const PsiList *values, gpointer data)
{
  Decision *decision = data;
  PsiComparison *result = decision->result;
  PsiPosition start = result->start;
  PsiTruth related;

  for (guint side = 0; side < 2; side++)
    start.sides[side] = psi_proc_subst (result->context.store, start.sides[side], names, values);
  related = solve (decision, &start);
  if (related == PSI_NO && names->n > 0) {
    result->start = start;
    result->replaced = names;
    result->replacements = values;
  }
  return related == PSI_YES;
}

static PsiTruth
decide_congruence (Decision *decision, PsiGameKind game)
{
  PsiComparison *result = decision->result;
  PsiStore *store = result->context.store;
  const PsiList *names = psi_list_union (store, psi_proc_names (store, result->sides[PSI_LEFT]),
                                         psi_proc_names (store, result->sides[PSI_RIGHT]));
  PsiReferee *referee;

  result->game = game;
  begin_game (decision, game, &result->start);
  referee = decision->solver->referee;
  decision->root = psi_solver_enter (decision->solver, &result->start);
  if (decision->root == NULL)
    return PSI_UNKNOWN;
  /* The laws are closed under substitution. */
  if (psi_solver_closes (decision->solver, decision->root))
    return psi_solver_solve (decision->solver, decision->root);
  if (referee->compound_terms && names->n > 0)
    decision->solver->bounds.kinds |= PSI_BOUND_TERMS;
  if (psi_substitutions_each (&result->context, names, referee->survey.terms, try_substitution,
                              decision, decision->budget))
    return PSI_YES;
  return decision->root != NULL && decision->root->standing == PSI_STANDING_REFUTED ? PSI_NO
                                                                                    : PSI_UNKNOWN;
}

/* Work on the solver that must not change the verdict. */
static void
begin_extra (Decision *decision, PsiBudget *allowance, guint64 limit)
{
  *allowance = psi_allowance_begin (decision->budget, limit);
  decision->solver->referee->board->budget = allowance;
}

static void
end_extra (Decision *decision, PsiBudget *allowance)
{
  psi_allowance_end (allowance);
  decision->solver->referee->board->budget = decision->budget;
}

static GArray *
find_strategy (Decision *decision, gboolean *shortest)
{
  PsiBudget allowance;
  GArray *strategy;

  begin_extra (decision, &allowance, EVIDENCE_WORK);
  *shortest = psi_strategy_shorten (decision->solver, decision->root);
  end_extra (decision, &allowance);
  begin_extra (decision, &allowance, 5 * EVIDENCE_WORK);
  strategy = psi_strategy_rounds (decision->solver, decision->root);
  end_extra (decision, &allowance);
  return strategy;
}

/* Runs the two beside the observer. PSI_NO if reductions and barbs then tell them apart. */
static PsiTruth
run_observer (Decision *decision, const PsiProc *observer, guint64 work)
{
  PsiComparison *result = decision->result;
  PsiPosition start = result->start;
  PsiBudget allowance;
  PsiTruth related;

  for (guint side = 0; side < 2 && observer->kind != PSI_PROC_NIL; side++)
    start.sides[side] = psi_proc_par (result->context.store, start.sides[side], observer);
  begin_game (decision, PSI_GAME_BARBS, &start);
  begin_extra (decision, &allowance, work);
  related = solve (decision, &start);
  end_extra (decision, &allowance);
  if (related == PSI_NO) {
    result->game = PSI_GAME_BARBS;
    result->start = start;
    result->observer = observer;
  }
  return related == PSI_UNKNOWN && allowance.stop != PSI_STOP_WORK ? PSI_YES : related;
}

static PsiTruth
decide_barbed (Decision *decision)
{
  PsiTruth strong = play_out (decision, PSI_GAME_STRONG);
  g_autoptr (GArray) strategy = NULL;
  g_autoptr (GPtrArray) observers = NULL;
  gboolean shortest;

  /* Only under Table 1 is bisimilarity known to be preserved by static contexts. */
  if (strong == PSI_YES && decision->result->context.semantics != PSI_SEMANTICS_PROVENANCE)
    return PSI_UNKNOWN;
  if (strong != PSI_NO)
    return strong;
  strategy = find_strategy (decision, &shortest);
  if (strategy == NULL)
    return PSI_UNKNOWN;
  observers = psi_observers_for (&decision->result->context, strategy, decision->budget);
  /* A run may never end, so each in turn gets twice the work it had before. */
  for (guint64 work = OBSERVER_WORK; observers->len > 0; work *= 2) {
    for (guint i = 0; i < observers->len;) {
      PsiTruth related = run_observer (decision, g_ptr_array_index (observers, i), work);

      if (related == PSI_NO)
        return PSI_NO;
      if (!psi_budget_check (decision->budget))
        return PSI_UNKNOWN;
      if (related == PSI_YES)
        g_ptr_array_remove_index (observers, i);
      else
        i++;
    }
  }
  return PSI_UNKNOWN;
}

static PsiTruth
decide_structural (Decision *decision)
{
  PsiComparison *result = decision->result;
  PsiTruth related = psi_structural_decide (result->context.store, result->sides,
                                            result->normal_forms, decision->budget);
  PsiBudget allowance;

  if (related != PSI_UNKNOWN || psi_budget_stopped (decision->budget) ||
      result->context.semantics != PSI_SEMANTICS_PROVENANCE)
    return related;
  /* Congruent processes are bisimilar, so a difference in behaviour settles it too. */
  begin_game (decision, PSI_GAME_STRONG, &result->start);
  begin_extra (decision, &allowance, EVIDENCE_WORK);
  related = solve (decision, &result->start);
  end_extra (decision, &allowance);
  if (related != PSI_NO)
    return PSI_UNKNOWN;
  result->game = PSI_GAME_STRONG;
  return PSI_NO;
}

static PsiTruth
decide (Decision *decision)
{
  PsiComparison *result = decision->result;

  switch (result->options.relation) {
  case PSI_RELATION_CONGRUENCE:
    return decide_congruence (decision, PSI_GAME_STRONG);
  case PSI_RELATION_WEAK:
    return play_out (decision, PSI_GAME_WEAK);
  case PSI_RELATION_WEAK_TAU:
    result->start.root = PSI_ROOT_HERE;
    return play_out (decision, PSI_GAME_WEAK);
  case PSI_RELATION_WEAK_CONGRUENCE:
    result->context.env = result->start.env = psi_assertion_unit (result->context.store);
    result->start.root = PSI_ROOT_EVERYWHERE;
    return decide_congruence (decision, PSI_GAME_WEAK);
  case PSI_RELATION_BARBED:
    return decide_barbed (decision);
  case PSI_RELATION_STATIC:
    return play_out (decision, PSI_GAME_STATIC);
  case PSI_RELATION_STRUCTURAL:
    return decide_structural (decision);
  default:
    return play_out (decision, PSI_GAME_STRONG);
  }
}

static void
list_relation (Decision *decision)
{
  PsiComparison *result = decision->result;
  const GPtrArray *proved = decision->solver->proved;
  guint count =
      result->options.max_pairs == 0 ? proved->len : MIN (proved->len, result->options.max_pairs);

  result->n_related = proved->len;
  result->related = g_array_sized_new (FALSE, FALSE, sizeof (PsiRelated), count);
  for (guint i = 0; i < count; i++) {
    const PsiGameNode *node = g_ptr_array_index (proved, i);
    PsiRelated related = { psi_referee_position (decision->solver->referee, &node->spot),
                           node->reason };

    g_array_append_val (result->related, related);
  }
}

/* Of the attacker, before its step or else after it, that the defender lacks. */
static gboolean
find_barb (PsiReferee *referee, const PsiRound *round, PsiLabel *barb)
{
  PsiPosition after = round->position;
  const PsiMoves *moves = NULL;
  PsiSpot spot;

  if (round->attack.kind == PSI_ATTACK_BARB) {
    *barb = round->attack.label;
    return TRUE;
  }
  after.sides[round->attack.side] = round->attack.target;
  if (round->replies->len == 0 && psi_referee_enter (referee, &after, &spot))
    moves = psi_board_moves (referee->board, spot.env, psi_referee_known (referee, &spot),
                             spot.sides[round->attack.side]);
  for (guint i = 0; moves != NULL && i < moves->n; i++) {
    PsiLabel label = psi_board_label (referee->board, moves->items[i].label);
    const PsiMoves *answers = psi_board_answers (
        referee->board, spot.env, spot.sides[!round->attack.side], moves->items[i].label);

    if (label.kind == PSI_LABEL_OUTPUT && answers != NULL && answers->n == 0) {
      *barb = label;
      return TRUE;
    }
  }
  return FALSE;
}

static void
explain_difference (Decision *decision)
{
  PsiComparison *result = decision->result;
  PsiBudget allowance;

  result->strategy = find_strategy (decision, &result->shortest);
  if (result->strategy == NULL)
    return;
  begin_extra (decision, &allowance, EVIDENCE_WORK + decision->budget->spent);
  result->formula = psi_distinguish (decision->solver->referee, result->strategy);
  for (guint i = 0; result->observer != NULL && i < result->strategy->len; i++) {
    if (find_barb (decision->solver->referee, &g_array_index (result->strategy, PsiRound, i),
                   &result->barb))
      break;
  }
  end_extra (decision, &allowance);
}

PsiComparison *
psi_compare (const PsiContext *context, const PsiProc *left, const PsiProc *right,
             const PsiCompareOptions *options, PsiBudget *budget)
{
  PsiComparison *result = g_atomic_rc_box_new0 (PsiComparison);
  PsiBudget unlimited = { 0 };
  Decision decision = { result, budget != NULL ? budget : &unlimited };

  psi_store_ref (context->store);
  psi_calculus_ref (context->calculus);
  result->context = *context;
  psi_context_add_numerals (&result->context, left);
  psi_context_add_numerals (&result->context, right);
  result->options = *options;
  result->sides[PSI_LEFT] = left;
  result->sides[PSI_RIGHT] = right;
  result->start = (PsiPosition){ context->env, { left, right } };

  result->verdict = verdict_of (decide (&decision));
  if (result->verdict == PSI_VERDICT_UNKNOWN)
    result->stop = decision.budget->stop;
  if (decision.solver != NULL) {
    result->n_positions = decision.solver->nodes.count;
    if (result->verdict == PSI_VERDICT_EQUIVALENT)
      result->bounds = decision.solver->bounds;
  }
  result->bounds.depth = context->depth;
  result->bounds.names = MAX (options->names, 1);
  result->exact = result->verdict != PSI_VERDICT_UNKNOWN && result->bounds.kinds == 0;

  if (options->evidence && result->game != PSI_GAME_NONE) {
    if (result->verdict == PSI_VERDICT_EQUIVALENT)
      list_relation (&decision);
    else if (result->verdict == PSI_VERDICT_DIFFERENT)
      explain_difference (&decision);
  }
  g_clear_pointer (&decision.solver, psi_solver_free);
  return result;
}

PsiVerdict
psi_compare_verdict (const PsiContext *context, PsiRelation relation, const PsiProc *left,
                     const PsiProc *right, PsiBudget *budget)
{
  g_autoptr (PsiComparison) comparison =
      psi_compare (context, left, right, &(PsiCompareOptions){ relation }, budget);

  return comparison->verdict;
}

PsiComparison *
psi_comparison_ref (PsiComparison *comparison)
{
  return g_atomic_rc_box_acquire (comparison);
}

static void
clear_comparison (gpointer data)
{
  PsiComparison *comparison = data;

  g_clear_pointer (&comparison->related, g_array_unref);
  g_clear_pointer (&comparison->strategy, g_array_unref);
  psi_calculus_unref (comparison->context.calculus);
  psi_store_unref (comparison->context.store);
}

void
psi_comparison_unref (PsiComparison *comparison)
{
  g_atomic_rc_box_release_full (comparison, clear_comparison);
}
