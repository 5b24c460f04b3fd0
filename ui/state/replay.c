#include "state/replay.h"

#include "base/i18n.h"

PsiStep *
psi_history_answers (const PsiHistory *history, const char *label, PsiBudget *budget)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiProc *process = psi_history_present (history)->process;
  PsiContext context = psi_history_context (history);
  PsiLabel parsed;

  if (process == NULL ||
      !psi_label_parse (psi_history_model (history), "label", label, &parsed, diagnostics))
    return NULL;

  if (parsed.binders->n > 0) {
    const PsiProc *opened = psi_proc_open (context.store, process, NULL);
    const PsiList *used = psi_proc_names (context.store, opened != NULL ? opened : process);

    for (guint i = 0; i < parsed.binders->n; i++) {
      const PsiName *name = parsed.binders->items[i];

      if (psi_list_index (used, name) >= 0 || psi_term_has_name (context.env, name))
        return NULL;
    }
  }
  return psi_step_new_for_label (&context, process, &parsed, budget);
}

/* The two may be in different stores, where equal terms still have equal hashes. */
static gboolean
prefixes_alike (const PsiProc *first, const PsiProc *second)
{
  if (first == NULL || second == NULL)
    return first == second;
  return first->kind == second->kind &&
         (first->kind == PSI_PROC_TAU || first->subject->hash == second->subject->hash);
}

static gboolean
acts_alike (const PsiTransition *transition, const PsiMoment *moment)
{
  return prefixes_alike (psi_offer_prefix (transition->offer), moment->prefixes[0]) &&
         prefixes_alike (psi_offer_prefix (transition->partner), moment->prefixes[1]);
}

static gboolean
leads_to (const PsiStep *step, guint index, const char *target, PsiBudget *budget)
{
  const PsiProc *reached = psi_step_target (step, psi_step_transition (step, index));
  g_autofree char *text = NULL;

  if (reached == NULL || reached->oversized || !psi_budget_spend (budget, 10 * reached->size))
    return FALSE;
  text = psi_proc_to_string (reached, PSI_PRINT_ASCII);
  return g_str_equal (text, target);
}

/* Among transitions with the moment's label: one between like prefixes, with the same target if
 * there is a choice; or else the only one, as when a private channel has been renamed. */
static int
find_likest (const PsiStep *step, const PsiMoment *moment, PsiBudget *budget)
{
  g_autoptr (GArray) alike = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree char *target = NULL;

  if (step->transitions->len == 1)
    return 0;

  for (guint i = 0; i < step->transitions->len; i++)
    if (acts_alike (psi_step_transition (step, i), moment))
      g_array_insert_val (alike, i == moment->choice ? 0 : alike->len, i);
  if (alike->len == 0)
    return -1;

  if (alike->len > 1) {
    target = psi_proc_to_string (moment->process, PSI_PRINT_ASCII);
    for (guint i = 0; i < alike->len; i++)
      if (leads_to (step, g_array_index (alike, guint, i), target, budget))
        return g_array_index (alike, guint, i);
  }
  return g_array_index (alike, guint, 0);
}

static gboolean
replay_step (PsiHistory *history, const PsiMoment *moment, PsiBudget *budget)
{
  g_autofree char *label = psi_label_to_string (&moment->label, PSI_PRINT_ASCII);
  g_autoptr (PsiStep) step = psi_history_answers (history, label, budget);
  int index = step != NULL && step->stop == PSI_STOP_NONE ? find_likest (step, moment, budget) : -1;

  return index >= 0 && !psi_budget_stopped (budget) && psi_history_take (history, step, index);
}

/* The facts of one assertion that another lacks, read again in model. NULL if they do not read. */
static const PsiAssertion *
carry_difference (const PsiModel *model, const PsiAssertion *facts, const PsiAssertion *without)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < facts->n; i++) {
    if (psi_list_index (without, facts->items[i]) >= 0)
      continue;
    if (text->len > 0)
      g_string_append_c (text, ',');
    psi_term_print (text, facts->items[i], PSI_PRINT_ASCII);
  }
  return psi_model_parse_facts (model, "env", text->str, diagnostics);
}

