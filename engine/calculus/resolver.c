/* A goal of a lower component is solved to the end on the spot, which is what makes `not` sound.
 * Goals of one component are solved together in a round: a clause that needs one of them leaves a
 * task behind, which resumes whenever that goal gains a row. So recursion uses no stack. */
#include "calculus/resolver.h"

#include <string.h>

#define REPORT_INTERVAL 2000
#define WORK_PER_GOAL 6
#define WORK_PER_TERM 60

/* Where a clause has got to, on behalf of a goal. */
typedef struct {
  PsiAnswers *goal;
  const PsiPlan *plan;
  const PsiTerm **values;
} Attempt;

struct PsiTask {
  Attempt attempt; /* without a plan: try the goal's clauses */
  const PsiPlanStep *move;
  const PsiAnswers *source;
  guint n_read;
  gboolean queued;
  PsiTask *next_queued;
  PsiTask *next_reader;
};

struct PsiTablingRound {
  guint number;
  guint component;
  PsiTask *first;
  PsiTask *last;
};

static void proceed (PsiResolver *resolver, const Attempt *attempt, const PsiPlanStep *move);

void
psi_resolver_init (PsiResolver *resolver, PsiStore *store, PsiProgram *program, PsiWorld *world)
{
  *resolver = (PsiResolver){ store, program, world };
}

void
psi_resolver_reset (PsiResolver *resolver)
{
  psi_answer_book_clear (&resolver->book);
  psi_table_clear (&resolver->reasons);
  psi_resolver_init (resolver, resolver->store, resolver->program, resolver->world);
}

gsize
psi_resolver_bytes (const PsiResolver *resolver)
{
  return psi_answer_book_bytes (&resolver->book) + psi_table_bytes (&resolver->reasons);
}

gboolean
psi_resolver_suits (const PsiResolver *resolver, const PsiTerm *question)
{
  return resolver->outsiders == NULL ||
         resolver->outsiders == psi_world_outsiders (resolver->world, resolver->store, question);
}

void
psi_resolver_begin (PsiResolver *resolver, const PsiTerm *question, PsiBudget *budget)
{
  resolver->question = question;
  resolver->budget = budget;
  resolver->work = resolver->work_reported = 0;
  if (resolver->scratch == NULL)
    resolver->scratch =
        psi_arena_new (&resolver->book.arena, const PsiTerm *, resolver->program->max_arity + 1);
}

static void
exceed_limit (PsiResolver *resolver)
{
  psi_budget_stop (resolver->budget, PSI_STOP_GROUNDING);
  resolver->stopped = TRUE;
}

static void
report_work (PsiResolver *resolver)
{
  if (!psi_budget_spend (resolver->budget, resolver->work - resolver->work_reported))
    resolver->stopped = TRUE;
  else if (resolver->work > PSI_MAX_GROUNDING_WORK ||
           psi_resolver_bytes (resolver) > PSI_MAX_GROUNDING_BYTES)
    exceed_limit (resolver);
  resolver->work_reported = resolver->work;
}

gboolean
psi_resolver_spend (PsiResolver *resolver, guint64 work)
{
  resolver->work += work;
  if (G_UNLIKELY (resolver->work - resolver->work_reported > REPORT_INTERVAL))
    report_work (resolver);
  return !resolver->stopped;
}

static const PsiList *
outsiders_of (PsiResolver *resolver)
{
  if (resolver->outsiders == NULL)
    resolver->outsiders =
        psi_world_outsiders (resolver->world, resolver->store, resolver->question);
  return resolver->outsiders;
}

gboolean
psi_resolver_in_domain (PsiResolver *resolver, const PsiTerm *term)
{
  if (psi_world_has_term (resolver->world, term))
    return TRUE;

  const PsiList *outsiders = outsiders_of (resolver);
  resolver->work += outsiders->n / 16;
  return psi_list_index (outsiders, term) >= 0;
}

static const PsiTerm *
instantiate (PsiResolver *resolver, const PsiPattern *pattern, const PsiTerm *const *values)
{
  if (pattern->variable >= 0)
    return values[pattern->variable];
  if (pattern->items == NULL)
    return pattern->term;

  g_autofree const PsiTerm **items = g_new (const PsiTerm *, pattern->term->n);
  for (guint i = 0; i < pattern->term->n; i++)
    items[i] = instantiate (resolver, &pattern->items[i], values);
  resolver->work += WORK_PER_TERM;
  return psi_apply (resolver->store, pattern->term->symbol, items);
}

