/* Proof trees: of a transition, of an entailment, and the schema of a rule. */
#pragma once

#include "figure/figure.h"

/* A derivation's nodes are numbered in preorder, the root 0, however it is shown. The array holds
 * const PsiDerivation *, borrowed. */
GPtrArray *psi_derivation_nodes (const PsiDerivation *derivation);

typedef enum {
  PSI_PART_NONE,
  PSI_PART_INFERENCE,  /* the node's conclusion, bar and rule name; as `selected`, it gets a wash */
  PSI_PART_ENTAILMENT, /* index is among the node's entailments */
  PSI_PART_SIDE,       /* its side conditions */
  PSI_PART_FOLD,       /* what stands for its premises when it is folded */
  PSI_PART_LEGEND,
} PsiPartKind;

typedef struct {
  PsiPartKind kind;
  guint node;
  guint index;
} PsiPart;

PsiItemId psi_part_id (PsiPart part);
PsiPart psi_part_from_id (PsiItemId id);

typedef enum {
  PSI_LAYOUT_TREE,
  PSI_LAYOUT_OUTLINE, /* one judgement a row, conclusion first, premises indented */
} PsiTreeLayout;

typedef struct {
  PsiTreeLayout layout;
  gboolean names;      /* definitions' names for their bodies */
  gboolean elide;      /* long runs of idle components become "⋯" */
  gboolean merge;      /* "Scope ×2" */
  gboolean abbreviate; /* long environments and processes get a name and a legend */
  gboolean provenances;
  gboolean crossing;        /* at Com, lines from each subject to the other's provenance */
  gboolean side_conditions; /* those that the paper writes beside the bar */
  /* To fit it, in points: abbreviates more, then names subderivations and sets them apart, then
   * breaks lines. 0 for no limit, which suits a view that zooms. */
  double width;
  guint root;           /* the node whose subtree is shown */
  const GArray *folded; /* guint: nodes whose premises are hidden; may be NULL */
  PsiPalette *palette;  /* that of the derivation's step, or NULL */
} PsiDerivationView;

/* A tree with everything on, as the window first shows it. */
PsiDerivationView psi_derivation_view_default (void);

PsiScene *psi_derivation_scene (const PsiDerivation *derivation, const PsiDerivationView *view);
/* The node whose inference stands for node in that view: itself, the lowest of its merged run, or
 * a folded one below it. */
guint psi_derivation_shown_node (const PsiDerivation *derivation, const PsiDerivationView *view,
                                 guint node);
/* It copies the view. The export options decide width and provenances. */
PsiFigure *psi_derivation_figure_new (PsiStore *store, PsiDerivation *derivation,
                                      const PsiDerivationView *view);

/* The rule as that rule set has it, with all its side conditions. width as in a view. */
PsiScene *psi_schema_scene (PsiRule rule, PsiSemantics semantics, double width);

/* The nodes of a proof as its scene numbers them: in preorder, but a very large proof is partly
 * folded. The array holds const PsiProof *, borrowed. */
GPtrArray *psi_proof_nodes (const PsiProof *proof);
/* Why a condition holds. Its ids are PSI_PART_INFERENCE parts, numbered in preorder; facts carry
 * PSI_MARK_FACT. palette may be NULL. */
PsiScene *psi_proof_scene (const PsiProof *proof, const PsiPalette *palette, PsiTreeLayout layout,
                           double width);
PsiFigure *psi_proof_figure_new (PsiStore *store, PsiProof *proof, PsiPalette *palette);
