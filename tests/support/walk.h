/* Random processes for property tests, and the states that they reach in a few steps. */
#pragma once

#include "semantics/step.h"

typedef void (*Property) (const PsiContext *context, const PsiProc *proc);

/* Tries property on seeded random processes with calls and replication, in random environments of
 * one of test_random_calculi, under that rule set. */
void check_random_states (const char *calculus, PsiSemantics semantics, guint rounds,
                          Property property);

/* Fails the test, with what is needed to try the case again. */
G_NORETURN void fail_on (const PsiContext *context, const PsiProc *proc, const char *complaint,
                         const char *detail);
