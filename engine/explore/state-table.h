/* Numbers byte strings as they are met. Zeroed, it is empty. */
#pragma once

#include "base/vector.h"

#define PSI_NOT_IN_TABLE G_MAXUINT32

typedef struct {
  PSI_VECTOR (guint8) records;  /* each a number, a length, and the bytes */
  PSI_VECTOR (guint64) offsets; /* of the records, by number */
  guint64 *slots;               /* part of the hash above an offset plus one; 0 is free */
  gsize n_slots;
} PsiStateTable;

guint64 psi_state_hash (const guint8 *bytes, gsize length);

/* Must come before adding, and before a prefetch to be of use. */
void psi_state_table_reserve (PsiStateTable *table, gsize more);
/* A lookup misses the cache twice. Call each of these for a whole batch, in this order. */
void psi_state_table_prefetch_slot (const PsiStateTable *table, guint64 hash);
void psi_state_table_prefetch_record (const PsiStateTable *table, guint64 hash);
guint32 psi_state_table_lookup (PsiStateTable *table, const guint8 *bytes, gsize length,
                                guint64 hash, gboolean add);
/* Forgets all but the first count, of those added since the last reservation. */
void psi_state_table_truncate (PsiStateTable *table, guint32 count);

/* Valid until the table grows. */
const guint8 *psi_state_table_get (const PsiStateTable *table, guint32 number, gsize *length);
gsize psi_state_table_bytes (const PsiStateTable *table);
void psi_state_table_clear (PsiStateTable *table);

#define PSI_VARINT_ROOM 5

static inline guint8 *
psi_varint_write (guint8 *out, guint32 value)
{
  for (; G_UNLIKELY (value >= 0x80); value >>= 7)
    *out++ = (guint8) (value | 0x80);
  *out++ = (guint8) value;
  return out;
}

static inline guint32
psi_varint_read (const guint8 **in)
{
  guint32 value = *(*in)++;

  if (G_LIKELY (value < 0x80))
    return value;
  value &= 0x7f;
  for (guint shift = 7; (*in)[-1] >= 0x80; shift += 7)
    value |= (guint32) (*(*in)++ & 0x7f) << shift;
  return value;
}
