#include "support/program.h"

#include <glib/gstdio.h>
#include <string.h>

static void
test_prints_a_model (void)
{
  g_autoptr (TestRun) import = test_run ("A = a(true).A\r\n$a.A", "import", "-", NULL);
  g_autoptr (TestRun) step = test_run (import->out, "step", "-", NULL);

  g_assert_cmpint (import->status, ==, 0);
  g_assert_nonnull (strstr (import->out, "# Note: the name `true` is spelled `true_` here.\n"));
  g_assert_true (g_str_has_suffix (import->out, "def A = a(true_).A\ndef Main = (new a1)A\n"));
  g_assert_null (strstr (import->err, "note:"));
  g_assert_cmpint (step->status, ==, 0);
  g_assert_nonnull (strstr (step->out, "a<_1>"));
}

static void
test_from (void)
{
  const char *text = "agent A = a | b + c\n";
  g_autoptr (TestRun) guessed = test_run (text, "import", "-", NULL);
  g_autoptr (TestRun) abc = test_run (text, "import", "--from", "abc", "-", NULL);
  g_autoptr (TestRun) unknown = test_run (text, "import", "--from", "ccs", "-", NULL);

  g_assert_nonnull (strstr (guessed->err, ":1:13: warning: "));
  g_assert_cmpstr (abc->err, ==, "");
  g_assert_cmpstr (abc->out, ==, "calculus pi\n\ndef A = (a | b) + c\n");
  g_assert_cmpint (unknown->status, ==, 2);
}

static void
test_refusal (void)
{
  g_autoptr (TestRun) run = test_run ("A <= 'a!<b>;", "import", "-", NULL);

  g_assert_cmpint (run->status, ==, 2);
  g_assert_cmpstr (run->out, ==, "");
  g_assert_nonnull (strstr (run->err, ":1:8: error: broadcast"));
}

static void
test_other_commands (void)
{
  g_autofree char *directory = g_dir_make_tmp ("psiscope å XXXXXX", NULL);
  g_autofree char *cell = g_build_filename (directory, "two cells.pi", NULL);
  g_autofree char *out = g_build_filename (directory, "ö.psi", NULL);

  g_assert_true (g_file_set_contents (cell, "$m.(In(x).m<x>.0 | m(y).o<y>.0)", -1, NULL));

  g_autoptr (TestRun) import = test_run (NULL, "import", cell, "-o", out, NULL);
  g_autoptr (TestRun) same = test_run (NULL, "equiv", cell, out, NULL);
  g_autoptr (TestRun) strong = test_run ("In(x).o<x>.0", "equiv", cell, "-", NULL);
  g_autoptr (TestRun) weak =
      test_run ("In(x).o<x>.0", "equiv", cell, "-", "--relation", "weak", NULL);
  g_autoptr (TestRun) holds = test_run ("agent A = t.a\nweq A a.0\n", "check", "-", NULL);
  g_autoptr (TestRun) fails = test_run ("agent A = t.a\neq A a.0\n", "check", "-", NULL);

  g_assert_cmpstr (import->out, ==, "");
  g_assert_cmpint (same->status, ==, 0);
  g_assert_cmpint (strong->status, ==, 1);
  g_assert_cmpint (weak->status, ==, 0);
  g_assert_cmpint (holds->status, ==, 0);
  g_assert_cmpint (fails->status, ==, 1);
  g_remove (cell);
  g_remove (out);
  g_rmdir (directory);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/import/prints-a-model", test_prints_a_model);
  g_test_add_func ("/import/from", test_from);
  g_test_add_func ("/import/refusal", test_refusal);
  g_test_add_func ("/import/other-commands", test_other_commands);
  return g_test_run ();
}
