#include "state/history.h"

#include "term/subst.h"

struct PsiHistory {
  PsiModel *model;
  char *start_text;
  gboolean starts_at_default;
  PsiContext context; /* but for the environment, which is each moment's own */
  GArray *moments;
  guint present;
};

static PsiMoment *
moment_at (const PsiHistory *history, guint id)
{
  return &g_array_index (history->moments, PsiMoment, id);
}

static PsiMoment
moment_new (PsiMomentKind kind, const PsiProc *process, const PsiAssertion *env)
{
  return (PsiMoment){ .kind = kind,
                      .parent = PSI_NO_MOMENT,
                      .first_child = PSI_NO_MOMENT,
                      .next_sibling = PSI_NO_MOMENT,
                      .redo = PSI_NO_MOMENT,
                      .process = process,
                      .env = env };
}

static void
moment_clear (gpointer data)
{
  g_clear_pointer (&((PsiMoment *) data)->palette, psi_palette_unref);
}

static void
moment_share (const PsiMoment *moment)
{
  if (moment->palette != NULL)
    psi_palette_ref (moment->palette);
}

PsiHistory *
psi_history_new (PsiModel *model, const char *process, PsiSemantics semantics, guint depth,
                 PsiDiagnostics *diagnostics)
{
  g_autoptr (PsiDiagnostics) unread = psi_diagnostics_new ();
  PsiMoment start = moment_new (PSI_MOMENT_START, model->main, model->env);
  PsiHistory *history;

  if (process != NULL) {
    start.process = psi_model_parse_process (model, "process", process,
                                             diagnostics != NULL ? diagnostics : unread);
    if (start.process == NULL)
      return NULL;
  }

  history = g_new0 (PsiHistory, 1);
  history->model = psi_model_ref (model);
  history->starts_at_default = process == NULL;
  if (process != NULL)
    history->start_text = g_strstrip (g_strdup (process));
  else if (start.process != NULL)
    history->start_text = psi_proc_to_string (start.process, PSI_PRINT_ASCII);
  else
    history->start_text = g_strdup ("");

  history->context = psi_context_for_model (model);
  history->context.semantics = semantics;
  history->context.depth = depth;
  history->moments = g_array_new (FALSE, FALSE, sizeof (PsiMoment));
  g_array_set_clear_func (history->moments, moment_clear);
  g_array_append_val (history->moments, start);
  return history;
}

PsiHistory *
psi_history_copy (const PsiHistory *history)
{
  PsiHistory *copy = g_memdup2 (history, sizeof *history);

  psi_model_ref (copy->model);
  copy->start_text = g_strdup (history->start_text);
  copy->moments = g_array_copy (history->moments);
  g_array_set_clear_func (copy->moments, moment_clear);
  for (guint id = 0; id < copy->moments->len; id++)
    moment_share (moment_at (copy, id));
  return copy;
}

void
psi_history_free (PsiHistory *history)
{
  g_array_unref (history->moments);
  g_free (history->start_text);
  psi_model_unref (history->model);
  g_free (history);
}

PsiModel *
psi_history_model (const PsiHistory *history)
{
  return history->model;
}

const char *
psi_history_start_text (const PsiHistory *history)
{
  return history->start_text;
}

gboolean
psi_history_starts_at_default (const PsiHistory *history)
{
  return history->starts_at_default;
}

PsiContext
psi_history_context (const PsiHistory *history)
{
  const PsiProc *start = moment_at (history, 0)->process;
  const PsiMoment *present = psi_history_present (history);
  PsiContext context = history->context;

  context.env = present->env;
  if (start != NULL) {
    psi_context_add_numerals (&context, start);
    psi_context_add_numerals (&context, present->process);
  }
  return context;
}

guint
psi_history_n_moments (const PsiHistory *history)
{
  return history->moments->len;
}

const PsiMoment *
psi_history_moment (const PsiHistory *history, guint id)
{
  return moment_at (history, id);
}

guint
psi_history_present_id (const PsiHistory *history)
{
  return history->present;
}

const PsiMoment *
psi_history_present (const PsiHistory *history)
{
  return moment_at (history, history->present);
}

GArray *
psi_history_line (const PsiHistory *history, gboolean future)
{
  GArray *line = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint id = 0; id != PSI_NO_MOMENT; id = moment_at (history, id)->redo) {
    g_array_append_val (line, id);
    if (id == history->present && !future)
      break;
  }
  return line;
}

guint
psi_history_count_branches (const PsiHistory *history, guint id, guint *place)
{
  guint parent = moment_at (history, id)->parent;
  guint count = 0;

  for (guint sibling = parent != PSI_NO_MOMENT ? moment_at (history, parent)->first_child : id;
       sibling != PSI_NO_MOMENT; sibling = moment_at (history, sibling)->next_sibling) {
    if (sibling == id)
      *place = count;
    count++;
  }
  return count;
}

guint
psi_history_next_branch (const PsiHistory *history, guint id)
{
  for (guint at = id; at != 0; at = moment_at (history, at)->parent) {
    const PsiMoment *moment = moment_at (history, at);
    guint next = moment->next_sibling != PSI_NO_MOMENT
                     ? moment->next_sibling
                     : moment_at (history, moment->parent)->first_child;

    if (next != at)
      return next;
  }
  return id;
}

/* Redo always leads from the start to the present, so only the part below their meeting changes. */
void
psi_history_go_to (PsiHistory *history, guint id)
{
  guint old = history->present;

  g_return_if_fail (id < history->moments->len);

  history->present = id;
  while (id != old) {
    if (old > id) {
      old = moment_at (history, old)->parent;
    } else {
      guint parent = moment_at (history, id)->parent;

      moment_at (history, parent)->redo = id;
      id = parent;
    }
  }
}

