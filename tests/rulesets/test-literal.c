/* The engine against the second implementation of the rules in literal.c. */
#include "literal.h"
#include "support/fixture.h"
#include "support/random.h"
#include "support/walk.h"

typedef struct {
  const char *calculus;
  PsiSemantics semantics;
} Setting;

static guint n_communications;

static Move
move_of (const PsiStep *step, guint index)
{
  const PsiTransition *transition = psi_step_transition (step, index);

  return (Move){ transition->label, psi_step_provenance (step, transition),
                 psi_step_target (step, transition) };
}

static guint
count_equal (PsiStore *store, const GArray *moves, const Move *move)
{
  guint count = 0;

  for (guint i = 0; i < moves->len; i++)
    count += move_equal (store, &g_array_index (moves, Move, i), move) ? 1 : 0;
  return count;
}

/* Com-Old's subjects have a wider range in literal.c, so only there may the numbers differ. */
static void
assert_covers (const PsiContext *context, const PsiProc *proc, const GArray *moves,
               const GArray *others, const char *complaint)
{
  for (guint i = 0; i < moves->len; i++) {
    const Move *move = &g_array_index (moves, Move, i);
    gboolean counted =
        move->label.kind != PSI_LABEL_TAU || psi_semantics_has_provenances (context->semantics);

    if (count_equal (context->store, others, move) <
        (counted ? count_equal (context->store, moves, move) : 1))
      fail_on (context, proc, complaint, move_to_string (move));
  }
}

static void
lists_the_same (const PsiContext *context, const PsiProc *proc)
{
  g_autoptr (PsiStep) step = psi_step_new (context, proc, NULL);
  g_autoptr (GArray) literal = literal_moves (context, proc);
  g_autoptr (GArray) listed = g_array_new (FALSE, FALSE, sizeof (Move));

  for (guint i = 0; i < step->transitions->len; i++) {
    Move move = move_of (step, i);

    g_array_append_val (listed, move);
    n_communications += psi_step_transition (step, i)->partner != NULL ? 1 : 0;
  }
  assert_covers (context, proc, listed, literal, "the engine lists too many");
  assert_covers (context, proc, literal, listed, "the engine lists too few");
}

static void
assert_derivable (const PsiContext *context, const PsiProc *proc, const PsiDerivation *derivation)
{
  if (!literal_derives (context, &derivation->conclusion)) {
    GString *text = g_string_new (NULL);

    psi_judgement_print (text, &derivation->conclusion, PSI_PRINT_ASCII);
    fail_on (context, proc, "the rules do not give", text->str);
  }
  for (guint i = 0; i < derivation->n_premises; i++)
    assert_derivable (context, proc, derivation->premises[i]);
}

/* Of the first transition and the last, which is a communication if there is one. */
static void
derivations_hold (const PsiContext *context, const PsiProc *proc)
{
  g_autoptr (PsiStep) step = psi_step_new (context, proc, NULL);
  guint n = step->transitions->len;

  for (guint i = 0; i < n; i += MAX (n - 1, 1)) {
    g_autoptr (PsiDerivation) derivation =
        psi_step_derive (step, psi_step_transition (step, i), PSI_DERIVE_AS_WRITTEN, NULL);
    const PsiJudgement *root = &derivation->conclusion;
    Move listed = move_of (step, i);

    if (!move_equal (context->store, &listed,
                     &(Move){ root->label, root->provenance, root->target }))
      fail_on (context, proc, "its derivation concludes something else", move_to_string (&listed));
    assert_derivable (context, proc, derivation);
  }
}

static void
test_transitions (gconstpointer data)
{
  const Setting *setting = data;

  n_communications = 0;
  check_random_states (setting->calculus, setting->semantics,
                       setting->semantics == PSI_SEMANTICS_PROVENANCE ? 200 : 50, lists_the_same);
  g_test_message ("%u communications", n_communications);
  g_assert_cmpuint (n_communications, >, 0);
}

static void
test_derivations (gconstpointer data)
{
  const Setting *setting = data;

  check_random_states (setting->calculus, setting->semantics, 25, derivations_hold);
}

/* The comparison must be able to fail: on the provenance alone, and on its vacuous binders. */
static void
test_moves_differ (void)
{
  static const char *const processes[] = { "(new x,y)('x | (| on(x), on(y), on(a) |))",
                                           "(new x,y)('y | (| on(x), on(y), on(a) |))" };
  g_autoptr (PsiModel) model = test_model ("calculus ether");
  PsiContext context = psi_context_for_model (model);
  g_autoptr (GArray) first = literal_moves (&context, test_process (model, processes[0]));
  g_autoptr (GArray) second = literal_moves (&context, test_process (model, processes[1]));
  Move *moves[] = { &g_array_index (first, Move, 0), &g_array_index (second, Move, 0) };

  g_assert_cmpuint (first->len, ==, 1);
  g_assert_cmpuint (second->len, ==, 1);
  g_assert_false (move_equal (model->store, moves[0], moves[1]));
  moves[1]->provenance = moves[0]->provenance;
  g_assert_true (move_equal (model->store, moves[0], moves[1]));
  moves[1]->provenance.outer = psi_list_of (model->store, moves[0]->provenance.term);
  g_assert_false (move_equal (model->store, moves[0], moves[1]));
}

static void
add_test (const char *what, Setting setting, GTestDataFunc test)
{
  g_autofree char *path = g_strdup_printf (
      "/literal/%s/%s/%s", what, psi_semantics_name (setting.semantics), setting.calculus);

  g_test_add_data_func_full (path, g_memdup2 (&setting, sizeof setting), test, g_free);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/literal/moves-differ", test_moves_differ);
  for (PsiSemantics semantics = 0; semantics < PSI_SEMANTICS_REDUCTION; semantics++)
    for (const char *const *calculus = test_random_calculi; *calculus != NULL; calculus++) {
      /* literal.c knows Com′ for subjects that are names. */
      if (semantics == PSI_SEMANTICS_UNORDERED && g_str_has_prefix (*calculus, "choice"))
        continue;
      add_test ("transitions", (Setting){ *calculus, semantics }, test_transitions);
      add_test ("derivations", (Setting){ *calculus, semantics }, test_derivations);
    }
  return g_test_run ();
}
