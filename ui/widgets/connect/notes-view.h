/* Notes as rows of formulas, each with a button if it leads somewhere: to the model's text, to a
 * link, or to a repair.
 *
 * Signal: "link-chosen" (), after a button has made a link the probe's. */
#pragma once

#include "state/probe.h"

#include <gtk/gtk.h>

#define PSI_TYPE_NOTES_VIEW (psi_notes_view_get_type ())
G_DECLARE_FINAL_TYPE (PsiNotesView, psi_notes_view, PSI, NOTES_VIEW, GtkBox)

/* The notes are of the overview's state, and must last until they are replaced. Both may be NULL.
 * With a palette, names in them light the rest of the window. */
void psi_notes_view_show (PsiNotesView *self, PsiProbe *probe, const PsiOverview *overview,
                          const PsiNotes *notes, const PsiPalette *palette);
