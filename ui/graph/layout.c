/* Decides between Graphviz's new picture and the one that the user knows. */
#include "graph/layout-private.h"

/* A node that would move further than this has not "nearly" stayed. */
#define LITTLE_MOVE 24.0
/* Beyond this, a new layout would hardly resemble the old, so it is not tried. */
#define MAX_NODES_TO_RETRY 40
#define SAME_SIZE_TOLERANCE 8.0
#define NO_NODE G_MAXUINT

/* How a layout's nodes relate to those of an earlier one. */
typedef struct {
  const PsiLayout *previous;
  guint *old;    /* for each node, its index there or NO_NODE */
  guint n_known; /* nodes that are there and would still fit in their places */
} Ancestry;

static const PsiLayoutSpot *
old_spot (const Ancestry *ancestry, guint node)
{
  return ancestry->old[node] != NO_NODE ? &ancestry->previous->spots[ancestry->old[node]] : NULL;
}

static Ancestry
trace_ancestry (const PsiLayout *layout, const PsiLayout *previous, gboolean pinned_only)
{
  g_autoptr (GHashTable) by_name = g_hash_table_new (g_str_hash, g_str_equal);
  Ancestry ancestry = { previous, g_new (guint, layout->n_spots) };

  for (guint i = 0; previous != NULL && i < previous->n_spots; i++)
    g_hash_table_insert (by_name, psi_graph_node (previous->graph, i)->name, &previous->spots[i]);
  for (guint i = 0; i < layout->n_spots; i++) {
    const PsiLayoutSpot *old =
        g_hash_table_lookup (by_name, psi_graph_node (layout->graph, i)->name);
    gboolean known = old != NULL &&
                     (old->pinned ||
                      (!pinned_only && psi_point_distance (layout->spots[i].box.size,
                                                           old->box.size) <= SAME_SIZE_TOLERANCE));

    ancestry.old[i] = known ? old - previous->spots : NO_NODE;
    ancestry.n_known += known;
  }
  return ancestry;
}

static void
unroute_node (PsiLayout *layout, guint node)
{
  for (guint i = 0; i < layout->arrows->len; i++) {
    PsiArrow *arrow = psi_layout_arrow (layout, i);

    if (arrow->from == node || arrow->to == node)
      arrow->n_points = 0;
  }
}

/* Keeping the old picture */

static gboolean
is_unchanged (const PsiLayout *layout, const Ancestry *ancestry, guint node)
{
  const PsiLayoutSpot *old = old_spot (ancestry, node);
  const PsiBox *box = &layout->spots[node].box;

  return old != NULL && psi_point_distance (box->size, old->box.size) == 0 &&
         box->radius == old->box.radius;
}

static gpointer
arrow_key (const PsiLayout *layout, guint from, guint to)
{
  return GSIZE_TO_POINTER ((gsize) from * layout->n_spots + to);
}

static void
keep_routes (PsiLayout *layout, const Ancestry *ancestry)
{
  const PsiLayout *previous = ancestry->previous;
  g_autoptr (GHashTable) by_ends = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < previous->arrows->len; i++) {
    PsiArrow *old = psi_layout_arrow (previous, i);

    g_hash_table_insert (by_ends, arrow_key (previous, old->from, old->to), old);
  }
  for (guint i = 0; i < layout->arrows->len; i++) {
    PsiArrow *arrow = psi_layout_arrow (layout, i);

    if (!is_unchanged (layout, ancestry, arrow->from) ||
        !is_unchanged (layout, ancestry, arrow->to))
      continue;

    const PsiArrow *old = g_hash_table_lookup (
        by_ends, arrow_key (previous, ancestry->old[arrow->from], ancestry->old[arrow->to]));
    if (old != NULL && old->opposed == arrow->opposed &&
        arrow->label_size.x <= old->label_size.x + 1 &&
        fabs (arrow->label_size.y - old->label_size.y) <= 1) {
      psi_arrow_set_points (layout, arrow, psi_arrow_points (previous, old), old->n_points);
      arrow->label_centre = old->label_centre;
    }
  }
}

