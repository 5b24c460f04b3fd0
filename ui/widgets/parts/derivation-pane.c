#include "widgets/parts/derivation-pane-private.h"

#include "base/i18n.h"
#include "state/narration.h"
#include "widgets/parts/link.h"

#define LEAST_WALKING_ZOOM 0.75
#define MOST_ZOOM 1.25
#define MARGINS 32   /* pixels that the canvas leaves free, both sides together */
#define CARD_ROOM 30 /* points that the closed card takes */
#define RESIZE_DELAY_MS 150

G_DEFINE_FINAL_TYPE (PsiDerivationPane, psi_derivation_pane, GTK_TYPE_BOX)

static PsiItemId
shown_item (PsiDerivationPane *self)
{
  PsiPart part = self->part;

  if (part.kind != PSI_PART_ENTAILMENT) {
    part.kind = PSI_PART_INFERENCE;
    part.node =
        psi_derivation_shown_node (self->drawing->derivation, &self->drawing->view, part.node);
  }
  return psi_part_id (part);
}

static void
show_part (PsiDerivationPane *self)
{
  PsiItemId item = self->drawing != NULL && self->picked ? shown_item (self) : PSI_NO_ITEM;

  psi_rule_card_show (self->card, self->drawing, self->part, self->open);
  psi_canvas_set_selected (self->derivation_canvas, item);
  if (self->drawing != NULL)
    psi_canvas_set_fit_range (
        self->derivation_canvas,
        MAX (psi_drawing_least_zoom (self->drawing), self->open ? LEAST_WALKING_ZOOM : 0),
        MOST_ZOOM);
  if (item != PSI_NO_ITEM)
    psi_canvas_reveal (self->derivation_canvas, item);
  gtk_widget_queue_draw (GTK_WIDGET (self->derivation_canvas));
  psi_derivation_pane_update_actions (self);
  if (self->said_open != self->open) {
    self->said_open = self->open;
    g_signal_emit_by_name (self, "explaining", self->open);
  }
}

/* Takes drawing. Without one, text stands in its place. */
static void
show_drawing (PsiDerivationPane *self, PsiDrawing *drawing, const char *text)
{
  g_autoptr (PsiDrawing) old = self->drawing;

  self->drawing = drawing;
  if (drawing == NULL || drawing->reshaped) {
    g_array_set_size (self->folded, 0);
    self->view.root = 0;
    self->picked = self->open = self->walking = FALSE;
    self->part =
        (PsiPart){ PSI_PART_INFERENCE, drawing != NULL ? psi_drawing_key_node (drawing) : 0 };
    psi_canvas_fit (self->derivation_canvas);
  }

  gtk_label_set_text (self->placeholder, text);
  gtk_widget_set_visible (GTK_WIDGET (self->placeholder), drawing == NULL);
  gtk_widget_set_visible (self->tree, drawing != NULL);
  psi_canvas_set_scene (self->derivation_canvas, drawing != NULL ? drawing->scene : NULL);
  if (drawing != NULL) {
    g_autofree char *rules = g_strndup (drawing->shape, 200); /* ASCII */
    g_autofree char *label = g_strdup_printf (_ ("The derivation %s"), rules);

    psi_canvas_set_label (self->derivation_canvas, label);
    psi_canvas_set_items (self->derivation_canvas, &g_array_index (drawing->items, PsiItemId, 0),
                          drawing->items->len);
  }
  show_part (self);
}

static void
drawing_work (gpointer data, PsiBudget *budget)
{
  psi_drawing_make (data, budget);
}

static void
drawing_done (gpointer data, PsiStop stop, gpointer owner)
{
  PsiDerivationPane *self = owner;
  PsiDrawing *drawing = data;
  g_autofree char *rule = g_steal_pointer (&self->awaited_rule);

  if (drawing->scene == NULL) {
    g_autofree char *text =
        g_strdup_printf (_ ("The derivation was not drawn: %s."), psi_stop_describe (stop));

    show_drawing (self, NULL, text);
    return;
  }
  show_drawing (self, psi_drawing_ref (drawing), "");
  if (rule != NULL)
    psi_derivation_pane_walk (self, rule);
}

static void
drawing_free (gpointer data)
{
  psi_drawing_unref (data);
}

static const PsiJobKind drawing_kind = { N_ ("Drawing the derivation"), 30 * PSI_WORK_PER_SECOND,
                                         drawing_work, drawing_done, drawing_free };

