#include "calculus/naive.h"
#include "calculus/random-rules.h"
#include "support/fixture.h"
#include "support/random.h"
#include "term/print.h"

#define CHAIN 1000

static void
assert_agrees (const PsiModel *model, const PsiAssertion *env, const PsiCondition *condition,
               gboolean claimed)
{
  if (claimed != naive_entails (model->calculus, env, condition))
    g_error ("%s\n%s should %sentail %s", model->source->text,
             psi_term_to_string (env, PSI_PRINT_ASCII), claimed ? "not " : "",
             psi_term_to_string (condition, PSI_PRINT_ASCII));
}

static gboolean
check_condition (const PsiModel *model, const PsiAssertion *env, const PsiCondition *condition)
{
  PsiTruth truth = psi_calculus_entails (model->calculus, env, condition, NULL);
  g_autoptr (PsiProof) proof = psi_calculus_prove (model->calculus, env, condition, NULL);

  g_assert_cmpint (truth, !=, PSI_UNKNOWN);
  assert_agrees (model, env, condition, truth == PSI_YES);
  g_assert_cmpint (proof != NULL, ==, truth == PSI_YES);
  if (proof != NULL) {
    g_assert_true (proof->conclusion == condition);
    naive_check_proof (model->calculus, env, proof);
  }
  return proof != NULL;
}

static void
check_linked (const PsiModel *model, const PsiAssertion *env, const PsiTerm *subject,
              PsiLinkDirection direction, const PsiList *candidates)
{
  g_autoptr (GPtrArray) linked = g_ptr_array_new ();
  guint next = 0;

  g_assert_true (
      psi_calculus_linked (model->calculus, env, subject, direction, candidates, linked, NULL));
  for (guint i = 0; i < candidates->n; i++) {
    gboolean listed = next < linked->len && linked->pdata[next] == candidates->items[i];

    assert_agrees (model, env,
                   psi_condition_directed (model->store, subject, direction, candidates->items[i]),
                   listed);
    next += listed;
  }
  g_assert_cmpuint (next, ==, linked->len);
}

/* Questions of differing domains follow each other in one environment, so stale tables would show.
 */
static void
test_random_rules (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  guint n_asked = 0;
  guint n_held = 0;

  for (guint round = 0; round < test_rounds (120); round++) {
    g_autoptr (PsiModel) model = random_rules_model (rand, FALSE);
    const PsiList *candidates = test_process (model, "'a<a, b, u, v, 1, f(a), f(u)>")->terms;
    const PsiAssertion *env = random_rules_env (rand, model, 6);

    for (guint i = 0; i < 8; i++, n_asked++) {
      const PsiCondition *atom = random_rules_atom (rand, model);

      n_held +=
          check_condition (model, env, i == 0 ? psi_condition_not (model->store, atom) : atom);
      if (i % 4 == 1)
        check_linked (model, env, random_rules_term (rand, model),
                      i == 1 ? PSI_LINK_FROM : PSI_LINK_TO, candidates);
    }
  }
  g_assert_cmpuint (n_held, >, n_asked / 6);
  g_assert_cmpuint (n_held, <, n_asked * 5 / 6);
}

static void
test_built_in (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  for (const char *const *name = test_random_calculi; *name != NULL; name++) {
    g_autoptr (PsiModel) model = test_random_model (*name);
    const PsiList *candidates = test_process (model, "'a<a, b, c, u, v, 1>")->terms;

    for (guint round = 0; model->calculus->base == NULL && round < test_rounds (60); round++) {
      const PsiAssertion *env = test_random_assertion (rand, model, 4);

      check_condition (model, env, test_random_condition (rand, model));
      check_linked (model, env, test_random_name (rand, model), round % 2, candidates);
    }
  }
}

static PsiTruth
entails (const PsiModel *model, const char *facts, const char *condition)
{
  return psi_calculus_entails (model->calculus, test_facts (model, facts),
                               test_condition (model, condition), NULL);
}

