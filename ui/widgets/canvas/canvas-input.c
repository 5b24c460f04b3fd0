/* What the pointer, fingers and keys do to a canvas. */
#include "widgets/canvas/canvas-private.h"

#include <math.h>

#define DRAG_THRESHOLD 4.0
#define PAN_STEP 48.0  /* pixels */
#define NUDGE_STEP 8.0 /* points */

static PsiPoint
centre_of (PsiRect area)
{
  return (PsiPoint){ area.x + area.width / 2, area.y + area.height / 2 };
}

static gboolean
item_centre (PsiCanvas *self, PsiItemId id, PsiPoint *centre)
{
  PsiRect area;

  if (self->scene == NULL || id == PSI_NO_ITEM || !psi_scene_item_bounds (self->scene, id, &area))
    return FALSE;
  *centre = centre_of (area);
  return TRUE;
}

/* Events over the buttons or a menu reach the canvas's controllers too. */
static gboolean
is_on_picture (PsiCanvas *self, double x, double y)
{
  return gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT) == GTK_WIDGET (self);
}

static gboolean
is_own_event (PsiCanvas *self, gpointer controller)
{
  GdkEvent *event = gtk_event_controller_get_current_event (controller);
  GtkNative *native = gtk_widget_get_native (GTK_WIDGET (self));

  return event == NULL || gdk_event_get_surface (event) == gtk_native_get_surface (native);
}

static void
choose (PsiCanvas *self, PsiHit hit)
{
  psi_canvas_set_selected (self, hit.id);
  g_signal_emit_by_name (self, "clicked", &hit);
}

/* The pointer */

static void
hover (PsiCanvas *self, PsiHit hit)
{
  const PsiMark *old = &self->under_pointer.mark;

  if (hit.id != self->look.hovered)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->look.hovered = hit.id;
  if (hit.id == self->under_pointer.id && hit.mark.kind == old->kind &&
      hit.mark.term == old->term && hit.mark.proc == old->proc &&
      hit.mark.position == old->position)
    return;
  self->under_pointer = hit;
  g_signal_emit_by_name (self, "hovered", &hit);
}

static void
on_motion (PsiCanvas *self, double x, double y, GtkEventController *controller)
{
  self->pointer = (PsiPoint){ x, y };
  if (self->drag_moved)
    return;
  if (is_own_event (self, controller) && is_on_picture (self, x, y))
    hover (self, psi_canvas_hit (self, self->pointer));
  else
    hover (self, (PsiHit){ 0 });
}

static void
on_leave (PsiCanvas *self)
{
  hover (self, (PsiHit){ 0 });
}

static void
on_pressed (PsiCanvas *self, int n_press, double x, double y, GtkGestureSingle *gesture)
{
  if (!is_own_event (self, gesture) || !is_on_picture (self, x, y))
    return;

  PsiHit hit = psi_canvas_hit (self, (PsiPoint){ x, y });
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_SECONDARY)
    g_signal_emit_by_name (self, "menu", &hit, x, y);
}

static void
on_released (PsiCanvas *self, int n_press, double x, double y, GtkGestureSingle *gesture)
{
  if (gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY ||
      !is_own_event (self, gesture) || !is_on_picture (self, x, y))
    return;

  PsiHit hit = psi_canvas_hit (self, (PsiPoint){ x, y });
  if (n_press != 2) {
    choose (self, hit);
    return;
  }
  if (hit.id == PSI_NO_ITEM && hit.mark.kind == PSI_MARK_NONE && self->look.selected == PSI_NO_ITEM)
    psi_canvas_zoom_about (self, 2 * psi_canvas_get_zoom (self), (PsiPoint){ x, y });
  /* The first click may have moved the picture. */
  if (hit.id != self->look.selected && self->look.selected != PSI_NO_ITEM)
    hit = (PsiHit){ self->look.selected };
  g_signal_emit_by_name (self, "activated", &hit);
}

static void
on_long_press (PsiCanvas *self, double x, double y)
{
  PsiHit hit = psi_canvas_hit (self, (PsiPoint){ x, y });

  g_signal_emit_by_name (self, "menu", &hit, x, y);
}

