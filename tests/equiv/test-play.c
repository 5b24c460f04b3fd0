/* The game against the computer. */
#include "equiv/modal.h"
#include "equiv/play.h"
#include "pairs.h"

static PsiBudget unlimited;

static PsiPlay *
start (const PsiModel *model, PsiRelation relation, const char *left, const char *right,
       PsiRole role)
{
  g_autoptr (PsiComparison) comparison = test_compare (model, relation, left, right);

  return psi_play_new (comparison, role, &unlimited);
}

static const PsiTurn *
turn_at (const PsiPlay *play, guint index)
{
  g_assert_cmpuint (index, <, play->turns->len);
  return &g_array_index (play->turns, PsiTurn, index);
}

static void
attack (PsiPlay *play, guint side, const char *label)
{
  for (guint i = 0; i < play->attacks->len; i++) {
    const PsiAttack *option = &g_array_index (play->attacks, PsiAttack, i);
    g_autoptr (GString) text = g_string_new (NULL);

    psi_modal_print_label (text, &option->label, PSI_PRINT_ASCII);
    if (option->kind == PSI_ATTACK_MOVE && option->side == side && g_str_equal (text->str, label)) {
      psi_play_attack (play, i, &unlimited);
      return;
    }
  }
  g_error ("no attack %s", label);
}

static void
test_attacker_blunders_and_undoes (void)
{
  g_autoptr (PsiModel) model = test_model ("");
  g_autoptr (PsiPlay) play =
      start (model, PSI_RELATION_STRONG, "a.b + c", "a + c", PSI_ROLE_ATTACKER);

  g_assert_false (psi_play_can_undo (play) || psi_play_can_extend (play));
  attack (play, PSI_LEFT, "c");
  g_assert_cmpint (play->phase, ==, PSI_PLAY_DEFENDER_WON);
  g_assert_true (turn_at (play, 0)->blunder);
  psi_play_undo (play, &unlimited);
  attack (play, PSI_RIGHT, "a");
  g_assert_false (turn_at (play, 0)->blunder);
  attack (play, PSI_LEFT, "b");
  g_assert_cmpint (play->phase, ==, PSI_PLAY_ATTACKER_WON);
  g_assert_cmpuint (play->turns->len, ==, 2);
}

static void
test_repeats_up_to_renaming (void)
{
  g_autoptr (PsiModel) model = test_model ("def A(y) = a(x).A(x) + 'y def B(y) = 'y + a(x).B(x)");
  g_autoptr (PsiPlay) play = start (model, PSI_RELATION_STRONG, "A(a)", "B(a)", PSI_ROLE_ATTACKER);

  attack (play, PSI_LEFT, "a<_1>");
  g_assert_cmpuint (turn_at (play, 0)->repeats, ==, PSI_NO_TURN);
  attack (play, PSI_RIGHT, "a<_2>");
  g_assert_cmpuint (turn_at (play, 1)->repeats, ==, 1);
}

static void
test_weak_replies (void)
{
  g_autoptr (PsiModel) model = test_model ("");
  g_autoptr (PsiPlay) play = start (model, PSI_RELATION_WEAK, "tau.tau.a", "a", PSI_ROLE_ATTACKER);
  const PsiTurn *turn;

  attack (play, PSI_LEFT, "tau");
  turn = turn_at (play, 0);
  g_assert_cmpuint (g_array_index (turn->round.replies, PsiReply, turn->chosen).hops->len, ==, 0);
  attack (play, PSI_RIGHT, "a");
  turn = turn_at (play, 1);
  g_assert_cmpuint (g_array_index (turn->round.replies, PsiReply, turn->chosen).hops->len, ==, 2);
}

static void
test_extends_and_challenges (void)
{
  g_autoptr (PsiModel) model = test_model ("calculus fusion");
  g_autoptr (PsiPlay) play =
      start (model, PSI_RELATION_STRONG, "(| a = b |)", "0", PSI_ROLE_ATTACKER);

  g_assert_false (psi_play_challenge (play, test_condition (model, "a = c"), &unlimited));
  psi_play_extend (play, test_facts (model, "b = c"), &unlimited);
  g_assert_false (turn_at (play, 0)->blunder);
  g_assert_true (psi_play_challenge (play, test_condition (model, "a = c"), &unlimited));
  g_assert_cmpint (play->phase, ==, PSI_PLAY_ATTACKER_WON);
  psi_play_undo (play, &unlimited);
  psi_play_extend (play, test_facts (model, "a = c"), &unlimited);
  g_assert_true (turn_at (play, 1)->blunder);
}

static void
play_at_random (GRand *rand, PsiComparison *comparison, PsiRole role)
{
  g_autoptr (PsiPlay) play = psi_play_new (comparison, role, &unlimited);
  gboolean blundered = FALSE;

  while (play->turns->len < 8 && play->phase <= PSI_PLAY_REPLY) {
    if (play->phase == PSI_PLAY_ATTACK) {
      psi_play_attack (play, g_rand_int (rand) % play->attacks->len, &unlimited);
    } else {
      const GArray *replies = turn_at (play, play->turns->len - 1)->round.replies;

      psi_play_reply (play, g_rand_int (rand) % replies->len, &unlimited);
    }
  }
  for (guint i = 0; i < play->turns->len; i++)
    blundered |= turn_at (play, i)->blunder;

  if (comparison->verdict == PSI_VERDICT_DIFFERENT && role == PSI_ROLE_DEFENDER)
    test_assert_of (play->phase == PSI_PLAY_ATTACKER_WON &&
                        play->turns->len <=
                            g_array_index (comparison->strategy, PsiRound, 0).length,
                    "the computer does not win in time", comparison);
  else if (comparison->verdict == PSI_VERDICT_EQUIVALENT && role == PSI_ROLE_ATTACKER)
    test_assert_of (play->phase != PSI_PLAY_ATTACKER_WON, "the computer loses", comparison);
  else if (play->phase ==
           (role == PSI_ROLE_DEFENDER ? PSI_PLAY_ATTACKER_WON : PSI_PLAY_DEFENDER_WON))
    test_assert_of (blundered, "a win was lost without a blunder", comparison);
}

static void
test_computer_keeps_its_wins (void)
{
  static const PsiRelation relations[] = { PSI_RELATION_STRONG, PSI_RELATION_WEAK,
                                           PSI_RELATION_WEAK_CONGRUENCE };
  g_autoptr (PsiModel) model =
      test_model ("calculus c { assertion k/0. condition open/0. open :- not k. X -> X. }");
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  PsiContext context = psi_context_for_model (model);

  for (guint round = 0; round < test_rounds (150); round++) {
    const PsiProc *left = test_random_process (rand, model, 4, TEST_RANDOM_FINITE);
    g_autoptr (PsiComparison) comparison =
        psi_compare (&context, left, test_mutate (rand, model, left),
                     &(PsiCompareOptions){ relations[round % 3], .evidence = TRUE }, NULL);

    play_at_random (rand, comparison, PSI_ROLE_ATTACKER);
    play_at_random (rand, comparison, PSI_ROLE_DEFENDER);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/play/attacker-blunders-and-undoes", test_attacker_blunders_and_undoes);
  g_test_add_func ("/play/repeats-up-to-renaming", test_repeats_up_to_renaming);
  g_test_add_func ("/play/weak-replies", test_weak_replies);
  g_test_add_func ("/play/extends-and-challenges", test_extends_and_challenges);
  g_test_add_func ("/play/computer-keeps-its-wins", test_computer_keeps_its_wins);
  return g_test_run ();
}
