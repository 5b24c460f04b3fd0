/* The links that a step, or a change of environment, made and broke. */
#pragma once

#include "connect/network.h"

/* Only this many changes get their causes worked out. */
#define PSI_MAX_BLAMED_CHANGES 200U

typedef struct {
  guint from; /* among the network's terms */
  guint to;
  gboolean appeared;
  /* Facts that came or went, which alone make this change and of which none can be spared. NULL
   * after the first PSI_MAX_BLAMED_CHANGES. */
  const PsiList *causes;
} PsiLinkChange;

/* An array of PsiLinkChange, by source and then by target. before is what the environment and the
 * frame came to earlier, in the network's names. NULL if the budget stops it. */
GArray *psi_network_changes (const PsiNetwork *network, const PsiAssertion *before,
                             PsiBudget *budget);

/* The assertion with each of the facts added if it was absent, and removed if it was present. */
const PsiAssertion *psi_assertion_flip (PsiStore *store, const PsiAssertion *assertion,
                                        const PsiTerm *const *facts, guint n);
