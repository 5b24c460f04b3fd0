#include "explore/state-table.h"

#include "base/hash.h"

#define OFFSET_BITS 40
#define OFFSET_MASK ((G_GUINT64_CONSTANT (1) << OFFSET_BITS) - 1)
#define PREFETCH_DISTANCE 16

guint64
psi_state_hash (const guint8 *bytes, gsize length)
{
  guint64 hash = length;
  guint64 word = 0;

  if (length < sizeof word) {
    for (gsize i = 0; i < length; i++)
      word = word << 8 | bytes[i];
  } else {
    for (gsize at = 0; at + sizeof word < length; at += sizeof word) {
      memcpy (&word, bytes + at, sizeof word);
      hash = psi_hash_mix (hash, word);
    }
    memcpy (&word, bytes + length - sizeof word, sizeof word);
  }
  return psi_hash_mix (hash, word);
}

static const guint8 *
read_record (const PsiStateTable *table, guint64 offset, gsize *length)
{
  const guint8 *at = table->records.items + offset + sizeof (guint32);

  *length = psi_varint_read (&at);
  return at;
}

const guint8 *
psi_state_table_get (const PsiStateTable *table, guint32 number, gsize *length)
{
  return read_record (table, table->offsets.items[number], length);
}

static guint64
hash_of (const PsiStateTable *table, gsize number)
{
  gsize length;
  const guint8 *bytes = read_record (table, table->offsets.items[number], &length);

  return psi_state_hash (bytes, length);
}

static guint64
slot_value (guint64 hash, guint64 offset)
{
  return (hash & ~OFFSET_MASK) | (offset + 1);
}

static guint64 *
find_slot (const PsiStateTable *table, guint64 hash, guint64 value)
{
  while (table->slots[hash & (table->n_slots - 1)] != value)
    hash++;
  return &table->slots[hash & (table->n_slots - 1)];
}

void
psi_state_table_reserve (PsiStateTable *table, gsize more)
{
  gsize count = table->offsets.len;

  if (G_LIKELY (2 * (count + more) < table->n_slots))
    return;
  table->n_slots = MAX (table->n_slots, 64);
  while (2 * (count + more) >= table->n_slots)
    table->n_slots *= 2;
  g_free (table->slots);
  table->slots = g_new0 (guint64, table->n_slots);

  guint64 ahead[PREFETCH_DISTANCE];
  for (gsize i = 0; i < count + PREFETCH_DISTANCE; i++) {
    guint64 *hash = &ahead[i % PREFETCH_DISTANCE];

    if (i >= PREFETCH_DISTANCE)
      *find_slot (table, *hash, 0) =
          slot_value (*hash, table->offsets.items[i - PREFETCH_DISTANCE]);
    if (i < count) {
      *hash = hash_of (table, i);
      psi_state_table_prefetch_slot (table, *hash);
    }
  }
}

void
psi_state_table_prefetch_slot (const PsiStateTable *table, guint64 hash)
{
  __builtin_prefetch (&table->slots[hash & (table->n_slots - 1)]);
}

/* The next slot from *at on that is free or may hold this hash. */
static guint64 *
next_candidate (const PsiStateTable *table, guint64 hash, guint64 *at)
{
  for (;;) {
    guint64 *slot = &table->slots[(*at)++ & (table->n_slots - 1)];

    if (*slot == 0 || ((*slot ^ hash) & ~OFFSET_MASK) == 0)
      return slot;
  }
}

void
psi_state_table_prefetch_record (const PsiStateTable *table, guint64 hash)
{
  guint64 at = hash;
  guint64 slot = *next_candidate (table, hash, &at);

  if (slot != 0) {
    __builtin_prefetch (table->records.items + (slot & OFFSET_MASK) - 1);
    __builtin_prefetch (table->records.items + (slot & OFFSET_MASK) + 31);
  }
}

static guint32
add_record (PsiStateTable *table, const guint8 *bytes, gsize length)
{
  guint32 number = (guint32) table->offsets.len;
  guint8 *out = psi_vector_reserve (&table->records, sizeof number + PSI_VARINT_ROOM + length + 32);

  *psi_vector_push (&table->offsets) = table->records.len;
  memcpy (out, &number, sizeof number);
  out = psi_varint_write (out + sizeof number, (guint32) length);
  memcpy (out, bytes, length);
  table->records.len = (gsize) (out + length - table->records.items);
  return number;
}

guint32
psi_state_table_lookup (PsiStateTable *table, const guint8 *bytes, gsize length, guint64 hash,
                        gboolean add)
{
  for (guint64 at = hash;;) {
    guint64 *slot = next_candidate (table, hash, &at);

    if (*slot == 0) {
      if (!add)
        return PSI_NOT_IN_TABLE;
      *slot = slot_value (hash, table->records.len);
      return add_record (table, bytes, length);
    }

    guint64 offset = (*slot & OFFSET_MASK) - 1;
    gsize known_length;
    const guint8 *known = read_record (table, offset, &known_length);
    if (known_length == length && memcmp (known, bytes, length) == 0) {
      guint32 number;

      memcpy (&number, table->records.items + offset, sizeof number);
      return number;
    }
  }
}

/* Newest first, so that no remaining entry was ever probed past a freed slot. */
void
psi_state_table_truncate (PsiStateTable *table, guint32 count)
{
  while (table->offsets.len > count) {
    guint64 hash = hash_of (table, table->offsets.len - 1);

    table->records.len = table->offsets.items[--table->offsets.len];
    *find_slot (table, hash, slot_value (hash, table->records.len)) = 0;
  }
}

gsize
psi_state_table_bytes (const PsiStateTable *table)
{
  return table->records.len + psi_vector_bytes (&table->offsets) +
         table->n_slots * sizeof (guint64);
}

void
psi_state_table_clear (PsiStateTable *table)
{
  psi_vector_clear (&table->records);
  psi_vector_clear (&table->offsets);
  g_free (table->slots);
}
