/* A calculus's rules, compiled for goal-directed evaluation. Private to this directory. */
#pragma once

#include "base/arena.h"
#include "base/table.h"
#include "calculus/rules.h"

typedef struct PsiRuleRelation PsiRuleRelation;
typedef struct PsiMode PsiMode;

/* A term of a rule: a variable, a ground term, or a function applied to patterns. */
typedef struct PsiPattern PsiPattern;
struct PsiPattern {
  const PsiTerm *term;
  int variable;      /* or -1 */
  PsiPattern *items; /* NULL unless variables occur below */
};

typedef struct {
  PsiRuleRelation *relation; /* NULL for != and true */
  gboolean negated;
  guint arity;
  const PsiPattern *arguments;
} PsiLiteral;

/* A transitive rule p(X,Z) :- p(X,Y), p(Y,Z) joins cubically many pairs. It is replaced by two that
 * extend a path by a single step, of which each goal uses the one that starts at its known end. */
typedef enum {
  PSI_CLAUSE_PLAIN,
  PSI_CLAUSE_FORWARD,  /* p(X,Y), step(Y,Z) */
  PSI_CLAUSE_BACKWARD, /* p(Y,Z), step(X,Y) */
} PsiClauseShape;

typedef struct {
  const PsiClause *source; /* NULL if it only copies one layer of a predicate into the next */
  const PsiList *variables;
  guint n_variables;
  PsiClauseShape shape;
  const PsiPattern *head;
  guint n_literals;
  PsiLiteral *body;
} PsiCompiledClause;

/* A predicate, or one layer of it: its facts, what its other rules add, their mirror images, and
 * their transitive closure. */
struct PsiRuleRelation {
  const PsiSymbol *symbol;
  guint index;
  gboolean stored;       /* it is the environment's facts, and has no clauses */
  GPtrArray *clauses;    /* PsiCompiledClause * */
  PsiRuleRelation *step; /* what it is the transitive closure of, or NULL */
  guint component;       /* relations that depend on each other share it */
  PsiMode *ground;       /* how to ask about one atom */
};

typedef enum {
  PSI_MOVE_CALL,  /* go through the answers to a literal */
  PSI_MOVE_TEST,  /* a literal whose variables all have values */
  PSI_MOVE_RANGE, /* give a variable every term of the domain */
} PsiMoveKind;

typedef struct {
  PsiMoveKind kind;
  const PsiLiteral *literal;
  PsiMode *mode;
  guint n_fresh; /* the variables that get their values here */
  const guint *fresh;
  /* Set on a last call to a closure whose starting point the head forgets. One search along
   * sweep_step then serves all starting points, and a table of mode swept marks what it has met. */
  PsiMode *sweep_step;
  PsiMode *swept;
} PsiPlanStep;

typedef struct {
  const PsiCompiledClause *clause;
  guint n_moves;
  PsiPlanStep *moves;
} PsiPlan;

/* A relation, and which arguments a goal gives. */
struct PsiMode {
  const PsiRuleRelation *relation;
  const guint8 *given;
  guint n_given;
  guint n_open;
  guint64 hash;
  gpointer plans; /* see psi_mode_plans() */
};

typedef struct {
  PsiArena arena;
  GPtrArray *relations;
  GHashTable *by_symbol; /* the top layer of each predicate */
  guint max_arity;
  gboolean flat; /* no variable stands under a function */

  GMutex lock; /* over the arena and modes, which grow as goals come */
  PsiTable modes;
} PsiProgram;

/* Compare symbols by spelling and arity alone. */
guint psi_spelling_hash (gconstpointer symbol);
gboolean psi_spelling_equal (gconstpointer first, gconstpointer second);

/* predicates holds every head, and clauses must outlive the program. NULL if there are problems. */
PsiProgram *psi_program_new (PsiStore *store, const GArray *predicates, const GArray *clauses,
                             GArray *problems);
void psi_program_free (PsiProgram *program);
/* NULL for another kind of calculus. */
PsiProgram *psi_rules_program (const PsiCalculus *calculus);
/* Whether it is one of the literals that no rule defines: true, or M != N. */
gboolean psi_atom_is_built_in (const PsiCondition *atom);

/* Numbers the components of the relations. */
void psi_program_stratify (PsiProgram *program);

PsiMode *psi_program_mode (PsiProgram *program, const PsiRuleRelation *relation,
                           const guint8 *given);
/* How each clause is run for goals of this mode. The array ends with a plan that has no clause. */
const PsiPlan *psi_mode_plans (PsiMode *mode, PsiProgram *program);
