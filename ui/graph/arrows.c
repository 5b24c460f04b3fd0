/* The parts of a layout: nodes measured, and edges bundled into arrows. */
#include "graph/layout-private.h"

#define LEAST_NODE 20.0
#define LARGEST_CIRCLE 27.0
#define LEAST_LABEL_HEIGHT 8.0
#define LEADING 1.5 /* between stacked labels */

static PsiPoint
label_size (const PsiTypeset *label)
{
  PsiExtents extents = psi_typeset_extents (label);

  return (PsiPoint){ extents.width, MAX (extents.ascent + extents.descent, LEAST_LABEL_HEIGHT) };
}

double
psi_node_radius (PsiPoint size)
{
  return size.y <= LARGEST_CIRCLE ? size.y / 2 : 9;
}

static PsiBox
measure_node (const PsiGraph *graph, const PsiGraphNode *node)
{
  PsiPoint text = label_size (node->label);
  PsiPoint size = { MAX (ceil (text.x) + 10, LEAST_NODE), MAX (ceil (text.y) + 7, LEAST_NODE) };

  if (MAX (size.x, size.y) <= LARGEST_CIRCLE)
    size.x = size.y = MAX (size.x, size.y);
  else
    size.x += 3;
  return (PsiBox){ .size = size,
                   .radius = psi_graph_resolve (graph, node->styles).square
                                 ? PSI_SQUARE_RADIUS
                                 : psi_node_radius (size) };
}

static void
stack_label (PsiArrow *arrow, const PsiTypeset *label)
{
  if (label != NULL) {
    PsiPoint size = label_size (label);

    arrow->label_size =
        (PsiPoint){ MAX (arrow->label_size.x, size.x), arrow->label_size.y + size.y + LEADING };
  }
}

static gpointer
ends_key (const PsiLayout *layout, guint from, guint to)
{
  return GSIZE_TO_POINTER ((gsize) from * layout->n_spots + to + 1);
}

static void
bundle_edges (PsiLayout *layout)
{
  const PsiGraph *graph = layout->graph;
  g_autoptr (GHashTable) by_ends = g_hash_table_new (NULL, NULL); /* to the arrow's index + 1 */
  g_autofree guint *last_edge = g_new (guint, graph->edges->len);

  for (guint i = 0; i < graph->edges->len; i++) {
    const PsiGraphEdge *edge = psi_graph_edge (graph, i);
    gpointer key = ends_key (layout, edge->from, edge->to);
    guint number = GPOINTER_TO_UINT (g_hash_table_lookup (by_ends, key));

    if (number == 0) {
      PsiArrow arrow = { edge->from, edge->to, i };

      number = g_array_append_val (layout->arrows, arrow)->len;
      g_hash_table_insert (by_ends, key, GUINT_TO_POINTER (number));
    } else {
      layout->next_edge[last_edge[number - 1]] = i;
    }
    last_edge[number - 1] = i;
    layout->next_edge[i] = PSI_NO_EDGE;
    stack_label (psi_layout_arrow (layout, number - 1), edge->label);
  }
  for (guint i = 0; i < layout->arrows->len; i++) {
    PsiArrow *arrow = psi_layout_arrow (layout, i);

    arrow->opposed = g_hash_table_contains (by_ends, ends_key (layout, arrow->to, arrow->from));
  }
}

PsiLayout *
psi_layout_new_blank (PsiGraph *graph, PsiArrangement arrangement)
{
  PsiLayout *layout = g_atomic_rc_box_new0 (PsiLayout);

  layout->graph = psi_graph_ref (graph);
  layout->arrangement = arrangement;
  layout->n_spots = graph->nodes->len;
  layout->spots = g_new0 (PsiLayoutSpot, layout->n_spots);
  layout->arrows = g_array_new (FALSE, FALSE, sizeof (PsiArrow));
  layout->next_edge = g_new (guint, graph->edges->len);
  layout->points = g_array_new (FALSE, FALSE, sizeof (PsiPoint));
  for (guint i = 0; i < layout->n_spots; i++)
    layout->spots[i].box = measure_node (graph, psi_graph_node (graph, i));
  bundle_edges (layout);
  return layout;
}

void
psi_arrow_set_points (PsiLayout *layout, PsiArrow *arrow, const PsiPoint *points, guint n)
{
  arrow->first_point = layout->points->len;
  arrow->n_points = n;
  g_array_append_vals (layout->points, points, n);
}

