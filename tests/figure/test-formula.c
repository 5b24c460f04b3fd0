#include "figure/tex.h"
#include "figure/typeset-private.h"
#include "figures.h"

static PsiFormula *
process_formula (const PsiModel *model, const char *text, const PsiNotation *notation)
{
  PsiFormula *formula = psi_formula_new ();

  psi_formula_add_process (formula, test_process (model, text), notation);
  return formula;
}

static void
test_notation (void)
{
  static const char *const rows[][3] = {
    { "'a<b>.a(x).'x", "'a⟨b⟩.a(x).'x", "\\psiout{a}\\psimsg{b}.\\psiin{a}(x).\\psiout{x}" },
    { "(new x)(new y)(x | !tau)", "(νx,y)(x | !τ)", "\\psinew{x,y}(\\psiin{x} \\psipar {!}\\tau)" },
    { "a(\\x)<enc(x,k)>", "a(λx)⟨enc(x,k)⟩", "\\psiin{a}(\\lambda x)\\psimsg{\\mathsf{enc}(x,k)}" },
    { "a | (b | c)", "a | (b | c)", "\\psiin{a} \\psipar (\\psiin{b} \\psipar \\psiin{c})" },
    { "[a = b](c + d)", "[a = b](c + d)", "[a = b](\\psiin{c} + \\psiin{d})" },
    { "case a != b : 0 [] true : c", "case a ≠ b : 0 ▯ ⊤ : c",
      "\\textbf{case}\\ a \\neq b : 0 \\psicasesep \\top : \\psiin{c}" },
    { "P(a)[free:=b] | (| |)", "P(a)[free := b] | ⦇1⦈",
      "P(a)[\\mathit{free} := b] \\psipar \\psiassert{\\mathbf{1}}" },
    { "'talk_1<t1,x',κ,é>", "'talk_1⟨t1,x',κ,é⟩",
      "\\psiout{\\mathit{talk\\_1}}\\psimsg{t_{1},x',\\kappa,\\textit{\\'{e}}}" },
  };
  g_autoptr (PsiModel) model = test_model ("calculus spi def P(x) = 'x<free>");

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (PsiFormula) formula = process_formula (model, rows[i][0], NULL);
    g_autofree char *text = psi_formula_to_text (formula);
    g_autofree char *tex = psi_formula_to_tex (formula);

    g_assert_cmpstr (text, ==, rows[i][1]);
    g_assert_cmpstr (tex, ==, rows[i][2]);
  }
}

static void
test_text_stays_text (void)
{
  const char *hostile = "<b>&amp; \\input{x} 100% $a^b_c$ #1";
  g_autoptr (PsiFormula) formula = psi_formula_new ();

  psi_formula_add_text (formula, hostile);

  g_autofree char *shown = psi_formula_to_text (formula);
  g_autofree char *tex = psi_formula_to_tex (formula);
  g_assert_cmpstr (shown, ==, hostile);
  g_assert_cmpstr (tex, ==,
                   "\\textnormal{$<$b$>$\\&amp; $\\backslash$input$\\{$x$\\}$ 100\\% "
                   "$\\$$a\\^{}b\\_c$\\$$ \\#1}");
}

static void
test_judgement (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_case_model ("binders"));
  g_autoptr (PsiFormula) formula = psi_formula_new ();

  psi_formula_add_judgement (formula, &derived.derivation->premises[0]->conclusion,
                             PSI_SEMANTICS_PROVENANCE, &(PsiNotation){ derived.view.palette });

  g_autofree char *shown = psi_formula_to_text (formula);
  g_autofree char *tex = psi_formula_to_tex (formula);
  test_assert_holds (shown, "(νx,y;z)x");
  test_assert_holds (
      tex, "{\\psinew{\\psiouter{psiA}{x},\\psiouter{psiB}{y};\\psiinner{psiE}{z}}\\psiA{x}}");
}

static void
test_cut (void)
{
  g_autoptr (PsiModel) model = test_model ("calculus spi");

  for (guint limit = 1; limit < 16; limit++) {
    g_autoptr (PsiFormula) formula =
        process_formula (model, "(new x,y)('a<pair(x,y)> | b(z).(c + d)) | e",
                         &(PsiNotation){ .max_symbols = limit });
    g_autofree char *text = psi_formula_to_text (formula);
    int depth = 0;

    for (guint i = 0; i < formula->atoms->len; i++)
      depth += (psi_formula_atom (formula, i)->kind == PSI_ATOM_OPEN) -
               (psi_formula_atom (formula, i)->kind == PSI_ATOM_CLOSE);
    g_assert_cmpint (depth, ==, 0);
    g_assert_nonnull (strstr (text, "…"));
    g_assert_true (strstr (text, "…") == g_strrstr (text, "…"));
  }
}

static GArray *
marks_of (const PsiTypeset *typeset, PsiMarkKind kind)
{
  GArray *marks = g_array_new (FALSE, FALSE, sizeof (PsiMark));
  const PsiMark *mark;

  for (guint i = 0; (mark = psi_typeset_mark (typeset, i, NULL)) != NULL; i++)
    if (mark->kind == kind)
      g_array_append_vals (marks, mark, 1);
  return marks;
}

