#include "equiv/relevance.h"

#include "calculus/rules.h"
#include "equiv/statics.h"
#include "semantics/active.h"

static void
add_pair_goals (PsiStore *store, const PsiActive *active, const PsiOffer *output, GPtrArray *goals)
{
  for (guint i = 0; i < active->n_offers; i++) {
    const PsiOffer *input = &active->offers[i];
    const PsiList *guards = psi_list_concat (store, output->guards, input->guards);

    if (input->place->proc->kind == PSI_PROC_INPUT && guards->n > 0 &&
        psi_offers_in_parallel (output, input)) {
      const PsiCondition *link =
          psi_condition_link (store, output->place->proc->subject, input->place->proc->subject);

      g_ptr_array_add (goals,
                       psi_unconst (psi_list_concat (store, guards, psi_list_of (store, link))));
    }
  }
}

static void
read_demands (PsiReferee *referee, PsiStateId state, const PsiActive *active, PsiDemands *demands)
{
  PsiStore *store = referee->store;
  g_autoptr (GHashTable) subterms = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) guards = g_ptr_array_new ();
  g_autoptr (GPtrArray) goals = g_ptr_array_new ();

  psi_term_collect_subterms (active->frame.assertion, subterms);
  for (guint i = 0; i < active->n_offers; i++) {
    const PsiOffer *offer = &active->offers[i];
    const PsiProc *prefix = offer->place->proc;

    if (prefix->subject != NULL) {
      demands->links = TRUE;
      if (!referee->calculus->links_are_equality)
        psi_term_collect_subterms (prefix->subject, subterms);
    }
    psi_term_collect_subterms (offer->guards, subterms);
    psi_terms_append (guards, offer->guards);
    if (offer->guards->n > 0)
      g_ptr_array_add (goals, psi_unconst (offer->guards));
    if (prefix->kind == PSI_PROC_OUTPUT)
      add_pair_goals (store, active, offer, goals);
  }
  psi_terms_sort_unique (goals);
  demands->terms =
      psi_survey_known_terms (store, subterms, psi_board_names (referee->board, state));
  demands->frame = active->frame.assertion;
  demands->guards = psi_list_from_array (store, guards);
  demands->goals = psi_list_from_array (store, goals);
}

const PsiDemands *
psi_relevance_demands (PsiReferee *referee, PsiStateId state)
{
  PsiBoard *board = referee->board;
  PsiDemands *demands = g_hash_table_lookup (referee->demands, GUINT_TO_POINTER (state));
  g_autoptr (PsiActive) active = NULL;

  if (demands != NULL)
    return demands;
  active = psi_active_new (board->store, psi_board_process (board, state), board->context.env,
                           board->budget);
  if (active == NULL ||
      !psi_budget_spend (board->budget, 500 + 5 * (guint64) active->n_offers * active->n_offers))
    return NULL;
  demands = psi_arena_new (&board->arena, PsiDemands, 1);
  read_demands (referee, state, active, demands);
  g_hash_table_insert (referee->demands, GUINT_TO_POINTER (state), demands);
  return demands;
}

static const PsiSymbol *
predicate_of (const PsiCondition *literal)
{
  return (psi_term_is (literal, "not") ? literal->items[0] : literal)->symbol;
}

static void
add_predicates (GHashTable *symbols, const PsiList *literals)
{
  for (guint i = 0; i < literals->n; i++)
    g_hash_table_add (symbols, psi_unconst (predicate_of (literals->items[i])));
}

/* Adds what the symbols depend on through the rules or, upwards, what depends on them. */
static void
close_under_rules (const GArray *clauses, GHashTable *symbols, gboolean upwards)
{
  guint before;

  do {
    before = g_hash_table_size (symbols);
    for (guint i = 0; i < clauses->len; i++) {
      const PsiClause *clause = &g_array_index (clauses, PsiClause, i);

      if (!upwards && g_hash_table_contains (symbols, clause->head->symbol))
        add_predicates (symbols, clause->body);
      for (guint j = 0; upwards && j < clause->body->n; j++) {
        if (g_hash_table_contains (symbols, predicate_of (clause->body->items[j])))
          g_hash_table_add (symbols, psi_unconst (clause->head->symbol));
      }
    }
  } while (g_hash_table_size (symbols) != before);
}

/* Adds the kinds of condition on which frames that differ in these facts may disagree. */
static void
add_observers (const PsiCalculus *calculus, const PsiList *facts, GHashTable *asked)
{
  const GArray *clauses = psi_rules_clauses (calculus);
  g_autoptr (GHashTable) affected = g_hash_table_new (NULL, NULL);

  add_predicates (affected, facts);
  if (clauses != NULL)
    close_under_rules (clauses, affected, TRUE);
  for (guint i = 0; i < calculus->predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (calculus->predicates, PsiPredicate, i);

    if ((predicate->testable || predicate->negatable) &&
        g_hash_table_contains (affected, predicate->symbol))
      g_hash_table_add (asked, psi_unconst (predicate->symbol));
  }
}

static const PsiList *
unshared_facts (PsiBoard *board, const PsiSpot *spot)
{
  g_autoptr (GPtrArray) facts = g_ptr_array_new ();

  for (guint side = 0; side < 2; side++) {
    const PsiAssertion *own = psi_board_frame (board, spot->sides[side]).assertion;
    const PsiAssertion *other = psi_board_frame (board, spot->sides[!side]).assertion;

    for (guint i = 0; i < own->n; i++) {
      if (psi_list_index (other, own->items[i]) < 0)
        g_ptr_array_add (facts, psi_unconst (own->items[i]));
    }
  }
  return psi_list_from_array (board->store, facts);
}

gboolean
psi_relevance_facts (PsiReferee *referee, const PsiSpot *spot, GPtrArray *predicates,
                     gboolean *asks)
{
  const PsiCalculus *calculus = referee->calculus;
  const GArray *clauses = psi_rules_clauses (calculus);
  g_autoptr (GHashTable) asked = g_hash_table_new (NULL, NULL);
  /* The full weak clauses look past τ steps, so everything that may come counts. */
  const PsiList *facts =
      referee->full_weak ? referee->survey.facts : unshared_facts (referee->board, spot);
  gboolean links = referee->full_weak;

  if (referee->full_weak)
    add_predicates (asked, referee->survey.guards);
  for (guint side = 0; side < 2; side++) {
    const PsiDemands *demands = psi_relevance_demands (referee, spot->sides[side]);

    if (demands == NULL)
      return FALSE;
    add_predicates (asked, demands->guards);
    links |= demands->links;
  }
  if (links && !calculus->links_are_equality)
    g_hash_table_add (asked, psi_unconst (psi_calculus_predicate (calculus, "->", 2)->symbol));
  *asks = g_hash_table_size (asked) > 0 || facts->n > 0;
  add_observers (calculus, facts, asked);
  if (clauses != NULL)
    close_under_rules (clauses, asked, FALSE);

  for (guint i = 0; *asks && i < calculus->predicates->len; i++) {
    PsiPredicate *predicate = &g_array_index (calculus->predicates, PsiPredicate, i);

    if (predicate->assertable &&
        (clauses == NULL || g_hash_table_contains (asked, predicate->symbol)))
      g_ptr_array_add (predicates, predicate);
  }
  return TRUE;
}
