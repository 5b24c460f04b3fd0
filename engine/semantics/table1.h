/* Which transitions the rules of the paper's Table 1 give. Each entailment in a derivation is made
 * in the environment composed with the whole frame, so no search through the rules is needed. */
#pragma once

#include "semantics/step.h"

/* Both append to a step that has everything else, and the budget says if any are missing. */

/* What single prefixes do; with only, just under that label. Table 1's inputs look for links
 * PSI_LINK_TO themselves. Under late connectivity labels have no subject, and no link is needed. */
void psi_table1_add_singles (PsiStep *step, const PsiLabel *only, PsiLinkDirection input_direction,
                             PsiBudget *budget);
void psi_table1_add_communications (PsiStep *step, PsiBudget *budget);
