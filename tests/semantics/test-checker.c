/* The checker must reject a derivation that is damaged anywhere. */
#include "semantics/check.h"
#include "support/fixture.h"
#include "support/random.h"
#include "support/walk.h"

typedef enum {
  WRONG_TARGET,
  WRONG_SOURCE,
  WRONG_SUBJECT,
  WRONG_MESSAGE,
  WRONG_PROVENANCE,
  EXTRA_OUTER_BINDER,
  BINDERS_SWAPPED,
  WRONG_RULE,
  NO_ENTAILMENT,
  N_DAMAGES,
} Damage;

/* FALSE if that kind of damage does not apply to the node. */
static gboolean
damage (PsiStore *store, PsiDerivation *node, Damage kind)
{
  PsiJudgement *judgement = &node->conclusion;
  PsiProvenance *provenance = &judgement->provenance;
  const PsiName *stranger = psi_name (store, "stranger");

  if (kind >= WRONG_SUBJECT && kind <= BINDERS_SWAPPED && provenance->term == NULL)
    return FALSE;
  if (kind == WRONG_TARGET)
    judgement->target = psi_proc_par (store, judgement->target, psi_proc_nil (store));
  if (kind == WRONG_SOURCE)
    judgement->source = psi_proc_tau (store, judgement->source, PSI_NO_SPAN);
  if (kind == WRONG_SUBJECT)
    judgement->label.subject = stranger;
  if (kind == WRONG_MESSAGE)
    judgement->label.objects =
        psi_list_concat (store, judgement->label.objects, psi_list_of (store, stranger));
  if (kind == WRONG_PROVENANCE)
    provenance->term = stranger;
  if (kind == EXTRA_OUTER_BINDER)
    provenance->outer = psi_list_concat (store, provenance->outer, psi_list_of (store, stranger));
  if (kind == BINDERS_SWAPPED) {
    *provenance = (PsiProvenance){ provenance->inner, provenance->outer, provenance->term };
    return provenance->outer->n != provenance->inner->n;
  }
  if (kind == WRONG_RULE)
    node->rule = node->rule == PSI_RULE_SCOPE ? PSI_RULE_OPEN : PSI_RULE_SCOPE;
  if (kind == NO_ENTAILMENT) {
    node->entailments = g_array_new (FALSE, FALSE, sizeof (PsiEntailment));
    return TRUE;
  }
  return TRUE;
}

static void
damage_everywhere (const PsiContext *context, PsiDerivation *root, PsiDerivation *node)
{
  const PsiDerivation whole = *node;

  for (Damage kind = 0; kind < N_DAMAGES; kind++) {
    gboolean applies = damage (context->store, node, kind) &&
                       (kind != NO_ENTAILMENT || whole.entailments->len > 0);

    if (applies && psi_derivation_check (context->calculus, root, NULL))
      fail_on (context, root->conclusion.source, psi_rule_name (whole.rule),
               g_strdup_printf ("damage %d goes unnoticed", kind));
    if (node->entailments != whole.entailments)
      g_array_unref (node->entailments);
    *node = whole;
  }
  for (guint i = 0; i < node->n_premises; i++)
    damage_everywhere (context, root, node->premises[i]);
}

static void
damage_is_noticed (const PsiContext *context, const PsiProc *proc)
{
  g_autoptr (PsiStep) step = psi_step_new (context, proc, NULL);
  guint n = step->transitions->len;

  for (guint i = 0; i < n; i += MAX (n - 1, 1)) {
    g_autoptr (PsiDerivation) derivation =
        psi_step_derive (step, psi_step_transition (step, i), PSI_DERIVE_AS_WRITTEN, NULL);

    damage_everywhere (context, derivation, derivation);
  }
}

static void
test_random_damage (gconstpointer calculus)
{
  check_random_states (calculus, PSI_SEMANTICS_PROVENANCE, 25, damage_is_noticed);
}

static PsiDerivation *
first_derivation (const PsiModel *model, const char *process, const char *env)
{
  PsiContext context = psi_context_for_model (model);

  context.env = test_facts (model, env);
  g_autoptr (PsiStep) step = psi_step_new (&context, test_process (model, process), NULL);
  return psi_step_derive (step, psi_step_transition (step, 0), PSI_DERIVE_AS_WRITTEN, NULL);
}

static void
assert_rejected (const PsiModel *model, const PsiDerivation *derivation, const char *start)
{
  g_autofree char *complaint = NULL;

  g_assert_false (psi_derivation_check (model->calculus, derivation, &complaint));
  g_assert_true (g_str_has_prefix (complaint, start));
}

static void
test_binder_order_matters (void)
{
  g_autoptr (PsiModel) model = test_case_model ("binders");
  g_autoptr (PsiDerivation) derivation = first_derivation (model, "P", "red(a), blue(b)");

  derivation->conclusion.provenance.outer = test_process (model, "'a<y,x>")->terms;
  assert_rejected (model, derivation, "Scope: ");
}

static void
test_sibling_retracts (void)
{
  g_autoptr (PsiModel) model = test_case_model ("retract");
  g_autoptr (PsiDerivation) derivation = first_derivation (model, "[open]'a | 0", "");

  derivation->conclusion.source = test_process (model, "[open]'a | K");
  derivation->conclusion.target = test_process (model, "0 | K");
  assert_rejected (model, derivation, "ParL: ");
}

static void
test_false_entailment (void)
{
  g_autoptr (PsiModel) model = test_case_model ("ether");
  g_autoptr (PsiDerivation) derivation = first_derivation (model, "'a", "on(a)");

  derivation->conclusion.env = test_facts (model, "");
  g_array_index (derivation->entailments, PsiEntailment, 0).env = derivation->conclusion.env;
  assert_rejected (model, derivation, "Out: ");
}

static void
test_private_subject (void)
{
  g_autoptr (PsiModel) model = test_case_model ("pi");
  g_autoptr (PsiDerivation) derivation = first_derivation (model, "(new x)'a", "");

  derivation->conclusion.source = test_process (model, "(new a)'a");
  derivation->conclusion.provenance.outer = derivation->conclusion.source->binders;
  assert_rejected (model, derivation, "Scope: fresh_for_label");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_for_each_calculus ("/checker/random-damage", test_random_damage);
  g_test_add_func ("/checker/binder-order", test_binder_order_matters);
  g_test_add_func ("/checker/sibling-retracts", test_sibling_retracts);
  g_test_add_func ("/checker/false-entailment", test_false_entailment);
  g_test_add_func ("/checker/private-subject", test_private_subject);
  return g_test_run ();
}
