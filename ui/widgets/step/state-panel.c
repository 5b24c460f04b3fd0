#include "widgets/step/state-panel.h"

#include "base/i18n.h"
#include "figure/formula-figure.h"
#include "state/portrait.h"
#include "state/trace.h"
#include "widgets/parts/formula-label.h"
#include "widgets/step/checked-entry.h"

typedef struct {
  GtkWidget *heading;
  GtkWidget *content;
} Row;

struct _PsiStatePanel {
  GtkGrid parent_instance;
  PsiSession *session;
  PsiJob *job;
  gboolean unfold;
  PsiPortrait *portrait; /* what is shown, or NULL */

  guint n_rows;
  Row lines[PSI_N_LINES];
  Row env;
  GtkEntry *env_entry;
  char *env_text; /* the session's environment, as the entry was last given it */
};

G_DEFINE_FINAL_TYPE (PsiStatePanel, psi_state_panel, GTK_TYPE_GRID)

static void
show_row (const Row *row, gboolean visible)
{
  gtk_widget_set_visible (row->heading, visible);
  gtk_widget_set_visible (row->content, visible);
}

static void
light_selection (PsiStatePanel *self)
{
  PsiChoice selection = psi_session_get_selection (self->session);

  if (self->portrait == NULL || self->portrait->step != psi_session_get_step (self->session))
    return;
  psi_formula_label_light_offers (
      PSI_FORMULA_LABEL (self->lines[PSI_LINE_PROCESS].content), self->portrait->shown,
      selection.step != NULL ? psi_step_transition (selection.step, selection.index) : NULL);
}

/* Takes portrait, which may be NULL. */
static void
show_portrait (PsiStatePanel *self, PsiPortrait *portrait)
{
  g_autoptr (PsiPortrait) old = self->portrait;

  self->portrait = portrait;
  for (guint i = 0; i < PSI_N_LINES; i++) {
    const PsiFormula *formula = portrait != NULL ? portrait->lines[i] : NULL;

    psi_formula_label_set_formula (PSI_FORMULA_LABEL (self->lines[i].content), formula,
                                   portrait != NULL ? portrait->model->store : NULL);
    show_row (&self->lines[i], formula != NULL);
  }
  if (portrait != NULL)
    gtk_label_set_text (GTK_LABEL (self->lines[PSI_LINE_CHANGE].heading),
                        portrait->env_changed ? _ ("Last change") : _ ("Last step"));
  light_selection (self);
}

static void
portrait_work (gpointer data, PsiBudget *budget)
{
  psi_portrait_make (data, budget);
}

static void
portrait_done (gpointer data, PsiStop stop, gpointer owner)
{
  show_portrait (owner, psi_portrait_ref (data));
}

static void
portrait_free (gpointer data)
{
  psi_portrait_unref (data);
}

static const PsiJobKind portrait_kind = { N_ ("Describing the state"), 10 * PSI_WORK_PER_SECOND,
                                          portrait_work, portrait_done, portrait_free };

static void
portray (PsiStatePanel *self)
{
  PsiSession *session = self->session;
  PsiStep *step = psi_session_get_step (session);
  PsiPortraitFlags flags = (psi_session_get_tidy (session) ? PSI_PORTRAIT_TIDY : 0) |
                           (self->unfold ? PSI_PORTRAIT_UNFOLD : 0);

  if (step == NULL || step->active == NULL) {
    psi_job_drop (self->job);
    show_portrait (self, NULL);
    return;
  }
  psi_job_start_eagerly (self->job, psi_portrait_new (psi_session_get_history (session), step,
                                                      psi_session_get_palette (session),
                                                      psi_session_get_selection (session), flags));
}

/* The environment */

static void
update_env_icon (PsiStatePanel *self)
{
  const PsiModel *model = psi_session_get_model (self->session);
  const char *icon = NULL, *tip = NULL;

  if (g_strcmp0 (gtk_editable_get_text (GTK_EDITABLE (self->env_entry)), self->env_text) != 0) {
    icon = "object-select-symbolic";
    tip = _ ("Apply");
  } else if (model != NULL &&
             psi_session_get_context (self->session).env->sorted != model->env->sorted) {
    icon = "edit-undo-symbolic";
    tip = _ ("Restore the Model’s Environment");
  }
  gtk_entry_set_icon_from_icon_name (self->env_entry, GTK_ENTRY_ICON_SECONDARY, icon);
  if (icon != NULL)
    gtk_entry_set_icon_tooltip_text (self->env_entry, GTK_ENTRY_ICON_SECONDARY, tip);
}

