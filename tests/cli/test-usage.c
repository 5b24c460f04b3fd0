/* What all commands share: mistakes in arguments, and writing files. */
#include "support/family.h"
#include "support/program.h"

#include <glib/gstdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static void
test_mistakes (void)
{
  static const char *const rows[][2] = {
    { "stpe cases/models/pi.psi", "neither a command nor a file" },
    { "step", "the usage is" },
    { "step cases/models/pi.psi extra", "the usage is" },
    { "step missing.psi", "cannot read “missing.psi”" },
    { "step cases", "cannot read “cases”" },
    { "step cases/models/pi.psi --nonsense", "--nonsense" },
    { "step cases/models/pi.psi --semantics new", "is no rule set" },
    { "step cases/models/pi.psi --depth=-1", "--depth takes" },
    { "step cases/models/pi.psi --budget soon", "--budget takes" },
    { "step cases/models/pi.psi -t 2", "there is no transition 2" },
    { "step cases/models/pi.psi -p a|", "-p:1:3: error:" },
    { "step cases/models/pi.psi --env on(a)", "--env:1:1: error:" },
    { "step cases/models/pi.psi -o out.pdf", "writes text or json" },
    { "step cases/models/choice.psi", "no default process" },
    { "lts cases/models/pi.psi --max-states=-5", "--max-states takes" },
    { "lts cases/models/pi.psi -o no/such/folder.aut", "cannot write" },
    { "lts cases/models/pi.psi -o /dev/full --format aut", "No space left" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_auto (GStrv) arguments = g_strsplit (rows[i][0], " ", -1);
    g_autoptr (TestRun) run = test_runv (NULL, (const char *const *) arguments);

    if (run->status != 2 || strstr (run->err, rows[i][1]) == NULL || run->out[0] != '\0')
      g_error ("psiscope %s: status %d, %s", rows[i][0], run->status, run->err);
  }
}

static void
test_failed_write_keeps_the_old_file (void)
{
  g_autofree char *directory = g_dir_make_tmp (NULL, NULL);
  g_autofree char *path = g_build_filename (directory, "system å.json", NULL);
  g_autofree char *link = g_build_filename (directory, "link.json", NULL);
  g_autofree char *model = test_family ("toggles", 8);
  g_autofree char *kept = NULL;
  g_autofree char *replaced = NULL;
  struct rlimit before;

  g_assert_true (g_file_set_contents (path, "old", -1, NULL));
  g_assert_no_errno (symlink (path, link));
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &before));
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 4096, before.rlim_max }));
  g_autoptr (TestRun) failed = test_run (model, "lts", "-", "-o", link, NULL);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &before));
  g_assert_cmpint (failed->status, ==, 2);
  g_assert_true (g_file_get_contents (path, &kept, NULL, NULL));
  g_assert_cmpstr (kept, ==, "old");

  g_autoptr (TestRun) written = test_run (model, "lts", "-", "-o", link, NULL);
  g_assert_cmpint (written->status, ==, 0);
  g_assert_true (g_file_get_contents (path, &replaced, NULL, NULL));
  g_assert_nonnull (strstr (replaced, "\"state_count\": 256"));
  g_assert_no_errno (g_unlink (link));
  g_assert_no_errno (g_unlink (path));
  g_assert_no_errno (g_rmdir (directory));
}

static void
test_any_locale (void)
{
  static const char *const arguments[] = { "step", "-", "-p", "'κ⟨å⟩ | κ(x).'x", "--json", NULL };
  g_autoptr (TestRun) unicode = test_runv ("", arguments);

  g_setenv ("LC_ALL", "C", TRUE);
  g_autoptr (TestRun) ascii = test_runv ("", arguments);
  g_setenv ("LC_ALL", "C.UTF-8", TRUE);
  g_assert_nonnull (strstr (unicode->out, "0 | 'å"));
  g_assert_cmpstr (ascii->out, ==, unicode->out);
}

static void
test_translated (void)
{
  g_setenv ("LANGUAGE", "sv", TRUE);
  g_autoptr (TestRun) text = test_run ("def Main = 0", "step", "-", NULL);
  g_autoptr (TestRun) json = test_run ("def Main = a", "step", "-", "--json", NULL);
  g_setenv ("LANGUAGE", "", TRUE);
  g_autoptr (TestRun) english = test_run ("def Main = a", "step", "-", "--json", NULL);

  g_assert_nonnull (strstr (text->out, "Inga övergångar."));
  g_assert_cmpstr (json->out, ==, english->out);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/usage/mistakes", test_mistakes);
  g_test_add_func ("/usage/failed-write", test_failed_write_keeps_the_old_file);
  g_test_add_func ("/usage/any-locale", test_any_locale);
  g_test_add_func ("/usage/translated", test_translated);
  return g_test_run ();
}
