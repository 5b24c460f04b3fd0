/* Comparing frames by the conditions that they entail. */
#pragma once

#include "equiv/referee.h"

/* The conditions that env ⊗ F(from) entails and env ⊗ F(to) does not, on the terms of those and on
 * new names. Without compound terms, they stand for all such conditions. */
const PsiList *psi_statics_lacking (PsiReferee *referee, const PsiAssertion *env, PsiStateId from,
                                    PsiStateId to);

/* env ⊗ F(state) ⊢ condition */
PsiTruth psi_statics_entails (PsiBoard *board, const PsiAssertion *env, PsiStateId state,
                              const PsiCondition *condition);

gboolean psi_statics_same_frame (PsiBoard *board, PsiStateId first, PsiStateId second);
