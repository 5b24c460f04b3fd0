#include "connect/changes.h"

const PsiAssertion *
psi_assertion_flip (PsiStore *store, const PsiAssertion *assertion, const PsiTerm *const *facts,
                    guint n)
{
  g_autoptr (GHashTable) flips = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) result = g_ptr_array_new ();

  for (guint i = 0; i < n; i++)
    g_hash_table_add (flips, psi_unconst (facts[i]));
  for (guint i = 0; i < assertion->n; i++)
    if (!g_hash_table_remove (flips, assertion->items[i]))
      g_ptr_array_add (result, psi_unconst (assertion->items[i]));
  for (guint i = 0; i < n; i++)
    if (g_hash_table_remove (flips, facts[i]))
      g_ptr_array_add (result, psi_unconst (facts[i]));
  return psi_assertion (store, (const PsiTerm *const *) result->pdata, result->len);
}

/* Drops runs of suspects that are not needed, halving the runs, so that one culprit among many is
 * found in few questions. It repeats with single ones: sparing one may make another needless. */
static const PsiList *
blame (PsiCalculus *calculus, const PsiAssertion *before, const PsiAssertion *differences,
       const PsiCondition *link, PsiTruth now, PsiBudget *budget)
{
  g_autoptr (GPtrArray) suspects = g_ptr_array_new ();
  gboolean again = TRUE;

  psi_terms_append (suspects, differences);
  for (guint run = (suspects->len + 1) / 2; again; run = (run + 1) / 2) {
    again = run > 1;
    for (guint start = 0; start < suspects->len && suspects->len > 1;) {
      g_autoptr (GPtrArray) rest = g_ptr_array_copy (suspects, NULL, NULL);

      g_ptr_array_remove_range (rest, start, MIN (run, rest->len - start));
      if (!psi_budget_spend (budget, 100 + 30 * (before->n + rest->len)))
        return NULL;

      const PsiAssertion *trial = psi_assertion_flip (
          calculus->store, before, (const PsiTerm *const *) rest->pdata, rest->len);
      if (psi_calculus_entails (calculus, trial, link, budget) == now) {
        g_ptr_array_unref (suspects);
        suspects = g_steal_pointer (&rest);
        again = TRUE;
      } else {
        start += run;
      }
    }
  }
  return psi_list_from_array (calculus->store, suspects);
}

GArray *
psi_network_changes (const PsiNetwork *network, const PsiAssertion *before, PsiBudget *budget)
{
  PsiCalculus *calculus = network->situation->context.calculus;
  const PsiAssertion *whole = network->situation->whole;
  const PsiList *terms = network->links->terms;
  g_autoptr (GArray) changes = g_array_new (FALSE, FALSE, sizeof (PsiLinkChange));
  if (before->sorted == whole->sorted)
    return g_steal_pointer (&changes);

  const PsiAssertion *differences =
      psi_assertion_flip (calculus->store, before, whole->items, whole->n);
  g_autofree PsiLinks *earlier = psi_links_new (calculus, before, terms, budget);
  for (guint from = 0; earlier != NULL && from < terms->n; from++) {
    for (guint to = 0; to < terms->n; to++) {
      PsiLinkChange change = { from, to, psi_links_get (network->links, from, to) };

      if (change.appeared == psi_links_get (earlier, from, to))
        continue;
      if (changes->len < PSI_MAX_BLAMED_CHANGES)
        change.causes =
            blame (calculus, before, differences,
                   psi_condition_link (calculus->store, terms->items[from], terms->items[to]),
                   change.appeared ? PSI_YES : PSI_NO, budget);
      g_array_append_val (changes, change);
    }
  }
  return earlier == NULL || psi_budget_stopped (budget) ? NULL : g_steal_pointer (&changes);
}
