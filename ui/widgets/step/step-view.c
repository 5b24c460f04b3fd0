#include "widgets/step/step-view.h"

#include "base/i18n.h"
#include "widgets/export/export.h"
#include "widgets/parts/derivation-pane.h"
#include "widgets/step/message-field.h"
#include "widgets/step/state-panel.h"
#include "widgets/step/trace-bar.h"
#include "widgets/step/trace-files.h"

#define PATIENCE_MS 200 /* for which the last state stays, so that a slow step does not flicker */
#define UPPER_SHARE 0.3 /* of the height, until the user drags the divider */
#define UPPER_SHARE_PRESENTING 0.23
#define LIST_WIDTH 330
#define WALKING_HEIGHT 350

struct _PsiStepView {
  GtkBox parent_instance;
  PsiSession *session;
  guint pending; /* PsiChange flags that are not yet shown */
  guint patience;
  gboolean unfold;
  int divider; /* where it was last put for the user */
  guint divider_idle;
  gboolean borrowed; /* the upper part is hidden for an explanation */

  AdwBin *trace_slot;
  GtkToggleButton *derivation_only;
  GtkPaned *paned;
  GtkViewport *state_slot;
  GtkBox *transitions_box;
  GtkLabel *transitions_count;
  GtkPopover *run_popover;
  GtkSpinButton *run_steps;
  GtkSpinButton *run_seed;
  GtkCheckButton *run_tau_only;

  PsiTraceBar *trace;
  PsiStatePanel *state;
  PsiTransitionList *list;
  PsiMessageField *message;
  PsiDerivationPane *pane;
};

enum { PROP_TIDY = 1, PROP_UNFOLD, N_PROPERTIES };

static GParamSpec *properties[N_PROPERTIES];

