/* The logic, and claims that use it. */
#include "equiv/claims.h"
#include "equiv/modal.h"
#include "pairs.h"

static const PsiModal *
read_formula (const PsiModel *model, const char *text)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiModal *formula = psi_modal_parse_text (model, "formula", text, diagnostics);
  g_autofree char *errors = psi_diagnostics_to_string (diagnostics);

  g_assert_cmpstr (errors, ==, "");
  return formula;
}

static void
test_meaning (void)
{
  static const struct {
    const char *process;
    const char *formula;
    PsiTruth holds;
  } rows[] = {
    { "0", "true or false and false", PSI_YES },
    { "0", "not true and false or not(false)", PSI_YES },
    { "a + b", "<a>true and <b>true and [c]false", PSI_YES },
    { "a.b + a.c", "[a]<b>true", PSI_NO },
    { "a(x).'x", "<a<m>><'m>true", PSI_YES },
    { "a(x).'x", "⟨a⟨m⟩⟩⟨'m⟩⊤ ∧ ¬⊥", PSI_YES },
    { "(new n)'a<n>.n", "<'a(new m)<m>><m>true", PSI_YES },
    { "(new n)'a<n>.b", "<'a(new b)<b>><b>true", PSI_NO },
    { "'a<n>", "<'a(new n)<n>>true", PSI_NO },
    { "tau.a.tau.b", "<<a>><b>true and not <a>true", PSI_YES },
    { "a", "<<>><a>true and not <<tau>>true", PSI_YES },
    { "a + tau", "[[]]<<a>>true", PSI_NO },
    { "(| a < b |) | (| b < c |)", "entails(a < c, a ~ b) and not entails(c < a)", PSI_YES },
    { "(new b)(| a < b |)", "entails(a < b)", PSI_NO },
    { "'a | b", "[tau]false and assume(a < c, b < c) <tau>true", PSI_YES },
    /* Infinitely many τ successors. */
    { "!tau.'a", "<<>><'a><'a><'a>true", PSI_YES },
    { "!tau.'a", "<<b>>true or <tau>true", PSI_YES },
    { "!tau.'a", "<<b>>true", PSI_UNKNOWN },
  };
  g_autoptr (PsiModel) model = test_model ("calculus preorder");
  PsiContext context = psi_context_for_model (model);

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    const PsiModal *formula = read_formula (model, rows[i].formula);
    const PsiProc *proc = test_process (model, rows[i].process);
    g_autofree char *printed = psi_modal_to_string (formula, PSI_PRINT_ASCII);
    PsiBudget budget = { .limit = PSI_WORK_PER_SECOND / 20 };

    g_test_message ("%s", rows[i].formula);
    g_assert_true (read_formula (model, printed) == formula);
    g_assert_cmpint (psi_modal_holds (&context, proc, formula, &budget), ==, rows[i].holds);
    if (rows[i].holds != PSI_UNKNOWN)
      g_assert_cmpint (
          psi_modal_holds (&context, proc, psi_modal_negate (model->store, formula), NULL), ==,
          !rows[i].holds);
  }
}

static void
test_errors (void)
{
  static const struct {
    const char *text;
    guint column;
  } rows[] = {
    { "", 1 },          { "truest", 1 },        { "true true", 6 },      { "(true", 6 },
    { "<a true", 4 },   { "<a>", 4 },           { "<>true", 2 },         { "<<a>true", 4 },
    { "entails a", 9 }, { "entails(p(a))", 9 }, { "assume(p) true", 8 }, { "⟨a⟩ ∧", 5 },
  };
  g_autoptr (PsiModel) model = test_model ("");
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autofree char *deep = g_strnfill (100000, '(');

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_test_message ("%s", rows[i].text);
    g_assert_null (psi_modal_parse_text (model, "formula", rows[i].text, diagnostics));
    g_assert_cmpuint (((PsiDiagnostic *) diagnostics->pdata[0])->column, ==, rows[i].column);
    g_ptr_array_set_size (diagnostics, 0);
  }
  g_assert_null (psi_modal_parse_text (model, "formula", deep, diagnostics));
}

static void
test_claims (void)
{
  static const PsiClaimResult expected[] = {
    { PSI_YES, TRUE }, { PSI_YES, TRUE }, { PSI_NO, TRUE },  { PSI_YES, FALSE },
    { PSI_YES, TRUE }, { PSI_NO, TRUE },  { PSI_YES, TRUE }, { PSI_UNKNOWN, TRUE, TRUE },
  };
  g_autoptr (PsiModel) model = test_model ("calculus fusion\n"
                                           "expect weak tau.tau, 0\n"
                                           "expect not strong a, b\n"
                                           "expect strong a, b\n"
                                           "expect strong a + a, a\n"
                                           "expect formula a, \"assume(a = b) <b>true\"\n"
                                           "expect not formula a, \"<a>true\"\n"
                                           "expect tau a | 'a\n"
                                           "expect formula a, \"<a>maybe\"\n");
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  PsiContext context = psi_context_for_model (model);
  const PsiDiagnostic *error;

  g_assert_cmpuint (model->claims->len, ==, G_N_ELEMENTS (expected));
  for (guint i = 0; i < model->claims->len; i++) {
    g_auto (PsiClaimResult) result = psi_claim_decide (
        model, &context, &g_array_index (model->claims, PsiClaim, i), diagnostics, NULL);

    g_assert_cmpint (result.holds, ==, expected[i].holds);
    g_assert_cmpint (result.exact, ==, expected[i].exact);
    g_assert_cmpint (result.malformed, ==, expected[i].malformed);
    g_assert_nonnull (result.reason);
  }
  g_assert_cmpuint (diagnostics->len, ==, 1);
  error = diagnostics->pdata[0];
  g_assert_cmpuint (error->line, ==, 9);
  g_assert_cmpuint (error->column, ==, 23);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/formulas/meaning", test_meaning);
  g_test_add_func ("/formulas/errors", test_errors);
  g_test_add_func ("/formulas/claims", test_claims);
  return g_test_run ();
}
