/* The Step view: a state, its transitions, the derivation of one, and the way that led here.
 *
 * Actions for lessons:
 *   step.walk                 walks the selected derivation from its first leaf
 *   step.walk-to RULE         and on to the first use of a rule, such as Rep
 *   step.receive MESSAGE      selects the input of a typed message */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

#define PSI_TYPE_STEP_VIEW (psi_step_view_get_type ())
G_DECLARE_FINAL_TYPE (PsiStepView, psi_step_view, PSI, STEP_VIEW, GtkBox)

GtkWidget *psi_step_view_new (PsiSession *session);
