#include "state/trace.h"

#include "base/i18n.h"
#include "state/replay.h"
#include "term/alpha.h"
#include "term/canonical.h"

G_DEFINE_QUARK (psi_trace_error, psi_trace_error)

static void
move_clear (gpointer data)
{
  PsiTraceMove *move = data;

  g_free (move->env);
  g_free (move->label);
  g_free (move->target);
}

PsiTrace *
psi_trace_new (PsiStore *store)
{
  PsiTrace *trace = g_new0 (PsiTrace, 1);

  trace->store = store != NULL ? psi_store_ref (store) : NULL;
  trace->moves = g_array_new (FALSE, FALSE, sizeof (PsiTraceMove));
  g_array_set_clear_func (trace->moves, move_clear);
  return trace;
}

PsiTrace *
psi_trace_new_for_history (const PsiHistory *history)
{
  g_autoptr (GArray) line = psi_history_line (history, FALSE);
  PsiContext context = psi_history_context (history);
  PsiTrace *trace = psi_trace_new (context.store);

  trace->process = g_strdup (psi_history_start_text (history));
  trace->semantics = context.semantics;
  trace->depth = context.depth;
  for (guint i = 0; i < line->len; i++) {
    const PsiMoment *moment = psi_history_moment (history, g_array_index (line, guint, i));

    if (moment->kind == PSI_MOMENT_STEP)
      psi_trace_add_step (trace, &moment->label, moment->process, moment->choice);
    else
      psi_trace_add_env (trace, moment->env);
  }
  return trace;
}

void
psi_trace_free (PsiTrace *trace)
{
  g_free (trace->process);
  g_array_unref (trace->moves);
  g_clear_pointer (&trace->store, psi_store_unref);
  g_free (trace);
}

void
psi_trace_add_env (PsiTrace *trace, const PsiAssertion *env)
{
  GString *text = g_string_new (NULL);
  PsiTraceMove move = { 0 };

  psi_items_print (text, env, PSI_PRINT_ASCII);
  move.env = g_string_free (text, FALSE);
  g_array_append_val (trace->moves, move);
}

void
psi_trace_add_step (PsiTrace *trace, const PsiLabel *label, const PsiProc *target, guint choice)
{
  PsiTraceMove move = {
    .label = psi_label_to_string (label, PSI_PRINT_ASCII),
    .target = target != NULL ? psi_proc_to_string (target, PSI_PRINT_ASCII) : NULL,
    .state = target,
    .choice = choice,
  };

  g_array_append_val (trace->moves, move);
}

typedef struct {
  const PsiTrace *trace;
  PsiHistory *history;
  PsiCanon *canon;
  PsiBudget *budget;
  guint n_steps; /* begun so far */
} Follower;

const char *
psi_first_error (const PsiDiagnostics *diagnostics)
{
  for (guint i = 0; i < diagnostics->len; i++) {
    const PsiDiagnostic *diagnostic = g_ptr_array_index (diagnostics, i);

    if (diagnostic->severity == PSI_SEVERITY_ERROR)
      return diagnostic->message;
  }
  return "";
}

static gboolean
follow_env (Follower *self, const PsiTraceMove *move, GError **error)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiAssertion *env =
      psi_model_parse_facts (psi_history_model (self->history), "env", move->env, diagnostics);

  if (env == NULL) {
    g_set_error (error, PSI_TRACE_ERROR, PSI_TRACE_ERROR_MISMATCH,
                 _ ("An environment in the trace does not read in this model: %s"),
                 psi_first_error (diagnostics));
    return FALSE;
  }
  psi_history_set_env (self->history, env);
  return TRUE;
}

static gboolean
reaches (Follower *self, const PsiStep *step, guint index, const PsiProc *target)
{
  const PsiProc *reached = psi_step_target (step, psi_step_transition (step, index));
  const PsiProc *form;

  if (reached == NULL || reached->oversized)
    return FALSE;
  if (psi_proc_alpha_equal (step->context.store, reached, target))
    return TRUE;
  form = psi_canon_form (self->canon, reached, self->budget);
  return form != NULL && form == psi_canon_form (self->canon, target, self->budget);
}

static int
find_transition (Follower *self, const PsiStep *step, const PsiTraceMove *move)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  guint n = step->transitions->len;
  guint first = move->choice < n ? move->choice : 0;
  const PsiProc *target = move->state;

  if (move->target == NULL)
    return first;
  if (self->trace->store != step->context.store)
    target = psi_model_parse_process (psi_history_model (self->history), "target", move->target,
                                      diagnostics);
  for (guint i = 0; target != NULL && i < n && !psi_budget_stopped (self->budget); i++)
    if (reaches (self, step, (first + i) % n, target))
      return (first + i) % n;
  return -1;
}

static gboolean
follow_step (Follower *self, const PsiTraceMove *move, GError **error)
{
  g_autoptr (PsiStep) step = psi_history_answers (self->history, move->label, self->budget);
  PsiStop stop = step != NULL ? step->stop : PSI_STOP_NONE;
  gboolean offered = step != NULL && step->transitions->len > 0;

  self->n_steps++;
  if (offered && stop == PSI_STOP_NONE) {
    int index = find_transition (self, step, move);

    if (index >= 0 && psi_history_take (self->history, step, index))
      return TRUE;
    if (index >= 0)
      stop = PSI_STOP_SIZE;
    else if (psi_budget_stopped (self->budget))
      stop = self->budget->stop;
  }

  if (stop != PSI_STOP_NONE)
    g_set_error (error, PSI_TRACE_ERROR, PSI_TRACE_ERROR_STOPPED,
                 _ ("The trace stops before step %u: %s."), self->n_steps,
                 psi_stop_describe (stop));
  else if (offered)
    g_set_error (error, PSI_TRACE_ERROR, PSI_TRACE_ERROR_MISMATCH,
                 _ ("The trace stops before step %u: in this model, %s leads to another process."),
                 self->n_steps, move->label);
  else
    g_set_error (error, PSI_TRACE_ERROR, PSI_TRACE_ERROR_MISMATCH,
                 _ ("The trace stops before step %u: in this model, there is no transition %s."),
                 self->n_steps, move->label);
  return FALSE;
}

gboolean
psi_trace_follow (const PsiTrace *trace, PsiHistory *history, PsiBudget *budget, GError **error)
{
  g_autoptr (PsiCanon) canon =
      psi_canon_new (psi_history_model (history)->store, PSI_CANONICAL_DEFAULT);
  Follower follower = { trace, history, canon, budget, 0 };

  for (guint i = 0; i < trace->moves->len; i++) {
    const PsiTraceMove *move = &g_array_index (trace->moves, PsiTraceMove, i);

    if (!(move->env != NULL ? follow_env : follow_step) (&follower, move, error))
      return FALSE;
  }
  return TRUE;
}

PsiStep *
psi_trace_find (const PsiTrace *trace, PsiHistory *history, guint *index, PsiBudget *budget)
{
  const PsiTraceMove *move = &g_array_index (trace->moves, PsiTraceMove, 0);
  g_autoptr (PsiStep) step = psi_history_answers (history, move->label, budget);
  g_autoptr (PsiCanon) canon =
      psi_canon_new (psi_history_model (history)->store, PSI_CANONICAL_DEFAULT);
  Follower follower = { trace, history, canon, budget, 0 };
  int found;

  if (step == NULL || step->transitions->len == 0)
    return NULL;
  found = find_transition (&follower, step, move);
  if (found < 0)
    return NULL;
  *index = found;
  return g_steal_pointer (&step);
}
