/* The five views, and the controls that apply to all of them. */
#include "widgets/shell/window-private.h"

#include "base/i18n.h"
#include "widgets/compare/compare-view.h"
#include "widgets/connect/connect-view.h"
#include "widgets/export/export.h"
#include "widgets/pair/pair-view.h"
#include "widgets/shell/accessible.h"
#include "widgets/step/step-view.h"
#include "widgets/system/system-view.h"

typedef struct {
  const char *name;
  const char *title;
  const char *icon;
  GtkWidget *(*create) (PsiSession *session);
  gboolean needs_process;
} View;

static const View views[] = {
  { "step", N_ ("Step"), "psi-step-symbolic", psi_step_view_new, TRUE },
  { "system", N_ ("System"), "psi-system-symbolic", psi_system_view_new, TRUE },
  { "connect", N_ ("Connectivity"), "psi-connect-symbolic", psi_connect_view_new, FALSE },
  { "compare", N_ ("Compare"), "psi-compare-symbolic", psi_compare_view_new, FALSE },
  { "pair", N_ ("Side by Side"), "psi-pair-symbolic", psi_pair_view_new, TRUE },
};

static const char *const rule_set_titles[PSI_N_SEMANTICS] = {
  [PSI_SEMANTICS_PROVENANCE] = N_ ("Provenance"), [PSI_SEMANTICS_ORIGINAL] = N_ ("Original"),
  [PSI_SEMANTICS_REORIENTED] = N_ ("Reoriented"), [PSI_SEMANTICS_LATE] = N_ ("Late"),
  [PSI_SEMANTICS_UNORDERED] = N_ ("Unordered"),   [PSI_SEMANTICS_REDUCTION] = N_ ("Reduction"),
};

GtkWidget *
psi_window_get_view (PsiWindow *self, const char *name)
{
  return adw_view_stack_get_child_by_name (self->views, name);
}

static const View *
visible_view (PsiWindow *self)
{
  const View *view = views;

  while (!g_str_equal (view->name, adw_view_stack_get_visible_child_name (self->views)))
    view++;
  return view;
}

static void
explain (PsiWindow *self, const char *icon, const char *title, const char *description)
{
  g_object_set (self->nothing_page, "icon-name", icon, "title", title, "description", description,
                NULL);
}

/* Returns whether the view has something to show. */
static gboolean
update_view_area (PsiWindow *self)
{
  gboolean has_model = psi_session_get_model (self->session) != NULL;
  gboolean broken = psi_diagnostics_have_errors (psi_reader_get_diagnostics (self->reader));
  gboolean shown = has_model && (psi_session_get_start (self->session) != NULL ||
                                 !visible_view (self)->needs_process);

  if (!shown && broken)
    explain (self, "dialog-error-symbolic", _ ("The Model Has Errors"),
             _ ("They are listed under its text. F8 goes to the next one."));
  else if (!shown && has_model)
    explain (self, "document-edit-symbolic", _ ("No Process Yet"),
             _ ("Define one, such as <tt>def Main = 'a | a</tt>, or press Ctrl+P and type one."));
  else if (!shown)
    explain (self, NULL, "", NULL);
  gtk_stack_set_visible_child (self->view_area,
                               shown ? GTK_WIDGET (self->views) : GTK_WIDGET (self->nothing_page));
  gtk_widget_set_visible (self->stale_pill, shown && broken);
  return shown;
}

/* Rules other than the paper's stand out, lest their transitions be taken for its. */
static void
update_rules (PsiWindow *self)
{
  PsiContext context = { .semantics = PSI_SEMANTICS_PROVENANCE };
  GtkWidget *button = GTK_WIDGET (self->rules_button);

  if (psi_session_get_model (self->session) != NULL)
    context = psi_session_get_context (self->session);
  gtk_widget_set_sensitive (button, context.store != NULL);
  psi_window_set_state (self, "rules",
                        g_variant_new_string (psi_semantics_name (context.semantics)));
  psi_window_set_state (self, "depth", g_variant_new_uint32 (context.depth));
  if (g_strcmp0 (gtk_menu_button_get_label (self->rules_button),
                 _ (rule_set_titles[context.semantics])) != 0)
    gtk_menu_button_set_label (self->rules_button, _ (rule_set_titles[context.semantics]));
  if (context.semantics == PSI_SEMANTICS_PROVENANCE)
    gtk_widget_remove_css_class (button, "other-rules");
  else
    gtk_widget_add_css_class (button, "other-rules");
}

