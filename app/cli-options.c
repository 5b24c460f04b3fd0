/* Reading a command's arguments. */
#include "base/i18n.h"
#include "cli.h"
#include "commands.h"

#include <string.h>

#define MAX_DEPTH 100

static void
add_common_entries (GOptionContext *context, PsiCli *cli, PsiCliOptions options, char **budget)
{
  const GOptionEntry process[] = {
    { "process", 'p', 0, G_OPTION_ARG_FILENAME, &cli->process_text,
      N_ ("Use this process, not the default one"), N_ ("PROCESS") },
    { "follow", 0, 0, G_OPTION_ARG_FILENAME, &cli->follow,
      N_ ("First take these transitions, numbered as “step” lists them"), "2,1,3" },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry semantics[] = {
    { "env", 0, 0, G_OPTION_ARG_FILENAME, &cli->env_text, N_ ("Replace the file’s environment"),
      N_ ("FACTS") },
    { "semantics", 0, 0, G_OPTION_ARG_FILENAME, &cli->semantics_name,
      N_ ("provenance, original, reoriented, late, unordered or reduction"), N_ ("RULES") },
    { "depth", 0, 0, G_OPTION_ARG_INT, &cli->depth,
      N_ ("Also try constructor terms up to this depth in labels"), "D" },
    { "budget", 0, 0, G_OPTION_ARG_FILENAME, budget,
      N_ ("Stop after about this much work; 0 for no limit"), N_ ("SECONDS") },
    { "memory", 0, 0, G_OPTION_ARG_INT, &cli->megabytes, N_ ("Stop before using more memory"),
      N_ ("MB") },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry json[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &cli->json, N_ ("Print JSON") },
    { "unicode", 0, 0, G_OPTION_ARG_NONE, &cli->unicode, N_ ("Use the paper’s symbols in text") },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry output[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &cli->output, N_ ("Write to this file"),
      N_ ("FILE") },
    { "format", 0, 0, G_OPTION_ARG_FILENAME, &cli->format,
      N_ ("The format, if not that of the file’s extension"), N_ ("FORMAT") },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry *const groups[] = { process, semantics, json, output };

  for (guint i = 0; i < G_N_ELEMENTS (groups); i++)
    if ((options & 1U << i) != 0)
      g_option_context_add_main_entries (context, groups[i], GETTEXT_PACKAGE);
}

static gboolean
read_budget (PsiCli *cli, const char *text)
{
  char *end = NULL;
  double seconds = g_ascii_strtod (text, &end);

  if (end == text || *end != '\0' || !(seconds >= 0 && seconds < 1e9)) {
    psi_cli_error (_ ("--budget takes a number of seconds, such as 30 or 0.5"));
    return FALSE;
  }
  cli->budget_seconds = seconds > 0 ? seconds : -1;
  return TRUE;
}

static void
settle_format (PsiCli *cli)
{
  g_autofree char *given = g_steal_pointer (&cli->format);
  g_autofree char *file = cli->output != NULL ? g_path_get_basename (cli->output) : NULL;
  const char *dot = file != NULL ? strrchr (file, '.') : NULL;

  if (given != NULL)
    cli->format = g_ascii_strdown (given, -1);
  else if (dot != NULL && dot != file)
    cli->format = g_ascii_strdown (g_ascii_strcasecmp (dot, ".txt") == 0 ? "text" : dot + 1, -1);
  cli->json |= g_strcmp0 (cli->format, "json") == 0;
}

static gboolean
check_values (const PsiCli *cli)
{
  PsiSemantics semantics;

  if (cli->depth < 0 || cli->depth > MAX_DEPTH)
    psi_cli_error (_ ("--depth takes a number from 0 to %d"), MAX_DEPTH);
  else if (cli->megabytes < 0)
    psi_cli_error (_ ("--memory takes a number of megabytes"));
  else if (cli->semantics_name != NULL &&
           !psi_semantics_from_name (cli->semantics_name, &semantics))
    psi_cli_error (_ ("“%s” is no rule set; choose provenance, original, reoriented, late, "
                      "unordered or reduction"),
                   cli->semantics_name);
  else
    return TRUE;
  return FALSE;
}

gboolean
psi_cli_parse (PsiCli *cli, char **argv, PsiCliOptions options, const GOptionEntry *own,
               guint min_operands, guint max_operands)
{
  const PsiCommand *command = psi_command_find (argv[0]);
  g_autoptr (GOptionContext) context = g_option_context_new (command->operands);
  g_autofree char *program = g_strconcat ("psiscope ", command->name, NULL);
  g_auto (GStrv) arguments = g_strdupv (argv);
  g_autofree char *budget = NULL;
  g_autoptr (GError) error = NULL;
  const GOptionEntry rest[] = {
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &cli->operands, NULL, NULL },
    G_OPTION_ENTRY_NULL,
  };

  g_set_prgname (program);
  g_option_context_set_summary (context, _ (command->summary));
  if (own != NULL)
    g_option_context_add_main_entries (context, own, GETTEXT_PACKAGE);
  add_common_entries (context, cli, options, &budget);
  g_option_context_add_main_entries (context, rest, NULL);
  if (!g_option_context_parse_strv (context, &arguments, &error)) {
    psi_cli_error (_ ("%s; see “%s --help”"), error->message, program);
    return FALSE;
  }

  cli->n_operands = cli->operands != NULL ? g_strv_length (cli->operands) : 0;
  if (cli->n_operands < min_operands || cli->n_operands > max_operands) {
    psi_cli_error (_ ("the usage is “%s %s”; see “%s --help”"), program, command->operands,
                   program);
    return FALSE;
  }
  settle_format (cli);
  return check_values (cli) && (budget == NULL || read_budget (cli, budget));
}

void
psi_cli_clear (PsiCli *cli)
{
  psi_watch_quiet (&cli->watch);
  g_strfreev (cli->operands);
  g_free (cli->process_text);
  g_free (cli->follow);
  g_free (cli->env_text);
  g_free (cli->semantics_name);
  g_free (cli->output);
  g_free (cli->format);
  g_clear_pointer (&cli->model, psi_model_unref);
}

gboolean
psi_cli_require_text_or_json (const PsiCli *cli)
{
  if (cli->format == NULL || g_str_equal (cli->format, "json") || g_str_equal (cli->format, "text"))
    return TRUE;
  psi_cli_error (_ ("this command writes text or json, not “%s”"), cli->format);
  return FALSE;
}
