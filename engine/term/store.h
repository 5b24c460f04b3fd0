/* A store owns symbols, terms, processes and definitions. They are immutable and hash-consed, and
 * live as long as the store. Any thread may read them, or make more. */
#pragma once

#include <glib.h>

typedef struct PsiStore PsiStore;

PsiStore *psi_store_new (void);
PsiStore *psi_store_ref (PsiStore *store);
void psi_store_unref (PsiStore *store);

gsize psi_store_bytes (PsiStore *store);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiStore, psi_store_unref)