/* The open card is not counted, so that opening it rearranges nothing. */
static PsiPoint
room_of (PsiDerivationPane *self)
{
  double scale = PSI_SCREEN_SCALE * psi_session_get_scale (self->session);
  PsiPoint room = { (gtk_widget_get_width (GTK_WIDGET (self)) - MARGINS) / scale,
                    (gtk_widget_get_height (GTK_WIDGET (self)) - MARGINS) / scale - CARD_ROOM };

  return self->rearrange && room.x > 0 && room.y > 0 ? room : (PsiPoint){ 0, 0 };
}

void
psi_derivation_pane_redraw (PsiDerivationPane *self)
{
  PsiDrawing *drawing;

  if (self->choice.step == NULL)
    return;
  drawing = psi_drawing_new (self->choice, self->palette, &self->view, self->drawing);
  drawing->walking = self->walking;
  drawing->scale = psi_session_get_scale (self->session);
  drawing->room = self->room = room_of (self);
  psi_job_start_eagerly (self->job, drawing);
}

void
psi_derivation_pane_pick (PsiDerivationPane *self, PsiPart part, gboolean open, gboolean walking)
{
  gboolean redraw = walking != self->walking;

  for (guint i = self->folded->len; i-- > 0;) {
    guint folded = g_array_index (self->folded, guint, i);

    if (folded != part.node && psi_drawing_rests_on (self->drawing, folded, part.node)) {
      g_array_remove_index_fast (self->folded, i);
      redraw = TRUE;
    }
  }
  if (!psi_drawing_rests_on (self->drawing, self->view.root, part.node)) {
    self->view.root = 0;
    redraw = TRUE;
  }

  self->part = part;
  self->picked = TRUE;
  self->open = open;
  self->walking = walking;
  show_part (self);
  if (redraw)
    psi_derivation_pane_redraw (self);
}

void
psi_derivation_pane_walk (PsiDerivationPane *self, const char *rule)
{
  int node;

  if (psi_job_is_running (self->job)) {
    g_free (self->awaited_rule);
    self->awaited_rule = g_strdup (rule != NULL ? rule : "");
    return;
  }
  if (self->drawing == NULL)
    return;

  node = rule != NULL && *rule != '\0' ? psi_drawing_find_rule (self->drawing, rule)
                                       : g_array_index (self->drawing->walk, int, 0);
  if (node >= 0)
    psi_derivation_pane_pick (self, (PsiPart){ PSI_PART_INFERENCE, node }, TRUE, TRUE);
  else
    psi_session_show_message (self->session, _ ("This derivation does not use the rule %s."), rule);
}

void
psi_derivation_pane_set_choice (PsiDerivationPane *self, PsiChoice choice, PsiPalette *palette)
{
  g_autoptr (PsiPalette) old_palette = self->palette;
  gboolean same = choice.step == self->choice.step && choice.index == self->choice.index &&
                  palette == old_palette;

  self->palette = palette != NULL ? psi_palette_ref (palette) : NULL;
  if (same)
    return;

  psi_choice_set (&self->choice, choice);
  g_clear_pointer (&self->awaited_rule, g_free);
  if (choice.step != NULL) {
    psi_derivation_pane_redraw (self);
  } else {
    psi_job_drop (self->job);
    show_drawing (self, NULL, self->placeholder_text);
  }
}

void
psi_derivation_pane_set_placeholder (PsiDerivationPane *self, const char *text)
{
  g_free (self->placeholder_text);
  self->placeholder_text = g_strdup (text);
  if (self->choice.step == NULL)
    gtk_label_set_text (self->placeholder, text);
}

void
psi_derivation_pane_add_figures (PsiDerivationPane *self, GPtrArray *figures)
{
  const PsiDrawing *drawing = self->drawing;
  const PsiEntailment *entailment;
  guint root, node;

  if (drawing == NULL)
    return;
  root = drawing->view.root;
  node = self->picked ? self->part.node : root;
  entailment = psi_drawing_entailment (drawing, self->part);

  g_ptr_array_add (figures, psi_drawing_subtree_figure (drawing, root));
  if (node != root)
    g_ptr_array_add (figures, psi_figure_retitle (psi_drawing_subtree_figure (drawing, node),
                                                  _ ("Selected Subtree")));
  g_ptr_array_add (figures, psi_drawing_judgement_figure (drawing, node));
  if (entailment != NULL)
    g_ptr_array_add (figures, psi_proof_figure_new (psi_drawing_store (drawing), entailment->proof,
                                                    drawing->view.palette));
}

