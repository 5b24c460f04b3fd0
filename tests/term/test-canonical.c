#include "support/fixture.h"
#include "support/random.h"
#include "support/shuffle.h"
#include "term/canonical.h"
#include "term/print.h"
#include "term/subst.h"

static void
test_examples (void)
{
  static const struct {
    const char *first;
    const char *second;
    gboolean same;
  } rows[] = {
    { "(new x)('x | a) | 0", "a | (new y,z)'y", TRUE },
    { "a.((| on(a) |) | (| on(b), on(a) |))", "a.(| on(b), on(a) |)", TRUE },
    { "(new x)a.((| lit(x) |) | (| lit(x) |) | (| |))", "a", TRUE },
    { "!(new x,y)('x<y> | y)", "!(new y)(y | (new x)'x<y>)", TRUE },
    { "(new x,y)a.('x.'y | b)", "(new x,y)a.(b | 'y.'x)", TRUE },
    { "A", "'a", TRUE },
    { "b.A", "b.'a", FALSE },
    { "!A", "!'a", FALSE },
    { "a + b", "b + a", FALSE },
    { "(new x)a.'x", "a.(new x)'x", FALSE },
    { "(new x)('x | x)", "(new x)'x | (new x)x", FALSE },
    { "(new x)((| on(x) |) | (new x)(| on(x) |))", "(new x)(| on(x) |)", FALSE },
    { "a(x,y).'x", "a(x,y).'y", FALSE },
    { "!a | a", "!a", FALSE },
    /* Every name looks like every other, in one ring of six and in two of three. */
    { "(new a,b,c,d,e,f)t.('a<b> | 'b<c> | 'c<d> | 'd<e> | 'e<f> | 'f<a>)",
      "(new a,b,c,d,e,f)t.('a<b> | 'b<c> | 'c<a> | 'd<e> | 'e<f> | 'f<d>)", FALSE },
  };
  g_autoptr (PsiModel) model =
      test_model ("calculus c { assertion on/1. toggle lit/1. } def A = 'a");
  g_autoptr (PsiCanon) canon = psi_canon_new (model->store, PSI_CANONICAL_DEFAULT);

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    if ((psi_canon_form (canon, test_process (model, rows[i].first), NULL) ==
         psi_canon_form (canon, test_process (model, rows[i].second), NULL)) != rows[i].same)
      g_error ("wrong about %s and %s", rows[i].first, rows[i].second);
}

static void
test_laws (gconstpointer calculus)
{
  g_autoptr (PsiModel) model = test_random_model (calculus);
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  g_autoptr (PsiCanon) canon = psi_canon_new (model->store, PSI_CANONICAL_DEFAULT);
  PsiStore *store = model->store;
  const PsiList *hidden = test_process (model, "'a<a,b,c>")->terms;

  for (guint round = 0; round < test_rounds (150); round++) {
    const PsiProc *proc = test_random_process (rand, model, 2 + round % 30,
                                               TEST_RANDOM_REPLICATION | TEST_RANDOM_CALLS);

    if (round % 2 == 0)
      proc = psi_proc_new_all (store, hidden, proc);

    const PsiProc *form = psi_canon_form (canon, proc, NULL);
    const PsiProc *other = test_shuffle (rand, store, test_shuffle (rand, store, proc));
    g_autofree char *readable = psi_proc_to_string (psi_canon_readable (store, form), 0);
    if (psi_canon_form (canon, other, NULL) != form)
      g_error ("%s and %s differ", psi_proc_to_string (proc, 0), psi_proc_to_string (other, 0));
    g_assert_true (psi_canon_form (canon, test_process (model, readable), NULL) == form);
  }
}

