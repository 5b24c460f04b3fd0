#include "widgets/connect/connect-view.h"

#include "widgets/connect/link-canvas.h"
#include "widgets/connect/notes-view.h"
#include "widgets/connect/question-pane.h"
#include "widgets/export/export.h"
#include "widgets/parts/formula-label.h"
#include "widgets/parts/transition-list.h"

#include <adwaita.h>

#define PANE_SHARE 0.42     /* of the width */
#define OVERVIEW_SHARE 0.33 /* of the height */
#define MAX_PROCESS_SYMBOLS 150

struct _PsiConnectView {
  GtkBox parent_instance;
  PsiSession *session;
  PsiProbe *probe;
  const char *picture;
  const char *page;

  GtkPaned *paned;
  GtkPaned *picture_paned;
  GtkWidget *show_order;
  GtkMenuButton *connect_step;
  GtkPopover *step_popover;
  AdwBin *process_slot;
  PsiNotesView *overview_notes;

  PsiFormulaLabel *process;
  PsiLinkCanvas *canvas;
  PsiQuestionPane *pane;
  PsiTransitionList *transitions;
};

enum { PROP_PICTURE = 1, PROP_PAGE };

static const char *const pages[] = { "link", "prefixes", "facts", "laws" };

static void figure_source_init (PsiFigureSourceInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (PsiConnectView, psi_connect_view, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (PSI_TYPE_FIGURE_SOURCE, figure_source_init))

static void
add_figures (PsiFigureSource *source, GPtrArray *figures)
{
  psi_link_canvas_add_figures (PSI_CONNECT_VIEW (source)->canvas, figures);
}

static void
figure_source_init (PsiFigureSourceInterface *iface)
{
  iface->add_figures = add_figures;
}

/* Following the session and the probe */

static void
show_process (PsiConnectView *self, const PsiOverview *overview)
{
  g_autoptr (PsiFormula) formula = psi_formula_new ();
  PsiNotation notation = { overview->palette, .unfold = TRUE, .max_symbols = MAX_PROCESS_SYMBOLS };

  if (overview->network != NULL)
    psi_formula_add_process (formula, overview->network->situation->active->source, &notation);
  psi_formula_label_set_formula (self->process, formula, overview->model->store);
}

static void
on_probe_changed (PsiConnectView *self, guint changes)
{
  const PsiOverview *overview = psi_probe_get_overview (self->probe);
  if ((changes & PSI_PROBE_OVERVIEW) == 0)
    return;

  gboolean has_order = psi_calculus_order (overview->context.calculus) != NULL;
  show_process (self, overview);
  psi_notes_view_show (self->overview_notes, self->probe, overview, overview->notes,
                       overview->palette);
  gtk_widget_set_visible (self->show_order, has_order);
  if (!has_order && g_str_equal (self->picture, "order"))
    g_object_set (self, "picture", "graph", NULL);
}

static void
list_transitions (PsiConnectView *self)
{
  psi_transition_list_set_step (self->transitions, psi_session_get_step (self->session),
                                psi_session_get_palette (self->session));
  psi_transition_list_set_selected (self->transitions, psi_session_get_selection (self->session));
}

static void
on_session_changed (PsiConnectView *self, guint changes)
{
  GtkWidget *widget = GTK_WIDGET (self);

  gtk_widget_action_set_enabled (widget, "connect.undo", psi_session_can_undo (self->session));
  gtk_widget_action_set_enabled (widget, "connect.redo", psi_session_can_redo (self->session));
  if ((changes & PSI_CHANGE_STEP) && gtk_widget_get_visible (GTK_WIDGET (self->step_popover)))
    list_transitions (self);
}

/* The user's doings */

static void
on_taken (PsiConnectView *self, const PsiChoice *choice)
{
  gtk_popover_popdown (self->step_popover);
  psi_session_take (self->session, *choice);
}

static void
on_selected (PsiConnectView *self, const PsiChoice *choice)
{
  psi_session_select (self->session, *choice);
}

static void
show_link_page (PsiConnectView *self)
{
  g_object_set (self, "page", "link", NULL);
}

/* A private subject is a mark of its own, and stands for the first prefix that has it. */
static gboolean
is_marked (const PsiPrefix *prefix, const PsiMark *mark)
{
  if (mark->kind == PSI_MARK_NAME)
    return mark->proc == NULL && prefix->proc->subject == mark->term;
  return mark->kind == PSI_MARK_PREFIX &&
         (prefix->guarded ? prefix->proc == mark->proc
                          : psi_mark_holds_offer (mark, prefix->offer));
}

static void
on_part_activated (PsiConnectView *self, const PsiMark *mark)
{
  const GArray *prefixes = psi_probe_get_overview (self->probe)->prefixes;

  for (guint i = 0; prefixes != NULL && i < prefixes->len; i++) {
    const PsiPrefix *prefix = &g_array_index (prefixes, PsiPrefix, i);

    if (is_marked (prefix, mark)) {
      g_object_set (self, "page", "prefixes", NULL);
      psi_probe_choose_prefix (self->probe, i);
      return;
    }
  }
}

static void
step (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiConnectView *self = PSI_CONNECT_VIEW (widget);

  if (g_str_equal (action, "connect.undo"))
    psi_session_undo (self->session);
  else if (g_str_equal (action, "connect.redo"))
    psi_session_redo (self->session);
  else
    gtk_menu_button_popup (self->connect_step);
}

static void
ask (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiConnectView *self = PSI_CONNECT_VIEW (widget);
  const char *text = g_variant_get_string (parameter, NULL);

  if (g_str_equal (action, "connect.link")) {
    psi_probe_wish_link (self->probe, text);
    show_link_page (self);
  } else if (g_str_equal (action, "connect.runs")) {
    show_link_page (self);
    psi_question_pane_ask_runs (self->pane,
                                g_str_equal (text, "lost") ? PSI_RUNS_LOST : PSI_RUNS_EVER);
  } else {
    psi_probe_wish_prefix (self->probe, g_str_equal (action, "connect.input"), text);
    g_object_set (self, "page", "prefixes", NULL);
  }
}

static void
install_actions (GtkWidgetClass *klass)
{
  static const char *const questions[] = { "connect.link", "connect.runs", "connect.output",
                                           "connect.input" };

  for (guint i = 0; i < G_N_ELEMENTS (questions); i++)
    gtk_widget_class_install_action (klass, questions[i], "s", ask);
  gtk_widget_class_install_action (klass, "connect.undo", NULL, step);
  gtk_widget_class_install_action (klass, "connect.redo", NULL, step);
  gtk_widget_class_install_action (klass, "connect.step", NULL, step);
  gtk_widget_class_install_property_action (klass, "connect.picture", "picture");
  gtk_widget_class_install_property_action (klass, "connect.page", "page");

  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    gtk_widget_class_add_binding_action (klass, GDK_KEY_1 + i, GDK_CONTROL_MASK, "connect.page",
                                         "s", pages[i]);
  gtk_widget_class_add_binding_action (klass, GDK_KEY_g, GDK_CONTROL_MASK, "connect.picture", "s",
                                       "graph");
  gtk_widget_class_add_binding_action (klass, GDK_KEY_m, GDK_CONTROL_MASK, "connect.picture", "s",
                                       "matrix");
  gtk_widget_class_add_binding_action (klass, GDK_KEY_j, GDK_CONTROL_MASK, "connect.step", NULL);
  gtk_widget_class_add_binding_action (klass, GDK_KEY_z, GDK_CONTROL_MASK, "connect.undo", NULL);
  gtk_widget_class_add_binding_action (klass, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                       "connect.redo", NULL);
}

/* The widget */

static void
psi_connect_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  PsiConnectView *self = PSI_CONNECT_VIEW (object);

  g_value_set_string (value, id == PROP_PICTURE ? self->picture : self->page);
}

