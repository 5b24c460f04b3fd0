/* Measures a proof tree, and splits it until it fits. */
#include "figure/tree.h"

#include "figure/typeset-private.h"

#include <math.h>

#define NAME_SIZE 9.0
#define PREMISE_GAP 20.0
#define SUBTREE_GAP 12.0 /* their labels part them too */
#define CROSSING_PADDING 3.5
#define BAR_GAP 2.0
#define STACK_GAP 3.5
#define MATHPARTIR_GROWTH 3.3 /* it leaves a space after each rule, which the bar below spans */
#define APART_NAME_WIDTH 26.0
#define INDENT 9.0
#define NARROWEST_TEXT 60.0
#define NARROWEST_LEGEND 280.0

PsiTreeNode *
psi_tree_node_new (PsiTreeNode *parent, PsiItemId id, PsiFormula *conclusion)
{
  PsiTreeNode *node = g_new0 (PsiTreeNode, 1);

  node->id = id;
  node->conclusion = conclusion;
  node->premises = g_ptr_array_new ();
  if (parent != NULL)
    g_ptr_array_add (parent->premises, node);
  return node;
}

PsiTreeNode *
psi_tree_node_new_math (PsiTreeNode *parent, PsiItemId id, const char *math)
{
  PsiFormula *formula = psi_formula_new ();

  psi_formula_add_math (formula, math);
  return psi_tree_node_new (parent, id, formula);
}

static void
free_node (gpointer data)
{
  PsiTreeNode *node = data;

  for (guint i = 0; i < node->premises->len; i++)
    free_node (node->premises->pdata[i]);
  g_ptr_array_unref (node->premises);
  psi_formula_free (node->conclusion);
  psi_formula_free (node->name);
  psi_formula_free (node->side);
  g_clear_pointer (&node->set_conclusion, psi_typeset_unref);
  g_clear_pointer (&node->set_name, psi_typeset_unref);
  g_clear_pointer (&node->set_side, psi_typeset_unref);
  g_free (node);
}

PsiTree *
psi_tree_new (PsiTreeNode *root)
{
  PsiTree *tree = g_new0 (PsiTree, 1);

  tree->root = root;
  tree->apart = g_ptr_array_new_with_free_func (free_node);
  tree->legend_rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  return tree;
}

void
psi_tree_free (PsiTree *tree)
{
  free_node (tree->root);
  g_clear_pointer (&tree->legend, g_ptr_array_unref);
  g_ptr_array_unref (tree->apart);
  g_ptr_array_unref (tree->legend_rows);
  g_free (tree);
}

static double
label_width (const PsiTypeset *label)
{
  return label != NULL ? label->extents.width + PSI_TREE_LABEL_GAP : 0;
}

static void
set_labels (PsiTree *tree, PsiTreeNode *node, guint depth)
{
  /* The widest judgement is seldom more than half way up. */
  if (tree->style.wide_bars && !tree->style.outline && node->has_bar)
    tree->growth = fmax (tree->growth, MATHPARTIR_GROWTH * MIN (depth, tree->style.max_levels) / 2);
  if (node->name != NULL)
    node->set_name = psi_typeset_new (node->name, NAME_SIZE, 0);
  if (node->side != NULL)
    node->set_side = psi_typeset_new (node->side, PSI_SMALL_TYPE_SIZE, 0.4 * tree->style.width);
  tree->name_width = fmax (tree->name_width, label_width (node->set_name));
  tree->side_width = fmax (tree->side_width, label_width (node->set_side));
  for (guint i = 0; i < node->premises->len; i++)
    set_labels (tree, node->premises->pdata[i], depth + 1);
}

/* What is left between the widest labels, so that a chain of single premises always fits. */
static double
text_width (const PsiTree *tree, double indent)
{
  double width = tree->style.width - tree->growth;

  return tree->style.width > 0
             ? fmax (width - indent - tree->name_width - tree->side_width, NARROWEST_TEXT)
             : 0;
}

static void
set_conclusion (PsiTree *tree, PsiTreeNode *node, double indent)
{
  if (node->set_conclusion != NULL) {
    tree->n_broken -= node->set_conclusion->n_lines - 1;
    psi_typeset_unref (node->set_conclusion);
  }
  node->set_conclusion =
      psi_typeset_new (node->conclusion, PSI_TYPE_SIZE, text_width (tree, indent));
  tree->n_broken += node->set_conclusion->n_lines - 1;
}

static double
half_width (const PsiTreeNode *node)
{
  return node->set_conclusion->extents.width / 2;
}

static double
descent_of (const PsiTreeNode *node)
{
  return node->set_conclusion->extents.descent + node->padding;
}

