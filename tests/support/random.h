/* Seeded random processes, over the free names a, b, c. Binders often clash with those and with
 * each other, on purpose. */
#pragma once

#include "syntax/model.h"

typedef enum {
  TEST_RANDOM_FINITE = 0,
  TEST_RANDOM_REPLICATION = 1 << 0,
  TEST_RANDOM_CALLS = 1 << 1,   /* of the model's definitions, which may be recursive */
  TEST_RANDOM_GUARDED = 1 << 2, /* no assertion outside a prefix */
} TestRandomFlags;

/* Every built-in calculus, choice(pi), and two that are not monotonic: "radio" and "retract".
 * NULL-terminated. */
extern const char *const test_random_calculi[];

/* A model in one of those, with a few definitions to call. */
PsiModel *test_random_model (const char *calculus);

/* size is about the number of operators. */
const PsiProc *test_random_process (GRand *rand, const PsiModel *model, guint size,
                                    TestRandomFlags flags);
const PsiAssertion *test_random_assertion (GRand *rand, const PsiModel *model, guint max_facts);
const PsiCondition *test_random_condition (GRand *rand, const PsiModel *model);
const PsiName *test_random_name (GRand *rand, const PsiModel *model);

/* Adds a test PREFIX/CALCULUS for each of test_random_calculi, which gets the calculus's name. */
void test_add_for_each_calculus (const char *prefix, GTestDataFunc test);
