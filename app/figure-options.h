/* The options of commands that write figures: --width, --colour, --dpi, --fragment and so on. */
#pragma once

#include "cli.h"
#include "figure/figure.h"

/* Start it as `g_auto (PsiFigureOptions) figure = { 0 };`. */
typedef struct {
  char *width;
  char *colour;
  char *proofs;
  char *dpi;
  gboolean fragment;
  gboolean no_provenances;
  gboolean transparent;
  GArray *entries;

  PsiExportOptions export; /* after psi_figure_options_resolve() */
} PsiFigureOptions;

/* own (may be NULL) followed by the figure options, for psi_cli_parse() with PSI_CLI_OUTPUT.
 * proofs adds those that only proof trees have. */
const GOptionEntry *psi_figure_options_entries (PsiFigureOptions *options, const GOptionEntry *own,
                                                gboolean proofs);
/* Checks them after parsing, before any long work. formats is the set that the command writes;
 * the format is text unless --format, -o or --json says otherwise. FALSE after telling the user. */
gboolean psi_figure_options_resolve (PsiFigureOptions *options, const PsiCli *cli, guint formats);
/* Renders and writes with psi_cli_write(). Returns status, or PSI_EXIT_BAD_INPUT after an error. */
PsiExit psi_figure_options_write (const PsiFigureOptions *options, PsiCli *cli, PsiFigure *figure,
                                  PsiExit status);
void psi_figure_options_clear (PsiFigureOptions *options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiFigureOptions, psi_figure_options_clear)
