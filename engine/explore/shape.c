#include "explore/shape.h"

#include "base/limits.h"
#include "term/subst.h"

enum { MEMO_SHAPE, MEMO_RESIDUE };

const PsiList *
psi_numbered_names (PsiStore *store, const char *stem, guint count)
{
  g_autofree const PsiName **names = g_new (const PsiName *, count);

  for (guint i = 0; i < count; i++)
    names[i] = psi_name_numbered (store, stem, i);
  return psi_list (store, names, count);
}

const PsiList *
psi_shape_parameters (PsiStore *store, guint count)
{
  return psi_numbered_names (store, "%p", count);
}

static PsiShape *
add_shape (PsiShapes *shapes, const PsiProc *proc, guint arity)
{
  PsiShape *shape = psi_arena_new (&shapes->memo.arena, PsiShape, 1);

  shape->id = (guint32) shapes->by_id.len;
  shape->proc = proc;
  shape->arity = arity;
  shape->rigid = TRUE;
  shape->hints = psi_arena_new (&shapes->memo.arena, const PsiName *, arity);
  *psi_vector_push (&shapes->by_id) = shape;
  return shape;
}

void
psi_shapes_init (PsiShapes *shapes, const PsiCalculus *calculus)
{
  PsiStore *store = calculus->store;

  *shapes = (PsiShapes){ store, psi_canon_new (store, PSI_CANONICAL_DEFAULT),
                         calculus->links_are_equality };
  for (guint i = 0; i < calculus->predicates->len; i++)
    shapes->has_toggles |=
        g_array_index (calculus->predicates, PsiPredicate, i).symbol->kind == PSI_SYMBOL_TOGGLE;
  add_shape (shapes,
             psi_proc_output (store, psi_name (store, "%new"), psi_shape_parameters (store, 1),
                              psi_proc_nil (store), PSI_NO_SPAN),
             1);
}

void
psi_shapes_clear (PsiShapes *shapes)
{
  for (gsize i = 0; i < shapes->by_id.len; i++)
    psi_active_free (shapes->by_id.items[i]->active);
  psi_vector_clear (&shapes->by_id);
  psi_memo_clear (&shapes->memo);
  psi_canon_free (shapes->canon);
}

typedef struct {
  PsiShapes *shapes;
  PsiArena *arena;
  PsiBudget *budget;
  const PsiShape *parent;
  const PsiName *const *more_hints;
  const PsiList *given;
  GHashTable *slots; /* names to their slot, plus one */
  GArray *parts;
} Splitter;

static guint
slot_of (const Splitter *splitter, const PsiName *name)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (splitter->slots, name)) - 1;
}

static const PsiName *
hint_for (const Splitter *splitter, const PsiName *name)
{
  guint slot = slot_of (splitter, name);
  const PsiShape *parent = splitter->parent;

  if (slot >= splitter->given->n)
    return name;
  if (parent == NULL)
    return NULL;
  return slot < parent->arity ? parent->hints[slot] : splitter->more_hints[slot - parent->arity];
}

/* The atom as the user would know it, unless it has free names that its canonical form lacks. */
static const PsiProc *
representative (Splitter *splitter, const PsiProc *written, const PsiProc *form,
                const PsiList *order)
{
  PsiStore *store = splitter->shapes->store;
  gboolean may_differ = written->kind == PSI_PROC_CALL || splitter->shapes->has_toggles;
  guint n_names = may_differ ? psi_proc_names (store, form)->n + order->n : 0;

  while (written->kind == PSI_PROC_CALL && psi_term_names (store, written->terms)->n != n_names)
    written = written->children[0];

  const PsiProc *proc =
      psi_proc_subst (store, written, order, psi_shape_parameters (store, order->n));
  if (!splitter->shapes->has_toggles || psi_proc_names (store, proc)->n == n_names)
    return proc;
  proc = psi_canon_form (splitter->shapes->canon, proc, splitter->budget);
  return proc != NULL ? psi_canon_readable (store, proc) : NULL;
}

