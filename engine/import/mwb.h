/* The Mobility Workbench and ABC. Their agents may be abstractions and concretions, and are looked
 * up when a query runs; so they are first read as they stand, and then turned into processes. */
#pragma once

#include "import/importer.h"

/* An agent is held as a drafted process with three more operators, each with one child:
 *   (\x,y)F   an input without a subject
 *   [x,y]C    an output without a subject
 *   F x y     a replication with terms */
static inline gboolean
psi_agent_is (const PsiProc *agent, PsiProcKind kind)
{
  return agent->kind == kind && agent->subject == NULL;
}

#define PSI_AGENT_ABSTRACTION PSI_PROC_INPUT
#define PSI_AGENT_CONCRETION PSI_PROC_OUTPUT
#define PSI_AGENT_APPLICATION PSI_PROC_REP

typedef struct {
  PsiImportedDef def; /* its body is an agent, and its parameters start with the pushed names */
  guint pushes;       /* the names pushed before this many are implicit, until they are popped */

  /* Of the current round of psi_workbench_emit(). */
  guint round;
  const char *emitted_as;
  guint arity_round;
  guint arity;
} PsiAgent;

typedef struct {
  const PsiName *name;
  guint serial; /* how many were pushed before it */
} PsiPushed;

typedef struct {
  PsiImporter importer; /* first, so that one stands for the other */
  gboolean warns_of_mixtures;
  guint32 command;    /* where the one being read starts */
  GHashTable *agents; /* PsiAgent in force, by our spelling */
  GPtrArray *history; /* every PsiAgent, in the file's order */
  guint n_reset;      /* of those, how many came before the last `reset` */
  GArray *pushed;     /* PsiPushed */
  guint pushes;
  GArray *queries; /* PsiClaim about agents, not yet emitted */
  GHashTable *emitted_names;
  GHashTable *globals; /* names that are free in a definition */
  guint round;
  guint work;
} PsiWorkbench;

const PsiProc *psi_parse_agent (PsiImporter *importer);
/* The names that a call of the agent has without writing them. */
const PsiList *psi_workbench_context (PsiWorkbench *workbench, const char *name);
/* Counts names that the file did not write out. FALSE, with an error, past a limit. */
gboolean psi_workbench_spend (PsiWorkbench *workbench, guint work, PsiSpan span);
/* Gives the importer the queries, and the agents in force that they use, or all of those. */
void psi_workbench_emit (PsiWorkbench *workbench, gboolean all);
