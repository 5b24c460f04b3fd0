#include "explore/lts.h"

#include "base/limits.h"
#include "explore/space-private.h"

#define STATES_PER_MEMORY_CHECK 256
#define WORK_TO_SHOW_A_SYMBOL 200

typedef struct {
  guint first; /* plus one; 0 while the state is unexpanded */
  guint count;
} Row;

struct PsiLts {
  PsiSpace *space;
  gboolean keep_edges;
  GArray *moves; /* of every expanded state if they are kept, else of the last */
  PSI_VECTOR (Row) rows;
  PsiStateId next; /* every state before it is expanded */
  guint32 n_expanded;
  guint32 n_deadlocks;
  guint64 n_edges;
  guint64 first_components;
  guint64 first_size;
};

PsiLts *
psi_lts_new (const PsiContext *context, const PsiProc *initial, PsiSpaceFlags flags,
             gboolean keep_edges, PsiBudget *budget)
{
  g_autoptr (PsiLts) lts = g_new0 (PsiLts, 1);

  lts->space = psi_space_new (context, flags);
  lts->keep_edges = keep_edges;
  lts->moves = g_array_new (FALSE, FALSE, sizeof (PsiMove));
  if (psi_space_add (lts->space, initial, budget) == PSI_NO_STATE)
    return NULL;
  psi_space_look (lts->space, 0);
  psi_space_measure (lts->space, &lts->first_components, &lts->first_size);
  return g_steal_pointer (&lts);
}

void
psi_lts_free (PsiLts *lts)
{
  if (lts == NULL)
    return;
  psi_space_free (lts->space);
  g_array_unref (lts->moves);
  psi_vector_clear (&lts->rows);
  g_free (lts);
}

gboolean
psi_lts_is_expanded (const PsiLts *lts, PsiStateId state)
{
  return state < lts->next || (state < lts->rows.len && lts->rows.items[state].first != 0);
}

static gboolean
expand (PsiLts *lts, PsiStateId state, guint32 max_states, guint *n_moves, PsiBudget *budget)
{
  if (!lts->keep_edges)
    g_array_set_size (lts->moves, 0);

  guint first = lts->moves->len;
  if (first > G_MAXINT / sizeof (PsiMove))
    psi_budget_stop (budget, PSI_STOP_MEMORY);
  if (!psi_space_moves_within (lts->space, state, max_states, lts->moves, budget))
    return FALSE;

  *n_moves = lts->moves->len - first;
  if (lts->keep_edges)
    *psi_vector_at (&lts->rows, state) = (Row){ first + 1, *n_moves };
  lts->n_expanded++;
  lts->n_edges += *n_moves;
  lts->n_deadlocks += *n_moves == 0;
  return TRUE;
}

gboolean
psi_lts_expand (PsiLts *lts, PsiStateId state, PsiBudget *budget)
{
  guint n_moves;

  return psi_lts_is_expanded (lts, state) || expand (lts, state, PSI_MAX_STATES, &n_moves, budget);
}

typedef struct {
  guint64 work_limit;
  guint64 size; /* of the first state that had grown; 0 before */
} Growth;

/* A system is infinite only if its states grow without end. Once one has grown, the search is on an
 * allowance. If they grow on, a system that will be shown also pays from it for showing them. */
static void
watch_growth (PsiLts *lts, const PsiLtsBounds *bounds, guint64 spent, Growth *growth)
{
  guint64 components;
  guint64 size;

  psi_space_measure (lts->space, &components, &size);
  if (growth->size != 0 && size > 2 * growth->size && lts->keep_edges)
    growth->work_limit -= MIN (growth->work_limit, WORK_TO_SHOW_A_SYMBOL * size);
  if (growth->size == 0 && bounds->work_after_growth != 0 &&
      (components > lts->first_components * 3 / 2 + 10 || size > lts->first_size * 4 + 200))
    *growth = (Growth){ spent + bounds->work_after_growth, size };
}

static gsize
bytes_used (const PsiLts *lts)
{
  return psi_space_bytes (lts->space) + lts->moves->len * sizeof (PsiMove) +
         psi_vector_bytes (&lts->rows);
}