/* The edges are the bits of a number. */
static char *
graph_text (guint n, guint edges, gboolean directed, const char *prefix)
{
  GString *text = g_string_new (NULL);

  g_string_append_printf (text, "(new v0,v1,v2,v3,v4,v5)%s(0", prefix);
  for (guint from = 0; from < n; from++) {
    for (guint to = directed ? 0 : from; to < n; to++) {
      if (from == to)
        continue;
      if ((edges & 1) != 0 && directed)
        g_string_append_printf (text, " | 'v%u<v%u>", from, to);
      else if ((edges & 1) != 0)
        g_string_append_printf (text, " | tau.('v%u | 'v%u)", from, to);
      edges >>= 1;
    }
  }
  return g_string_free (g_string_append_c (text, ')'), FALSE);
}

static guint
count_graphs (guint n, gboolean directed, const char *prefix)
{
  g_autoptr (PsiModel) model = test_model ("");
  g_autoptr (PsiCanon) canon = psi_canon_new (model->store, PSI_CANONICAL_DEFAULT);
  g_autoptr (GHashTable) forms = g_hash_table_new (NULL, NULL);

  for (guint edges = 0; edges < 1U << (n * (n - 1) / (directed ? 1 : 2)); edges++) {
    g_autofree char *text = graph_text (n, edges, directed, prefix);

    g_hash_table_add (forms,
                      psi_unconst (psi_canon_form (canon, test_process (model, text), NULL)));
  }
  return g_hash_table_size (forms);
}

/* Processes that are graphs on private names have as many forms as there are unlabelled graphs. */
static void
test_counts_graphs (void)
{
  g_assert_cmpuint (count_graphs (4, TRUE, ""), ==, 218);
  g_assert_cmpuint (count_graphs (3, TRUE, "a."), ==, 16);
  g_assert_cmpuint (count_graphs (5, FALSE, ""), ==, 34);
  g_assert_cmpuint (count_graphs (5, FALSE, "!"), ==, 34);
}

static void
test_clique_is_not_factorial (void)
{
  g_autoptr (PsiModel) model = test_model ("");
  g_autoptr (PsiCanon) canon = psi_canon_new (model->store, PSI_CANONICAL_DEFAULT);
  g_autoptr (GString) text = g_string_new ("(new v0,v1,v2,v3,v4,v5,v6,v7,v8,v9,v10,v11)(0");
  PsiBudget budget = { .limit = PSI_WORK_PER_SECOND / 2 };

  for (guint i = 0; i < 12 * 12; i++)
    g_string_append_printf (text, " | 'v%u<v%u>", i / 12, i % 12);
  g_string_append_c (text, ')');
  g_assert_nonnull (psi_canon_form (canon, test_process (model, text->str), &budget));
}

static void
test_abstraction (void)
{
  g_autoptr (PsiModel) model = test_model ("");
  g_autoptr (PsiCanon) canon = psi_canon_new (model->store, PSI_CANONICAL_DEFAULT);
  const PsiList *names = test_process (model, "'a<x,y,z>")->terms;
  const PsiList *first_order;
  const PsiList *second_order;
  gboolean rigid;
  const PsiProc *first = test_process (model, "a.('x<y> | y)");
  const PsiProc *second = test_process (model, "a.(x | 'z<x>)");
  const PsiProc *form = psi_canon_abstract (canon, first, names, &first_order, &rigid, NULL);

  g_assert_true (rigid);
  g_assert_true (psi_canon_abstract (canon, second, names, &second_order, NULL, NULL) == form);
  g_assert_true (psi_canon_form (canon,
                                 psi_proc_subst (model->store, first, first_order, second_order),
                                 NULL) == psi_canon_form (canon, second, NULL));
  psi_canon_abstract (canon, test_process (model, "a.('x | 'y)"), names, NULL, &rigid, NULL);
  g_assert_false (rigid);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/canonical/examples", test_examples);
  test_add_for_each_calculus ("/canonical/laws", test_laws);
  g_test_add_func ("/canonical/counts-graphs", test_counts_graphs);
  g_test_add_func ("/canonical/clique", test_clique_is_not_factorial);
  g_test_add_func ("/canonical/abstraction", test_abstraction);
  return g_test_run ();
}
