/* The explorer's states and moves, held against canonical forms of the stepper's targets. */
#include "explore/follow.h"
#include "support/fixture.h"
#include "support/random.h"
#include "support/shuffle.h"
#include "support/walk.h"
#include "term/canonical.h"
#include "term/subst.h"

#define STATES_PER_PROCESS 6

typedef struct {
  const PsiContext *context;
  PsiSpace *space;
  PsiCanon *canon;
} Pair;

static char *
edge_key (const Pair *pair, const PsiLabel *label, const PsiProc *target)
{
  g_autofree char *text = psi_label_to_string (label, PSI_PRINT_ASCII);

  return g_strdup_printf ("%s %u", text, psi_canon_form (pair->canon, target, NULL)->id);
}

/* The move's target, with its renaming undone. */
static const PsiProc *
move_target (const Pair *pair, const PsiMove *move)
{
  const PsiList *names;
  const PsiList *values;

  psi_space_renaming (pair->space, move->renaming, &names, &values);
  return psi_proc_subst (pair->context->store, psi_space_process (pair->space, move->target),
                         values, names);
}

static void
compare_moves (const Pair *pair, const PsiStep *step, const GArray *moves, gboolean distinct)
{
  g_autoptr (GHashTable) expected = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) found = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);

    g_hash_table_add (expected,
                      edge_key (pair, &transition->label, psi_step_target (step, transition)));
  }
  for (guint i = 0; i < moves->len; i++) {
    const PsiMove *move = &g_array_index (moves, PsiMove, i);
    PsiLabel label = psi_space_label (pair->space, move->label);
    char *key = edge_key (pair, &label, move_target (pair, move));

    if (!g_hash_table_contains (expected, key))
      fail_on (pair->context, step->active->source, "the explorer invents", key);
    if (!g_hash_table_add (found, key) && distinct)
      fail_on (pair->context, step->active->source, "the explorer repeats", key);
  }
  if (g_hash_table_size (found) != g_hash_table_size (expected))
    fail_on (pair->context, step->active->source, "the explorer misses", "an edge");
}

static void
check_state (const Pair *pair, PsiStateId state, GRand *rand, gboolean up_to_renaming)
{
  PsiStore *store = pair->context->store;
  const PsiProc *proc = psi_space_process (pair->space, state);
  g_autoptr (PsiStep) step = psi_step_new (pair->context, proc, NULL);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (PsiMove));
  g_autoptr (GArray) indices = g_array_new (FALSE, FALSE, sizeof (guint));

  g_assert_true (psi_space_names (pair->space, state) == psi_proc_names (store, proc));
  g_assert_cmpuint (psi_space_find (pair->space, test_shuffle (rand, store, proc), NULL), ==,
                    state);
  g_assert_cmpuint (psi_space_frame (pair->space, state).assertion->n, ==,
                    step->active->frame.assertion->n);
  g_assert_true (psi_space_moves (pair->space, state, moves, NULL));
  compare_moves (pair, step, moves, !up_to_renaming);
  if (moves->len == 0)
    return;

  PsiMove move = g_array_index (moves, PsiMove, g_rand_int_range (rand, 0, (gint32) moves->len));
  PsiLabel label = psi_space_label (pair->space, move.label);
  g_autoptr (PsiStep) answers = psi_step_new_for_label (pair->context, proc, &label, NULL);
  g_assert_true (psi_follow_edge (pair->space, step, &label, move.target, indices, NULL));
  g_assert_cmpuint (indices->len, >, 0);
  g_assert_true (
      psi_space_answers (pair->space, state, move.label, g_array_set_size (moves, 0), NULL));
  compare_moves (pair, answers, moves, !up_to_renaming);
}

static const PsiList *
new_names (PsiStore *store, guint first, guint second)
{
  return psi_list (
      store, (const PsiTerm *[]){ psi_name_new (store, first), psi_name_new (store, second) }, 2);
}

