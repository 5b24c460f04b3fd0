#include "support/program.h"

#define PI "cases/models/pi.psi"

static JsonObject *
evidence_of (JsonObject *answer)
{
  return json_object_get_object_member (answer, "evidence");
}

static void
test_equivalent (void)
{
  g_autoptr (TestRun) run = test_run (NULL, "equiv", PI, "'a | b", "'a.b + b.'a", "--json", NULL);
  g_autoptr (JsonObject) answer = test_run_json (run);
  JsonArray *relation = json_object_get_array_member (evidence_of (answer), "relation");

  g_assert_cmpint (run->status, ==, 0);
  g_assert_cmpstr (json_object_get_string_member (answer, "verdict"), ==, "equivalent");
  g_assert_true (json_object_get_boolean_member (answer, "exact"));
  g_assert_cmpuint (json_object_get_size (json_object_get_object_member (answer, "bounds")), ==, 0);
  g_assert_cmpuint (json_array_get_length (relation), ==, 3);
}

static void
test_different (void)
{
  g_autoptr (TestRun) run = test_run (NULL, "equiv", PI, "a(x).'x", "a(x).'a", "--json", NULL);
  g_autoptr (JsonObject) answer = test_run_json (run);
  g_autoptr (TestRun) again =
      test_run (NULL, "equiv", PI, "a(x).'x", "a(x).'a", "--formula",
                json_object_get_string_member (evidence_of (answer), "formula"), NULL);
  g_autoptr (TestRun) text = test_run (NULL, "equiv", PI, "a(x).'x", "a(x).'a", NULL);

  g_assert_cmpint (run->status, ==, 1);
  g_assert_true (json_object_get_boolean_member (answer, "exact"));
  g_assert_cmpint (json_object_get_int_member (evidence_of (answer), "rounds"), ==, 2);
  g_assert_cmpint (again->status, ==, 1);
  g_assert_cmpstr (again->out, ==, "True of Left.\nFalse of Right.\n");
  g_assert_nonnull (strstr (text->out, "simulation fails"));
}

static void
test_substitution_and_context (void)
{
  g_autoptr (TestRun) closed = test_run (NULL, "equiv", PI, "'a | b", "'a.b + b.'a", "--relation",
                                         "congruence", "--json", NULL);
  g_autoptr (TestRun) barbed =
      test_run (NULL, "equiv", PI, "a.'c", "a", "--relation", "barbed", "--json", NULL);
  g_autoptr (JsonObject) first = test_run_json (closed);
  g_autoptr (JsonObject) second = test_run_json (barbed);

  g_assert_cmpstr (json_object_get_string_member (
                       json_object_get_object_member (evidence_of (first), "substitution"), "b"),
                   ==, "a");
  g_assert_cmpstr (json_object_get_string_member (evidence_of (second), "context"), ==, "'a");
  g_assert_cmpstr (json_object_get_string_member (evidence_of (second), "barb"), ==, "'c<>");
}

static void
test_statuses (void)
{
  static const struct {
    int status;
    const char *said;
    const char *arguments[9];
  } rows[] = {
    { 0, "not a proof", { "equiv", "cases/models/fusion.psi", "a + a", "a" } },
    { 3, "not a proof", { "equiv", "cases/models/fusion.psi", "a + a", "a", "--exact" } },
    { 0, "Strongly", { "equiv", "cases/models/grant.psi", "[k]a", "a", "--env", "k", "--exact" } },
    { 3, "did not finish", { "equiv", PI, "!a.b", "!a.b | !a.b", "--budget", "0.05" } },
    { 1,
      "Not",
      { "equiv", "cases/models/symmetry.psi", "Joined", "Split", "--semantics", "original" } },
    { 0, "<svg", { "equiv", PI, "a", "a + a", "--format", "svg" } },
    { 1, "\\langle", { "equiv", PI, "a", "b", "--format", "tex" } },
    { 2, "weak-tau", { "equiv", PI, "a", "b", "--relation", "feeble" } },
    { 2, "Q:1:3: error", { "equiv", PI, "a", "b." } },
    { 2, "--formula:1:4: error", { "equiv", PI, "a", "b", "--formula", "<a>" } },
    { 2, "--facts", { "equiv", PI, "a", "b", "--facts", "-1" } },
    { 2, "one calculus", { "equiv", PI, "cases/models/ether.psi" } },
    { 2, "no default process", { "equiv", PI, "cases/models/fusion.psi" } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (TestRun) run = test_runv (NULL, rows[i].arguments);
    const char *said = run->status == 2 ? run->err : run->out;

    g_test_message ("%s%s", run->status == 2 ? "" : rows[i].said, run->err);
    g_assert_cmpint (run->status, ==, rows[i].status);
    g_assert_nonnull (strstr (said, rows[i].said));
  }
}

static void
test_two_files (void)
{
  /* Both define A, and each must keep its own. */
  g_autoptr (TestRun) same = test_run ("def A = 'a + 'a", "equiv", "-", PI, NULL);
  g_autoptr (TestRun) other = test_run ("def A = 'a.A", "equiv", PI, "-", NULL);
  g_autoptr (TestRun) elsewhere = test_run ("calculus ether env (| on(a) |) def A = 0", "equiv",
                                            "-", "cases/models/ether.psi", NULL);

  g_assert_cmpint (same->status, ==, 0);
  g_assert_cmpint (other->status, ==, 1);
  g_assert_nonnull (strstr (other->out, "Right: 'a.A'"));
  g_assert_cmpint (elsewhere->status, ==, 2);
  g_assert_nonnull (strstr (elsewhere->err, "--env"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/equiv/equivalent", test_equivalent);
  g_test_add_func ("/equiv/different", test_different);
  g_test_add_func ("/equiv/substitution-and-context", test_substitution_and_context);
  g_test_add_func ("/equiv/statuses", test_statuses);
  g_test_add_func ("/equiv/two-files", test_two_files);
  return g_test_run ();
}
