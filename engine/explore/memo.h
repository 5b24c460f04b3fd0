/* Remembered results, keyed by a kind and up to three pointers. Zeroed, it is empty. */
#pragma once

#include "base/arena.h"
#include "base/hash.h"
#include "base/table.h"

typedef struct {
  guint kind;
  gconstpointer first;
  gconstpointer second;
  gconstpointer third;
} PsiMemoKey;

typedef struct {
  PsiMemoKey key;
  gpointer value;
} PsiMemoEntry;

typedef struct {
  PsiTable table;
  PsiArena arena; /* also for the values */
} PsiMemo;

static inline gboolean
psi_memo_entry_has_key (gconstpointer item, gconstpointer data)
{
  const PsiMemoKey *own = &((const PsiMemoEntry *) item)->key;
  const PsiMemoKey *key = data;

  return own->first == key->first && own->second == key->second && own->third == key->third &&
         own->kind == key->kind;
}

/* Where the value is kept: NULL there means not known yet. The address stays valid. */
static inline gpointer *
psi_memo_slot (PsiMemo *memo, guint kind, gconstpointer first, gconstpointer second,
               gconstpointer third)
{
  PsiMemoKey key = { kind, first, second, third };
  guint64 hash = psi_hash_mix (GPOINTER_TO_SIZE (first) + kind,
                               GPOINTER_TO_SIZE (second) * 0x1000193U + GPOINTER_TO_SIZE (third));
  PsiMemoEntry *entry = psi_table_find (&memo->table, hash, psi_memo_entry_has_key, &key);

  if (G_UNLIKELY (entry == NULL)) {
    entry = psi_arena_new (&memo->arena, PsiMemoEntry, 1);
    entry->key = key;
    psi_table_add (&memo->table, hash, entry);
  }
  return &entry->value;
}

static inline gsize
psi_memo_bytes (const PsiMemo *memo)
{
  return memo->arena.bytes + psi_table_bytes (&memo->table);
}

static inline void
psi_memo_clear (PsiMemo *memo)
{
  psi_table_clear (&memo->table);
  psi_arena_clear (&memo->arena);
}
