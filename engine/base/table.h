/* A set of pointers, found by a hash and a key that need not be built first. A zeroed PsiTable is
 * empty. It is for hot paths; elsewhere use GHashTable. */
#pragma once

#include <glib.h>

typedef struct {
  guint64 hash;
  gpointer item;
} PsiTableSlot;

typedef struct {
  PsiTableSlot *slots;
  gsize capacity;
  gsize count;
} PsiTable;

static inline gpointer
psi_table_find (const PsiTable *table, guint64 hash, GEqualFunc item_has_key, gconstpointer key)
{
  if (table->count == 0)
    return NULL;
  for (gsize i = hash;; i++) {
    const PsiTableSlot *slot = &table->slots[i & (table->capacity - 1)];

    if (slot->item == NULL || (slot->hash == hash && item_has_key (slot->item, key)))
      return slot->item;
  }
}

/* item is not in the table yet. */
void psi_table_add (PsiTable *table, guint64 hash, gpointer item);
void psi_table_clear (PsiTable *table);

static inline gsize
psi_table_bytes (const PsiTable *table)
{
  return table->capacity * sizeof (PsiTableSlot);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiTable, psi_table_clear)
