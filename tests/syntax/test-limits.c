/* Large models read, and those past a limit are refused with one error. */
#include "syntax/reading.h"

typedef struct {
  const char *name;
  const char *start, *before, *middle, *after;
  guint fits;
  guint too_many; /* 0 if no number that a test can afford is */
  const char *refusal;
} Shape;

#define DEEP "*nests more than*"

static const Shape shapes[] = {
  { "parallel.psi", "def A = ", "'a%u | ", "0", "", 11000, 13000, DEEP },
  { "chain.psi", "def A = ", "a%u(x).", "0", "", 11000, 13000, DEEP },
  { "parentheses.psi", "def A = ", "(", "0", ")", 11000, 200000, DEEP },
  { "right.psi", "def A = ", "(a | ", "0", ")", 11000, 13000, DEEP },
  { "cases.psi", "def A = ", "case true : ", "0", "", 11000, 13000, DEEP },
  { "restrictions.psi", "def A = ", "(new x%u)'x%u.", "A", "", 5500, 6500, DEEP },
  { "sum.psi", "def A = ", "a%u + ", "0", "", 30000, 0 },
  { "message.psi", "def A = a(", "x%u,", "y)", "", 30000, 0 },
  { "term.psi", "calculus spi expect barb 0, ", "hash(", "a", ")", 1000, 1001, DEEP },
  { "word.psi", "def A = ", "a", "", "", 1000, 1001, "*longer than the limit*" },
  { "calculi.psi", "", "calculus c%u {}", "", "", 100, 101, "*at most 100 calculi" },
  { "matches.pi", "", "[a=b]", "0", "", 11000, 13000, DEEP },
  { "parentheses.pi", "", "(", "0", ")", 11000, 13000, DEEP },
  { "globals.pi", "A = a(x).0 ", "b(a).", "A", "", 11000, 13000, DEEP },
  { "parentheses.abc", "agent A = ", "(a | ", "0", ")", 11000, 13000, DEEP },
  { "outputs.abc", "agent A = ", "'a.[b]", "0", "", 5500, 6500, DEEP },
  { "inputs.abc", "agent A = ", "a.(\\x)", "0", "", 5500, 6500, DEEP },
  { "chain.abc", "agent A = ", "'a<b>.a(b).", "0", "", 5500, 6500, DEEP },
  { "cases.pwb", "A <= ", "case T : ", "0", "", 11000, 13000, DEEP },
  { "parallel.pwb", "A <= ", "a(x) | ", "0", "", 11000, 13000, DEEP },
  { "parentheses.pip", "", "(a/b | ", "0", ")", 11000, 13000, DEEP },
  { "chain.pip", "", "'a(a).", "0", "", 2500, 3500, "*once encoded*" },
};

static void
assert_outcome (const char *name, const char *text, const char *refusal)
{
  if (refusal != NULL) {
    test_assert_diagnostics (name, (const TestRow[]){ { text, refusal }, { NULL } });
    return;
  }

  g_autoptr (PsiModel) model = NULL;
  g_autofree char *found = test_read (name, text, &model);
  if (model == NULL)
    g_error ("%s", found);
}

/* On a thread, as the window reads. */
static gpointer
read_shape (gpointer data)
{
  const Shape *shape = data;
  g_autofree char *fits =
      test_repeat (shape->start, shape->before, shape->middle, shape->after, shape->fits);
  g_autofree char *too_large =
      test_repeat (shape->start, shape->before, shape->middle, shape->after, shape->too_many);

  assert_outcome (shape->name, fits, NULL);
  if (shape->too_many > 0)
    assert_outcome (shape->name, too_large, shape->refusal);
  return NULL;
}

static void
test_shape (gconstpointer shape)
{
  g_thread_join (g_thread_new ("reader", read_shape, psi_unconst (shape)));
}

/* A0 to An, where each but the last has that body, with N for the next one. */
static void
assert_ladder (const char *body, guint n, const char *refusal)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < n; i++) {
    g_autoptr (GString) rung = g_string_new (body);
    g_autofree char *next = g_strdup_printf ("A%u", i + 1);
    g_autofree char *own = g_strdup_printf ("a%u", i);

    g_string_replace (rung, "N", next, 0);
    g_string_replace (rung, "own", own, 0);
    g_string_append_printf (text, "def A%u = %s\n", i, rung->str);
  }
  g_string_append_printf (text, "def A%u = 0", n);
  assert_outcome ("t.psi", text->str, refusal);
}

static void
test_definitions (void)
{
  assert_ladder ("a.N", 30000, NULL);
  assert_ladder ("N", 11000, NULL);
  assert_ladder ("N", 13000, "*unfolded*nests more than*");
  assert_ladder ("N | N", 16, NULL);
  assert_ladder ("N | N", 30, "*more than 400000 operators*");
  assert_ladder ("own.N", 500, NULL);
  assert_ladder ("own.N", 3000, "*implicit parameters*");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (shapes); i++) {
    g_autofree char *path = g_strconcat ("/limits/", shapes[i].name, NULL);

    g_test_add_data_func (path, &shapes[i], test_shape);
  }
  g_test_add_func ("/limits/definitions", test_definitions);
  return g_test_run ();
}
