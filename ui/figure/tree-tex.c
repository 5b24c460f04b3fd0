/* A fitted proof tree as LaTeX, for mathpartir or ebproof. */
#include "figure/tex.h"
#include "figure/tree.h"
#include "figure/typeset-private.h"

#include <math.h>

/* mathpartir opens a dozen groups a rule, and TeX allows 255. */
#define TEX_MAX_LEVELS 12
#define PAGE_MAX_LEVELS 18

typedef struct {
  const PsiTree *tree;
  GString *out;
  gboolean plain;
} Writer;

PsiTreeStyle
psi_tree_export_style (const PsiExportOptions *options, gboolean outline)
{
  gboolean tex = (PSI_FORMAT_BIT (options->format) & PSI_FORMATS_LATEX) != 0;
  PsiTreeStyle style = { psi_export_room (options), outline };

  style.wide_bars = tex && options->proofs == PSI_PROOFS_MATHPARTIR;
  style.max_levels = tex ? TEX_MAX_LEVELS : options->width > 0 ? PAGE_MAX_LEVELS : 0;
  return style;
}

static void
new_line (const Writer *writer, guint indent)
{
  g_string_append_printf (writer->out, "\n%*s", (int) indent, "");
}

static void
write_math (const Writer *writer, const PsiTypeset *typeset)
{
  psi_formula_write_tex (writer->out, typeset->formula, writer->plain);
}

/* In text mode, where a rule's bare name needs no dollars. */
static void
write_label (const Writer *writer, const char *before, const PsiTypeset *label, const char *after)
{
  gboolean bare = label->formula->atoms->len == 1 &&
                  psi_formula_atom (label->formula, 0)->kind == PSI_ATOM_WORD &&
                  psi_formula_atom (label->formula, 0)->face == PSI_FACE_CAPS;

  g_string_append_printf (writer->out, "%s%s", before, bare ? "" : "$");
  write_math (writer, label);
  g_string_append_printf (writer->out, "%s%s", bare ? "" : "$", after);
}

static void
start_option (const Writer *writer, gboolean *any)
{
  g_string_append (writer->out, *any ? ", " : "[");
  *any = TRUE;
}

/* Labels hang out of their rules, as in the paper. The lowest rule of a subtree that has anything
 * beside it makes room for them all. */
static void
write_hanging_label (const Writer *writer, const PsiTreeNode *node, gboolean left,
                     gboolean make_room, gboolean *any)
{
  const PsiTypeset *label = left ? node->set_name : node->set_side;
  double overhang = make_room ? (left ? node->left : node->right) - node->bar_half : 0;
  gboolean own_room =
      make_room && label != NULL && overhang < label->extents.width + PSI_TREE_LABEL_GAP + 0.5;

  for (guint turn = 0; turn < 2; turn++) {
    if (turn == (left ? 1 : 0) && label != NULL) {
      start_option (writer, any);
      g_string_append (writer->out, left       ? (own_room ? "left" : "Left")
                                    : own_room ? "right"
                                               : "Right");
      write_label (writer, left ? "={" : "={\\footnotesize ", label, "}");
    } else if (turn == (left ? 0 : 1) && !own_room && overhang > 0.5) {
      start_option (writer, any);
      g_string_append_printf (writer->out, "%sskip=-%dpt", left ? "left" : "right",
                              (int) ceil (overhang * (left ? 1 : 1.08)) + 1);
    }
  }
}

static void
write_mathpartir (const Writer *writer, const PsiTreeNode *node, guint indent, gboolean make_room)
{
  guint n = node->premises->len;
  gboolean any = FALSE;

  if (!node->has_bar) {
    write_math (writer, node->set_conclusion);
    return;
  }
  g_string_append (writer->out, "\\inferrule*");
  if (psi_tree_row_end (node, 0) < n) {
    start_option (writer, &any);
    g_string_append (writer->out, "vskip=0.6ex");
  }
  write_hanging_label (writer, node, TRUE, make_room, &any);
  write_hanging_label (writer, node, FALSE, make_room, &any);
  g_string_append (writer->out, any ? "]" : "");
  new_line (writer, indent + 1);
  g_string_append (writer->out, n > 0 ? "{" : "{ ");
  for (guint i = 0; i < n; i++) {
    const PsiTreeNode *premise = node->premises->pdata[i];

    if (i > 0) {
      g_string_append (writer->out, premise->starts_row ? " \\\\\\\\" : " \\\\");
      new_line (writer, indent + 2);
    }
    write_mathpartir (writer, premise, indent + 2, psi_tree_row_end (node, 0) > 1);
  }
  g_string_append_c (writer->out, '}');
  new_line (writer, indent + 1);
  g_string_append_c (writer->out, '{');
  write_math (writer, node->set_conclusion);
  g_string_append_c (writer->out, '}');
}

