/* The transition system of the session's process. */
#pragma once

#include "state/explorer.h"

#include <gtk/gtk.h>

#define PSI_TYPE_SYSTEM_VIEW (psi_system_view_get_type ())
G_DECLARE_FINAL_TYPE (PsiSystemView, psi_system_view, PSI, SYSTEM_VIEW, GtkWidget)

GtkWidget *psi_system_view_new (PsiSession *session);
PsiExplorer *psi_system_view_get_explorer (PsiSystemView *self);
