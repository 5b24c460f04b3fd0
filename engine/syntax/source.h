/* A model's text, and messages about places in it. */
#pragma once

#include "term/proc.h"

/* Immutable and reference counted. */
typedef struct {
  char *name; /* as diagnostics show it */
  char *text; /* valid UTF-8 without a BOM; spans are byte offsets into it */
  gsize length;
  char *encoding; /* of the bytes it came from, for saving them back */
  gboolean had_bom;
  const char *line_end; /* "\n", "\r\n" or "\r": the file's own; text has only "\n" */
} PsiSource;

typedef enum { PSI_SEVERITY_ERROR, PSI_SEVERITY_WARNING, PSI_SEVERITY_NOTE } PsiSeverity;

typedef struct {
  PsiSeverity severity;
  PsiSource *source;
  PsiSpan span;
  guint line;   /* from 1 */
  guint column; /* from 1, in characters */
  char *message;
  char *hint; /* a likely fix, or NULL */
} PsiDiagnostic;

/* An array of PsiDiagnostic * that frees them. */
typedef GPtrArray PsiDiagnostics;

PsiSource *psi_source_new (const char *name, const char *utf8);
/* Decodes a file as people save them. NULL, with a diagnostic, if it is too large or not text. */
PsiSource *psi_source_decode (const char *name, GBytes *bytes, PsiDiagnostics *diagnostics);
/* utf8 with the line ends and encoding of like; in UTF-8 if that encoding cannot hold it. */
GBytes *psi_source_encode (const PsiSource *like, const char *utf8);
PsiSource *psi_source_ref (PsiSource *source);
void psi_source_unref (PsiSource *source);
void psi_source_locate (const PsiSource *source, guint32 offset, guint *line, guint *column);

PsiDiagnostics *psi_diagnostics_new (void);
PsiDiagnostic *psi_diagnostics_add (PsiDiagnostics *diagnostics, PsiSeverity severity,
                                    PsiSource *source, PsiSpan span, const char *format, ...)
    G_GNUC_PRINTF (5, 6);
gboolean psi_diagnostics_have_errors (const PsiDiagnostics *diagnostics);
void psi_diagnostics_drop_notes (PsiDiagnostics *diagnostics);
/* Each as "file:line:column: error: …", with the line, a caret and the hint. */
char *psi_diagnostics_to_string (const PsiDiagnostics *diagnostics);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiSource, psi_source_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiDiagnostics, g_ptr_array_unref)
