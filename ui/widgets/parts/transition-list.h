/* The transitions of a step: internal ones first, then a row for each prefix, which opens into the
 * other labels of that prefix. It scrolls, and copes with any number. Pointing at a row lights its
 * prefixes, if the step is of the session's present process.
 *
 * Signals, for the user's doings only:
 *   "selected" (const PsiChoice *choice)
 *   "taken" (const PsiChoice *choice)      the Take button, a double click or Enter */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

#define PSI_TYPE_TRANSITION_LIST (psi_transition_list_get_type ())
G_DECLARE_FINAL_TYPE (PsiTransitionList, psi_transition_list, PSI, TRANSITION_LIST, GtkWidget)

GtkWidget *psi_transition_list_new (PsiSession *session);

/* A word or two that marks a row, such as "only here", or NULL. Marked rows are never hidden in a
 * closed group. Set it before the step. */
typedef const char *(*PsiTransitionBadge) (PsiChoice choice, gpointer data);
void psi_transition_list_set_badges (PsiTransitionList *self, PsiTransitionBadge badge,
                                     gpointer data);

/* Takes references. Either may be NULL. An empty or cut-off step says so by itself. */
void psi_transition_list_set_step (PsiTransitionList *self, PsiStep *step, PsiPalette *palette);
/* Rows above the others, for transitions of the same process that the step need not list: n
 * PsiChoice. They go with the step. */
void psi_transition_list_set_extras (PsiTransitionList *self, const PsiChoice *choices, guint n);
/* Brings its row into view. A choice of another step becomes an extra. */
void psi_transition_list_set_selected (PsiTransitionList *self, PsiChoice choice);
