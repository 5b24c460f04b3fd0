#include "support/fixture.h"
#include "support/random.h"
#include "term/alpha.h"
#include "term/print.h"
#include "term/subst.h"

static void
test_print_then_parse (gconstpointer calculus)
{
  g_autoptr (PsiModel) model = test_random_model (calculus);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint round = 0; round < test_rounds (300); round++) {
    const PsiProc *proc = test_random_process (rand, model, 1 + round % 20,
                                               TEST_RANDOM_REPLICATION | TEST_RANDOM_CALLS);
    g_autofree char *text =
        psi_proc_to_string (proc, round % 2 ? PSI_PRINT_UNICODE : PSI_PRINT_ASCII);

    if (test_process (model, text) != proc)
      g_error ("%s reads back as another process", text);
  }
}

static void
test_substitution (void)
{
  static const char *const rows[][4] = {
    { "(new y)'x<y>", "x", "y", "(new y1)'y<y1>" },
    { "a(y).'x<y,y1>", "x", "y", "a(y2).'y<y2,y1>" },
    { "x(x).'x", "x", "b", "b(x).'x" },
    { "(new x)'x | 'x", "x", "b", "(new x)'x | 'b" },
    { "'a<b>", "a,b", "b,a", "'b<a>" },
    { "(| on(a), on(b) |)", "a", "b", "(| on(b) |)" },
    { "(| lit(a), lit(b), on(a) |)", "a", "b", "(| on(b) |)" },
    { "a(\\y)<y,x>.'y", "x", "y", "a(\\y1)<y1,y>.'y1" },
    { "(new b)A", "a", "b", "(new b1)A[a:=b]" },
  };
  g_autoptr (PsiModel) model =
      test_model ("calculus c { assertion on/1. toggle lit/1. } def A = 'a");
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    const PsiProc *result =
        psi_proc_subst (model->store, test_process (model, rows[i][0]),
                        psi_model_parse_terms (model, "names", rows[i][1], FALSE, diagnostics),
                        psi_model_parse_terms (model, "values", rows[i][2], FALSE, diagnostics));

    g_assert_true (psi_proc_alpha_equal (model->store, result, test_process (model, rows[i][3])));
  }
}

static void
test_alpha_equivalence (void)
{
  static const struct {
    const char *first;
    const char *second;
    gboolean equal;
  } rows[] = {
    { "(new x)'a<x>", "(new y)'a<y>", TRUE },
    { "(new x,y)'x<y>", "(new y,x)'y<x>", TRUE },
    { "(new x,y)'x<y>", "(new y,x)'x<y>", FALSE },
    { "(new x)'x<y>", "(new y)'y<y>", FALSE },
    { "a(x).a(x).'x", "a(x).a(y).'x", FALSE },
    { "A", "'a", TRUE },
    { "'a | 0", "'a", FALSE },
  };
  g_autoptr (PsiModel) model = test_model ("def A = 'a");

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    g_assert_cmpint (psi_proc_alpha_equal (model->store, test_process (model, rows[i].first),
                                           test_process (model, rows[i].second)),
                     ==, rows[i].equal);
}

static void
test_order (void)
{
  g_autoptr (PsiModel) model = test_model ("calculus spi");
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiList *terms =
      psi_model_parse_terms (model, "terms", "hash(a),_10,_2,a10,a2,b,10,9,a2", FALSE, diagnostics);
  g_autofree char *sorted =
      psi_term_to_string (psi_list_union (model->store, terms, NULL), PSI_PRINT_ASCII);

  g_assert_cmpstr (sorted, ==, "9,10,a2,a10,b,_2,_10,hash(a)");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_for_each_calculus ("/term/print-then-parse", test_print_then_parse);
  g_test_add_func ("/term/substitution", test_substitution);
  g_test_add_func ("/term/alpha-equivalence", test_alpha_equivalence);
  g_test_add_func ("/term/order", test_order);
  return g_test_run ();
}
