/* Which facts could make a difference at a position. */
#pragma once

#include "equiv/referee.h"

/* What the active prefixes of a state need from the environment. */
typedef struct {
  const PsiList *terms;  /* the free subterms of their subjects and guards, and of the frame */
  const PsiList *guards; /* every condition among those guards */
  const PsiList *goals;  /* lists of conditions that enable a guarded prefix, or a pair of them */
  const PsiAssertion *frame; /* with its binders spelled as in those conditions */
  gboolean links;            /* one is an input or an output */
} PsiDemands;

const PsiDemands *psi_relevance_demands (PsiReferee *referee, PsiStateId state);

/* Appends the PsiPredicate of each kind of fact that the attacks and replies at the spot can depend
 * on. *asks says whether they depend on entailment at all. */
gboolean psi_relevance_facts (PsiReferee *referee, const PsiSpot *spot, GPtrArray *predicates,
                              gboolean *asks);