PsiStyles
psi_arrow_styles (const PsiGraph *graph, const PsiLayout *layout, const PsiArrow *arrow)
{
  PsiStyles styles = 0;

  for (guint i = arrow->first_edge; i != PSI_NO_EDGE; i = layout->next_edge[i])
    styles |= psi_graph_edge (graph, i)->styles;
  return styles;
}

PsiPoint
psi_arrow_stack_top (const PsiArrow *arrow)
{
  return (PsiPoint){ arrow->label_centre.x, arrow->label_centre.y - arrow->label_size.y / 2 };
}

PsiPoint
psi_arrow_stack_next (PsiPoint *top, const PsiTypeset *label)
{
  double height = label_size (label).y + LEADING;

  top->y += height;
  return (PsiPoint){ top->x, top->y - height / 2 };
}

static gboolean
joins_two (const PsiArrow *arrow)
{
  return arrow->from != arrow->to;
}

PsiIncidence
psi_layout_incidence (const PsiLayout *layout)
{
  PsiIncidence incidence = { g_new0 (guint, layout->n_spots + 1),
                             g_new (guint, 2 * layout->arrows->len) };

  for (guint i = 0; i < layout->arrows->len; i++) {
    const PsiArrow *arrow = psi_layout_arrow (layout, i);

    incidence.start[arrow->from] += joins_two (arrow);
    incidence.start[arrow->to] += joins_two (arrow);
  }
  for (guint i = 1; i <= layout->n_spots; i++)
    incidence.start[i] += incidence.start[i - 1];
  /* Each start now marks the end of its range, and comes down as the range is filled. */
  for (guint i = layout->arrows->len; i-- > 0;) {
    const PsiArrow *arrow = psi_layout_arrow (layout, i);

    if (joins_two (arrow)) {
      incidence.arrows[--incidence.start[arrow->from]] = i;
      incidence.arrows[--incidence.start[arrow->to]] = i;
    }
  }
  return incidence;
}

void
psi_incidence_clear (PsiIncidence *incidence)
{
  g_free (incidence->start);
  g_free (incidence->arrows);
}

guint *
psi_layout_depths (const PsiLayout *layout)
{
  g_auto (PsiIncidence) incidence = psi_layout_incidence (layout);
  g_autofree guint *queue = g_new (guint, layout->n_spots);
  g_autofree gboolean *seen = g_new0 (gboolean, layout->n_spots);
  guint *depths = g_new0 (guint, layout->n_spots);
  guint head = 0;
  guint tail = 0;

  for (guint root = 0; root < layout->n_spots; root++) {
    if (!seen[root])
      seen[queue[tail++] = root] = TRUE;
    for (; head < tail; head++) {
      guint node = queue[head];

      for (guint i = incidence.start[node]; i < incidence.start[node + 1]; i++) {
        guint next = psi_layout_arrow (layout, incidence.arrows[i])->to;

        if (!seen[next]) {
          seen[queue[tail++] = next] = TRUE;
          depths[next] = depths[node] + 1;
        }
      }
    }
  }
  return depths;
}

guint *
psi_layout_longest_depths (const PsiLayout *layout)
{
  g_auto (PsiIncidence) incidence = psi_layout_incidence (layout);
  g_autofree guint *queue = g_new (guint, layout->n_spots);
  g_autofree guint *waiting =
      g_new0 (guint, layout->n_spots); /* arrows into it, not yet followed */
  g_autofree guint *depths = g_new0 (guint, layout->n_spots);
  guint tail = 0;

  for (guint i = 0; i < layout->arrows->len; i++)
    waiting[psi_layout_arrow (layout, i)->to] += joins_two (psi_layout_arrow (layout, i));
  for (guint node = 0; node < layout->n_spots; node++)
    if (waiting[node] == 0)
      queue[tail++] = node;
  for (guint head = 0; head < tail; head++) {
    guint node = queue[head];

    for (guint i = incidence.start[node]; i < incidence.start[node + 1]; i++) {
      guint next = psi_layout_arrow (layout, incidence.arrows[i])->to;

      if (next == node)
        continue;
      depths[next] = MAX (depths[next], depths[node] + 1);
      if (--waiting[next] == 0)
        queue[tail++] = next;
    }
  }
  return tail == layout->n_spots ? g_steal_pointer (&depths) : NULL;
}
