#include "calculus/choice.h"
#include "support/fixture.h"

typedef struct {
  const char *calculus;
  const char *facts;
  const char *condition;
  gboolean holds;
} Row;

/* The clauses of the paper's target language, and those of its variants. */
static const Row rows[] = {
  { "choice(pi)", "", "a -> a", TRUE },
  { "choice(pi)", "", "a@x -> a@y", TRUE },
  { "choice(pi)", "", "a@x -> a@x", FALSE },
  { "choice(pi)", "", "a@x -> b@y", FALSE },
  { "choice(pi)", "", "a@x -> a", TRUE },
  { "choice(pi)", "", "a -> a@x", TRUE },
  { "choice(pi)", "off(x)", "a@x -> a@y", FALSE },
  { "choice(pi)", "off(y)", "a@x -> a@y", FALSE },
  { "choice(pi)", "off(x)", "a@x -> a", FALSE },
  { "choice(pi)", "off(x)", "a -> a@x", FALSE },
  { "choice(pi)", "off(a)", "a -> a@x", TRUE },
  { "choice(pi)", "off(x)", "off(x)", TRUE },
  { "choice(pi)", "off(x)", "off(y)", FALSE },
  { "choice(pi)", "off(x)", "a != b", TRUE },
  { "choice(pi)", "", "a@x{b = b} -> a", TRUE },
  { "choice(pi)", "", "a -> a@x{b = b, b = c}", FALSE },
  { "choice(ether)", "on(a), on(b), off(z)", "a@x -> b@y", TRUE },
  { "choice(ether)", "on(a)", "a@x -> b@y", FALSE },
  { "separate(pi)", "", "a@x -> a@x", TRUE },
  { "separate(pi)", "off(x)", "a@x -> a@x", FALSE },
  /* A disabled tag is no term of the base calculus. */
  { "c { X -> X :- X != Y. } calculus choice(c)", "off(z)", "a@x -> a", FALSE },
  { "c { assertion off/1. X -> X :- not off(X). } calculus choice(c)", "off(a)", "a -> a", FALSE },
};

static void
test_rows (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autofree char *text = g_strconcat ("calculus ", rows[i].calculus, NULL);
    g_autoptr (PsiModel) model = test_model (text);
    const PsiAssertion *env = test_facts (model, rows[i].facts);
    const PsiCondition *condition = test_condition (model, rows[i].condition);
    g_autoptr (PsiProof) proof = psi_calculus_prove (model->calculus, env, condition, NULL);

    g_test_message ("%s: %s", rows[i].facts, rows[i].condition);
    g_assert_cmpint (psi_calculus_entails (model->calculus, env, condition, NULL), ==,
                     rows[i].holds ? PSI_YES : PSI_NO);
    g_assert_cmpint (proof != NULL, ==, rows[i].holds);
  }
}

static void
test_proof (void)
{
  g_autoptr (PsiModel) model = test_model ("calculus choice(ether)");
  g_autoptr (PsiProof) proof =
      psi_calculus_prove (model->calculus, test_facts (model, "on(a), on(b), off(z)"),
                          test_condition (model, "a@x -> b@y{off(z)}"), NULL);
  static const PsiProofKind kinds[] = { PSI_PROOF_RULE, PSI_PROOF_DIFFERENT, PSI_PROOF_ABSENT,
                                        PSI_PROOF_ABSENT, PSI_PROOF_FACT };

  g_assert_cmpstr (proof->rule, ==,
                   "M@X -> N@Y{CY1} :- M -> N, X != Y, not off(X), not off(Y), CY1.");
  g_assert_cmpuint (proof->n_premises, ==, G_N_ELEMENTS (kinds));
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    g_assert_cmpint (proof->premises[i]->kind, ==, kinds[i]);
  g_assert_true (proof->premises[0]->conclusion == test_condition (model, "a -> b"));
}

static void
test_linked (void)
{
  g_autoptr (PsiModel) model = test_model ("calculus choice(graph)");
  const PsiAssertion *env = test_facts (model, "link(a,a), link(a,b), link(b,c), off(z)");
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiList *terms = psi_model_parse_terms (
      model, "", "a, b, c, a@x, a@y, b@x, b@z, c@y{down(a)}, c@y{link(a,b)}", TRUE, diagnostics);
  guint n_links = 0;

  for (guint i = 0; i < 2 * terms->n; i++) {
    g_autoptr (GPtrArray) quick = g_ptr_array_new ();
    g_autoptr (GPtrArray) slow = g_ptr_array_new ();

    psi_calculus_linked (model->calculus, env, terms->items[i / 2], i % 2, terms, quick, NULL);
    psi_calculus_linked_each (model->calculus, env, terms->items[i / 2], i % 2, terms, slow, NULL);
    g_assert_true (psi_list_from_array (model->store, quick) ==
                   psi_list_from_array (model->store, slow));
    n_links += quick->len;
  }
  g_assert_cmpuint (n_links, ==, 2 * 16);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/choice/entailment", test_rows);
  g_test_add_func ("/choice/proof", test_proof);
  g_test_add_func ("/choice/linked", test_linked);
  return g_test_run ();
}
