/* A derivation as a view shows it. */
#pragma once

#include "figure/derivation-figure.h"
#include "figure/tree.h"

/* Fitted to the style, whose width counts instead of the view's. */
PsiTree *psi_derivation_tree (const PsiDerivation *derivation, const PsiDerivationView *view,
                              PsiTreeStyle style);
