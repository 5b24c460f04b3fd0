#include "base/limits.h"
#include "term/store-private.h"

#include <string.h>

PsiDef *
psi_def_new (PsiStore *store, const char *name, PsiSpan span, guint n_explicit,
             const PsiList *parameters)
{
  g_mutex_lock (&store->lock);
  PsiDef *def = psi_arena_new (&store->arena, PsiDef, 1);
  def->name = psi_arena_copy (&store->arena, name, strlen (name) + 1);
  g_mutex_unlock (&store->lock);

  def->span = span;
  def->n_explicit = n_explicit;
  def->parameters = parameters;
  def->hash = psi_hash_text (n_explicit, name);
  return def;
}

typedef struct {
  const PsiProc *head;
  const PsiList *binders;
  const PsiTerm *terms;
  const PsiProc *const *children;
} ProcKey;

static guint64
hash_key (const ProcKey *key)
{
  const PsiProc *head = key->head;
  guint64 hash = psi_hash_mix (head->kind * 2 + (head->settled != FALSE), key->terms->hash);

  hash = psi_hash_mix (hash, (guint64) head->span.start << 32 | head->span.end);
  hash = psi_hash_mix (hash, key->binders->hash);
  if (head->subject != NULL)
    hash = psi_hash_mix (hash, head->subject->hash);
  if (head->def != NULL)
    hash = psi_hash_mix (hash, head->def->hash);
  for (guint i = 0; i < head->n; i++)
    hash = psi_hash_mix (hash, key->children[i]->hash);
  return hash;
}

static gboolean
same_proc (gconstpointer item, gconstpointer data)
{
  const PsiProc *proc = item;
  const ProcKey *key = data;
  const PsiProc *head = key->head;

  if (proc->kind != head->kind || !proc->settled != !head->settled ||
      proc->span.start != head->span.start || proc->span.end != head->span.end ||
      proc->subject != head->subject || proc->binders != key->binders ||
      proc->terms != key->terms || proc->def != head->def || proc->n != head->n)
    return FALSE;
  for (guint i = 0; i < proc->n; i++)
    if (proc->children[i] != key->children[i])
      return FALSE;
  return TRUE;
}

static void
measure (PsiStore *store, PsiProc *proc)
{
  PsiNameSetBuilder names = { 0 };

  proc->size = proc->terms->size;
  proc->oversized = psi_term_oversized (proc->terms);
  for (guint i = 0; i < proc->n; i++) {
    proc->size = psi_size_add (proc->size, proc->children[i]->size);
    proc->depth = MAX (proc->depth, proc->children[i]->depth + 1);
    proc->oversized |= proc->children[i]->oversized;
    psi_name_set_add (&names, proc->children[i]->names, proc->binders);
  }
  psi_name_set_add (&names, proc->terms->names, proc->binders);
  if (proc->subject != NULL) {
    proc->size = psi_size_add (proc->size, proc->subject->size);
    proc->oversized |= psi_term_oversized (proc->subject);
    psi_name_set_add (&names, proc->subject->names, NULL);
  }
  proc->oversized |= proc->size > PSI_MAX_PROC_SIZE || proc->depth > PSI_MAX_PROC_DEPTH;
  proc->names = psi_name_set_finish (&names, store);
}

const PsiProc *
psi_proc_make (PsiStore *store, const PsiProc *head, const PsiProc *const *children)
{
  ProcKey key = { head, head->binders != NULL ? head->binders : store->empty,
                  head->terms != NULL ? head->terms : store->empty, children };
  guint64 hash = hash_key (&key);

  g_mutex_lock (&store->lock);
  PsiProc *proc = psi_table_find (&store->procs, hash, same_proc, &key);
  if (proc == NULL) {
    proc = psi_arena_alloc (&store->arena, sizeof *proc + head->n * sizeof (gpointer));
    proc->kind = head->kind;
    proc->settled = head->settled != FALSE;
    proc->span = head->span;
    proc->subject = head->subject;
    proc->binders = key.binders;
    proc->terms = key.terms;
    proc->def = head->def;
    proc->n = head->n;
    proc->id = (guint) store->procs.count;
    proc->hash = hash;
    for (guint i = 0; i < head->n; i++)
      proc->children[i] = children[i];
    measure (store, proc);
    psi_table_add (&store->procs, hash, proc);
  }
  g_mutex_unlock (&store->lock);
  return proc;
}

