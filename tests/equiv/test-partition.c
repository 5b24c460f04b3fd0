#include "equiv/partition.h"
#include "pairs.h"

static PsiLts *
explore (const PsiModel *model, const PsiProc *proc)
{
  PsiContext context = psi_context_for_model (model);
  PsiLts *lts = psi_lts_new (&context, proc, PSI_SPACE_DEFAULT, TRUE, NULL);

  psi_lts_explore (lts, &(PsiLtsBounds){ .max_states = 24 }, NULL, NULL, NULL);
  return lts;
}

static void
test_obstacles (void)
{
  static const char *const rows[][2] = {
    { "calculus fusion", "a" },
    { "", "a(x)" },
    { "", "(new n)'a<n>" },
    { "", "!a.b" },
    { "calculus c { function f/1. X -> f(f(X)). }", "'a" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (PsiModel) model = test_model (rows[i][0]);
    g_autoptr (PsiLts) lts = explore (model, test_process (model, rows[i][1]));
    guint32 n_classes;

    g_assert_nonnull (psi_partition_obstacle (lts));
    g_assert_null (psi_partition_classes (lts, &n_classes, NULL));
  }
}

static void
test_agrees_with_the_game (void)
{
  g_autoptr (PsiModel) model = test_random_model ("pi");
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);
  PsiContext context = psi_context_for_model (model);
  guint merged = 0;

  for (guint round = 0; round < test_rounds (200); round++) {
    const PsiProc *proc = test_random_process (rand, model, 4, TEST_RANDOM_CALLS);
    g_autoptr (PsiLts) lts = explore (model, test_mutate (rand, model, proc));
    guint32 n_classes;
    g_autoptr (GArray) classes = psi_partition_classes (lts, &n_classes, NULL);

    for (guint i = 0; classes != NULL && i < classes->len; i++) {
      for (guint j = 0; j < i; j++) {
        gboolean same = g_array_index (classes, guint32, i) == g_array_index (classes, guint32, j);

        g_assert_cmpint (psi_compare_verdict (&context, PSI_RELATION_STRONG,
                                              psi_space_process (psi_lts_space (lts), i),
                                              psi_space_process (psi_lts_space (lts), j), NULL),
                         ==, same ? PSI_VERDICT_EQUIVALENT : PSI_VERDICT_DIFFERENT);
        merged += same;
      }
    }
  }
  g_assert_cmpuint (merged, >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/partition/obstacles", test_obstacles);
  g_test_add_func ("/partition/agrees-with-the-game", test_agrees_with_the_game);
  return g_test_run ();
}
