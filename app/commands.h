/* One function a subcommand. argv[0] is its name. */
#pragma once

#include "cli.h"

PsiExit psi_command_check (char **argv);
PsiExit psi_command_step (char **argv);
PsiExit psi_command_derive (char **argv);
PsiExit psi_command_lts (char **argv);
PsiExit psi_command_equiv (char **argv);
PsiExit psi_command_entails (char **argv);
PsiExit psi_command_connect (char **argv);
PsiExit psi_command_encode (char **argv);
PsiExit psi_command_import (char **argv);
/* Not for users: the child process in which Graphviz runs. */
PsiExit psi_command_layout (char **argv);

typedef struct {
  const char *name;
  const char *operands;
  const char *summary; /* to translate; NULL hides the command */
  PsiExit (*run) (char **argv);
} PsiCommand;

/* NULL if there is none. */
const PsiCommand *psi_command_find (const char *name);
/* The list of commands, for --help. */
char *psi_commands_describe (void);
