/* Ways to place nodes without Graphviz. */
#include "graph/ground.h"

/* Past this many arrows, new nodes keep clear of other nodes only. */
#define MAX_AVOIDED_ARROWS 1500
#define SIDE_STEP 8.0

/* Layers are worked out as if they ran down: this turns a point or a size there and back. */
static PsiPoint
turn (const PsiLayout *layout, PsiPoint point)
{
  return layout->arrangement == PSI_ARRANGE_RIGHT ? (PsiPoint){ point.y, point.x } : point;
}

static void
put (PsiLayoutSpot *spot, PsiPoint centre)
{
  spot->box.centre = centre;
  spot->placed = TRUE;
}

/* Room for the largest node and the largest label side by side. */
static PsiPoint
largest_cell (const PsiLayout *layout)
{
  PsiPoint node = { 0, 0 };
  PsiPoint label = { 0, 0 };

  for (guint i = 0; i < layout->n_spots; i++) {
    node.x = MAX (node.x, layout->spots[i].box.size.x);
    node.y = MAX (node.y, layout->spots[i].box.size.y);
  }
  for (guint i = 0; i < layout->arrows->len; i++) {
    label.x = MAX (label.x, psi_layout_arrow (layout, i)->label_size.x);
    label.y = MAX (label.y, psi_layout_arrow (layout, i)->label_size.y);
  }
  return psi_point_step (node, label, 1);
}

void
psi_layout_place_in_layers (PsiLayout *layout)
{
  g_autofree guint *depths = psi_layout_depths (layout);
  g_autofree guint *total = g_new0 (guint, layout->n_spots);
  g_autofree guint *taken = g_new0 (guint, layout->n_spots);
  g_autofree guint *first_row = g_new0 (guint, layout->n_spots);
  guint per_row = 8 + 2 * sqrt (layout->n_spots); /* a longer layer takes several rows */
  PsiPoint cell = turn (layout, largest_cell (layout));
  double pitch = (layout->arrangement == PSI_ARRANGE_UP ? -1 : 1) * (cell.y + PSI_LAYER_GAP);

  for (guint i = 0; i < layout->n_spots; i++)
    total[depths[i]]++;
  for (guint depth = 1; depth < layout->n_spots; depth++)
    first_row[depth] = first_row[depth - 1] + (total[depth - 1] + per_row - 1) / per_row;
  for (guint i = 0; i < layout->n_spots; i++) {
    guint depth = depths[i];
    guint place = taken[depth]++;
    guint row = first_row[depth] + place / per_row;
    double column = place % per_row - (MIN (total[depth], per_row) - 1) / 2.0;

    put (&layout->spots[i],
         turn (layout, (PsiPoint){ column * (cell.x + 2 * PSI_NODE_GAP), row * pitch }));
  }
}

static gboolean
has_labels (const PsiLayout *layout)
{
  for (guint i = 0; i < layout->arrows->len; i++)
    if (psi_layout_arrow (layout, i)->label_size.y > 0)
      return TRUE;
  return FALSE;
}

void
psi_layout_place_in_ring (PsiLayout *layout)
{
  guint n = layout->n_spots;
  PsiPoint cell = largest_cell (layout);
  double gap = ((has_labels (layout) ? 1 : 0) + (n <= 8 ? 1.5 : 0.8)) * PSI_LAYER_GAP;
  double per_chord = n > 1 ? 0.5 / sin (G_PI / n) : 0;
  double across = (MAX (cell.x, cell.y) + gap) * per_chord;
  /* Nodes that are wide and low make an ellipse. */
  double down = MAX ((cell.y + gap) * per_chord, 0.6 * across);
  /* From the top, but with a level bottom side. */
  double start = -G_PI / 2 - (n % 2 == 0 ? G_PI / n : 0);

  for (guint i = 0; i < n; i++) {
    double angle = start + 2 * G_PI * i / n;

    put (&layout->spots[i], (PsiPoint){ across * cos (angle), down * sin (angle) });
  }
}

static void
take_room (PsiGround *ground, PsiLayoutSpot *spot, PsiPoint centre)
{
  put (spot, centre);
  psi_ground_cover_area (ground, psi_rect_around (centre, spot->box.size, 1), PSI_GROUND_NODE);
}

