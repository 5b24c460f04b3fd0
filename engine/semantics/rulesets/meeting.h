/* Two prefixes that could communicate but for connectivity, which is where the rule sets differ. */
#pragma once

#include "semantics/step.h"

typedef struct {
  const PsiOffer *offer;
  const PsiTerm *subject; /* of the prefix */
  const PsiPlace *side;   /* the operand of the | where they meet */
} PsiParty;

typedef struct {
  const PsiStep *step;
  PsiParty sender;
  PsiParty receiver;
  const PsiList *values;
} PsiRendezvous;

/* A rule's verdict: appends to the meeting's step a τ, by psi_meeting_add(), for each way to derive
 * it. */
typedef void (*PsiComRule) (const PsiRendezvous *meeting, PsiStep *step, PsiBudget *budget);

/* Puts to rule, in the order of a step, each output and input that are in parallel, whose guards
 * hold, and whose message and pattern match. */
void psi_meetings_fill (PsiStep *step, PsiComRule rule, PsiBudget *budget);
void psi_meeting_add (const PsiRendezvous *meeting, const PsiTerm *output_subject,
                      const PsiTerm *input_subject, PsiStep *step, PsiBudget *budget);
/* The meeting behind a communication. */
PsiRendezvous psi_meeting_of (const PsiStep *step, const PsiTransition *transition);

/* The binders of the frame of the party's side, in order. */
const PsiList *psi_party_frame_binders (const PsiStep *step, const PsiParty *party);
/* Those of candidates that are linked with subject in the whole environment; none if the budget
 * stops it. */
const PsiList *psi_meeting_linked (const PsiRendezvous *meeting, const PsiTerm *subject,
                                   PsiLinkDirection direction, const PsiList *candidates,
                                   PsiBudget *budget);
