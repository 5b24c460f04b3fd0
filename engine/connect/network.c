#include "connect/network.h"

#include "calculus/choice.h"

PsiSituation *
psi_situation_new (PsiModel *model, const PsiContext *context, const PsiProc *proc,
                   PsiBudget *budget)
{
  PsiStore *store = context->store;
  const PsiList *outside =
      psi_list_union (store, psi_term_names (store, context->env), context->also_known);
  PsiActive *active = psi_active_new (store, proc, outside, budget);
  if (active == NULL)
    return NULL;

  PsiSituation *situation = g_atomic_rc_box_new0 (PsiSituation);
  situation->model = psi_model_ref (model);
  situation->context = *context;
  situation->given = proc;
  situation->active = active;
  situation->whole = psi_assertion_compose (store, context->env, active->frame.assertion);
  situation->known = psi_list_union (store, psi_proc_names (store, active->source), outside);
  situation->names = psi_list_concat (store, situation->known, active->frame.binders);
  situation->restrictions = g_ptr_array_new ();
  situation->assertions = g_ptr_array_new ();
  psi_frame_parts (active->source, situation->restrictions, situation->assertions);
  return situation;
}

PsiSituation *
psi_situation_ref (PsiSituation *situation)
{
  return g_atomic_rc_box_acquire (situation);
}

static void
situation_clear (gpointer data)
{
  PsiSituation *situation = data;

  g_ptr_array_unref (situation->restrictions);
  g_ptr_array_unref (situation->assertions);
  psi_active_free (situation->active);
  psi_model_unref (situation->model);
}

void
psi_situation_unref (PsiSituation *situation)
{
  g_atomic_rc_box_release_full (situation, situation_clear);
}

static guint
count_names_among (const PsiList *names, const PsiList *among)
{
  guint count = 0;

  for (guint i = 0; i < names->n; i++)
    count += psi_list_index (among, names->items[i]) >= 0;
  return count;
}

gboolean
psi_situation_is_private (const PsiSituation *situation, const PsiTerm *term)
{
  return count_names_among (psi_term_names (situation->context.store, term),
                            situation->active->frame.binders) > 0;
}

gboolean
psi_situation_can_mention (const PsiSituation *situation, const PsiTerm *term)
{
  const PsiList *names = psi_term_names (situation->context.store, term);

  return count_names_among (names, situation->names) == names->n;
}

const PsiProc *
psi_situation_restriction (const PsiSituation *situation, const PsiName *name)
{
  for (guint i = 0; i < situation->restrictions->len; i++) {
    const PsiProc *restriction = situation->restrictions->pdata[i];

    if (restriction->binders->items[0] == name)
      return restriction;
  }
  return NULL;
}

gboolean
psi_situation_origins (const PsiSituation *situation, const PsiTerm *fact, GPtrArray *assertions)
{
  for (guint i = 0; i < situation->assertions->len; i++) {
    const PsiProc *assertion = situation->assertions->pdata[i];

    if (psi_list_index (assertion->terms, fact) >= 0)
      g_ptr_array_add (assertions, psi_unconst (assertion));
  }
  return psi_list_index (situation->context.env, fact) >= 0;
}

/* A second copy of a replication would only repeat the first's subjects. */
static const PsiTerm *
waiting_subject (const PsiOffer *offer)
{
  return offer->second_copy_of == NULL ? offer->place->proc->subject : NULL;
}

static const PsiList *
gather_terms (const PsiSituation *situation)
{
  PsiStore *store = situation->context.store;
  g_autoptr (GHashTable) others = g_hash_table_new (NULL, NULL);

  psi_term_collect_subterms (situation->context.constants, others);
  psi_term_collect_subterms (situation->whole, others);
  for (guint i = 0; i < situation->active->n_offers; i++) {
    const PsiTerm *subject = waiting_subject (&situation->active->offers[i]);

    if (subject != NULL) {
      psi_term_collect_subterms (psi_choice_untagged (subject), others);
      g_hash_table_add (others, psi_unconst (subject));
    }
  }
  for (guint i = 0; i < situation->names->n; i++)
    g_hash_table_remove (others, situation->names->items[i]);
  return psi_list_concat (store, situation->names, psi_list_from_set (store, others));
}

static void
add_role (GHashTable *roles, const PsiTerm *term, PsiRoles role)
{
  role |= GPOINTER_TO_UINT (g_hash_table_lookup (roles, term));
  g_hash_table_insert (roles, psi_unconst (term), GUINT_TO_POINTER (role));
}

