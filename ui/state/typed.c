#include "state/typed.h"

#include "base/i18n.h"
#include "semantics/ranges.h"
#include "state/trace.h"

#define MOST_RESULTS 30U

static void
add_answers (GArray *choices, const PsiStep *step, const PsiLabel *label, PsiBudget *budget)
{
  g_autoptr (PsiStep) answers =
      psi_step_new_for_label (&step->context, step->active->source, label, budget);

  for (guint i = 0; i < answers->transitions->len && choices->len < MOST_RESULTS; i++)
    g_array_append_val (choices, ((PsiChoice){ psi_step_ref (answers), i }));
}

/* The subjects of listed inputs, and those of the input prefixes themselves: a pattern that has no
 * listed instance may still match. A private name there would be another, free one. */
static GPtrArray *
input_subjects (const PsiStep *step)
{
  GPtrArray *subjects = g_ptr_array_new ();

  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiLabel *label = &psi_step_transition (step, i)->label;

    if (label->kind == PSI_LABEL_INPUT && label->subject != NULL)
      g_ptr_array_add (subjects, psi_unconst (label->subject));
  }
  for (guint i = 0; i < step->active->n_offers; i++) {
    const PsiProc *prefix = step->active->offers[i].place->proc;

    if (prefix->kind == PSI_PROC_INPUT && psi_range_knows (step->known, prefix->subject, NULL))
      g_ptr_array_add (subjects, psi_unconst (prefix->subject));
  }
  psi_terms_sort_unique (subjects);
  return subjects;
}

static void
offer_message (GArray *choices, const PsiStep *step, const PsiList *message, PsiBudget *budget)
{
  PsiLabel label = { PSI_LABEL_INPUT, NULL, psi_list_empty (step->context.store), message };
  g_autoptr (GPtrArray) subjects = input_subjects (step);

  if (step->context.semantics == PSI_SEMANTICS_LATE) {
    add_answers (choices, step, &label, budget);
    return;
  }
  for (guint i = 0; i < subjects->len && choices->len < MOST_RESULTS; i++) {
    label.subject = g_ptr_array_index (subjects, i);
    add_answers (choices, step, &label, budget);
  }
}

GArray *
psi_typed_transitions (const PsiModel *model, const PsiStep *step, const char *text,
                       char **complaint, PsiBudget *budget)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autoptr (GArray) choices = psi_choices_new ();
  gboolean is_label = strchr (text, '<') != NULL || strstr (text, "⟨") != NULL;
  const PsiList *message = NULL;
  PsiLabel label;

  if (is_label ? !psi_label_parse (model, "label", text, &label, diagnostics)
               : (message = psi_model_parse_terms (model, "message", text, FALSE, diagnostics)) ==
                     NULL) {
    *complaint = g_strdup (psi_first_error (diagnostics));
    return NULL;
  }
  if (is_label && label.kind != PSI_LABEL_INPUT) {
    *complaint = g_strdup (_ ("Type a message such as a,b, or an input label such as c<a,b>."));
    return NULL;
  }

  if (is_label)
    add_answers (choices, step, &label, budget);
  else
    offer_message (choices, step, message, budget);

  if (psi_budget_stopped (budget))
    *complaint = g_strdup_printf (_ ("The search stopped: %s."), psi_stop_describe (budget->stop));
  else if (choices->len == 0)
    *complaint = g_strdup (_ ("No input that can act now accepts this from outside."));
  else
    return g_steal_pointer (&choices);
  return NULL;
}