static void
keep_places (PsiLayout *layout, const Ancestry *ancestry)
{
  for (guint i = 0; i < layout->n_spots; i++) {
    const PsiLayoutSpot *old = old_spot (ancestry, i);
    PsiLayoutSpot *spot = &layout->spots[i];

    spot->placed = old != NULL;
    if (old != NULL) {
      spot->box.centre = old->box.centre;
      spot->pinned = old->pinned;
    }
  }
  for (guint i = 0; i < layout->arrows->len; i++)
    psi_layout_arrow (layout, i)->n_points = 0;
  g_array_set_size (layout->points, 0);
  keep_routes (layout, ancestry);
}

/* Making a new one */

static void
arrange (PsiLayout *layout, PsiBudget *budget)
{
  if (layout->arrangement == PSI_ARRANGE_RING)
    psi_layout_place_in_ring (layout);
  else if (layout->n_spots <= 1 || !psi_layout_by_graphviz (layout, budget))
    psi_layout_place_in_layers (layout);
}

/* Shifts the layout to lie over the old one, and returns the furthest that a node has moved. */
static double
align (PsiLayout *layout, const Ancestry *ancestry)
{
  PsiPoint shift = { 0, 0 };
  double furthest = 0;

  for (guint i = 0; i < layout->n_spots; i++)
    if (old_spot (ancestry, i) != NULL)
      shift = psi_point_step (
          shift, psi_point_minus (old_spot (ancestry, i)->box.centre, layout->spots[i].box.centre),
          1.0 / ancestry->n_known);
  for (guint i = 0; i < layout->n_spots; i++) {
    PsiPoint *centre = &layout->spots[i].box.centre;

    *centre = psi_point_step (*centre, shift, 1);
    if (old_spot (ancestry, i) != NULL)
      furthest = MAX (furthest, psi_point_distance (*centre, old_spot (ancestry, i)->box.centre));
  }
  for (guint i = 0; i < layout->arrows->len; i++) {
    PsiArrow *arrow = psi_layout_arrow (layout, i);

    arrow->label_centre = psi_point_step (arrow->label_centre, shift, 1);
  }
  for (guint i = 0; i < layout->points->len; i++) {
    PsiPoint *point = &g_array_index (layout->points, PsiPoint, i);

    *point = psi_point_step (*point, shift, 1);
  }
  return furthest;
}

static void
pin (PsiLayout *layout, guint node, PsiPoint centre)
{
  layout->spots[node].box.centre = centre;
  layout->spots[node].placed = layout->spots[node].pinned = TRUE;
  unroute_node (layout, node);
}

/* Whatever lies under a pinned node has to find another place. */
static void
make_way (PsiLayout *layout, const PsiBox *box)
{
  PsiRect taken = psi_rect_around (box->centre, box->size, 4);

  for (guint i = 0; i < layout->n_spots; i++) {
    PsiLayoutSpot *spot = &layout->spots[i];

    if (!spot->pinned &&
        psi_rect_overlaps (taken, psi_rect_around (spot->box.centre, spot->box.size, 0))) {
      spot->placed = FALSE;
      unroute_node (layout, i);
    }
  }
  for (guint i = 0; i < layout->arrows->len; i++) {
    PsiArrow *arrow = psi_layout_arrow (layout, i);
    gboolean crosses =
        psi_rect_overlaps (taken, psi_rect_around (arrow->label_centre, arrow->label_size, 0));

    for (guint k = 0; !crosses && k + 3 < arrow->n_points; k += 3)
      for (int step = 0; step <= 16; step++)
        crosses |= psi_box_contains (
            box, psi_curve_at (psi_arrow_points (layout, arrow) + k, step / 16.0));
    if (crosses)
      arrow->n_points = 0;
  }
}

static void
restore_pins (PsiLayout *layout, const Ancestry *ancestry)
{
  for (guint i = 0; i < layout->n_spots; i++) {
    const PsiLayoutSpot *old = old_spot (ancestry, i);

    if (old != NULL && old->pinned) {
      pin (layout, i, old->box.centre);
      make_way (layout, &layout->spots[i].box);
    }
  }
}

