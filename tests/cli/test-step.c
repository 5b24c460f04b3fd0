#include "support/program.h"

#include <string.h>

static JsonObject *
transition_at (JsonObject *result, guint index)
{
  return json_array_get_object_element (json_object_get_array_member (result, "transitions"),
                                        index);
}

static void
test_json (void)
{
  g_autoptr (TestRun) run = test_run (NULL, "step", "cases/models/binders.psi", "-p", "P", "--env",
                                      "red(a), blue(b)", "--json", NULL);
  g_autoptr (JsonObject) result = test_run_json (run);
  JsonObject *transition = transition_at (result, 0);
  JsonObject *node = json_object_get_object_member (transition, "derivation");
  g_autoptr (GString) rules = g_string_new (NULL);

  g_assert_cmpint (run->status, ==, 0);
  g_assert_cmpstr (json_object_get_string_member (transition, "label"), ==, "'a(new _1)<_1>");
  g_assert_cmpstr (json_object_get_string_member (transition, "provenance"), ==, "(new x,y;z)x");
  g_assert_cmpstr (json_object_get_string_member (transition, "target"), ==,
                   json_object_get_string_member (node, "target"));
  for (;;) {
    JsonArray *premises = json_object_get_array_member (node, "premises");

    g_string_append_printf (rules, "%s ", json_object_get_string_member (node, "rule"));
    if (json_array_get_length (premises) == 0)
      break;
    node = json_array_get_object_element (premises, 0);
  }
  g_assert_cmpstr (rules->str, ==, "Scope ParR Rep ParL Open Out ");
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (node, "env")), ==, 4);

  JsonObject *entailment =
      json_array_get_object_element (json_object_get_array_member (node, "entailments"), 0);
  g_assert_cmpstr (json_object_get_string_member (entailment, "condition"), ==, "x -> a");
}

static void
test_follow (void)
{
  static const char model[] = "def Main = (new n)'a<n>.n.'b<7> | 'c";
  g_autoptr (TestRun) run = test_run (model, "step", "-", "--follow", "1, 1", "--json", NULL);
  g_autoptr (JsonObject) result = test_run_json (run);
  g_autoptr (TestRun) beyond = test_run (model, "step", "-", "--follow", "1,3", NULL);
  g_autoptr (TestRun) garbled = test_run (model, "step", "-", "--follow", "1,,x", NULL);

  g_assert_cmpstr (json_object_get_string_member (result, "process"), ==, "'b<7> | 'c");
  g_assert_cmpint (beyond->status, ==, 2);
  g_assert_nonnull (strstr (beyond->err, "step 2: there is no transition 3"));
  g_assert_cmpint (garbled->status, ==, 2);

  g_autoptr (TestRun) silent =
      test_run ("def Main = a | tau.tau.'b", "step", "-", "--follow", "tau", "-t", "tau", NULL);
  g_assert_nonnull (strstr (silent->out, "\n2. --tau-->  a | 'b\n"));
}

static void
test_label (void)
{
  static const char model[] = "calculus spi def Main = a(x).'x | (new n)'b<n>";
  g_autoptr (TestRun) run = test_run (model, "step", "-", "--label", "a<hash(k)>", "--json", NULL);
  g_autoptr (JsonObject) result = test_run_json (run);
  g_autoptr (TestRun) stale = test_run (model, "step", "-", "--label", "'b(new a)<a>", NULL);

  g_assert_cmpstr (json_object_get_string_member (transition_at (result, 0), "target"), ==,
                   "'hash(k) | (new n)'b<n>");
  g_assert_cmpint (stale->status, ==, 2);
}

static void
test_says_when_representative (void)
{
  g_autoptr (TestRun) open = test_run ("def Main = a(x)", "step", "-", NULL);
  g_autoptr (TestRun) closed = test_run ("def Main = a", "step", "-", NULL);

  g_assert_nonnull (strstr (open->out, "representatives"));
  g_assert_null (strstr (closed->out, "representatives"));
}

static void
test_wide_process (void)
{
  g_autoptr (GString) model = g_string_new ("def Main = 'a0");

  for (guint i = 1; i < 600; i++)
    g_string_append_printf (model, " | 'a%u", i);

  g_autoptr (TestRun) text = test_run (model->str, "step", "-", NULL);
  g_autoptr (TestRun) json = test_run (model->str, "step", "-", "--json", NULL);
  g_autoptr (JsonObject) result = test_run_json (json);
  g_assert_cmpint (text->status, ==, 0);
  g_assert_nonnull (strstr (text->out, "\n600. --'a599<>-->"));
  g_assert_nonnull (strstr (text->err, "too large"));
  g_assert_cmpint (json->status, ==, 3);
  g_assert_true (json_object_get_boolean_member (result, "truncated"));
}

static gboolean
has_proof (JsonObject *transition)
{
  JsonObject *derivation = json_object_get_object_member (transition, "derivation");
  JsonArray *entailments = json_object_get_array_member (derivation, "entailments");

  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (derivation, "env")), ==,
                    900);
  return !json_object_get_null_member (json_array_get_object_element (entailments, 0), "proof");
}

static void
test_large_environment (void)
{
  g_autoptr (GString) model = g_string_new ("calculus graph def Main = 'a env (| link(a,b0)");

  for (guint i = 1; i < 900; i++)
    g_string_append_printf (model, ", link(a,b%u)", i);
  g_string_append (model, " |)");

  g_autoptr (TestRun) all = test_run (model->str, "step", "-", "--json", NULL);
  g_autoptr (JsonObject) listing = test_run_json (all);
  g_autoptr (TestRun) one = test_run (model->str, "step", "-", "--json", "-t", "900", NULL);
  g_autoptr (JsonObject) chosen = test_run_json (one);
  g_assert_cmpint (all->status, ==, 0);
  g_assert_true (json_object_get_boolean_member (listing, "proofs_omitted"));
  g_assert_false (has_proof (transition_at (listing, 899)));
  g_assert_true (has_proof (transition_at (chosen, 0)));
}

static void
test_budget (void)
{
  g_autoptr (TestRun) run = test_run ("def Main = a(p,q,r,s,t,u,v,w,x,y,z)", "step", "-",
                                      "--budget", "0.01", "--json", NULL);
  g_autoptr (JsonObject) result = test_run_json (run);

  g_assert_cmpint (run->status, ==, 3);
  g_assert_cmpstr (json_object_get_string_member (result, "stopped"), ==, "work");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/step/json", test_json);
  g_test_add_func ("/step/follow", test_follow);
  g_test_add_func ("/step/label", test_label);
  g_test_add_func ("/step/representative", test_says_when_representative);
  g_test_add_func ("/step/wide-process", test_wide_process);
  g_test_add_func ("/step/large-environment", test_large_environment);
  g_test_add_func ("/step/budget", test_budget);
  return g_test_run ();
}