/* The canvas */

static void
restyle (PsiItemId id, PsiSceneShape shape, PsiPen *pen, gpointer data)
{
  PsiDerivationPane *self = data;
  PsiPart part = psi_part_from_id (id);

  if (self->walking && part.kind != PSI_PART_NONE && part.kind != PSI_PART_LEGEND)
    pen->faded |= psi_drawing_place (self->drawing, part.node) >
                  psi_drawing_place (self->drawing, self->part.node);
}

static char *
describe (PsiItemId id, gpointer data)
{
  PsiDerivationPane *self = data;
  PsiPart part = psi_part_from_id (id);
  g_autoptr (PsiFormula) sentence = NULL;

  if (part.kind == PSI_PART_FOLD)
    return g_strdup (_ ("Premises that are folded or set apart"));
  if (part.kind == PSI_PART_ENTAILMENT)
    return g_strdup (_ ("An entailment: open it for its proof"));
  if (part.kind != PSI_PART_INFERENCE || id != psi_canvas_get_selected (self->derivation_canvas) ||
      !gtk_widget_has_visible_focus (GTK_WIDGET (self->derivation_canvas)))
    return NULL;

  sentence = psi_narrate_rule (psi_drawing_store (self->drawing),
                               psi_drawing_node (self->drawing, part.node), NULL);
  return psi_formula_to_text (sentence);
}

static PsiPart
part_of (const PsiHit *hit)
{
  PsiPart part = psi_part_from_id (hit->id);

  if (part.kind == PSI_PART_SIDE || part.kind == PSI_PART_FOLD)
    return (PsiPart){ PSI_PART_INFERENCE, part.node };
  return part.kind == PSI_PART_LEGEND ? (PsiPart){ PSI_PART_NONE } : part;
}

static void
on_clicked (PsiDerivationPane *self, const PsiHit *hit)
{
  PsiPart part = part_of (hit);

  if (part.kind != PSI_PART_NONE) {
    psi_derivation_pane_pick (self, part, self->open, self->walking);
  } else if (self->drawing != NULL) {
    self->picked = self->open;
    if (!self->open)
      self->part = (PsiPart){ PSI_PART_INFERENCE, psi_drawing_key_node (self->drawing) };
    show_part (self);
  }
}

static void
on_activated (PsiDerivationPane *self, const PsiHit *hit)
{
  PsiPart part = part_of (hit);
  gboolean folded = FALSE;

  if (part.kind == PSI_PART_NONE)
    return;
  for (guint i = 0; i < self->folded->len && part.kind == PSI_PART_INFERENCE; i++)
    folded |= g_array_index (self->folded, guint, i) == part.node;

  psi_derivation_pane_pick (self, part, self->open || !folded, self->walking);
  if (folded)
    g_action_group_activate_action (G_ACTION_GROUP (self->actions), "fold", NULL);
}

static void
on_menu (PsiDerivationPane *self, const PsiHit *hit, double x, double y)
{
  PsiPart part = part_of (hit);

  if (self->drawing == NULL)
    return;
  if (part.kind == PSI_PART_NONE)
    part = (PsiPart){ PSI_PART_INFERENCE, self->view.root };
  psi_derivation_pane_pick (self, part, self->open, self->walking);

  if (self->popover == NULL) {
    self->popover = gtk_popover_menu_new_from_model (self->part_menu);
    g_object_set (self->popover, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
    gtk_widget_set_parent (self->popover, self->tree);
  }
  gtk_popover_set_pointing_to (GTK_POPOVER (self->popover), &(GdkRectangle){ x, y, 1, 1 });
  gtk_popover_popup (GTK_POPOVER (self->popover));
}

static gboolean
has_other_room (PsiDerivationPane *self)
{
  PsiPoint room = room_of (self);

  return self->choice.step != NULL && (room.x != self->room.x || room.y != self->room.y);
}

static void
follow_size (gpointer data)
{
  PsiDerivationPane *self = data;

  self->resize_timer = 0;
  if (has_other_room (self))
    psi_derivation_pane_redraw (self);
}

/* A layout manager has taken size_allocate, and every new size is drawn. */
static void
psi_derivation_pane_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PsiDerivationPane *self = PSI_DERIVATION_PANE (widget);

  if (has_other_room (self)) {
    gint64 now = g_get_monotonic_time ();
    gboolean dragging = now - self->resized < RESIZE_DELAY_MS * G_TIME_SPAN_MILLISECOND;

    self->resized = now;
    g_clear_handle_id (&self->resize_timer, g_source_remove);
    self->resize_timer = g_timeout_add_once (dragging ? RESIZE_DELAY_MS : 0, follow_size, self);
  }
  GTK_WIDGET_CLASS (psi_derivation_pane_parent_class)->snapshot (widget, snapshot);
}