void
psi_window_update_views (PsiWindow *self)
{
  gboolean working = psi_window_is_working (self);
  gboolean shown = update_view_area (self) && working;

  update_rules (self);
  psi_window_enable (self, "view", working);
  psi_window_enable (self, "export", shown);
  psi_window_enable (self, "back", shown && psi_session_can_undo (self->session));
  psi_window_enable (self, "forward", shown && psi_session_can_redo (self->session));
}

static void
on_view_switched (PsiWindow *self)
{
  psi_session_point_at_nothing (self->session);
  psi_window_update_views (self);
  psi_name_controls (adw_view_stack_get_visible_child (self->views));
}

static void
show_view (PsiWindow *self, const char *name)
{
  adw_view_stack_set_visible_child_name (self->views, name);
}

static void
go_to_view (GSimpleAction *action, GVariant *name, gpointer data)
{
  GtkWidget *view = psi_window_get_view (data, g_variant_get_string (name, NULL));

  if (view == NULL)
    return;
  adw_view_stack_set_visible_child (PSI_WINDOW (data)->views, view);
  if (gtk_widget_get_mapped (view) && !gtk_widget_grab_focus (view))
    gtk_widget_child_focus (view, GTK_DIR_TAB_FORWARD);
}

static void
change_rules (GSimpleAction *action, GVariant *name, gpointer data)
{
  PsiSemantics semantics;

  if (psi_semantics_from_name (g_variant_get_string (name, NULL), &semantics))
    psi_session_set_semantics (PSI_WINDOW (data)->session, semantics);
}

static void
change_depth (GSimpleAction *action, GVariant *depth, gpointer data)
{
  psi_session_set_depth (PSI_WINDOW (data)->session, g_variant_get_uint32 (depth));
}

static void
choose_process (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  psi_process_chooser_open (PSI_WINDOW (data)->process_chooser);
}

static void
step_back (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  psi_session_undo (PSI_WINDOW (data)->session);
}

static void
step_forward (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  psi_session_redo (PSI_WINDOW (data)->session);
}

static void
cancel (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  psi_jobs_cancel (psi_session_get_jobs (PSI_WINDOW (data)->session));
}

static void
export_figure (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  psi_export_present (adw_view_stack_get_visible_child (PSI_WINDOW (data)->views));
}

void
psi_window_init_views (PsiWindow *self)
{
  static const GActionEntry actions[] = {
    { "view", go_to_view, "s" },
    { "rules", NULL, "s", "'provenance'", change_rules },
    { "depth", NULL, "u", "uint32 0", change_depth },
    { "choose-process", choose_process },
    { "back", step_back },
    { "forward", step_forward },
    { "cancel", cancel },
    { "export", export_figure },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  for (const View *view = views; view < views + G_N_ELEMENTS (views); view++)
    adw_view_stack_add_titled_with_icon (self->views, view->create (self->session), view->name,
                                         _ (view->title), view->icon);
  psi_process_chooser_bind (self->process_chooser, self->session);
  psi_progress_pill_bind (self->progress_pill, psi_session_get_jobs (self->session));
  g_signal_connect_swapped (self->views, "notify::visible-child", G_CALLBACK (on_view_switched),
                            self);
  g_signal_connect_swapped (self->session, "changed", G_CALLBACK (psi_window_update_views), self);
  g_signal_connect_swapped (self->session, "show-view", G_CALLBACK (show_view), self);
  g_signal_connect_swapped (self->reader, "read", G_CALLBACK (psi_window_update_views), self);
}
