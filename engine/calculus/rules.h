/* Calculi whose entailment is the stratified model of rules. */
#pragma once

#include "calculus/calculus.h"

/* Past these, one question ends with PSI_STOP_GROUNDING, whatever its budget. */
#define PSI_MAX_GROUNDING_WORK (3 * PSI_WORK_PER_SECOND)
#define PSI_MAX_GROUNDING_BYTES (256U << 20)
#define PSI_MAX_GROUNDING_DEPTH 4000U /* literals that wait for one another, recursion aside */
/* A deeper proof ends with PSI_STOP_SIZE. Chains of a transitive rule are balanced. */
#define PSI_MAX_PROOF_DEPTH 4000U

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
/* "X -> Y :- on(X), on(Y)." */
char *psi_clause_to_string (const PsiClause *clause);