static PsiShape *
make_shape (Splitter *splitter, const PsiProc *written, const PsiProc *form, const PsiList *order)
{
  const PsiProc *proc = representative (splitter, written, form, order);

  if (proc == NULL)
    return NULL;

  PsiShape *shape = add_shape (splitter->shapes, proc, order->n);
  shape->form = form;
  shape->fact = proc->kind == PSI_PROC_ASSERT ? proc->terms->items[0] : NULL;
  shape->rank = splitter->parent != NULL ? splitter->parent->rank : splitter->parts->len;
  for (guint i = 0; i < order->n; i++)
    shape->hints[i] = hint_for (splitter, order->items[i]);
  return shape;
}

static const PsiList *
names_with_slots (const Splitter *splitter, const PsiList *names)
{
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();

  for (guint i = 0; i < names->n; i++)
    if (g_hash_table_contains (splitter->slots, names->items[i]))
      g_ptr_array_add (chosen, psi_unconst (names->items[i]));
  return psi_list_from_array (splitter->shapes->store, chosen);
}

G_GNUC_NO_INLINE static gboolean
add_part (Splitter *splitter, const PsiProc *written)
{
  PsiShapes *shapes = splitter->shapes;
  const PsiList *order;
  gboolean rigid;
  const PsiList *abstracted =
      g_hash_table_size (splitter->slots) == 0
          ? NULL
          : names_with_slots (splitter, psi_proc_names (shapes->store, written));
  const PsiProc *form =
      psi_canon_abstract (shapes->canon, written, abstracted, &order, &rigid, splitter->budget);

  if (form == NULL)
    return FALSE;

  gpointer *known = psi_memo_slot (&shapes->memo, MEMO_SHAPE, form, NULL, NULL);
  if (*known == NULL && (*known = make_shape (splitter, written, form, order)) == NULL)
    return FALSE;

  PsiResidueAtom part = { *known, psi_arena_new (splitter->arena, guint, order->n) };
  part.shape->rigid = rigid;
  for (guint i = 0; i < order->n; i++)
    part.slots[i] = slot_of (splitter, order->items[i]);
  g_array_append_val (splitter->parts, part);
  return psi_budget_spend (
      splitter->budget,
      200 + (shapes->has_toggles && form->names == NULL ? 30 * (guint64) form->size : 0));
}

static gboolean
add_processes (Splitter *splitter, const PsiProc *written)
{
  const PsiProc *proc = psi_proc_unfold (splitter->shapes->store, written);

  if (proc->kind == PSI_PROC_NIL || proc->kind == PSI_PROC_ASSERT)
    return TRUE;
  if (proc->kind != PSI_PROC_PAR && proc->kind != PSI_PROC_NEW)
    return add_part (splitter, written);
  for (guint i = 0; i < proc->n; i++)
    if (!add_processes (splitter, proc->children[i]))
      return FALSE;
  return TRUE;
}

/* Returns those that need no parameters. */
static const PsiAssertion *
add_facts (Splitter *splitter, const PsiAssertion *facts)
{
  PsiStore *store = splitter->shapes->store;
  g_autoptr (GPtrArray) ground = g_ptr_array_new ();

  for (guint i = 0; i < facts->n; i++) {
    if (names_with_slots (splitter, psi_term_names (store, facts->items[i]))->n == 0)
      g_ptr_array_add (ground, psi_unconst (facts->items[i]));
    else if (!add_part (
                 splitter,
                 psi_proc_assert (store, psi_assertion (store, &facts->items[i], 1), PSI_NO_SPAN)))
      return NULL;
  }
  return psi_assertion (store, (const PsiTerm *const *) ground->pdata, ground->len);
}

