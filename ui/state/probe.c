#include "state/probe.h"

#include "base/i18n.h"
#include "report/why.h"

#define WORK_LIMIT (10 * PSI_WORK_PER_SECOND)

struct _PsiProbe {
  GObject parent_instance;
  PsiSession *session;
  gboolean awake;
  gboolean stale; /* the overview is not of the session's present */
  PsiAsk topic;
  PsiPictureKind picture_kind;
  guint law_names;
  guint law_facts;

  char *wished_link;
  char *wished_prefixes[2];
  const PsiCondition *link;
  gboolean link_is_chosen;
  const PsiCondition *centre;
  guint prefixes[2];
  struct {
    gboolean waiting; /* for the overview */
    PsiRunsQuestion question;
    gboolean tau_only;
  } runs;

  PsiOverview *overview;
  PsiLinkPicture *picture;
  PsiFinding *findings[PSI_N_ASKS];
  gboolean asked[PSI_N_ASKS]; /* its finding is up to date, or on its way */
  PsiJob *overview_job;
  PsiJob *picture_job;
  PsiJob *finding_jobs[PSI_N_ASKS];
};

G_DEFINE_FINAL_TYPE (PsiProbe, psi_probe, G_TYPE_OBJECT)

static guint changed_signal;

static void
announce (PsiProbe *self, guint changes)
{
  g_signal_emit (self, changed_signal, 0, changes);
}

static gboolean
has_network (PsiProbe *self)
{
  return self->overview != NULL && self->overview->network != NULL;
}

/* Findings */

static void
set_finding (PsiProbe *self, PsiAsk kind, PsiFinding *finding)
{
  PsiFinding *old = self->findings[kind];

  if (old == finding)
    return;
  self->findings[kind] = finding != NULL ? psi_finding_ref (finding) : NULL;
  announce (self, PSI_PROBE_FINDING << kind);
  g_clear_pointer (&old, psi_finding_unref);
}

static void
finding_done (gpointer data, PsiStop stop, gpointer owner)
{
  set_finding (owner, ((PsiFinding *) data)->kind, data);
}

static void
forget (PsiProbe *self, PsiAsk kind)
{
  psi_job_drop (self->finding_jobs[kind]);
  self->asked[kind] = FALSE;
}

static gboolean
can_ask (PsiProbe *self, PsiAsk kind)
{
  if (kind == PSI_ASK_PAIR)
    return self->prefixes[0] != PSI_NO_PREFIX && self->prefixes[1] != PSI_NO_PREFIX;
  return kind == PSI_ASK_LAWS || self->link != NULL;
}

/* An answer that takes long leaves a blank meanwhile, not the answer to something else. */
static void
ask (PsiProbe *self, PsiAsk kind)
{
  if (kind == PSI_N_ASKS || self->stale || self->asked[kind])
    return;
  self->asked[kind] = TRUE;
  if (can_ask (self, kind)) {
    PsiFinding *finding = psi_finding_new (self->overview, kind);

    finding->link = self->link;
    finding->prefixes[0] = self->prefixes[0];
    finding->prefixes[1] = self->prefixes[1];
    finding->question = self->runs.question;
    finding->tau_only = self->runs.tau_only;
    finding->law_names = self->law_names;
    finding->law_facts = self->law_facts;
    psi_job_start_eagerly (self->finding_jobs[kind], finding);
    if (!psi_job_is_running (self->finding_jobs[kind]))
      return;
  }
  set_finding (self, kind, NULL);
}

static void
reconsider (PsiProbe *self, PsiAsk kind)
{
  forget (self, kind);
  if (kind == self->topic)
    ask (self, kind);
  else
    set_finding (self, kind, NULL);
}

/* The picture */

static void
set_picture (PsiProbe *self, PsiLinkPicture *picture)
{
  PsiLinkPicture *old = self->picture;

  self->picture = picture != NULL ? psi_link_picture_ref (picture) : NULL;
  announce (self, PSI_PROBE_PICTURE);
  g_clear_pointer (&old, psi_link_picture_unref);
}

static void
picture_done (gpointer data, PsiStop stop, gpointer owner)
{
  set_picture (owner, data);
}

static void
draw (PsiProbe *self)
{
  if (self->stale)
    return;
  if (!has_network (self)) {
    psi_job_drop (self->picture_job);
    set_picture (self, NULL);
    return;
  }

  PsiPictureKind kind = self->picture_kind;
  if (kind == PSI_PICTURE_ORDER && psi_calculus_order (self->overview->context.calculus) == NULL)
    kind = PSI_PICTURE_GRAPH;

  PsiLinkPicture *picture = psi_link_picture_new (self->overview, kind, self->picture);
  picture->centre = self->centre;
  picture->joined = kind == PSI_PICTURE_ORDER ? self->link : NULL;
  psi_job_start_eagerly (self->picture_job, picture);
}

