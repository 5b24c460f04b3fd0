#include "commands.h"

#include "base/i18n.h"

static const PsiCommand commands[] = {
  { "check", "FILE", N_ ("Read a model and verify its claims"), psi_command_check },
  { "step", "FILE", N_ ("List the transitions of a process"), psi_command_step },
  { "derive", "FILE", N_ ("Draw the derivation of a transition"), psi_command_derive },
  { "lts", "FILE", N_ ("Explore the transition system"), psi_command_lts },
  { "equiv", "FILE P Q | FILE1 FILE2", N_ ("Compare two processes"), psi_command_equiv },
  { "entails", "FILE CONDITION", N_ ("Say why a condition holds, or why not"),
    psi_command_entails },
  { "connect", "FILE", N_ ("Show who can talk to whom, and why not"), psi_command_connect },
  { "encode", "ENCODING FILE", N_ ("Print a model encoded: choice, separate or preorder"),
    psi_command_encode },
  { "import", "FILE", N_ ("Print another tool’s model as a .psi file"), psi_command_import },
  { "--layout-child", "", NULL, psi_command_layout },
};

const PsiCommand *
psi_command_find (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (commands[i].name, name))
      return &commands[i];
  return NULL;
}

char *
psi_commands_describe (void)
{
  GString *text = g_string_new (_ ("Commands:"));

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++) {
    g_autofree char *usage = g_strconcat (commands[i].name, " ", commands[i].operands, NULL);

    if (commands[i].summary != NULL)
      g_string_append_printf (text, "\n  %-30s %s", usage, _ (commands[i].summary));
  }
  g_string_append_printf (text, "\n\n%s",
                          _ ("“psiscope COMMAND --help” lists a command’s options."));
  return g_string_free (text, FALSE);
}
