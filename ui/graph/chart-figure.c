#include "graph/chart-figure.h"

#include "base/i18n.h"

typedef struct {
  PsiFigure figure;
  PsiChart *chart;
  PsiChartLook look;
  PsiChartMarks marks;
  PsiLayout *layout;
  PsiSystemWriter writer;
} ChartFigure;

static PsiFigure *
as_graph_figure (const ChartFigure *self, GCancellable *cancellable)
{
  PsiBudget budget = psi_budget_for_cancellable (cancellable);
  PsiArrangement arrangement = psi_layout_arrangement (self->layout);
  g_autoptr (PsiGraph) plain = psi_chart_graph (self->chart, &self->look);
  g_autoptr (PsiGraph) graph = psi_chart_graph_mark (plain, &self->marks);
  g_autoptr (PsiLayout) layout = psi_layout_new (graph, arrangement, self->layout, &budget);

  return psi_graph_figure_new (self->figure.store, graph, arrangement, layout, self->figure.title,
                               self->figure.stem);
}

static PsiScene *
chart_figure_draw (PsiFigure *figure, const PsiExportOptions *options, GCancellable *cancellable,
                   GError **error)
{
  g_autoptr (PsiFigure) graph = as_graph_figure ((ChartFigure *) figure, cancellable);

  return graph->klass->draw (graph, options, cancellable, error);
}

static gboolean
chart_figure_write (PsiFigure *figure, const PsiExportOptions *options, GString *out,
                    GCancellable *cancellable, GError **error)
{
  ChartFigure *self = (ChartFigure *) figure;

  if (!(PSI_FORMAT_BIT (options->format) & PSI_FORMATS_GRAPH)) {
    self->writer.write (self->writer.data, options->format, out);
    return TRUE;
  }

  g_autoptr (PsiFigure) graph = as_graph_figure (self, cancellable);
  return graph->klass->write (graph, options, out, cancellable, error);
}

static void
chart_figure_finalize (PsiFigure *figure)
{
  ChartFigure *self = (ChartFigure *) figure;

  psi_chart_unref (self->chart);
  psi_layout_unref (self->layout);
  g_clear_pointer (&self->marks.path, g_array_unref);
  self->writer.free (self->writer.data);
}

PsiFigure *
psi_chart_figure_new (PsiChart *chart, const PsiChartLook *look, const PsiChartMarks *marks,
                      PsiLayout *layout, PsiSystemWriter writer)
{
  static const PsiFigureClass klass = {
    .formats = PSI_FORMATS_SYSTEM,
    .least_scale = PSI_GRAPH_LEAST_SCALE,
    .draw = chart_figure_draw,
    .write = chart_figure_write,
    .finalize = chart_figure_finalize,
  };
  ChartFigure *self =
      psi_figure_alloc (&klass, sizeof *self, chart->store, _ ("Transition System"), "system");
  gboolean at_start =
      marks->current != PSI_NOT_CHARTED && psi_chart_node (chart, marks->current)->id == 0;

  self->chart = psi_chart_ref (chart);
  self->look = (PsiChartLook){ look->states, look->hide_edge_labels };
  /* Before any step, "current" tells a reader nothing. Search results are for the screen. */
  self->marks = (PsiChartMarks){ at_start ? PSI_NOT_CHARTED : marks->current,
                                 marks->path != NULL ? g_array_ref (marks->path) : NULL };
  self->layout = psi_layout_ref (layout);
  self->writer = writer;
  return &self->figure;
}
