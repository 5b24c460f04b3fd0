#include "semantics/frame.h"

#include "semantics/opener.h"

const PsiProc *
psi_proc_open (PsiStore *store, const PsiProc *proc, const PsiTerm *avoid)
{
  g_auto (PsiOpener) opener = { 0 };

  psi_opener_init (&opener, store, proc, avoid);
  return psi_opener_open (&opener, proc, 0);
}

void
psi_frame_parts (const PsiProc *opened, GPtrArray *restrictions, GPtrArray *assertions)
{
  if (opened->kind == PSI_PROC_NEW && restrictions != NULL)
    g_ptr_array_add (restrictions, psi_unconst (opened));
  if (opened->kind == PSI_PROC_ASSERT && assertions != NULL)
    g_ptr_array_add (assertions, psi_unconst (opened));
  if (opened->kind == PSI_PROC_NEW || opened->kind == PSI_PROC_PAR || opened->kind == PSI_PROC_CALL)
    for (guint i = 0; i < opened->n; i++)
      psi_frame_parts (opened->children[i], restrictions, assertions);
}

PsiFrame
psi_frame_of (PsiStore *store, const PsiProc *opened)
{
  g_autoptr (GPtrArray) binders = g_ptr_array_new ();
  g_autoptr (GPtrArray) assertions = g_ptr_array_new ();
  g_autoptr (GPtrArray) facts = g_ptr_array_new ();

  psi_frame_parts (opened, binders, assertions);
  for (guint i = 0; i < binders->len; i++)
    binders->pdata[i] = psi_unconst (((const PsiProc *) binders->pdata[i])->binders->items[0]);
  for (guint i = 0; i < assertions->len; i++)
    psi_terms_append (facts, ((const PsiProc *) assertions->pdata[i])->terms);
  return (PsiFrame){ psi_list_from_array (store, binders),
                     psi_assertion (store, (const PsiTerm *const *) facts->pdata, facts->len) };
}

PsiTruth
psi_frame_entails (PsiCalculus *calculus, const PsiAssertion *env, const PsiProc *proc,
                   const PsiList *conditions, PsiBudget *budget)
{
  PsiStore *store = calculus->store;
  const PsiProc *opened =
      psi_proc_open (store, proc, psi_list (store, (const PsiTerm *[]){ env, conditions }, 2));

  if (opened == NULL) {
    psi_budget_stop (budget, PSI_STOP_SIZE);
    return PSI_UNKNOWN;
  }
  return psi_calculus_entails_all (
      calculus, psi_assertion_compose (store, env, psi_frame_of (store, opened).assertion),
      conditions, budget);
}
