/* Each request is an errand: its work on the atlas, what is done with the result, and its sending.
 */
#include "base/i18n.h"
#include "explore/follow.h"
#include "state/explorer-private.h"

#define MAX_FINDS 10000U
#define MAX_BYTES ((gsize) 1 << 30)

static gboolean
takes_requests (PsiExplorer *self)
{
  return self->atlas != NULL && self->picture.chart != NULL && !self->picture.stale &&
         self->missed == 0;
}

static PsiFind
about_node (PsiExplorer *self, guint node)
{
  return psi_picture_item (&self->picture,
                           node != PSI_NOT_CHARTED ? psi_graph_node_id (node) : PSI_NO_ITEM);
}

static PsiFind
about_edge (PsiExplorer *self, guint edge)
{
  return psi_picture_item (&self->picture, psi_graph_edge_id (edge));
}

static void
send_about (PsiExplorer *self, const PsiErrandKind *kind, PsiFind subject, PsiTravel travel)
{
  PsiErrand *errand = psi_errand_new (self, kind);

  errand->subject = subject;
  errand->travel = travel;
  errand->start = psi_session_get_start (self->session);
  psi_errand_send (self, errand);
}

static void
send_about_node (PsiExplorer *self, const PsiErrandKind *kind, guint node)
{
  if (takes_requests (self))
    send_about (self, kind, about_node (self, node), PSI_TRAVEL_STAY);
}

/* Exploring */

/* Nobody asked for this much, so it gives up early on what looks infinite. */
static void
work_begin (PsiErrand *errand, PsiLts *lts, PsiBudget *budget)
{
  PsiLtsBounds bounds = { PSI_CHART_MAX_STATES, MAX_BYTES, PSI_WORK_PER_SECOND / 5 };

  budget->limit = 3 * PSI_WORK_PER_SECOND;
  if (errand->settings.unfold)
    psi_atlas_expand (errand->atlas, 0, budget);
  else
    errand->stop = psi_atlas_explore (errand->atlas, &bounds, budget);
}

static void
work_explore_all (PsiErrand *errand, PsiLts *lts, PsiBudget *budget)
{
  PsiLtsBounds bounds = { 0, MAX_BYTES, 20 * PSI_WORK_PER_SECOND };

  errand->stop = psi_atlas_explore (errand->atlas, &bounds, budget);
}

static void send_search (PsiExplorer *self);

static void
done_exploring (PsiErrand *errand, PsiExplorer *self)
{
  self->status.stop = errand->stop;
  psi_explorer_locate (self);
  send_search (self);
}

void
psi_explorer_explore_all (PsiExplorer *self)
{
  static const PsiErrandKind kind = { work_explore_all, done_exploring, TRUE };

  if (self->atlas != NULL)
    psi_errand_send (self, psi_errand_new (self, &kind));
}

static void
work_expand (PsiErrand *errand, PsiLts *lts, PsiBudget *budget)
{
  for (guint i = 0; i < errand->input->len; i++)
    psi_atlas_expand (errand->atlas, g_array_index (errand->input, PsiStateId, i), budget);
}

static void
done_expanding (PsiErrand *errand, PsiExplorer *self)
{
  if (errand->stop != PSI_STOP_NONE && errand->stop != PSI_STOP_CANCELLED)
    psi_session_show_message (self->session, _ ("The state could not be expanded: %s"),
                              psi_stop_describe (errand->stop));
  send_search (self);
}

static void
send_expand (PsiExplorer *self, const PsiStateId *states, guint n)
{
  static const PsiErrandKind kind = { work_expand, done_expanding };
  PsiErrand *errand = psi_errand_new (self, &kind);

  errand->input = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof *states), states, n);
  psi_errand_send (self, errand);
}

void
psi_explorer_expand (PsiExplorer *self, guint node)
{
  if (!takes_requests (self))
    return;

  PsiStateId state = about_node (self, node).state;
  g_array_append_val (self->expanded, state);
  send_expand (self, &state, 1);
}

void
psi_explorer_begin_atlas (PsiExplorer *self)
{
  static const PsiErrandKind kind = { work_begin, done_exploring };

  psi_errand_send (self, psi_errand_new (self, &kind));
  if (self->expanded->len > 0)
    send_expand (self, &g_array_index (self->expanded, PsiStateId, 0), self->expanded->len);
}

static void
work_centre (PsiErrand *errand, PsiLts *lts, PsiBudget *budget)
{
  psi_atlas_expand (errand->atlas, errand->subject.state, budget);
  psi_atlas_centre (errand->atlas, errand->subject.state);
}

static void
done_centring (PsiErrand *errand, PsiExplorer *self)
{
  g_array_set_size (self->expanded, 0);
  self->wants_afresh = TRUE;
  self->focus = errand->subject;
}

