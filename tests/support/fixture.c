#include "support/fixture.h"

static void
require (gconstpointer result, const PsiDiagnostics *diagnostics)
{
  if (result == NULL)
    g_error ("%s", psi_diagnostics_to_string (diagnostics));
}

PsiModel *
test_model (const char *text)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autoptr (PsiSource) source = psi_source_new ("test.psi", text);
  PsiModel *model = psi_model_parse (NULL, source, diagnostics);

  require (model, diagnostics);
  return model;
}

static char *
read_case (const char *folder, const char *name, const char *extension)
{
  g_autofree char *file = g_strconcat (name, extension, NULL);
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "cases", folder, file, NULL);
  g_autoptr (GError) error = NULL;
  char *text = NULL;

  g_file_get_contents (path, &text, NULL, &error);
  g_assert_no_error (error);
  return text;
}

PsiModel *
test_case_model (const char *name)
{
  g_autofree char *text = read_case ("models", name, ".psi");

  return test_model (text);
}

JsonArray *
test_case_table (const char *table)
{
  g_autofree char *text = read_case (".", table, ".json");
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) root = json_from_string (text, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (json_array_get_length (json_node_get_array (root)), >, 0);
  return json_node_dup_array (root);
}

const PsiProc *
test_process (const PsiModel *model, const char *text)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiProc *proc = psi_model_parse_process (model, "process", text, diagnostics);

  require (proc, diagnostics);
  return proc;
}

const PsiAssertion *
test_facts (const PsiModel *model, const char *text)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiAssertion *facts = psi_model_parse_facts (model, "facts", text, diagnostics);

  require (facts, diagnostics);
  return facts;
}

const PsiCondition *
test_condition (const PsiModel *model, const char *text)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiList *guard = psi_model_parse_guard (model, "condition", text, diagnostics);

  require (guard, diagnostics);
  g_assert_cmpuint (guard->n, ==, 1);
  return guard->items[0];
}

const PsiTerm *
test_term (const PsiModel *model, const char *text)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiList *terms = psi_model_parse_terms (model, "term", text, TRUE, diagnostics);

  require (terms, diagnostics);
  g_assert_cmpuint (terms->n, ==, 1);
  return terms->items[0];
}

guint
test_rounds (guint quick)
{
  return g_test_thorough () ? 20 * quick : quick;
}
