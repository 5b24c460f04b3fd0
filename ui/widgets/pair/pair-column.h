/* One side of a pairing: its process, its barbs, and its transitions with the differences marked.
 */
#pragma once

#include "state/pairing.h"
#include "widgets/parts/transition-list.h"

#define PSI_TYPE_PAIR_COLUMN (psi_pair_column_get_type ())
G_DECLARE_FINAL_TYPE (PsiPairColumn, psi_pair_column, PSI, PAIR_COLUMN, GtkWidget)

/* Its parent must hold nothing but the two columns. */
GtkWidget *psi_pair_column_new (PsiSession *session, guint side);
PsiTransitionList *psi_pair_column_get_list (PsiPairColumn *self);
/* Takes a reference. NULL empties the column. */
void psi_pair_column_set_pairing (PsiPairColumn *self, PsiPairing *pairing);
