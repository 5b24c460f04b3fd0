/* Points, rounded boxes and cubic Bézier curves. */
#pragma once

#include "figure/typeset.h"

#include <math.h>

typedef struct {
  PsiPoint centre;
  PsiPoint size;
  double radius; /* of the corners */
} PsiBox;

/* point + factor × way */
static inline PsiPoint
psi_point_step (PsiPoint point, PsiPoint way, double factor)
{
  return (PsiPoint){ point.x + factor * way.x, point.y + factor * way.y };
}

static inline PsiPoint
psi_point_minus (PsiPoint to, PsiPoint from)
{
  return psi_point_step (to, from, -1);
}

static inline double
psi_point_distance (PsiPoint from, PsiPoint to)
{
  PsiPoint way = psi_point_minus (to, from);

  return sqrt (way.x * way.x + way.y * way.y);
}

/* Of length 1; downwards if the points coincide. */
PsiPoint psi_point_direction (PsiPoint from, PsiPoint to);

PsiRect psi_rect_around (PsiPoint centre, PsiPoint size, double margin);
gboolean psi_rect_overlaps (PsiRect first, PsiRect second);
gboolean psi_box_contains (const PsiBox *box, PsiPoint point);

PsiPoint psi_curve_at (const PsiPoint curve[4], double t);
void psi_points_reverse (PsiPoint *points, guint n);
/* Cuts off the end of a spline of n points that lies inside the box, and returns how many are left.
 */
guint psi_spline_clip_end (PsiPoint *points, guint n, const PsiBox *box);
