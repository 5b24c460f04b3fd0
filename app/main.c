#include "application.h"
#include "base/i18n.h"
#include "commands.h"

#include <locale.h>
#include <stdio.h>

/* Beside the program, so that it is translated under any prefix and in the build directory. */
static char *
find_translations (void)
{
  static const char *const places[] = { "../po", "../share/locale" };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *directory = program != NULL ? g_path_get_dirname (program) : NULL;

  for (guint i = 0; directory != NULL && i < G_N_ELEMENTS (places); i++) {
    g_autofree char *path = g_build_filename (directory, places[i], NULL);

    if (g_file_test (path, G_FILE_TEST_IS_DIR))
      return g_steal_pointer (&path);
  }
  return g_strdup (PSI_LOCALE_DIR);
}

static void
set_up_translations (void)
{
  g_autofree char *directory = find_translations ();

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, directory);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

static int
print_help (void)
{
  g_autofree char *commands = psi_commands_describe ();

  printf ("%s\n  psiscope [FILE]\n  psiscope COMMAND [OPTION…] FILE…\n\n%s\n\n%s\n", _ ("Usage:"),
          _ ("Psiscope makes psi-calculi visible. Without a command it opens its window."),
          commands);
  return PSI_EXIT_YES;
}

/* "psiscope stpe model.psi" is a slip, not a wish to open two files. */
static gboolean
looks_like_a_command (const char *argument)
{
  return argument[0] != '-' && strpbrk (argument, "./:") == NULL &&
         !g_file_test (argument, G_FILE_TEST_EXISTS);
}

int
main (int argc, char **argv)
{
  set_up_translations ();
  g_set_prgname ("psiscope");
  if (argc < 2)
    return psi_application_run (argc, argv);

  const PsiCommand *command = psi_command_find (argv[1]);
  if (command != NULL)
    return command->run (argv + 1);
  if (g_strv_contains ((const char *const[]){ "--help", "-h", "help", NULL }, argv[1]))
    return print_help ();
  if (g_str_equal (argv[1], "--version")) {
    printf ("psiscope %s\n", PSI_VERSION);
    return PSI_EXIT_YES;
  }
  if (looks_like_a_command (argv[1]))
    return psi_cli_error (_ ("“%s” is neither a command nor a file; see “psiscope --help”"),
                          argv[1]);
  return psi_application_run (argc, argv);
}
