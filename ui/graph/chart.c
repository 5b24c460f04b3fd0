#include "graph/chart.h"

#define STEPS_BEFORE_CENTRE 3
#define STEPS_AFTER_CENTRE 6

typedef struct {
  guint32 size;
  PsiStateId first;
} Class;

static guint32
class_of (const PsiChart *chart, PsiStateId state)
{
  return g_array_index (chart->classes, guint32, state);
}

static gpointer
node_key (const PsiChart *chart, PsiStateId state)
{
  return GUINT_TO_POINTER (chart->collapsed ? class_of (chart, state) : state);
}

static Class *
count_classes (PsiChart *chart)
{
  Class *classes = g_new0 (Class, chart->classes->len);

  for (PsiStateId state = 0; state < chart->classes->len; state++) {
    Class *class = &classes[class_of (chart, state)];

    if (class->size++ == 0) {
      class->first = state;
      chart->n_classes++;
    }
  }
  return classes;
}

static void
add_node (PsiChart *chart, PsiLts *lts, PsiStateId state, const Class *classes)
{
  Class class = classes != NULL ? classes[class_of (chart, state)] : (Class){ 1, state };
  PsiChartNode node = { chart->collapsed ? class.first : state, .class_size = class.size,
                        .class_first = class.first };

  if (psi_chart_find_node (chart, state) != PSI_NOT_CHARTED)
    return;
  node.process = psi_space_process (psi_lts_space (lts), node.id);
  g_array_append_val (chart->nodes, node);
  g_hash_table_insert (chart->node_of, node_key (chart, state),
                       GUINT_TO_POINTER (chart->nodes->len));
}

static int
compare_ends (gconstpointer first, gconstpointer second)
{
  guint a = ((const PsiChartEdge *) first)->to;
  guint b = ((const PsiChartEdge *) second)->to;

  return (a > b) - (a < b);
}

/* Collapsing makes one edge of those with one label into one class. */
static gboolean
repeats_earlier (const PsiChart *chart, const PsiChartEdge *edge)
{
  for (guint i = chart->edges->len; chart->collapsed && i-- > 0;) {
    const PsiChartEdge *earlier = psi_chart_edge (chart, i);

    if (earlier->from != edge->from || earlier->to != edge->to)
      break;
    if (earlier->move.label == edge->move.label)
      return TRUE;
  }
  return FALSE;
}

static gboolean
has_new_name (const PsiTerm *term)
{
  for (guint i = 0; term != NULL && i < term->n; i++)
    if (has_new_name (term->items[i]))
      return TRUE;
  return term != NULL && term->serial > 0;
}

static void
add_edges (PsiChart *chart, PsiLts *lts, guint index)
{
  PsiChartNode *node = &g_array_index (chart->nodes, PsiChartNode, index);
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (PsiChartEdge));
  const PsiSpace *space = psi_lts_space (lts);
  guint n_moves;
  const PsiMove *moves = psi_lts_moves (lts, node->id, &n_moves);

  node->open = !psi_lts_is_expanded (lts, node->id);
  node->stuck = !node->open && n_moves == 0;
  for (guint i = 0; i < n_moves; i++) {
    PsiChartEdge edge = { index, psi_chart_find_node (chart, moves[i].target), moves[i],
                          psi_space_label (space, moves[i].label) };

    chart->representative |= has_new_name (edge.label.subject) || has_new_name (edge.label.objects);
    if (moves[i].renaming != 0)
      psi_space_renaming (space, moves[i].renaming, &edge.renamed, &edge.renamed_to);
    if (edge.to == PSI_NOT_CHARTED)
      node->open = TRUE;
    else
      g_array_append_val (edges, edge);
  }
  g_array_sort (edges, compare_ends);
  node->first_edge = chart->edges->len;
  for (guint i = 0; i < edges->len; i++)
    if (!repeats_earlier (chart, &g_array_index (edges, PsiChartEdge, i)))
      g_array_append_val (chart->edges, g_array_index (edges, PsiChartEdge, i));
  node->n_edges = chart->edges->len - node->first_edge;
}

PsiChart *
psi_chart_new (PsiLts *lts, const GArray *states, GArray *classes, gboolean collapse)
{
  const PsiContext *context = psi_space_context (psi_lts_space (lts));
  PsiChart *chart = g_atomic_rc_box_new (PsiChart);

  *chart = (PsiChart){
    .store = psi_store_ref (context->store),
    .tau_only = context->tau_only,
    .collapsed = collapse && classes != NULL,
    .nodes = g_array_new (FALSE, FALSE, sizeof (PsiChartNode)),
    .edges = g_array_new (FALSE, FALSE, sizeof (PsiChartEdge)),
    .node_of = g_hash_table_new (NULL, NULL),
    .classes = classes != NULL ? g_array_ref (classes) : NULL,
    .n_states = psi_lts_n_states (lts),
    .n_edges = psi_lts_n_edges (lts),
    .n_unexpanded = psi_lts_n_unexpanded (lts),
    .n_stuck = psi_lts_n_deadlocks (lts),
  };

  g_autofree Class *counted = classes != NULL ? count_classes (chart) : NULL;
  for (guint i = 0; i < (states != NULL ? states->len : chart->n_states); i++)
    add_node (chart, lts, states != NULL ? g_array_index (states, PsiStateId, i) : i, counted);
  for (guint i = 0; i < chart->nodes->len; i++)
    add_edges (chart, lts, i);
  return chart;
}

PsiChart *
psi_chart_ref (PsiChart *chart)
{
  return g_atomic_rc_box_acquire (chart);
}

