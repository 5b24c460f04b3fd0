#include "equiv/distinguish.h"

#include "equiv/satisfaction.h"

#define MAX_ROUNDS 500
#define MAX_SIZE 200000

static int
by_length (gconstpointer first, gconstpointer second, gpointer data)
{
  const GArray *strategy = data;
  guint left = g_array_index (strategy, PsiRound, *(const guint *) first).length;
  guint right = g_array_index (strategy, PsiRound, *(const guint *) second).length;

  return (left > right) - (left < right);
}

GArray *
psi_rounds_bottom_up (const GArray *strategy)
{
  GArray *order = g_array_sized_new (FALSE, FALSE, sizeof (guint), strategy->len);

  for (guint i = 0; i < strategy->len; i++)
    g_array_append_val (order, i);
  g_array_sort_with_data (order, by_length, psi_unconst (strategy));
  return order;
}

typedef struct {
  PsiReferee *referee;
  PsiJudge *judge;
  const GArray *strategy;
  const PsiModal **formulas; /* of each round: true of the side that attacks there */
} Builder;

static const PsiModal *
formula_for (const Builder *builder, guint round, guint side)
{
  const PsiModal *formula = builder->formulas[round];

  if (g_array_index (builder->strategy, PsiRound, round).attack.side == side)
    return formula;
  return psi_modal_negate (builder->referee->store, formula);
}

/* True of the attacker's target and false of every reply. A reply that one conjunct already rules
 * out gets none of its own. */
static const PsiModal *
against_replies (const Builder *builder, const PsiRound *round)
{
  PsiStore *store = builder->referee->store;
  g_autoptr (GPtrArray) conjuncts = g_ptr_array_new ();
  const PsiModal *all = psi_modal_all (store, conjuncts);
  guint side = round->attack.side;

  for (guint i = 0; i < round->replies->len; i++) {
    const PsiReply *reply = &g_array_index (round->replies, PsiReply, i);

    if (psi_judge_holds (builder->judge, reply->result.env, reply->result.sides[!side], all) !=
        PSI_NO) {
      g_ptr_array_add (conjuncts, psi_unconst (formula_for (builder, reply->next, side)));
      all = psi_modal_all (store, conjuncts);
    }
  }
  return all;
}

static const PsiModal *
entails_and (PsiStore *store, const PsiList *conditions, const PsiModal *rest)
{
  g_autoptr (GPtrArray) both = g_ptr_array_new ();

  g_ptr_array_add (both, psi_unconst (psi_modal_entails (store, conditions)));
  g_ptr_array_add (both, psi_unconst (rest));
  return psi_modal_all (store, both);
}

static const PsiModal *
silently (PsiStore *store, const PsiModal *body)
{
  return psi_modal_may (store, PSI_STEPS_SILENT, NULL, body);
}

static const PsiModal *
weak_formula (PsiStore *store, const PsiRound *round, const PsiModal *body)
{
  const PsiAttack *attack = &round->attack;

  if (attack->kind == PSI_ATTACK_CONDITION)
    return silently (store, entails_and (store, psi_list_of (store, attack->condition), body));
  if (attack->kind == PSI_ATTACK_MOVE && attack->label.kind == PSI_LABEL_TAU && !attack->strict)
    return silently (store, body);
  if (attack->kind == PSI_ATTACK_MOVE && attack->after->n == 0 && round->barring->n == 0)
    return psi_modal_may (store, PSI_STEPS_WEAK, &attack->label, body);

  body = psi_modal_assume (store, attack->after, silently (store, body));
  if (attack->kind == PSI_ATTACK_MOVE)
    body = psi_modal_may (store, PSI_STEPS_ONE, &attack->label, body);
  return silently (store, entails_and (store, round->barring, body));
}

static const PsiModal *
round_formula (const Builder *builder, const PsiRound *round)
{
  PsiStore *store = builder->referee->store;
  const PsiAttack *attack = &round->attack;
  const PsiModal *formula = against_replies (builder, round);

  if (builder->referee->game == PSI_GAME_WEAK)
    formula = weak_formula (store, round, formula);
  else if (attack->kind == PSI_ATTACK_CONDITION)
    formula = psi_modal_entails (store, psi_list_of (store, attack->condition));
  else
    formula = psi_modal_may (store, PSI_STEPS_ONE, &attack->label, formula);
  return psi_modal_assume (store, attack->before, formula);
}

const PsiModal *
psi_distinguish (PsiReferee *referee, const GArray *strategy)
{
  const PsiRound *first = &g_array_index (strategy, PsiRound, 0);
  const PsiPosition *start = &first->position;
  g_autoptr (PsiJudge) judge = psi_judge_new (referee->board);
  g_autoptr (GArray) order = psi_rounds_bottom_up (strategy);
  g_autofree const PsiModal **formulas = g_new0 (const PsiModal *, strategy->len);
  Builder builder = { referee, judge, strategy, formulas };
  const PsiModal *formula;

  if (first->length > MAX_ROUNDS)
    return NULL;
  for (guint i = 0; i < order->len; i++) {
    guint index = g_array_index (order, guint, i);

    formulas[index] = round_formula (&builder, &g_array_index (strategy, PsiRound, index));
    if (formulas[index]->size > MAX_SIZE ||
        !psi_budget_spend (referee->board->budget, 10 * (guint64) formulas[index]->size))
      return NULL;
  }
  formula = formula_for (&builder, 0, PSI_LEFT);
  if (psi_judge_holds (judge, start->env, start->sides[PSI_LEFT], formula) != PSI_YES ||
      psi_judge_holds (judge, start->env, start->sides[PSI_RIGHT], formula) != PSI_NO)
    return NULL;
  return formula;
}
