#include "equiv/observer.h"

#include "equiv/distinguish.h"
#include "equiv/survey.h"
#include "term/subst.h"

#define MAX_SIZE 20000

typedef struct {
  PsiStore *store;
  PsiCalculus *calculus;
  const GArray *strategy;
  const PsiName *channel; /* for its signals; NULL if it can have no barbs, and signals by τ */
  gboolean cautious;      /* it shows by a signal which round it is in */
} Observer;

static const PsiProc *
beside (PsiStore *store, const PsiAssertion *assertion, const PsiProc *proc)
{
  const PsiProc *asserted = psi_proc_assert (store, assertion, PSI_NO_SPAN);

  if (assertion->n == 0)
    return proc;
  return proc->kind == PSI_PROC_NIL ? asserted : psi_proc_par (store, asserted, proc);
}

static const PsiProc *
sum (PsiStore *store, const GPtrArray *summands)
{
  g_autoptr (GPtrArray) guards = g_ptr_array_new ();

  if (summands->len <= 1)
    return summands->len == 0 ? psi_proc_nil (store) : g_ptr_array_index (summands, 0);
  while (guards->len < summands->len)
    g_ptr_array_add (guards, psi_unconst (psi_list_of (store, psi_condition_true (store))));
  return psi_proc_case (store, psi_list_from_array (store, guards),
                        (const PsiProc *const *) summands->pdata);
}

static const PsiProc *
signal_of (const Observer *observer, guint number)
{
  PsiStore *store = observer->store;
  g_autofree char *digits = g_strdup_printf ("%u", number);
  const PsiList *message =
      number == 0 ? psi_list_empty (store) : psi_list_of (store, psi_numeral (store, digits));

  if (observer->channel == NULL)
    return psi_proc_tau (store, psi_proc_nil (store), PSI_NO_SPAN);
  return psi_proc_output (store, observer->channel, message, psi_proc_nil (store), PSI_NO_SPAN);
}

/* Whether the language allows the variables where they stand in the pattern. */
static gboolean
may_bind (const PsiCalculus *calculus, const PsiTerm *pattern, const PsiList *variables)
{
  const PsiFunction *function =
      pattern->kind == PSI_TERM_APPLY
          ? psi_calculus_function (calculus, pattern->text, (int) pattern->n)
          : NULL;

  for (guint i = 0; i < pattern->n; i++) {
    gboolean fixed = function != NULL && i < 64 && (function->fixed >> i & 1) != 0;

    for (guint j = 0; fixed && j < variables->n; j++) {
      if (psi_term_has_name (pattern->items[i], variables->items[j]))
        return FALSE;
    }
    if (!may_bind (calculus, pattern->items[i], variables))
      return FALSE;
  }
  return TRUE;
}

/* The prefix that takes the other part in a step with the label. */
static const PsiProc *
partner_of (const Observer *observer, const PsiLabel *label, const PsiProc *next)
{
  PsiStore *store = observer->store;

  if (label->kind == PSI_LABEL_TAU)
    return observer->cautious ? psi_proc_tau (store, next, PSI_NO_SPAN) : next;
  if (label->kind == PSI_LABEL_INPUT)
    return psi_proc_output (store, label->subject, label->objects, next, PSI_NO_SPAN);
  if (!may_bind (observer->calculus, label->objects, label->binders))
    return psi_proc_nil (store);
  return psi_proc_input (store, label->subject, label->binders, label->objects, next, PSI_NO_SPAN);
}

/* A choice among the observers of the rounds that may follow. */
static const PsiProc *
continuation (const Observer *observer, const PsiRound *round, const PsiProc *const *parts)
{
  g_autoptr (GPtrArray) nexts = g_ptr_array_new ();

  for (guint i = 0; i < round->replies->len; i++) {
    const PsiProc *next = parts[g_array_index (round->replies, PsiReply, i).next];

    if (!g_ptr_array_find (nexts, next, NULL))
      g_ptr_array_add (nexts, psi_unconst (next));
  }
  if (nexts->len == 0)
    return signal_of (observer, 0);
  for (guint i = 0; nexts->len > 1 && i < nexts->len; i++)
    nexts->pdata[i] = psi_unconst (psi_proc_tau (observer->store, nexts->pdata[i], PSI_NO_SPAN));
  return sum (observer->store, nexts);
}

