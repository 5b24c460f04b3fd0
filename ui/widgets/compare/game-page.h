/* The bisimulation game against the computer. */
#pragma once

#include "equiv/play.h"
#include "state/session.h"

#include <adwaita.h>

#define PSI_TYPE_GAME_PAGE (psi_game_page_get_type ())
G_DECLARE_FINAL_TYPE (PsiGamePage, psi_game_page, PSI, GAME_PAGE, AdwBin)

PsiGamePage *psi_game_page_new (PsiSession *session);
/* Starts a new game once the page is seen. comparison is of the session's model, or NULL. */
void psi_game_page_show (PsiGamePage *self, PsiComparison *comparison);
/* The user's. It starts a new game. */
void psi_game_page_set_role (PsiGamePage *self, PsiRole role);
