/* Random calculi, with recursion, negation, closures, constants and perhaps a function. */
#pragma once

#include "syntax/model.h"

/* With guarded variables, each occurs in the head or in a fact that the body asks for, so that no
 * rule depends on a term's merely being mentioned. */
PsiModel *random_rules_model (GRand *rand, gboolean guarded_variables);

/* Over a few names, numerals and applications. */
const PsiTerm *random_rules_term (GRand *rand, const PsiModel *model);
const PsiAssertion *random_rules_env (GRand *rand, const PsiModel *model, guint max_facts);
const PsiCondition *random_rules_atom (GRand *rand, const PsiModel *model);
