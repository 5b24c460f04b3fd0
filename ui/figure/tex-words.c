#include "figure/tex-words.h"

#include "figure/signs.h"
#include "figure/tex.h"

#include <string.h>

#define WORD_MACRO "\\psiword{"
#define OUTLINE_SIZE 100.0

static const char face_letters[PSI_N_FACES + 1] = "riisbcr";

/* From U+0391 and U+03B1 on. */
static const char *const greek[2][25] = {
  { "\\mathrm{A}", "\\mathrm{B}", "\\Gamma",     "\\Delta",     "\\mathrm{E}",
    "\\mathrm{Z}", "\\mathrm{H}", "\\Theta",     "\\mathrm{I}", "\\mathrm{K}",
    "\\Lambda",    "\\mathrm{M}", "\\mathrm{N}", "\\Xi",        "\\mathrm{O}",
    "\\Pi",        "\\mathrm{P}", NULL,          "\\Sigma",     "\\mathrm{T}",
    "\\Upsilon",   "\\Phi",       "\\mathrm{X}", "\\Psi",       "\\Omega" },
  { "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
    "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
    "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
    "\\varphi", "\\chi",  "\\psi",   "\\omega" },
};

typedef struct {
  gunichar letter;
  const char *tex;
} Spelling;

static const Spelling specials[] = {
  { '_', "\\_" },
  { '&', "\\&" },
  { '%', "\\%" },
  { '#', "\\#" },
  { '{', "$\\{$" },
  { '}', "$\\}$" },
  { '$', "$\\$$" },
  { '\\', "$\\backslash$" },
  { '<', "$<$" },
  { '>', "$>$" },
  { '|', "$|$" },
  { '~', "\\~{}" },
  { '^', "\\^{}" },
  { '"', "''" },
  { '`', "{`}" },
  { '[', "{[}" },
  { ']', "{]}" },
  { 0xDF, "\\ss{}" },
  { 0xE6, "\\ae{}" },
  { 0xC6, "\\AE{}" },
  { 0xF8, "\\o{}" },
  { 0xD8, "\\O{}" },
  { 0x153, "\\oe{}" },
  { 0x152, "\\OE{}" },
  { 0x142, "\\l{}" },
  { 0x141, "\\L{}" },
  { 0x131, "\\i{}" },
  { 0xA0, "~" },
  { 0x2013, "--" },
  { 0x2014, "---" },
  { 0x2018, "`" },
  { 0x2019, "'" },
  { 0x201C, "``" },
  { 0x201D, "''" },
  { 0 },
};

static const Spelling accents[] = {
  { 0x300, "\\`" }, { 0x301, "\\'" },
  { 0x302, "\\^" }, { 0x303, "\\~" },
  { 0x304, "\\=" }, { 0x306, "\\u" },
  { 0x307, "\\." }, { 0x308, "\\\"" },
  { 0x30A, "\\r" }, { 0x30B, "\\H" },
  { 0x30C, "\\v" }, { 0x323, "\\d" },
  { 0x327, "\\c" }, { 0 },
};

static const char *
look_up (const Spelling *table, gunichar letter)
{
  while (table->letter != 0 && table->letter != letter)
    table++;
  return table->tex;
}

static const char *
greek_letter (gunichar letter)
{
  if (letter >= 0x391 && letter <= 0x3A9)
    return greek[0][letter - 0x391];
  return letter >= 0x3B1 && letter <= 0x3C9 ? greek[1][letter - 0x3B1] : NULL;
}

void
psi_tex_append (GString *out, const char *tex)
{
  gsize start = out->len;

  while (start > 0 && g_ascii_isalpha (out->str[start - 1]))
    start--;
  if (start > 0 && start < out->len && out->str[start - 1] == '\\' && g_ascii_isalnum (*tex))
    g_string_append_c (out, ' ');
  g_string_append (out, tex);
}

/* One character, for text mode. FALSE if TeX has no way to set it. */
static gboolean
append_character (GString *out, const char *at)
{
  gunichar letter = g_utf8_get_char (at);
  const PsiSign *sign = psi_sign_find (at);
  gunichar base, accent;

  if (look_up (specials, letter) != NULL) {
    g_string_append (out, look_up (specials, letter));
  } else if (letter >= ' ' && letter < 0x7F) {
    g_string_append_c (out, *at);
    g_string_append (out, at[0] == '-' && at[1] == '-' ? "{}" : "");
  } else if (greek_letter (letter) != NULL || sign != NULL) {
    g_string_append_printf (out, "${%s}$", sign != NULL ? sign->tex : greek_letter (letter));
  } else if (g_unichar_decompose (letter, &base, &accent) && base < 0x7F &&
             look_up (accents, accent) != NULL) {
    gboolean dotless = base == 'i' && accent < 0x323;

    g_string_append_printf (out, "%s{%s%c}", look_up (accents, accent), dotless ? "\\" : "",
                            (char) base);
  } else {
    return FALSE;
  }
  return TRUE;
}

