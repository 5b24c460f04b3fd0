/* The present process, its frame, the environment and the barbs. */
#pragma once

#include "figure/figure.h"
#include "state/session.h"

#include <gtk/gtk.h>

#define PSI_TYPE_STATE_PANEL (psi_state_panel_get_type ())
G_DECLARE_FINAL_TYPE (PsiStatePanel, psi_state_panel, PSI, STATE_PANEL, GtkGrid)

PsiStatePanel *psi_state_panel_new (PsiSession *session);
/* changes are PsiChange flags. */
void psi_state_panel_update (PsiStatePanel *self, guint changes);
void psi_state_panel_set_unfold (PsiStatePanel *self, gboolean unfold);
void psi_state_panel_edit_env (PsiStatePanel *self);
/* The process as shown, and its frame. */
void psi_state_panel_add_figures (PsiStatePanel *self, GPtrArray *figures);
