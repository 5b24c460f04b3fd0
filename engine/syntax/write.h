/* Writes a model that was read from another language in our own. */
#pragma once

#include "syntax/parser.h"

/* parser has just read model, whose calculus is a built-in one. Its remarks, and the comments of
 * its text, become comments. */
char *psi_model_write (const PsiModel *model, PsiParser *parser);
