/* What views ask of the session: its state, orders for its history, pointing, and the window. */
#include "state/session-private.h"

PsiJobs *
psi_session_get_jobs (PsiSession *session)
{
  return session->jobs;
}

gboolean
psi_session_is_busy (PsiSession *session)
{
  return psi_job_is_running (session->order_job) || psi_job_is_running (session->step_job);
}

const PsiHistory *
psi_session_get_history (PsiSession *session)
{
  return session->course != NULL ? session->course->history : NULL;
}

PsiModel *
psi_session_get_model (PsiSession *session)
{
  return session->course != NULL ? psi_history_model (session->course->history) : NULL;
}

PsiContext
psi_session_get_context (PsiSession *session)
{
  return psi_history_context (session->course->history);
}

const char *
psi_session_get_start_text (PsiSession *session)
{
  return session->course != NULL ? psi_history_start_text (session->course->history) : "";
}

const PsiProc *
psi_session_get_start (PsiSession *session)
{
  return session->course != NULL ? psi_history_moment (session->course->history, 0)->process : NULL;
}

const PsiProc *
psi_session_get_process (PsiSession *session)
{
  return session->course != NULL ? psi_history_present (session->course->history)->process : NULL;
}

PsiStep *
psi_session_get_step (PsiSession *session)
{
  return session->step;
}

PsiPalette *
psi_session_get_palette (PsiSession *session)
{
  return session->palette;
}

PsiChoice
psi_session_get_selection (PsiSession *session)
{
  return session->selection;
}

gboolean
psi_session_get_tidy (PsiSession *session)
{
  return session->tidy;
}

double
psi_session_get_scale (PsiSession *session)
{
  return session->scale;
}

gboolean
psi_session_can_undo (PsiSession *session)
{
  return session->course != NULL && psi_history_present_id (session->course->history) != 0;
}

gboolean
psi_session_can_redo (PsiSession *session)
{
  return session->course != NULL &&
         psi_history_present (session->course->history)->redo != PSI_NO_MOMENT;
}

void
psi_session_undo (PsiSession *session)
{
  if (psi_session_can_undo (session))
    psi_session_go_to (session, psi_history_present (session->course->history)->parent);
}

void
psi_session_redo (PsiSession *session)
{
  if (psi_session_can_redo (session))
    psi_session_go_to (session, psi_history_present (session->course->history)->redo);
}

/* Orders */

/* Takes trace. */
static void
order_trace (PsiSession *self, PsiOrderKind kind, PsiTrace *trace)
{
  psi_session_order (self, psi_order_new ((PsiOrder){ kind, .trace = trace }));
}

/* The one that the next order will meet. */
static PsiModel *
latest_model (PsiSession *self)
{
  for (guint i = self->orders->len; i-- > 0;) {
    const PsiOrder *order = g_ptr_array_index (self->orders, i);

    if (order->model != NULL)
      return order->model;
  }
  return psi_session_get_model (self);
}

gboolean
psi_session_choose_process (PsiSession *session, const char *text, PsiDiagnostics *diagnostics)
{
  g_autoptr (PsiDiagnostics) unread = psi_diagnostics_new ();
  PsiModel *model = latest_model (session);
  PsiTrace *trace;

  if (model == NULL)
    return FALSE;
  if (text != NULL && psi_model_parse_process (model, "process", text,
                                               diagnostics != NULL ? diagnostics : unread) == NULL)
    return FALSE;

  trace = psi_trace_new (NULL);
  trace->process = g_strdup (text);
  order_trace (session, PSI_ORDER_START, trace);
  return TRUE;
}

void
psi_session_set_semantics (PsiSession *session, PsiSemantics semantics)
{
  psi_session_order (session,
                     psi_order_new ((PsiOrder){ PSI_ORDER_SEMANTICS, .number = semantics }));
}

void
psi_session_set_depth (PsiSession *session, guint depth)
{
  psi_session_order (session, psi_order_new ((PsiOrder){
                                  PSI_ORDER_DEPTH, .number = MIN (depth, PSI_MAX_STEP_DEPTH) }));
}

void
psi_session_run (PsiSession *session, guint32 seed, guint n_steps, gboolean tau_only)
{
  psi_session_order (session, psi_order_new ((PsiOrder){ PSI_ORDER_RUN, .number = n_steps,
                                                         .seed = seed, .tau_only = tau_only }));
}

