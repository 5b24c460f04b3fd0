#include "semantics/table1.h"

#include "semantics/ranges.h"
#include "term/subst.h"

#include <stdlib.h>

typedef struct {
  PsiStep *step;
  PsiStore *store;
  PsiCalculus *calculus;
  PsiBudget *budget;
  PsiLinkDirection input_direction;
  GPtrArray *enabled;      /* the offers whose guards hold */
  const PsiList *subjects; /* the range of labels' subjects, once it is needed */
} Lister;

static gboolean
add (Lister *lister, PsiTransition transition)
{
  return psi_step_add (lister->step, transition, lister->budget);
}

static gboolean
find_enabled (Lister *lister)
{
  const PsiActive *active = lister->step->active;

  for (guint i = 0; i < active->n_offers; i++) {
    const PsiOffer *offer = &active->offers[i];
    PsiTruth holds = offer->guards->n == 0
                         ? PSI_YES
                         : psi_calculus_entails_all (lister->calculus, lister->step->whole,
                                                     offer->guards, lister->budget);

    if (holds == PSI_UNKNOWN)
      return FALSE;
    if (holds == PSI_YES)
      g_ptr_array_add (lister->enabled, psi_unconst (offer));
  }
  return TRUE;
}

/* In: Ψ ⊢ label → prefix.  Out: Ψ ⊢ prefix → label. */
static gboolean
find_linked (Lister *lister, const PsiProc *prefix, const PsiList *candidates, GPtrArray *linked)
{
  return psi_calculus_linked (lister->calculus, lister->step->whole, prefix->subject,
                              prefix->kind == PSI_PROC_OUTPUT ? PSI_LINK_FROM
                                                              : lister->input_direction,
                              candidates, linked, lister->budget);
}

static gboolean
find_label_subjects (Lister *lister, const PsiProc *prefix, GPtrArray *linked)
{
  PsiStep *step = lister->step;

  if (step->context.semantics == PSI_SEMANTICS_LATE) {
    g_ptr_array_add (linked, NULL);
    return TRUE;
  }
  if (lister->calculus->links_are_equality) {
    if (psi_range_knows (step->known, prefix->subject, NULL))
      g_ptr_array_add (linked, psi_unconst (prefix->subject));
    return TRUE;
  }
  if (lister->subjects == NULL)
    lister->subjects = psi_step_subject_range (step, lister->budget);
  step->representative |= psi_range_hides_subjects (lister->calculus);
  return lister->subjects != NULL && find_linked (lister, prefix, lister->subjects, linked);
}

static gboolean
add_inputs (Lister *lister, const PsiOffer *offer, const PsiTerm *subject)
{
  const PsiProc *prefix = offer->place->proc;
  PsiStep *step = lister->step;
  g_autoptr (GPtrArray) instances = g_ptr_array_new ();

  if (!psi_range_values (&step->context, step->known, subject, prefix->binders, prefix->terms,
                         instances, lister->budget))
    return FALSE;
  for (guint i = 0; i < instances->len; i++) {
    const PsiList *values = instances->pdata[i];
    PsiLabel label = { PSI_LABEL_INPUT, subject, psi_list_empty (lister->store),
                       psi_term_subst (lister->store, prefix->terms, prefix->binders, values) };

    step->representative |= values->n > 0;
    if (!add (lister, (PsiTransition){ label, offer, .values = values }))
      return FALSE;
  }
  return TRUE;
}

static gboolean
add_visible (Lister *lister, const PsiOffer *offer)
{
  const PsiProc *prefix = offer->place->proc;
  PsiStep *step = lister->step;
  g_autoptr (GPtrArray) subjects = g_ptr_array_new ();

  if (!find_label_subjects (lister, prefix, subjects))
    return FALSE;
  for (guint i = 0; i < subjects->len; i++) {
    PsiTransition output = { .offer = offer };

    step->representative |=
        subjects->pdata[i] != NULL && !psi_range_knows (step->known, subjects->pdata[i], NULL);
    if (prefix->kind == PSI_PROC_OUTPUT)
      output.label = psi_range_output (lister->store, step->known, subjects->pdata[i],
                                       prefix->terms, &output.extruded);
    if (prefix->kind == PSI_PROC_OUTPUT ? !add (lister, output)
                                        : !add_inputs (lister, offer, subjects->pdata[i]))
      return FALSE;
  }
  return TRUE;
}

static gboolean
add_if_labelled (Lister *lister, const PsiOffer *offer, const PsiLabel *label)
{
  const PsiProc *prefix = offer->place->proc;
  PsiTransition transition = { *label, offer };
  gboolean late = lister->step->context.semantics == PSI_SEMANTICS_LATE;
  g_autoptr (GPtrArray) linked = g_ptr_array_new ();

  if ((label->subject == NULL) != late || !psi_step_match_label (lister->step, &transition))
    return TRUE;
  if (late)
    return add (lister, transition);
  return find_linked (lister, prefix, psi_list_of (lister->store, label->subject), linked) &&
         (linked->len == 0 || add (lister, transition));
}

