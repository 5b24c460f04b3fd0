#include "semantics/derive.h"

#include "term/subst.h"

static void
add_side (PsiDerivation *derivation, PsiSideCondition side)
{
  g_array_append_val (derivation->sides, side);
}

static void
add_fresh (PsiDerivation *derivation, const PsiList *names, const char *what)
{
  if (names != NULL && names->n > 0)
    add_side (derivation, (PsiSideCondition){ PSI_SIDE_FRESH, names, what });
}

static void
add_frame (PsiDerivation *derivation, const PsiProc *proc, const PsiFrame *frame)
{
  if (frame->binders->n > 0 || frame->assertion->n > 0)
    add_side (derivation,
              (PsiSideCondition){ PSI_SIDE_FRAME, frame->binders, NULL, frame->assertion, proc });
}

static const PsiProc *
sibling_of (const PsiPlace *place)
{
  return place->parent->proc->children[1 - place->index];
}

/* The environments on the way from the root down to place, by depth. */
static const PsiAssertion **
environments_above (const PsiStep *step, const PsiPlace *place)
{
  PsiStore *store = step->context.store;
  const PsiAssertion **envs = g_new0 (const PsiAssertion *, place->depth + 1);

  envs[0] = step->context.env;
  for (const PsiPlace *at = place; at->parent != NULL; at = at->parent)
    if (at->parent->proc->kind == PSI_PROC_PAR)
      envs[at->depth] = psi_frame_of (store, sibling_of (at)).assertion;
  for (guint depth = 1; depth <= place->depth; depth++)
    envs[depth] = envs[depth] != NULL ? psi_assertion_compose (store, envs[depth - 1], envs[depth])
                                      : envs[depth - 1];
  return envs;
}

/* The environment in which the process at place acts. */
static const PsiAssertion *
environment_at (const PsiStep *step, const PsiPlace *place)
{
  g_autofree const PsiAssertion **envs = environments_above (step, place);

  return envs[place->depth];
}

PsiDerivation *
psi_derive_axiom (const PsiStep *step, PsiRule rule, const PsiOffer *offer, const PsiTerm *subject,
                  const PsiList *values, gboolean with_provenance)
{
  PsiStore *store = step->context.store;
  const PsiProc *prefix = offer->place->proc;
  const PsiList *none = psi_list_empty (store);
  PsiDerivation *axiom = psi_derivation_new (rule, step->context.semantics);
  PsiJudgement *conclusion = &axiom->conclusion;

  conclusion->env = environment_at (step, offer->place);
  conclusion->source = offer->place->written;
  conclusion->target = psi_offer_fire (store, offer, values, offer->place);
  conclusion->label = psi_label_tau (store);
  if (prefix->kind == PSI_PROC_OUTPUT)
    conclusion->label = (PsiLabel){ PSI_LABEL_OUTPUT, subject, none, prefix->terms };
  if (prefix->kind == PSI_PROC_INPUT)
    conclusion->label =
        (PsiLabel){ PSI_LABEL_INPUT, subject, none,
                    psi_term_subst (store, prefix->terms, prefix->binders, values) };
  if (prefix->binders->n > 0)
    add_side (axiom, (PsiSideCondition){ PSI_SIDE_MATCH, prefix->binders, NULL, values });
  if (with_provenance && prefix->subject != NULL)
    conclusion->provenance = (PsiProvenance){ none, none, prefix->subject };
  return axiom;
}

PsiDerivation *
psi_derive_prefix (const PsiStep *step, const PsiOffer *offer, const PsiTerm *subject,
                   const PsiList *values, PsiBudget *budget)
{
  const PsiProc *prefix = offer->place->proc;
  gboolean output = prefix->kind == PSI_PROC_OUTPUT;

  if (prefix->kind == PSI_PROC_TAU)
    return psi_derive_axiom (step, PSI_RULE_TAU, offer, NULL, NULL, TRUE);

  g_autoptr (PsiDerivation) axiom =
      psi_derive_axiom (step, output ? PSI_RULE_OUT : PSI_RULE_IN, offer, subject, values, TRUE);
  const PsiCondition *link = psi_condition_link (
      step->context.store, output ? prefix->subject : subject, output ? subject : prefix->subject);
  if (!psi_derivation_add_entailment (axiom, step->context.calculus, axiom->conclusion.env, link,
                                      budget))
    return NULL;
  return g_steal_pointer (&axiom);
}

