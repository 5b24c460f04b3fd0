#include "calculus/random-rules.h"

#include "support/fixture.h"

#include <string.h>

/* In layers: a rule uses the predicates up to its head's layer, and negates only lower ones. */
static const struct {
  const char *name;
  guint arity;
  guint layer;
} predicates[] = {
  { "k", 0, 0 }, { "m", 1, 0 }, { "e", 2, 0 },  { "p", 2, 1 },
  { "q", 1, 1 }, { "r", 2, 2 }, { "->", 2, 2 },
};

#define N_FACTS 3 /* the first ones; p is asserted and derived */

static guint
below (GRand *rand, guint n)
{
  return (guint) g_rand_int_range (rand, 0, (gint32) n);
}

static void
append_atom (GString *out, guint predicate, const char *first, const char *second)
{
  if (g_str_equal (predicates[predicate].name, "->"))
    g_string_append_printf (out, "%s -> %s", first, second);
  else if (predicates[predicate].arity == 2)
    g_string_append_printf (out, "%s(%s,%s)", predicates[predicate].name, first, second);
  else if (predicates[predicate].arity == 1)
    g_string_append_printf (out, "%s(%s)", predicates[predicate].name, first);
  else
    g_string_append (out, predicates[predicate].name);
}

static void
append_random_atom (GString *out, GRand *rand, guint predicate, gboolean with_function)
{
  static const char *const terms[] = {
    "X", "Y", "Z", "X", "Y", "Z", "X", "Y", "0", "f(X)", "f(Y)"
  };
  guint n = G_N_ELEMENTS (terms) - (with_function ? 0 : 2);
  const char *first = terms[below (rand, n)];

  append_atom (out, predicate, first, terms[below (rand, n)]);
}

static void
append_literal (GString *out, GRand *rand, guint head, gboolean with_function)
{
  guint predicate = below (rand, G_N_ELEMENTS (predicates));

  while (predicates[predicate].layer > predicates[head].layer)
    predicate = below (rand, G_N_ELEMENTS (predicates));
  if (below (rand, 10) == 0) {
    g_string_append (out, below (rand, 2) == 0 ? "X != Y" : "Z != X");
    return;
  }
  if (predicates[predicate].layer < predicates[head].layer && below (rand, 4) == 0)
    g_string_append (out, "not ");
  append_random_atom (out, rand, predicate, with_function);
}

static void
append_rule (GString *out, GRand *rand, guint head, gboolean with_function, gboolean guarded)
{
  static const char *const variables[] = { "X", "Y", "Z" };
  g_autoptr (GString) conclusion = g_string_new (NULL);
  g_autoptr (GString) body = g_string_new (NULL);

  append_random_atom (conclusion, rand, head, with_function);
  for (guint i = below (rand, 8) == 0 ? 0 : 1 + below (rand, 3); i > 0; i--)
    append_literal (g_string_append (body, ", "), rand, head, with_function);
  for (guint i = 0; guarded && i < G_N_ELEMENTS (variables); i++)
    if (strstr (body->str, variables[i]) != NULL && strstr (conclusion->str, variables[i]) == NULL)
      g_string_append_printf (body, ", m(%s)", variables[i]);
  g_string_append_printf (out, "%s%s%s.\n", conclusion->str, body->len > 0 ? " :-" : "",
                          body->len > 0 ? body->str + 1 : "");
}

static void
append_closure_rules (GString *out, GRand *rand, guint head)
{
  if (below (rand, 3) == 0) {
    gboolean swapped = below (rand, 2) == 0;

    append_atom (out, head, "X", "Z");
    append_atom (g_string_append (out, " :- "), head, swapped ? "Y" : "X", swapped ? "Z" : "Y");
    append_atom (g_string_append (out, ", "), head, swapped ? "X" : "Y", swapped ? "Y" : "Z");
    g_string_append (out, ".\n");
  }
  if (below (rand, 4) == 0) {
    append_atom (out, head, "X", "Y");
    append_atom (g_string_append (out, " :- "), head, "Y", "X");
    g_string_append (out, ".\n");
  }
}

PsiModel *
random_rules_model (GRand *rand, gboolean guarded_variables)
{
  gboolean with_function = !guarded_variables && below (rand, 3) == 0;
  g_autoptr (GString) text =
      g_string_new ("calculus random { function f/1. assertion m/1, e/2, p/2. toggle k/0.\n"
                    "condition k/0, m/1, e/2, p/2, q/1, r/2.\n");

  for (guint head = N_FACTS; head < G_N_ELEMENTS (predicates); head++) {
    for (guint i = 1 + below (rand, 2); i > 0; i--)
      append_rule (text, rand, head, with_function, guarded_variables);
    if (predicates[head].arity == 2)
      append_closure_rules (text, rand, head);
  }
  if (below (rand, 4) == 0)
    g_string_append (text, "X -> Y :- p(X,Z), p(Y,Z).\n");
  g_string_append (text, "}\n");
  return test_model (text->str);
}

static const char *
random_ground (GRand *rand)
{
  static const char *const terms[] = { "a", "b", "c", "d",    "a",      "b",
                                       "c", "0", "1", "f(a)", "f(f(b))" };

  return terms[below (rand, G_N_ELEMENTS (terms))];
}

const PsiTerm *
random_rules_term (GRand *rand, const PsiModel *model)
{
  return test_term (model, random_ground (rand));
}

static void
append_ground_atom (GString *out, GRand *rand, guint predicate)
{
  const char *first = random_ground (rand);

  append_atom (out, predicate, first, random_ground (rand));
}

const PsiAssertion *
random_rules_env (GRand *rand, const PsiModel *model, guint max_facts)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = below (rand, max_facts + 1); i > 0; i--) {
    append_ground_atom (text, rand, below (rand, N_FACTS + 1));
    g_string_append (text, i > 1 ? ", " : "");
  }
  return test_facts (model, text->str);
}

const PsiCondition *
random_rules_atom (GRand *rand, const PsiModel *model)
{
  g_autoptr (GString) text = g_string_new (NULL);

  append_ground_atom (text, rand, N_FACTS + below (rand, G_N_ELEMENTS (predicates) - N_FACTS));
  return test_condition (model, text->str);
}