static gboolean
add_single (Lister *lister, const PsiOffer *offer, const PsiLabel *only)
{
  gboolean wants_tau = only == NULL || only->kind == PSI_LABEL_TAU;

  if (offer->second_copy_of != NULL)
    return TRUE;
  if (offer->place->proc->kind == PSI_PROC_TAU)
    return !wants_tau || add (lister, (PsiTransition){ psi_label_tau (lister->store), offer });
  if (only != NULL)
    return wants_tau || add_if_labelled (lister, offer, only);
  return lister->step->context.tau_only || add_visible (lister, offer);
}

/* Com: each label's subject is the other prefix's, so In and Out ask for the same link. */
static gboolean
add_communication (Lister *lister, const PsiOffer *output, const PsiOffer *input)
{
  const PsiProc *sender = output->place->proc;
  const PsiProc *receiver = input->place->proc;
  const PsiList *values =
      psi_term_match (lister->store, receiver->terms, receiver->binders, sender->terms);

  if (!psi_budget_spend (lister->budget, 5 + (output->place->depth + input->place->depth) / 4))
    return FALSE;
  if (values == NULL || !psi_offers_in_parallel (output, input))
    return TRUE;
  return add (lister, (PsiTransition){ psi_label_tau (lister->store), output, input, values,
                                       .output_subject = receiver->subject,
                                       .input_subject = sender->subject });
}

/* From subjects to arrays of the enabled inputs on them. */
static GHashTable *
group_inputs (const Lister *lister)
{
  GHashTable *groups = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < lister->enabled->len; i++) {
    const PsiProc *prefix = ((const PsiOffer *) lister->enabled->pdata[i])->place->proc;

    if (prefix->kind != PSI_PROC_INPUT)
      continue;
    if (!g_hash_table_contains (groups, prefix->subject))
      g_hash_table_insert (groups, psi_unconst (prefix->subject), g_ptr_array_new ());
    g_ptr_array_add (g_hash_table_lookup (groups, prefix->subject), lister->enabled->pdata[i]);
  }
  return groups;
}

static gboolean
add_communications (Lister *lister)
{
  g_autoptr (GHashTable) inputs = group_inputs (lister);
  const PsiList *subjects = psi_list_from_set (lister->store, inputs);

  for (guint i = 0; subjects->n > 0 && i < lister->enabled->len; i++) {
    const PsiOffer *output = lister->enabled->pdata[i];
    const PsiProc *prefix = output->place->proc;
    g_autoptr (GPtrArray) linked = g_ptr_array_new ();

    if (prefix->kind != PSI_PROC_OUTPUT)
      continue;
    if (lister->calculus->links_are_equality)
      g_ptr_array_add (linked, psi_unconst (prefix->subject));
    else if (!find_linked (lister, prefix, subjects, linked))
      return FALSE;

    for (guint s = 0; s < linked->len; s++) {
      const GPtrArray *group = g_hash_table_lookup (inputs, linked->pdata[s]);

      for (guint j = 0; group != NULL && j < group->len; j++)
        if (!add_communication (lister, output, group->pdata[j]))
          return FALSE;
    }
  }
  return TRUE;
}

static int
by_prefixes (const void *first, const void *second)
{
  guint64 keys[2];

  for (guint i = 0; i < 2; i++) {
    const PsiTransition *transition = i == 0 ? first : second;
    guint64 output = transition->offer->index;
    guint64 input = transition->partner->index;

    keys[i] = MIN (output, input) << 32 | MAX (output, input);
  }
  return (keys[0] > keys[1]) - (keys[0] < keys[1]);
}

void
psi_table1_add_singles (PsiStep *step, const PsiLabel *only, PsiLinkDirection input_direction,
                        PsiBudget *budget)
{
  g_autoptr (GPtrArray) enabled = g_ptr_array_new ();
  Lister lister = { step,   step->context.store, step->context.calculus,
                    budget, input_direction,     enabled };
  gboolean going = find_enabled (&lister);

  for (guint i = 0; going && i < enabled->len; i++)
    going = add_single (&lister, enabled->pdata[i], only);
}

void
psi_table1_add_communications (PsiStep *step, PsiBudget *budget)
{
  g_autoptr (GPtrArray) enabled = g_ptr_array_new ();
  Lister lister = {
    step, step->context.store, step->context.calculus, budget, PSI_LINK_TO, enabled
  };
  guint first = step->transitions->len;

  if (!psi_budget_stopped (budget) && find_enabled (&lister))
    add_communications (&lister);
  if (step->transitions->len > first)
    qsort (&g_array_index (step->transitions, PsiTransition, first), step->transitions->len - first,
           sizeof (PsiTransition), by_prefixes);
}
