#include "support/program.h"

#include <glib/gstdio.h>
#include <string.h>

#define BINDERS "cases/models/binders.psi"
#define CHAT "def Main = (new k)'a<k>.k(x) | a(y).'y<b>"

static TestRun *
derive (const char *input, const char *arguments)
{
  g_autofree char *line =
      g_strconcat ("derive ", input != NULL ? "- " : BINDERS " ", arguments, NULL);
  g_auto (GStrv) argv = NULL;

  g_assert_true (g_shell_parse_argv (line, NULL, &argv, NULL));
  return test_runv (input, (const char *const *) argv);
}

static char *
output_of (const char *input, const char *arguments)
{
  g_autoptr (TestRun) run = derive (input, arguments);

  g_assert_cmpstr (run->err, ==, "");
  g_assert_cmpint (run->status, ==, 0);
  return g_steal_pointer (&run->out);
}

static char *
scratch_path (const char *name)
{
  g_assert_cmpint (g_mkdir_with_parents (g_get_user_state_dir (), 0700), ==, 0);
  return g_build_filename (g_get_user_state_dir (), name, NULL);
}

static GBytes *
file_from (const char *name, const char *arguments)
{
  g_autofree char *path = scratch_path (name);
  g_autofree char *line = g_strdup_printf ("%s -o '%s'", arguments, path);
  g_autofree char *out = output_of (NULL, line);
  char *bytes = NULL;
  gsize length = 0;

  g_assert_cmpstr (out, ==, "");
  g_assert_true (g_file_get_contents (path, &bytes, &length, NULL));
  return g_bytes_new_take (bytes, length);
}

/* Two runs agree, although their addresses, and here their locales, differ. */
static void
test_formats (void)
{
  static const char *const rows[][2] = { { "a.pdf", "%PDF-1.5" }, { "a.SVG", "<?xml" },
                                         { "a.png", "\x89PNG" },  { "a.tex", "% Made" },
                                         { "a.json", "{" },       { "a.txt", "Com" } };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_setenv ("LC_ALL", "C", TRUE);

    g_autoptr (GBytes) first = file_from (rows[i][0], "-t 1 --dpi 72 --width 12.5cm");
    g_setenv ("LC_ALL", "C.UTF-8", TRUE);

    g_autoptr (GBytes) second = file_from (rows[i][0], "-t 1 --dpi 72 --width 12.5cm");
    g_assert_true (g_str_has_prefix (g_bytes_get_data (first, NULL), rows[i][1]));
    g_assert_true (g_bytes_equal (first, second));
  }
}

static void
test_json_agrees_with_step (void)
{
  g_autoptr (TestRun) step = test_run (CHAT, "step", "-", "--json", NULL);
  g_autoptr (JsonObject) listing = test_run_json (step);
  JsonArray *transitions = json_object_get_array_member (listing, "transitions");

  g_assert_cmpuint (json_array_get_length (transitions), >, 2);
  for (guint i = 0; i < json_array_get_length (transitions); i++) {
    g_autofree char *arguments = g_strdup_printf ("-t %u --json", i + 1);
    g_autoptr (TestRun) run = derive (CHAT, arguments);
    g_autoptr (JsonObject) derivation = test_run_json (run);

    g_assert_true (json_object_equal (
        derivation, json_object_get_object_member (json_array_get_object_element (transitions, i),
                                                   "derivation")));
  }
}

static void
test_options (void)
{
  /* Each has the first, which the default lacks, or lacks the second, which the default has. */
  static const char *const rows[][3] = {
    { "--proofs ebproof", "\\begin{prooftree}", "\\inferrule" },
    { "--fragment", "%   \\usepackage", "\\documentclass" },
    { "--colour plain", NULL, "color" },
    { "--colour grey", "{psiA}{HTML}{000000}", NULL },
    { "--no-provenances", NULL, "\\psiinner" },
    { "--width none", NULL, "\\mathcal{D}" },
    { "--width 8cm", "varwidth=226.77bp", NULL },
    { "--no-merge", NULL, "\\times 2" },
    { "--no-abbreviate", NULL, "\\Psi" },
    { "--unfold", NULL, "\\psiframes P" },
    { "--side-conditions", "\\psifresh", NULL },
    { "--outline", "\\psirow", "\\inferrule" },
    { "--node 8", NULL, "{Com}" },
    { "--fold 2,8", "\\vdots", "\\vdash" },
  };
  g_autofree char *usual = output_of (NULL, "--format tex");

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autofree char *arguments = g_strconcat ("--format tex ", rows[i][0], NULL);
    g_autofree char *out = output_of (NULL, arguments);

    g_test_message ("%s", rows[i][0]);
    g_assert_true (rows[i][1] == NULL || (strstr (out, rows[i][1]) && !strstr (usual, rows[i][1])));
    g_assert_true (rows[i][2] == NULL || (!strstr (out, rows[i][2]) && strstr (usual, rows[i][2])));
  }
}

