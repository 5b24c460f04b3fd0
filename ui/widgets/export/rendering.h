/* Renders a figure off the main thread. */
#pragma once

#include "figure/figure.h"
#include "figure/picture.h"

#include <gtk/gtk.h>

typedef struct {
  PsiFigure *figure;
  PsiExportOptions options;
  char *path;     /* to save it there; may be NULL */
  double preview; /* pixels a point, for a preview in place of the figure; else 0 */

  GBytes *bytes;       /* the figure; of a preview, only if it is text */
  GdkTexture *picture; /* a preview's, if the figure can be drawn */
  PsiPictureSize size;
  GError *error;
} PsiRendering;

/* Takes the request's figure as a new reference, and copies its path. done is called with owner,
 * which is kept alive until then, and gets the result from psi_rendering_finish(). */
void psi_rendering_start (gpointer owner, const PsiRendering *request, GCancellable *cancellable,
                          GAsyncReadyCallback done);
/* NULL if it was cancelled. It lasts until done returns. */
const PsiRendering *psi_rendering_finish (GAsyncResult *result);

/* Puts what was rendered on the widget's clipboard. */
void psi_rendering_copy (const PsiRendering *rendering, GtkWidget *widget);
/* Its error as a sentence. */
char *psi_rendering_describe_error (const PsiRendering *rendering);
