#include "base/i18n.h"
#include "widgets/canvas/canvas-private.h"

#include <adwaita.h>
#include <math.h>

#define MARGIN 16.0
#define LEAST_ZOOM 0.002
#define MOST_ZOOM 8.0
#define KEPT_IN_VIEW 64.0 /* pixels of the scene that no panning pushes out */
#define HIT_TOLERANCE 5.0
/* Past this many items, drawing directly takes much of a frame. */
#define MANY_ITEMS 400

G_DEFINE_FINAL_TYPE (PsiCanvas, psi_canvas, GTK_TYPE_WIDGET)

static double
natural_pixels (PsiCanvas *self)
{
  return PSI_SCREEN_SCALE * self->scale;
}

static PsiPoint
widget_size (PsiCanvas *self)
{
  return (PsiPoint){ gtk_widget_get_width (GTK_WIDGET (self)),
                     gtk_widget_get_height (GTK_WIDGET (self)) };
}

static PsiRect
area_in_widget (PsiCanvas *self, PsiRect area)
{
  PsiPoint corner = psi_canvas_to_widget (self, (PsiPoint){ area.x, area.y });

  return (PsiRect){ corner.x, corner.y, area.width * self->view.pixels,
                    area.height * self->view.pixels };
}

/* The origin stays on whole pixels, where lines and tiles are sharp. */
static void
shift_view (PsiCanvas *self, double dx, double dy)
{
  if (dx != 0 || dy != 0)
    self->look.hovered = PSI_NO_ITEM; /* it is no longer under the pointer */
  self->view.origin.x = round (self->view.origin.x + dx);
  self->view.origin.y = round (self->view.origin.y + dy);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static double
shift_to_keep (double start, double length, double room)
{
  double kept = MIN (KEPT_IN_VIEW, MIN (length, room));

  return CLAMP (0, kept - start - length, room - kept - start);
}

static void
keep_in_view (PsiCanvas *self)
{
  PsiPoint size = widget_size (self);

  if (self->scene == NULL || size.x <= 0)
    return;

  PsiRect area = area_in_widget (self, psi_scene_bounds (self->scene));
  shift_view (self, shift_to_keep (area.x, area.width, size.x),
              shift_to_keep (area.y, area.height, size.y));
}

static double
shift_to_show (double start, double length, double room)
{
  if (length > room - 2 * MARGIN)
    return CLAMP (0, room - MARGIN - start - length, MARGIN - start);
  return CLAMP (0, MARGIN - start, room - MARGIN - start - length);
}

static void
bring_into_view (PsiCanvas *self, PsiItemId id)
{
  PsiPoint size = widget_size (self);
  PsiRect area;

  if (size.x > 0 && psi_canvas_get_item_area (self, id, &area))
    shift_view (self, shift_to_show (area.x, area.width, size.x),
                shift_to_show (area.y, area.height, size.y));
}

static void
refit (PsiCanvas *self)
{
  PsiPoint size = widget_size (self);

  if (!self->fitting || self->scene == NULL || size.x <= 0)
    return;

  PsiRect bounds = psi_scene_bounds (self->scene);
  double whole = MIN ((size.x - 2 * MARGIN) / MAX (bounds.width, 1),
                      (size.y - 2 * MARGIN) / MAX (bounds.height, 1));
  double least = MAX (self->fit_whole ? 0 : self->least, LEAST_ZOOM);
  double pixels = CLAMP (whole, least * natural_pixels (self), self->most * natural_pixels (self));

  self->view = (PsiViewport){ { -bounds.x * pixels, -bounds.y * pixels }, pixels };
  shift_view (self, (size.x - bounds.width * pixels) / 2,
              MAX ((size.y - bounds.height * pixels) / 2, MARGIN));
  if (pixels > whole)
    bring_into_view (self, self->look.selected);
}

/* Drawing */

static GdkRGBA
ink_colour (PsiInk ink, PsiTheme theme, float alpha)
{
  guint32 rgb = psi_ink_rgb (ink, theme);

  return (GdkRGBA){ (rgb >> 16) / 255.0F, (rgb >> 8 & 255) / 255.0F, (rgb & 255) / 255.0F, alpha };
}

static cairo_t *
begin_drawing (PsiCanvas *self, GtkSnapshot *snapshot, PsiRect area)
{
  PsiPoint size = widget_size (self);
  graphene_rect_t clip = GRAPHENE_RECT_INIT (area.x, area.y, area.width, area.height);

  graphene_rect_inset (&clip, -MARGIN, -MARGIN);
  graphene_rect_round_extents (&clip, &clip);
  graphene_rect_intersection (&clip, &GRAPHENE_RECT_INIT (0, 0, size.x, size.y), &clip);

  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &clip);
  cairo_translate (cr, self->view.origin.x, self->view.origin.y);
  cairo_scale (cr, self->view.pixels, self->view.pixels);
  return cr;
}

