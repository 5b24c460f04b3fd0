#include "lts-figure.h"

const GOptionEntry *
psi_lts_figure_entries (PsiLtsFigure *figure, const GOptionEntry *own)
{
  return psi_figure_options_entries (&figure->options, own, FALSE);
}

gboolean
psi_lts_figure_resolve (PsiLtsFigure *figure, const PsiCli *cli)
{
  return psi_figure_options_resolve (&figure->options, cli,
                                     PSI_FORMAT_BIT (PSI_FORMAT_TEXT) |
                                         PSI_FORMAT_BIT (PSI_FORMAT_JSON) |
                                         PSI_FORMAT_BIT (PSI_FORMAT_AUT));
}

gboolean
psi_lts_figure_wanted (const PsiLtsFigure *figure)
{
  return FALSE;
}

PsiExit
psi_lts_figure_write (const PsiLtsFigure *figure, PsiCli *cli, PsiLts *lts, PsiExit status)
{
  return status;
}

void
psi_lts_figure_clear (PsiLtsFigure *figure)
{
  psi_figure_options_clear (&figure->options);
}
