#pragma once

/* Opens the window, on the files among the arguments. Returns the exit status. */
int psi_application_run (int argc, char **argv);
