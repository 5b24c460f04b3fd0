#include "explore/claims.h"
#include "explore/lts.h"
#include "support/family.h"
#include "support/fixture.h"

static const PsiLtsBounds no_bounds = { 0 };

static PsiLts *
start (const char *text, gboolean tau_only, PsiSpaceFlags flags)
{
  g_autoptr (PsiModel) model = test_model (text);
  PsiContext context = psi_context_for_model (model);

  context.tau_only = tau_only;
  return psi_lts_new (&context, model->main, flags, TRUE, NULL);
}

static PsiLts *
explore (const char *text, gboolean tau_only, PsiSpaceFlags flags)
{
  PsiLts *lts = start (text, tau_only, flags);

  g_assert_cmpint (psi_lts_explore (lts, &no_bounds, NULL, NULL, NULL), ==, PSI_STOP_NONE);
  g_assert_cmpuint (psi_lts_n_unexpanded (lts), ==, 0);
  return lts;
}

static guint32
count_states (const char *text, gboolean tau_only, PsiSpaceFlags flags)
{
  g_autoptr (PsiLts) lts = explore (text, tau_only, flags);

  return psi_lts_n_states (lts);
}

static void
test_sizes (void)
{
  g_autoptr (JsonArray) rows = test_case_table ("sizes");

  for (guint i = 0; i < json_array_get_length (rows); i++) {
    JsonObject *row = json_array_get_object_element (rows, i);
    const char *family = json_object_get_string_member (row, "family");
    g_autofree char *text = test_family (family, (guint) json_object_get_int_member (row, "n"));
    g_autoptr (PsiLts) lts = explore (text, g_str_equal (family, "flood"), PSI_SPACE_DEFAULT);

    g_assert_cmpint (psi_lts_n_states (lts), ==, json_object_get_int_member (row, "state_count"));
    g_assert_cmpint (psi_lts_n_edges (lts), ==, json_object_get_int_member (row, "edge_count"));
  }
}

/* Each pair of n private names can be switched on and off, so the states are the unlabelled graphs.
 */
static guint32
count_graphs (guint n, const char *definitions, gboolean directed)
{
  g_autoptr (GString) text = g_string_new (definitions);

  g_string_append (text, " def Main = (new v0,v1,v2,v3,v4,v5)(0");
  for (guint from = 0; from < n; from++)
    for (guint to = directed ? 0 : from + 1; to < n; to++)
      if (from != to)
        g_string_append_printf (text, " | Off(v%u,v%u)", from, to);
  return count_states (g_string_append_c (text, ')')->str, TRUE, PSI_SPACE_DEFAULT);
}

static void
test_symmetric_states (void)
{
  static const char arcs[] =
      "def Off(x,y) = tau.On(x,y) + 'x<y> def On(x,y) = tau.Off(x,y) + 'y<x,x>";
  static const char edges[] = "def Off(x,y) = tau.!('x<y> | 'y<x>) + 'a.('x | 'y)";

  g_assert_cmpuint (count_graphs (3, arcs, TRUE), ==, 16);
  g_assert_cmpuint (count_graphs (4, arcs, TRUE), ==, 218);
  g_assert_cmpuint (count_graphs (5, edges, FALSE), ==, 34);
  g_assert_cmpuint (count_graphs (6, edges, FALSE), ==, 156);
}

static void
test_necklaces (void)
{
  g_autoptr (GString) text =
      g_string_new ("def A(x,y) = tau.(tau.A(x,y) + 'x<y,y>) + 'x<y> def Main = ");

  for (guint i = 0; i < 10; i++)
    g_string_append_printf (text, "(new v%u)", i);
  for (guint i = 0; i < 10; i++)
    g_string_append_printf (text, "%sA(v%u,v%u)", i > 0 ? " | " : "(", i, (i + 1) % 10);
  g_assert_cmpuint (count_states (g_string_append_c (text, ')')->str, TRUE, PSI_SPACE_DEFAULT), ==,
                    108);
}

/* Thousands of atoms of one shape, where trying each as the start would take minutes. */
static void
test_large_symmetric_molecule (void)
{
  g_autoptr (GString) text = g_string_new ("def Main = tau.(new r)T12(r) def T0(x) = x");

  for (guint i = 1; i <= 12; i++)
    g_string_append_printf (text, " def T%u(x) = (new y)('x<y> | T%u(y) | T%u(y))", i, i - 1,
                            i - 1);

  g_autoptr (PsiLts) lts = start (text->str, TRUE, PSI_SPACE_DEFAULT);
  PsiBudget budget = { .limit = PSI_WORK_PER_SECOND };
  g_assert_cmpint (psi_lts_explore (lts, &no_bounds, NULL, NULL, &budget), ==, PSI_STOP_NONE);
  g_assert_cmpuint (psi_lts_n_states (lts), ==, 2);
}

static void
test_up_to_renaming (void)
{
  g_autofree char *pipe = test_family ("pipe", 4);

  /* Only the states with one output left are alike. */
  g_assert_cmpuint (count_states ("def Main = (new x,y)'a<x,y>.('x | 'y)", FALSE, 0), ==, 5);
  g_assert_cmpuint (
      count_states ("def Main = (new x,y)'a<x,y>.('x | 'y)", FALSE, PSI_SPACE_UP_TO_RENAMING), ==,
      4);
  /* Over the 16 choices of full cells, the ways for their contents to be put, get or new names. */
  g_assert_cmpuint (count_states (pipe, FALSE, PSI_SPACE_UP_TO_RENAMING), ==,
                    1 + 4 * 3 + 6 * 10 + 4 * 37 + 151);
  /* The environment's names are not renamed. */
  g_assert_cmpuint (
      count_states ("calculus ether env (| on(_1), on(_2) |) def Main = tau.'_1 + tau.'_2", TRUE,
                    PSI_SPACE_UP_TO_RENAMING),
      ==, 3);
}