/* The functions below get a node whose conclusion is still its premise's, but for the source and
 * the environment. */

/* (ν before, outer, after; inner) term */
static void
bind_outer (PsiStore *store, PsiProvenance *provenance, const PsiList *before, const PsiList *after)
{
  if (provenance->term != NULL && before != NULL)
    provenance->outer = psi_list_concat (store, before, provenance->outer);
  if (provenance->term != NULL && after != NULL)
    provenance->outer = psi_list_concat (store, provenance->outer, after);
}

/* π↓ */
static void
move_inwards (PsiStore *store, PsiProvenance *provenance)
{
  if (provenance->term == NULL)
    return;
  provenance->inner = psi_list_concat (store, provenance->outer, provenance->inner);
  provenance->outer = psi_list_empty (store);
}

static void
conclude_par (PsiStore *store, PsiDerivation *node, const PsiPlace *place)
{
  PsiJudgement *conclusion = &node->conclusion;
  PsiFrame frame = psi_frame_of (store, sibling_of (place));
  gboolean left = place->index == 0;

  node->rule = left ? PSI_RULE_PAR_L : PSI_RULE_PAR_R;
  conclusion->target =
      psi_proc_with_child (store, place->parent->proc, place->index, conclusion->target);
  bind_outer (store, &conclusion->provenance, left ? NULL : frame.binders,
              left ? frame.binders : NULL);
  add_frame (node, sibling_of (place), &frame);
  if (conclusion->provenance.term != NULL)
    add_fresh (node, frame.binders, left ? "Ψ, P, π, α" : "Ψ, Q, π, α");
  else
    add_fresh (node, frame.binders, left ? "Ψ, P, α" : "Ψ, Q, α");
  add_fresh (node, conclusion->label.binders, left ? "Q" : "P");
}

/* The label's binders and one more, as they first occur in its objects. */
static const PsiList *
insert_binder (PsiStore *store, const PsiLabel *label, const PsiName *binder)
{
  const PsiList *names = psi_term_names (store, label->objects);
  g_autoptr (GPtrArray) binders = g_ptr_array_new ();

  for (guint i = 0; i < names->n; i++)
    if (names->items[i] == binder || psi_term_has_name (label->binders, names->items[i]))
      g_ptr_array_add (binders, psi_unconst (names->items[i]));
  return psi_list_from_array (store, binders);
}

static void
conclude_restriction (PsiStore *store, PsiDerivation *node, const PsiProc *restriction)
{
  PsiJudgement *conclusion = &node->conclusion;
  PsiLabel *label = &conclusion->label;
  const PsiName *binder = restriction->binders->items[0];

  bind_outer (store, &conclusion->provenance, restriction->binders, NULL);
  if (label->kind == PSI_LABEL_OUTPUT && psi_term_has_name (label->objects, binder)) {
    node->rule = PSI_RULE_OPEN;
    label->binders = insert_binder (store, label, binder);
    add_fresh (node, restriction->binders, label->subject != NULL ? "ã, Ψ, M" : "ã, Ψ");
    add_side (node,
              (PsiSideCondition){ PSI_SIDE_OCCURS, restriction->binders, NULL, label->objects });
  } else {
    node->rule = PSI_RULE_SCOPE;
    conclusion->target = psi_proc_with_child (store, restriction, 0, conclusion->target);
    add_fresh (node, restriction->binders, "α, Ψ");
  }
}