static const PsiProc *
observe_round (const Observer *observer, guint index, const PsiProc *const *parts)
{
  PsiStore *store = observer->store;
  const PsiRound *round = &g_array_index (observer->strategy, PsiRound, index);
  const PsiAttack *attack = &round->attack;
  const PsiProc *test = continuation (observer, round, parts);
  g_autoptr (GPtrArray) summands = g_ptr_array_new ();

  if (attack->kind == PSI_ATTACK_CONDITION)
    test =
        psi_proc_case (store, psi_list_of (store, psi_list_of (store, attack->condition)), &test);
  else if (attack->label.kind != PSI_LABEL_INPUT && round->replies->len == 0 && !observer->cautious)
    test = psi_proc_nil (store);
  else
    test = partner_of (observer, &attack->label, test);
  if (observer->cautious)
    g_ptr_array_add (summands, psi_unconst (signal_of (observer, index + 1)));
  g_ptr_array_add (summands, psi_unconst (test));
  return beside (store, attack->before, sum (store, summands));
}

/* One fact or none under which the channel shows barbs; NULL if that is not enough. */
static const PsiAssertion *
channel_support (const PsiContext *context, const PsiName *channel, PsiBudget *budget)
{
  PsiStore *store = context->store;
  const GArray *predicates = context->calculus->predicates;
  const PsiCondition *link = psi_condition_link (store, channel, channel);
  g_autoptr (GPtrArray) facts = g_ptr_array_new ();

  if (psi_calculus_entails (context->calculus, context->env, link, budget) == PSI_YES)
    return psi_assertion_unit (store);
  for (guint i = 0; i < predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (predicates, PsiPredicate, i);

    if (predicate->assertable)
      psi_survey_atoms (store, predicate->symbol, psi_list_of (store, channel), facts, budget);
  }
  for (guint i = 0; i < facts->len; i++) {
    const PsiAssertion *fact = psi_assertion (store, (const PsiTerm *const *) &facts->pdata[i], 1);

    if (psi_calculus_entails (context->calculus, psi_assertion_compose (store, context->env, fact),
                              link, budget) == PSI_YES)
      return fact;
  }
  return NULL;
}

static const PsiName *
unused_channel (const PsiCalculus *calculus, const PsiPosition *start)
{
  PsiStore *store = calculus->store;
  const PsiName *stem = psi_name (store, "seen");

  for (guint i = psi_calculus_function (calculus, stem->text, -1) != NULL;; i++) {
    const PsiName *name = i == 0 ? stem : psi_name_variant (store, stem, i);

    if (name != NULL && !psi_term_has_name (start->env, name) &&
        !psi_proc_has_name (start->sides[PSI_LEFT], name) &&
        !psi_proc_has_name (start->sides[PSI_RIGHT], name))
      return name;
  }
}

static void
add_candidate (GPtrArray *candidates, const PsiProc *proc)
{
  if (proc->size <= MAX_SIZE && !proc->oversized && !g_ptr_array_find (candidates, proc, NULL))
    g_ptr_array_add (candidates, psi_unconst (proc));
}

GPtrArray *
psi_observers_for (const PsiContext *context, const GArray *strategy, PsiBudget *budget)
{
  PsiStore *store = context->store;
  const PsiRound *first = &g_array_index (strategy, PsiRound, 0);
  Observer observer = { store, context->calculus, strategy,
                        unused_channel (context->calculus, &first->position) };
  const PsiAssertion *support = channel_support (context, observer.channel, budget);
  g_autoptr (GArray) order = psi_rounds_bottom_up (strategy);
  g_autofree const PsiProc **parts = g_new0 (const PsiProc *, strategy->len);
  GPtrArray *candidates = g_ptr_array_new ();

  if (support == NULL)
    observer.channel = NULL;
  add_candidate (candidates, psi_proc_nil (store));
  add_candidate (candidates, beside (store, first->attack.before, psi_proc_nil (store)));
  /* Late connectivity has labels without subjects, which no prefix could take up. */
  for (guint pass = 0; pass < 2 && context->semantics != PSI_SEMANTICS_LATE; pass++) {
    observer.cautious = pass == 1;
    for (guint i = 0; i < order->len; i++) {
      guint index = g_array_index (order, guint, i);

      parts[index] = observe_round (&observer, index, parts);
    }
    add_candidate (candidates, support != NULL && psi_proc_has_name (parts[0], observer.channel)
                                   ? beside (store, support, parts[0])
                                   : parts[0]);
  }
  return candidates;
}