/* Outwards along a sunflower's spiral, which covers the plane evenly. */
static PsiPoint
nearest_room (PsiGround *ground, PsiPoint wanted, PsiPoint size)
{
  double pitch = (MIN (size.x, size.y) + PSI_NODE_GAP) / 3;

  for (guint i = 0;; i += 1 + i / 32) {
    PsiPoint way = { cos (2.39996 * i), sin (2.39996 * i) };
    PsiPoint centre = psi_point_step (wanted, way, pitch * sqrt (i));

    if (psi_ground_test_area (ground, psi_rect_around (centre, size, PSI_NODE_GAP / 2)).nodes == 0)
      return centre;
  }
}

void
psi_layout_spread (PsiLayout *layout)
{
  g_autoptr (PsiGround) ground = psi_ground_new ();
  guint n = layout->n_spots;
  PsiPoint mean = { 0, 0 };
  PsiPoint variance = { 1e-6, 1e-6 };
  double room = 0;
  double reach = 0;
  double needed = 0;

  for (guint i = 0; i < n; i++) {
    const PsiBox *box = &layout->spots[i].box;

    mean = psi_point_step (mean, box->centre, 1.0 / n);
    room += (box->size.x + 1.6 * PSI_LAYER_GAP) * (box->size.y + 1.6 * PSI_LAYER_GAP);
  }
  for (guint i = 0; i < n; i++) {
    PsiPoint offset = psi_point_minus (layout->spots[i].box.centre, mean);

    variance =
        psi_point_step (variance, (PsiPoint){ offset.x * offset.x, offset.y * offset.y }, 1.0 / n);
  }
  for (guint i = 0; i < layout->arrows->len; i++) {
    const PsiArrow *arrow = psi_layout_arrow (layout, i);
    const PsiBox *from = &layout->spots[arrow->from].box;

    reach += psi_point_distance (from->centre, layout->spots[arrow->to].box.centre);
    room += 5 * arrow->label_size.x * arrow->label_size.y;
    needed += from->size.x + arrow->label_size.x + PSI_LAYER_GAP;
  }

  /* Enough for every node and label to have room, in a disc, and for the average arrow to hold its
   * label. */
  double factor =
      MAX (sqrt (room / (2 * G_PI * (variance.x + variance.y))), reach > 0 ? needed / reach : 0);
  for (guint i = 0; i < n; i++) {
    PsiLayoutSpot *spot = &layout->spots[i];
    PsiPoint wanted =
        psi_point_step ((PsiPoint){ 0, 0 }, psi_point_minus (spot->box.centre, mean), factor);

    take_room (ground, spot, nearest_room (ground, wanted, spot->box.size));
  }
}

/* Growing a layout */

typedef struct {
  PsiLayout *layout;
  PsiIncidence incidence;
  PsiGround *ground;
} Growth;

static const PsiLayoutSpot *
other_end (const Growth *growth, const PsiArrow *arrow, guint node)
{
  return &growth->layout->spots[arrow->from == node ? arrow->to : arrow->from];
}

/* An arrow from a placed node to this one, else any arrow that joins it to one. */
static const PsiArrow *
find_stem (const Growth *growth, guint node)
{
  const PsiArrow *stem = NULL;

  for (guint i = growth->incidence.start[node]; i < growth->incidence.start[node + 1]; i++) {
    const PsiArrow *arrow = psi_layout_arrow (growth->layout, growth->incidence.arrows[i]);

    if (!other_end (growth, arrow, node)->placed)
      continue;
    if (arrow->to == node)
      return arrow;
    stem = arrow;
  }
  return stem;
}

static void
straight (PsiPoint curve[4], PsiPoint from, PsiPoint to)
{
  for (int i = 0; i < 4; i++)
    curve[i] = psi_point_step (from, psi_point_minus (to, from), i / 3.0);
}

