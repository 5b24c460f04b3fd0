/* The pi-calculus with preorders, πP, and its encoding into `calculus preorder`. */
#pragma once

#include "syntax/parser.h"

/* Reads πP with our own lexicon, and returns the encoded model. NULL on errors. */
PsiModel *psi_preorder_read (PsiParser *parser);
/* The encoding of a πP model as the text of a .psi file. NULL on errors. */
char *psi_encode_preorder (PsiSource *pip, PsiDiagnostics *diagnostics);

/* A πP process is held as a psi process in which a(y).P is the input a(y).P, and the bound output
 * 'a(y).P is that input without its pattern. Without binders, either has an object that P ignores,
 * and the output has the subject for its pattern. [φ]tau.P is a case around a τ, and the arc a/b is
 * the assertion of b < a.
 *
 * This replaces each such process of a model that nobody has used yet by its encoding. FALSE, with
 * an error, if one grows past a limit. */
gboolean psi_preorder_encode (PsiModel *model, PsiParser *parser);
