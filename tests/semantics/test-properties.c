/* What the paper proves about Table 1, on random processes. */
#include "semantics/check.h"
#include "support/fixture.h"
#include "support/random.h"
#include "support/walk.h"
#include "term/alpha.h"
#include "term/subst.h"

#define ROUNDS 100

static void
derivations_are_right (const PsiContext *context, const PsiProc *proc)
{
  g_autoptr (PsiStep) step = psi_step_new (context, proc, NULL);

  for (guint i = 0; i < 2 * step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i / 2);
    g_autoptr (PsiDerivation) derivation = psi_step_derive (step, transition, i % 2, NULL);
    const PsiJudgement *conclusion = &derivation->conclusion;
    PsiProvenance provenance = psi_step_provenance (step, transition);
    char *complaint = NULL;

    if (!psi_derivation_check (context->calculus, derivation, &complaint))
      fail_on (context, proc, "the checker rejects", complaint);
    g_assert_true (conclusion->env == context->env);
    g_assert_true (psi_proc_alpha_equal (context->store, conclusion->source, proc));
    g_assert_cmpmem (&conclusion->provenance, sizeof provenance, &provenance, sizeof provenance);
    if (i % 2 == PSI_DERIVE_AS_WRITTEN)
      continue;

    g_autofree char *target = psi_proc_to_string (psi_step_target (step, transition), 0);
    g_autoptr (GString) printed = g_string_new (NULL);
    psi_step_print_target (printed, step, transition, 0);
    g_assert_cmpstr (printed->str, ==, target);
    g_assert_true (psi_label_equal (&conclusion->label, &transition->label));
    g_assert_true (psi_proc_alpha_equal (context->store, conclusion->target,
                                         psi_step_target (step, transition)));
  }
}

static void
check_provenance (const PsiContext *context, const PsiDerivation *derivation)
{
  PsiStore *store = context->store;
  const PsiJudgement *judgement = &derivation->conclusion;
  const PsiTerm *prefix = judgement->provenance.term;
  gboolean output = judgement->label.kind == PSI_LABEL_OUTPUT;

  for (guint i = 0; i < derivation->n_premises; i++)
    check_provenance (context, derivation->premises[i]);
  g_assert_true ((prefix == NULL) == (judgement->label.kind == PSI_LABEL_TAU));
  if (prefix == NULL)
    return;

  PsiFrame frame = psi_frame_of (store, judgement->source);
  const PsiCondition *link = psi_condition_link (store, output ? prefix : judgement->label.subject,
                                                 output ? judgement->label.subject : prefix);
  g_assert_true (judgement->provenance.outer == frame.binders);
  g_assert_cmpint (psi_calculus_entails (
                       context->calculus,
                       psi_assertion_compose (store, judgement->env, frame.assertion), link, NULL),
                   ==, PSI_YES);
}

/* In every judgement, the outer binders are the frame's, and the provenance is connected with the
 * label's subject. */
static void
provenances_are_connected (const PsiContext *context, const PsiProc *proc)
{
  g_autoptr (PsiStep) step = psi_step_new (context, proc, NULL);

  for (guint i = 0; i < step->transitions->len; i++) {
    g_autoptr (PsiDerivation) derivation =
        psi_step_derive (step, psi_step_transition (step, i), PSI_DERIVE_AS_WRITTEN, NULL);

    check_provenance (context, derivation);
  }
}

static gboolean
has_transition (const PsiStep *step, const PsiLabel *label, const PsiProvenance *provenance,
                const PsiProc *target)
{
  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);
    PsiProvenance own = psi_step_provenance (step, transition);

    if (psi_label_equal (&transition->label, label) &&
        psi_provenance_alpha_equal (step->context.store, &own, provenance) &&
        psi_proc_alpha_equal (step->context.store, psi_step_target (step, transition), target))
      return TRUE;
  }
  return FALSE;
}

static void
transitions_are_equivariant (const PsiContext *context, const PsiProc *proc)
{
  PsiStore *store = context->store;
  const PsiTerm *cycle[] = { psi_name (store, "a"), psi_name (store, "x"),  psi_name (store, "b"),
                             psi_name (store, "c"), psi_name (store, "x1"), psi_name (store, "a") };
  const PsiList *names = psi_list (store, cycle, G_N_ELEMENTS (cycle) - 1);
  const PsiList *values = psi_list (store, cycle + 1, G_N_ELEMENTS (cycle) - 1);
  PsiContext permuted = *context;

  permuted.env = psi_term_subst (store, context->env, names, values);

  const PsiProc *image = psi_proc_subst (store, proc, names, values);
  g_autoptr (PsiStep) step = psi_step_new (context, proc, NULL);
  g_autoptr (PsiStep) other = psi_step_new (&permuted, image, NULL);
  g_assert_cmpuint (step->transitions->len, ==, other->transitions->len);
  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);
    PsiLabel label = psi_label_subst (store, &transition->label, names, values);
    PsiProvenance provenance = psi_step_provenance (step, transition);
    const PsiProc *target =
        psi_proc_subst (store, psi_step_target (step, transition), names, values);
    g_autoptr (PsiStep) asked = psi_step_new_for_label (&permuted, image, &label, NULL);

    if (provenance.term != NULL)
      provenance = (PsiProvenance){ psi_term_subst (store, provenance.outer, names, values),
                                    psi_term_subst (store, provenance.inner, names, values),
                                    psi_term_subst (store, provenance.term, names, values) };
    if (!has_transition (other, &label, &provenance, target) ||
        !has_transition (asked, &label, &provenance, target))
      fail_on (context, proc, "the permuted process lacks", psi_label_to_string (&label, 0));
  }
}

static void
test_checker_accepts (gconstpointer calculus)
{
  check_random_states (calculus, PSI_SEMANTICS_PROVENANCE, ROUNDS, derivations_are_right);
}

static void
test_provenances (gconstpointer calculus)
{
  check_random_states (calculus, PSI_SEMANTICS_PROVENANCE, ROUNDS, provenances_are_connected);
}

static void
test_equivariance (gconstpointer calculus)
{
  check_random_states (calculus, PSI_SEMANTICS_PROVENANCE, ROUNDS, transitions_are_equivariant);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_for_each_calculus ("/properties/checker-accepts", test_checker_accepts);
  test_add_for_each_calculus ("/properties/connected-provenance", test_provenances);
  test_add_for_each_calculus ("/properties/equivariance", test_equivariance);
  return g_test_run ();
}