/* Choices */

static const PsiCondition *
find_wished_link (PsiProbe *self)
{
  const PsiList *terms = self->overview->network->links->terms;
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiList *guard =
      psi_model_parse_guard (self->overview->model, "", self->wished_link, diagnostics);
  const PsiCondition *link = guard != NULL ? guard->items[0] : NULL;

  if (link == NULL || !psi_term_is (link, "->") || psi_list_index (terms, link->items[0]) < 0 ||
      psi_list_index (terms, link->items[1]) < 0)
    return NULL;
  return link;
}

/* From the first active output to the first active input, as far as there are any. */
static const PsiCondition *
guess_link (const PsiOverview *overview)
{
  const PsiList *terms = overview->network->links->terms;
  const PsiTerm *ends[2] = { NULL, NULL };
  if (terms->n == 0)
    return NULL;

  for (guint i = overview->prefixes->len; i-- > 0;) {
    const PsiPrefix *prefix = &g_array_index (overview->prefixes, PsiPrefix, i);

    if (!prefix->guarded)
      ends[prefix->proc->kind == PSI_PROC_INPUT] = prefix->proc->subject;
  }
  for (guint i = 0; i < 2; i++)
    if (ends[i] == NULL)
      ends[i] = terms->items[terms->items[0] == ends[1 - i] && terms->n > 1 ? 1 : 0];
  return psi_condition_link (overview->model->store, ends[0], ends[1]);
}

static void
resolve_link (PsiProbe *self)
{
  self->link = has_network (self) && self->wished_link != NULL ? find_wished_link (self) : NULL;
  self->link_is_chosen = self->link != NULL;
  if (self->link == NULL && has_network (self))
    self->link = guess_link (self->overview);
}

static char *
prefix_text (const PsiOverview *overview, guint index)
{
  const PsiProc *prefix = g_array_index (overview->prefixes, PsiPrefix, index).proc;

  return psi_proc_to_string (psi_prefix_alone (overview->model->store, prefix), PSI_PRINT_ASCII);
}

/* Among prefixes that look alike, the one at the same place is the likeliest. */
static void
resolve_prefix (PsiProbe *self, guint side)
{
  guint former = self->prefixes[side];
  guint best = 0;

  self->prefixes[side] = PSI_NO_PREFIX;
  for (guint i = 0; has_network (self) && i < self->overview->prefixes->len; i++) {
    const PsiProc *prefix = g_array_index (self->overview->prefixes, PsiPrefix, i).proc;

    if (prefix->kind != (side == 0 ? PSI_PROC_OUTPUT : PSI_PROC_INPUT))
      continue;

    g_autofree char *text =
        self->wished_prefixes[side] != NULL ? prefix_text (self->overview, i) : NULL;
    guint score = text == NULL || !g_str_equal (text, self->wished_prefixes[side]) ? 1
                  : i == former                                                    ? 3
                                                                                   : 2;
    if (score > best) {
      best = score;
      self->prefixes[side] = i;
    }
  }
}

/* Following the session */

static void
overview_done (gpointer data, PsiStop stop, gpointer owner)
{
  PsiProbe *self = owner;
  PsiOverview *old = self->overview;

  self->overview = psi_overview_ref (data);
  self->stale = FALSE;
  resolve_link (self);
  resolve_prefix (self, 0);
  resolve_prefix (self, 1);
  self->centre = self->link_is_chosen ? self->link : NULL;
  announce (self, PSI_PROBE_OVERVIEW | PSI_PROBE_CHOICE);

  draw (self);
  for (PsiAsk kind = 0; kind < PSI_N_ASKS; kind++)
    if (kind != PSI_ASK_LAWS || old == NULL || old->model != self->overview->model)
      reconsider (self, kind);
  ask (self, self->topic);
  if (self->runs.waiting)
    psi_probe_ask_runs (self, self->runs.question, self->runs.tau_only);
  g_clear_pointer (&old, psi_overview_unref);
}

/* It waits for the transitions, because the binders' colours come with them. */
static void
catch_up (PsiProbe *self)
{
  const PsiHistory *history = psi_session_get_history (self->session);

  if (self->awake && self->stale && history != NULL && !psi_job_is_running (self->overview_job) &&
      (psi_session_get_step (self->session) != NULL ||
       psi_session_get_process (self->session) == NULL))
    psi_job_start_eagerly (self->overview_job,
                           psi_overview_new (history, psi_session_get_palette (self->session)));
}

