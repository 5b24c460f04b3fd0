#include "term/store-private.h"

#include <string.h>

static const PsiNameSet no_names = { 0 };

PsiStore *
psi_store_new (void)
{
  PsiStore *store = g_atomic_rc_box_new0 (PsiStore);
  PsiProc nil = { .kind = PSI_PROC_NIL };

  g_mutex_init (&store->lock);
  store->function_spellings = g_hash_table_new (g_str_hash, g_str_equal);
  store->empty = psi_store_term (store, PSI_TERM_LIST, NULL, NULL, 0, NULL);
  store->unit = psi_store_term (store, PSI_TERM_ASSERTION, NULL, NULL, 0, NULL);
  store->truth = psi_apply (store, psi_symbol (store, PSI_SYMBOL_PREDICATE, "true", 0), NULL);
  store->link = psi_symbol (store, PSI_SYMBOL_PREDICATE, "->", 2);
  store->nil = psi_proc_make (store, &nil, NULL);
  return store;
}

PsiStore *
psi_store_ref (PsiStore *store)
{
  return g_atomic_rc_box_acquire (store);
}

static void
store_clear (gpointer data)
{
  PsiStore *store = data;

  g_hash_table_unref (store->function_spellings);
  psi_table_clear (&store->symbols);
  psi_table_clear (&store->terms);
  psi_table_clear (&store->procs);
  psi_arena_clear (&store->arena);
  g_mutex_clear (&store->lock);
}

void
psi_store_unref (PsiStore *store)
{
  g_atomic_rc_box_release_full (store, store_clear);
}

gsize
psi_store_bytes (PsiStore *store)
{
  g_mutex_lock (&store->lock);
  gsize bytes =
      store->arena.bytes + psi_table_bytes (&store->terms) + psi_table_bytes (&store->procs);
  g_mutex_unlock (&store->lock);
  return bytes;
}

gboolean
psi_store_has_function (PsiStore *store, const char *spelling)
{
  g_mutex_lock (&store->lock);
  gboolean found = g_hash_table_contains (store->function_spellings, spelling);
  g_mutex_unlock (&store->lock);
  return found;
}

static gboolean
same_symbol (gconstpointer item, gconstpointer key)
{
  const PsiSymbol *first = item;
  const PsiSymbol *second = key;

  return first->kind == second->kind && first->arity == second->arity &&
         g_str_equal (first->text, second->text);
}

const PsiSymbol *
psi_symbol (PsiStore *store, PsiSymbolKind kind, const char *text, guint arity)
{
  PsiSymbol key = { kind, arity, text, psi_hash_text (psi_hash_mix (kind, arity), text) };

  g_mutex_lock (&store->lock);
  PsiSymbol *symbol = psi_table_find (&store->symbols, key.hash, same_symbol, &key);
  if (symbol == NULL) {
    key.text = psi_arena_copy (&store->arena, text, strlen (text) + 1);
    symbol = psi_arena_copy (&store->arena, &key, sizeof key);
    psi_table_add (&store->symbols, key.hash, symbol);
    if (kind == PSI_SYMBOL_FUNCTION)
      g_hash_table_add (store->function_spellings, psi_unconst (key.text));
  }
  g_mutex_unlock (&store->lock);
  return symbol;
}

typedef struct {
  PsiTermKind kind;
  const char *text;
  const PsiSymbol *symbol;
  const PsiTerm *const *items;
  guint n;
} TermKey;

static gboolean
same_leaf (gconstpointer item, gconstpointer data)
{
  const PsiTerm *term = item;
  const TermKey *key = data;

  return term->kind == key->kind && g_str_equal (term->text, key->text);
}

static gboolean
same_compound (gconstpointer item, gconstpointer data)
{
  const PsiTerm *term = item;
  const TermKey *key = data;

  if (term->kind != key->kind || term->symbol != key->symbol || term->n != key->n)
    return FALSE;
  for (guint i = 0; i < key->n; i++)
    if (term->items[i] != key->items[i])
      return FALSE;
  return TRUE;
}

static PsiTerm *
add_term (PsiStore *store, const TermKey *key, guint64 hash)
{
  PsiTerm *term = psi_arena_alloc (&store->arena, sizeof *term + key->n * sizeof (gpointer));

  term->kind = key->kind;
  term->id = (guint) store->terms.count;
  term->hash = hash;
  term->size = 1;
  term->n = key->n;
  term->symbol = key->symbol;
  term->names = &no_names;
  psi_table_add (&store->terms, hash, term);
  return term;
}

