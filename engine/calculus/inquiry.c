#include "calculus/inquiry.h"

#include "calculus/choice.h"
#include "calculus/resolver.h"
#include "term/subst.h"

#define WORK_PER_LITERAL 30

struct PsiInquiry {
  PsiCalculus *calculus; /* the base of a choice calculus, unless the question is about tags */
  const PsiAssertion *env;
  const PsiList *also;
  const PsiList *scope; /* the question and also */
  PsiBudget *budget;
  GPtrArray *terms;
  GPtrArray *children;

  PsiProgram *program; /* without one, the rest is unused */
  PsiWorld world;
  PsiResolver resolver;
  PsiResolver prover;
};

gboolean
psi_calculus_has_rules (const PsiCalculus *calculus)
{
  return psi_rules_program (calculus->base != NULL ? calculus->base : calculus) != NULL;
}

static gboolean
concerns_tags (const PsiCondition *question)
{
  const PsiCondition *negated = psi_condition_negated (question);
  const PsiCondition *atom = negated != NULL ? negated : question;

  return (atom->n == 1 && psi_term_is (atom, "off")) || psi_choice_has_tags (atom);
}

PsiInquiry *
psi_inquiry_new (PsiCalculus *calculus, const PsiAssertion *env, const PsiCondition *question,
                 const PsiList *also, PsiBudget *budget)
{
  PsiStore *store = calculus->store;
  PsiInquiry *inquiry = g_new0 (PsiInquiry, 1);
  gboolean in_base = calculus->base != NULL && !concerns_tags (question);

  inquiry->calculus = in_base ? calculus->base : calculus;
  inquiry->env = in_base ? psi_choice_base_env (calculus, env) : env;
  inquiry->also = also != NULL ? also : psi_list_empty (store);
  inquiry->scope = psi_list_concat (store, psi_list_of (store, question), inquiry->also);
  inquiry->budget = budget;
  inquiry->children = g_ptr_array_new_with_free_func ((GDestroyNotify) psi_inquiry_free);
  inquiry->program = psi_rules_program (inquiry->calculus);

  psi_world_init (&inquiry->world, inquiry->env, calculus->rule_terms);
  psi_resolver_init (&inquiry->resolver, store, inquiry->program, &inquiry->world);
  psi_resolver_init (&inquiry->prover, store, inquiry->program, &inquiry->world);
  inquiry->prover.keeps_reasons = TRUE;
  if (inquiry->program != NULL) {
    psi_resolver_begin (&inquiry->resolver, inquiry->scope, budget);
    psi_resolver_begin (&inquiry->prover, inquiry->scope, budget);
  }
  psi_budget_spend (budget, 100 + 10 * env->n);
  return inquiry;
}

void
psi_inquiry_free (PsiInquiry *inquiry)
{
  psi_resolver_reset (&inquiry->resolver);
  psi_resolver_reset (&inquiry->prover);
  psi_world_clear (&inquiry->world);
  g_clear_pointer (&inquiry->terms, g_ptr_array_unref);
  g_ptr_array_unref (inquiry->children);
  g_free (inquiry);
}

PsiInquiry *
psi_inquiry_about (PsiInquiry *inquiry, const PsiCondition *literal)
{
  if (inquiry->program != NULL)
    return inquiry;

  PsiInquiry *child =
      psi_inquiry_new (inquiry->calculus, inquiry->env, literal, inquiry->also, inquiry->budget);
  g_ptr_array_add (inquiry->children, child);
  return child;
}

const GPtrArray *
psi_inquiry_terms (PsiInquiry *inquiry)
{
  if (inquiry->terms != NULL)
    return inquiry->terms;

  PsiStore *store = inquiry->calculus->store;
  g_autoptr (GHashTable) own = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) all = g_hash_table_new (NULL, NULL);
  psi_term_collect_subterms (inquiry->scope->items[0], own);
  psi_term_collect_subterms (inquiry->scope, all);
  psi_term_collect_subterms (inquiry->env, all);
  psi_term_collect_subterms (inquiry->calculus->rule_terms, all);

  const PsiList *sorted = psi_list_from_set (store, all);
  inquiry->terms = g_ptr_array_new ();
  psi_terms_append (inquiry->terms, psi_list_from_set (store, own));
  for (guint i = 0; i < sorted->n; i++)
    if (!g_hash_table_contains (own, sorted->items[i]))
      g_ptr_array_add (inquiry->terms, psi_unconst (sorted->items[i]));
  return inquiry->terms;
}

