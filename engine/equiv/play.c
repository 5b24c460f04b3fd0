#include "equiv/play.h"

#include "equiv/allowance.h"
#include "equiv/challenges.h"
#include "equiv/replies.h"
#include "equiv/statics.h"
#include "equiv/strategy.h"

/* Where the comparison found no answer, thinking long is unlikely to find one. */
#define LONG_THOUGHT (5 * PSI_WORK_PER_SECOND)
#define SHORT_THOUGHT (PSI_WORK_PER_SECOND / 4)
#define LISTED_EFFORT 2000
#define MAX_SUGGESTIONS 8

static PsiReferee *
referee_of (const PsiPlay *play)
{
  return ((PsiSolver *) play->solver)->referee;
}

static PsiTurn *
last_turn (const PsiPlay *play)
{
  return &g_array_index (play->turns, PsiTurn, play->turns->len - 1);
}

static void
clear_turn (gpointer data)
{
  g_array_unref (((PsiTurn *) data)->round.replies);
}

/* Whether the defender wins there, as far as a moment's thought tells. */
static PsiTruth
think (PsiPlay *play, PsiGameNode *node, gboolean briefly)
{
  gboolean hopeless =
      play->comparison->verdict == PSI_VERDICT_UNKNOWN || play->comparison->game == PSI_GAME_NONE;
  PsiBoard *board = referee_of (play)->board;
  PsiBudget allowance =
      psi_allowance_begin (board->budget, briefly || hopeless ? SHORT_THOUGHT : LONG_THOUGHT);
  PsiTruth defensible;

  board->budget = &allowance;
  defensible = psi_solver_solve (play->solver, node);
  if (defensible == PSI_NO)
    psi_strategy_shorten (play->solver, node);
  board->budget = allowance.data;
  psi_allowance_end (&allowance);
  return defensible;
}

static gboolean
suggests (const GArray *attacks, const PsiAttack *attack)
{
  guint alike = 0;

  for (guint i = 0; i < attacks->len; i++) {
    const PsiAttack *other = &g_array_index (attacks, PsiAttack, i);

    if (other->kind == PSI_ATTACK_EXTEND && other->before == attack->before)
      return FALSE;
    alike += other->kind == attack->kind;
  }
  return alike < MAX_SUGGESTIONS;
}

static PsiChallenge
extension_challenge (const PsiPlay *play, const PsiSpot *spot, const PsiAssertion *extension)
{
  return (PsiChallenge){ .kind = PSI_ATTACK_EXTEND,
                         .target = spot->sides[PSI_LEFT],
                         .before = extension,
                         .after = psi_assertion_unit (referee_of (play)->store) };
}

/* The user extends the environment in a turn of its own. */
static void
offer_attacks (PsiPlay *play, const PsiSpot *spot, const GArray *challenges)
{
  for (guint i = 0; i < challenges->len; i++) {
    PsiChallenge challenge = g_array_index (challenges, PsiChallenge, i);
    PsiAttack attack;

    if (challenge.before->n > 0)
      challenge = extension_challenge (play, spot, challenge.before);
    attack = psi_referee_attack (referee_of (play), &challenge);
    if (attack.kind == PSI_ATTACK_MOVE || suggests (play->attacks, &attack))
      g_array_append_val (play->attacks, attack);
  }
  play->phase = PSI_PLAY_ATTACK;
}

static gboolean
begin_turn (PsiPlay *play, const PsiSpot *spot, const PsiChallenge *challenge)
{
  PsiTurn turn = { .chosen = PSI_NO_TURN, .defensible = play->defensible, .repeats = PSI_NO_TURN };
  PsiTruth complete = PSI_NO;

  /* A defender that has many τ steps to choose from may need a long search to find any reply. */
  for (guint effort = LISTED_EFFORT; complete == PSI_NO; effort *= 2) {
    complete = psi_replies_describe (referee_of (play), spot, challenge, effort, &turn.round, NULL);
    if (complete == PSI_YES || (complete == PSI_NO && turn.round.replies->len > 0))
      break;
    clear_turn (&turn);
  }
  play->phase = PSI_PLAY_STOPPED;
  if (complete == PSI_UNKNOWN)
    return FALSE;
  turn.round.position = play->position;
  turn.more_replies = complete == PSI_NO;
  g_array_append_val (play->turns, turn);
  play->phase = turn.round.replies->len == 0 ? PSI_PLAY_ATTACKER_WON : PSI_PLAY_REPLY;
  return play->phase == PSI_PLAY_REPLY;
}

/* With no way to win, the computer asks what it has not asked here before, and prefers attacks with
 * several replies, where the user can go wrong. */
