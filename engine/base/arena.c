#include "base/arena.h"

#include <string.h>

#define SMALLEST_CHUNK ((gsize) 2 << 10)
#define LARGEST_CHUNK ((gsize) 1 << 20)
#define ALIGNMENT ((gsize) 8)

gpointer
psi_arena_alloc (PsiArena *arena, gsize size)
{
  size = (MAX (size, 1) + ALIGNMENT - 1) & ~(ALIGNMENT - 1);
  if (size > arena->left) {
    gsize room = MAX (size, CLAMP (arena->bytes, SMALLEST_CHUNK, LARGEST_CHUNK));
    gpointer *chunk = g_malloc0 (room + ALIGNMENT);

    *chunk = arena->chunks;
    arena->chunks = chunk;
    arena->next = (guint8 *) chunk + ALIGNMENT;
    arena->left = room;
    arena->bytes += room;
  }

  gpointer result = arena->next;
  arena->next += size;
  arena->left -= size;
  return result;
}

gpointer
psi_arena_copy (PsiArena *arena, gconstpointer data, gsize size)
{
  gpointer copy = psi_arena_alloc (arena, size);
  return size > 0 ? memcpy (copy, data, size) : copy;
}

void
psi_arena_clear (PsiArena *arena)
{
  while (arena->chunks != NULL) {
    gpointer *chunk = arena->chunks;
    arena->chunks = *chunk;
    g_free (chunk);
  }
  *arena = (PsiArena){ 0 };
}
