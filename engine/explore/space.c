#include "base/limits.h"
#include "explore/space-private.h"
#include "semantics/step.h"
#include "term/alpha.h"
#include "term/subst.h"

#define MAX_CACHE_BYTES ((gsize) 192 << 20)
#define MAX_SUCCESSOR_BYTES ((gsize) 400 << 20)

enum { MEMO_RENAMING, MEMO_LABEL };

/* The limits report through a budget, so there must be one. */
#define ENSURE_BUDGET(budget)                                                                      \
  PsiBudget unlimited = { 0 };                                                                     \
  (budget) = (budget) != NULL ? (budget) : &unlimited

static const PsiList *
new_names_among (PsiStore *store, const PsiList *sorted)
{
  guint first = sorted->n;

  while (first > 0 && sorted->items[first - 1]->serial != 0)
    first--;
  return psi_list (store, sorted->items + first, sorted->n - first);
}

PsiSpace *
psi_space_new (const PsiContext *context, PsiSpaceFlags flags)
{
  PsiSpace *space = g_new0 (PsiSpace, 1);
  PsiStore *store = psi_store_ref (context->store);
  PsiLabel tau = psi_label_tau (store);
  const PsiList *none = psi_list_empty (store);

  space->context = *context;
  psi_calculus_ref (context->calculus);
  psi_space_set_context (space, context->env, context->also_known, context->tau_only);
  psi_shapes_init (&space->shapes, context->calculus);
  psi_mixture_init (&space->mixture, &space->shapes,
                    (flags & PSI_SPACE_UP_TO_RENAMING) != 0
                        ? new_names_among (store, space->outside_names)
                        : NULL);
  space->origins = g_hash_table_new (NULL, NULL);
  space->labels = g_array_new (FALSE, FALSE, sizeof (PsiLabel));
  space->renamings = g_ptr_array_new ();
  psi_space_label_id (space, &tau);
  g_ptr_array_add (space->renamings,
                   psi_unconst (psi_list (store, (const PsiTerm *[]){ none, none }, 2)));
  return space;
}

void
psi_space_free (PsiSpace *space)
{
  if (space == NULL)
    return;
  psi_cache_clear (&space->cache);
  psi_mixture_clear (&space->mixture);
  psi_view_clear (&space->view);
  psi_shapes_clear (&space->shapes);
  psi_state_table_clear (&space->states);
  psi_memo_clear (&space->memo);
  g_hash_table_unref (space->origins);
  g_array_unref (space->labels);
  g_ptr_array_unref (space->renamings);
  psi_vector_clear (&space->instances);
  psi_vector_clear (&space->enabled);
  psi_vector_clear (&space->input_subjects);
  psi_vector_clear (&space->successors);
  psi_vector_clear (&space->successor_bytes);
  psi_vector_clear (&space->name_stamps);
  psi_vector_clear (&space->terms);
  psi_vector_clear (&space->distinct);
  psi_calculus_unref (space->context.calculus);
  psi_store_unref (space->context.store);
  g_free (space);
}

const PsiContext *
psi_space_context (const PsiSpace *space)
{
  return &space->context;
}

void
psi_space_set_context (PsiSpace *space, const PsiAssertion *env, const PsiList *also_known,
                       gboolean tau_only)
{
  PsiStore *store = space->context.store;
  gpointer *names =
      psi_memo_slot (&space->cache.memo, PSI_MEMO_OUTSIDE_NAMES, env, also_known, NULL);

  if (*names == NULL)
    *names = psi_unconst (psi_list_union (store, psi_term_names (store, env), also_known));
  space->outside_names = *names;
  space->context.env = env;
  space->context.also_known = also_known;
  space->context.tau_only = tau_only;
}

guint32
psi_space_n_states (const PsiSpace *space)
{
  return (guint32) space->states.offsets.len;
}

gsize
psi_space_bytes (const PsiSpace *space)
{
  return psi_state_table_bytes (&space->states) + psi_cache_bytes (&space->cache) +
         psi_memo_bytes (&space->memo) + psi_memo_bytes (&space->shapes.memo) +
         psi_memo_bytes (&space->mixture.memo) + psi_store_bytes (space->context.store);
}

gboolean
psi_space_lists_representatives (const PsiSpace *space)
{
  return space->representative;
}

