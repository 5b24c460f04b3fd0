#include "term/alpha.h"

#include "term/subst.h"

typedef struct {
  PsiStore *store;
  GHashTable *levels[2]; /* each side's binders in scope, to names that the sides share */
  guint depth;
  guint differing; /* binders in scope that the sides spell differently */
} Comparison;

static gboolean
equal_terms (Comparison *c, const PsiTerm *first, const PsiTerm *second)
{
  if (first == NULL || second == NULL)
    return first == second;
  if (c->differing > 0) {
    first = psi_term_subst_table (c->store, first, c->levels[0]);
    second = psi_term_subst_table (c->store, second, c->levels[1]);
  }
  return first == second || (first->kind == PSI_TERM_ASSERTION && first->sorted == second->sorted);
}

static gboolean equal_procs (Comparison *c, const PsiProc *first, const PsiProc *second,
                             gboolean under_prefix);

/* Compares what lies under the binders, from the given binder on. */
static gboolean
equal_scopes (Comparison *c, const PsiProc *first, const PsiProc *second, guint binder,
              gboolean under_prefix)
{
  if (binder == first->binders->n) {
    if (!equal_terms (c, first->terms, second->terms))
      return FALSE;
    for (guint i = 0; i < first->n; i++)
      if (!equal_procs (c, first->children[i], second->children[i], under_prefix))
        return FALSE;
    return TRUE;
  }

  gpointer names[2] = { psi_unconst (first->binders->items[binder]),
                        psi_unconst (second->binders->items[binder]) };
  gpointer level = psi_unconst (psi_name_numbered (c->store, "%a", c->depth++));
  gpointer shadowed[2];

  for (guint side = 0; side < 2; side++) {
    shadowed[side] = g_hash_table_lookup (c->levels[side], names[side]);
    g_hash_table_insert (c->levels[side], names[side], level);
  }
  c->differing += names[0] != names[1];
  gboolean equal = equal_scopes (c, first, second, binder + 1, under_prefix);
  c->differing -= names[0] != names[1];
  c->depth--;
  for (guint side = 0; side < 2; side++)
    g_hash_table_insert (c->levels[side], names[side], shadowed[side]);
  return equal;
}

/* Under a prefix, unfolding might never end. */
static const PsiProc *
unfold (Comparison *c, const PsiProc *proc, gboolean under_prefix)
{
  while (proc->kind == PSI_PROC_CALL && (proc->n > 0 || !under_prefix))
    proc = psi_call_body (c->store, proc);
  return proc;
}

static gboolean
equal_procs (Comparison *c, const PsiProc *first, const PsiProc *second, gboolean under_prefix)
{
  if (first == second && c->differing == 0)
    return TRUE;
  if (first->def != NULL && first->def == second->def && first->n + second->n == 0 &&
      equal_terms (c, first->terms, second->terms))
    return TRUE;

  first = unfold (c, first, under_prefix);
  second = unfold (c, second, under_prefix);
  return first->kind == second->kind && first->def == second->def && first->n == second->n &&
         first->binders->n == second->binders->n &&
         equal_terms (c, first->subject, second->subject) &&
         equal_scopes (c, first, second, 0, under_prefix || psi_proc_is_prefix (first));
}

gboolean
psi_proc_alpha_equal (PsiStore *store, const PsiProc *first, const PsiProc *second)
{
  if (first == second)
    return TRUE;

  g_autoptr (GHashTable) first_levels = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) second_levels = g_hash_table_new (NULL, NULL);
  return equal_procs (&(Comparison){ store, { first_levels, second_levels } }, first, second,
                      FALSE);
}

static gboolean
is_idle (const PsiProc *proc)
{
  return proc->kind == PSI_PROC_NIL || (proc->kind == PSI_PROC_ASSERT && proc->terms->n == 0);
}

const PsiProc *
psi_proc_tidy (PsiStore *store, const PsiProc *proc)
{
  if (proc->kind == PSI_PROC_NEW) {
    const PsiProc *body = psi_proc_tidy (store, proc->children[0]);

    if (!psi_proc_has_name (body, proc->binders->items[0]))
      return body;
    return psi_proc_with_child (store, proc, 0, body);
  }
  if (proc->kind == PSI_PROC_PAR) {
    const PsiProc *left = psi_proc_tidy (store, proc->children[0]);
    const PsiProc *right = psi_proc_tidy (store, proc->children[1]);

    if (is_idle (left) || is_idle (right))
      return is_idle (left) ? right : left;
    return psi_proc_make (store, proc, (const PsiProc *[]){ left, right });
  }
  return proc;
}
