/* Mathematics in the paper's notation. Build a formula from left to right, like a GString, on any
 * thread. It prints as Unicode and as TeX, and figure/typeset.h sets it for Cairo. It
 * copies text, and borrows terms and processes from their store. */
#pragma once

#include "figure/palette.h"

typedef struct PsiFormula PsiFormula;
typedef struct PsiShorthand PsiShorthand;

/* NULL or a zeroed one shows everything, without colour. */
typedef struct {
  const PsiPalette *palette;
  gboolean unfold;           /* opened calls as their bodies, not by their definitions' names */
  gboolean hide_provenances; /* nothing under arrows */
  guint max_symbols;         /* of one process or term, after which comes "…"; 0 for 2,000 */
  /* If the first is set, long runs of parallel components that hold neither prefix become "⋯".
   * The process must be their step's active->source. */
  const PsiOffer *acting[2];
  PsiShorthand *shorthand; /* names what is long: see figure/shorthand.h */
} PsiNotation;

typedef enum {
  PSI_MARK_NONE,
  PSI_MARK_NAME,      /* an occurrence of name, or its binder */
  PSI_MARK_SCOPE,     /* a restriction or an input with its body */
  PSI_MARK_PREFIX,    /* without its continuation */
  PSI_MARK_CALL,      /* shown by name */
  PSI_MARK_ASSERTION, /* ⦇…⦈ in a process */
  PSI_MARK_FACT,      /* term, in any assertion */
} PsiMarkKind;

/* What a part of a formula stands for. Two NAME marks mean the same name when term and proc agree.
 */
typedef struct {
  PsiMarkKind kind;
  const PsiTerm *term; /* NAME, FACT; SCOPE: the name, if it is a binder of the palette */
  /* NAME: the NEW or INPUT that binds it, but NULL for free names and the palette's binders, whose
   * spelling identifies them. Otherwise the node itself; proc->span leads to the source. */
  const PsiProc *proc;
  guint64 position; /* PREFIX, CALL: where in the whole process */
} PsiMark;

/* Whether a PREFIX or CALL mark, in a formula of a step's active->source, holds the offer. */
gboolean psi_mark_holds_offer (const PsiMark *mark, const PsiOffer *offer);

PsiFormula *psi_formula_new (void);
void psi_formula_free (PsiFormula *formula);

/* Upright words in any language. Lines may break at spaces, and do at "\n". */
void psi_formula_add_text (PsiFormula *formula, const char *text);
/* Notation of our own, never a user's text: "Ψ_Q ⊗ Ψ ⊢ φ", "¬", "s_{12}", "x̃ # P′". Letters are
 * italic, but words in lower case upright; symbols bring their own spacing; spaces only part words.
 */
void psi_formula_add_math (PsiFormula *formula, const char *math);
/* In bold, like "case". */
void psi_formula_add_keyword (PsiFormula *formula, const char *word);
/* A space at which a line may break. */
void psi_formula_add_space (PsiFormula *formula);
void psi_formula_append (PsiFormula *formula, const PsiFormula *other);
/* What is added until psi_formula_end() has this ink; binders keep their own. */
void psi_formula_begin_ink (PsiFormula *formula, PsiInk ink);
void psi_formula_end (PsiFormula *formula);

/* A name, term or condition; a list with commas between; an assertion as {…}, or 1 for the unit. */
void psi_formula_add_term (PsiFormula *formula, const PsiTerm *term, const PsiNotation *notation);
void psi_formula_add_process (PsiFormula *formula, const PsiProc *proc,
                              const PsiNotation *notation);
void psi_formula_add_frame (PsiFormula *formula, const PsiFrame *frame,
                            const PsiNotation *notation);
void psi_formula_add_label (PsiFormula *formula, const PsiLabel *label,
                            const PsiNotation *notation);
/* Outer binders stand on a wash, as frame binders do; inner ones in a dashed outline. */
void psi_formula_add_provenance (PsiFormula *formula, const PsiProvenance *provenance,
                                 const PsiNotation *notation);
/* The label over it, the provenance under it. Either may be NULL. A weak one is a double arrow. */
void psi_formula_add_arrow (PsiFormula *formula, const PsiLabel *label,
                            const PsiProvenance *provenance, gboolean weak,
                            const PsiNotation *notation);
/* Ψ ▷ P → P′, as that rule set writes it. */
void psi_formula_add_judgement (PsiFormula *formula, const PsiJudgement *judgement,
                                PsiSemantics semantics, const PsiNotation *notation);
/* Ψ ⊢ φ */
void psi_formula_add_entailment (PsiFormula *formula, const PsiAssertion *env,
                                 const PsiCondition *condition, const PsiNotation *notation);
void psi_formula_add_side_condition (PsiFormula *formula, const PsiSideCondition *side,
                                     const PsiNotation *notation);
/* In small capitals, as in the paper: "Par-L". */
void psi_formula_add_rule_name (PsiFormula *formula, PsiRule rule);

/* Plain Unicode, for accessible labels and DOT. */
char *psi_formula_to_text (const PsiFormula *formula);
/* For math mode, in ASCII, with the macros that figure/tex.h defines. */
char *psi_formula_to_tex (const PsiFormula *formula);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiFormula, psi_formula_free)
