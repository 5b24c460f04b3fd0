/* A chart as a graph, with the same numbers for its nodes and edges. */
#pragma once

#include "graph/chart.h"
#include "graph/graph.h"

typedef enum {
  PSI_STATES_AUTO, /* resolve it to one of the others before making a graph */
  PSI_STATES_SHORT,
  PSI_STATES_LEGEND, /* short, and spelt out in a legend */
  PSI_STATES_FULL,
} PsiStateLabels;

typedef struct {
  PsiStateLabels states;
  gboolean hide_edge_labels;
  gboolean for_screen; /* shortens long processes, and the stacks of labels on arrows */
} PsiChartLook;

/* What is pointed out in the picture. The arrays hold guint indices, and may be NULL. */
typedef struct {
  guint current; /* a node, or PSI_NOT_CHARTED */
  GArray *path;  /* edges */
  GArray *found_nodes;
  GArray *found_edges;
} PsiChartMarks;

PsiGraph *psi_chart_graph (const PsiChart *chart, const PsiChartLook *look);
/* A copy of a graph of that chart, with the marks added. */
PsiGraph *psi_chart_graph_mark (const PsiGraph *graph, const PsiChartMarks *marks);

/* Whether a picture with full labels would still be easy to take in. */
gboolean psi_chart_suits_full_labels (const PsiChart *chart);

/* s₁₂ */
void psi_formula_add_state (PsiFormula *formula, PsiStateId state);
/* Its label, and its renaming if it has one. */
void psi_formula_add_chart_edge (PsiFormula *formula, const PsiChartEdge *edge);
