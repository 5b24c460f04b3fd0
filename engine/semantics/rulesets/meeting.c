#include "semantics/rulesets/meeting.h"

#include "term/subst.h"

#define WORK_PER_PAIR 2

static PsiParty
party_below (const PsiOffer *offer, const PsiPlace *meet)
{
  return (PsiParty){ offer, offer->place->proc->subject, psi_place_side (meet, offer->place) };
}

static PsiRendezvous
meeting_between (const PsiStep *step, const PsiOffer *output, const PsiOffer *input,
                 const PsiList *values)
{
  const PsiPlace *meet = psi_place_meet (output->place, input->place);

  return (PsiRendezvous){ step, party_below (output, meet), party_below (input, meet), values };
}

PsiRendezvous
psi_meeting_of (const PsiStep *step, const PsiTransition *transition)
{
  return meeting_between (step, transition->offer, transition->partner, transition->values);
}

static void
try_pair (PsiStep *step, const PsiOffer *output, const PsiOffer *input, PsiComRule rule,
          PsiBudget *budget)
{
  const PsiProc *sender = output->place->proc;
  const PsiProc *receiver = input->place->proc;
  const PsiList *values;

  /* No rule set can chain its way from one subject to another by equality alone. */
  if (step->context.calculus->links_are_equality && sender->subject != receiver->subject)
    return;
  values = psi_term_match (step->context.store, receiver->terms, receiver->binders, sender->terms);
  if (values != NULL && psi_budget_spend (budget, output->place->depth + input->place->depth) &&
      psi_offers_in_parallel (output, input)) {
    PsiRendezvous meeting = meeting_between (step, output, input, values);

    rule (&meeting, step, budget);
  }
}

void
psi_meetings_fill (PsiStep *step, PsiComRule rule, PsiBudget *budget)
{
  g_autoptr (GPtrArray) ready = g_ptr_array_new ();

  for (guint i = 0; i < step->active->n_offers; i++) {
    const PsiOffer *offer = &step->active->offers[i];

    if (offer->place->proc->kind != PSI_PROC_TAU &&
        psi_calculus_entails_all (step->context.calculus, step->whole, offer->guards, budget) ==
            PSI_YES)
      g_ptr_array_add (ready, psi_unconst (offer));
  }
  for (guint i = 0; i < ready->len; i++)
    for (guint j = i + 1; j < ready->len; j++) {
      const PsiOffer *left = ready->pdata[i];
      const PsiOffer *right = ready->pdata[j];
      gboolean left_sends = left->place->proc->kind == PSI_PROC_OUTPUT;

      if (!psi_budget_spend (budget, WORK_PER_PAIR) || psi_budget_stopped (budget))
        return;
      if (left->place->proc->kind != right->place->proc->kind)
        try_pair (step, left_sends ? left : right, left_sends ? right : left, rule, budget);
    }
}

void
psi_meeting_add (const PsiRendezvous *meeting, const PsiTerm *output_subject,
                 const PsiTerm *input_subject, PsiStep *step, PsiBudget *budget)
{
  psi_step_add (step,
                (PsiTransition){ psi_label_tau (step->context.store), meeting->sender.offer,
                                 meeting->receiver.offer, meeting->values,
                                 .output_subject = output_subject, .input_subject = input_subject },
                budget);
}

const PsiList *
psi_party_frame_binders (const PsiStep *step, const PsiParty *party)
{
  return psi_frame_of (step->context.store, party->side->written).binders;
}

const PsiList *
psi_meeting_linked (const PsiRendezvous *meeting, const PsiTerm *subject,
                    PsiLinkDirection direction, const PsiList *candidates, PsiBudget *budget)
{
  const PsiStep *step = meeting->step;
  g_autoptr (GPtrArray) linked = g_ptr_array_new ();

  if (!psi_calculus_linked (step->context.calculus, step->whole, subject, direction, candidates,
                            linked, budget))
    return psi_list_empty (step->context.store);
  return psi_list_from_array (step->context.store, linked);
}
