/* One inference of a derivation, told in words. */
#pragma once

#include "figure/formula.h"

/* The rule's name, and one sentence on what it does here, above all to the provenance. */
PsiFormula *psi_narrate_rule (PsiStore *store, const PsiDerivation *node,
                              const PsiPalette *palette);
/* What the letters of the rule's schema stand for here. */
PsiFormula *psi_narrate_instance (PsiStore *store, const PsiDerivation *node,
                                  const PsiPalette *palette);
/* NULL if it has none. */
PsiFormula *psi_narrate_side_conditions (const PsiDerivation *node, const PsiPalette *palette);
/* One sentence on the last step of a proof. */
PsiFormula *psi_narrate_proof (const PsiProof *proof, const PsiPalette *palette);
