/* Puts a session, and then a view, where a lesson's step says. */
#pragma once

#include "state/session.h"
#include "widgets/lesson/lesson.h"

#include <adwaita.h>

typedef struct PsiPlayer PsiPlayer;

/* Both must outlive the player. */
PsiPlayer *psi_player_new (PsiSession *session, AdwViewStack *views);
void psi_player_free (PsiPlayer *player);

/* What the model no longer allows is reported through the session. */
void psi_player_play (PsiPlayer *player, PsiLesson *lesson, guint index, PsiModel *model);
void psi_player_stop (PsiPlayer *player);
