#include "term/subst.h"

#include "term/store-private.h"

#include <string.h>

#define FEW 8

/* What a binder on the way down stands for: itself, or the name it was moved to. */
typedef struct Scope Scope;
struct Scope {
  const Scope *outer;
  const PsiList *binders;
  const PsiList *renamed;
};

typedef struct {
  PsiStore *store;
  const PsiList *names;
  const PsiList *values;
  GHashTable *table; /* the same as names and values, when those are many or NULL */
  const Scope *scope;
} Subst;

static const PsiTerm *
value_of (const Subst *subst, const PsiName *name)
{
  for (const Scope *scope = subst->scope; scope != NULL; scope = scope->outer) {
    int index = psi_list_index (scope->binders, name);

    if (index >= 0)
      return scope->renamed->items[index];
  }
  if (subst->table != NULL) {
    const PsiTerm *value = g_hash_table_lookup (subst->table, name);

    return value != NULL ? value : name;
  }

  int index = psi_list_index (subst->names, name);
  return index >= 0 ? subst->values->items[index] : name;
}

static gboolean
may_change (const Subst *subst, const PsiNameSet *set)
{
  for (guint i = 0; set != NULL && i < set->n; i++)
    if (value_of (subst, set->items[i]) != set->items[i])
      return TRUE;
  return set == NULL;
}

static const PsiTerm *
subst_term (const Subst *subst, const PsiTerm *term)
{
  if (term->kind == PSI_TERM_NAME)
    return value_of (subst, term);
  if (!may_change (subst, term->names))
    return term;

  const PsiTerm *few[FEW];
  g_autofree const PsiTerm **many = term->n > FEW ? g_new (const PsiTerm *, term->n) : NULL;
  const PsiTerm **items = many != NULL ? many : few;

  for (guint i = 0; i < term->n; i++) {
    /* Terms that double are small as graphs and huge as trees. */
    gboolean repeated = i > 0 && term->items[i] == term->items[i - 1];

    items[i] = repeated ? items[i - 1] : subst_term (subst, term->items[i]);
  }
  return psi_term_rebuild (subst->store, term, items);
}

static gboolean
is_among_values (const Subst *subst, const PsiName *name)
{
  for (const Scope *scope = subst->scope; scope != NULL; scope = scope->outer)
    if (scope->renamed != scope->binders && psi_list_index (scope->renamed, name) >= 0)
      return TRUE;
  return psi_term_has_name (subst->values, name);
}

/* Whether name is free in proc once it has been substituted. */
static gboolean
will_be_free (const Subst *subst, const PsiProc *proc, const PsiName *name)
{
  if (proc->names == NULL)
    return is_among_values (subst, name) || psi_proc_has_name (proc, name);
  for (guint i = 0; i < proc->names->n; i++)
    if (psi_term_has_name (value_of (subst, proc->names->items[i]), name))
      return TRUE;
  return FALSE;
}

/* The binders of proc, those that would capture a name moved out of the way. */
G_GNUC_NO_INLINE static const PsiList *
avoid_capture (const Subst *subst, const PsiProc *proc)
{
  const PsiList *binders = proc->binders;

  for (guint i = 0; i < binders->n; i++) {
    const PsiName *binder = binders->items[i];
    const PsiName *moved = NULL;

    if (!is_among_values (subst, binder) || !will_be_free (subst, proc, binder))
      continue;
    for (guint index = 1;
         moved == NULL || psi_list_index (binders, moved) >= 0 || will_be_free (subst, proc, moved);
         index++)
      moved = psi_name_variant (subst->store, binder, index);

    g_autofree const PsiTerm **items = g_memdup2 (binders->items, binders->n * sizeof (gpointer));
    items[i] = moved;
    binders = psi_list (subst->store, items, binders->n);
  }
  return binders;
}

static gboolean
shadows (const Subst *subst, const PsiList *binders)
{
  for (guint i = 0; i < binders->n; i++)
    if (value_of (subst, binders->items[i]) != binders->items[i])
      return TRUE;
  return FALSE;
}

static const PsiProc *
subst_proc (Subst *subst, const PsiProc *proc)
{
  if (!may_change (subst, proc->names))
    return proc;

  PsiProc head = *proc;
  Scope scope = { subst->scope, proc->binders, avoid_capture (subst, proc) };
  const PsiProc *few[2];
  g_autofree const PsiProc **many = proc->n > 2 ? g_new (const PsiProc *, proc->n) : NULL;
  const PsiProc **children = many != NULL ? many : few;

  if (proc->subject != NULL)
    head.subject = subst_term (subst, proc->subject);
  if (scope.renamed != scope.binders || shadows (subst, scope.binders))
    subst->scope = &scope;
  head.binders = scope.renamed;
  head.terms = subst_term (subst, proc->terms);
  for (guint i = 0; i < proc->n; i++)
    children[i] = subst_proc (subst, proc->children[i]);
  subst->scope = scope.outer;
  return psi_proc_make (subst->store, &head, children);
}