static PsiTrace *
trace_for_path (PsiSession *self, const PsiAssertion *env, const PsiPathStep *steps, guint n_steps)
{
  PsiModel *model = psi_session_get_model (self);
  PsiTrace *trace = psi_trace_new (model != NULL ? model->store : NULL);

  if (env != NULL)
    psi_trace_add_env (trace, env);
  for (guint i = 0; i < n_steps; i++) {
    if (steps[i].env != NULL)
      psi_trace_add_env (trace, steps[i].env);
    else
      psi_trace_add_step (trace, &steps[i].label, steps[i].target, 0);
  }
  return trace;
}

void
psi_session_open_path (PsiSession *session, const PsiProc *start, const PsiAssertion *env,
                       const PsiPathStep *steps, guint n_steps)
{
  PsiTrace *trace = trace_for_path (session, env, steps, n_steps);

  if (start != NULL)
    trace->process = psi_proc_to_string (start, PSI_PRINT_ASCII);
  order_trace (session, PSI_ORDER_OPEN, trace);
}

void
psi_session_follow_path (PsiSession *session, const PsiPathStep *steps, guint n_steps)
{
  order_trace (session, PSI_ORDER_FOLLOW, trace_for_path (session, NULL, steps, n_steps));
}

void
psi_session_select_edge (PsiSession *session, const PsiLabel *label, const PsiProc *target)
{
  PsiPathStep edge = { NULL, *label, target };

  order_trace (session, PSI_ORDER_SELECT, trace_for_path (session, NULL, &edge, 1));
}

char *
psi_session_save_trace (PsiSession *session)
{
  g_autoptr (PsiTrace) trace = psi_trace_new_for_history (session->course->history);

  return psi_trace_to_json (trace);
}

gboolean
psi_session_load_trace (PsiSession *session, const char *text, gssize length, GError **error)
{
  PsiTrace *trace = psi_trace_from_json (text, length, error);

  if (trace == NULL)
    return FALSE;
  order_trace (session, PSI_ORDER_LOAD, trace);
  return TRUE;
}

/* Pointing */

const PsiPointing *
psi_session_get_pointing (PsiSession *session)
{
  return &session->pointing;
}

PsiHighlight
psi_session_get_highlight (PsiSession *session)
{
  const PsiPointing *pointing = &session->pointing;

  return (PsiHighlight){ pointing->mark, { pointing->prefixes[0], pointing->prefixes[1] } };
}

void
psi_session_point (PsiSession *session, PsiPointing pointing)
{
  gboolean same = psi_pointing_equal (&session->pointing, &pointing);

  psi_pointing_clear (&session->pointing);
  session->pointing = pointing;
  if (!same)
    g_signal_emit_by_name (session, "pointed");
}

void
psi_session_point_at_nothing (PsiSession *session)
{
  psi_session_point (session, psi_pointing_nothing ());
}

void
psi_session_point_at_mark (PsiSession *session, const PsiMark *mark)
{
  PsiModel *model = psi_session_get_model (session);

  if (model == NULL || mark == NULL || mark->kind == PSI_MARK_NONE)
    psi_session_point_at_nothing (session);
  else
    psi_session_point (session, psi_pointing_at_mark (model, session->step, mark));
}

void
psi_session_point_at_name (PsiSession *session, const PsiName *name)
{
  psi_session_point_at_mark (session, name != NULL ? &(PsiMark){ PSI_MARK_NAME, name } : NULL);
}

void
psi_session_point_at_prefixes (PsiSession *session, const PsiOffer *first, const PsiOffer *second)
{
  psi_session_point (session, psi_pointing_at_prefixes (session->step, first, second));
}

void
psi_session_point_at_spans (PsiSession *session, const PsiSpan *spans, guint n_spans)
{
  PsiPointing pointing = psi_pointing_nothing ();

  g_array_append_vals (pointing.spans, spans, n_spans);
  psi_session_point (session, pointing);
}

void
psi_session_point_at_offset (PsiSession *session, guint32 offset)
{
  PsiModel *model = psi_session_get_model (session);

  if (model != NULL)
    psi_session_point (session, psi_pointing_at_offset (model, session->step, offset));
}

/* The window */

void
psi_session_show_view (PsiSession *session, const char *name)
{
  g_signal_emit_by_name (session, "show-view", name);
}

void
psi_session_reveal_span (PsiSession *session, PsiSpan span)
{
  if (span.end > span.start)
    g_signal_emit_by_name (session, "reveal-span", span.start, span.end);
}

void
psi_session_append_text (PsiSession *session, const char *text)
{
  g_signal_emit_by_name (session, "append-text", text);
}

void
psi_session_show_message (PsiSession *session, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_signal_emit_by_name (session, "message", text);
}
