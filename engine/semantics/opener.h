/* psi_proc_open() for several processes whose binders must all differ. */
#pragma once

#include "term/proc.h"

typedef struct {
  PsiStore *store;
  const PsiProc *whole;
  const PsiTerm *avoid;
  GHashTable *taken;
  GHashTable *reserved; /* spellings kept for settled binders that are yet to come */
  guint visited;
} PsiOpener;

/* Binders will differ from the free names of proc and the names in avoid, which may be NULL. */
void psi_opener_init (PsiOpener *opener, PsiStore *store, const PsiProc *proc,
                      const PsiTerm *avoid);
void psi_opener_clear (PsiOpener *opener);
/* part lies depth operators below the top. NULL past the limits of base/limits.h. */
const PsiProc *psi_opener_open (PsiOpener *opener, const PsiProc *part, guint depth);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiOpener, psi_opener_clear)
