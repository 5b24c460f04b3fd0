/* One side's part in a play or a strategy, as a path for the stepper. */
#pragma once

#include "equiv/play.h"
#include "state/session.h"

/* Each returns PsiPathStep, from the first round's position. */

/* A shortest way to the round, and its attack if that is the side's. */
GArray *psi_path_in_strategy (PsiStore *store, const GArray *strategy, guint round, guint side);
GArray *psi_path_in_play (const PsiPlay *play, guint side);