static void
test_domain (void)
{
  g_autoptr (PsiModel) model =
      test_model ("calculus c { function f/1. assertion m/1. condition other/1, big/1, any/1.\n"
                  "other(X) :- X != Y.  wrapped(f(X)) :- m(X).\n"
                  "big(X) :- wrapped(f(X)).  any(X) :- wrapped(Y). }");

  g_assert_cmpint (entails (model, "", "other(a)"), ==, PSI_NO);
  g_assert_cmpint (entails (model, "m(b)", "other(a)"), ==, PSI_YES);
  g_assert_cmpint (entails (model, "m(a)", "other(a)"), ==, PSI_NO);
  g_assert_cmpint (entails (model, "", "other(f(a))"), ==, PSI_YES);
  /* An atom may hold a term outside the domain, but no variable may. */
  g_assert_cmpint (entails (model, "m(a)", "big(a)"), ==, PSI_YES);
  g_assert_cmpint (entails (model, "m(a)", "any(a)"), ==, PSI_NO);
  g_assert_cmpint (entails (model, "m(a)", "any(f(a))"), ==, PSI_YES);
}

static void
test_traits (void)
{
  static const struct {
    const char *text;
    gboolean monotonic;
    gboolean links_are_equality;
  } rows[] = {
    { "calculus pi", TRUE, TRUE },
    { "calculus fusion", TRUE, FALSE },
    { "calculus graph", FALSE, FALSE },
    { "calculus choice(pi)", FALSE, FALSE },
    { "calculus c { toggle k/0. X -> X. }", FALSE, TRUE },
    { "calculus c { assertion k/0. condition not k/0. X -> X. }", FALSE, TRUE },
    { "calculus c { assertion ->/2. X -> X. }", TRUE, FALSE },
    { "calculus c { X -> Y. }", TRUE, FALSE },
    { "calculus c { }", TRUE, FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (PsiModel) model = test_model (rows[i].text);

    g_assert_cmpint (model->calculus->monotonic, ==, rows[i].monotonic);
    g_assert_cmpint (model->calculus->links_are_equality, ==, rows[i].links_are_equality);
  }
}

/* n0 R n1, n1 R n2, … */
static const PsiAssertion *
chain (const PsiModel *model, const char *relation, guint length, GPtrArray *names)
{
  const PsiSymbol *symbol = psi_calculus_predicate (model->calculus, relation, 2)->symbol;
  g_autofree const PsiTerm **facts = g_new (const PsiTerm *, length);

  for (guint i = 0; i <= length; i++)
    g_ptr_array_add (names, psi_unconst (psi_name_numbered (model->store, "n", i)));
  for (guint i = 0; i < length; i++)
    facts[i] = psi_apply (model->store, symbol, (const PsiTerm *const *) names->pdata + i);
  return psi_assertion (model->store, facts, length);
}

static guint
proof_depth (const PsiProof *proof)
{
  guint deepest = 0;

  for (guint i = 0; i < proof->n_premises; i++) {
    guint depth = proof_depth (proof->premises[i]);

    deepest = MAX (deepest, depth);
  }
  return deepest + 1;
}

/* Counted work, not time: a closure costs in proportion to its facts. */
static void
test_long_chain (gconstpointer data)
{
  const char *const *row = data;
  g_autoptr (PsiModel) model = test_model (row[0]);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  const PsiAssertion *env = chain (model, row[1], CHAIN, names);
  const PsiList *candidates = psi_list_from_array (model->store, names);

  for (guint i = 0; i < 6; i++) {
    g_autoptr (GPtrArray) linked = g_ptr_array_new ();
    PsiBudget budget = { .limit = 150 * CHAIN };

    g_assert_true (psi_calculus_linked (model->calculus, env, names->pdata[i / 2 * CHAIN / 2],
                                        i % 2, candidates, linked, &budget));
    g_assert_cmpuint (linked->len, ==, CHAIN + 1);
  }

  PsiBudget budget = { .limit = 400 * CHAIN };
  g_autoptr (PsiProof) proof = psi_calculus_prove (
      model->calculus, env, psi_condition_link (model->store, names->pdata[CHAIN], names->pdata[0]),
      &budget);
  g_assert_nonnull (proof);
  g_assert_cmpuint (proof_depth (proof), <, 16);
}

static void
test_deep_recursion (void)
{
  g_autoptr (PsiModel) model =
      test_model ("calculus c { assertion link/2. X -> X. X -> Z :- link(X,Y), Y -> Z. }");
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  const PsiAssertion *env = chain (model, "link", 50 * CHAIN, names);
  const PsiCondition *far =
      psi_condition_link (model->store, names->pdata[0], names->pdata[names->len - 1]);
  PsiBudget budget = { 0 };

  g_assert_cmpint (psi_calculus_entails (model->calculus, env, far, &budget), ==, PSI_YES);
  g_assert_null (psi_calculus_prove (model->calculus, env, far, &budget));
  g_assert_cmpint (budget.stop, ==, PSI_STOP_SIZE);
}

static void
test_stopped_is_forgotten (void)
{
  g_autoptr (PsiModel) model = test_model ("calculus preorder");
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  const PsiAssertion *env = chain (model, "<", CHAIN, names);
  const PsiCondition *far = test_condition (model, "n0 < n1000");
  PsiBudget small = { .limit = 5000 };

  g_assert_cmpint (psi_calculus_entails (model->calculus, env, far, &small), ==, PSI_UNKNOWN);
  g_assert_cmpint (small.stop, ==, PSI_STOP_WORK);
  g_assert_cmpint (psi_calculus_entails (model->calculus, env, far, NULL), ==, PSI_YES);
}

static void
assert_too_large (const char *text)
{
  g_autoptr (PsiModel) model = test_model (text);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  PsiBudget budget = { 0 };

  g_assert_cmpint (psi_calculus_entails (model->calculus, chain (model, "e", 200, names),
                                         test_condition (model, "a -> b"), &budget),
                   ==, PSI_UNKNOWN);
  g_assert_cmpint (budget.stop, ==, PSI_STOP_GROUNDING);
}

static void
test_grounding_limits (void)
{
  g_autoptr (GString) nested = g_string_new ("calculus c { assertion e/2. X -> Y :- p0.\n");

  for (guint i = 0; i < PSI_MAX_GROUNDING_DEPTH; i++)
    g_string_append_printf (nested, "p%u :- p%u.\n", i, i + 1);
  g_string_append_printf (nested, "p%u. }", PSI_MAX_GROUNDING_DEPTH);
  assert_too_large (nested->str);
  assert_too_large ("calculus c { assertion e/2. wide(A,B,C,D,E,F,G,H,I,J,K,L).\n"
                    "X -> Y :- wide(A,B,C,D,E,F,G,H,I,J,K,L). }");
}

static gpointer
ask_many (gpointer data)
{
  const PsiModel *model = data;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  const PsiSymbol *below = psi_calculus_predicate (model->calculus, "<", 2)->symbol;

  for (guint length = 1; length < 40; length++) {
    g_ptr_array_set_size (names, 0);

    const PsiAssertion *env = chain (model, "<", length, names);
    for (guint i = 0; i < names->len * names->len; i++) {
      guint low = i / names->len;
      guint high = i % names->len;
      const PsiTerm *ends[] = { names->pdata[low], names->pdata[high] };

      g_assert_cmpint (
          psi_calculus_entails (model->calculus, env, psi_apply (model->store, below, ends), NULL),
          ==, low <= high ? PSI_YES : PSI_NO);
    }
  }
  return NULL;
}

static void
test_threads (void)
{
  g_autoptr (PsiModel) model = test_model ("calculus preorder");
  GThread *threads[4];

  for (guint i = 0; i < G_N_ELEMENTS (threads); i++)
    threads[i] = g_thread_new (NULL, ask_many, model);
  for (guint i = 0; i < G_N_ELEMENTS (threads); i++)
    g_thread_join (threads[i]);
}

int
main (int argc, char **argv)
{
  static const char *const preorder[] = { "calculus preorder", "<" };
  static const char *const fusion[] = { "calculus fusion", "=" };

  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/rules/random", test_random_rules);
  g_test_add_func ("/rules/built-in", test_built_in);
  g_test_add_func ("/rules/domain", test_domain);
  g_test_add_func ("/rules/traits", test_traits);
  g_test_add_data_func ("/rules/long-chain/preorder", preorder, test_long_chain);
  g_test_add_data_func ("/rules/long-chain/fusion", fusion, test_long_chain);
  g_test_add_func ("/rules/deep-recursion", test_deep_recursion);
  g_test_add_func ("/rules/stopped-is-forgotten", test_stopped_is_forgotten);
  g_test_add_func ("/rules/grounding-limits", test_grounding_limits);
  g_test_add_func ("/rules/threads", test_threads);
  return g_test_run ();
}
