#include "connect/meeting.h"

#include "calculus/choice.h"
#include "term/subst.h"

typedef struct {
  const PsiSituation *situation;
  PsiMeeting *meeting;
  PsiBudget *budget;
  gboolean stopped;
} Judge;

const char *
psi_cause_key (PsiCauseKind kind)
{
  static const char *const keys[] = {
    [PSI_CAUSE_GUARDED] = "not-active",  [PSI_CAUSE_ONE_CASE] = "one-case",
    [PSI_CAUSE_ALIKE] = "spelled-alike", [PSI_CAUSE_NO_LINK] = "no-link",
    [PSI_CAUSE_REVERSED] = "reversed",   [PSI_CAUSE_GUARD] = "false-guard",
    [PSI_CAUSE_LENGTH] = "length",       [PSI_CAUSE_PATTERN] = "pattern",
  };

  return keys[kind];
}

void
psi_meeting_free (PsiMeeting *meeting)
{
  g_array_unref (meeting->causes);
  g_free (meeting);
}

static void
add_cause (Judge *judge, PsiCause cause)
{
  g_array_append_val (judge->meeting->causes, cause);
}

static gboolean
holds (Judge *judge, const PsiCondition *condition)
{
  PsiTruth truth = psi_calculus_entails (judge->situation->context.calculus,
                                         judge->situation->whole, condition, judge->budget);

  judge->stopped |= truth == PSI_UNKNOWN;
  return truth == PSI_YES;
}

/* The process at a place, as it was before its binders were renamed apart. */
static const PsiProc *
unopened (const PsiSituation *situation, const PsiPlace *place)
{
  PsiStore *store = situation->context.store;
  g_autoptr (GPtrArray) path = g_ptr_array_new ();
  const PsiProc *proc = psi_proc_unfold (store, situation->given);

  for (; place->parent != NULL; place = place->parent)
    g_ptr_array_add (path, psi_unconst (place));
  for (guint i = path->len; i-- > 0;) {
    if (proc->kind == PSI_PROC_REP)
      proc = psi_proc_par (store, proc->children[0], proc);
    else
      proc = psi_proc_unfold (store, proc->children[((PsiPlace *) path->pdata[i])->index]);
  }
  return proc;
}

/* How its author spelled a name in the offer's prefix. */
static const PsiName *
as_written (const PsiSituation *situation, const PsiOffer *offer, const PsiName *name)
{
  const PsiPlace *binder = psi_place_binder (offer->place, name);
  if (binder == NULL)
    return name;

  const PsiSource *source = situation->model->source;
  PsiSpan span = binder->proc->span;
  if (span.start == span.end || span.end > source->length)
    return unopened (situation, binder)->binders->items[0];

  g_autofree char *spelling =
      g_utf8_normalize (source->text + span.start, span.end - span.start, G_NORMALIZE_NFC);
  return spelling != NULL ? psi_name (situation->context.store, spelling) : name;
}

/* Looks for a place where the two differ only because a name was renamed apart. */
static gboolean
find_alike (Judge *judge, const PsiTerm *sent, const PsiTerm *expected)
{
  const PsiMeeting *meeting = judge->meeting;

  if (sent == expected || sent->kind != expected->kind || sent->symbol != expected->symbol)
    return FALSE;
  if (sent->kind == PSI_TERM_NAME) {
    const PsiName *written = as_written (judge->situation, meeting->output, sent);

    if (written != as_written (judge->situation, meeting->input, expected))
      return FALSE;
    add_cause (judge, (PsiCause){ PSI_CAUSE_ALIKE, NULL, sent, expected, written->text });
    return TRUE;
  }
  for (guint i = 0; i < sent->n; i++)
    if (find_alike (judge, sent->items[i], expected->items[i]))
      return TRUE;
  return FALSE;
}

static void
judge_link (Judge *judge, const PsiTerm *from, const PsiTerm *to)
{
  PsiStore *store = judge->situation->context.store;
  PsiMeeting *meeting = judge->meeting;

  meeting->link = psi_condition_link (store, from, to);
  if (holds (judge, meeting->link))
    return;
  if (meeting->output != NULL && meeting->input != NULL)
    find_alike (judge, psi_choice_untagged (from), psi_choice_untagged (to));

  gboolean reversed = holds (judge, psi_condition_link (store, to, from));
  add_cause (judge,
             (PsiCause){ reversed ? PSI_CAUSE_REVERSED : PSI_CAUSE_NO_LINK, NULL, meeting->link });
}

/* Guards that are also among earlier have been judged. */
static void
judge_guards (Judge *judge, const PsiPrefix *prefix, const PsiOffer *offer, const PsiOffer *earlier)
{
  for (guint i = 0; offer != NULL && i < offer->guards->n; i++) {
    const PsiCondition *guard = offer->guards->items[i];

    if (psi_list_index (offer->guards, guard) == (int) i &&
        (earlier == NULL || psi_list_index (earlier->guards, guard) < 0) && !holds (judge, guard))
      add_cause (judge, (PsiCause){ PSI_CAUSE_GUARD, prefix, guard });
  }
}

/* Matches from left to right, and stops at the first part that differs. values has a slot for each
 * variable. */
static gboolean
judge_match (Judge *judge, const PsiTerm *sent, const PsiTerm *pattern, const PsiList *variables,
             const PsiTerm **values)
{
  int variable = psi_list_index (variables, pattern);

  if (variable >= 0 && values[variable] == NULL)
    values[variable] = sent;
  if (variable < 0 && pattern->n > 0 && pattern->kind == sent->kind &&
      pattern->symbol == sent->symbol) {
    for (guint i = 0; i < pattern->n; i++)
      if (!judge_match (judge, sent->items[i], pattern->items[i], variables, values))
        return FALSE;
    return TRUE;
  }

  const PsiTerm *expected = variable >= 0 ? values[variable] : pattern;
  if (sent == expected)
    return TRUE;
  if (variable < 0)
    find_alike (judge, sent, expected);
  add_cause (judge, (PsiCause){ PSI_CAUSE_PATTERN, NULL, sent, expected });
  return FALSE;
}

