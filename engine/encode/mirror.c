#include "encode/mirror.h"

#include "term/subst.h"

static PsiContext
context_like (const PsiStep *source, PsiCalculus *calculus)
{
  PsiContext context = source->context;

  context.calculus = calculus;
  return context;
}

PsiStep *
psi_mirror_step (const PsiStep *source, PsiCalculus *calculus, const PsiProc *encoded,
                 PsiBudget *budget)
{
  PsiContext context = context_like (source, calculus);

  return psi_step_new (&context, encoded, budget);
}

static gboolean
is_dead (const PsiStep *encoded, const PsiOffer *offer)
{
  const PsiTerm *subject = offer->place->proc->subject;
  const PsiSymbol *off = psi_calculus_predicate (encoded->context.calculus, "off", 1)->symbol;

  return subject != NULL && psi_term_is (subject, "@") &&
         psi_list_index (encoded->whole,
                         psi_apply (encoded->context.store, off, &subject->items[1])) >= 0;
}

/* For each offer, its index in the source, or G_MAXUINT. The encoding keeps the order of prefixes,
 * so those that are alive are the source's, one for one. */
static guint *
source_offers (const PsiStep *encoded)
{
  guint n = encoded->active != NULL ? encoded->active->n_offers : 0;
  guint *offers = g_new (guint, n + 1);
  guint n_alive = 0;

  for (guint i = 0; i < n; i++)
    offers[i] = is_dead (encoded, &encoded->active->offers[i]) ? G_MAXUINT : n_alive++;
  return offers;
}

static gboolean
same_prefixes (const PsiTransition *source, const PsiTransition *encoded, const guint *offers)
{
  if (source->offer->index != offers[encoded->offer->index])
    return FALSE;
  if (source->partner == NULL || encoded->partner == NULL)
    return source->partner == encoded->partner;
  return source->partner->index == offers[encoded->partner->index];
}

static gboolean
source_lacks (const PsiStep *source, const PsiTransition *transition, const guint *offers,
              PsiBudget *budget)
{
  g_autoptr (PsiStep) step = NULL;

  if (transition->label.kind == PSI_LABEL_TAU)
    return TRUE;
  if (psi_budget_stopped (budget))
    return FALSE;
  step =
      psi_step_new_for_label (&source->context, source->active->source, &transition->label, budget);
  for (guint i = 0; i < step->transitions->len; i++)
    if (same_prefixes (psi_step_transition (step, i), transition, offers))
      return FALSE;
  return step->stop == PSI_STOP_NONE;
}

PsiContrast
psi_mirror_contrast (const PsiStep *source, const PsiStep *encoded, PsiBudget *budget)
{
  g_autofree guint *offers = source_offers (encoded);
  PsiContrast contrast = psi_contrast_steps (source, encoded, offers);

  for (guint i = 0; i < encoded->transitions->len; i++)
    if (contrast.counterparts[1][i] == PSI_ONLY_HERE &&
        !source_lacks (source, psi_step_transition (encoded, i), offers, budget))
      contrast.counterparts[1][i] = PSI_UNPAIRED;
  return contrast;
}

/* A new name such as _1 that is left in dead summands alone is new to the source again. It gets an
 * ordinary spelling, so that both sides go on choosing the same new names. */
static const PsiProc *
release_new_names (const PsiContext *context, const PsiProc *source, const PsiProc *encoded)
{
  PsiStore *store = context->store;
  const PsiList *kept =
      psi_list_union (store, psi_proc_names (store, source), psi_term_names (store, context->env));
  const PsiList *names = psi_list_union (store, psi_proc_names (store, encoded), kept);
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) spellings = g_ptr_array_new ();

  for (guint i = 0; i < names->n; i++)
    if (names->items[i]->serial == 0)
      psi_name_claim (store, names->items[i], taken);
  for (guint i = 0; i < names->n; i++) {
    const PsiName *name = names->items[i];

    if (name->serial != 0 && psi_list_index (kept, name) < 0)
      name = psi_name_claim (store, name, taken);
    g_ptr_array_add (spellings, psi_unconst (name));
  }
  return psi_proc_subst (store, encoded, names, psi_list_from_array (store, spellings));
}

const PsiProc *
psi_mirror_answer (const PsiStep *source, const PsiTransition *transition, PsiCalculus *calculus,
                   const PsiProc *encoded, PsiBudget *budget)
{
  PsiContext context = context_like (source, calculus);
  g_autoptr (PsiStep) step = psi_step_new_for_label (&context, encoded, &transition->label, budget);
  g_autofree guint *offers = source_offers (step);

  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *answer = psi_step_transition (step, i);

    if (same_prefixes (transition, answer, offers))
      return release_new_names (&context, psi_step_target (source, transition),
                                psi_step_target (step, answer));
  }
  return NULL;
}
