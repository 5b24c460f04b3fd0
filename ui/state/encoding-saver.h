/* Encodes a model and writes it to a file, off the main thread. The session says how it went. */
#pragma once

#include "calculus/choice.h"
#include "state/session.h"

/* Free it before the session. */
PsiJob *psi_encoding_saver_new (PsiSession *session);
void psi_encoding_saver_start (PsiJob *saver, PsiModel *model, PsiChoiceKind kind,
                               const char *path);
