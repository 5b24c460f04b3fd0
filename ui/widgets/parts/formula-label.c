#include "widgets/parts/formula-label.h"

#include <adwaita.h>
#include <math.h>

#define SMALL_TYPE_SIZE 9.0
#define MARGIN 1.5 /* points around the ink, for the washes of lit parts */
#define LEAST_WIDTH 24
#define FADE_WIDTH 24.0

struct _PsiFormulaLabel {
  GtkWidget parent_instance;
  PsiSession *session;
  PsiFormulaLabelFlags flags;

  PsiStore *store;
  PsiTypeset *line; /* unbroken; NULL without a formula */
  char *text;
  struct {
    int width;
    PsiTypeset *typeset;
  } broken[2]; /* GTK measures at one width and allocates another, again and again */

  const PsiActive *active; /* NULL unless it lights offers */
  guint resting[2];        /* among the offers */
  gboolean pointing;       /* whether the session points where it does because of this label */
  int cursor;              /* the mark that the keyboard is at, or -1 */
};

G_DEFINE_FINAL_TYPE (PsiFormulaLabel, psi_formula_label, GTK_TYPE_WIDGET)

static double
zoom_of (PsiFormulaLabel *self)
{
  if (self->flags & PSI_FORMULA_LABEL_UNSCALED)
    return PSI_SCREEN_SCALE;
  return PSI_SCREEN_SCALE * psi_session_get_scale (self->session);
}

static double
type_size (PsiFormulaLabel *self)
{
  return self->flags & PSI_FORMULA_LABEL_SMALL ? SMALL_TYPE_SIZE : PSI_TYPE_SIZE;
}

static gboolean
wraps (PsiFormulaLabel *self)
{
  return !(self->flags & (PSI_FORMULA_LABEL_ONE_LINE | PSI_FORMULA_LABEL_WHOLE));
}

static int
to_pixels (PsiFormulaLabel *self, double points)
{
  return ceil ((points + 2 * MARGIN) * zoom_of (self));
}

static int
natural_width (PsiFormulaLabel *self)
{
  return self->line != NULL ? to_pixels (self, psi_typeset_extents (self->line).width) : 0;
}

static void
forget_breaks (PsiFormulaLabel *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->broken); i++)
    g_clear_pointer (&self->broken[i].typeset, psi_typeset_unref);
}

static PsiTypeset *
typeset_for (PsiFormulaLabel *self, int width)
{
  if (!wraps (self) || width < 0 || width >= natural_width (self))
    return self->line;

  for (guint i = 0; i < G_N_ELEMENTS (self->broken); i++)
    if (self->broken[i].typeset != NULL && self->broken[i].width == width)
      return self->broken[i].typeset;

  g_clear_pointer (&self->broken[1].typeset, psi_typeset_unref);
  self->broken[1] = self->broken[0];
  self->broken[0].width = width;
  self->broken[0].typeset = psi_typeset_new (psi_typeset_formula (self->line), type_size (self),
                                             MAX (width / zoom_of (self) - 2 * MARGIN, 1));
  return self->broken[0].typeset;
}

static PsiTypeset *
shown_typeset (PsiFormulaLabel *self)
{
  return typeset_for (self, gtk_widget_get_width (GTK_WIDGET (self)));
}

/* Short and tall formulas share a baseline, so that neighbours line up without asking. */
static PsiExtents
extents_of (PsiFormulaLabel *self, const PsiTypeset *typeset)
{
  PsiExtents extents = typeset != NULL ? psi_typeset_extents (typeset) : (PsiExtents){ 0 };

  extents.ascent = MAX (extents.ascent, 0.9 * type_size (self));
  extents.descent = MAX (extents.descent, 0.3 * type_size (self));
  return extents;
}

static PsiPoint
origin_of (PsiFormulaLabel *self, const PsiTypeset *typeset)
{
  return (PsiPoint){ MARGIN, MARGIN + extents_of (self, typeset).ascent };
}

static GtkSizeRequestMode
psi_formula_label_get_request_mode (GtkWidget *widget)
{
  return wraps (PSI_FORMULA_LABEL (widget)) ? GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH
                                            : GTK_SIZE_REQUEST_CONSTANT_SIZE;
}

static void
psi_formula_label_measure (GtkWidget *widget, GtkOrientation orientation, int for_size,
                           int *minimum, int *natural, int *minimum_baseline, int *natural_baseline)
{
  PsiFormulaLabel *self = PSI_FORMULA_LABEL (widget);

  if (orientation == GTK_ORIENTATION_HORIZONTAL) {
    *natural = natural_width (self);
    *minimum = self->flags & PSI_FORMULA_LABEL_WHOLE ? *natural : MIN (*natural, LEAST_WIDTH);
    if (self->flags & PSI_FORMULA_LABEL_YIELDS)
      *natural = *minimum;
  } else {
    PsiExtents line = extents_of (self, self->line);
    PsiExtents extents = extents_of (self, typeset_for (self, for_size));

    *minimum = *natural =
        to_pixels (self, MAX (extents.ascent + extents.descent, line.ascent + line.descent));
  }
}

