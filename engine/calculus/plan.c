/* Orders a clause's literals for one mode, so that each is asked with as much known as possible. */
#include "calculus/program.h"

#include <string.h>

/* Choosing an order is quadratic. Among more literals than this, only the next ones compete. */
#define LOOKAHEAD 64

typedef struct {
  PsiProgram *program;
  const PsiMode *mode;
  PsiPlan *plan;
  guint *known_since; /* for each variable: 0 while it has no value, 1 if the goal gives it, … */
  guint8 *planned;    /* for each literal */
  GArray *fresh;
} Planner;

static gboolean
same_mode (gconstpointer item, gconstpointer key)
{
  const PsiMode *first = item;
  const PsiMode *second = key;

  return first->relation == second->relation &&
         memcmp (first->given, second->given, first->relation->symbol->arity) == 0;
}

static PsiMode *
intern_mode (PsiProgram *program, const PsiRuleRelation *relation, const guint8 *given)
{
  guint arity = relation->symbol->arity;
  PsiMode key = { relation, given, .hash = psi_hash_mix (0, relation->index) };

  for (guint i = 0; i < arity; i++) {
    key.hash = psi_hash_mix (key.hash, given[i]);
    key.n_given += given[i];
  }
  key.n_open = arity - key.n_given;

  PsiMode *mode = psi_table_find (&program->modes, key.hash, same_mode, &key);
  if (mode == NULL) {
    key.given = psi_arena_copy (&program->arena, given, MAX (arity, 1));
    mode = psi_arena_copy (&program->arena, &key, sizeof key);
    psi_table_add (&program->modes, key.hash, mode);
  }
  return mode;
}

PsiMode *
psi_program_mode (PsiProgram *program, const PsiRuleRelation *relation, const guint8 *given)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&program->lock);

  return intern_mode (program, relation, given);
}

/* When its last variable got a value: 0 for a ground term, G_MAXUINT if one has none yet. */
static guint
known_since (const Planner *planner, const PsiPattern *pattern)
{
  guint since = 0;

  if (pattern->variable >= 0) {
    since = planner->known_since[pattern->variable];
    return since > 0 ? since : G_MAXUINT;
  }
  for (guint i = 0; pattern->items != NULL && i < pattern->term->n; i++) {
    guint item_since = known_since (planner, &pattern->items[i]);

    since = MAX (since, item_since);
  }
  return since;
}

static gboolean
is_known (const Planner *planner, const PsiPattern *pattern)
{
  return known_since (planner, pattern) != G_MAXUINT;
}

/* Marks the variables of patterns as known, and lists those that were not in planner->fresh. */
static void
learn (Planner *planner, const PsiPattern *patterns, guint n, guint since)
{
  for (guint i = 0; i < n; i++) {
    int variable = patterns[i].variable;

    if (patterns[i].items != NULL) {
      learn (planner, patterns[i].items, patterns[i].term->n, since);
    } else if (variable >= 0 && planner->known_since[variable] == 0) {
      planner->known_since[variable] = since;
      g_array_append_val (planner->fresh, variable);
    }
  }
}

static guint
count_known (const Planner *planner, const PsiLiteral *literal)
{
  guint known = 0;

  for (guint i = 0; i < literal->arity; i++)
    known += is_known (planner, &literal->arguments[i]);
  return known;
}

/* Tests come first, then calls that are told something, facts before rules. Last are the literals
 * that can only test, and whose variables must therefore range over the domain. */
static guint
urgency (const Planner *planner, const PsiLiteral *literal)
{
  guint known = count_known (planner, literal);
  guint cheap = literal->relation == NULL || literal->relation->stored;

  if (known == literal->arity)
    return 6 + cheap;
  if (literal->relation == NULL || literal->negated)
    return 1;
  return (known > 0 ? 4 : 2) + cheap;
}

static guint
choose_literal (const Planner *planner, guint first)
{
  const PsiCompiledClause *clause = planner->plan->clause;
  guint best = first;

  if (clause->shape != PSI_CLAUSE_PLAIN)
    return first;
  for (guint i = first + 1; i < MIN (clause->n_literals, first + LOOKAHEAD); i++)
    if (!planner->planned[i] &&
        urgency (planner, &clause->body[i]) > urgency (planner, &clause->body[best]))
      best = i;
  return best;
}

static PsiPlanStep *
add_move (Planner *planner, PsiMoveKind kind, const guint *fresh, guint n_fresh)
{
  PsiPlanStep *move = &planner->plan->moves[planner->plan->n_moves++];

  move->kind = kind;
  move->n_fresh = n_fresh;
  if (n_fresh > 0)
    move->fresh = psi_arena_copy (&planner->program->arena, fresh, n_fresh * sizeof *fresh);
  return move;
}

