#include "pairs.h"

#include "equiv/modal.h"
#include "term/canonical.h"

void
test_assert_of (gboolean holds, const char *what, const PsiComparison *comparison)
{
  if (!holds)
    g_error ("%s: %s, in %s under %s: %s  against  %s  is %s", what,
             psi_relation_name (comparison->options.relation), comparison->context.calculus->name,
             psi_term_to_string (comparison->context.env, PSI_PRINT_ASCII),
             psi_proc_to_string (comparison->sides[PSI_LEFT], PSI_PRINT_ASCII),
             psi_proc_to_string (comparison->sides[PSI_RIGHT], PSI_PRINT_ASCII),
             psi_verdict_name (comparison->verdict));
}

typedef struct {
  const PsiComparison *comparison;
  PsiCanon *canon;
} Replay;

static gboolean
same_state (const Replay *replay, const PsiProc *first, const PsiProc *second)
{
  return psi_canon_form (replay->canon, first, NULL) ==
         psi_canon_form (replay->canon, second, NULL);
}

static void
check_step (const Replay *replay, const PsiAssertion *env, const PsiProc *source, PsiHop hop)
{
  PsiContext context = replay->comparison->context;
  gboolean found = FALSE;

  context.env = env;

  g_autoptr (PsiStep) step = psi_step_new_for_label (&context, source, &hop.label, NULL);
  for (guint i = 0; i < step->transitions->len && !found; i++)
    found = same_state (replay, psi_step_target (step, psi_step_transition (step, i)), hop.target);
  test_assert_of (found, "the strategy has a step that the rules lack", replay->comparison);
}

static void
check_round (const Replay *replay, const PsiRound *round)
{
  const PsiComparison *comparison = replay->comparison;
  PsiStore *store = comparison->context.store;
  const PsiAttack *attack = &round->attack;
  const PsiAssertion *early = psi_assertion_compose (store, round->position.env, attack->before);
  const PsiAssertion *late = psi_assertion_compose (store, early, attack->after);

  if (attack->condition == NULL)
    check_step (replay, early, round->position.sides[attack->side],
                (PsiHop){ attack->label, attack->target });
  for (guint i = 0; i < round->replies->len; i++) {
    const PsiReply *reply = &g_array_index (round->replies, PsiReply, i);
    const PsiRound *next = &g_array_index (comparison->strategy, PsiRound, reply->next);
    const PsiProc *defender = round->position.sides[!attack->side];

    for (guint j = 0; j < reply->hops->len; j++) {
      check_step (replay, j < reply->n_early ? early : late, defender,
                  g_array_index (reply->hops, PsiHop, j));
      defender = g_array_index (reply->hops, PsiHop, j).target;
    }
    test_assert_of (next->length < round->length && next->position.env->sorted == late->sorted &&
                        same_state (replay, next->position.sides[attack->side], attack->target) &&
                        same_state (replay, next->position.sides[!attack->side], defender),
                    "a reply leads to the wrong round", comparison);
  }
}

static void
check_formula (const PsiModel *model, const PsiComparison *comparison, PsiPrintFlags flags)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autofree char *text = psi_modal_to_string (comparison->formula, flags);
  const PsiModal *formula = psi_modal_parse_text (model, "formula", text, diagnostics);
  const PsiProc *const *sides = comparison->start.sides;

  test_assert_of (formula == comparison->formula, text, comparison);
  test_assert_of (
      psi_modal_holds (&comparison->context, sides[PSI_LEFT], formula, NULL) == PSI_YES &&
          psi_modal_holds (&comparison->context, sides[PSI_RIGHT], formula, NULL) == PSI_NO,
      text, comparison);
}

