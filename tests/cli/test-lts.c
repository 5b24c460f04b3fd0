#include "support/family.h"
#include "support/program.h"

#include <gio/gio.h>
#include <signal.h>
#include <string.h>

static void
test_json (void)
{
  g_autoptr (TestRun) run =
      test_run ("calculus spi def Main = a(\\x)<pair(x,a)>.'x", "lts", "-", "--json", NULL);
  g_autoptr (JsonObject) result = test_run_json (run);
  JsonArray *states = json_object_get_array_member (result, "states");
  JsonObject *edge =
      json_array_get_object_element (json_object_get_array_member (result, "edges"), 1);

  g_assert_cmpint (run->status, ==, 0);
  g_assert_cmpint (json_object_get_int_member (result, "state_count"), ==, 4);
  g_assert_cmpint (json_object_get_int_member (result, "edge_count"), ==, 4);
  g_assert_false (json_object_get_boolean_member (result, "truncated"));
  g_assert_true (json_object_get_boolean_member (result, "representative"));
  g_assert_cmpstr (
      json_object_get_string_member (json_array_get_object_element (states, 0), "process"), ==,
      "a(\\x)<pair(x,a)>.'x");
  g_assert_cmpstr (json_object_get_string_member (edge, "label"), ==, "a<pair(_1,a)>");
  g_assert_cmpint (json_object_get_int_member (edge, "to"), ==, 2);
}

static void
test_stats (void)
{
  g_autofree char *model = test_family ("flood", 4);
  g_autoptr (TestRun) run = test_run (model, "lts", "-", "--stats", "--tau-only", "--json", NULL);
  g_autoptr (JsonObject) result = test_run_json (run);

  g_assert_cmpint (json_object_get_int_member (result, "edge_count"), ==, 65);
  g_assert_false (json_object_has_member (result, "states"));
  g_assert_false (json_object_has_member (result, "edges"));
}

static void
test_renamings (void)
{
  g_autoptr (TestRun) run = test_run ("def Main = (new x,y)'a<x,y>.'x.'y", "lts", "-",
                                      "--up-to-renaming", "--json", NULL);
  g_autoptr (JsonObject) result = test_run_json (run);
  JsonArray *edges = json_object_get_array_member (result, "edges");
  JsonObject *second = json_array_get_object_element (edges, 1);
  JsonObject *renaming = json_object_get_object_member (
      json_object_has_member (second, "renaming") ? second
                                                  : json_array_get_object_element (edges, 0),
      "renaming");

  g_assert_cmpstr (json_object_get_string_member (renaming, "_2"), ==, "_1");
  g_assert_cmpstr (
      json_object_get_string_member (json_array_get_object_element (edges, 2), "label"), ==,
      "'_1<>");
}

static void
test_aldebaran (void)
{
  g_autoptr (TestRun) run =
      test_run ("def Main = a.(tau + 'b<c>.Main)", "lts", "-", "--format", "aut", NULL);
  g_autoptr (TestRun) part =
      test_run ("def Main = a.b.c.d", "lts", "-", "--format", "aut", "--max-states", "2", NULL);

  g_assert_cmpstr (run->out, ==, "des (0,3,3)\n(0,\"a<>\",1)\n(1,\"tau\",2)\n(1,\"'b<c>\",0)\n");
  g_assert_cmpstr (part->out, ==, "des (0,1,2)\n(0,\"a<>\",1)\n");
  g_assert_cmpint (part->status, ==, 3);
}

static void
assert_stopped (const char *model, const char *why, const char *option, const char *value)
{
  g_autoptr (TestRun) run = test_run (model, "lts", "-", "--stats", "--json", option, value, NULL);
  g_autoptr (JsonObject) result = test_run_json (run);

  g_assert_cmpint (run->status, ==, 3);
  g_assert_true (json_object_get_boolean_member (result, "truncated"));
  g_assert_cmpstr (json_object_get_string_member (result, "stopped"), ==, why);
  g_assert_nonnull (strstr (run->err, "stopped"));
}

static void
test_bounds (void)
{
  g_autofree char *large = test_family ("toggles", 30);

  assert_stopped ("def Main = !a.'b", "growth", NULL, NULL);
  assert_stopped ("calculus spi def A(x) = tau.A(pair(x,x)) def Main = A(a)", "size", NULL, NULL);
  assert_stopped (large, "states", "--max-states", "1000");
  assert_stopped (large, "work", "--budget", "0.01");
  assert_stopped (large, "memory", "--memory", "30");
}

static gboolean
catches_interrupts (GSubprocess *child)
{
  g_autofree char *path = g_strdup_printf ("/proc/%s/status", g_subprocess_get_identifier (child));
  g_autofree char *status = NULL;

  g_assert_true (g_file_get_contents (path, &status, NULL, NULL));
  return (g_ascii_strtoull (strstr (status, "SigCgt:") + 7, NULL, 16) >> (SIGINT - 1) & 1) != 0;
}

static void
test_interrupt (void)
{
  g_autofree char *program = g_test_build_filename (G_TEST_BUILT, "..", "app", "psiscope", NULL);
  g_autofree char *model = g_test_build_filename (G_TEST_DIST, "cases", "models", "pi.psi", NULL);
  g_autoptr (GSubprocess) child =
      g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL,
                        program, "lts", model, "-p", "!a.'b", "--stats", "--max-states", "0", NULL);
  g_autofree char *out = NULL;

  while (!catches_interrupts (child))
    g_usleep (1000);
  g_subprocess_send_signal (child, SIGINT);
  g_assert_true (g_subprocess_communicate_utf8 (child, NULL, NULL, &out, NULL, NULL));
  g_assert_cmpint (g_subprocess_get_exit_status (child), ==, 3);
  g_assert_nonnull (strstr (out, "This is only a part: the work was cancelled"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lts/json", test_json);
  g_test_add_func ("/lts/stats", test_stats);
  g_test_add_func ("/lts/renamings", test_renamings);
  g_test_add_func ("/lts/aldebaran", test_aldebaran);
  g_test_add_func ("/lts/bounds", test_bounds);
  g_test_add_func ("/lts/interrupt", test_interrupt);
  return g_test_run ();
}