static gboolean
conclude_case (PsiCalculus *calculus, PsiDerivation *node, const PsiPlace *place, PsiBudget *budget)
{
  const PsiList *guard = place->parent->proc->terms->items[place->index];

  node->rule = PSI_RULE_CASE;
  node->branch = place->index;
  move_inwards (calculus->store, &node->conclusion.provenance);
  for (guint i = 0; i < guard->n; i++)
    if (!psi_derivation_add_entailment (node, calculus, node->conclusion.env, guard->items[i],
                                        budget))
      return FALSE;
  return TRUE;
}

PsiDerivation *
psi_derive_lift (const PsiStep *step, PsiDerivation *premise, const PsiPlace *from,
                 const PsiPlace *top, PsiBudget *budget)
{
  PsiStore *store = step->context.store;
  g_autoptr (PsiDerivation) node = premise;
  g_autofree const PsiAssertion **envs = environments_above (step, from);

  for (const PsiPlace *place = from; node != NULL && place != top && place->parent != NULL;
       place = place->parent) {
    const PsiPlace *parent = place->parent;

    premise = node;
    node = psi_derivation_new (PSI_RULE_REP, step->context.semantics);
    node->premises[node->n_premises++] = premise;
    node->conclusion = premise->conclusion;
    node->conclusion.env = envs[parent->depth];
    node->conclusion.source = parent->written;

    if (parent->proc->kind == PSI_PROC_PAR)
      conclude_par (store, node, place);
    else if (parent->proc->kind == PSI_PROC_NEW)
      conclude_restriction (store, node, parent->proc);
    else if (parent->proc->kind == PSI_PROC_REP)
      move_inwards (store, &node->conclusion.provenance);
    else if (!conclude_case (step->context.calculus, node, place, budget))
      return NULL;

    const PsiList *outer = node->conclusion.provenance.outer;
    if (!psi_budget_spend (budget, 150 + 4 * (node->conclusion.env->n + (outer ? outer->n : 0))))
      return NULL;
  }
  return g_steal_pointer (&node);
}

PsiDerivation *
psi_derive_join (const PsiStep *step, PsiRule rule, const PsiTransition *transition,
                 PsiDerivation *output, PsiDerivation *input, PsiBudget *budget)
{
  PsiStore *store = step->context.store;
  const PsiPlace *sender = transition->offer->place;
  const PsiPlace *receiver = transition->partner->place;
  const PsiPlace *meet = psi_place_meet (sender, receiver);
  guint sending = psi_place_side (meet, sender)->index;
  g_autoptr (PsiDerivation) node = psi_derivation_new (rule, step->context.semantics);
  PsiDerivation **premises = node->premises;

  node->n_premises = 2;
  premises[sending] = psi_derive_lift (step, output, sender, psi_place_side (meet, sender), budget);
  premises[1 - sending] =
      psi_derive_lift (step, input, receiver, psi_place_side (meet, receiver), budget);
  if (premises[0] == NULL || premises[1] == NULL)
    return NULL;

  const PsiList *extruded = premises[sending]->conclusion.label.binders;
  const PsiProc *both =
      psi_proc_par (store, premises[0]->conclusion.target, premises[1]->conclusion.target);
  node->conclusion =
      (PsiJudgement){ environment_at (step, meet), meet->written, psi_label_tau (store),
                      .target = psi_offer_rebind (store, transition->offer, extruded, both) };

  for (guint side = 0; side < 2; side++) {
    PsiFrame frame = psi_frame_of (store, meet->proc->children[side]);

    add_frame (node, meet->proc->children[side], &frame);
    add_fresh (node, frame.binders, side == 0 ? "Ψ, Q" : "Ψ, P");
    add_fresh (node, premises[side]->conclusion.provenance.inner, "Ψ, P, Q");
  }
  add_fresh (node, extruded, sending == 0 ? "Q" : "P");
  return g_steal_pointer (&node);
}