PsiLabelId
psi_space_label_id (PsiSpace *space, const PsiLabel *label)
{
  gpointer *known = psi_memo_slot (&space->memo, MEMO_LABEL + label->kind, label->subject,
                                   label->binders, label->objects);

  if (*known == NULL) {
    g_array_append_val (space->labels, *label);
    *known = GUINT_TO_POINTER (space->labels->len);
  }
  return GPOINTER_TO_UINT (*known) - 1;
}

PsiLabel
psi_space_label (const PsiSpace *space, PsiLabelId label)
{
  return g_array_index (space->labels, PsiLabel, label);
}

void
psi_space_renaming (const PsiSpace *space, guint32 renaming, const PsiList **names,
                    const PsiList **values)
{
  const PsiList *both = space->renamings->pdata[renaming];

  *names = both->items[0];
  *values = both->items[1];
}

static const PsiList *
describe_renaming (PsiSpace *space)
{
  PsiStore *store = space->context.store;
  const PsiIndices *old = &space->mixture.old_serials;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autoptr (GPtrArray) values = g_ptr_array_new ();

  for (guint i = 0, serial = 0; i < old->len; i++) {
    serial = psi_serial_after (serial, space->mixture.fixed);
    if (old->items[i] != serial) {
      g_ptr_array_add (names, psi_unconst (psi_name_new (store, old->items[i])));
      g_ptr_array_add (values, psi_unconst (psi_name_new (store, serial)));
    }
  }
  return psi_list (store,
                   (const PsiTerm *[]){ psi_list_from_array (store, names),
                                        psi_list_from_array (store, values) },
                   2);
}

static guint32
renaming_of_mixture (PsiSpace *space)
{
  const PsiIndices *old = &space->mixture.old_serials;
  gpointer *known = psi_memo_slot (&space->memo, MEMO_RENAMING, NULL, NULL, NULL);

  /* A path through a tree of serials, so that a renaming met before builds no list. */
  for (gsize i = 0; i < old->len; i++)
    known =
        psi_memo_slot (&space->memo, MEMO_RENAMING, known, GUINT_TO_POINTER (old->items[i]), NULL);
  if (*known == NULL) {
    const PsiList *renaming = describe_renaming (space);

    if (renaming->items[0]->n > 0)
      g_ptr_array_add (space->renamings, psi_unconst (renaming));
    *known = GUINT_TO_POINTER (renaming->items[0]->n > 0 ? space->renamings->len : 1);
  }
  return GPOINTER_TO_UINT (*known) - 1;
}

void
psi_space_look (PsiSpace *space, PsiStateId state)
{
  gsize length;
  const guint8 *bytes = psi_state_table_get (&space->states, state, &length);

  if (G_UNLIKELY (psi_cache_bytes (&space->cache) > MAX_CACHE_BYTES))
    psi_cache_clear (&space->cache);
  psi_view_read (&space->view, &space->shapes, bytes, length);
  if (space->mixture.fixed != NULL)
    psi_view_resolve_markers (&space->view, space->mixture.fixed);
  space->known = NULL;
  space->whole = NULL;
  space->range = NULL;
}

static void
forget_successors (PsiSpace *space)
{
  space->successors.len = 0;
  space->successor_bytes.len = 0;
}

gboolean
psi_space_push (PsiSpace *space, PsiLabelId label, PsiBudget *budget)
{
  gsize start = space->successor_bytes.len;

  if (G_UNLIKELY (space->successors.len >= PSI_MAX_TRANSITIONS || start > MAX_SUCCESSOR_BYTES))
    psi_budget_stop (budget, PSI_STOP_TRANSITIONS);
  if (!psi_mixture_finish (&space->mixture, &space->successor_bytes, budget))
    return FALSE;
  *psi_vector_push (&space->successors) =
      (PsiSuccessor){ label, space->mixture.fixed != NULL ? renaming_of_mixture (space) : 0, start,
                      space->successor_bytes.len - start };
  return TRUE;
}