/* The arguments that mode gives, or those it leaves open. They last until scratch is next used. */
static const PsiTerm *const *
select_arguments (PsiResolver *resolver, const PsiMode *mode, gboolean given,
                  const PsiPattern *patterns, const PsiTerm *const *values)
{
  for (guint i = 0, n = 0; i < mode->n_given + mode->n_open; i++)
    if (mode->given[i] == given)
      resolver->scratch[n++] = instantiate (resolver, &patterns[i], values);
  return resolver->scratch;
}

/* Only rules that build terms can meet one outside the domain. */
static gboolean
match (PsiResolver *resolver, const PsiPattern *pattern, const PsiTerm *term,
       const PsiTerm **values)
{
  if (pattern->variable >= 0) {
    if (values[pattern->variable] != NULL)
      return values[pattern->variable] == term;
    values[pattern->variable] = term;
    return resolver->program->flat || psi_resolver_in_domain (resolver, term);
  }
  if (pattern->items == NULL)
    return pattern->term == term;
  if (pattern->term->symbol != term->symbol)
    return FALSE;
  for (guint i = 0; i < term->n; i++)
    if (!match (resolver, &pattern->items[i], term->items[i], values))
      return FALSE;
  return TRUE;
}

static gboolean
match_arguments (PsiResolver *resolver, const PsiMode *mode, gboolean given,
                 const PsiPattern *patterns, const PsiTerm *const *terms, const PsiTerm **values)
{
  for (guint i = 0; i < mode->n_given + mode->n_open; i++)
    if (mode->given[i] == given && !match (resolver, &patterns[i], *terms++, values))
      return FALSE;
  return TRUE;
}

/* Whether more work for the goal can find anything, and may be done. */
static gboolean
worth_pursuing (PsiResolver *resolver, const PsiAnswers *goal)
{
  return psi_resolver_spend (resolver, 1) && (goal->mode->n_open > 0 || goal->n_rows == 0);
}

static void
enqueue (PsiTablingRound *round, PsiTask *task)
{
  if (task->queued)
    return;
  task->queued = TRUE;
  task->next_queued = NULL;
  *(round->first == NULL ? &round->first : &round->last->next_queued) = task;
  round->last = task;
}

static gboolean
same_atom (gconstpointer item, gconstpointer key)
{
  const PsiReason *first = item;
  const PsiReason *second = key;

  return psi_spelling_equal (first->symbol, second->symbol) &&
         psi_rows_equal (first->arguments, second->arguments, first->symbol->arity);
}

static guint64
atom_hash (const PsiReason *reason)
{
  return psi_row_hash (psi_spelling_hash (reason->symbol), reason->arguments,
                       reason->symbol->arity);
}

const PsiReason *
psi_resolver_reason (const PsiResolver *resolver, const PsiCondition *atom)
{
  PsiReason key = { atom->symbol, atom->items };

  return psi_table_find (&resolver->reasons, atom_hash (&key), same_atom, &key);
}

static const PsiTerm **
copy_terms (PsiResolver *resolver, const PsiTerm *const *terms, guint n)
{
  const PsiTerm **copy = psi_arena_new (&resolver->book.arena, const PsiTerm *, n + 1);

  return memcpy (copy, terms, n * sizeof (gpointer));
}

/* An atom that is first met in a copy between layers is a fact, and its reason is never read. */
static void
keep_reason (PsiResolver *resolver, const Attempt *attempt)
{
  const PsiCompiledClause *clause = attempt->plan->clause;
  PsiReason reason = { attempt->goal->mode->relation->symbol, resolver->scratch, clause };

  for (guint i = 0; i < reason.symbol->arity; i++)
    resolver->scratch[i] = instantiate (resolver, &clause->head[i], attempt->values);

  guint64 hash = atom_hash (&reason);
  if (psi_table_find (&resolver->reasons, hash, same_atom, &reason) != NULL)
    return;
  reason.arguments = copy_terms (resolver, resolver->scratch, reason.symbol->arity);
  reason.values = copy_terms (resolver, attempt->values, clause->n_variables);
  psi_table_add (&resolver->reasons, hash,
                 psi_arena_copy (&resolver->book.arena, &reason, sizeof reason));
}

