#include "equiv/satisfaction.h"

#include "equiv/survey.h"
#include "term/subst.h"

/* A weak modality may have infinitely many states to look at. Each gives up after effort of them,
 * the logic has a third value for that, and the effort doubles until the answer is known. */
struct PsiJudge {
  PsiBoard *board;
  PsiTable findings;
  guint effort;
};

typedef struct {
  const PsiAssertion *env;
  const PsiModal *formula;
  PsiStateId state;
  PsiTruth holds;
  guint effort;
} Finding;

static PsiTruth evaluate (PsiJudge *judge, const PsiAssertion *env, PsiStateId state,
                          const PsiModal *formula);

PsiJudge *
psi_judge_new (PsiBoard *board)
{
  PsiJudge *judge = g_new0 (PsiJudge, 1);

  judge->board = board;
  return judge;
}

void
psi_judge_free (PsiJudge *judge)
{
  psi_table_clear (&judge->findings);
  g_free (judge);
}

/* The label's binders get spellings that the state and environment do not have. */
static void
freshen (PsiBoard *board, const PsiAssertion *env, PsiStateId state, const PsiModal *formula,
         PsiModalParts *parts)
{
  PsiStore *store = board->store;
  const PsiList *old = parts->label.binders;
  const PsiList *present =
      psi_list (store, (const PsiTerm *[]){ env, psi_board_names (board, state) }, 2);
  const PsiList *fresh;
  gboolean clashes = FALSE;

  for (guint i = 0; i < old->n; i++)
    clashes |= old->items[i]->serial == 0 || psi_term_has_name (present, old->items[i]);
  if (!clashes)
    return;
  fresh = psi_survey_new_names (store, psi_list (store, (const PsiTerm *[]){ present, formula }, 2),
                                old->n);
  parts->label = psi_label_subst (store, &parts->label, old, fresh);
  parts->operands = psi_term_subst (store, parts->operands, old, fresh);
}

/* States to visit, each with whether the label's step lies behind it. */
typedef struct {
  GArray *queue;
  GHashTable *seen;
} Frontier;

static void
reach (Frontier *frontier, PsiStateId state, gboolean past)
{
  gsize item = 2 * (gsize) state + (past ? 1 : 0);

  if (g_hash_table_add (frontier->seen, GSIZE_TO_POINTER (item)))
    g_array_append_val (frontier->queue, item);
}

static gboolean
reach_all (Frontier *frontier, const PsiMoves *moves, gboolean past)
{
  for (guint i = 0; moves != NULL && i < moves->n; i++)
    reach (frontier, moves->items[i].target, past);
  return moves != NULL;
}

/* Looks for a successor where the operand has the value that decides the modality. */
static PsiTruth
evaluate_modality (PsiJudge *judge, const PsiAssertion *env, PsiStateId start,
                   const PsiModalParts *parts)
{
  PsiBoard *board = judge->board;
  PsiTruth decisive = parts->kind == PSI_MODAL_MAY ? PSI_YES : PSI_NO;
  PsiTruth otherwise = decisive == PSI_YES ? PSI_NO : PSI_YES;
  PsiLabelId label = psi_board_label_id (board, &parts->label);
  gboolean weak = parts->steps != PSI_STEPS_ONE;
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (gsize));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  Frontier frontier = { queue, seen };

  reach (&frontier, start, parts->steps == PSI_STEPS_SILENT);
  for (guint i = 0; i < queue->len; i++) {
    PsiStateId state = (PsiStateId) (g_array_index (queue, gsize, i) / 2);
    gboolean past = g_array_index (queue, gsize, i) % 2 == 1;
    PsiTruth holds = past ? evaluate (judge, env, state, parts->operands->items[0]) : otherwise;

    if (holds == decisive)
      return decisive;
    if (holds == PSI_UNKNOWN)
      otherwise = PSI_UNKNOWN;
    if ((weak && i >= judge->effort) || !psi_budget_spend (board->budget, 20) ||
        (!past && !reach_all (&frontier, psi_board_answers (board, env, state, label), TRUE)) ||
        (weak && !reach_all (&frontier, psi_board_answers (board, env, state, PSI_TAU_ID), past)))
      return PSI_UNKNOWN;
  }
  return otherwise;
}