static void
on_session_changed (PsiProbe *self, guint changes)
{
  if ((changes & (PSI_CHANGE_STATE | PSI_CHANGE_CONTEXT | PSI_CHANGE_STEP | PSI_CHANGE_COLOURS)) ==
      0)
    return;
  self->stale = TRUE;
  psi_job_drop (self->overview_job);
  psi_job_drop (self->picture_job);
  for (PsiAsk kind = 0; kind < PSI_ASK_LAWS; kind++)
    forget (self, kind);
  catch_up (self);
}

/* The interface */

PsiSession *
psi_probe_get_session (PsiProbe *self)
{
  return self->session;
}

void
psi_probe_set_awake (PsiProbe *self, gboolean awake)
{
  self->awake = awake;
  catch_up (self);
}

void
psi_probe_set_topic (PsiProbe *self, PsiAsk topic)
{
  self->topic = topic;
  ask (self, topic);
}

void
psi_probe_set_picture_kind (PsiProbe *self, PsiPictureKind kind)
{
  self->picture_kind = kind;
  draw (self);
}

PsiOverview *
psi_probe_get_overview (PsiProbe *self)
{
  return self->overview;
}

PsiLinkPicture *
psi_probe_get_picture (PsiProbe *self)
{
  return self->picture;
}

PsiFinding *
psi_probe_get_finding (PsiProbe *self, PsiAsk kind)
{
  return self->findings[kind];
}

const PsiCondition *
psi_probe_get_link (PsiProbe *self)
{
  return self->link;
}

gboolean
psi_probe_link_is_chosen (PsiProbe *self)
{
  return self->link_is_chosen;
}

void
psi_probe_wish_link (PsiProbe *self, const char *text)
{
  guint position;

  g_free (self->wished_link);
  self->wished_link = g_strdup (text);
  if (self->stale)
    return;
  resolve_link (self);
  announce (self, PSI_PROBE_CHOICE);

  gboolean hidden = FALSE;
  for (guint i = 0; self->picture != NULL && self->link != NULL && i < 2; i++)
    hidden |= !psi_link_map_find (self->picture->map, self->link->items[i], &position);
  if (hidden)
    self->centre = self->link;
  if (hidden || self->picture_kind == PSI_PICTURE_ORDER)
    draw (self);
  reconsider (self, PSI_ASK_LINK);
  reconsider (self, PSI_ASK_RUNS);
}

void
psi_probe_choose_link (PsiProbe *self, const PsiTerm *from, const PsiTerm *to)
{
  g_autofree char *first = psi_term_to_string (from, PSI_PRINT_ASCII);
  g_autofree char *second = psi_term_to_string (to, PSI_PRINT_ASCII);
  g_autofree char *text = g_strconcat (first, " -> ", second, NULL);

  psi_probe_wish_link (self, text);
}

guint
psi_probe_get_prefix (PsiProbe *self, guint side)
{
  return self->prefixes[side];
}

void
psi_probe_wish_prefix (PsiProbe *self, guint side, const char *text)
{
  g_free (self->wished_prefixes[side]);
  self->wished_prefixes[side] = g_strdup (text);
  if (self->stale)
    return;
  resolve_prefix (self, side);
  announce (self, PSI_PROBE_CHOICE);
  reconsider (self, PSI_ASK_PAIR);
}

void
psi_probe_choose_prefix (PsiProbe *self, guint index)
{
  guint side =
      g_array_index (self->overview->prefixes, PsiPrefix, index).proc->kind == PSI_PROC_INPUT;
  g_autofree char *text = prefix_text (self->overview, index);

  self->prefixes[side] = index;
  psi_probe_wish_prefix (self, side, text);
}

void
psi_probe_ask_runs (PsiProbe *self, PsiRunsQuestion question, gboolean tau_only)
{
  self->runs.waiting = self->stale;
  self->runs.question = question;
  self->runs.tau_only = tau_only;
  forget (self, PSI_ASK_RUNS);
  ask (self, PSI_ASK_RUNS);
}

void
psi_probe_set_law_bounds (PsiProbe *self, guint n_names, guint max_facts)
{
  self->law_names = n_names;
  self->law_facts = max_facts;
  reconsider (self, PSI_ASK_LAWS);
}

void
psi_probe_apply_repair (PsiProbe *self, const PsiRepair *repair)
{
  PsiRepair applied = *repair;

  if (self->stale)
    return;
  /* So that the view goes on showing what was mended. */
  if (self->topic == PSI_ASK_LINK && !self->link_is_chosen) {
    g_free (self->wished_link);
    self->wished_link = psi_term_to_string (self->link, PSI_PRINT_ASCII);
  }
  if (applied.process == NULL)
    psi_session_set_env (self->session, applied.env);
  else
    psi_session_open_path (self->session, applied.process, applied.env, NULL, 0);
}