void
test_check_evidence (const PsiModel *model, const PsiComparison *comparison)
{
  g_autoptr (PsiCanon) canon = psi_canon_new (model->store, PSI_CANONICAL_DEFAULT);
  Replay replay = { comparison, canon };

  if (comparison->verdict == PSI_VERDICT_UNKNOWN)
    return;
  if (comparison->game == PSI_GAME_NONE) {
    test_assert_of (comparison->normal_forms[PSI_LEFT] != NULL, "no normal forms", comparison);
  } else if (comparison->verdict == PSI_VERDICT_EQUIVALENT) {
    test_assert_of (comparison->related != NULL && comparison->related->len > 0, "no relation",
                    comparison);
  } else {
    test_assert_of (comparison->exact && comparison->strategy != NULL &&
                        comparison->formula != NULL,
                    "no evidence", comparison);
    for (guint i = 0; i < comparison->strategy->len; i++)
      check_round (&replay, &g_array_index (comparison->strategy, PsiRound, i));
    check_formula (model, comparison, PSI_PRINT_ASCII);
    check_formula (model, comparison, PSI_PRINT_UNICODE);
  }
}

PsiComparison *
test_compare (const PsiModel *model, PsiRelation relation, const char *left, const char *right)
{
  PsiContext context = psi_context_for_model (model);
  PsiBudget budget = { .limit = PSI_WORK_PER_SECOND / 4 };
  PsiComparison *comparison =
      psi_compare (&context, test_process (model, left), test_process (model, right),
                   &(PsiCompareOptions){ relation, .evidence = TRUE }, &budget);

  test_check_evidence (model, comparison);
  return comparison;
}

static gboolean
is_guarded (const PsiProc *proc)
{
  for (guint i = 0; i < proc->n && !psi_proc_is_prefix (proc); i++)
    if (!is_guarded (proc->children[i]))
      return FALSE;
  return proc->kind != PSI_PROC_ASSERT;
}

static const PsiProc *
choose (PsiStore *store, const PsiProc *first, const PsiCondition *condition, const PsiProc *second)
{
  const PsiTerm *guards[] = { psi_list_of (store, psi_condition_true (store)),
                              psi_list_of (store, condition) };

  return psi_proc_case (store, psi_list (store, guards, 2), (const PsiProc *[]){ first, second });
}

static const PsiProc *
change (GRand *rand, const PsiModel *model, const PsiProc *proc, gboolean guarded)
{
  PsiStore *store = model->store;
  const PsiCondition *always = psi_condition_true (store);
  const PsiProc *silent = psi_proc_tau (store, proc, PSI_NO_SPAN);
  int kind = g_rand_int_range (rand, 0, 9);

  if (kind < 4 && is_guarded (proc))
    return choose (store, proc, kind % 2 == 0 ? always : test_random_condition (rand, model),
                   kind == 0   ? silent
                   : kind == 1 ? proc
                               : test_mutate (rand, model, proc));
  if (kind == 4 && !guarded)
    return psi_proc_par (
        store, proc, psi_proc_assert (store, test_random_assertion (rand, model, 1), PSI_NO_SPAN));
  if (kind == 5)
    return test_random_process (rand, model, 2, guarded ? TEST_RANDOM_GUARDED : TEST_RANDOM_FINITE);
  if (kind == 6 && is_guarded (proc) && proc->kind == PSI_PROC_TAU &&
      is_guarded (proc->children[0]))
    return choose (store, proc, always, proc->children[0]);
  return silent;
}

static const PsiProc *
mutate (GRand *rand, const PsiModel *model, const PsiProc *proc, gboolean guarded)
{
  guint index;

  if (proc->n == 0 || g_rand_int_range (rand, 0, 3) == 0)
    return change (rand, model, proc, guarded);
  index = (guint) g_rand_int_range (rand, 0, (gint32) proc->n);
  if (proc->kind != PSI_PROC_PAR && proc->kind != PSI_PROC_NEW)
    guarded = !psi_proc_is_prefix (proc);
  return psi_proc_with_child (model->store, proc, index,
                              mutate (rand, model, proc->children[index], guarded));
}

const PsiProc *
test_mutate (GRand *rand, const PsiModel *model, const PsiProc *proc)
{
  return mutate (rand, model, proc, is_guarded (proc));
}