PsiTruth
psi_inquiry_holds (PsiInquiry *inquiry, const PsiCondition *literal)
{
  if (!psi_budget_spend (inquiry->budget, WORK_PER_LITERAL))
    return PSI_UNKNOWN;
  if (inquiry->program != NULL)
    return psi_resolver_holds (&inquiry->resolver, literal);
  return psi_calculus_entails (inquiry->calculus, inquiry->env, literal, inquiry->budget);
}

PsiProof *
psi_inquiry_prove (PsiInquiry *inquiry, const PsiCondition *literal)
{
  if (inquiry->program != NULL)
    return psi_resolver_prove (&inquiry->prover, literal);
  return psi_calculus_prove (inquiry->calculus, inquiry->env, literal, inquiry->budget);
}

const PsiTerm *
psi_inquiry_fact (PsiInquiry *inquiry, const PsiCondition *atom)
{
  const PsiPredicate *predicate =
      psi_calculus_predicate (inquiry->calculus, atom->text, (int) atom->n);

  if (predicate == NULL || !predicate->assertable || psi_choice_has_tags (atom))
    return NULL;
  return psi_apply (inquiry->calculus->store, predicate->symbol, atom->items);
}

static void
use_clear (gpointer data)
{
  PsiRuleUse *use = data;

  g_free (use->text);
  g_free (use->ready_after);
  g_hash_table_unref (use->values);
}

/* Takes text. */
static void
add_use (GArray *uses, char *text, PsiSpan span, const PsiList *variables, const PsiList *body)
{
  PsiRuleUse use = {
    text, span, variables, body, g_new0 (guint, body->n), g_hash_table_new (NULL, NULL),
  };

  for (guint i = 0; i < body->n; i++)
    for (guint k = 0; k < variables->n; k++)
      if (psi_term_has_name (body->items[i], variables->items[k]))
        use.ready_after[i] = k + 1;
  g_array_append_val (uses, use);
}

static void
add_clause_use (PsiInquiry *inquiry, GArray *uses, const PsiClause *clause,
                const PsiCondition *atom)
{
  PsiStore *store = inquiry->calculus->store;
  const PsiList *given = psi_term_names (store, clause->head);
  const PsiList *values = psi_term_match (store, psi_list (store, clause->head->items, atom->n),
                                          given, psi_list (store, atom->items, atom->n));

  for (guint i = 0; values != NULL && i < values->n; i++)
    if (!psi_resolver_in_domain (&inquiry->resolver, values->items[i]))
      values = NULL;
  if (values == NULL)
    return;

  const PsiList *names = psi_term_names (store, clause->body);
  g_autoptr (GPtrArray) open = g_ptr_array_new ();
  for (guint i = 0; i < names->n; i++)
    if (psi_list_index (given, names->items[i]) < 0)
      g_ptr_array_add (open, psi_unconst (names->items[i]));
  add_use (uses, psi_clause_to_string (clause), clause->span, psi_list_from_array (store, open),
           psi_term_subst (store, clause->body, given, values));
}

GArray *
psi_inquiry_rules (PsiInquiry *inquiry, const PsiCondition *atom)
{
  PsiStore *store = inquiry->calculus->store;
  GArray *uses = g_array_new (FALSE, FALSE, sizeof (PsiRuleUse));
  const GArray *clauses = psi_rules_clauses (inquiry->calculus);

  g_array_set_clear_func (uses, use_clear);
  for (guint i = 0; clauses != NULL && i < clauses->len; i++) {
    const PsiClause *clause = &g_array_index (clauses, PsiClause, i);

    if (psi_spelling_equal (clause->head->symbol, atom->symbol))
      add_clause_use (inquiry, uses, clause, atom);
    psi_budget_spend (inquiry->budget, WORK_PER_LITERAL);
  }
  if (inquiry->calculus->base != NULL) {
    g_autoptr (GPtrArray) body = g_ptr_array_new ();
    char *text = psi_choice_rule (inquiry->calculus, atom, body);

    if (text != NULL)
      add_use (uses, text, PSI_NO_SPAN, psi_list_empty (store), psi_list_from_array (store, body));
  }
  return uses;
}

const PsiCondition *
psi_inquiry_literal (PsiInquiry *inquiry, const PsiRuleUse *use, guint index)
{
  return psi_term_subst_table (inquiry->calculus->store, use->body->items[index], use->values);
}
