/* The transitions of two steps, paired by the prefixes that act and by their labels. */
#pragma once

#include "semantics/step.h"

/* The other side lacks the transition. */
#define PSI_ONLY_HERE G_MAXUINT
/* The other side does not list it, but that is no difference: its list is cut short or has other
 * ranges, or it has reductions and so no labels. */
#define PSI_UNPAIRED (G_MAXUINT - 1)

/* For each transition of each side, the index of its first counterpart, or one of the above. */
typedef struct {
  guint *counterparts[2];
} PsiContrast;

/* The steps are of one process under two rule sets, unless offers gives for each offer of the
 * second its index in the first, or G_MAXUINT. Beside late connectivity, subjects are ignored. */
PsiContrast psi_contrast_steps (const PsiStep *first, const PsiStep *second, const guint *offers);
void psi_contrast_clear (PsiContrast *contrast);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiContrast, psi_contrast_clear)
