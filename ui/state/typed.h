/* Transitions for what a user types, whatever the ranges list. */
#pragma once

#include "state/choice.h"

/* text is a message, which every input of the step's process is offered, or a whole label. Returns
 * an array of PsiChoice that holds their steps, or NULL with a sentence in *complaint. */
GArray *psi_typed_transitions (const PsiModel *model, const PsiStep *step, const char *text,
                               char **complaint, PsiBudget *budget);
