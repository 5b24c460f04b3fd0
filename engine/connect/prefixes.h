/* The outputs and inputs of a process, whether or not they can act yet. */
#pragma once

#include "connect/network.h"

/* At most this many guarded ones are listed. */
#define PSI_MAX_GUARDED_PREFIXES 500U

typedef struct {
  const PsiProc *proc;
  /* Its own offer if it is active, else that of the active prefix which must act first. */
  const PsiOffer *offer;
  gboolean guarded;
  /* No name in its subject is bound on the way down to it, so its links can be judged now. */
  gboolean subject_settled;
} PsiPrefix;

/* An array of PsiPrefix: the active ones from left to right, then the guarded ones. A recursive
 * definition is followed only until it repeats itself. */
GArray *psi_situation_prefixes (const PsiSituation *situation);
