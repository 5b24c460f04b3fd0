#include "figure/glyphs.h"

#include <math.h>
#include <pango/pangocairo.h>
#include <string.h>

#define SHAPING_SIZE 1000.0
#define MATH_FAMILY "Latin Modern Math"
#define CAPS_FAMILY "LM Roman Caps 10"
#define TEXT_FAMILIES "LM Roman 10,STIX,serif"

/* Pango's objects are not thread-safe, so one lock guards a font map of our own. */
static struct {
  GMutex lock;
  PangoLayout *layout;
  PangoFontDescription *fonts[PSI_N_FACES];
  GHashTable *words[PSI_N_FACES];
  gboolean has_math;
} shaper;

static cairo_font_options_t *
unhinted_options (void)
{
  cairo_font_options_t *options = cairo_font_options_create ();

  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  return options;
}

static void
start_shaper (void)
{
  static const char *const descriptions[PSI_N_FACES] = {
    [PSI_FACE_ROMAN] = TEXT_FAMILIES ",",
    [PSI_FACE_ITALIC] = TEXT_FAMILIES ", Italic",
    [PSI_FACE_LETTER] = TEXT_FAMILIES ", Italic",
    [PSI_FACE_SANS] = "LM Sans 10,STIX,sans-serif,",
    [PSI_FACE_BOLD] = TEXT_FAMILIES ", Bold",
    [PSI_FACE_CAPS] = CAPS_FAMILY "," TEXT_FAMILIES ",",
    [PSI_FACE_SYMBOL] = MATH_FAMILY ",STIX,serif,",
  };
  PangoFontMap *map = pango_cairo_font_map_new ();
  PangoContext *context = pango_font_map_create_context (map);
  cairo_font_options_t *options = unhinted_options ();

  pango_cairo_context_set_font_options (context, options);
  cairo_font_options_destroy (options);
  pango_context_set_round_glyph_positions (context, FALSE);
  /* The locale must not choose the fonts: the same figure has the same bytes everywhere. */
  pango_context_set_language (context, pango_language_from_string ("en"));
  shaper.layout = pango_layout_new (context);
  pango_layout_set_single_paragraph_mode (shaper.layout, TRUE);
  for (guint face = 0; face < PSI_N_FACES; face++) {
    shaper.fonts[face] = pango_font_description_from_string (descriptions[face]);
    pango_font_description_set_absolute_size (shaper.fonts[face], SHAPING_SIZE * PANGO_SCALE);
    shaper.words[face] = g_hash_table_new (g_str_hash, g_str_equal);
  }

  PangoFont *math = pango_context_load_font (context, shaper.fonts[PSI_FACE_SYMBOL]);
  shaper.has_math = math != NULL && pango_font_has_char (math, 0x1D465);
  g_clear_object (&math);
  g_object_unref (context);
  g_object_unref (map);
}

/* The twin of a letter among Unicode's mathematical italics, or 0. */
static gunichar
math_italic (gunichar letter)
{
  if (letter == 'h')
    return 0x210E;
  if (letter >= 'a' && letter <= 'z')
    return 0x1D44E + (letter - 'a');
  if (letter >= 'A' && letter <= 'Z')
    return 0x1D434 + (letter - 'A');
  if (letter >= 0x3B1 && letter <= 0x3C9)
    return 0x1D6FC + (letter - 0x3B1);
  return 0;
}

static double
to_ems (int units)
{
  return units / (SHAPING_SIZE * PANGO_SCALE);
}

static void
add_run (PsiWord *word, const PangoGlyphItem *item, char *text)
{
  cairo_scaled_font_t *font =
      item->item->analysis.font == NULL
          ? NULL
          : pango_cairo_font_get_scaled_font (PANGO_CAIRO_FONT (item->item->analysis.font));
  PsiGlyphRun *run = &word->runs[word->n_runs];

  if (font == NULL) {
    word->missing = TRUE;
    g_free (text);
    return;
  }
  word->n_runs++;
  run->font = cairo_font_face_reference (cairo_scaled_font_get_font_face (font));
  cairo_scaled_font_get_font_matrix (font, &run->matrix);
  cairo_matrix_scale (&run->matrix, 1 / SHAPING_SIZE, 1 / SHAPING_SIZE);
  run->glyphs = g_new (cairo_glyph_t, item->glyphs->num_glyphs);
  run->text = text;
  for (int i = 0; i < item->glyphs->num_glyphs; i++) {
    const PangoGlyphInfo *info = &item->glyphs->glyphs[i];

    if ((info->glyph & PANGO_GLYPH_UNKNOWN_FLAG) != 0)
      word->missing = TRUE;
    else if (info->glyph != PANGO_GLYPH_EMPTY)
      run->glyphs[run->n_glyphs++] =
          (cairo_glyph_t){ info->glyph, word->width + to_ems (info->geometry.x_offset),
                           to_ems (info->geometry.y_offset) };
    word->width += to_ems (info->geometry.width);
  }
}

