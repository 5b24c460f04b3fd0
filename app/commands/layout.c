#include "commands.h"

PsiExit
psi_command_layout (char **argv)
{
  g_printerr ("psiscope: %s is not written yet\n", argv[0]);
  return PSI_EXIT_BAD_INPUT;
}
