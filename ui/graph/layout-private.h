/* A layout while it is being made, and the steps that make it. */
#pragma once

#include "graph/geometry.h"
#include "graph/layout.h"

#define PSI_NO_EDGE G_MAXUINT
#define PSI_NODE_GAP 14.0
#define PSI_LAYER_GAP 30.0 /* before labels are counted */
#define PSI_SQUARE_RADIUS 1.5

typedef struct {
  PsiBox box;
  gboolean placed;
  gboolean pinned;
} PsiLayoutSpot;

/* What the edges from one node to another share. */
typedef struct {
  guint from;
  guint to;
  guint first_edge;    /* the others follow by next_edge */
  gboolean opposed;    /* another arrow runs the other way */
  PsiPoint label_size; /* of the whole stack; zero without labels */
  PsiPoint label_centre;
  /* A spline from outline to outline, among the layout's points. Empty until it is routed. */
  guint first_point;
  guint n_points;
} PsiArrow;

struct PsiLayout {
  PsiGraph *graph;
  PsiArrangement arrangement;
  guint n_spots;
  PsiLayoutSpot *spots; /* one for each node */
  GArray *arrows;       /* PsiArrow */
  guint *next_edge;
  GArray *points; /* PsiPoint */
  char *problem;
};

static inline PsiArrow *
psi_layout_arrow (const PsiLayout *layout, guint index)
{
  return &g_array_index (layout->arrows, PsiArrow, index);
}

static inline PsiPoint *
psi_arrow_points (const PsiLayout *layout, const PsiArrow *arrow)
{
  return &g_array_index (layout->points, PsiPoint, arrow->first_point);
}

/* arrows.c */

/* With everything measured and nothing placed. */
PsiLayout *psi_layout_new_blank (PsiGraph *graph, PsiArrangement arrangement);
void psi_arrow_set_points (PsiLayout *layout, PsiArrow *arrow, const PsiPoint *points, guint n);
/* The styles of all its edges. */
PsiStyles psi_arrow_styles (const PsiGraph *graph, const PsiLayout *layout, const PsiArrow *arrow);
/* The centres of an arrow's labels: start with the top of the stack, and pass each edge in turn. */
PsiPoint psi_arrow_stack_top (const PsiArrow *arrow);
PsiPoint psi_arrow_stack_next (PsiPoint *top, const PsiTypeset *label);
/* The corners of a node of that size, unless its style is square. */
double psi_node_radius (PsiPoint size);

/* The arrows at each node, loops aside: for node i, arrows[start[i] … start[i + 1]).
 */
typedef struct {
  guint *start;
  guint *arrows;
} PsiIncidence;

PsiIncidence psi_layout_incidence (const PsiLayout *layout);
void psi_incidence_clear (PsiIncidence *incidence);
/* For each node, the steps to it along arrows from the first node that reaches it. */
guint *psi_layout_depths (const PsiLayout *layout);
/* The same by the longest way, so that every arrow leads deeper. NULL if there is a cycle. */
guint *psi_layout_longest_depths (const PsiLayout *layout);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiIncidence, psi_incidence_clear)

/* graphviz.c: places every node and routes what it can. FALSE, with layout->problem, on failure. */
gboolean psi_layout_by_graphviz (PsiLayout *layout, PsiBudget *budget);

/* place.c */

void psi_layout_place_in_layers (PsiLayout *layout);
void psi_layout_place_in_ring (PsiLayout *layout);
/* Spreads nodes whose centres are only right in proportion, until none overlap. */
void psi_layout_spread (PsiLayout *layout);
/* Puts the nodes that are not placed in free room near their neighbours. */
void psi_layout_place_rest (PsiLayout *layout);

/* labels.c: moves the labels of routed arrows that are crossed, or far from their arrows. */
void psi_layout_settle_labels (PsiLayout *layout);

/* route.c: routes the arrows that have no points. */
void psi_layout_route_rest (PsiLayout *layout);

/* graph-scene.c */

/* A set of styles as it is drawn, with the defaults filled in. */
PsiGraphStyle psi_graph_node_look (const PsiGraph *graph, PsiStyles styles);
PsiGraphStyle psi_graph_edge_look (const PsiGraph *graph, PsiStyles styles);
void psi_graph_draw (const PsiGraph *graph, const PsiLayout *layout, PsiScene *scene);
