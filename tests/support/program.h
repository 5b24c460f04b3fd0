/* Runs the built psiscope as a user's script would. */
#pragma once

#include <json-glib/json-glib.h>

typedef struct {
  int status;
  char *out;
  char *err;
} TestRun;

/* input goes to standard input and may be NULL. The arguments end with NULL. It runs in tests/, so
 * "cases/models/pi.psi" is a path. Death by a signal fails the test. */
TestRun *test_run (const char *input, ...) G_GNUC_NULL_TERMINATED;
TestRun *test_runv (const char *input, const char *const *arguments);
/* Standard output, which must be one JSON object; to unref. */
JsonObject *test_run_json (const TestRun *run);
void test_run_free (TestRun *run);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestRun, test_run_free)
