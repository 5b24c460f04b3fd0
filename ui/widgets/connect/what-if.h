/* The facts of the environment, each with a check box, and an entry for more. */
#pragma once

#include "state/probe.h"

#include <gtk/gtk.h>

#define PSI_TYPE_WHAT_IF (psi_what_if_get_type ())
G_DECLARE_FINAL_TYPE (PsiWhatIf, psi_what_if, PSI, WHAT_IF, GtkBox)

PsiWhatIf *psi_what_if_new (PsiProbe *probe);
