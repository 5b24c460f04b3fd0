/* Reading texts that may be wrong. The name's extension chooses the language. */
#pragma once

#include "import/load.h"

/* A line "line:column: severity: message [hint]" for each diagnostic. model may be NULL. */
char *test_read (const char *name, const char *text, PsiModel **model);

/* Tables of these end with a NULL text. */
typedef struct {
  const char *text;
  const char *expected;
} TestRow;

/* Each text gives diagnostics that match the glob expected, as many as it has lines. */
void test_assert_diagnostics (const char *name, const TestRow *rows);
/* Each text reads, and its definitions and claims print as expected, with "; " between. */
void test_assert_readings (const char *name, const TestRow *rows);

/* start, then before n times with any %u counting from 0, then middle, then after n times. */
char *test_repeat (const char *start, const char *before, const char *middle, const char *after,
                   guint n);
