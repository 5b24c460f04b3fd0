#include "explore/follow.h"

gboolean
psi_follow_edge (PsiSpace *space, const PsiStep *step, const PsiLabel *label, PsiStateId target,
                 GArray *indices, PsiBudget *budget)
{
  for (guint i = 0; i < step->transitions->len && !psi_budget_stopped (budget); i++) {
    const PsiTransition *transition = psi_step_transition (step, i);

    if (psi_label_equal (&transition->label, label) &&
        psi_space_find (space, psi_step_target (step, transition), budget) == target)
      g_array_append_val (indices, i);
  }
  return !psi_budget_stopped (budget);
}
