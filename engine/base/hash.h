#pragma once

#include <glib.h>

/* Order matters: mix (a, b) and mix (b, a) differ. Add results to hash a multiset. */
static inline guint64
psi_hash_mix (guint64 seed, guint64 value)
{
  guint64 mixed = seed * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15) + value + 1;

  mixed ^= mixed >> 32;
  mixed *= G_GUINT64_CONSTANT (0xd6e8feb86659fd93);
  return mixed ^ (mixed >> 29);
}

static inline guint64
psi_hash_text (guint64 seed, const char *text)
{
  for (; *text != '\0'; text++)
    seed = psi_hash_mix (seed, (guchar) *text);
  return seed;
}

/* GLib's containers take gpointer, and everything in a store is const. */
static inline gpointer
psi_unconst (gconstpointer pointer)
{
  union {
    gconstpointer in;
    gpointer out;
  } cast = { pointer };
  return cast.out;
}