void
psi_probe_open_trace (PsiProbe *self)
{
  const PsiFinding *finding = self->findings[PSI_ASK_RUNS];
  if (self->stale || finding == NULL || finding->runs == NULL)
    return;

  guint n = finding->runs->trace->len;
  g_autofree PsiPathStep *steps = g_new0 (PsiPathStep, n);
  for (guint i = 0; i < n; i++) {
    steps[i].label = g_array_index (finding->runs->trace, PsiRunStep, i).label;
    steps[i].target = g_array_index (finding->runs->trace, PsiRunStep, i).target;
  }
  psi_session_follow_path (self->session, steps, n);
}

PsiChoice
psi_probe_get_communication (PsiProbe *self)
{
  const PsiFinding *finding = self->findings[PSI_ASK_PAIR];
  const PsiMeeting *meeting = finding != NULL && !self->stale ? finding->meeting : NULL;
  PsiStep *step = psi_session_get_step (self->session);

  if (meeting == NULL || meeting->causes->len > 0 || step == NULL)
    return PSI_NO_CHOICE;
  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);

    if (transition->partner != NULL && transition->offer->index == meeting->output->index &&
        transition->partner->index == meeting->input->index)
      return (PsiChoice){ step, i };
  }
  return PSI_NO_CHOICE;
}

static void
psi_probe_dispose (GObject *object)
{
  PsiProbe *self = PSI_PROBE (object);

  if (self->session != NULL)
    g_signal_handlers_disconnect_by_data (self->session, self);
  self->stale = TRUE;
  self->awake = FALSE;
  g_clear_pointer (&self->overview_job, psi_job_free);
  g_clear_pointer (&self->picture_job, psi_job_free);
  for (PsiAsk kind = 0; kind < PSI_N_ASKS; kind++) {
    g_clear_pointer (&self->finding_jobs[kind], psi_job_free);
    g_clear_pointer (&self->findings[kind], psi_finding_unref);
  }
  g_clear_pointer (&self->picture, psi_link_picture_unref);
  g_clear_pointer (&self->overview, psi_overview_unref);
  g_clear_pointer (&self->wished_link, g_free);
  g_clear_pointer (&self->wished_prefixes[0], g_free);
  g_clear_pointer (&self->wished_prefixes[1], g_free);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (psi_probe_parent_class)->dispose (object);
}

static void
psi_probe_class_init (PsiProbeClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = psi_probe_dispose;
  changed_signal = g_signal_new ("changed", PSI_TYPE_PROBE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
psi_probe_init (PsiProbe *self)
{
  self->stale = TRUE;
  self->prefixes[0] = self->prefixes[1] = PSI_NO_PREFIX;
  self->law_names = PSI_DEFAULT_LAW_NAMES;
  self->law_facts = PSI_DEFAULT_LAW_FACTS;
}

PsiProbe *
psi_probe_new (PsiSession *session)
{
  static const PsiJobKind overview_kind = {
    N_ ("Finding links"), WORK_LIMIT, psi_overview_work, overview_done, psi_overview_unref,
  };
  static const PsiJobKind picture_kind = {
    N_ ("Drawing links"), WORK_LIMIT, psi_link_picture_work, picture_done, psi_link_picture_unref,
  };
  static const PsiJobKind finding_kinds[PSI_N_ASKS] = {
    { N_ ("Explaining a link"), WORK_LIMIT, psi_finding_work, finding_done, psi_finding_unref },
    { N_ ("Explaining two prefixes"), WORK_LIMIT, psi_finding_work, finding_done,
      psi_finding_unref },
    { N_ ("Searching runs"), WORK_LIMIT, psi_finding_work, finding_done, psi_finding_unref },
    { N_ ("Searching assertions"), WORK_LIMIT, psi_finding_work, finding_done, psi_finding_unref },
  };
  PsiProbe *self = g_object_new (PSI_TYPE_PROBE, NULL);
  PsiJobs *jobs = psi_session_get_jobs (session);

  self->session = g_object_ref (session);
  self->overview_job = psi_job_new (jobs, &overview_kind, self);
  self->picture_job = psi_job_new (jobs, &picture_kind, self);
  for (PsiAsk kind = 0; kind < PSI_N_ASKS; kind++)
    self->finding_jobs[kind] = psi_job_new (jobs, &finding_kinds[kind], self);
  g_signal_connect_swapped (session, "changed", G_CALLBACK (on_session_changed), self);
  return self;
}
