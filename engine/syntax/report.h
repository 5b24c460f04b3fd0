/* Collects the diagnostics of one reading of one text: no more than anyone would read, and in the
 * order of the text, whichever pass found them. */
#pragma once

#include "syntax/source.h"

typedef struct {
  PsiSource *source;
  PsiDiagnostics *found;
  PsiDiagnostic *last; /* NULL if the last one was left out */
  guint counts[3];     /* by severity, those left out too */
} PsiReport;

void psi_report_init (PsiReport *report, PsiSource *source);
/* Moves what was found to diagnostics, and clears report. */
void psi_report_finish (PsiReport *report, PsiDiagnostics *diagnostics);

void psi_report_addv (PsiReport *report, PsiSeverity severity, PsiSpan span, const char *format,
                      va_list arguments) G_GNUC_PRINTF (4, 0);
void psi_report_add (PsiReport *report, PsiSeverity severity, PsiSpan span, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
#define psi_report_error(report, ...) psi_report_add (report, PSI_SEVERITY_ERROR, __VA_ARGS__)
#define psi_report_warning(report, ...) psi_report_add (report, PSI_SEVERITY_WARNING, __VA_ARGS__)

/* Gives the last diagnostic a hint, unless it has one. */
void psi_report_hint (PsiReport *report, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Whether the last diagnostic was kept and has no hint: ask before working one out. */
gboolean psi_report_wants_hint (const PsiReport *report);
/* Hints at the one of candidates (strings) that word is most likely a slip for, if any. */
void psi_report_suggest (PsiReport *report, const char *word, const GPtrArray *candidates);

/* The text of span on one line, shortened if it is long. */
char *psi_report_quote (const PsiReport *report, PsiSpan span);
guint psi_report_line (const PsiReport *report, PsiSpan span);

static inline guint
psi_report_errors (const PsiReport *report)
{
  return report->counts[PSI_SEVERITY_ERROR];
}
