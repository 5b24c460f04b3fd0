#include "figure/scene.h"

#include "figure/typeset-private.h"

#include <math.h>

#define THIN_LINE 0.5
#define FADED_ALPHA 0.3
#define SMALLEST_TYPE 2.5  /* pixels */
#define THINNEST_LINE 0.45 /* pixels */
#define SPLINE_STEPS 12

typedef struct {
  PsiItemId id;
  PsiSceneShape shape;
  PsiPen pen;
  PsiRect area;
  double radius;
  PsiTypeset *typeset;
  guint first_point;
  guint n_points;
  guint previous; /* the last item before it whose id has the same key, plus one */
} Item;

struct PsiScene {
  GArray *items;
  GArray *points;
  GHashTable *last; /* by id_key(): the last such item, plus one */
  PsiRect bounds;
};

PsiScene *
psi_scene_new (void)
{
  PsiScene *scene = g_atomic_rc_box_new0 (PsiScene);

  scene->items = g_array_new (FALSE, FALSE, sizeof (Item));
  scene->points = g_array_new (FALSE, FALSE, sizeof (PsiPoint));
  scene->last = g_hash_table_new (NULL, NULL);
  return scene;
}

PsiScene *
psi_scene_ref (PsiScene *scene)
{
  return g_atomic_rc_box_acquire (scene);
}

static const Item *
item_at (const PsiScene *scene, guint index)
{
  return &g_array_index (scene->items, Item, index);
}

static const PsiPoint *
points_of (const PsiScene *scene, const Item *item)
{
  return &g_array_index (scene->points, PsiPoint, item->first_point);
}

static void
clear_scene (gpointer data)
{
  PsiScene *scene = data;

  for (guint i = 0; i < scene->items->len; i++)
    if (item_at (scene, i)->typeset != NULL)
      psi_typeset_unref (item_at (scene, i)->typeset);
  g_array_unref (scene->items);
  g_array_unref (scene->points);
  g_hash_table_unref (scene->last);
}

void
psi_scene_unref (PsiScene *scene)
{
  g_atomic_rc_box_release_full (scene, clear_scene);
}

static PsiRect
unite (PsiRect a, PsiRect b)
{
  double x = fmin (a.x, b.x);
  double y = fmin (a.y, b.y);

  return (PsiRect){ x, y, fmax (a.x + a.width, b.x + b.width) - x,
                    fmax (a.y + a.height, b.y + b.height) - y };
}

static double
line_width (PsiPen pen)
{
  return pen.width > 0 ? pen.width : THIN_LINE;
}

static PsiRect
reach_of (const Item *item)
{
  gboolean stroked = item->shape != PSI_SHAPE_FORMULA && item->pen.stroke != PSI_INK_NONE;
  double margin = stroked ? line_width (item->pen) / 2 : 0;

  return psi_rect_grow (item->area, margin, margin);
}

static PsiPoint
bezier (const PsiPoint *p, double t)
{
  double s = 1 - t;
  double a = s * s * s, b = 3 * s * s * t, c = 3 * s * t * t, d = t * t * t;

  return (PsiPoint){ a * p[0].x + b * p[1].x + c * p[2].x + d * p[3].x,
                     a * p[0].y + b * p[1].y + c * p[2].y + d * p[3].y };
}

/* A line or a spline as straight pieces: their number, and the point where one starts. */
static guint
count_steps (const Item *item)
{
  return item->shape == PSI_SHAPE_SPLINE ? item->n_points / 3 * SPLINE_STEPS : item->n_points - 1;
}

static PsiPoint
step_point (const PsiScene *scene, const Item *item, guint step)
{
  const PsiPoint *points = points_of (scene, item);

  if (item->shape != PSI_SHAPE_SPLINE)
    return points[step];
  if (step % SPLINE_STEPS == 0)
    return points[step / SPLINE_STEPS * 3];
  return bezier (points + step / SPLINE_STEPS * 3, (double) (step % SPLINE_STEPS) / SPLINE_STEPS);
}

static gpointer
id_key (PsiItemId id)
{
  return GUINT_TO_POINTER ((guint) psi_hash_mix (0, id));
}

static guint
last_with_key (const PsiScene *scene, PsiItemId id)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (scene->last, id_key (id)));
}

