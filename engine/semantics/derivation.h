/* Proof trees of transitions. Immutable and reference counted; they borrow from the store. */
#pragma once

#include "semantics/context.h"
#include "semantics/frame.h"
#include "semantics/label.h"

typedef enum {
  PSI_RULE_IN,
  PSI_RULE_OUT,
  PSI_RULE_TAU,
  PSI_RULE_CASE,
  PSI_RULE_PAR_L,
  PSI_RULE_PAR_R,
  PSI_RULE_COM,
  PSI_RULE_SCOPE,
  PSI_RULE_OPEN,
  PSI_RULE_REP,
  /* The paper's other rule sets. Those without provenances have ⊥ in every judgement. */
  PSI_RULE_IN_OLD,
  PSI_RULE_OUT_OLD,
  PSI_RULE_COM_OLD,
  PSI_RULE_IN_LATE,
  PSI_RULE_OUT_LATE,
  PSI_RULE_COM_LATE,
  PSI_RULE_COM_UNORDERED,
  PSI_RULE_STRUCT, /* reductions have the label τ, and use Scope too */
  PSI_RULE_CTXT,
  PSI_N_RULES,
} PsiRule;

/* "ParL", "ComOld": stable, for JSON and text. */
const char *psi_rule_name (PsiRule rule);

/* env ▷ source —label→ target, at provenance */
typedef struct {
  const PsiAssertion *env;
  const PsiProc *source;
  PsiLabel label;
  PsiProvenance provenance;
  const PsiProc *target;
} PsiJudgement;

/* A premise env ⊢ condition, in the judgement's environment unless the rule says otherwise. */
typedef struct {
  const PsiAssertion *env;
  const PsiCondition *condition;
  PsiProof *proof;
} PsiEntailment;

typedef enum {
  PSI_SIDE_FRESH,   /* names # what */
  PSI_SIDE_OCCURS,  /* names ⊆ n(term) */
  PSI_SIDE_MATCH,   /* the pattern variables names take the values in term */
  PSI_SIDE_FRAME,   /* F(proc) = (ν names) term */
  PSI_SIDE_CONTEXT, /* Ctxt: proc is the context C; a hole is a call of a definition named "[ ]" */
  PSI_SIDE_CONDS,   /* Ctxt: conds(C) is the list term */
  PSI_SIDE_PPR,     /* Ctxt: ppr(C) is proc */
} PsiSideKind;

/* Side conditions on no names at all are left out. */
typedef struct {
  PsiSideKind kind;
  const PsiList *names;
  const char *what; /* FRESH: in the letters of the rule's schema, such as "α, Ψ" */
  const PsiTerm *term;
  const PsiProc *proc;
} PsiSideCondition;

typedef struct PsiDerivation PsiDerivation;
struct PsiDerivation {
  PsiRule rule;
  PsiSemantics semantics;
  PsiJudgement conclusion;
  guint branch; /* Case: which one was taken */
  guint n_premises;
  PsiDerivation *premises[2]; /* in the order of the processes */
  GArray *entailments;        /* PsiEntailment */
  GArray *sides;              /* PsiSideCondition */
};

/* For those who build derivations: a node to fill in before it is shared. */
PsiDerivation *psi_derivation_new (PsiRule rule, PsiSemantics semantics);
PsiDerivation *psi_derivation_ref (PsiDerivation *derivation);
void psi_derivation_unref (PsiDerivation *derivation);
/* Proves condition and adds it. FALSE if it does not hold or the budget stops the proof. */
gboolean psi_derivation_add_entailment (PsiDerivation *derivation, PsiCalculus *calculus,
                                        const PsiAssertion *env, const PsiCondition *condition,
                                        PsiBudget *budget);

/* "Com(Scope(Out),In)" */
char *psi_derivation_rules (const PsiDerivation *derivation);
/* "{on(a), on(b)}", or "1" for the unit. */
void psi_env_print (GString *out, const PsiAssertion *env, PsiPrintFlags flags);
void psi_frame_print (GString *out, const PsiFrame *frame, PsiPrintFlags flags);
void psi_judgement_print (GString *out, const PsiJudgement *judgement, PsiPrintFlags flags);
void psi_side_condition_print (GString *out, const PsiSideCondition *side, PsiPrintFlags flags);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiDerivation, psi_derivation_unref)
