/* The session's model, history and transitions, and how changes to them are announced. */
#include "state/session-private.h"

#include "base/i18n.h"
#include "term/alpha.h"

#define STEP_CHANGES (PSI_CHANGE_STEP | PSI_CHANGE_SELECTION | PSI_CHANGE_COLOURS)
#define MODEL_CHANGES                                                                              \
  (PSI_CHANGE_MODEL | PSI_CHANGE_START | PSI_CHANGE_CONTEXT | PSI_CHANGE_STATE | STEP_CHANGES)

G_DEFINE_FINAL_TYPE (PsiSession, psi_session, G_TYPE_OBJECT)

static void
hold (PsiSession *self)
{
  g_object_ref (self);
  self->holds++;
}

/* What a listener changes is announced after every listener has heard of the change before it. */
static void
release (PsiSession *self)
{
  while (self->holds == 1 && self->changes != 0) {
    guint changes = self->changes;

    self->changes = 0;
    g_signal_emit_by_name (self, "changed", changes);
  }
  if (--self->holds == 0)
    g_ptr_array_set_size (self->farewell, 0);
  g_object_unref (self);
}

static void
announce (PsiSession *self, PsiChange changes)
{
  hold (self);
  self->changes |= changes;
  release (self);
}

/* Transitions */

typedef struct {
  PsiModel *model;
  PsiContext context;
  const PsiProc *process;
  PsiPalette *earlier;
  PsiStep *step;
  PsiPalette *palette;
} Listing;

static void
listing_work (gpointer data, PsiBudget *budget)
{
  Listing *listing = data;

  listing->step = psi_step_new (&listing->context, listing->process, budget);
  if (listing->step->active != NULL)
    listing->palette = psi_palette_for_step (listing->step, listing->earlier);
}

static void
listing_free (gpointer data)
{
  Listing *listing = data;

  g_clear_pointer (&listing->palette, psi_palette_unref);
  g_clear_pointer (&listing->earlier, psi_palette_unref);
  g_clear_pointer (&listing->step, psi_step_unref);
  psi_model_unref (listing->model);
  g_free (listing);
}

/* After an edit, the transition that was selected; after an undo, the one that was taken. */
static int
find_remembered (PsiSession *self)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiHistory *history = self->course->history;
  guint redo = psi_history_present (history)->redo;
  const PsiMoment *next = redo != PSI_NO_MOMENT ? psi_history_moment (history, redo) : NULL;
  PsiLabel label;
  int index = -1;

  if (self->wished_label != NULL && psi_label_parse (psi_history_model (history), "label",
                                                     self->wished_label, &label, diagnostics))
    index = psi_choice_by_rank (self->step, &label, self->wished_rank);
  if (index < 0 && next != NULL && next->kind == PSI_MOMENT_STEP)
    index = psi_choice_by_rank (self->step, &next->label, next->choice);
  return index;
}

static PsiChoice
as_listed (PsiSession *self, PsiChoice choice)
{
  int index = psi_choice_find (self->step, choice);

  return index >= 0 ? (PsiChoice){ self->step, index } : choice;
}

static PsiChoice
first_selection (PsiSession *self)
{
  PsiLabel tau = psi_label_tau (self->step->context.store);
  int index;

  if (self->wish.step != NULL)
    return as_listed (self, self->wish);
  if (self->step->transitions->len == 0)
    return PSI_NO_CHOICE;
  if (self->wished_index < self->step->transitions->len)
    return (PsiChoice){ self->step, self->wished_index };

  index = find_remembered (self);
  if (index < 0)
    index = psi_choice_by_rank (self->step, &tau, 0);
  return (PsiChoice){ self->step, MAX (index, 0) };
}

static void
listing_done (gpointer data, PsiStop stop, gpointer owner)
{
  PsiSession *self = owner;
  Listing *listing = data;

  self->step = g_steal_pointer (&listing->step);
  self->palette = g_steal_pointer (&listing->palette);
  psi_choice_set (&self->selection, first_selection (self));
  psi_choice_set (&self->wish, PSI_NO_CHOICE);
  announce (self, STEP_CHANGES);
}

static const PsiJobKind listing_kind = { N_ ("Finding transitions"), 30 * PSI_WORK_PER_SECOND,
                                         listing_work, listing_done, listing_free };