static const PsiResidue *
split (Splitter *splitter, const PsiProc *proc)
{
  PsiStore *store = splitter->shapes->store;
  const PsiProc *opened = psi_proc_open (store, proc, NULL);
  g_autoptr (GHashTable) slots = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (PsiResidueAtom));

  if (opened == NULL) {
    psi_budget_stop (splitter->budget, PSI_STOP_SIZE);
    return NULL;
  }

  PsiFrame frame = psi_frame_of (store, opened);
  const PsiList *named = psi_list_concat (store, splitter->given, frame.binders);
  for (guint i = 0; i < named->n; i++)
    g_hash_table_insert (slots, psi_unconst (named->items[i]), GUINT_TO_POINTER (i + 1));
  splitter->slots = slots;
  splitter->parts = parts;

  const PsiAssertion *ground =
      add_processes (splitter, opened) ? add_facts (splitter, frame.assertion) : NULL;
  if (ground == NULL)
    return NULL;

  PsiResidue *residue = psi_arena_new (splitter->arena, PsiResidue, 1);
  *residue = (PsiResidue){
    frame.binders->n, parts->len, 0,
    psi_arena_copy (splitter->arena, parts->data, parts->len * sizeof (PsiResidueAtom)), ground
  };
  for (guint i = 0; i < parts->len; i++)
    residue->n_arguments += residue->parts[i].shape->arity;
  return residue;
}

const PsiResidue *
psi_shapes_split (PsiShapes *shapes, const PsiProc *proc, const PsiList *given, PsiArena *arena,
                  PsiBudget *budget)
{
  return split (&(Splitter){ shapes, arena, budget, .given = given }, proc);
}

/* The names in term that are bound above either offer; second may be NULL. */
static const PsiList *
bound_above (PsiStore *store, const PsiTerm *term, const PsiOffer *first, const PsiOffer *second)
{
  const PsiList *names = psi_term_names (store, term);
  g_autoptr (GPtrArray) bound = g_ptr_array_new ();

  for (guint i = 0; i < names->n; i++)
    if (psi_place_binder (first->place, names->items[i]) != NULL ||
        (second != NULL && psi_place_binder (second->place, names->items[i]) != NULL))
      g_ptr_array_add (bound, psi_unconst (names->items[i]));
  return psi_list_from_array (store, bound);
}

static void
rename_bound (PsiStore *store, PsiShapeOffer *described, const PsiOffer *offer)
{
  const PsiTerm *parts[] = { described->terms, described->guards, described->subject };
  const PsiList *all = psi_list (store, parts, described->subject != NULL ? 3 : 2);
  const PsiList *bound = bound_above (store, all, offer, described->partner);

  all = psi_term_subst (
      store, all, bound,
      psi_numbered_names (store, described->kind == PSI_PROC_INPUT ? "%i" : "%o", bound->n));
  described->terms = all->items[0];
  described->guards = all->items[1];
  described->subject = all->n > 2 ? all->items[2] : NULL;
}

static PsiShapeOffer
describe_prefix (PsiStore *store, const PsiOffer *offer)
{
  const PsiProc *prefix = offer->place->proc;
  const PsiList *variables = psi_numbered_names (store, "%v", prefix->binders->n);
  PsiShapeOffer described = {
    prefix->kind,
    prefix->subject,
    psi_term_subst (store, prefix->terms, prefix->binders, variables),
    variables,
    offer->guards,
    prefix->kind == PSI_PROC_OUTPUT ? psi_offer_extruded (store, offer, NULL)
                                    : psi_list_empty (store),
    offer->index,
  };

  rename_bound (store, &described, offer);
  return described;
}

static const PsiList *
received (PsiStore *store, const PsiOffer *output, const PsiOffer *input)
{
  const PsiProc *receiver = input->place->proc;

  return psi_term_match (store, receiver->terms, receiver->binders, output->place->proc->terms);
}

static void
describe_communication (PsiShapes *shapes, const PsiOffer *output, const PsiOffer *input,
                        GArray *offers)
{
  PsiStore *store = shapes->store;
  const PsiTerm *from = output->place->proc->subject;
  const PsiTerm *to = input->place->proc->subject;
  const PsiList *none = psi_list_empty (store);

  if ((shapes->links_are_equality && from != to) || !psi_offers_in_parallel (output, input) ||
      received (store, output, input) == NULL)
    return;

  const PsiList *guards = psi_list_concat (store, output->guards, input->guards);
  if (!shapes->links_are_equality)
    guards =
        psi_list_concat (store, guards, psi_list_of (store, psi_condition_link (store, from, to)));

  PsiShapeOffer described = { PSI_PROC_TAU, NULL, none, none, guards, none, output->index, input };
  rename_bound (store, &described, output);
  g_array_append_val (offers, described);
}