void
psi_explorer_centre (PsiExplorer *self, guint node)
{
  static const PsiErrandKind kind = { work_centre, done_centring, TRUE };

  send_about_node (self, &kind, node);
}

/* The session's state */

static void
work_locate (PsiErrand *errand, PsiLts *lts, PsiBudget *budget)
{
  const PsiProc *const *run = &g_array_index (errand->input, const PsiProc *, 0);

  errand->process = run[errand->input->len - 1];
  errand->present = psi_atlas_locate (errand->atlas, run, errand->input->len, budget);
}

static void
done_locating (PsiErrand *errand, PsiExplorer *self)
{
  self->present = errand->present;
  self->present_process = errand->process;
  self->status.outside = errand->present == PSI_NO_STATE && errand->stop == PSI_STOP_NONE;
}

void
psi_explorer_locate (PsiExplorer *self)
{
  static const PsiErrandKind kind = { work_locate, done_locating, TRUE };
  const PsiHistory *history = psi_session_get_history (self->session);

  /* While it is not active, the session may have gone on to another model. */
  if (self->missed != 0)
    return;

  g_autoptr (GArray) line = psi_history_line (history, FALSE);
  PsiErrand *errand = psi_errand_new (self, &kind);
  errand->input = g_array_new (FALSE, FALSE, sizeof (const PsiProc *));
  for (guint i = 0; i < line->len; i++)
    g_array_append_vals (errand->input,
                         &psi_history_moment (history, g_array_index (line, guint, i))->process, 1);
  psi_errand_send (self, errand);
}

/* Paths */

static void
work_path (PsiErrand *errand, PsiLts *lts, PsiBudget *budget)
{
  if (errand->subject.state == PSI_NO_STATE)
    return;
  psi_atlas_show (errand->atlas, errand->subject.state);
  errand->output = psi_lts_path (lts, 0, errand->subject.state);
}

static void
done_path (PsiErrand *errand, PsiExplorer *self)
{
  g_clear_pointer (&self->status.path, g_array_unref);
  self->status.path = g_steal_pointer (&errand->output);
  self->focus = errand->subject;
}

void
psi_explorer_mark_path (PsiExplorer *self, guint node)
{
  static const PsiErrandKind kind = { work_path, done_path, TRUE };

  send_about_node (self, &kind, node);
}

static void
work_deadlock (PsiErrand *errand, PsiLts *lts, PsiBudget *budget)
{
  errand->subject.state = psi_chart_next_stuck (lts, errand->subject.state);
  work_path (errand, lts, budget);
}

void
psi_explorer_find_deadlock (PsiExplorer *self, guint after)
{
  static const PsiErrandKind kind = { work_deadlock, done_path };

  send_about_node (self, &kind, after);
}

static void
work_travel (PsiErrand *errand, PsiLts *lts, PsiBudget *budget)
{
  PsiStateId goal = errand->subject.state;
  g_autoptr (GArray) from_start = psi_lts_path (lts, 0, goal);
  g_autoptr (GArray) onwards =
      errand->present != PSI_NO_STATE ? psi_lts_path (lts, errand->present, goal) : NULL;

  errand->from_present = onwards != NULL && (from_start == NULL || onwards->len <= from_start->len);

  GArray *moves = errand->from_present ? onwards : from_start;
  if (moves == NULL)
    return;
  if (errand->subject.is_edge)
    g_array_append_val (moves, errand->subject.move);
  errand->output = psi_atlas_steps (lts, errand->from_present ? errand->process : errand->start,
                                    moves, errand->settings.up_to_renaming, budget);
}

static void
done_travelling (PsiErrand *errand, PsiExplorer *self)
{
  g_autoptr (PsiSession) session = g_object_ref (self->session);
  gboolean to_step_view = errand->travel == PSI_TRAVEL_STEP_VIEW;
  gboolean selects = errand->subject.is_edge && to_step_view;

  if (errand->output == NULL || self->missed != 0 ||
      (errand->from_present && errand->process != psi_session_get_process (session)))
    return;

  const PsiPathStep *steps = (const PsiPathStep *) (gconstpointer) errand->output->data;
  guint n = errand->output->len - selects;
  if (errand->from_present)
    psi_session_follow_path (session, steps, n);
  else
    psi_session_open_path (session, NULL, NULL, steps, n);
  if (selects)
    psi_session_select_edge (session, &steps[n].label, steps[n].target);
  if (to_step_view)
    psi_session_show_view (session, "step");
}

static const PsiErrandKind travel_kind = { work_travel, done_travelling, TRUE };

