/* A model that has been read and found well formed. Immutable and reference counted. */
#pragma once

#include "calculus/calculus.h"
#include "syntax/source.h"

typedef enum {
  PSI_RELATION_STRONG,
  PSI_RELATION_CONGRUENCE,
  PSI_RELATION_WEAK,
  PSI_RELATION_WEAK_TAU,
  PSI_RELATION_WEAK_CONGRUENCE,
  PSI_RELATION_BARBED,
  PSI_RELATION_STATIC,
  PSI_RELATION_STRUCTURAL,
  PSI_N_RELATIONS,
} PsiRelation;

const char *psi_relation_name (PsiRelation relation);
gboolean psi_relation_from_name (const char *name, PsiRelation *relation);

/* Each may have `not` after `expect`. */
typedef enum {
  PSI_CLAIM_RELATION, /* expect strong P, Q */
  PSI_CLAIM_TAU,      /* expect tau P: it has a τ transition */
  PSI_CLAIM_DEADLOCK, /* expect deadlock P: it can reach a state with no transitions */
  PSI_CLAIM_BARB,     /* expect barb P, M: after some τ steps it can output on M */
  PSI_CLAIM_ENTAILS,  /* expect entails P, φ1, φ2: the environment and its frame entail them */
  PSI_CLAIM_FORMULA,  /* expect formula P, "…": it satisfies the modal formula */
} PsiClaimKind;

typedef struct {
  PsiClaimKind kind;
  gboolean negated;
  PsiSpan span; /* the whole statement */
  PsiRelation relation;
  const PsiProc *first;
  const PsiProc *second;
  const PsiTerm *term; /* BARB: the subject; ENTAILS: a list of conditions */
  PsiSpan formula;     /* between the quotes */
} PsiClaim;

/* What follows `expect` or `expect not`: "strong", "deadlock". */
const char *psi_claim_word (const PsiClaim *claim);

typedef struct {
  PsiStore *store;
  PsiSource *source;
  PsiCalculus *calculus;
  const PsiAssertion *env;
  PsiSpan env_span;         /* of its (| … |); empty if the file sets none */
  GPtrArray *defs;          /* const PsiDef *, in the file's order */
  const PsiProc *main;      /* a call of the default process; NULL if there is none */
  const PsiList *constants; /* nullary functions and the file's numerals, sorted */
  GArray *claims;           /* PsiClaim */
  GArray *calculi;          /* the PsiSpan of each calculus statement, in order */
} PsiModel;

/* store may be NULL for a new one; models that will be compared share one. NULL on errors. */
PsiModel *psi_model_parse (PsiStore *store, PsiSource *source, PsiDiagnostics *diagnostics);
PsiModel *psi_model_ref (PsiModel *model);
void psi_model_unref (PsiModel *model);

const PsiDef *psi_model_def (const PsiModel *model, const char *name);

/* Pieces of text read in the model's scope, on any thread. origin names the text in diagnostics
 * ("-p"). Results have no spans of their own. NULL on errors. */
const PsiProc *psi_model_parse_process (const PsiModel *model, const char *origin, const char *text,
                                        PsiDiagnostics *diagnostics);
/* Facts with commas between, with or without (| |); nothing is the unit. */
const PsiAssertion *psi_model_parse_facts (const PsiModel *model, const char *origin,
                                           const char *text, PsiDiagnostics *diagnostics);
/* One or more conditions with commas between. */
const PsiList *psi_model_parse_guard (const PsiModel *model, const char *origin, const char *text,
                                      PsiDiagnostics *diagnostics);
/* None or more terms with commas between; with subjects, they may carry tags. */
const PsiList *psi_model_parse_terms (const PsiModel *model, const char *origin, const char *text,
                                      gboolean subjects, PsiDiagnostics *diagnostics);

/* A label, in the fields of the prefix that would give it. */
typedef struct {
  PsiProcKind kind;       /* PSI_PROC_TAU, PSI_PROC_OUTPUT or PSI_PROC_INPUT */
  const PsiTerm *subject; /* NULL for τ, and for the late labels !<…> and ?<…> */
  const PsiList *binders; /* as they first occur in objects; never NULL */
  const PsiList *objects; /* never NULL */
} PsiLabelParts;

gboolean psi_model_parse_label (const PsiModel *model, const char *origin, const char *text,
                                PsiLabelParts *label, PsiDiagnostics *diagnostics);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiModel, psi_model_unref)