static gboolean
has_parallel_above (const PsiPlace *place)
{
  while (place != NULL && place->proc->kind != PSI_PROC_PAR)
    place = place->parent;
  return place != NULL;
}

gboolean
psi_shape_find_offers (PsiShapes *shapes, PsiShape *shape, PsiBudget *budget)
{
  if (shape->active != NULL)
    return TRUE;

  g_autoptr (PsiActive) active = psi_active_new (shapes->store, shape->proc, NULL, budget);
  g_autoptr (GArray) offers = g_array_new (FALSE, FALSE, sizeof (PsiShapeOffer));
  for (guint i = 0; active != NULL && i < active->n_offers; i++) {
    const PsiOffer *offer = &active->offers[i];

    if (offer->second_copy_of == NULL) {
      PsiShapeOffer described = describe_prefix (shapes->store, offer);

      g_array_append_val (offers, described);
    }
    if (offer->place->proc->kind != PSI_PROC_OUTPUT || !has_parallel_above (offer->place))
      continue;
    for (guint j = 0; j < active->n_offers; j++)
      if (active->offers[j].place->proc->kind == PSI_PROC_INPUT)
        describe_communication (shapes, offer, &active->offers[j], offers);
    if (offers->len > PSI_MAX_TRANSITIONS)
      psi_budget_stop (budget, PSI_STOP_TRANSITIONS);
    if (!psi_budget_spend (budget, (guint64) active->n_offers * (4 + offer->place->depth / 4)))
      return FALSE;
  }
  if (active == NULL || !psi_budget_spend (budget, 200 * (guint64) offers->len))
    return FALSE;

  shape->n_offers = offers->len;
  shape->offers =
      psi_arena_copy (&shapes->memo.arena, offers->data, offers->len * sizeof (PsiShapeOffer));
  shape->active = g_steal_pointer (&active);
  return TRUE;
}

static const PsiProc *
fire (PsiStore *store, const PsiShape *shape, const PsiShapeOffer *described, const PsiList *values,
      const PsiList *given, PsiBudget *budget)
{
  const PsiOffer *offer = &shape->active->offers[described->offer];

  if (described->partner != NULL)
    return psi_offers_communicate (store, offer, described->partner,
                                   received (store, offer, described->partner));
  if (described->kind != PSI_PROC_INPUT)
    return psi_proc_subst (store, psi_offer_fire (store, offer, NULL, NULL), described->sent,
                           psi_list (store, given->items + shape->arity, described->sent->n));
  if (bound_above (store, values, offer, NULL)->n == 0)
    return psi_offer_fire (store, offer, values, NULL);

  /* A received name is spelled like one of the shape's binders. */
  g_autoptr (PsiActive) apart = psi_active_new (store, shape->proc, values, budget);
  return apart != NULL ? psi_offer_fire (store, &apart->offers[described->offer], values, NULL)
                       : NULL;
}

const PsiResidue *
psi_shape_fire (PsiShapes *shapes, const PsiShape *shape, const PsiShapeOffer *offer,
                const PsiList *values, guint n_more, const PsiName *const *hints, PsiBudget *budget)
{
  gpointer *known = psi_memo_slot (&shapes->memo, MEMO_RESIDUE, offer, values, NULL);

  if (*known != NULL)
    return *known;

  const PsiList *given = psi_shape_parameters (shapes->store, shape->arity + n_more);
  const PsiProc *target = fire (shapes->store, shape, offer, values, given, budget);
  if (target != NULL && psi_budget_spend (budget, 500))
    *known = psi_unconst (
        split (&(Splitter){ shapes, &shapes->memo.arena, budget, shape, hints, given }, target));
  return *known;
}
