/* Words shaped by Pango into glyphs that Cairo draws at any size. Any thread may ask. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef enum {
  PSI_FACE_ROMAN,
  PSI_FACE_ITALIC,
  PSI_FACE_LETTER, /* one letter, in the italic of mathematics */
  PSI_FACE_SANS,
  PSI_FACE_BOLD,
  PSI_FACE_CAPS,
  PSI_FACE_SYMBOL,
  PSI_N_FACES,
} PsiFace;

/* Glyphs of one font. Lengths are in ems. */
typedef struct {
  cairo_font_face_t *font;
  cairo_matrix_t matrix; /* of the font at size 1; it slants a font that has no italic */
  guint n_glyphs;
  cairo_glyph_t *glyphs;
  char *text; /* what a reader who selects them should get */
} PsiGlyphRun;

typedef struct {
  double width;
  double height; /* of the ink, above the baseline */
  double depth;
  gboolean missing; /* no font has some of it */
  guint n_runs;
  PsiGlyphRun runs[];
} PsiWord;

/* Words are kept for as long as the program runs. */
const PsiWord *psi_word (PsiFace face, const char *text);
/* Selects the run's font, and returns its glyphs for a word at (x, y). Free them. */
cairo_glyph_t *psi_glyph_run_place (const PsiGlyphRun *run, cairo_t *cr, double x, double y,
                                    double size);
/* Without hinting, so that a figure has the same shape at every zoom. */
void psi_cairo_prepare_text (cairo_t *cr);
