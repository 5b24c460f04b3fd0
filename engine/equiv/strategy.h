/* The attacker's winning strategy from a refuted node. */
#pragma once

#include "equiv/solver.h"

/* Lowers the node's rank as far as it goes. FALSE if the budget stopped that, or the strategy is
 * too long to try: the node still wins, perhaps more slowly than it could. */
gboolean psi_strategy_shorten (PsiSolver *solver, PsiGameNode *node);

/* Its rounds (PsiRound), with the names that the node's position has. NULL if the budget stops it.
 */
GArray *psi_strategy_rounds (PsiSolver *solver, PsiGameNode *node);
