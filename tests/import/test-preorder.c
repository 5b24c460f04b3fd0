#include "equiv/compare.h"
#include "semantics/step.h"
#include "support/fixture.h"
#include "syntax/reading.h"

static void
test_encoding (void)
{
  static const TestRow readings[] = {
    { "a/b", "def Main = (| b < a |)" },
    { "'a(y).y/b", "def Main = (new x,y)'a<x>.((| x < y |) | (| b < y |))" },
    { "a(y)", "def Main = (new y)a(x).((| y < x |) | 0)" },
    { "[a ~ b]tau.a/b + [a < b]τ",
      "def Main = [a ~ b](new x)(x(x) | 'x<x>.(| b < a |)) + [a < b](new x)(x(x) | 'x<x>)" },
    /* Neither new name may be the subject, or free in what follows. */
    { "def A = x/y\n'x(x).A",
      "def A = (| y < x |); def Main = (new w,x1)'x<w>.((| w < x1 |) | A[x:=x1])" },
    { "a(a).a(a).a(a).a/b", "def Main = (new a1)a(x).((| a1 < x |) | (new a)a1(x).((| a < x |) | "
                            "(new a1)a(x).((| a1 < x |) | (| b < a1 |))))" },
    { "A(a) = (new u)(u/a | 'a)\nA(b)",
      "def A(a) = (new u)((| a < u |) | (new x,y)'a<x>.((| x < y |) | 0)); def Main = A(b)" },
    { NULL },
  };
  static const TestRow errors[] = {
    { "'a<b>", "1:3: error: *always bound*" },
    { "a(x,y)", "1:4: error: *one object" },
    { "[a ~ b]c(x)", "1:8: error: *guards only `tau`]" },
    { "!a(x)", "1:1: error: *no replication*" },
    { "a(x) + (b(x) | c(x))", "1:8: error: *each summand starts with a prefix" },
    { "a/b + a(x)", "1:1: error: *each summand starts with a prefix" },
    { "A = A | a/b", "1:5: error: unguarded recursion*" },
    { NULL },
  };

  test_assert_readings ("t.pip", readings);
  test_assert_diagnostics ("t.pip", errors);
}

static PsiModel *
read_pip (const char *text)
{
  PsiModel *model = NULL;
  g_autofree char *diagnostics = test_read ("t.pip", text, &model);

  if (model == NULL)
    g_error ("%s", diagnostics);
  return model;
}

static PsiVerdict
compare (const PsiModel *model, const PsiProc *left, const char *right)
{
  PsiContext context = psi_context_for_model (model);

  return psi_compare_verdict (&context, PSI_RELATION_STRONG, left, test_process (model, right),
                              NULL);
}

/* P puts y below a, and Q shows whether z is below a. So the arc between them shows, and which way
 * it points. */
static void
test_communication (void)
{
  g_autoptr (PsiModel) model = read_pip ("P = a/y | 'y(u)\n"
                                         "Q = [z < a]tau + z(u).c(v)\n"
                                         "Source = x(y).P | 'x(z).Q\n"
                                         "Target = (new y,z)(z/y | P | Q)\n"
                                         "Reversed = (new y,z)(y/z | P | Q)\n"
                                         "Apart = (new y,z)(P | Q)\n");
  PsiContext context = psi_context_for_model (model);

  context.tau_only = TRUE;

  g_autoptr (PsiStep) step = psi_step_new (&context, test_process (model, "Source"), NULL);
  g_assert_cmpuint (step->transitions->len, ==, 1);

  const PsiProc *target = psi_step_target (step, psi_step_transition (step, 0));
  g_assert_cmpint (compare (model, target, "Target"), ==, PSI_VERDICT_EQUIVALENT);
  g_assert_cmpint (compare (model, target, "Apart"), ==, PSI_VERDICT_DIFFERENT);
  g_assert_cmpint (compare (model, target, "Reversed"), ==, PSI_VERDICT_DIFFERENT);
}

static void
test_expansion_law (void)
{
  g_autoptr (PsiModel) model = read_pip ("Both = 'a(x) | b(y)\n"
                                         "Turns = 'a(x).b(y) + b(y).'a(x)\n"
                                         "Law = Turns + [a ~ b]tau.(new x,y)(x/y)\n"
                                         "Below = Turns + [a < b]tau\n");
  const PsiProc *both = test_process (model, "Both");

  g_assert_cmpint (compare (model, both, "Law"), ==, PSI_VERDICT_EQUIVALENT);
  g_assert_cmpint (compare (model, both, "Turns"), ==, PSI_VERDICT_DIFFERENT);
  g_assert_cmpint (compare (model, both, "Below"), ==, PSI_VERDICT_DIFFERENT);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/preorder/encoding", test_encoding);
  g_test_add_func ("/preorder/communication", test_communication);
  g_test_add_func ("/preorder/expansion-law", test_expansion_law);
  return g_test_run ();
}
