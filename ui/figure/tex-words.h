/* A user's words in ASCII that pdflatex can set. */
#pragma once

#include "figure/glyphs.h"

/* Appends a piece of TeX, with a space before it if a control word would swallow it. */
void psi_tex_append (GString *out, const char *tex);
/* A name, for math mode. */
void psi_tex_append_name (GString *out, PsiFace face, const char *text);
/* Words of a sentence, for text mode. */
void psi_tex_append_prose (GString *out, const char *text);

/* Letters that stock TeX has no font for are written as \psiword{face code…}. This appends a
 * definition of each one in body, which draws the outlines that our own fonts give it. */
void psi_tex_define_words (GString *out, const char *body);
