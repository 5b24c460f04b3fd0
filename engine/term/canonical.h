/* One representative for all processes that are equal up to renaming of bound names, the monoid
 * laws of |, the laws of restriction (swap, extension over |, dropping an unused binder) and the
 * composition of parallel assertions, at any depth. Calls are unfolded where they are not under a
 * prefix, a case or a replication. */
#pragma once

#include "base/budget.h"
#include "term/proc.h"

typedef enum {
  PSI_CANONICAL_DEFAULT = 0,
  /* ⦇A⦈ | ⦇B⦈ is not ⦇A,B⦈, nor ⦇⦈ 0: the paper's algebraic laws do not say so. */
  PSI_CANONICAL_KEEP_ASSERTIONS = 1 << 0,
} PsiCanonicalFlags;

/* Remembers earlier results; belongs to one thread. */
typedef struct PsiCanon PsiCanon;

PsiCanon *psi_canon_new (PsiStore *store, PsiCanonicalFlags flags);
void psi_canon_free (PsiCanon *canon);

/* Compare results by pointer. Their binders have spellings that do not read back, so they are not
 * for users' eyes. NULL if the budget stops the work. */
const PsiProc *psi_canon_form (PsiCanon *canon, const PsiProc *proc, PsiBudget *budget);

/* The same, up to permutations of the given free names too. *order gets those of them that occur,
 * in canonical order. *rigid says that no other order gives this form; it may err towards FALSE,
 * but is the same for equal forms. */
const PsiProc *psi_canon_abstract (PsiCanon *canon, const PsiProc *proc, const PsiList *names,
                                   const PsiList **order, gboolean *rigid, PsiBudget *budget);

/* A result of psi_canon_form() with binders that read back. */
const PsiProc *psi_canon_readable (PsiStore *store, const PsiProc *form);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiCanon, psi_canon_free)
