#include "base/table.h"

static void
place (PsiTable *table, PsiTableSlot slot)
{
  gsize i = slot.hash;

  while (table->slots[i & (table->capacity - 1)].item != NULL)
    i++;
  table->slots[i & (table->capacity - 1)] = slot;
}

static void
grow (PsiTable *table)
{
  PsiTable old = *table;

  table->capacity = MAX (old.capacity * 2, 16);
  table->slots = g_new0 (PsiTableSlot, table->capacity);
  for (gsize i = 0; i < old.capacity; i++)
    if (old.slots[i].item != NULL)
      place (table, old.slots[i]);
  g_free (old.slots);
}

void
psi_table_add (PsiTable *table, guint64 hash, gpointer item)
{
  if (++table->count * 3 > table->capacity * 2)
    grow (table);
  place (table, (PsiTableSlot){ hash, item });
}

void
psi_table_clear (PsiTable *table)
{
  g_free (table->slots);
  *table = (PsiTable){ 0 };
}
