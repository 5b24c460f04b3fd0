#include "semantics/active.h"

#include "base/arena.h"
#include "base/limits.h"
#include "semantics/opener.h"
#include "term/subst.h"

typedef struct {
  PsiActive active;
  PsiArena places;
  GArray *offers;
} Active;

typedef struct {
  Active *result;
  PsiOpener opener;
  const PsiList *guards;
  const PsiPlace *second_copy_of;
  guint n_places;
} Walk;

static gboolean visit (Walk *walk, const PsiPlace *place);

static const PsiPlace *
add_place (Walk *walk, const PsiPlace *parent, guint index, const PsiProc *written)
{
  PsiPlace *place = psi_arena_new (&walk->result->places, PsiPlace, 1);

  *place = (PsiPlace){ parent, index, parent != NULL ? parent->depth + 1 : 0, written,
                       psi_proc_unfold (walk->opener.store, written) };
  return place;
}

G_GNUC_NO_INLINE static const PsiList *
add_guard (PsiStore *store, const PsiList *guards, const PsiList *guard)
{
  for (guint i = 0; i < guard->n; i++)
    if (guard->items[i] != psi_condition_true (store))
      guards = psi_list_concat (store, guards, psi_list_of (store, guard->items[i]));
  return guards;
}

static gboolean
visit_case (Walk *walk, const PsiPlace *place)
{
  const PsiList *guards = walk->guards;

  for (guint i = 0; i < place->proc->n; i++) {
    const PsiProc *branch = psi_opener_open (&walk->opener, place->proc->children[i], place->depth);

    walk->guards = add_guard (walk->opener.store, guards, place->proc->terms->items[i]);
    if (branch == NULL || !visit (walk, add_place (walk, place, i, branch)))
      return FALSE;
  }
  walk->guards = guards;
  return TRUE;
}

/* A second copy acts once, so nothing inside it needs a second copy of its own. */
static gboolean
visit_replication (Walk *walk, const PsiPlace *place)
{
  const PsiProc *copy = psi_opener_open (&walk->opener, place->proc->children[0], place->depth);

  if (copy == NULL)
    return FALSE;

  const PsiPlace *both =
      add_place (walk, place, 0, psi_proc_par (walk->opener.store, copy, place->written));
  if (!visit (walk, add_place (walk, both, 0, copy)))
    return FALSE;
  if (walk->second_copy_of != NULL)
    return TRUE;

  walk->second_copy_of = both;
  gboolean fits = visit (walk, add_place (walk, both, 1, place->written));
  walk->second_copy_of = NULL;
  return fits;
}

G_GNUC_NO_INLINE static void
add_offer (Walk *walk, const PsiPlace *place)
{
  PsiOffer offer = { place, walk->result->offers->len, walk->guards, walk->second_copy_of };

  g_array_append_val (walk->result->offers, offer);
}

static gboolean
visit (Walk *walk, const PsiPlace *place)
{
  if (++walk->n_places > PSI_MAX_ACTIVE || place->depth > PSI_MAX_PROC_DEPTH)
    return FALSE;
  if (place->proc->kind == PSI_PROC_CASE)
    return visit_case (walk, place);
  if (place->proc->kind == PSI_PROC_REP)
    return visit_replication (walk, place);
  if (psi_proc_is_prefix (place->proc)) {
    add_offer (walk, place);
    return TRUE;
  }
  for (guint i = 0; i < place->proc->n; i++)
    if (!visit (walk, add_place (walk, place, i, place->proc->children[i])))
      return FALSE;
  return TRUE;
}

PsiActive *
psi_active_new (PsiStore *store, const PsiProc *proc, const PsiTerm *avoid, PsiBudget *budget)
{
  Active *result = g_new0 (Active, 1);
  g_autoptr (PsiActive) active = &result->active;
  Walk walk = { result, .guards = psi_list_empty (store) };

  result->offers = g_array_new (FALSE, FALSE, sizeof (PsiOffer));
  active->store = store;
  psi_opener_init (&walk.opener, store, proc, avoid);
  active->source = psi_opener_open (&walk.opener, proc, 0);
  if (active->source != NULL)
    active->root = add_place (&walk, NULL, 0, active->source);

  gboolean fits = active->root != NULL && visit (&walk, active->root);
  psi_opener_clear (&walk.opener);
  if (!fits)
    psi_budget_stop (budget, PSI_STOP_SIZE);
  if (!psi_budget_spend (budget, 100 + 40 * (guint64) walk.n_places) || !fits)
    return NULL;

  active->frame = psi_frame_of (store, active->source);
  active->n_offers = result->offers->len;
  active->offers = (const PsiOffer *) result->offers->data;
  return g_steal_pointer (&active);
}

void
psi_active_free (PsiActive *active)
{
  Active *whole = (Active *) active;

  if (whole == NULL)
    return;
  g_array_unref (whole->offers);
  psi_arena_clear (&whole->places);
  g_free (whole);
}

const PsiPlace *
psi_place_meet (const PsiPlace *first, const PsiPlace *second)
{
  while (first != second) {
    if (first->depth > second->depth)
      first = first->parent;
    else
      second = second->parent;
  }
  return first;
}

static const PsiPlace *
binder_below (const PsiPlace *place, const PsiName *name, const PsiPlace *top)
{
  while (place != top && place->parent != NULL) {
    place = place->parent;
    if (place->proc->kind == PSI_PROC_NEW && place->proc->binders->items[0] == name)
      return place;
  }
  return NULL;
}

