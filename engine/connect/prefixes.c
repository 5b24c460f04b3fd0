#include "connect/prefixes.h"

#include "term/subst.h"

#define MAX_VISITS 20000U

/* A process under a prefix. */
typedef struct {
  const PsiProc *proc;
  const PsiOffer *behind;
  const PsiList *bound;
} Pending;

typedef struct {
  PsiStore *store;
  GArray *prefixes;
  GArray *pending;
  GHashTable *seen;
} Walk;

static void
push_children (Walk *walk, Pending parent)
{
  for (guint i = parent.proc->n; i-- > 0;) {
    Pending child = { parent.proc->children[i], parent.behind,
                      psi_list_union (walk->store, parent.bound, parent.proc->binders) };

    g_array_append_val (walk->pending, child);
  }
}

/* A prefix of a definition comes round again with its binders respelled, but at the same place. */
static gboolean
is_listed (const Walk *walk, const PsiProc *proc, gboolean subject_settled)
{
  for (guint i = 0; proc->span.end > 0 && i < walk->prefixes->len; i++) {
    const PsiProc *listed = g_array_index (walk->prefixes, PsiPrefix, i).proc;

    if (listed->span.start == proc->span.start && listed->kind == proc->kind &&
        (listed->subject == proc->subject || !subject_settled))
      return TRUE;
  }
  return FALSE;
}

static void
visit (Walk *walk, Pending item)
{
  if (item.proc->oversized || !g_hash_table_add (walk->seen, psi_unconst (item.proc)))
    return;
  if (item.proc->kind == PSI_PROC_CALL) {
    item.proc = psi_call_body (walk->store, item.proc);
    g_array_append_val (walk->pending, item);
    return;
  }
  if (item.proc->subject != NULL) {
    PsiPrefix prefix = { item.proc, item.behind, TRUE, TRUE };

    for (guint i = 0; i < item.bound->n; i++)
      prefix.subject_settled &= !psi_term_has_name (item.proc->subject, item.bound->items[i]);
    if (!is_listed (walk, item.proc, prefix.subject_settled))
      g_array_append_val (walk->prefixes, prefix);
  }
  push_children (walk, item);
}

GArray *
psi_situation_prefixes (const PsiSituation *situation)
{
  const PsiActive *active = situation->active;
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (Pending));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  Walk walk = { active->store, g_array_new (FALSE, FALSE, sizeof (PsiPrefix)), pending, seen };

  for (guint i = 0; i < active->n_offers; i++) {
    PsiPrefix prefix = { active->offers[i].place->proc, &active->offers[i], FALSE, TRUE };

    if (prefix.offer->second_copy_of == NULL && prefix.proc->subject != NULL)
      g_array_append_val (walk.prefixes, prefix);
  }
  for (guint i = active->n_offers; i-- > 0;)
    if (active->offers[i].second_copy_of == NULL)
      push_children (&walk, (Pending){ active->offers[i].place->proc, &active->offers[i] });

  guint most = walk.prefixes->len + PSI_MAX_GUARDED_PREFIXES;
  for (guint visits = 0; pending->len > 0 && walk.prefixes->len < most && visits < MAX_VISITS;
       visits++) {
    Pending item = g_array_index (pending, Pending, pending->len - 1);

    g_array_set_size (pending, pending->len - 1);
    visit (&walk, item);
  }
  return walk.prefixes;
}
