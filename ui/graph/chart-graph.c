#include "graph/chart-graph.h"

#include "base/i18n.h"

#define NODE_TEXT_WIDTH 180.0
#define SCREEN_SYMBOLS 60
#define SCREEN_STACK 4
#define FEW_STATES 12
#define SMALL_PROCESS 44 /* characters */

/* In the order in which they override each other. The colours of classes come before them all. */
typedef enum {
  STYLE_INITIAL = PSI_N_SERIES,
  STYLE_OPEN,
  STYLE_DEADLOCK,
  STYLE_STABLE,
  STYLE_FOUND,
  STYLE_FOUND_EDGE,
  STYLE_PATH,
  STYLE_CURRENT,
  N_STYLES,
} Style;

static const PsiGraphStyle styles[N_STYLES] = {
  { "class a" },
  { "class b" },
  { "class c" },
  { "class d" },
  { "class e" },
  { "class f" },
  { "class g" },
  { "class h" },
  [STYLE_INITIAL] = { "initial", .doubled = TRUE },
  [STYLE_OPEN] = { "unexpanded", .pen.dash = PSI_DASH_DASHED },
  [STYLE_DEADLOCK] = { "deadlock", { PSI_INK_BAD, .width = 1.2 }, .square = TRUE },
  [STYLE_STABLE] = { "stable", .square = TRUE },
  [STYLE_FOUND] = { "found", { PSI_INK_WARNING, PSI_INK_WARNING_WASH, 1.2 } },
  [STYLE_FOUND_EDGE] = { "found edge", { PSI_INK_WARNING, .width = 1.2 }, PSI_INK_WARNING },
  [STYLE_PATH] = { "path", { PSI_INK_GOOD, .width = 1.5 }, PSI_INK_GOOD },
  [STYLE_CURRENT] = { "current", { PSI_INK_ACCENT, PSI_INK_ACCENT, 1 }, PSI_INK_PAPER },
};

typedef struct {
  const PsiChart *chart;
  const PsiChartLook *look;
  PsiGraph *graph;
  GHashTable *colours; /* from the first state of a class of several to its number, from 1 */
  GHashTable *labels;  /* from a label and a renaming to their PsiTypeset */
} Builder;

static PsiStyles
style (Style which)
{
  return 1U << which;
}

void
psi_formula_add_state (PsiFormula *formula, PsiStateId state)
{
  g_autofree char *math = g_strdup_printf ("s_{%u}", state);

  psi_formula_add_math (formula, math);
}

void
psi_formula_add_chart_edge (PsiFormula *formula, const PsiChartEdge *edge)
{
  guint n_shown = 0;

  psi_formula_add_label (formula, &edge->label, NULL);
  for (guint i = 0; edge->renamed != NULL && i < edge->renamed->n; i++) {
    if (edge->renamed->items[i] == edge->renamed_to->items[i])
      continue;
    if (n_shown == 0)
      psi_formula_add_space (formula);
    psi_formula_add_math (formula, n_shown++ == 0 ? "[" : ",");
    psi_formula_add_term (formula, edge->renamed->items[i], NULL);
    psi_formula_add_math (formula, ":=");
    psi_formula_add_term (formula, edge->renamed_to->items[i], NULL);
  }
  if (n_shown > 0)
    psi_formula_add_math (formula, "]");
}

gboolean
psi_chart_suits_full_labels (const PsiChart *chart)
{
  if (chart->nodes->len > FEW_STATES || chart->n_unexpanded > 0)
    return FALSE;
  for (guint i = 0; i < chart->nodes->len; i++) {
    g_autoptr (PsiFormula) formula = psi_formula_new ();
    g_autofree char *text = NULL;

    psi_formula_add_process (formula, psi_chart_node (chart, i)->process,
                             &(PsiNotation){ .max_symbols = 2 * SMALL_PROCESS });
    text = psi_formula_to_text (formula);
    if (g_utf8_strlen (text, -1) > SMALL_PROCESS)
      return FALSE;
  }
  return TRUE;
}

/* Nodes */

static guint
colour_number (const Builder *builder, const PsiChartNode *node)
{
  return GPOINTER_TO_UINT (
      g_hash_table_lookup (builder->colours, GUINT_TO_POINTER (node->class_first)));
}

static void
number_colours (Builder *builder)
{
  for (guint i = 0; i < builder->chart->nodes->len; i++) {
    const PsiChartNode *node = psi_chart_node (builder->chart, i);

    if (node->class_size > 1 && colour_number (builder, node) == 0)
      g_hash_table_insert (builder->colours, GUINT_TO_POINTER (node->class_first),
                           GUINT_TO_POINTER (g_hash_table_size (builder->colours) + 1));
  }
}

static PsiTypeset *
label_node (const Builder *builder, const PsiChartNode *node)
{
  g_autoptr (PsiFormula) formula = psi_formula_new ();
  gboolean stands_for_class = builder->chart->collapsed && node->class_size > 1;
  gboolean full = builder->look->states == PSI_STATES_FULL;
  PsiNotation notation = { .max_symbols = builder->look->for_screen ? SCREEN_SYMBOLS : 0 };

  if (stands_for_class)
    psi_formula_add_math (formula, "[");
  if (full)
    psi_formula_add_process (formula, node->process, &notation);
  else
    psi_formula_add_state (formula, node->id);
  if (stands_for_class)
    psi_formula_add_math (formula, "]");
  /* Once the colours repeat, they no longer tell the classes apart. */
  if (!builder->chart->collapsed && node->class_size > 1 &&
      (full || node->class_first != node->id) &&
      g_hash_table_size (builder->colours) > PSI_N_SERIES) {
    psi_formula_add_math (formula, "∼");
    psi_formula_add_state (formula, node->class_first);
  }
  return psi_typeset_new (formula, PSI_TYPE_SIZE, NODE_TEXT_WIDTH);
}