static void
forget_transitions (PsiSession *self)
{
  g_autoptr (PsiStep) step = g_steal_pointer (&self->step);

  psi_choice_set (&self->selection, PSI_NO_CHOICE);
  g_clear_pointer (&self->palette, psi_palette_unref);
  self->wished_index = G_MAXUINT;
  psi_job_drop (self->step_job);
  psi_session_point (self, psi_pointing_nothing ());
  self->changes |= STEP_CHANGES;
}

static void
list_transitions (PsiSession *self)
{
  const PsiHistory *history = self->course->history;
  const PsiMoment *present = psi_history_present (history);
  Listing *listing;

  if (present->process == NULL)
    return;
  listing = g_new0 (Listing, 1);
  listing->model = psi_model_ref (psi_history_model (history));
  listing->context = psi_history_context (history);
  listing->process = present->process;
  listing->earlier = present->palette != NULL ? psi_palette_ref (present->palette) : NULL;
  psi_job_start_eagerly (self->step_job, listing);
}

/* Changes to the history */

/* Enough of the session to tell afterwards what has changed. */
typedef struct {
  PsiModel *model;
  PsiContext context;
  const PsiProc *start;
  const PsiProc *process;
  guint present;
  guint n_moments;
  guint n_steps;
} Outline;

static Outline
outline (PsiSession *self)
{
  const PsiHistory *history = psi_session_get_history (self);

  if (history == NULL)
    return (Outline){ 0 };
  return (Outline){ psi_history_model (history),           psi_history_context (history),
                    psi_session_get_start (self),          psi_session_get_process (self),
                    psi_history_present_id (history),      psi_history_n_moments (history),
                    psi_history_present (history)->n_steps };
}

static PsiChange
compare_outlines (const Outline *old, const Outline *new)
{
  PsiChange changes = 0;

  if (old->model != new->model)
    return MODEL_CHANGES;
  if (old->start != new->start)
    changes |= PSI_CHANGE_START;
  if (old->context.env != new->context.env || old->context.semantics != new->context.semantics ||
      old->context.depth != new->context.depth)
    changes |= PSI_CHANGE_CONTEXT;
  if (changes != 0 || old->process != new->process || old->present != new->present ||
      old->n_moments != new->n_moments)
    changes |= PSI_CHANGE_STATE;
  return changes;
}

static Outline
begin_change (PsiSession *self)
{
  Outline before = outline (self);

  hold (self);
  if (before.model != NULL)
    g_ptr_array_add (self->farewell, psi_model_ref (before.model));
  return before;
}

/* The selection outlasts an edit, and a change of environment or rules, but not a step. */
static void
remember_selection (PsiSession *self, gboolean same_place)
{
  PsiChoice selection = self->selection;

  if (!same_place || selection.step != NULL)
    g_clear_pointer (&self->wished_label, g_free);
  if (same_place && selection.step != NULL) {
    self->wished_label = psi_label_to_string (
        &psi_step_transition (selection.step, selection.index)->label, PSI_PRINT_ASCII);
    self->wished_rank = psi_choice_rank (selection.step, selection.index);
  }
}

static void
end_change (PsiSession *self, const Outline *before)
{
  Outline after = outline (self);
  PsiChange changes = compare_outlines (before, &after);
  g_autoptr (GPtrArray) messages = NULL;
  PsiChoice asked = PSI_NO_CHOICE;

  self->changes |= changes;
  if (self->course != NULL) {
    messages = g_steal_pointer (&self->course->messages);
    self->course->messages = g_ptr_array_new_with_free_func (g_free);
    asked = self->course->selection;
    self->course->selection = PSI_NO_CHOICE;
  }

  if (changes != 0 || (asked.step != NULL && self->step == NULL))
    psi_choice_set (&self->wish, asked);
  if (changes != 0) {
    remember_selection (self,
                        before->n_steps == after.n_steps &&
                            (before->model != after.model || before->process == after.process));
    forget_transitions (self);
    if (self->course != NULL)
      list_transitions (self);
  } else if (asked.step != NULL) {
    psi_session_select (self, asked);
  }
  psi_choice_set (&asked, PSI_NO_CHOICE);

  for (guint i = 0; messages != NULL && i < messages->len; i++)
    psi_session_show_message (self, "%s", (const char *) g_ptr_array_index (messages, i));
  release (self);
}

