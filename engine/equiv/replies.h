/* The defender's replies to one attack. There may be infinitely many. */
#pragma once

#include "equiv/referee.h"

/* A state that the search for replies has reached. */
typedef struct {
  PsiStateId state;
  guint32 previous; /* in the trail */
  PsiLabelId label; /* of the step from there; PSI_NO_STEP if it took none */
  gboolean answered;
} PsiFootstep;

#define PSI_NO_STEP G_MAXUINT32

/* Fills states (PsiStateId) with what the defender may become, nearest first, by looking at the
 * steps of at most effort states. More effort only appends. PSI_YES if those are all, PSI_NO if
 * there may be more, PSI_UNKNOWN if the budget stops it. */
PsiTruth psi_replies_list (PsiReferee *referee, const PsiSpot *spot, const PsiChallenge *challenge,
                           guint effort, GArray *states);

/* The same as a round with its steps, for users. states may be NULL. The round's replies are the
 * caller's to free, whatever the result. */
PsiTruth psi_replies_describe (PsiReferee *referee, const PsiSpot *spot,
                               const PsiChallenge *challenge, guint effort, PsiRound *round,
                               GArray *states);
