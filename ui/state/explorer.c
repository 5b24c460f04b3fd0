/* Following the session, and the queue of errands. */
#include "base/i18n.h"
#include "state/explorer-private.h"

G_DEFINE_FINAL_TYPE (PsiExplorer, psi_explorer, G_TYPE_OBJECT)

PsiErrand *
psi_errand_new (PsiExplorer *self, const PsiErrandKind *kind)
{
  PsiErrand *errand = g_new0 (PsiErrand, 1);

  errand->kind = kind;
  errand->atlas = psi_atlas_ref (self->atlas);
  return errand;
}

static void
errand_free (gpointer data)
{
  PsiErrand *errand = data;

  g_clear_pointer (&errand->chart, psi_chart_unref);
  g_clear_pointer (&errand->input, g_array_unref);
  g_clear_pointer (&errand->output, g_array_unref);
  g_clear_pointer (&errand->step, psi_step_unref);
  g_free (errand->text);
  psi_atlas_unref (errand->atlas);
  g_free (errand);
}

static void
errand_work (gpointer data, PsiBudget *budget)
{
  PsiErrand *errand = data;
  PsiLts *lts = psi_atlas_lock (errand->atlas, budget);

  if (lts == NULL)
    return;
  errand->kind->work (errand, lts, budget);
  errand->obstacle = psi_atlas_classify (errand->atlas, errand->settings.classes, budget);
  errand->chart = psi_atlas_take_chart (errand->atlas);
  errand->ran = TRUE;
  psi_atlas_unlock (errand->atlas);
}

static void
run_next (PsiExplorer *self)
{
  if (psi_job_is_running (self->atlas_job))
    return;

  PsiErrand *errand = g_queue_pop_head (&self->errands);
  if (errand == NULL) {
    psi_explorer_refresh (self);
    return;
  }
  errand->settings = self->settings;
  errand->present = self->present;
  errand->process = self->present_process;
  (errand->kind->urgent ? psi_job_start_eagerly : psi_job_start) (self->atlas_job, errand);
}

static void
errand_done (gpointer data, PsiStop stop, gpointer owner)
{
  PsiExplorer *self = owner;
  PsiErrand *errand = data;

  if (errand->chart != NULL) {
    g_clear_pointer (&self->chart, psi_chart_unref);
    self->chart = g_steal_pointer (&errand->chart);
    self->wants_drawing = TRUE;
  }
  self->status.obstacle = errand->obstacle;
  if (errand->stop == PSI_STOP_NONE)
    errand->stop = stop;
  if (!errand->ran) {
    self->status.stop = stop;
    g_queue_clear_full (&self->errands, errand_free);
  } else if (errand->kind->done != NULL) {
    errand->kind->done (errand, self);
  }
  run_next (self);
}

void
psi_errand_send (PsiExplorer *self, PsiErrand *errand)
{
  PsiErrand *last = g_queue_peek_tail (&self->errands);

  if (last != NULL && last->kind == errand->kind && errand->kind->supersedes)
    errand_free (g_queue_pop_tail (&self->errands));
  g_queue_push_tail (&self->errands, errand);
  run_next (self);
}

static void
clear_atlas (PsiExplorer *self)
{
  g_queue_clear_full (&self->errands, errand_free);
  g_clear_pointer (&self->status.path, g_array_unref);
  g_clear_pointer (&self->status.finds, g_array_unref);
  g_clear_pointer (&self->derivations.step, psi_step_unref);
  g_clear_pointer (&self->derivations.indices, g_array_unref);
  g_clear_pointer (&self->chart, psi_chart_unref);
  g_clear_pointer (&self->atlas, psi_atlas_unref);
  self->status = (PsiExplorerStatus){ 0 };
  self->present = self->focus.state = PSI_NO_STATE;
  self->present_process = NULL;
  self->wants_drawing = FALSE;
}

/* keep_place: unfold the same states again, as far as their numbers still mean anything. */
static void
restart (PsiExplorer *self, gboolean keep_place)
{
  const PsiProc *start = psi_session_get_start (self->session);

  psi_job_drop (self->atlas_job);
  psi_job_drop (self->layout_job);
  clear_atlas (self);
  self->picture.stale = TRUE;
  if (start == NULL) {
    psi_explorer_refresh (self);
    return;
  }

  const char *start_text = psi_session_get_start_text (self->session);
  if (!keep_place || g_strcmp0 (start_text, self->start_text) != 0)
    g_array_set_size (self->expanded, 0);
  g_free (self->start_text);
  self->start_text = g_strdup (start_text);

  PsiContext context = psi_session_get_context (self->session);
  context.tau_only = self->settings.tau_only;
  self->atlas =
      psi_atlas_new (psi_session_get_model (self->session), &context, start,
                     self->settings.up_to_renaming ? PSI_SPACE_UP_TO_RENAMING : PSI_SPACE_DEFAULT);
  psi_explorer_begin_atlas (self);
}

