#include "base/i18n.h"
#include "figure/tex.h"
#include "graph/graph-figure.h"
#include "graph/graph-write.h"
#include "graph/layout-private.h"

/* TikZ adds lengths as it works, so it overflows well before TeX's largest. */
#define MAX_SIDE (PSI_TEX_MAX_LENGTH / 2)

typedef struct {
  const PsiGraph *graph;
  const PsiLayout *layout;
  PsiRect bounds;
  GString *out;
} Writer;

static void
append_pair (GString *out, double x, double y)
{
  g_string_append_c (out, '(');
  psi_append_number (out, x);
  g_string_append_c (out, ',');
  psi_append_number (out, y);
  g_string_append_c (out, ')');
}

/* From the lower left corner, upwards. */
static void
append_point (const Writer *writer, PsiPoint point)
{
  append_pair (writer->out, point.x - writer->bounds.x,
               writer->bounds.y + writer->bounds.height - point.y);
}

static void
append_length (GString *out, const char *key, double points)
{
  g_string_append_printf (out, ", %s=", key);
  psi_append_number (out, points);
  g_string_append (out, "bp");
}

static void
append_math (GString *out, const PsiTypeset *label)
{
  g_autofree char *tex = psi_formula_to_tex (psi_typeset_formula (label));

  g_string_append_printf (out, " {$%s$};\n", tex);
}

/* Styles */

static void
append_ink (GString *out, const char *key, PsiInk ink)
{
  if (ink != PSI_INK_NONE)
    g_string_append_printf (out, ", %s=%s", key, psi_ink_tex (ink));
}

/* more, which may be empty, is further keys that each start with a comma. */
static void
define_style (GString *out, const char *name, const PsiGraphStyle *style, const char *more)
{
  g_autoptr (GString) keys = g_string_new (NULL);

  append_ink (keys, "draw", style->pen.stroke);
  append_ink (keys, "fill", style->pen.fill);
  append_ink (keys, "text", style->text);
  if (style->pen.width > 0)
    append_length (keys, "line width", style->pen.width);
  if (style->pen.dash != PSI_DASH_SOLID)
    g_string_append (keys, style->pen.dash == PSI_DASH_DASHED ? ", dashed" : ", dotted");
  if (style->pen.faded)
    g_string_append (keys, ", opacity=0.3");
  if (style->square)
    append_length (g_string_append (keys, ", rectangle"), "rounded corners", PSI_SQUARE_RADIUS);
  if (style->doubled)
    g_string_append (keys, ", double, double distance=1bp");
  if (style->tips == PSI_TIPS_BOTH)
    g_string_append (keys, ", <->");
  g_string_append (keys, more);
  g_string_append_printf (out, ",\n  psi %s/.style={%s}", name, keys->str + MIN (keys->len, 2));
}

static void
define_styles (const Writer *writer)
{
  const PsiGraph *graph = writer->graph;
  PsiGraphStyle node = psi_graph_node_look (graph, 0);
  PsiGraphStyle edge = psi_graph_edge_look (graph, 0);
  PsiStyles used = 0;

  for (guint i = 0; i < graph->nodes->len; i++)
    used |= psi_graph_node (graph, i)->styles;
  for (guint i = 0; i < graph->edges->len; i++)
    used |= psi_graph_edge (graph, i)->styles;
  define_style (writer->out, "node", &node, ", inner sep=0pt, font=\\normalsize");
  define_style (writer->out, "edge", &edge, ", ->");
  define_style (writer->out, "label", &(PsiGraphStyle){ 0 },
                ", draw=none, fill=none, inner sep=0pt, font=\\footnotesize");
  for (guint i = 0; i < graph->styles->len; i++) {
    const PsiGraphStyle *style = &g_array_index (graph->styles, PsiGraphStyle, i);

    if (used & 1U << i)
      define_style (writer->out, style->name, style, "");
  }
}

static void
append_styles (const Writer *writer, PsiStyles styles)
{
  for (guint i = 0; i < writer->graph->styles->len; i++) {
    const char *name = g_array_index (writer->graph->styles, PsiGraphStyle, i).name;

    if (styles & 1U << i)
      g_string_append_printf (writer->out, ", psi %s", name);
  }
}

/* Nodes and edges */

/* Other characters have a meaning to TikZ or to TeX. No plain name has a space, so none clashes. */
static void
append_name (const Writer *writer, guint node)
{
  const char *name = psi_graph_node (writer->graph, node)->name;

  if (name[0] != '\0' && name[strspn (name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS)] == '\0')
    g_string_append (writer->out, name);
  else
    g_string_append_printf (writer->out, "node %u", node);
}

static gboolean
is_square (const Writer *writer, guint node)
{
  return psi_graph_resolve (writer->graph, psi_graph_node (writer->graph, node)->styles).square;
}

static gboolean
is_circle (const Writer *writer, guint node)
{
  PsiPoint size = writer->layout->spots[node].box.size;

  return !is_square (writer, node) && 2 * psi_node_radius (size) >= size.x;
}

static void
append_node (const Writer *writer, guint index)
{
  const PsiGraphNode *node = psi_graph_node (writer->graph, index);
  const PsiBox *box = &writer->layout->spots[index].box;
  GString *out = writer->out;

  g_string_append (out, "  \\node[psi node");
  if (is_circle (writer, index)) {
    append_length (g_string_append (out, ", circle"), "minimum size", box->size.x);
  } else {
    if (!is_square (writer, index))
      append_length (out, "rounded corners", psi_node_radius (box->size));
    append_length (out, "minimum width", box->size.x);
    append_length (out, "minimum height", box->size.y);
  }
  append_styles (writer, node->styles);
  g_string_append (out, "] (");
  append_name (writer, index);
  g_string_append (out, ") at ");
  append_point (writer, box->centre);
  append_math (out, node->label);
}

