/* A fitted proof tree as a scene. */
#include "figure/tree.h"

#include "figure/typeset-private.h"

#include <math.h>

#define BLOCK_GAP 14.0
#define ROW_GAP 4.0

static const PsiPen text_pen = { PSI_INK_TEXT };
static const PsiPen faint_pen = { PSI_INK_FAINT };

static PsiRect
box_of (const PsiTypeset *typeset, PsiPoint origin)
{
  PsiExtents extents = typeset->extents;

  return (PsiRect){ origin.x, origin.y - extents.ascent, extents.width,
                    extents.ascent + extents.descent };
}

/* What lights up when the item is selected or pointed at. */
static void
add_backing (PsiScene *scene, PsiItemId id, PsiRect area)
{
  psi_scene_add_box (scene, id, psi_rect_grow (area, 1.5, 0.5), 2.5, (PsiPen){ 0 });
}

static PsiPoint
conclusion_origin (const PsiTreeNode *node, PsiPoint at)
{
  return (PsiPoint){ at.x - node->set_conclusion->extents.width / 2, at.y };
}

static PsiPoint
premise_point (const PsiTreeNode *premise, PsiPoint at)
{
  return (PsiPoint){ at.x + premise->offset.x, at.y + premise->offset.y };
}

static PsiPoint
label_origin (const PsiTreeNode *node, const PsiTypeset *label, double x, double bar)
{
  /* Where a line of the crossing runs under the bar, the label keeps above it. */
  if (node->padding > 0)
    return (PsiPoint){ x, bar + 2.5 - label->extents.descent };
  return (PsiPoint){ x, bar + (label->extents.ascent - label->extents.descent) / 2 };
}

/* One premise of a communication. */
typedef struct {
  PsiRect whole, subject, origin;
  guint n_lines;
} Party;

static gboolean
find_party (const PsiTreeNode *premise, PsiPoint origin, Party *party)
{
  const PsiTypeset *typeset = premise->set_conclusion;
  PsiRect *rings[] = { &party->subject, &party->origin };

  party->whole = box_of (typeset, origin);
  party->n_lines = typeset->n_lines;
  for (guint i = 0; i < 2; i++) {
    if (!psi_typeset_find_group (typeset, i == 0 ? PSI_GROUP_SUBJECT : PSI_GROUP_ORIGIN, rings[i]))
      return FALSE;
    rings[i]->x += origin.x;
    rings[i]->y += origin.y;
    *rings[i] = psi_rect_grow (*rings[i], -0.2, 0);
  }
  return TRUE;
}

/* A line and not a box, so that the name inside it can still be pointed at. */
static void
add_ring (PsiScene *scene, PsiItemId id, PsiRect box, PsiInk ink)
{
  double left = box.x, middle = left + box.width / 2, right = left + box.width;
  double top = box.y, waist = top + box.height / 2, bottom = top + box.height;
  /* clang-format off */
  PsiPoint points[] = {
    { middle, top },
    { right, top }, { right, top }, { right, waist },
    { right, bottom }, { right, bottom }, { middle, bottom },
    { left, bottom }, { left, bottom }, { left, waist },
    { left, top }, { left, top }, { middle, top },
  };
  /* clang-format on */

  psi_scene_add_spline (scene, id, points, G_N_ELEMENTS (points), (PsiPen){ ink, .width = 0.55 });
}

/* From a subject over its own judgement, across the gap, and under the other to its provenance. */
static void
add_rail (PsiScene *scene, PsiItemId id, const Party *from, const Party *to, PsiInk ink)
{
  gboolean rightwards = from->whole.x < to->whole.x;
  double turn = rightwards ? 2.5 : -2.5;
  double high = fmin (from->whole.y, from->subject.y) - 2;
  double low = fmax (to->whole.y + to->whole.height, to->origin.y + to->origin.height) + 2;
  double start = from->subject.x + from->subject.width / 2;
  double end = to->origin.x + to->origin.width / 2;
  double leave = from->whole.x + (rightwards ? from->whole.width : 0);
  double arrive = to->whole.x + (rightwards ? 0 : to->whole.width);
  double middle = (leave + arrive) / 2;
  double reach = fmin (fabs (arrive - leave) / 2, 24) * (rightwards ? 1 : -1);
  /* clang-format off */
  PsiPoint points[] = {
    { start, from->subject.y },
    { start, high }, { start, high }, { start + turn, high },
    { start + turn, high }, { middle - reach, high }, { middle - reach, high },
    { middle, high }, { middle, low }, { middle + reach, low },
    { middle + reach, low }, { end - turn, low }, { end - turn, low },
    { end, low }, { end, low }, { end, to->origin.y + to->origin.height },
  };
  /* clang-format on */

  psi_scene_add_spline (scene, id, points, G_N_ELEMENTS (points),
                        (PsiPen){ ink, .width = 0.7, .dash = PSI_DASH_DOTTED });
}

