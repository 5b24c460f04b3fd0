/* Changes to the frame of a process from psi_proc_open(). */
#pragma once

#include "connect/network.h"

/* The situation's process without the retracted facts in its frame, and with extra, which may be
 * NULL, in parallel. The binders that extra mentions move to the top, by scope extension. */
const PsiProc *psi_situation_rewrite (const PsiSituation *situation, const PsiList *retracted,
                                      const PsiProc *extra);

/* opened without one of its parallel components. */
const PsiProc *psi_proc_without (PsiStore *store, const PsiProc *opened, const PsiProc *component);
