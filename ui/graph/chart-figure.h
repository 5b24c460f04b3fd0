/* A transition system as a view shows it, for export. */
#pragma once

#include "graph/chart-graph.h"
#include "graph/graph-figure.h"

#define PSI_FORMATS_SYSTEM                                                                         \
  (PSI_FORMATS_GRAPH | PSI_FORMAT_BIT (PSI_FORMAT_AUT) | PSI_FORMAT_BIT (PSI_FORMAT_JSON) |        \
   PSI_FORMAT_BIT (PSI_FORMAT_TEXT))

/* Writes the formats that are not pictures of the graph, on any thread. */
typedef struct {
  void (*write) (gpointer data, PsiFormat format, GString *out);
  gpointer data;
  GDestroyNotify free;
} PsiSystemWriter;

/* The states stay where layout has them, but nothing is shortened as it is on the screen. It takes
 * the writer, and references to the rest. */
PsiFigure *psi_chart_figure_new (PsiChart *chart, const PsiChartLook *look,
                                 const PsiChartMarks *marks, PsiLayout *layout,
                                 PsiSystemWriter writer);
