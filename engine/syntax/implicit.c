/* A name is an implicit parameter of a definition if it is free in its body, or is one of a
 * definition that the body calls, and nothing binds or replaces it at that call. Each new pair of a
 * definition and a name is passed once to each of the callers. */
#include "base/i18n.h"
#include "syntax/draft-private.h"
#include "syntax/reading-limits.h"

/* Calls are numbered in the order they are met, so a binder's scope is a range of numbers. */
typedef struct {
  guint start;
  guint end;
} Range;

typedef struct {
  guint open;      /* binders of this name around the walk */
  GArray *scopes;  /* Range, rising and disjoint */
  GArray *free_in; /* indices of the definitions that it is known to be free in */
} Uses;

typedef struct {
  guint number;
  guint caller;
} Call;

typedef struct {
  GArray *calls; /* Call: of this definition */
  GPtrArray *implicit;
  const PsiName *last; /* the name that was last added to those */
} Node;

typedef struct {
  PsiDraft *draft;
  GHashTable *uses;
  Node *nodes;
  guint current;
  guint n_calls;
  guint work;
} Search;

static void
uses_free (gpointer data)
{
  Uses *uses = data;

  g_clear_pointer (&uses->scopes, g_array_unref);
  g_clear_pointer (&uses->free_in, g_array_unref);
  g_free (uses);
}

static void
append (GArray **array, gconstpointer element, guint size)
{
  if (*array == NULL)
    *array = g_array_new (FALSE, FALSE, size);
  g_array_append_vals (*array, element, 1);
}

static Uses *
uses_of (Search *search, const PsiName *name)
{
  Uses *uses = g_hash_table_lookup (search->uses, name);

  if (uses == NULL) {
    uses = g_new0 (Uses, 1);
    g_hash_table_insert (search->uses, psi_unconst (name), uses);
  }
  return uses;
}

G_GNUC_NO_INLINE static void
open_scope (Search *search, const PsiList *binders)
{
  for (guint i = 0; i < binders->n; i++) {
    Uses *uses = uses_of (search, binders->items[i]);

    if (uses->open++ == 0)
      append (&uses->scopes, &(Range){ search->n_calls, 0 }, sizeof (Range));
  }
}

static void
close_scope (Search *search, const PsiList *binders)
{
  for (guint i = 0; i < binders->n; i++) {
    Uses *uses = uses_of (search, binders->items[i]);

    if (--uses->open == 0)
      g_array_index (uses->scopes, Range, uses->scopes->len - 1).end = search->n_calls;
  }
}

static gboolean
is_bound_at (const Uses *uses, guint call)
{
  guint low = 0;
  guint high = uses->scopes != NULL ? uses->scopes->len : 0;

  while (low < high) {
    guint middle = (low + high) / 2;
    Range scope = g_array_index (uses->scopes, Range, middle);

    if (call < scope.start)
      high = middle;
    else if (call >= scope.end)
      low = middle + 1;
    else
      return TRUE;
  }
  return FALSE;
}

static void
walk_term (Search *search, const PsiTerm *term)
{
  if (term->kind == PSI_TERM_NAME) {
    Uses *uses = uses_of (search, term);

    if (uses->open == 0)
      append (&uses->free_in, &search->current, sizeof (guint));
  }
  for (guint i = 0; i < term->n; i++)
    walk_term (search, term->items[i]);
}

G_GNUC_NO_INLINE static void
note_call (Search *search, const PsiProc *call)
{
  const PsiEntry *callee = psi_draft_callee (search->draft, call);

  walk_term (search, call->terms->items[PSI_CALL_ARGUMENTS]);
  walk_term (search, call->terms->items[PSI_CALL_VALUES]);
  if (callee == NULL)
    return;
  /* A name that the call replaces is as good as bound around it. */
  open_scope (search, call->terms->items[PSI_CALL_NAMES]);
  append (&search->nodes[callee->index].calls, &(Call){ search->n_calls++, search->current },
          sizeof (Call));
  close_scope (search, call->terms->items[PSI_CALL_NAMES]);
}

static void
walk (Search *search, const PsiProc *proc)
{
  if (proc->kind == PSI_PROC_CALL) {
    note_call (search, proc);
    return;
  }
  if (proc->subject != NULL)
    walk_term (search, proc->subject);
  open_scope (search, proc->binders);
  walk_term (search, proc->terms);
  for (guint i = 0; i < proc->n; i++)
    walk (search, proc->children[i]);
  close_scope (search, proc->binders);
}

static gboolean
spread (Search *search, const PsiName *name)
{
  Uses *uses = uses_of (search, name);

  for (guint next = 0; uses->free_in != NULL && next < uses->free_in->len; next++) {
    search->current = g_array_index (uses->free_in, guint, next);

    Node *node = &search->nodes[search->current];
    if (node->last == name)
      continue;
    node->last = name;
    if (node->implicit == NULL)
      node->implicit = g_ptr_array_new ();
    g_ptr_array_add (node->implicit, psi_unconst (name));
    for (guint i = 0; node->calls != NULL && i < node->calls->len; i++) {
      Call call = g_array_index (node->calls, Call, i);

      if (++search->work > PSI_MAX_IMPLICIT)
        return FALSE;
      if (!is_bound_at (uses, call.number))
        g_array_append_val (uses->free_in, call.caller);
    }
  }
  g_clear_pointer (&uses->free_in, g_array_unref);
  return TRUE;
}

void
psi_draft_report_too_many_implicit (PsiDraft *draft, PsiSpan span)
{
  psi_report_error (draft->report, span,
                    _ ("the calls have more than %u implicit parameters between them"),
                    PSI_MAX_IMPLICIT);
  psi_report_hint (draft->report, _ ("a call carries every name that is free in any definition it "
                                     "can reach; numerals are not names, and can be channels"));
}

gboolean
psi_draft_find_implicit (PsiDraft *draft)
{
  g_autoptr (GHashTable) uses = g_hash_table_new_full (NULL, NULL, NULL, uses_free);
  g_autofree Node *nodes = g_new0 (Node, draft->entries->len + 1);
  Search search = { draft, uses, nodes };
  PsiEntry **entries = (PsiEntry **) draft->entries->pdata;
  gboolean within_limit = TRUE;

  for (; search.current < draft->entries->len; search.current++) {
    const PsiEntry *entry = entries[search.current];

    open_scope (&search, entry->def->parameters);
    walk (&search, entry->body);
    close_scope (&search, entry->def->parameters);
  }

  /* Taking the names in order leaves each definition's sorted. */
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer name, value;

  g_hash_table_iter_init (&iter, uses);
  while (g_hash_table_iter_next (&iter, &name, &value))
    if (((Uses *) value)->free_in != NULL)
      g_ptr_array_add (names, name);
  psi_terms_sort_unique (names);
  for (guint i = 0; within_limit && i < names->len; i++)
    within_limit = spread (&search, names->pdata[i]);
  if (!within_limit)
    psi_draft_report_too_many_implicit (draft, entries[search.current]->def->span);

  for (guint i = 0; i < draft->entries->len; i++) {
    PsiDef *def = entries[i]->def;

    if (within_limit && nodes[i].implicit != NULL)
      def->parameters = psi_list_concat (draft->store, def->parameters,
                                         psi_list_from_array (draft->store, nodes[i].implicit));
    g_clear_pointer (&nodes[i].implicit, g_ptr_array_unref);
    g_clear_pointer (&nodes[i].calls, g_array_unref);
  }
  return within_limit;
}