static PsiTypeset *
set_source (const TestDerived *derived)
{
  g_autoptr (PsiFormula) formula = psi_formula_new ();

  psi_formula_add_process (formula, derived->step->active->source,
                           &(PsiNotation){ derived->view.palette });
  return psi_typeset_new (formula, PSI_TYPE_SIZE, 0);
}

static void
test_names_spelled_alike (void)
{
  g_auto (TestDerived) derived =
      test_derive (test_model (""), "(new x)('x | a(x).'x | tau.(new x)x)",
                   PSI_SEMANTICS_PROVENANCE, TEST_FIRST_TAU);
  g_autoptr (PsiTypeset) typeset = set_source (&derived);
  g_autoptr (GArray) names = marks_of (typeset, PSI_MARK_NAME);
  const PsiMark *mark = (gpointer) names->data;

  /* νx, 'x, a, (x), 'x, νx, x */
  g_assert_cmpuint (names->len, ==, 7);
  g_assert_true (mark[0].proc == NULL && mark[1].proc == NULL && mark[0].term == mark[1].term);
  g_assert_cmpint (mark[3].proc->kind, ==, PSI_PROC_INPUT);
  g_assert_true (mark[4].proc == mark[3].proc);
  g_assert_cmpint (mark[5].proc->kind, ==, PSI_PROC_NEW);
  g_assert_true (mark[6].proc == mark[5].proc);
}

static void
test_offers_have_one_prefix (void)
{
  g_auto (TestDerived) derived =
      test_derive (test_model ("def B = 'b | b"), "a.a | !(a + 'a) | B | a",
                   PSI_SEMANTICS_PROVENANCE, TEST_FIRST_TAU);
  g_autoptr (PsiTypeset) typeset = set_source (&derived);
  g_autoptr (GArray) prefixes = marks_of (typeset, PSI_MARK_PREFIX);
  g_autoptr (GArray) calls = marks_of (typeset, PSI_MARK_CALL);
  g_autoptr (GString) holders = g_string_new (NULL);

  for (guint i = 0; i < derived.step->active->n_offers; i++) {
    const PsiOffer *offer = &derived.step->active->offers[i];

    for (guint k = 0; k < prefixes->len; k++)
      if (psi_mark_holds_offer (&g_array_index (prefixes, PsiMark, k), offer))
        g_string_append_printf (holders, "%u", k);
    if (psi_mark_holds_offer (&g_array_index (calls, PsiMark, 0), offer))
      g_string_append_c (holders, 'B');
    g_string_append_c (holders, ' ');
  }
  /* Both copies of the replicated sum are the one that is written. */
  g_assert_cmpstr (holders->str, ==, "0 2 3 2 3 B B 4 ");
}

static void
test_acting_components (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_wide_model (20, 7, 9));
  const PsiTransition *transition = psi_step_transition (derived.step, 0);
  g_autoptr (PsiFormula) formula = psi_formula_new ();

  psi_formula_add_process (formula, derived.step->active->root->proc,
                           &(PsiNotation){ .acting = { transition->offer, transition->partner } });

  g_autofree char *text = psi_formula_to_text (formula);
  g_assert_cmpstr (text, ==, "⋯ | C7 | C8 | C9 | ⋯");
}

static void
test_line_breaks (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_case_model ("binders"));
  g_autoptr (PsiFormula) formula = psi_formula_new ();

  psi_formula_add_judgement (formula, &derived.derivation->conclusion, PSI_SEMANTICS_PROVENANCE,
                             &(PsiNotation){ derived.view.palette, .unfold = TRUE });

  g_autoptr (PsiTypeset) whole = psi_typeset_new (formula, PSI_TYPE_SIZE, 0);
  for (int width = 90; width < whole->extents.width; width += 17) {
    g_autoptr (PsiTypeset) broken = psi_typeset_new (formula, PSI_TYPE_SIZE, width);

    g_assert_cmpfloat (broken->extents.width, <=, width);
    g_assert_cmpuint (broken->pieces->len, ==, whole->pieces->len);
    g_assert_cmpuint (broken->n_lines, <=, 2 * whole->extents.width / width + 1);
  }

  g_autoptr (PsiTypeset) halves =
      psi_typeset_new (formula, PSI_TYPE_SIZE, 0.7 * whole->extents.width);
  g_autofree char *text = psi_formula_to_text (psi_typeset_formula (halves));
  test_assert_holds (text, "\n  —τ→");
}

static void
test_numbers (void)
{
  static const struct {
    double number;
    const char *text;
  } rows[] = { { 0, "0" },       { -0.001, "0" },    { 1.5, "1.5" },
               { 2.05, "2.05" }, { -0.25, "-0.25" }, { 15999.999, "16000" } };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (GString) out = g_string_new (NULL);

    psi_append_number (out, rows[i].number);
    g_assert_cmpstr (out->str, ==, rows[i].text);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/formula/notation", test_notation);
  g_test_add_func ("/formula/text-stays-text", test_text_stays_text);
  g_test_add_func ("/formula/judgement", test_judgement);
  g_test_add_func ("/formula/cut", test_cut);
  g_test_add_func ("/formula/names-spelled-alike", test_names_spelled_alike);
  g_test_add_func ("/formula/offers-have-one-prefix", test_offers_have_one_prefix);
  g_test_add_func ("/formula/acting-components", test_acting_components);
  g_test_add_func ("/formula/line-breaks", test_line_breaks);
  g_test_add_func ("/formula/numbers", test_numbers);
  return g_test_run ();
}