static void write_ebproof (const Writer *writer, const PsiTreeNode *node);

/* Writes a node's premises, and returns how many things they are to ebproof. It has no rows, so
 * each further row follows from what is above it by a rule without a bar. */
static guint
write_premises (const Writer *writer, const PsiTreeNode *node)
{
  guint n = node->premises->len;
  guint above = MIN (psi_tree_row_end (node, 0), n);

  for (guint i = 0; i < above; i++)
    write_ebproof (writer, node->premises->pdata[i]);
  for (guint i = above; i < n; above = 1) {
    new_line (writer, 4);
    g_string_append_printf (writer->out, "\\infer[no rule]{%u}{", above);
    for (guint end = psi_tree_row_end (node, i); i < end; i++) {
      const PsiTreeNode *premise = node->premises->pdata[i];

      write_math (writer, premise->set_conclusion);
      g_string_append (writer->out, i + 1 < end ? " \\qquad " : "}");
    }
  }
  return above;
}

static void
write_ebproof (const Writer *writer, const PsiTreeNode *node)
{
  guint n = write_premises (writer, node);

  new_line (writer, 4);
  g_string_append (writer->out, node->has_bar ? "\\infer" : "\\hypo");
  if (node->set_name != NULL)
    write_label (writer, "[left label={\\small ", node->set_name, "}]");
  if (node->has_bar)
    g_string_append_printf (writer->out, n > 9 ? "{%u}" : "%u", n);
  if (node->set_side != NULL)
    write_label (writer, "[{\\footnotesize ", node->set_side, "}]");
  g_string_append_c (writer->out, '{');
  write_math (writer, node->set_conclusion);
  g_string_append_c (writer->out, '}');
}

static void
write_block (const Writer *writer, const PsiTreeNode *root)
{
  g_string_append (writer->out, "\\psidisplay{\n  ");
  if (writer->tree->style.wide_bars) {
    write_mathpartir (writer, root, 2, TRUE);
  } else {
    g_string_append (writer->out, "\\begin{prooftree}");
    write_ebproof (writer, root);
    g_string_append (writer->out, "\n  \\end{prooftree}");
  }
  g_string_append (writer->out, "}\n");
}

static void
write_outline (const Writer *writer, const PsiTreeNode *node, guint depth)
{
  g_string_append_printf (writer->out, "\\psirow{%dpt}{",
                          (int) psi_tree_indent (writer->tree, depth));
  if (node->set_name != NULL)
    write_label (writer, "\\mbox{\\small ", node->set_name, "} \\quad ");
  write_math (writer, node->set_conclusion);
  if (node->set_side != NULL)
    write_label (writer, " \\quad \\mbox{\\footnotesize ", node->set_side, "}");
  g_string_append (writer->out, "}\n");
  for (guint i = 0; i < node->premises->len; i++)
    write_outline (writer, node->premises->pdata[i], depth + 1);
}

static void
write_legend (const Writer *writer)
{
  const GPtrArray *rows = writer->tree->legend_rows;

  if (rows->len == 0)
    return;
  g_string_append (writer->out,
                   rows->len > 1 ? "\\psidisplay{\\begin{gathered}\n  " : "\\psidisplay{");
  for (guint i = 0; i < rows->len; i++) {
    const GPtrArray *row = rows->pdata[i];

    for (guint k = 0; k < row->len; k++) {
      g_string_append (writer->out, k > 0 ? " \\qquad\n  " : i > 0 ? " \\\\\n  " : "");
      write_math (writer, row->pdata[k]);
    }
  }
  g_string_append (writer->out, rows->len > 1 ? "\n\\end{gathered}}\n" : "}\n");
}

gboolean
psi_tree_write_tex (const PsiTree *tree, const PsiExportOptions *options, GString *out,
                    GError **error)
{
  Writer writer = { tree, out, options->theme == PSI_THEME_PLAIN };
  g_autoptr (PsiScene) scene = psi_tree_scene (tree);

  if (!psi_tex_check_size (psi_scene_bounds (scene), error))
    return FALSE;
  for (guint i = 0; i < tree->apart->len; i++)
    write_block (&writer, tree->apart->pdata[i]);
  if (tree->style.outline)
    write_outline (&writer, tree->root, 0);
  else
    write_block (&writer, tree->root);
  write_legend (&writer);
  return TRUE;
}
