#include "equiv/extensions.h"

#include "equiv/relevance.h"

/* Larger extensions are tried while there are few in all; those of two facts even if many. */
#define FEW_EXTENSIONS 300
#define MANY_EXTENSIONS 4000
#define MOST_EXTENSIONS 1000000

typedef struct {
  const PsiList *assertions;
  guint size; /* G_MAXUINT if none is left out */
} Subsets;

gboolean
psi_extension_below (const PsiAssertion *smaller, const PsiAssertion *larger)
{
  for (guint i = 0; i < smaller->n; i++) {
    const PsiTerm *fact = smaller->items[i];

    if (fact->symbol->kind != PSI_SYMBOL_TOGGLE && psi_list_index (larger, fact) < 0)
      return FALSE;
  }
  return TRUE;
}

/* Whether the fact would add nothing to env, now or after other extensions. */
static gboolean
is_idle (PsiReferee *referee, const PsiAssertion *env, const PsiTerm *fact)
{
  const PsiPredicate *predicate;

  if (fact->symbol->kind == PSI_SYMBOL_TOGGLE)
    return FALSE;
  if (psi_list_index (env, fact) >= 0)
    return TRUE;
  predicate = psi_calculus_predicate (referee->calculus, fact->text, (int) fact->n);
  return referee->calculus->monotonic && predicate->testable && predicate->derived &&
         psi_calculus_entails (referee->calculus, env, fact, referee->board->budget) == PSI_YES;
}

static const PsiAssertion *
with_fact (PsiReferee *referee, const PsiAssertion *env, const PsiTerm *fact)
{
  return psi_referee_extend (referee, env, psi_assertion (referee->store, &fact, 1));
}

/* Without those that add nothing, or just what an earlier one does, as b = a after a = b. */
static GPtrArray *
useful_facts (PsiReferee *referee, const PsiAssertion *env, const PsiList *facts)
{
  GPtrArray *useful = g_ptr_array_new ();

  for (guint i = 0; i < facts->n && !psi_budget_stopped (referee->board->budget); i++) {
    const PsiTerm *fact = facts->items[i];
    gboolean repeats = is_idle (referee, env, fact);

    if (!repeats && fact->n == 2 && psi_term_compare (fact->items[0], fact->items[1]) > 0) {
      const PsiTerm *mirror = psi_apply (referee->store, fact->symbol,
                                         (const PsiTerm *[]){ fact->items[1], fact->items[0] });

      repeats = is_idle (referee, with_fact (referee, env, mirror), fact) &&
                is_idle (referee, with_fact (referee, env, fact), mirror);
    }
    if (!repeats)
      g_ptr_array_add (useful, psi_unconst (fact));
  }
  return useful;
}

static gboolean
may_grow_to (const PsiReferee *referee, guint size, guint64 count)
{
  return referee->fact_arity == 0 || size <= MAX (referee->options.facts, 1) ||
         count <= (size == 2 ? MANY_EXTENSIONS : FEW_EXTENSIONS);
}

/* Appends the set with each of the facts from first on added, and to nexts where those go on. */
static gboolean
grow_set (PsiReferee *referee, const PsiAssertion *env, const GPtrArray *facts, guint index,
          GPtrArray *sets, GArray *nexts)
{
  const PsiAssertion *set = g_ptr_array_index (sets, index);
  const PsiAssertion *extended = psi_referee_extend (referee, env, set);

  for (guint i = g_array_index (nexts, guint, index); i < facts->len; i++) {
    const PsiTerm *fact = g_ptr_array_index (facts, i);
    guint next = i + 1;

    if (!is_idle (referee, extended, fact)) {
      g_ptr_array_add (sets, psi_unconst (with_fact (referee, set, fact)));
      g_array_append_val (nexts, next);
    }
    if (!psi_budget_spend (referee->board->budget, 150))
      return FALSE;
  }
  if (sets->len > MOST_EXTENSIONS)
    psi_budget_stop (referee->board->budget, PSI_STOP_MEMORY);
  return !psi_budget_stopped (referee->board->budget);
}

