#include "base/i18n.h"
#include "syntax/source.h"

/* How many characters of a long line are shown on each side of the caret. */
#define CONTEXT 70

static void
diagnostic_free (gpointer data)
{
  PsiDiagnostic *diagnostic = data;

  psi_source_unref (diagnostic->source);
  g_free (diagnostic->message);
  g_free (diagnostic->hint);
  g_free (diagnostic);
}

PsiDiagnostics *
psi_diagnostics_new (void)
{
  return g_ptr_array_new_with_free_func (diagnostic_free);
}

PsiDiagnostic *
psi_diagnostics_add (PsiDiagnostics *diagnostics, PsiSeverity severity, PsiSource *source,
                     PsiSpan span, const char *format, ...)
{
  PsiDiagnostic *diagnostic = g_new0 (PsiDiagnostic, 1);
  va_list arguments;

  diagnostic->severity = severity;
  diagnostic->source = psi_source_ref (source);
  diagnostic->span = span;
  psi_source_locate (source, span.start, &diagnostic->line, &diagnostic->column);
  va_start (arguments, format);
  diagnostic->message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_ptr_array_add (diagnostics, diagnostic);
  return diagnostic;
}

gboolean
psi_diagnostics_have_errors (const PsiDiagnostics *diagnostics)
{
  for (guint i = 0; i < diagnostics->len; i++)
    if (((const PsiDiagnostic *) diagnostics->pdata[i])->severity == PSI_SEVERITY_ERROR)
      return TRUE;
  return FALSE;
}

void
psi_diagnostics_drop_notes (PsiDiagnostics *diagnostics)
{
  for (guint i = diagnostics->len; i-- > 0;)
    if (((const PsiDiagnostic *) diagnostics->pdata[i])->severity == PSI_SEVERITY_NOTE)
      g_ptr_array_remove_index (diagnostics, i);
}

/* Keeps a file's control characters from reaching a terminal. */
static gunichar
visible (gunichar c)
{
  if (c == '\t' || g_unichar_type (c) == G_UNICODE_FORMAT)
    return ' ';
  return g_unichar_iscntrl (c) ? 0xfffd : c;
}

static void
append_excerpt (GString *out, const PsiDiagnostic *diagnostic)
{
  const char *text = diagnostic->source->text;
  const char *place = text + MIN (diagnostic->span.start, diagnostic->source->length);
  guint before = MIN (diagnostic->column - 1, CONTEXT);
  gboolean cut = before < diagnostic->column - 1;
  const char *at = g_utf8_offset_to_pointer (place, -(glong) before);
  g_autoptr (GString) marks = g_string_new (cut ? " " : "");
  char mark = '^';

  int margin = -(int) out->len;
  g_string_append_printf (out, "%5u", diagnostic->line);
  margin += (int) out->len;
  g_string_append (out, cut ? " | …" : " | ");
  for (guint i = 0; i < before + CONTEXT && *at != '\0' && *at != '\n'; i++) {
    gunichar c = visible (g_utf8_get_char (at));
    guint width = g_unichar_iszerowidth (c) ? 0 : g_unichar_iswide (c) ? 2 : 1;

    g_string_append_unichar (out, c);
    for (; width > 0 && at < MAX (place, text + diagnostic->span.end); width--) {
      g_string_append_c (marks, at < place ? ' ' : mark);
      mark = at < place ? '^' : '~';
    }
    at = g_utf8_next_char (at);
  }
  g_string_append_printf (out, "%s\n%*s | %s%s\n", *at != '\0' && *at != '\n' ? "…" : "", margin,
                          "", marks->str, mark == '^' ? "^" : "");
}

char *
psi_diagnostics_to_string (const PsiDiagnostics *diagnostics)
{
  /* Editors and scripts match these words, so they are not translated. */
  static const char *const severities[] = { "error", "warning", "note" };
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < diagnostics->len; i++) {
    const PsiDiagnostic *diagnostic = diagnostics->pdata[i];

    g_string_append_printf (out, "%s:%u:%u: %s: %s\n", diagnostic->source->name, diagnostic->line,
                            diagnostic->column, severities[diagnostic->severity],
                            diagnostic->message);
    if (diagnostic->source->length > 0)
      append_excerpt (out, diagnostic);
    if (diagnostic->hint != NULL) {
      g_string_append (out, "      = ");
      g_string_append_printf (out, _ ("hint: %s"), diagnostic->hint);
      g_string_append_c (out, '\n');
    }
  }
  return g_string_free (out, FALSE);
}