static void figure_source_init (PsiFigureSourceInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (PsiStepView, psi_step_view, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (PSI_TYPE_FIGURE_SOURCE, figure_source_init))

static void
add_figures (PsiFigureSource *source, GPtrArray *figures)
{
  PsiStepView *self = PSI_STEP_VIEW (source);
  PsiFigure *trace = psi_trace_bar_get_figure (self->trace);

  psi_derivation_pane_add_figures (self->pane, figures);
  psi_state_panel_add_figures (self->state, figures);
  if (trace != NULL)
    g_ptr_array_add (figures, trace);
}

static void
figure_source_init (PsiFigureSourceInterface *iface)
{
  iface->add_figures = add_figures;
}

/* Following the session */

static const char *
why_no_derivation (PsiStepView *self)
{
  const PsiStep *step = psi_session_get_step (self->session);

  if (step == NULL)
    return psi_session_get_process (self->session) != NULL ? _ ("Finding transitions…") : "";
  if (step->transitions->len > 0)
    return _ ("Select a transition to see its derivation.");
  if (step->stop != PSI_STOP_NONE)
    return "";
  if (step->active->n_offers == 0)
    return _ ("The process has finished: it has no prefix left.");
  return _ ("The process is stuck: none of its prefixes can act.\n"
            "The Connectivity view tells why two of them do not meet.");
}

static void
show_step (PsiStepView *self)
{
  PsiStep *step = psi_session_get_step (self->session);
  g_autofree char *count = g_strdup_printf ("%u", step != NULL ? step->transitions->len : 0);

  psi_transition_list_set_step (self->list, step, psi_session_get_palette (self->session));
  psi_message_field_update (self->message);
  gtk_label_set_text (self->transitions_count,
                      step != NULL && step->transitions->len > 0 ? count : "");
  psi_derivation_pane_set_placeholder (self->pane, why_no_derivation (self));
}

static void
place_divider (gpointer data)
{
  PsiStepView *self = data;
  double share = psi_session_get_scale (self->session) > 1 ? UPPER_SHARE_PRESENTING : UPPER_SHARE;
  int most;

  self->divider_idle = 0;
  g_object_get (self->paned, "max-position", &most, NULL);
  if (gtk_toggle_button_get_active (self->derivation_only) ||
      gtk_paned_get_position (self->paned) != MIN (self->divider, most))
    return;
  self->divider = share * gtk_widget_get_height (GTK_WIDGET (self->paned));
  gtk_paned_set_position (self->paned, self->divider);
}

static void
queue_divider (PsiStepView *self)
{
  if (self->divider_idle == 0 && gtk_widget_get_height (GTK_WIDGET (self->paned)) > 0)
    self->divider_idle = g_idle_add_once (place_divider, self);
}

static void
show_scale (PsiStepView *self)
{
  gtk_widget_set_size_request (GTK_WIDGET (self->transitions_box),
                               LIST_WIDTH * psi_session_get_scale (self->session), -1);
  psi_message_field_update (self->message);
  queue_divider (self);
}

static void
show_changes (gpointer data)
{
  PsiStepView *self = data;
  PsiChoice selection = psi_session_get_selection (self->session);
  guint changes = self->pending;

  self->pending = self->patience = 0;
  if (changes & PSI_CHANGE_SCALE)
    show_scale (self);
  if (changes & PSI_CHANGE_STATE)
    psi_trace_bar_update (self->trace);
  if (changes & PSI_CHANGE_STEP)
    show_step (self);
  psi_state_panel_update (self->state, changes);
  if (changes & PSI_CHANGE_SELECTION) {
    psi_transition_list_set_selected (self->list, selection);
    if (selection.step == NULL &&
        gtk_widget_get_state_flags (GTK_WIDGET (self->pane)) & GTK_STATE_FLAG_FOCUS_WITHIN)
      gtk_widget_grab_focus (GTK_WIDGET (self->list));
    psi_derivation_pane_set_choice (self->pane, selection, psi_session_get_palette (self->session));
  }
}

static void
update_actions (PsiStepView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  gboolean has_process = psi_session_get_process (self->session) != NULL;

  gtk_widget_action_set_enabled (widget, "step.restart", psi_session_can_undo (self->session));
  gtk_widget_action_set_enabled (widget, "step.undo", psi_session_can_undo (self->session));
  gtk_widget_action_set_enabled (widget, "step.redo", psi_session_can_redo (self->session));
  gtk_widget_action_set_enabled (widget, "step.branch", has_process);
  gtk_widget_action_set_enabled (widget, "step.run", has_process);
  gtk_widget_action_set_enabled (widget, "step.save-trace", has_process);
}

static void
on_session_changed (PsiStepView *self, guint changes)
{
  gboolean waiting = psi_session_get_step (self->session) == NULL &&
                     psi_session_get_process (self->session) != NULL;

  if (changes & PSI_CHANGE_TIDY)
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_TIDY]);
  update_actions (self);
  self->pending |= changes;
  g_clear_handle_id (&self->patience, g_source_remove);
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  if (waiting)
    self->patience = g_timeout_add_once (PATIENCE_MS, show_changes, self);
  else
    show_changes (self);
}

static void
psi_step_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (psi_step_view_parent_class)->map (widget);
  on_session_changed (PSI_STEP_VIEW (widget), 0);
}

static void
set_derivation_only (PsiStepView *self, gboolean only)
{
  gboolean had_focus = gtk_widget_get_state_flags (GTK_WIDGET (self)) & GTK_STATE_FLAG_FOCUS_WITHIN;

  gtk_toggle_button_set_active (self->derivation_only, only);
  if (had_focus)
    gtk_widget_grab_focus (GTK_WIDGET (self));
}

static void
on_selected (PsiStepView *self, const PsiChoice *choice)
{
  psi_session_select (self->session, *choice);
}

static void
on_taken (PsiStepView *self, const PsiChoice *choice)
{
  psi_session_take (self->session, *choice);
}