typedef struct {
  PsiCourse *course;
  GPtrArray *orders;
} Errand;

static void
errand_work (gpointer data, PsiBudget *budget)
{
  Errand *errand = data;

  for (guint i = 0; i < errand->orders->len; i++)
    psi_order_apply (g_ptr_array_index (errand->orders, i), errand->course, budget);
}

static void
errand_done (gpointer data, PsiStop stop, gpointer owner)
{
  PsiSession *self = owner;
  Errand *errand = data;
  Outline before = begin_change (self);
  PsiCourse *old = self->course;

  g_ptr_array_set_size (self->orders, 0);
  self->course = errand->course;
  errand->course = old;
  end_change (self, &before);
}

static void
errand_free (gpointer data)
{
  Errand *errand = data;

  psi_course_free (errand->course);
  g_ptr_array_unref (errand->orders);
  g_free (errand);
}

static const PsiJobKind errand_kind = { N_ ("Taking steps"), 0, errand_work, errand_done,
                                        errand_free };

/* Begins again whenever the history or the orders change, so no result is ever out of date. */
static void
carry_out_orders (PsiSession *self)
{
  Errand *errand;

  if (self->orders->len == 0)
    return;
  errand = g_new (Errand, 1);
  errand->course = psi_course_copy (self->course);
  errand->orders = g_ptr_array_new_with_free_func ((GDestroyNotify) psi_order_unref);
  for (guint i = 0; i < self->orders->len; i++)
    g_ptr_array_add (errand->orders, psi_order_ref (g_ptr_array_index (self->orders, i)));
  psi_job_start_eagerly (self->order_job, errand);
}

void
psi_session_order (PsiSession *session, PsiOrder *order)
{
  GPtrArray *orders = session->orders;

  if (session->course == NULL) {
    psi_order_unref (order);
    return;
  }
  if (orders->len == 0 && psi_order_is_instant (order, session->course)) {
    Outline before = begin_change (session);

    psi_order_apply (order, session->course, NULL);
    psi_order_unref (order);
    end_change (session, &before);
    return;
  }

  if (order->kind == PSI_ORDER_MODEL && orders->len > 0 &&
      ((PsiOrder *) g_ptr_array_index (orders, orders->len - 1))->kind == PSI_ORDER_MODEL)
    g_ptr_array_remove_index (orders, orders->len - 1);
  g_ptr_array_add (orders, order);
  carry_out_orders (session);
}

static void
end_move (PsiSession *self, const Outline *before)
{
  hold (self);
  psi_course_move_on (self->course);
  end_change (self, before);
  carry_out_orders (self);
  release (self);
}

void
psi_session_open_history (PsiSession *session, PsiHistory *history, guint select)
{
  Outline before = begin_change (session);

  g_ptr_array_set_size (session->orders, 0);
  psi_job_drop (session->order_job);
  psi_choice_set (&session->selection, PSI_NO_CHOICE);
  g_clear_pointer (&session->wished_label, g_free);
  g_clear_pointer (&session->course, psi_course_free);
  if (history != NULL) {
    session->course = psi_course_new (history);
    before.model = NULL; /* the same model again starts afresh too */
  }
  hold (session);
  end_change (session, &before);
  session->wished_index = select;
  if (session->step != NULL)
    psi_choice_set (&session->selection, first_selection (session));
  release (session);
}

void
psi_session_open_model (PsiSession *session, PsiModel *model)
{
  psi_session_open_history (
      session,
      model != NULL ? psi_history_new (model, NULL, PSI_SEMANTICS_PROVENANCE, 0, NULL) : NULL,
      G_MAXUINT);
}

void
psi_session_set_model (PsiSession *session, PsiModel *model)
{
  if (session->course == NULL || model == NULL)
    psi_session_open_model (session, model);
  else
    psi_session_order (
        session, psi_order_new ((PsiOrder){ PSI_ORDER_MODEL, .model = psi_model_ref (model) }));
}

void
psi_session_set_env (PsiSession *session, const PsiAssertion *env)
{
  if (session->orders->len > 0) {
    psi_session_follow_path (session, &(PsiPathStep){ .env = env }, 1);
  } else if (session->course != NULL) {
    Outline before = begin_change (session);

    psi_history_set_env (session->course->history, env);
    end_move (session, &before);
  }
}