static const PsiChallenge *
hopeful_challenge (PsiPlay *play, const PsiSpot *spot, const GArray *challenges)
{
  g_autoptr (GArray) replies = g_array_new (FALSE, FALSE, sizeof (PsiStateId));
  gconstpointer here = g_ptr_array_index (play->visited, play->turns->len);
  guint visits = 0;
  guint best = 0;
  guint most = 0;

  for (guint i = 0; i < play->turns->len; i++)
    visits += g_ptr_array_index (play->visited, i) == here;
  for (guint i = 0; i < MIN (challenges->len, 4 * MAX_SUGGESTIONS); i++) {
    psi_replies_list (referee_of (play), spot, &g_array_index (challenges, PsiChallenge, i),
                      MAX_SUGGESTIONS, replies);
    if (replies->len > most) {
      most = replies->len;
      best = i;
    }
  }
  return &g_array_index (challenges, PsiChallenge, (best + visits) % challenges->len);
}

static void
review_last_turn (PsiPlay *play)
{
  PsiTurn *turn = last_turn (play);
  PsiTruth winning = play->role == PSI_ROLE_DEFENDER ? PSI_YES : PSI_NO;
  guint first;

  turn->blunder =
      turn->defensible == winning && play->defensible != winning && play->defensible != PSI_UNKNOWN;
  g_ptr_array_find (play->visited, g_ptr_array_index (play->visited, play->turns->len), &first);
  if (first < play->turns->len)
    turn->repeats = first;
}

/* Prepares the attack at the present position: the user's choices, or the computer's move. */
static void
arrive (PsiPlay *play)
{
  PsiGameNode *node = psi_solver_enter (play->solver, &play->position);
  PsiGameNode *normal =
      node != NULL ? psi_solver_normal_node (play->solver, &node->spot, NULL) : NULL;
  g_autoptr (GArray) challenges = g_array_new (FALSE, FALSE, sizeof (PsiChallenge));
  PsiBounds bounds = { 0 };

  play->phase = PSI_PLAY_STOPPED;
  play->defensible = PSI_UNKNOWN;
  g_array_set_size (play->attacks, 0);
  g_ptr_array_set_size (play->visited, (int) play->turns->len);
  g_ptr_array_add (play->visited, normal);
  if (normal == NULL)
    return;
  play->defensible = think (play, node, FALSE);
  if (play->turns->len > 0)
    review_last_turn (play);
  if (play->role == PSI_ROLE_DEFENDER && play->defensible == PSI_NO) {
    begin_turn (play, &node->spot, &node->challenges[node->best]);
    return;
  }
  if (!psi_challenges_list (referee_of (play), &node->spot, TRUE, challenges, &bounds))
    return;
  if (challenges->len == 0)
    play->phase = PSI_PLAY_DEFENDER_WON;
  else if (play->role == PSI_ROLE_ATTACKER)
    offer_attacks (play, &node->spot, challenges);
  else
    begin_turn (play, &node->spot, hopeful_challenge (play, &node->spot, challenges));
}

static void
take_reply (PsiPlay *play, guint index)
{
  PsiTurn *turn = last_turn (play);

  turn->chosen = index;
  play->position = g_array_index (turn->round.replies, PsiReply, index).result;
  arrive (play);
}

/* One that wins; else one that may; else the one that lasts longest. */
static guint
best_reply (PsiPlay *play, const GArray *replies)
{
  guint best = 0;
  guint longest = 0;
  guint unknown = 0;

  for (guint i = 0; i < replies->len && replies->len > 1 && unknown < MAX_SUGGESTIONS; i++) {
    PsiGameNode *node =
        psi_solver_enter (play->solver, &g_array_index (replies, PsiReply, i).result);
    PsiTruth defensible;

    if (node == NULL)
      break;
    defensible = think (play, node, unknown > 0);
    unknown += defensible == PSI_UNKNOWN;
    if (defensible == PSI_YES)
      return i;
    if ((defensible == PSI_NO ? node->rank : G_MAXUINT) > longest) {
      longest = defensible == PSI_NO ? node->rank : G_MAXUINT;
      best = i;
    }
  }
  return best;
}

static void
answer (PsiPlay *play, const PsiSpot *spot, const PsiChallenge *challenge)
{
  g_array_set_size (play->attacks, 0);
  if (begin_turn (play, spot, challenge))
    take_reply (play, best_reply (play, last_turn (play)->round.replies));
}

static gboolean
user_attacks (PsiPlay *play, PsiSpot *spot, PsiBudget *budget)
{
  referee_of (play)->board->budget = budget;
  return play->phase == PSI_PLAY_ATTACK &&
         psi_referee_enter (referee_of (play), &play->position, spot);
}

