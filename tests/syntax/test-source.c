#include "base/limits.h"
#include "syntax/source.h"

#include <string.h>

#define TEXT "# é\ndef A = ’a<é>\n"

static PsiSource *
decode (const char *data, gsize size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  PsiSource *source = psi_source_decode ("f", bytes, diagnostics);

  g_assert_cmpuint (diagnostics->len, ==, source == NULL);
  return source;
}

static void
assert_saved (const PsiSource *source, const char *text, const char *data, gsize size)
{
  g_autoptr (GBytes) saved = psi_source_encode (source, text);

  g_assert_cmpmem (g_bytes_get_data (saved, NULL), g_bytes_get_size (saved), data, size);
}

static void
test_round_trips (void)
{
  static const char *const encodings[] = { "WINDOWS-1252", "UTF-8", "UTF-16LE", "UTF-16BE",
                                           "UTF-32LE" };
  static const char *const line_ends[] = { "\n", "\r\n", "\r" };

  for (guint i = 0; i < G_N_ELEMENTS (encodings) * G_N_ELEMENTS (line_ends) * 2; i++) {
    const char *encoding = encodings[i / 6];
    gboolean bom = g_str_has_prefix (encoding, "UTF-32") || (i % 2 == 1 && *encoding == 'U');
    g_autoptr (GString) text = g_string_new (bom ? "\ufeff" TEXT : TEXT);
    gsize size = 0;

    g_string_replace (text, "\n", line_ends[i % 3], 0);

    g_autofree char *data = g_convert (text->str, -1, encoding, "UTF-8", NULL, &size, NULL);
    g_autoptr (PsiSource) source = decode (data, size);

    g_assert_cmpstr (source->text, ==, TEXT);
    g_assert_cmpstr (source->encoding, ==, encoding);
    assert_saved (source, source->text, data, size);
  }
}

static void
test_older_encodings (void)
{
  g_autoptr (PsiSource) latin = decode ("\xe9\x81\r\n", 4);
  g_autoptr (PsiSource) mixed = decode ("ν τ \xe9", 7);

  g_assert_cmpstr (latin->text, ==, "é\xc2\x81\n");
  g_assert_cmpstr (mixed->text, ==, "ν τ é");
  /* What the encoding cannot hold, or would read back as something else, is saved as UTF-8. */
  assert_saved (latin, "τ\n", "τ\r\n", 4);
  assert_saved (latin, "Ã©", "Ã©", 4);
}

static void
test_refusals (void)
{
  g_autofree char *huge = g_strnfill (PSI_MAX_FILE_BYTES + 1, ' ');
  g_autoptr (PsiSource) largest = decode (huge, PSI_MAX_FILE_BYTES);
  g_autoptr (PsiSource) empty = decode ("", 0);

  g_assert_nonnull (largest);
  g_assert_cmpstr (empty->text, ==, "");
  g_assert_null (decode (huge, PSI_MAX_FILE_BYTES + 1));
  g_assert_null (decode ("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16));
  g_assert_null (decode ("\xff\xfe"
                         "a\0b",
                         5));
  g_assert_null (decode ("def A = a\0 | b", 14));
}

static void
test_locate (void)
{
  g_autoptr (PsiSource) source = psi_source_new ("f", "a\r\n\rτ名x");
  guint line, column;

  psi_source_locate (source, (guint32) (strchr (source->text, 'x') - source->text), &line, &column);
  g_assert_cmpuint (line, ==, 3);
  g_assert_cmpuint (column, ==, 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/source/round-trips", test_round_trips);
  g_test_add_func ("/source/older-encodings", test_older_encodings);
  g_test_add_func ("/source/refusals", test_refusals);
  g_test_add_func ("/source/locate", test_locate);
  return g_test_run ();
}