static gboolean
push_process (PsiSpace *space, const PsiProc *proc, PsiLabelId label, PsiBudget *budget)
{
  PsiStore *store = space->context.store;
  g_auto (PsiArena) arena = { 0 };

  if (proc->oversized) {
    psi_budget_stop (budget, PSI_STOP_SIZE);
    return FALSE;
  }

  const PsiList *given = new_names_among (store, psi_proc_names (store, proc));
  const PsiResidue *residue = psi_shapes_split (&space->shapes, proc, given, &arena, budget);
  if (residue == NULL)
    return FALSE;

  PsiArg *args = psi_arena_new (&arena, PsiArg, given->n);
  for (guint i = 0; i < given->n; i++)
    args[i] = PSI_ARG (PSI_ARG_NEW, given->items[i]->serial);
  psi_mixture_begin (&space->mixture, NULL, 0, residue->n_arguments);
  psi_mixture_add (&space->mixture, residue, args, given->n, NULL, 0);
  return psi_space_push (space, label, budget);
}

static PsiStateId
number_successor (PsiSpace *space, const PsiSuccessor *successor, gboolean add)
{
  return psi_state_table_lookup (&space->states, space->successor_bytes.items + successor->start,
                                 successor->length, successor->hash, add);
}

/* Hashing a little after writing is much faster than at once, and lets the memory fetch overlap. */
static void
prepare_successors (PsiSpace *space)
{
  PsiSuccessor *first = space->successors.items;
  PsiSuccessor *end = first + space->successors.len;

  psi_state_table_reserve (&space->states, space->successors.len);
  for (PsiSuccessor *successor = first; successor < end; successor++) {
    successor->hash =
        psi_state_hash (space->successor_bytes.items + successor->start, successor->length);
    psi_state_table_prefetch_slot (&space->states, successor->hash);
  }
  for (PsiSuccessor *successor = first; successor < end; successor++)
    psi_state_table_prefetch_record (&space->states, successor->hash);
}

/* Users know the process that they wrote. And the other rule sets are not all blind to the laws
 * that identify states, so they step the very process that was reached. */
static void
remember_origin (PsiSpace *space, PsiStateId state, const PsiProc *proc, guint32 renaming)
{
  PsiStore *store = space->context.store;
  const PsiProc *opened = psi_proc_open (store, proc, NULL);
  const PsiList *names;
  const PsiList *values;

  if (opened == NULL)
    return;
  psi_space_renaming (space, renaming, &names, &values);
  opened = psi_proc_subst (store, psi_proc_tidy (store, opened), names, values);
  if (psi_proc_names (store, opened) == psi_space_names (space, state))
    g_hash_table_insert (space->origins, GUINT_TO_POINTER (state), psi_unconst (opened));
}

static PsiStateId
state_of (PsiSpace *space, const PsiProc *proc, gboolean add, PsiBudget *budget)
{
  guint32 n_states = psi_space_n_states (space);

  ENSURE_BUDGET (budget);
  forget_successors (space);
  if (!push_process (space, proc, PSI_TAU_ID, budget))
    return PSI_NO_STATE;
  prepare_successors (space);

  PsiStateId state = number_successor (space, space->successors.items, add);
  if (state == n_states)
    remember_origin (space, state, proc, space->successors.items->renaming);
  return state;
}

PsiStateId
psi_space_add (PsiSpace *space, const PsiProc *proc, PsiBudget *budget)
{
  return state_of (space, proc, TRUE, budget);
}

PsiStateId
psi_space_find (PsiSpace *space, const PsiProc *proc, PsiBudget *budget)
{
  return state_of (space, proc, FALSE, budget);
}

/* Appends the distinct moves, and says whether they fit. */
static gboolean
number_successors (PsiSpace *space, guint32 max_states, GArray *moves, PsiBudget *budget)
{
  guint32 n_states = psi_space_n_states (space);
  gsize mask = ((gsize) 2 << g_bit_storage (space->successors.len)) - 1;
  guint32 *distinct =
      memset (psi_vector_scratch (&space->distinct, mask + 1), 0, (mask + 1) * sizeof (guint32));
  guint first = moves->len;
  guint count = 0;

  prepare_successors (space);
  g_array_set_size (moves, first + (guint) space->successors.len);
  for (gsize i = 0; i < space->successors.len; i++) {
    const PsiSuccessor *successor = &space->successors.items[i];
    PsiMove *kept = &g_array_index (moves, PsiMove, first);
    PsiMove move = { successor->label, number_successor (space, successor, TRUE),
                     successor->renaming };
    gsize at = successor->hash + move.label * 7U;

    while (distinct[at & mask] != 0 &&
           memcmp (&kept[distinct[at & mask] - 1], &move, sizeof move) != 0)
      at++;
    if (distinct[at & mask] == 0) {
      kept[count++] = move;
      distinct[at & mask] = count;
    }
  }

  gboolean fits = psi_space_n_states (space) <= MAX (max_states, n_states);
  if (!fits) {
    psi_state_table_truncate (&space->states, n_states);
    psi_budget_stop (budget, PSI_STOP_STATES);
  }
  if (!fits || count < space->successors.len)
    g_array_set_size (moves, fits ? first + count : first);
  return fits;
}