/* n for "_n", else 0. */
static guint
serial_of (const char *spelling)
{
  guint64 serial = 0;

  if (spelling[0] != '_' || spelling[1] == '0' ||
      !g_ascii_string_to_unsigned (spelling + 1, 10, 1, 1U << 28, &serial, NULL))
    return 0;
  return (guint) serial;
}

static const PsiTerm *
leaf (PsiStore *store, PsiTermKind kind, const char *text)
{
  TermKey key = { .kind = kind, .text = text };
  guint64 hash = psi_hash_text (kind, text);

  g_mutex_lock (&store->lock);
  PsiTerm *term = psi_table_find (&store->terms, hash, same_leaf, &key);
  if (term == NULL) {
    term = add_term (store, &key, hash);
    term->text = psi_arena_copy (&store->arena, text, strlen (text) + 1);
    if (kind == PSI_TERM_NAME) {
      PsiNameSet *itself = psi_arena_alloc (&store->arena, sizeof *itself + sizeof (gpointer));

      itself->n = 1;
      itself->items[0] = term;
      term->names = itself;
      term->serial = serial_of (text);
    }
  }
  g_mutex_unlock (&store->lock);
  return term;
}

const PsiName *
psi_name (PsiStore *store, const char *spelling)
{
  return leaf (store, PSI_TERM_NAME, spelling);
}

const PsiTerm *
psi_numeral (PsiStore *store, const char *digits)
{
  while (digits[0] == '0' && digits[1] != '\0')
    digits++;
  return leaf (store, PSI_TERM_NUMERAL, digits);
}

const PsiTerm *
psi_store_term (PsiStore *store, PsiTermKind kind, const PsiSymbol *symbol,
                const PsiTerm *const *items, guint n, const PsiAssertion *sorted)
{
  TermKey key = { kind, NULL, symbol, items, n };
  guint64 hash = psi_hash_mix (kind, symbol != NULL ? symbol->hash : 0);

  for (guint i = 0; i < n; i++)
    hash = psi_hash_mix (hash, items[i]->hash);

  g_mutex_lock (&store->lock);
  PsiTerm *term = psi_table_find (&store->terms, hash, same_compound, &key);
  if (term == NULL) {
    PsiNameSetBuilder names = { 0 };

    term = add_term (store, &key, hash);
    term->text = symbol != NULL ? symbol->text : NULL;
    for (guint i = 0; i < n; i++) {
      term->items[i] = items[i];
      term->size = psi_size_add (term->size, items[i]->size);
      term->depth = MAX (term->depth, items[i]->depth + 1);
      if (sorted == NULL)
        psi_name_set_add (&names, items[i]->names, NULL);
    }
    term->names = sorted != NULL ? sorted->names : psi_name_set_finish (&names, store);
    if (kind == PSI_TERM_ASSERTION)
      term->sorted = sorted != NULL ? sorted : term;
  }
  g_mutex_unlock (&store->lock);
  return term;
}

static void
insert_name (PsiNameSetBuilder *builder, const PsiName *name)
{
  guint at = builder->n;

  while (at > 0 && builder->items[at - 1]->id > name->id)
    at--;
  if (at > 0 && builder->items[at - 1] == name)
    return;
  if (builder->n == PSI_NAME_SET_ROOM) {
    builder->overflowed = TRUE;
    return;
  }
  memmove (&builder->items[at + 1], &builder->items[at], (builder->n++ - at) * sizeof (gpointer));
  builder->items[at] = name;
  builder->same = NULL;
}

void
psi_name_set_add (PsiNameSetBuilder *builder, const PsiNameSet *set, const PsiList *bound)
{
  gboolean whole = TRUE;

  builder->overflowed |= set == NULL;
  if (set == NULL || builder->overflowed)
    return;
  for (guint i = 0; i < set->n; i++) {
    if (bound != NULL && psi_list_index (bound, set->items[i]) >= 0)
      whole = FALSE;
    else
      insert_name (builder, set->items[i]);
  }
  if (whole && builder->n == set->n)
    builder->same = set;
}

const PsiNameSet *
psi_name_set_finish (PsiNameSetBuilder *builder, PsiStore *store)
{
  if (builder->overflowed)
    return NULL;
  if (builder->n == 0)
    return &no_names;
  if (builder->same != NULL)
    return builder->same;

  PsiNameSet *set = psi_arena_alloc (&store->arena, sizeof *set + builder->n * sizeof (gpointer));
  set->n = builder->n;
  memcpy (set->items, builder->items, builder->n * sizeof (gpointer));
  return set;
}

gboolean
psi_name_set_contains (const PsiNameSet *set, const PsiName *name)
{
  for (guint i = 0; i < set->n; i++)
    if (set->items[i] == name)
      return TRUE;
  return FALSE;
}
