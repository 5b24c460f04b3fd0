/* The attacker's choices at a position. */
#pragma once

#include "equiv/referee.h"

/* Fills challenges (PsiChallenge). Each extension comes joined to an attack that it makes possible
 * or harder to answer. Unless all are asked for, the list may end at one that has no reply. bounds
 * is narrowed by what was left out. FALSE if the budget stops it. */
gboolean psi_challenges_list (PsiReferee *referee, const PsiSpot *spot, gboolean all,
                              GArray *challenges, PsiBounds *bounds);