static void
draw_item (PsiCanvas *self, GtkSnapshot *snapshot, PsiItemId id)
{
  PsiRect area;

  if (psi_canvas_get_item_area (self, id, &area)) {
    cairo_t *cr = begin_drawing (self, snapshot, area);

    psi_scene_draw_item (self->scene, cr, &self->look, id);
    cairo_destroy (cr);
  }
}

/* A highlight or a restyling may touch any item, and neither may be used on another thread. */
static gboolean
draw_from_backdrop (PsiCanvas *self, GtkSnapshot *snapshot)
{
  const PsiLook *look = &self->look;

  if (self->backdrop == NULL || look->restyle != NULL ||
      look->highlight.mark.kind != PSI_MARK_NONE || look->highlight.offers[0] != NULL ||
      look->highlight.offers[1] != NULL)
    return FALSE;
  /* Before the first tiles, a blank is better than a long wait, but worse than a short one. */
  if (!psi_backdrop_snapshot (self->backdrop, snapshot, self->scene, look->theme, self->view))
    return psi_scene_n_items (self->scene) > 4 * MANY_ITEMS;
  draw_item (self, snapshot, look->hovered);
  draw_item (self, snapshot, look->selected);
  return TRUE;
}

/* Where the view is along a scene that does not fit, as a scroll bar would show it. */
static void
draw_position (PsiCanvas *self, GtkSnapshot *snapshot, GtkOrientation orientation)
{
  gboolean across = orientation == GTK_ORIENTATION_HORIZONTAL;
  PsiRect area = area_in_widget (self, psi_scene_bounds (self->scene));
  PsiPoint size = widget_size (self);
  double room = across ? size.x : size.y;
  double first = MIN (across ? area.x : area.y, 0);
  double total = MAX (across ? area.x + area.width : area.y + area.height, room) - first;
  double length = MAX (room * room / total, 24);
  GdkRGBA colour = ink_colour (PSI_INK_FAINT, self->look.theme, 0.45F);

  if (total < room + 1)
    return;

  double start = -first / (total - room) * (room - length);
  gtk_snapshot_append_color (snapshot, &colour,
                             across ? &GRAPHENE_RECT_INIT (start, size.y - 5, length, 3)
                                    : &GRAPHENE_RECT_INIT (size.x - 5, start, 3, length));
}

static void
psi_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PsiCanvas *self = PSI_CANVAS (widget);
  PsiPoint size = widget_size (self);
  gboolean dark = adw_style_manager_get_dark (adw_style_manager_get_default ());

  self->look.theme = dark ? PSI_THEME_DARK : PSI_THEME_LIGHT;

  GdkRGBA paper = ink_colour (PSI_INK_PAPER, self->look.theme, 1);
  gtk_snapshot_append_color (snapshot, &paper, &GRAPHENE_RECT_INIT (0, 0, size.x, size.y));
  if (self->scene == NULL)
    return;
  if (!draw_from_backdrop (self, snapshot)) {
    cairo_t *cr =
        begin_drawing (self, snapshot, area_in_widget (self, psi_scene_bounds (self->scene)));

    psi_scene_draw (self->scene, cr, &self->look);
    cairo_destroy (cr);
  }
  draw_position (self, snapshot, GTK_ORIENTATION_HORIZONTAL);
  draw_position (self, snapshot, GTK_ORIENTATION_VERTICAL);
  gtk_widget_snapshot_child (widget, self->buttons, snapshot);
}