PsiStop
psi_lts_explore (PsiLts *lts, const PsiLtsBounds *bounds, PsiLtsVisitor visitor, gpointer data,
                 PsiBudget *budget)
{
  PsiBudget unlimited = { 0 };
  guint32 max_states = bounds->max_states != 0 ? bounds->max_states : PSI_MAX_STATES;
  Growth growth = { G_MAXUINT64 };

  budget = budget != NULL ? budget : &unlimited;
  for (; lts->next < psi_space_n_states (lts->space); lts->next++) {
    PsiStateId state = lts->next;
    guint n_moves;

    if (psi_lts_is_expanded (lts, state))
      continue;
    if (budget->spent > growth.work_limit)
      return PSI_STOP_GROWTH;
    if (bounds->max_bytes != 0 && state % STATES_PER_MEMORY_CHECK == 0 &&
        bytes_used (lts) > bounds->max_bytes)
      return PSI_STOP_MEMORY;
    if (!expand (lts, state, max_states, &n_moves, budget)) {
      PsiStop stop = budget->stop;

      /* Like the other bounds, it ends this search and leaves the budget for further work. */
      if (stop == PSI_STOP_STATES)
        budget->stop = PSI_STOP_NONE;
      return stop;
    }

    budget->states = psi_space_n_states (lts->space);
    budget->edges = lts->n_edges;
    watch_growth (lts, bounds, budget->spent, &growth);
    if (visitor != NULL &&
        !visitor (state,
                  n_moves > 0 ? &g_array_index (lts->moves, PsiMove, lts->moves->len - n_moves)
                              : NULL,
                  n_moves, data)) {
      lts->next++;
      return PSI_STOP_CANCELLED;
    }
  }
  return PSI_STOP_NONE;
}

PsiSpace *
psi_lts_space (PsiLts *lts)
{
  return lts->space;
}

guint32
psi_lts_n_states (const PsiLts *lts)
{
  return psi_space_n_states (lts->space);
}

guint64
psi_lts_n_edges (const PsiLts *lts)
{
  return lts->n_edges;
}

guint32
psi_lts_n_unexpanded (const PsiLts *lts)
{
  return psi_lts_n_states (lts) - lts->n_expanded;
}

guint32
psi_lts_n_deadlocks (const PsiLts *lts)
{
  return lts->n_deadlocks;
}

const PsiMove *
psi_lts_moves (const PsiLts *lts, PsiStateId state, guint *n_moves)
{
  *n_moves = state < lts->rows.len ? lts->rows.items[state].count : 0;
  return *n_moves > 0 ? &g_array_index (lts->moves, PsiMove, lts->rows.items[state].first - 1)
                      : NULL;
}

typedef struct {
  PsiStateId from;
  const PsiMove *move;
} Arrival;

GArray *
psi_lts_path (const PsiLts *lts, PsiStateId from, PsiStateId to)
{
  g_autofree Arrival *arrivals = g_new0 (Arrival, psi_lts_n_states (lts));
  g_autofree PsiStateId *queue = g_new (PsiStateId, psi_lts_n_states (lts));
  guint32 n_queued = 0;

  queue[n_queued++] = from;
  for (guint32 next = 0; next < n_queued && arrivals[to].move == NULL; next++) {
    guint n_moves;
    const PsiMove *moves = psi_lts_moves (lts, queue[next], &n_moves);

    for (guint i = 0; i < n_moves; i++) {
      if (moves[i].target != from && arrivals[moves[i].target].move == NULL) {
        arrivals[moves[i].target] = (Arrival){ queue[next], &moves[i] };
        queue[n_queued++] = moves[i].target;
      }
    }
  }
  if (to != from && arrivals[to].move == NULL)
    return NULL;

  GArray *path = g_array_new (FALSE, FALSE, sizeof (PsiMove));
  for (PsiStateId at = to; at != from; at = arrivals[at].from)
    g_array_prepend_val (path, *arrivals[at].move);
  return path;
}
