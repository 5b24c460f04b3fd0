/* A goal of a lower component is solved to the end on the spot, which is what makes `not` sound.
 * Goals of one component are solved together in a round: a clause that needs one of them leaves a
 * task behind, which resumes whenever that goal gains a row. So recursion uses no stack. */
#include "calculus/solver.h"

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
  const PsiMove *move;
  const PsiAnswers *source;
  guint n_read;
  gboolean queued;
  PsiTask *next_queued;
  PsiTask *next_reader;
};

struct PsiRound {
  guint number;
  guint component;
  PsiTask *first;
  PsiTask *last;
};

static void proceed (PsiSolver *solver, const Attempt *attempt, const PsiMove *move);

void
psi_solver_init (PsiSolver *solver, PsiStore *store, PsiProgram *program, PsiWorld *world)
{
  *solver = (PsiSolver){ store, program, world };
}

void
psi_solver_reset (PsiSolver *solver)
{
  psi_answer_book_clear (&solver->book);
  psi_table_clear (&solver->reasons);
  psi_solver_init (solver, solver->store, solver->program, solver->world);
}

gsize
psi_solver_bytes (const PsiSolver *solver)
{
  return psi_answer_book_bytes (&solver->book) + psi_table_bytes (&solver->reasons);
}

gboolean
psi_solver_suits (const PsiSolver *solver, const PsiTerm *question)
{
  return solver->outsiders == NULL ||
         solver->outsiders == psi_world_outsiders (solver->world, solver->store, question);
}

void
psi_solver_begin (PsiSolver *solver, const PsiTerm *question, PsiBudget *budget)
{
  solver->question = question;
  solver->budget = budget;
  solver->work = solver->work_reported = 0;
  if (solver->scratch == NULL)
    solver->scratch =
        psi_arena_new (&solver->book.arena, const PsiTerm *, solver->program->max_arity + 1);
}

static void
exceed_limit (PsiSolver *solver)
{
  psi_budget_stop (solver->budget, PSI_STOP_GROUNDING);
  solver->stopped = TRUE;
}

static void
report_work (PsiSolver *solver)
{
  if (!psi_budget_spend (solver->budget, solver->work - solver->work_reported))
    solver->stopped = TRUE;
  else if (solver->work > PSI_MAX_GROUNDING_WORK ||
           psi_solver_bytes (solver) > PSI_MAX_GROUNDING_BYTES)
    exceed_limit (solver);
  solver->work_reported = solver->work;
}

gboolean
psi_solver_spend (PsiSolver *solver, guint64 work)
{
  solver->work += work;
  if (G_UNLIKELY (solver->work - solver->work_reported > REPORT_INTERVAL))
    report_work (solver);
  return !solver->stopped;
}

const PsiList *
psi_solver_outsiders (PsiSolver *solver)
{
  if (solver->outsiders == NULL)
    solver->outsiders = psi_world_outsiders (solver->world, solver->store, solver->question);
  return solver->outsiders;
}

gboolean
psi_solver_in_domain (PsiSolver *solver, const PsiTerm *term)
{
  if (psi_world_has_term (solver->world, term))
    return TRUE;

  const PsiList *outsiders = psi_solver_outsiders (solver);
  solver->work += outsiders->n / 16;
  return psi_list_index (outsiders, term) >= 0;
}

static const PsiTerm *
instantiate (PsiSolver *solver, const PsiPattern *pattern, const PsiTerm *const *values)
{
  if (pattern->variable >= 0)
    return values[pattern->variable];
  if (pattern->items == NULL)
    return pattern->term;

  g_autofree const PsiTerm **items = g_new (const PsiTerm *, pattern->term->n);
  for (guint i = 0; i < pattern->term->n; i++)
    items[i] = instantiate (solver, &pattern->items[i], values);
  solver->work += WORK_PER_TERM;
  return psi_apply (solver->store, pattern->term->symbol, items);
}

