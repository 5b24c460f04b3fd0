/* Bump allocation for things that die together. A zeroed PsiArena is empty. */
#pragma once

#include <glib.h>

typedef struct {
  gpointer chunks;
  guint8 *next;
  gsize left;
  gsize bytes;
} PsiArena;

/* Zeroed, and aligned for pointers and 64-bit integers. */
gpointer psi_arena_alloc (PsiArena *arena, gsize size);
gpointer psi_arena_copy (PsiArena *arena, gconstpointer data, gsize size);
void psi_arena_clear (PsiArena *arena);

#define psi_arena_new(arena, Type, count)                                                          \
  ((Type *) psi_arena_alloc (arena, sizeof (Type) * (count)))

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiArena, psi_arena_clear)
