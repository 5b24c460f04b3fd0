#include "syntax/reading.h"

static const TestRow grammar[] = {
  { "def A = a + b | c", "1:15: error: *`(a + b) | c` or `a + (b | c)`*" },
  { "def A = (a | b\ndef B = 0",
    "1:15: error: expected `)` before the next `def` [*line 1, column 9*" },
  { "def A = a.", "1:11: error: expected a process, but there is no more" },
  { "def A = a b", "1:11: error: *[is a `.`, `|` or `+` missing*" },
  { "def A = a)", "1:10: error: *[no `(` is open*" },
  { "def a = 0", "1:5: error: *upper case]" },
  { "A = 0", "1:1: error: *[a definition starts with `def`]" },
  { "def A = a\nB(x) = 0", "2:1: error: *[a definition starts with `def`]" },
  { "'a | a", "1:1: error: *`def Main = …`]" },
  { "def A = 'env<a>", "1:10: error: *[`env` is a reserved word]" },
  { "def A = 'a<B>", "1:12: error: `B` starts in upper case*" },
  { "def A = a(1).0", "1:11: error: `1` is a constant*" },
  { "def A = a(x,x)", "1:13: error: `x` is listed twice" },
  { "def A(x,x) = 0", "1:9: error: `x` is listed twice" },
  { "def A = a(\\x,y)<x>", "1:9: error: the variable `y` is not in the pattern*" },
  { "def A = a(x)<x>", "1:10: error: *backslash*" },
  { "def A = case true : a | b [] true : c", "1:27: error: *[`[]` starts a further branch*" },
  { "def A = (a + b).c", "1:16: error: *[a full stop follows only*" },
  { "def é = €", "1:5: error: *" },
  { "def É = €", "1:9: error: *U+20AC" },
  { "expect stong a, b", "1:8: error: *[did you mean `strong`?]" },
  { "expect formula a, \"true", "1:19: error: this quote is not closed*" },
  { "env (| |) env (| |)", "1:11: error: the environment is set twice*" },
  { "def A = 0\ndef A = 0", "2:5: error: `A` is defined twice [*line 1]" },
  { NULL },
};

static const TestRow other_notations[] = {
  { "def A = $x.a", "1:9: error: *pifra*" },
  { "def A = a'<b>.0", "1:11: error: *[an output starts with an apostrophe*" },
  { "def A = (^x)a", "1:10: error: *Mobility Workbench*" },
  { "agent A = 0", "1:1: error: *Mobility Workbench*" },
  { "def B = 0\ndef A <= 0;", "2:7: error: *Psi-calculi Workbench*" },
  { "def A = a/b", "1:10: error: *preorders*" },
  { "def A = 'a(x)", "1:11: error: a message goes in angle brackets*" },
  { "def A = new x.a", "1:9: error: *`(new x)P`]" },
  { "def A = a || b", "1:12: error: *single `|`]" },
  { "def A = [a == b]0", "1:13: error: *single `=`]" },
  { "def A = if a = b then 0", "1:12: error: *[a conditional is written*" },
  { "def A = case a = b then 0", "1:20: error: *[a conditional is written*" },
  { "def A = (nu x)x", "1:13: error: *`(new x)P`]" },
  { "calculus c { X -> Y <- p. }", "1:21: error: *[a rule is written*" },
  { "def A = a // b", "1:11: error: *`#`]" },
  { "def A = a.A<b>", "1:12: error: *in parentheses*" },
  { NULL },
};

static const TestRow calls[] = {
  { "def Sensor = 0 def A = Snesor",
    "1:24: error: no process is called `Snesor` [did you mean `Sensor`?]" },
  { "def A(x) = 0 def B = A(a,b)", "1:22: error: `A` takes 1 argument, not 2 [*`A(x)`]" },
  { "def A = a def B = A(b)", "1:19: error: `A` takes 0 arguments, not 1 [*`A[a:=…]`]" },
  { "def A(x) = a def B = A(c)[x:=b]", "1:22: error: `A` has no implicit parameter `x` [* are a]" },
  { "def A = a def B = A[a:=b,a:=c]", "1:26: error: `a` is listed twice" },
  { "def A = a | B def B = !C def C = [true]A", "1:40: error: * A -> B -> C -> A *" },
  { "def A = !(| |)", "1:10: error: this assertion is unguarded under `!` [*frame*" },
  { "def A = a + (new x)(x | (| |))", "1:25: error: this assertion is unguarded in a branch*" },
  { "def A = a.[true]B def B = C def C = (| |)", "1:17: error: `B` has an unguarded assertion*" },
  { "def A = !tau.(| |) | [true]a.B def B = (| |)", "" },
  { "def A = (| |) expect tau !A", "1:27: error: `A` has an unguarded assertion*" },
  { NULL },
};

