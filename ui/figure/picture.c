#include "figure/picture.h"

#include "base/i18n.h"
#include "figure/glyphs.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>
#include <string.h>

#define PDF_MAX_SIDE 14400.0 /* points: PDF readers refuse a larger page */
#define PNG_MAX_SIDE 32767.0
#define PNG_MAX_PIXELS 2e8
#define PNG_HEADER_END 33 /* the signature and IHDR */

PsiPictureSize
psi_picture_size (const PsiScene *scene, double least_scale, const PsiExportOptions *options)
{
  PsiRect bounds = psi_scene_bounds (scene);
  double margins = 2 * PSI_PICTURE_MARGIN;
  double scale = 1;

  if (options->width > margins && bounds.width + margins > options->width)
    scale = CLAMP ((options->width - margins) / bounds.width, least_scale, 1);
  if (options->format == PSI_FORMAT_PDF)
    scale = fmin (scale, (PDF_MAX_SIDE - margins) / fmax (fmax (bounds.width, bounds.height), 1));
  return (PsiPictureSize){ bounds.width * scale + margins, bounds.height * scale + margins, scale };
}

static cairo_status_t
collect (void *data, const unsigned char *bytes, unsigned int length)
{
  g_string_append_len (data, (const char *) bytes, length);
  return CAIRO_STATUS_SUCCESS;
}

gboolean
psi_picture_check_size (PsiPictureSize size, const PsiExportOptions *options, GError **error)
{
  double most = 72 * fmin (PNG_MAX_SIDE / fmax (size.width, size.height),
                           sqrt (PNG_MAX_PIXELS / (size.width * size.height)));

  if (options->format == PSI_FORMAT_PNG && options->dpi > most) {
    g_set_error (
        error, PSI_FIGURE_ERROR, PSI_FIGURE_ERROR_TOO_LARGE,
        _ ("the image would be %.0f by %.0f pixels, which is too large for PNG; use at most "
           "%.0f dpi, or PDF or SVG"),
        size.width * options->dpi / 72, size.height * options->dpi / 72, floor (most));
    return FALSE;
  }
  return TRUE;
}

static cairo_surface_t *
create_surface (PsiPictureSize size, const PsiExportOptions *options, GString *out)
{
  cairo_surface_t *surface;

  if (options->format == PSI_FORMAT_PNG)
    return cairo_image_surface_create (options->transparent ? CAIRO_FORMAT_ARGB32
                                                            : CAIRO_FORMAT_RGB24,
                                       (int) ceil (size.width * options->dpi / 72 - 1e-6),
                                       (int) ceil (size.height * options->dpi / 72 - 1e-6));
  if (options->format == PSI_FORMAT_SVG) {
    surface = cairo_svg_surface_create_for_stream (collect, out, size.width, size.height);
    cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PT);
    return surface;
  }
  surface = cairo_pdf_surface_create_for_stream (collect, out, size.width, size.height);
  /* pdflatex warns of anything newer, and today's date would make every export differ. */
  cairo_pdf_surface_restrict_to_version (surface, CAIRO_PDF_VERSION_1_5);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATE_DATE, "1970-01-01T00:00:00Z");
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Psiscope");
  return surface;
}

static cairo_status_t
paint (cairo_surface_t *surface, const PsiScene *scene, PsiPictureSize size,
       const PsiExportOptions *options)
{
  cairo_t *cr = cairo_create (surface);
  PsiRect bounds = psi_scene_bounds (scene);

  if (options->format == PSI_FORMAT_PDF ? options->theme == PSI_THEME_DARK
                                        : !options->transparent) {
    psi_cairo_set_ink (cr, PSI_INK_PAPER, options->theme);
    cairo_paint (cr);
  }
  if (options->format == PSI_FORMAT_PNG)
    cairo_scale (cr, options->dpi / 72, options->dpi / 72);
  cairo_translate (cr, PSI_PICTURE_MARGIN, PSI_PICTURE_MARGIN);
  cairo_scale (cr, size.scale, size.scale);
  cairo_translate (cr, -bounds.x, -bounds.y);
  psi_scene_draw (scene, cr, &(PsiLook){ options->theme });

  cairo_status_t status = cairo_status (cr);
  cairo_destroy (cr);
  return status;
}