static PsiLayout *
lay_out (PsiGraph *graph, PsiArrangement arrangement, const PsiLayout *previous, gboolean afresh,
         PsiBudget *budget)
{
  PsiLayout *layout = psi_layout_new_blank (graph, arrangement);
  Ancestry ancestry = trace_ancestry (layout, previous, afresh);
  guint n_new = layout->n_spots - ancestry.n_known;
  gboolean renew = afresh || ancestry.n_known == 0 || n_new > 12 + 2 * ancestry.n_known ||
                   (arrangement == PSI_ARRANGE_RING && n_new > 0) || arrangement == PSI_ARRANGE_UP;

  if (renew || (n_new > 0 && layout->n_spots <= MAX_NODES_TO_RETRY)) {
    arrange (layout, budget);

    double furthest = align (layout, &ancestry);
    renew = renew || (furthest <= LITTLE_MOVE && layout->problem == NULL);
  }
  if (renew) {
    restore_pins (layout, &ancestry);
  } else {
    g_clear_pointer (&layout->problem, g_free);
    keep_places (layout, &ancestry);
  }
  psi_layout_place_rest (layout);
  psi_layout_route_rest (layout);
  g_free (ancestry.old);
  return layout;
}

PsiLayout *
psi_layout_new (PsiGraph *graph, PsiArrangement arrangement, const PsiLayout *previous,
                PsiBudget *budget)
{
  return lay_out (graph, arrangement, previous,
                  previous == NULL || previous->arrangement != arrangement, budget);
}

PsiLayout *
psi_layout_new_afresh (PsiGraph *graph, PsiArrangement arrangement, const PsiLayout *previous,
                       PsiBudget *budget)
{
  return lay_out (graph, arrangement, previous, TRUE, budget);
}

/* Without the points of routes that have been replaced. */
static PsiLayout *
copy_layout (const PsiLayout *layout)
{
  PsiLayout *copy = g_atomic_rc_box_new (PsiLayout);

  *copy = *layout;
  psi_graph_ref (copy->graph);
  copy->spots = g_memdup2 (layout->spots, layout->n_spots * sizeof (PsiLayoutSpot));
  copy->arrows = g_array_copy (layout->arrows);
  copy->next_edge = g_memdup2 (layout->next_edge, layout->graph->edges->len * sizeof (guint));
  copy->points = g_array_sized_new (FALSE, FALSE, sizeof (PsiPoint), layout->points->len);
  copy->problem = g_strdup (layout->problem);
  for (guint i = 0; i < copy->arrows->len; i++) {
    PsiArrow *arrow = psi_layout_arrow (copy, i);

    psi_arrow_set_points (copy, arrow, psi_arrow_points (layout, arrow), arrow->n_points);
  }
  return copy;
}

PsiLayout *
psi_layout_pin (const PsiLayout *layout, guint node, PsiPoint centre)
{
  PsiLayout *copy = copy_layout (layout);

  copy->spots[node].pinned = TRUE;
  if (psi_point_distance (centre, psi_layout_centre (layout, node)) > 0) {
    pin (copy, node, centre);
    psi_layout_route_rest (copy);
  }
  return copy;
}

PsiLayout *
psi_layout_unpin (const PsiLayout *layout, guint node)
{
  PsiLayout *copy = copy_layout (layout);

  for (guint i = 0; i < copy->n_spots; i++)
    if (i == node || node == G_MAXUINT)
      copy->spots[i].pinned = FALSE;
  return copy;
}

PsiLayout *
psi_layout_ref (PsiLayout *layout)
{
  return g_atomic_rc_box_acquire (layout);
}

static void
layout_clear (gpointer data)
{
  PsiLayout *layout = data;

  psi_graph_unref (layout->graph);
  g_free (layout->spots);
  g_array_unref (layout->arrows);
  g_free (layout->next_edge);
  g_array_unref (layout->points);
  g_free (layout->problem);
}

void
psi_layout_unref (PsiLayout *layout)
{
  g_atomic_rc_box_release_full (layout, layout_clear);
}

PsiGraph *
psi_layout_graph (const PsiLayout *layout)
{
  return layout->graph;
}

PsiArrangement
psi_layout_arrangement (const PsiLayout *layout)
{
  return layout->arrangement;
}

const char *
psi_layout_problem (const PsiLayout *layout)
{
  return layout->problem;
}

PsiPoint
psi_layout_centre (const PsiLayout *layout, guint node)
{
  return layout->spots[node].box.centre;
}

gboolean
psi_layout_is_pinned (const PsiLayout *layout, guint node)
{
  return layout->spots[node].pinned;
}