static PsiRoles
role_of (GHashTable *roles, const PsiTerm *term)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (roles, term));
}

static void
assign_roles (PsiNetwork *network)
{
  const PsiSituation *situation = network->situation;
  const PsiList *terms = network->links->terms;
  g_autoptr (GHashTable) roles = g_hash_table_new (NULL, NULL);

  for (guint i = 0; situation->context.calculus->base != NULL && i < situation->whole->n; i++) {
    const PsiTerm *fact = situation->whole->items[i];

    if (fact->n == 1 && psi_term_is (fact, "off"))
      add_role (roles, fact->items[0], PSI_ROLE_TAG | PSI_ROLE_DISABLED);
  }
  for (guint i = 0; i < situation->active->n_offers; i++) {
    const PsiOffer *offer = &situation->active->offers[i];
    const PsiTerm *subject = waiting_subject (offer);

    if (subject == NULL)
      continue;
    add_role (roles, subject,
              offer->place->proc->kind == PSI_PROC_OUTPUT ? PSI_ROLE_SENDS : PSI_ROLE_RECEIVES);
    if (psi_choice_untagged (subject) != subject) {
      add_role (roles, subject->items[1], PSI_ROLE_TAG);
      add_role (roles, subject, role_of (roles, subject->items[1]) & PSI_ROLE_DISABLED);
    }
  }

  network->roles = g_new (PsiRoles, terms->n);
  for (guint i = 0; i < terms->n; i++) {
    PsiRoles role = role_of (roles, terms->items[i]);

    if ((role & PSI_ROLE_TAG) != 0 && (role & (PSI_ROLE_SENDS | PSI_ROLE_RECEIVES)) != 0)
      role &= ~(PSI_ROLE_TAG | PSI_ROLE_DISABLED);
    if (i >= situation->names->n && !psi_situation_can_mention (situation, terms->items[i]))
      role |= PSI_ROLE_PRIVATE | PSI_ROLE_INNER;
    else if (i >= situation->known->n && psi_situation_is_private (situation, terms->items[i]))
      role |= PSI_ROLE_PRIVATE;
    network->roles[i] = role;
  }
}

PsiNetwork *
psi_network_new (PsiSituation *situation, PsiBudget *budget)
{
  const PsiList *terms = gather_terms (situation);
  PsiLinks *links = psi_links_new (situation->context.calculus, situation->whole, terms, budget);
  if (links == NULL)
    return NULL;

  g_autoptr (PsiNetwork) network = g_atomic_rc_box_new0 (PsiNetwork);
  network->situation = psi_situation_ref (situation);
  network->links = links;
  /* Checking transitivity takes a pass over a row for each link. */
  if (!psi_budget_spend (budget, psi_links_count (links, terms->n) * links->words_per_row / 8))
    return NULL;
  assign_roles (network);
  for (PsiProperty property = 0; property < PSI_N_PROPERTIES; property++) {
    PsiWitness witness = psi_links_refute (links, situation->names->n, property);

    network->over_names[property] = witness;
    if (witness.terms[0] == NULL && terms->n > situation->names->n)
      witness = psi_links_refute (links, terms->n, property);
    network->over_terms[property] = witness;
  }
  return g_steal_pointer (&network);
}

PsiNetwork *
psi_network_ref (PsiNetwork *network)
{
  return g_atomic_rc_box_acquire (network);
}

static void
network_clear (gpointer data)
{
  PsiNetwork *network = data;

  g_free (network->roles);
  g_free (network->links);
  psi_situation_unref (network->situation);
}

void
psi_network_unref (PsiNetwork *network)
{
  g_atomic_rc_box_release_full (network, network_clear);
}

const PsiList *
psi_network_terms_with_role (const PsiNetwork *network, PsiRoles role)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  for (guint i = 0; i < network->links->terms->n; i++)
    if ((network->roles[i] & role) != 0)
      g_ptr_array_add (terms, psi_unconst (network->links->terms->items[i]));
  return psi_list_from_array (network->situation->context.store, terms);
}

gboolean
psi_network_is_classical (const PsiNetwork *network)
{
  return network->over_terms[PSI_SYMMETRIC].terms[0] == NULL &&
         network->over_terms[PSI_TRANSITIVE].terms[0] == NULL;
}
