/* The derivation of one transition, with all that goes with it: zoom, folding and the other means
 * of keeping it readable, a sentence on each rule, a walk from the leaves to the root, and the
 * proofs of entailments. It derives and lays out in jobs of the session. It fits in 300×200.
 *
 * Signal: "explaining" (gboolean open), when the walk or an explanation opens or closes. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

#define PSI_TYPE_DERIVATION_PANE (psi_derivation_pane_get_type ())
G_DECLARE_FINAL_TYPE (PsiDerivationPane, psi_derivation_pane, PSI, DERIVATION_PANE, GtkBox)

/* linked: whether its names are those of the session's present process, so that pointing at them
 * should light the other views and the editor. */
GtkWidget *psi_derivation_pane_new (PsiSession *session, gboolean linked);

/* Takes references. palette, which may be NULL, is that of the step. A choice without a step
 * empties the pane. */
void psi_derivation_pane_set_choice (PsiDerivationPane *self, PsiChoice choice,
                                     PsiPalette *palette);
/* Plain text, for when it is empty. */
void psi_derivation_pane_set_placeholder (PsiDerivationPane *self, const char *text);

/* Starts the walk at the first rule of that name, as psi_rule_name() spells it, or with NULL at the
 * first leaf. It waits for the derivation, if that is on its way. */
void psi_derivation_pane_walk (PsiDerivationPane *self, const char *rule);

/* For a PsiFigureSource: the derivation as shown, and the selected subtree, judgement and proof. */
void psi_derivation_pane_add_figures (PsiDerivationPane *self, GPtrArray *figures);
