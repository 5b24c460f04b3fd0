/* The picture, its selection, and what the pointer does to them. */
#include "base/i18n.h"
#include "widgets/export/export.h"
#include "widgets/system/system-view-private.h"

#define GROWING_MARGIN 32.0
#define MAX_LEGEND_STATES 200

static void figure_source_init (PsiFigureSourceInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (PsiSystemView, psi_system_view, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (PSI_TYPE_FIGURE_SOURCE, figure_source_init))

static const PsiPicture *
picture_of (PsiSystemView *self)
{
  return psi_explorer_get_picture (self->explorer);
}

/* The selection */

static PsiItemId
selected_id (PsiSystemView *self)
{
  return psi_picture_find (picture_of (self), self->selection);
}

gboolean
psi_system_view_get_node (PsiSystemView *self, guint *node)
{
  if (selected_id (self) != PSI_NO_ITEM)
    return psi_graph_id_is_node (selected_id (self), node);
  *node = picture_of (self)->marks.current;
  return picture_of (self)->chart != NULL && *node != PSI_NOT_CHARTED;
}

gboolean
psi_system_view_get_edge (PsiSystemView *self, guint *edge)
{
  return psi_graph_id_is_edge (selected_id (self), edge);
}

static void
update_selection (PsiSystemView *self)
{
  psi_canvas_set_selected (self->canvas, selected_id (self));
  psi_system_view_update_inspector (self);
  psi_system_view_update_actions (self);
}

void
psi_system_view_select (PsiSystemView *self, PsiItemId id)
{
  self->selection = psi_picture_item (picture_of (self), id);
  update_selection (self);
}

void
psi_system_view_focus (PsiSystemView *self, PsiItemId id)
{
  psi_system_view_select (self, id);
  if (psi_canvas_get_zoom (self->canvas) < PSI_LEGIBLE_ZOOM)
    psi_canvas_centre (self->canvas, id, PSI_LEGIBLE_ZOOM);
  psi_canvas_reveal (self->canvas, id);
}

/* The picture */

static void
show_scene (PsiSystemView *self)
{
  g_autoptr (PsiScene) scene =
      picture_of (self)->chart != NULL ? psi_explorer_make_scene (self->explorer) : NULL;

  psi_canvas_set_scene (self->canvas, scene);
  psi_system_view_update_status (self);
  update_selection (self);
}

/* A step brings the new state into view, and the inspector goes along with it. */
static void
follow_current (PsiSystemView *self)
{
  const PsiPicture *picture = picture_of (self);
  guint current = picture->chart != NULL ? picture->marks.current : PSI_NOT_CHARTED;
  PsiStateId state =
      current != PSI_NOT_CHARTED ? psi_chart_node (picture->chart, current)->id : PSI_NO_STATE;

  if (state != self->followed && state != PSI_NO_STATE) {
    if (self->selection.state != PSI_NO_STATE)
      psi_system_view_select (self, psi_graph_node_id (current));
    psi_canvas_reveal (self->canvas, psi_graph_node_id (current));
  }
  self->followed = state;
}

static void
on_marked (PsiSystemView *self, gboolean redraw)
{
  /* A notice may come or go, and the states must not move for that. */
  if (psi_explorer_get_status (self->explorer)->outside)
    psi_canvas_hold (self->canvas);
  if (redraw)
    show_scene (self);
  else
    psi_system_view_update_status (self);
  follow_current (self);
}

/* A small picture that is going to grow starts at the side it grows from, so it need not move. */
static void
leave_room_to_grow (PsiSystemView *self)
{
  const PsiPicture *picture = picture_of (self);

  if (picture->chart == NULL || picture->chart->n_unexpanded == 0 ||
      psi_canvas_get_zoom (self->canvas) < 1 ||
      gtk_widget_get_width (GTK_WIDGET (self->canvas)) == 0)
    return;
  psi_canvas_set_zoom (self->canvas, 1);

  PsiRect bounds = psi_scene_bounds (psi_canvas_get_scene (self->canvas));
  PsiPoint corner = psi_canvas_to_widget (self->canvas, (PsiPoint){ bounds.x, bounds.y });
  if (psi_layout_arrangement (picture->layout) == PSI_ARRANGE_RIGHT)
    psi_canvas_pan (self->canvas, GROWING_MARGIN - corner.x, 0);
  else
    psi_canvas_pan (self->canvas, 0, GROWING_MARGIN - corner.y);
}

static void
on_drawn (PsiSystemView *self, gboolean afresh)
{
  const PsiChart *chart = picture_of (self)->chart;
  guint n = chart != NULL ? chart->nodes->len : 0;
  g_autofree PsiItemId *ids = g_new (PsiItemId, n);

  for (guint i = 0; i < n; i++)
    ids[i] = psi_graph_node_id (i);
  psi_canvas_set_items (self->canvas, ids, n);
  self->derived.state = PSI_NO_STATE;
  if (afresh)
    self->selection.state = PSI_NO_STATE;
  else if (n != self->n_drawn)
    psi_canvas_hold (self->canvas);
  show_scene (self);

  if (afresh) {
    psi_canvas_fit (self->canvas);
    leave_room_to_grow (self);
  } else if (n > self->n_drawn) {
    for (guint i = n; i-- > self->n_drawn;)
      psi_canvas_reveal (self->canvas, ids[i]);
    psi_canvas_reveal (self->canvas, selected_id (self));
  }
  self->n_drawn = n;
  follow_current (self);
  if (self->deadlock_due && chart != NULL)
    g_action_group_activate_action (G_ACTION_GROUP (self->actions), "deadlock", NULL);
}

/* The pointer */

static void
on_clicked (PsiSystemView *self, const PsiHit *hit)
{
  psi_system_view_select (self, hit->id);
}

static void
on_activated (PsiSystemView *self, const PsiHit *hit)
{
  GActionGroup *actions = G_ACTION_GROUP (self->actions);

  if (hit->id == PSI_NO_ITEM)
    return;
  psi_system_view_select (self, hit->id);
  g_action_group_activate_action (
      actions, g_action_group_get_action_enabled (actions, "expand") ? "expand" : "go", NULL);
}

static void
on_menu (PsiSystemView *self, const PsiHit *hit, double x, double y)
{
  guint index;

  psi_system_view_select (self, hit->id);
  gtk_popover_menu_set_menu_model (self->popover,
                                   psi_graph_id_is_node (hit->id, &index)   ? self->state_menu
                                   : psi_graph_id_is_edge (hit->id, &index) ? self->edge_menu
                                                                            : self->picture_menu);
  gtk_popover_set_pointing_to (GTK_POPOVER (self->popover), &(GdkRectangle){ x, y, 1, 1 });
  gtk_popover_popup (GTK_POPOVER (self->popover));
}

static gboolean
on_grab (PsiSystemView *self, guint64 id)
{
  guint node;

  if (!psi_graph_id_is_node (id, &node) || !psi_explorer_can_pin (self->explorer))
    return FALSE;
  psi_system_view_select (self, id);
  return TRUE;
}

/* By the selection and not the id, since the picture may be replaced during a drag. */
static void
on_dragged (PsiSystemView *self, guint64 id, double x, double y)
{
  guint node;

  if (psi_graph_id_is_node (selected_id (self), &node))
    psi_explorer_pin (self->explorer, node, (PsiPoint){ x, y });
}

/* Search */

static void
on_search_changed (PsiSystemView *self)
{
  psi_explorer_search (self->explorer, gtk_editable_get_text (self->search));
}

static void
on_next_find (PsiSystemView *self)
{
  on_search_changed (self);
  psi_explorer_next_find (self->explorer, 1);
}

static void
on_previous_find (PsiSystemView *self)
{
  on_search_changed (self);
  psi_explorer_next_find (self->explorer, -1);
}

static void
on_stop_search (PsiSystemView *self)
{
  gtk_editable_set_text (self->search, "");
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

/* The widget */

static void
add_figures (PsiFigureSource *source, GPtrArray *figures)
{
  PsiSystemView *self = PSI_SYSTEM_VIEW (source);
  const PsiPicture *picture = picture_of (self);
  PsiFigure *figure = psi_explorer_make_figure (self->explorer, FALSE);
  guint edge;

  if (figure == NULL)
    return;
  g_ptr_array_add (figures, figure);
  if (picture->look.states == PSI_STATES_SHORT && picture->chart->nodes->len <= MAX_LEGEND_STATES)
    g_ptr_array_add (figures, psi_figure_retitle (psi_explorer_make_figure (self->explorer, TRUE),
                                                  _ ("Transition System With a Legend")));
  if (psi_system_view_get_edge (self, &edge))
    psi_derivation_pane_add_figures (self->pane, figures);
}

static void
figure_source_init (PsiFigureSourceInterface *iface)
{
  iface->add_figures = add_figures;
}

static void
on_session_changed (PsiSystemView *self, guint changes)
{
  if (changes & PSI_CHANGE_SCALE)
    psi_canvas_set_scale (self->canvas, psi_session_get_scale (self->session));
}

static void
psi_system_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (psi_system_view_parent_class)->map (widget);
  psi_explorer_set_active (PSI_SYSTEM_VIEW (widget)->explorer, TRUE);
}

static void
psi_system_view_unmap (GtkWidget *widget)
{
  psi_explorer_set_active (PSI_SYSTEM_VIEW (widget)->explorer, FALSE);
  GTK_WIDGET_CLASS (psi_system_view_parent_class)->unmap (widget);
}

static gboolean
psi_system_view_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PSI_SYSTEM_VIEW (widget)->canvas));
}

