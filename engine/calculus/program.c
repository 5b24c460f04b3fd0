#include "calculus/program.h"

#include <string.h>

guint
psi_spelling_hash (gconstpointer symbol)
{
  return g_str_hash (((const PsiSymbol *) symbol)->text);
}

gboolean
psi_spelling_equal (gconstpointer first, gconstpointer second)
{
  const PsiSymbol *a = first;
  const PsiSymbol *b = second;

  return a == b || (a->arity == b->arity && g_str_equal (a->text, b->text));
}

gboolean
psi_atom_is_built_in (const PsiCondition *atom)
{
  return psi_term_is (atom, atom->n == 0 ? "true" : "!=");
}

static PsiRuleRelation *
add_relation (PsiProgram *program, const PsiSymbol *symbol)
{
  PsiRuleRelation *relation = psi_arena_new (&program->arena, PsiRuleRelation, 1);

  relation->symbol = symbol;
  relation->index = program->relations->len;
  relation->clauses = g_ptr_array_new ();
  g_ptr_array_add (program->relations, relation);
  program->max_arity = MAX (program->max_arity, symbol->arity);
  return relation;
}

/* numbers maps each variable to its index plus one. */
static PsiPattern *
compile_items (PsiProgram *program, const PsiTerm *term, GHashTable *numbers)
{
  PsiPattern *patterns = psi_arena_new (&program->arena, PsiPattern, term->n);

  for (guint i = 0; i < term->n; i++) {
    const PsiTerm *item = term->items[i];

    patterns[i].term = item;
    patterns[i].variable = GPOINTER_TO_INT (g_hash_table_lookup (numbers, item)) - 1;
    if (item->n > 0 && (item->names == NULL || item->names->n > 0)) {
      patterns[i].items = compile_items (program, item, numbers);
      program->flat = FALSE;
    }
  }
  return patterns;
}

static PsiCompiledClause *
compile_clause (PsiProgram *program, PsiStore *store, const PsiClause *source)
{
  PsiCompiledClause *clause = psi_arena_new (&program->arena, PsiCompiledClause, 1);
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);

  clause->source = source;
  clause->variables = psi_term_names (
      store, psi_list (store, (const PsiTerm *[]){ source->head, source->body }, 2));
  clause->n_variables = clause->variables->n;
  for (guint i = 0; i < clause->n_variables; i++)
    g_hash_table_insert (numbers, psi_unconst (clause->variables->items[i]),
                         GUINT_TO_POINTER (i + 1));

  clause->head = compile_items (program, source->head, numbers);
  clause->n_literals = source->body->n;
  clause->body = psi_arena_new (&program->arena, PsiLiteral, clause->n_literals);
  for (guint i = 0; i < clause->n_literals; i++) {
    const PsiCondition *negated = psi_condition_negated (source->body->items[i]);
    const PsiCondition *atom = negated != NULL ? negated : source->body->items[i];

    clause->body[i] = (PsiLiteral){
      .negated = negated != NULL,
      .arity = atom->n,
      .arguments = compile_items (program, atom, numbers),
    };
    if (!psi_atom_is_built_in (atom))
      clause->body[i].relation = g_hash_table_lookup (program->by_symbol, atom->symbol);
  }
  return clause;
}

/* upper(X,…) :- lower(X,…), before its other clauses. */
static void
include_layer (PsiProgram *program, PsiRuleRelation *upper, PsiRuleRelation *lower)
{
  guint arity = upper->symbol->arity;
  PsiCompiledClause *clause = psi_arena_new (&program->arena, PsiCompiledClause, 1);
  PsiPattern *variables = psi_arena_new (&program->arena, PsiPattern, arity);

  for (guint i = 0; i < arity; i++)
    variables[i].variable = (int) i;
  clause->n_variables = arity;
  clause->head = variables;
  clause->n_literals = 1;
  clause->body = psi_arena_new (&program->arena, PsiLiteral, 1);
  clause->body[0] = (PsiLiteral){ lower, FALSE, arity, variables };
  g_ptr_array_insert (upper->clauses, 0, clause);
}

/* Moves the clauses of relation into a new layer below it. */
static PsiRuleRelation *
push_down (PsiProgram *program, PsiRuleRelation *relation)
{
  PsiRuleRelation *lower = add_relation (program, relation->symbol);

  g_ptr_array_extend_and_steal (lower->clauses, relation->clauses);
  relation->clauses = g_ptr_array_new ();
  include_layer (program, relation, lower);
  return lower;
}

static gboolean
relates (const PsiLiteral *literal, const PsiRuleRelation *relation, int from, int to)
{
  return literal->relation == relation && !literal->negated &&
         literal->arguments[0].variable == from && literal->arguments[1].variable == to;
}

/* Variables are numbered as they occur, so the head's are 0 and 1. */
static gboolean
has_plain_head (const PsiCompiledClause *clause, guint n_literals)
{
  return clause->source != NULL && clause->n_literals == n_literals &&
         clause->head[0].variable == 0 && clause->head[1].variable == 1;
}

static gboolean
is_symmetry (const PsiCompiledClause *clause, const PsiRuleRelation *relation)
{
  return has_plain_head (clause, 1) && relates (&clause->body[0], relation, 1, 0);
}

static gboolean
is_transitivity (const PsiCompiledClause *clause, const PsiRuleRelation *relation)
{
  if (!has_plain_head (clause, 2))
    return FALSE;
  for (guint i = 0; i < 2; i++)
    if (relates (&clause->body[i], relation, 0, 2) &&
        relates (&clause->body[1 - i], relation, 2, 1))
      return TRUE;
  return FALSE;
}

