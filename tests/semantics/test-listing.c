/* Which transitions are listed, in which order, and where listing stops. */
#include "support/fixture.h"

static char *
labels_of (const PsiStep *step)
{
  GString *labels = g_string_new (NULL);

  for (guint i = 0; i < step->transitions->len; i++) {
    g_string_append (labels, i > 0 ? " " : "");
    psi_label_print (labels, &psi_step_transition (step, i)->label, PSI_PRINT_ASCII);
  }
  return g_string_free (labels, FALSE);
}

static void
test_ranges_and_order (void)
{
  static const struct {
    const char *model;
    guint depth;
    const char *labels;
    gboolean representative;
  } rows[] = {
    { "def Main = 'b | a | tau | b | 'a", 0, "'b<> a<> tau b<> 'a<> tau tau", FALSE },
    { "def Main = a(x).'b<7>", 0, "a<7> a<a> a<b> a<_1>", TRUE },
    { "def Main = _2(\\x,y)<y,x>", 0, "_2<_1,_1> _2<_1,_2> _2<_1,_3> _2<_2,_1> _2<_2,_2>", TRUE },
    { "def Main = (new k)a(\\x)<x,k>", 0, "", FALSE },
    { "def Main = (new n)'_1<n>", 0, "'_1(new _2)<_2>", FALSE },
    { "calculus all { X -> Y. } def Main = (new k,n)'k<n>", 0, "'_1(new _2)<_2>", TRUE },
    { "calculus all { X -> Y. } def Main = (new k)k(x)", 0, "_1<_1> _1<_2>", TRUE },
    { "calculus c { function f/1. X -> X. } def Main = a(x)", 1, "a<a> a<_1> a<f(a)> a<f(_1)>",
      TRUE },
    { "calculus c { function f/1. X -> f(X). } def Main = 'a", 0, "", TRUE },
    { "calculus c { function f/1. X -> f(X). } def Main = 'a", 1, "'f(a)<>", TRUE },
    { "calculus c { function f/1. X -> f(X). } def Main = 'a | f(a)", 0, "'f(a)<> a<> tau", TRUE },
    { "def Main = !!('a + a)", 0, "'a<> a<> tau tau tau tau", FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (PsiModel) model = test_model (rows[i].model);
    PsiContext context = psi_context_for_model (model);

    context.depth = rows[i].depth;
    g_autoptr (PsiStep) step = psi_step_new (&context, model->main, NULL);
    g_autofree char *labels = labels_of (step);
    g_assert_cmpstr (labels, ==, rows[i].labels);
    g_assert_cmpint (step->representative, ==, rows[i].representative);
  }
}

static void
test_typed_message (void)
{
  g_autoptr (PsiModel) model = test_model ("calculus spi def Main = (new k)a(x).'b<x,k>");
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  PsiContext context = psi_context_for_model (model);
  PsiLabel label;

  g_assert_true (psi_label_parse (model, "label", "a<hash(k)>", &label, diagnostics));
  g_autoptr (PsiStep) step = psi_step_new_for_label (&context, model->main, &label, NULL);
  g_assert_cmpuint (step->transitions->len, ==, 1);

  g_autofree char *target =
      psi_proc_to_string (psi_step_target (step, psi_step_transition (step, 0)), 0);
  g_assert_cmpstr (target, ==, "(new k1)'b<hash(k),k1>");
}

static void
test_binders_keep_their_spelling (void)
{
  g_autoptr (PsiModel) model = test_model ("def Main = tau.(new k)'k | (new k)k");
  PsiContext context = psi_context_for_model (model);
  g_autoptr (PsiStep) first = psi_step_new (&context, model->main, NULL);
  g_autoptr (PsiStep) second =
      psi_step_new (&context, psi_step_target (first, psi_step_transition (first, 0)), NULL);
  g_autofree char *text = psi_proc_to_string (second->active->source, 0);

  g_assert_cmpstr (text, ==, "(new k1)'k1 | (new k)k");
}

static void
test_doubling_term_stops (void)
{
  g_autoptr (PsiModel) model =
      test_model ("calculus spi def Main = (new c)('c<a> | !c(x).'c<pair(x,x)>)");
  PsiContext context = psi_context_for_model (model);
  const PsiProc *proc = model->main;
  PsiStop stop = PSI_STOP_NONE;

  for (guint i = 0; i < 30 && stop == PSI_STOP_NONE; i++) {
    g_autoptr (PsiStep) step = psi_step_new (&context, proc, NULL);

    stop = step->stop;
    g_assert_false (proc->oversized);
    if (stop == PSI_STOP_NONE)
      proc = psi_step_target (step, psi_step_transition (step, 0));
  }
  g_assert_cmpint (stop, ==, PSI_STOP_SIZE);
}

static void
test_budget_stops (void)
{
  g_autoptr (PsiModel) model = test_model ("def Main = a(p,q,r,s,t,u,v,w,x,y,z).'b<c,d,e>");
  PsiContext context = psi_context_for_model (model);
  PsiBudget budget = { .limit = 100000 };
  g_autoptr (PsiStep) step = psi_step_new (&context, model->main, &budget);

  g_assert_cmpint (step->stop, ==, PSI_STOP_WORK);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/listing/ranges-and-order", test_ranges_and_order);
  g_test_add_func ("/listing/typed-message", test_typed_message);
  g_test_add_func ("/listing/spelling", test_binders_keep_their_spelling);
  g_test_add_func ("/listing/doubling-term", test_doubling_term_stops);
  g_test_add_func ("/listing/budget", test_budget_stops);
  return g_test_run ();
}
