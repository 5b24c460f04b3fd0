/* Structural congruence: the paper's ten algebraic laws, under every operator. */
#pragma once

#include "term/canonical.h"

/* Remembers earlier results; belongs to one thread. */
typedef struct PsiStructure PsiStructure;

PsiStructure *psi_structure_new (PsiStore *store, PsiCanonicalFlags flags);
void psi_structure_free (PsiStructure *structure);

/* Equal pointers mean congruent processes. Calls are unfolded where at most depth prefixes guard
 * them. If that leaves no call and there is no replication, congruent processes give equal
 * pointers. NULL if the budget stops it. */
const PsiProc *psi_structure_form (PsiStructure *structure, const PsiProc *proc, guint depth,
                                   PsiBudget *budget);

/* Whether the two are congruent. PSI_UNKNOWN without a stop of the budget means that replication or
 * recursion is in the way. forms gets the normal forms that decided it, fit to print, or NULLs. */
PsiTruth psi_structural_decide (PsiStore *store, const PsiProc *const sides[2],
                                const PsiProc *forms[2], PsiBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiStructure, psi_structure_free)