/* Latin Modern's underscore is twice as long as TeX's. */
static void
shorten_underscores (const char *text)
{
  PangoAttrList *list = pango_attr_list_new ();

  for (const char *at = text; (at = strchr (at, '_')) != NULL; at++) {
    PangoAttribute *attributes[] = { pango_attr_family_new ("STIX,serif"),
                                     pango_attr_style_new (PANGO_STYLE_NORMAL),
                                     pango_attr_scale_new (0.8) };

    for (guint i = 0; i < G_N_ELEMENTS (attributes); i++) {
      attributes[i]->start_index = at - text;
      attributes[i]->end_index = at - text + 1;
      pango_attr_list_insert (list, attributes[i]);
    }
  }
  pango_layout_set_attributes (shaper.layout, list);
  pango_attr_list_unref (list);
}

/* meaning is what shown stands for, if that is something else. */
static PsiWord *
shape (PsiFace face, const char *shown, const char *meaning)
{
  PangoRectangle ink;

  pango_layout_set_font_description (shaper.layout, shaper.fonts[face]);
  pango_layout_set_text (shaper.layout, shown, -1);
  shorten_underscores (shown);

  PangoLayoutLine *line = pango_layout_get_line_readonly (shaper.layout, 0);
  PsiWord *word = g_malloc0 (sizeof *word + g_slist_length (line->runs) * sizeof (PsiGlyphRun));

  for (GSList *link = line->runs; link != NULL; link = link->next) {
    const PangoGlyphItem *item = link->data;

    add_run (word, item,
             meaning != NULL ? g_strdup (meaning)
                             : g_strndup (shown + item->item->offset, item->item->length));
  }
  pango_layout_line_get_extents (line, &ink, NULL);
  word->height = fmax (0, to_ems (-ink.y));
  word->depth = fmax (0, to_ems (ink.y + ink.height));
  /* With no font at all, LaTeX can still be fitted by a guess. */
  if (word->n_runs == 0) {
    *word = (PsiWord){ 0.5 * g_utf8_strlen (shown, -1), 0.7, 0.2, word->missing };
    return word;
  }
  /* TeX's italic correction: what follows must clear a letter that leans out. */
  if (face == PSI_FACE_ITALIC || meaning != NULL)
    word->width = fmax (word->width, to_ems (ink.x + ink.width) + 0.02);
  /* A prime hugs its letter. */
  if (g_str_equal (shown, "′") && !word->missing) {
    word->runs[0].glyphs[0].x -= to_ems (ink.x) - 0.02;
    word->width = to_ems (ink.width) + 0.03;
  }
  return word;
}

static void
free_word (PsiWord *word)
{
  for (guint i = 0; i < word->n_runs; i++) {
    cairo_font_face_destroy (word->runs[i].font);
    g_free (word->runs[i].glyphs);
    g_free (word->runs[i].text);
  }
  g_free (word);
}

/* Spells out what no font has, so that different names still look different. */
static PsiWord *
shape_code_points (PsiFace face, const char *text)
{
  g_autoptr (GString) spelt = g_string_new (NULL);

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at)) {
    g_autofree char *letter = g_strndup (at, g_utf8_next_char (at) - at);
    PsiWord *probe = shape (face, letter, NULL);

    if (probe->missing)
      g_string_append_printf (spelt, "[U+%04X]", g_utf8_get_char (at));
    else
      g_string_append (spelt, letter);
    free_word (probe);
  }

  PsiWord *word = shape (face, spelt->str, NULL);
  word->missing = TRUE;
  return word;
}

static PsiWord *
make_word (PsiFace face, const char *text)
{
  if (face == PSI_FACE_LETTER) {
    gunichar letter = g_utf8_get_char (text);
    gboolean upright = (letter >= 0x391 && letter <= 0x3A9) || letter >= 0x1D400;
    char twin[8] = { 0 };

    if (shaper.has_math && math_italic (letter) != 0) {
      g_unichar_to_utf8 (math_italic (letter), twin);
      return shape (PSI_FACE_SYMBOL, twin, text);
    }
    face = upright ? PSI_FACE_SYMBOL : PSI_FACE_ITALIC;
  }

  PsiWord *word = shape (face, text, NULL);
  if (!word->missing || g_str_is_ascii (text))
    return word;
  free_word (word);
  return shape_code_points (face, text);
}

const PsiWord *
psi_word (PsiFace face, const char *text)
{
  g_mutex_lock (&shaper.lock);
  if (shaper.layout == NULL)
    start_shaper ();

  PsiWord *word = g_hash_table_lookup (shaper.words[face], text);
  if (word == NULL) {
    word = make_word (face, text);
    g_hash_table_insert (shaper.words[face], g_strdup (text), word);
  }
  g_mutex_unlock (&shaper.lock);
  return word;
}

cairo_glyph_t *
psi_glyph_run_place (const PsiGlyphRun *run, cairo_t *cr, double x, double y, double size)
{
  cairo_glyph_t *glyphs = g_new (cairo_glyph_t, run->n_glyphs);
  cairo_matrix_t matrix = run->matrix;

  cairo_matrix_scale (&matrix, size, size);
  cairo_set_font_face (cr, run->font);
  cairo_set_font_matrix (cr, &matrix);
  for (guint i = 0; i < run->n_glyphs; i++)
    glyphs[i] = (cairo_glyph_t){ run->glyphs[i].index, x + run->glyphs[i].x * size,
                                 y + run->glyphs[i].y * size };
  return glyphs;
}

void
psi_cairo_prepare_text (cairo_t *cr)
{
  cairo_font_options_t *options = unhinted_options ();

  cairo_set_font_options (cr, options);
  cairo_font_options_destroy (options);
}
