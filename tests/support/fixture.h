/* Models and processes for tests. Anything that does not read fails the test with its errors. */
#pragma once

#include "semantics/step.h"

#include <json-glib/json-glib.h>

PsiModel *test_model (const char *text);
/* tests/cases/models/NAME.psi */
PsiModel *test_case_model (const char *name);
/* The rows of tests/cases/TABLE.json; to unref. */
JsonArray *test_case_table (const char *table);

const PsiProc *test_process (const PsiModel *model, const char *text);
const PsiAssertion *test_facts (const PsiModel *model, const char *text);
const PsiCondition *test_condition (const PsiModel *model, const char *text);
const PsiTerm *test_term (const PsiModel *model, const char *text);

/* How many rounds a property test runs: quick ones, or twenty times as many with -m thorough. */
guint test_rounds (guint quick);
