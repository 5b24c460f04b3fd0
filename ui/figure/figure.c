#include "figure/figure.h"

#include "base/i18n.h"
#include "figure/picture.h"
#include "figure/tex.h"

#include <math.h>
#include <string.h>

/* TeX sets a formula a few hundredths wider or narrower than we do. */
#define TEX_ALLOWANCE 0.965

GQuark
psi_figure_error_quark (void)
{
  return g_quark_from_static_string ("psi-figure-error-quark");
}

static const struct {
  const char *name;
  const char *extension;
} formats[PSI_N_FORMATS] = {
  [PSI_FORMAT_PDF] = { "pdf", "pdf" },    [PSI_FORMAT_SVG] = { "svg", "svg" },
  [PSI_FORMAT_PNG] = { "png", "png" },    [PSI_FORMAT_TEX] = { "tex", "tex" },
  [PSI_FORMAT_TIKZ] = { "tikz", "tikz" }, [PSI_FORMAT_DOT] = { "dot", "dot" },
  [PSI_FORMAT_AUT] = { "aut", "aut" },    [PSI_FORMAT_JSON] = { "json", "json" },
  [PSI_FORMAT_TEXT] = { "text", "txt" },
};

const char *
psi_format_name (PsiFormat format)
{
  return formats[format].name;
}

const char *
psi_format_extension (PsiFormat format)
{
  return formats[format].extension;
}

gboolean
psi_format_from_name (const char *name, PsiFormat *format)
{
  if (g_ascii_strcasecmp (name, "gv") == 0)
    name = "dot";
  for (guint i = 0; i < PSI_N_FORMATS; i++) {
    if (g_ascii_strcasecmp (name, formats[i].name) == 0 ||
        g_ascii_strcasecmp (name, formats[i].extension) == 0) {
      *format = i;
      return TRUE;
    }
  }
  return FALSE;
}

PsiExportOptions
psi_export_options_default (void)
{
  return (PsiExportOptions){ .format = PSI_FORMAT_PDF,
                             .provenances = TRUE,
                             .width = PSI_COLUMN_WIDTH,
                             .dpi = 300,
                             .unicode = TRUE };
}

static gboolean
is_latex (PsiFormat format)
{
  return (PSI_FORMAT_BIT (format) & PSI_FORMATS_LATEX) != 0;
}

double
psi_export_room (const PsiExportOptions *options)
{
  if (options->width <= 0)
    return 0;
  /* A tree's backings reach a little past its type. */
  return fmax (1, is_latex (options->format) ? options->width * TEX_ALLOWANCE
                                             : options->width - 2 * PSI_PICTURE_MARGIN - 3);
}

gpointer
psi_figure_alloc (const PsiFigureClass *klass, gsize size, PsiStore *store, const char *title,
                  const char *stem)
{
  PsiFigure *figure = g_atomic_rc_box_alloc0 (size);

  *figure = (PsiFigure){ klass, store != NULL ? psi_store_ref (store) : NULL, g_strdup (title),
                         g_strdup (stem) };
  return figure;
}

PsiFigure *
psi_figure_ref (PsiFigure *figure)
{
  return g_atomic_rc_box_acquire (figure);
}

static void
clear_figure (gpointer data)
{
  PsiFigure *figure = data;

  if (figure->klass->finalize != NULL)
    figure->klass->finalize (figure);
  g_clear_pointer (&figure->store, psi_store_unref);
  g_free (figure->title);
  g_free (figure->stem);
}

void
psi_figure_unref (PsiFigure *figure)
{
  g_atomic_rc_box_release_full (figure, clear_figure);
}

PsiFigure *
psi_figure_retitle (PsiFigure *figure, const char *title)
{
  g_free (figure->title);
  figure->title = g_strdup (title);
  return figure;
}

gboolean
psi_figure_supports (const PsiFigure *figure, PsiFormat format)
{
  return (figure->klass->formats & PSI_FORMAT_BIT (format)) != 0;
}

GBytes *
psi_figure_render (PsiFigure *figure, const PsiExportOptions *options, GCancellable *cancellable,
                   GError **error)
{
  if (!psi_figure_supports (figure, options->format)) {
    g_set_error (error, PSI_FIGURE_ERROR, PSI_FIGURE_ERROR_FORMAT,
                 _ ("this figure cannot be written as %s"), psi_format_name (options->format));
    return NULL;
  }
  if ((PSI_FORMAT_BIT (options->format) & PSI_FORMATS_PICTURE) != 0) {
    g_autoptr (PsiScene) scene = figure->klass->draw (figure, options, cancellable, error);

    if (scene == NULL || g_cancellable_set_error_if_cancelled (cancellable, error))
      return NULL;
    return psi_picture_render (scene, figure->klass->least_scale, options, error);
  }

  g_autoptr (GString) out = g_string_new (NULL);
  if (!figure->klass->write (figure, options, out, cancellable, error))
    return NULL;
  if (!is_latex (options->format))
    return g_string_free_to_bytes (g_steal_pointer (&out));

  char *tex = psi_tex_finish (out->str, options);
  return g_bytes_new_take (tex, strlen (tex));
}
