/* LaTeX, compiled by pdflatex. Fragments share a document, since starting TeX is what takes time.
 */
#include "figure/formula-figure.h"
#include "figure/signs.h"
#include "figures.h"

/* This \psifit never shrinks, so whatever is too wide is an overfull box. */
#define PREAMBLE                                                                                    \
  "\\documentclass{article}\n"                                                                      \
  "\\usepackage{amsmath,amssymb,mathtools,stmaryrd,graphicx,xcolor,mathpartir,ebproof,tikz}\n"      \
  "\\usetikzlibrary{arrows.meta,shapes.geometric}\n"                                                \
  "\\newcommand{\\psifit}[1]{\\mbox{\\hsize=\\maxdimen\\linewidth=\\maxdimen$\\displaystyle#1$}}\n" \
  "\\tracinglostchars=3 \\vfuzz=\\maxdimen \\parindent=0pt\n"                                       \
  "\\begin{document}\n"

static void
compile (const char *document)
{
  g_assert_true (g_str_is_ascii (document));
  test_write ("figure.tex", document, -1);

  g_autofree char *log = test_tool ("pdflatex -interaction=nonstopmode -halt-on-error figure.tex");
  const char *overfull = strstr (log, "Overfull \\hbox");
  if (overfull != NULL)
    g_error ("%.60s in the %.40s", overfull, g_strrstr_len (log, overfull - log, "figure of"));
  test_assert_holds (log, "Output written");
}

/* In a group, so that it cannot lean on what an earlier fragment defined. */
static void
add_fragment (GString *document, const char *name, const char *fragment)
{
  g_string_append_printf (document, "\\typeout{figure of %s}\\begingroup\n%s\\par\\endgroup\n",
                          name, fragment);
}

static void
add_figure (GString *document, const char *name, PsiFigure *owned, PsiExportOptions options)
{
  g_autoptr (PsiFigure) figure = owned;
  g_autofree char *fragment = test_render_text (figure, &options);

  add_fragment (document, name, fragment);
}

static void
add_both_packages (GString *document, const char *name, const TestDerived *derived,
                   PsiExportOptions options)
{
  for (options.proofs = 0; options.proofs <= PSI_PROOFS_EBPROOF; options.proofs++)
    add_figure (document, name, test_derived_figure (derived), options);
}

static void
finish (GString *document)
{
  compile (g_string_append (document, "\\end{document}\n")->str);
}

static GPtrArray *
example_paths (void)
{
  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "..", "data", "examples", NULL);
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);
  const char *name;

  while ((name = g_dir_read_name (listing)) != NULL)
    if (g_str_has_suffix (name, ".psi"))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  g_assert_cmpuint (paths->len, >=, 7);
  return paths;
}

/* The default process and its last transition; with -m thorough, those of every definition. */
static void
add_example (GString *document, const char *path)
{
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *text = NULL;
  PsiExportOptions options = test_options (PSI_FORMAT_TIKZ);

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));

  g_autoptr (PsiModel) model = test_model (text);
  PsiContext context = psi_context_for_model (model);
  for (guint i = 0; i < model->defs->len; i++) {
    const PsiDef *def = model->defs->pdata[i];

    if (def->n_explicit > 0 || (def != model->main->def && !g_test_thorough ()))
      continue;

    g_autoptr (PsiStep) step = psi_step_new (&context, test_process (model, def->name), NULL);
    add_figure (document, name,
                psi_process_figure_new (model->store, step->active->source,
                                        &(PsiNotation){ .unfold = TRUE }),
                options);
    if (step->transitions->len > 0) {
      g_auto (TestDerived) derived = test_derive (
          psi_model_ref (model), def->name, context.semantics, (int) step->transitions->len - 1);

      add_both_packages (document, name, &derived, options);
    }
  }
}

static void
test_derivations_of_examples (void)
{
  g_autoptr (GPtrArray) paths = example_paths ();
  g_autoptr (GString) document = g_string_new (PREAMBLE);

  if (!test_require_tool ("pdflatex"))
    return;
  for (guint i = 0; i < paths->len; i++)
    add_example (document, paths->pdata[i]);
  finish (document);
}