/* An explanation that would leave the tree a sliver borrows the upper part's room. */
static void
on_explaining (PsiStepView *self, gboolean open)
{
  gboolean cramped = gtk_widget_get_height (GTK_WIDGET (self->pane)) <
                     WALKING_HEIGHT * psi_session_get_scale (self->session);

  if (open && cramped && !gtk_toggle_button_get_active (self->derivation_only)) {
    self->borrowed = TRUE;
    set_derivation_only (self, TRUE);
  } else if (!open && self->borrowed) {
    self->borrowed = FALSE;
    set_derivation_only (self, FALSE);
  }
}

/* Actions */

static void
move_in_history (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiSession *session = PSI_STEP_VIEW (widget)->session;
  const PsiHistory *history = psi_session_get_history (session);

  if (g_str_equal (action, "step.undo"))
    psi_session_undo (session);
  else if (g_str_equal (action, "step.redo"))
    psi_session_redo (session);
  else if (g_str_equal (action, "step.restart"))
    psi_session_go_to (session, 0);
  else
    psi_session_go_to (session,
                       psi_history_next_branch (history, psi_history_present_id (history)));
}

static void
take_selected (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiSession *session = PSI_STEP_VIEW (widget)->session;

  psi_session_take (session, psi_session_get_selection (session));
}

static void
run (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiStepView *self = PSI_STEP_VIEW (widget);

  gtk_spin_button_update (self->run_steps);
  gtk_spin_button_update (self->run_seed);
  gtk_popover_popdown (self->run_popover);
  psi_session_run (self->session, gtk_spin_button_get_value (self->run_seed),
                   gtk_spin_button_get_value (self->run_steps),
                   gtk_check_button_get_active (self->run_tau_only));
}

static void
use_trace_file (GtkWidget *widget, const char *action, GVariant *parameter)
{
  (g_str_equal (action, "step.save-trace") ? psi_trace_file_save : psi_trace_file_open) (
      widget, PSI_STEP_VIEW (widget)->session);
}

static void
walk (GtkWidget *widget, const char *action, GVariant *parameter)
{
  psi_derivation_pane_walk (PSI_STEP_VIEW (widget)->pane,
                            parameter != NULL ? g_variant_get_string (parameter, NULL) : NULL);
}

static void
pass_to_pane (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_activate_action (GTK_WIDGET (PSI_STEP_VIEW (widget)->pane),
                              g_variant_get_string (parameter, NULL), NULL);
}

static void
receive (GtkWidget *widget, const char *action, GVariant *parameter)
{
  psi_message_field_offer (PSI_STEP_VIEW (widget)->message, g_variant_get_string (parameter, NULL));
}

static void
toggle_upper (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiStepView *self = PSI_STEP_VIEW (widget);

  set_derivation_only (self, !gtk_toggle_button_get_active (self->derivation_only));
}

static void
move_focus (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiStepView *self = PSI_STEP_VIEW (widget);
  const char *place = g_variant_get_string (parameter, NULL);

  if (!g_str_equal (place, "derivation"))
    gtk_toggle_button_set_active (self->derivation_only, FALSE);
  if (g_str_equal (place, "env"))
    psi_state_panel_edit_env (self->state);
  else if (g_str_equal (place, "message"))
    gtk_widget_grab_focus (GTK_WIDGET (self->message));
  else if (g_str_equal (place, "derivation"))
    gtk_widget_grab_focus (GTK_WIDGET (self->pane));
  else
    gtk_widget_grab_focus (widget);
}

