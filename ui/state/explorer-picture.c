/* From the latest chart to the picture: its layout, its marks, and its export. */
#include "base/i18n.h"
#include "state/explorer-private.h"

/* About what the view has beside the editor on a small screen, in points. */
#define ROOM ((PsiPoint){ 560, 330 })
#define LEAST_LEGIBLE 0.35
/* The share of edges that two systems must have in common for one to be drawn like the other. */
#define RESEMBLANCE 0.7

typedef struct {
  PsiChart *chart;
  PsiExplorerSettings settings;
  PsiPicture before; /* without marks */
  gboolean afresh;

  PsiChartLook look;
  PsiLayout *layout;
  gboolean crowded;
} Drawing;

static void
clear_marks (PsiChartMarks *marks)
{
  g_clear_pointer (&marks->path, g_array_unref);
  g_clear_pointer (&marks->found_nodes, g_array_unref);
  g_clear_pointer (&marks->found_edges, g_array_unref);
}

void
psi_picture_clear (PsiPicture *picture)
{
  clear_marks (&picture->marks);
  g_clear_pointer (&picture->layout, psi_layout_unref);
  g_clear_pointer (&picture->chart, psi_chart_unref);
}

/* Laying out */

static void
drawing_free (gpointer data)
{
  Drawing *drawing = data;

  g_clear_pointer (&drawing->layout, psi_layout_unref);
  psi_picture_clear (&drawing->before);
  psi_chart_unref (drawing->chart);
  g_free (drawing);
}

static gboolean
has_arrow (const PsiChart *chart, PsiStateId from, PsiStateId to)
{
  guint source = psi_chart_find_node (chart, from);
  guint target = psi_chart_find_node (chart, to);

  for (guint i = 0; source != PSI_NOT_CHARTED && i < psi_chart_node (chart, source)->n_edges; i++)
    if (psi_chart_edge (chart, psi_chart_node (chart, source)->first_edge + i)->to == target)
      return TRUE;
  return FALSE;
}

/* States are known by their numbers, which mean the same only in systems of much the same shape. */
static gboolean
resembles (const PsiChart *chart, const PsiChart *old)
{
  guint shared = 0;

  for (guint i = 0; i < chart->edges->len; i++) {
    const PsiChartEdge *edge = psi_chart_edge (chart, i);

    shared += has_arrow (old, psi_chart_node (chart, edge->from)->id,
                         psi_chart_node (chart, edge->to)->id);
  }
  return shared >= RESEMBLANCE * MAX (chart->edges->len, old->edges->len);
}

static PsiStateLabels
choose_labels (const Drawing *drawing, gboolean related)
{
  if (drawing->settings.states != PSI_STATES_AUTO)
    return drawing->settings.states;
  if (related && !drawing->afresh && drawing->before.look.states == PSI_STATES_SHORT)
    return PSI_STATES_SHORT;
  return psi_chart_suits_full_labels (drawing->chart) ? PSI_STATES_FULL : PSI_STATES_SHORT;
}

static void
draw (gpointer data, PsiBudget *budget)
{
  Drawing *drawing = data;
  const PsiPicture *before = &drawing->before;
  PsiDirection direction = drawing->settings.direction;
  gboolean related = before->chart != NULL &&
                     before->chart->collapsed == drawing->chart->collapsed &&
                     (!before->stale || resembles (drawing->chart, before->chart));
  PsiArrangement arrangement = direction == PSI_DIRECTION_RIGHT ? PSI_ARRANGE_RIGHT
                               : direction == PSI_DIRECTION_AUTO && related
                                   ? psi_layout_arrangement (before->layout)
                                   : PSI_ARRANGE_DOWN;

  drawing->look =
      (PsiChartLook){ choose_labels (drawing, related), drawing->settings.hide_edge_labels, TRUE };
  drawing->afresh |= !related || drawing->look.states != before->look.states;

  g_autoptr (PsiGraph) graph = psi_chart_graph (drawing->chart, &drawing->look);
  gboolean has_pins = FALSE;
  for (guint i = 0; related && i < before->chart->nodes->len; i++)
    has_pins |= psi_layout_is_pinned (before->layout, i);

  if (!drawing->afresh)
    drawing->layout = psi_layout_new (graph, arrangement, before->layout, budget);
  else if (has_pins || direction != PSI_DIRECTION_AUTO)
    drawing->layout =
        psi_layout_new_afresh (graph, arrangement, related ? before->layout : NULL, budget);
  else
    drawing->layout = psi_layout_new_to_fit (graph, PSI_ARRANGE_DOWN, ROOM, budget);
  drawing->crowded = psi_layout_fit (drawing->layout, ROOM) < LEAST_LEGIBLE;
}

/* Marks */

static gboolean
are_equal (const GArray *first, const GArray *second)
{
  return first != NULL && first->len == second->len &&
         (first->len == 0 || memcmp (first->data, second->data, first->len * sizeof (guint)) == 0);
}

/* Returns whether they have changed. */
static gboolean
update_marks (PsiExplorer *self)
{
  const PsiChart *chart = self->picture.chart;
  const GArray *finds = self->status.finds;
  PsiChartMarks *marks = &self->picture.marks;
  PsiChartMarks old = *marks;

  marks->current = psi_chart_find_node (chart, self->present);
  marks->path = psi_chart_find_path (chart, self->status.path);
  marks->found_nodes = g_array_new (FALSE, FALSE, sizeof (guint));
  marks->found_edges = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint i = 0; finds != NULL && i < finds->len; i++) {
    const PsiFind *find = &g_array_index (finds, PsiFind, i);
    guint index = find->is_edge ? psi_chart_find_edge (chart, find->state, &find->move)
                                : psi_chart_find_node (chart, find->state);

    if (index != PSI_NOT_CHARTED)
      g_array_append_val (find->is_edge ? marks->found_edges : marks->found_nodes, index);
  }

  gboolean same = old.current == marks->current && are_equal (old.path, marks->path) &&
                  are_equal (old.found_nodes, marks->found_nodes) &&
                  are_equal (old.found_edges, marks->found_edges);
  clear_marks (&old);
  return !same;
}

