/* A probe's picture, with a line that explains its colours. An arrow or a cell chooses its link,
 * and so do two nodes in turn.
 *
 * Signal: "link-chosen" (). */
#pragma once

#include "state/probe.h"

#include <gtk/gtk.h>

#define PSI_TYPE_LINK_CANVAS (psi_link_canvas_get_type ())
G_DECLARE_FINAL_TYPE (PsiLinkCanvas, psi_link_canvas, PSI, LINK_CANVAS, GtkBox)

PsiLinkCanvas *psi_link_canvas_new (PsiProbe *probe);
/* For a PsiFigureSource: the picture as shown, then the others. */
void psi_link_canvas_add_figures (PsiLinkCanvas *self, GPtrArray *figures);
