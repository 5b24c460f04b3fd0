#include "calculus/naive.h"

#include "term/subst.h"

typedef struct {
  PsiStore *store;
  const GArray *clauses;
  const PsiList *domain;
  GHashTable *atoms;
} Model;

static void
model_clear (Model *model)
{
  g_hash_table_unref (model->atoms);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Model, model_clear)

static gboolean
is_true (const Model *model, const PsiCondition *literal)
{
  if (psi_term_is (literal, "not"))
    return !is_true (model, literal->items[0]);
  if (psi_term_is (literal, "!="))
    return literal->items[0] != literal->items[1];
  return psi_term_is (literal, "true") || g_hash_table_contains (model->atoms, literal);
}

static const PsiList *
whole_rule (PsiStore *store, const PsiClause *clause)
{
  return psi_list_concat (store, psi_list_of (store, clause->head), clause->body);
}

/* Whether it added an atom. */
static gboolean
apply_instances (Model *model, const PsiList *rule, const PsiList *variables, guint n_set,
                 GHashTable *values)
{
  gboolean added = FALSE;

  if (n_set == variables->n) {
    for (guint i = 1; i < rule->n; i++)
      if (!is_true (model, psi_term_subst_table (model->store, rule->items[i], values)))
        return FALSE;
    return g_hash_table_add (
        model->atoms, psi_unconst (psi_term_subst_table (model->store, rule->items[0], values)));
  }
  for (guint i = 0; i < model->domain->n; i++) {
    g_hash_table_insert (values, psi_unconst (variables->items[n_set]),
                         psi_unconst (model->domain->items[i]));
    added |= apply_instances (model, rule, variables, n_set + 1, values);
  }
  return added;
}

static guint
stratum_of (GHashTable *strata, const PsiCondition *atom)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (strata, atom->symbol));
}

static GHashTable *
find_strata (const GArray *clauses)
{
  GHashTable *strata = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < clauses->len * clauses->len; i++) {
    const PsiClause *clause = &g_array_index (clauses, PsiClause, i % clauses->len);

    for (guint k = 0; k < clause->body->n; k++) {
      const PsiCondition *literal = clause->body->items[k];
      guint least = psi_term_is (literal, "not") ? stratum_of (strata, literal->items[0]) + 1
                                                 : stratum_of (strata, literal);

      if (least > stratum_of (strata, clause->head))
        g_hash_table_insert (strata, psi_unconst (clause->head->symbol), GUINT_TO_POINTER (least));
    }
  }
  return strata;
}

static const PsiList *
find_domain (PsiStore *store, const GArray *clauses, const PsiAssertion *env,
             const PsiCondition *condition)
{
  g_autoptr (GHashTable) in_rules = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) domain = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < clauses->len; i++)
    psi_term_collect_subterms (whole_rule (store, &g_array_index (clauses, PsiClause, i)),
                               in_rules);

  const PsiList *terms = psi_list_from_set (store, in_rules);
  for (guint i = 0; i < terms->n; i++)
    if (psi_term_names (store, terms->items[i])->n == 0)
      g_hash_table_add (domain, psi_unconst (terms->items[i]));
  psi_term_collect_subterms (env, domain);
  psi_term_collect_subterms (condition, domain);
  return psi_list_from_set (store, domain);
}

static Model
build_model (const PsiCalculus *calculus, const PsiAssertion *env, const PsiCondition *condition)
{
  PsiStore *store = calculus->store;
  const GArray *clauses = psi_rules_clauses (calculus);
  Model model = { store, clauses, find_domain (store, clauses, env, condition),
                  g_hash_table_new (NULL, NULL) };
  g_autoptr (GHashTable) strata = find_strata (clauses);
  g_autoptr (GHashTable) values = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < env->n; i++)
    g_hash_table_add (model.atoms, psi_unconst (env->items[i]));
  for (guint stratum = 0; stratum <= clauses->len;) {
    gboolean added = FALSE;

    for (guint i = 0; i < clauses->len; i++) {
      const PsiList *rule = whole_rule (store, &g_array_index (clauses, PsiClause, i));

      if (stratum_of (strata, rule->items[0]) == stratum)
        added |= apply_instances (&model, rule, psi_term_names (store, rule), 0, values);
    }
    stratum += !added;
  }
  return model;
}

gboolean
naive_entails (const PsiCalculus *calculus, const PsiAssertion *env, const PsiCondition *condition)
{
  g_auto (Model) model = build_model (calculus, env, condition);

  return is_true (&model, condition);
}

static gboolean
is_instance (const Model *model, const PsiClause *clause, const PsiProof *proof)
{
  g_autofree char *text = psi_clause_to_string (clause);
  g_autoptr (GPtrArray) atoms = g_ptr_array_new ();
  const PsiList *rule = whole_rule (model->store, clause);

  g_ptr_array_add (atoms, psi_unconst (proof->conclusion));
  for (guint i = 0; i < proof->n_premises; i++)
    g_ptr_array_add (atoms, psi_unconst (proof->premises[i]->conclusion));

  const PsiList *values = psi_term_match (model->store, rule, psi_term_names (model->store, rule),
                                          psi_list_from_array (model->store, atoms));
  for (guint i = 0; values != NULL && i < values->n; i++)
    if (psi_list_index (model->domain, values->items[i]) < 0)
      return FALSE;
  return values != NULL && g_str_equal (text, proof->rule);
}

static void
check_step (const Model *model, const PsiAssertion *env, const PsiProof *proof)
{
  static const char *const spellings[] = {
    [PSI_PROOF_TRUE] = "true", [PSI_PROOF_ABSENT] = "not", [PSI_PROOF_DIFFERENT] = "!="
  };
  gboolean has_rule = FALSE;

  g_assert_true (is_true (model, proof->conclusion));
  if (proof->kind == PSI_PROOF_FACT) {
    g_assert_cmpint (psi_list_index (env, proof->conclusion), >=, 0);
  } else if (proof->kind != PSI_PROOF_RULE) {
    g_assert_cmpstr (proof->conclusion->text, ==, spellings[proof->kind]);
  } else {
    for (guint i = 0; i < model->clauses->len; i++)
      has_rule |= is_instance (model, &g_array_index (model->clauses, PsiClause, i), proof);
    g_assert_true (has_rule);
  }
  for (guint i = 0; i < proof->n_premises; i++)
    check_step (model, env, proof->premises[i]);
}

void
naive_check_proof (const PsiCalculus *calculus, const PsiAssertion *env, const PsiProof *proof)
{
  g_auto (Model) model = build_model (calculus, env, proof->conclusion);

  check_step (&model, env, proof);
}