static gboolean
psi_derivation_pane_grab_focus (GtkWidget *widget)
{
  PsiDerivationPane *self = PSI_DERIVATION_PANE (widget);

  return self->drawing != NULL && gtk_widget_grab_focus (GTK_WIDGET (self->derivation_canvas));
}

static void
psi_derivation_pane_dispose (GObject *object)
{
  PsiDerivationPane *self = PSI_DERIVATION_PANE (object);

  g_clear_handle_id (&self->resize_timer, g_source_remove);
  g_clear_pointer (&self->job, psi_job_free);
  g_clear_pointer (&self->popover, gtk_widget_unparent);
  G_OBJECT_CLASS (psi_derivation_pane_parent_class)->dispose (object);
}

static void
psi_derivation_pane_finalize (GObject *object)
{
  PsiDerivationPane *self = PSI_DERIVATION_PANE (object);

  g_clear_pointer (&self->drawing, psi_drawing_unref);
  g_clear_pointer (&self->palette, psi_palette_unref);
  psi_choice_set (&self->choice, PSI_NO_CHOICE);
  g_array_unref (self->folded);
  g_free (self->awaited_rule);
  g_free (self->placeholder_text);
  g_object_unref (self->actions);
  g_object_unref (self->session);
  G_OBJECT_CLASS (psi_derivation_pane_parent_class)->finalize (object);
}

static void
psi_derivation_pane_class_init (PsiDerivationPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_derivation_pane_dispose;
  G_OBJECT_CLASS (klass)->finalize = psi_derivation_pane_finalize;
  widget_class->snapshot = psi_derivation_pane_snapshot;
  widget_class->grab_focus = psi_derivation_pane_grab_focus;
  g_signal_new ("explaining", PSI_TYPE_DERIVATION_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_BOOLEAN);

  g_type_ensure (PSI_TYPE_CANVAS);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/derivation-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiDerivationPane, placeholder);
  gtk_widget_class_bind_template_child (widget_class, PsiDerivationPane, tree);
  gtk_widget_class_bind_template_child (widget_class, PsiDerivationPane, derivation_canvas);
  gtk_widget_class_bind_template_child (widget_class, PsiDerivationPane, part_menu);
}

static void
psi_derivation_pane_init (PsiDerivationPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->folded = g_array_new (FALSE, FALSE, sizeof (guint));
  self->view = psi_derivation_view_default ();
  self->view.folded = self->folded;
  self->placeholder_text = g_strdup (_ ("Select a transition to see its derivation."));
  psi_derivation_pane_add_actions (self);

  psi_canvas_set_restyle (self->derivation_canvas, restyle, self);
  psi_canvas_set_describe (self->derivation_canvas, describe, self);
  g_signal_connect_swapped (self->derivation_canvas, "clicked", G_CALLBACK (on_clicked), self);
  g_signal_connect_swapped (self->derivation_canvas, "activated", G_CALLBACK (on_activated), self);
  g_signal_connect_swapped (self->derivation_canvas, "menu", G_CALLBACK (on_menu), self);
}

GtkWidget *
psi_derivation_pane_new (PsiSession *session, gboolean linked)
{
  PsiDerivationPane *self = g_object_new (PSI_TYPE_DERIVATION_PANE, NULL);

  self->session = g_object_ref (session);
  self->job = psi_job_new (psi_session_get_jobs (session), &drawing_kind, self);
  self->card = psi_rule_card_new (session, linked);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->card));
  psi_canvas_link (self->derivation_canvas, session, linked);
  show_drawing (self, NULL, self->placeholder_text);
  return GTK_WIDGET (self);
}
