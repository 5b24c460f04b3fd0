#include "base/limits.h"
#include "term/store-private.h"

#include <stdlib.h>
#include <string.h>

gboolean
psi_symbol_is_infix (const PsiSymbol *symbol)
{
  static const char *const infixes[] = { "->", "=", "!=", "<", "~", NULL };

  return symbol->arity == 2 && g_strv_contains (infixes, symbol->text);
}

const PsiName *
psi_name_numbered (PsiStore *store, const char *stem, guint number)
{
  char spelling[32];

  g_snprintf (spelling, sizeof spelling, "%s%u", stem, number);
  return psi_name (store, spelling);
}

const PsiName *
psi_name_new (PsiStore *store, guint serial)
{
  return psi_name_numbered (store, "_", serial);
}

const PsiTerm *
psi_apply (PsiStore *store, const PsiSymbol *symbol, const PsiTerm *const *arguments)
{
  return psi_store_term (store, PSI_TERM_APPLY, symbol, arguments, symbol->arity, NULL);
}

const PsiList *
psi_list (PsiStore *store, const PsiTerm *const *items, guint n)
{
  return n == 0 ? store->empty : psi_store_term (store, PSI_TERM_LIST, NULL, items, n, NULL);
}

const PsiList *
psi_list_empty (PsiStore *store)
{
  return store->empty;
}

const PsiList *
psi_list_of (PsiStore *store, const PsiTerm *only)
{
  return psi_list (store, &only, 1);
}

const PsiList *
psi_list_from_array (PsiStore *store, const GPtrArray *items)
{
  return psi_list (store, (const PsiTerm *const *) items->pdata, items->len);
}

void
psi_terms_append (GPtrArray *terms, const PsiTerm *list)
{
  for (guint i = 0; list != NULL && i < list->n; i++)
    g_ptr_array_add (terms, psi_unconst (list->items[i]));
}

static GPtrArray *
items_of_both (const PsiTerm *first, const PsiTerm *second)
{
  GPtrArray *items = g_ptr_array_new ();

  psi_terms_append (items, first);
  psi_terms_append (items, second);
  return items;
}

const PsiList *
psi_list_concat (PsiStore *store, const PsiList *first, const PsiList *second)
{
  if (first == store->empty || second == store->empty)
    return psi_list (store, first->n > 0 ? first->items : second->items, first->n + second->n);

  g_autoptr (GPtrArray) items = items_of_both (first, second);
  return psi_list_from_array (store, items);
}

const PsiList *
psi_list_union (PsiStore *store, const PsiList *first, const PsiList *second)
{
  g_autoptr (GPtrArray) items = items_of_both (first, second);

  psi_terms_sort_unique (items);
  return psi_list_from_array (store, items);
}

const PsiList *
psi_list_from_set (PsiStore *store, GHashTable *set)
{
  g_autoptr (GPtrArray) items = g_ptr_array_sized_new (g_hash_table_size (set));
  GHashTableIter iter;
  gpointer item;

  g_hash_table_iter_init (&iter, set);
  while (g_hash_table_iter_next (&iter, &item, NULL))
    g_ptr_array_add (items, item);
  psi_terms_sort_unique (items);
  return psi_list_from_array (store, items);
}

int
psi_list_index (const PsiList *list, const PsiTerm *item)
{
  for (guint i = 0; i < list->n; i++)
    if (list->items[i] == item)
      return (int) i;
  return -1;
}

const PsiCondition *
psi_condition_true (PsiStore *store)
{
  return store->truth;
}

const PsiCondition *
psi_condition_link (PsiStore *store, const PsiTerm *from, const PsiTerm *to)
{
  return psi_apply (store, store->link, (const PsiTerm *[]){ from, to });
}

const PsiCondition *
psi_condition_not (PsiStore *store, const PsiCondition *atom)
{
  return psi_apply (store, psi_symbol (store, PSI_SYMBOL_PREDICATE, "not", 1), &atom);
}

gboolean
psi_term_is (const PsiTerm *term, const char *text)
{
  return term->kind == PSI_TERM_APPLY && g_str_equal (term->text, text);
}

static int
by_hash (const void *first, const void *second)
{
  const PsiTerm *a = *(const PsiTerm *const *) first;
  const PsiTerm *b = *(const PsiTerm *const *) second;

  return a->hash != b->hash ? (a->hash < b->hash ? -1 : 1) : psi_term_compare (a, b);
}

/* Leaves in sorted facts those that remain once repeats have merged or cancelled. */
static guint
compose_repeats (const PsiTerm **facts, guint n)
{
  guint kept = 0;

  for (guint i = 0; i < n; i++) {
    if (kept == 0 || facts[kept - 1] != facts[i])
      facts[kept++] = facts[i];
    else if (facts[i]->symbol->kind == PSI_SYMBOL_TOGGLE)
      kept--;
  }
  return kept;
}

const PsiAssertion *
psi_assertion (PsiStore *store, const PsiTerm *const *facts, guint n)
{
  if (n == 0)
    return store->unit;

  g_autofree const PsiTerm **scratch = g_memdup2 (facts, n * sizeof (gpointer));
  qsort (scratch, n, sizeof (gpointer), by_hash);

  guint kept = compose_repeats (scratch, n);
  const PsiAssertion *sorted =
      psi_store_term (store, PSI_TERM_ASSERTION, NULL, scratch, kept, NULL);
  if (kept == n)
    return psi_store_term (store, PSI_TERM_ASSERTION, NULL, facts, n, sorted);

  g_autoptr (GHashTable) unplaced = g_hash_table_new (NULL, NULL);
  guint placed = 0;
  for (guint i = 0; i < kept; i++)
    g_hash_table_add (unplaced, psi_unconst (sorted->items[i]));
  for (guint i = 0; i < n; i++)
    if (g_hash_table_remove (unplaced, facts[i]))
      scratch[placed++] = facts[i];
  return psi_store_term (store, PSI_TERM_ASSERTION, NULL, scratch, kept, sorted);
}