/* What the user has typed stays until the environment itself is another. */
static void
show_env (PsiStatePanel *self, gboolean over_typing)
{
  const PsiModel *model = psi_session_get_model (self->session);
  g_autoptr (GString) text = g_string_new (NULL);

  if (model != NULL)
    psi_items_print (text, psi_session_get_context (self->session).env, PSI_PRINT_ASCII);
  if (over_typing || g_strcmp0 (text->str, self->env_text) != 0) {
    g_free (self->env_text);
    self->env_text = g_strdup (text->str);
    gtk_editable_set_text (GTK_EDITABLE (self->env_entry), text->str);
  }
  update_env_icon (self);
  show_row (&self->env, model != NULL && psi_calculus_has_facts (model->calculus));
}

static void
apply_env (PsiStatePanel *self)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiAssertion *env =
      psi_model_parse_facts (psi_session_get_model (self->session), "env",
                             gtk_editable_get_text (GTK_EDITABLE (self->env_entry)), diagnostics);

  if (env == NULL) {
    psi_checked_entry_complain (PSI_CHECKED_ENTRY (self->env.content),
                                psi_first_error (diagnostics));
    return;
  }
  psi_session_set_env (self->session, env);
  show_env (self, TRUE);
  gtk_editable_set_position (GTK_EDITABLE (self->env_entry), -1);
}

static void
on_env_icon (PsiStatePanel *self)
{
  if (g_str_equal (gtk_editable_get_text (GTK_EDITABLE (self->env_entry)), self->env_text))
    psi_session_set_env (self->session, psi_session_get_model (self->session)->env);
  else
    apply_env (self);
}

static gboolean
on_env_key (PsiStatePanel *self, guint key)
{
  if (key == GDK_KEY_Escape)
    show_env (self, TRUE);
  return FALSE;
}

void
psi_state_panel_edit_env (PsiStatePanel *self)
{
  if (gtk_widget_get_visible (self->env.content))
    gtk_widget_grab_focus (self->env.content);
  else
    psi_session_show_message (
        self->session,
        _ ("This calculus has no facts to assert, so the environment is always the unit."));
}

/* The panel */

void
psi_state_panel_update (PsiStatePanel *self, guint changes)
{
  gboolean follows_selection = psi_job_is_running (self->job) ||
                               (self->portrait != NULL && self->portrait->follows_selection);

  if (changes & PSI_CHANGE_CONTEXT)
    show_env (self, FALSE);
  if (changes & (PSI_CHANGE_STEP | PSI_CHANGE_TIDY) ||
      (changes & PSI_CHANGE_SELECTION && follows_selection))
    portray (self);
  else if (changes & PSI_CHANGE_SELECTION)
    light_selection (self);
}

void
psi_state_panel_set_unfold (PsiStatePanel *self, gboolean unfold)
{
  self->unfold = unfold;
  portray (self);
}

void
psi_state_panel_add_figures (PsiStatePanel *self, GPtrArray *figures)
{
  const PsiPortrait *portrait = self->portrait;
  g_autoptr (PsiFormula) frame = psi_formula_new ();
  PsiNotation notation = { 0 };

  if (portrait == NULL || portrait->shown == NULL)
    return;
  notation.palette = portrait->palette;
  g_ptr_array_add (
      figures, psi_process_figure_new (portrait->model->store, portrait->shown->source, &notation));
  psi_formula_add_frame (frame, &portrait->step->active->frame, &notation);
  g_ptr_array_add (figures,
                   psi_formula_figure_new (portrait->model->store, frame, _ ("Frame"), "frame"));
}

static Row
add_row (PsiStatePanel *self, const char *title, const char *meaning, GtkWidget *content)
{
  GtkWidget *heading = g_object_new (GTK_TYPE_LABEL, "label", title, "tooltip-text", meaning,
                                     "xalign", 1.0, "valign", GTK_ALIGN_START, NULL);

  gtk_widget_add_css_class (heading, "dim-label");
  gtk_widget_add_css_class (heading, "row-heading");
  gtk_widget_set_hexpand (content, TRUE);
  gtk_grid_attach (GTK_GRID (self), heading, 0, self->n_rows, 1, 1);
  gtk_grid_attach (GTK_GRID (self), content, 1, self->n_rows++, 1, 1);
  return (Row){ heading, content };
}