static gboolean
moves_by_stepping (PsiSpace *space, PsiStateId state, const PsiLabel *only, guint32 max_states,
                   GArray *moves, PsiBudget *budget)
{
  g_autoptr (PsiStep) step =
      psi_step_new_for_label (&space->context, psi_space_process (space, state), only, budget);
  g_autoptr (GPtrArray) targets = g_ptr_array_new ();
  guint32 next_new = psi_space_n_states (space);

  space->representative |= step->representative;
  for (guint i = 0; !psi_budget_stopped (budget) && i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);

    g_ptr_array_add (targets, psi_unconst (psi_step_target (step, transition)));
    push_process (space, targets->pdata[i], psi_space_label_id (space, &transition->label), budget);
  }
  if (psi_budget_stopped (budget) || !number_successors (space, max_states, moves, budget))
    return FALSE;
  for (guint i = 0; i < targets->len; i++) {
    const PsiSuccessor *successor = &space->successors.items[i];

    if (number_successor (space, successor, FALSE) == next_new)
      remember_origin (space, next_new++, targets->pdata[i], successor->renaming);
  }
  return TRUE;
}

static gboolean
binds_only_new_names (const PsiLabel *label)
{
  for (guint i = 0; i < label->binders->n; i++)
    if (label->binders->items[i]->serial == 0)
      return FALSE;
  return TRUE;
}

static gboolean
find_moves (PsiSpace *space, PsiStateId state, const PsiLabel *only, guint32 max_states,
            GArray *moves, PsiBudget *budget)
{
  ENSURE_BUDGET (budget);
  forget_successors (space);
  if (space->context.semantics != PSI_SEMANTICS_PROVENANCE ||
      (only != NULL && only->kind != PSI_LABEL_TAU &&
       (only->subject == NULL || !binds_only_new_names (only))))
    return moves_by_stepping (space, state, only, max_states, moves, budget);

  psi_space_look (space, state);
  return psi_space_push_moves (space, only, budget) && !psi_budget_stopped (budget) &&
         number_successors (space, max_states, moves, budget);
}

gboolean
psi_space_moves_within (PsiSpace *space, PsiStateId state, guint32 max_states, GArray *moves,
                        PsiBudget *budget)
{
  return find_moves (space, state, NULL, max_states, moves, budget);
}

gboolean
psi_space_moves (PsiSpace *space, PsiStateId state, GArray *moves, PsiBudget *budget)
{
  return find_moves (space, state, NULL, PSI_MAX_STATES, moves, budget);
}

gboolean
psi_space_answers (PsiSpace *space, PsiStateId state, PsiLabelId label, GArray *moves,
                   PsiBudget *budget)
{
  PsiLabel only = psi_space_label (space, label);

  return find_moves (space, state, &only, PSI_MAX_STATES, moves, budget);
}

PsiStateId
psi_space_rename (PsiSpace *space, PsiStateId state, const PsiList *names, const PsiList *values,
                  PsiBudget *budget)
{
  if (names == values)
    return state;

  g_autofree PsiArg *args = g_new (PsiArg, 2 * names->n);
  for (guint i = 0; i < names->n; i++) {
    args[i] = PSI_ARG (PSI_ARG_NEW, names->items[i]->serial);
    args[names->n + i] = PSI_ARG (PSI_ARG_NEW, values->items[i]->serial);
  }

  ENSURE_BUDGET (budget);
  forget_successors (space);
  psi_space_look (space, state);
  psi_mixture_begin (&space->mixture, &space->view, 0, 0);
  for (guint molecule = 0; molecule < space->view.n_molecules; molecule++)
    psi_mixture_loosen (&space->mixture, molecule, NULL, NULL);
  psi_mixture_rename (&space->mixture, args, args + names->n, names->n);
  if (!psi_space_push (space, PSI_TAU_ID, budget))
    return PSI_NO_STATE;
  prepare_successors (space);
  return number_successor (space, space->successors.items, TRUE);
}