static void
on_session_changed (PsiExplorer *self, guint changes)
{
  self->missed |= changes;
  if (!self->active)
    return;
  changes = self->missed;
  self->missed = 0;
  if (changes & (PSI_CHANGE_MODEL | PSI_CHANGE_START | PSI_CHANGE_CONTEXT))
    restart (self, changes & PSI_CHANGE_MODEL);
  else if (changes & PSI_CHANGE_STATE && self->atlas != NULL)
    psi_explorer_locate (self);
}

void
psi_explorer_set_active (PsiExplorer *self, gboolean active)
{
  self->active = active;
  on_session_changed (self, 0);
}

gboolean
psi_explorer_is_busy (PsiExplorer *self)
{
  return psi_job_is_running (self->atlas_job) || psi_job_is_running (self->layout_job);
}

void
psi_explorer_set_settings (PsiExplorer *self, PsiExplorerSettings settings)
{
  PsiExplorerSettings old = self->settings;

  self->settings = settings;
  if (settings.states != old.states || settings.direction != old.direction ||
      settings.hide_edge_labels != old.hide_edge_labels)
    self->wants_drawing = self->wants_afresh = TRUE;
  if (settings.unfold != old.unfold || settings.tau_only != old.tau_only ||
      settings.up_to_renaming != old.up_to_renaming) {
    self->wants_afresh = TRUE;
    on_session_changed (self, PSI_CHANGE_CONTEXT);
  } else if (settings.classes != old.classes) {
    on_session_changed (self, PSI_CHANGE_STATE); /* every errand ends by classifying */
  } else {
    run_next (self);
  }
}

const PsiPicture *
psi_explorer_get_picture (PsiExplorer *self)
{
  return &self->picture;
}

const PsiExplorerStatus *
psi_explorer_get_status (PsiExplorer *self)
{
  return &self->status;
}

const PsiEdgeDerivations *
psi_explorer_get_derivations (PsiExplorer *self)
{
  return &self->derivations;
}

static void
psi_explorer_finalize (GObject *object)
{
  PsiExplorer *self = PSI_EXPLORER (object);

  psi_job_free (self->atlas_job);
  psi_job_free (self->layout_job);
  clear_atlas (self);
  psi_picture_clear (&self->picture);
  g_array_unref (self->expanded);
  g_free (self->start_text);
  g_free (self->search_text);
  g_object_unref (self->session);
  G_OBJECT_CLASS (psi_explorer_parent_class)->finalize (object);
}

static void
add_signal (const char *name, GType parameter)
{
  g_signal_new (name, PSI_TYPE_EXPLORER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                parameter != G_TYPE_NONE, parameter);
}

static void
psi_explorer_class_init (PsiExplorerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = psi_explorer_finalize;
  add_signal ("drawn", G_TYPE_BOOLEAN);
  add_signal ("marked", G_TYPE_BOOLEAN);
  add_signal ("focus", G_TYPE_UINT64);
  add_signal ("derived", G_TYPE_NONE);
}

static void
psi_explorer_init (PsiExplorer *self)
{
  self->missed = PSI_CHANGE_ALL;
  self->expanded = g_array_new (FALSE, FALSE, sizeof (PsiStateId));
  self->present = self->focus.state = PSI_NO_STATE;
}

PsiExplorer *
psi_explorer_new (PsiSession *session)
{
  static const PsiJobKind atlas_job = { N_ ("Exploring states"), 0, errand_work, errand_done,
                                        errand_free };
  PsiExplorer *self = g_object_new (PSI_TYPE_EXPLORER, NULL);

  self->session = g_object_ref (session);
  self->atlas_job = psi_job_new (psi_session_get_jobs (session), &atlas_job, self);
  self->layout_job = psi_job_new (psi_session_get_jobs (session), &psi_explorer_layout_job, self);
  g_signal_connect_object (session, "changed", G_CALLBACK (on_session_changed), self,
                           G_CONNECT_SWAPPED);
  return self;
}
