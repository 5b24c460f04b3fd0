/* What the encoding of choice prints, and what it refuses. */
#include "encode/file.h"
#include "support/fixture.h"

static void
assert_encodes (PsiChoiceKind kind, const char *text, const char *expected)
{
  g_autoptr (PsiModel) model = test_model (text);
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autofree char *encoded = psi_encode_model (model, kind, diagnostics);
  g_autoptr (PsiModel) read_back = NULL;

  g_assert_cmpstr (encoded, ==, expected);
  read_back = test_model (encoded);
  g_assert_cmpstr (read_back->main->def->name, ==, model->main->def->name);
}

/* expected has a line "line:column: message" for each error. */
static void
assert_refuses (PsiChoiceKind kind, const char *text, const char *expected)
{
  g_autoptr (PsiModel) model = test_model (text);
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autofree char *encoded = psi_encode_model (model, kind, diagnostics);
  g_autoptr (GString) errors = g_string_new (NULL);

  g_assert_null (encoded);
  for (guint i = 0; i < diagnostics->len; i++) {
    const PsiDiagnostic *error = diagnostics->pdata[i];

    g_string_append_printf (errors, "%u:%u: %s\n", error->line, error->column, error->message);
  }
  g_assert_cmpstr (errors->str, ==, expected);
}

static void
test_sums (void)
{
  assert_encodes (PSI_CHOICE_MIXED, "def P = 'a<b>.c + a(y).'y + d",
                  "calculus choice(pi)\n"
                  "def P = (new x)('a@x<b>.(c | (| off(x) |)) | a@x(y).('y | (| off(x) |)) | "
                  "d@x.(0 | (| off(x) |)))\n");
}

static void
test_tags_are_fresh (void)
{
  assert_encodes (PSI_CHOICE_MIXED, "def P = x + a(x1)",
                  "calculus choice(pi)\n"
                  "def P = (new x2)(x@x2.(0 | (| off(x2) |)) | a@x2(x1).(0 | (| off(x2) |)))\n");
}

static void
test_guards (void)
{
  assert_encodes (PSI_CHOICE_MIXED, "def P = case a = b : 'a [] true : [a != c](b + c)",
                  "calculus choice(pi)\n"
                  "def P = (new x)('a@x{a = b}.(0 | (| off(x) |)) | "
                  "b@x{a != c}.(0 | (| off(x) |)) | c@x{a != c}.(0 | (| off(x) |)))\n");
}

/* A's continuation holds the sum that calls A, so unfolding alone would never end. */
static void
test_recursion_through_summands (void)
{
  assert_encodes (PSI_CHOICE_MIXED, "def A = a.(A + b)",
                  "calculus choice(pi)\n"
                  "def A_then(a,b) = (new x)(a@x.(A_then(a,b) | (| off(x) |)) | "
                  "b@x.(0 | (| off(x) |)))\n"
                  "def A = a.(new x)(a@x.(A_then(a,b) | (| off(x) |)) | b@x.(0 | (| off(x) |)))\n");
}

static void
test_ignored_arguments (void)
{
  assert_encodes (PSI_CHOICE_MIXED, "def A(z) = a  def P = A(q) + b  def Main = P[q:=r]",
                  "calculus choice(pi)\n"
                  "def Unused(q) = 0\n"
                  "def A(z) = a\n"
                  "def P = (new x)(a@x.(0 | (| off(x) |)) | b@x.(0 | (| off(x) |)) | Unused(q))\n"
                  "def Main = P[q:=r]\n");
}

static void
test_keeps_the_rest (void)
{
  assert_encodes (PSI_CHOICE_SEPARATE,
                  "calculus mine { assertion on/1. X -> X :- on(X). }\n"
                  "env (| on(a) |)\n"
                  "def Main = !a | (new b)B(b)\n"
                  "def B(z) = 'a<z>\n"
                  "expect not strong Main, 0\n"
                  "expect barb B(c), a",
                  "calculus mine { assertion on/1. X -> X :- on(X). }\n"
                  "calculus separate(mine)\n"
                  "env (| on(a) |)\n"
                  "def Main = !a | (new b)B(b)\n"
                  "def B(z) = 'a<z>\n"
                  "expect not strong Main, 0\n"
                  "expect barb B(c), a\n");
}

static void
test_refuses_summands (void)
{
  assert_refuses (PSI_CHOICE_MIXED,
                  "def P = a + tau.b\n"
                  "def Q = (a | b) + !c\n"
                  "def R = a + S + Q\n"
                  "def S = (new z)'a<z>",
                  "1:13: the summand “tau.b” does not start with an input or an output\n"
                  "2:10: the summand “a | b” does not start with an input or an output\n"
                  "2:20: the summand “!c” does not start with an input or an output\n"
                  "3:13: the summand “S” does not start with an input or an output\n");
}

static void
test_refuses_mixed_as_separate (void)
{
  assert_refuses (PSI_CHOICE_SEPARATE, "def P = a + b + 'c",
                  "1:17: this sum has both inputs and outputs, so it is no separate choice\n");
}

static void
test_refuses_calculi (void)
{
  assert_refuses (PSI_CHOICE_MIXED, "\ncalculus choice(pi)",
                  "2:1: this calculus has tags already, and tags do not nest\n");
  assert_refuses (PSI_CHOICE_MIXED, "calculus lamp { assertion off/1. }",
                  "1:1: the encoding needs the predicate “off”, which this calculus uses for "
                  "something else\n");
}

/* Each line doubles the sum. */
static void
test_refuses_size (void)
{
  g_autoptr (GString) text = g_string_new ("def A0 = a\n");
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autoptr (PsiModel) model = NULL;

  for (guint i = 1; i <= 15; i++)
    g_string_append_printf (text, "def A%u = A%u + A%u\n", i, i - 1, i - 1);
  model = test_model (text->str);
  g_assert_null (psi_encode_model (model, PSI_CHOICE_MIXED, diagnostics));
  g_assert_nonnull (strstr (((PsiDiagnostic *) diagnostics->pdata[0])->message, "size limit"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/choice/sums", test_sums);
  g_test_add_func ("/choice/tags-are-fresh", test_tags_are_fresh);
  g_test_add_func ("/choice/guards", test_guards);
  g_test_add_func ("/choice/recursion-through-summands", test_recursion_through_summands);
  g_test_add_func ("/choice/ignored-arguments", test_ignored_arguments);
  g_test_add_func ("/choice/keeps-the-rest", test_keeps_the_rest);
  g_test_add_func ("/choice/refuses/summands", test_refuses_summands);
  g_test_add_func ("/choice/refuses/mixed-as-separate", test_refuses_mixed_as_separate);
  g_test_add_func ("/choice/refuses/calculi", test_refuses_calculi);
  g_test_add_func ("/choice/refuses/size", test_refuses_size);
  return g_test_run ();
}
