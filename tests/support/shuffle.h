#pragma once

#include "term/proc.h"

/* The same state, written another way: random uses of the laws of term/canonical.h, at any depth.
 */
const PsiProc *test_shuffle (GRand *rand, PsiStore *store, const PsiProc *proc);
