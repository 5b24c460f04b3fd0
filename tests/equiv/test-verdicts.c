/* Pairs with known answers. */
#include "equiv/modal.h"
#include "pairs.h"

#define GRANT "calculus c { assertion k/0. condition k/0. X -> X. }"
#define RETRACT "calculus c { assertion k/0. condition open/0. open :- not k. X -> X. }"
#define BAG "def Bag = a(x).('b<x> | Bag) def One = a(x).'b<x>.One def A = a.A def B = a.a.B"

typedef enum { DIFFERENT, EXACT, BOUNDED, UNKNOWN } Answer;

static const struct {
  const char *model;
  const char *relation;
  const char *left;
  const char *right;
  Answer answer;
} rows[] = {
  { "", "congruence", "'a | b", "'a.b + b.'a", DIFFERENT },
  { "", "congruence", "'a | b", "'a.b + b.'a + [a = b]tau", EXACT },
  { "", "congruence", "[a = 3]tau", "0", DIFFERENT },
  { "calculus spi", "congruence", "[a = hash(b)]tau", "0", DIFFERENT },
  { "calculus c { assertion k/1. condition k/1. } env (| k(a) |)", "congruence", "[k(a)]tau", "tau",
    DIFFERENT },
  { "", "weak-tau", "tau.a", "a", DIFFERENT },
  { "", "weak-tau", "b.tau.a", "b.a", EXACT },
  { GRANT, "weak-tau", "a + [k]tau.a", "a", EXACT },
  { GRANT, "weak-congruence", "a + [k]tau.a", "a", DIFFERENT },
  { GRANT " env (| k |)", "weak-congruence", "[k]a", "a", DIFFERENT },
  { "", "weak-congruence", "a + tau.a", "tau.a", EXACT },
  { "", "weak-congruence", "a + [b = c]tau.a", "a", DIFFERENT },

  { "", "barbed", "a.(b + c)", "a.b + a.c", DIFFERENT },
  { "", "barbed", "a", "b", DIFFERENT },
  { "", "barbed", "a(x).[x = b]tau", "a(x)", DIFFERENT },
  { "", "barbed", "(new n)'a<n>.n", "(new n)'a<n>", DIFFERENT },
  { "", "barbed", "tau.a + tau.b", "tau.(a + b)", DIFFERENT },
  { "", "barbed", "'a | b", "'a.b + b.'a", EXACT },
  { GRANT, "barbed", "(| k |)", "0", DIFFERENT },
  { GRANT, "barbed", "b.b + b + b.[k]b", "b.b + b", DIFFERENT },
  { "calculus ether", "barbed", "a", "0", DIFFERENT },
  { "calculus graph", "barbed", "a", "b", DIFFERENT },
  { "calculus c { condition p/0. assertion p/0. }", "barbed", "tau.(| p |)", "tau", DIFFERENT },

  { "calculus ether", "static", "(new x)(| on(x) |)", "'a", EXACT },
  { "calculus ether", "static", "(| on(a) |)", "0", DIFFERENT },
  { "calculus c { assertion k/0. X -> Y :- k. }", "static", "(| k |)", "0", DIFFERENT },
  { "calculus c { assertion k/0. X -> Y :- k, X != Y. }", "strong", "(| k |)", "0", DIFFERENT },
  { "calculus c { assertion k/0, m/0. X -> X :- k, m. }", "static", "(| k |)", "0", EXACT },
  { "calculus c { assertion k/0, m/0. X -> X :- k, m. }", "strong", "(| k |)", "0", DIFFERENT },

  { "", "structural", "a + b", "b + a", DIFFERENT },
  { "", "structural", "a.(new x)('x | b)", "(new y)a.(b | 0 | 'y)", EXACT },
  { "", "structural", "(new x)'x + (new y)y", "(new z)('z + z)", EXACT },
  { "", "structural", "(new x)!'x", "!(new x)'x", DIFFERENT },
  { "", "structural", "(new x)(a.'x | b.x)", "a.(new x)'x | b.(new x)x", DIFFERENT },
  { "", "structural", "(new x)a(x).'x", "a(y).'y", EXACT },
  { "", "structural", "!(a | (new x)'b<x>)", "(new y)(a | !((new x)'b<x> | a) | 'b<y>)", EXACT },
  { "", "structural", "!!a", "a | !!a", EXACT },
  { "", "structural", "!a", "!!a", DIFFERENT },
  { "", "structural", "!a", "!a | !a", UNKNOWN },
  { "", "structural", "!(a | a)", "a | !(a | a)", UNKNOWN },
  { "def A(x) = 'b", "structural", "(new n)(c.A(n) | d.'n)", "c.'b | d.(new n)'n", EXACT },
  { BAG, "structural", "b.A", "b.a.a.A", EXACT },
  { BAG, "structural", "A", "B", UNKNOWN },
  { BAG, "structural", "Bag", "One", DIFFERENT },
  { "calculus ether", "structural", "(| on(a) |) | (| on(b) |)", "(| on(a), on(b) |)", DIFFERENT },

  /* Infinite systems. */
  { BAG, "strong", "Bag", "One", DIFFERENT },
  { BAG, "strong", "A", "B", EXACT },
  { BAG, "strong", "c.Bag + d", "d + c.Bag", EXACT },
  { "", "strong", "!a.b + c", "c + (a.b | !a.b)", EXACT },
  { "", "strong", "!a.b", "!a.b | !a.b", UNKNOWN },
  { "", "weak", "!tau.'a | b.c", "!tau.'a", UNKNOWN },
  { "", "weak", "!tau.'a", "b", DIFFERENT },

  /* Extensions that need many facts, or that loops could pile up. */
  { "calculus preorder", "strong", "[a < b, c < d, e < f, g < h]tau", "0", DIFFERENT },
  { "calculus graph", "strong", "[link(a,b), link(c,d), down(e)]'f", "0", DIFFERENT },
  { "calculus ether def A = a(x).'x.A def B = a(x).'x.a(y).'y.B", "strong", "A", "B", BOUNDED },
  { "calculus fusion", "strong", "[a = b]c.'a", "[a = b]c.'b", BOUNDED },
  { "calculus fusion", "strong", "tau + tau", "tau", EXACT },
  { "calculus c { toggle t/0. condition t/0. X -> X. }", "strong", "[t]a.[t]b", "[t]a.b",
    DIFFERENT },
  { "calculus c { assertion t/0. condition t/0. X -> X. }", "strong", "[t]a.[t]b", "[t]a.b",
    EXACT },
  { RETRACT, "weak", "a.[open]tau.b + a.b", "a.[open]tau.b", DIFFERENT },
  { "calculus choice(pi)", "weak", "tau.(| off(x) |)", "(| off(x) |)", DIFFERENT },
  { "calculus choice(pi)", "weak", "(new x)tau.(| off(x) |)", "0", BOUNDED },

  { "calculus spi", "strong", "c(x).[x = hash(c)]tau", "c(x)", BOUNDED },
  { "calculus spi", "strong", "'c<hash(a)> + 'c<hash(a)>", "'c<hash(a)>", EXACT },
};

