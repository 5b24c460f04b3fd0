/* The Side by Side view: the present process under the session's rule set, beside another rule set
 * or its encoding.
 *
 * Actions:
 *   pair.against (s)       a rule set's name, "choice" or "separate"
 *   pair.derivations (s)   "left", "right" or "both"
 *   pair.first-difference  selects the first transition that only one side has
 *   pair.next-difference
 *   pair.swap              the session takes the other rule set
 *   pair.save-encoding */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

#define PSI_TYPE_PAIR_VIEW (psi_pair_view_get_type ())
G_DECLARE_FINAL_TYPE (PsiPairView, psi_pair_view, PSI, PAIR_VIEW, GtkWidget)

GtkWidget *psi_pair_view_new (PsiSession *session);
