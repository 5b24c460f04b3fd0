#include "application.h"

int
psi_application_run (int argc, char **argv)
{
  return 2;
}
