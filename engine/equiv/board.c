#include "equiv/board.h"

#include "semantics/step.h"
#include "term/alpha.h"
#include "term/subst.h"

#define ANY_LABEL G_MAXUINT32
#define DEFAULT_MAX_BYTES ((gsize) 1 << 30)

/* Filled in as they are asked for. */
typedef struct {
  const PsiList *names;
  const PsiList *new_names;
  PsiFrame frame;
} Details;

typedef struct {
  const PsiAssertion *env;
  const PsiList *known; /* NULL for answers */
  PsiStateId state;
  PsiLabelId label;
  const PsiMoves *moves;
} Query;

PsiBoard *
psi_board_new (const PsiContext *context, gboolean literal, PsiBudget *budget)
{
  PsiBoard *board = g_new0 (PsiBoard, 1);

  board->context = *context;
  board->context.tau_only = FALSE;
  board->store = context->store;
  board->budget = budget;
  board->max_bytes = DEFAULT_MAX_BYTES;
  board->space = psi_space_new (&board->context, PSI_SPACE_DEFAULT);
  board->details = g_array_new (FALSE, TRUE, sizeof (Details));
  board->scratch = g_array_new (FALSE, FALSE, sizeof (PsiMove));
  if (literal || context->semantics != PSI_SEMANTICS_PROVENANCE) {
    board->literal_procs = g_ptr_array_new ();
    board->literal_ids = g_hash_table_new (NULL, NULL);
    /* Com′ counts binders, so even an unused one matters to it. */
    board->tidies = !literal && context->semantics != PSI_SEMANTICS_UNORDERED;
  }
  return board;
}

void
psi_board_free (PsiBoard *board)
{
  g_clear_pointer (&board->literal_procs, g_ptr_array_unref);
  g_clear_pointer (&board->literal_ids, g_hash_table_unref);
  g_array_unref (board->details);
  g_array_unref (board->scratch);
  psi_table_clear (&board->moves);
  psi_arena_clear (&board->arena);
  psi_space_free (board->space);
  g_free (board);
}

void
psi_board_check_memory (PsiBoard *board, gsize others)
{
  gsize bytes = board->arena.bytes + psi_table_bytes (&board->moves) +
                psi_space_bytes (board->space) + psi_store_bytes (board->store);

  if (bytes + others > board->max_bytes)
    psi_budget_stop (board->budget, PSI_STOP_MEMORY);
}

static guint32
count_states (const PsiBoard *board)
{
  return board->literal_procs != NULL ? board->literal_procs->len
                                      : psi_space_n_states (board->space);
}

PsiStateId
psi_board_add (PsiBoard *board, const PsiProc *proc)
{
  gpointer id;

  if (board->literal_procs == NULL)
    return psi_space_add (board->space, proc, board->budget);
  if (psi_proc_open (board->store, proc, NULL) == NULL)
    psi_budget_stop (board->budget, PSI_STOP_SIZE);
  if (!psi_budget_spend (board->budget, 200 + 20 * (guint64) proc->size))
    return PSI_NO_STATE;
  if (board->tidies)
    proc = psi_proc_tidy (board->store, proc);
  if (g_hash_table_lookup_extended (board->literal_ids, proc, NULL, &id))
    return GPOINTER_TO_UINT (id);
  g_hash_table_insert (board->literal_ids, psi_unconst (proc),
                       GUINT_TO_POINTER (board->literal_procs->len));
  g_ptr_array_add (board->literal_procs, psi_unconst (proc));
  return board->literal_procs->len - 1;
}

PsiStateId
psi_board_rename (PsiBoard *board, PsiStateId state, const PsiList *names, const PsiList *values)
{
  if (board->literal_procs == NULL)
    return psi_space_rename (board->space, state, names, values, board->budget);
  return psi_board_add (
      board, psi_proc_subst (board->store, psi_board_process (board, state), names, values));
}

const PsiProc *
psi_board_process (PsiBoard *board, PsiStateId state)
{
  return board->literal_procs != NULL ? g_ptr_array_index (board->literal_procs, state)
                                      : psi_space_process (board->space, state);
}

static Details *
details_of (PsiBoard *board, PsiStateId state)
{
  if (state >= board->details->len)
    g_array_set_size (board->details, count_states (board));
  return &g_array_index (board->details, Details, state);
}

const PsiList *
psi_board_names (PsiBoard *board, PsiStateId state)
{
  Details *details = details_of (board, state);

  if (details->names == NULL)
    details->names = board->literal_procs != NULL
                         ? psi_proc_names (board->store, psi_board_process (board, state))
                         : psi_space_names (board->space, state);
  return details->names;
}

static const PsiList *
literal_new_names (PsiBoard *board, PsiStateId state)
{
  const PsiList *names = psi_board_names (board, state);
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  for (guint i = 0; i < names->n; i++) {
    if (names->items[i]->serial > 0)
      g_ptr_array_add (kept, psi_unconst (names->items[i]));
  }
  return psi_list_from_array (board->store, kept);
}

