/* Two processes under one of the paper's equivalences.
 *
 * Actions for lessons, each with a string:
 *   compare.claim     "weak P, Q", as after `expect`; it shows the evidence
 *   compare.play      "attacker" or "defender"
 *   compare.formula   a formula to evaluate */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

#define PSI_TYPE_COMPARE_VIEW (psi_compare_view_get_type ())
G_DECLARE_FINAL_TYPE (PsiCompareView, psi_compare_view, PSI, COMPARE_VIEW, GtkBox)

GtkWidget *psi_compare_view_new (PsiSession *session);
