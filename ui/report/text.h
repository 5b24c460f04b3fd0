/* Engine results as indented trees, conclusion first. indent counts spaces. */
#pragma once

#include "semantics/derivation.h"

void psi_text_proof (GString *out, const PsiProof *proof, guint indent, PsiPrintFlags flags);
void psi_text_derivation (GString *out, const PsiDerivation *derivation, guint indent,
                          PsiPrintFlags flags);