static void
test_bound_on_states (void)
{
  g_autofree char *text = test_family ("toggles", 6);
  g_autoptr (PsiLts) lts = start (text, FALSE, PSI_SPACE_DEFAULT);
  PsiBudget budget = { 0 };

  for (guint32 bound = 1; bound < 64; bound += 3) {
    g_assert_cmpint (psi_lts_explore (lts, &(PsiLtsBounds){ bound }, NULL, NULL, &budget), ==,
                     PSI_STOP_STATES);
    g_assert_cmpuint (psi_lts_n_states (lts), <=, bound);
    g_assert_cmpuint (psi_lts_n_edges (lts), ==,
                      6 * (psi_lts_n_states (lts) - psi_lts_n_unexpanded (lts)));
  }
  g_assert_cmpint (psi_lts_explore (lts, &(PsiLtsBounds){ 64 }, NULL, NULL, &budget), ==,
                   PSI_STOP_NONE);
  g_assert_cmpuint (psi_lts_n_edges (lts), ==, 384);
}

static void
test_infinite_systems_stop (void)
{
  g_autoptr (PsiLts) growing = start ("def Main = !a.'b", FALSE, PSI_SPACE_DEFAULT);
  g_autoptr (PsiLts) doubling =
      start ("calculus spi def A(x) = tau.A(pair(x,x)) def Main = A(a)", FALSE, PSI_SPACE_DEFAULT);
  g_autofree char *text = test_family ("toggles", 16);
  g_autoptr (PsiLts) large = start (text, FALSE, PSI_SPACE_DEFAULT);

  g_assert_cmpint (
      psi_lts_explore (growing, &(PsiLtsBounds){ .work_after_growth = 100000 }, NULL, NULL, NULL),
      ==, PSI_STOP_GROWTH);
  g_assert_cmpint (psi_lts_explore (doubling, &no_bounds, NULL, NULL, NULL), ==, PSI_STOP_SIZE);
  g_assert_cmpint (
      psi_lts_explore (large, &(PsiLtsBounds){ .max_bytes = 200000 }, NULL, NULL, NULL), ==,
      PSI_STOP_MEMORY);
}

static void
test_expand_and_paths (void)
{
  g_autoptr (PsiLts) lts = start ("def Main = a.b.c.'d + tau.'d", FALSE, PSI_SPACE_DEFAULT);
  guint n_moves;

  g_assert_true (psi_lts_expand (lts, 0, NULL));
  PsiStateId shortcut = psi_lts_moves (lts, 0, &n_moves)[1].target;
  g_assert_true (psi_lts_expand (lts, shortcut, NULL));
  PsiStateId end = psi_lts_moves (lts, shortcut, &n_moves)[0].target;
  g_assert_cmpuint (psi_lts_n_unexpanded (lts), ==, 2);
  g_assert_cmpint (psi_lts_explore (lts, &no_bounds, NULL, NULL, NULL), ==, PSI_STOP_NONE);
  g_assert_cmpuint (psi_lts_n_edges (lts), ==, 5);
  g_assert_cmpuint (psi_lts_n_deadlocks (lts), ==, 1);

  g_autoptr (GArray) path = psi_lts_path (lts, 0, end);
  g_assert_cmpuint (path->len, ==, 2);
  g_assert_cmpuint (g_array_index (path, PsiMove, 0).label, ==, PSI_TAU_ID);
  g_assert_null (psi_lts_path (lts, end, 0));
}

static void
test_claims (void)
{
  g_autoptr (PsiModel) model = test_model (
      "calculus fusion def L = a.L\n"
      "expect tau 'a | b | (| a = b |)      expect not tau 'a | b\n"
      "expect deadlock a.L + b              expect not deadlock L\n"
      "expect barb tau.(| a = b |) | 'a, b  expect not barb c.(| a = b |) | 'a, b\n"
      "expect not barb (new b)'b, b         expect not barb [a = b]'b, b\n"
      "expect entails (| a = b |), b = a    expect not entails (new a)(| a = b |), b = a\n");
  PsiContext context = psi_context_for_model (model);

  g_assert_cmpuint (model->claims->len, ==, 10);
  for (guint i = 0; i < model->claims->len; i++) {
    const PsiClaim *claim = &g_array_index (model->claims, PsiClaim, i);
    g_autofree char *reason = NULL;

    g_assert_cmpint (psi_explore_claim (&context, claim, &reason, NULL), ==,
                     claim->negated ? PSI_NO : PSI_YES);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lts/sizes", test_sizes);
  g_test_add_func ("/lts/symmetric-states", test_symmetric_states);
  g_test_add_func ("/lts/necklaces", test_necklaces);
  g_test_add_func ("/lts/large-symmetric-molecule", test_large_symmetric_molecule);
  g_test_add_func ("/lts/up-to-renaming", test_up_to_renaming);
  g_test_add_func ("/lts/bound-on-states", test_bound_on_states);
  g_test_add_func ("/lts/infinite-systems", test_infinite_systems_stop);
  g_test_add_func ("/lts/expand-and-paths", test_expand_and_paths);
  g_test_add_func ("/lts/claims", test_claims);
  return g_test_run ();
}