/* Sets drag_anchor if the owner lets the item be dragged. */
static gboolean
grab (PsiCanvas *self, PsiItemId id)
{
  gboolean grabbed = FALSE;

  if (item_centre (self, id, &self->drag_anchor))
    g_signal_emit_by_name (self, "grab", id, &grabbed);
  if (grabbed)
    psi_canvas_hold (self);
  return grabbed;
}

static void
on_drag_begin (PsiCanvas *self, double x, double y, GtkGestureSingle *gesture)
{
  if (gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_SECONDARY ||
      !is_own_event (self, gesture) || !is_on_picture (self, x, y))
    gtk_gesture_set_state (GTK_GESTURE (gesture), GTK_EVENT_SEQUENCE_DENIED);
}

static void
start_moving (PsiCanvas *self, GtkGestureDrag *gesture)
{
  guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));
  PsiPoint start;

  gtk_gesture_drag_get_start_point (gesture, &start.x, &start.y);
  self->drag_moved = TRUE;
  self->dragged = button == GDK_BUTTON_PRIMARY ? psi_canvas_hit (self, start).id : PSI_NO_ITEM;
  if (!grab (self, self->dragged)) {
    self->dragged = PSI_NO_ITEM;
    self->drag_anchor = self->view.origin;
  }
  gtk_gesture_set_state (GTK_GESTURE (gesture), GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "grabbing");
}

static void
on_drag_update (PsiCanvas *self, double dx, double dy, GtkGestureDrag *gesture)
{
  const PsiPoint *anchor = &self->drag_anchor;

  if (!self->drag_moved && hypot (dx, dy) < DRAG_THRESHOLD)
    return;
  if (!self->drag_moved)
    start_moving (self, gesture);
  if (self->dragged != PSI_NO_ITEM)
    g_signal_emit_by_name (self, "dragged", self->dragged, anchor->x + dx / self->view.pixels,
                           anchor->y + dy / self->view.pixels);
  else
    psi_canvas_pan (self, anchor->x + dx - self->view.origin.x,
                    anchor->y + dy - self->view.origin.y);
}

static void
on_drag_end (PsiCanvas *self)
{
  self->drag_moved = FALSE;
  gtk_widget_set_cursor (GTK_WIDGET (self), NULL);
}

static gboolean
on_scroll (PsiCanvas *self, double dx, double dy, GtkEventControllerScroll *controller)
{
  GdkModifierType held =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller));
  gboolean wheel = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL;
  double step = wheel ? PAN_STEP : 1;

  if (self->scene == NULL || !is_own_event (self, controller))
    return GDK_EVENT_PROPAGATE;
  if (held & GDK_CONTROL_MASK)
    psi_canvas_zoom_about (self,
                           psi_canvas_get_zoom (self) * pow (PSI_ZOOM_STEP, -dy * step / PAN_STEP),
                           self->pointer);
  else if (held & GDK_SHIFT_MASK)
    psi_canvas_pan (self, -dy * step, -dx * step);
  else
    psi_canvas_pan (self, -dx * step, -dy * step);
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin (PsiCanvas *self)
{
  self->pinch_zoom = psi_canvas_get_zoom (self);
}

static void
on_pinch (PsiCanvas *self, double scale, GtkGesture *gesture)
{
  PsiPoint centre = self->pointer;

  gtk_gesture_get_bounding_box_center (gesture, &centre.x, &centre.y);
  psi_canvas_zoom_about (self, self->pinch_zoom * scale, centre);
}

/* Keys */

/* The nearest item that way, where distance to the side counts double. */
static PsiItemId
neighbour (PsiCanvas *self, PsiPoint way)
{
  PsiItemId best = PSI_NO_ITEM;
  double least = G_MAXDOUBLE;
  PsiPoint from, to;

  if (!item_centre (self, self->look.selected, &from))
    return g_array_index (self->items, PsiItemId, 0);
  for (guint i = 0; i < self->items->len; i++) {
    PsiItemId id = g_array_index (self->items, PsiItemId, i);

    if (!item_centre (self, id, &to))
      continue;

    double ahead = (to.x - from.x) * way.x + (to.y - from.y) * way.y;
    double aside = fabs ((to.x - from.x) * way.y + (to.y - from.y) * way.x);
    if (ahead > 3 && ahead + 2 * aside < least) {
      least = ahead + 2 * aside;
      best = id;
    }
  }
  return best;
}