static void
add_item (PsiScene *scene, Item item, const PsiPoint *points, guint n)
{
  item.first_point = scene->points->len;
  item.n_points = n;
  g_array_append_vals (scene->points, points, n);
  for (guint i = 0; n > 0 && item.typeset == NULL && i <= count_steps (&item); i++) {
    PsiPoint point = step_point (scene, &item, i);
    PsiRect dot = { point.x, point.y };

    item.area = i == 0 ? dot : unite (item.area, dot);
  }
  scene->bounds =
      scene->items->len == 0 ? reach_of (&item) : unite (scene->bounds, reach_of (&item));
  item.previous = last_with_key (scene, item.id);
  g_array_append_val (scene->items, item);
  g_hash_table_insert (scene->last, id_key (item.id), GUINT_TO_POINTER (scene->items->len));
}

void
psi_scene_add_formula (PsiScene *scene, PsiItemId id, PsiTypeset *typeset, PsiPoint origin,
                       PsiPen pen)
{
  PsiExtents extents = typeset->extents;
  PsiRect area = { origin.x, origin.y - extents.ascent, extents.width,
                   extents.ascent + extents.descent };

  add_item (scene, (Item){ id, PSI_SHAPE_FORMULA, pen, area, .typeset = psi_typeset_ref (typeset) },
            &origin, 1);
}

void
psi_scene_add_centred (PsiScene *scene, PsiItemId id, PsiTypeset *typeset, PsiPoint centre,
                       PsiPen pen)
{
  PsiExtents extents = typeset->extents;
  PsiPoint origin = { centre.x - extents.width / 2,
                      centre.y + (extents.ascent - extents.descent) / 2 };

  psi_scene_add_formula (scene, id, typeset, origin, pen);
}

void
psi_scene_add_line (PsiScene *scene, PsiItemId id, const PsiPoint *points, guint n, PsiPen pen)
{
  if (n >= 2)
    add_item (scene, (Item){ id, PSI_SHAPE_LINE, pen }, points, n);
}

void
psi_scene_add_spline (PsiScene *scene, PsiItemId id, const PsiPoint *points, guint n, PsiPen pen)
{
  if (n >= 4)
    add_item (scene, (Item){ id, PSI_SHAPE_SPLINE, pen }, points, n - (n - 1) % 3);
}

void
psi_scene_add_arrowhead (PsiScene *scene, PsiItemId id, PsiPoint base, PsiPoint tip, PsiPen pen)
{
  double x = tip.x - base.x, y = tip.y - base.y;
  /* Swept back from the base, so that the line meets it in its notch. */
  PsiPoint outline[] = { tip,
                         { base.x - 0.2 * x - 0.42 * y, base.y - 0.2 * y + 0.42 * x },
                         base,
                         { base.x - 0.2 * x + 0.42 * y, base.y - 0.2 * y - 0.42 * x } };

  add_item (scene, (Item){ id, PSI_SHAPE_ARROWHEAD, pen }, outline, G_N_ELEMENTS (outline));
}

void
psi_scene_add_box (PsiScene *scene, PsiItemId id, PsiRect area, double radius, PsiPen pen)
{
  add_item (scene, (Item){ id, PSI_SHAPE_BOX, pen, area, radius }, NULL, 0);
}

void
psi_scene_add_ellipse (PsiScene *scene, PsiItemId id, PsiRect area, PsiPen pen)
{
  add_item (scene, (Item){ id, PSI_SHAPE_ELLIPSE, pen, area }, NULL, 0);
}

guint
psi_scene_n_items (const PsiScene *scene)
{
  return scene->items->len;
}

PsiRect
psi_scene_bounds (const PsiScene *scene)
{
  return scene->bounds;
}

gboolean
psi_scene_item_bounds (const PsiScene *scene, PsiItemId id, PsiRect *bounds)
{
  gboolean found = FALSE;

  for (guint i = last_with_key (scene, id); i > 0; i = item_at (scene, i - 1)->previous) {
    const Item *item = item_at (scene, i - 1);

    if (item->id == id) {
      *bounds = found ? unite (*bounds, reach_of (item)) : reach_of (item);
      found = TRUE;
    }
  }
  return found;
}

static double
distance_to_line (const PsiScene *scene, const Item *item, PsiPoint point)
{
  double nearest = G_MAXDOUBLE;
  PsiPoint from = step_point (scene, item, 0);

  for (guint i = 1; i <= count_steps (item); i++) {
    PsiPoint to = step_point (scene, item, i);
    double x = to.x - from.x, y = to.y - from.y;
    double along = ((point.x - from.x) * x + (point.y - from.y) * y) / fmax (x * x + y * y, 1e-9);

    along = CLAMP (along, 0, 1);
    nearest = fmin (nearest, hypot (from.x + along * x - point.x, from.y + along * y - point.y));
    from = to;
  }
  return nearest;
}