static void
conclude (PsiResolver *resolver, const Attempt *attempt)
{
  PsiAnswers *goal = attempt->goal;
  const PsiTerm *const *row =
      select_arguments (resolver, goal->mode, FALSE, attempt->plan->clause->head, attempt->values);

  resolver->work++;
  if (!psi_answers_add (goal, &resolver->book, row))
    return;
  if (resolver->keeps_reasons)
    keep_reason (resolver, attempt);
  for (PsiTask *reader = goal->readers; reader != NULL; reader = reader->next_reader)
    enqueue (resolver->round, reader);
}

/* Goes on with each row of source from the first on, and returns how many rows there were. */
static guint
read_rows (PsiResolver *resolver, const Attempt *attempt, const PsiPlanStep *move,
           const PsiAnswers *source, guint first)
{
  for (guint row = first; row < source->n_rows && worth_pursuing (resolver, attempt->goal); row++) {
    for (guint i = 0; i < move->n_fresh; i++)
      attempt->values[move->fresh[i]] = NULL;
    if (match_arguments (resolver, move->mode, FALSE, move->literal->arguments,
                         psi_answers_row (source, row), attempt->values))
      proceed (resolver, attempt, move + 1);
  }
  return source->n_rows;
}

static void
try_clauses (PsiResolver *resolver, PsiAnswers *goal)
{
  const PsiPlan *plans = psi_mode_plans (goal->mode, resolver->program);
  Attempt attempt = { goal };
  guint room = 0;

  for (attempt.plan = plans; attempt.plan->clause != NULL && worth_pursuing (resolver, goal);
       attempt.plan++) {
    const PsiCompiledClause *clause = attempt.plan->clause;

    if (room <= clause->n_variables) {
      room = clause->n_variables + 1;
      attempt.values = psi_arena_new (&resolver->book.arena, const PsiTerm *, room);
    }
    for (guint i = 0; i < clause->n_variables; i++)
      attempt.values[i] = NULL;
    if (match_arguments (resolver, goal->mode, TRUE, clause->head, goal->given, attempt.values))
      proceed (resolver, &attempt, attempt.plan->moves);
  }
}

static void
run_round (PsiResolver *resolver, PsiAnswers *goal)
{
  PsiTablingRound round = { ++resolver->n_rounds, goal->mode->relation->component };
  PsiTablingRound *outer = resolver->round;

  resolver->round = &round;
  goal->round = round.number;
  try_clauses (resolver, goal);
  while (round.first != NULL && !resolver->stopped) {
    PsiTask *task = round.first;

    round.first = task->next_queued;
    if (task->attempt.plan == NULL)
      try_clauses (resolver, task->attempt.goal);
    else
      task->n_read = read_rows (resolver, &task->attempt, task->move, task->source, task->n_read);
    task->queued = FALSE;
  }
  resolver->round = outer;
}

/* The goal's table, which is complete unless it belongs to the current round. NULL is empty. */
static PsiAnswers *
call (PsiResolver *resolver, PsiMode *mode, const PsiTerm *const *given)
{
  resolver->work++;
  if (mode->relation->stored)
    return psi_world_facts (resolver->world, mode, given);

  PsiAnswers *goal = psi_answers_find (&resolver->book, mode, given);
  if (goal != NULL)
    return goal;

  goal = psi_answers_new (&resolver->book, mode, given);
  resolver->work += WORK_PER_GOAL;
  if (resolver->round != NULL && resolver->round->component == mode->relation->component) {
    PsiTask *task = psi_arena_new (&resolver->book.arena, PsiTask, 1);

    goal->round = resolver->round->number;
    task->attempt.goal = goal;
    enqueue (resolver->round, task);
  } else {
    run_round (resolver, goal);
  }
  return goal;
}

static void
await_rows (PsiResolver *resolver, const Attempt *attempt, const PsiPlanStep *move,
            PsiAnswers *source)
{
  PsiTask *task = psi_arena_new (&resolver->book.arena, PsiTask, 1);

  *task = (PsiTask){ *attempt, move, source, .next_reader = source->readers };
  task->attempt.values = copy_terms (resolver, attempt->values, attempt->plan->clause->n_variables);
  source->readers = task;
  resolver->work += WORK_PER_GOAL;
  if (source->n_rows > 0)
    enqueue (resolver->round, task);
}

