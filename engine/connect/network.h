/* Connectivity in one state. Both types are immutable and reference counted, and keep their model
 * alive. */
#pragma once

#include "connect/links.h"
#include "semantics/active.h"
#include "semantics/context.h"

/* A process in an environment, with its binders opened so that they can be asked about. */
typedef struct {
  PsiModel *model;
  PsiContext context;
  const PsiProc *given; /* before it was opened */
  PsiActive *active;
  const PsiAssertion *whole; /* the environment composed with the frame's assertion */
  const PsiList *known;      /* free in the process or the environment; sorted */
  const PsiList *names;      /* those, then the frame's binders: what a fact can mention */
  GPtrArray *restrictions;   /* the frame's NEW nodes */
  GPtrArray *assertions;     /* its ASSERT nodes */
} PsiSituation;

/* The binders have the spellings that psi_step_new() gives them. NULL if the budget stops it. */
PsiSituation *psi_situation_new (PsiModel *model, const PsiContext *context, const PsiProc *proc,
                                 PsiBudget *budget);
PsiSituation *psi_situation_ref (PsiSituation *situation);
void psi_situation_unref (PsiSituation *situation);

/* Whether the term mentions a frame binder. */
gboolean psi_situation_is_private (const PsiSituation *situation, const PsiTerm *term);
/* Whether every name in the term is known or a frame binder. */
gboolean psi_situation_can_mention (const PsiSituation *situation, const PsiTerm *term);
/* The NEW node of a frame binder, or NULL. */
const PsiProc *psi_situation_restriction (const PsiSituation *situation, const PsiName *name);
/* Appends the frame's ASSERT nodes that hold the fact, and says whether the environment does. */
gboolean psi_situation_origins (const PsiSituation *situation, const PsiTerm *fact,
                                GPtrArray *assertions);

typedef enum {
  PSI_ROLE_PRIVATE = 1 << 0,  /* it mentions a restricted name */
  PSI_ROLE_INNER = 1 << 1,    /* one restricted under a case or a replication, outside the frame */
  PSI_ROLE_SENDS = 1 << 2,    /* an active output has it as its subject */
  PSI_ROLE_RECEIVES = 1 << 3, /* an active input does */
  PSI_ROLE_TAG = 1 << 4,      /* a name that tags a subject or is disabled, and is no channel */
  PSI_ROLE_DISABLED = 1 << 5, /* a tag that is off, or a subject that carries one */
} PsiRoles;

typedef struct {
  PsiSituation *situation;
  /* Over the situation's names, then the constants, the subjects of active prefixes, and the
   * other terms in them and in the facts. */
  PsiLinks *links;
  PsiRoles *roles; /* of each term */
  PsiWitness over_names[PSI_N_PROPERTIES];
  PsiWitness over_terms[PSI_N_PROPERTIES];
} PsiNetwork;

/* NULL if the budget stops it. */
PsiNetwork *psi_network_new (PsiSituation *situation, PsiBudget *budget);
PsiNetwork *psi_network_ref (PsiNetwork *network);
void psi_network_unref (PsiNetwork *network);

const PsiList *psi_network_terms_with_role (const PsiNetwork *network, PsiRoles role);
/* Whether the relation is symmetric and transitive, as the original psi-calculi require. */
gboolean psi_network_is_classical (const PsiNetwork *network);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiSituation, psi_situation_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiNetwork, psi_network_unref)
