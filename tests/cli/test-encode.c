#include "support/program.h"

#include <glib/gstdio.h>

static const char peers[] = "def Peer = 'v.'won + v.'lost\n"
                            "def Main = Peer | Peer\n"
                            "expect barb Main, won\n"
                            "expect not tau Peer\n";

static void
test_choice (void)
{
  g_autoptr (TestRun) encoded = test_run (peers, "encode", "choice", "-", NULL);
  g_autoptr (TestRun) checked = test_run (encoded->out, "check", "-", NULL);
  g_autoptr (TestRun) original =
      test_run (encoded->out, "check", "-", "--semantics", "original", NULL);

  g_assert_cmpint (encoded->status, ==, 0);
  g_assert_cmpstr (encoded->err, ==, "");
  g_assert_true (g_str_has_prefix (encoded->out, "calculus choice(pi)\n"));
  g_assert_null (strchr (encoded->out, '+'));
  g_assert_cmpint (checked->status, ==, 0);
  g_assert_cmpint (original->status, ==, 1);
}

static void
test_separate (void)
{
  g_autoptr (TestRun) mixed = test_run (peers, "encode", "separate", "-", NULL);
  g_autoptr (TestRun) encoded = test_run ("def Main = (a.'yes + b) | 'a\nexpect barb Main, yes",
                                          "encode", "separate", "-", NULL);
  g_autoptr (TestRun) checked =
      test_run (encoded->out, "check", "-", "--semantics", "original", NULL);

  g_assert_cmpint (mixed->status, ==, 2);
  g_assert_nonnull (strstr (mixed->err, "no separate choice"));
  g_assert_true (g_str_has_prefix (encoded->out, "calculus separate(pi)\n"));
  g_assert_cmpint (checked->status, ==, 0);
}

static void
test_preorder (void)
{
  g_autoptr (TestRun) encoded =
      test_run ("def Main = x(y).0 | 'x(z).0\n", "encode", "preorder", "-", NULL);
  g_autoptr (TestRun) stepped = test_run (encoded->out, "step", "-", "--json", NULL);

  g_assert_cmpint (encoded->status, ==, 0);
  g_assert_nonnull (strstr (encoded->out, "calculus preorder"));
  g_assert_cmpint (stepped->status, ==, 0);
  g_assert_nonnull (strstr (stepped->out, "\"Com\""));
}

static void
test_bad_summand (void)
{
  g_autoptr (TestRun) run = test_run ("def Main = a + tau.b\n", "encode", "choice", "-", NULL);

  g_assert_cmpint (run->status, ==, 2);
  g_assert_cmpstr (run->out, ==, "");
  g_assert_nonnull (strstr (
      run->err, ":1:16: error: the summand “tau.b” does not start with an input or an output"));
}

static void
test_usage (void)
{
  g_autoptr (TestRun) unknown = test_run (peers, "encode", "mixed", "-", NULL);
  g_autoptr (TestRun) no_file = test_run (NULL, "encode", "choice", NULL);

  g_assert_cmpint (unknown->status, ==, 2);
  g_assert_nonnull (strstr (unknown->err, "choice, separate or preorder"));
  g_assert_cmpint (no_file->status, ==, 2);
}

static void
test_output (void)
{
  g_autofree char *directory = g_dir_make_tmp ("psiscope-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (directory, "out.psi", NULL);
  g_autoptr (TestRun) printed = test_run (peers, "encode", "choice", "-", NULL);
  g_autoptr (TestRun) written = test_run (peers, "encode", "choice", "-", "-o", path, NULL);
  g_autoptr (TestRun) refused =
      test_run ("def P = a + 0", "encode", "choice", "-", "-o", path, NULL);
  g_autofree char *text = NULL;

  g_assert_cmpstr (written->out, ==, "");
  g_assert_cmpint (refused->status, ==, 2);
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, printed->out);
  g_remove (path);
  g_rmdir (directory);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/encode/choice", test_choice);
  g_test_add_func ("/encode/separate", test_separate);
  g_test_add_func ("/encode/preorder", test_preorder);
  g_test_add_func ("/encode/bad-summand", test_bad_summand);
  g_test_add_func ("/encode/usage", test_usage);
  g_test_add_func ("/encode/output", test_output);
  return g_test_run ();
}