guint
psi_tree_row_end (const PsiTreeNode *node, guint first)
{
  guint end = first + 1;

  while (end < node->premises->len && !((PsiTreeNode *) node->premises->pdata[end])->starts_row)
    end++;
  return end;
}

/* Side by side above *y, with the span of their conclusions centred, and *y moves to their top.
 * Returns half of what the bar must span. */
static double
arrange_row (const PsiTree *tree, PsiTreeNode **premises, guint n, double *y)
{
  double x = 0;
  double descent = 0;
  double bottom = *y;

  for (guint i = 0; i < n; i++) {
    x += premises[i]->left;
    premises[i]->offset.x = x;
    x += premises[i]->right;
    x += !tree->style.wide_bars && i + 1 < n && premises[i + 1]->set_name != NULL ? SUBTREE_GAP
                                                                                  : PREMISE_GAP;
    if (premises[i]->set_conclusion->n_lines == 1)
      descent = fmax (descent, descent_of (premises[i]));
  }

  const PsiTreeNode *first = premises[0];
  const PsiTreeNode *last = premises[n - 1];
  double from = first->offset.x - half_width (first);
  double to = last->offset.x + half_width (last);

  if (tree->style.wide_bars) {
    from = first->offset.x - (n > 1 ? first->left : first->bar_half);
    to = last->offset.x + (n > 1 ? last->right : last->bar_half);
  }
  for (guint i = 0; i < n; i++) {
    premises[i]->offset.x -= (from + to) / 2;
    premises[i]->offset.y = bottom - fmax (descent, descent_of (premises[i]));
    *y = fmin (*y, premises[i]->offset.y - premises[i]->top);
  }
  return (to - from) / 2;
}

/* Row by row from the bar up. Returns half of what the bar must span. */
static double
arrange_premises (const PsiTree *tree, PsiTreeNode *node)
{
  PsiTreeNode **premises = (PsiTreeNode **) node->premises->pdata;
  double y = node->bar_y - BAR_GAP;
  double half = 0;

  for (guint end = node->premises->len, first = end; first-- > 0;) {
    if (first > 0 && !premises[first]->starts_row)
      continue;
    half = fmax (half, arrange_row (tree, premises + first, end - first, &y));
    y -= STACK_GAP;
    end = first;
  }
  return half;
}

static double
label_reach (const PsiTypeset *label)
{
  return label != NULL ? (label->extents.ascent + label->extents.descent) / 2 : 0;
}

/* Places a node's premises, which have been measured, and measures it. */
static void
arrange (const PsiTree *tree, PsiTreeNode *node)
{
  guint n = node->premises->len;

  node->top = node->set_conclusion->extents.ascent + node->padding;
  node->left = node->right = node->bar_half = half_width (node);
  node->levels = node->has_bar;
  if (!node->has_bar)
    return;

  node->bar_y = -node->top - BAR_GAP;
  node->bar_half = fmax (node->bar_half, arrange_premises (tree, node));
  node->left = node->bar_half + label_width (node->set_name);
  node->right = node->bar_half + label_width (node->set_side);
  node->top = fmax (label_reach (node->set_name), label_reach (node->set_side)) - node->bar_y;
  for (guint i = 0; i < n; i++) {
    const PsiTreeNode *premise = node->premises->pdata[i];

    node->left = fmax (node->left, premise->left - premise->offset.x);
    node->right = fmax (node->right, premise->right + premise->offset.x);
    node->top = fmax (node->top, premise->top - premise->offset.y);
    node->levels = MAX (node->levels, premise->levels + 1);
  }
}

static gboolean
fits (const PsiTree *tree, const PsiTreeNode *node)
{
  double half = text_width (tree, 0) / 2 + 0.01;

  if (tree->style.width <= 0)
    return TRUE;
  if (node == tree->root)
    return node->left + node->right <= tree->style.width;
  return node->bar_half <= half && node->left <= half + tree->name_width &&
         node->right <= half + tree->side_width;
}

/* Names the premise's conclusion, and leaves only that in its place. */
static void
set_apart (PsiTree *tree, PsiTreeNode *node, guint index)
{
  PsiTreeNode *subtree = node->premises->pdata[index];
  PsiFormula *named = psi_formula_new ();

  g_ptr_array_add (tree->apart, subtree);
  psi_formula_add_numbered (named, "𝒟", tree->apart->len);
  psi_formula_add_math (named, "::");
  psi_formula_append (named, subtree->conclusion);
  psi_formula_free (subtree->conclusion);
  subtree->conclusion = named;

  PsiTreeNode *stub = psi_tree_node_new (NULL, subtree->apart_id, psi_formula_copy (named));
  stub->padding = subtree->padding;
  subtree->padding = 0;
  set_conclusion (tree, subtree, 0);
  stub->set_conclusion = psi_typeset_ref (subtree->set_conclusion);
  arrange (tree, subtree);
  arrange (tree, stub);
  node->premises->pdata[index] = stub;
}

