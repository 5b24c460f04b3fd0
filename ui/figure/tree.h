/* A proof tree of any kind: fitted to a width, then drawn or written as LaTeX. */
#pragma once

#include "figure/figure.h"

typedef struct PsiTreeNode PsiTreeNode;
struct PsiTreeNode {
  PsiItemId id;
  PsiFormula *conclusion;
  gboolean has_bar; /* else it is a bare premise, such as an entailment */
  PsiFormula *name; /* left of the bar; may be NULL */
  PsiFormula *side; /* right of it; may be NULL */
  PsiItemId side_id;
  PsiItemId apart_id;  /* of what stands for it when it is set apart */
  PsiInk crossing[2];  /* of the lines from its two premises' subjects; PSI_INK_NONE for none */
  GPtrArray *premises; /* PsiTreeNode, owned */

  /* Set by psi_tree_fit(). x counts from the middle of the conclusion, y from its baseline. */
  PsiTypeset *set_conclusion, *set_name, *set_side;
  gboolean starts_row; /* it stands under the premise before it, not beside it */
  double padding;      /* over and under the conclusion */
  double bar_y, bar_half;
  double left, right, top; /* how far its whole subtree reaches */
  guint levels;
  PsiPoint offset; /* from the node under it */
};

typedef struct {
  double width; /* 0 for no limit */
  gboolean outline;
  gboolean wide_bars; /* a bar spans its premises' whole subtrees, as in mathpartir */
  guint max_levels;   /* a taller subtree is set apart; 0 for no limit */
} PsiTreeStyle;

typedef struct {
  PsiTreeNode *root;
  GPtrArray *legend; /* PsiFormula, owned; may be NULL */
  PsiItemId legend_id;
  gboolean cut; /* it was too large to show whole, so some premises are folded */

  /* Set by psi_tree_fit(). */
  PsiTreeStyle style;
  GPtrArray *apart;       /* PsiTreeNode: named subtrees, each before its use */
  GPtrArray *legend_rows; /* arrays of PsiTypeset */
  double name_width;      /* the widest of the rules' names, with its gap */
  double side_width;
  double growth;  /* kept free for bars that grow */
  guint n_broken; /* line breaks in conclusions */
} PsiTree;

#define PSI_TREE_LABEL_GAP 3.0
#define PSI_TREE_LEGEND_GAP 20.0

/* Each takes over what it is given. parent may be NULL. */
PsiTreeNode *psi_tree_node_new (PsiTreeNode *parent, PsiItemId id, PsiFormula *conclusion);
PsiTreeNode *psi_tree_node_new_math (PsiTreeNode *parent, PsiItemId id, const char *math);
PsiTree *psi_tree_new (PsiTreeNode *root);
void psi_tree_free (PsiTree *tree);

/* Once, before it is drawn or written. */
void psi_tree_fit (PsiTree *tree, PsiTreeStyle style);
/* Past the last premise in the row that premise first is in. */
guint psi_tree_row_end (const PsiTreeNode *node, guint first);
/* How far an outline indents a row. */
double psi_tree_indent (const PsiTree *tree, guint depth);
double psi_tree_row_width (const GPtrArray *legend_row);

PsiScene *psi_tree_scene (const PsiTree *tree);

/* The style for a figure with these options. */
PsiTreeStyle psi_tree_export_style (const PsiExportOptions *options, gboolean outline);
/* FALSE if it is too large for TeX. */
gboolean psi_tree_write_tex (const PsiTree *tree, const PsiExportOptions *options, GString *out,
                             GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiTree, psi_tree_free)