const PsiAssertion *
psi_assertion_unit (PsiStore *store)
{
  return store->unit;
}

const PsiAssertion *
psi_assertion_compose (PsiStore *store, const PsiAssertion *first, const PsiAssertion *second)
{
  if (first->n == 0 || second->n == 0)
    return first->n == 0 ? second : first;

  g_autoptr (GPtrArray) facts = items_of_both (first, second);
  return psi_assertion (store, (const PsiTerm *const *) facts->pdata, facts->len);
}

const PsiTerm *
psi_term_rebuild (PsiStore *store, const PsiTerm *term, const PsiTerm *const *items)
{
  if (term->n == 0)
    return term;
  if (term->kind == PSI_TERM_ASSERTION)
    return psi_assertion (store, items, term->n);
  return psi_store_term (store, term->kind, term->symbol, items, term->n, NULL);
}

static int
compare_numbers (gsize first, gsize second)
{
  return (first > second) - (first < second);
}

/* a2 comes before a10. */
static int
compare_spellings (const char *first, const char *second)
{
  while (*first != '\0' || *second != '\0') {
    if (g_ascii_isdigit (*first) && g_ascii_isdigit (*second)) {
      gsize digits = strspn (first, "0123456789");
      int order = compare_numbers (digits, strspn (second, "0123456789"));

      if (order == 0)
        order = strncmp (first, second, digits);
      if (order != 0)
        return order;
      first += digits;
      second += digits;
    } else if (*first++ != *second++) {
      return compare_numbers ((guchar) first[-1], (guchar) second[-1]);
    }
  }
  return 0;
}

static guint
rank (const PsiTerm *term)
{
  if (term->kind == PSI_TERM_NUMERAL)
    return 0;
  if (term->kind == PSI_TERM_NAME)
    return term->serial == 0 ? 1 : 2;
  return 1 + term->kind;
}

int
psi_term_compare (const PsiTerm *first, const PsiTerm *second)
{
  if (first == second)
    return 0;

  int order = compare_numbers (rank (first), rank (second));
  if (order == 0 && first->text != second->text)
    order = compare_spellings (first->text, second->text);
  for (guint i = 0; order == 0 && i < MIN (first->n, second->n); i++)
    order = psi_term_compare (first->items[i], second->items[i]);
  if (order == 0)
    order = compare_numbers (first->n, second->n);
  return order != 0 ? order : compare_numbers (first->symbol->kind, second->symbol->kind);
}

static int
by_order (gconstpointer first, gconstpointer second)
{
  return psi_term_compare (*(const PsiTerm *const *) first, *(const PsiTerm *const *) second);
}

void
psi_terms_sort_unique (GPtrArray *terms)
{
  guint kept = 0;

  g_ptr_array_sort (terms, by_order);
  for (guint i = 0; i < terms->len; i++)
    if (kept == 0 || terms->pdata[kept - 1] != terms->pdata[i])
      terms->pdata[kept++] = terms->pdata[i];
  g_ptr_array_set_size (terms, (int) kept);
}

gboolean
psi_term_has_name (const PsiTerm *term, const PsiName *name)
{
  if (term->names != NULL)
    return psi_name_set_contains (term->names, name);
  for (guint i = 0; i < term->n; i++)
    if (psi_term_has_name (term->items[i], name))
      return TRUE;
  return FALSE;
}

static void
collect_names (const PsiTerm *term, GHashTable *seen, GPtrArray *names)
{
  if ((term->names != NULL && term->names->n == 0) || !g_hash_table_add (seen, psi_unconst (term)))
    return;
  if (term->kind == PSI_TERM_NAME)
    g_ptr_array_add (names, psi_unconst (term));
  for (guint i = 0; i < term->n; i++)
    collect_names (term->items[i], seen, names);
}

const PsiList *
psi_term_names (PsiStore *store, const PsiTerm *term)
{
  if (term->names != NULL && term->names->n <= 1)
    return psi_list (store, term->names->items, term->names->n);

  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  collect_names (term, seen, names);
  return psi_list_from_array (store, names);
}

void
psi_term_collect_subterms (const PsiTerm *term, GHashTable *set)
{
  gboolean is_term = term->kind == PSI_TERM_NAME || term->kind == PSI_TERM_NUMERAL ||
                     (term->kind == PSI_TERM_APPLY && term->symbol->kind == PSI_SYMBOL_FUNCTION);

  if (is_term && !g_hash_table_add (set, psi_unconst (term)))
    return;
  for (guint i = 0; i < term->n; i++)
    psi_term_collect_subterms (term->items[i], set);
}

gboolean
psi_term_oversized (const PsiTerm *term)
{
  if (term->size <= PSI_MAX_TERM_SIZE && term->depth <= PSI_MAX_TERM_DEPTH)
    return FALSE;
  if (term->kind == PSI_TERM_APPLY && term->symbol->kind == PSI_SYMBOL_FUNCTION)
    return TRUE;
  /* The limits are on each term, not on the lists and atoms that hold them. */
  for (guint i = 0; i < term->n; i++)
    if (psi_term_oversized (term->items[i]))
      return TRUE;
  return FALSE;
}
