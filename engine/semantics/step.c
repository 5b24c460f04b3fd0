#include "semantics/step.h"

#include "base/limits.h"
#include "semantics/derive.h"
#include "semantics/ranges.h"
#include "semantics/rulesets/rulesets.h"
#include "semantics/table1.h"
#include "term/subst.h"

static void
transition_clear (gpointer data)
{
  PsiTransition *transition = data;

  g_clear_pointer (&transition->derivation, psi_derivation_unref);
}

static void
fill (PsiStep *step, const PsiProc *proc, const PsiLabel *only, PsiBudget *budget)
{
  const PsiContext *context = &step->context;
  PsiStore *store = context->store;
  const PsiList *outside =
      psi_list_union (store, psi_term_names (store, context->env), context->also_known);
  const PsiList *avoid =
      only != NULL ? psi_list_concat (store, outside, psi_label_names (store, only)) : outside;

  step->active = psi_active_new (store, proc, avoid, budget);
  if (step->active == NULL)
    return;
  step->whole = psi_assertion_compose (store, context->env, step->active->frame.assertion);
  step->known = psi_list_union (store, outside, psi_proc_names (store, step->active->source));
  if (context->semantics != PSI_SEMANTICS_PROVENANCE) {
    psi_ruleset_fill (step, only, budget);
    return;
  }
  psi_table1_add_singles (step, only, PSI_LINK_TO, budget);
  if (only == NULL || only->kind == PSI_LABEL_TAU)
    psi_table1_add_communications (step, budget);
}

PsiStep *
psi_step_new_for_label (const PsiContext *context, const PsiProc *proc, const PsiLabel *label,
                        PsiBudget *budget)
{
  PsiStep *step = g_atomic_rc_box_new0 (PsiStep);
  /* The limits report through a budget too. */
  PsiBudget unlimited = { 0 };

  budget = budget != NULL ? budget : &unlimited;
  step->context = *context;
  psi_store_ref (context->store);
  psi_calculus_ref (context->calculus);
  step->whole = context->env;
  step->known = psi_list_empty (context->store);
  step->transitions = g_array_new (FALSE, FALSE, sizeof (PsiTransition));
  g_array_set_clear_func (step->transitions, transition_clear);
  fill (step, proc, label, budget);
  if (step->stop == PSI_STOP_NONE)
    step->stop = budget->stop;
  return step;
}

PsiStep *
psi_step_new (const PsiContext *context, const PsiProc *proc, PsiBudget *budget)
{
  return psi_step_new_for_label (context, proc, NULL, budget);
}

PsiStep *
psi_step_ref (PsiStep *step)
{
  return g_atomic_rc_box_acquire (step);
}

static void
step_clear (gpointer data)
{
  PsiStep *step = data;

  g_array_unref (step->transitions);
  psi_active_free (step->active);
  psi_calculus_unref (step->context.calculus);
  psi_store_unref (step->context.store);
}

void
psi_step_unref (PsiStep *step)
{
  g_atomic_rc_box_release_full (step, step_clear);
}

/* A step can square the size of a term, and no one could print such a target. */
static gboolean
outgrows_limits (PsiStore *store, const PsiProc *input, const PsiList *values)
{
  const PsiProc *next = input->children[0];

  return values->depth > 1 && (guint64) values->size * next->size > PSI_MAX_TERM_DEPTH &&
         psi_proc_subst (store, next, input->binders, values)->oversized;
}

gboolean
psi_step_add (PsiStep *step, PsiTransition transition, PsiBudget *budget)
{
  const PsiOffer *input = transition.partner != NULL ? transition.partner : transition.offer;

  if (transition.extruded == NULL)
    transition.extruded = psi_list_empty (step->context.store);
  if (transition.values != NULL && input != NULL &&
      outgrows_limits (step->context.store, input->place->proc, transition.values))
    psi_budget_stop (budget, PSI_STOP_SIZE);
  if (step->transitions->len >= PSI_MAX_TRANSITIONS)
    psi_budget_stop (budget, PSI_STOP_TRANSITIONS);
  if (!psi_budget_spend (budget, 20)) {
    transition_clear (&transition);
    return FALSE;
  }
  g_array_append_val (step->transitions, transition);
  return TRUE;
}

