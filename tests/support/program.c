#include "support/program.h"

#include <gio/gio.h>

TestRun *
test_runv (const char *input, const char *const *arguments)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                 G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_autoptr (GPtrArray) argv = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;
  TestRun *run = g_new0 (TestRun, 1);

  g_ptr_array_add (argv, g_test_build_filename (G_TEST_BUILT, "..", "app", "psiscope", NULL));
  for (; *arguments != NULL; arguments++)
    g_ptr_array_add (argv, g_strdup (*arguments));
  g_ptr_array_add (argv, NULL);
  g_subprocess_launcher_set_cwd (launcher, g_test_get_dir (G_TEST_DIST));
  g_subprocess_launcher_unsetenv (launcher, "DISPLAY");
  g_subprocess_launcher_unsetenv (launcher, "WAYLAND_DISPLAY");

  g_autoptr (GSubprocess) child =
      g_subprocess_launcher_spawnv (launcher, (const char *const *) argv->pdata, &error);
  g_assert_no_error (error);
  g_subprocess_communicate_utf8 (child, input, NULL, &run->out, &run->err, &error);
  g_assert_no_error (error);
  if (!g_subprocess_get_if_exited (child))
    g_error ("psiscope died of signal %d: %s", g_subprocess_get_term_sig (child), run->err);
  run->status = g_subprocess_get_exit_status (child);
  return run;
}

TestRun *
test_run (const char *input, ...)
{
  g_autoptr (GPtrArray) arguments = g_ptr_array_new ();
  va_list list;

  va_start (list, input);
  do
    g_ptr_array_add (arguments, va_arg (list, char *));
  while (arguments->pdata[arguments->len - 1] != NULL);
  va_end (list);
  return test_runv (input, (const char *const *) arguments->pdata);
}

JsonObject *
test_run_json (const TestRun *run)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) root = json_from_string (run->out, &error);

  g_assert_no_error (error);
  if (root == NULL || !JSON_NODE_HOLDS_OBJECT (root))
    g_error ("no JSON object; status %d and errors: %s", run->status, run->err);
  return json_node_dup_object (root);
}

void
test_run_free (TestRun *run)
{
  g_free (run->out);
  g_free (run->err);
  g_free (run);
}
