/* Prints a model of tests/support/family.h. */
#include "support/family.h"

#include <stdio.h>

int
main (int argc, char **argv)
{
  guint64 size = 0;

  if (argc != 3 || !g_ascii_string_to_unsigned (argv[2], 10, 2, 100000, &size, NULL)) {
    fputs ("usage: make-family toggles|chain|pipe|clients|flood SIZE\n", stderr);
    return 2;
  }

  g_autofree char *model = test_family (argv[1], (guint) size);
  fputs (model, stdout);
  return 0;
}
