/* The header's button that names the chosen process, and picks a definition or any expression. */
#pragma once

#include "state/session.h"

#include <adwaita.h>

#define PSI_TYPE_PROCESS_CHOOSER (psi_process_chooser_get_type ())
G_DECLARE_FINAL_TYPE (PsiProcessChooser, psi_process_chooser, PSI, PROCESS_CHOOSER, AdwBin)

void psi_process_chooser_bind (PsiProcessChooser *self, PsiSession *session);
void psi_process_chooser_open (PsiProcessChooser *self);
