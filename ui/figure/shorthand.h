/* What keeps long formulas short: where the action is, what is left out, and the names that a
 * legend explains. */
#pragma once

#include "figure/formula.h"

/* The ways down a process to the parts that act. It follows children, and looks through opened
 * calls. With n == 0 it ends: that part is kept, but may get a name. */
typedef struct PsiFocus PsiFocus;
struct PsiFocus {
  guint n;
  guint index[2];
  const PsiFocus *child[2];
};

/* Every way down to a prefix: nothing is idle, and only continuations may get names. */
extern const PsiFocus psi_focus_whole;

/* What is shortened, by its length in characters. 0 never shortens. */
typedef struct {
  guint assertion; /* longer ones get a name */
  guint process;   /* the same, off the way to the action */
  guint idle;      /* longer runs of idle components become "⋯" */
  guint binders;   /* a list of more binders than this loses its middle */
} PsiLimits;

PsiShorthand *psi_shorthand_new (PsiLimits limits);
void psi_shorthand_free (PsiShorthand *shorthand);
/* All zero for NULL. */
PsiLimits psi_shorthand_limits (const PsiShorthand *shorthand);

/* About how large its legend is so far. */
gsize psi_shorthand_atoms (const PsiShorthand *shorthand);

/* If the notation's shorthand finds it too long, each adds its name and returns TRUE. */
gboolean psi_formula_add_assertion_name (PsiFormula *formula, const PsiAssertion *assertion,
                                         const PsiNotation *notation);
gboolean psi_formula_add_process_name (PsiFormula *formula, const PsiProc *proc,
                                       const PsiNotation *notation);
/* An equation (PsiFormula) for each name given so far. */
GPtrArray *psi_shorthand_legend (const PsiNotation *notation);

/* About how many characters it takes. Counting stops soon after enough. */
guint psi_proc_length (const PsiProc *proc, gboolean unfold, guint enough);

/* focus may be NULL. */
void psi_formula_add_focused (PsiFormula *formula, const PsiProc *proc, const PsiFocus *focus,
                              const PsiNotation *notation);
void psi_formula_add_focused_judgement (PsiFormula *formula, const PsiJudgement *judgement,
                                        PsiSemantics semantics, const PsiFocus *source,
                                        const PsiFocus *target, const PsiNotation *notation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiShorthand, psi_shorthand_free)
