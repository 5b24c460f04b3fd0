#include "figure/comparison-figure.h"

#include "base/i18n.h"
#include "figure/formula-figure.h"

static const PsiNotation notation = { .hide_provenances = TRUE };

PsiFormula *
psi_formula_voice_line (PsiFormulaVoice *self)
{
  if (self->apart)
    g_ptr_array_add (self->lines, psi_formula_new ());
  if (self->line_due)
    g_ptr_array_add (self->lines, psi_formula_new ());
  self->line_due = self->apart = FALSE;
  return g_ptr_array_index (self->lines, self->lines->len - 1);
}

static PsiFormula *
line_of (PsiVoice *voice)
{
  return psi_formula_voice_line ((PsiFormulaVoice *) voice);
}

static void
set_text (PsiVoice *voice, const char *text)
{
  psi_formula_add_text (line_of (voice), text);
}

static void
set_term (PsiVoice *voice, const PsiTerm *term)
{
  psi_formula_add_term (line_of (voice), term, &notation);
}

static void
set_label (PsiVoice *voice, const PsiLabel *label)
{
  psi_formula_add_label (line_of (voice), label, &notation);
}

static void
set_arrow (PsiVoice *voice, const PsiLabel *label)
{
  psi_formula_add_arrow (line_of (voice), label, NULL, FALSE, &notation);
}

static void
set_process (PsiVoice *voice, const PsiProc *proc)
{
  psi_formula_add_process (line_of (voice), proc, &notation);
}

static void
set_operator (PsiFormula *line, const PsiModalParts *parts)
{
  static const char *const brackets[2][2][2] = { { { "⟨", "⟩" }, { "⟪", "⟫" } },
                                                 { { "[", "]" }, { "⟦", "⟧" } } };
  const char *const *pair = brackets[parts->kind == PSI_MODAL_MUST][parts->steps != PSI_STEPS_ONE];

  if (parts->kind == PSI_MODAL_ENTAILS || parts->kind == PSI_MODAL_ASSUME) {
    psi_formula_add_keyword (line, parts->kind == PSI_MODAL_ENTAILS ? "entails" : "assume");
    psi_formula_add_math (line, "(");
    for (guint i = 0; i < parts->term->n; i++) {
      psi_formula_add_math (line, i > 0 ? "," : "");
      psi_formula_add_term (line, parts->term->items[i], &notation);
    }
    psi_formula_add_math (line, ")");
    if (parts->kind == PSI_MODAL_ASSUME)
      psi_formula_add_space (line);
  } else if (parts->kind == PSI_MODAL_MAY || parts->kind == PSI_MODAL_MUST) {
    psi_formula_add_math (line, pair[0]);
    if (parts->steps != PSI_STEPS_SILENT)
      psi_formula_add_label (line, &parts->label, &notation);
    psi_formula_add_math (line, pair[1]);
  } else if (parts->kind != PSI_MODAL_AND && parts->kind != PSI_MODAL_OR) {
    psi_formula_add_math (line, parts->kind == PSI_MODAL_NOT    ? "¬"
                                : parts->kind == PSI_MODAL_TRUE ? "⊤"
                                                                : "⊥");
  }
}

static void
set_formula (PsiVoice *voice, const PsiModal *formula)
{
  PsiModalParts parts = psi_modal_parts (formula);
  PsiFormula *line = line_of (voice);

  set_operator (line, &parts);
  for (guint i = 0; i < parts.operands->n; i++) {
    gboolean bracket = psi_modal_needs_parentheses (parts.kind, parts.operands->items[i]);

    if (i > 0)
      psi_formula_add_math (line, parts.kind == PSI_MODAL_AND ? "∧" : "∨");
    psi_formula_add_math (line, bracket ? "(" : "");
    set_formula (voice, parts.operands->items[i]);
    psi_formula_add_math (line, bracket ? ")" : "");
  }
}

static void
set_line (PsiVoice *voice, guint indent, gboolean apart)
{
  PsiFormulaVoice *self = (PsiFormulaVoice *) voice;

  self->line_due = TRUE;
  self->apart |= apart;
}

PsiFormulaVoice
psi_formula_voice (void)
{
  return (PsiFormulaVoice){
    { set_text, set_term, set_label, set_arrow, set_process, set_formula, set_line },
    g_ptr_array_new_with_free_func ((GDestroyNotify) psi_formula_free),
    TRUE,
  };
}

void
psi_formula_voice_clear (PsiFormulaVoice *self)
{
  g_clear_pointer (&self->lines, g_ptr_array_unref);
}

PsiFigure *
psi_comparison_figure_new (const PsiComparison *comparison, guint max_items)
{
  g_auto (PsiFormulaVoice) voice = psi_formula_voice ();

  psi_narrate_comparison (&voice.voice, comparison, max_items);
  return psi_lines_figure_new (comparison->context.store, voice.lines, _ ("Verdict and Evidence"),
                               "comparison");
}

PsiFigure *
psi_modal_figure_new (PsiStore *store, const PsiModal *formula)
{
  g_auto (PsiFormulaVoice) voice = psi_formula_voice ();

  set_formula (&voice.voice, formula);
  return psi_formula_figure_new (store, psi_formula_voice_line (&voice),
                                 _ ("Distinguishing Formula"), "formula");
}