static void
test_rows (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (PsiModel) model = test_model (rows[i].model);
    PsiRelation relation;

    g_assert_true (psi_relation_from_name (rows[i].relation, &relation));

    g_autoptr (PsiComparison) found = test_compare (model, relation, rows[i].left, rows[i].right);
    Answer answer = found->verdict == PSI_VERDICT_DIFFERENT ? DIFFERENT
                    : found->verdict == PSI_VERDICT_UNKNOWN ? UNKNOWN
                    : found->exact                          ? EXACT
                                                            : BOUNDED;
    test_assert_of (answer == rows[i].answer, "not the known answer", found);
  }
}

static void
test_cases (void)
{
  g_autoptr (JsonArray) table = test_case_table ("pairs");

  g_assert_cmpuint (json_array_get_length (table), >, 0);
  for (guint i = 0; i < json_array_get_length (table); i++) {
    JsonObject *row = json_array_get_object_element (table, i);
    g_autoptr (PsiModel) model = test_case_model (json_object_get_string_member (row, "model"));
    const char *expected = json_object_get_string_member (row, "verdict");
    PsiRelation relation;

    g_assert_true (
        psi_relation_from_name (json_object_get_string_member (row, "relation"), &relation));

    g_autoptr (PsiComparison) found =
        test_compare (model, relation, json_object_get_string_member (row, "p"),
                      json_object_get_string_member (row, "q"));
    test_assert_of (g_str_equal (psi_verdict_name (found->verdict), expected), expected, found);
  }
}

static void
test_scope_extension_needs_provenances (void)
{
  g_autoptr (PsiModel) model = test_case_model ("symmetry");
  const PsiProc *joined = test_process (model, "Joined");
  const PsiProc *split = test_process (model, "Split");
  PsiContext context = psi_context_for_model (model);
  g_autoptr (PsiComparison) literal =
      psi_compare (&context, joined, split, &(PsiCompareOptions){ .literal = TRUE }, NULL);

  g_assert_cmpint (literal->verdict, ==, PSI_VERDICT_EQUIVALENT);
  g_assert_cmpuint (literal->n_positions, >, 1);
  context.semantics = PSI_SEMANTICS_ORIGINAL;
  g_assert_cmpint (psi_compare_verdict (&context, PSI_RELATION_STRONG, joined, split, NULL), ==,
                   PSI_VERDICT_DIFFERENT);
}