const PsiProc *
psi_proc_with_child (PsiStore *store, const PsiProc *proc, guint index, const PsiProc *child)
{
  if (proc->children[index] == child)
    return proc;

  g_autofree const PsiProc **children = g_memdup2 (proc->children, proc->n * sizeof (gpointer));
  children[index] = child;
  return psi_proc_make (store, proc, children);
}

const PsiProc *
psi_proc_nil (PsiStore *store)
{
  return store->nil;
}

const PsiProc *
psi_proc_assert (PsiStore *store, const PsiAssertion *assertion, PsiSpan span)
{
  PsiProc head = { .kind = PSI_PROC_ASSERT, .span = span, .terms = assertion };

  return psi_proc_make (store, &head, NULL);
}

const PsiProc *
psi_proc_output (PsiStore *store, const PsiTerm *subject, const PsiList *message,
                 const PsiProc *next, PsiSpan span)
{
  PsiProc head = { PSI_PROC_OUTPUT, .span = span, .subject = subject, .terms = message, .n = 1 };

  return psi_proc_make (store, &head, &next);
}

const PsiProc *
psi_proc_input (PsiStore *store, const PsiTerm *subject, const PsiList *variables,
                const PsiList *pattern, const PsiProc *next, PsiSpan span)
{
  PsiProc head = { PSI_PROC_INPUT,       .span = span,     .subject = subject,
                   .binders = variables, .terms = pattern, .n = 1 };

  return psi_proc_make (store, &head, &next);
}

const PsiProc *
psi_proc_tau (PsiStore *store, const PsiProc *next, PsiSpan span)
{
  PsiProc head = { .kind = PSI_PROC_TAU, .span = span, .n = 1 };

  return psi_proc_make (store, &head, &next);
}

const PsiProc *
psi_proc_case (PsiStore *store, const PsiList *guards, const PsiProc *const *branches)
{
  PsiProc head = { .kind = PSI_PROC_CASE, .terms = guards, .n = guards->n };

  return psi_proc_make (store, &head, branches);
}

const PsiProc *
psi_proc_par (PsiStore *store, const PsiProc *left, const PsiProc *right)
{
  PsiProc head = { .kind = PSI_PROC_PAR, .n = 2 };

  return psi_proc_make (store, &head, (const PsiProc *[]){ left, right });
}

const PsiProc *
psi_proc_par_all (PsiStore *store, const PsiProc *const *parts, guint n)
{
  const PsiProc *result = n > 0 ? parts[0] : store->nil;

  for (guint i = 1; i < n; i++)
    result = psi_proc_par (store, result, parts[i]);
  return result;
}

const PsiProc *
psi_proc_new (PsiStore *store, const PsiName *name, const PsiProc *body, PsiSpan span)
{
  PsiProc head = { PSI_PROC_NEW, .span = span, .binders = psi_list_of (store, name), .n = 1 };

  return psi_proc_make (store, &head, &body);
}

const PsiProc *
psi_proc_new_all (PsiStore *store, const PsiList *names, const PsiProc *body)
{
  for (guint i = names->n; i-- > 0;)
    body = psi_proc_new (store, names->items[i], body, PSI_NO_SPAN);
  return body;
}

const PsiProc *
psi_proc_rep (PsiStore *store, const PsiProc *body)
{
  PsiProc head = { .kind = PSI_PROC_REP, .n = 1 };

  return psi_proc_make (store, &head, &body);
}

const PsiProc *
psi_proc_call (PsiStore *store, const PsiDef *def, const PsiList *arguments, PsiSpan span)
{
  PsiProc head = { .kind = PSI_PROC_CALL, .span = span, .terms = arguments, .def = def };

  return psi_proc_make (store, &head, NULL);
}

