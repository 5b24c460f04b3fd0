/* Molecules that explore/ordering.h cannot order get the bytes of the first one met that has the
 * same canonical form. */
#pragma once

#include "explore/mixture.h"

/* Rewrites the mixture's last piece, which its ordering has just placed. FALSE if the budget stops
 * it. */
gboolean psi_symmetric_rewrite (PsiMixture *mixture, PsiBudget *budget);