/* G_MAXDOUBLE where there is no room. */
static double
crowding (const Growth *growth, const PsiBox *box, const PsiBox *parent, PsiPoint label)
{
  PsiPoint padded = { MAX (box->size.x, 1.5 * label.x), MAX (box->size.y, 1.5 * label.y) };
  PsiClash under = psi_ground_test_area (growth->ground,
                                         psi_rect_around (box->centre, padded, PSI_NODE_GAP + 4));
  PsiPoint line[4];

  if (under.nodes > 0)
    return G_MAXDOUBLE;
  straight (line, parent->centre, box->centre);

  PsiClash across = psi_ground_test_curve (growth->ground, line, parent, box);
  under = psi_ground_test_area (growth->ground, psi_rect_around (box->centre, box->size, 4));
  return 12.0 * (under.lines + under.labels) + 2.0 * across.lines + 6.0 * across.labels +
         15.0 * across.nodes;
}

/* A layer on from the parent, or two or three, as little to the side as room allows. */
static PsiPoint
room_after (const Growth *growth, guint node, const PsiArrow *stem)
{
  const PsiLayout *layout = growth->layout;
  const PsiBox *parent = &other_end (growth, stem, node)->box;
  PsiBox box = layout->spots[node].box;
  PsiPoint size = turn (layout, box.size);
  double layer = (turn (layout, parent->size).y + size.y) / 2 + 1.6 * PSI_LAYER_GAP +
                 MAX (turn (layout, stem->label_size).y, 10);
  double step = MAX (SIDE_STEP, size.x / 6);
  PsiPoint best = parent->centre;
  double least = G_MAXDOUBLE;

  for (int layers = 1; layers <= 3; layers++) {
    for (int i = 0; i < 100; i++) {
      int steps = i % 2 == 0 ? -i / 2 : (i + 1) / 2;
      PsiPoint offset = { steps * step, layers * layer };
      double cost = fabs (offset.x) + 2.5 * offset.y;

      if (cost >= least)
        break;
      box.centre = psi_point_step (parent->centre, turn (layout, offset), 1);
      cost += crowding (growth, &box, parent, stem->label_size);
      if (cost < least) {
        least = cost;
        best = box.centre;
      }
    }
  }
  return least < G_MAXDOUBLE ? best : nearest_room (growth->ground, best, box.size);
}

static void
grow (Growth *growth, guint node, const PsiArrow *stem)
{
  PsiLayoutSpot *spot = &growth->layout->spots[node];
  PsiPoint line[4];

  take_room (growth->ground, spot, room_after (growth, node, stem));
  straight (line, other_end (growth, stem, node)->box.centre, spot->box.centre);
  psi_ground_cover_curve (growth->ground, line);
}

/* A node with no placed neighbour goes to the side of everything. */
static PsiPoint
room_aside (const PsiLayout *layout, PsiPoint size)
{
  PsiPoint corner = { -G_MAXDOUBLE, G_MAXDOUBLE };

  for (guint i = 0; i < layout->n_spots; i++) {
    const PsiBox *box = &layout->spots[i].box;
    PsiPoint centre = turn (layout, box->centre);

    if (layout->spots[i].placed)
      corner = (PsiPoint){ MAX (corner.x, centre.x + turn (layout, box->size).x / 2),
                           MIN (corner.y, centre.y) };
  }
  if (corner.y == G_MAXDOUBLE)
    return (PsiPoint){ 0, 0 };
  corner.x += turn (layout, size).x / 2 + 2 * PSI_NODE_GAP;
  return turn (layout, corner);
}

void
psi_layout_place_rest (PsiLayout *layout)
{
  guint first = 0;

  while (first < layout->n_spots && layout->spots[first].placed)
    first++;
  if (first == layout->n_spots)
    return;

  g_auto (PsiIncidence) incidence = psi_layout_incidence (layout);
  g_autoptr (PsiGround) ground =
      psi_ground_new_for_layout (layout, layout->arrows->len <= MAX_AVOIDED_ARROWS);
  Growth growth = { layout, incidence, ground };

  for (guint i = first; i < layout->n_spots; i++) {
    PsiLayoutSpot *spot = &layout->spots[i];
    const PsiArrow *stem = spot->placed ? NULL : find_stem (&growth, i);

    if (stem != NULL)
      grow (&growth, i, stem);
    else if (!spot->placed)
      take_room (ground, spot, room_aside (layout, spot->box.size));
  }
}