static void
test_other_figures (void)
{
  g_autofree char *process = output_of (CHAT, "--show process");
  g_autofree char *judgement = output_of (CHAT, "--show judgement -t tau --node 3");
  g_autofree char *trace = output_of (CHAT, "--show trace --follow 1 -t 1");

  g_assert_cmpstr (process, ==, "(νk)'a⟨k⟩.k(x) | a(y).'y⟨b⟩\n");
  g_assert_cmpstr (judgement, ==, "1 ▷ 'a⟨k⟩.k(x) —'a⟨k⟩→[a] k(x)\n");
  g_assert_cmpstr (trace, ==,
                   "1 ▷ (νk)'a⟨k⟩.k(x) | a(y).'y⟨b⟩\n"
                   "—'a(ν_1)⟨_1⟩→[(νk;ε)a] _1(x) | a(y).'y⟨b⟩\n"
                   "—_1⟨a⟩→[_1] 0 | a(y).'y⟨b⟩\n");
}

static void
test_refusals (void)
{
  static const char *const rows[][2] = {
    { "", "with -t" },
    { "-t 0", "no transition 0" },
    { "-t x", "-t: give" },
    { "-t tau -p a", "no τ" },
    { "-t 1 --format dot", "pdf, svg, png, tex, tikz, json, text" },
    { "-t 1 --show process --json", "“json”" },
    { "-t 1 --format svg --json", "--json" },
    { "-t 1 --width 8,5cm", "--width" },
    { "-t 1 --width nan", "--width" },
    { "-t 1 --colour pink", "--colour" },
    { "-t 1 --dpi 0", "--dpi" },
    { "-t 1 --proofs bussproofs", "--proofs" },
    { "-t 1 --show frame", "--show" },
    { "-t 1 --node 4", "from 1 to 3" },
    { "-t 1 --fold 1,,2", "--fold" },
    { "-t 1 -o no/such/folder/x.pdf", "no/such/folder/x.pdf" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (TestRun) run = derive (CHAT, rows[i][0]);

    g_test_message ("%s: %s", rows[i][0], run->err);
    g_assert_cmpint (run->status, ==, 2);
    g_assert_cmpstr (run->out, ==, "");
    g_assert_nonnull (strstr (run->err, rows[i][1]));
  }
}

static void
test_failure_keeps_the_old_file (void)
{
  g_autofree char *path = scratch_path ("old.png");
  g_autofree char *arguments = g_strdup_printf ("--width none --dpi 9600 -o '%s'", path);
  g_autofree char *kept = NULL;

  g_assert_true (g_file_set_contents (path, "old", -1, NULL));

  g_autoptr (TestRun) run = derive (NULL, arguments);
  g_assert_cmpint (run->status, ==, 2);
  g_assert_nonnull (strstr (run->err, "use at most"));
  g_assert_true (g_file_get_contents (path, &kept, NULL, NULL));
  g_assert_cmpstr (kept, ==, "old");
}

static void
use_fonts (const char *rules)
{
  g_autofree char *path = scratch_path ("fonts.conf");
  g_autofree char *text = g_strdup_printf ("<fontconfig>%s</fontconfig>", rules);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  g_setenv ("FONTCONFIG_FILE", path, TRUE);
}

static void
test_missing_fonts (void)
{
  use_fonts ("<include>/etc/fonts/fonts.conf</include><selectfont>"
             "<acceptfont><glob>*/DejaVuSerif.ttf</glob></acceptfont>"
             "<rejectfont><glob>*.*</glob></rejectfont></selectfont>");

  g_autoptr (GBytes) pdf = file_from ("plain.pdf", "-t 1");
  g_autofree char *path = scratch_path ("plain.pdf");
  g_autofree char *command = g_strdup_printf ("pdftotext -raw '%s' -", path);
  g_autofree char *text = NULL;

  if (g_spawn_command_line_sync (command, &text, NULL, NULL, NULL)) {
    g_assert_nonnull (strstr (text, "Scope"));
    g_assert_nonnull (strstr (text, "(|"));
    g_assert_null (strstr (text, "U+"));
  } else {
    g_test_skip ("pdftotext is not installed");
  }

  use_fonts ("<cachedir prefix='xdg'>fonts</cachedir>");

  g_autoptr (TestRun) picture = derive (NULL, "--format svg");
  g_autofree char *latex = output_of (NULL, "--format tex");
  g_assert_cmpint (picture->status, ==, 2);
  g_assert_nonnull (strstr (picture->err, "no font"));
  g_assert_nonnull (strstr (latex, "\\inferrule"));
  g_unsetenv ("FONTCONFIG_FILE");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func ("/derive/formats", test_formats);
  g_test_add_func ("/derive/json-agrees-with-step", test_json_agrees_with_step);
  g_test_add_func ("/derive/options", test_options);
  g_test_add_func ("/derive/other-figures", test_other_figures);
  g_test_add_func ("/derive/refusals", test_refusals);
  g_test_add_func ("/derive/failure-keeps-the-old-file", test_failure_keeps_the_old_file);
  g_test_add_func ("/derive/missing-fonts", test_missing_fonts);
  return g_test_run ();
}
