/* Entailment as the language defines it, by trying every instance of every rule until nothing
 * changes, stratum by stratum. It shares no code with the engine's evaluator. */
#pragma once

#include "calculus/rules.h"

gboolean naive_entails (const PsiCalculus *calculus, const PsiAssertion *env,
                        const PsiCondition *condition);
/* Fails the test unless each step is a fact, a true side condition, or an instance of its rule. */
void naive_check_proof (const PsiCalculus *calculus, const PsiAssertion *env,
                        const PsiProof *proof);
