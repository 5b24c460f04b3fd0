/* From a winning strategy to a formula. */
#pragma once

#include "equiv/modal.h"
#include "equiv/referee.h"

/* One that has been found true of the first round's left process and false of its right. NULL if it
 * would be too large, or the budget stops it. */
const PsiModal *psi_distinguish (PsiReferee *referee, const GArray *strategy);

/* The indices of the rounds (guint), each after those that its replies lead to. */
GArray *psi_rounds_bottom_up (const GArray *strategy);
