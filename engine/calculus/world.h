/* What rules see of one environment: its facts, indexed as goals need them, and its subterms.
 * Private to this directory. */
#pragma once

#include "calculus/answers.h"

typedef struct {
  const PsiAssertion *env; /* sorted */
  const PsiList *rule_terms;
  PsiAnswerBook facts;
  GPtrArray *indexed; /* the modes whose goals are all in facts */
  GPtrArray *terms;   /* see psi_world_terms() */
  PsiTable term_set;
} PsiWorld;

void psi_world_init (PsiWorld *world, const PsiAssertion *env, const PsiList *rule_terms);
void psi_world_clear (PsiWorld *world);
gsize psi_world_bytes (const PsiWorld *world);

/* The facts that answer a goal of a stored relation; NULL if there are none. */
PsiAnswers *psi_world_facts (PsiWorld *world, PsiMode *mode, const PsiTerm *const *given);

/* The subterms of the environment and of the rules' ground terms, in an order that depends on their
 * content alone. */
const GPtrArray *psi_world_terms (PsiWorld *world);
gboolean psi_world_has_term (PsiWorld *world, const PsiTerm *term);
/* The subterms of question that are not among those, sorted. */
const PsiList *psi_world_outsiders (PsiWorld *world, PsiStore *store, const PsiTerm *question);