static void
sweep (PsiResolver *resolver, const Attempt *attempt, const PsiPlanStep *move, const PsiTerm *from)
{
  PsiAnswers *met = psi_answers_find (&resolver->book, move->swept, attempt->goal->given);
  if (met == NULL)
    met = psi_answers_new (&resolver->book, move->swept, attempt->goal->given);

  for (guint next = met->n_rows;; from = *psi_answers_row (met, next++)) {
    const PsiAnswers *steps = call (resolver, move->sweep_step, &from);

    for (guint i = 0; steps != NULL && i < steps->n_rows && psi_resolver_spend (resolver, 2); i++) {
      if (!psi_answers_add (met, &resolver->book, psi_answers_row (steps, i)))
        continue;
      attempt->values[move->fresh[0]] = *psi_answers_row (steps, i);
      conclude (resolver, attempt);
    }
    if (next == met->n_rows || resolver->stopped)
      return;
  }
}

static void
range (PsiResolver *resolver, const Attempt *attempt, const PsiPlanStep *move)
{
  const PsiList *outsiders = outsiders_of (resolver);
  const GPtrArray *terms = psi_world_terms (resolver->world);

  for (guint i = 0; i < outsiders->n + terms->len && worth_pursuing (resolver, attempt->goal);
       i++) {
    attempt->values[move->fresh[0]] =
        i < outsiders->n ? outsiders->items[i] : terms->pdata[i - outsiders->n];
    proceed (resolver, attempt, move + 1);
  }
}

static gboolean
built_in_holds (PsiResolver *resolver, const PsiLiteral *literal, const PsiTerm *const *values)
{
  return literal->arity == 0 || instantiate (resolver, &literal->arguments[0], values) !=
                                    instantiate (resolver, &literal->arguments[1], values);
}

static void
consult (PsiResolver *resolver, const Attempt *attempt, const PsiPlanStep *move)
{
  const PsiLiteral *literal = move->literal;
  const PsiTerm *const *given =
      select_arguments (resolver, move->mode, TRUE, literal->arguments, attempt->values);

  if (move->swept != NULL && !resolver->keeps_reasons) {
    sweep (resolver, attempt, move, given[0]);
    return;
  }

  PsiAnswers *source = call (resolver, move->mode, given);
  if (source != NULL && source->round == resolver->round->number) {
    await_rows (resolver, attempt, move, source);
  } else if (move->kind == PSI_MOVE_TEST) {
    const PsiTerm *const *row =
        select_arguments (resolver, move->mode, FALSE, literal->arguments, attempt->values);

    if ((source != NULL && psi_answers_contain (source, row)) != literal->negated)
      proceed (resolver, attempt, move + 1);
  } else if (source != NULL) {
    read_rows (resolver, attempt, move, source, 0);
  }
}

static void
proceed (PsiResolver *resolver, const Attempt *attempt, const PsiPlanStep *move)
{
  if (resolver->depth == PSI_MAX_GROUNDING_DEPTH)
    exceed_limit (resolver);
  if (resolver->stopped)
    return;

  resolver->depth++;
  if (move == attempt->plan->moves + attempt->plan->n_moves)
    conclude (resolver, attempt);
  else if (move->kind == PSI_MOVE_RANGE)
    range (resolver, attempt, move);
  else if (move->mode != NULL)
    consult (resolver, attempt, move);
  else if (built_in_holds (resolver, move->literal, attempt->values) != move->literal->negated)
    proceed (resolver, attempt, move + 1);
  resolver->depth--;
}

const PsiAnswers *
psi_resolver_answers (PsiResolver *resolver, PsiMode *mode, const PsiTerm *const *given)
{
  const PsiAnswers *answers = call (resolver, mode, given);

  report_work (resolver);
  return resolver->stopped ? NULL : answers;
}

static gboolean
atom_holds (PsiResolver *resolver, const PsiCondition *atom)
{
  if (psi_atom_is_built_in (atom))
    return atom->n == 0 || atom->items[0] != atom->items[1];

  const PsiRuleRelation *relation =
      g_hash_table_lookup (resolver->program->by_symbol, atom->symbol);
  if (relation == NULL)
    return FALSE;

  /* A ground mode gives all the arguments, or the first of two. */
  const PsiAnswers *answers = psi_resolver_answers (resolver, relation->ground, atom->items);
  return answers != NULL && psi_answers_contain (answers, atom->items + relation->ground->n_given);
}

PsiTruth
psi_resolver_holds (PsiResolver *resolver, const PsiCondition *literal)
{
  const PsiCondition *negated = psi_condition_negated (literal);
  gboolean holds =
      negated != NULL ? !atom_holds (resolver, negated) : atom_holds (resolver, literal);

  if (resolver->stopped)
    return PSI_UNKNOWN;
  return holds ? PSI_YES : PSI_NO;
}
