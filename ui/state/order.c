#include "state/order.h"

#include "base/i18n.h"
#include "state/replay.h"
#include "term/alpha.h"

PsiOrder *
psi_order_new (PsiOrder fields)
{
  return g_atomic_rc_box_dup (sizeof fields, &fields);
}

PsiOrder *
psi_order_ref (PsiOrder *order)
{
  return g_atomic_rc_box_acquire (order);
}

static void
order_clear (gpointer data)
{
  PsiOrder *order = data;

  g_clear_pointer (&order->model, psi_model_unref);
  g_clear_pointer (&order->trace, psi_trace_free);
}

void
psi_order_unref (PsiOrder *order)
{
  g_atomic_rc_box_release_full (order, order_clear);
}

PsiCourse *
psi_course_new (PsiHistory *history)
{
  PsiCourse *course = g_new0 (PsiCourse, 1);

  course->history = history;
  course->messages = g_ptr_array_new_with_free_func (g_free);
  return course;
}

PsiCourse *
psi_course_copy (const PsiCourse *course)
{
  PsiCourse *copy = psi_course_new (psi_history_copy (course->history));

  copy->fuller = course->fuller != NULL ? psi_history_copy (course->fuller) : NULL;
  copy->loss = g_strdup (course->loss);
  return copy;
}

void
psi_course_move_on (PsiCourse *course)
{
  g_clear_pointer (&course->fuller, psi_history_free);
  g_clear_pointer (&course->loss, g_free);
}

void
psi_course_free (PsiCourse *course)
{
  psi_course_move_on (course);
  psi_choice_set (&course->selection, PSI_NO_CHOICE);
  g_ptr_array_unref (course->messages);
  psi_history_free (course->history);
  g_free (course);
}

static void
replay (PsiCourse *course, PsiModel *model, PsiSemantics semantics, guint depth, PsiBudget *budget)
{
  g_autoptr (PsiHistory) shown = course->history;
  g_autoptr (PsiHistory) fuller = g_steal_pointer (&course->fuller);
  g_autofree char *said = course->loss;
  gboolean complete;

  course->history = psi_history_replay (fuller != NULL ? fuller : shown, model, semantics, depth,
                                        &complete, &course->loss, budget);
  if (!complete)
    course->fuller = fuller != NULL ? g_steal_pointer (&fuller) : g_steal_pointer (&shown);
  if (course->loss != NULL && g_strcmp0 (course->loss, said) != 0)
    g_ptr_array_add (course->messages, g_strdup (course->loss));
}

/* Goes back to the start of the history, if that will do, and else begins another. */
static gboolean
start_at (PsiCourse *course, const char *process, const PsiContext *rules, gboolean afresh)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  PsiContext context = psi_history_context (course->history);
  const PsiProc *old = psi_history_moment (course->history, 0)->process;
  PsiHistory *history = psi_history_new (psi_history_model (course->history), process,
                                         rules->semantics, rules->depth, diagnostics);

  if (history == NULL) {
    g_ptr_array_add (
        course->messages,
        g_strdup_printf (_ ("The process to start from does not read in this model: %s"),
                         psi_first_error (diagnostics)));
    return FALSE;
  }

  if (!afresh && old != NULL && context.semantics == rules->semantics &&
      context.depth == rules->depth &&
      psi_proc_alpha_equal (context.store, old, psi_history_present (history)->process)) {
    psi_history_free (history);
    psi_history_go_to (course->history, 0);
  } else {
    psi_history_free (course->history);
    course->history = history;
  }
  return TRUE;
}

static void
follow (PsiCourse *course, const PsiTrace *trace, PsiBudget *budget)
{
  g_autoptr (GError) error = NULL;

  if (!psi_trace_follow (trace, course->history, budget, &error))
    g_ptr_array_add (course->messages, g_strdup (error->message));
}

static void
open_path (PsiCourse *course, const PsiTrace *trace, PsiBudget *budget)
{
  PsiContext context = psi_history_context (course->history);

  if (trace->process == NULL)
    psi_history_go_to (course->history, 0);
  else if (!start_at (course, trace->process, &context, FALSE))
    return;
  psi_history_set_env (course->history, context.env);
  follow (course, trace, budget);
}

static void
run_at_random (PsiCourse *course, const PsiOrder *order, PsiBudget *budget)
{
  guint taken =
      psi_history_run (course->history, order->seed, order->number, order->tau_only, budget);
  char *message;

  if (taken == order->number)
    return;
  if (psi_budget_stopped (budget))
    message = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "The run stopped after %u step: %s.",
                                            "The run stopped after %u steps: %s.", taken),
                               taken, psi_stop_describe (budget->stop));
  else if (order->tau_only)
    message = g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE, "The run ended after %u step, with no τ left to take.",
                     "The run ended after %u steps, with no τ left to take.", taken),
        taken);
  else
    message = g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE, "The run ended after %u step, with no transition left.",
                     "The run ended after %u steps, with no transition left.", taken),
        taken);
  g_ptr_array_add (course->messages, message);
}

static void
move (const PsiOrder *order, PsiCourse *course, PsiBudget *budget)
{
  PsiContext rules = psi_history_context (course->history);

  psi_course_move_on (course);
  if (order->kind == PSI_ORDER_START) {
    start_at (course, order->trace->process, &rules, TRUE);
  } else if (order->kind == PSI_ORDER_LOAD) {
    rules.semantics = order->trace->semantics;
    rules.depth = order->trace->depth;
    if (start_at (course, order->trace->process, &rules, FALSE))
      follow (course, order->trace, budget);
  } else if (order->kind == PSI_ORDER_OPEN) {
    open_path (course, order->trace, budget);
  } else if (order->kind == PSI_ORDER_FOLLOW) {
    follow (course, order->trace, budget);
  } else {
    run_at_random (course, order, budget);
  }
}

gboolean
psi_order_is_instant (const PsiOrder *order, const PsiCourse *course)
{
  switch (order->kind) {
  case PSI_ORDER_MODEL:
  case PSI_ORDER_SEMANTICS:
  case PSI_ORDER_DEPTH:
    return course->fuller == NULL && psi_history_n_moments (course->history) == 1;
  case PSI_ORDER_START:
    return TRUE;
  default:
    return FALSE;
  }
}

void
psi_order_apply (const PsiOrder *order, PsiCourse *course, PsiBudget *budget)
{
  PsiContext context = psi_history_context (course->history);
  PsiModel *model = psi_history_model (course->history);

  psi_choice_set (&course->selection, PSI_NO_CHOICE);
  switch (order->kind) {
  case PSI_ORDER_MODEL:
    replay (course, order->model, context.semantics, context.depth, budget);
    break;
  case PSI_ORDER_SEMANTICS:
    replay (course, model, order->number, context.depth, budget);
    break;
  case PSI_ORDER_DEPTH:
    replay (course, model, context.semantics, order->number, budget);
    break;
  case PSI_ORDER_SELECT:
    course->selection.step =
        psi_trace_find (order->trace, course->history, &course->selection.index, budget);
    break;
  default:
    move (order, course, budget);
  }
}