static void
test_wider_ranges (void)
{
  g_autoptr (PsiModel) spi = test_model ("calculus spi");
  g_autoptr (PsiModel) crowd = test_model (
      "calculus c { assertion here/1. X -> X :- here(A), here(B), here(C), A != B, B != C, A != C. }");
  PsiContext context = psi_context_for_model (spi);
  const PsiProc *sides[] = { test_process (crowd, "'a"), test_process (crowd, "0") };

  context.depth = 1;
  g_assert_cmpint (psi_compare_verdict (&context, PSI_RELATION_STRONG,
                                        test_process (spi, "c(x).[x = hash(c)]tau"),
                                        test_process (spi, "c(x)"), NULL),
                   ==, PSI_VERDICT_DIFFERENT);
  context = psi_context_for_model (crowd);
  for (guint names = 1; names <= 2; names++) {
    g_autoptr (PsiComparison) found =
        psi_compare (&context, sides[0], sides[1], &(PsiCompareOptions){ .names = names }, NULL);

    g_assert_cmpint (found->verdict, ==,
                     names == 1 ? PSI_VERDICT_EQUIVALENT : PSI_VERDICT_DIFFERENT);
    g_assert_cmpint (found->exact, ==, names == 2);
  }
}

static void
test_evidence (void)
{
  static const struct {
    const char *model;
    PsiRelation relation;
    const char *left;
    const char *right;
    guint rounds;
    const char *formula;
  } known[] = {
    { "", PSI_RELATION_STRONG, "a.(b + c)", "a.b + a.c", 2, "[a]<c>true" },
    { "", PSI_RELATION_STRONG, "a.a.a.b + c.d", "a.a.a + c", 2, "<c><d>true" },
    { "", PSI_RELATION_WEAK, "tau.a + b", "a + b", 2, "<<>>[[b]]false" },
    { "", PSI_RELATION_WEAK_TAU, "tau.a", "a", 1, "<<tau>>true" },
    { GRANT, PSI_RELATION_STRONG, "[k]b", "0", 1, "assume(k) <b>true" },
    { RETRACT, PSI_RELATION_WEAK, "tau.(| k |)", "(| k |)", 1, "<<>>entails(open)" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (known); i++) {
    g_autoptr (PsiModel) model = test_model (known[i].model);
    g_autoptr (PsiComparison) found =
        test_compare (model, known[i].relation, known[i].left, known[i].right);
    g_autofree char *formula = psi_modal_to_string (found->formula, PSI_PRINT_ASCII);

    g_assert_true (found->shortest);
    g_assert_cmpuint (g_array_index (found->strategy, PsiRound, 0).length, ==, known[i].rounds);
    g_assert_cmpstr (formula, ==, known[i].formula);
  }
}

static void
test_budget (void)
{
  g_autoptr (PsiModel) model = test_model ("");
  PsiContext context = psi_context_for_model (model);
  const PsiProc *left = test_process (model, "a(x).('x | b) + c.(d + tau)");
  const PsiProc *right = test_process (model, "c.(tau + d) + a(x).(b | 'x) + c.(d + tau + d)");

  /* Wherever the work stops, the answer is unknown or right. */
  for (PsiRelation relation = 0; relation < PSI_RELATION_STRUCTURAL; relation++) {
    PsiVerdict verdict = PSI_VERDICT_UNKNOWN;

    for (guint64 limit = 1; verdict == PSI_VERDICT_UNKNOWN; limit += 20 + limit / 16) {
      PsiBudget budget = { .limit = limit };

      verdict = psi_compare_verdict (&context, relation, left, right, &budget);
      g_assert_true (verdict == PSI_VERDICT_EQUIVALENT ||
                     (verdict == PSI_VERDICT_UNKNOWN && budget.stop == PSI_STOP_WORK));
    }
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/verdicts/cases", test_cases);
  g_test_add_func ("/verdicts/rows", test_rows);
  g_test_add_func ("/verdicts/scope-extension", test_scope_extension_needs_provenances);
  g_test_add_func ("/verdicts/wider-ranges", test_wider_ranges);
  g_test_add_func ("/verdicts/evidence", test_evidence);
  g_test_add_func ("/verdicts/budget", test_budget);
  return g_test_run ();
}
