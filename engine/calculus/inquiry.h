/* The inside of one entailment, for explaining it. The literals of its rules are judged with the
 * variables ranging as they do for the question, which asking about each alone would not do. An
 * inquiry belongs to one thread, and borrows its calculus and budget. */
#pragma once

#include "calculus/calculus.h"

typedef struct PsiInquiry PsiInquiry;

/* A rule whose head is a given atom. */
typedef struct {
  char *text;
  PsiSpan span;
  const PsiList *variables; /* those that the head leaves open */
  const PsiList *body;
  guint *ready_after; /* for each literal, how many of the variables it waits for */
  GHashTable *values; /* of the variables, for the caller to set */
} PsiRuleUse;

/* Whether an inquiry finds all that its entailment depends on. */
gboolean psi_calculus_has_rules (const PsiCalculus *calculus);

/* Variables also range over the subterms of also, which may be NULL. */
PsiInquiry *psi_inquiry_new (PsiCalculus *calculus, const PsiAssertion *env,
                             const PsiCondition *question, const PsiList *also, PsiBudget *budget);
void psi_inquiry_free (PsiInquiry *inquiry);
/* The inquiry in which to look into a literal of one of its rules. It owns the result. */
PsiInquiry *psi_inquiry_about (PsiInquiry *inquiry, const PsiCondition *literal);

/* What variables range over, the question's own terms first. */
const GPtrArray *psi_inquiry_terms (PsiInquiry *inquiry);
PsiTruth psi_inquiry_holds (PsiInquiry *inquiry, const PsiCondition *literal);
PsiProof *psi_inquiry_prove (PsiInquiry *inquiry, const PsiCondition *literal);
/* The fact that asserts the atom, or NULL if there can be none. */
const PsiTerm *psi_inquiry_fact (PsiInquiry *inquiry, const PsiCondition *atom);
/* An array of PsiRuleUse. It is empty for a kind of calculus that has no rules. */
GArray *psi_inquiry_rules (PsiInquiry *inquiry, const PsiCondition *atom);
/* A literal of the body, with the values that have been set. */
const PsiCondition *psi_inquiry_literal (PsiInquiry *inquiry, const PsiRuleUse *use, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiInquiry, psi_inquiry_free)