static void
add_line (PsiStatePanel *self, PsiPortraitLine line, const char *name, const char *title,
          const char *meaning)
{
  GtkWidget *label = psi_formula_label_new (self->session, PSI_FORMULA_LABEL_DEFAULT);

  gtk_widget_set_name (label, name);
  gtk_widget_set_focusable (label, line == PSI_LINE_PROCESS || line == PSI_LINE_FRAME);
  gtk_accessible_update_property (GTK_ACCESSIBLE (label), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  title, -1);
  self->lines[line] = add_row (self, title, meaning, label);
}

static void
add_env_row (PsiStatePanel *self)
{
  PsiCheckedEntry *field = psi_checked_entry_new ("env_entry", _ ("Environment"));
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->env = add_row (self, _ ("Environment"), _ ("Ψ: the facts that hold around the process"),
                       GTK_WIDGET (field));
  self->env_entry = psi_checked_entry_get_entry (field);
  gtk_entry_set_placeholder_text (self->env_entry, _ ("No facts; type some, with commas between"));
  g_signal_connect_swapped (self->env_entry, "activate", G_CALLBACK (apply_env), self);
  g_signal_connect_swapped (self->env_entry, "changed", G_CALLBACK (update_env_icon), self);
  g_signal_connect_swapped (self->env_entry, "icon-release", G_CALLBACK (on_env_icon), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_env_key), self);
  gtk_widget_add_controller (GTK_WIDGET (field), keys);
}

static gboolean
psi_state_panel_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (PSI_STATE_PANEL (widget)->lines[PSI_LINE_PROCESS].content);
}

static void
psi_state_panel_dispose (GObject *object)
{
  PsiStatePanel *self = PSI_STATE_PANEL (object);

  g_clear_pointer (&self->job, psi_job_free);
  G_OBJECT_CLASS (psi_state_panel_parent_class)->dispose (object);
  g_clear_pointer (&self->portrait, psi_portrait_unref);
  g_clear_pointer (&self->env_text, g_free);
  g_clear_object (&self->session);
}

static void
psi_state_panel_class_init (PsiStatePanelClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = psi_state_panel_dispose;
  GTK_WIDGET_CLASS (klass)->grab_focus = psi_state_panel_grab_focus;
}

static void
psi_state_panel_init (PsiStatePanel *self)
{
  gtk_grid_set_column_spacing (GTK_GRID (self), 10);
  gtk_grid_set_row_spacing (GTK_GRID (self), 4);
  gtk_widget_add_css_class (GTK_WIDGET (self), "state-panel");
}

PsiStatePanel *
psi_state_panel_new (PsiSession *session)
{
  PsiStatePanel *self = g_object_new (PSI_TYPE_STATE_PANEL, NULL);

  self->session = g_object_ref (session);
  self->job = psi_job_new (psi_session_get_jobs (session), &portrait_kind, self);
  add_line (
      self, PSI_LINE_PROCESS, "process_line", _ ("Process"),
      _ ("Point at a name to light its binder and scope; double-click to find it in the text"));
  add_line (self, PSI_LINE_FRAME, "frame_line", _ ("Frame"),
            _ ("The restrictions and assertions outside every prefix, case and replication"));
  add_line (self, PSI_LINE_CHANGE, "change_line", _ ("Last step"),
            _ ("How the facts of the environment and the frame together have changed"));
  add_env_row (self);
  add_line (self, PSI_LINE_WHOLE, "whole_line", _ ("Together"),
            _ ("The environment composed with the frame: a toggle that is in both cancels"));
  add_line (self, PSI_LINE_BARBS, "barbs_line", _ ("Barbs"),
            _ ("The subjects that the process can output on, in this environment"));
  add_line (
      self, PSI_LINE_CONTEXT, "context_line", _ ("Context"),
      _ ("The reduction’s context, the conditions above its holes, and what runs beside them"));
  show_portrait (self, NULL);
  return self;
}
