/* A breadth-first search over pairs of a state and whether the conditions have held.
 *
 * States forget how private names are spelled. So conditions that mention any travel with the
 * process, as the guard of a marker that can do nothing: [%watch, φ]0. */
#include "connect/runs.h"

#include "connect/rewrite.h"
#include "explore/space.h"

#define MAX_BYTES ((gsize) 1 << 30)

typedef enum { JUDGED = 1 << 0, HOLDS = 1 << 1, REACHED = 1 << 2, REACHED_AFTER = 1 << 3 } Marks;

typedef struct {
  PsiStateId state;
  gboolean has_held;
  guint parent;
  PsiLabelId label;
} Node;

typedef struct {
  PsiContext context;
  PsiRuns *runs;
  PsiSpace *space;
  const PsiCondition *watch; /* NULL if no marker is needed */
  GByteArray *marks;         /* of each state */
  GArray *nodes;
  PsiBudget *budget;
} Search;

static const PsiProc *
find_marker (const Search *search, const PsiProc *opened)
{
  if (opened->kind == PSI_PROC_CASE)
    return opened->terms->items[0]->items[0] == search->watch ? opened : NULL;
  if (opened->kind != PSI_PROC_PAR && opened->kind != PSI_PROC_NEW && opened->kind != PSI_PROC_CALL)
    return NULL;

  const PsiProc *marker = NULL;
  for (guint i = opened->n; marker == NULL && i-- > 0;)
    marker = find_marker (search, opened->children[i]);
  return marker;
}

/* NULL past the size limits. */
static const PsiProc *
opened_state (const Search *search, PsiStateId state)
{
  const PsiProc *opened = psi_proc_open (
      search->context.store, psi_space_process (search->space, state), search->context.env);

  if (opened == NULL)
    psi_budget_stop (search->budget, PSI_STOP_SIZE);
  return opened;
}

static gboolean
holds_in (const Search *search, PsiStateId state)
{
  PsiStore *store = search->context.store;
  const PsiList *conditions = search->runs->conditions;
  const PsiAssertion *frame;

  if (search->watch != NULL) {
    const PsiProc *opened = opened_state (search, state);
    if (opened == NULL)
      return FALSE;

    const PsiList *guard = find_marker (search, opened)->terms->items[0];
    frame = psi_frame_of (store, opened).assertion;
    conditions = psi_list (store, guard->items + 1, guard->n - 1);
    psi_budget_spend (search->budget, 20 * (guint64) opened->size);
  } else {
    frame = psi_space_frame (search->space, state).assertion;
  }

  const PsiAssertion *whole = psi_assertion_compose (store, search->context.env, frame);
  psi_budget_spend (search->budget, 30 + 20 * whole->n);
  return psi_calculus_entails_all (search->context.calculus, whole, conditions, search->budget) ==
         PSI_YES;
}

static guint8 *
marks_of (Search *search, PsiStateId state)
{
  while (search->marks->len <= state)
    g_byte_array_append (search->marks, (const guint8[]){ 0 }, 1);
  if (search->marks->data[state] == 0)
    search->marks->data[state] = holds_in (search, state) ? JUDGED | HOLDS : JUDGED;
  return &search->marks->data[state];
}

/* Whether the node answers the question. */
static gboolean
reach (Search *search, Node node)
{
  guint8 *marks = marks_of (search, node.state);
  gboolean holds = (*marks & HOLDS) != 0;

  node.has_held |= holds;

  Marks reached = node.has_held ? REACHED_AFTER : REACHED;
  if ((*marks & reached) != 0 || psi_budget_stopped (search->budget))
    return FALSE;
  *marks |= reached;
  g_array_append_val (search->nodes, node);
  return search->runs->question == PSI_RUNS_EVER ? holds : node.has_held && !holds;
}

static void
read_trace (Search *search)
{
  GArray *trace = search->runs->trace;

  for (guint at = search->nodes->len - 1; at > 0;) {
    const Node *node = &g_array_index (search->nodes, Node, at);
    PsiRunStep step = { psi_space_label (search->space, node->label),
                        psi_space_process (search->space, node->state),
                        (*marks_of (search, node->state) & HOLDS) != 0 };

    if (search->watch != NULL) {
      const PsiProc *opened = opened_state (search, node->state);

      step.target = psi_proc_without (search->context.store, opened, find_marker (search, opened));
    }
    g_array_prepend_val (trace, step);
    at = node->parent;
  }
}

