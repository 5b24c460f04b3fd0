#include "support/program.h"

#include <string.h>

static void
test_exit_status (void)
{
  static const struct {
    const char *model;
    int status;
    const char *says;
  } rows[] = {
    { "def A = a", 0, "makes no claims" },
    { "expect strong a | b, b | a\nexpect not tau a", 0, "2 hold, 0 fail" },
    { "expect tau tau\nexpect strong a, # why\n  b", 1, "<stdin>:2:1: FAILS: expect strong a, b" },
    { "expect deadlock !a.'b\nexpect tau tau", 3, "1 hold, 0 fail, 1 unknown" },
    { "expect deadlock !a.'b\nexpect tau a", 1, "0 hold, 1 fail, 1 unknown" },
    { "expect strong a", 2, "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (TestRun) run = test_run (rows[i].model, "check", "-", "--budget", "0.05", NULL);

    g_assert_cmpint (run->status, ==, rows[i].status);
    g_assert_nonnull (strstr (run->out, rows[i].says));
  }
}

/* Only a pair could stop it, and no pair is tried at depth 0. */
static void
test_bounded_claim_says_so (void)
{
  static const char model[] = "calculus spi def L = a(x).case x != pair(a,a) : tau.L\n"
                              "expect not deadlock L";
  g_autoptr (TestRun) run = test_run (model, "check", "-", "--json", NULL);
  g_autoptr (JsonObject) result = test_run_json (run);
  JsonObject *claim =
      json_array_get_object_element (json_object_get_array_member (result, "claims"), 0);
  g_autoptr (TestRun) exact = test_run (model, "check", "-", "--exact", NULL);
  g_autoptr (TestRun) deeper = test_run (model, "check", "-", "--depth", "1", NULL);

  g_assert_cmpstr (json_object_get_string_member (claim, "result"), ==, "holds");
  g_assert_false (json_object_get_boolean_member (claim, "exact"));
  g_assert_cmpint (exact->status, ==, 3);
  g_assert_cmpint (deeper->status, ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/check/exit-status", test_exit_status);
  g_test_add_func ("/check/bounded", test_bounded_claim_says_so);
  return g_test_run ();
}