static void
add_node (Builder *builder, const PsiChartNode *node)
{
  g_autofree char *name = g_strdup_printf ("s%u", node->id);
  g_autoptr (PsiTypeset) label = label_node (builder, node);
  guint colour = colour_number (builder, node);
  PsiStyles set = colour > 0 ? style ((colour - 1) % PSI_N_SERIES) : 0;

  if (node->id == 0)
    set |= style (STYLE_INITIAL);
  if (node->open)
    set |= style (STYLE_OPEN);
  if (node->stuck)
    set |= style (builder->chart->tau_only ? STYLE_STABLE : STYLE_DEADLOCK);
  psi_graph_add_node (builder->graph, name, label, set);
  if (builder->look->states == PSI_STATES_LEGEND) {
    PsiFormula *line = psi_formula_new ();

    psi_formula_add_state (line, node->id);
    psi_formula_add_math (line, "=");
    psi_formula_add_process (line, node->process, NULL);
    psi_graph_add_legend (builder->graph, line);
  }
}

/* Edges */

static PsiTypeset *
label_edge (Builder *builder, const PsiChartEdge *edge)
{
  gint64 key = (gint64) edge->move.renaming << 32 | edge->move.label;
  PsiTypeset *label = g_hash_table_lookup (builder->labels, &key);

  if (label == NULL) {
    g_autoptr (PsiFormula) formula = psi_formula_new ();

    psi_formula_add_chart_edge (formula, edge);
    label = psi_typeset_new (formula, PSI_SMALL_TYPE_SIZE, NODE_TEXT_WIDTH);
    g_hash_table_insert (builder->labels, g_memdup2 (&key, sizeof key), label);
  }
  return label;
}

static PsiTypeset *
label_more (guint n)
{
  g_autofree char *text =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u more", "%u more", n), n);

  return psi_typeset_new_text (text, PSI_SMALL_TYPE_SIZE, 0);
}

static void
add_bundle (Builder *builder, guint first, guint n)
{
  guint n_labelled = builder->look->for_screen && n > SCREEN_STACK ? SCREEN_STACK - 1 : n;

  for (guint i = 0; i < n; i++) {
    const PsiChartEdge *edge = psi_chart_edge (builder->chart, first + i);
    g_autoptr (PsiTypeset) label = NULL;

    if (!builder->look->hide_edge_labels && i <= n_labelled)
      label = i < n_labelled ? psi_typeset_ref (label_edge (builder, edge)) : label_more (n - i);
    psi_graph_add_edge (builder->graph, edge->from, edge->to, label, 0);
  }
}

/* A figure must not pass for the whole system when it is not. */
static void
note_omissions (Builder *builder)
{
  const PsiChart *chart = builder->chart;
  guint n = chart->nodes->len;
  PsiFormula *line;
  g_autofree char *text = NULL;

  if (chart->n_unexpanded == 0 && !psi_chart_is_partial (chart))
    return;
  text = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u state of a larger system. Dashed states lead further.",
                   "%u states of a larger system. Dashed states lead further.", n),
      n);
  line = psi_formula_new ();
  psi_formula_add_text (line, text);
  psi_graph_add_legend (builder->graph, line);
}

PsiGraph *
psi_chart_graph (const PsiChart *chart, const PsiChartLook *look)
{
  g_autoptr (GHashTable) colours = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) labels = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free,
                                                         (GDestroyNotify) psi_typeset_unref);
  Builder builder = { chart, look, psi_graph_new (), colours, labels };

  for (guint i = 0; i < N_STYLES; i++) {
    PsiGraphStyle added = styles[i];

    /* The first of the series is blue, like the current state, so it comes last. */
    if (i < PSI_N_SERIES)
      added.pen = (PsiPen){ psi_ink_series (i + 1), psi_ink_wash (psi_ink_series (i + 1)), 1 };
    psi_graph_add_style (builder.graph, added);
  }
  number_colours (&builder);
  for (guint i = 0; i < chart->nodes->len; i++)
    add_node (&builder, psi_chart_node (chart, i));
  for (guint i = 0, first, n; i < chart->edges->len; i += n) {
    n = psi_chart_bundle (chart, i, &first);
    add_bundle (&builder, first, n);
  }
  note_omissions (&builder);
  return builder.graph;
}

static guint
length_of (const GArray *indices)
{
  return indices != NULL ? indices->len : 0;
}

PsiGraph *
psi_chart_graph_mark (const PsiGraph *graph, const PsiChartMarks *marks)
{
  PsiGraph *copy = psi_graph_copy (graph);

  for (guint i = 0; i < length_of (marks->found_nodes); i++)
    psi_graph_node (copy, g_array_index (marks->found_nodes, guint, i))->styles |=
        style (STYLE_FOUND);
  for (guint i = 0; i < length_of (marks->found_edges); i++)
    psi_graph_edge (copy, g_array_index (marks->found_edges, guint, i))->styles |=
        style (STYLE_FOUND_EDGE);
  for (guint i = 0; i < length_of (marks->path); i++)
    psi_graph_edge (copy, g_array_index (marks->path, guint, i))->styles |= style (STYLE_PATH);
  if (marks->current != PSI_NOT_CHARTED)
    psi_graph_node (copy, marks->current)->styles |= style (STYLE_CURRENT);
  return copy;
}