/* By the node's name, so that the arrow stays attached when an author moves the node. TikZ's angles
 * know nothing of rounded corners, so there it takes an offset. */
static void
append_end (const Writer *writer, guint node, PsiPoint end)
{
  PsiPoint offset = psi_point_minus (end, writer->layout->spots[node].box.centre);
  GString *out = writer->out;

  g_string_append_c (out, '(');
  if (is_circle (writer, node) || is_square (writer, node)) {
    append_name (writer, node);
    g_string_append_printf (out, ".%ld)",
                            (lround (atan2 (-offset.y, offset.x) * 180 / G_PI) + 360) % 360);
  } else {
    append_pair (g_string_append (out, "[shift={"), offset.x, -offset.y);
    g_string_append (out, "}]");
    append_name (writer, node);
    g_string_append (out, ".center)");
  }
}

static void
append_labels (const Writer *writer, const PsiArrow *arrow)
{
  PsiPoint top = psi_arrow_stack_top (arrow);

  for (guint i = arrow->first_edge; i != PSI_NO_EDGE; i = writer->layout->next_edge[i]) {
    const PsiGraphEdge *edge = psi_graph_edge (writer->graph, i);

    if (edge->label == NULL)
      continue;
    g_string_append (writer->out, "    \\node[psi edge");
    append_styles (writer, edge->styles);
    g_string_append (writer->out, ", psi label] at ");
    append_point (writer, psi_arrow_stack_next (&top, edge->label));
    append_math (writer->out, edge->label);
  }
}

static void
append_arrow (const Writer *writer, const PsiArrow *arrow)
{
  const PsiPoint *points = psi_arrow_points (writer->layout, arrow);
  PsiStyles styles = psi_arrow_styles (writer->graph, writer->layout, arrow);
  GString *out = writer->out;

  g_string_append (out, "  \\draw[psi edge");
  append_styles (writer, styles);
  if (psi_graph_resolve (writer->graph, styles).pen.fill != PSI_INK_NONE)
    g_string_append (out, ", fill=none");
  g_string_append (out, "] ");
  append_end (writer, arrow->from, points[0]);
  for (guint i = 1; i < arrow->n_points; i += 3) {
    g_string_append (out, i > 1 ? "\n    .. controls " : " .. controls ");
    append_point (writer, points[i]);
    g_string_append (out, " and ");
    append_point (writer, points[i + 1]);
    g_string_append (out, " .. ");
    if (i + 3 < arrow->n_points)
      append_point (writer, points[i + 2]);
    else
      append_end (writer, arrow->to, points[i + 2]);
  }
  g_string_append (out, ";\n");
  append_labels (writer, arrow);
}

static void
append_picture (const Writer *writer)
{
  GString *out = writer->out;

  g_string_append (
      out, "\\begin{tikzpicture}[x=1bp, y=1bp, >={Stealth[length=4.5bp 2, width=3.4bp 1.6]}");
  define_styles (writer);
  g_string_append (out, "]\n  \\useasboundingbox (0,0) rectangle ");
  append_pair (out, writer->bounds.width, writer->bounds.height);
  g_string_append (out, ";\n");
  for (guint i = 0; i < writer->graph->nodes->len; i++)
    append_node (writer, i);
  for (guint i = 0; i < writer->layout->arrows->len; i++)
    append_arrow (writer, psi_layout_arrow (writer->layout, i));
  g_string_append (out, "\\end{tikzpicture}");
}

static void
append_legend (const Writer *writer, double width)
{
  const GPtrArray *legend = writer->graph->legend;

  for (guint i = 0; i < legend->len; i++) {
    g_autoptr (PsiTypeset) line =
        psi_typeset_new (g_ptr_array_index (legend, i), PSI_SMALL_TYPE_SIZE, width);
    g_autofree char *tex = psi_formula_to_tex (psi_typeset_formula (line));

    g_string_append_printf (writer->out, "\\psirow{0pt}{\\mbox{\\footnotesize$%s$}}%%\n", tex);
  }
}

gboolean
psi_graph_write_tikz (const PsiGraph *graph, const PsiLayout *layout,
                      const PsiExportOptions *options, GString *out, GError **error)
{
  Writer writer = { graph, layout, psi_layout_bounds (layout), out };
  /* TeX cannot break a picture, so it has to fit a page's height too. */
  double width = MIN (options->width - 0.1, writer.bounds.width * psi_export_page (options).y /
                                                MAX (writer.bounds.height, 1));
  gboolean shrunk = options->width > 0 && writer.bounds.width > width;

  if (MAX (writer.bounds.width, writer.bounds.height) > MAX_SIDE ||
      graph->nodes->len + graph->edges->len + layout->arrows->len > PSI_TIKZ_MAX_PARTS) {
    g_set_error_literal (
        error, PSI_FIGURE_ERROR, PSI_FIGURE_ERROR_TOO_LARGE,
        _ ("the graph is larger than TeX can hold; draw fewer states, or use PDF or SVG"));
    return FALSE;
  }
  g_string_append (out, "\\noindent");
  if (shrunk) {
    psi_append_number (g_string_append (out, "\\resizebox{"), width);
    g_string_append (out, "bp}{!}{");
  }
  g_string_append (out, "%\n");
  append_picture (&writer);
  g_string_append (out, shrunk ? "}%\n" : "%\n");
  append_legend (&writer, psi_export_room (options));
  return TRUE;
}