static void
check_renaming (const Pair *pair, PsiStateId state, gboolean up_to_renaming)
{
  PsiStore *store = pair->context->store;
  const PsiList *names = new_names (store, 1, 2);
  const PsiList *swapped = new_names (store, 2, 1);
  const PsiProc *image =
      psi_proc_subst (store, psi_space_process (pair->space, state), names, swapped);
  PsiStateId expected =
      up_to_renaming ? state : psi_space_rename (pair->space, state, names, swapped, NULL);

  g_assert_cmpuint (psi_space_find (pair->space, image, NULL), ==, expected);
}

static void
check_space (const PsiContext *context, const PsiProc *proc, PsiSpaceFlags flags)
{
  g_autoptr (PsiSpace) space = psi_space_new (context, flags);
  g_autoptr (PsiCanon) canon = psi_canon_new (context->store, PSI_CANONICAL_DEFAULT);
  g_autoptr (GRand) rand = g_rand_new_with_seed ((guint32) proc->hash);
  Pair pair = { context, space, canon };

  g_assert_cmpuint (psi_space_add (space, proc, NULL), ==, 0);
  for (guint i = 0; i < STATES_PER_PROCESS && i < psi_space_n_states (space); i++) {
    PsiStateId state = i % 2 == 0 ? i : psi_space_n_states (space) - 1;

    check_state (&pair, state, rand, flags != 0);
    check_renaming (&pair, state, flags != 0);
  }
}

static void
agrees (const PsiContext *context, const PsiProc *proc)
{
  PsiStore *store = context->store;
  const PsiProc *twice = psi_proc_par (store, proc, proc);

  /* Equal components, and equal components that share a name, take paths of their own. */
  if (proc->hash % 4 == 0 && proc->size < 30)
    proc = proc->hash % 8 == 0 ? twice
                               : psi_proc_new (store, psi_name (store, "a"), twice, PSI_NO_SPAN);
  check_space (context, proc, proc->hash % 3 == 0 ? PSI_SPACE_UP_TO_RENAMING : PSI_SPACE_DEFAULT);
}

static void
test_agrees_with_stepper (gconstpointer calculus)
{
  check_random_states (calculus, PSI_SEMANTICS_PROVENANCE, 40, agrees);
}

static void
test_other_rule_sets (void)
{
  for (PsiSemantics semantics = 1; semantics < PSI_N_SEMANTICS; semantics++)
    check_random_states ("ether", semantics, 10, agrees);
}

static void
test_awkward_processes (void)
{
  static const char *const processes[] = {
    "'c<z> | !(new z)c(x).'x<z>",
    "!(new z)[z != a]'c<z> | c(x).'x | 'z",
    "(new x,y)(tau.('x | 'y) | 'a<x> | 'a<y>)",
    "a(x).a(y).tau.('x | 'y)",
    "a(x).((| lit(x) |) | a(y).((| lit(y) |) | [lit(x)]'b))",
    "a(x).((| on(x) |) | tau.(| on(x) |))",
    "(new x)('a<x> | tau.(| lit(x) |) | tau.(| lit(x) |) | b.((| lit(x) |) | (| lit(x) |)))",
    "b.((| lit(c) |) | (| lit(c) |)) | a(x)",
    "(new k)('k | 'k | 'k | k | k.'a<k>)",
    "(new s)(!s(k).'k | (new k)('s<k> | k) | (new k)('s<k> | k) | (new k)('s<k> | k))",
  };
  g_autoptr (PsiModel) model =
      test_model ("calculus c extends pi { assertion on/1. toggle lit/1. condition lit/1. }");
  PsiContext context = psi_context_for_model (model);

  for (guint i = 0; i < G_N_ELEMENTS (processes); i++) {
    check_space (&context, test_process (model, processes[i]), PSI_SPACE_DEFAULT);
    check_space (&context, test_process (model, processes[i]), PSI_SPACE_UP_TO_RENAMING);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_for_each_calculus ("/space/agrees-with-stepper", test_agrees_with_stepper);
  g_test_add_func ("/space/other-rule-sets", test_other_rule_sets);
  g_test_add_func ("/space/awkward-processes", test_awkward_processes);
  return g_test_run ();
}
