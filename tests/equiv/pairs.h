/* What the tests of comparisons share. */
#pragma once

#include "equiv/compare.h"
#include "support/fixture.h"
#include "support/random.h"

/* With evidence, which is checked: see test_check_evidence(). */
PsiComparison *test_compare (const PsiModel *model, PsiRelation relation, const char *left,
                             const char *right);
/* Replays every step of a strategy by the stepper's rules, and reads back and evaluates the
 * formula.
 */
void test_check_evidence (const PsiModel *model, const PsiComparison *comparison);
/* Fails the test, and shows the pair, unless holds. */
void test_assert_of (gboolean holds, const char *what, const PsiComparison *comparison);

/* One small change somewhere, which may or may not matter. */
const PsiProc *test_mutate (GRand *rand, const PsiModel *model, const PsiProc *proc);
