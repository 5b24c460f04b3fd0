/* A graph as text for other programs. */
#pragma once

#include "figure/figure.h"
#include "graph/layout.h"

/* A tikzpicture, shrunk if it does not fit the page, and the legend. */
gboolean psi_graph_write_tikz (const PsiGraph *graph, const PsiLayout *layout,
                               const PsiExportOptions *options, GString *out, GError **error);
/* Each edge is one of its own. With a layout, which may be NULL, nodes have positions. */
void psi_graph_write_dot (const PsiGraph *graph, PsiArrangement arrangement,
                          const PsiLayout *layout, PsiTheme theme, GString *out);
