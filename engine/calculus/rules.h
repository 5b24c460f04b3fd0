/* Calculi whose entailment is the stratified model of rules. */
#pragma once

#include "calculus/calculus.h"

/* head :- body. Every name in a rule is a variable. A literal is an atom, not(atom), or !=(M,N),
 * which is built in. */
typedef struct {
  const PsiCondition *head;
  const PsiList *body;
  PsiSpan span;
} PsiClause;

typedef enum {
  PSI_RULES_NEGATIVE_CYCLE, /* the literal's predicate depends on the head, through not */
  PSI_RULES_UNDEFINED,      /* the literal's predicate is neither a fact nor any rule's head */
} PsiRulesProblemKind;

typedef struct {
  PsiRulesProblemKind kind;
  guint clause;
  guint literal;
} PsiRulesProblem;

/* Copies its arguments. predicates holds the declared ones; -> and undeclared heads are added, and
 * derived is worked out. On failure, appends PsiRulesProblem to problems and returns NULL. */
PsiCalculus *psi_rules_new (PsiStore *store, const char *name, const GArray *functions,
                            const GArray *predicates, const GArray *clauses, GArray *problems);

/* Its PsiClause array, or NULL for another kind of calculus. */
const GArray *psi_rules_clauses (const PsiCalculus *calculus);