gboolean
psi_proc_is_sum (const PsiProc *proc)
{
  if (proc->kind != PSI_PROC_CASE || proc->n < 2)
    return FALSE;
  for (guint i = 0; i < proc->n; i++) {
    const PsiList *guard = proc->terms->items[i];

    if (guard->n != 1 || !psi_term_is (guard->items[0], "true"))
      return FALSE;
  }
  return TRUE;
}

gboolean
psi_proc_is_plain_input (const PsiProc *proc)
{
  return proc->kind == PSI_PROC_INPUT && proc->terms == proc->binders;
}

gboolean
psi_proc_has_name (const PsiProc *proc, const PsiName *name)
{
  if (proc->names != NULL)
    return psi_name_set_contains (proc->names, name);
  if (proc->subject != NULL && psi_term_has_name (proc->subject, name))
    return TRUE;
  if (psi_list_index (proc->binders, name) >= 0)
    return FALSE;
  /* From the right, since | nests to the left. */
  for (guint i = proc->n; i-- > 0;)
    if (psi_proc_has_name (proc->children[i], name))
      return TRUE;
  return psi_term_has_name (proc->terms, name);
}

typedef struct {
  GHashTable *binder_counts;
  GHashTable *free;
} NameWalk;

static void
note_names (NameWalk *walk, const PsiNameSet *set)
{
  for (guint i = 0; i < set->n; i++)
    if (g_hash_table_lookup (walk->binder_counts, set->items[i]) == NULL)
      g_hash_table_add (walk->free, psi_unconst (set->items[i]));
}

static void
walk_term (NameWalk *walk, const PsiTerm *term)
{
  if (term->names != NULL)
    note_names (walk, term->names);
  else
    for (guint i = 0; i < term->n; i++)
      walk_term (walk, term->items[i]);
}

static void
count_binders (NameWalk *walk, const PsiList *binders, int change)
{
  for (guint i = 0; i < binders->n; i++) {
    gpointer name = psi_unconst (binders->items[i]);
    int count = GPOINTER_TO_INT (g_hash_table_lookup (walk->binder_counts, name));

    g_hash_table_insert (walk->binder_counts, name, GINT_TO_POINTER (count + change));
  }
}

static void
walk_proc (NameWalk *walk, const PsiProc *proc)
{
  gboolean opened_call = proc->kind == PSI_PROC_CALL && proc->n > 0;
  gboolean may_hold_one = opened_call || proc->kind == PSI_PROC_PAR || proc->kind == PSI_PROC_NEW;

  if (proc->names != NULL && (!may_hold_one || proc->names->n == 0)) {
    note_names (walk, proc->names);
    return;
  }
  if (proc->subject != NULL)
    walk_term (walk, proc->subject);
  count_binders (walk, proc->binders, 1);
  if (!opened_call)
    walk_term (walk, proc->terms);
  for (guint i = 0; i < proc->n; i++)
    walk_proc (walk, proc->children[i]);
  count_binders (walk, proc->binders, -1);
}

const PsiList *
psi_proc_names (PsiStore *store, const PsiProc *proc)
{
  g_autoptr (GHashTable) binder_counts = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) names = g_hash_table_new (NULL, NULL);

  walk_proc (&(NameWalk){ binder_counts, names }, proc);
  return psi_list_from_set (store, names);
}

static void
collect_subterms (const PsiProc *proc, GHashTable *seen, GHashTable *subterms)
{
  if (!g_hash_table_add (seen, psi_unconst (proc)))
    return;
  if (proc->subject != NULL)
    psi_term_collect_subterms (proc->subject, subterms);
  psi_term_collect_subterms (proc->terms, subterms);
  for (guint i = 0; i < proc->n; i++)
    collect_subterms (proc->children[i], seen, subterms);
}

static gboolean
is_no_numeral (gpointer key, gpointer value, gpointer data)
{
  return ((const PsiTerm *) key)->kind != PSI_TERM_NUMERAL;
}

const PsiList *
psi_proc_numerals (PsiStore *store, const PsiProc *proc)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) subterms = g_hash_table_new (NULL, NULL);

  collect_subterms (proc, seen, subterms);
  g_hash_table_foreach_remove (subterms, is_no_numeral, NULL);
  return psi_list_from_set (store, subterms);
}
