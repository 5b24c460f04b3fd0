#include "figure-options.h"

#include "base/i18n.h"

#include <unistd.h>

const GOptionEntry *
psi_figure_options_entries (PsiFigureOptions *options, const GOptionEntry *own, gboolean proofs)
{
  const GOptionEntry common[] = {
    { "width", 0, 0, G_OPTION_ARG_FILENAME, &options->width,
      N_ ("Fit a figure to this width, such as 8cm, 240pt or none; by default a text column"),
      N_ ("LENGTH") },
    { "colour", 0, 0, G_OPTION_ARG_FILENAME, &options->colour, N_ ("colour, grey, plain or dark"),
      N_ ("STYLE") },
    { "color", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_FILENAME, &options->colour },
    { "no-provenances", 0, 0, G_OPTION_ARG_NONE, &options->no_provenances,
      N_ ("Leave provenances out of a figure") },
    { "fragment", 0, 0, G_OPTION_ARG_NONE, &options->fragment,
      N_ ("Write LaTeX to include, not a whole document") },
    { "dpi", 0, 0, G_OPTION_ARG_FILENAME, &options->dpi,
      N_ ("The resolution of a PNG; by default 300"), "N" },
    { "transparent", 0, 0, G_OPTION_ARG_NONE, &options->transparent,
      N_ ("Leave the background of a PNG or SVG clear") },
  };
  const GOptionEntry package = { "proofs",
                                 0,
                                 0,
                                 G_OPTION_ARG_FILENAME,
                                 &options->proofs,
                                 N_ ("LaTeX’s package for proof trees: mathpartir or ebproof"),
                                 N_ ("PACKAGE") };

  options->entries = g_array_new (TRUE, TRUE, sizeof (GOptionEntry));
  for (; own != NULL && own->long_name != NULL; own++)
    g_array_append_vals (options->entries, own, 1);
  g_array_append_vals (options->entries, common, G_N_ELEMENTS (common));
  if (proofs)
    g_array_append_val (options->entries, package);
  return (gconstpointer) options->entries->data;
}

static gboolean
resolve_format (PsiExportOptions *export, const PsiCli *cli, guint formats)
{
  const char *name = cli->format != NULL ? cli->format : cli->json ? "json" : "text";

  if (!psi_format_from_name (name, &export->format) ||
      (formats & PSI_FORMAT_BIT (export->format)) == 0) {
    g_autoptr (GString) choices = g_string_new (NULL);

    for (PsiFormat format = 0; format < PSI_N_FORMATS; format++)
      if ((formats & PSI_FORMAT_BIT (format)) != 0)
        g_string_append_printf (choices, "%s%s", choices->len > 0 ? ", " : "",
                                psi_format_name (format));
    psi_cli_error (_ ("this cannot be written as “%s”; --format takes one of %s"), name,
                   choices->str);
    return FALSE;
  }
  if (cli->json && export->format != PSI_FORMAT_JSON) {
    psi_cli_error (_ ("--json does not go with the format %s"), name);
    return FALSE;
  }
  if ((export->format == PSI_FORMAT_PDF || export->format == PSI_FORMAT_PNG) &&
      cli->output == NULL && isatty (STDOUT_FILENO)) {
    psi_cli_error (_ ("%s is not for a terminal; name a file with -o"), name);
    return FALSE;
  }
  return TRUE;
}

static gboolean
resolve_width (PsiExportOptions *export, const char *text)
{
  static const struct {
    const char *name;
    double points;
  } units[] = {
    { "", 1 },           { "bp", 1 },         { "pt", 72 / 72.27 },
    { "mm", 72 / 25.4 }, { "cm", 72 / 2.54 }, { "in", 72 },
  };
  char *unit = NULL;
  double number = g_ascii_strtod (text, &unit);

  export->width = 0;
  if (g_str_equal (text, "none") || g_str_equal (text, "0"))
    return TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    if (g_str_equal (unit, units[i].name))
      export->width = number * units[i].points;
  if (export->width >= PSI_LEAST_WIDTH && export->width <= PSI_MOST_WIDTH)
    return TRUE;
  psi_cli_error (_ ("--width takes a length from 1in to 200in, such as 8.5cm, 85mm or 240pt, or "
                    "“none”"));
  return FALSE;
}

static gboolean
resolve_colour (PsiExportOptions *export, const char *text)
{
  static const char *const names[][5] = {
    [PSI_THEME_LIGHT] = { "colour", "color" },
    [PSI_THEME_DARK] = { "dark" },
    [PSI_THEME_GREY] = { "grey", "gray", "greyscale", "grayscale" },
    [PSI_THEME_PLAIN] = { "plain" },
  };

  for (export->theme = 0; export->theme < G_N_ELEMENTS (names); export->theme++)
    if (g_strv_contains (names[export->theme], text))
      return TRUE;
  psi_cli_error (_ ("--colour takes colour, grey, plain or dark"));
  return FALSE;
}

static gboolean
resolve_dpi (PsiExportOptions *export, const char *text)
{
  guint64 dpi = 0;

  if (!g_ascii_string_to_unsigned (text, 10, PSI_LEAST_DPI, PSI_MOST_DPI, &dpi, NULL)) {
    psi_cli_error (_ ("--dpi takes a whole number from %d to %d"), PSI_LEAST_DPI, PSI_MOST_DPI);
    return FALSE;
  }
  export->dpi = (double) dpi;
  return TRUE;
}

static gboolean
resolve_proofs (PsiExportOptions *export, const char *text)
{
  export->proofs = g_str_equal (text, "ebproof") ? PSI_PROOFS_EBPROOF : PSI_PROOFS_MATHPARTIR;
  if (export->proofs == PSI_PROOFS_EBPROOF || g_str_equal (text, "mathpartir"))
    return TRUE;
  psi_cli_error (_ ("--proofs takes mathpartir or ebproof"));
  return FALSE;
}

gboolean
psi_figure_options_resolve (PsiFigureOptions *options, const PsiCli *cli, guint formats)
{
  PsiExportOptions *export = &options->export;

  *export = psi_export_options_default ();
  export->provenances = !options->no_provenances;
  export->annotations = TRUE;
  export->fragment = options->fragment;
  export->transparent = options->transparent;
  export->unicode = cli->unicode;
  return resolve_format (export, cli, formats) &&
         (options->width == NULL || resolve_width (export, options->width)) &&
         (options->colour == NULL || resolve_colour (export, options->colour)) &&
         (options->dpi == NULL || resolve_dpi (export, options->dpi)) &&
         (options->proofs == NULL || resolve_proofs (export, options->proofs));
}

PsiExit
psi_figure_options_write (const PsiFigureOptions *options, PsiCli *cli, PsiFigure *figure,
                          PsiExit status)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = psi_figure_render (figure, &options->export, NULL, &error);

  if (bytes == NULL)
    return psi_cli_error ("%s", error->message);
  return psi_cli_write (cli, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), status);
}

void
psi_figure_options_clear (PsiFigureOptions *options)
{
  g_free (options->width);
  g_free (options->colour);
  g_free (options->proofs);
  g_free (options->dpi);
  g_clear_pointer (&options->entries, g_array_unref);
}