/* Removes the clauses of a kind, and returns the first. */
static PsiCompiledClause *
extract (PsiRuleRelation *relation,
         gboolean (*is_of_kind) (const PsiCompiledClause *, const PsiRuleRelation *))
{
  PsiCompiledClause *first = NULL;

  for (guint i = relation->clauses->len; i-- > 0;)
    if (is_of_kind (relation->clauses->pdata[i], relation))
      first = g_ptr_array_steal_index (relation->clauses, i);
  return first;
}

static void
add_extension (PsiProgram *program, PsiRuleRelation *closure, const PsiCompiledClause *transitivity,
               PsiClauseShape shape)
{
  PsiCompiledClause *clause = psi_arena_copy (&program->arena, transitivity, sizeof *clause);
  guint first_half = relates (&transitivity->body[0], closure, 0, 2) ? 0 : 1;
  guint path = shape == PSI_CLAUSE_FORWARD ? first_half : 1 - first_half;

  clause->shape = shape;
  clause->body = psi_arena_new (&program->arena, PsiLiteral, 2);
  clause->body[0] = transitivity->body[path];
  clause->body[1] = transitivity->body[1 - path];
  clause->body[1].relation = closure->step;
  g_ptr_array_add (closure->clauses, clause);
}

/* Any proof can be rearranged so that symmetry is applied below transitivity, and transitivity to
 * one step at a time. So the model stays the same. */
static void
linearise (PsiProgram *program, PsiRuleRelation *relation)
{
  PsiCompiledClause *transitivity = extract (relation, is_transitivity);
  if (transitivity == NULL)
    return;

  PsiCompiledClause *symmetry = extract (relation, is_symmetry);
  if (symmetry != NULL) {
    symmetry->body[0].relation = push_down (program, relation);
    g_ptr_array_add (relation->clauses, symmetry);
  }
  relation->step = push_down (program, relation);
  add_extension (program, relation, transitivity, PSI_CLAUSE_FORWARD);
  add_extension (program, relation, transitivity, PSI_CLAUSE_BACKWARD);
}

static void
add_predicate (PsiProgram *program, const PsiPredicate *predicate)
{
  if (!predicate->assertable && !predicate->derived)
    return;

  PsiRuleRelation *relation = add_relation (program, predicate->symbol);
  g_hash_table_insert (program->by_symbol, psi_unconst (predicate->symbol), relation);
  if (predicate->assertable)
    (predicate->derived ? push_down (program, relation) : relation)->stored = TRUE;
}

static void
find_problems (const PsiCompiledClause *clause, const PsiRuleRelation *head, guint index,
               GArray *problems)
{
  for (guint i = 0; i < clause->n_literals; i++) {
    const PsiLiteral *literal = &clause->body[i];
    const PsiCondition *written = clause->source->body->items[i];
    PsiRulesProblem problem = { PSI_RULES_UNDEFINED, index, i };

    if (literal->relation == NULL) {
      if (!psi_atom_is_built_in (literal->negated ? written->items[0] : written))
        g_array_append_val (problems, problem);
    } else if (literal->negated && literal->relation->component == head->component) {
      problem.kind = PSI_RULES_NEGATIVE_CYCLE;
      g_array_append_val (problems, problem);
    }
  }
}

static void
choose_ground_modes (PsiProgram *program)
{
  g_autofree guint8 *all = g_malloc (program->max_arity + 1);

  memset (all, TRUE, program->max_arity + 1);
  for (guint i = 0; i < program->relations->len; i++) {
    PsiRuleRelation *relation = program->relations->pdata[i];
    const guint8 source_only[] = { TRUE, FALSE };

    relation->ground =
        psi_program_mode (program, relation, relation->step != NULL ? source_only : all);
  }
}

PsiProgram *
psi_program_new (PsiStore *store, const GArray *predicates, const GArray *clauses, GArray *problems)
{
  PsiProgram *program = g_new0 (PsiProgram, 1);
  g_autoptr (GPtrArray) compiled = g_ptr_array_new ();
  g_autoptr (GPtrArray) heads = g_ptr_array_new ();
  guint earlier_problems = problems->len;

  g_mutex_init (&program->lock);
  program->relations = g_ptr_array_new ();
  program->by_symbol = g_hash_table_new (psi_spelling_hash, psi_spelling_equal);
  program->flat = TRUE;
  for (guint i = 0; i < predicates->len; i++)
    add_predicate (program, &g_array_index (predicates, PsiPredicate, i));
  for (guint i = 0; i < clauses->len; i++) {
    const PsiClause *source = &g_array_index (clauses, PsiClause, i);
    PsiRuleRelation *head = g_hash_table_lookup (program->by_symbol, source->head->symbol);

    g_ptr_array_add (heads, head);
    g_ptr_array_add (compiled, compile_clause (program, store, source));
    g_ptr_array_add (head->clauses, compiled->pdata[i]);
  }

  psi_program_stratify (program);
  for (guint i = 0; i < clauses->len; i++)
    find_problems (compiled->pdata[i], heads->pdata[i], i, problems);
  if (problems->len > earlier_problems) {
    psi_program_free (program);
    return NULL;
  }

  for (guint i = program->relations->len; i-- > 0;) {
    PsiRuleRelation *relation = program->relations->pdata[i];

    if (relation->symbol->arity == 2)
      linearise (program, relation);
  }
  psi_program_stratify (program);
  choose_ground_modes (program);
  return program;
}

void
psi_program_free (PsiProgram *program)
{
  for (guint i = 0; i < program->relations->len; i++)
    g_ptr_array_unref (((PsiRuleRelation *) program->relations->pdata[i])->clauses);
  g_ptr_array_unref (program->relations);
  g_hash_table_unref (program->by_symbol);
  psi_table_clear (&program->modes);
  psi_arena_clear (&program->arena);
  g_mutex_clear (&program->lock);
  g_free (program);
}
