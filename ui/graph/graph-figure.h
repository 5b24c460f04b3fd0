/* A graph on the screen and in exports. */
#pragma once

#include "figure/figure.h"
#include "graph/layout.h"

#define PSI_FORMATS_GRAPH                                                                          \
  (PSI_FORMATS_PICTURE | PSI_FORMATS_LATEX | PSI_FORMAT_BIT (PSI_FORMAT_DOT))

/* A graph is shrunk to the width however large it is: its readers can zoom. */
#define PSI_GRAPH_LEAST_SCALE 0.0001

/* Nodes, arrows and labels that pdflatex's stock memory holds with room to spare. */
#define PSI_TIKZ_MAX_PARTS 6000U

/* The ids of a graph's scene. An arrow that several edges share has the id of the first. */
PsiItemId psi_graph_node_id (guint node);
PsiItemId psi_graph_edge_id (guint edge);
gboolean psi_graph_id_is_node (PsiItemId id, guint *node);
gboolean psi_graph_id_is_edge (PsiItemId id, guint *edge);

/* For a canvas: pins are marked, and there is no legend. graph is the layout's, or a copy of that
 * with other styles. */
PsiScene *psi_graph_scene (const PsiGraph *graph, const PsiLayout *layout);

/* In PSI_FORMATS_GRAPH. With the layout of a view, nodes are where the user sees them. With NULL it
 * is laid out on export, and layers turn the other way if that fits the width better. */
PsiFigure *psi_graph_figure_new (PsiStore *store, PsiGraph *graph, PsiArrangement arrangement,
                                 PsiLayout *layout, const char *title, const char *stem);

/* The room in which a figure should fit. */
PsiPoint psi_export_page (const PsiExportOptions *options);
/* One without a limit, that stops when the cancellable (which may be NULL) is cancelled. */
PsiBudget psi_budget_for_cancellable (GCancellable *cancellable);