void
psi_play_attack (PsiPlay *play, guint index, PsiBudget *budget)
{
  PsiBoard *board = referee_of (play)->board;
  const PsiAttack *attack;
  PsiChallenge challenge;
  PsiSpot spot;

  if (!user_attacks (play, &spot, budget) || index >= play->attacks->len)
    return;
  attack = &g_array_index (play->attacks, PsiAttack, index);
  challenge = (PsiChallenge){ .kind = attack->kind,
                              .side = attack->side,
                              .strict = attack->strict,
                              .label = psi_board_label_id (board, &attack->label),
                              .target = psi_board_add (board, attack->target),
                              .before = attack->before,
                              .after = attack->after,
                              .condition = attack->condition };
  if (challenge.target != PSI_NO_STATE)
    answer (play, &spot, &challenge);
}

gboolean
psi_play_can_extend (const PsiPlay *play)
{
  return psi_play_can_challenge (play) && play->game != PSI_GAME_STATIC;
}

gboolean
psi_play_can_challenge (const PsiPlay *play)
{
  return play->phase == PSI_PLAY_ATTACK && play->game != PSI_GAME_BARBS &&
         referee_of (play)->fact_arity >= 0;
}

void
psi_play_extend (PsiPlay *play, const PsiAssertion *extension, PsiBudget *budget)
{
  PsiSpot spot;

  if (psi_play_can_extend (play) && user_attacks (play, &spot, budget)) {
    PsiChallenge challenge = extension_challenge (play, &spot, extension);

    answer (play, &spot, &challenge);
  }
}

gboolean
psi_play_challenge (PsiPlay *play, const PsiCondition *condition, PsiBudget *budget)
{
  PsiReferee *referee = referee_of (play);
  const PsiAssertion *unit = psi_assertion_unit (referee->store);
  PsiSpot spot;

  if (!psi_play_can_challenge (play) || !user_attacks (play, &spot, budget))
    return FALSE;
  for (guint8 side = 0; side < 2; side++) {
    if (psi_statics_entails (referee->board, spot.env, spot.sides[side], condition) == PSI_YES) {
      answer (play, &spot,
              &(PsiChallenge){ .kind = PSI_ATTACK_CONDITION,
                               .side = side,
                               .target = spot.sides[side],
                               .before = unit,
                               .after = unit,
                               .condition = condition });
      return TRUE;
    }
  }
  return FALSE;
}

void
psi_play_reply (PsiPlay *play, guint index, PsiBudget *budget)
{
  referee_of (play)->board->budget = budget;
  if (play->phase == PSI_PLAY_REPLY && index < last_turn (play)->round.replies->len)
    take_reply (play, index);
}

/* The turns that the user has made a choice in. */
static guint
count_choices (const PsiPlay *play)
{
  gboolean pending = play->role == PSI_ROLE_DEFENDER && play->turns->len > 0 &&
                     last_turn (play)->chosen == PSI_NO_TURN;

  return play->turns->len - (pending ? 1 : 0);
}

gboolean
psi_play_can_undo (const PsiPlay *play)
{
  return count_choices (play) > 0;
}

void
psi_play_undo (PsiPlay *play, PsiBudget *budget)
{
  guint choices = count_choices (play);

  referee_of (play)->board->budget = budget;
  if (choices == 0)
    return;
  play->position = g_array_index (play->turns, PsiTurn, choices - 1).round.position;
  g_array_set_size (play->turns, choices - 1);
  arrive (play);
}

PsiPlay *
psi_play_new (PsiComparison *comparison, PsiRole role, PsiBudget *budget)
{
  PsiPlay *play = g_atomic_rc_box_new0 (PsiPlay);

  play->comparison = psi_comparison_ref (comparison);
  play->game = comparison->game != PSI_GAME_NONE ? comparison->game : PSI_GAME_STRONG;
  play->role = role;
  play->position = comparison->start;
  play->turns = g_array_new (FALSE, FALSE, sizeof (PsiTurn));
  g_array_set_clear_func (play->turns, clear_turn);
  play->attacks = g_array_new (FALSE, FALSE, sizeof (PsiAttack));
  play->visited = g_ptr_array_new ();
  play->solver = psi_solver_new (&comparison->context, play->game, &comparison->options,
                                 &comparison->start, budget);
  arrive (play);
  return play;
}

PsiPlay *
psi_play_ref (PsiPlay *play)
{
  return g_atomic_rc_box_acquire (play);
}

static void
clear_play (gpointer data)
{
  PsiPlay *play = data;

  g_array_unref (play->turns);
  g_array_unref (play->attacks);
  g_ptr_array_unref (play->visited);
  psi_solver_free (play->solver);
  psi_comparison_unref (play->comparison);
}

void
psi_play_unref (PsiPlay *play)
{
  g_atomic_rc_box_release_full (play, clear_play);
}
