#include "equiv/statics.h"

#include "semantics/ranges.h"

PsiTruth
psi_statics_entails (PsiBoard *board, const PsiAssertion *env, PsiStateId state,
                     const PsiCondition *condition)
{
  const PsiAssertion *whole =
      psi_assertion_compose (board->store, env, psi_board_frame (board, state).assertion);

  return psi_calculus_entails (board->context.calculus, whole, condition, board->budget);
}

gboolean
psi_statics_same_frame (PsiBoard *board, PsiStateId first, PsiStateId second)
{
  return psi_board_frame (board, first).assertion == psi_board_frame (board, second).assertion;
}

static guint
condition_arity (const PsiCalculus *calculus)
{
  guint arity = 0;

  for (guint i = 0; i < calculus->predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (calculus->predicates, PsiPredicate, i);

    if (predicate->testable || predicate->negatable)
      arity = MAX (arity, predicate->symbol->arity);
  }
  return arity;
}

static void
add_free_names (PsiStore *store, const PsiFrame *frame, GPtrArray *names)
{
  const PsiList *all = psi_term_names (store, frame->assertion);

  for (guint i = 0; i < all->n; i++) {
    if (psi_list_index (frame->binders, all->items[i]) < 0)
      g_ptr_array_add (names, psi_unconst (all->items[i]));
  }
}

/* The terms that conditions are made of. New names come last, so that evidence avoids them. */
static const PsiList *
condition_terms (PsiReferee *referee, const PsiAssertion *env, const PsiFrame frames[2])
{
  PsiStore *store = referee->store;
  PsiContext context = referee->board->context;
  g_autoptr (GHashTable) subterms = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  const PsiList *known;
  const PsiList *terms;

  psi_terms_append (names, psi_term_names (store, env));
  psi_term_collect_subterms (env, subterms);
  psi_term_collect_subterms (referee->calculus->rule_terms, subterms);
  psi_term_collect_subterms (context.constants, subterms);
  for (guint i = 0; i < 2; i++) {
    add_free_names (store, &frames[i], names);
    psi_term_collect_subterms (frames[i].assertion, subterms);
  }
  psi_terms_sort_unique (names);
  known = psi_list_from_array (store, names);
  terms = psi_survey_known_terms (store, subterms, known);
  if (context.depth > 0) {
    context.env = env;
    terms = psi_range_subjects (&context, known, terms, psi_assertion_unit (store),
                                referee->board->budget);
    if (terms == NULL)
      return NULL;
  }
  return psi_list_concat (store, terms,
                          psi_survey_new_names (store, terms, condition_arity (referee->calculus)));
}

/* off(x) shows that a tag is switched off, but only a link from the tag shows that it is not. That
 * matters to static implication, which is one way. */
static gboolean
add_tagged_links (PsiReferee *referee, const PsiList *terms, GPtrArray *links)
{
  PsiStore *store = referee->store;
  const PsiSymbol *at = psi_symbol (store, PSI_SYMBOL_FUNCTION, "@", 2);
  guint n_untagged = links->len;

  for (guint i = 0; i < terms->n; i++) {
    if (!psi_budget_spend (referee->board->budget, 20 * (guint64) n_untagged))
      return FALSE;
    for (guint j = 0; j < n_untagged && terms->items[i]->kind == PSI_TERM_NAME; j++) {
      const PsiCondition *link = g_ptr_array_index (links, j);
      const PsiTerm *from =
          psi_apply (store, at, (const PsiTerm *[]){ link->items[0], terms->items[i] });

      g_ptr_array_add (links, psi_unconst (psi_condition_link (store, from, link->items[1])));
    }
  }
  return TRUE;
}

static gboolean
compare_predicate (PsiReferee *referee, const PsiPredicate *predicate, const PsiList *terms,
                   const PsiAssertion *const wholes[2], GPtrArray *const lacking[2])
{
  PsiBudget *budget = referee->board->budget;
  g_autoptr (GPtrArray) atoms = g_ptr_array_new ();

  if (!psi_survey_atoms (referee->store, predicate->symbol, terms, atoms, budget))
    return FALSE;
  if (referee->full_weak && referee->calculus->base != NULL &&
      g_str_equal (predicate->symbol->text, "->") && !add_tagged_links (referee, terms, atoms))
    return FALSE;
  for (guint i = 0; i < atoms->len; i++) {
    const PsiCondition *atom = g_ptr_array_index (atoms, i);
    PsiTruth first = psi_calculus_entails (referee->calculus, wholes[0], atom, budget);
    PsiTruth second = psi_calculus_entails (referee->calculus, wholes[1], atom, budget);

    if (first == PSI_UNKNOWN || second == PSI_UNKNOWN)
      return FALSE;
    if (first != second && predicate->testable)
      g_ptr_array_add (lacking[second == PSI_YES], psi_unconst (atom));
    if (first != second && predicate->negatable)
      g_ptr_array_add (lacking[first == PSI_YES],
                       psi_unconst (psi_condition_not (referee->store, atom)));
  }
  return TRUE;
}

static gpointer
cache_key (PsiStore *store, const PsiAssertion *env, const PsiFrame *from, const PsiFrame *to)
{
  return psi_unconst (
      psi_list (store, (const PsiTerm *[]){ env, from->assertion, to->assertion }, 3));
}

/* One pass answers both directions. */
static gboolean
compare_frames (PsiReferee *referee, const PsiAssertion *env, const PsiFrame frames[2])
{
  PsiStore *store = referee->store;
  const GArray *predicates = referee->calculus->predicates;
  const PsiList *terms = condition_terms (referee, env, frames);
  const PsiAssertion *wholes[2] = { psi_assertion_compose (store, env, frames[0].assertion),
                                    psi_assertion_compose (store, env, frames[1].assertion) };
  g_autoptr (GPtrArray) forwards = g_ptr_array_new ();
  g_autoptr (GPtrArray) backwards = g_ptr_array_new ();
  GPtrArray *lacking[2] = { forwards, backwards };

  if (terms == NULL)
    return FALSE;
  for (guint i = 0; i < predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (predicates, PsiPredicate, i);

    if ((predicate->testable || predicate->negatable) &&
        !compare_predicate (referee, predicate, terms, wholes, lacking))
      return FALSE;
  }
  for (guint i = 0; i < 2; i++)
    g_hash_table_insert (referee->lacking, cache_key (store, env, &frames[i], &frames[!i]),
                         psi_unconst (psi_list_from_array (store, lacking[i])));
  return TRUE;
}

const PsiList *
psi_statics_lacking (PsiReferee *referee, const PsiAssertion *env, PsiStateId from, PsiStateId to)
{
  if (referee->fact_arity < 0 || psi_statics_same_frame (referee->board, from, to))
    return psi_list_empty (referee->store);

  PsiFrame frames[2] = { psi_board_frame (referee->board, from),
                         psi_board_frame (referee->board, to) };
  gpointer key = cache_key (referee->store, env, &frames[0], &frames[1]);

  if (!g_hash_table_contains (referee->lacking, key) && !compare_frames (referee, env, frames))
    return NULL;
  return g_hash_table_lookup (referee->lacking, key);
}
