/* The paper's theorems on bisimilarity, on random processes. No algebraic law helps the search
 * here, so a wrong rule or a wrong search makes them fail. */
#include "pairs.h"

#define N_LAWS 10
#define REPLICATION_LAW 8

typedef struct {
  PsiModel *model;
  PsiStore *store;
  GRand *rand;
  PsiContext context;
} Fixture;

static void
set_up (Fixture *f, gconstpointer calculus)
{
  f->model = test_random_model (calculus);
  f->store = f->model->store;
  f->rand = g_rand_new_with_seed (g_str_hash (calculus));
  f->context = psi_context_for_model (f->model);
}

static void
tear_down (Fixture *f, gconstpointer calculus)
{
  g_rand_free (f->rand);
  psi_model_unref (f->model);
}

static const PsiProc *
any (Fixture *f, guint size, TestRandomFlags flags)
{
  return test_random_process (f->rand, f->model, size, flags);
}

static const PsiProc *
par (Fixture *f, const PsiProc *left, const PsiProc *right)
{
  return psi_proc_par (f->store, left, right);
}

static const PsiProc *
hide (Fixture *f, const char *name, const PsiProc *body)
{
  return psi_proc_new (f->store, psi_name (f->store, name), body, PSI_NO_SPAN);
}

/* The operator at the top of template, over other children. */
static const PsiProc *
under (Fixture *f, const char *template, const PsiProc *first, const PsiProc *second)
{
  return psi_proc_make (f->store, test_process (f->model, template),
                        (const PsiProc *[]){ first, second });
}

static void
instantiate (Fixture *f, guint law, const PsiProc *sides[2])
{
  const PsiProc *nil = psi_proc_nil (f->store);
  TestRandomFlags flags = law == 8 || law == 9 ? TEST_RANDOM_GUARDED : TEST_RANDOM_FINITE;
  const PsiProc *p = any (f, law == 2 || law == 8 ? 1 : 2, flags);
  const PsiProc *q = any (f, law == 2 ? 1 : 2, flags);
  const PsiProc *r = any (f, 1, flags);
  const PsiProc *without_a = hide (f, "a", p);
  const char *cases = "case b -> c : 0 [] true : 0";
  const PsiProc *laws[N_LAWS][2] = {
    { p, par (f, p, nil) },
    { par (f, p, par (f, q, r)), par (f, par (f, p, q), r) },
    { par (f, p, q), par (f, q, p) },
    { hide (f, "a", nil), nil },
    { par (f, without_a, hide (f, "a", q)), hide (f, "a", par (f, without_a, q)) },
    { under (f, "'b<c>", without_a, NULL), hide (f, "a", under (f, "'b<c>", p, NULL)) },
    { under (f, "b(c)", without_a, NULL), hide (f, "a", under (f, "b(c)", p, NULL)) },
    { psi_proc_rep (f->store, p), par (f, p, psi_proc_rep (f->store, p)) },
    { under (f, cases, without_a, hide (f, "a", q)), hide (f, "a", under (f, cases, p, q)) },
    { hide (f, "a", hide (f, "b", par (f, p, r))), hide (f, "b", hide (f, "a", par (f, p, r))) },
  };

  sides[0] = laws[law - 1][0];
  sides[1] = laws[law - 1][1];
}

static PsiComparison *
compare (Fixture *f, PsiCompareOptions options, const PsiProc *left, const PsiProc *right,
         guint milliseconds)
{
  PsiBudget budget = { .limit = PSI_WORK_PER_SECOND / 1000 * milliseconds };

  return psi_compare (&f->context, left, right, &options, &budget);
}

/* Without the laws, the search for a replicated process never ends; it must find no difference. */
static gboolean
assert_related (Fixture *f, PsiRelation relation, const PsiProc *left, const PsiProc *right,
                gboolean endless)
{
  g_autoptr (PsiComparison) found = compare (f, (PsiCompareOptions){ relation, .literal = TRUE },
                                             left, right, endless ? 10 : 100);

  test_assert_of (found->verdict != PSI_VERDICT_DIFFERENT, "a theorem fails", found);
  return found->verdict == PSI_VERDICT_EQUIVALENT;
}

