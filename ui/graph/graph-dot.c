#include "figure/tex.h"
#include "graph/graph-write.h"
#include "graph/layout-private.h"

/* In labels Graphviz reads backslash escapes and HTML entities. */
static void
append_escaped (GString *out, const char *text, const char *line_end)
{
  for (; *text != '\0'; text++) {
    if (*text == '\n')
      g_string_append (out, line_end);
    else if (*text == '&')
      g_string_append (out, "&amp;");
    else
      g_string_append_printf (out, *text == '"' || *text == '\\' ? "\\%c" : "%c", *text);
  }
}

static void
append_name (GString *out, const PsiGraph *graph, guint node)
{
  g_string_append_c (out, '"');
  append_escaped (out, psi_graph_node (graph, node)->name, " ");
  g_string_append_c (out, '"');
}

static void
append_label (GString *out, const PsiTypeset *label)
{
  g_autofree char *text = label != NULL ? psi_formula_to_text (psi_typeset_formula (label)) : NULL;

  g_string_append (out, "label=\"");
  append_escaped (out, text != NULL ? text : "", "\\n");
  g_string_append_c (out, '"');
}

static void
append_ink (GString *out, const char *attribute, PsiInk ink, PsiTheme theme)
{
  if (ink != PSI_INK_NONE)
    g_string_append_printf (out, ", %s=\"#%06x\"", attribute, psi_ink_rgb (ink, theme));
}

static void
append_pen (GString *out, const PsiGraphStyle *style, PsiTheme theme)
{
  append_ink (out, "color", style->pen.stroke, theme);
  append_ink (out, "fontcolor", style->text, theme);
  if (style->pen.width > 0) {
    g_string_append (out, ", penwidth=");
    psi_append_number (out, 2 * style->pen.width);
  }
}

static const char *
dash_name (PsiDash dash)
{
  return dash == PSI_DASH_DASHED ? "dashed" : dash == PSI_DASH_DOTTED ? "dotted" : "solid";
}

/* Graphviz's 14-point type is larger than ours, so positions grow with it. */
static void
append_position (GString *out, const PsiLayoutSpot *spot)
{
  g_string_append (out, ", pos=\"");
  psi_append_number (out, 1.6 * spot->box.centre.x);
  g_string_append_c (out, ',');
  psi_append_number (out, -1.6 * spot->box.centre.y);
  g_string_append (out, spot->pinned ? "!\"" : "\"");
}

static void
append_node (GString *out, const PsiGraph *graph, guint index, const PsiLayout *layout,
             PsiTheme theme)
{
  const PsiGraphNode *node = psi_graph_node (graph, index);
  PsiGraphStyle style = psi_graph_resolve (graph, node->styles);

  g_string_append (out, "  ");
  append_name (out, graph, index);
  g_string_append (out, " [");
  append_label (out, node->label);
  append_pen (out, &style, theme);
  append_ink (out, "fillcolor", style.pen.fill, theme);
  if (style.square || style.pen.fill != PSI_INK_NONE || style.pen.dash != PSI_DASH_SOLID)
    g_string_append_printf (out, ", style=\"%s%s%s\"", style.square ? "" : "rounded,",
                            style.pen.fill != PSI_INK_NONE ? "filled," : "",
                            dash_name (style.pen.dash));
  if (style.doubled)
    g_string_append (out, ", peripheries=2");
  if (layout != NULL)
    append_position (out, &layout->spots[index]);
  g_string_append (out, "];\n");
}

static void
append_edge (GString *out, const PsiGraph *graph, const PsiGraphEdge *edge, PsiTheme theme)
{
  PsiGraphStyle style = psi_graph_resolve (graph, edge->styles);

  g_string_append (out, "  ");
  append_name (out, graph, edge->from);
  g_string_append (out, " -> ");
  append_name (out, graph, edge->to);
  g_string_append (out, " [");
  append_label (out, edge->label);
  append_pen (out, &style, theme);
  if (style.pen.dash != PSI_DASH_SOLID)
    g_string_append_printf (out, ", style=%s", dash_name (style.pen.dash));
  if (style.tips == PSI_TIPS_BOTH)
    g_string_append (out, ", dir=both");
  g_string_append (out, "];\n");
}

static void
append_legend (GString *out, const GPtrArray *legend)
{
  g_string_append (out, "  labeljust=l;\n  label=\"");
  for (guint i = 0; i < legend->len; i++) {
    g_autofree char *text = psi_formula_to_text (g_ptr_array_index (legend, i));

    append_escaped (out, text, "\\l");
    /* A quoted string must be shorter than 16 kB, but several can be joined. */
    g_string_append (out, i + 1 < legend->len ? "\\l\" +\n    \"" : "\\l\";\n");
  }
}

void
psi_graph_write_dot (const PsiGraph *graph, PsiArrangement arrangement, const PsiLayout *layout,
                     PsiTheme theme, GString *out)
{
  static const char *const settings[] = {
    [PSI_ARRANGE_DOWN] = "rankdir=TB",
    [PSI_ARRANGE_RIGHT] = "rankdir=LR",
    [PSI_ARRANGE_UP] = "rankdir=BT",
    [PSI_ARRANGE_RING] = "rankdir=LR",
  };

  g_string_append_printf (out, "digraph {\n  %s;\n", settings[arrangement]);
  if (layout != NULL)
    g_string_append (out, "  inputscale=72;\n");
  if (graph->legend->len > 0)
    append_legend (out, graph->legend);
  g_string_append (out, "  node [shape=box, style=rounded, width=0.4, height=0.4];\n");
  for (guint i = 0; i < graph->nodes->len; i++)
    append_node (out, graph, i, layout, theme);
  for (guint i = 0; i < graph->edges->len; i++)
    append_edge (out, graph, psi_graph_edge (graph, i), theme);
  g_string_append (out, "}\n");
}
