#include "support/fixture.h"
#include "syntax/builtin.h"
#include "syntax/reading.h"
#include "term/print.h"

static void
assert_terms (const PsiTerm *terms, const char *expected)
{
  g_autofree char *text = psi_term_to_string (terms, PSI_PRINT_ASCII);

  g_assert_cmpstr (text, ==, expected);
}

static void
assert_span (const PsiModel *model, PsiSpan span, const char *expected)
{
  g_autofree char *text = g_strndup (model->source->text + span.start, span.end - span.start);

  g_assert_cmpstr (text, ==, expected);
}

/* Processes have no spans here, so the same process is the same pointer. */
static void
test_shorthands (void)
{
  static const char *const same[][2] = {
    { "a", "a(\\)<>.0" },
    { "'a", "'a<>.0" },
    { "a(x,y).b", "a(\\x,y)<x,y>.b" },
    { "[a = b]c", "case a = b : c" },
    { "a + b + c", "case true : a [] true : b [] true : c" },
    { "a | b | c", "(a | b) | c" },
    { "(new x,y)'x<y>", "(new x)(new y)'x<y>" },
    { "a.b | c", "(a.b) | c" },
    { "(new x)x | 'x", "((new x)x) | 'x" },
    { "!a | b", "(!a) | b" },
    { "[a = b]c + d", "([a = b]c) + d" },
    { "case true : a | b", "(case true : a) | b" },
    { "case true : [a = b]c [] true : d", "case true : ([a = b]c) [] true : d" },
    { "case true : a.case true : b [] true : c", "case true : a.(case true : b [] true : c)" },
    { "'a<007>", "'a<7>" },
    { "(νx)(τ.’x⟨a⟩ ∣ x(λy)⟨y⟩ ‖ ⦇⦈)", "(new x)(tau.'x<a> | x(\\y)<y> | (| |))" },
    { "case ⊤ : 0 ▯ a ≠ b, a → b : 0", "case true : 0 [] a != b, a -> b : 0" },
    { "‘x’⟨e\u0301⟩", "'x'<é>" },
    { "[a =\u0338 b]0", "[a != b]0" },
    { "a\u00a0|\u202fb\u200b # c", "a|b" },
  };
  g_autoptr (PsiModel) model = test_model ("");

  for (guint i = 0; i < G_N_ELEMENTS (same); i++) {
    g_test_message ("%s", same[i][0]);
    g_assert_true (test_process (model, same[i][0]) == test_process (model, same[i][1]));
  }
  g_assert_true (test_process (model, "(a + b) + c") != test_process (model, "a + b + c"));
  g_assert_true (test_process (model, "a | (b | c)") != test_process (model, "a | b | c"));
}

static void
test_readings (void)
{
  static const TestRow rows[] = {
    { "", "" },
    { "def A = 0(y).0.0 | 0 | 7", "def A = 0(y).0.0 | 0 | 7" },
    { "def Å(κ, x'') = κ(名).'aν<x'', _1>", "def Å(κ,x'') = κ(名).'aν<x'',_1>" },
    { "def A = x(x).'x; def B = A;;", "def A = x(x).'x; def B = A" },
    { "def A = 'function<toggle, strong>", "def A = 'function<toggle,strong>" },
    { "calculus spi def A = hash(k)(x).c(\\y)<pair(y,enc(y,x))>",
      "def A = hash(k)(x).c(\\y)<pair(y,enc(y,x))>" },
    { "calculus c { function z/0. } def A = z(x).'z<z>", "def A = z(x).'z<z>" },
    { "calculus c { condition f/1, =/2. function f/1, f/2. } def A = [f(f(a)), f(a,b) = a]0",
      "def A = [f(f(a)), f(a,b) = a]0" },
    { "calculus preorder def A = ⦇a ≺ b⦈ | [a ⋎ b]0", "def A = (| a < b |) | [a ~ b]0" },
    { "calculus c { toggle t/1. assertion u/1. } def A = (| t(a), u(a), t(a), u(a) |)",
      "def A = (| u(a) |)" },
    { "calculus c { condition not ->/2. } def A = [not a -> b]0", "def A = [not a -> b]0" },
    { "calculus c { toggle :- true. condition(X) :- toggle. }", "" },
    { "calculus choice(pi) def A = 'a@x{a = b, true}<c> | 0@x(y).[a@x -> b, off(x)]0",
      "def A = 'a@x{a = b, true}<c> | 0@x(y).[a@x -> b, off(x)]0" },
    { "calculus c extends ether {} calculus separate(c) def A = (| on(a), off(x) |)",
      "def A = (| on(a), off(x) |)" },
    { "calculus pi { assertion k/0. } calculus spi def A = [a = b]0", "def A = [a = b]0" },
    { "expect not weak-congruence a, b + c expect tau τ expect deadlock 0",
      "expect not weak-congruence a, b + c; expect tau tau; expect deadlock 0" },
    { "expect barb 'a, a expect entails 0, a = a, true",
      "expect barb 'a, a; expect entails 0, a = a, true" },
    { NULL },
  };

  test_assert_readings ("t.psi", rows);
}