/* Each side's subject is the other's provenance: rings them, and joins them if they share a row. */
static void
add_crossing (PsiScene *scene, const PsiTreeNode *node, const PsiPoint origins[2], gboolean in_row)
{
  Party parties[2];

  for (guint i = 0; i < 2; i++)
    if (!find_party (node->premises->pdata[i], origins[i], &parties[i]))
      return;
  for (guint i = 0; i < 2; i++) {
    add_ring (scene, node->side_id, parties[i].subject, node->crossing[i]);
    add_ring (scene, node->side_id, parties[1 - i].origin, node->crossing[i]);
    if (in_row && parties[0].n_lines == 1 && parties[1].n_lines == 1)
      add_rail (scene, node->side_id, &parties[i], &parties[1 - i], node->crossing[i]);
  }
}

static void
add_backings (PsiScene *scene, const PsiTreeNode *node, PsiPoint at)
{
  PsiRect area = box_of (node->set_conclusion, conclusion_origin (node, at));

  if (node->has_bar) {
    double bar = at.y + node->bar_y;

    area = (PsiRect){ at.x - node->bar_half, bar + 0.5, 2 * node->bar_half,
                      area.y + area.height - bar };
    if (node->set_name != NULL) {
      double x = area.x - PSI_TREE_LABEL_GAP - node->set_name->extents.width;

      add_backing (scene, node->id,
                   box_of (node->set_name, label_origin (node, node->set_name, x, bar)));
    }
  }
  add_backing (scene, node->id, area);
  for (guint i = 0; i < node->premises->len; i++)
    add_backings (scene, node->premises->pdata[i], premise_point (node->premises->pdata[i], at));
}

G_GNUC_NO_INLINE static void
add_inference (PsiScene *scene, const PsiTreeNode *node, PsiPoint at)
{
  PsiPoint bar[] = { { at.x - node->bar_half, at.y + node->bar_y },
                     { at.x + node->bar_half, at.y + node->bar_y } };

  psi_scene_add_formula (scene, node->id, node->set_conclusion, conclusion_origin (node, at),
                         text_pen);
  if (node->has_bar)
    psi_scene_add_line (scene, node->id, bar, 2, (PsiPen){ PSI_INK_TEXT, .width = 0.4 });
  if (node->set_name != NULL) {
    double x = bar[0].x - PSI_TREE_LABEL_GAP - node->set_name->extents.width;

    psi_scene_add_formula (scene, node->id, node->set_name,
                           label_origin (node, node->set_name, x, bar[0].y), text_pen);
  }
  if (node->set_side != NULL)
    psi_scene_add_formula (
        scene, node->side_id, node->set_side,
        label_origin (node, node->set_side, bar[1].x + PSI_TREE_LABEL_GAP, bar[1].y), faint_pen);
  if (node->crossing[0] != PSI_INK_NONE) {
    PsiTreeNode *const *premises = (gpointer) node->premises->pdata;
    PsiPoint origins[] = { conclusion_origin (premises[0], premise_point (premises[0], at)),
                           conclusion_origin (premises[1], premise_point (premises[1], at)) };

    add_crossing (scene, node, origins, !premises[1]->starts_row);
  }
}

static void
add_subtree (PsiScene *scene, const PsiTreeNode *node, PsiPoint at)
{
  for (guint i = 0; i < node->premises->len; i++)
    add_subtree (scene, node->premises->pdata[i], premise_point (node->premises->pdata[i], at));
  add_inference (scene, node, at);
}

