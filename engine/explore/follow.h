/* From edges between canonical states back to transitions that have derivations. */
#pragma once

#include "explore/space.h"
#include "semantics/step.h"

/* Appends to indices (guint) the transitions of step that have the label and lead to target. The
 * step's process belongs to the edge's source state, with the same free names. */
gboolean psi_follow_edge (PsiSpace *space, const PsiStep *step, const PsiLabel *label,
                          PsiStateId target, GArray *indices, PsiBudget *budget);
