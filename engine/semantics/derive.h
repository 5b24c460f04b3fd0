/* The pieces from which rule sets build derivations along the paths of offers. Functions that take
 * a derivation take over the caller's reference, and pass on NULL, which means that the budget
 * stopped a proof. */
#pragma once

#include "semantics/step.h"

/* The axiom at an offer's prefix, without its entailment, and with the provenance ⊥ unless
 * with_provenance. subject is the label's and may be NULL; values are an input's. */
PsiDerivation *psi_derive_axiom (const PsiStep *step, PsiRule rule, const PsiOffer *offer,
                                 const PsiTerm *subject, const PsiList *values,
                                 gboolean with_provenance);
/* In, Out or Tau of Table 1. */
PsiDerivation *psi_derive_prefix (const PsiStep *step, const PsiOffer *offer,
                                  const PsiTerm *subject, const PsiList *values, PsiBudget *budget);
/* Carries what the process at from does up to top, by Par, Scope, Open, Case and Rep. ⊥ stays ⊥. */
PsiDerivation *psi_derive_lift (const PsiStep *step, PsiDerivation *premise, const PsiPlace *from,
                                const PsiPlace *top, PsiBudget *budget);
/* Lifts the axioms of a communication's two offers to where they meet, and joins them there by
 * rule, with the frames and freshness as side conditions. Lift the result from psi_place_meet(). */
PsiDerivation *psi_derive_join (const PsiStep *step, PsiRule rule, const PsiTransition *transition,
                                PsiDerivation *output, PsiDerivation *input, PsiBudget *budget);
/* The whole derivation under Table 1, as written. */
PsiDerivation *psi_derive_transition (const PsiStep *step, const PsiTransition *transition,
                                      PsiBudget *budget);

/* The derivation with its free names, and the binders of its labels, renamed one to one. */
PsiDerivation *psi_derive_rename (const PsiStep *step, PsiDerivation *derivation,
                                  const PsiList *names, const PsiList *values, PsiBudget *budget);
