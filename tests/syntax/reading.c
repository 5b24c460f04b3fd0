#include "syntax/reading.h"

#include "term/print.h"

char *
test_read (const char *name, const char *text, PsiModel **model)
{
  static const char *const severities[] = { "error", "warning", "note" };
  g_autoptr (PsiSource) source = psi_source_new (name, text);
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autoptr (PsiModel) read = psi_load (NULL, source, diagnostics);
  GString *out = g_string_new (NULL);

  g_assert_cmpint (read == NULL, ==, psi_diagnostics_have_errors (diagnostics));
  for (guint i = 0; i < diagnostics->len; i++) {
    const PsiDiagnostic *diagnostic = diagnostics->pdata[i];

    g_string_append_printf (out, "%s%u:%u: %s: %s", i > 0 ? "\n" : "", diagnostic->line,
                            diagnostic->column, severities[diagnostic->severity],
                            diagnostic->message);
    if (diagnostic->hint != NULL)
      g_string_append_printf (out, " [%s]", diagnostic->hint);
  }
  if (model != NULL)
    *model = g_steal_pointer (&read);
  return g_string_free (out, FALSE);
}

static guint
count_lines (const char *text)
{
  guint lines = *text != '\0';

  for (; *text != '\0'; text++)
    lines += *text == '\n';
  return lines;
}

void
test_assert_diagnostics (const char *name, const TestRow *rows)
{
  for (const TestRow *row = rows; row->text != NULL; row++) {
    g_autofree char *found = test_read (name, row->text, NULL);

    if (!g_pattern_match_simple (row->expected, found) ||
        count_lines (found) != count_lines (row->expected)) {
      g_printerr ("%.200s\n  gave %s\n  not  %s\n", row->text, found, row->expected);
      g_test_fail ();
    }
  }
}

static char *
describe (const PsiModel *model)
{
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < model->defs->len; i++)
    psi_def_print (g_string_append (out, i > 0 ? "; " : ""), model->defs->pdata[i],
                   PSI_PRINT_ASCII);
  for (guint i = 0; i < model->claims->len; i++) {
    const PsiClaim *claim = &g_array_index (model->claims, PsiClaim, i);

    g_string_append_printf (out, "%sexpect %s%s ", out->len > 0 ? "; " : "",
                            claim->negated ? "not " : "", psi_claim_word (claim));
    psi_proc_print (out, claim->first, PSI_PRINT_ASCII);
    if (claim->second != NULL)
      psi_proc_print (g_string_append (out, ", "), claim->second, PSI_PRINT_ASCII);
    if (claim->term != NULL)
      psi_term_print (g_string_append (out, ", "), claim->term, PSI_PRINT_ASCII);
  }
  return g_string_free (out, FALSE);
}

static void
assert_reading (const char *name, const char *text, const char *expected)
{
  g_autoptr (PsiModel) model = NULL;
  g_autofree char *diagnostics = test_read (name, text, &model);
  g_autofree char *found = model != NULL ? describe (model) : g_strdup (diagnostics);

  if (!g_str_equal (found, expected)) {
    g_printerr ("%s\n  gave %s\n  not  %s\n", text, found, expected);
    g_test_fail ();
  }
}

void
test_assert_readings (const char *name, const TestRow *rows)
{
  for (const TestRow *row = rows; row->text != NULL; row++) {
    g_autoptr (PsiSource) source = psi_source_new (name, row->text);
    g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
    g_autofree char *imported = psi_import (source, psi_dialect_detect (source), diagnostics);

    assert_reading (name, row->text, row->expected);
    if (imported != NULL)
      assert_reading ("imported.psi", imported, row->expected);
  }
}

char *
test_repeat (const char *start, const char *before, const char *middle, const char *after, guint n)
{
  g_auto (GStrv) pieces = g_strsplit (before, "%u", -1);
  GString *out = g_string_new (start);

  for (guint i = 0; i < n; i++)
    for (char **piece = pieces; *piece != NULL; piece++) {
      if (piece != pieces)
        g_string_append_printf (out, "%u", i);
      g_string_append (out, *piece);
    }
  g_string_append (out, middle);
  for (guint i = 0; i < n; i++)
    g_string_append (out, after);
  return g_string_free (out, FALSE);
}
