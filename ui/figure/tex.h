/* LaTeX that pdflatex compiles with stock TeX Live. */
#pragma once

#include "figure/figure.h"

/* TeX's lengths stop at 16,383 pt: refuse or scale what would be larger than this. */
#define PSI_TEX_MAX_LENGTH 16000.0

/* With a full stop in every locale, at most two decimals, and never "-0". Good for DOT too. */
void psi_append_number (GString *out, double number);

/* FALSE, with an error, if lines of mathematics with these bounds would be too large for TeX. */
gboolean psi_tex_check_size (PsiRect bounds, GError **error);

/* Makes body a document or a fragment, as the options say. It defines the macros and the colours of
 * psi_ink_tex() that body uses, and loads (or, in a fragment, names) the packages it needs: tikz
 * with arrows.meta and shapes.geometric for a tikzpicture, graphicx for \resizebox or \scalebox.
 * In a document, \linewidth is the options' width. */
char *psi_tex_finish (const char *body, const PsiExportOptions *options);
