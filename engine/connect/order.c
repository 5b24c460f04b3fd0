#include "connect/order.h"

#include "calculus/choice.h"
#include "connect/account.h"

const PsiSymbol *
psi_calculus_order (const PsiCalculus *calculus)
{
  const PsiPredicate *below = psi_calculus_predicate (calculus, "<", 2);

  if (below == NULL || !below->assertable || psi_calculus_predicate (calculus, "~", 2) == NULL)
    return NULL;
  return below->symbol;
}

static const PsiCondition *
below (const PsiCalculus *calculus, const PsiTerm *lower, const PsiTerm *upper)
{
  return psi_apply (calculus->store, psi_calculus_order (calculus),
                    (const PsiTerm *[]){ lower, upper });
}

static gboolean
is_below (const PsiSituation *situation, const PsiTerm *lower, const PsiTerm *upper,
          PsiBudget *budget)
{
  PsiCalculus *calculus = situation->context.calculus;

  return psi_budget_spend (budget, 20) &&
         psi_calculus_entails (calculus, situation->whole, below (calculus, lower, upper),
                               budget) == PSI_YES;
}

static const PsiList *
lowest_bounds (const PsiNetwork *network, const PsiJoin *join, PsiBudget *budget)
{
  const PsiSituation *situation = network->situation;
  const PsiList *terms = network->links->terms;
  g_autoptr (GPtrArray) lowest = g_ptr_array_new ();

  for (guint i = 0; i < terms->n; i++) {
    const PsiTerm *bound = terms->items[i];
    gboolean wanted = psi_choice_untagged (bound) == bound &&
                      is_below (situation, join->ends[0], bound, budget) &&
                      is_below (situation, join->ends[1], bound, budget);

    for (guint k = 0; wanted && k < lowest->len; k++)
      wanted = !is_below (situation, lowest->pdata[k], bound, budget);
    if (!wanted)
      continue;
    for (guint k = lowest->len; k-- > 0;)
      if (is_below (situation, bound, lowest->pdata[k], budget))
        g_ptr_array_remove_index (lowest, k);
    g_ptr_array_add (lowest, psi_unconst (bound));
  }
  return psi_list_from_array (situation->context.store, lowest);
}

gboolean
psi_network_join (const PsiNetwork *network, const PsiTerm *first, const PsiTerm *second,
                  PsiJoin *join, PsiBudget *budget)
{
  PsiCalculus *calculus = network->situation->context.calculus;
  g_autoptr (GHashTable) arcs = g_hash_table_new (NULL, NULL);

  *join = (PsiJoin){ { psi_choice_untagged (first), psi_choice_untagged (second) } };
  join->bounds = lowest_bounds (network, join, budget);
  for (guint i = 0; i < 2 * join->bounds->n; i++) {
    g_autoptr (PsiProof) proof = psi_calculus_prove (
        calculus, network->situation->whole,
        below (calculus, join->ends[i % 2], join->bounds->items[i / 2]), budget);

    if (proof != NULL)
      psi_proof_collect_facts (proof, arcs);
  }
  join->arcs = psi_list_from_set (calculus->store, arcs);
  return !psi_budget_stopped (budget);
}