static PsiTruth
explore (Search *search, const PsiProc *start, guint32 max_states)
{
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (PsiMove));
  PsiStateId initial = psi_space_add (search->space, start, search->budget);

  if (initial != PSI_NO_STATE && reach (search, (Node){ initial }))
    return PSI_YES;
  for (guint at = 0; at < search->nodes->len && !psi_budget_stopped (search->budget); at++) {
    Node node = g_array_index (search->nodes, Node, at);

    search->budget->states = psi_space_n_states (search->space);
    if (search->budget->states > max_states || psi_space_bytes (search->space) > MAX_BYTES) {
      search->runs->stop = search->budget->states > max_states ? PSI_STOP_STATES : PSI_STOP_MEMORY;
      return PSI_UNKNOWN;
    }
    if (!psi_space_moves (search->space, node.state, g_array_set_size (moves, 0), search->budget))
      break;
    for (guint i = 0; i < moves->len; i++) {
      const PsiMove *move = &g_array_index (moves, PsiMove, i);

      if (reach (search, (Node){ move->target, node.has_held, at, move->label }))
        return PSI_YES;
    }
  }
  search->runs->stop = search->budget->stop;
  return search->runs->stop == PSI_STOP_NONE ? PSI_NO : PSI_UNKNOWN;
}

static void
search_runs (PsiRuns *runs, const PsiSituation *situation, guint32 max_states, PsiBudget *budget)
{
  PsiStore *store = situation->context.store;
  g_autoptr (GByteArray) marks = g_byte_array_new ();
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (Node));
  Search search = { situation->context, runs, .marks = marks, .nodes = nodes, .budget = budget };
  const PsiProc *start = situation->active->source;

  search.context.tau_only = runs->tau_only;
  if (psi_situation_is_private (situation, runs->conditions)) {
    const PsiProc *nil = psi_proc_nil (store);

    search.watch = psi_apply (store, psi_symbol (store, PSI_SYMBOL_PREDICATE, "%watch", 0), NULL);

    const PsiList *guard =
        psi_list_concat (store, psi_list_of (store, search.watch), runs->conditions);
    start = psi_situation_rewrite (situation, psi_list_empty (store),
                                   psi_proc_case (store, psi_list_of (store, guard), &nil));
  } else {
    /* The process may forget these names, and then be sent them again. */
    search.context.also_known = psi_list_union (store, situation->context.also_known,
                                                psi_term_names (store, runs->conditions));
  }

  g_autoptr (GHashTable) subterms = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) numerals = g_ptr_array_new ();
  psi_term_collect_subterms (runs->conditions, subterms);
  const PsiList *mentioned = psi_list_from_set (store, subterms);
  for (guint i = 0; i < mentioned->n && mentioned->items[i]->kind == PSI_TERM_NUMERAL; i++)
    g_ptr_array_add (numerals, psi_unconst (mentioned->items[i]));
  search.context.constants =
      psi_list_union (store, search.context.constants, psi_list_from_array (store, numerals));

  g_autoptr (PsiSpace) space = search.space = psi_space_new (&search.context, PSI_SPACE_DEFAULT);
  runs->answer = explore (&search, start, max_states);
  runs->states = psi_space_n_states (space);
  runs->exact = runs->tau_only || !psi_calculus_has_constructors (search.context.calculus);
  if (runs->answer == PSI_YES)
    read_trace (&search);
}

PsiRuns *
psi_runs_new (const PsiSituation *situation, PsiRunsQuestion question, const PsiList *conditions,
              gboolean tau_only, guint32 max_states, PsiBudget *budget)
{
  PsiCalculus *calculus = situation->context.calculus;
  PsiBudget unlimited = { 0 };
  PsiRuns *runs = g_new (PsiRuns, 1);

  if (budget == NULL)
    budget = &unlimited;
  *runs = (PsiRuns){
    .question = question,
    .conditions = conditions,
    .tau_only = tau_only,
    .holds_now =
        psi_calculus_entails_all (calculus, situation->whole, conditions, budget) == PSI_YES,
    .trace = g_array_new (FALSE, FALSE, sizeof (PsiRunStep)),
    .exact = TRUE,
  };

  /* Frames only grow. Without facts nothing changes, and in a monotonic calculus nothing is lost.
   */
  if (psi_budget_stopped (budget)) {
    runs->answer = PSI_UNKNOWN;
    runs->stop = budget->stop;
  } else if (question == PSI_RUNS_EVER && runs->holds_now) {
    runs->answer = PSI_YES;
  } else if (psi_calculus_has_facts (calculus) &&
             (question == PSI_RUNS_EVER || !calculus->monotonic)) {
    search_runs (runs, situation, max_states, budget);
  }
  return runs;
}

void
psi_runs_free (PsiRuns *runs)
{
  g_array_unref (runs->trace);
  g_free (runs);
}
