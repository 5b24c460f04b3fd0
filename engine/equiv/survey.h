/* What processes and calculi hold, as far as the ranges of a search depend on it. */
#pragma once

#include "calculus/calculus.h"

/* Of two processes, at any depth and through their calls. */
typedef struct {
  gboolean replicates;
  gboolean recurses;
  const PsiList *guards; /* every condition that a case tests */
  const PsiList *facts;  /* every fact that is asserted */
  const PsiList *terms;  /* the subterms of all of those, of subjects and of messages */
} PsiSurvey;

PsiSurvey psi_survey (PsiStore *store, const PsiProc *const sides[2]);

/* The largest arity of a kind of fact, or -1 if nothing can be asserted. */
int psi_survey_fact_arity (const PsiCalculus *calculus);

/* Those of terms that hold no name outside known and no tag; sorted. */
const PsiList *psi_survey_known_terms (PsiStore *store, GHashTable *terms, const PsiList *known);
/* The first count of _1, _2, … that are not in taken, which may be any term. */
const PsiList *psi_survey_new_names (PsiStore *store, const PsiTerm *taken, guint count);
/* Appends the predicate applied to every tuple of terms. FALSE if the budget stops it. */
gboolean psi_survey_atoms (PsiStore *store, const PsiSymbol *predicate, const PsiList *terms,
                           GPtrArray *atoms, PsiBudget *budget);
