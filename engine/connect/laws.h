/* A search of small assertions for breaches of the laws that a calculus must, or may, obey. */
#pragma once

#include "connect/links.h"

#define PSI_DEFAULT_LAW_NAMES 3U
#define PSI_DEFAULT_LAW_FACTS 3U
#define PSI_MAX_LAW_NAMES 8U
#define PSI_MAX_LAW_FACTS 8U
/* Enough for the default bounds in every built-in calculus. */
#define PSI_QUICK_LAW_WORK (PSI_WORK_PER_SECOND / 2)

typedef enum {
  PSI_LAW_COMPOSITIONAL, /* Ψ ≃ Ψ′ implies Ψ ⊗ Ψ″ ≃ Ψ′ ⊗ Ψ″: the one that the paper requires */
  PSI_LAW_MONOTONIC, /* Ψ ⊢ φ implies Ψ ⊗ Ψ″ ⊢ φ */
  PSI_LAW_REFLEXIVE, /* of →, in every environment; in the order of PsiProperty */
  PSI_LAW_SYMMETRIC,
  PSI_LAW_TRANSITIVE,
  PSI_N_LAWS,
} PsiLaw;

typedef enum {
  PSI_LAW_UNREFUTED, /* within the bounds */
  PSI_LAW_PROVED,    /* by the form of the rules */
  PSI_LAW_REFUTED,
} PsiLawStatus;

typedef struct {
  PsiLawStatus status;
  /* The counterexample. In the first two laws, env ⊗ extension does not entail the condition. */
  const PsiAssertion *env;
  const PsiAssertion *other;     /* COMPOSITIONAL: other ⊗ extension does */
  const PsiAssertion *extension; /* COMPOSITIONAL, MONOTONIC */
  const PsiCondition *condition; /* COMPOSITIONAL, MONOTONIC */
  PsiWitness witness;            /* the others */
} PsiLawResult;

typedef struct {
  PsiLawResult results[PSI_N_LAWS];
  const PsiList *terms;    /* that facts were made of */
  const PsiList *observed; /* that conditions were: those, and names new to them */
  /* Every assertion of at most this many facts was tried, with every one fact more. -1 if there
   * are too many facts or conditions to begin. */
  int max_facts;
  guint64 n_assertions;
  gboolean cut_short; /* max_facts is less than was asked for */
} PsiLaws;

/* It ends early, with what it has, when the budget stops it or after allowance work (0 for no
 * limit). */
PsiLaws psi_laws_search (PsiCalculus *calculus, guint n_names, guint max_facts, guint64 allowance,
                         PsiBudget *budget);

/* A stable word for JSON. */
const char *psi_law_key (PsiLaw law);
