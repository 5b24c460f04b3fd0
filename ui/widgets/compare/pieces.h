/* Small things that the pages of the Compare view share. */
#pragma once

#include "figure/comparison-figure.h"
#include "state/session.h"

#include <gtk/gtk.h>

/* A label of what the voice has been told since the last call, or NULL if that is nothing. */
GtkWidget *psi_compare_told (PsiSession *session, PsiFormulaVoice *voice, PsiStore *store);
/* Appends that label, if there is one. */
void psi_compare_append_told (GtkWidget *box, PsiSession *session, PsiFormulaVoice *voice,
                              PsiStore *store);

/* Plain text that wraps. css_class may be NULL. */
GtkWidget *psi_compare_note (const char *text, const char *css_class);
/* A card, with a number in its margin unless that is 0. *content is a box to fill. */
GtkWidget *psi_compare_card (guint number, GtkWidget **content);
/* A small button that activates the action with the number. */
GtkWidget *psi_compare_link (const char *label, const char *action, guint number);
/* Buttons that open the two sides in the stepper, with the numbers 2 × index + side. */
GtkWidget *psi_compare_step_links (const char *action, guint index);
void psi_compare_empty_box (GtkWidget *box);

/* The first error, for a PsiCheckedEntry. */
char *psi_compare_complaint (const PsiDiagnostics *diagnostics);

/* Follows the path (PsiPathStep; NULL for none) from one side of the position in the Step view.
 * page is inside the Compare view, which then keeps its own environment. */
void psi_compare_open_path (GtkWidget *page, PsiSession *session, const PsiPosition *start,
                            guint side, const GArray *path);
