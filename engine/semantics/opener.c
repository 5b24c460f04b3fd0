#include "semantics/opener.h"

#include "base/limits.h"
#include "term/subst.h"

static void
take_all (PsiOpener *opener, const PsiList *names)
{
  for (guint i = 0; i < names->n; i++)
    g_hash_table_insert (opener->taken, psi_unconst (names->items[i]), NULL);
}

static gboolean
has_active_children (const PsiProc *proc)
{
  return proc->kind == PSI_PROC_PAR || proc->kind == PSI_PROC_NEW || proc->kind == PSI_PROC_CALL;
}

static void
reserve_settled (PsiOpener *opener, const PsiProc *proc)
{
  if (proc->settled && !g_hash_table_contains (opener->taken, proc->binders->items[0])) {
    take_all (opener, proc->binders);
    g_hash_table_add (opener->reserved, psi_unconst (proc->binders->items[0]));
  }
  for (guint i = 0; has_active_children (proc) && i < proc->n; i++)
    reserve_settled (opener, proc->children[i]);
}

void
psi_opener_init (PsiOpener *opener, PsiStore *store, const PsiProc *proc, const PsiTerm *avoid)
{
  *opener = (PsiOpener){ store, proc, avoid };
}

/* Not before the first binder: a process can have many names and no binders. */
static void
find_taken (PsiOpener *opener)
{
  opener->taken = g_hash_table_new (NULL, NULL);
  opener->reserved = g_hash_table_new (NULL, NULL);
  take_all (opener, psi_proc_names (opener->store, opener->whole));
  if (opener->avoid != NULL)
    take_all (opener, psi_term_names (opener->store, opener->avoid));
  reserve_settled (opener, opener->whole);
}

void
psi_opener_clear (PsiOpener *opener)
{
  g_clear_pointer (&opener->taken, g_hash_table_unref);
  g_clear_pointer (&opener->reserved, g_hash_table_unref);
}

/* The restriction with a spelling that is its own. */
G_GNUC_NO_INLINE static const PsiProc *
settle (PsiOpener *opener, const PsiProc *restriction)
{
  const PsiName *name = restriction->binders->items[0];
  PsiProc head = *restriction;

  if (opener->taken == NULL)
    find_taken (opener);
  if (restriction->settled && name->serial == 0 && g_hash_table_remove (opener->reserved, name))
    return restriction;
  head.settled = TRUE;
  head.binders = psi_list_of (opener->store, psi_name_claim (opener->store, name, opener->taken));

  const PsiProc *body =
      psi_proc_subst (opener->store, restriction->children[0], restriction->binders, head.binders);
  return psi_proc_make (opener->store, &head, &body);
}

G_GNUC_NO_INLINE static const PsiProc *
with_body (PsiStore *store, const PsiProc *call, const PsiProc *body)
{
  PsiProc head = *call;

  head.n = 1;
  return psi_proc_make (store, &head, &body);
}

const PsiProc *
psi_opener_open (PsiOpener *opener, const PsiProc *part, guint depth)
{
  const PsiProc *children[2];

  if (part->oversized || depth > PSI_MAX_PROC_DEPTH || ++opener->visited > PSI_MAX_ACTIVE)
    return NULL;
  if (!has_active_children (part))
    return part;
  if (part->kind == PSI_PROC_CALL) {
    children[0] = psi_opener_open (opener, psi_call_body (opener->store, part), depth + 1);
    return children[0] != NULL ? with_body (opener->store, part, children[0]) : NULL;
  }

  gboolean changed = FALSE;
  if (part->kind == PSI_PROC_NEW)
    part = settle (opener, part);
  for (guint i = 0; i < part->n; i++) {
    children[i] = psi_opener_open (opener, part->children[i], depth + 1);
    if (children[i] == NULL)
      return NULL;
    changed |= children[i] != part->children[i];
  }
  return changed ? psi_proc_make (opener->store, part, children) : part;
}