const PsiList *
psi_step_subject_range (const PsiStep *step, PsiBudget *budget)
{
  g_autoptr (GPtrArray) subjects = g_ptr_array_new ();

  for (guint i = 0; i < step->active->n_offers; i++) {
    const PsiTerm *subject = step->active->offers[i].place->proc->subject;

    if (subject != NULL && subject->kind != PSI_TERM_NAME)
      g_ptr_array_add (subjects, psi_unconst (subject));
  }
  return psi_range_subjects (&step->context, step->known,
                             psi_list_from_array (step->context.store, subjects),
                             step->active->frame.assertion, budget);
}

gboolean
psi_step_match_label (const PsiStep *step, PsiTransition *transition)
{
  PsiStore *store = step->context.store;
  const PsiProc *prefix = transition->offer->place->proc;
  const PsiLabel *label = &transition->label;

  transition->extruded = psi_list_empty (store);
  if (prefix->kind == PSI_PROC_INPUT && label->kind == PSI_LABEL_INPUT) {
    transition->values = psi_term_match (store, prefix->terms, prefix->binders, label->objects);
    return transition->values != NULL;
  }
  if (prefix->kind != PSI_PROC_OUTPUT || label->kind != PSI_LABEL_OUTPUT)
    return FALSE;

  transition->extruded = psi_offer_extruded (store, transition->offer, NULL);
  return transition->extruded->n == label->binders->n &&
         psi_term_subst (store, prefix->terms, transition->extruded, label->binders) ==
             label->objects;
}

const PsiProc *
psi_step_target (const PsiStep *step, const PsiTransition *transition)
{
  PsiStore *store = step->context.store;
  const PsiProc *target;

  if (transition->derivation != NULL)
    target = transition->derivation->conclusion.target;
  else if (transition->partner != NULL)
    target =
        psi_offers_communicate (store, transition->offer, transition->partner, transition->values);
  else
    target = psi_offer_fire (store, transition->offer, transition->values, NULL);
  if (transition->label.binders->n == 0)
    return target;
  return psi_proc_subst (store, target, transition->extruded, transition->label.binders);
}

void
psi_step_print_target (GString *out, const PsiStep *step, const PsiTransition *transition,
                       PsiPrintFlags flags)
{
  if (transition->derivation != NULL)
    psi_proc_print (out, psi_step_target (step, transition), flags);
  else
    psi_offers_print_result (out, step->context.store, transition->offer, transition->partner,
                             transition->values, transition->label.binders, flags);
}

PsiProvenance
psi_step_provenance (const PsiStep *step, const PsiTransition *transition)
{
  if (transition->derivation != NULL)
    return transition->derivation->conclusion.provenance;
  if (transition->label.kind == PSI_LABEL_TAU ||
      !psi_semantics_has_provenances (step->context.semantics))
    return (PsiProvenance){ 0 };

  /* Each case or replication turns the frame binders of what lies under it into inner binders. */
  PsiStore *store = step->context.store;
  const PsiList *inner = psi_list_empty (store);
  for (const PsiPlace *place = transition->offer->place; place->parent != NULL;
       place = place->parent)
    if (place->parent->proc->kind == PSI_PROC_CASE || place->parent->proc->kind == PSI_PROC_REP)
      inner = psi_list_concat (store, psi_frame_of (store, place->proc).binders, inner);
  return (PsiProvenance){ step->active->frame.binders, inner,
                          transition->offer->place->proc->subject };
}

PsiDerivation *
psi_step_derive (const PsiStep *step, const PsiTransition *transition, PsiDeriveNames names,
                 PsiBudget *budget)
{
  PsiDerivation *derivation = transition->derivation != NULL
                                  ? psi_derivation_ref (transition->derivation)
                              : step->context.semantics == PSI_SEMANTICS_PROVENANCE
                                  ? psi_derive_transition (step, transition, budget)
                                  : psi_ruleset_derive (step, transition, budget);

  if (names == PSI_DERIVE_AS_WRITTEN || transition->label.binders->n == 0)
    return derivation;
  return psi_derive_rename (step, derivation, transition->extruded, transition->label.binders,
                            budget);
}
