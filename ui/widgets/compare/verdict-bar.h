/* The verdict, and what it does not claim. Its buttons use the Compare view's actions. */
#pragma once

#include "equiv/compare.h"

#include <gtk/gtk.h>

#define PSI_TYPE_VERDICT_BAR (psi_verdict_bar_get_type ())
G_DECLARE_FINAL_TYPE (PsiVerdictBar, psi_verdict_bar, PSI, VERDICT_BAR, GtkBox)

void psi_verdict_bar_show (PsiVerdictBar *self, const PsiComparison *comparison);
/* In place of a verdict. */
void psi_verdict_bar_say (PsiVerdictBar *self, const char *text);
