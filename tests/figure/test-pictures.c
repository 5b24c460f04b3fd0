/* Pictures, read back by their formats' own tools. */
#include "figure/formula-figure.h"
#include "figures.h"

static PsiFigure *
second_example (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_case_model ("binders"));

  return test_derived_figure (&derived);
}

static double
number_after (const char *text, const char *key)
{
  test_assert_holds (text, key);
  return g_ascii_strtod (strstr (text, key) + strlen (key), NULL);
}

static void
test_pdf (void)
{
  g_autoptr (PsiFigure) figure = second_example ();
  PsiExportOptions options = test_options (PSI_FORMAT_PDF);

  if (!test_require_tool ("pdffonts"))
    return;
  test_export ("figure.pdf", figure, &options);

  g_autofree char *info = test_tool ("pdfinfo figure.pdf");
  g_autofree char *text = test_tool ("pdftotext -layout figure.pdf -");
  g_autofree char *fonts = test_tool ("pdffonts figure.pdf");
  g_auto (GStrv) lines = g_strsplit (g_strchomp (fonts), "\n", -1);

  g_assert_cmpfloat (number_after (info, "Pages:"), ==, 1);
  g_assert_cmpfloat (number_after (info, "Page size:"), <=, PSI_COLUMN_WIDTH);
  test_assert_holds (text, "Scope");
  test_assert_holds (text, "red(x)");
  g_assert_cmpuint (g_strv_length (lines), >, 2);
  /* Embedded, as a subset, with a map to Unicode. */
  for (guint i = 2; lines[i] != NULL; i++)
    test_assert_holds (lines[i], "yes yes yes");
}

static void
test_names_in_pdf (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_awkward_model ());
  g_autoptr (PsiFigure) figure = psi_process_figure_new (
      derived.model->store, derived.step->active->source, &(PsiNotation){ .unfold = TRUE });
  PsiExportOptions options = test_options (PSI_FORMAT_PDF);
  static const char *const names[] = { "talk_1", "b__c", "канал", "größe", "naïve", "wrap_2", "κ" };

  if (!test_require_tool ("pdftotext"))
    return;
  test_export ("figure.pdf", figure, &options);

  g_autofree char *text = test_tool ("pdftotext -raw figure.pdf -");
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    test_assert_holds (text, names[i]);
}

static cairo_surface_t *
read_png (const char *name)
{
  g_autofree char *path = g_build_filename (g_get_user_state_dir (), name, NULL);
  cairo_surface_t *image = cairo_image_surface_create_from_png (path);

  g_assert_cmpint (cairo_surface_status (image), ==, CAIRO_STATUS_SUCCESS);
  return image;
}

/* Of an opaque image. */
typedef struct {
  int width, height;
  int widest_margin;
  double darkness;
  guint coloured;
} Survey;

static Survey
survey_png (const char *name)
{
  cairo_surface_t *image = read_png (name);
  const guint32 *pixels = (gpointer) cairo_image_surface_get_data (image);
  Survey survey = { cairo_image_surface_get_width (image), cairo_image_surface_get_height (image) };
  int margins[4] = { G_MAXINT, G_MAXINT, G_MAXINT, G_MAXINT };

  for (int i = 0; i < survey.width * survey.height; i++) {
    int x = i % survey.width, y = i / survey.width;
    int distances[4] = { x, y, survey.width - 1 - x, survey.height - 1 - y };
    guint32 rgb = pixels[i] & 0xffffff;

    survey.darkness += 1 - (rgb >> 8 & 255) / 255.0;
    survey.coloured += rgb % 0x010101 != 0;
    for (guint side = 0; side < 4 && rgb != 0xffffff; side++)
      margins[side] = MIN (margins[side], distances[side]);
  }
  for (guint side = 0; side < 4; side++) {
    g_assert_cmpint (margins[side], >, 0);
    survey.widest_margin = MAX (survey.widest_margin, margins[side]);
  }
  cairo_surface_destroy (image);
  return survey;
}

