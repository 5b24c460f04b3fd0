#include "equiv/replies.h"

#include "equiv/statics.h"

/* A breadth-first search: τ steps, then the answer proper, then τ steps in the last environment. */
typedef struct {
  PsiReferee *referee;
  const PsiChallenge *challenge;
  PsiStateId attacker; /* before its step */
  const PsiAssertion *envs[2];
  GArray *states;
  GPtrArray *barring; /* may be NULL */
} Walk;

static void
reach (Walk *walk, PsiFootstep step)
{
  PsiReferee *referee = walk->referee;
  gsize slot = 2 * (gsize) step.state + (step.answered ? 1 : 0);

  if (slot >= referee->stamps->len)
    g_array_set_size (referee->stamps, (guint) (2 * slot + 2));
  if (g_array_index (referee->stamps, guint32, slot) == referee->epoch)
    return;
  g_array_index (referee->stamps, guint32, slot) = referee->epoch;
  g_array_append_val (referee->trail, step);
  if (step.answered)
    g_array_append_val (walk->states, step.state);
}

static void
reach_all (Walk *walk, const PsiMoves *moves, guint32 previous, gboolean answered)
{
  for (guint i = 0; i < moves->n; i++)
    reach (walk,
           (PsiFootstep){ moves->items[i].target, previous, moves->items[i].label, answered });
}

/* P ≤ state, where the paper's full clauses ask it. */
static PsiTruth
implied (Walk *walk, PsiStateId state)
{
  const PsiList *lacking =
      psi_statics_lacking (walk->referee, walk->envs[0], walk->attacker, state);

  if (lacking == NULL)
    return PSI_UNKNOWN;
  if (lacking->n > 0 && walk->barring != NULL)
    g_ptr_array_add (walk->barring, psi_unconst (lacking->items[0]));
  return lacking->n == 0 ? PSI_YES : PSI_NO;
}

static gboolean
answer_move (Walk *walk, PsiStateId state, guint32 index)
{
  PsiLabelId label = walk->challenge->label;
  const PsiMoves *moves = psi_board_answers (walk->referee->board, walk->envs[0], state, label);
  PsiTruth allowed = PSI_YES;

  if (moves == NULL)
    return FALSE;
  if (moves->n > 0 && walk->referee->full_weak && label != PSI_TAU_ID)
    allowed = implied (walk, state);
  if (allowed == PSI_YES)
    reach_all (walk, moves, index, TRUE);
  return allowed != PSI_UNKNOWN;
}

static gboolean
answer (Walk *walk, PsiStateId state, guint32 index)
{
  const PsiChallenge *challenge = walk->challenge;
  PsiTruth allowed;

  if (challenge->kind == PSI_ATTACK_MOVE || challenge->kind == PSI_ATTACK_BARB)
    return answer_move (walk, state, index);
  if (challenge->kind == PSI_ATTACK_FRAME)
    allowed = implied (walk, state);
  else
    allowed =
        psi_statics_entails (walk->referee->board, walk->envs[0], state, challenge->condition);
  if (allowed == PSI_YES)
    reach (walk, (PsiFootstep){ state, index, PSI_NO_STEP, TRUE });
  return allowed != PSI_UNKNOWN;
}

static gboolean
go_on (Walk *walk, guint32 index)
{
  PsiFootstep step = g_array_index (walk->referee->trail, PsiFootstep, index);
  const PsiMoves *taus;

  if (!step.answered && !answer (walk, step.state, index))
    return FALSE;
  if (walk->referee->game != PSI_GAME_WEAK || walk->challenge->kind == PSI_ATTACK_EXTEND ||
      (step.answered && walk->challenge->kind == PSI_ATTACK_CONDITION))
    return TRUE;
  taus =
      psi_board_answers (walk->referee->board, walk->envs[step.answered], step.state, PSI_TAU_ID);
  if (taus != NULL)
    reach_all (walk, taus, index, step.answered);
  return taus != NULL;
}

