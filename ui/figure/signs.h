/* The symbols of the notation, as each back end spells and spaces them. */
#pragma once

#include "figure/glyphs.h"

/* TeX's classes, which decide the space around a symbol. */
typedef enum {
  PSI_CLASS_ORDINARY,
  PSI_CLASS_BINARY,
  PSI_CLASS_RELATION,
  PSI_CLASS_PUNCTUATION,
  PSI_CLASS_OPEN,
} PsiSignClass;

typedef struct {
  const char *text;
  const char *tex;
  PsiSignClass spacing;
  const char *stand_in; /* for when no font has it */
  const char *glyph;    /* if other characters have the shape that TeX gives it */
} PsiSign;

/* The sign that text starts with, or NULL. */
const PsiSign *psi_sign_find (const char *text);
/* Its stand-in, if no font has it. */
const PsiWord *psi_sign_word (const PsiSign *sign);
