#include "connect/situation.h"

PsiSituation *
test_situation_in (PsiModel *model, const PsiAssertion *env, const PsiProc *proc)
{
  PsiContext context = psi_context_for_model (model);

  context.env = env;

  PsiSituation *situation = psi_situation_new (model, &context, proc, NULL);
  g_assert_nonnull (situation);
  return situation;
}

PsiSituation *
test_situation (const char *model_text, const char *process)
{
  g_autoptr (PsiModel) model = test_model (model_text);
  const PsiProc *proc = process == NULL && model->main != NULL
                            ? model->main
                            : test_process (model, process != NULL ? process : "0");

  return test_situation_in (model, model->env, proc);
}

const PsiList *
test_goal (const PsiSituation *situation, const char *condition)
{
  return psi_list_of (situation->context.store, test_condition (situation->model, condition));
}