/* A subtree gets a row to itself, and bare premises share rows as words do. */
static void
stack_premises (const PsiTree *tree, PsiTreeNode *node)
{
  double room = 0;

  for (guint i = 0; i < node->premises->len; i++) {
    PsiTreeNode *premise = node->premises->pdata[i];
    double width = premise->has_bar ? G_MAXFLOAT : 2 * half_width (premise) + PREMISE_GAP;

    premise->starts_row = width > room;
    room = (premise->starts_row ? text_width (tree, 0) + PREMISE_GAP : room) - width;
  }
  arrange (tree, node);
}

/* Whether its premises would fit in a row once the taller ones are set apart. */
static gboolean
axioms_may_stay (const PsiTree *tree, const PsiTreeNode *node)
{
  double width = -PREMISE_GAP;

  for (guint i = 0; i < node->premises->len; i++) {
    const PsiTreeNode *premise = node->premises->pdata[i];

    width += PREMISE_GAP + (premise->levels > 1 ? 2 * half_width (premise) + APART_NAME_WIDTH
                                                : premise->left + premise->right);
  }
  return width <= text_width (tree, 0);
}

static void
fit_node (PsiTree *tree, PsiTreeNode *node)
{
  PsiTreeNode **premises = (PsiTreeNode **) node->premises->pdata;
  guint n = node->premises->len;
  guint n_subtrees = 0;

  for (guint i = 0; i < n; i++) {
    premises[i]->padding = node->crossing[0] != PSI_INK_NONE ? CROSSING_PADDING : 0;
    fit_node (tree, premises[i]);
    if (tree->style.max_levels > 0 && premises[i]->levels >= tree->style.max_levels)
      set_apart (tree, node, i);
    n_subtrees += premises[i]->has_bar;
  }
  set_conclusion (tree, node, 0);
  arrange (tree, node);
  if (n < 2 || fits (tree, node))
    return;

  /* First the subtrees go, then the axioms: in a stack, a bar under another premise would seem to
   * conclude from it. So only a subtree that is alone and first may stay, on top. */
  gboolean keep_first = n_subtrees == 1 && premises[0]->has_bar;
  for (guint least = axioms_may_stay (tree, node) ? 2 : 1; least > 0 && !fits (tree, node);
       least--) {
    for (guint i = keep_first; i < n; i++)
      if (premises[i]->levels >= least)
        set_apart (tree, node, i);
    arrange (tree, node);
  }
  if (!fits (tree, node))
    stack_premises (tree, node);
}

double
psi_tree_indent (const PsiTree *tree, guint depth)
{
  return fmin (depth * INDENT, tree->style.width > 0 ? tree->style.width / 3 : 40 * INDENT);
}

static void
fit_outline (PsiTree *tree, PsiTreeNode *node, guint depth)
{
  double indent = psi_tree_indent (tree, depth);

  set_conclusion (tree, node, indent + 4 * PSI_TREE_LABEL_GAP);
  tree->root->right = fmax (tree->root->right, indent + tree->name_width + 2 * half_width (node));
  for (guint i = 0; i < node->premises->len; i++)
    fit_outline (tree, node->premises->pdata[i], depth + 1);
}

double
psi_tree_row_width (const GPtrArray *legend_row)
{
  double width = -PSI_TREE_LEGEND_GAP;

  for (guint i = 0; i < legend_row->len; i++)
    width += PSI_TREE_LEGEND_GAP + psi_typeset_extents (legend_row->pdata[i]).width;
  return width;
}

static void
fit_legend (PsiTree *tree)
{
  double width = tree->style.width > 0
                     ? tree->style.width
                     : fmax (tree->root->left + tree->root->right, NARROWEST_LEGEND);
  GPtrArray *row = NULL;

  for (guint i = 0; tree->legend != NULL && i < tree->legend->len; i++) {
    PsiTypeset *entry = psi_typeset_new (tree->legend->pdata[i], PSI_TYPE_SIZE, width);

    if (row == NULL || entry->n_lines > 1 || ((PsiTypeset *) row->pdata[0])->n_lines > 1 ||
        psi_tree_row_width (row) + PSI_TREE_LEGEND_GAP + entry->extents.width > width) {
      row = g_ptr_array_new_with_free_func ((GDestroyNotify) psi_typeset_unref);
      g_ptr_array_add (tree->legend_rows, row);
    }
    g_ptr_array_add (row, entry);
  }
}

void
psi_tree_fit (PsiTree *tree, PsiTreeStyle style)
{
  tree->style = style;
  set_labels (tree, tree->root, 0);
  if (style.outline)
    fit_outline (tree, tree->root, 0);
  else
    fit_node (tree, tree->root);
  fit_legend (tree);
}
