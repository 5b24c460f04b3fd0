/* The frames keep their spelling here, and the provenances are alpha-converted against them:
 * (νa,b)b is also (νb,a)a, which Com′ accepts beside the frame (νa,b)Ψ. So a side's provenance can
 * pass for any term that a permutation of its frame binders makes of its prefix's subject. */
#include "semantics/rulesets/unordered.h"

#include "base/limits.h"
#include "semantics/derive.h"
#include "term/subst.h"

#define WORK_PER_DISGUISE 30

typedef struct {
  PsiStore *store;
  const PsiTerm *subject;
  const PsiList *binders;
  const PsiList *moved; /* the binders that are in subject */
  GPtrArray *images;    /* of the first few of those */
  GPtrArray *found;
  PsiBudget *budget;
} Search;

static const PsiList *
binders_in (PsiStore *store, const PsiList *binders, const PsiTerm *term)
{
  g_autoptr (GPtrArray) found = g_ptr_array_new ();

  for (guint i = 0; i < binders->n; i++)
    if (psi_term_has_name (term, binders->items[i]))
      g_ptr_array_add (found, psi_unconst (binders->items[i]));
  return psi_list_from_array (store, found);
}

static void
permute (Search *search)
{
  if (search->images->len == search->moved->n) {
    const PsiTerm *disguise = psi_term_subst (search->store, search->subject, search->moved,
                                              psi_list_from_array (search->store, search->images));

    if (disguise != search->subject)
      g_ptr_array_add (search->found, psi_unconst (disguise));
    if (search->found->len > PSI_MAX_TRANSITIONS)
      psi_budget_stop (search->budget, PSI_STOP_TRANSITIONS);
    psi_budget_spend (search->budget, WORK_PER_DISGUISE);
    return;
  }
  for (guint i = 0; i < search->binders->n && !psi_budget_stopped (search->budget); i++) {
    if (g_ptr_array_find (search->images, search->binders->items[i], NULL))
      continue;
    g_ptr_array_add (search->images, psi_unconst (search->binders->items[i]));
    permute (search);
    g_ptr_array_remove_index (search->images, search->images->len - 1);
  }
}

/* What the party's provenance can pass for, its own subject first. */
static const PsiList *
disguises (const PsiStep *step, const PsiParty *party, PsiBudget *budget)
{
  PsiStore *store = step->context.store;
  const PsiList *binders = psi_party_frame_binders (step, party);
  g_autoptr (GPtrArray) images = g_ptr_array_new ();
  g_autoptr (GPtrArray) found = g_ptr_array_new ();

  g_ptr_array_add (found, psi_unconst (party->subject));
  if (psi_budget_spend (budget, party->side->proc->size))
    permute (&(Search){ store, party->subject, binders, binders_in (store, binders, party->subject),
                        images, found, budget });
  return psi_list_from_array (store, found);
}

void
psi_com_unordered (const PsiRendezvous *meeting, PsiStep *step, PsiBudget *budget)
{
  const PsiList *outputs =
      psi_meeting_linked (meeting, meeting->sender.subject, PSI_LINK_FROM,
                          disguises (meeting->step, &meeting->receiver, budget), budget);
  const PsiList *inputs =
      psi_meeting_linked (meeting, meeting->receiver.subject, PSI_LINK_TO,
                          disguises (meeting->step, &meeting->sender, budget), budget);

  for (guint i = 0; i < outputs->n && !psi_budget_stopped (budget); i++)
    for (guint j = 0; j < inputs->n; j++)
      psi_meeting_add (meeting, outputs->items[i], inputs->items[j], step, budget);
}

/* Alpha-converts the provenance, one swap of outer binders at a time, until it holds disguise. */
static void
respell (PsiStore *store, PsiProvenance *provenance, const PsiTerm *disguise)
{
  const PsiList *moved = binders_in (store, provenance->outer, provenance->term);
  const PsiList *images = psi_term_match (store, provenance->term, moved, disguise);
  const PsiList *original = provenance->outer;

  for (guint i = 0; i < moved->n; i++) {
    const PsiName *now = provenance->outer->items[psi_list_index (original, moved->items[i])];
    const PsiName *pair[] = { now, images->items[i], now };

    provenance->outer = psi_term_subst (store, provenance->outer, psi_list (store, pair, 2),
                                        psi_list (store, pair + 1, 2));
  }
  provenance->term = disguise;
}

PsiDerivation *
psi_unordered_derive_com (const PsiStep *step, const PsiTransition *transition, PsiBudget *budget)
{
  PsiDerivation *com = psi_derive_join (
      step, PSI_RULE_COM_UNORDERED, transition,
      psi_derive_prefix (step, transition->offer, transition->output_subject, NULL, budget),
      psi_derive_prefix (step, transition->partner, transition->input_subject, transition->values,
                         budget),
      budget);

  for (guint side = 0; com != NULL && side < 2; side++)
    respell (step->context.store, &com->premises[side]->conclusion.provenance,
             com->premises[1 - side]->conclusion.label.subject);
  return com;
}
