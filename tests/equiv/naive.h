/* The paper's definitions of bisimilarity, read literally: no canonical states, no pruning, and
 * every subset of a fixed set of facts as an extension. For small processes of finite control. */
#pragma once

#include "semantics/step.h"

/* relation is strong, weak or weak-tau; for weak-congruence it leaves out the substitutions. */
gboolean naive_related (const PsiContext *context, PsiRelation relation, const PsiAssertion *facts,
                        const PsiProc *left, const PsiProc *right);
