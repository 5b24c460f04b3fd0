/* The calculi of data/calculi, compiled in as text. */
#pragma once

#include <glib.h>

typedef struct {
  const char *name;
  const char *text;
} PsiBuiltin;

/* Ends with a NULL name. */
const PsiBuiltin *psi_builtins (void);
/* NULL if there is none of that name. */
const char *psi_builtin_text (const char *name);