static void
install_actions (GtkWidgetClass *klass)
{
  static const struct {
    const char *name;
    const char *parameter;
    GtkWidgetActionActivateFunc activate;
  } actions[] = {
    { "step.undo", NULL, move_in_history },
    { "step.redo", NULL, move_in_history },
    { "step.restart", NULL, move_in_history },
    { "step.branch", NULL, move_in_history },
    { "step.take", NULL, take_selected },
    { "step.run", NULL, run },
    { "step.save-trace", NULL, use_trace_file },
    { "step.open-trace", NULL, use_trace_file },
    { "step.walk", NULL, walk },
    { "step.walk-to", "s", walk },
    { "step.pane", "s", pass_to_pane },
    { "step.receive", "s", receive },
    { "step.focus", "s", move_focus },
    { "step.toggle-upper", NULL, toggle_upper },
  };

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (klass, actions[i].name, actions[i].parameter,
                                     actions[i].activate);
  gtk_widget_class_install_property_action (klass, "step.tidy", "tidy");
  gtk_widget_class_install_property_action (klass, "step.unfold", "unfold");

  /* The editor has its own use for these. */
  gtk_widget_class_add_binding_action (klass, GDK_KEY_z, GDK_CONTROL_MASK, "step.undo", NULL);
  gtk_widget_class_add_binding_action (klass, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                       "step.redo", NULL);
  gtk_widget_class_add_binding_action (klass, GDK_KEY_Escape, 0, "step.pane", "s",
                                       "derivation.close");
}

/* These work while the view is shown, wherever the focus is: on a lesson's Next, say. */
static void
add_shortcuts (PsiStepView *self)
{
  static const struct {
    guint key;
    GdkModifierType modifiers;
    const char *action;
    const char *argument;
  } keys[] = {
    { GDK_KEY_Return, GDK_CONTROL_MASK, "step.take" },
    { GDK_KEY_Home, GDK_ALT_MASK, "step.restart" },
    { GDK_KEY_b, GDK_CONTROL_MASK, "step.branch" },
    { GDK_KEY_r, GDK_CONTROL_MASK, "step.run" },
    { GDK_KEY_t, GDK_CONTROL_MASK, "step.tidy" },
    { GDK_KEY_u, GDK_CONTROL_MASK, "step.toggle-upper" },
    { GDK_KEY_Down, GDK_ALT_MASK, "step.pane", "derivation.next" },
    { GDK_KEY_Up, GDK_ALT_MASK, "step.pane", "derivation.previous" },
    { GDK_KEY_j, GDK_CONTROL_MASK, "step.focus", "transitions" },
    { GDK_KEY_d, GDK_CONTROL_MASK, "step.focus", "derivation" },
    { GDK_KEY_k, GDK_CONTROL_MASK, "step.focus", "env" },
    { GDK_KEY_m, GDK_CONTROL_MASK, "step.focus", "message" },
  };
  GtkEventController *controller = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (controller),
                                     GTK_SHORTCUT_SCOPE_GLOBAL);
  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (controller),
        gtk_shortcut_new_with_arguments (gtk_keyval_trigger_new (keys[i].key, keys[i].modifiers),
                                         gtk_named_action_new (keys[i].action),
                                         keys[i].argument != NULL ? "s" : NULL, keys[i].argument));
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
}

/* The widget */

static gboolean
psi_step_view_grab_focus (GtkWidget *widget)
{
  PsiStepView *self = PSI_STEP_VIEW (widget);

  if (gtk_toggle_button_get_active (self->derivation_only))
    return gtk_widget_grab_focus (GTK_WIDGET (self->pane)) ||
           gtk_widget_grab_focus (GTK_WIDGET (self->derivation_only));
  return gtk_widget_grab_focus (GTK_WIDGET (self->list));
}

static void
psi_step_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  PsiStepView *self = PSI_STEP_VIEW (object);

  g_value_set_boolean (value, id == PROP_UNFOLD
                                  ? self->unfold
                                  : self->session != NULL && psi_session_get_tidy (self->session));
}

static void
psi_step_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  PsiStepView *self = PSI_STEP_VIEW (object);

  if (id == PROP_TIDY) {
    psi_session_set_tidy (self->session, g_value_get_boolean (value));
  } else {
    self->unfold = g_value_get_boolean (value);
    psi_state_panel_set_unfold (self->state, self->unfold);
  }
}