const PsiPlace *
psi_place_binder (const PsiPlace *place, const PsiName *name)
{
  return binder_below (place, name, NULL);
}

gboolean
psi_offers_in_parallel (const PsiOffer *first, const PsiOffer *second)
{
  const PsiPlace *meet = psi_place_meet (first->place, second->place);

  return meet->proc->kind == PSI_PROC_PAR &&
         (first->second_copy_of == NULL || first->second_copy_of == meet) &&
         (second->second_copy_of == NULL || second->second_copy_of == meet);
}

const PsiList *
psi_offer_extruded (PsiStore *store, const PsiOffer *output, const PsiPlace *top)
{
  const PsiList *names = psi_term_names (store, output->place->proc->terms);
  g_autoptr (GPtrArray) extruded = g_ptr_array_new ();

  for (guint i = 0; i < names->n; i++)
    if (binder_below (output->place, names->items[i], top) != NULL)
      g_ptr_array_add (extruded, psi_unconst (names->items[i]));
  return psi_list_from_array (store, extruded);
}

const PsiPlace *
psi_place_side (const PsiPlace *meet, const PsiPlace *below)
{
  while (below->parent != meet)
    below = below->parent;
  return below;
}

typedef struct {
  PsiStore *store;
  PsiArena *draft; /* if set, the operators on the way up are made here, and not in the store */
} Builder;

static const PsiProc *
with_child (const Builder *builder, const PsiProc *proc, guint index, const PsiProc *child)
{
  if (builder->draft == NULL)
    return psi_proc_with_child (builder->store, proc, index, child);

  PsiProc *copy = psi_arena_copy (builder->draft, proc, sizeof *proc + proc->n * sizeof (gpointer));
  copy->children[index] = child;
  return copy;
}

/* What top becomes when place becomes result. Restrictions of names in sent are opened. */
static const PsiProc *
carry_up (const Builder *builder, const PsiPlace *place, const PsiProc *result, const PsiList *sent,
          const PsiPlace *top)
{
  for (; place != top && place->parent != NULL; place = place->parent) {
    const PsiProc *above = place->parent->proc;

    if (above->kind == PSI_PROC_PAR ||
        (above->kind == PSI_PROC_NEW && !psi_term_has_name (sent, above->binders->items[0])))
      result = with_child (builder, above, place->index, result);
  }
  return result;
}

static const PsiProc *
fire (const Builder *builder, const PsiOffer *offer, const PsiList *values, const PsiPlace *top)
{
  const PsiProc *prefix = offer->place->proc;
  const PsiProc *next = prefix->children[0];
  const PsiList *sent =
      prefix->kind == PSI_PROC_OUTPUT ? prefix->terms : psi_list_empty (builder->store);

  if (prefix->kind == PSI_PROC_INPUT)
    next = psi_proc_subst (builder->store, next, prefix->binders, values);
  return carry_up (builder, offer->place, next, sent, top);
}

static const PsiProc *
rebind (const Builder *builder, const PsiOffer *output, const PsiList *extruded,
        const PsiProc *body)
{
  for (guint i = extruded->n; i-- > 0;)
    body =
        with_child (builder, psi_place_binder (output->place, extruded->items[i])->proc, 0, body);
  return body;
}

static const PsiProc *
communicate (const Builder *builder, const PsiOffer *output, const PsiOffer *input,
             const PsiList *values)
{
  const PsiPlace *meet = psi_place_meet (output->place, input->place);
  const PsiPlace *sender = psi_place_side (meet, output->place);
  const PsiPlace *receiver = psi_place_side (meet, input->place);
  const PsiProc *both = meet->proc;

  both = with_child (builder, both, sender->index, fire (builder, output, NULL, sender));
  both = with_child (builder, both, receiver->index, fire (builder, input, values, receiver));
  both = rebind (builder, output, psi_offer_extruded (builder->store, output, sender), both);
  return carry_up (builder, meet, both, psi_list_empty (builder->store), NULL);
}

const PsiProc *
psi_offer_fire (PsiStore *store, const PsiOffer *offer, const PsiList *values, const PsiPlace *top)
{
  return fire (&(Builder){ store }, offer, values, top);
}

const PsiProc *
psi_offer_rebind (PsiStore *store, const PsiOffer *output, const PsiList *extruded,
                  const PsiProc *body)
{
  return rebind (&(Builder){ store }, output, extruded, body);
}

const PsiProc *
psi_offers_communicate (PsiStore *store, const PsiOffer *output, const PsiOffer *input,
                        const PsiList *values)
{
  return communicate (&(Builder){ store }, output, input, values);
}

void
psi_offers_print_result (GString *out, PsiStore *store, const PsiOffer *offer,
                         const PsiOffer *input, const PsiList *values, const PsiList *new_names,
                         PsiPrintFlags flags)
{
  g_auto (PsiArena) draft = { 0 };
  Builder builder = { store, &draft };

  if (input != NULL) {
    psi_proc_print (out, communicate (&builder, offer, input, values), flags);
    return;
  }

  /* Renaming needs real processes, as far up as the extruded names are in scope. */
  const PsiList *extruded = new_names->n > 0 ? psi_offer_extruded (store, offer, NULL) : new_names;
  const PsiPlace *top = offer->place;
  for (guint i = 0; i < extruded->n; i++)
    top = psi_place_meet (top, psi_place_binder (offer->place, extruded->items[i]));

  const PsiProc *below =
      psi_proc_subst (store, psi_offer_fire (store, offer, values, top), extruded, new_names);
  psi_proc_print (out, carry_up (&builder, top, below, psi_list_empty (store), NULL), flags);
}
