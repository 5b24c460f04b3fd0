/* A formula measured and ready to draw. Immutable and reference counted, for any thread.
 *
 * Lengths are points, here and in scenes, and y grows downwards. Type is PSI_TYPE_SIZE as in print;
 * on a screen, a zoom of PSI_SCREEN_SCALE pixels a point reads like the rest of the window. */
#pragma once

#include "figure/formula.h"

#include <cairo.h>

#define PSI_TYPE_SIZE 10.0
#define PSI_SMALL_TYPE_SIZE 8.0
#define PSI_SCREEN_SCALE 1.7

typedef struct {
  double x, y;
} PsiPoint;

typedef struct {
  double x, y, width, height;
} PsiRect;

/* What to light in formulas. A zeroed one lights nothing. */
typedef struct {
  /* A NAME lights all its occurrences and its scope; any other mark, its equals. */
  PsiMark mark;
  /* These prefixes, in a formula of their step's active->source. */
  const PsiOffer *offers[2];
} PsiHighlight;

/* The origin is at the left end of the first line's baseline. */
typedef struct {
  double width;
  double ascent;
  double descent; /* to the bottom of the last line */
} PsiExtents;

typedef struct PsiTypeset PsiTypeset;

/* Breaks lines to keep within max_width where it can; 0 for no limit. formula is not kept. */
PsiTypeset *psi_typeset_new (const PsiFormula *formula, double size, double max_width);
PsiTypeset *psi_typeset_new_text (const char *text, double size, double max_width);
PsiTypeset *psi_typeset_ref (PsiTypeset *typeset);
void psi_typeset_unref (PsiTypeset *typeset);

PsiExtents psi_typeset_extents (const PsiTypeset *typeset);
/* What it shows, with its line breaks: print this for TeX that looks the same. */
const PsiFormula *psi_typeset_formula (const PsiTypeset *typeset);

/* ink is for whatever has none of its own. highlight may be NULL. */
void psi_typeset_draw (const PsiTypeset *typeset, cairo_t *cr, PsiPoint origin, PsiInk ink,
                       PsiTheme theme, const PsiHighlight *highlight);

/* The innermost mark at a point measured from the origin, or NULL. A free name gives way to the
 * prefix, call or fact around it, and a scope is never hit. */
const PsiMark *psi_typeset_mark_at (const PsiTypeset *typeset, PsiPoint point);
/* Its marks from left to right, for the keyboard. NULL past the last. area may be NULL. */
const PsiMark *psi_typeset_mark (const PsiTypeset *typeset, guint index, PsiRect *area);

void psi_cairo_set_ink (cairo_t *cr, PsiInk ink, PsiTheme theme);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiTypeset, psi_typeset_unref)