static gboolean
covers (const Item *item, PsiPoint point)
{
  PsiRect area = item->area;

  if (item->shape == PSI_SHAPE_ELLIPSE)
    return hypot ((point.x - area.x) / area.width - 0.5, (point.y - area.y) / area.height - 0.5) <=
           0.5;
  return psi_rect_contains (area, point);
}

PsiHit
psi_scene_hit (const PsiScene *scene, PsiPoint point, double tolerance)
{
  PsiHit hit = { PSI_NO_ITEM };
  double nearest = tolerance;

  for (guint i = scene->items->len; i-- > 0;) {
    const Item *item = item_at (scene, i);

    if (item->id == PSI_NO_ITEM ||
        !psi_rect_contains (psi_rect_grow (item->area, tolerance, tolerance), point))
      continue;
    if (item->shape == PSI_SHAPE_LINE || item->shape == PSI_SHAPE_SPLINE) {
      double distance = distance_to_line (scene, item, point);

      if (distance < nearest || (distance == nearest && hit.id == PSI_NO_ITEM)) {
        nearest = distance;
        hit.id = item->id;
      }
    } else if (covers (item, point)) {
      const PsiMark *mark = NULL;

      if (item->typeset != NULL) {
        PsiPoint origin = *points_of (scene, item);

        mark = psi_typeset_mark_at (item->typeset,
                                    (PsiPoint){ point.x - origin.x, point.y - origin.y });
      }
      return (PsiHit){ item->id, mark != NULL ? *mark : (PsiMark){ 0 } };
    }
  }
  return hit;
}

static PsiPen
pen_in_look (const Item *item, const PsiLook *look)
{
  PsiPen pen = item->pen;
  gboolean unseen = pen.stroke == PSI_INK_NONE && pen.fill == PSI_INK_NONE &&
                    (item->shape == PSI_SHAPE_BOX || item->shape == PSI_SHAPE_ELLIPSE);

  if (item->id == PSI_NO_ITEM)
    return pen;
  if (look->restyle != NULL)
    look->restyle (item->id, item->shape, &pen, look->data);
  if (item->id != look->selected && item->id != look->hovered)
    return pen;

  gboolean selected = item->id == look->selected;
  pen.faded = FALSE;
  if (unseen) {
    pen.fill = selected ? PSI_INK_ACCENT_WASH : PSI_INK_SURFACE;
  } else if (item->shape != PSI_SHAPE_FORMULA) {
    pen.stroke = PSI_INK_ACCENT;
    pen.width = line_width (pen) + (selected ? 0.7 : 0.3);
  } else if (pen.stroke != PSI_INK_NONE && pen.stroke != PSI_INK_TEXT) {
    /* Formulas in the text's ink keep it, or they would look like a binder. */
    pen.stroke = PSI_INK_ACCENT;
  }
  return pen;
}

