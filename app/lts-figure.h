/* Transition systems as figures, for the lts command. */
#pragma once

#include "figure-options.h"
#include "graph/chart-figure.h"

/* Start it as `g_auto (PsiLtsFigure) figure = { 0 };`. */
typedef struct {
  PsiFigureOptions options; /* options.export.format, once resolved */
  char *states;
  char *direction;
  char *path_to;
  char *bisimilar;
  gboolean no_edge_labels;
  GArray *entries;
  /* Set it if the user bounded the states: then a system that was cut off is drawn whole. */
  gboolean bounded;

  PsiChartLook look;
  PsiArrangement arrangement;
  gboolean may_turn;
  gboolean collapse;
} PsiLtsFigure;

/* own followed by the options of figures and of graphs, for psi_cli_parse(). */
const GOptionEntry *psi_lts_figure_entries (PsiLtsFigure *figure, const GOptionEntry *own);
/* Checks them before any long work, and settles the format: one of PSI_FORMATS_GRAPH, or text, aut
 * or JSON. FALSE after telling the user. */
gboolean psi_lts_figure_resolve (PsiLtsFigure *figure, const PsiCli *cli);
/* Whether the format is one of PSI_FORMATS_GRAPH. */
gboolean psi_lts_figure_wanted (const PsiLtsFigure *figure);
/* Draws a system that keeps its edges. Returns status, or another after telling the user why. */
PsiExit psi_lts_figure_write (const PsiLtsFigure *figure, PsiCli *cli, PsiLts *lts, PsiExit status);
void psi_lts_figure_clear (PsiLtsFigure *figure);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiLtsFigure, psi_lts_figure_clear)
