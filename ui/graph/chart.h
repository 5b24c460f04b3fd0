/* The part of a transition system that a picture shows, copied out of it. Immutable and reference
 * counted, for any thread; it keeps its store alive. */
#pragma once

#include "explore/lts.h"

/* The most that is drawn whole. */
#define PSI_CHART_MAX_STATES 5000U
#define PSI_CHART_MAX_EDGES 50000U
/* How many states stand for a system that is not. */
#define PSI_CHART_NEIGHBOURHOOD 24U

#define PSI_NOT_CHARTED G_MAXUINT

typedef struct {
  PsiStateId id;
  const PsiProc *process;
  gboolean open;  /* unexpanded, or with successors that the chart leaves out */
  gboolean stuck; /* it has no transitions; in a τ-only system, no τ */
  /* Among bisimilar states: how many there are, and the first. Without classes, 1 and id. */
  guint32 class_size;
  PsiStateId class_first;
  guint first_edge; /* its edges follow each other, those to one node together */
  guint n_edges;
} PsiChartNode;

typedef struct {
  guint from;
  guint to;
  PsiMove move; /* of from's state; where classes are collapsed, to stands for its target */
  PsiLabel label;
  const PsiList *renamed; /* NULL, or names of the target that the state has as renamed_to */
  const PsiList *renamed_to;
} PsiChartEdge;

typedef struct {
  PsiStore *store;
  gboolean tau_only;
  gboolean collapsed;
  gboolean representative; /* a label holds a new name, and so stands for infinitely many */
  GArray *nodes;           /* PsiChartNode */
  GArray *edges;           /* PsiChartEdge */
  GHashTable *node_of;
  GArray *classes; /* may be NULL */

  /* Of all that has been explored. */
  guint32 n_states;
  guint64 n_edges;
  guint32 n_unexpanded;
  guint32 n_stuck;
  guint32 n_classes; /* 0 without classes */
} PsiChart;

/* states (PsiStateId) are those to show, or NULL for all. classes, from psi_partition_classes(),
 * may be NULL; with collapse, the first state of each stands for the rest. */
PsiChart *psi_chart_new (PsiLts *lts, const GArray *states, GArray *classes, gboolean collapse);
PsiChart *psi_chart_ref (PsiChart *chart);
void psi_chart_unref (PsiChart *chart);

gboolean psi_chart_can_show_all (const PsiLts *lts);
/* The same with its classes, which may be NULL, collapsed. */
gboolean psi_chart_can_show_classes (const PsiLts *lts, const GArray *classes);
/* The next state without transitions, going round, or PSI_NO_STATE. After PSI_NO_STATE comes 0. */
PsiStateId psi_chart_next_stuck (const PsiLts *lts, PsiStateId after);
/* At most max_states states (PsiStateId): the last few on the way to centre, and what follows. */
GArray *psi_chart_neighbourhood (const PsiLts *lts, PsiStateId centre, guint max_states);

/* Whether explored states are left out. */
gboolean psi_chart_is_partial (const PsiChart *chart);
/* Whether all explored states could be drawn. */
gboolean psi_chart_would_fit (const PsiChart *chart);
/* The node that stands for a state, and the edge for one of its moves, or PSI_NOT_CHARTED. */
guint psi_chart_find_node (const PsiChart *chart, PsiStateId state);
guint psi_chart_find_edge (const PsiChart *chart, PsiStateId state, const PsiMove *move);
/* The edges (guint) that it has of a path (PsiMove) from state 0. path may be NULL. */
GArray *psi_chart_find_path (const PsiChart *chart, const GArray *path);
/* The edges that share an arrow with this one: how many, from *first. */
guint psi_chart_bundle (const PsiChart *chart, guint edge, guint *first);

static inline const PsiChartNode *
psi_chart_node (const PsiChart *chart, guint index)
{
  return &g_array_index (chart->nodes, PsiChartNode, index);
}

static inline const PsiChartEdge *
psi_chart_edge (const PsiChart *chart, guint index)
{
  return &g_array_index (chart->edges, PsiChartEdge, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiChart, psi_chart_unref)
