/* Arrows between nodes that are already placed, where Graphviz has not routed them: after a drag or
 * an expansion, in a ring, and in large graphs. Each is one arc, bent as little as keeps it and its
 * label clear of the rest. */
#include "graph/ground.h"

/* Among more arrows than this nothing stays clear, so each takes its first choice. */
#define MAX_CAREFUL_ARROWS 1500
#define LOOP_REACH 26.0

typedef struct {
  PsiPoint curve[4];
  PsiPoint label;
  double cost;
} Route;

typedef struct {
  PsiGround *ground; /* NULL if the first choice will do */
  const PsiArrow *arrow;
  const PsiBox *from;
  const PsiBox *to;
  Route best;
} Search;

static void
try_label (Search *search, Route route, double t, double side)
{
  PsiPoint size = search->arrow->label_size;

  route.label = psi_caption_beside (route.curve, t, side, size);
  if (search->ground != NULL && size.y > 0)
    route.cost += psi_caption_cost (search->ground, route.label, size);
  if (route.cost < search->best.cost)
    search->best = route;
}

/* route runs from centre to centre. Its label prefers the given side, 1 for the left. */
static void
try_route (Search *search, Route route, double side)
{
  static const double places[] = { 0.5, 0.62, 0.38, 0.72, 0.28, 0.8, 0.2 };

  for (int end = 0; end < 2; end++) {
    psi_spline_clip_end (route.curve, 4, end == 0 ? search->to : search->from);
    psi_points_reverse (route.curve, 4);
  }
  if (search->ground != NULL) {
    PsiClash clash = psi_ground_test_curve (search->ground, route.curve, search->from, search->to);

    route.cost += 0.8 * clash.lines + 4.0 * clash.labels + 15.0 * clash.nodes;
  }
  for (guint i = 0; i < 2 * G_N_ELEMENTS (places) && route.cost < search->best.cost; i++) {
    try_label (search, route, places[i / 2], i % 2 == 0 ? side : -side);
    route.cost += 0.6;
  }
}

static void
search_arcs (Search *search)
{
  static const double bends[] = { 0, 1, -1, 2, -2, 3.2, -3.2, 4.6, -4.6, 6.5, -6.5 };
  PsiPoint start = search->from->centre;
  PsiPoint end = search->to->centre;
  PsiPoint along = psi_point_direction (start, end);
  PsiPoint left = { along.y, -along.x };
  double length = psi_point_distance (start, end);
  double unit = CLAMP (length / 7, 10, 22);

  /* Opposite arrows each keep to their own left, unless something is in the way there. */
  for (guint i = search->arrow->opposed ? 1 : 0; i < G_N_ELEMENTS (bends); i++) {
    double bend = bends[i];
    Route route = { { start, psi_point_step (start, along, length / 4),
                      psi_point_step (end, along, -length / 4), end },
                    .cost = 3 * fabs (bend) + (search->arrow->opposed && bend < 0 ? 25 : 0) };

    route.curve[1] = psi_point_step (route.curve[1], left, bend * unit);
    route.curve[2] = psi_point_step (route.curve[2], left, bend * unit);
    if (route.cost < search->best.cost)
      try_route (search, route, bend < 0 ? -1 : 1);
  }
}

static void
search_loops (Search *search)
{
  static const double eighths[] = { 0, 4, 6, 2, 7, 5, 1, 3 };
  const PsiBox *box = search->from;
  /* A long node has its loop at an end, or in the middle of a side. */
  PsiPoint slack = { box->size.x / 2 - MIN (box->size.y, 24) / 2, MAX (box->size.y - 24, 0) / 2 };
  double reach = LOOP_REACH + MIN (box->size.y, 24) / 2;

  for (guint i = 0; i < G_N_ELEMENTS (eighths) && i < search->best.cost; i++) {
    double angle = eighths[i] * G_PI / 4;
    PsiPoint root = { box->centre.x + round (cos (angle)) * slack.x,
                      box->centre.y + round (sin (angle)) * slack.y };
    Route route = { { root, root, root, root }, .cost = i };

    route.curve[1] =
        psi_point_step (root, (PsiPoint){ cos (angle - 0.6), sin (angle - 0.6) }, reach);
    route.curve[2] =
        psi_point_step (root, (PsiPoint){ cos (angle + 0.6), sin (angle + 0.6) }, reach);
    try_route (search, route, 1);
  }
}

static void
route_arrow (PsiLayout *layout, PsiArrow *arrow, PsiGround *ground)
{
  Search search = { ground, arrow, &layout->spots[arrow->from].box, &layout->spots[arrow->to].box,
                    .best.cost = G_MAXDOUBLE };

  if (arrow->from == arrow->to)
    search_loops (&search);
  else
    search_arcs (&search);
  psi_arrow_set_points (layout, arrow, search.best.curve, 4);
  arrow->label_centre = search.best.label;
  if (ground != NULL)
    psi_ground_cover_arrow (ground, layout, arrow);
}

/* Short arrows have the least choice, so they come first; loops fit in anywhere, and come last. */
static double
urgency (const PsiLayout *layout, guint index)
{
  const PsiArrow *arrow = psi_layout_arrow (layout, index);

  if (arrow->from == arrow->to)
    return G_MAXDOUBLE;
  return psi_point_distance (layout->spots[arrow->from].box.centre,
                             layout->spots[arrow->to].box.centre);
}

static int
compare_urgency (gconstpointer first, gconstpointer second, gpointer layout)
{
  double a = urgency (layout, *(const guint *) first);
  double b = urgency (layout, *(const guint *) second);

  return (a > b) - (a < b);
}

void
psi_layout_route_rest (PsiLayout *layout)
{
  g_autoptr (GArray) waiting = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (PsiGround) ground = NULL;

  for (guint i = 0; i < layout->arrows->len; i++)
    if (psi_layout_arrow (layout, i)->n_points == 0)
      g_array_append_val (waiting, i);
  if (waiting->len > 0 && layout->arrows->len <= MAX_CAREFUL_ARROWS) {
    ground = psi_ground_new_for_layout (layout, TRUE);
    g_array_sort_with_data (waiting, compare_urgency, layout);
  }
  for (guint i = 0; i < waiting->len; i++)
    route_arrow (layout, psi_layout_arrow (layout, g_array_index (waiting, guint, i)), ground);
}