static void
test_png (void)
{
  g_autoptr (PsiFigure) figure = second_example ();
  PsiExportOptions options = test_options (PSI_FORMAT_PNG);

  options.dpi = 144;
  test_export ("colour.png", figure, &options);
  options.dpi = 288;
  options.theme = PSI_THEME_GREY;
  test_export ("grey.png", figure, &options);

  Survey colour = survey_png ("colour.png"), grey = survey_png ("grey.png");
  g_assert_cmpint (colour.width, <=, 2 * PSI_COLUMN_WIDTH);
  g_assert_cmpfloat_with_epsilon (grey.width, 2 * colour.width, 2);
  g_assert_cmpint (colour.widest_margin, <=, 2 * 3);
  g_assert_cmpuint (colour.coloured, >, 1000);
  g_assert_cmpuint (grey.coloured, ==, 0);

  options.transparent = TRUE;
  test_export ("clear.png", figure, &options);

  cairo_surface_t *clear = read_png ("clear.png");
  g_assert_cmphex (*(guint32 *) (gpointer) cairo_image_surface_get_data (clear), ==, 0);
  cairo_surface_destroy (clear);
}

static void
test_svg (void)
{
  g_autoptr (PsiFigure) figure = second_example ();
  PsiExportOptions options = test_options (PSI_FORMAT_SVG);

  if (!test_require_tool ("rsvg-convert"))
    return;
  test_export ("figure.svg", figure, &options);
  options.format = PSI_FORMAT_PNG;
  test_export ("ours.png", figure, &options);
  g_free (test_tool ("rsvg-convert -d 300 -p 300 -b white -o theirs.png figure.svg"));

  Survey ours = survey_png ("ours.png"), theirs = survey_png ("theirs.png");
  g_assert_cmpfloat_with_epsilon (theirs.width, ours.width, 2);
  g_assert_cmpfloat_with_epsilon (theirs.height, ours.height, 2);
  g_assert_cmpfloat_with_epsilon (theirs.darkness / ours.darkness, 1, 0.1);
}

static void
test_same_bytes (void)
{
  for (PsiFormat format = 0; format <= PSI_FORMAT_TIKZ; format++) {
    g_autoptr (PsiFigure) first = second_example ();
    g_autoptr (PsiFigure) second = second_example ();
    PsiExportOptions options = test_options (format);

    options.dpi = 72;

    g_autoptr (GBytes) one = test_render (first, &options);
    g_autoptr (GBytes) other = test_render (second, &options);
    g_assert_true (g_bytes_equal (one, other));
  }
}

static void
test_too_large (void)
{
  g_autoptr (PsiFormula) formula = psi_formula_new ();
  PsiExportOptions options = test_options (PSI_FORMAT_PDF);

  for (guint i = 0; i < 1000; i++)
    psi_formula_add_math (formula, "P | ");

  g_autoptr (PsiFigure) figure = psi_formula_figure_new (NULL, formula, "Wide", "wide");
  for (options.format = PSI_FORMAT_PNG, options.width = 0; options.format <= PSI_FORMAT_DOT;
       options.format++) {
    g_autoptr (GError) error = NULL;
    PsiFigureError reason =
        options.format == PSI_FORMAT_DOT ? PSI_FIGURE_ERROR_FORMAT : PSI_FIGURE_ERROR_TOO_LARGE;

    g_assert_null (psi_figure_render (figure, &options, NULL, &error));
    g_assert_error (error, PSI_FIGURE_ERROR, (int) reason);
  }
  if (!test_require_tool ("pdfinfo"))
    return;
  options.format = PSI_FORMAT_PDF;
  test_export ("wide.pdf", figure, &options);

  g_autofree char *info = test_tool ("pdfinfo wide.pdf");
  g_assert_cmpfloat_with_epsilon (number_after (info, "Page size:"), 14400, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func ("/pictures/pdf", test_pdf);
  g_test_add_func ("/pictures/names-in-pdf", test_names_in_pdf);
  g_test_add_func ("/pictures/png", test_png);
  g_test_add_func ("/pictures/svg", test_svg);
  g_test_add_func ("/pictures/same-bytes", test_same_bytes);
  g_test_add_func ("/pictures/too-large", test_too_large);
  return g_test_run ();
}
