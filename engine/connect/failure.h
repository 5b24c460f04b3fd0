/* Why a condition is not entailed. */
#pragma once

#include "calculus/calculus.h"

typedef enum {
  PSI_FAILURE_UNDERIVED, /* an atom that is no fact, and that no rule instance derives */
  PSI_FAILURE_BLOCKED,   /* not A, where A holds */
  PSI_FAILURE_SAME,      /* M != M */
} PsiFailureKind;

typedef struct PsiFailure PsiFailure;

/* An instance of a rule whose head is the atom. */
typedef struct {
  char *rule;
  PsiSpan span;
  const PsiList *body;
  PsiFailure **failures; /* for each literal; NULL where it holds */
  guint n_failing;
} PsiNearMiss;

struct PsiFailure {
  PsiFailureKind kind;
  const PsiCondition *condition;
  PsiProof *blocker;   /* BLOCKED: of A */
  gboolean assertable; /* UNDERIVED: it could have been a fact */
  gboolean has_rules;  /* UNDERIVED: the head of some rule matches it */
  /* PsiNearMiss *: a few of the instances with the fewest failing literals. It may be empty though
   * there are rules: deep down, for an atom met before, and where they only go round in circles. */
  GPtrArray *misses;
  gboolean sampled; /* there were too many instances to try all, so nearer ones may exist */
};

/* The condition is not entailed. NULL if the budget stops it. */
PsiFailure *psi_failure_new (PsiCalculus *calculus, const PsiAssertion *env,
                             const PsiCondition *condition, PsiBudget *budget);
void psi_failure_free (PsiFailure *failure);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiFailure, psi_failure_free)
