#pragma once

#include "calculus/choice.h"
#include "syntax/model.h"

/* The whole model with its sums encoded, as the text of a .psi file. NULL on errors. */
char *psi_encode_model (const PsiModel *model, PsiChoiceKind kind, PsiDiagnostics *diagnostics);
