#include "syntax/report.h"

#include "base/i18n.h"

#include <string.h>

#define MAX_OF_A_SEVERITY 20
#define MAX_QUOTED 40
#define MAX_SUGGESTED 40

void
psi_report_init (PsiReport *report, PsiSource *source)
{
  *report = (PsiReport){ psi_source_ref (source), psi_diagnostics_new () };
}

static int
by_place (gconstpointer first, gconstpointer second)
{
  guint32 a = (*(PsiDiagnostic *const *) first)->span.start;
  guint32 b = (*(PsiDiagnostic *const *) second)->span.start;

  return (a > b) - (a < b);
}

void
psi_report_finish (PsiReport *report, PsiDiagnostics *diagnostics)
{
  guint left_out = 0;

  for (PsiSeverity severity = PSI_SEVERITY_ERROR; severity <= PSI_SEVERITY_WARNING; severity++)
    left_out += report->counts[severity] - MIN (report->counts[severity], MAX_OF_A_SEVERITY);
  /* Notes are about a model, and with errors there is none. */
  if (psi_report_errors (report) > 0)
    psi_diagnostics_drop_notes (report->found);
  else
    left_out += report->counts[PSI_SEVERITY_NOTE] -
                MIN (report->counts[PSI_SEVERITY_NOTE], MAX_OF_A_SEVERITY);
  g_ptr_array_sort (report->found, by_place);
  if (left_out > 0) {
    const PsiDiagnostic *last = report->found->pdata[report->found->len - 1];

    psi_diagnostics_add (report->found, PSI_SEVERITY_NOTE, report->source, last->span,
                         g_dngettext (GETTEXT_PACKAGE, "%u more message is not shown",
                                      "%u more messages are not shown", left_out),
                         left_out);
  }
  g_ptr_array_extend_and_steal (diagnostics, g_steal_pointer (&report->found));
  g_clear_pointer (&report->source, psi_source_unref);
}

void
psi_report_addv (PsiReport *report, PsiSeverity severity, PsiSpan span, const char *format,
                 va_list arguments)
{
  const PsiDiagnostic *previous = report->last;

  report->last = NULL;
  if (++report->counts[severity] > MAX_OF_A_SEVERITY)
    return;

  g_autofree char *message = g_strdup_vprintf (format, arguments);
  if (previous != NULL && previous->span.start == span.start &&
      g_str_equal (previous->message, message)) {
    report->counts[severity]--;
    report->last = psi_unconst (previous);
    return;
  }
  report->last = psi_diagnostics_add (report->found, severity, report->source, span, "%s", message);
}

void
psi_report_add (PsiReport *report, PsiSeverity severity, PsiSpan span, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  psi_report_addv (report, severity, span, format, arguments);
  va_end (arguments);
}

gboolean
psi_report_wants_hint (const PsiReport *report)
{
  return report->last != NULL && report->last->hint == NULL;
}

void
psi_report_hint (PsiReport *report, const char *format, ...)
{
  va_list arguments;

  if (!psi_report_wants_hint (report))
    return;
  va_start (arguments, format);
  report->last->hint = g_strdup_vprintf (format, arguments);
  va_end (arguments);
}

/* Edits that turn one word into the other, case aside; swapping neighbours is one edit. */
static guint
distance (const char *first, guint m, const char *second, guint n)
{
  guint cost[MAX_SUGGESTED + 1][MAX_SUGGESTED + 1];

  for (guint i = 0; i <= m; i++)
    for (guint j = 0; j <= n; j++) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }

      guint differs = g_ascii_tolower (first[i - 1]) != g_ascii_tolower (second[j - 1]);
      cost[i][j] = MIN (cost[i - 1][j - 1] + differs, MIN (cost[i - 1][j], cost[i][j - 1]) + 1);
      if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
        cost[i][j] = MIN (cost[i][j], cost[i - 2][j - 2] + 1);
    }
  return cost[m][n];
}

void
psi_report_suggest (PsiReport *report, const char *word, const GPtrArray *candidates)
{
  guint length = (guint) strlen (word);
  guint best_distance = (length + 1) / 3 + 1;
  const char *best = NULL;

  if (!psi_report_wants_hint (report) || length > MAX_SUGGESTED)
    return;
  for (guint i = 0; i < MIN (candidates->len, 20000); i++) {
    const char *candidate = candidates->pdata[i];
    guint other = (guint) strlen (candidate);

    if (other > MAX_SUGGESTED || g_str_equal (candidate, word))
      continue;

    guint edits = distance (word, length, candidate, other);
    if (edits < best_distance) {
      best_distance = edits;
      best = candidate;
    }
  }
  if (best != NULL)
    psi_report_hint (report, _ ("did you mean `%s`?"), best);
}

char *
psi_report_quote (const PsiReport *report, PsiSpan span)
{
  const char *at = report->source->text + span.start;
  const char *end = report->source->text + span.end;
  GString *quote = g_string_new (NULL);

  for (guint i = 0; at < end && i < MAX_QUOTED; i++, at = g_utf8_next_char (at)) {
    gunichar c = g_utf8_get_char (at);

    if (!g_unichar_isspace (c) && !g_unichar_iscntrl (c))
      g_string_append_unichar (quote, c);
    else if (!g_str_has_suffix (quote->str, " "))
      g_string_append_c (quote, ' ');
  }
  return g_string_free (g_string_append (quote, at < end ? "…" : ""), FALSE);
}

guint
psi_report_line (const PsiReport *report, PsiSpan span)
{
  guint line, column;

  psi_source_locate (report->source, span.start, &line, &column);
  return line;
}
