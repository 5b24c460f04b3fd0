#include "syntax/source.h"

#include "base/i18n.h"
#include "base/limits.h"

#include <string.h>

#define BOM "\xef\xbb\xbf"

/* Turns every line end into "\n", in place, and returns the kind there was most of. */
static const char *
unify_line_ends (char *text)
{
  gsize lf = 0, crlf = 0, cr = 0;
  char *out = text;

  for (const char *in = text; *in != '\0'; in++) {
    if (in[0] == '\r' && in[1] == '\n') {
      crlf++;
      in++;
    } else {
      cr += *in == '\r';
      lf += *in == '\n';
    }
    *out++ = (char) (*in == '\r' ? '\n' : *in);
  }
  *out = '\0';
  return lf >= MAX (crlf, cr) ? "\n" : crlf >= cr ? "\r\n" : "\r";
}

PsiSource *
psi_source_new (const char *name, const char *utf8)
{
  PsiSource *source = g_atomic_rc_box_new0 (PsiSource);

  source->name = g_utf8_make_valid (name, -1);
  source->had_bom = g_str_has_prefix (utf8, BOM);
  source->text = g_utf8_make_valid (utf8 + (source->had_bom ? strlen (BOM) : 0), -1);
  source->line_end = unify_line_ends (source->text);
  source->length = strlen (source->text);
  source->encoding = g_strdup ("UTF-8");
  return source;
}

PsiSource *
psi_source_ref (PsiSource *source)
{
  return g_atomic_rc_box_acquire (source);
}

static void
source_clear (gpointer data)
{
  PsiSource *source = data;

  g_free (source->name);
  g_free (source->text);
  g_free (source->encoding);
}

void
psi_source_unref (PsiSource *source)
{
  g_atomic_rc_box_release_full (source, source_clear);
}

void
psi_source_locate (const PsiSource *source, guint32 offset, guint *line, guint *column)
{
  const char *place = source->text + MIN (offset, source->length);
  const char *start = source->text;
  const char *end;

  for (*line = 1; (end = memchr (start, '\n', place - start)) != NULL; ++*line)
    start = end + 1;
  *column = 1 + (guint) g_utf8_strlen (start, place - start);
}

/* UTF-16 or UTF-32, told by a byte order mark or by where the zeros of ASCII fall; else NULL. */
static const char *
wide_encoding (const char *data, gsize size)
{
  static const struct {
    const char *name;
    const char *mark;
    gsize length;
  } marks[] = {
    { "UTF-32LE", "\xff\xfe\0\0", 4 },
    { "UTF-32BE", "\0\0\xfe\xff", 4 },
    { "UTF-16LE", "\xff\xfe", 2 },
    { "UTF-16BE", "\xfe\xff", 2 },
  };
  gsize zeros[2] = { 0, 0 };

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= marks[i].length && memcmp (data, marks[i].mark, marks[i].length) == 0)
      return marks[i].name;
  for (gsize i = 0; i < size; i++)
    zeros[i % 2] += data[i] == '\0';
  if (zeros[1] > size / 8 && zeros[1] > 8 * zeros[0])
    return "UTF-16LE";
  return zeros[0] > size / 8 && zeros[0] > 8 * zeros[1] ? "UTF-16BE" : NULL;
}

/* Whether text is UTF-8 that has had a few bytes of an older encoding pasted in. */
static gboolean
is_mostly_utf8 (const char *text, gsize size)
{
  gssize balance = 0;

  for (const char *at = text; at < text + size;) {
    gboolean valid = (gint32) g_utf8_get_char_validated (at, text + size - at) >= 0;

    balance += !valid ? -1 : (guchar) *at >= 0x80;
    at = valid ? g_utf8_next_char (at) : at + 1;
  }
  return balance >= 0;
}

static char *
from_single_bytes (const char *data, gsize size, const char **encoding)
{
  *encoding = "WINDOWS-1252";

  char *text = g_convert (data, (gssize) size, "UTF-8", *encoding, NULL, NULL, NULL);
  if (text != NULL)
    return text;
  *encoding = "ISO-8859-1";
  return g_convert (data, (gssize) size, "UTF-8", *encoding, NULL, NULL, NULL);
}