static gboolean
same_move (const PsiMoment *first, const PsiMoment *second)
{
  if (first->kind != second->kind || first->process != second->process)
    return FALSE;
  if (first->kind == PSI_MOMENT_ENV)
    return first->env->sorted == second->env->sorted;
  return first->choice == second->choice && psi_label_equal (&first->label, &second->label);
}

/* Makes moment the present: as the last child of the present one, unless that has its like. */
static void
advance (PsiHistory *history, PsiMoment moment)
{
  PsiMoment *parent = moment_at (history, history->present);
  guint *link = &parent->first_child;

  while (*link != PSI_NO_MOMENT && !same_move (moment_at (history, *link), &moment))
    link = &moment_at (history, *link)->next_sibling;

  if (*link != PSI_NO_MOMENT) {
    psi_history_go_to (history, *link);
    moment_clear (&moment);
    return;
  }
  moment.parent = history->present;
  moment.n_steps = parent->n_steps + (moment.kind == PSI_MOMENT_STEP);
  *link = history->moments->len;
  g_array_append_val (history->moments, moment);
  psi_history_go_to (history, history->moments->len - 1);
}

gboolean
psi_history_take (PsiHistory *history, const PsiStep *step, guint index)
{
  const PsiTransition *transition = psi_step_transition (step, index);
  PsiMoment moment = moment_new (PSI_MOMENT_STEP, psi_step_target (step, transition),
                                 psi_history_present (history)->env);

  if (moment.process == NULL || moment.process->oversized)
    return FALSE;

  moment.label = transition->label;
  moment.provenance = psi_step_provenance (step, transition);
  moment.prefixes[0] = psi_offer_prefix (transition->offer);
  moment.prefixes[1] = psi_offer_prefix (transition->partner);
  moment.choice = psi_choice_rank (step, index);
  moment.extruded = moment.label.binders;
  moment.frame_before = step->active->frame.assertion;
  if (moment.label.binders->n > 0) {
    moment.extruded = transition->extruded;
    moment.frame_before = psi_term_subst (step->context.store, moment.frame_before, moment.extruded,
                                          moment.label.binders);
  }
  moment.palette = psi_palette_for_step (step, psi_history_present (history)->palette);
  advance (history, moment);
  return TRUE;
}

/* Takes back the newest moment, which is the present and has no children. */
static void
retract (PsiHistory *history)
{
  guint id = history->present;
  guint parent_id = moment_at (history, id)->parent;
  PsiMoment *parent = moment_at (history, parent_id);
  guint *link = &parent->first_child;

  parent->redo = PSI_NO_MOMENT;
  while (*link != id) {
    parent->redo = *link;
    link = &moment_at (history, *link)->next_sibling;
  }
  *link = PSI_NO_MOMENT;
  history->present = parent_id;
  g_array_set_size (history->moments, id);
}

void
psi_history_set_env (PsiHistory *history, const PsiAssertion *env)
{
  const PsiMoment *present = psi_history_present (history);

  if (env->sorted == present->env->sorted)
    return;

  if (present->kind == PSI_MOMENT_ENV) {
    if (history->present == history->moments->len - 1)
      retract (history);
    else
      psi_history_go_to (history, present->parent);
    present = psi_history_present (history);
  }
  if (env->sorted != present->env->sorted) {
    PsiMoment moment = moment_new (PSI_MOMENT_ENV, present->process, env);

    moment.palette = present->palette;
    moment_share (&moment);
    advance (history, moment);
  }
}

/* A prefix, or a pair of them, is chosen first, so that an input with many instances is no likelier
 * than any other. Our own generator keeps a seed's run the same everywhere. */
static guint
choose_at_random (const PsiStep *step, guint64 random)
{
  g_autoptr (GArray) starts = g_array_new (FALSE, FALSE, sizeof (guint));
  const PsiTransition *previous = NULL;
  const guint *group;

  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);

    if (previous == NULL || transition->offer != previous->offer ||
        transition->partner != previous->partner)
      g_array_append_val (starts, i);
    previous = transition;
  }
  g_array_append_val (starts, step->transitions->len);

  group = &g_array_index (starts, guint, random % (starts->len - 1));
  return group[0] + psi_hash_mix (random, 0) % (group[1] - group[0]);
}

guint
psi_history_run (PsiHistory *history, guint32 seed, guint n_steps, gboolean tau_only,
                 PsiBudget *budget)
{
  guint64 stream = psi_hash_mix (0, seed);
  guint taken;

  for (taken = 0; taken < n_steps && psi_history_present (history)->process != NULL; taken++) {
    PsiContext context = psi_history_context (history);
    g_autoptr (PsiStep) step = NULL;
    guint index;

    context.tau_only = tau_only;
    step = psi_step_new (&context, psi_history_present (history)->process, budget);
    if (step->stop != PSI_STOP_NONE) {
      psi_budget_stop (budget, step->stop);
      break;
    }
    if (step->transitions->len == 0)
      break;
    /* By the step's number in the history, so that two short runs make the same as one long. */
    index = choose_at_random (step, psi_hash_mix (stream, psi_history_present (history)->n_steps));
    if (!psi_history_take (history, step, index)) {
      psi_budget_stop (budget, PSI_STOP_SIZE);
      break;
    }
    if (budget != NULL)
      budget->states++;
  }
  return taken;
}