static void
psi_step_view_dispose (GObject *object)
{
  PsiStepView *self = PSI_STEP_VIEW (object);

  g_clear_handle_id (&self->patience, g_source_remove);
  g_clear_handle_id (&self->divider_idle, g_source_remove);
  if (self->session != NULL)
    g_signal_handlers_disconnect_by_data (self->session, self);
  G_OBJECT_CLASS (psi_step_view_parent_class)->dispose (object);
  g_clear_object (&self->session);
}

static void
psi_step_view_class_init (PsiStepViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = psi_step_view_get_property;
  object_class->set_property = psi_step_view_set_property;
  object_class->dispose = psi_step_view_dispose;
  widget_class->map = psi_step_view_map;
  widget_class->grab_focus = psi_step_view_grab_focus;

  properties[PROP_TIDY] = g_param_spec_boolean ("tidy", NULL, NULL, FALSE, flags);
  properties[PROP_UNFOLD] = g_param_spec_boolean ("unfold", NULL, NULL, FALSE, flags);
  g_object_class_install_properties (object_class, N_PROPERTIES, properties);
  install_actions (widget_class);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/step-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiStepView, trace_slot);
  gtk_widget_class_bind_template_child (widget_class, PsiStepView, derivation_only);
  gtk_widget_class_bind_template_child (widget_class, PsiStepView, paned);
  gtk_widget_class_bind_template_child (widget_class, PsiStepView, state_slot);
  gtk_widget_class_bind_template_child (widget_class, PsiStepView, transitions_box);
  gtk_widget_class_bind_template_child (widget_class, PsiStepView, transitions_count);
  gtk_widget_class_bind_template_child (widget_class, PsiStepView, run_popover);
  gtk_widget_class_bind_template_child (widget_class, PsiStepView, run_steps);
  gtk_widget_class_bind_template_child (widget_class, PsiStepView, run_seed);
  gtk_widget_class_bind_template_child (widget_class, PsiStepView, run_tau_only);
}

static void
psi_step_view_init (PsiStepView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  add_shortcuts (self);
  self->divider = gtk_paned_get_position (self->paned);
  g_signal_connect_swapped (self->paned, "notify::max-position", G_CALLBACK (queue_divider), self);
}

GtkWidget *
psi_step_view_new (PsiSession *session)
{
  PsiStepView *self = g_object_new (PSI_TYPE_STEP_VIEW, NULL);

  self->session = g_object_ref (session);
  self->trace = psi_trace_bar_new (session);
  self->state = psi_state_panel_new (session);
  self->list = PSI_TRANSITION_LIST (psi_transition_list_new (session));
  self->message = psi_message_field_new (session, self->list);
  self->pane = PSI_DERIVATION_PANE (psi_derivation_pane_new (session, TRUE));

  adw_bin_set_child (self->trace_slot, GTK_WIDGET (self->trace));
  gtk_viewport_set_child (self->state_slot, GTK_WIDGET (self->state));
  gtk_widget_set_vexpand (GTK_WIDGET (self->list), TRUE);
  gtk_box_append (self->transitions_box, GTK_WIDGET (self->list));
  gtk_box_append (self->transitions_box, GTK_WIDGET (self->message));
  gtk_paned_set_end_child (self->paned, GTK_WIDGET (self->pane));

  g_signal_connect_swapped (self->list, "selected", G_CALLBACK (on_selected), self);
  g_signal_connect_swapped (self->list, "taken", G_CALLBACK (on_taken), self);
  g_signal_connect_swapped (self->pane, "explaining", G_CALLBACK (on_explaining), self);
  g_signal_connect_swapped (session, "changed", G_CALLBACK (on_session_changed), self);
  on_session_changed (self, PSI_CHANGE_ALL);
  return GTK_WIDGET (self);
}