static void
test_algebraic_laws (Fixture *f, gconstpointer calculus)
{
  guint rounds = test_rounds (2);
  guint proved = 0;

  for (guint round = 0; round < rounds; round++) {
    for (guint law = 1; law <= N_LAWS; law++) {
      PsiRelation relation = round % 2 == 0 ? PSI_RELATION_STRONG : PSI_RELATION_WEAK_TAU;
      const PsiProc *sides[2];

      f->context.env = test_random_assertion (f->rand, f->model, 2);
      instantiate (f, law, sides);
      proved += assert_related (f, relation, sides[0], sides[1], law == REPLICATION_LAW);
    }
  }
  g_test_message ("%u of %u searches finished", proved, N_LAWS * rounds);
  g_assert_cmpuint (proved, >=, N_LAWS * rounds / 2);
}

/* With the laws, each holds at once for every relation, under any operator. */
static void
test_short_cut (Fixture *f, gconstpointer calculus)
{
  static const char *const operators[] = { "tau", "a(b)", "'a", "(new b)0", "0 | 0" };

  for (guint round = 0; round < test_rounds (5 * N_LAWS); round++) {
    const char *template = operators[round / N_LAWS % G_N_ELEMENTS (operators)];
    const PsiProc *beside = any (f, 4, TEST_RANDOM_REPLICATION | TEST_RANDOM_CALLS);
    const PsiProc *sides[2];

    instantiate (f, 1 + round % N_LAWS, sides);
    for (PsiRelation relation = 0; relation < PSI_N_RELATIONS; relation++) {
      g_autoptr (PsiComparison) found =
          compare (f, (PsiCompareOptions){ relation }, under (f, template, sides[0], beside),
                   under (f, template, sides[1], beside), 100);

      test_assert_of (found->verdict == PSI_VERDICT_EQUIVALENT && found->exact, "a law is missed",
                      found);
    }
  }
}

/* The short cut is sound: a process behaves as its normal form does, and that reads back. */
static void
test_normal_forms (Fixture *f, gconstpointer calculus)
{
  for (guint round = 0; round < test_rounds (8); round++) {
    const PsiProc *p = any (f, 4, round % 4 == 0 ? TEST_RANDOM_REPLICATION : TEST_RANDOM_FINITE);
    const PsiProc *hidden = hide (f, "a", hide (f, "b", p));
    g_autoptr (PsiComparison) found =
        compare (f, (PsiCompareOptions){ PSI_RELATION_STRUCTURAL }, hidden, hidden, 100);
    g_autofree char *text = psi_proc_to_string (found->normal_forms[PSI_LEFT], PSI_PRINT_ASCII);
    const PsiProc *form = test_process (f->model, text);
    g_autoptr (PsiComparison) again =
        compare (f, (PsiCompareOptions){ PSI_RELATION_STRUCTURAL }, hidden, form, 100);

    test_assert_of (again->verdict == PSI_VERDICT_EQUIVALENT, "the form is not normal", again);
    assert_related (f, PSI_RELATION_STRONG, hidden, form, round % 4 == 0);
  }
}

static void
test_other_rule_sets (Fixture *f, gconstpointer calculus)
{
  for (guint round = 0; round < test_rounds (15); round++) {
    static const PsiRelation relations[] = { PSI_RELATION_STRONG, PSI_RELATION_WEAK,
                                             PSI_RELATION_BARBED };
    const PsiProc *p = any (f, 3, TEST_RANDOM_FINITE);
    PsiCompareOptions options = { relations[round % G_N_ELEMENTS (relations)], .evidence = TRUE };

    f->context.semantics = 1 + round % (PSI_N_SEMANTICS - 1);

    g_autoptr (PsiComparison) found =
        compare (f, options, p, test_mutate (f->rand, f->model, p), 30);
    test_check_evidence (f->model, found);
  }
}

static void
check_congruence (Fixture *f, PsiRelation relation, const PsiProc *p, const PsiProc *q)
{
  const PsiProc *r = any (f, 1, TEST_RANDOM_FINITE);
  const PsiProc *other = any (f, 1, TEST_RANDOM_GUARDED);
  gboolean closed = relation == PSI_RELATION_CONGRUENCE || relation == PSI_RELATION_WEAK_CONGRUENCE;

  assert_related (f, relation, par (f, p, r), par (f, q, r), FALSE);
  assert_related (f, relation, hide (f, "a", p), hide (f, "a", q), FALSE);
  assert_related (f, relation, under (f, "'a<b>", p, NULL), under (f, "'a<b>", q, NULL), FALSE);
  assert_related (f, relation, psi_proc_rep (f->store, p), psi_proc_rep (f->store, q), TRUE);
  if (relation != PSI_RELATION_WEAK)
    assert_related (f, relation, under (f, "case a -> b : 0 [] true : 0", p, other),
                    under (f, "case a -> b : 0 [] true : 0", q, other), FALSE);
  if (closed)
    assert_related (f, relation, under (f, "c(a)", p, NULL), under (f, "c(a)", q, NULL), FALSE);
}