static void
chart_clear (gpointer data)
{
  PsiChart *chart = data;

  g_array_unref (chart->nodes);
  g_array_unref (chart->edges);
  g_hash_table_unref (chart->node_of);
  g_clear_pointer (&chart->classes, g_array_unref);
  psi_store_unref (chart->store);
}

void
psi_chart_unref (PsiChart *chart)
{
  g_atomic_rc_box_release_full (chart, chart_clear);
}

static gboolean
is_drawable (guint32 n_states, guint64 n_edges)
{
  return n_states <= PSI_CHART_MAX_STATES && n_edges <= PSI_CHART_MAX_EDGES;
}

gboolean
psi_chart_can_show_all (const PsiLts *lts)
{
  return is_drawable (psi_lts_n_states (lts), psi_lts_n_edges (lts));
}

gboolean
psi_chart_would_fit (const PsiChart *chart)
{
  return is_drawable (chart->n_states, chart->n_edges);
}

gboolean
psi_chart_can_show_classes (const PsiLts *lts, const GArray *classes)
{
  guint32 n_classes = 0;
  guint64 n_edges = 0;

  for (PsiStateId state = 0; classes != NULL && state < classes->len; state++) {
    guint n_moves;

    if (g_array_index (classes, guint32, state) == n_classes) {
      psi_lts_moves (lts, state, &n_moves);
      n_classes++;
      n_edges += n_moves;
    }
  }
  return classes != NULL && is_drawable (n_classes, n_edges);
}

PsiStateId
psi_chart_next_stuck (const PsiLts *lts, PsiStateId after)
{
  guint32 n = psi_lts_n_states (lts);

  for (guint32 i = 0; i < n; i++) {
    PsiStateId state = (PsiStateId) (after + 1 + i) % n;
    guint n_moves;

    psi_lts_moves (lts, state, &n_moves);
    if (n_moves == 0 && psi_lts_is_expanded (lts, state))
      return state;
  }
  return PSI_NO_STATE;
}

static void
add_once (GArray *states, GHashTable *seen, PsiStateId state)
{
  if (g_hash_table_add (seen, GUINT_TO_POINTER (state)))
    g_array_append_val (states, state);
}

GArray *
psi_chart_neighbourhood (const PsiLts *lts, PsiStateId centre, guint max_states)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) path = psi_lts_path (lts, 0, centre);
  GArray *states = g_array_new (FALSE, FALSE, sizeof (PsiStateId));
  guint n_steps = path != NULL ? path->len : 0;

  for (guint i = n_steps - MIN (n_steps, STEPS_BEFORE_CENTRE); i < n_steps; i++)
    add_once (states, seen, i == 0 ? 0 : g_array_index (path, PsiMove, i - 1).target);
  add_once (states, seen, centre);

  /* Breadth first from the centre, and from the states before it if that leaves room. It aims at
   * half the limit, so that the last state can usually keep all its successors. */
  guint first = states->len - 1;
  guint layer_end = states->len;
  for (guint k = 0, depth = 0; k < states->len && states->len < max_states / 2; k++) {
    if (k == layer_end) {
      layer_end = states->len;
      if (++depth == STEPS_AFTER_CENTRE)
        break;
    }

    PsiStateId state = g_array_index (states, PsiStateId, k <= first ? first - k : k);
    guint n_moves;
    const PsiMove *moves = psi_lts_moves (lts, state, &n_moves);

    for (guint i = 0; i < n_moves && states->len < max_states; i++)
      add_once (states, seen, moves[i].target);
  }
  return states;
}

gboolean
psi_chart_is_partial (const PsiChart *chart)
{
  return chart->nodes->len < (chart->collapsed ? chart->n_classes : chart->n_states);
}

guint
psi_chart_find_node (const PsiChart *chart, PsiStateId state)
{
  if (state >= chart->n_states)
    return PSI_NOT_CHARTED;
  /* Nodes are stored from 1, so that a miss comes out as PSI_NOT_CHARTED. */
  return GPOINTER_TO_UINT (g_hash_table_lookup (chart->node_of, node_key (chart, state))) - 1;
}

guint
psi_chart_find_edge (const PsiChart *chart, PsiStateId state, const PsiMove *move)
{
  guint from = psi_chart_find_node (chart, state);
  guint to = psi_chart_find_node (chart, move->target);

  for (guint i = 0; from != PSI_NOT_CHARTED && i < psi_chart_node (chart, from)->n_edges; i++) {
    guint index = psi_chart_node (chart, from)->first_edge + i;
    const PsiChartEdge *edge = psi_chart_edge (chart, index);

    if (edge->to == to && edge->move.label == move->label &&
        (chart->collapsed || edge->move.renaming == move->renaming))
      return index;
  }
  return PSI_NOT_CHARTED;
}

GArray *
psi_chart_find_path (const PsiChart *chart, const GArray *path)
{
  GArray *edges = g_array_new (FALSE, FALSE, sizeof (guint));
  PsiStateId state = 0;

  for (guint i = 0; path != NULL && i < path->len; i++) {
    const PsiMove *move = &g_array_index (path, PsiMove, i);
    guint edge = psi_chart_find_edge (chart, state, move);

    if (edge != PSI_NOT_CHARTED)
      g_array_append_val (edges, edge);
    state = move->target;
  }
  return edges;
}

guint
psi_chart_bundle (const PsiChart *chart, guint edge, guint *first)
{
  guint to = psi_chart_edge (chart, edge)->to;
  const PsiChartNode *node = psi_chart_node (chart, psi_chart_edge (chart, edge)->from);
  guint end = edge;

  for (*first = edge; *first > node->first_edge && psi_chart_edge (chart, *first - 1)->to == to;)
    --*first;
  while (end < node->first_edge + node->n_edges && psi_chart_edge (chart, end)->to == to)
    end++;
  return end - *first;
}
