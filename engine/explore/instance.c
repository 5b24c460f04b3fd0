#include "explore/instance.h"

#include "explore/surroundings.h"
#include "semantics/ranges.h"
#include "term/subst.h"

gsize
psi_cache_bytes (const PsiCache *cache)
{
  return psi_memo_bytes (&cache->memo) + psi_table_bytes (&cache->instances) +
         psi_table_bytes (&cache->known_lists);
}

void
psi_cache_clear (PsiCache *cache)
{
  psi_memo_clear (&cache->memo);
  psi_table_clear (&cache->instances);
  psi_table_clear (&cache->known_lists);
  psi_vector_clear (&cache->without_arguments);
  psi_vector_clear (&cache->new_names);
  cache->n_subjects = 0;
}

static PsiSubject *
subject_of (PsiCache *cache, const PsiTerm *term)
{
  gpointer *known = psi_memo_slot (&cache->memo, PSI_MEMO_SUBJECT, term, NULL, NULL);

  if (*known == NULL)
    *known = psi_arena_copy (&cache->memo.arena, &(PsiSubject){ term, cache->n_subjects++ },
                             sizeof (PsiSubject));
  return *known;
}

G_GNUC_NO_INLINE static PsiInstance *
make_instance (PsiSpace *space, const PsiAtom *atom, PsiBudget *budget)
{
  PsiStore *store = space->context.store;
  PsiArena *arena = &space->cache.memo.arena;
  PsiShape *shape = atom->shape;

  if (!psi_shape_find_offers (&space->shapes, shape, budget) ||
      !psi_budget_spend (budget, 50 + 40 * shape->arity + 100 * (guint64) shape->n_offers))
    return NULL;

  const PsiList *parameters = psi_shape_parameters (store, shape->arity);
  const PsiList *names = psi_atom_names (store, atom);
  PsiInstance *instance = psi_arena_new (arena, PsiInstance, 1);
  instance->atom =
      (PsiAtom){ shape, psi_arena_copy (arena, atom->args, names->n * sizeof (PsiArg)) };
  instance->fact =
      shape->fact != NULL ? psi_term_subst (store, shape->fact, parameters, names) : NULL;
  instance->n_actions = shape->n_offers;
  instance->actions = psi_arena_new (arena, PsiAction, shape->n_offers);

  for (guint i = 0; i < shape->n_offers; i++) {
    const PsiShapeOffer *offer = &shape->offers[i];
    PsiAction *action = &instance->actions[i];

    *action = (PsiAction){ offer->kind, psi_term_subst (store, offer->guards, parameters, names),
                           NULL,        psi_term_subst (store, offer->terms, parameters, names),
                           offer,       instance };
    if (offer->subject == NULL)
      continue;
    action->subject =
        subject_of (&space->cache, psi_term_subst (store, offer->subject, parameters, names));
    action->private_subject = psi_hidden_names (store, action->subject->term)->n > 0;
    action->same_labels = psi_hidden_names (store, action->terms)->n == 0;
  }
  return instance;
}

static gboolean
is_instance_of (gconstpointer instance, gconstpointer atom)
{
  return psi_atoms_equal (&((const PsiInstance *) instance)->atom, atom);
}

PsiInstance *
psi_instance_of (PsiSpace *space, const PsiAtom *atom, PsiBudget *budget)
{
  PsiCache *cache = &space->cache;

  if (atom->shape->arity == 0) {
    PsiInstance **known = psi_vector_at (&cache->without_arguments, atom->shape->id);

    return *known != NULL ? *known : (*known = make_instance (space, atom, budget));
  }

  guint64 hash = atom->shape->id;
  for (guint i = 0; i < atom->shape->arity; i++)
    hash = hash * 0x1000193U + atom->args[i];
  hash = psi_hash_mix (hash, 0);

  PsiInstance *instance = psi_table_find (&cache->instances, hash, is_instance_of, atom);
  if (instance == NULL && (instance = make_instance (space, atom, budget)) != NULL)
    psi_table_add (&cache->instances, hash, instance);
  return instance;
}

