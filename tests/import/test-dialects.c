/* Each reading is checked twice: as the file opens, and as its imported text reads. */
#include "syntax/reading.h"

static void
test_pifra (void)
{
  static const TestRow readings[] = {
    { "a(x).x'<b>.b<x>.0", "def Main = a(x).'x<b>.'b<x>" },
    { "a(x).0 + b(x).0 | c(x).0 + d(x).0", "def Main = (a(x) + b(x)) | (c(x) + d(x))" },
    { "a(x).[x=b]b(y).0 + c(y).0 | d(y).0", "def Main = a(x).[x = b]((b(y) + c(y)) | d(y))" },
    { "([a!=b]0) | $x.x(y).0 | x(y).0", "def Main = [a != b]0 | (new x)x(y) | x(y)" },
    { "A(x,y) = x(z).A(y,z) B = A(a,b) B",
      "def A(x,y) = x(z).A(y,z); def B = A(a,b); def Main = B" },
    { "A = a(x).A\n(A | A)", "def A = a(x).A; def Main = A | A" },
    { "A\nA = 0", "def Main = A; def A = 0" },
    { "p(X) = X(new).1<New>.p(_x) P = 0 p(x)",
      "def P1(x_) = x_(new_).'n1_<new__>.P1(_x); def P = 0; def Main = P1(x)" },
    { "Main = 0 a(x).Main", "def Main1 = 0; def Main = a(x).Main1" },
    /* No kind of binder captures a definition's free name. */
    { "A = a(x).0 $a.(A | a<a>.0)", "def A = a(x); def Main = (new a1)(A | 'a1<a1>)" },
    { "A = a(x).0 B(a) = a(a).A | a(a).0 B(a)",
      "def A = a(x); def B(a1) = a1(a2).A | a1(a); def Main = B(a)" },
    { NULL },
  };
  static const TestRow errors[] = {
    { "A = a(x).0 + A A", "1:14: error: unguarded recursion*" },
    { "0 a(x).0", "1:3: error: *this is a second*" },
    { "A = a'<b>\nB = $.0\n0", "2:1: error: expected `.`*\n2:6: error: expected a name*" },
    { "A = 0", "1:6: warning: *has none" },
    { "a(true).0", "1:3: note: the name `true` is spelled `true_` here" },
    { NULL },
  };

  test_assert_readings ("t.pi", readings);
  test_assert_diagnostics ("t.pi", errors);
}

static void
test_abc (void)
{
  static const TestRow readings[] = {
    { "agent A = a(x,y).'x<y,a>.t.b.'c + 0", "def A = a(x,y).'x<y,a>.tau.b.'c + 0" },
    { "agent A = a | b + [a=b]c | (^x,y)'x<y>", "def A = (a | b) + ([a = b]c | (new x,y)'x<y>)" },
    { "agent A x y = x.A y x + y.A(x,x) \\\n + t.A<y,y>",
      "def A(x,y) = x.A(y,x) + y.A(x,x) + tau.A(y,y); def Main = A(x,y)" },
    { "(* a (* b *) *) /\nscale 3\nagent A = in/out.env\ny", "def A = in_out_.env_" },
    { "agent A = (\\x)x.(\\y,z)'y.[z](^y)[y]0\nagent B = a.A",
      "def A(x) = x(y,z).(new y1)'y<z,y1>; def B = a(x).A(x)" },
    { "agent A = ((\\x)(^a)'x<a>) a", "def A = (new a1)'a<a1>" },
    { "agent A(x,y) = 'x<y>\nagent B = A y\nagent C = 0",
      "def A(x,y) = 'x<y>; def B(y1) = A(y,y1); def C = 0" },
    { "push a b\nagent A(c) = a.A b\npop\nagent B = A e d\npop\nagent C = (^a)B a",
      "def A(a,b,c) = a.A(a,b,b); def B(a) = A(a,e,d); def C = (new a)B(a)" },
    { "push a\nagent A = a\npush b\nagent B = b.A",
      "def A(a) = a; def B(a,b) = b.A(a); def Main = B(a,b)" },
    { "agent A = a\nagent B = (^a)(A | 'a)", "def A = a; def B = (new a1)(A | 'a1)" },
    { "agent A(x) = x\nagent B = 0\neq A a a.0\nweqd (a,b) A(a) (^c)A c\neq A A",
      "def A(x) = x; def B = 0; expect strong A(a), a; expect weak A(a), (new c)A(c); expect strong A(x), A(x)" },
    /* A query is about the agents as they are defined at the time. */
    { "agent A = a\nagent B = t.A\neq B 0\nagent A = b\neq B 0",
      "def A = a; def B = tau.A; def B1 = tau.A1; def A1 = b; expect strong B, 0; expect strong B1, 0" },
    { NULL },
  };
  static const TestRow errors[] = {
    { "agent A = a | b + c", "" },
    { "agent A = [a]0", "1:11: error: this concretion*" },
    { "agent A = a | (\\x)0", "1:15: error: this abstraction*" },
    { "agent A = (a) b", "1:7: error: *only an abstraction*" },
    { "agent A(x) = 0\neq A 0", "2:1: error: *1 and 0" },
    { "load \"other\"", "1:1: error: `load` reads another file*" },
    { "agnet A = 0", "1:1: error: expected a command*" },
    { "agent A = 0 (* (* *)", "1:13: error: this comment is never closed*" },
    { "agent A = 0\nagent A = t", "1:7: warning: *left out*" },
    { "lt 0 0", "1:1: warning: `lt 0 0` is left out*" },
    { "weq 0 0\ny\nweq t 0\ny", "1:1: note: *open bisimilarity*\n2:1: note: `y` is left out*" },
    { NULL },
  };
  static const TestRow mixtures[] = {
    { "agent A = a | b + c", "1:13: warning: `+` and `|` are mixed*" },
    { "agent A = (a | b) + c", "" },
    { NULL },
  };

  test_assert_readings ("t.abc", readings);
  test_assert_diagnostics ("t.abc", errors);
  test_assert_diagnostics ("t.mwb", mixtures);
}

