/* Static contexts that may show a difference by reductions and barbs alone. */
#pragma once

#include "equiv/game.h"
#include "semantics/context.h"

/* Processes R for the context [·] | R, the simplest first, that act out a strategy (PsiRound) of
 * the strong game. Nothing says that one works until it has been run. */
GPtrArray *psi_observers_for (const PsiContext *context, const GArray *strategy, PsiBudget *budget);
