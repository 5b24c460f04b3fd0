#include "commands.h"
#include "graph/child.h"

PsiExit
psi_command_layout (char **argv)
{
  return psi_child_serve () ? PSI_EXIT_YES : PSI_EXIT_BAD_INPUT;
}
