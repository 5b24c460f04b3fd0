#include "graph/graph-figure.h"
#include "graph/layout-private.h"

#define LINE_WIDTH 0.5
#define TIP_LENGTH 5.0
#define SECOND_OUTLINE 1.8
#define RING_GAP 2.8

PsiItemId
psi_graph_node_id (guint node)
{
  return 2 * (PsiItemId) node + 1;
}

PsiItemId
psi_graph_edge_id (guint edge)
{
  return 2 * (PsiItemId) edge + 2;
}

gboolean
psi_graph_id_is_node (PsiItemId id, guint *node)
{
  if (id % 2 == 1)
    *node = id / 2;
  return id % 2 == 1;
}

gboolean
psi_graph_id_is_edge (PsiItemId id, guint *edge)
{
  return id != PSI_NO_ITEM && psi_graph_id_is_node (id - 1, edge);
}

PsiGraphStyle
psi_graph_edge_look (const PsiGraph *graph, PsiStyles styles)
{
  PsiGraphStyle look = psi_graph_resolve (graph, styles);

  if (look.pen.stroke == PSI_INK_NONE)
    look.pen.stroke = PSI_INK_FAINT;
  if (look.pen.width == 0)
    look.pen.width = LINE_WIDTH;
  if (look.text == PSI_INK_NONE)
    look.text = PSI_INK_TEXT;
  return look;
}

PsiGraphStyle
psi_graph_node_look (const PsiGraph *graph, PsiStyles styles)
{
  PsiGraphStyle look = psi_graph_edge_look (graph, styles);

  if (psi_graph_resolve (graph, styles).pen.stroke == PSI_INK_NONE)
    look.pen.stroke = PSI_INK_TEXT;
  if (look.pen.fill == PSI_INK_NONE)
    look.pen.fill = PSI_INK_PAPER;
  return look;
}

/* Shortens the spline to make room for the tip, and returns how many points it has left. */
static guint
add_tip (PsiScene *scene, PsiItemId id, PsiPoint *points, guint n, PsiPen pen)
{
  PsiPoint tip = points[n - 1];
  double length = TIP_LENGTH + pen.width;

  n = psi_spline_clip_end (points, n, &(PsiBox){ tip, { 2 * length, 2 * length }, length });
  pen.dash = PSI_DASH_SOLID;
  psi_scene_add_arrowhead (scene, id, points[n - 1], tip, pen);
  return n;
}

static void
add_arrow (PsiScene *scene, const PsiGraph *graph, const PsiLayout *layout, const PsiArrow *arrow)
{
  PsiGraphStyle look = psi_graph_edge_look (graph, psi_arrow_styles (graph, layout, arrow));
  PsiItemId id = psi_graph_edge_id (arrow->first_edge);
  guint n = arrow->n_points;
  g_autofree PsiPoint *points = g_memdup2 (psi_arrow_points (layout, arrow), n * sizeof *points);

  look.pen.fill = PSI_INK_NONE;
  n = add_tip (scene, id, points, n, look.pen);
  if (look.tips == PSI_TIPS_BOTH) {
    psi_points_reverse (points, n);
    n = add_tip (scene, id, points, n, look.pen);
  }
  psi_scene_add_spline (scene, id, points, n, look.pen);
}

static void
add_labels (PsiScene *scene, const PsiGraph *graph, const PsiLayout *layout, const PsiArrow *arrow)
{
  PsiPoint top = psi_arrow_stack_top (arrow);

  for (guint i = arrow->first_edge; i != PSI_NO_EDGE; i = layout->next_edge[i]) {
    const PsiGraphEdge *edge = psi_graph_edge (graph, i);
    PsiGraphStyle look = psi_graph_edge_look (graph, edge->styles);

    if (edge->label != NULL)
      psi_scene_add_centred (scene, psi_graph_edge_id (i), edge->label,
                             psi_arrow_stack_next (&top, edge->label),
                             (PsiPen){ .stroke = look.text, .faded = look.pen.faded });
  }
}

static double
corner_radius (const PsiGraph *graph, const PsiLayout *layout, guint node)
{
  return psi_graph_resolve (graph, psi_graph_node (graph, node)->styles).square
             ? PSI_SQUARE_RADIUS
             : psi_node_radius (layout->spots[node].box.size);
}

static void
add_node (PsiScene *scene, const PsiGraph *graph, const PsiLayout *layout, guint index)
{
  const PsiGraphNode *node = psi_graph_node (graph, index);
  const PsiBox *box = &layout->spots[index].box;
  PsiGraphStyle look = psi_graph_node_look (graph, node->styles);
  double radius = corner_radius (graph, layout, index);
  PsiInk inner = look.pen.stroke == look.pen.fill ? look.text : look.pen.stroke;

  psi_scene_add_box (scene, PSI_NO_ITEM, psi_rect_around (box->centre, box->size, 0), radius,
                     look.pen);
  if (look.doubled)
    psi_scene_add_box (
        scene, PSI_NO_ITEM,
        psi_rect_around (box->centre, box->size, -SECOND_OUTLINE - look.pen.width / 4),
        MAX (radius - SECOND_OUTLINE, 0.5),
        (PsiPen){ inner, PSI_INK_NONE, LINE_WIDTH, .faded = look.pen.faded });
  psi_scene_add_centred (scene, PSI_NO_ITEM, node->label, box->centre,
                         (PsiPen){ .stroke = look.text, .faded = look.pen.faded });
}

void
psi_graph_draw (const PsiGraph *graph, const PsiLayout *layout, PsiScene *scene)
{
  for (guint i = 0; i < layout->arrows->len; i++)
    add_arrow (scene, graph, layout, psi_layout_arrow (layout, i));
  for (guint i = 0; i < layout->arrows->len; i++)
    add_labels (scene, graph, layout, psi_layout_arrow (layout, i));
  for (guint i = 0; i < layout->n_spots; i++)
    add_node (scene, graph, layout, i);
}

/* Only this ring has the node's id. It is in the paper's colour until the node is hovered or
 * selected, so that the node keeps its own colours then, and the scene its bounds when they change.
 */
static void
add_ring (PsiScene *scene, const PsiGraph *graph, const PsiLayout *layout, guint node)
{
  const PsiBox *box = &layout->spots[node].box;

  psi_scene_add_box (scene, psi_graph_node_id (node),
                     psi_rect_around (box->centre, box->size, RING_GAP),
                     corner_radius (graph, layout, node) + RING_GAP,
                     (PsiPen){ .stroke = PSI_INK_PAPER, .width = 0.9 });
}

static void
add_pin (PsiScene *scene, const PsiBox *box)
{
  PsiPoint corner = { box->centre.x + box->size.x / 2 - 2.6,
                      box->centre.y - box->size.y / 2 + 2.6 };

  psi_scene_add_ellipse (scene, PSI_NO_ITEM, psi_rect_around (corner, (PsiPoint){ 5, 5 }, 0),
                         (PsiPen){ .stroke = PSI_INK_PAPER, .fill = PSI_INK_TEXT });
}

PsiScene *
psi_graph_scene (const PsiGraph *graph, const PsiLayout *layout)
{
  PsiScene *scene = psi_scene_new ();

  for (guint i = 0; i < layout->n_spots; i++)
    add_ring (scene, graph, layout, i);
  psi_graph_draw (graph, layout, scene);
  for (guint i = 0; i < layout->n_spots; i++)
    if (layout->spots[i].pinned)
      add_pin (scene, &layout->spots[i].box);
  return scene;
}
