/* What typesetting makes of a formula: pieces to draw, and the areas of its marks. */
#pragma once

#include "figure/formula-private.h"
#include "figure/typeset.h"

#define PSI_MATH_AXIS 0.25 /* in ems above the baseline: where arrows and fraction bars lie */
#define PSI_RULE_WIDTH 0.04

typedef enum {
  PSI_PIECE_WORD, /* box.x and box.y are its origin */
  PSI_PIECE_RULE,
  PSI_PIECE_WASH,
  PSI_PIECE_DASHES,
  PSI_PIECE_ARROW, /* along the top of box */
  PSI_PIECE_WEAK_ARROW,
} PsiTypesetPieceKind;

typedef struct {
  PsiTypesetPieceKind kind;
  PsiInk ink;
  PsiRect box;
  double size;
  const PsiWord *word;
} PsiTypesetPiece;

/* What a MARK, SUBJECT or ORIGIN group covers on one line. */
typedef struct {
  const PsiFormulaAtom *open;
  PsiRect box;
  gboolean bound; /* a name that has a colour or a binder in the formula */
} PsiArea;

struct PsiTypeset {
  PsiFormula *formula;
  double size;
  PsiExtents extents;
  guint n_lines;
  GArray *pieces;
  GArray *areas; /* in the order that they open */
};

/* A place where a line may end, or must. */
typedef struct {
  guint atom;
  double x;
} PsiBreakPoint;

/* Turns some of the formula's BREAK atoms into NEWLINE. points (PsiBreakPoint) are measured on the
 * unbroken lines; each line's end is among them, the last one with the atom past the formula. */
void psi_break_lines (PsiFormula *formula, const GArray *points, double width, double indent);

/* Where the first SUBJECT or ORIGIN group is, measured from the origin. */
gboolean psi_typeset_find_group (const PsiTypeset *typeset, PsiGroup group, PsiRect *box);

void psi_cairo_rounded_box (cairo_t *cr, PsiRect box, double radius);
gboolean psi_cairo_has_pixels (cairo_t *cr);
/* As thick as a whole number of pixels, where there are pixels. */
void psi_cairo_fill_rule (cairo_t *cr, PsiRect box);

static inline PsiRect
psi_rect_grow (PsiRect rect, double x, double y)
{
  return (PsiRect){ rect.x - x, rect.y - y, rect.width + 2 * x, rect.height + 2 * y };
}

static inline gboolean
psi_rect_contains (PsiRect rect, PsiPoint point)
{
  return point.x >= rect.x && point.x <= rect.x + rect.width && point.y >= rect.y &&
         point.y <= rect.y + rect.height;
}