static void
test_implicit_parameters (void)
{
  g_autoptr (PsiModel) model = test_model ("def A(k) = c(x).B   def B = 'x<z>.A(q)\n"
                                           "def C = (new c)A(c) def D = B[x:=c, c:=x] | B[z:=1]\n"
                                           "def E(z) = tau.B[x:=1]  def F = a.F[a:=b]");
  static const char *const parameters[][2] = {
    { "A", "k,c,q,z" }, { "B", "c,q,x,z" }, { "C", "q,z" },
    { "D", "c,q,x,z" }, { "E", "z,c,q" },   { "F", "a,b" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (parameters); i++)
    assert_terms (psi_model_def (model, parameters[i][0])->parameters, parameters[i][1]);
  assert_terms (test_process (model, "B[x:=c, c:=x]")->terms, "x,q,c,z");
}

static void
test_default_process (void)
{
  static const char *const rows[][2] = {
    { "def Main = 0 def A = 0", "Main" },
    { "def A = 0 def B = 0 def C(x) = 0", "B" },
    { "def A = 0 def Main(x) = 0", "A" },
    { "def A(x) = 0", NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (PsiModel) model = test_model (rows[i][0]);

    g_assert_cmpstr (model->main != NULL ? model->main->def->name : NULL, ==, rows[i][1]);
  }
}

static void
test_constants_and_spans (void)
{
  g_autoptr (PsiModel) model =
      test_model ("calculus c { function z/0, f/1. assertion p/1. 5 -> 5. }\n"
                  "env (| p(10) |) def A = (new x, y)'x<y,2>.A\n"
                  "expect formula A, “<τ>true” ;");
  const PsiProc *body = psi_model_def (model, "A")->body;
  const PsiClaim *claim = &g_array_index (model->claims, PsiClaim, 0);

  assert_terms (model->constants, "2,5,10,z");
  assert_span (model, model->env_span, "(| p(10) |)");
  assert_span (model, g_array_index (model->calculi, PsiSpan, 0),
               "calculus c { function z/0, f/1. assertion p/1. 5 -> 5. }");
  assert_span (model, body->children[0]->span, "y");
  assert_span (model, body->children[0]->children[0]->span, "'x<y,2>");
  assert_span (model, claim->span, "expect formula A, “<τ>true”");
  assert_span (model, claim->formula, "<τ>true");
}

/* An inherited rule sees the facts of a predicate that the extension makes a toggle. */
static void
test_extension (void)
{
  g_autoptr (PsiModel) model =
      test_model ("calculus a { condition t/1, p/1. t(0). p(X) :- t(X). }\n"
                  "calculus b extends a { toggle t/1. }");

  g_assert_cmpint (psi_calculus_entails (model->calculus, test_facts (model, "t(c)"),
                                         test_condition (model, "p(c)"), NULL),
                   ==, PSI_YES);
  g_assert_cmpint (psi_calculus_entails (model->calculus, test_facts (model, "t(c), t(c)"),
                                         test_condition (model, "p(c)"), NULL),
                   ==, PSI_NO);
}

static void
test_builtins (void)
{
  for (const PsiBuiltin *builtin = psi_builtins (); builtin->name != NULL; builtin++) {
    g_autoptr (PsiModel) pasted = test_model (builtin->text);

    g_assert_cmpstr (pasted->calculus->name, ==, builtin->name);
    g_assert_true (psi_calculus_predicate (pasted->calculus, "->", 2)->derived);
  }
  g_assert_null (psi_builtin_text ("choice"));
}

static void
test_labels (void)
{
  static const char *const wrong[] = { "",     "'a(new x)<y>", "'x(new x)<x>",
                                       "a(x)", "tau<a>",       "?(new x)<x>" };
  g_autoptr (PsiModel) model = test_model ("calculus spi");
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  PsiLabelParts label;

  g_assert_true (
      psi_model_parse_label (model, "l", "'hash(k)(new m,n)<pair(n,a),m>", &label, diagnostics));
  g_assert_cmpint (label.kind, ==, PSI_PROC_OUTPUT);
  assert_terms (label.subject, "hash(k)");
  assert_terms (label.binders, "n,m");
  g_assert_true (psi_model_parse_label (model, "l", "?<a>", &label, diagnostics));
  g_assert_true (label.kind == PSI_PROC_INPUT && label.subject == NULL && label.objects->n == 1);
  g_assert_true (psi_model_parse_label (model, "l", "τ", &label, diagnostics));
  g_assert_cmpint (label.kind, ==, PSI_PROC_TAU);
  for (guint i = 0; i < G_N_ELEMENTS (wrong); i++) {
    g_assert_false (psi_model_parse_label (model, "l", wrong[i], &label, diagnostics));
    g_assert_cmpuint (diagnostics->len, ==, i + 1);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/language/shorthands", test_shorthands);
  g_test_add_func ("/language/readings", test_readings);
  g_test_add_func ("/language/implicit-parameters", test_implicit_parameters);
  g_test_add_func ("/language/default-process", test_default_process);
  g_test_add_func ("/language/constants-and-spans", test_constants_and_spans);
  g_test_add_func ("/language/extension", test_extension);
  g_test_add_func ("/language/builtins", test_builtins);
  g_test_add_func ("/language/labels", test_labels);
  return g_test_run ();
}
