/* The smallest changes of facts that make conditions hold. */
#pragma once

#include "connect/network.h"

#define PSI_MAX_REPAIR_SIZE 6U

typedef struct {
  const PsiList *added;
  const PsiList *retracted;
  /* The situation after it. The environment takes the change if it can; the process changes, and
   * is not NULL, only for a private name or to retract what it asserts by union. */
  const PsiAssertion *env;
  const PsiProc *process;
} PsiRepair;

typedef struct {
  GArray *repairs; /* PsiRepair: a few of one size, each checked; those of the environment first */
  guint ruled_out; /* the rules allow no repair of this many facts, or fewer */
  gboolean hopeless; /* nor of any more */
} PsiRepairs;

/* Not all the conditions hold. The facts are over the situation's names and the terms at hand. It
 * gives up after a fraction of a second's work, whatever the budget. */
PsiRepairs *psi_repairs_new (const PsiSituation *situation, const PsiList *conditions,
                             PsiBudget *budget);
void psi_repairs_free (PsiRepairs *repairs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiRepairs, psi_repairs_free)