static void
test_pwb (void)
{
  static const TestRow readings[] = {
    { "A() <= 'a<b,0>.a(x,y).a(\\z)z.*tau*.A<>; -- c", "def A = 'a<b,0>.a(x,y).a(z).tau.A" },
    { "A <= (*tau*) | (new a,b)'a<b> | !b(x) (* c *)", "def A = tau | ((new a,b)'a<b> | !b(x))" },
    { "A <= case T : 'a<> | 0 [] \"a\u00a0= b\" : a(x) | (0)",
      "def A = case true : ('a | 0) [] a = b : (a(x) | 0)" },
    { "x(In) <= 'In<\"a b\">\nB <= x<c> | (|1|)", "def X(in_) = 'in_<a_b_>; def B = X(c) | (| |)" },
    { "def { A() <= 0; }; sstep A<>; A<> ~ *tau*;", "def A = 0; expect weak A, tau" },
    { NULL },
  };
  static const TestRow errors[] = {
    { "A <= 'a!<b>.a?(x);", "1:8: error: broadcast*\n1:14: error: broadcast*" },
    { "A <= '\"f(a)\"<b>;", "1:7: error: *Standard ML [*function*" },
    { "A <= case \"a < b\" : 0;", "1:11: error: *Standard ML*" },
    { "A <= (|a|);", "1:8: error: *Standard ML*" },
    { "A <= a(\\x)y;", "1:7: error: the variable `x` is not in the pattern*" },
    { "A <= a(x) + 0;", "1:11: error: *case*" },
    { NULL },
  };

  test_assert_readings ("t.psi", readings);
  test_assert_diagnostics ("t.psi", errors);
}

static void
test_detection (void)
{
  static const char *const rows[][3] = {
    { "A.PI", "def A = 0", "pifra" },
    { "a.ag", "", "mwb" },
    { "a.psi", "-- def A\nA(x) <= 0;", "pwb" },
    { "a.psi", "# A <= 0\n", "psi" },
    { "a.psi", "def A = [a <= b]0", "psi" },
    { "a.psi", "A = a(x).0", "psi" },
    { "-", "def A = a(x).0", "psi" },
    { "-", "calculus c { assertion on/1. }", "psi" },
    { "-", "calculus spi def A = 'hash(k)", "psi" },
    { "-", "'a.0 | a.0", "psi" },
    { "-", "P = $x.a'<x>.0\nP", "pifra" },
    { "-", "a(x).0", "pifra" },
    { "-", "(* c *)\nagent A = a/b.0", "mwb" },
    { "-", "def A = 'a(x).0", "pip" },
    { "-", "a/b | a(x)", "pip" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (PsiSource) source = psi_source_new (rows[i][0], rows[i][1]);

    g_test_message ("%s", rows[i][1]);
    g_assert_cmpstr (psi_dialect_key (psi_dialect_detect (source)), ==, rows[i][2]);
  }
}

static void
test_comments (void)
{
  g_autoptr (PsiSource) source =
      psi_source_new ("t.abc", "(* one\n   two *)\nagent A = new\nvalue 3\nagent B = \\\n0\n");
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autofree char *text = psi_import (source, PSI_DIALECT_ABC, diagnostics);

  g_assert_cmpstr (
      text, ==,
      "calculus pi\n\n"
      "# Note: the name `new` is spelled `new_` here.\n# one\n# two\ndef A = new_\n\n"
      "# Note: `value 3` is left out, since it does not affect the model.\ndef B = 0\n");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/dialects/pifra", test_pifra);
  g_test_add_func ("/dialects/abc", test_abc);
  g_test_add_func ("/dialects/pwb", test_pwb);
  g_test_add_func ("/dialects/detection", test_detection);
  g_test_add_func ("/dialects/comments", test_comments);
  return g_test_run ();
}
