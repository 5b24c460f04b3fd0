/* One row of a PsiTransitionList. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

#define PSI_TYPE_TRANSITION_ROW (psi_transition_row_get_type ())
G_DECLARE_FINAL_TYPE (PsiTransitionRow, psi_transition_row, PSI, TRANSITION_ROW, GtkListBoxRow)

typedef struct {
  PsiChoice choice;
  const PsiPalette *palette;
  gboolean follower;    /* another label of the prefix in the row above */
  const char *badge;    /* may be NULL */
  GtkSizeGroup *labels; /* lines up what stands after the labels */
} PsiTransitionRowSpec;

PsiTransitionRow *psi_transition_row_new (PsiSession *session, const PsiTransitionRowSpec *spec);
PsiChoice psi_transition_row_get_choice (PsiTransitionRow *self);
/* Adds a button that opens or closes the row's group, and returns it. */
GtkWidget *psi_transition_row_add_expander (PsiTransitionRow *self, guint n_others, gboolean open);