static PsiFiring *
new_firing (PsiSpace *space, guint n_more)
{
  PsiFiring *firing =
      psi_arena_alloc (&space->cache.memo.arena, sizeof *firing + n_more * sizeof (PsiArg));

  firing->n_more = n_more;
  return firing;
}

const PsiFiring *
psi_action_fire (PsiSpace *space, PsiAction *action, PsiBudget *budget)
{
  if (G_LIKELY (action->firing != NULL))
    return action->firing;

  const PsiList *sent = action->offer->sent;
  PsiFiring *firing = new_firing (space, sent->n);
  for (guint i = 0; i < sent->n; i++)
    firing->more[i] = PSI_ARG (PSI_ARG_SENT, i);
  firing->residue =
      psi_shape_fire (&space->shapes, action->instance->atom.shape, action->offer,
                      psi_list_empty (space->context.store), sent->n, sent->items, budget);
  action->firing = firing->residue != NULL ? firing : NULL;
  return action->firing;
}

static guint
position_of (const PsiAtom *atom, PsiArg arg)
{
  guint position = 0;

  while (position < atom->shape->arity && atom->args[position] != arg)
    position++;
  return position;
}

/* The shape receives the values with parameters for their private and new names. */
static const PsiFiring *
receive_values (PsiSpace *space, const PsiAction *input, const PsiList *values,
                const PsiAction *sender, PsiBudget *budget)
{
  PsiStore *store = space->context.store;
  const PsiAtom *atom = &input->instance->atom;
  const PsiList *names = psi_term_names (store, values);
  g_autofree const PsiName **parameters = g_new (const PsiName *, 2 * names->n + 1);
  const PsiName **hints = parameters + names->n;
  PsiFiring *firing = new_firing (space, names->n);
  guint n_more = 0;

  for (guint i = 0; i < names->n; i++) {
    PsiArg arg;

    parameters[i] = names->items[i];
    if (!psi_arg_of_name (names->items[i], &arg))
      continue;

    guint position = position_of (atom, arg);
    if (position == atom->shape->arity) {
      position += n_more;
      hints[n_more] = PSI_ARG_KIND (arg) == PSI_ARG_SENT
                          ? sender->offer->sent->items[PSI_ARG_INDEX (arg)]
                          : psi_view_hint (&space->view, arg);
      firing->more[n_more++] = arg;
    }
    parameters[i] = psi_name_numbered (store, "%p", position);
  }

  const PsiList *abstracted =
      psi_term_subst (store, values, names, psi_list (store, parameters, names->n));
  firing->n_more = n_more;
  firing->residue =
      psi_shape_fire (&space->shapes, atom->shape, input->offer, abstracted, n_more, hints, budget);
  return firing->residue != NULL && psi_budget_spend (budget, 100 + 2 * (guint64) values->size)
             ? firing
             : NULL;
}

const PsiFiring *
psi_action_receive (PsiSpace *space, PsiAction *input, const PsiList *message,
                    const PsiAction *sender, PsiBudget *budget)
{
  if (input->offer->variables->n == 0)
    return message == input->terms ? psi_action_fire (space, input, budget) : NULL;
  if (message->n != input->terms->n)
    return NULL;

  /* The input itself stands for "no match". */
  gpointer *known = psi_memo_slot (&space->cache.memo, PSI_MEMO_RECEIPT, input, message, NULL);
  if (*known == NULL) {
    const PsiList *values =
        psi_term_match (space->context.store, input->terms, input->offer->variables, message);

    *known = values != NULL ? psi_unconst (receive_values (space, input, values, sender, budget))
                            : input;
  }
  return *known != input ? *known : NULL;
}

static PsiArg *
as_arguments (PsiSpace *space, const PsiList *names)
{
  PsiArg *args = psi_arena_new (&space->cache.memo.arena, PsiArg, names->n);

  for (guint i = 0; i < names->n; i++)
    psi_arg_of_name (names->items[i], &args[i]);
  return args;
}