static void
psi_connect_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  static const char *const pictures[] = { "graph", "matrix", "order" };
  PsiConnectView *self = PSI_CONNECT_VIEW (object);
  const char *name = g_value_get_string (value);

  for (guint i = 0; id == PROP_PICTURE && i < G_N_ELEMENTS (pictures); i++) {
    if (g_strcmp0 (name, pictures[i]) == 0) {
      self->picture = pictures[i];
      psi_probe_set_picture_kind (self->probe, i);
    }
  }
  for (guint i = 0; id == PROP_PAGE && i < G_N_ELEMENTS (pages); i++) {
    if (g_strcmp0 (name, pages[i]) == 0) {
      self->page = pages[i];
      psi_question_pane_show_page (self->pane, name);
    }
  }
}

static void
psi_connect_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (psi_connect_view_parent_class)->map (widget);
  psi_probe_set_awake (PSI_CONNECT_VIEW (widget)->probe, TRUE);
}

static void
psi_connect_view_unmap (GtkWidget *widget)
{
  psi_probe_set_awake (PSI_CONNECT_VIEW (widget)->probe, FALSE);
  GTK_WIDGET_CLASS (psi_connect_view_parent_class)->unmap (widget);
}

static gboolean
psi_connect_view_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PSI_CONNECT_VIEW (widget)->canvas));
}