/* Centred on x = 0, from *y down. */
static void
add_block (PsiScene *scene, const PsiTreeNode *root, double *y)
{
  PsiPoint at = { (root->left - root->right) / 2, *y + root->top };

  add_backings (scene, root, at);
  add_subtree (scene, root, at);
  *y = at.y + root->set_conclusion->extents.descent + BLOCK_GAP;
}

/* A row and those of its premises, from *y down. Returns the origin of its conclusion. */
static PsiPoint
add_outline (PsiScene *scene, const PsiTree *tree, const PsiTreeNode *node, guint depth, double *y)
{
  double x = psi_tree_indent (tree, depth);
  double name_room =
      node->set_name != NULL ? node->set_name->extents.width + 3 * PSI_TREE_LABEL_GAP : 0;
  PsiPoint origin = { x + name_room, *y + node->set_conclusion->extents.ascent };
  PsiRect area = box_of (node->set_conclusion, origin);
  PsiPoint origins[2];

  add_backing (scene, node->id, (PsiRect){ x, area.y, name_room + area.width, area.height });
  psi_scene_add_formula (scene, node->id, node->set_conclusion, origin, text_pen);
  if (node->set_name != NULL)
    psi_scene_add_formula (scene, node->id, node->set_name, (PsiPoint){ x, origin.y }, text_pen);
  *y = area.y + area.height;
  if (node->set_side != NULL) {
    PsiPoint beside = { area.x + area.width + 3 * PSI_TREE_LABEL_GAP, origin.y };

    psi_scene_add_formula (scene, node->side_id, node->set_side, beside, faint_pen);
    *y = fmax (*y, origin.y + node->set_side->extents.descent);
  }
  *y += ROW_GAP;

  double stem = node->set_name != NULL ? origin.y + 3 : *y - ROW_GAP;
  for (guint i = 0; i < node->premises->len; i++) {
    PsiPoint premise = add_outline (scene, tree, node->premises->pdata[i], depth + 1, y);
    double inner = psi_tree_indent (tree, depth + 1);
    double joint = premise.y - PSI_MATH_AXIS * PSI_TYPE_SIZE;
    PsiPoint guide[] = { { x + 2.5, stem }, { x + 2.5, joint }, { inner - 2, joint } };

    if (inner - 2 > x + 2.5)
      psi_scene_add_line (scene, PSI_NO_ITEM, guide, 3, (PsiPen){ PSI_INK_FAINT, .width = 0.35 });
    stem = joint;
    if (i < 2)
      origins[i] = premise;
    if (i == 1 && node->crossing[0] != PSI_INK_NONE)
      add_crossing (scene, node, origins, FALSE);
  }
  return origin;
}

static void
add_legend (PsiScene *scene, const PsiTree *tree, double y)
{
  for (guint i = 0; i < tree->legend_rows->len; i++) {
    const GPtrArray *row = tree->legend_rows->pdata[i];
    PsiTypeset *const *entries = (gpointer) row->pdata;
    double x = tree->style.outline ? 0 : -psi_tree_row_width (row) / 2;
    double baseline = y;

    for (guint k = 0; k < row->len; k++)
      baseline = fmax (baseline, y + entries[k]->extents.ascent);
    for (guint k = 0; k < row->len; k++) {
      psi_scene_add_formula (scene, tree->legend_id, entries[k], (PsiPoint){ x, baseline },
                             text_pen);
      x += entries[k]->extents.width + PSI_TREE_LEGEND_GAP;
      y = fmax (y, baseline + entries[k]->extents.descent + ROW_GAP);
    }
  }
}

PsiScene *
psi_tree_scene (const PsiTree *tree)
{
  PsiScene *scene = psi_scene_new ();
  double y = 0;

  if (tree->style.outline) {
    add_outline (scene, tree, tree->root, 0, &y);
    y += BLOCK_GAP - ROW_GAP;
  } else {
    for (guint i = 0; i < tree->apart->len; i++)
      add_block (scene, tree->apart->pdata[i], &y);
    add_block (scene, tree->root, &y);
  }
  add_legend (scene, tree, y - ROW_GAP);
  return scene;
}
