/* What lies where in a picture, on a coarse grid without edges: for finding free room. */
#pragma once

#include "graph/layout-private.h"

typedef enum {
  PSI_GROUND_LINE = 1 << 0,
  PSI_GROUND_LABEL = 1 << 1,
  PSI_GROUND_NODE = 1 << 2,
} PsiCover;

/* How many cells of each kind something would lie on. */
typedef struct {
  guint lines;
  guint labels;
  guint nodes;
} PsiClash;

typedef struct PsiGround PsiGround;

PsiGround *psi_ground_new (void);
/* With the placed nodes and, if with_arrows, the routed arrows and their labels. */
PsiGround *psi_ground_new_for_layout (const PsiLayout *layout, gboolean with_arrows);
void psi_ground_free (PsiGround *ground);

void psi_ground_cover_area (PsiGround *ground, PsiRect area, PsiCover cover);
void psi_ground_uncover_area (PsiGround *ground, PsiRect area, PsiCover cover);
void psi_ground_cover_curve (PsiGround *ground, const PsiPoint curve[4]);
void psi_ground_cover_arrow (PsiGround *ground, const PsiLayout *layout, const PsiArrow *arrow);

PsiClash psi_ground_test_area (PsiGround *ground, PsiRect area);
/* Leaves out the stretches close to the boxes that the curve joins. */
PsiClash psi_ground_test_curve (PsiGround *ground, const PsiPoint curve[4], const PsiBox *from,
                                const PsiBox *to);

/* labels.c */

/* The centre of a label of that size that just clears a curve at t. side is 1 for its left, or −1.
 */
PsiPoint psi_caption_beside (const PsiPoint curve[4], double t, double side, PsiPoint size);
/* How badly a label there would lie on other things. */
double psi_caption_cost (PsiGround *ground, PsiPoint centre, PsiPoint size);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiGround, psi_ground_free)