static void
psi_connect_view_dispose (GObject *object)
{
  PsiConnectView *self = PSI_CONNECT_VIEW (object);

  if (self->session != NULL)
    g_signal_handlers_disconnect_by_data (self->session, self);
  if (self->probe != NULL)
    g_signal_handlers_disconnect_by_data (self->probe, self);
  G_OBJECT_CLASS (psi_connect_view_parent_class)->dispose (object);
  g_clear_object (&self->probe);
  g_clear_object (&self->session);
}

static void
psi_connect_view_class_init (PsiConnectViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = psi_connect_view_get_property;
  object_class->set_property = psi_connect_view_set_property;
  object_class->dispose = psi_connect_view_dispose;
  widget_class->map = psi_connect_view_map;
  widget_class->unmap = psi_connect_view_unmap;
  widget_class->grab_focus = psi_connect_view_grab_focus;
  g_object_class_install_property (object_class, PROP_PICTURE,
                                   g_param_spec_string ("picture", NULL, NULL, "graph", flags));
  g_object_class_install_property (object_class, PROP_PAGE,
                                   g_param_spec_string ("page", NULL, NULL, "link", flags));
  install_actions (widget_class);

  g_type_ensure (PSI_TYPE_NOTES_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/connect-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiConnectView, paned);
  gtk_widget_class_bind_template_child (widget_class, PsiConnectView, picture_paned);
  gtk_widget_class_bind_template_child (widget_class, PsiConnectView, show_order);
  gtk_widget_class_bind_template_child (widget_class, PsiConnectView, connect_step);
  gtk_widget_class_bind_template_child (widget_class, PsiConnectView, step_popover);
  gtk_widget_class_bind_template_child (widget_class, PsiConnectView, process_slot);
  gtk_widget_class_bind_template_child (widget_class, PsiConnectView, overview_notes);
}

static void
psi_connect_view_init (PsiConnectView *self)
{
  self->picture = "graph";
  self->page = "link";
  gtk_widget_init_template (GTK_WIDGET (self));
}

/* Once a pane knows its room, its second child gets a share of it. */
static void
share_room (GtkPaned *paned, GParamSpec *spec, gpointer data)
{
  gboolean across =
      gtk_orientable_get_orientation (GTK_ORIENTABLE (paned)) == GTK_ORIENTATION_HORIZONTAL;
  int room = gtk_widget_get_size (GTK_WIDGET (paned),
                                  across ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL);

  if (room <= 0)
    return;
  g_signal_handlers_disconnect_by_func (paned, share_room, data);
  gtk_paned_set_position (paned, (int) (room * (1 - (across ? PANE_SHARE : OVERVIEW_SHARE))));
}

GtkWidget *
psi_connect_view_new (PsiSession *session)
{
  PsiConnectView *self = g_object_new (PSI_TYPE_CONNECT_VIEW, NULL);

  self->session = g_object_ref (session);
  self->probe = psi_probe_new (session);
  self->process = PSI_FORMULA_LABEL (psi_formula_label_new (session, PSI_FORMULA_LABEL_ONE_LINE));
  self->canvas = psi_link_canvas_new (self->probe);
  self->pane = psi_question_pane_new (self->probe);
  self->transitions = PSI_TRANSITION_LIST (psi_transition_list_new (session));

  gtk_widget_set_name (GTK_WIDGET (self->process), "connect_process");
  adw_bin_set_child (self->process_slot, GTK_WIDGET (self->process));
  gtk_paned_set_start_child (self->picture_paned, GTK_WIDGET (self->canvas));
  gtk_paned_set_end_child (self->paned, GTK_WIDGET (self->pane));
  gtk_widget_set_size_request (GTK_WIDGET (self->transitions), 320, 180);
  gtk_popover_set_child (self->step_popover, GTK_WIDGET (self->transitions));

  g_signal_connect (self->paned, "notify::max-position", G_CALLBACK (share_room), NULL);
  g_signal_connect (self->picture_paned, "notify::max-position", G_CALLBACK (share_room), NULL);
  g_signal_connect_swapped (self->step_popover, "show", G_CALLBACK (list_transitions), self);
  g_signal_connect_swapped (self->transitions, "selected", G_CALLBACK (on_selected), self);
  g_signal_connect_swapped (self->transitions, "taken", G_CALLBACK (on_taken), self);
  g_signal_connect_swapped (self->process, "activated", G_CALLBACK (on_part_activated), self);
  g_signal_connect_swapped (self->canvas, "link-chosen", G_CALLBACK (show_link_page), self);
  g_signal_connect_swapped (self->overview_notes, "link-chosen", G_CALLBACK (show_link_page), self);
  g_signal_connect_swapped (self->probe, "changed", G_CALLBACK (on_probe_changed), self);
  g_signal_connect_swapped (session, "changed", G_CALLBACK (on_session_changed), self);
  on_session_changed (self, 0);
  return GTK_WIDGET (self);
}