static void
psi_system_view_dispose (GObject *object)
{
  PsiSystemView *self = PSI_SYSTEM_VIEW (object);
  GtkWidget *child;

  self->updating = TRUE;
  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL)
    gtk_widget_unparent (child);
  g_clear_object (&self->actions);
  g_clear_object (&self->explorer);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (psi_system_view_parent_class)->dispose (object);
}

static void
psi_system_view_class_init (PsiSystemViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_system_view_dispose;
  widget_class->map = psi_system_view_map;
  widget_class->unmap = psi_system_view_unmap;
  widget_class->grab_focus = psi_system_view_grab_focus;

  gtk_widget_class_install_action (widget_class, "system.do", "s", psi_system_view_obey);

  g_type_ensure (PSI_TYPE_CANVAS);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/system-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, counts);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, deadlocks);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, search);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, finds);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, options);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, paned);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, pages);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, failure);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, canvas);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, state_menu);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, edge_menu);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, picture_menu);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, notice);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, notice_text);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, notice_button);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, path_bar);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, path_title);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, path_slot);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, heading);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, remarks);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, state_buttons);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, expand_button);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, edge_buttons);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, labels);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, derivations);
  gtk_widget_class_bind_template_child (widget_class, PsiSystemView, process_window);
}

static void
psi_system_view_init (PsiSystemView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->selection.state = self->derived.state = self->followed = PSI_NO_STATE;
  self->popover = GTK_POPOVER_MENU (gtk_popover_menu_new_from_model (NULL));
  g_object_set (self->popover, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
  gtk_widget_set_parent (GTK_WIDGET (self->popover), GTK_WIDGET (self->canvas));
  gtk_widget_set_halign (GTK_WIDGET (gtk_menu_button_get_popover (self->options)), GTK_ALIGN_END);
  psi_canvas_set_fit_range (self->canvas, 0, PSI_LARGEST_FIT);
  psi_canvas_set_describe (self->canvas, psi_system_view_describe, self);
}

GtkWidget *
psi_system_view_new (PsiSession *session)
{
  PsiSystemView *self = g_object_new (PSI_TYPE_SYSTEM_VIEW, NULL);

  self->session = g_object_ref (session);
  self->explorer = psi_explorer_new (session);

  const struct {
    gpointer source;
    const char *signal;
    GCallback handler;
  } handlers[] = {
    { session, "changed", G_CALLBACK (on_session_changed) },
    { self->explorer, "drawn", G_CALLBACK (on_drawn) },
    { self->explorer, "marked", G_CALLBACK (on_marked) },
    { self->explorer, "focus", G_CALLBACK (psi_system_view_focus) },
    { self->canvas, "clicked", G_CALLBACK (on_clicked) },
    { self->canvas, "activated", G_CALLBACK (on_activated) },
    { self->canvas, "menu", G_CALLBACK (on_menu) },
    { self->canvas, "grab", G_CALLBACK (on_grab) },
    { self->canvas, "dragged", G_CALLBACK (on_dragged) },
    { self->search, "search-changed", G_CALLBACK (on_search_changed) },
    { self->search, "activate", G_CALLBACK (on_next_find) },
    { self->search, "next-match", G_CALLBACK (on_next_find) },
    { self->search, "previous-match", G_CALLBACK (on_previous_find) },
    { self->search, "stop-search", G_CALLBACK (on_stop_search) },
  };
  for (guint i = 0; i < G_N_ELEMENTS (handlers); i++)
    g_signal_connect_object (handlers[i].source, handlers[i].signal, handlers[i].handler, self,
                             G_CONNECT_SWAPPED);
  psi_system_view_add_actions (self);
  psi_system_view_set_up_inspector (self);
  on_session_changed (self, PSI_CHANGE_SCALE);
  show_scene (self);
  return GTK_WIDGET (self);
}

PsiExplorer *
psi_system_view_get_explorer (PsiSystemView *self)
{
  return self->explorer;
}
