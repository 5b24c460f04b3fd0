#include "connect/account.h"

#include "calculus/inquiry.h"

PsiAccount *
psi_account_new (PsiSituation *situation, const PsiList *conditions, gboolean with_repairs,
                 PsiBudget *budget)
{
  PsiCalculus *calculus = situation->context.calculus;
  g_autoptr (PsiAccount) account = g_new0 (PsiAccount, 1);

  account->situation = psi_situation_ref (situation);
  account->conditions = conditions;
  account->holds = TRUE;
  account->proofs = g_new0 (PsiProof *, conditions->n);
  account->failures = g_new0 (PsiFailure *, conditions->n);
  for (guint i = 0; i < conditions->n; i++) {
    const PsiCondition *condition = conditions->items[i];
    PsiTruth truth = psi_calculus_entails (calculus, situation->whole, condition, budget);

    if (truth == PSI_YES)
      account->proofs[i] = psi_calculus_prove (calculus, situation->whole, condition, budget);
    else if (truth == PSI_NO)
      account->failures[i] = psi_failure_new (calculus, situation->whole, condition, budget);
    if (account->proofs[i] == NULL && account->failures[i] == NULL)
      return NULL;
    account->holds &= truth == PSI_YES;
  }
  if (with_repairs && !account->holds && psi_calculus_has_rules (calculus))
    account->repairs = psi_repairs_new (situation, conditions, budget);
  return g_steal_pointer (&account);
}

void
psi_account_free (PsiAccount *account)
{
  for (guint i = 0; i < account->conditions->n; i++) {
    g_clear_pointer (&account->proofs[i], psi_proof_unref);
    g_clear_pointer (&account->failures[i], psi_failure_free);
  }
  g_clear_pointer (&account->repairs, psi_repairs_free);
  g_free (account->proofs);
  g_free (account->failures);
  psi_situation_unref (account->situation);
  g_free (account);
}

static void
collect_facts (const PsiProof *proof, GHashTable *facts, GHashTable *visited)
{
  if (!g_hash_table_add (visited, psi_unconst (proof)))
    return;
  if (proof->kind == PSI_PROOF_FACT)
    g_hash_table_add (facts, psi_unconst (proof->conclusion));
  for (guint i = 0; i < proof->n_premises; i++)
    collect_facts (proof->premises[i], facts, visited);
}

void
psi_proof_collect_facts (const PsiProof *proof, GHashTable *facts)
{
  g_autoptr (GHashTable) visited = g_hash_table_new (NULL, NULL);

  collect_facts (proof, facts, visited);
}