/* The widget */

static void
psi_canvas_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
  gtk_widget_measure (PSI_CANVAS (widget)->buttons, orientation, -1, minimum, natural, NULL, NULL);
}

static void
psi_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PsiCanvas *self = PSI_CANVAS (widget);

  gtk_widget_allocate (self->buttons, width, height, -1, NULL);
  refit (self);
  /* A pane that opens for the selected item must not cover it. */
  if (height < self->height)
    bring_into_view (self, self->look.selected);
  self->height = height;
  keep_in_view (self);
  /* A menu that its owner has put on the canvas. */
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_POPOVER (child) && gtk_widget_get_visible (child))
      gtk_popover_present (GTK_POPOVER (child));
}

static char *
describe_item (PsiCanvas *self, PsiItemId id)
{
  if (self->describe == NULL || id == PSI_NO_ITEM)
    return NULL;
  return self->describe (id, self->describe_data);
}

static gboolean
psi_canvas_query_tooltip (GtkWidget *widget, int x, int y, gboolean keyboard, GtkTooltip *tooltip)
{
  PsiCanvas *self = PSI_CANVAS (widget);
  PsiItemId id = keyboard ? self->look.selected : psi_canvas_hit (self, (PsiPoint){ x, y }).id;
  g_autofree char *text = self->drag_moved ? NULL : describe_item (self, id);
  PsiRect area;

  if (text == NULL)
    return FALSE;
  gtk_tooltip_set_text (tooltip, text);
  if (keyboard && psi_canvas_get_item_area (self, id, &area))
    gtk_tooltip_set_tip_area (tooltip, &(GdkRectangle){ area.x, area.y, area.width, area.height });
  return TRUE;
}

static void
fit_whole (PsiCanvas *self)
{
  self->fitting = self->fit_whole = TRUE;
  refit (self);
}

static void
zoom_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  PsiCanvas *self = PSI_CANVAS (widget);
  double zoom = psi_canvas_get_zoom (self);

  if (g_str_equal (name, "canvas.fit"))
    fit_whole (self);
  else if (g_str_equal (name, "canvas.zoom-in"))
    psi_canvas_set_zoom (self, zoom * PSI_ZOOM_STEP);
  else if (g_str_equal (name, "canvas.zoom-out"))
    psi_canvas_set_zoom (self, zoom / PSI_ZOOM_STEP);
  else
    psi_canvas_set_zoom (self, 1);
}

static void
psi_canvas_dispose (GObject *object)
{
  PsiCanvas *self = PSI_CANVAS (object);
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL)
    gtk_widget_unparent (child);
  g_clear_pointer (&self->backdrop, psi_backdrop_free);
  g_clear_pointer (&self->scene, psi_scene_unref);
  G_OBJECT_CLASS (psi_canvas_parent_class)->dispose (object);
}

static void
psi_canvas_finalize (GObject *object)
{
  g_array_unref (PSI_CANVAS (object)->items);
  G_OBJECT_CLASS (psi_canvas_parent_class)->finalize (object);
}

static void
install_zoom (GtkWidgetClass *klass, const char *action, const guint *keys)
{
  gtk_widget_class_install_action (klass, action, NULL, zoom_action);
  for (; *keys != 0; keys++) {
    gtk_widget_class_add_binding_action (klass, *keys, 0, action, NULL);
    gtk_widget_class_add_binding_action (klass, *keys, GDK_CONTROL_MASK, action, NULL);
  }
}

