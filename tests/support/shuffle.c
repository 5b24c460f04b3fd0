#include "support/shuffle.h"

#include "term/subst.h"

static const PsiProc *
rename_binders (GRand *rand, PsiStore *store, const PsiProc *proc)
{
  PsiProc head = *proc;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  while (names->len < proc->binders->n) {
    const PsiName *name = psi_name_numbered (store, "r", (guint) g_rand_int_range (rand, 0, 1000));

    if (!psi_proc_has_name (proc, name) && !g_ptr_array_find (names, name, NULL))
      g_ptr_array_add (names, psi_unconst (name));
  }
  head.binders = psi_list_from_array (store, names);
  head.terms = psi_term_subst (store, proc->terms, proc->binders, head.binders);

  const PsiProc *body = psi_proc_subst (store, proc->children[0], proc->binders, head.binders);
  return psi_proc_make (store, &head, &body);
}

static const PsiProc *
shuffle_parallel (GRand *rand, PsiStore *store, const PsiProc *proc)
{
  guint side = g_rand_boolean (rand);
  const PsiProc *left = proc->children[side];
  const PsiProc *right = proc->children[1 - side];

  if (left->kind == PSI_PROC_PAR && g_rand_boolean (rand))
    return psi_proc_par (store, left->children[0], psi_proc_par (store, left->children[1], right));
  if (left->kind == PSI_PROC_NEW && !psi_proc_has_name (right, left->binders->items[0]))
    return psi_proc_with_child (store, left, 0, psi_proc_par (store, left->children[0], right));
  if (left->kind == PSI_PROC_ASSERT && right->kind == PSI_PROC_ASSERT)
    return psi_proc_assert (store, psi_assertion_compose (store, left->terms, right->terms),
                            PSI_NO_SPAN);
  return psi_proc_par (store, left, right);
}

const PsiProc *
test_shuffle (GRand *rand, PsiStore *store, const PsiProc *proc)
{
  if (proc->kind == PSI_PROC_CALL)
    return proc;
  for (guint i = 0; i < proc->n; i++)
    proc = psi_proc_with_child (store, proc, i, test_shuffle (rand, store, proc->children[i]));
  if (proc->binders->n > 0)
    proc = rename_binders (rand, store, proc);
  if (proc->kind == PSI_PROC_PAR)
    proc = shuffle_parallel (rand, store, proc);

  if (proc->kind == PSI_PROC_NEW && proc->children[0]->kind == PSI_PROC_NEW &&
      g_rand_boolean (rand))
    return psi_proc_with_child (
        store, proc->children[0], 0,
        psi_proc_with_child (store, proc, 0, proc->children[0]->children[0]));
  switch (g_rand_int_range (rand, 0, 12)) {
  case 0:
    return psi_proc_par (store, psi_proc_nil (store), proc);
  case 1:
    return psi_proc_new (store, psi_name (store, "unused"), proc, PSI_NO_SPAN);
  default:
    return proc;
  }
}