static void
judge_message (Judge *judge, const PsiProc *output, const PsiProc *input)
{
  if (output->terms->n != input->terms->n) {
    add_cause (judge, (PsiCause){ PSI_CAUSE_LENGTH, NULL, output->terms, input->terms });
  } else if (judge->meeting->output != NULL && judge->meeting->input != NULL) {
    g_autofree const PsiTerm **values = g_new0 (const PsiTerm *, input->binders->n + 1);

    judge_match (judge, output->terms, input->terms, input->binders, values);
  }
}

static gboolean
is_repairable (const PsiMeeting *meeting)
{
  for (guint i = 0; i < meeting->causes->len; i++) {
    PsiCauseKind kind = g_array_index (meeting->causes, PsiCause, i).kind;

    if (kind != PSI_CAUSE_NO_LINK && kind != PSI_CAUSE_REVERSED && kind != PSI_CAUSE_GUARD &&
        kind != PSI_CAUSE_ALIKE)
      return FALSE;
  }
  return meeting->causes->len > 0;
}

static const PsiList *
conditions_of (PsiStore *store, const PsiMeeting *meeting)
{
  const PsiList *guards =
      psi_list_union (store, meeting->output != NULL ? meeting->output->guards : NULL,
                      meeting->input != NULL ? meeting->input->guards : NULL);

  if (meeting->link == NULL || psi_list_index (guards, meeting->link) >= 0)
    return guards;
  return psi_list_concat (store, psi_list_of (store, meeting->link), guards);
}

static PsiMeeting *
judge_offers (const PsiSituation *situation, const PsiPrefix *const prefixes[2],
              const PsiOffer *const offers[2], PsiBudget *budget)
{
  g_autoptr (PsiMeeting) meeting = g_new0 (PsiMeeting, 1);
  Judge judge = { situation, meeting, budget };
  const PsiProc *procs[2];

  meeting->output = offers[0];
  meeting->input = offers[1];
  meeting->causes = g_array_new (FALSE, FALSE, sizeof (PsiCause));
  for (guint i = 0; i < 2; i++) {
    procs[i] = offers[i] != NULL ? offers[i]->place->proc : prefixes[i]->proc;
    if (prefixes[i]->guarded)
      add_cause (&judge, (PsiCause){ PSI_CAUSE_GUARDED, prefixes[i] });
  }
  if (offers[0] != NULL && offers[1] != NULL && !psi_offers_in_parallel (offers[0], offers[1]))
    add_cause (&judge, (PsiCause){ PSI_CAUSE_ONE_CASE });
  if (prefixes[0]->subject_settled && prefixes[1]->subject_settled)
    judge_link (&judge, procs[0]->subject, procs[1]->subject);
  judge_guards (&judge, prefixes[0], offers[0], NULL);
  judge_guards (&judge, prefixes[1], offers[1], offers[0]);
  judge_message (&judge, procs[0], procs[1]);
  meeting->conditions = conditions_of (situation->context.store, meeting);
  meeting->repairable = is_repairable (meeting);
  return judge.stopped || !psi_budget_spend (budget, 50) ? NULL : g_steal_pointer (&meeting);
}

/* Whether twin is the same prefix as offer, in the second copy of a replication. */
static gboolean
is_twin (const PsiOffer *twin, const PsiOffer *offer)
{
  const PsiPlace *first = offer->place;
  const PsiPlace *second = twin->place;

  for (; first->parent != twin->second_copy_of; first = first->parent, second = second->parent)
    if (first->parent == NULL || second->parent == NULL || first->index != second->index)
      return FALSE;
  /* The second copy is the left of the P | !P under the !P that stands beside the first. */
  return first->index == 0 && second->depth == first->depth + 2;
}

PsiMeeting *
psi_meeting_new (const PsiSituation *situation, const PsiPrefix *output, const PsiPrefix *input,
                 PsiBudget *budget)
{
  const PsiPrefix *const prefixes[] = { output, input };
  const PsiOffer *offers[] = { output->guarded ? NULL : output->offer,
                               input->guarded ? NULL : input->offer };
  PsiMeeting *best = judge_offers (situation, prefixes, offers, budget);
  if (best == NULL || best->causes->len == 0 || offers[0] == NULL || offers[1] == NULL)
    return best;

  /* Under one replication, two copies may succeed where one does not. */
  const PsiPlace *above = psi_place_meet (offers[0]->place, offers[1]->place);
  while (above != NULL && above->proc->kind != PSI_PROC_REP)
    above = above->parent;
  for (guint i = 0; above != NULL && best != NULL && i < situation->active->n_offers; i++) {
    offers[1] = &situation->active->offers[i];
    if (offers[1]->second_copy_of == NULL || !is_twin (offers[1], input->offer) ||
        !psi_offers_in_parallel (offers[0], offers[1]))
      continue;

    g_autoptr (PsiMeeting) first = best;
    g_autoptr (PsiMeeting) other = judge_offers (situation, prefixes, offers, budget);
    gboolean first_is_stuck = first->causes->len > 0 &&
                              g_array_index (first->causes, PsiCause, 0).kind == PSI_CAUSE_ONE_CASE;
    if (other == NULL || first_is_stuck || other->causes->len < first->causes->len)
      best = g_steal_pointer (&other);
    else
      best = g_steal_pointer (&first);
  }
  return best;
}
