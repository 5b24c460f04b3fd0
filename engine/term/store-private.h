#pragma once

#include "base/arena.h"
#include "base/table.h"
#include "term/proc.h"

struct PsiStore {
  GMutex lock; /* over the arena and the tables */
  PsiArena arena;
  PsiTable symbols;
  PsiTable terms;
  PsiTable procs;
  GHashTable *function_spellings;

  const PsiList *empty;
  const PsiAssertion *unit;
  const PsiCondition *truth;
  const PsiSymbol *link;
  const PsiProc *nil;
};

#define PSI_NAME_SET_ROOM 48

/* A name set in the making. Zeroed, it is empty. */
typedef struct {
  gboolean overflowed;
  guint n;
  const PsiNameSet *same; /* an existing set with just these names, if one is known */
  const PsiName *items[PSI_NAME_SET_ROOM];
} PsiNameSetBuilder;

/* bound may be NULL. */
void psi_name_set_add (PsiNameSetBuilder *builder, const PsiNameSet *set, const PsiList *bound);
/* With the lock held. */
const PsiNameSet *psi_name_set_finish (PsiNameSetBuilder *builder, PsiStore *store);
gboolean psi_name_set_contains (const PsiNameSet *set, const PsiName *name);

gboolean psi_store_has_function (PsiStore *store, const char *spelling);
/* The items are taken as they are. sorted is for an assertion that is not its own sorted form. */
const PsiTerm *psi_store_term (PsiStore *store, PsiTermKind kind, const PsiSymbol *symbol,
                               const PsiTerm *const *items, guint n, const PsiAssertion *sorted);

static inline guint
psi_size_add (guint first, guint second)
{
  return first > G_MAXUINT - second ? G_MAXUINT : first + second;
}