PsiItemId
psi_picture_find (const PsiPicture *picture, PsiFind find)
{
  guint index = picture->chart == NULL ? PSI_NOT_CHARTED
                : find.is_edge ? psi_chart_find_edge (picture->chart, find.state, &find.move)
                               : psi_chart_find_node (picture->chart, find.state);

  if (index == PSI_NOT_CHARTED)
    return PSI_NO_ITEM;
  return find.is_edge ? psi_graph_edge_id (index) : psi_graph_node_id (index);
}

PsiFind
psi_picture_item (const PsiPicture *picture, PsiItemId id)
{
  guint index;

  if (psi_graph_id_is_edge (id, &index)) {
    const PsiChartEdge *edge = psi_chart_edge (picture->chart, index);

    return (PsiFind){ psi_chart_node (picture->chart, edge->from)->id, TRUE, edge->move };
  }
  if (psi_graph_id_is_node (id, &index))
    return (PsiFind){ psi_chart_node (picture->chart, index)->id };
  return (PsiFind){ PSI_NO_STATE };
}

static void
announce_focus (PsiExplorer *self)
{
  PsiItemId id = psi_picture_find (&self->picture, self->focus);

  if (id == PSI_NO_ITEM)
    return;
  self->focus.state = PSI_NO_STATE;
  g_signal_emit_by_name (self, "focus", id);
}

static void
drawn (gpointer data, PsiStop stop, gpointer owner)
{
  PsiExplorer *self = owner;
  Drawing *drawing = data;

  psi_picture_clear (&self->picture);
  self->picture = (PsiPicture){ psi_chart_ref (drawing->chart), g_steal_pointer (&drawing->layout),
                                drawing->look, .crowded = drawing->crowded };
  if (!self->wants_drawing)
    self->wants_afresh = FALSE;
  update_marks (self);
  g_signal_emit_by_name (self, "drawn", drawing->afresh);
  announce_focus (self);
}

const PsiJobKind psi_explorer_layout_job = { N_ ("Laying out the graph"), 0, draw, drawn,
                                             drawing_free };

static void
start_drawing (PsiExplorer *self)
{
  const PsiPicture *picture = &self->picture;
  Drawing *drawing = g_new0 (Drawing, 1);

  drawing->chart = psi_chart_ref (self->chart);
  drawing->settings = self->settings;
  drawing->afresh = self->wants_afresh;
  if (picture->chart != NULL)
    drawing->before =
        (PsiPicture){ psi_chart_ref (picture->chart), psi_layout_ref (picture->layout),
                      picture->look, .stale = picture->stale };
  self->wants_drawing = FALSE;
  psi_job_start (self->layout_job, drawing);
}

void
psi_explorer_refresh (PsiExplorer *self)
{
  if (self->chart == NULL) {
    psi_picture_clear (&self->picture);
    g_signal_emit_by_name (self, "drawn", TRUE);
  } else if (self->wants_drawing) {
    start_drawing (self);
  } else if (!psi_job_is_running (self->layout_job)) {
    g_signal_emit_by_name (self, "marked", update_marks (self));
    announce_focus (self);
  }
}

PsiScene *
psi_explorer_make_scene (PsiExplorer *self)
{
  const PsiPicture *picture = &self->picture;
  g_autoptr (PsiGraph) graph =
      psi_chart_graph_mark (psi_layout_graph (picture->layout), &picture->marks);

  return psi_graph_scene (graph, picture->layout);
}

/* Pins */

gboolean
psi_explorer_can_pin (PsiExplorer *self)
{
  return self->picture.chart != NULL && !psi_job_is_running (self->layout_job);
}

static void
replace_layout (PsiExplorer *self, PsiLayout *layout)
{
  psi_layout_unref (self->picture.layout);
  self->picture.layout = layout;
  g_signal_emit_by_name (self, "marked", TRUE);
}

void
psi_explorer_pin (PsiExplorer *self, guint node, PsiPoint centre)
{
  if (psi_explorer_can_pin (self))
    replace_layout (self, psi_layout_pin (self->picture.layout, node, centre));
}

void
psi_explorer_unpin (PsiExplorer *self, guint node)
{
  if (psi_explorer_can_pin (self))
    replace_layout (self, psi_layout_unpin (self->picture.layout, node));
}

void
psi_explorer_lay_out_again (PsiExplorer *self)
{
  if (self->chart == NULL)
    return;
  self->wants_afresh = TRUE;
  start_drawing (self);
}

/* Export */

static void
write_system (gpointer data, PsiFormat format, GString *out)
{
  char *text = NULL;
  size_t length = 0;
  FILE *stream = open_memstream (&text, &length);

  if (stream == NULL)
    g_error ("out of memory");
  psi_atlas_write (data, format, stream);
  fclose (stream);
  g_string_append_len (out, text, length);
  free (text);
}

PsiFigure *
psi_explorer_make_figure (PsiExplorer *self, gboolean with_legend)
{
  const PsiPicture *picture = &self->picture;
  PsiChartLook look = picture->look;

  if (picture->chart == NULL || picture->stale)
    return NULL;
  if (with_legend)
    look.states = PSI_STATES_LEGEND;
  return psi_chart_figure_new (picture->chart, &look, &picture->marks, picture->layout,
                               (PsiSystemWriter){ write_system, psi_atlas_ref (self->atlas),
                                                  (GDestroyNotify) psi_atlas_unref });
}