/* The arguments that mode gives, or those it leaves open. They last until scratch is next used. */
static const PsiTerm *const *
select_arguments (PsiSolver *solver, const PsiMode *mode, gboolean given,
                  const PsiPattern *patterns, const PsiTerm *const *values)
{
  for (guint i = 0, n = 0; i < mode->n_given + mode->n_open; i++)
    if (mode->given[i] == given)
      solver->scratch[n++] = instantiate (solver, &patterns[i], values);
  return solver->scratch;
}

/* Only rules that build terms can meet one outside the domain. */
static gboolean
match (PsiSolver *solver, const PsiPattern *pattern, const PsiTerm *term, const PsiTerm **values)
{
  if (pattern->variable >= 0) {
    if (values[pattern->variable] != NULL)
      return values[pattern->variable] == term;
    values[pattern->variable] = term;
    return solver->program->flat || psi_solver_in_domain (solver, term);
  }
  if (pattern->items == NULL)
    return pattern->term == term;
  if (pattern->term->symbol != term->symbol)
    return FALSE;
  for (guint i = 0; i < term->n; i++)
    if (!match (solver, &pattern->items[i], term->items[i], values))
      return FALSE;
  return TRUE;
}

static gboolean
match_arguments (PsiSolver *solver, const PsiMode *mode, gboolean given, const PsiPattern *patterns,
                 const PsiTerm *const *terms, const PsiTerm **values)
{
  for (guint i = 0; i < mode->n_given + mode->n_open; i++)
    if (mode->given[i] == given && !match (solver, &patterns[i], *terms++, values))
      return FALSE;
  return TRUE;
}

/* Whether more work for the goal can find anything, and may be done. */
static gboolean
worth_pursuing (PsiSolver *solver, const PsiAnswers *goal)
{
  return psi_solver_spend (solver, 1) && (goal->mode->n_open > 0 || goal->n_rows == 0);
}

static void
enqueue (PsiRound *round, PsiTask *task)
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
psi_solver_reason (const PsiSolver *solver, const PsiCondition *atom)
{
  PsiReason key = { atom->symbol, atom->items };

  return psi_table_find (&solver->reasons, atom_hash (&key), same_atom, &key);
}

static const PsiTerm **
copy_terms (PsiSolver *solver, const PsiTerm *const *terms, guint n)
{
  const PsiTerm **copy = psi_arena_new (&solver->book.arena, const PsiTerm *, n + 1);

  return memcpy (copy, terms, n * sizeof (gpointer));
}

/* An atom that is first met in a copy between layers is a fact, and its reason is never read. */
static void
keep_reason (PsiSolver *solver, const Attempt *attempt)
{
  const PsiCompiledClause *clause = attempt->plan->clause;
  PsiReason reason = { attempt->goal->mode->relation->symbol, solver->scratch, clause };

  for (guint i = 0; i < reason.symbol->arity; i++)
    solver->scratch[i] = instantiate (solver, &clause->head[i], attempt->values);

  guint64 hash = atom_hash (&reason);
  if (psi_table_find (&solver->reasons, hash, same_atom, &reason) != NULL)
    return;
  reason.arguments = copy_terms (solver, solver->scratch, reason.symbol->arity);
  reason.values = copy_terms (solver, attempt->values, clause->n_variables);
  psi_table_add (&solver->reasons, hash,
                 psi_arena_copy (&solver->book.arena, &reason, sizeof reason));
}

static void
conclude (PsiSolver *solver, const Attempt *attempt)
{
  PsiAnswers *goal = attempt->goal;
  const PsiTerm *const *row =
      select_arguments (solver, goal->mode, FALSE, attempt->plan->clause->head, attempt->values);

  solver->work++;
  if (!psi_answers_add (goal, &solver->book, row))
    return;
  if (solver->keeps_reasons)
    keep_reason (solver, attempt);
  for (PsiTask *reader = goal->readers; reader != NULL; reader = reader->next_reader)
    enqueue (solver->round, reader);
}