static PsiVisible
output_move (PsiSpace *space, PsiAction *output, const PsiLabel *label, const PsiList *extruded,
             PsiBudget *budget)
{
  PsiVisible move = { psi_space_label_id (space, label), psi_action_fire (space, output, budget),
                      extruded->n };

  if (extruded->n > 0) {
    move.extruded = as_arguments (space, extruded);
    move.new_names = as_arguments (space, label->binders);
  }
  return move;
}

static PsiVisibles *
new_visibles (PsiSpace *space, guint n)
{
  PsiVisibles *visibles =
      psi_arena_alloc (&space->cache.memo.arena, sizeof *visibles + n * sizeof (PsiVisible));

  visibles->n = n;
  return visibles;
}

static PsiVisibles *
list_inputs (PsiSpace *space, PsiAction *input, const PsiList *known, const PsiTerm *subject,
             PsiBudget *budget)
{
  PsiStore *store = space->context.store;
  const PsiList *variables = input->offer->variables;
  g_autoptr (GPtrArray) instances = g_ptr_array_new ();

  if (!psi_range_values (&space->context, known, subject, variables, input->terms, instances,
                         budget))
    return NULL;

  PsiVisibles *visibles = new_visibles (space, instances->len);
  for (guint i = 0; i < instances->len; i++) {
    PsiLabel label = { PSI_LABEL_INPUT, subject, psi_list_empty (store),
                       psi_term_subst (store, input->terms, variables, instances->pdata[i]) };

    visibles->items[i].label = psi_space_label_id (space, &label);
    visibles->items[i].firing = psi_action_receive (space, input, label.objects, NULL, budget);
    if (visibles->items[i].firing == NULL || !psi_budget_spend (budget, 20))
      return NULL;
  }
  return visibles;
}

/* These are all that matter to an action that has the same labels in every state. */
static const PsiList *
names_used_by (PsiStore *store, const PsiAction *action)
{
  return psi_list_union (store, psi_term_names (store, action->subject->term),
                         psi_term_names (store, action->terms));
}

const PsiVisibles *
psi_action_visibles (PsiSpace *space, PsiAction *action, const PsiTerm *subject, PsiBudget *budget)
{
  const PsiList *known = action->same_labels ? NULL : psi_space_known (space);
  gpointer *listed = psi_memo_slot (&space->cache.memo, PSI_MEMO_VISIBLES, action, known, subject);

  if (*listed != NULL)
    return *listed;
  if (known == NULL)
    known = space->known != NULL ? space->known : names_used_by (space->context.store, action);
  space->representative |=
      action->offer->variables->n > 0 || !psi_range_knows (known, subject, NULL);
  if (action->kind == PSI_PROC_INPUT)
    return *listed = list_inputs (space, action, known, subject, budget);

  const PsiList *extruded;
  PsiLabel label =
      psi_range_output (space->context.store, known, subject, action->terms, &extruded);
  PsiVisibles *visibles = new_visibles (space, 1);
  visibles->items[0] = output_move (space, action, &label, extruded, budget);
  return *listed = visibles->items[0].firing != NULL ? visibles : NULL;
}

gboolean
psi_action_answer (PsiSpace *space, PsiAction *action, const PsiLabel *label, PsiVisible *answer,
                   PsiBudget *budget)
{
  PsiStore *store = space->context.store;

  *answer = (PsiVisible){ 0 };
  if (action->kind == PSI_PROC_INPUT) {
    answer->label = psi_space_label_id (space, label);
    answer->firing = psi_action_receive (space, action, label->objects, NULL, budget);
  } else if (action->same_labels == (label->binders->n == 0)) {
    const PsiList *extruded =
        action->same_labels ? label->binders : psi_hidden_names (store, action->terms);

    if (extruded->n == label->binders->n &&
        psi_term_subst (store, action->terms, extruded, label->binders) == label->objects)
      *answer = output_move (space, action, label, extruded, budget);
  }
  return answer->firing != NULL;
}