const PsiList *
psi_board_new_names (PsiBoard *board, PsiStateId state)
{
  Details *details = details_of (board, state);

  if (details->new_names == NULL)
    details->new_names = board->literal_procs != NULL ? literal_new_names (board, state)
                                                      : psi_space_new_names (board->space, state);
  return details->new_names;
}

static PsiFrame
literal_frame (PsiBoard *board, PsiStateId state)
{
  PsiStore *store = board->store;
  const PsiProc *opened = psi_proc_open (store, psi_board_process (board, state), NULL);
  PsiFrame frame = psi_frame_of (store, opened);
  g_autoptr (GPtrArray) hidden = g_ptr_array_new ();
  const PsiList *binders;

  for (guint i = 0; i < frame.binders->n; i++)
    g_ptr_array_add (hidden, psi_unconst (psi_name_numbered (store, "%frame", i)));
  binders = psi_list_from_array (store, hidden);
  return (PsiFrame){ binders, psi_term_subst (store, frame.assertion, frame.binders, binders) };
}

PsiFrame
psi_board_frame (PsiBoard *board, PsiStateId state)
{
  Details *details = details_of (board, state);

  if (details->frame.assertion == NULL) {
    details->frame = board->literal_procs != NULL ? literal_frame (board, state)
                                                  : psi_space_frame (board->space, state);
    details->frame.assertion = details->frame.assertion->sorted;
  }
  return details->frame;
}

PsiLabelId
psi_board_label_id (PsiBoard *board, const PsiLabel *label)
{
  return psi_space_label_id (board->space, label);
}

PsiLabel
psi_board_label (const PsiBoard *board, PsiLabelId label)
{
  return psi_space_label (board->space, label);
}

static gboolean
list_literal_moves (PsiBoard *board, const Query *query, GArray *moves)
{
  const PsiProc *proc = psi_board_process (board, query->state);
  PsiContext context = board->context;
  g_autoptr (PsiStep) step = NULL;

  context.env = query->env;
  context.also_known = query->known;
  context.tau_only = query->label == PSI_TAU_ID;
  if (query->label == ANY_LABEL || context.tau_only) {
    step = psi_step_new (&context, proc, board->budget);
  } else {
    PsiLabel label = psi_board_label (board, query->label);

    step = psi_step_new_for_label (&context, proc, &label, board->budget);
  }
  if (step->stop != PSI_STOP_NONE) {
    psi_budget_stop (board->budget, step->stop);
    return FALSE;
  }
  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);
    PsiMove move = { psi_board_label_id (board, &transition->label),
                     psi_board_add (board, psi_step_target (step, transition)), 0 };

    if (move.target == PSI_NO_STATE)
      return FALSE;
    g_array_append_val (moves, move);
  }
  return TRUE;
}

static gboolean
list_moves (PsiBoard *board, const Query *query, GArray *moves)
{
  if (board->literal_procs != NULL)
    return list_literal_moves (board, query, moves);
  psi_space_set_context (board->space, query->env, query->known, query->label == PSI_TAU_ID);
  if (query->label == ANY_LABEL || query->label == PSI_TAU_ID)
    return psi_space_moves (board->space, query->state, moves, board->budget);
  return psi_space_answers (board->space, query->state, query->label, moves, board->budget);
}

static gboolean
same_query (gconstpointer item, gconstpointer key)
{
  const Query *first = item;
  const Query *second = key;

  return first->state == second->state && first->label == second->label &&
         first->env == second->env && first->known == second->known;
}

static const PsiMoves *
ask (PsiBoard *board, Query query)
{
  static const PsiMoves none = { 0 };
  guint64 hash = psi_hash_mix (query.env->hash + (query.known != NULL ? query.known->hash : 0),
                               (guint64) query.state << 32 | query.label);
  const Query *found = psi_table_find (&board->moves, hash, same_query, &query);
  GArray *scratch = board->scratch;

  if (found != NULL)
    return found->moves;
  if (board->moves.count % 256 == 255)
    psi_board_check_memory (board, 0);
  g_array_set_size (scratch, 0);
  if (!list_moves (board, &query, scratch) || !psi_budget_spend (board->budget, 20))
    return NULL;
  query.moves = &none;
  if (scratch->len > 0) {
    PsiMoves *moves =
        psi_arena_alloc (&board->arena, sizeof (PsiMoves) + scratch->len * sizeof (PsiMove));

    moves->n = scratch->len;
    memcpy (moves->items, scratch->data, scratch->len * sizeof (PsiMove));
    query.moves = moves;
  }
  psi_table_add (&board->moves, hash, psi_arena_copy (&board->arena, &query, sizeof query));
  return query.moves;
}

const PsiMoves *
psi_board_moves (PsiBoard *board, const PsiAssertion *env, const PsiList *known, PsiStateId state)
{
  return ask (board, (Query){ env, known, state, ANY_LABEL, NULL });
}

const PsiMoves *
psi_board_answers (PsiBoard *board, const PsiAssertion *env, PsiStateId state, PsiLabelId label)
{
  return ask (board, (Query){ env, NULL, state, label, NULL });
}