static void
learn_now (Planner *planner, const PsiPattern *patterns, guint n)
{
  g_array_set_size (planner->fresh, 0);
  learn (planner, patterns, n, planner->plan->n_moves + 2);
}

static void
range_over_unknowns (Planner *planner, const PsiPattern *patterns, guint n)
{
  learn_now (planner, patterns, n);
  for (guint i = 0; i < planner->fresh->len; i++)
    add_move (planner, PSI_MOVE_RANGE, &g_array_index (planner->fresh, guint, i), 1);
}

static PsiMode *
mode_of_call (const Planner *planner, const PsiLiteral *literal)
{
  g_autofree guint8 *given = g_malloc0 (literal->arity + 1);

  for (guint i = 0; i < literal->arity; i++)
    given[i] = is_known (planner, &literal->arguments[i]);
  /* One search from the end that changes least often answers many questions about a closure. */
  if (literal->relation->step != NULL && given[0] && given[1]) {
    gboolean from_source = known_since (planner, &literal->arguments[0]) <=
                           known_since (planner, &literal->arguments[1]);

    given[from_source ? 1 : 0] = FALSE;
  }
  return intern_mode (planner->program, literal->relation, given);
}

static void
plan_literal (Planner *planner, const PsiLiteral *literal)
{
  if (literal->relation == NULL || literal->negated)
    range_over_unknowns (planner, literal->arguments, literal->arity);

  PsiMode *mode = literal->relation != NULL ? mode_of_call (planner, literal) : NULL;
  learn_now (planner, literal->arguments, literal->arity);

  PsiPlanStep *move = add_move (planner, planner->fresh->len > 0 ? PSI_MOVE_CALL : PSI_MOVE_TEST,
                                (guint *) planner->fresh->data, planner->fresh->len);
  move->literal = literal;
  move->mode = mode;
}

static void
consider_sweep (Planner *planner)
{
  const PsiMode *mode = planner->mode;
  const PsiPlan *plan = planner->plan;
  PsiPlanStep *last = &plan->moves[plan->n_moves - 1];

  if (!planner->program->flat || last->kind != PSI_MOVE_CALL || mode->n_open != 1 ||
      last->mode->n_open != 1)
    return;

  const PsiRuleRelation *closure = last->mode->relation;
  guint open = 0;
  while (mode->given[open])
    open++;
  if (closure->step == NULL || closure->component == mode->relation->component ||
      plan->clause->head[open].variable != (int) last->fresh[0] || plan->n_moves == 1)
    return;

  last->sweep_step = intern_mode (planner->program, closure->step, last->mode->given);
  last->swept = psi_arena_copy (&planner->program->arena, mode, sizeof *mode);
  last->swept->hash = psi_hash_mix (mode->hash, last->mode->hash);
}

static void
plan_clause (PsiProgram *program, const PsiMode *mode, PsiPlan *plan)
{
  const PsiCompiledClause *clause = plan->clause;
  guint arity = mode->relation->symbol->arity;
  g_autofree guint *since = g_new0 (guint, clause->n_variables + 1);
  g_autofree guint8 *planned = g_new0 (guint8, clause->n_literals + 1);
  g_autoptr (GArray) fresh = g_array_new (FALSE, FALSE, sizeof (guint));
  Planner planner = { program, mode, plan, since, planned, fresh };

  plan->moves =
      psi_arena_new (&program->arena, PsiPlanStep, clause->n_literals + clause->n_variables);
  for (guint i = 0; i < arity; i++)
    if (mode->given[i])
      learn (&planner, &clause->head[i], 1, 1);
  for (guint first = 0; first < clause->n_literals;) {
    guint chosen = choose_literal (&planner, first);

    plan_literal (&planner, &clause->body[chosen]);
    planned[chosen] = TRUE;
    while (planned[first])
      first++;
  }
  range_over_unknowns (&planner, clause->head, arity);
  if (plan->n_moves > 0)
    consider_sweep (&planner);
}

static PsiPlan *
plan_mode (PsiProgram *program, const PsiMode *mode)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&program->lock);
  const GPtrArray *clauses = mode->relation->clauses;
  PsiPlan *plans = psi_arena_new (&program->arena, PsiPlan, clauses->len + 1);
  PsiPlan *next = plans;
  gboolean from_target = mode->relation->step != NULL && !mode->given[0] && mode->given[1];

  for (guint i = 0; i < clauses->len; i++) {
    const PsiCompiledClause *clause = clauses->pdata[i];

    if (clause->shape == (from_target ? PSI_CLAUSE_FORWARD : PSI_CLAUSE_BACKWARD))
      continue;
    next->clause = clause;
    plan_clause (program, mode, next++);
  }
  return plans;
}

const PsiPlan *
psi_mode_plans (PsiMode *mode, PsiProgram *program)
{
  if (g_once_init_enter (&mode->plans))
    g_once_init_leave (&mode->plans, plan_mode (program, mode));
  return mode->plans;
}
