#include "connect/changes.h"
#include "connect/laws.h"
#include "connect/order.h"
#include "connect/situation.h"
#include "support/random.h"

static PsiNetwork *
network_of (const char *model_text, const char *process)
{
  g_autoptr (PsiSituation) situation = test_situation (model_text, process);

  return psi_network_new (situation, NULL);
}

static gboolean
holds (PsiCalculus *calculus, const PsiAssertion *env, const PsiCondition *condition)
{
  return psi_calculus_entails (calculus, env, condition, NULL) == PSI_YES;
}

static gboolean
is_linked (PsiCalculus *calculus, const PsiAssertion *env, const PsiTerm *from, const PsiTerm *to)
{
  return holds (calculus, env, psi_condition_link (calculus->store, from, to));
}

static gboolean
refutes (PsiCalculus *calculus, const PsiAssertion *env, PsiProperty property,
         const PsiTerm *const *t)
{
  if (property == PSI_REFLEXIVE)
    return !is_linked (calculus, env, t[0], t[0]);
  if (!is_linked (calculus, env, t[0], t[1]))
    return FALSE;
  if (property == PSI_SYMMETRIC)
    return !is_linked (calculus, env, t[1], t[0]);
  return is_linked (calculus, env, t[1], t[2]) && !is_linked (calculus, env, t[0], t[2]);
}

static void
check_properties (const PsiSituation *situation, const PsiList *terms, const PsiWitness *witnesses)
{
  PsiCalculus *calculus = situation->context.calculus;
  guint n = terms->n;

  for (PsiProperty property = 0; property < PSI_N_PROPERTIES; property++) {
    if (witnesses[property].terms[0] != NULL)
      g_assert_true (refutes (calculus, situation->whole, property, witnesses[property].terms));
    for (guint i = 0; witnesses[property].terms[0] == NULL && i < n * n * n; i++)
      g_assert_false (refutes (calculus, situation->whole, property,
                               (const PsiTerm *[]){ terms->items[i % n], terms->items[i / n % n],
                                                    terms->items[i / n / n] }));
  }
}

static gboolean
causes_suffice (const PsiSituation *situation, const PsiAssertion *before, const PsiCondition *link,
                const PsiLinkChange *change, guint spared)
{
  PsiStore *store = situation->context.store;
  const PsiAssertion *env =
      psi_assertion_flip (store, before, change->causes->items, change->causes->n);

  if (spared < change->causes->n)
    env = psi_assertion_flip (store, env, &change->causes->items[spared], 1);
  return holds (situation->context.calculus, env, link) == change->appeared;
}

static guint
check_changes (const PsiNetwork *network, const PsiAssertion *before)
{
  const PsiSituation *situation = network->situation;
  const PsiList *terms = network->links->terms;
  g_autoptr (GArray) changes = psi_network_changes (network, before, NULL);
  guint next = 0;

  for (guint i = 0; i < terms->n * terms->n; i++) {
    const PsiCondition *link = psi_condition_link (
        situation->context.store, terms->items[i / terms->n], terms->items[i % terms->n]);
    gboolean now = holds (situation->context.calculus, situation->whole, link);

    g_assert_cmpint (psi_links_get (network->links, i / terms->n, i % terms->n), ==, now);
    if (now == holds (situation->context.calculus, before, link))
      continue;

    g_assert_cmpuint (next, <, changes->len);
    const PsiLinkChange *change = &g_array_index (changes, PsiLinkChange, next++);
    g_assert_cmpuint (change->from * terms->n + change->to, ==, i);
    g_assert_cmpint (change->appeared, ==, now);
    for (guint spared = 0; spared <= change->causes->n; spared++)
      g_assert_cmpint (causes_suffice (situation, before, link, change, spared), ==,
                       spared == change->causes->n);
  }
  g_assert_cmpuint (next, ==, changes->len);
  return next;
}

static void
test_random_states (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  guint n_changes = 0;

  for (const char *const *name = test_random_calculi; *name != NULL; name++) {
    g_autoptr (PsiModel) model = test_random_model (*name);

    for (guint round = 0; round < test_rounds (40); round++) {
      const PsiAssertion *env = test_random_assertion (rand, model, 3);
      g_autoptr (PsiSituation) situation = test_situation_in (
          model, env, test_random_process (rand, model, 8, TEST_RANDOM_REPLICATION));
      g_autoptr (PsiNetwork) network = psi_network_new (situation, NULL);

      check_properties (situation, situation->names, network->over_names);
      check_properties (situation, network->links->terms, network->over_terms);
      n_changes += check_changes (network, test_random_assertion (rand, model, 4));
    }
  }
  g_assert_cmpuint (n_changes, >, 100);
}