/* A whole word is drawn or set, since letters may join or run from right to left. */
static gboolean
append_word (GString *out, const char *text)
{
  gsize start = out->len;

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at)) {
    if (!append_character (out, at)) {
      g_string_truncate (out, start);
      return FALSE;
    }
  }
  return TRUE;
}

static void
append_drawn (GString *out, PsiFace face, const char *text)
{
  g_string_append_printf (out, WORD_MACRO "%c", face_letters[face]);
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    g_string_append_printf (out, " %04X", g_utf8_get_char (at));
  g_string_append_c (out, '}');
}

void
psi_tex_append_prose (GString *out, const char *text)
{
  if (!append_word (out, text))
    append_drawn (out, PSI_FACE_ROMAN, text);
}

void
psi_tex_append_name (GString *out, PsiFace face, const char *text)
{
  static const char *const alphabets[PSI_N_FACES][2] = {
    { "\\mathrm", "\\textrm" }, { "\\mathit", "\\textit" }, { "\\mathit", "\\textit" },
    { "\\mathsf", "\\textsf" }, { "\\mathbf", "\\textbf" }, { "\\textsc", "\\textsc" },
    { "\\mathrm", "\\textrm" },
  };
  gunichar first = g_utf8_get_char (text);
  gsize start = out->len;

  if ((face == PSI_FACE_LETTER && first < 0x80) ||
      (face == PSI_FACE_ROMAN && text[strspn (text, "0123456789")] == '\0')) {
    psi_tex_append (out, text);
    return;
  }
  if (face == PSI_FACE_LETTER && greek_letter (first) != NULL) {
    psi_tex_append (out, greek_letter (first));
    return;
  }
  g_string_append_printf (out, "%s{", alphabets[face][!g_str_is_ascii (text)]);
  if (append_word (out, text)) {
    g_string_append_c (out, '}');
  } else {
    g_string_truncate (out, start);
    append_drawn (out, face, text);
  }
}

static void
append_numbers (GString *out, const char *before, double x, const char *between, double y)
{
  g_string_append (out, before);
  psi_append_number (out, x);
  g_string_append (out, between);
  psi_append_number (out, y);
}

/* As a PDF path, in hundredths of an em. */
static void
append_outline (GString *out, const PsiWord *word)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, 1, 1);
  cairo_t *cr = cairo_create (surface);

  psi_cairo_prepare_text (cr);
  for (guint i = 0; i < word->n_runs; i++) {
    g_autofree cairo_glyph_t *glyphs = psi_glyph_run_place (&word->runs[i], cr, 0, 0, OUTLINE_SIZE);

    cairo_glyph_path (cr, glyphs, word->runs[i].n_glyphs);
  }

  cairo_path_t *path = cairo_copy_path (cr);
  for (int i = 0, steps = 0; i < path->num_data; i += path->data[i].header.length) {
    const cairo_path_data_t *step = &path->data[i];

    g_string_append (out, steps++ % 3 == 0 ? "\n " : "");
    for (int k = 1; k < step->header.length; k++)
      append_numbers (out, " ", step[k].point.x, " ", -step[k].point.y);
    g_string_append_printf (out, " %c", "mlch"[step->header.type]);
  }
  cairo_path_destroy (path);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static void
define_word (GString *out, const char *key)
{
  g_auto (GStrv) codes = g_strsplit (key, " ", -1);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 1; codes[i] != NULL; i++)
    g_string_append_unichar (text, (gunichar) g_ascii_strtoull (codes[i], NULL, 16));

  const PsiWord *word = psi_word (strchr (face_letters, key[0]) - face_letters, text->str);
  g_string_append_printf (out, "\\expandafter\\def\\csname psiword %s\\endcsname{%%\n", key);
  append_numbers (out, "  \\rule[", -word->depth, "em]{0pt}{", word->height + word->depth);
  append_numbers (out, "em}\\resizebox{", word->width, "em}{!}{\\hbox to ",
                  word->width * OUTLINE_SIZE);
  g_string_append (out, "bp{\\pdfliteral{");
  append_outline (out, word);
  g_string_append (out, " f}\\hss}}}%\n");
}

void
psi_tex_define_words (GString *out, const char *body)
{
  g_autoptr (GHashTable) defined = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  while ((body = strstr (body, WORD_MACRO)) != NULL) {
    body += strlen (WORD_MACRO);

    char *key = g_strndup (body, strcspn (body, "}"));
    if (!g_hash_table_contains (defined, key))
      define_word (out, key);
    g_hash_table_add (defined, key);
  }
}
