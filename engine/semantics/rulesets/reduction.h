/* The reduction semantics of the paper's Table 2. */
#pragma once

#include "semantics/step.h"

/* Appends the reductions of the step's process, each with its derivation. */
void psi_reductions_fill (PsiStep *step, PsiBudget *budget);
