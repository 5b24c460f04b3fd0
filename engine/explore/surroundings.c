#include "explore/surroundings.h"

#include "semantics/ranges.h"

/* A set of names that is gathered by stamping them, and found again by the sum of their hashes. */
static inline void
gather_name (PsiSpace *space, const PsiName *name, guint64 *hash)
{
  guint32 *stamp = psi_vector_at (&space->name_stamps, name->id);

  if (*stamp == space->name_stamp)
    return;
  *stamp = space->name_stamp;
  *hash += name->hash;
  *psi_vector_push (&space->terms) = name;
}

static inline void
gather_names (PsiSpace *space, const PsiList *names, guint64 *hash)
{
  for (guint i = 0; i < names->n; i++)
    gather_name (space, names->items[i], hash);
}

static gboolean
is_gathered (gconstpointer item, gconstpointer data)
{
  const PsiList *list = item;
  const PsiSpace *space = data;

  for (guint i = 0; i < list->n; i++)
    if (list->items[i]->id >= space->name_stamps.len ||
        space->name_stamps.items[list->items[i]->id] != space->name_stamp)
      return FALSE;
  return list->n == space->terms.len;
}

static const PsiAssertion *
ground_facts (const PsiSpace *space)
{
  return space->mixture.grounds.items[space->view.ground];
}

static const PsiList *
ground_names (PsiSpace *space)
{
  const PsiAssertion *ground = ground_facts (space);
  gpointer *known = psi_memo_slot (&space->cache.memo, PSI_MEMO_GROUND_NAMES, ground, NULL, NULL);

  if (*known == NULL)
    *known = psi_unconst (psi_term_names (space->context.store, ground));
  return *known;
}

const PsiName *
psi_space_new_name (PsiSpace *space, guint32 serial)
{
  const PsiName **name = psi_vector_at (&space->cache.new_names, serial);

  return *name != NULL ? *name : (*name = psi_name_new (space->context.store, serial));
}

static const PsiList *
names_with (PsiSpace *space, const PsiList *others)
{
  const PsiView *view = &space->view;
  guint64 hash = 0;

  if (++space->name_stamp == 0) {
    space->name_stamps.len = 0;
    space->name_stamp = 1;
  }
  space->terms.len = 0;
  gather_names (space, others, &hash);
  if (view->ground != 0)
    gather_names (space, ground_names (space), &hash);
  for (gsize i = 0; i < view->atoms.len; i++) {
    PsiShape *shape = view->atoms.items[i].shape;

    if (G_UNLIKELY (shape->names == NULL)) {
      shape->names = psi_proc_names (space->context.store, shape->form);
      space->mixture.ordering.work += 15 * (guint64) shape->names->n;
    }
    gather_names (space, shape->names, &hash);
  }
  for (gsize i = 0; i < view->args.len; i++)
    if (PSI_ARG_KIND (view->args.items[i]) == PSI_ARG_NEW)
      gather_name (space, psi_space_new_name (space, PSI_ARG_INDEX (view->args.items[i])), &hash);

  const PsiList *names = psi_table_find (&space->cache.known_lists, hash, is_gathered, space);
  if (names == NULL) {
    PsiStore *store = space->context.store;

    names = psi_list_union (store, psi_list (store, space->terms.items, space->terms.len), NULL);
    psi_table_add (&space->cache.known_lists, hash, psi_unconst (names));
  }
  return names;
}

const PsiList *
psi_space_known (PsiSpace *space)
{
  if (space->known == NULL)
    space->known = names_with (space, space->outside_names);
  return space->known;
}

const PsiList *
psi_space_free_names (PsiSpace *space)
{
  return names_with (space, psi_list_empty (space->context.store));
}

static const PsiList *
gathered_terms (PsiSpace *space)
{
  return psi_list (space->context.store, space->terms.items, (guint) space->terms.len);
}

static const PsiAssertion *
frame_facts (PsiSpace *space, const PsiList *atom_facts)
{
  PsiStore *store = space->context.store;

  return psi_assertion_compose (store, ground_facts (space),
                                psi_assertion (store, atom_facts->items, atom_facts->n));
}

static const PsiList *
atom_facts (PsiSpace *space)
{
  space->terms.len = 0;
  for (gsize i = 0; i < space->instances.len; i++)
    if (space->instances.items[i]->fact != NULL)
      *psi_vector_push (&space->terms) = space->instances.items[i]->fact;
  return gathered_terms (space);
}

static const PsiAssertion *
whole (PsiSpace *space, PsiBudget *budget)
{
  if (G_LIKELY (space->whole != NULL))
    return space->whole;

  const PsiList *facts = atom_facts (space);
  gpointer *known = psi_memo_slot (&space->cache.memo, PSI_MEMO_WHOLE, space->context.env,
                                   ground_facts (space), facts);
  if (*known == NULL) {
    const PsiAssertion *all = psi_assertion_compose (space->context.store, space->context.env,
                                                     frame_facts (space, facts));

    *known = psi_unconst (all->sorted);
    psi_budget_spend (budget, 50 + 20 * (guint64) all->n);
  }
  return space->whole = *known;
}

PsiTruth
psi_space_entails (PsiSpace *space, const PsiList *guards, PsiBudget *budget)
{
  const PsiAssertion *env = whole (space, budget);
  gpointer *known = psi_memo_slot (&space->cache.memo, PSI_MEMO_GUARDS, env, guards, NULL);

  if (*known == NULL) {
    PsiTruth holds = psi_calculus_entails_all (space->context.calculus, env, guards, budget);

    if (holds == PSI_UNKNOWN)
      return holds;
    *known = GUINT_TO_POINTER (holds + 1);
  }
  return GPOINTER_TO_UINT (*known) - 1;
}

