/* The entails and connect commands. Their text is checked where docs/connectivity.md shows it. */
#include "support/program.h"

#include <string.h>

#define RADIO "cases/models/radio.psi"
#define ETHER "cases/models/ether.psi"
#define HIDDEN "calculus g { assertion link/2, down/1. X -> Y :- link(X,Y), not down(Y). }"
#define ORDER "calculus preorder env (| a < z, b < z, c < a |)"

/* A JSONPath, and what it finds, as compact JSON. */
typedef struct {
  const char *input;
  const char *command;
  int status;
  const char *path;
  const char *expected;
} Row;

static TestRun *
run_line (const char *input, const char *command, const char *more)
{
  g_autofree char *line = g_strconcat (command, more, NULL);
  g_auto (GStrv) argv = NULL;

  g_assert_true (g_shell_parse_argv (line, NULL, &argv, NULL));
  g_test_message ("%s", line);
  return test_runv (input, (const char *const *) argv);
}

static void
test_json (void)
{
  static const Row rows[] = {
    { NULL, "entails " RADIO " 's -> r'", 0, "$.proof.premises[*].condition",
      "'link(s,r)','not asleep(r)'" },
    { NULL, "entails " RADIO " 'r -> s'", 1, "$.repairs[*].env", "['link(s,r)','link(r,s)']" },
    { NULL, "entails " RADIO " 'r -> s'", 1, "$.holds", "false" },
    { NULL, "entails " RADIO " 's -> r' -p '(| asleep(r) |)'", 1,
      "$.failures[0].nearest[0].failing[*].kind", "'blocked'" },
    /* The frame counts only with -p, and its binders are fresh for the condition. */
    { NULL, "entails " ETHER " 'x -> y' -p Main", 1, "$.holds", "false" },
    { NULL, "entails " ETHER " 'x -> y' --private", 0, "$.facts[*].assertions[0].line", "2,3" },
    { "calculus ether def Main = (| on(a) |)", "entails - 'a -> a'", 1, "$.holds", "false" },
    /* The answer stands, though its explanation has too many instances. */
    { "calculus c { assertion k/0, e/2. w(A,B,C,D,E,F,G,H,I,J,K,L) :- not e(A,L). z(X) :- w(A,B,C,D,E,F,G,H,I,J,K,L), e(X,X).\n"
      "X -> Y :- k, not z(X). } env (| e(a,a), e(b,c), e(d,f) |)",
      "entails - 'a -> b' --budget 0.01", 1, "$.stop", "'work'" },
    { NULL, "connect " RADIO " --budget 0.0000001", 3, "$.stop", "'work'" },
    { NULL, "connect " RADIO, 0, "$.links", "[['s','r']]" },
    { NULL, "connect " RADIO, 0, "$.witnesses.symmetric", "['s','r']" },
    { NULL, "connect " ETHER, 0, "$.links", "[['x','x'],['x','y'],['y','x'],['y','y']]" },
    { NULL, "connect " ETHER, 0, "$.original", "true" },
    { NULL, "connect cases/models/transitivity.psi -p Hidden", 0, "$.witnesses.transitive",
      "['a','b','c']" },
    { "calculus graph env (| link(a,1) |)", "connect -", 0, "$.links", "[]" },
    { "calculus graph env (| link(a,1) |)", "connect -", 0, "$.with_terms.links", "[['a','1']]" },
    { "calculus ether def A = (new x)('a<x>.(| on(b) |) | (| on(x), on(a) |))",
      "connect - --follow 1", 0, "$.changes[*].link",
      "['a','b'],['b','a'],['b','b'],['b','_1'],['_1','b']" },
    { "def A = 'a<b> | a | c(x)", "connect -", 0, "$.pairs[*].causes[*].kind",
      "'length','no-link'" },
    { NULL, "connect " RADIO " --pair 2,1", 0, "$.communicate", "true" },
    { NULL, "connect " ETHER " -p \"(new x)'x | b\" --pair 1,2", 1, "$.repairs[0].process",
      "'(new x)('x | b | (| on(x) |))'" },
    { NULL, "connect " RADIO " --lost 's -> r' --tau-only", 0, "$.trace[*].label", "'tau'" },
    { NULL, "connect " RADIO " --ever 'r -> s' --tau-only", 1, "$.exact", "true" },
    { "calculus ether def A = tau.('c | A)", "connect - --ever 'a -> b' --max-states 9", 3,
      "$.stop", "'states'" },
    { HIDDEN, "connect - --laws", 1, "$.laws.compositional.counterexample.env", "['down(a)']" },
    { HIDDEN, "connect -", 0, "$.laws.compositional.status", "'refuted'" },
    { ORDER, "connect - --laws --law-names 2 --law-facts 1", 0, "$.laws.bounds.assertion_count",
      "5" },
    { ORDER, "connect - --laws --law-names 8 --law-facts 8 --budget 0.02", 3,
      "$.laws.bounds.truncated", "true" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (TestRun) run = run_line (rows[i].input, rows[i].command, " --json");
    g_autoptr (JsonNode) root = json_from_string (run->out, NULL);

    g_assert_cmpint (run->status, ==, rows[i].status);
    g_assert_nonnull (root);

    g_autoptr (JsonNode) found = json_path_query (rows[i].path, root, NULL);
    g_autofree char *text = g_strdelimit (json_to_string (found, FALSE), "\"", '\'');
    text[strlen (text) - 1] = '\0';
    g_assert_cmpstr (text + 1, ==, rows[i].expected);
  }
}

static void
test_trace_can_be_followed (void)
{
  g_autoptr (TestRun) search = run_line (NULL, "connect " RADIO " --lost 's -> r' --json", "");
  g_autoptr (JsonObject) answer = test_run_json (search);
  g_autoptr (TestRun) there = run_line (NULL, "entails " RADIO " 's -> r' --follow ",
                                        json_object_get_string_member (answer, "follow"));

  g_assert_cmpint (there->status, ==, 1);
}

static void
test_figures (void)
{
  static const char *const rows[][2] = {
    { "--format dot", "\"z\"" },
    { "--format svg --picture matrix", "<svg" },
    { "--format tex --picture matrix", "\\begin{tabular}{r|*{4}{c}}" },
    { "--format tikz --join b,c", "upper bound" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (TestRun) run = run_line (ORDER, "connect - ", rows[i][0]);

    g_assert_cmpstr (run->err, ==, "");
    g_assert_cmpint (run->status, ==, 0);
    g_assert_nonnull (strstr (run->out, rows[i][1]));
  }
}

static void
test_misuse (void)
{
  static const char *const rows[][2] = {
    { "entails " RADIO " 'near(a)'", "CONDITION:1:1: error" },
    { "connect " RADIO " --pair 1,1", "an output and an input" },
    { "connect " RADIO " --pair 1,99", "an output and an input" },
    { "connect " RADIO " --pair 1,2 --laws", "only one" },
    { "connect " RADIO " --pair 1,2 --semantics late", "provenance" },
    { "connect " RADIO " --ever 's ->'", "--ever:1:" },
    { "connect " RADIO " --tau-only", "--ever" },
    { "connect " RADIO " --law-names 0", "from 1 to 8" },
    { "connect " RADIO " --picture matrix", "-o" },
    { "connect " RADIO " --picture pie --format svg", "graph, matrix or order" },
    { "connect " RADIO " --picture order --format svg", "no arcs" },
    { "connect " RADIO " --picture matrix --format dot", "error" },
    { "connect " RADIO " --format aut", "aut" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (TestRun) run = run_line (NULL, rows[i][0], "");

    g_assert_cmpint (run->status, ==, 2);
    g_assert_cmpstr (run->out, ==, "");
    g_assert_nonnull (strstr (run->err, rows[i][1]));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/connect/json", test_json);
  g_test_add_func ("/connect/trace-can-be-followed", test_trace_can_be_followed);
  g_test_add_func ("/connect/figures", test_figures);
  g_test_add_func ("/connect/misuse", test_misuse);
  return g_test_run ();
}
