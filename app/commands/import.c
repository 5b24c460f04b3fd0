#include "base/i18n.h"
#include "commands.h"
#include "import/load.h"

#include <string.h>

static gboolean
find_dialect (const char *key, PsiDialect *dialect)
{
  for (*dialect = 0; *dialect < PSI_N_DIALECTS; ++*dialect)
    if (g_ascii_strcasecmp (key, psi_dialect_key (*dialect)) == 0)
      return TRUE;
  return FALSE;
}

PsiExit
psi_command_import (char **argv)
{
  g_auto (PsiCli) cli = { 0 };
  g_autofree char *from = NULL;
  const GOptionEntry options[] = {
    { "from", 0, 0, G_OPTION_ARG_FILENAME, &from,
      N_ ("Read FILE as pifra, mwb, abc, pwb, pip or psi, whatever its name"), N_ ("LANGUAGE") },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &cli.output, N_ ("Write the model to OUT"),
      N_ ("OUT") },
    { NULL },
  };
  PsiDialect dialect = PSI_DIALECT_PSI;

  if (!psi_cli_parse (&cli, argv, 0, options, 1, 1))
    return PSI_EXIT_BAD_INPUT;
  if (from != NULL && !find_dialect (from, &dialect))
    return psi_cli_error (_ ("--from takes pifra, mwb, abc, pwb, pip or psi, not “%s”"), from);

  g_autoptr (PsiSource) source = psi_cli_read (cli.operands[0]);
  if (source == NULL)
    return PSI_EXIT_BAD_INPUT;

  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autofree char *text =
      psi_import (source, from != NULL ? dialect : psi_dialect_detect (source), diagnostics);

  /* They are in the text, as comments. */
  if (text != NULL)
    psi_diagnostics_drop_notes (diagnostics);
  psi_cli_report (diagnostics);
  return text != NULL ? psi_cli_write (&cli, text, strlen (text), PSI_EXIT_YES)
                      : PSI_EXIT_BAD_INPUT;
}
