#include "widgets/export/choices.h"

#include "widgets/shell/settings.h"

#define KEY "export-options"

static const char *const theme_names[] = { [PSI_THEME_LIGHT] = "colour",
                                           [PSI_THEME_DARK] = "dark",
                                           [PSI_THEME_GREY] = "grey",
                                           [PSI_THEME_PLAIN] = "plain" };

PsiExportOptions
psi_export_choices_load (void)
{
  g_autoptr (GVariant) stored = g_settings_get_value (psi_settings_get (), KEY);
  PsiExportOptions options = psi_export_options_default ();
  const char *text = NULL;
  double number = 0;

  if (g_variant_lookup (stored, "format", "&s", &text))
    psi_format_from_name (text, &options.format);
  if (g_variant_lookup (stored, "colour", "&s", &text))
    for (guint i = 0; i < G_N_ELEMENTS (theme_names); i++)
      if (g_str_equal (text, theme_names[i]))
        options.theme = i;
  if (g_variant_lookup (stored, "proofs", "&s", &text) && g_str_equal (text, "ebproof"))
    options.proofs = PSI_PROOFS_EBPROOF;
  if (g_variant_lookup (stored, "width", "d", &number) &&
      (number == 0 || (number >= PSI_LEAST_WIDTH && number <= PSI_MOST_WIDTH)))
    options.width = number;
  if (g_variant_lookup (stored, "dpi", "d", &number) && number >= PSI_LEAST_DPI &&
      number <= PSI_MOST_DPI)
    options.dpi = number;
  g_variant_lookup (stored, "provenances", "b", &options.provenances);
  g_variant_lookup (stored, "annotations", "b", &options.annotations);
  g_variant_lookup (stored, "transparent", "b", &options.transparent);
  return options;
}

void
psi_export_choices_store (const PsiExportOptions *options)
{
  GVariantDict stored;

  g_variant_dict_init (&stored, NULL);
  g_variant_dict_insert (&stored, "format", "s", psi_format_name (options->format));
  g_variant_dict_insert (&stored, "colour", "s", theme_names[options->theme]);
  g_variant_dict_insert (&stored, "proofs", "s",
                         options->proofs == PSI_PROOFS_EBPROOF ? "ebproof" : "mathpartir");
  g_variant_dict_insert (&stored, "width", "d", options->width);
  g_variant_dict_insert (&stored, "dpi", "d", options->dpi);
  g_variant_dict_insert (&stored, "provenances", "b", options->provenances);
  g_variant_dict_insert (&stored, "annotations", "b", options->annotations);
  g_variant_dict_insert (&stored, "transparent", "b", options->transparent);
  g_settings_set_value (psi_settings_get (), KEY, g_variant_dict_end (&stored));
}
