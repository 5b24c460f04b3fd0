#include "semantics/rulesets/rulesets.h"

#include "semantics/derive.h"
#include "semantics/rulesets/old.h"
#include "semantics/rulesets/reduction.h"
#include "semantics/rulesets/unordered.h"
#include "semantics/table1.h"

static gboolean
is_old (PsiSemantics semantics)
{
  return semantics == PSI_SEMANTICS_ORIGINAL || semantics == PSI_SEMANTICS_REORIENTED;
}

void
psi_ruleset_fill (PsiStep *step, const PsiLabel *only, PsiBudget *budget)
{
  PsiSemantics semantics = step->context.semantics;

  if (semantics != PSI_SEMANTICS_REDUCTION)
    psi_table1_add_singles (step, only, psi_old_input_direction (semantics), budget);
  if (only != NULL && only->kind != PSI_LABEL_TAU)
    return;

  if (semantics == PSI_SEMANTICS_REDUCTION)
    psi_reductions_fill (step, budget);
  else if (semantics == PSI_SEMANTICS_LATE) /* Com-Late tests the link that In and Out did */
    psi_table1_add_communications (step, budget);
  else
    psi_meetings_fill (step, is_old (semantics) ? psi_com_old : psi_com_unordered, budget);
}

static PsiDerivation *
derive_late_prefix (const PsiStep *step, const PsiOffer *offer, const PsiList *values)
{
  PsiRule rule = offer->place->proc->kind == PSI_PROC_INPUT ? PSI_RULE_IN_LATE : PSI_RULE_OUT_LATE;

  return psi_derive_axiom (step, rule, offer, NULL, values, TRUE);
}

/* Com-Late:  Ψ ⊗ Ψ_P ⊗ Ψ_Q ⊢ K → M, for the provenances K of the output and M of the input. */
static PsiDerivation *
derive_late_com (const PsiStep *step, const PsiTransition *transition, PsiBudget *budget)
{
  const PsiCondition *link =
      psi_condition_link (step->context.store, transition->offer->place->proc->subject,
                          transition->partner->place->proc->subject);
  g_autoptr (PsiDerivation) com = psi_derive_join (
      step, PSI_RULE_COM_LATE, transition, derive_late_prefix (step, transition->offer, NULL),
      derive_late_prefix (step, transition->partner, transition->values), budget);

  if (com == NULL ||
      !psi_derivation_add_entailment (com, step->context.calculus, step->whole, link, budget))
    return NULL;
  return g_steal_pointer (&com);
}

PsiDerivation *
psi_ruleset_derive (const PsiStep *step, const PsiTransition *transition, PsiBudget *budget)
{
  PsiSemantics semantics = step->context.semantics;
  const PsiOffer *offer = transition->offer;
  const PsiPlace *from = offer->place;
  PsiDerivation *top;

  if (semantics == PSI_SEMANTICS_PROVENANCE || from->proc->kind == PSI_PROC_TAU ||
      (semantics == PSI_SEMANTICS_UNORDERED && transition->partner == NULL))
    return psi_derive_transition (step, transition, budget);

  if (transition->partner == NULL)
    top = is_old (semantics) ? psi_old_derive_prefix (step, offer, transition->label.subject,
                                                      transition->values, budget)
                             : derive_late_prefix (step, offer, transition->values);
  else if (is_old (semantics))
    top = psi_old_derive_com (step, transition, budget);
  else if (semantics == PSI_SEMANTICS_LATE)
    top = derive_late_com (step, transition, budget);
  else
    top = psi_unordered_derive_com (step, transition, budget);

  if (transition->partner != NULL)
    from = psi_place_meet (from, transition->partner->place);
  return psi_derive_lift (step, top, from, NULL, budget);
}

GArray *
psi_barbs (const PsiContext *context, const PsiProc *proc, PsiBudget *budget)
{
  PsiContext labelled = *context;
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (PsiStep) step = NULL;
  GArray *barbs;

  labelled.tau_only = FALSE;
  if (labelled.semantics == PSI_SEMANTICS_REDUCTION)
    labelled.semantics = PSI_SEMANTICS_PROVENANCE;
  step = psi_step_new (&labelled, proc, budget);
  if (step->stop != PSI_STOP_NONE)
    return NULL;

  barbs = g_array_new (FALSE, FALSE, sizeof (PsiLabel));
  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiLabel *label = &psi_step_transition (step, i)->label;
    const PsiTerm *parts[] = { label->binders, label->objects, label->subject };

    if (label->kind == PSI_LABEL_OUTPUT &&
        g_hash_table_add (
            seen, psi_unconst (psi_list (context->store, parts, label->subject != NULL ? 3 : 2))))
      g_array_append_val (barbs, *label);
  }
  return barbs;
}