static char *
from_mixed_bytes (const char *data, gsize size)
{
  GString *text = g_string_sized_new (size);
  char *strays[256] = { NULL };
  const char *stray;

  while (!g_utf8_validate_len (data, size, &stray)) {
    char **character = &strays[(guchar) *stray];
    const char *encoding;

    if (*character == NULL)
      *character = from_single_bytes (stray, 1, &encoding);
    g_string_append_len (text, data, stray - data);
    g_string_append (text, *character != NULL ? *character : "\xef\xbf\xbd");
    size -= stray + 1 - data;
    data = stray + 1;
  }
  for (guint i = 0; i < G_N_ELEMENTS (strays); i++)
    g_free (strays[i]);
  return g_string_free (g_string_append_len (text, data, (gssize) size), FALSE);
}

/* NULL if the bytes are no text. */
static char *
to_utf8 (const char *data, gsize size, const char **encoding)
{
  gsize written = 0;

  *encoding = wide_encoding (data, size);
  if (*encoding != NULL) {
    gsize read = 0;
    g_autofree char *text =
        g_convert (data, (gssize) size, "UTF-8", *encoding, &read, &written, NULL);

    return text != NULL && read == size && strlen (text) == written ? g_steal_pointer (&text)
                                                                    : NULL;
  }
  if (memchr (data, '\0', size) != NULL)
    return NULL;
  *encoding = "UTF-8";
  if (g_utf8_validate_len (data, size, NULL) || is_mostly_utf8 (data, size))
    return from_mixed_bytes (data, size);
  return from_single_bytes (data, size, encoding);
}

PsiSource *
psi_source_decode (const char *name, GBytes *bytes, PsiDiagnostics *diagnostics)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (bytes, &size);
  const char *encoding = NULL;
  g_autofree char *text =
      size <= PSI_MAX_FILE_BYTES ? to_utf8 (size > 0 ? data : "", size, &encoding) : NULL;
  g_autoptr (PsiSource) source = psi_source_new (name, text != NULL ? text : "");

  if (size > PSI_MAX_FILE_BYTES) {
    psi_diagnostics_add (diagnostics, PSI_SEVERITY_ERROR, source, PSI_NO_SPAN,
                         _ ("the file is larger than the limit of %u MiB"),
                         PSI_MAX_FILE_BYTES >> 20);
    return NULL;
  }
  if (text == NULL) {
    psi_diagnostics_add (diagnostics, PSI_SEVERITY_ERROR, source, PSI_NO_SPAN,
                         _ ("this is not a text file, or it is damaged"))
        ->hint = g_strdup (_ ("save the model as plain text, in UTF-8"));
    return NULL;
  }
  g_free (source->encoding);
  source->encoding = g_strdup (encoding);
  return g_steal_pointer (&source);
}

GBytes *
psi_source_encode (const PsiSource *like, const char *utf8)
{
  g_autoptr (GString) text = g_string_new (like->had_bom ? BOM : "");
  gsize size = 0;

  for (const char *at = utf8; *at != '\0'; at++) {
    if (*at == '\n' || (*at == '\r' && at[1] != '\n'))
      g_string_append (text, like->line_end);
    else if (*at != '\r')
      g_string_append_c (text, *at);
  }

  g_autofree char *bytes =
      g_convert (text->str, (gssize) text->len, like->encoding, "UTF-8", NULL, &size, NULL);
  const char *encoding = NULL;
  g_autofree char *read_back = bytes != NULL ? to_utf8 (bytes, size, &encoding) : NULL;

  /* Some texts in an older encoding happen to be UTF-8 for another text. */
  if (g_strcmp0 (read_back, text->str) != 0)
    return g_bytes_new (text->str, text->len);
  return g_bytes_new_take (g_steal_pointer (&bytes), size);
}
