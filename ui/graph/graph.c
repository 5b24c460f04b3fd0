#include "graph/graph.h"

static void
node_clear (gpointer data)
{
  PsiGraphNode *node = data;

  g_ref_string_release (node->name);
  psi_typeset_unref (node->label);
}

static void
edge_clear (gpointer data)
{
  g_clear_pointer (&((PsiGraphEdge *) data)->label, psi_typeset_unref);
}

static PsiGraph *
graph_with_legend (GPtrArray *legend)
{
  PsiGraph *graph = g_atomic_rc_box_new0 (PsiGraph);

  graph->styles = g_array_new (FALSE, FALSE, sizeof (PsiGraphStyle));
  graph->nodes = g_array_new (FALSE, FALSE, sizeof (PsiGraphNode));
  graph->edges = g_array_new (FALSE, FALSE, sizeof (PsiGraphEdge));
  graph->legend = legend;
  g_array_set_clear_func (graph->nodes, node_clear);
  g_array_set_clear_func (graph->edges, edge_clear);
  return graph;
}

PsiGraph *
psi_graph_new (void)
{
  return graph_with_legend (g_ptr_array_new_with_free_func ((GDestroyNotify) psi_formula_free));
}

PsiGraph *
psi_graph_copy (const PsiGraph *graph)
{
  PsiGraph *copy = graph_with_legend (g_ptr_array_ref (graph->legend));

  g_array_append_vals (copy->styles, graph->styles->data, graph->styles->len);
  g_array_append_vals (copy->nodes, graph->nodes->data, graph->nodes->len);
  for (guint i = 0; i < copy->nodes->len; i++) {
    g_ref_string_acquire (psi_graph_node (copy, i)->name);
    psi_typeset_ref (psi_graph_node (copy, i)->label);
  }
  for (guint i = 0; i < graph->edges->len; i++) {
    const PsiGraphEdge *edge = psi_graph_edge (graph, i);

    psi_graph_add_edge (copy, edge->from, edge->to, edge->label, edge->styles);
  }
  return copy;
}

PsiGraph *
psi_graph_ref (PsiGraph *graph)
{
  return g_atomic_rc_box_acquire (graph);
}

static void
graph_clear (gpointer data)
{
  PsiGraph *graph = data;

  g_array_unref (graph->styles);
  g_array_unref (graph->nodes);
  g_array_unref (graph->edges);
  g_ptr_array_unref (graph->legend);
}

void
psi_graph_unref (PsiGraph *graph)
{
  g_atomic_rc_box_release_full (graph, graph_clear);
}

PsiStyles
psi_graph_add_style (PsiGraph *graph, PsiGraphStyle style)
{
  g_return_val_if_fail (graph->styles->len < 32, 0);
  g_array_append_val (graph->styles, style);
  return 1U << (graph->styles->len - 1);
}

guint
psi_graph_add_node (PsiGraph *graph, const char *name, PsiTypeset *label, PsiStyles styles)
{
  PsiGraphNode node = { g_ref_string_new (name), psi_typeset_ref (label), styles };

  g_array_append_val (graph->nodes, node);
  return graph->nodes->len - 1;
}

guint
psi_graph_add_edge (PsiGraph *graph, guint from, guint to, PsiTypeset *label, PsiStyles styles)
{
  PsiGraphEdge edge = { from, to, label != NULL ? psi_typeset_ref (label) : NULL, styles };

  g_array_append_val (graph->edges, edge);
  return graph->edges->len - 1;
}

void
psi_graph_add_legend (PsiGraph *graph, PsiFormula *line)
{
  g_ptr_array_add (graph->legend, line);
}

static void
override (PsiGraphStyle *sum, const PsiGraphStyle *style)
{
  if (style->pen.stroke != PSI_INK_NONE)
    sum->pen.stroke = style->pen.stroke;
  if (style->pen.fill != PSI_INK_NONE)
    sum->pen.fill = style->pen.fill;
  if (style->pen.width > 0)
    sum->pen.width = style->pen.width;
  if (style->pen.dash != PSI_DASH_SOLID)
    sum->pen.dash = style->pen.dash;
  if (style->text != PSI_INK_NONE)
    sum->text = style->text;
  if (style->tips != PSI_TIPS_FORWARD)
    sum->tips = style->tips;
  sum->pen.faded |= style->pen.faded;
  sum->square |= style->square;
  sum->doubled |= style->doubled;
}

PsiGraphStyle
psi_graph_resolve (const PsiGraph *graph, PsiStyles styles)
{
  PsiGraphStyle sum = { 0 };

  for (guint i = 0; styles != 0; i++, styles >>= 1)
    if (styles & 1)
      override (&sum, &g_array_index (graph->styles, PsiGraphStyle, i));
  return sum;
}
