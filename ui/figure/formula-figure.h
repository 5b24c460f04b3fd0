/* Figures that are lines of mathematics: a process, a judgement, a trace. Each exports as a
 * picture, as LaTeX and as text, with lines broken to the width. Arguments are copied. */
#pragma once

#include "figure/figure.h"

/* Any formula. title is translated; stem suggests a file name. store may be NULL. */
PsiFigure *psi_formula_figure_new (PsiStore *store, const PsiFormula *formula, const char *title,
                                   const char *stem);
/* The same for several (PsiFormula), one under the other. */
PsiFigure *psi_lines_figure_new (PsiStore *store, const GPtrArray *formulas, const char *title,
                                 const char *stem);
/* Of the notation, which may be NULL, these use palette and unfold. */
PsiFigure *psi_process_figure_new (PsiStore *store, const PsiProc *proc,
                                   const PsiNotation *notation);
PsiFigure *psi_judgement_figure_new (PsiStore *store, const PsiJudgement *judgement,
                                     PsiSemantics semantics, const PsiNotation *notation);

typedef struct {
  PsiLabel label;
  PsiProvenance provenance;
  const PsiProc *target;
} PsiTraceStep;

/* env ▷ start → … → …, one step a line. Binders keep their colour from state to state; those of
 * start have the notation's, if it has a palette. */
PsiFigure *psi_trace_figure_new (const PsiContext *context, const PsiProc *start,
                                 const PsiTraceStep *steps, guint n_steps,
                                 const PsiNotation *notation);