static PsiTruth
evaluate_connective (PsiJudge *judge, const PsiAssertion *env, PsiStateId state,
                     const PsiModalParts *parts)
{
  PsiTruth decisive = parts->kind == PSI_MODAL_OR ? PSI_YES : PSI_NO;
  PsiTruth otherwise = decisive == PSI_YES ? PSI_NO : PSI_YES;

  for (guint i = 0; i < parts->operands->n; i++) {
    PsiTruth holds = evaluate (judge, env, state, parts->operands->items[i]);

    if (holds == decisive)
      return decisive;
    if (holds == PSI_UNKNOWN)
      otherwise = PSI_UNKNOWN;
  }
  return otherwise;
}

static PsiTruth
evaluate_afresh (PsiJudge *judge, const PsiAssertion *env, PsiStateId state,
                 const PsiModal *formula)
{
  PsiBoard *board = judge->board;
  PsiModalParts parts = psi_modal_parts (formula);
  PsiTruth holds;

  switch (parts.kind) {
  case PSI_MODAL_TRUE:
    return PSI_YES;
  case PSI_MODAL_FALSE:
    return PSI_NO;
  case PSI_MODAL_NOT:
    holds = evaluate (judge, env, state, parts.operands->items[0]);
    return holds == PSI_UNKNOWN ? holds : holds == PSI_YES ? PSI_NO : PSI_YES;
  case PSI_MODAL_AND:
  case PSI_MODAL_OR:
    return evaluate_connective (judge, env, state, &parts);
  case PSI_MODAL_ENTAILS:
    env = psi_assertion_compose (board->store, env, psi_board_frame (board, state).assertion);
    return psi_calculus_entails_all (board->context.calculus, env, parts.term, board->budget);
  case PSI_MODAL_ASSUME:
    env = psi_assertion_compose (board->store, env, parts.term)->sorted;
    return evaluate (judge, env, state, parts.operands->items[0]);
  default:
    freshen (board, env, state, formula, &parts);
    return evaluate_modality (judge, env, state, &parts);
  }
}

static gboolean
same_question (gconstpointer item, gconstpointer key)
{
  const Finding *first = item;
  const Finding *second = key;

  return first->state == second->state && first->formula == second->formula &&
         first->env == second->env;
}

static PsiTruth
evaluate (PsiJudge *judge, const PsiAssertion *env, PsiStateId state, const PsiModal *formula)
{
  Finding question = { env, formula, state, PSI_UNKNOWN, 0 };
  guint64 hash = psi_hash_mix (env->hash + formula->hash, state);
  Finding *finding = psi_table_find (&judge->findings, hash, same_question, &question);

  if (finding == NULL) {
    finding = psi_arena_copy (&judge->board->arena, &question, sizeof question);
    psi_table_add (&judge->findings, hash, finding);
    if (judge->findings.count % 1024 == 0)
      psi_board_check_memory (judge->board, psi_table_bytes (&judge->findings));
  }
  if (finding->holds == PSI_UNKNOWN && finding->effort < judge->effort &&
      psi_budget_spend (judge->board->budget, 50)) {
    finding->holds = evaluate_afresh (judge, env, state, formula);
    finding->effort = psi_budget_stopped (judge->board->budget) ? 0 : judge->effort;
  }
  return finding->holds;
}

PsiTruth
psi_judge_holds (PsiJudge *judge, const PsiAssertion *env, const PsiProc *proc,
                 const PsiModal *formula)
{
  PsiStateId state = psi_board_add (judge->board, proc);
  PsiTruth holds = PSI_UNKNOWN;

  for (judge->effort = 16; holds == PSI_UNKNOWN && !psi_budget_stopped (judge->board->budget);
       judge->effort *= 2)
    holds = evaluate (judge, env->sorted, state, formula);
  return holds;
}

PsiTruth
psi_modal_holds (const PsiContext *context, const PsiProc *proc, const PsiModal *formula,
                 PsiBudget *budget)
{
  PsiBudget unlimited = { 0 };
  g_autoptr (PsiBoard) board = psi_board_new (context, FALSE, budget != NULL ? budget : &unlimited);
  g_autoptr (PsiJudge) judge = psi_judge_new (board);

  return psi_judge_holds (judge, context->env, proc, formula);
}
