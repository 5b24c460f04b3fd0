/* Accepts or rejects a derivation by the rules of the paper's Table 1. It does no search, and
 * shares no code with the stepper beyond substitution and entailment. */
#pragma once

#include "semantics/derivation.h"

/* *complaint, if asked for, names the rule and the premise that fails. */
gboolean psi_derivation_check (PsiCalculus *calculus, const PsiDerivation *derivation,
                               char **complaint);
