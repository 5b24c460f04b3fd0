/* A map as a matrix. Shapes tell the kinds of cell apart, so colour is not needed. */
#include "base/i18n.h"
#include "figure/tex.h"
#include "graph/link-map.h"

#define CELL 16.0
#define PADDING 4.0
#define DOT_RADIUS 2.8

typedef struct {
  PsiFigure figure;
  PsiLinkMap *map;
} MatrixFigure;

PsiItemId
psi_matrix_cell_id (guint from, guint to)
{
  return 1 + (PsiItemId) from * PSI_MAX_MAPPED_TERMS + to;
}

gboolean
psi_matrix_id_is_cell (PsiItemId id, guint *from, guint *to)
{
  *from = (guint) ((id - 1) / PSI_MAX_MAPPED_TERMS);
  *to = (guint) ((id - 1) % PSI_MAX_MAPPED_TERMS);
  return id != PSI_NO_ITEM;
}

static void
add_stroke (PsiScene *scene, PsiItemId id, PsiPoint centre, double dx, double dy, PsiPen pen)
{
  const PsiPoint ends[] = { { centre.x - dx, centre.y - dy }, { centre.x + dx, centre.y + dy } };

  psi_scene_add_line (scene, id, ends, 2, pen);
}

static void
add_cell (PsiScene *scene, PsiItemId id, PsiRect area, PsiCell cell)
{
  static const PsiInk inks[] = { PSI_INK_NONE, PSI_INK_TEXT, PSI_INK_WARNING, PSI_INK_GOOD,
                                 PSI_INK_BAD };
  PsiPoint centre = { area.x + area.width / 2, area.y + area.height / 2 };
  PsiRect dot = { centre.x - DOT_RADIUS, centre.y - DOT_RADIUS, 2 * DOT_RADIUS, 2 * DOT_RADIUS };
  PsiPen pen = { inks[cell], .width = 1.3 };

  if (cell > PSI_CELL_LINK)
    psi_scene_add_box (scene, PSI_NO_ITEM, area, 0, (PsiPen){ .fill = psi_ink_wash (inks[cell]) });
  psi_scene_add_box (scene, id, area, 0, (PsiPen){ 0 });
  if (cell == PSI_CELL_LINK) {
    psi_scene_add_ellipse (scene, id, dot, (PsiPen){ .fill = PSI_INK_TEXT });
  } else if (cell == PSI_CELL_ONE_WAY) {
    psi_scene_add_box (scene, id, dot, 0, (PsiPen){ .fill = PSI_INK_WARNING });
  } else if (cell == PSI_CELL_APPEARED) {
    add_stroke (scene, id, centre, DOT_RADIUS + 0.8, 0, pen);
    add_stroke (scene, id, centre, 0, DOT_RADIUS + 0.8, pen);
  } else if (cell == PSI_CELL_VANISHED) {
    add_stroke (scene, id, centre, DOT_RADIUS, DOT_RADIUS, pen);
    add_stroke (scene, id, centre, DOT_RADIUS, -DOT_RADIUS, pen);
  }
}

/* Its right end is at x. */
static void
add_row_heading (PsiScene *scene, PsiTypeset *typeset, double x, guint row, PsiInk ink)
{
  PsiPoint origin = { x - psi_typeset_extents (typeset).width, (row + 0.7) * CELL };

  psi_scene_add_formula (scene, PSI_NO_ITEM, typeset, origin, (PsiPen){ ink });
}

static void
add_remark (PsiScene *scene, const char *text, PsiPoint origin)
{
  g_autoptr (PsiTypeset) typeset = psi_typeset_new_text (text, PSI_SMALL_TYPE_SIZE, 0);

  psi_scene_add_formula (scene, PSI_NO_ITEM, typeset, origin, (PsiPen){ PSI_INK_FAINT });
}

