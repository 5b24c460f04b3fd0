#include "fuzz/exercise.h"

#include "equiv/modal.h"
#include "import/load.h"
#include "semantics/check.h"
#include "semantics/step.h"
#include "term/alpha.h"

#include <string.h>

#define WORK (PSI_WORK_PER_SECOND / 500)
#define MAX_TRANSITIONS 4
#define MAX_DEFS 6
#define MAX_PRINTED 2000

static void
assert_no_errors (const PsiDiagnostics *diagnostics, const char *text)
{
  if (psi_diagnostics_have_errors (diagnostics))
    g_error ("%s\ndoes not read back:\n%s", text, psi_diagnostics_to_string (diagnostics));
}

/* A refusal says why, in text that can be shown. */
static void
check_diagnostics (PsiDiagnostics *diagnostics, gboolean accepted)
{
  g_autofree char *text = psi_diagnostics_to_string (diagnostics);

  g_assert_true (g_utf8_validate (text, -1, NULL));
  g_assert_cmpint (psi_diagnostics_have_errors (diagnostics), ==, !accepted);
  g_ptr_array_set_size (diagnostics, 0);
}

static void
check_printer (const PsiModel *model, const PsiProc *proc, PsiPrintFlags flags)
{
  if (proc->size > MAX_PRINTED)
    return;

  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autofree char *text = psi_proc_to_string (proc, flags);
  const PsiProc *again = psi_model_parse_process (model, "printed", text, diagnostics);

  assert_no_errors (diagnostics, text);
  if (!psi_proc_alpha_equal (model->store, proc, again))
    g_error ("%s reads back as %s", text, psi_proc_to_string (again, flags));
}

static void
check_transition (const PsiModel *model, const PsiStep *step, const PsiTransition *transition)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autofree char *text = psi_label_to_string (&transition->label, PSI_PRINT_ASCII);
  PsiBudget budget = { .limit = WORK };
  PsiLabel label;
  char *complaint = NULL;

  psi_label_parse (model, "printed", text, &label, diagnostics);
  assert_no_errors (diagnostics, text);
  g_assert_true (psi_label_equal (&label, &transition->label));
  check_printer (model, psi_step_target (step, transition), PSI_PRINT_ASCII);

  g_autoptr (PsiDerivation) derivation =
      psi_step_derive (step, transition, PSI_DERIVE_AS_WRITTEN, &budget);
  if (derivation != NULL && !psi_derivation_check (model->calculus, derivation, &complaint))
    g_error ("The derivation of %s is rejected: %s", text, complaint);
}

static void
check_process (const PsiModel *model, const PsiProc *proc)
{
  PsiContext context = psi_context_for_model (model);
  PsiBudget budget = { .limit = WORK };
  g_autoptr (PsiStep) step = psi_step_new (&context, proc, &budget);
  guint n = step->stop == PSI_STOP_NONE ? step->transitions->len : 0;

  check_printer (model, proc, PSI_PRINT_ASCII);
  check_printer (model, proc, PSI_PRINT_UNICODE);
  /* From both ends, since communications come last. */
  for (guint i = 0; i < MIN (n, MAX_TRANSITIONS); i++)
    check_transition (model, step, psi_step_transition (step, i % 2 == 0 ? i / 2 : n - 1 - i / 2));
}

static void
exercise_file (PsiDialect dialect, GBytes *bytes)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autoptr (PsiSource) source = psi_source_decode ("fuzz", bytes, diagnostics);

  check_diagnostics (diagnostics, source != NULL);
  if (source == NULL)
    return;
  g_assert_cmpuint (psi_dialect_detect (source), <, PSI_N_DIALECTS);

  g_autofree char *text =
      dialect != PSI_DIALECT_PSI ? psi_import (source, dialect, diagnostics) : NULL;
  if (dialect != PSI_DIALECT_PSI)
    check_diagnostics (diagnostics, text != NULL);
  if (dialect != PSI_DIALECT_PSI && text == NULL)
    return;

  g_autoptr (PsiSource) ours =
      text != NULL ? psi_source_new ("imported", text) : psi_source_ref (source);
  g_autoptr (PsiModel) model = psi_model_parse (NULL, ours, diagnostics);

  if (text != NULL)
    assert_no_errors (diagnostics, text);
  check_diagnostics (diagnostics, model != NULL);
  for (guint i = 0; model != NULL && i < MIN (model->defs->len, MAX_DEFS); i++)
    check_process (model, ((const PsiDef *) model->defs->pdata[model->defs->len - 1 - i])->body);
}

static void
check_formula (const PsiModel *model, const char *text)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiModal *formula = psi_modal_parse_text (model, "typed", text, diagnostics);

  check_diagnostics (diagnostics, formula != NULL);
  for (PsiPrintFlags flags = PSI_PRINT_ASCII; formula != NULL && flags <= PSI_PRINT_UNICODE;
       flags++) {
    g_autofree char *printed = psi_modal_to_string (formula, flags);
    const PsiModal *again = psi_modal_parse_text (model, "printed", printed, diagnostics);

    assert_no_errors (diagnostics, printed);
    if (again != formula)
      g_error ("%s reads back as %s", printed, psi_modal_to_string (again, flags));
  }
}

static void
exercise_typed (const char *text)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autoptr (PsiSource) source = psi_source_new (
      "scope",
      "calculus c extends spi { function k/0. toggle t/1. assertion on/1. condition not t/1.\n"
      "X -> Y :- on(X), on(Y), not t(Y). } calculus choice(c) def A(x) = 'x<a>.A(b) def B = (| on(a) |)");
  g_autoptr (PsiModel) model = psi_model_parse (NULL, source, diagnostics);
  const PsiProc *proc = psi_model_parse_process (model, "typed", text, diagnostics);
  PsiLabel label;

  check_diagnostics (diagnostics, proc != NULL);
  if (proc != NULL)
    check_process (model, proc);
  check_formula (model, text);
  check_diagnostics (diagnostics,
                     psi_model_parse_facts (model, "typed", text, diagnostics) != NULL);
  check_diagnostics (diagnostics,
                     psi_model_parse_guard (model, "typed", text, diagnostics) != NULL);
  check_diagnostics (diagnostics,
                     psi_model_parse_terms (model, "typed", text, TRUE, diagnostics) != NULL);
  check_diagnostics (diagnostics, psi_label_parse (model, "typed", text, &label, diagnostics));
}

void
fuzz_exercise (const char *target, const guint8 *data, gsize size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);

  for (PsiDialect dialect = 0; dialect < PSI_N_DIALECTS; dialect++)
    if (g_str_equal (target, psi_dialect_key (dialect))) {
      exercise_file (dialect, bytes);
      return;
    }

  g_autofree char *text = g_strndup (size > 0 ? (const char *) data : "", size);
  exercise_typed (text);
}
