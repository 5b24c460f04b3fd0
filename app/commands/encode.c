#include "base/i18n.h"
#include "commands.h"
#include "encode/file.h"
#include "encode/preorder.h"

/* Each returns NULL once it has told the user why. */

static char *
encode_choice (const char *path, PsiChoiceKind kind)
{
  g_autoptr (PsiModel) model = psi_cli_read_model (NULL, path);
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  char *text = model != NULL ? psi_encode_model (model, kind, diagnostics) : NULL;

  psi_cli_report (diagnostics);
  return text;
}

static char *
encode_preorder (const char *path)
{
  g_autoptr (PsiSource) source = psi_cli_read (path);
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  char *text = source != NULL ? psi_encode_preorder (source, diagnostics) : NULL;

  psi_cli_report (diagnostics);
  return text;
}

PsiExit
psi_command_encode (char **argv)
{
  g_auto (PsiCli) cli = { 0 };
  const GOptionEntry options[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &cli.output, N_ ("Write the model to a file"),
      N_ ("OUT") },
    G_OPTION_ENTRY_NULL,
  };
  g_autofree char *text = NULL;
  const char *encoding;

  if (!psi_cli_parse (&cli, argv, 0, options, 2, 2))
    return PSI_EXIT_BAD_INPUT;
  encoding = cli.operands[0];
  if (g_str_equal (encoding, "choice"))
    text = encode_choice (cli.operands[1], PSI_CHOICE_MIXED);
  else if (g_str_equal (encoding, "separate"))
    text = encode_choice (cli.operands[1], PSI_CHOICE_SEPARATE);
  else if (g_str_equal (encoding, "preorder"))
    text = encode_preorder (cli.operands[1]);
  else
    return psi_cli_error (_ ("there is no encoding “%s”; use choice, separate or preorder"),
                          encoding);
  return text != NULL ? psi_cli_write (&cli, text, strlen (text), PSI_EXIT_YES)
                      : PSI_EXIT_BAD_INPUT;
}
