#include "semantics/rulesets/old.h"

#include "semantics/derive.h"
#include "semantics/ranges.h"

#define WORK_PER_CANDIDATE 5

PsiLinkDirection
psi_old_input_direction (PsiSemantics semantics)
{
  return semantics == PSI_SEMANTICS_ORIGINAL ? PSI_LINK_FROM : PSI_LINK_TO;
}

/* The rule takes any terms as its two subjects. These stand for all. */
static const PsiList *
subjects_in_range (const PsiRendezvous *meeting)
{
  const PsiStep *step = meeting->step;
  PsiStore *store = step->context.store;
  g_autoptr (GHashTable) terms = g_hash_table_new (NULL, NULL);

  psi_term_collect_subterms (meeting->sender.subject, terms);
  psi_term_collect_subterms (meeting->receiver.subject, terms);
  psi_term_collect_subterms (step->whole, terms);
  psi_term_collect_subterms (step->context.constants, terms);
  g_hash_table_add (terms, psi_unconst (psi_range_new_name (store, step->known, NULL)));
  return psi_list_from_set (store, terms);
}

/* Whether Scope, Open, Par and Com-Old all let subject stand on the label of the party's side. */
static gboolean
gets_out (const PsiRendezvous *meeting, const PsiParty *party, const PsiList *frame_binders,
          const PsiTerm *subject)
{
  const PsiList *names = psi_term_names (meeting->step->context.store, subject);

  for (guint i = 0; i < names->n; i++) {
    const PsiPlace *binder = psi_place_binder (party->offer->place, names->items[i]);

    if ((binder != NULL && binder->depth >= party->side->depth) ||
        psi_list_index (frame_binders, names->items[i]) >= 0)
      return FALSE;
  }
  return TRUE;
}

/* The subjects that the label of the party's side can have. */
static const PsiList *
label_subjects (const PsiRendezvous *meeting, const PsiParty *party, PsiLinkDirection direction,
                const PsiList *range, PsiBudget *budget)
{
  const PsiList *linked = psi_meeting_linked (meeting, party->subject, direction, range, budget);
  g_autoptr (GPtrArray) subjects = g_ptr_array_new ();
  const PsiList *frame_binders;

  if (linked->n == 0 || !psi_budget_spend (budget, party->side->proc->size))
    return psi_list_empty (meeting->step->context.store);
  frame_binders = psi_party_frame_binders (meeting->step, party);
  for (guint i = 0; i < linked->n; i++)
    if (gets_out (meeting, party, frame_binders, linked->items[i]))
      g_ptr_array_add (subjects, psi_unconst (linked->items[i]));
  return psi_list_from_array (meeting->step->context.store, subjects);
}

/* Com-Old:  P —M̄(νã)N→ P′,  Q —K N→ Q′,  Ψ ⊗ Ψ_P ⊗ Ψ_Q ⊢ M → K,  b̃_P # M,  b̃_Q # K
 * Reoriented, it tests K → M. Either way the link runs as that of In-Old, seen from M. */
void
psi_com_old (const PsiRendezvous *meeting, PsiStep *step, PsiBudget *budget)
{
  PsiLinkDirection direction = psi_old_input_direction (meeting->step->context.semantics);
  const PsiList *range = subjects_in_range (meeting);
  const PsiList *outputs;
  const PsiList *inputs;

  if (!psi_budget_spend (budget, (guint64) range->n * WORK_PER_CANDIDATE))
    return;
  outputs = label_subjects (meeting, &meeting->sender, PSI_LINK_FROM, range, budget);
  inputs = label_subjects (meeting, &meeting->receiver, direction, range, budget);
  for (guint i = 0; i < outputs->n && !psi_budget_stopped (budget); i++) {
    const PsiList *reached =
        psi_meeting_linked (meeting, outputs->items[i], direction, inputs, budget);

    for (guint j = 0; j < reached->n; j++)
      psi_meeting_add (meeting, outputs->items[i], reached->items[j], step, budget);
  }
}

/* Adds the premise that subject is linked with other. Takes derivation, and passes on NULL. */
static PsiDerivation *
require_link (const PsiStep *step, PsiDerivation *derivation, const PsiAssertion *env,
              const PsiTerm *subject, PsiLinkDirection direction, const PsiTerm *other,
              PsiBudget *budget)
{
  PsiStore *store = step->context.store;
  const PsiCondition *link = direction == PSI_LINK_FROM
                                 ? psi_condition_link (store, subject, other)
                                 : psi_condition_link (store, other, subject);

  if (derivation != NULL &&
      !psi_derivation_add_entailment (derivation, step->context.calculus, env, link, budget))
    g_clear_pointer (&derivation, psi_derivation_unref);
  return derivation;
}

PsiDerivation *
psi_old_derive_prefix (const PsiStep *step, const PsiOffer *offer, const PsiTerm *subject,
                       const PsiList *values, PsiBudget *budget)
{
  const PsiProc *prefix = offer->place->proc;
  gboolean is_input = prefix->kind == PSI_PROC_INPUT;
  PsiDerivation *axiom = psi_derive_axiom (step, is_input ? PSI_RULE_IN_OLD : PSI_RULE_OUT_OLD,
                                           offer, subject, values, FALSE);

  return require_link (step, axiom, axiom->conclusion.env, prefix->subject,
                       is_input ? psi_old_input_direction (step->context.semantics) : PSI_LINK_FROM,
                       subject, budget);
}

static void
require_fresh (PsiDerivation *com, const PsiList *binders, const char *what)
{
  PsiSideCondition side = { PSI_SIDE_FRESH, binders, what };

  if (binders->n > 0)
    g_array_append_val (com->sides, side);
}

PsiDerivation *
psi_old_derive_com (const PsiStep *step, const PsiTransition *transition, PsiBudget *budget)
{
  PsiRendezvous meeting = psi_meeting_of (step, transition);
  PsiDerivation *com = psi_derive_join (
      step, PSI_RULE_COM_OLD, transition,
      psi_old_derive_prefix (step, transition->offer, transition->output_subject, NULL, budget),
      psi_old_derive_prefix (step, transition->partner, transition->input_subject,
                             transition->values, budget),
      budget);

  if (com == NULL)
    return NULL;
  require_fresh (com, psi_party_frame_binders (step, &meeting.sender), "M");
  require_fresh (com, psi_party_frame_binders (step, &meeting.receiver), "K");
  return require_link (step, com, step->whole, transition->output_subject,
                       psi_old_input_direction (step->context.semantics), transition->input_subject,
                       budget);
}