static void
test_roles (void)
{
  g_autoptr (PsiNetwork) network = network_of (
      "calculus choice(pi)", "(new x,y)('a@x | b@y | (| off(y) |) | !(new z)'z<1>) | c");

  assert_prints (network->situation->names, "a,b,c,x,y");
  assert_prints (psi_network_terms_with_role (network, PSI_ROLE_SENDS), "z,a@x");
  assert_prints (psi_network_terms_with_role (network, PSI_ROLE_RECEIVES), "c,b@y");
  assert_prints (psi_network_terms_with_role (network, PSI_ROLE_PRIVATE), "x,y,z,a@x,b@y");
  assert_prints (psi_network_terms_with_role (network, PSI_ROLE_INNER), "z");
  assert_prints (psi_network_terms_with_role (network, PSI_ROLE_TAG), "x,y");
  assert_prints (psi_network_terms_with_role (network, PSI_ROLE_DISABLED), "y,b@y");
  g_assert_null (network->over_names[PSI_REFLEXIVE].terms[0]);
  g_assert_false (psi_network_is_classical (network));
}

static void
test_join (void)
{
  g_autoptr (PsiNetwork) network = network_of (
      "calculus preorder env (| a < z, b < y, y < z, z < c, a < w, b < w, d < a, b < e |)", NULL);
  const PsiModel *model = network->situation->model;
  PsiJoin join;

  g_assert_true (
      psi_network_join (network, test_term (model, "a"), test_term (model, "b"), &join, NULL));
  assert_prints (join.bounds, "w,z");
  assert_prints (join.arcs, "a < w, a < z, b < w, b < y, y < z");
  g_assert_true (
      psi_network_join (network, test_term (model, "a"), test_term (model, "e"), &join, NULL));
  g_assert_cmpuint (join.bounds->n, ==, 0);
}

static PsiLaws
search (PsiCalculus *calculus)
{
  PsiLaws laws = psi_laws_search (calculus, PSI_DEFAULT_LAW_NAMES, PSI_DEFAULT_LAW_FACTS,
                                  PSI_QUICK_LAW_WORK, NULL);

  g_assert_false (laws.cut_short);
  return laws;
}

static void
check_counterexample (PsiCalculus *calculus, PsiLaw law, const PsiLawResult *result)
{
  PsiStore *store = calculus->store;

  if (law >= PSI_LAW_REFLEXIVE) {
    g_assert_true (refutes (calculus, result->env, law - PSI_LAW_REFLEXIVE, result->witness.terms));
    return;
  }
  g_assert_false (holds (calculus, psi_assertion_compose (store, result->env, result->extension),
                         result->condition));
  g_assert_true (holds (calculus,
                        law == PSI_LAW_MONOTONIC
                            ? result->env
                            : psi_assertion_compose (store, result->other, result->extension),
                        result->condition));
}

static void
test_laws (void)
{
  /* Compositional, monotonic, reflexive, symmetric, transitive: unrefuted, proved or refuted. */
  static const char *const rows[][2] = {
    { "calculus pi", "ppppp" },
    { "calculus spi", "ppppp" },
    { "calculus ether", "upruu" },
    { "calculus fusion", "upuuu" },
    { "calculus preorder", "upuur" },
    { "calculus graph", "prrrr" },
    { "calculus choice(pi)", "prrur" },
    { "calculus separate(pi)", "prruu" },
    { "calculus choice(ether)", "urrur" },
    { "calculus g { assertion link/2, down/1. X -> Y :- link(X,Y), not down(X), not down(Y). }",
      "rrrrr" },
    { "calculus c { assertion p/0, q/0, r/0, s/0. X -> X :- p, q, r, s. }", "rpruu" },
    { "calculus c { toggle k/0. condition k/0. X -> X. }", "prppp" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (PsiModel) model = test_model (rows[i][0]);
    PsiLaws laws = search (model->calculus);
    char found[PSI_N_LAWS + 1] = { 0 };

    for (PsiLaw law = 0; law < PSI_N_LAWS; law++) {
      found[law] = "upr"[laws.results[law].status];
      if (laws.results[law].status == PSI_LAW_REFUTED)
        check_counterexample (model->calculus, law, &laws.results[law]);
    }
    g_test_message ("%s", rows[i][0]);
    g_assert_cmpstr (found, ==, rows[i][1]);
  }
}

static void
test_laws_cut_short (void)
{
  g_autoptr (PsiModel) model = test_model ("calculus preorder");
  g_autoptr (PsiModel) wide = test_model ("calculus c { assertion p/12. }");
  PsiLaws laws = psi_laws_search (model->calculus, 5, 6, PSI_WORK_PER_SECOND / 50, NULL);

  g_assert_true (laws.cut_short);
  g_assert_cmpint (laws.max_facts, <, 3);
  laws = psi_laws_search (wide->calculus, 3, 3, 0, NULL);
  g_assert_true (laws.cut_short);
  g_assert_cmpint (laws.max_facts, ==, -1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/network/random", test_random_states);
  g_test_add_func ("/network/roles", test_roles);
  g_test_add_func ("/network/join", test_join);
  g_test_add_func ("/laws/verdicts", test_laws);
  g_test_add_func ("/laws/cut-short", test_laws_cut_short);
  return g_test_run ();
}