static void
test_congruence (Fixture *f, gconstpointer calculus)
{
  static const PsiRelation relations[] = { PSI_RELATION_STRONG, PSI_RELATION_WEAK,
                                           PSI_RELATION_CONGRUENCE, PSI_RELATION_WEAK_CONGRUENCE };

  for (guint round = 0; round < test_rounds (G_N_ELEMENTS (relations));) {
    PsiRelation relation = relations[round % G_N_ELEMENTS (relations)];
    const PsiProc *p = any (f, 2, TEST_RANDOM_GUARDED);
    const PsiProc *q = test_mutate (f->rand, f->model, p);
    g_autoptr (PsiComparison) premise = compare (f, (PsiCompareOptions){ relation }, p, q, 100);

    /* A premise that skipped some terms may be false, and a context may then show it. */
    if (premise->verdict == PSI_VERDICT_EQUIVALENT &&
        (premise->exact || f->model->calculus->functions->len == 0)) {
      check_congruence (f, relation, p, q);
      round++;
    }
  }
}

static void
test_hierarchy (Fixture *f, gconstpointer calculus)
{
  static const PsiRelation inclusions[][2] = {
    { PSI_RELATION_STRUCTURAL, PSI_RELATION_CONGRUENCE },
    { PSI_RELATION_CONGRUENCE, PSI_RELATION_STRONG },
    { PSI_RELATION_CONGRUENCE, PSI_RELATION_WEAK_CONGRUENCE },
    { PSI_RELATION_STRONG, PSI_RELATION_STATIC },
    { PSI_RELATION_STRONG, PSI_RELATION_BARBED },
    { PSI_RELATION_STRONG, PSI_RELATION_WEAK },
    { PSI_RELATION_STRONG, PSI_RELATION_WEAK_TAU },
    { PSI_RELATION_WEAK_CONGRUENCE, PSI_RELATION_WEAK_TAU },
    { PSI_RELATION_WEAK_TAU, PSI_RELATION_WEAK },
  };

  for (guint round = 0; round < test_rounds (6); round++) {
    const PsiProc *p = any (f, 3, round % 3 == 0 ? TEST_RANDOM_CALLS : TEST_RANDOM_FINITE);
    const PsiProc *q = test_mutate (f->rand, f->model, p);
    PsiVerdict verdicts[PSI_N_RELATIONS];

    for (PsiRelation relation = 0; relation < PSI_N_RELATIONS; relation++) {
      g_autoptr (PsiComparison) bare = compare (f, (PsiCompareOptions){ relation }, p, q, 30);
      g_autoptr (PsiComparison) full =
          compare (f, (PsiCompareOptions){ relation, .evidence = TRUE }, p, q, 30);

      test_assert_of (bare->verdict == full->verdict && bare->exact == full->exact,
                      "evidence changes the verdict", full);
      test_check_evidence (f->model, full);
      verdicts[relation] = full->verdict;
      for (guint i = 0; relation == PSI_N_RELATIONS - 1 && i < G_N_ELEMENTS (inclusions); i++)
        test_assert_of (verdicts[inclusions[i][0]] != PSI_VERDICT_EQUIVALENT ||
                            verdicts[inclusions[i][1]] != PSI_VERDICT_DIFFERENT,
                        psi_relation_name (inclusions[i][1]), full);
    }
  }
}

int
main (int argc, char **argv)
{
  static const struct {
    const char *name;
    void (*run) (Fixture *f, gconstpointer calculus);
  } tests[] = { { "algebraic", test_algebraic_laws },  { "short-cut", test_short_cut },
                { "normal-forms", test_normal_forms }, { "other-rule-sets", test_other_rule_sets },
                { "congruence", test_congruence },     { "hierarchy", test_hierarchy } };

  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (tests); i++) {
    for (guint j = 0; test_random_calculi[j] != NULL; j++) {
      g_autofree char *path =
          g_strdup_printf ("/laws/%s/%s", tests[i].name, test_random_calculi[j]);

      g_test_add (path, Fixture, test_random_calculi[j], set_up, tests[i].run, tear_down);
    }
  }
  return g_test_run ();
}
