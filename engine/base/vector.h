/* A growable array whose operations inline, for hot paths; elsewhere use GArray. Zeroed, it is
 * empty. New items are not initialised. */
#pragma once

#include <glib.h>
#include <string.h>

#define PSI_VECTOR(Type)                                                                           \
  struct {                                                                                         \
    Type *items;                                                                                   \
    gsize len;                                                                                     \
    gsize room;                                                                                    \
  }

/* Makes room for more items after the last, and returns where they would go. */
#define psi_vector_reserve(vector, more)                                                           \
  ((void) (G_UNLIKELY ((vector)->len + (more) >= (vector)->room) &&                                \
           ((vector)->room = ((vector)->len + (more)) * 3 / 2 + 16,                                \
            (vector)->items =                                                                      \
                g_realloc_n ((vector)->items, (vector)->room, sizeof *(vector)->items))),          \
   (vector)->items + (vector)->len)

/* A pointer to a new last item. */
#define psi_vector_push(vector)                                                                    \
  ((void) psi_vector_reserve (vector, 1), &(vector)->items[(vector)->len++])

/* Empties it, and returns room for count items. */
#define psi_vector_scratch(vector, count) ((vector)->len = 0, psi_vector_reserve (vector, count))

/* Lengthens it with zeros until index is in it, and returns that item's address. */
#define psi_vector_at(vector, index)                                                               \
  ((void) (G_UNLIKELY ((index) >= (vector)->len) &&                                                \
           (memset (psi_vector_reserve (vector, (index) + 1 - (vector)->len), 0,                   \
                    ((index) + 1 - (vector)->len) * sizeof *(vector)->items),                      \
            (vector)->len = (index) + 1)),                                                         \
   &(vector)->items[index])

#define psi_vector_bytes(vector) ((vector)->len * sizeof *(vector)->items)
#define psi_vector_clear(vector)                                                                   \
  (g_free ((vector)->items), (vector)->items = NULL, (vector)->len = (vector)->room = 0)