/* What was added and removed is carried over, so that an edit of the model's own env shows. */
static gboolean
replay_env (PsiHistory *history, const PsiAssertion *before, const PsiAssertion *after)
{
  const PsiModel *model = psi_history_model (history);
  const PsiAssertion *env = psi_history_present (history)->env;
  const PsiAssertion *added = carry_difference (model, after, before);
  const PsiAssertion *removed = carry_difference (model, before, after);
  g_autoptr (GPtrArray) facts = g_ptr_array_new ();

  if (added == NULL || removed == NULL)
    return FALSE;

  for (guint i = 0; i < env->n; i++)
    if (psi_list_index (removed, env->items[i]) < 0)
      g_ptr_array_add (facts, psi_unconst (env->items[i]));
  for (guint i = 0; i < added->n; i++)
    if (psi_list_index (env, added->items[i]) < 0)
      g_ptr_array_add (facts, psi_unconst (added->items[i]));
  psi_history_set_env (
      history,
      psi_assertion (model->store, psi_list_from_array (model->store, facts)->items, facts->len));
  return TRUE;
}

static char *
describe_loss (const PsiMoment *lost, const PsiBudget *budget)
{
  g_autofree char *label = NULL;

  if (psi_budget_stopped (budget))
    return g_strdup_printf (_ ("The history was not replayed to its end: %s."),
                            psi_stop_describe (budget->stop));
  if (lost->kind == PSI_MOMENT_ENV)
    return g_strdup (
        _ ("The history now ends before a change of environment that no longer reads."));

  label = psi_label_to_string (&lost->label, PSI_PRINT_UNICODE);
  return g_strdup_printf (
      _ ("The history now ends before step %u (%s), which is no longer possible."), lost->n_steps,
      label);
}

/* Gives each old moment its new id, or PSI_NO_MOMENT. */
static gboolean
replay_moments (PsiHistory *history, const PsiHistory *old, guint *ids, PsiBudget *budget)
{
  gboolean complete = TRUE;

  ids[0] = 0;
  for (guint id = 1; id < psi_history_n_moments (old); id++) {
    const PsiMoment *moment = psi_history_moment (old, id);
    gboolean kept = ids[moment->parent] != PSI_NO_MOMENT && !psi_budget_stopped (budget);

    if (kept) {
      psi_history_go_to (history, ids[moment->parent]);
      if (moment->kind == PSI_MOMENT_STEP)
        kept = replay_step (history, moment, budget);
      else
        kept = replay_env (history, psi_history_moment (old, moment->parent)->env, moment->env);
    }
    ids[id] = kept ? psi_history_present_id (history) : PSI_NO_MOMENT;
    complete &= kept;
  }
  return complete;
}

PsiHistory *
psi_history_replay (const PsiHistory *old, PsiModel *model, PsiSemantics semantics, guint depth,
                    gboolean *complete, char **complaint, PsiBudget *budget)
{
  const char *start = psi_history_starts_at_default (old) ? NULL : psi_history_start_text (old);
  PsiHistory *history = psi_history_new (model, start, semantics, depth, NULL);
  g_autofree guint *ids = g_new (guint, psi_history_n_moments (old));
  g_autoptr (GArray) line = psi_history_line (old, TRUE);
  guint present = 0;

  *complaint = NULL;
  if (history == NULL) {
    *complete = FALSE;
    *complaint =
        g_strdup (_ ("The chosen process no longer reads, so the model’s default is shown."));
    return psi_history_new (model, NULL, semantics, depth, NULL);
  }
  *complete = replay_moments (history, old, ids, budget);

  /* Walking the old line restores what redo leads to. */
  for (guint i = 0; i < line->len; i++) {
    guint id = g_array_index (line, guint, i);
    gboolean past = id <= psi_history_present_id (old);

    if (ids[id] == PSI_NO_MOMENT) {
      if (past)
        *complaint = describe_loss (psi_history_moment (old, id), budget);
      break;
    }
    psi_history_go_to (history, ids[id]);
    if (past)
      present = ids[id];
  }
  psi_history_go_to (history, present);
  return history;
}
