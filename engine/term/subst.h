/* Simultaneous, capture-avoiding substitution, and what is built on it. */
#pragma once

#include "term/proc.h"

const PsiTerm *psi_term_subst (PsiStore *store, const PsiTerm *term, const PsiList *names,
                               const PsiList *values);
const PsiProc *psi_proc_subst (PsiStore *store, const PsiProc *proc, const PsiList *names,
                               const PsiList *values);

/* The same for a term, with a table from names to values. */
const PsiTerm *psi_term_subst_table (PsiStore *store, const PsiTerm *term, GHashTable *values);

/* The values of variables that turn pattern into term, or NULL. Every variable is in pattern. */
const PsiList *psi_term_match (PsiStore *store, const PsiTerm *pattern, const PsiList *variables,
                               const PsiTerm *term);

/* What a call abbreviates, unfolded until it is no call. Other processes are returned as they are.
 */
const PsiProc *psi_proc_unfold (PsiStore *store, const PsiProc *proc);
/* One level only. */
const PsiProc *psi_call_body (PsiStore *store, const PsiProc *call);

/* The index-th other spelling of name, from 1: x1, x2 for x or x7. It is never a new name such as
 * _1, and NULL if that spelling is a function's. */
const PsiName *psi_name_variant (PsiStore *store, const PsiName *name, guint index);
/* name if it is not in the set taken and is no new name, else its first variant that is not. The
 * result is added to taken, which must be a table of its own (values are used). */
const PsiName *psi_name_claim (PsiStore *store, const PsiName *name, GHashTable *taken);