/* Goes on with each row of source from the first on, and returns how many rows there were. */
static guint
read_rows (PsiSolver *solver, const Attempt *attempt, const PsiMove *move, const PsiAnswers *source,
           guint first)
{
  for (guint row = first; row < source->n_rows && worth_pursuing (solver, attempt->goal); row++) {
    for (guint i = 0; i < move->n_fresh; i++)
      attempt->values[move->fresh[i]] = NULL;
    if (match_arguments (solver, move->mode, FALSE, move->literal->arguments,
                         psi_answers_row (source, row), attempt->values))
      proceed (solver, attempt, move + 1);
  }
  return source->n_rows;
}

static void
try_clauses (PsiSolver *solver, PsiAnswers *goal)
{
  const PsiPlan *plans = psi_mode_plans (goal->mode, solver->program);
  Attempt attempt = { goal };
  guint room = 0;

  for (attempt.plan = plans; attempt.plan->clause != NULL && worth_pursuing (solver, goal);
       attempt.plan++) {
    const PsiCompiledClause *clause = attempt.plan->clause;

    if (room <= clause->n_variables) {
      room = clause->n_variables + 1;
      attempt.values = psi_arena_new (&solver->book.arena, const PsiTerm *, room);
    }
    for (guint i = 0; i < clause->n_variables; i++)
      attempt.values[i] = NULL;
    if (match_arguments (solver, goal->mode, TRUE, clause->head, goal->given, attempt.values))
      proceed (solver, &attempt, attempt.plan->moves);
  }
}

static void
run_round (PsiSolver *solver, PsiAnswers *goal)
{
  PsiRound round = { ++solver->n_rounds, goal->mode->relation->component };
  PsiRound *outer = solver->round;

  solver->round = &round;
  goal->round = round.number;
  try_clauses (solver, goal);
  while (round.first != NULL && !solver->stopped) {
    PsiTask *task = round.first;

    round.first = task->next_queued;
    if (task->attempt.plan == NULL)
      try_clauses (solver, task->attempt.goal);
    else
      task->n_read = read_rows (solver, &task->attempt, task->move, task->source, task->n_read);
    task->queued = FALSE;
  }
  solver->round = outer;
}

/* The goal's table, which is complete unless it belongs to the current round. NULL is empty. */
static PsiAnswers *
call (PsiSolver *solver, PsiMode *mode, const PsiTerm *const *given)
{
  solver->work++;
  if (mode->relation->stored)
    return psi_world_facts (solver->world, mode, given);

  PsiAnswers *goal = psi_answers_find (&solver->book, mode, given);
  if (goal != NULL)
    return goal;

  goal = psi_answers_new (&solver->book, mode, given);
  solver->work += WORK_PER_GOAL;
  if (solver->round != NULL && solver->round->component == mode->relation->component) {
    PsiTask *task = psi_arena_new (&solver->book.arena, PsiTask, 1);

    goal->round = solver->round->number;
    task->attempt.goal = goal;
    enqueue (solver->round, task);
  } else {
    run_round (solver, goal);
  }
  return goal;
}

static void
await_rows (PsiSolver *solver, const Attempt *attempt, const PsiMove *move, PsiAnswers *source)
{
  PsiTask *task = psi_arena_new (&solver->book.arena, PsiTask, 1);

  *task = (PsiTask){ *attempt, move, source, .next_reader = source->readers };
  task->attempt.values = copy_terms (solver, attempt->values, attempt->plan->clause->n_variables);
  source->readers = task;
  solver->work += WORK_PER_GOAL;
  if (source->n_rows > 0)
    enqueue (solver->round, task);
}

static void
sweep (PsiSolver *solver, const Attempt *attempt, const PsiMove *move, const PsiTerm *from)
{
  PsiAnswers *met = psi_answers_find (&solver->book, move->swept, attempt->goal->given);
  if (met == NULL)
    met = psi_answers_new (&solver->book, move->swept, attempt->goal->given);

  for (guint next = met->n_rows;; from = *psi_answers_row (met, next++)) {
    const PsiAnswers *steps = call (solver, move->sweep_step, &from);

    for (guint i = 0; steps != NULL && i < steps->n_rows && psi_solver_spend (solver, 2); i++) {
      if (!psi_answers_add (met, &solver->book, psi_answers_row (steps, i)))
        continue;
      attempt->values[move->fresh[0]] = *psi_answers_row (steps, i);
      conclude (solver, attempt);
    }
    if (next == met->n_rows || solver->stopped)
      return;
  }
}