static guint
index_of (const PsiOffer *offer)
{
  return offer != NULL ? offer->index : G_MAXUINT;
}

static PsiHighlight
highlight_of (PsiFormulaLabel *self)
{
  PsiHighlight highlight = { 0 };
  gboolean idle;

  if (self->flags & PSI_FORMULA_LABEL_UNLINKED)
    return highlight;

  highlight = psi_session_get_highlight (self->session);
  idle = highlight.mark.kind == PSI_MARK_NONE && highlight.offers[0] == NULL &&
         highlight.offers[1] == NULL;
  for (guint i = 0; i < G_N_ELEMENTS (self->resting); i++) {
    guint index = idle ? self->resting[i] : index_of (highlight.offers[i]);

    highlight.offers[i] = self->active != NULL && index < self->active->n_offers
                              ? &self->active->offers[index]
                              : NULL;
  }
  return highlight;
}

static gboolean
is_cut_off (PsiFormulaLabel *self)
{
  return !wraps (self) && gtk_widget_get_width (GTK_WIDGET (self)) < natural_width (self);
}

static void
fade_out (cairo_t *cr, double width)
{
  cairo_pattern_t *fade = cairo_pattern_create_linear (width - FADE_WIDTH, 0, width, 0);

  cairo_pattern_add_color_stop_rgba (fade, 0, 0, 0, 0, 1);
  cairo_pattern_add_color_stop_rgba (fade, 1, 0, 0, 0, 0);
  cairo_pop_group_to_source (cr);
  cairo_mask (cr, fade);
  cairo_pattern_destroy (fade);
}

static void
psi_formula_label_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PsiFormulaLabel *self = PSI_FORMULA_LABEL (widget);
  gboolean dark = adw_style_manager_get_dark (adw_style_manager_get_default ());
  PsiTypeset *typeset = shown_typeset (self);
  PsiHighlight highlight = highlight_of (self);
  int width = gtk_widget_get_width (widget);
  cairo_t *cr;

  if (typeset == NULL)
    return;

  cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, 0, width, gtk_widget_get_height (widget)));
  if (is_cut_off (self))
    cairo_push_group (cr);
  cairo_scale (cr, zoom_of (self), zoom_of (self));
  psi_typeset_draw (typeset, cr, origin_of (self, typeset), PSI_INK_TEXT,
                    dark ? PSI_THEME_DARK : PSI_THEME_LIGHT, &highlight);
  if (is_cut_off (self))
    fade_out (cr, width);
  cairo_destroy (cr);
}

static gboolean
psi_formula_label_query_tooltip (GtkWidget *widget, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
  PsiFormulaLabel *self = PSI_FORMULA_LABEL (widget);

  if (!is_cut_off (self))
    return FALSE;
  gtk_tooltip_set_text (tooltip, self->text);
  return TRUE;
}

/* Pointing */

static const PsiMark *
mark_at (PsiFormulaLabel *self, double x, double y)
{
  PsiTypeset *typeset = shown_typeset (self);
  PsiPoint origin = origin_of (self, typeset);

  if (typeset == NULL)
    return NULL;
  return psi_typeset_mark_at (
      typeset, (PsiPoint){ x / zoom_of (self) - origin.x, y / zoom_of (self) - origin.y });
}

const PsiMark *
psi_formula_label_get_mark (PsiFormulaLabel *self, guint index, PsiRect *area)
{
  PsiTypeset *typeset = shown_typeset (self);
  PsiPoint origin = origin_of (self, typeset);
  double zoom = zoom_of (self);
  const PsiMark *mark = typeset != NULL ? psi_typeset_mark (typeset, index, area) : NULL;

  if (mark != NULL && area != NULL)
    *area = (PsiRect){ (area->x + origin.x) * zoom, (area->y + origin.y) * zoom, area->width * zoom,
                       area->height * zoom };
  return mark;
}

static void
point_at (PsiFormulaLabel *self, const PsiMark *mark)
{
  if (self->flags & PSI_FORMULA_LABEL_UNLINKED || (mark == NULL && !self->pointing))
    return;
  self->pointing = mark != NULL;
  psi_session_point_at_mark (self->session, mark);
}

static void
activate_mark (PsiFormulaLabel *self, const PsiMark *mark)
{
  const GArray *spans;

  point_at (self, mark);
  spans = psi_session_get_pointing (self->session)->spans;
  if (self->pointing && spans->len > 0)
    psi_session_reveal_span (self->session, g_array_index (spans, PsiSpan, 0));
  g_signal_emit_by_name (self, "activated", mark);
}

static void
on_motion (PsiFormulaLabel *self, double x, double y)
{
  point_at (self, mark_at (self, x, y));
}

