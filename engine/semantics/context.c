#include "semantics/context.h"

static const char *const semantics_names[PSI_N_SEMANTICS] = {
  "provenance", "original", "reoriented", "late", "unordered", "reduction",
};

const char *
psi_semantics_name (PsiSemantics semantics)
{
  return semantics_names[semantics];
}

gboolean
psi_semantics_from_name (const char *name, PsiSemantics *semantics)
{
  for (guint i = 0; i < PSI_N_SEMANTICS; i++) {
    if (g_str_equal (name, semantics_names[i])) {
      *semantics = i;
      return TRUE;
    }
  }
  return FALSE;
}

gboolean
psi_semantics_has_provenances (PsiSemantics semantics)
{
  return semantics == PSI_SEMANTICS_PROVENANCE || semantics == PSI_SEMANTICS_LATE ||
         semantics == PSI_SEMANTICS_UNORDERED;
}

PsiContext
psi_context_for_model (const PsiModel *model)
{
  return (PsiContext){ model->store, model->calculus, model->env, model->constants };
}

void
psi_context_add_numerals (PsiContext *context, const PsiProc *proc)
{
  PsiStore *store = context->store;
  const PsiProc *both =
      psi_proc_par (store, psi_proc_assert (store, context->env, PSI_NO_SPAN), proc);

  context->constants = psi_list_union (store, context->constants, psi_proc_numerals (store, both));
}
