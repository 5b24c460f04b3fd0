/* The known answers in cases/steps.json: every derivation, in any order. */
#include "semantics/check.h"
#include "support/fixture.h"
#include "term/alpha.h"

/* "(new x,y;z)x" as the restrictions (new x,y)'outer.(new z)'x, to compare them as processes. */
static const PsiProc *
provenance_as_process (const PsiModel *model, const char *text)
{
  g_auto (GStrv) parts =
      g_str_has_prefix (text, "(new ") ? g_strsplit_set (text + 5, ";)", 3) : NULL;
  g_autofree char *process =
      parts == NULL ? g_strdup_printf ("'outer.'%s", text)
                    : g_strdup_printf ("(new o%s%s)'outer.(new i%s%s)'%s", *parts[0] ? "," : "",
                                       parts[0], *parts[1] ? "," : "", parts[1], parts[2]);

  return test_process (model, process);
}

static gboolean
matches (const PsiModel *model, const PsiStep *step, const PsiTransition *transition,
         JsonObject *expected)
{
  g_autoptr (PsiDerivation) derivation =
      psi_step_derive (step, transition, PSI_DERIVE_NEW_NAMES, NULL);
  PsiProvenance provenance = psi_step_provenance (step, transition);
  g_autofree char *rules = psi_derivation_rules (derivation);
  g_autofree char *label = psi_label_to_string (&transition->label, PSI_PRINT_ASCII);
  g_autofree char *shown = psi_provenance_to_string (&provenance, PSI_PRINT_ASCII);
  const char *wanted = json_object_get_string_member (expected, "provenance");

  g_assert_true (psi_derivation_check (model->calculus, derivation, NULL));
  if (!g_str_equal (label, json_object_get_string_member (expected, "label")) ||
      !g_str_equal (rules, json_object_get_string_member (expected, "rules")) ||
      (wanted == NULL) != (provenance.term == NULL))
    return FALSE;
  return (wanted == NULL ||
          psi_proc_alpha_equal (model->store, provenance_as_process (model, shown),
                                provenance_as_process (model, wanted))) &&
         psi_proc_alpha_equal (
             model->store, psi_step_target (step, transition),
             test_process (model, json_object_get_string_member (expected, "target")));
}

static void
check_row (JsonObject *row)
{
  g_autoptr (PsiModel) model = test_case_model (json_object_get_string_member (row, "model"));
  const char *process = json_object_get_string_member (row, "process");
  JsonArray *expected = json_object_get_array_member (row, "transitions");
  PsiContext context = psi_context_for_model (model);

  if (json_object_has_member (row, "env"))
    context.env = test_facts (model, json_object_get_string_member (row, "env"));

  g_autoptr (PsiStep) step = psi_step_new (&context, test_process (model, process), NULL);
  g_autofree gboolean *used = g_new0 (gboolean, step->transitions->len);
  g_assert_cmpuint (step->transitions->len, ==, json_array_get_length (expected));
  for (guint e = 0; e < json_array_get_length (expected); e++) {
    guint i = 0;

    while (i < step->transitions->len &&
           (used[i] || !matches (model, step, psi_step_transition (step, i),
                                 json_array_get_object_element (expected, e))))
      i++;
    if (i == step->transitions->len)
      g_error ("%s lacks its transition number %u", process, e + 1);
    used[i] = TRUE;
  }
}

static void
test_steps (void)
{
  g_autoptr (JsonArray) rows = test_case_table ("steps");

  for (guint i = 0; i < json_array_get_length (rows); i++)
    check_row (json_array_get_object_element (rows, i));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/cases/steps", test_steps);
  return g_test_run ();
}
