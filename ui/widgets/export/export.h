/* Exporting from the window. A view implements PsiFigureSource, and the Export button asks the
 * visible one for its figures. */
#pragma once

#include "figure/figure.h"

#include <gtk/gtk.h>

#define PSI_TYPE_FIGURE_SOURCE (psi_figure_source_get_type ())
G_DECLARE_INTERFACE (PsiFigureSource, psi_figure_source, PSI, FIGURE_SOURCE, GObject)

struct _PsiFigureSourceInterface {
  GTypeInterface parent;
  /* Appends a new reference to each PsiFigure that the view shows now, the likeliest first. It must
   * be quick: leave long work to the figures, which render off the main thread. */
  void (*add_figures) (PsiFigureSource *self, GPtrArray *figures);
};

/* Opens the export dialog over the view's window. If the view is no PsiFigureSource or has no
 * figures, the dialog says so. */
GtkWindow *psi_export_present (GtkWidget *view);

/* Puts the figure on the widget's clipboard, rendered off the main thread with the options last
 * used: PSI_FORMAT_TIKZ for LaTeX, PSI_FORMAT_PNG for an image. A failure opens a message. */
void psi_export_copy (GtkWidget *widget, PsiFigure *figure, PsiFormat format);
