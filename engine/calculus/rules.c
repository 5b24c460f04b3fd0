#include "calculus/resolver.h"
#include "term/print.h"

#define N_SHELVES 64
#define MAX_SHELVED_BYTES (64U << 20)
/* Fewer candidates than this are asked about one by one, so that the memo can answer. */
#define MANY_CANDIDATES 6

/* What has been worked out in one environment. A thread takes it off its shelf while it works, so
 * a long question holds up no other thread. */
typedef struct {
  PsiWorld world;
  PsiResolver solvers[2]; /* for two domains, the one last used first */
  gsize bytes;
} Workings;

typedef struct {
  PsiCalculus calculus;
  GArray *clauses;
  PsiProgram *program;
  PsiMode *link_modes[2]; /* by direction; NULL if nothing is ever connected */

  GMutex lock;
  Workings *shelves[N_SHELVES];
  gsize shelved_bytes;
} Rules;

static void
workings_free (Workings *workings)
{
  psi_resolver_reset (&workings->solvers[0]);
  psi_resolver_reset (&workings->solvers[1]);
  psi_world_clear (&workings->world);
  g_free (workings);
}

/* With the lock held. */
static Workings *
unshelve (Rules *rules, guint shelf)
{
  if (rules->shelves[shelf] != NULL)
    rules->shelved_bytes -= rules->shelves[shelf]->bytes;
  return g_steal_pointer (&rules->shelves[shelf]);
}

static void
empty_shelf (Rules *rules, guint shelf)
{
  if (rules->shelves[shelf] != NULL)
    workings_free (unshelve (rules, shelf));
}

static Workings *
take_workings (Rules *rules, const PsiAssertion *env)
{
  guint shelf = env->sorted->hash % N_SHELVES;
  Workings *workings = NULL;

  g_mutex_lock (&rules->lock);
  if (rules->shelves[shelf] != NULL && rules->shelves[shelf]->world.env == env->sorted)
    workings = unshelve (rules, shelf);
  g_mutex_unlock (&rules->lock);
  if (workings != NULL)
    return workings;

  workings = g_new (Workings, 1);
  psi_world_init (&workings->world, env, rules->calculus.rule_terms);
  for (guint i = 0; i < 2; i++)
    psi_resolver_init (&workings->solvers[i], rules->calculus.store, rules->program,
                       &workings->world);
  return workings;
}

static void
shelve_workings (Rules *rules, Workings *workings)
{
  guint shelf = workings->world.env->hash % N_SHELVES;
  PsiResolver *used = &workings->solvers[0];

  if (used->stopped || psi_resolver_bytes (used) > MAX_SHELVED_BYTES)
    psi_resolver_reset (used);
  workings->bytes = psi_world_bytes (&workings->world) + psi_resolver_bytes (used) +
                    psi_resolver_bytes (&workings->solvers[1]);

  g_mutex_lock (&rules->lock);
  empty_shelf (rules, shelf);
  for (guint i = 0; i < N_SHELVES && rules->shelved_bytes + workings->bytes > MAX_SHELVED_BYTES;
       i++)
    empty_shelf (rules, i);
  rules->shelves[shelf] = workings;
  rules->shelved_bytes += workings->bytes;
  g_mutex_unlock (&rules->lock);
}

static PsiResolver *
solver_for (Workings *workings, const PsiTerm *question, PsiBudget *budget)
{
  PsiResolver *resolver = &workings->solvers[0];

  if (!psi_resolver_suits (resolver, question)) {
    PsiResolver other = workings->solvers[1];

    workings->solvers[1] = *resolver;
    *resolver = other;
    if (!psi_resolver_suits (resolver, question))
      psi_resolver_reset (resolver);
  }
  psi_resolver_begin (resolver, question, budget);
  /* Indexing a new environment is work too. */
  psi_resolver_spend (resolver,
                      workings->world.indexed->len == 0 ? 10 + workings->world.env->n : 10);
  return resolver;
}

static PsiTruth
rules_entails (PsiCalculus *calculus, const PsiAssertion *env, const PsiCondition *condition,
               PsiBudget *budget)
{
  Rules *rules = (Rules *) calculus;
  Workings *workings = take_workings (rules, env);
  PsiTruth truth = psi_resolver_holds (solver_for (workings, condition, budget), condition);

  shelve_workings (rules, workings);
  return truth;
}

