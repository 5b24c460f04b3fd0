/* Runs the examples of the manual. A ```psi block is a model whose claims must hold; if it starts
 * with "# file: NAME" it is kept for the rest of the page. In a ```console block, the lines after
 * each "$ " command are its output, and "…" alone on a line stands for any lines. */
#include <glib.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
  const char *path;
  char *directory;
} Page;

static char *
top_path (const char *name)
{
  return g_test_build_filename (G_TEST_DIST, "..", name, NULL);
}

static char *
run_shell (const Page *page, const char *command, int *status)
{
  g_autofree char *merged = g_strdup_printf ("exec 2>&1\n%s", command);
  g_autofree char *programs = g_test_build_filename (G_TEST_BUILT, "..", "app", NULL);
  g_autofree char *path = g_strconcat (programs, ":", g_getenv ("PATH"), NULL);
  g_auto (GStrv) env = g_environ_setenv (g_get_environ (), "PATH", path, TRUE);
  char shell[] = "/bin/sh";
  char option[] = "-c";
  char *output = NULL;

  g_assert_true (g_spawn_sync (page->directory, (char *[]){ shell, option, merged, NULL }, env, 0,
                               NULL, NULL, &output, NULL, status, NULL));
  return output;
}

static void
check_model (const Page *page, const char *text)
{
  g_autofree char *name = g_str_has_prefix (text, "# file: ")
                              ? g_strndup (text + 8, strcspn (text + 8, "\n"))
                              : g_strdup ("example.psi");
  g_autofree char *path = g_build_filename (page->directory, name, NULL);
  g_autofree char *command = g_strconcat ("psiscope check ", name, NULL);
  int status;

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  g_autofree char *output = run_shell (page, command, &status);
  if (status != 0)
    g_test_fail_printf ("%s: this model does not check:\n%s%s", page->path, text, output);
}

static gboolean
lines_match (char **expected, char **found)
{
  if (*expected == NULL)
    return *found == NULL;
  if (g_str_equal (g_strchomp (*expected), "…"))
    return lines_match (expected + 1, found) ||
           (*found != NULL && lines_match (expected, found + 1));
  return *found != NULL && g_str_equal (*expected, g_strchomp (*found)) &&
         lines_match (expected + 1, found + 1);
}

static void
check_session (const Page *page, const char *text)
{
  g_autofree char *padded = g_strconcat ("\n", text, NULL);
  g_auto (GStrv) exchanges = g_strsplit (padded, "\n$ ", -1);

  g_assert_cmpstr (exchanges[0], ==, "");
  for (char **exchange = exchanges + 1; *exchange != NULL; exchange++) {
    g_auto (GStrv) expected = g_strsplit (g_strchomp (*exchange), "\n", -1);
    int status;
    g_autofree char *output = run_shell (page, expected[0], &status);
    g_auto (GStrv) found = g_strsplit (g_strchomp (output), "\n", -1);

    if (!WIFEXITED (status) || WEXITSTATUS (status) > 3 || !lines_match (expected + 1, found))
      g_test_fail_printf ("%s: “%s” prints:\n%s", page->path, expected[0], output);
  }
}

static void
check_links (const Page *page, const char *prose)
{
  g_autoptr (GRegex) link = g_regex_new ("\\]\\((?!https?:|#)([^)# ]+\\.[a-z]+)[)#]", 0, 0, NULL);
  g_autofree char *folder = g_path_get_dirname (page->path);
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (link, prose, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL)) {
    g_autofree char *target = g_match_info_fetch (match, 1);
    g_autofree char *path = g_build_filename (folder, target, NULL);

    if (!g_file_test (path, G_FILE_TEST_EXISTS))
      g_test_fail_printf ("%s links to %s, which does not exist", page->path, target);
  }
}

static void
test_page (gconstpointer path)
{
  g_autofree char *directory = g_dir_make_tmp (NULL, NULL);
  g_autofree char *data = top_path ("data");
  g_autofree char *link = g_build_filename (directory, "data", NULL);
  g_autofree char *text = NULL;
  Page page = { path, directory };

  g_assert_no_errno (symlink (data, link));
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));

  g_auto (GStrv) parts = g_strsplit (text, "```", -1);
  for (guint i = 0; parts[i] != NULL; i++) {
    if (i % 2 == 0)
      check_links (&page, parts[i]);
    else if (g_str_has_prefix (parts[i], "psi\n"))
      check_model (&page, parts[i] + strlen ("psi\n"));
    else if (g_str_has_prefix (parts[i], "console\n"))
      check_session (&page, parts[i] + strlen ("console\n"));
  }

  g_autoptr (GDir) made = g_dir_open (directory, 0, NULL);
  for (const char *name; (name = g_dir_read_name (made)) != NULL;) {
    g_autofree char *file = g_build_filename (directory, name, NULL);

    g_assert_no_errno (g_unlink (file));
  }
  g_assert_no_errno (g_rmdir (directory));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions ();

  g_autofree char *docs = top_path ("docs");
  g_autoptr (GDir) pages = g_dir_open (docs, 0, NULL);
  g_test_add_data_func_full ("/docs/README.md", top_path ("README.md"), test_page, g_free);
  for (const char *name; (name = g_dir_read_name (pages)) != NULL;) {
    g_autofree char *test = g_strconcat ("/docs/", name, NULL);

    if (g_str_has_suffix (name, ".md"))
      g_test_add_data_func_full (test, g_build_filename (docs, name, NULL), test_page, g_free);
  }
  return g_test_run ();
}