static void
press_arrow (PsiCanvas *self, PsiPoint way, GdkModifierType held)
{
  PsiItemId id = self->look.selected;

  if (held & GDK_CONTROL_MASK) {
    if (grab (self, id))
      g_signal_emit_by_name (self, "dragged", id, self->drag_anchor.x + way.x * NUDGE_STEP,
                             self->drag_anchor.y + way.y * NUDGE_STEP);
  } else if (held & GDK_SHIFT_MASK || self->items->len == 0) {
    psi_canvas_pan (self, -way.x * PAN_STEP, -way.y * PAN_STEP);
    return;
  } else {
    id = neighbour (self, way);
    if (id != PSI_NO_ITEM)
      choose (self, (PsiHit){ id });
  }
  psi_canvas_reveal (self, id);
}

static void
open_menu_by_key (PsiCanvas *self)
{
  PsiHit hit = { self->look.selected };
  PsiRect area = { 0, 0, gtk_widget_get_width (GTK_WIDGET (self)),
                   gtk_widget_get_height (GTK_WIDGET (self)) };

  psi_canvas_reveal (self, hit.id);
  psi_canvas_get_item_area (self, hit.id, &area);
  g_signal_emit_by_name (self, "menu", &hit, centre_of (area).x, centre_of (area).y);
}

static gboolean
on_key (PsiCanvas *self, guint key, guint code, GdkModifierType held)
{
  static const struct {
    guint key, keypad;
    PsiPoint way;
  } arrows[] = {
    { GDK_KEY_Left, GDK_KEY_KP_Left, { -1, 0 } },
    { GDK_KEY_Right, GDK_KEY_KP_Right, { 1, 0 } },
    { GDK_KEY_Up, GDK_KEY_KP_Up, { 0, -1 } },
    { GDK_KEY_Down, GDK_KEY_KP_Down, { 0, 1 } },
  };

  if (held & GDK_ALT_MASK || self->scene == NULL || !gtk_widget_is_focus (GTK_WIDGET (self)))
    return GDK_EVENT_PROPAGATE;
  for (guint i = 0; i < G_N_ELEMENTS (arrows); i++) {
    if (key == arrows[i].key || key == arrows[i].keypad) {
      press_arrow (self, arrows[i].way, held);
      return GDK_EVENT_STOP;
    }
  }
  if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && held & GDK_SHIFT_MASK)) {
    open_menu_by_key (self);
    return GDK_EVENT_STOP;
  }
  if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && !(held & GDK_CONTROL_MASK) &&
      self->look.selected != PSI_NO_ITEM) {
    g_signal_emit_by_name (self, "activated", &(PsiHit){ self->look.selected });
    return GDK_EVENT_STOP;
  }
  return GDK_EVENT_PROPAGATE;
}

static gpointer
add (PsiCanvas *self, gpointer controller)
{
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
  return controller;
}

void
psi_canvas_add_controllers (PsiCanvas *self)
{
  gpointer motion = add (self, gtk_event_controller_motion_new ());
  gpointer click = add (self, gtk_gesture_click_new ());
  gpointer hold = add (self, gtk_gesture_long_press_new ());
  gpointer drag = add (self, gtk_gesture_drag_new ());
  gpointer pinch = add (self, gtk_gesture_zoom_new ());
  gpointer keys = add (self, gtk_event_controller_key_new ());
  gpointer scroll =
      add (self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES));

  gtk_gesture_single_set_button (click, 0);
  gtk_gesture_single_set_button (drag, 0);
  gtk_gesture_single_set_touch_only (hold, TRUE);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  g_signal_connect_swapped (hold, "pressed", G_CALLBACK (on_long_press), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);
}
