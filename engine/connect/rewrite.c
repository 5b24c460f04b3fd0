#include "connect/rewrite.h"

typedef struct {
  PsiStore *store;
  const PsiList *unbound;
  const PsiList *retracted;
  const PsiProc *removed;
} Rewrite;

static const PsiProc *
rewrite_assertion (const Rewrite *rewrite, const PsiProc *proc)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  for (guint i = 0; i < proc->terms->n; i++)
    if (psi_list_index (rewrite->retracted, proc->terms->items[i]) < 0)
      g_ptr_array_add (kept, psi_unconst (proc->terms->items[i]));
  if (kept->len == proc->terms->n)
    return proc;
  if (kept->len == 0)
    return NULL;
  return psi_proc_assert (
      rewrite->store,
      psi_assertion (rewrite->store, (const PsiTerm *const *) kept->pdata, kept->len), proc->span);
}

/* NULL if nothing is left of it. */
static const PsiProc *
rewrite_proc (const Rewrite *rewrite, const PsiProc *proc)
{
  if (proc == rewrite->removed)
    return NULL;
  if (proc->kind == PSI_PROC_ASSERT)
    return rewrite_assertion (rewrite, proc);
  if (proc->kind != PSI_PROC_PAR && proc->kind != PSI_PROC_NEW && proc->kind != PSI_PROC_CALL)
    return proc;

  const PsiProc *first = rewrite_proc (rewrite, proc->children[0]);
  if (proc->kind == PSI_PROC_CALL)
    return first == proc->children[0] ? proc : first;
  if (proc->kind == PSI_PROC_NEW) {
    if (first == NULL || psi_list_index (rewrite->unbound, proc->binders->items[0]) >= 0)
      return first;
    return psi_proc_with_child (rewrite->store, proc, 0, first);
  }

  const PsiProc *second = rewrite_proc (rewrite, proc->children[1]);
  if (first == NULL || second == NULL)
    return first != NULL ? first : second;
  return psi_proc_make (rewrite->store, proc, (const PsiProc *[]){ first, second });
}

const PsiProc *
psi_situation_rewrite (const PsiSituation *situation, const PsiList *retracted,
                       const PsiProc *extra)
{
  PsiStore *store = situation->context.store;
  const PsiList *binders = situation->active->frame.binders;
  g_autoptr (GPtrArray) moved = g_ptr_array_new ();

  for (guint i = 0; extra != NULL && i < binders->n; i++)
    if (psi_proc_has_name (extra, binders->items[i]))
      g_ptr_array_add (moved, psi_unconst (binders->items[i]));

  Rewrite rewrite = { store, psi_list_from_array (store, moved), retracted };
  const PsiProc *proc = rewrite_proc (&rewrite, situation->active->source);
  if (extra != NULL)
    proc = proc != NULL ? psi_proc_par (store, proc, extra) : extra;
  for (guint i = moved->len; i-- > 0;)
    proc = psi_proc_with_child (store, psi_situation_restriction (situation, moved->pdata[i]), 0,
                                proc);
  return proc != NULL ? proc : psi_proc_nil (store);
}

const PsiProc *
psi_proc_without (PsiStore *store, const PsiProc *opened, const PsiProc *component)
{
  Rewrite rewrite = { store, psi_list_empty (store), psi_list_empty (store), component };
  const PsiProc *proc = rewrite_proc (&rewrite, opened);

  return proc != NULL ? proc : psi_proc_nil (store);
}