static void
on_leave (PsiFormulaLabel *self)
{
  self->cursor = -1;
  point_at (self, NULL);
}

static void
on_pressed (PsiFormulaLabel *self, int n_presses, double x, double y)
{
  const PsiMark *mark = mark_at (self, x, y);

  if (n_presses == 2 && mark != NULL)
    activate_mark (self, mark);
}

static void
move_cursor (PsiFormulaLabel *self, int direction)
{
  for (int index = self->cursor + direction; index >= 0; index += direction) {
    const PsiMark *mark = psi_formula_label_get_mark (self, index, NULL);

    if (mark == NULL)
      break;
    if (mark->kind != PSI_MARK_SCOPE) {
      self->cursor = index;
      point_at (self, mark);
      return;
    }
  }
  gtk_widget_error_bell (GTK_WIDGET (self));
}

static gboolean
on_key (PsiFormulaLabel *self, guint key, guint code, GdkModifierType modifiers)
{
  if ((modifiers & gtk_accelerator_get_default_mod_mask ()) != 0)
    return FALSE;

  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    move_cursor (self, key == GDK_KEY_Left ? -1 : 1);
  else if (key == GDK_KEY_Return && self->cursor >= 0)
    activate_mark (self, psi_formula_label_get_mark (self, self->cursor, NULL));
  else if (key == GDK_KEY_Escape && self->cursor >= 0)
    on_leave (self);
  else
    return FALSE;
  return TRUE;
}

/* Contents */

void
psi_formula_label_set_formula (PsiFormulaLabel *self, const PsiFormula *formula, PsiStore *store)
{
  g_autoptr (PsiStore) old_store = self->store;

  on_leave (self);
  forget_breaks (self);
  g_clear_pointer (&self->line, psi_typeset_unref);
  g_free (self->text);

  self->store = store != NULL ? psi_store_ref (store) : NULL;
  self->line = formula != NULL ? psi_typeset_new (formula, type_size (self), 0) : NULL;
  self->text = formula != NULL ? psi_formula_to_text (formula) : g_strdup ("");
  self->active = NULL;

  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, self->text,
                                  -1);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

const char *
psi_formula_label_get_text (PsiFormulaLabel *self)
{
  return self->text;
}

void
psi_formula_label_light_offers (PsiFormulaLabel *self, const PsiActive *active,
                                const PsiTransition *resting)
{
  self->active = active;
  self->resting[0] = index_of (resting != NULL ? resting->offer : NULL);
  self->resting[1] = index_of (resting != NULL ? resting->partner : NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_session_changed (PsiFormulaLabel *self, guint changes)
{
  if (changes & PSI_CHANGE_SCALE) {
    forget_breaks (self);
    gtk_widget_queue_resize (GTK_WIDGET (self));
  }
}

static void
psi_formula_label_finalize (GObject *object)
{
  PsiFormulaLabel *self = PSI_FORMULA_LABEL (object);

  forget_breaks (self);
  g_clear_pointer (&self->line, psi_typeset_unref);
  g_clear_pointer (&self->store, psi_store_unref);
  g_free (self->text);
  g_object_unref (self->session);
  G_OBJECT_CLASS (psi_formula_label_parent_class)->finalize (object);
}

static void
psi_formula_label_class_init (PsiFormulaLabelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = psi_formula_label_finalize;
  widget_class->get_request_mode = psi_formula_label_get_request_mode;
  widget_class->measure = psi_formula_label_measure;
  widget_class->snapshot = psi_formula_label_snapshot;
  widget_class->query_tooltip = psi_formula_label_query_tooltip;
  gtk_widget_class_set_css_name (widget_class, "formula");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_MATH);
  g_signal_new ("activated", PSI_TYPE_FORMULA_LABEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
psi_formula_label_init (PsiFormulaLabel *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkGesture *click = gtk_gesture_click_new ();

  self->cursor = -1;
  self->text = g_strdup ("");
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
}

GtkWidget *
psi_formula_label_new (PsiSession *session, PsiFormulaLabelFlags flags)
{
  PsiFormulaLabel *self = g_object_new (PSI_TYPE_FORMULA_LABEL, "has-tooltip",
                                        (flags & PSI_FORMULA_LABEL_ONE_LINE) != 0, NULL);

  self->session = g_object_ref (session);
  self->flags = flags;
  g_signal_connect_object (session, "changed", G_CALLBACK (on_session_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
  if (!(flags & PSI_FORMULA_LABEL_UNLINKED))
    g_signal_connect_object (session, "pointed", G_CALLBACK (gtk_widget_queue_draw), self,
                             G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

GtkWidget *
psi_formula_label_new_with (PsiSession *session, PsiFormulaLabelFlags flags,
                            const PsiFormula *formula, PsiStore *store)
{
  GtkWidget *label = psi_formula_label_new (session, flags);

  psi_formula_label_set_formula (PSI_FORMULA_LABEL (label), formula, store);
  return label;
}