static void
psi_canvas_class_init (PsiCanvasClass *klass)
{
  static const char *const hit_signals[] = { "hovered", "clicked", "activated" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_canvas_dispose;
  G_OBJECT_CLASS (klass)->finalize = psi_canvas_finalize;
  widget_class->snapshot = psi_canvas_snapshot;
  widget_class->measure = psi_canvas_measure;
  widget_class->size_allocate = psi_canvas_size_allocate;
  widget_class->query_tooltip = psi_canvas_query_tooltip;
  gtk_widget_class_set_css_name (widget_class, "canvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);

  install_zoom (widget_class, "canvas.zoom-in",
                (const guint[]){ GDK_KEY_plus, GDK_KEY_equal, GDK_KEY_KP_Add, 0 });
  install_zoom (widget_class, "canvas.zoom-out",
                (const guint[]){ GDK_KEY_minus, GDK_KEY_KP_Subtract, 0 });
  install_zoom (widget_class, "canvas.fit", (const guint[]){ GDK_KEY_0, GDK_KEY_KP_0, 0 });
  install_zoom (widget_class, "canvas.natural-size", (const guint[]){ GDK_KEY_1, GDK_KEY_KP_1, 0 });

  for (guint i = 0; i < G_N_ELEMENTS (hit_signals); i++)
    g_signal_new (hit_signals[i], PSI_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                  G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_signal_new ("menu", PSI_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 3,
                G_TYPE_POINTER, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
  g_signal_new ("grab", PSI_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_true_handled,
                NULL, NULL, G_TYPE_BOOLEAN, 1, G_TYPE_UINT64);
  g_signal_new ("dragged", PSI_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 3,
                G_TYPE_UINT64, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

/* Keys do the same, so the buttons stay out of the way of Tab. */
static void
add_button (PsiCanvas *self, const char *icon, const char *action, const char *label)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "action-name", action, "tooltip-text",
                    label, "can-focus", FALSE, "has-frame", FALSE, "name", action, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                  -1);
  gtk_box_append (GTK_BOX (self->buttons), button);
}

static void
psi_canvas_init (PsiCanvas *self)
{
  self->items = g_array_new (FALSE, FALSE, sizeof (PsiItemId));
  self->scale = 1;
  self->view.pixels = natural_pixels (self);
  self->fitting = TRUE;
  self->most = 1.25;
  g_object_set (self, "focusable", TRUE, "overflow", GTK_OVERFLOW_HIDDEN, "has-tooltip", TRUE,
                "hexpand", TRUE, "vexpand", TRUE, NULL);

  self->buttons = g_object_new (GTK_TYPE_BOX, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_END,
                                "can-target", FALSE, NULL);
  add_button (self, "zoom-out-symbolic", "canvas.zoom-out", _ ("Zoom Out"));
  add_button (self, "zoom-fit-best-symbolic", "canvas.fit", _ ("Fit"));
  add_button (self, "zoom-in-symbolic", "canvas.zoom-in", _ ("Zoom In"));
  gtk_widget_set_parent (self->buttons, GTK_WIDGET (self));

  psi_canvas_add_controllers (self);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}

GtkWidget *
psi_canvas_new (void)
{
  return g_object_new (PSI_TYPE_CANVAS, NULL);
}

void
psi_canvas_set_scene (PsiCanvas *self, PsiScene *scene)
{
  if (scene != NULL)
    psi_scene_ref (scene);
  g_clear_pointer (&self->scene, psi_scene_unref);
  self->scene = scene;
  self->under_pointer.mark = (PsiMark){ 0 };

  if (scene == NULL || psi_scene_n_items (scene) <= MANY_ITEMS)
    g_clear_pointer (&self->backdrop, psi_backdrop_free);
  else if (self->backdrop == NULL)
    self->backdrop = psi_backdrop_new (GTK_WIDGET (self));
  gtk_widget_set_can_target (self->buttons, scene != NULL);
  refit (self);
  keep_in_view (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

PsiScene *
psi_canvas_get_scene (PsiCanvas *self)
{
  return self->scene;
}

void
psi_canvas_set_label (PsiCanvas *self, const char *label)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

void
psi_canvas_set_items (PsiCanvas *self, const PsiItemId *ids, guint n)
{
  g_array_set_size (self->items, 0);
  g_array_append_vals (self->items, ids, n);
}

void
psi_canvas_set_describe (PsiCanvas *self, PsiCanvasDescribe describe, gpointer data)
{
  self->describe = describe;
  self->describe_data = data;
}

void
psi_canvas_set_selected (PsiCanvas *self, PsiItemId id)
{
  g_autofree char *text = describe_item (self, id);

  self->look.selected = id;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text != NULL ? text : "", -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

PsiItemId
psi_canvas_get_selected (PsiCanvas *self)
{
  return self->look.selected;
}

void
psi_canvas_set_highlight (PsiCanvas *self, const PsiHighlight *highlight)
{
  self->look.highlight = highlight != NULL ? *highlight : (PsiHighlight){ 0 };
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
psi_canvas_set_restyle (PsiCanvas *self,
                        void (*restyle) (PsiItemId, PsiSceneShape, PsiPen *, gpointer),
                        gpointer data)
{
  self->look.restyle = restyle;
  self->look.data = data;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* The view */

static void
magnify (PsiCanvas *self, double factor, PsiPoint fixed)
{
  self->view.pixels *= factor;
  shift_view (self, (self->view.origin.x - fixed.x) * (factor - 1),
              (self->view.origin.y - fixed.y) * (factor - 1));
  keep_in_view (self);
}

static PsiPoint
widget_centre (PsiCanvas *self)
{
  PsiPoint size = widget_size (self);

  return (PsiPoint){ size.x / 2, size.y / 2 };
}

void
psi_canvas_set_scale (PsiCanvas *self, double scale)
{
  magnify (self, scale / self->scale, widget_centre (self));
  self->scale = scale;
  refit (self);
}

void
psi_canvas_fit (PsiCanvas *self)
{
  self->fitting = TRUE;
  self->fit_whole = FALSE;
  refit (self);
}

void
psi_canvas_hold (PsiCanvas *self)
{
  /* Before it has a size, there is no view to keep. */
  if (widget_size (self).x > 0)
    self->fitting = FALSE;
}

void
psi_canvas_set_fit_range (PsiCanvas *self, double least, double most)
{
  self->least = least;
  self->most = most;
  refit (self);
}

void
psi_canvas_reveal (PsiCanvas *self, PsiItemId id)
{
  bring_into_view (self, id);
}

void
psi_canvas_centre (PsiCanvas *self, PsiItemId id, double zoom)
{
  PsiPoint centre = widget_centre (self);
  PsiRect area;

  psi_canvas_set_zoom (self, zoom);
  if (psi_canvas_get_item_area (self, id, &area))
    shift_view (self, centre.x - area.x - area.width / 2, centre.y - area.y - area.height / 2);
}

double
psi_canvas_get_zoom (PsiCanvas *self)
{
  return self->view.pixels / natural_pixels (self);
}

void
psi_canvas_zoom_about (PsiCanvas *self, double zoom, PsiPoint fixed)
{
  self->fitting = FALSE;
  magnify (self, CLAMP (zoom, LEAST_ZOOM, MOST_ZOOM) / psi_canvas_get_zoom (self), fixed);
}

void
psi_canvas_set_zoom (PsiCanvas *self, double zoom)
{
  psi_canvas_zoom_about (self, zoom, widget_centre (self));
}

void
psi_canvas_pan (PsiCanvas *self, double dx, double dy)
{
  self->fitting = FALSE;
  shift_view (self, dx, dy);
  keep_in_view (self);
}

PsiPoint
psi_canvas_to_widget (PsiCanvas *self, PsiPoint point)
{
  return (PsiPoint){ point.x * self->view.pixels + self->view.origin.x,
                     point.y * self->view.pixels + self->view.origin.y };
}

PsiHit
psi_canvas_hit (PsiCanvas *self, PsiPoint point)
{
  const PsiViewport *view = &self->view;
  PsiPoint in_scene = { (point.x - view->origin.x) / view->pixels,
                        (point.y - view->origin.y) / view->pixels };

  if (self->scene == NULL)
    return (PsiHit){ 0 };
  return psi_scene_hit (self->scene, in_scene, HIT_TOLERANCE / view->pixels);
}

gboolean
psi_canvas_get_item_area (PsiCanvas *self, PsiItemId id, PsiRect *area)
{
  if (self->scene == NULL || id == PSI_NO_ITEM || !psi_scene_item_bounds (self->scene, id, area))
    return FALSE;
  *area = area_in_widget (self, *area);
  return TRUE;
}

gboolean
psi_canvas_is_painting (PsiCanvas *self)
{
  return self->backdrop != NULL && psi_backdrop_is_painting (self->backdrop);
}
