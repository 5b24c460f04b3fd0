#pragma once

#include "term/proc.h"

/* Equal up to the names of binders, the order of facts, and source spans. A call equals a call of
 * the same definition on the same arguments, and equals its body. */
gboolean psi_proc_alpha_equal (PsiStore *store, const PsiProc *first, const PsiProc *second);

/* For display: drops 0 and the unit beside other components, and unused binders, outside prefixes.
 * Order, spellings and spans stay. */
const PsiProc *psi_proc_tidy (PsiStore *store, const PsiProc *proc);
