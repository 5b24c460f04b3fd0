/* The interface of a psi-calculus. Terms are built from its functions, assertions are sets of its
 * facts (term/term.h composes them), and a kind of calculus supplies entailment. To add a kind,
 * embed PsiCalculus first in a struct and fill in a PsiCalculusClass. Any thread may call these. */
#pragma once

#include "base/budget.h"
#include "term/proc.h"

typedef struct {
  const PsiSymbol *symbol;
  guint64 fixed; /* bit i: no pattern variable may occur under argument i */
} PsiFunction;

typedef struct {
  const PsiSymbol *symbol;
  gboolean assertable; /* may stand in an assertion */
  gboolean testable;   /* is a condition; -> always is */
  gboolean negatable;  /* `not p(…)` is a condition */
  gboolean derived;    /* is the head of a rule */
} PsiPredicate;

typedef enum {
  PSI_PROOF_TRUE,      /* the condition true */
  PSI_PROOF_FACT,      /* it is in the environment */
  PSI_PROOF_RULE,      /* an instance of a rule; a premise for each literal of the body */
  PSI_PROOF_ABSENT,    /* not A, where A cannot be derived */
  PSI_PROOF_DIFFERENT, /* M != N */
} PsiProofKind;

/* Immutable and reference counted; premises may be shared. */
typedef struct PsiProof PsiProof;
struct PsiProof {
  PsiProofKind kind;
  const PsiCondition *conclusion;
  char *rule;   /* RULE: the rule in ASCII, such as "X -> Y :- on(X), on(Y)." */
  PsiSpan span; /* RULE: where the model's own text has it */
  guint n_premises;
  PsiProof **premises;
};

/* With room for its premises, which the caller fills in and the proof then owns. */
PsiProof *psi_proof_new (PsiProofKind kind, const PsiCondition *conclusion, guint n_premises);
PsiProof *psi_proof_ref (PsiProof *proof);
void psi_proof_unref (PsiProof *proof);

typedef enum {
  PSI_LINK_FROM, /* subject -> candidate */
  PSI_LINK_TO,   /* candidate -> subject */
} PsiLinkDirection;

typedef struct PsiCalculus PsiCalculus;

/* The condition true never reaches these, and entails is asked only what the memo has forgotten. */
typedef struct {
  PsiTruth (*entails) (PsiCalculus *self, const PsiAssertion *env, const PsiCondition *condition,
                       PsiBudget *budget);
  PsiProof *(*prove) (PsiCalculus *self, const PsiAssertion *env, const PsiCondition *condition,
                      PsiBudget *budget);
  /* Optional: a quicker way than asking entails about each candidate. */
  gboolean (*linked) (PsiCalculus *self, const PsiAssertion *env, const PsiTerm *subject,
                      PsiLinkDirection direction, const PsiList *candidates, GPtrArray *linked,
                      PsiBudget *budget);
  void (*finalize) (PsiCalculus *self);
} PsiCalculusClass;

struct PsiCalculus {
  const PsiCalculusClass *klass;
  PsiStore *store;
  char *name;
  GArray *functions;           /* PsiFunction, without the tag symbol @ */
  GArray *predicates;          /* PsiPredicate, -> among them */
  const PsiList *rule_terms;   /* the ground terms in its rules */
  PsiCalculus *base;           /* what choice(…) wraps, else NULL; subjects may then carry tags */
  gboolean monotonic;          /* composition only ever adds conditions */
  gboolean links_are_equality; /* M -> N holds just when M is N, in every environment */

  const PsiSymbol *link; /* -> */
  gpointer memo;         /* private */
};

/* For a new kind: a zeroed struct of this size, with no functions and the one predicate ->. */
gpointer psi_calculus_new (const PsiCalculusClass *klass, gsize size, PsiStore *store,
                           const char *name);

PsiCalculus *psi_calculus_ref (PsiCalculus *calculus);
void psi_calculus_unref (PsiCalculus *calculus);

/* Ψ ⊢ φ, memoised. PSI_UNKNOWN when the budget stops it; the budget then says why. */
PsiTruth psi_calculus_entails (PsiCalculus *calculus, const PsiAssertion *env,
                               const PsiCondition *condition, PsiBudget *budget);
/* Every condition of a guard. */
PsiTruth psi_calculus_entails_all (PsiCalculus *calculus, const PsiAssertion *env,
                                   const PsiList *conditions, PsiBudget *budget);
/* NULL if it does not hold, or the budget stops it. */
PsiProof *psi_calculus_prove (PsiCalculus *calculus, const PsiAssertion *env,
                              const PsiCondition *condition, PsiBudget *budget);
/* Appends to linked, in their order, the candidates that are connected with subject. Candidates are
 * distinct. FALSE when the budget stops it. */
gboolean psi_calculus_linked (PsiCalculus *calculus, const PsiAssertion *env,
                              const PsiTerm *subject, PsiLinkDirection direction,
                              const PsiList *candidates, GPtrArray *linked, PsiBudget *budget);
/* The same, by asking about each candidate: what a class's linked can fall back on. */
gboolean psi_calculus_linked_each (PsiCalculus *calculus, const PsiAssertion *env,
                                   const PsiTerm *subject, PsiLinkDirection direction,
                                   const PsiList *candidates, GPtrArray *linked, PsiBudget *budget);
/* subject -> other, or other -> subject. */
const PsiCondition *psi_condition_directed (PsiStore *store, const PsiTerm *subject,
                                            PsiLinkDirection direction, const PsiTerm *other);
/* The atom under not, or NULL for any other condition. */
const PsiCondition *psi_condition_negated (const PsiCondition *condition);

/* By spelling; NULL if undeclared. A negative arity matches any. */
const PsiFunction *psi_calculus_function (const PsiCalculus *calculus, const char *text, int arity);
const PsiPredicate *psi_calculus_predicate (const PsiCalculus *calculus, const char *text,
                                            int arity);
/* Whether anything can be asserted. */
gboolean psi_calculus_has_facts (const PsiCalculus *calculus);
/* Whether a message can hold terms other than names and constants. */
gboolean psi_calculus_has_constructors (const PsiCalculus *calculus);
/* The same for any term: tagged subjects count. */
gboolean psi_calculus_has_compound_terms (const PsiCalculus *calculus);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiCalculus, psi_calculus_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiProof, psi_proof_unref)