static gboolean
is_present (PsiSession *self, const PsiStep *step)
{
  const PsiStep *own = self->step;

  if (step == NULL || own == NULL || step->active == NULL || own->active == NULL)
    return FALSE;
  return step == own ||
         (step->context.store == own->context.store && step->context.env == own->context.env &&
          step->context.semantics == own->context.semantics &&
          psi_proc_alpha_equal (own->context.store, step->active->source, own->active->source));
}

void
psi_session_select (PsiSession *session, PsiChoice choice)
{
  if (choice.step != NULL) {
    if (!is_present (session, choice.step))
      return;
    choice = as_listed (session, choice);
  }
  if (choice.step == session->selection.step && choice.index == session->selection.index)
    return;
  psi_choice_set (&session->selection, choice);
  announce (session, PSI_CHANGE_SELECTION);
}

void
psi_session_take (PsiSession *session, PsiChoice choice)
{
  Outline before;

  if (!is_present (session, choice.step))
    return;
  before = begin_change (session);
  if (!psi_history_take (session->course->history, choice.step, choice.index))
    psi_session_show_message (session, _ ("The step was not taken: %s."),
                              psi_stop_describe (PSI_STOP_SIZE));
  end_move (session, &before);
}

void
psi_session_go_to (PsiSession *session, guint moment)
{
  Outline before;

  if (session->course == NULL || moment >= psi_history_n_moments (session->course->history))
    return;
  before = begin_change (session);
  psi_history_go_to (session->course->history, moment);
  end_move (session, &before);
}

void
psi_session_set_tidy (PsiSession *session, gboolean tidy)
{
  if (session->tidy == !!tidy)
    return;
  session->tidy = !!tidy;
  announce (session, PSI_CHANGE_TIDY);
}

void
psi_session_set_scale (PsiSession *session, double scale)
{
  if (session->scale == scale)
    return;
  session->scale = scale;
  announce (session, PSI_CHANGE_SCALE);
}

static void
psi_session_finalize (GObject *object)
{
  PsiSession *self = PSI_SESSION (object);

  psi_job_free (self->order_job);
  psi_job_free (self->step_job);
  g_object_unref (self->jobs);
  psi_pointing_clear (&self->pointing);
  psi_choice_set (&self->selection, PSI_NO_CHOICE);
  psi_choice_set (&self->wish, PSI_NO_CHOICE);
  g_free (self->wished_label);
  g_clear_pointer (&self->palette, psi_palette_unref);
  g_clear_pointer (&self->step, psi_step_unref);
  g_clear_pointer (&self->course, psi_course_free);
  g_ptr_array_unref (self->orders);
  g_ptr_array_unref (self->farewell);
  G_OBJECT_CLASS (psi_session_parent_class)->finalize (object);
}

static void
add_signal (const char *name, guint n_parameters, GType type)
{
  GType types[] = { type, type };

  g_signal_newv (name, PSI_TYPE_SESSION, G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL, G_TYPE_NONE,
                 n_parameters, types);
}

static void
psi_session_class_init (PsiSessionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = psi_session_finalize;
  add_signal ("changed", 1, G_TYPE_UINT);
  add_signal ("pointed", 0, G_TYPE_NONE);
  add_signal ("show-view", 1, G_TYPE_STRING);
  add_signal ("reveal-span", 2, G_TYPE_UINT);
  add_signal ("append-text", 1, G_TYPE_STRING);
  add_signal ("message", 1, G_TYPE_STRING);
}

static void
psi_session_init (PsiSession *self)
{
  self->jobs = psi_jobs_new ();
  self->order_job = psi_job_new (self->jobs, &errand_kind, self);
  self->step_job = psi_job_new (self->jobs, &listing_kind, self);
  self->orders = g_ptr_array_new_with_free_func ((GDestroyNotify) psi_order_unref);
  self->farewell = g_ptr_array_new_with_free_func ((GDestroyNotify) psi_model_unref);
  self->pointing = psi_pointing_nothing ();
  self->scale = 1;
}

PsiSession *
psi_session_new (void)
{
  return g_object_new (PSI_TYPE_SESSION, NULL);
}
