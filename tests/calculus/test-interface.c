/* A kind of calculus without rules, as docs/calculi.md shows it. */
#include "connect/account.h"
#include "semantics/step.h"
#include "support/fixture.h"

static PsiTruth
even_entails (PsiCalculus *self, const PsiAssertion *env, const PsiCondition *condition,
              PsiBudget *budget)
{
  return condition->symbol == self->link && env->n % 2 == 0 ? PSI_YES : PSI_NO;
}

static PsiProof *
even_prove (PsiCalculus *self, const PsiAssertion *env, const PsiCondition *condition,
            PsiBudget *budget)
{
  if (even_entails (self, env, condition, budget) != PSI_YES)
    return NULL;

  PsiProof *proof = psi_proof_new (PSI_PROOF_RULE, condition, 0);
  proof->rule = g_strdup ("the facts are even in number");
  return proof;
}

static PsiCalculus *
even_new (PsiStore *store)
{
  static const PsiCalculusClass klass = { even_entails, even_prove };
  PsiCalculus *calculus = psi_calculus_new (&klass, sizeof (PsiCalculus), store, "even");
  PsiPredicate on = { psi_symbol (store, PSI_SYMBOL_PREDICATE, "on", 1), .assertable = TRUE };

  g_array_append_val (calculus->predicates, on);
  return calculus;
}

static void
test_steps_and_explains (void)
{
  g_autoptr (PsiModel) model = test_model ("calculus ether def Main = 'a | b | (| on(c) |)");
  g_autoptr (PsiCalculus) even = even_new (model->store);
  const PsiList *link = psi_list_of (model->store, test_condition (model, "a -> b"));
  PsiContext context = psi_context_for_model (model);

  context.calculus = even;
  context.tau_only = TRUE;
  for (guint n_steps = 0; n_steps < 2; n_steps++) {
    context.env = test_facts (model, n_steps == 0 ? "" : "on(d)");

    g_autoptr (PsiStep) step = psi_step_new (&context, model->main, NULL);
    g_autoptr (PsiSituation) situation = psi_situation_new (model, &context, model->main, NULL);
    g_autoptr (PsiAccount) account = psi_account_new (situation, link, TRUE, NULL);
    g_assert_cmpuint (step->transitions->len, ==, n_steps);
    g_assert_cmpint (account->holds, ==, n_steps == 1);
    g_assert_null (account->repairs);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/interface/steps-and-explains", test_steps_and_explains);
  return g_test_run ();
}