PsiDerivation *
psi_derive_transition (const PsiStep *step, const PsiTransition *transition, PsiBudget *budget)
{
  const PsiOffer *offer = transition->offer;
  const PsiOffer *partner = transition->partner;

  if (partner == NULL)
    return psi_derive_lift (
        step,
        psi_derive_prefix (step, offer, transition->label.subject, transition->values, budget),
        offer->place, NULL, budget);

  PsiDerivation *output = psi_derive_prefix (step, offer, transition->output_subject, NULL, budget);
  PsiDerivation *input =
      psi_derive_prefix (step, partner, transition->input_subject, transition->values, budget);
  return psi_derive_lift (step,
                          psi_derive_join (step, PSI_RULE_COM, transition, output, input, budget),
                          psi_place_meet (offer->place, partner->place), NULL, budget);
}

typedef struct {
  PsiStore *store;
  PsiCalculus *calculus;
  const PsiList *names;
  const PsiList *values;
  PsiBudget *budget;
} Renaming;

static const PsiTerm *
rename_term (const Renaming *renaming, const PsiTerm *term)
{
  return term != NULL ? psi_term_subst (renaming->store, term, renaming->names, renaming->values)
                      : NULL;
}

static const PsiProc *
rename_proc (const Renaming *renaming, const PsiProc *proc)
{
  return proc != NULL ? psi_proc_subst (renaming->store, proc, renaming->names, renaming->values)
                      : NULL;
}

/* A provenance's own binders stay as the source spells them. */
static const PsiTerm *
rename_provenance_term (const Renaming *renaming, const PsiProvenance *provenance)
{
  if (provenance->term == NULL)
    return NULL;

  PsiStore *store = renaming->store;
  const PsiList *bound = psi_list_concat (store, provenance->outer, provenance->inner);
  return psi_term_subst (store, provenance->term, psi_list_concat (store, bound, renaming->names),
                         psi_list_concat (store, bound, renaming->values));
}

G_GNUC_NO_INLINE static PsiDerivation *
rename_node (const Renaming *renaming, const PsiDerivation *old)
{
  g_autoptr (PsiDerivation) node = psi_derivation_new (old->rule, old->semantics);
  const PsiJudgement *was = &old->conclusion;

  node->branch = old->branch;
  node->conclusion = (PsiJudgement){
    rename_term (renaming, was->env),
    rename_proc (renaming, was->source),
    psi_label_subst (renaming->store, &was->label, renaming->names, renaming->values),
    { was->provenance.outer, was->provenance.inner,
      rename_provenance_term (renaming, &was->provenance) },
    rename_proc (renaming, was->target),
  };
  for (guint i = 0; i < old->sides->len; i++) {
    PsiSideCondition side = g_array_index (old->sides, PsiSideCondition, i);

    if (side.kind != PSI_SIDE_MATCH)
      side.names = rename_term (renaming, side.names);
    side.term = rename_term (renaming, side.term);
    side.proc = rename_proc (renaming, side.proc);
    add_side (node, side);
  }
  for (guint i = 0; i < old->entailments->len; i++) {
    const PsiEntailment *entailment = &g_array_index (old->entailments, PsiEntailment, i);

    if (!psi_derivation_add_entailment (
            node, renaming->calculus, rename_term (renaming, entailment->env),
            rename_term (renaming, entailment->condition), renaming->budget))
      return NULL;
  }
  return psi_budget_spend (renaming->budget, 150 + 2 * (guint64) was->source->size)
             ? g_steal_pointer (&node)
             : NULL;
}

static PsiDerivation *
rename_tree (const Renaming *renaming, const PsiDerivation *old)
{
  g_autoptr (PsiDerivation) node = rename_node (renaming, old);

  for (guint i = 0; node != NULL && i < old->n_premises; i++) {
    node->premises[node->n_premises++] = rename_tree (renaming, old->premises[i]);
    if (node->premises[i] == NULL)
      return NULL;
  }
  return g_steal_pointer (&node);
}

PsiDerivation *
psi_derive_rename (const PsiStep *step, PsiDerivation *derivation, const PsiList *names,
                   const PsiList *values, PsiBudget *budget)
{
  g_autoptr (PsiDerivation) old = derivation;
  Renaming renaming = { step->context.store, step->context.calculus, names, values, budget };

  return old != NULL ? rename_tree (&renaming, old) : NULL;
}