/* Bits by subject id: first whether the link has been asked about, then whether it holds. */
typedef struct {
  guint n_words;
  guint64 words[];
} Links;

static Links *
widen (PsiCache *cache, const Links *old)
{
  guint n_words = MAX (cache->n_subjects / 64 + 1, old != NULL ? 2 * old->n_words : 0);
  Links *links =
      psi_arena_alloc (&cache->memo.arena, sizeof *links + 2 * n_words * sizeof (guint64));

  links->n_words = n_words;
  for (guint i = 0; old != NULL && i < old->n_words; i++) {
    links->words[i] = old->words[i];
    links->words[n_words + i] = old->words[old->n_words + i];
  }
  return links;
}

static gboolean
ask_links (PsiSpace *space, const PsiSubject *from, Links *links, PsiBudget *budget)
{
  g_autoptr (GPtrArray) linked = g_ptr_array_new ();
  guint next = 0;

  if (!psi_calculus_linked (space->context.calculus, space->whole, from->term, PSI_LINK_FROM,
                            gathered_terms (space), linked, budget))
    return FALSE;
  for (gsize i = 0; i < space->input_subjects.len; i++) {
    const PsiSubject *to = space->input_subjects.items[i];
    guint64 bit = G_GUINT64_CONSTANT (1) << to->id % 64;

    links->words[to->id / 64] |= bit;
    if (next < linked->len && linked->pdata[next] == to->term) {
      links->words[links->n_words + to->id / 64] |= bit;
      next++;
    }
  }
  return TRUE;
}

gboolean
psi_space_links (PsiSpace *space, const PsiSubject *from, const guint64 **linked, PsiBudget *budget)
{
  gpointer *known =
      psi_memo_slot (&space->cache.memo, PSI_MEMO_LINKS, whole (space, budget), from, NULL);
  Links *links = *known;

  if (links == NULL || links->n_words * 64 < space->cache.n_subjects)
    *known = links = widen (&space->cache, links);
  space->terms.len = 0;
  for (gsize i = 0; i < space->input_subjects.len; i++)
    if (!psi_bits_get (links->words, space->input_subjects.items[i]->id))
      *psi_vector_push (&space->terms) = space->input_subjects.items[i]->term;
  *linked = links->words + links->n_words;
  return (space->terms.len == 0 || ask_links (space, from, links, budget)) &&
         psi_budget_spend (budget, 2 + space->input_subjects.len / 4);
}

static const PsiList *
compound_subjects (PsiSpace *space)
{
  space->terms.len = 0;
  for (gsize i = 0; i < space->instances.len; i++) {
    const PsiInstance *instance = space->instances.items[i];

    for (const PsiAction *action = instance->actions;
         action < instance->actions + instance->n_actions; action++)
      if (action->subject != NULL && action->subject->term->kind != PSI_TERM_NAME)
        *psi_vector_push (&space->terms) = action->subject->term;
  }
  return gathered_terms (space);
}

/* Facts that cancel between the frame and the environment still count for the range. */
static const PsiList *
subject_range (PsiSpace *space, PsiBudget *budget)
{
  PsiStore *store = space->context.store;
  const PsiList *known = psi_space_known (space);
  const PsiList *facts = atom_facts (space);
  const PsiList *subjects = compound_subjects (space);
  const PsiTerm *sources[] = { space->context.env, ground_facts (space), facts };
  gpointer *range = psi_memo_slot (&space->cache.memo, PSI_MEMO_RANGE, known, subjects,
                                   psi_list (store, sources, G_N_ELEMENTS (sources)));

  space->representative |= psi_range_hides_subjects (space->context.calculus);
  if (*range == NULL)
    *range = psi_unconst (
        psi_range_subjects (&space->context, known, subjects, frame_facts (space, facts), budget));
  return *range;
}

static PsiLinkDirection
direction_of (const PsiAction *action)
{
  return action->kind == PSI_PROC_OUTPUT ? PSI_LINK_FROM : PSI_LINK_TO;
}

static const PsiList *
linked_among (PsiSpace *space, const PsiAction *action, const PsiList *candidates,
              PsiBudget *budget)
{
  const PsiAssertion *env = whole (space, budget);
  gpointer *known =
      psi_memo_slot (&space->cache.memo, PSI_MEMO_LABEL_SUBJECTS + direction_of (action), env,
                     candidates, action->subject);

  if (*known == NULL) {
    g_autoptr (GPtrArray) linked = g_ptr_array_new ();

    if (psi_calculus_linked (space->context.calculus, env, action->subject->term,
                             direction_of (action), candidates, linked, budget))
      *known = psi_unconst (psi_list_from_array (space->context.store, linked));
  }
  return *known;
}

const PsiList *
psi_space_label_subjects (PsiSpace *space, const PsiAction *action, PsiBudget *budget)
{
  if (space->range == NULL)
    space->range = subject_range (space, budget);
  return space->range != NULL ? linked_among (space, action, space->range, budget) : NULL;
}

PsiTruth
psi_space_reaches (PsiSpace *space, const PsiAction *action, const PsiTerm *subject,
                   PsiBudget *budget)
{
  if (space->shapes.links_are_equality)
    return action->subject->term == subject;

  const PsiList *linked =
      linked_among (space, action, psi_list_of (space->context.store, subject), budget);
  return linked == NULL ? PSI_UNKNOWN : linked->n > 0;
}