static gboolean
list_subsets (PsiReferee *referee, const PsiAssertion *env, const PsiList *all, Subsets *subsets)
{
  g_autoptr (GPtrArray) facts = useful_facts (referee, env, all);
  g_autoptr (GPtrArray) sets = g_ptr_array_new ();
  g_autoptr (GArray) nexts = g_array_new (FALSE, TRUE, sizeof (guint));
  guint level = 0;

  g_ptr_array_add (sets, psi_unconst (psi_assertion_unit (referee->store)));
  g_array_set_size (nexts, 1);
  for (subsets->size = 0;; subsets->size++) {
    guint end = sets->len;
    guint64 count = end;

    for (guint i = level; i < end; i++)
      count += facts->len - g_array_index (nexts, guint, i);
    if (count == end)
      subsets->size = G_MAXUINT;
    if (count == end || !may_grow_to (referee, subsets->size + 1, count))
      break;
    for (; level < end; level++) {
      if (!grow_set (referee, env, facts, level, sets, nexts))
        return FALSE;
    }
  }
  subsets->assertions = psi_list_from_array (referee->store, sets);
  return !psi_budget_stopped (referee->board->budget);
}

static const Subsets *
subsets_of (PsiReferee *referee, const PsiAssertion *env, const GPtrArray *predicates,
            const PsiList *terms)
{
  g_autoptr (GPtrArray) atoms = g_ptr_array_new ();
  const PsiList *facts;
  const PsiList *key;
  Subsets subsets;

  for (guint i = 0; i < predicates->len; i++) {
    const PsiPredicate *predicate = g_ptr_array_index (predicates, i);

    if (!psi_survey_atoms (referee->store, predicate->symbol, terms, atoms, referee->board->budget))
      return NULL;
  }
  facts = psi_list_from_array (referee->store, atoms);
  key = psi_list (referee->store, (const PsiTerm *[]){ env, facts }, 2);
  if (!g_hash_table_contains (referee->extensions, key)) {
    if (!list_subsets (referee, env, facts, &subsets))
      return NULL;
    g_hash_table_insert (referee->extensions, psi_unconst (key),
                         psi_arena_copy (&referee->board->arena, &subsets, sizeof subsets));
  }
  return g_hash_table_lookup (referee->extensions, key);
}

/* An extension under which the goal holds, found one condition at a time; or NULL. */
static const PsiAssertion *
support_of (PsiReferee *referee, const PsiAssertion *whole, const PsiList *goal,
            const PsiList *candidates)
{
  const PsiAssertion *support = psi_assertion_unit (referee->store);

  for (guint n = 1; n <= goal->n && support != NULL; n++) {
    const PsiList *part = psi_list (referee->store, goal->items, n);
    const PsiAssertion *so_far = g_steal_pointer (&support);

    for (guint i = 0; i < candidates->n && support == NULL; i++) {
      const PsiAssertion *tried = psi_referee_extend (referee, so_far, candidates->items[i]);

      if (!psi_budget_spend (referee->board->budget, 100))
        return NULL;
      if (psi_calculus_entails_all (referee->calculus, psi_referee_extend (referee, whole, tried),
                                    part, referee->board->budget) == PSI_YES)
        support = tried;
    }
  }
  return support;
}

static int
by_size (gconstpointer first, gconstpointer second)
{
  const PsiAssertion *left = *(const PsiAssertion *const *) first;
  const PsiAssertion *right = *(const PsiAssertion *const *) second;

  return (left->n > right->n) - (left->n < right->n);
}