static const TestRow symbols[] = {
  { "def A = (| on(a) |)",
    "1:12: error: calculus `pi` has no assertion `on/1` [*`calculus ether`*" },
  { "def A = [a ~ b]0", "1:10: error: *[*`calculus preorder`*" },
  { "def A = 'a<enc(m,k)>", "1:12: error: *no function `enc/2` [*`calculus spi`*" },
  { "def A = 'a@x", "1:11: error: *[*`calculus choice(pi)`*" },
  { "calculus graph def A = (| lnik(a,b) |)", "1:27: error: *[did you mean `link`?]" },
  { "calculus graph def A = (| link(a) |)", "1:27: error: *[`link` takes 2 arguments]" },
  { "calculus ether def A = [on(a)]0", "1:25: error: *[*`condition on/1.`]" },
  { "calculus graph def A = [not down(a)]0", "1:25: error: *[*`condition not down/1.`]" },
  { "calculus graph def A = (| not down(a) |)", "1:27: error: *`toggle`*" },
  { "calculus spi def A = 'a<pair(b)>", "1:25: error: *[`pair` takes 2 arguments]" },
  { "calculus spi def A = a(\\x)<enc(m,pair(x,m))>",
    "1:22: error: *`x` is under a fixed argument of `enc`*" },
  { "calculus spi def A = (new hash)0", "1:27: error: *cannot be bound" },
  { "calculus choice(pi) def A = 'a<b@x>", "1:33: error: a tag cannot stand here*" },
  { "calculus choice(pi) def A = 'a@x@y", "1:33: error: tags do not nest" },
  { "calculus choice(pi) def A = [a@x = b]0", "1:30: error: only the condition `->`*" },
  { NULL },
};

static const TestRow calculi[] = {
  { "calculus eter def A = (| on(a) |)", "1:10: error: *[did you mean `ether`?]" },
  { "calculus choice(choice(pi))", "1:17: error: *" },
  { "calculus c {} calculus c {}", "1:24: error: calculus `c` is defined twice" },
  { "calculus c { X -> hub. }",
    "1:19: error: a rule cannot mention the name `hub`*`function hub/0.`*" },
  { "calculus c { p :- not q. q :- p. }", "1:14: error: recursion through `not`*" },
  { "calculus c { assertion link/2. X -> Y :- lnk(X,Y). }",
    "1:32: error: `lnk/2` is neither*`link`?]" },
  { "calculus c { X -> Y :- X = Y. }", "1:14: error: *`X = X.`]" },
  { "calculus c extends graph { down(X) :- X -> X. }", "1:10: error: recursion through `not`*" },
  { "calculus c { X != X. }", "1:14: error: `!=` is built in*" },
  { "calculus c extends ether { toggle on/1. }", "1:35: error: *both an assertion and a toggle" },
  { "calculus c { function f/0, f/1. }", "1:28: error: *constant*" },
  { "calculus c { condition =/3. }", "1:24: error: *" },
  { "calculus c {\nassertion p/1\ncondition p/1.\n} def A = [p(a)]0", "3:1: error: *full stop]" },
  { "calculus c { asertion p/1. }", "1:14: error: expected `function`*" },
  { "calculus c { X -> X.\ndef A = 0", "1:21: error: expected `}`*" },
  { NULL },
};

static const TestRow several[] = {
  { "def A = a.(b\ndef B = C | A[z:=a]\ndef D = !(| |) | 'a<f(x)>",
    "1:13: error: *\n2:9: error: *`C`*\n3:10: error: *unguarded*\n3:21: error: *`f/1`*" },
  { "def A(x = 0 def B = A(a,b)", "1:9: error: *" },
  { NULL },
};

static const TestRow warnings[] = {
  { "def A = (new x)a | 'x", "1:14: warning: the restricted name `x` is never used*" },
  { "def A = (new x)a(x).'x", "1:14: warning: *" },
  { "def A = a.nil", "1:11: warning: *`0`]" },
  { "def A = a.nil | 'nil", "" },
  { "def A = (new x)B def B = 'x", "" },
  { "def A = a(x)\ndef B = 'a<b,c>",
    "1:9: warning: this input on `a` has length 1*[*line 2 has length 2*" },
  { "def A = a(x) | a(x,y) | 'a<b> | 'a<b,c>", "" },
  { "def A = a(x) | (new a)'a<b,c> def B(a) = 'a", "" },
  { NULL },
};

static void
test_rows (gconstpointer data)
{
  test_assert_diagnostics ("t.psi", data);
}

static void
test_excerpt (void)
{
  g_autoptr (PsiSource) source =
      psi_source_new ("m.psi", "def A = 0\ndef B =\t名.e\u0301.Foo # \x1b[2J");
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();

  g_assert_null (psi_model_parse (NULL, source, diagnostics));

  g_autofree char *text = psi_diagnostics_to_string (diagnostics);
  g_assert_true (g_str_has_prefix (text, "m.psi:2:14: error: no process is called `Foo`\n"
                                         "    2 | def B = 名.e\u0301.Foo # \ufffd[2J\n"
                                         "      |              ^~~\n"
                                         "      = hint: "));
}

static void
test_many (void)
{
  g_autofree char *text = test_repeat ("", "def A%u = Z\n", "", "", 50);
  g_autofree char *found = test_read ("t.psi", text, NULL);

  g_assert_true (g_str_has_suffix (found, "\n20:11: note: 30 more messages are not shown"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/errors/grammar", grammar, test_rows);
  g_test_add_data_func ("/errors/other-notations", other_notations, test_rows);
  g_test_add_data_func ("/errors/calls", calls, test_rows);
  g_test_add_data_func ("/errors/symbols", symbols, test_rows);
  g_test_add_data_func ("/errors/calculi", calculi, test_rows);
  g_test_add_data_func ("/errors/several", several, test_rows);
  g_test_add_data_func ("/errors/warnings", warnings, test_rows);
  g_test_add_func ("/errors/excerpt", test_excerpt);
  g_test_add_func ("/errors/many", test_many);
  return g_test_run ();
}