static void
set_pen_ink (cairo_t *cr, PsiInk ink, PsiPen pen, PsiTheme theme)
{
  guint32 rgb = psi_ink_rgb (ink, theme);

  cairo_set_source_rgba (cr, (rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0,
                         pen.faded && ink != PSI_INK_PAPER ? FADED_ALPHA : 1);
}

static void
draw_formula (const PsiScene *scene, const Item *item, PsiPen pen, cairo_t *cr, const PsiLook *look)
{
  if (pen.fill != PSI_INK_NONE) {
    psi_cairo_rounded_box (cr, psi_rect_grow (item->area, 1, 0), 2);
    set_pen_ink (cr, pen.fill, pen, look->theme);
    cairo_fill (cr);
  }
  if (pen.faded) {
    cairo_save (cr);
    psi_cairo_rounded_box (cr, psi_rect_grow (item->area, 2, 2), 0);
    cairo_clip (cr);
    cairo_push_group (cr);
  }
  psi_typeset_draw (item->typeset, cr, *points_of (scene, item), pen.stroke, look->theme,
                    &look->highlight);
  if (pen.faded) {
    cairo_pop_group_to_source (cr);
    cairo_paint_with_alpha (cr, FADED_ALPHA);
    cairo_restore (cr);
  }
}

static void
trace_shape (const PsiScene *scene, const Item *item, cairo_t *cr)
{
  PsiRect area = item->area;

  if (item->shape == PSI_SHAPE_BOX) {
    psi_cairo_rounded_box (cr, area, item->radius);
  } else if (item->shape == PSI_SHAPE_ELLIPSE) {
    cairo_save (cr);
    cairo_translate (cr, area.x + area.width / 2, area.y + area.height / 2);
    cairo_scale (cr, fmax (area.width / 2, 0.01), fmax (area.height / 2, 0.01));
    cairo_arc (cr, 0, 0, 1, 0, 2 * G_PI);
    cairo_close_path (cr);
    cairo_restore (cr);
  } else {
    const PsiPoint *p = points_of (scene, item);

    cairo_move_to (cr, p[0].x, p[0].y);
    for (guint i = 1; item->shape != PSI_SHAPE_SPLINE && i < item->n_points; i++)
      cairo_line_to (cr, p[i].x, p[i].y);
    for (guint i = 1; item->shape == PSI_SHAPE_SPLINE && i < item->n_points; i += 3)
      cairo_curve_to (cr, p[i].x, p[i].y, p[i + 1].x, p[i + 1].y, p[i + 2].x, p[i + 2].y);
  }
}

/* So many pixels in user space, or 0 where there are no pixels. */
static double
pixels_long (cairo_t *cr, double pixels)
{
  double skew = 0;

  cairo_device_to_user_distance (cr, &pixels, &skew);
  return psi_cairo_has_pixels (cr) ? hypot (pixels, skew) : 0;
}

static void
draw_shape (const PsiScene *scene, const Item *item, PsiPen pen, cairo_t *cr, PsiTheme theme)
{
  gboolean closed = item->shape == PSI_SHAPE_BOX || item->shape == PSI_SHAPE_ELLIPSE;
  double width = fmax (line_width (pen), pixels_long (cr, THINNEST_LINE));

  if (closed && pen.fill == PSI_INK_NONE && pen.stroke == PSI_INK_NONE)
    return;
  if (item->shape == PSI_SHAPE_LINE && item->area.height == 0 && pen.dash == PSI_DASH_SOLID) {
    set_pen_ink (cr, pen.stroke, pen, theme);
    psi_cairo_fill_rule (cr, psi_rect_grow (item->area, 0, width / 2));
    return;
  }
  trace_shape (scene, item, cr);
  if (item->shape == PSI_SHAPE_ARROWHEAD || (closed && pen.fill != PSI_INK_NONE)) {
    set_pen_ink (cr, closed ? pen.fill : pen.stroke, pen, theme);
    cairo_fill_preserve (cr);
  }
  if (item->shape != PSI_SHAPE_ARROWHEAD && (!closed || pen.stroke != PSI_INK_NONE)) {
    double dashes[] = { pen.dash == PSI_DASH_DOTTED ? width : 2 + 2 * width, 1 + 1.5 * width };

    set_pen_ink (cr, pen.stroke, pen, theme);
    cairo_set_line_width (cr, width);
    cairo_set_dash (cr, dashes, pen.dash == PSI_DASH_SOLID ? 0 : 2, 0);
    cairo_stroke (cr);
  }
  cairo_new_path (cr);
}

/* only lists the items to draw, or is NULL for all. */
static void
draw_items (const PsiScene *scene, cairo_t *cr, const PsiLook *look, const GArray *only)
{
  const PsiLook unlit = { 0 };
  double left, top, right, bottom;
  double smallest_type = pixels_long (cr, SMALLEST_TYPE);

  look = look != NULL ? look : &unlit;
  cairo_clip_extents (cr, &left, &top, &right, &bottom);
  cairo_save (cr);
  cairo_new_path (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  for (guint i = 0; i < (only != NULL ? only : scene->items)->len; i++) {
    const Item *item = item_at (scene, only != NULL ? g_array_index (only, guint, i) : i);
    PsiRect reach = psi_rect_grow (item->area, 3 + item->pen.width, 3 + item->pen.width);

    if (reach.x > right || reach.y > bottom || reach.x + reach.width < left ||
        reach.y + reach.height < top)
      continue;
    if (item->typeset == NULL)
      draw_shape (scene, item, pen_in_look (item, look), cr, look->theme);
    else if (item->typeset->size >= smallest_type)
      draw_formula (scene, item, pen_in_look (item, look), cr, look);
  }
  cairo_restore (cr);
}

void
psi_scene_draw (const PsiScene *scene, cairo_t *cr, const PsiLook *look)
{
  draw_items (scene, cr, look, NULL);
}

void
psi_scene_draw_item (const PsiScene *scene, cairo_t *cr, const PsiLook *look, PsiItemId id)
{
  g_autoptr (GArray) only = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = last_with_key (scene, id); i > 0; i = item_at (scene, i - 1)->previous) {
    guint index = i - 1;

    if (item_at (scene, index)->id == id)
      g_array_prepend_val (only, index);
  }
  draw_items (scene, cr, look, only);
}
