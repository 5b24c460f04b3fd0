/* A formula is a flat list of atoms, in which groups open and close like brackets. */
#pragma once

#include "figure/formula.h"
#include "figure/glyphs.h"
#include "figure/signs.h"

typedef enum {
  PSI_ATOM_WORD,
  PSI_ATOM_SIGN,
  PSI_ATOM_SPACE,
  PSI_ATOM_BREAK, /* a line may end here */
  PSI_ATOM_NEWLINE,
  PSI_ATOM_OPEN,
  PSI_ATOM_NEXT, /* between the two parts of a group */
  PSI_ATOM_CLOSE,
} PsiFormulaAtomKind;

typedef enum {
  PSI_GROUP_INK,
  PSI_GROUP_MARK,
  PSI_GROUP_MACRO, /* TeX writes it as a macro, which supplies the implied atoms */
  /* Lines never break inside the rest. */
  PSI_GROUP_SUBJECT, /* of a label */
  PSI_GROUP_ORIGIN,  /* the term of a provenance */
  PSI_GROUP_INDEX,   /* the digits that end a name */
  PSI_GROUP_SUBSCRIPT,
  PSI_GROUP_OVERLINE,
  PSI_GROUP_UNDERLINE,
  PSI_GROUP_TILDE,
  PSI_GROUP_OUTER, /* a frame binder or an outer provenance binder */
  PSI_GROUP_INNER, /* an inner provenance binder */
  PSI_GROUP_ARROW, /* the label, then the provenance */
  PSI_GROUP_WEAK_ARROW,
} PsiGroup;

#define PSI_GROUP_IS_RIGID(group) ((group) > PSI_GROUP_MACRO)

typedef struct {
  PsiFormulaAtomKind kind;
  gboolean implied;
  union {
    struct {
      PsiFace face;
      gboolean prose; /* words of a sentence, not a name */
      guint text;     /* an offset into the formula's strings */
    };
    const PsiSign *sign;
    struct {
      guint cost;      /* BREAK: 0 between words, 1 at the main relation, then by depth */
      gboolean indent; /* the line after it */
    };
    struct {
      PsiGroup group;
      union {
        PsiInk ink; /* INK, OUTER, INNER */
        PsiMark mark;
        const char *macro;
      };
    };
  };
} PsiFormulaAtom;

struct PsiFormula {
  GArray *atoms;
  GString *strings;
};

static inline const PsiFormulaAtom *
psi_formula_atom (const PsiFormula *formula, guint index)
{
  return &g_array_index (formula->atoms, PsiFormulaAtom, index);
}

static inline const char *
psi_atom_text (const PsiFormula *formula, const PsiFormulaAtom *atom)
{
  return formula->strings->str + atom->text;
}

PsiFormula *psi_formula_copy (const PsiFormula *formula);
void psi_formula_add_atom (PsiFormula *formula, PsiFormulaAtom atom);
/* length may be -1. */
void psi_formula_add_word (PsiFormula *formula, PsiFace face, const char *text, gssize length);
/* A user's name in that face, with its last digits as an index and its primes as primes. */
void psi_formula_add_spelling (PsiFormula *formula, PsiFace face, const char *spelling);
/* A letter of psi_formula_add_math() with a number under it. */
void psi_formula_add_numbered (PsiFormula *formula, const char *letter, guint number);
void psi_formula_add_break (PsiFormula *formula, guint cost);
void psi_formula_begin (PsiFormula *formula, PsiGroup group);
void psi_formula_begin_mark (PsiFormula *formula, PsiMark mark);
/* These two bracket one argument of a TeX macro. before and after are what the macro adds. */
void psi_formula_begin_macro (PsiFormula *formula, const char *macro, const char *before);
void psi_formula_end_macro (PsiFormula *formula, const char *after);
/* Goes on to the second part of an arrow. */
void psi_formula_next (PsiFormula *formula);

/* psi_formula_to_tex(), which plain leaves without colours and highlights. */
void psi_formula_write_tex (GString *out, const PsiFormula *formula, gboolean plain);
