#include "figures.h"

TestDerived
test_derive (PsiModel *model, const char *process, PsiSemantics semantics, int index)
{
  PsiContext context = psi_context_for_model (model);
  TestDerived derived = { model, .view = psi_derivation_view_default () };

  context.semantics = semantics;
  context.tau_only = index == TEST_FIRST_TAU;
  derived.step = psi_step_new (&context, test_process (model, process), NULL);
  g_assert_cmpint (MAX (index, 0), <, derived.step->transitions->len);
  derived.derivation =
      psi_step_derive (derived.step, psi_step_transition (derived.step, MAX (index, 0)),
                       PSI_DERIVE_AS_WRITTEN, NULL);

  g_autoptr (PsiPalette) of_step = psi_palette_for_step (derived.step, NULL);
  derived.view.palette = psi_palette_for_derivation (derived.derivation, of_step);
  return derived;
}

TestDerived
test_derive_tau (PsiModel *model)
{
  return test_derive (model, "Main", PSI_SEMANTICS_PROVENANCE, TEST_FIRST_TAU);
}

void
test_derived_clear (TestDerived *derived)
{
  psi_palette_unref (derived->view.palette);
  psi_derivation_unref (derived->derivation);
  psi_step_unref (derived->step);
  psi_model_unref (derived->model);
}

PsiFigure *
test_derived_figure (const TestDerived *derived)
{
  return psi_derivation_figure_new (derived->model->store, derived->derivation, &derived->view);
}

PsiModel *
test_wide_model (guint n, guint sender, guint receiver)
{
  g_autoptr (GString) text = g_string_new ("calculus ether\ndef Main = C1");

  for (guint i = 2; i <= n; i++)
    g_string_append_printf (text, " | C%u", i);
  for (guint i = 1; i <= n; i++) {
    g_string_append_printf (text, "\ndef C%u = (new k%u)((| on(k%u) |)", i, i, i);
    if (i == sender || i == receiver)
      g_string_append_printf (text, i == sender ? " | 'k%u<m>" : " | k%u(x).'out<x>", i);
    g_string_append_c (text, ')');
  }
  return test_model (text->str);
}

PsiModel *
test_awkward_model (void)
{
  return test_model ("calculus odd extends pi { function wrap_2/1, größe/1. }\n"
                     "def Ärlig_1 = (new talk_1, x'', κ2)'канал<talk_1, x'', κ2, größe(naïve)>\n"
                     "def Ωmega' = канал(_a, b__c, 名前, שם).'_a<wrap_2(名前), שם, ø, 007>\n"
                     "def Main = Ärlig_1 | Ωmega'");
}

GBytes *
test_render (PsiFigure *figure, const PsiExportOptions *options)
{
  g_autoptr (GError) error = NULL;
  GBytes *bytes = psi_figure_render (figure, options, NULL, &error);

  g_assert_no_error (error);
  return bytes;
}

char *
test_render_text (PsiFigure *figure, const PsiExportOptions *options)
{
  g_autoptr (GBytes) bytes = test_render (figure, options);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

PsiExportOptions
test_options (PsiFormat format)
{
  PsiExportOptions options = psi_export_options_default ();

  options.format = format;
  return options;
}

gboolean
test_require_tool (const char *program)
{
  g_autofree char *path = g_find_program_in_path (program);

  if (path == NULL)
    g_test_skip_printf ("%s is not installed", program);
  return path != NULL;
}

static const char *
scratch_directory (void)
{
  g_assert_cmpint (g_mkdir_with_parents (g_get_user_state_dir (), 0700), ==, 0);
  return g_get_user_state_dir ();
}

void
test_write (const char *name, gconstpointer data, gssize length)
{
  g_autofree char *path = g_build_filename (scratch_directory (), name, NULL);
  g_autoptr (GError) error = NULL;

  g_file_set_contents_full (path, data, length, G_FILE_SET_CONTENTS_NONE, 0600, &error);
  g_assert_no_error (error);
}

void
test_export (const char *name, PsiFigure *figure, const PsiExportOptions *options)
{
  g_autoptr (GBytes) bytes = test_render (figure, options);

  test_write (name, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
}

char *
test_tool (const char *command)
{
  g_auto (GStrv) argv = NULL;
  g_auto (GStrv) environment =
      g_environ_setenv (g_get_environ (), "HOME", scratch_directory (), TRUE);
  g_autoptr (GError) error = NULL;
  g_autofree char *complaints = NULL;
  char *out = NULL;
  int status = 0;

  g_shell_parse_argv (command, NULL, &argv, NULL);
  g_spawn_sync (scratch_directory (), argv, environment, G_SPAWN_SEARCH_PATH, NULL, NULL, &out,
                &complaints, &status, &error);
  g_assert_no_error (error);
  if (status != 0)
    g_error ("%s failed:\n%s\n%s", command, out + MAX (strlen (out), 2000) - 2000, complaints);
  return out;
}
