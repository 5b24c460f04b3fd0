/* Comparisons in the paper's notation. */
#pragma once

#include "figure/figure.h"
#include "figure/formula.h"
#include "report/narration.h"

/* A voice that sets what it is told, one formula a line. */
typedef struct {
  PsiVoice voice;
  GPtrArray *lines; /* PsiFormula */
  gboolean line_due;
  gboolean apart;
} PsiFormulaVoice;

PsiFormulaVoice psi_formula_voice (void);
/* The line that is being told. */
PsiFormula *psi_formula_voice_line (PsiFormulaVoice *self);
void psi_formula_voice_clear (PsiFormulaVoice *self);

/* The verdict with its evidence, and at most max_items rounds or pairs; 0 for all. */
PsiFigure *psi_comparison_figure_new (const PsiComparison *comparison, guint max_items);
PsiFigure *psi_modal_figure_new (PsiStore *store, const PsiModal *formula);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiFormulaVoice, psi_formula_voice_clear)