/* Guards may need more facts together than the subsets hold, and a link more on top of those. */
static const PsiList *
add_supports (PsiReferee *referee, const PsiSpot *spot, const PsiList *subsets)
{
  guint on_top = subsets->n <= FEW_EXTENSIONS ? 2 : 1;
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) all = g_ptr_array_new ();

  psi_terms_append (all, subsets);
  for (guint i = 0; i < subsets->n; i++)
    g_hash_table_add (seen, psi_unconst (subsets->items[i]));
  for (guint side = 0; side < 2; side++) {
    const PsiDemands *demands = psi_relevance_demands (referee, spot->sides[side]);
    const PsiAssertion *whole = psi_referee_extend (referee, spot->env, demands->frame);

    for (guint i = 0; i < demands->goals->n; i++) {
      const PsiAssertion *support = support_of (referee, whole, demands->goals->items[i], subsets);

      for (guint j = 0; support != NULL && j < subsets->n && subsets->items[j]->n <= on_top; j++) {
        gpointer extension = psi_unconst (psi_referee_extend (referee, support, subsets->items[j]));

        if (g_hash_table_add (seen, extension))
          g_ptr_array_add (all, extension);
      }
    }
  }
  g_ptr_array_sort (all, by_size);
  return psi_list_from_array (referee->store, all);
}

/* New names that only the environment still holds count against those that may be added, or a loop
 * could go on adding them for ever. */
static guint
count_new_names (PsiReferee *referee, const PsiSpot *spot, guint n_terms)
{
  const PsiList *names = psi_term_names (referee->store, spot->env);
  guint wanted = referee->options.names;
  guint room = wanted + 1;
  guint needed = MAX ((guint) referee->fact_arity, 2);

  for (guint i = 0; i < names->n && room > 0; i++) {
    const PsiName *name = names->items[i];

    if (name->serial > 0 &&
        psi_list_index (psi_board_names (referee->board, spot->sides[PSI_LEFT]), name) < 0 &&
        psi_list_index (psi_board_names (referee->board, spot->sides[PSI_RIGHT]), name) < 0)
      room--;
  }
  return MAX (MIN (wanted, room), needed - MIN (needed, n_terms));
}

static const PsiList *
argument_terms (PsiReferee *referee, const PsiSpot *spot, const PsiTerm *also,
                const PsiList **new_names)
{
  PsiStore *store = referee->store;
  const PsiList *known =
      psi_list_union (store, psi_referee_known (referee, spot), psi_term_names (store, also));
  g_autoptr (GHashTable) subterms = g_hash_table_new (NULL, NULL);
  const PsiList *terms;

  psi_term_collect_subterms (also, subterms);
  psi_term_collect_subterms (spot->env, subterms);
  psi_term_collect_subterms (referee->calculus->rule_terms, subterms);
  for (guint side = 0; side < 2; side++)
    psi_term_collect_subterms (psi_relevance_demands (referee, spot->sides[side])->terms, subterms);
  if (referee->full_weak) {
    psi_term_collect_subterms (known, subterms);
    psi_term_collect_subterms (referee->survey.guards, subterms);
  }
  terms = psi_survey_known_terms (store, subterms, known);
  *new_names = psi_survey_new_names (store, known, count_new_names (referee, spot, terms->n));
  return psi_list_concat (store, terms, *new_names);
}

gboolean
psi_extensions_list (PsiReferee *referee, const PsiSpot *spot, const PsiTerm *also,
                     PsiExtensions *extensions)
{
  PsiStore *store = referee->store;
  g_autoptr (GPtrArray) predicates = g_ptr_array_new ();
  const PsiList *terms = psi_list_empty (store);
  const Subsets *subsets;
  gboolean asks;

  *extensions = (PsiExtensions){ .new_names = terms };
  if (!psi_relevance_facts (referee, spot, predicates, &asks))
    return FALSE;
  if (referee->fact_arity > 0 && predicates->len > 0)
    terms = argument_terms (referee, spot, also, &extensions->new_names);
  subsets = subsets_of (referee, spot->env, predicates, terms);
  if (subsets == NULL)
    return FALSE;
  extensions->assertions = subsets->size == G_MAXUINT
                               ? subsets->assertions
                               : add_supports (referee, spot, subsets->assertions);
  if (referee->fact_arity > 0 && asks)
    extensions->bounds = (PsiBounds){ .kinds = PSI_BOUND_EXTENSIONS, .facts = subsets->size };
  return !psi_budget_stopped (referee->board->budget);
}