static void
put_number (guchar *at, guint32 number)
{
  number = GUINT32_TO_BE (number);
  memcpy (at, &number, sizeof number);
}

/* Cairo does not write the resolution, without which a page would not know the picture's size. */
static void
insert_resolution (GString *png, double dpi)
{
  guchar chunk[21] = { 0, 0, 0, 9, 'p', 'H', 'Y', 's', [16] = 1 };
  guint32 crc = G_MAXUINT32;

  put_number (chunk + 8, (guint32) round (dpi / 0.0254));
  put_number (chunk + 12, (guint32) round (dpi / 0.0254));
  for (guint i = 4; i < 17; i++) {
    crc ^= chunk[i];
    for (guint bit = 0; bit < 8; bit++)
      crc = crc >> 1 ^ ((crc & 1) != 0 ? 0xedb88320 : 0);
  }
  put_number (chunk + 17, ~crc);
  g_string_insert_len (png, PNG_HEADER_END, (const char *) chunk, sizeof chunk);
}

static gboolean
renumber_one (const GMatchInfo *match, GString *out, gpointer numbers)
{
  char *old = g_match_info_fetch (match, 2);
  g_autofree char *stem = g_match_info_fetch (match, 1);
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (numbers, old));

  if (number == 0)
    number = g_hash_table_size (numbers) + 1;
  g_hash_table_insert (numbers, old, GUINT_TO_POINTER (number));
  g_string_append_printf (out, "%s%u", stem, number);
  return FALSE;
}

/* Cairo numbers an SVG's groups by how many surfaces the program has made so far. */
static void
renumber_surfaces (GString *svg)
{
  g_autoptr (GRegex) regex = g_regex_new ("([\"#](?:surface|source-))(\\d+)", G_REGEX_RAW, 0, NULL);
  g_autoptr (GHashTable) numbers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *renumbered =
      g_regex_replace_eval (regex, svg->str, svg->len, 0, 0, renumber_one, numbers, NULL);

  if (renumbered != NULL)
    g_string_assign (svg, renumbered);
}

GBytes *
psi_picture_render (const PsiScene *scene, double least_scale, const PsiExportOptions *options,
                    GError **error)
{
  if (psi_word (PSI_FACE_ROMAN, "0")->missing) {
    g_set_error_literal (error, PSI_FIGURE_ERROR, PSI_FIGURE_ERROR_FAILED,
                         _ ("no font is installed to draw with; Latin Modern and STIX look best"));
    return NULL;
  }

  PsiPictureSize size = psi_picture_size (scene, least_scale, options);
  if (!psi_picture_check_size (size, options, error))
    return NULL;

  g_autoptr (GString) out = g_string_new (NULL);
  cairo_surface_t *surface = create_surface (size, options, out);
  cairo_status_t status = paint (surface, scene, size, options);
  if (status == CAIRO_STATUS_SUCCESS && options->format == PSI_FORMAT_PNG)
    status = cairo_surface_write_to_png_stream (surface, collect, out);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  if (status != CAIRO_STATUS_SUCCESS) {
    g_set_error (error, PSI_FIGURE_ERROR, PSI_FIGURE_ERROR_FAILED,
                 _ ("the figure could not be drawn: %s"), cairo_status_to_string (status));
    return NULL;
  }
  if (options->format == PSI_FORMAT_PNG)
    insert_resolution (out, options->dpi);
  if (options->format == PSI_FORMAT_SVG)
    renumber_surfaces (out);
  return g_string_free_to_bytes (g_steal_pointer (&out));
}