/* A resolver of its own, so that a proof does not depend on what was asked before. */
static PsiProof *
rules_prove (PsiCalculus *calculus, const PsiAssertion *env, const PsiCondition *condition,
             PsiBudget *budget)
{
  Rules *rules = (Rules *) calculus;
  Workings *workings = take_workings (rules, env);
  PsiResolver resolver;

  psi_resolver_init (&resolver, calculus->store, rules->program, &workings->world);
  resolver.keeps_reasons = TRUE;
  psi_resolver_begin (&resolver, condition, budget);

  PsiProof *proof = psi_resolver_prove (&resolver, condition);
  psi_resolver_reset (&resolver);
  shelve_workings (rules, workings);
  return proof;
}

/* Settles with one open goal the candidates that add nothing to the subject's domain, or all of
 * them if the domain played no part. The others are left unknown. */
static gboolean
settle_candidates (Rules *rules, const PsiAssertion *env, const PsiTerm *subject, PsiMode *mode,
                   const PsiList *candidates, PsiTruth *truths, PsiBudget *budget)
{
  Workings *workings = take_workings (rules, env);
  PsiResolver *resolver = solver_for (workings, subject, budget);
  const PsiAnswers *answers = psi_resolver_answers (resolver, mode, &subject);
  gboolean finished = !resolver->stopped;

  for (guint i = 0; finished && i < candidates->n; i++) {
    if (resolver->outsiders != NULL && !psi_resolver_in_domain (resolver, candidates->items[i]))
      truths[i] = PSI_UNKNOWN;
    else if (answers != NULL && psi_answers_contain (answers, &candidates->items[i]))
      truths[i] = PSI_YES;
    else
      truths[i] = PSI_NO;
  }
  shelve_workings (rules, workings);
  return finished && psi_budget_spend (budget, candidates->n);
}

static gboolean
rules_linked (PsiCalculus *calculus, const PsiAssertion *env, const PsiTerm *subject,
              PsiLinkDirection direction, const PsiList *candidates, GPtrArray *linked,
              PsiBudget *budget)
{
  Rules *rules = (Rules *) calculus;

  if (rules->link_modes[direction] == NULL)
    return TRUE;
  /* Left open, a head such as pair(X,Y) would build every pair of terms. */
  if (candidates->n < MANY_CANDIDATES || !rules->program->flat)
    return psi_calculus_linked_each (calculus, env, subject, direction, candidates, linked, budget);

  g_autofree PsiTruth *truths = g_new (PsiTruth, candidates->n);
  if (!settle_candidates (rules, env, subject, rules->link_modes[direction], candidates, truths,
                          budget))
    return FALSE;

  /* By equivariance, all names outside the domain fare alike. */
  PsiTruth for_other_names = PSI_UNKNOWN;
  for (guint i = 0; i < candidates->n; i++) {
    const PsiTerm *candidate = candidates->items[i];

    if (truths[i] == PSI_UNKNOWN && candidate->kind == PSI_TERM_NAME)
      truths[i] = for_other_names;
    if (truths[i] == PSI_UNKNOWN) {
      truths[i] = psi_calculus_entails (
          calculus, env, psi_condition_directed (calculus->store, subject, direction, candidate),
          budget);
      if (candidate->kind == PSI_TERM_NAME)
        for_other_names = truths[i];
    }
    if (truths[i] == PSI_UNKNOWN)
      return FALSE;
    if (truths[i] == PSI_YES)
      g_ptr_array_add (linked, psi_unconst (candidate));
  }
  return TRUE;
}

static void
rules_finalize (PsiCalculus *calculus)
{
  Rules *rules = (Rules *) calculus;

  for (guint i = 0; i < N_SHELVES; i++)
    empty_shelf (rules, i);
  g_clear_pointer (&rules->program, psi_program_free);
  g_array_unref (rules->clauses);
  g_mutex_clear (&rules->lock);
}

static const PsiCalculusClass rules_class = {
  rules_entails,
  rules_prove,
  rules_linked,
  rules_finalize,
};

/* positions maps each symbol to its index plus one. */
static PsiPredicate *
ensure_predicate (GArray *predicates, GHashTable *positions, const PsiSymbol *symbol)
{
  guint position = GPOINTER_TO_UINT (g_hash_table_lookup (positions, symbol));

  if (position == 0) {
    PsiPredicate predicate = { symbol };

    position = g_array_append_val (predicates, predicate)->len;
    g_hash_table_insert (positions, psi_unconst (symbol), GUINT_TO_POINTER (position));
  }
  return &g_array_index (predicates, PsiPredicate, position - 1);
}

