#include "graph/graph-figure.h"

#include "graph/graph-write.h"
#include "graph/layout-private.h"

#define LEGEND_GAP 8.0
#define PAGE_SHAPE 1.55 /* the height of a page's text for its width */

typedef struct {
  PsiFigure figure;
  PsiGraph *graph;
  PsiArrangement arrangement;
  PsiLayout *layout;
} GraphFigure;

static gboolean
poll_cancellable (const PsiBudget *budget, gpointer cancellable)
{
  return !g_cancellable_is_cancelled (cancellable);
}

PsiBudget
psi_budget_for_cancellable (GCancellable *cancellable)
{
  return (PsiBudget){ .poll = poll_cancellable, .data = cancellable };
}

PsiPoint
psi_export_page (const PsiExportOptions *options)
{
  double width = psi_export_room (options);

  return (PsiPoint){ width, PAGE_SHAPE * MAX (options->width, PSI_COLUMN_WIDTH) };
}

static PsiLayout *
get_layout (const GraphFigure *self, const PsiExportOptions *options, GCancellable *cancellable,
            GError **error)
{
  PsiBudget budget = psi_budget_for_cancellable (cancellable);
  g_autoptr (PsiLayout) layout = self->layout != NULL
                                     ? psi_layout_ref (self->layout)
                                     : psi_layout_new_to_fit (self->graph, self->arrangement,
                                                              psi_export_page (options), &budget);

  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  return g_steal_pointer (&layout);
}

/* A picture that is too wide will be shrunk, so its legend is set larger by as much. */
static void
draw_legend (PsiScene *scene, const GPtrArray *legend, double width)
{
  PsiRect bounds = psi_scene_bounds (scene);
  double growth = width > 0 ? MAX (bounds.width / width, 1) : 1;
  double y = bounds.y + bounds.height + LEGEND_GAP * growth;

  for (guint i = 0; i < legend->len; i++) {
    g_autoptr (PsiTypeset) line = psi_typeset_new (g_ptr_array_index (legend, i),
                                                   PSI_SMALL_TYPE_SIZE * growth, width * growth);
    PsiExtents extents = psi_typeset_extents (line);

    y += extents.ascent;
    psi_scene_add_formula (scene, PSI_NO_ITEM, line, (PsiPoint){ bounds.x, y },
                           (PsiPen){ PSI_INK_TEXT });
    y += extents.descent + growth;
  }
}

static PsiScene *
graph_figure_draw (PsiFigure *figure, const PsiExportOptions *options, GCancellable *cancellable,
                   GError **error)
{
  GraphFigure *self = (GraphFigure *) figure;
  g_autoptr (PsiLayout) layout = get_layout (self, options, cancellable, error);
  PsiScene *scene;

  if (layout == NULL)
    return NULL;
  scene = psi_scene_new ();
  psi_graph_draw (self->graph, layout, scene);
  draw_legend (scene, self->graph->legend, psi_export_room (options));
  return scene;
}

static gboolean
graph_figure_write (PsiFigure *figure, const PsiExportOptions *options, GString *out,
                    GCancellable *cancellable, GError **error)
{
  GraphFigure *self = (GraphFigure *) figure;

  if (options->format == PSI_FORMAT_DOT) {
    psi_graph_write_dot (self->graph, self->arrangement, self->layout, options->theme, out);
    return TRUE;
  }

  g_autoptr (PsiLayout) layout = get_layout (self, options, cancellable, error);
  return layout != NULL && psi_graph_write_tikz (self->graph, layout, options, out, error);
}

static void
graph_figure_finalize (PsiFigure *figure)
{
  GraphFigure *self = (GraphFigure *) figure;

  psi_graph_unref (self->graph);
  g_clear_pointer (&self->layout, psi_layout_unref);
}

PsiFigure *
psi_graph_figure_new (PsiStore *store, PsiGraph *graph, PsiArrangement arrangement,
                      PsiLayout *layout, const char *title, const char *stem)
{
  static const PsiFigureClass klass = {
    .formats = PSI_FORMATS_GRAPH,
    .least_scale = PSI_GRAPH_LEAST_SCALE,
    .draw = graph_figure_draw,
    .write = graph_figure_write,
    .finalize = graph_figure_finalize,
  };
  GraphFigure *self = psi_figure_alloc (&klass, sizeof *self, store, title, stem);

  self->graph = psi_graph_ref (graph);
  self->arrangement = arrangement;
  self->layout = layout != NULL ? psi_layout_ref (layout) : NULL;
  return &self->figure;
}