PsiScene *
psi_link_map_matrix (const PsiLinkMap *map)
{
  PsiScene *scene = psi_scene_new ();
  double edges[PSI_MAX_MAPPED_TERMS + 1] = { 0 };
  double height = map->n * CELL;
  PsiPen grid = { PSI_INK_GRID };

  if (map->n == 0)
    return scene;
  for (guint i = 0; i < map->n; i++) {
    g_autoptr (PsiFormula) name = psi_link_map_name (map, i);
    g_autoptr (PsiTypeset) heading = psi_typeset_new (name, PSI_TYPE_SIZE, 0);
    double width = psi_typeset_extents (heading).width;

    edges[i + 1] = edges[i] + MAX (CELL, width + 2 * PADDING);
    psi_scene_add_formula (scene, PSI_NO_ITEM, heading,
                           (PsiPoint){ (edges[i] + edges[i + 1] - width) / 2, -1.3 * PADDING },
                           (PsiPen){ PSI_INK_TEXT });
    add_row_heading (scene, heading, -PADDING, i, PSI_INK_TEXT);
  }
  for (guint from = 0; from < map->n; from++) {
    const char *role = psi_link_map_role (map, from);

    if (role != NULL)
      add_remark (scene, role, (PsiPoint){ edges[map->n] + PADDING, (from + 0.66) * CELL });
    for (guint to = 0; to < map->n; to++)
      add_cell (scene, psi_matrix_cell_id (from, to),
                (PsiRect){ edges[to], from * CELL, edges[to + 1] - edges[to], CELL },
                map->cells[from][to]);
  }
  for (guint i = 0; i <= map->n; i++) {
    psi_scene_add_line (scene, PSI_NO_ITEM,
                        (PsiPoint[]){ { 0, i * CELL }, { edges[map->n], i * CELL } }, 2, grid);
    psi_scene_add_line (scene, PSI_NO_ITEM, (PsiPoint[]){ { edges[i], 0 }, { edges[i], height } },
                        2, grid);
  }
  add_remark (scene, _ ("row → column"), (PsiPoint){ 0, height + 0.75 * CELL });
  return scene;
}

static PsiScene *
matrix_draw (PsiFigure *figure, const PsiExportOptions *options, GCancellable *cancellable,
             GError **error)
{
  const PsiLinkMap *map = ((MatrixFigure *) figure)->map;
  PsiScene *scene = psi_link_map_matrix (map);
  g_autofree char *caption = psi_link_map_caption (map, FALSE);

  if (caption != NULL)
    add_remark (scene, caption, (PsiPoint){ 0, (map->n + 1.5) * CELL });
  return scene;
}

static void
write_name (GString *out, const PsiLinkMap *map, guint position)
{
  g_autoptr (PsiFormula) name = psi_link_map_name (map, position);
  g_autofree char *tex = psi_formula_to_tex (name);

  g_string_append_printf (out, "$%s$", tex);
}

static gboolean
matrix_write (PsiFigure *figure, const PsiExportOptions *options, GString *out,
              GCancellable *cancellable, GError **error)
{
  static const char *const marks[] = { "", "$\\bullet$", "\\rule{1ex}{1ex}", "$+$", "$\\times$" };
  const PsiLinkMap *map = ((MatrixFigure *) figure)->map;
  g_autofree char *caption = psi_link_map_caption (map, FALSE);

  g_string_append_printf (
      out,
      "%% Rows send and columns receive. A table wider than the line shrinks.\n"
      "\\noindent\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%%\n"
      "\\begin{tabular}{r|*{%u}{c}}\n  $\\to$",
      MAX (map->n, 1));
  for (guint to = 0; to < map->n; to++)
    write_name (g_string_append (out, " & "), map, to);
  g_string_append (out, " \\\\ \\hline\n");
  for (guint from = 0; from < map->n; from++) {
    write_name (g_string_append (out, "  "), map, from);
    for (guint to = 0; to < map->n; to++)
      g_string_append_printf (out, " & %s", marks[map->cells[from][to]]);
    g_string_append (out, " \\\\\n");
  }
  g_string_append (out, "\\end{tabular}}\n");
  if (caption != NULL) {
    g_autoptr (PsiFormula) line = psi_formula_new ();

    psi_formula_add_text (line, caption);

    g_autofree char *tex = psi_formula_to_tex (line);
    g_string_append_printf (out, "\\par\\noindent$%s$\n", tex);
  }
  return TRUE;
}

static void
matrix_finalize (PsiFigure *figure)
{
  psi_link_map_unref (((MatrixFigure *) figure)->map);
}

static const PsiFigureClass matrix_class = {
  .formats = PSI_FORMATS_PICTURE | PSI_FORMATS_LATEX,
  .least_scale = 0.4,
  .draw = matrix_draw,
  .write = matrix_write,
  .finalize = matrix_finalize,
};

PsiFigure *
psi_link_map_matrix_figure (PsiLinkMap *map)
{
  MatrixFigure *matrix =
      psi_figure_alloc (&matrix_class, sizeof *matrix, map->network->situation->context.store,
                        _ ("Connectivity Matrix"), "matrix");

  matrix->map = psi_link_map_ref (map);
  return &matrix->figure;
}