static void
declare_predicates (Rules *rules, const GArray *declared)
{
  g_autoptr (GHashTable) positions = g_hash_table_new (psi_spelling_hash, psi_spelling_equal);
  GArray *predicates = g_array_set_size (rules->calculus.predicates, 0);

  for (guint i = 0; i < declared->len; i++) {
    const PsiPredicate *given = &g_array_index (declared, PsiPredicate, i);
    PsiPredicate *predicate = ensure_predicate (predicates, positions, given->symbol);

    predicate->assertable |= given->assertable;
    predicate->testable |= given->testable;
    predicate->negatable |= given->negatable;
  }
  ensure_predicate (predicates, positions, rules->calculus.link)->testable = TRUE;
  for (guint i = 0; i < rules->clauses->len; i++) {
    const PsiClause *clause = &g_array_index (rules->clauses, PsiClause, i);

    ensure_predicate (predicates, positions, clause->head->symbol)->derived = TRUE;
  }
}

static gboolean
has_variables (gpointer term, gpointer value, gpointer data)
{
  const PsiNameSet *names = ((const PsiTerm *) term)->names;

  return names == NULL || names->n > 0;
}

static const PsiList *
ground_terms (PsiStore *store, const GArray *clauses)
{
  g_autoptr (GHashTable) terms = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < clauses->len; i++) {
    psi_term_collect_subterms (g_array_index (clauses, PsiClause, i).head, terms);
    psi_term_collect_subterms (g_array_index (clauses, PsiClause, i).body, terms);
  }
  g_hash_table_foreach_remove (terms, has_variables, NULL);
  return psi_list_from_set (store, terms);
}

static gboolean
is_monotonic (const Rules *rules)
{
  for (guint i = 0; i < rules->calculus.predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (rules->calculus.predicates, PsiPredicate, i);

    if (predicate->negatable || predicate->symbol->kind == PSI_SYMBOL_TOGGLE)
      return FALSE;
  }
  for (guint i = 0; i < rules->clauses->len; i++) {
    const PsiList *body = g_array_index (rules->clauses, PsiClause, i).body;

    for (guint k = 0; k < body->n; k++)
      if (psi_condition_negated (body->items[k]) != NULL)
        return FALSE;
  }
  return TRUE;
}

/* Its only clauses are X -> X. */
static gboolean
is_equality (const PsiRuleRelation *link)
{
  for (guint i = 0; i < link->clauses->len; i++) {
    const PsiCompiledClause *clause = link->clauses->pdata[i];

    if (clause->n_literals > 0 || clause->head[0].variable != 0 || clause->head[1].variable != 0)
      return FALSE;
  }
  return !link->stored;
}

PsiCalculus *
psi_rules_new (PsiStore *store, const char *name, const GArray *functions, const GArray *predicates,
               const GArray *clauses, GArray *problems)
{
  Rules *rules = psi_calculus_new (&rules_class, sizeof (Rules), store, name);
  g_autoptr (PsiCalculus) calculus = &rules->calculus;

  g_mutex_init (&rules->lock);
  rules->clauses = g_array_new (FALSE, FALSE, sizeof (PsiClause));
  g_array_append_vals (rules->clauses, clauses->data, clauses->len);
  g_array_append_vals (calculus->functions, functions->data, functions->len);
  declare_predicates (rules, predicates);
  rules->program = psi_program_new (store, calculus->predicates, rules->clauses, problems);
  if (rules->program == NULL)
    return NULL;

  const PsiRuleRelation *link = g_hash_table_lookup (rules->program->by_symbol, calculus->link);
  if (link != NULL) {
    rules->link_modes[PSI_LINK_FROM] = psi_program_mode (rules->program, link, (guint8[]){ 1, 0 });
    rules->link_modes[PSI_LINK_TO] = psi_program_mode (rules->program, link, (guint8[]){ 0, 1 });
    calculus->links_are_equality = is_equality (link);
  }
  calculus->rule_terms = ground_terms (store, clauses);
  calculus->monotonic = is_monotonic (rules);
  return g_steal_pointer (&calculus);
}

const GArray *
psi_rules_clauses (const PsiCalculus *calculus)
{
  return calculus->klass == &rules_class ? ((const Rules *) calculus)->clauses : NULL;
}

PsiProgram *
psi_rules_program (const PsiCalculus *calculus)
{
  return calculus->klass == &rules_class ? ((const Rules *) calculus)->program : NULL;
}

char *
psi_clause_to_string (const PsiClause *clause)
{
  GString *text = g_string_new (NULL);

  psi_term_print (text, clause->head, PSI_PRINT_ASCII);
  for (guint i = 0; i < clause->body->n; i++) {
    g_string_append (text, i == 0 ? " :- " : ", ");
    psi_term_print (text, clause->body->items[i], PSI_PRINT_ASCII);
  }
  g_string_append_c (text, '.');
  return g_string_free (text, FALSE);
}
