#include "cli.h"

#include <stdio.h>

PsiExit
psi_cli_error (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  fprintf (stderr, "psiscope: error: %s\n", message);
  return PSI_EXIT_BAD_INPUT;
}