static GHashTable *
table_if_many (const PsiList *names, const PsiList *values)
{
  GHashTable *table = names->n > 2 * FEW ? g_hash_table_new (NULL, NULL) : NULL;

  for (guint i = names->n; table != NULL && i-- > 0;)
    g_hash_table_insert (table, psi_unconst (names->items[i]), psi_unconst (values->items[i]));
  return table;
}

const PsiTerm *
psi_term_subst (PsiStore *store, const PsiTerm *term, const PsiList *names, const PsiList *values)
{
  if (names == values)
    return term;

  g_autoptr (GHashTable) table = table_if_many (names, values);
  return subst_term (&(Subst){ store, names, values, table }, term);
}

const PsiTerm *
psi_term_subst_table (PsiStore *store, const PsiTerm *term, GHashTable *values)
{
  return subst_term (&(Subst){ .store = store, .table = values }, term);
}

const PsiProc *
psi_proc_subst (PsiStore *store, const PsiProc *proc, const PsiList *names, const PsiList *values)
{
  if (names == values)
    return proc;

  g_autoptr (GHashTable) table = table_if_many (names, values);
  return subst_proc (&(Subst){ store, names, values, table }, proc);
}

static gboolean
match (const PsiTerm *pattern, const PsiList *variables, const PsiTerm *term,
       const PsiTerm **values)
{
  int index = pattern->kind == PSI_TERM_NAME ? psi_list_index (variables, pattern) : -1;

  if (index >= 0) {
    if (values[index] == NULL)
      values[index] = term;
    return values[index] == term;
  }
  if (pattern->n == 0)
    return pattern == term;
  if (pattern->kind != term->kind || pattern->symbol != term->symbol || pattern->n != term->n)
    return FALSE;
  for (guint i = 0; i < pattern->n; i++)
    if (!match (pattern->items[i], variables, term->items[i], values))
      return FALSE;
  return TRUE;
}

const PsiList *
psi_term_match (PsiStore *store, const PsiTerm *pattern, const PsiList *variables,
                const PsiTerm *term)
{
  if (variables->n == 0)
    return pattern == term ? variables : NULL;
  if (pattern == variables)
    return term->kind == PSI_TERM_LIST && term->n == pattern->n ? term : NULL;

  g_autofree const PsiTerm **values = g_new0 (const PsiTerm *, variables->n);
  return match (pattern, variables, term, values) ? psi_list (store, values, variables->n) : NULL;
}

const PsiProc *
psi_call_body (PsiStore *store, const PsiProc *call)
{
  if (call->n > 0)
    return call->children[0];
  return psi_proc_subst (store, call->def->body, call->def->parameters, call->terms);
}

const PsiProc *
psi_proc_unfold (PsiStore *store, const PsiProc *proc)
{
  while (proc->kind == PSI_PROC_CALL)
    proc = psi_call_body (store, proc);
  return proc;
}

const PsiName *
psi_name_variant (PsiStore *store, const PsiName *name, guint index)
{
  const char *stem = name->text;
  const char *primes = stem + strcspn (stem, "'");
  int length = (int) (primes - stem);

  while (length > 0 && g_ascii_isdigit (stem[length - 1]))
    length--;
  if (length == 1 && stem[0] == '_')
    stem = "n";

  g_autofree char *spelling = g_strdup_printf ("%.*s%u%s", length, stem, index, primes);
  return psi_store_has_function (store, spelling) ? NULL : psi_name (store, spelling);
}

const PsiName *
psi_name_claim (PsiStore *store, const PsiName *name, GHashTable *taken)
{
  const PsiName *claimed = name;

  if (name->serial != 0 || g_hash_table_contains (taken, name)) {
    /* The value counts the variants tried, unless g_hash_table_add() made it the key. */
    gpointer tried = g_hash_table_lookup (taken, name);
    guint index = tried == name ? 0 : GPOINTER_TO_UINT (tried);

    do
      claimed = psi_name_variant (store, name, ++index);
    while (claimed == NULL || g_hash_table_contains (taken, claimed));
    g_hash_table_insert (taken, psi_unconst (name), GUINT_TO_POINTER (index));
  }
  g_hash_table_insert (taken, psi_unconst (claimed), NULL);
  return claimed;
}
