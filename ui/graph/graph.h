/* A directed graph to draw: what it says, without where. Build it on any thread, then share it and
 * change it no more. graph/layout.h places it, and graph/graph-figure.h draws and exports it. */
#pragma once

#include "figure/scene.h"

typedef enum { PSI_TIPS_FORWARD, PSI_TIPS_BOTH } PsiTips;

/* A node or an edge has a set of styles. As in TikZ, where each becomes a named style, those added
 * later override the fields that they set. Without any, it is a thin outline or arrow. */
typedef struct {
  const char *name; /* a static string of ASCII letters and spaces: "deadlock" */
  PsiPen pen;
  PsiInk text;
  gboolean square;  /* nodes: corners are not rounded */
  gboolean doubled; /* nodes: a second outline */
  PsiTips tips;     /* edges */
} PsiGraphStyle;

/* A set of one graph's styles: combine them with |. */
typedef guint32 PsiStyles;

typedef struct {
  char *name;
  PsiTypeset *label;
  PsiStyles styles;
} PsiGraphNode;

/* Edges between the same nodes, in the same direction, share one arrow and stack their labels. */
typedef struct {
  guint from;
  guint to;
  PsiTypeset *label; /* may be NULL */
  PsiStyles styles;
} PsiGraphEdge;

/* Read its fields freely; until it is shared, the styles of nodes and edges may be changed too. */
typedef struct {
  GArray *styles;    /* PsiGraphStyle */
  GArray *nodes;     /* PsiGraphNode; layers count from the first */
  GArray *edges;     /* PsiGraphEdge */
  GPtrArray *legend; /* PsiFormula: lines that exports set under the picture */
} PsiGraph;

PsiGraph *psi_graph_new (void);
/* Quick. To change styles under a layout that stays. */
PsiGraph *psi_graph_copy (const PsiGraph *graph);
PsiGraph *psi_graph_ref (PsiGraph *graph);
void psi_graph_unref (PsiGraph *graph);

/* At most 32. */
PsiStyles psi_graph_add_style (PsiGraph *graph, PsiGraphStyle style);
/* name is any text, distinct in the graph: it identifies the node from one layout to the next, and
 * in TikZ and DOT. Labels get a reference; edges' look best at PSI_SMALL_TYPE_SIZE. Each returns
 * the index. */
guint psi_graph_add_node (PsiGraph *graph, const char *name, PsiTypeset *label, PsiStyles styles);
guint psi_graph_add_edge (PsiGraph *graph, guint from, guint to, PsiTypeset *label,
                          PsiStyles styles);
/* Takes the formula. */
void psi_graph_add_legend (PsiGraph *graph, PsiFormula *line);

/* What a set of styles comes to. */
PsiGraphStyle psi_graph_resolve (const PsiGraph *graph, PsiStyles styles);

static inline PsiGraphNode *
psi_graph_node (const PsiGraph *graph, guint index)
{
  return &g_array_index (graph->nodes, PsiGraphNode, index);
}

static inline PsiGraphEdge *
psi_graph_edge (const PsiGraph *graph, guint index)
{
  return &g_array_index (graph->edges, PsiGraphEdge, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiGraph, psi_graph_unref)
