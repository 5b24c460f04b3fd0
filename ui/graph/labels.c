/* Graphviz keeps room for a label, but then lets arrows cross it or stray from it. A label by the
 * wrong arrow reads as a wrong transition, so those are moved. */
#include "graph/ground.h"

#define MAX_ARROWS 600
#define LABEL_GAP 2.5
#define CLOSE_ENOUGH 5.0
#define SAMPLES 24 /* to a curve */

PsiPoint
psi_caption_beside (const PsiPoint curve[4], double t, double side, PsiPoint size)
{
  PsiPoint along =
      psi_point_direction (psi_curve_at (curve, t - 0.02), psi_curve_at (curve, t + 0.02));
  PsiPoint away = { side * along.y, -side * along.x };

  return psi_point_step (psi_curve_at (curve, t), away,
                         (fabs (away.x) * size.x + fabs (away.y) * size.y) / 2 + LABEL_GAP);
}

double
psi_caption_cost (PsiGround *ground, PsiPoint centre, PsiPoint size)
{
  PsiClash clash = psi_ground_test_area (ground, psi_rect_around (centre, size, 0));

  return 3.0 * clash.lines + 10.0 * clash.labels + 10.0 * clash.nodes;
}

/* From the label's outline to the nearest point of an arrow. */
static double
distance_to_arrow (const PsiLayout *layout, const PsiArrow *arrow, PsiPoint centre, PsiPoint size)
{
  double least = G_MAXDOUBLE;

  for (guint i = 0; i + 3 < arrow->n_points; i += 3) {
    for (int k = 0; k <= SAMPLES; k++) {
      PsiPoint point = psi_curve_at (psi_arrow_points (layout, arrow) + i, (double) k / SAMPLES);
      PsiPoint gap = { MAX (fabs (point.x - centre.x) - size.x / 2, 0),
                       MAX (fabs (point.y - centre.y) - size.y / 2, 0) };

      least = fmin (least, psi_point_distance (gap, (PsiPoint){ 0, 0 }));
    }
  }
  return least;
}

/* Things close by count a little, since they make it less plain whose label it is. */
static double
cost_at (PsiGround *ground, PsiPoint centre, PsiPoint size)
{
  PsiPoint inner = psi_point_step (size, (PsiPoint){ 1, 1 }, -3);
  PsiClash near = psi_ground_test_area (ground, psi_rect_around (centre, size, CLOSE_ENOUGH));

  return psi_caption_cost (ground, centre, inner) + 0.3 * near.lines + near.nodes + near.labels;
}

static void
settle (const PsiLayout *layout, PsiArrow *arrow, PsiGround *ground)
{
  PsiPoint size = arrow->label_size;
  PsiPoint given = arrow->label_centre;
  double stray = MAX (distance_to_arrow (layout, arrow, given, size) - CLOSE_ENOUGH, 0);
  double least = cost_at (ground, given, size) + 2 * stray - 4; /* it moves only for a clear gain */

  for (guint i = 0; least > 0 && i + 3 < arrow->n_points; i += 3) {
    for (int k = 0; k < 2 * 10; k++) {
      int tenths = k / 2;
      PsiPoint centre = psi_caption_beside (psi_arrow_points (layout, arrow) + i, tenths / 10.0,
                                            k % 2 == 0 ? 1 : -1, size);
      double cost = 0.12 * psi_point_distance (centre, given);

      if (cost < least && (cost += cost_at (ground, centre, size)) < least) {
        least = cost;
        arrow->label_centre = centre;
      }
    }
  }
}

void
psi_layout_settle_labels (PsiLayout *layout)
{
  if (layout->arrows->len > MAX_ARROWS)
    return;

  g_autoptr (PsiGround) ground = psi_ground_new_for_layout (layout, TRUE);
  for (guint i = 0; i < layout->arrows->len; i++) {
    PsiArrow *arrow = psi_layout_arrow (layout, i);

    if (arrow->n_points == 0 || arrow->label_size.y == 0)
      continue;
    psi_ground_uncover_area (ground, psi_rect_around (arrow->label_centre, arrow->label_size, 0),
                             PSI_GROUND_LABEL);
    settle (layout, arrow, ground);
    psi_ground_cover_area (ground, psi_rect_around (arrow->label_centre, arrow->label_size, 0),
                           PSI_GROUND_LABEL);
  }
}