static void
test_options_and_rule_sets (void)
{
  g_autoptr (GString) document = g_string_new (PREAMBLE);
  PsiExportOptions options = test_options (PSI_FORMAT_TIKZ);

  if (!test_require_tool ("pdflatex"))
    return;
  options.annotations = TRUE;
  for (PsiSemantics semantics = 0; semantics < PSI_N_SEMANTICS; semantics++) {
    g_auto (TestDerived) derived =
        test_derive (test_case_model ("binders"), "Main", semantics, TEST_FIRST_TAU);

    options.theme = semantics % 4;
    options.provenances = semantics != PSI_SEMANTICS_UNORDERED;
    add_both_packages (document, psi_semantics_name (semantics), &derived, options);
  }

  g_auto (TestDerived) wide = test_derive_tau (test_wide_model (20, 5, 12));
  add_both_packages (document, "twenty components", &wide, options);
  wide.view.merge = FALSE;
  add_both_packages (document, "a tall tree", &wide, options);
  wide.view.layout = PSI_LAYOUT_OUTLINE;
  add_figure (document, "an outline", test_derived_figure (&wide), options);

  const PsiDerivation *leaf = wide.derivation;
  while (leaf->n_premises > 0)
    leaf = leaf->premises[0];
  add_figure (document, "a proof",
              psi_proof_figure_new (wide.model->store,
                                    g_array_index (leaf->entailments, PsiEntailment, 0).proof,
                                    wide.view.palette),
              options);
  finish (document);
}

static void
test_every_character (void)
{
  g_autoptr (GString) document = g_string_new (PREAMBLE);
  g_autoptr (PsiFormula) formula = psi_formula_new ();
  g_auto (TestDerived) derived = test_derive_tau (test_awkward_model ());
  PsiExportOptions options = test_options (PSI_FORMAT_TIKZ);

  if (!test_require_tool ("pdflatex"))
    return;
  for (gunichar letter = '!'; letter < 0x1D500; letter++) {
    char text[8] = { 0 };

    if (g_unichar_validate (letter))
      g_unichar_to_utf8 (letter, text);
    if (psi_sign_find (text) != NULL || (letter >= 0x3B1 && letter <= 0x3C9)) {
      psi_formula_add_math (formula, "x");
      psi_formula_add_math (formula, text);
    } else if (letter >= 0x7F && (letter < 0xC0 || letter > 0xFF)) {
      continue;
    }
    psi_formula_add_text (formula, text);
    psi_formula_add_space (formula);
  }
  psi_formula_add_arrow (formula, &derived.derivation->conclusion.label, NULL, TRUE, NULL);
  options.width = 300;
  add_figure (document, "characters", psi_formula_figure_new (NULL, formula, "All", "all"),
              options);
  add_both_packages (document, "awkward names", &derived, test_options (PSI_FORMAT_TIKZ));
  finish (document);
}

/* A document loads all that it needs, and is no wider than it was asked to be. */
static void
test_documents (void)
{
  if (!test_require_tool ("pdflatex") || !test_require_tool ("pdfinfo"))
    return;
  for (PsiProofPackage package = 0; package <= PSI_PROOFS_EBPROOF; package++) {
    g_auto (TestDerived) derived = test_derive_tau (
        package == PSI_PROOFS_EBPROOF ? test_awkward_model () : test_case_model ("binders"));
    g_autoptr (PsiFigure) figure = test_derived_figure (&derived);
    PsiExportOptions options = test_options (PSI_FORMAT_TEX);

    options.proofs = package;
    options.width = 260;
    options.annotations = TRUE;

    g_autofree char *document = test_render_text (figure, &options);
    compile (document);

    g_autofree char *info = test_tool ("pdfinfo figure.pdf");
    g_autofree char *text = test_tool ("pdftotext figure.pdf -");

    test_assert_holds (text, "Open");
    test_assert_holds (text, "#");
    g_assert_true (g_regex_match_simple ("Pages: +1\n(?s).*Page size: +(1..|2[0-5].|26[0-2])[ .]",
                                         info, 0, 0));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func ("/latex/derivations-of-examples", test_derivations_of_examples);
  g_test_add_func ("/latex/options-and-rule-sets", test_options_and_rule_sets);
  g_test_add_func ("/latex/every-character", test_every_character);
  g_test_add_func ("/latex/documents", test_documents);
  return g_test_run ();
}