static PsiTruth
search (Walk *walk, const PsiSpot *spot, guint effort)
{
  PsiReferee *referee = walk->referee;
  const PsiChallenge *challenge = walk->challenge;
  gboolean may_stay = challenge->kind == PSI_ATTACK_EXTEND ||
                      (referee->game == PSI_GAME_WEAK && challenge->kind == PSI_ATTACK_MOVE &&
                       challenge->label == PSI_TAU_ID && !challenge->strict);

  walk->attacker = spot->sides[challenge->side];
  walk->envs[0] = psi_referee_extend (referee, spot->env, challenge->before);
  walk->envs[1] = psi_referee_extend (referee, walk->envs[0], challenge->after);
  if (++referee->epoch == 0) {
    g_array_set_size (referee->stamps, 0);
    referee->epoch = 1;
  }
  g_array_set_size (referee->trail, 0);
  g_array_set_size (walk->states, 0);
  reach (walk, (PsiFootstep){ spot->sides[!challenge->side], 0, PSI_NO_STEP, may_stay });

  for (guint32 index = 0; index < referee->trail->len; index++) {
    if (index >= effort && referee->game == PSI_GAME_WEAK)
      return PSI_NO;
    if (!psi_budget_spend (referee->board->budget, 8) || !go_on (walk, index))
      return PSI_UNKNOWN;
  }
  return PSI_YES;
}

PsiTruth
psi_replies_list (PsiReferee *referee, const PsiSpot *spot, const PsiChallenge *challenge,
                  guint effort, GArray *states)
{
  Walk walk = { .referee = referee, .challenge = challenge, .states = states };

  return search (&walk, spot, effort);
}

static PsiReply
trace_back (PsiReferee *referee, guint32 index)
{
  PsiReply reply = { .hops = g_array_new (FALSE, FALSE, sizeof (PsiHop)) };

  while (index != 0) {
    const PsiFootstep *step = &g_array_index (referee->trail, PsiFootstep, index);

    if (step->label != PSI_NO_STEP) {
      PsiHop hop = { psi_board_label (referee->board, step->label),
                     psi_board_process (referee->board, step->state) };

      g_array_prepend_val (reply.hops, hop);
      if (!g_array_index (referee->trail, PsiFootstep, step->previous).answered)
        reply.n_early++;
    }
    index = step->previous;
  }
  return reply;
}

PsiTruth
psi_replies_describe (PsiReferee *referee, const PsiSpot *spot, const PsiChallenge *challenge,
                      guint effort, PsiRound *round, GArray *states)
{
  g_autoptr (GArray) own_states = g_array_new (FALSE, FALSE, sizeof (PsiStateId));
  g_autoptr (GPtrArray) barring = g_ptr_array_new ();
  Walk walk = { .referee = referee,
                .challenge = challenge,
                .states = states != NULL ? states : own_states,
                .barring = barring };
  PsiTruth complete = search (&walk, spot, effort);

  psi_terms_sort_unique (barring);
  *round = (PsiRound){ .position = psi_referee_position (referee, spot),
                       .attack = psi_referee_attack (referee, challenge),
                       .replies = psi_replies_new (),
                       .barring = psi_list_from_array (referee->store, barring) };
  for (guint32 i = 0; i < referee->trail->len && complete != PSI_UNKNOWN; i++) {
    const PsiFootstep *step = &g_array_index (referee->trail, PsiFootstep, i);

    if (step->answered) {
      PsiSpot outcome = psi_referee_outcome (referee, spot, challenge, step->state);
      PsiReply reply = trace_back (referee, i);

      reply.result = psi_referee_position (referee, &outcome);
      g_array_append_val (round->replies, reply);
      if (!psi_budget_spend (referee->board->budget, 200 + 20 * (guint64) reply.hops->len))
        complete = PSI_UNKNOWN;
    }
  }
  return complete;
}
