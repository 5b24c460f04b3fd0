/* Why conditions hold in a situation, or why not and what would make them. */
#pragma once

#include "connect/failure.h"
#include "connect/repair.h"

typedef struct {
  PsiSituation *situation;
  const PsiList *conditions;
  gboolean holds; /* all of them */
  /* Each condition has one or the other. */
  PsiProof **proofs;
  PsiFailure **failures;
  PsiRepairs *repairs; /* NULL if they hold, if none were asked for, or without rules */
} PsiAccount;

/* Names in the conditions that are frame binders mean those binders. NULL if the budget stops it.
 */
PsiAccount *psi_account_new (PsiSituation *situation, const PsiList *conditions,
                             gboolean with_repairs, PsiBudget *budget);
void psi_account_free (PsiAccount *account);

/* Adds to a set the facts that the proof rests on. */
void psi_proof_collect_facts (const PsiProof *proof, GHashTable *facts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiAccount, psi_account_free)