static void
range (PsiSolver *solver, const Attempt *attempt, const PsiMove *move)
{
  const PsiList *outsiders = psi_solver_outsiders (solver);
  const GPtrArray *terms = psi_world_terms (solver->world);

  for (guint i = 0; i < outsiders->n + terms->len && worth_pursuing (solver, attempt->goal); i++) {
    attempt->values[move->fresh[0]] =
        i < outsiders->n ? outsiders->items[i] : terms->pdata[i - outsiders->n];
    proceed (solver, attempt, move + 1);
  }
}

static gboolean
built_in_holds (PsiSolver *solver, const PsiLiteral *literal, const PsiTerm *const *values)
{
  return literal->arity == 0 || instantiate (solver, &literal->arguments[0], values) !=
                                    instantiate (solver, &literal->arguments[1], values);
}

static void
consult (PsiSolver *solver, const Attempt *attempt, const PsiMove *move)
{
  const PsiLiteral *literal = move->literal;
  const PsiTerm *const *given =
      select_arguments (solver, move->mode, TRUE, literal->arguments, attempt->values);

  if (move->swept != NULL && !solver->keeps_reasons) {
    sweep (solver, attempt, move, given[0]);
    return;
  }

  PsiAnswers *source = call (solver, move->mode, given);
  if (source != NULL && source->round == solver->round->number) {
    await_rows (solver, attempt, move, source);
  } else if (move->kind == PSI_MOVE_TEST) {
    const PsiTerm *const *row =
        select_arguments (solver, move->mode, FALSE, literal->arguments, attempt->values);

    if ((source != NULL && psi_answers_contain (source, row)) != literal->negated)
      proceed (solver, attempt, move + 1);
  } else if (source != NULL) {
    read_rows (solver, attempt, move, source, 0);
  }
}

static void
proceed (PsiSolver *solver, const Attempt *attempt, const PsiMove *move)
{
  if (solver->depth == PSI_MAX_GROUNDING_DEPTH)
    exceed_limit (solver);
  if (solver->stopped)
    return;

  solver->depth++;
  if (move == attempt->plan->moves + attempt->plan->n_moves)
    conclude (solver, attempt);
  else if (move->kind == PSI_MOVE_RANGE)
    range (solver, attempt, move);
  else if (move->mode != NULL)
    consult (solver, attempt, move);
  else if (built_in_holds (solver, move->literal, attempt->values) != move->literal->negated)
    proceed (solver, attempt, move + 1);
  solver->depth--;
}

const PsiAnswers *
psi_solver_answers (PsiSolver *solver, PsiMode *mode, const PsiTerm *const *given)
{
  const PsiAnswers *answers = call (solver, mode, given);

  report_work (solver);
  return solver->stopped ? NULL : answers;
}

static gboolean
atom_holds (PsiSolver *solver, const PsiCondition *atom)
{
  if (psi_atom_is_built_in (atom))
    return atom->n == 0 || atom->items[0] != atom->items[1];

  const PsiRuleRelation *relation = g_hash_table_lookup (solver->program->by_symbol, atom->symbol);
  if (relation == NULL)
    return FALSE;

  /* A ground mode gives all the arguments, or the first of two. */
  const PsiAnswers *answers = psi_solver_answers (solver, relation->ground, atom->items);
  return answers != NULL && psi_answers_contain (answers, atom->items + relation->ground->n_given);
}

PsiTruth
psi_solver_holds (PsiSolver *solver, const PsiCondition *literal)
{
  const PsiCondition *negated = psi_condition_negated (literal);
  gboolean holds = negated != NULL ? !atom_holds (solver, negated) : atom_holds (solver, literal);

  if (solver->stopped)
    return PSI_UNKNOWN;
  return holds ? PSI_YES : PSI_NO;
}
