#include "graph/geometry.h"

PsiPoint
psi_point_direction (PsiPoint from, PsiPoint to)
{
  double length = psi_point_distance (from, to);

  if (length < 1e-6)
    return (PsiPoint){ 0, 1 };
  return (PsiPoint){ (to.x - from.x) / length, (to.y - from.y) / length };
}

PsiRect
psi_rect_around (PsiPoint centre, PsiPoint size, double margin)
{
  return (PsiRect){ centre.x - size.x / 2 - margin, centre.y - size.y / 2 - margin,
                    size.x + 2 * margin, size.y + 2 * margin };
}

gboolean
psi_rect_overlaps (PsiRect first, PsiRect second)
{
  return first.x < second.x + second.width && second.x < first.x + first.width &&
         first.y < second.y + second.height && second.y < first.y + first.height;
}

gboolean
psi_box_contains (const PsiBox *box, PsiPoint point)
{
  double x = MAX (fabs (point.x - box->centre.x) - box->size.x / 2 + box->radius, 0);
  double y = MAX (fabs (point.y - box->centre.y) - box->size.y / 2 + box->radius, 0);

  return x * x + y * y <= box->radius * box->radius;
}

static PsiPoint
between (PsiPoint from, PsiPoint to, double t)
{
  return psi_point_step (from, psi_point_minus (to, from), t);
}

/* De Casteljau: the part from 0 to t. */
static void
keep_start (PsiPoint curve[4], double t)
{
  for (int level = 1; level < 4; level++)
    for (int i = 3; i >= level; i--)
      curve[i] = between (curve[i - 1], curve[i], t);
}

PsiPoint
psi_curve_at (const PsiPoint curve[4], double t)
{
  double s = 1 - t;
  double weights[] = { s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t };
  PsiPoint sum = { 0, 0 };

  for (int i = 0; i < 4; i++)
    sum = psi_point_step (sum, curve[i], weights[i]);
  return sum;
}

void
psi_points_reverse (PsiPoint *points, guint n)
{
  for (guint i = 0; i < n / 2; i++) {
    PsiPoint first = points[i];

    points[i] = points[n - 1 - i];
    points[n - 1 - i] = first;
  }
}

guint
psi_spline_clip_end (PsiPoint *points, guint n, const PsiBox *box)
{
  double outside = 0;
  double inside = 1;

  while (n > 4 && psi_box_contains (box, points[n - 4]) &&
         psi_box_contains (box, psi_curve_at (points + n - 4, 0.5)))
    n -= 3;

  PsiPoint *curve = points + n - 4;
  /* A loop starts inside the box too, so the search begins with the middle. */
  for (int i = 0; i < 14; i++) {
    double t = (outside + inside) / 2;

    *(psi_box_contains (box, psi_curve_at (curve, t)) ? &inside : &outside) = t;
  }
  keep_start (curve, inside);
  return n;
}