void
psi_explorer_go_to (PsiExplorer *self, guint node, PsiTravel travel)
{
  if (takes_requests (self))
    send_about (self, &travel_kind, about_node (self, node), travel);
}

void
psi_explorer_go_along (PsiExplorer *self, guint edge, PsiTravel travel)
{
  if (takes_requests (self))
    send_about (self, &travel_kind, about_edge (self, edge), travel);
}

/* Derivations */

static void
work_derive (PsiErrand *errand, PsiLts *lts, PsiBudget *budget)
{
  PsiSpace *space = psi_lts_space (lts);
  PsiLabel label = psi_space_label (space, errand->subject.move.label);

  errand->step = psi_step_new (psi_space_context (space),
                               psi_space_process (space, errand->subject.state), budget);
  errand->output = g_array_new (FALSE, FALSE, sizeof (guint));
  psi_follow_edge (space, errand->step, &label, errand->subject.move.target, errand->output,
                   budget);
}

static void
set_derivations (PsiExplorer *self, PsiEdgeDerivations derivations)
{
  g_clear_pointer (&self->derivations.step, psi_step_unref);
  g_clear_pointer (&self->derivations.indices, g_array_unref);
  self->derivations = derivations;
}

static void
done_deriving (PsiErrand *errand, PsiExplorer *self)
{
  for (GList *link = self->errands.head; link != NULL; link = link->next)
    if (((PsiErrand *) link->data)->kind == errand->kind)
      return;
  set_derivations (self, (PsiEdgeDerivations){ g_steal_pointer (&errand->step),
                                               g_steal_pointer (&errand->output) });
  g_signal_emit_by_name (self, "derived");
}

void
psi_explorer_derive (PsiExplorer *self, guint edge)
{
  static const PsiErrandKind kind = { work_derive, done_deriving, TRUE, .urgent = TRUE };

  set_derivations (self, (PsiEdgeDerivations){ 0 });
  if (takes_requests (self))
    send_about (self, &kind, about_edge (self, edge), PSI_TRAVEL_STAY);
}

/* Searching */

static void
work_search (PsiErrand *errand, PsiLts *lts, PsiBudget *budget)
{
  budget->limit = 5 * PSI_WORK_PER_SECOND;
  errand->output = psi_atlas_search (lts, errand->text, MAX_FINDS, budget);
}

static void
done_searching (PsiErrand *errand, PsiExplorer *self)
{
  PsiExplorerStatus *status = &self->status;

  if (g_strcmp0 (errand->text, self->search_text) != 0)
    return;
  g_clear_pointer (&status->finds, g_array_unref);
  status->finds = g_steal_pointer (&errand->output);
  status->more_finds = status->finds->len == MAX_FINDS || errand->stop != PSI_STOP_NONE;
  status->find = MIN (status->find, status->finds->len);
  if (self->wants_find != 0)
    psi_explorer_next_find (self, self->wants_find);
}

static void
send_search (PsiExplorer *self)
{
  static const PsiErrandKind kind = { work_search, done_searching, TRUE };
  PsiErrand *errand;

  if (self->search_text == NULL || self->atlas == NULL)
    return;
  errand = psi_errand_new (self, &kind);
  errand->text = g_strdup (self->search_text);
  psi_errand_send (self, errand);
}

void
psi_explorer_search (PsiExplorer *self, const char *text)
{
  if (g_str_equal (text, self->search_text != NULL ? self->search_text : ""))
    return;
  g_free (self->search_text);
  self->search_text = text[0] != '\0' ? g_strdup (text) : NULL;
  g_clear_pointer (&self->status.finds, g_array_unref);
  self->status.find = self->wants_find = 0;
  send_search (self);
  if (!psi_job_is_running (self->atlas_job))
    psi_explorer_refresh (self);
}

static void
work_show (PsiErrand *errand, PsiLts *lts, PsiBudget *budget)
{
  psi_atlas_show (errand->atlas, errand->subject.state);
  if (errand->subject.is_edge)
    psi_atlas_expand (errand->atlas, errand->subject.state, budget);
}

static void
done_showing (PsiErrand *errand, PsiExplorer *self)
{
  self->focus = errand->subject;
}

void
psi_explorer_next_find (PsiExplorer *self, int way)
{
  static const PsiErrandKind kind = { work_show, done_showing, TRUE };
  PsiExplorerStatus *status = &self->status;
  guint n = status->finds != NULL ? status->finds->len : 0;

  self->wants_find = status->finds == NULL ? way : 0;
  if (n == 0)
    return;
  status->find = way > 0 ? status->find % n + 1 : status->find > 1 ? status->find - 1 : n;
  send_about (self, &kind, g_array_index (status->finds, PsiFind, status->find - 1),
              PSI_TRAVEL_STAY);
}
