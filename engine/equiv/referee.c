#include "equiv/referee.h"

#include "equiv/replies.h"

static void
clear_reply (gpointer data)
{
  g_clear_pointer (&((PsiReply *) data)->hops, g_array_unref);
}

GArray *
psi_replies_new (void)
{
  GArray *replies = g_array_new (FALSE, TRUE, sizeof (PsiReply));

  g_array_set_clear_func (replies, clear_reply);
  return replies;
}

static void
clear_round (gpointer data)
{
  g_clear_pointer (&((PsiRound *) data)->replies, g_array_unref);
}

GArray *
psi_rounds_new (void)
{
  GArray *rounds = g_array_new (FALSE, TRUE, sizeof (PsiRound));

  g_array_set_clear_func (rounds, clear_round);
  return rounds;
}

PsiReferee *
psi_referee_new (PsiBoard *board, PsiGameKind game, const PsiCompareOptions *options,
                 const PsiSurvey *survey)
{
  PsiReferee *referee = g_new0 (PsiReferee, 1);

  if (options->max_bytes != 0)
    board->max_bytes = options->max_bytes;
  referee->board = board;
  referee->store = board->store;
  referee->calculus = board->context.calculus;
  referee->game = game;
  referee->options = *options;
  referee->options.names = MAX (options->names, 1);
  referee->survey = *survey;
  referee->compound_terms = psi_calculus_has_compound_terms (referee->calculus);
  referee->fact_arity = psi_survey_fact_arity (referee->calculus);
  referee->full_weak =
      game == PSI_GAME_WEAK && referee->fact_arity >= 0 && !referee->calculus->monotonic;
  referee->lacking = g_hash_table_new (NULL, NULL);
  referee->demands = g_hash_table_new (NULL, NULL);
  referee->extensions = g_hash_table_new (NULL, NULL);
  referee->trail = g_array_new (FALSE, FALSE, sizeof (PsiFootstep));
  referee->stamps = g_array_new (FALSE, TRUE, sizeof (guint32));
  return referee;
}

void
psi_referee_free (PsiReferee *referee)
{
  g_hash_table_unref (referee->lacking);
  g_hash_table_unref (referee->demands);
  g_hash_table_unref (referee->extensions);
  g_array_unref (referee->trail);
  g_array_unref (referee->stamps);
  psi_board_free (referee->board);
  g_free (referee);
}

gboolean
psi_referee_enter (PsiReferee *referee, const PsiPosition *position, PsiSpot *spot)
{
  spot->env = position->env->sorted;
  spot->root = position->root;
  for (guint side = 0; side < 2; side++) {
    spot->sides[side] = psi_board_add (referee->board, position->sides[side]);
    if (spot->sides[side] == PSI_NO_STATE)
      return FALSE;
  }
  return TRUE;
}

PsiPosition
psi_referee_position (PsiReferee *referee, const PsiSpot *spot)
{
  return (PsiPosition){ spot->env,
                        { psi_board_process (referee->board, spot->sides[PSI_LEFT]),
                          psi_board_process (referee->board, spot->sides[PSI_RIGHT]) },
                        spot->root };
}

const PsiList *
psi_referee_known (PsiReferee *referee, const PsiSpot *spot)
{
  const PsiList *left = psi_board_names (referee->board, spot->sides[PSI_LEFT]);
  const PsiList *right = psi_board_names (referee->board, spot->sides[PSI_RIGHT]);
  const PsiList *known = left == right ? left : psi_list_union (referee->store, left, right);

  if (spot->env->n == 0)
    return known;
  return psi_list_union (referee->store, known, psi_term_names (referee->store, spot->env));
}

const PsiAssertion *
psi_referee_extend (PsiReferee *referee, const PsiAssertion *env, const PsiAssertion *extension)
{
  return psi_assertion_compose (referee->store, env, extension)->sorted;
}

PsiSpot
psi_referee_outcome (PsiReferee *referee, const PsiSpot *spot, const PsiChallenge *challenge,
                     PsiStateId reply)
{
  PsiSpot outcome = { psi_referee_extend (referee, spot->env, challenge->before) };

  outcome.env = psi_referee_extend (referee, outcome.env, challenge->after);
  outcome.sides[challenge->side] = challenge->target;
  outcome.sides[!challenge->side] = reply;
  if (challenge->kind == PSI_ATTACK_EXTEND && spot->root == PSI_ROOT_EVERYWHERE)
    outcome.root = spot->root;
  return outcome;
}

PsiAttack
psi_referee_attack (PsiReferee *referee, const PsiChallenge *challenge)
{
  return (PsiAttack){
    .kind = challenge->kind,
    .side = challenge->side,
    .before = challenge->before,
    .after = challenge->after,
    .label = psi_board_label (referee->board, challenge->label),
    .target = psi_board_process (referee->board, challenge->target),
    .condition = challenge->condition,
    .strict = challenge->strict,
  };
}

void
psi_bounds_merge (PsiBounds *bounds, const PsiBounds *other)
{
  if (other->kinds & PSI_BOUND_EXTENSIONS) {
    gboolean first = !(bounds->kinds & PSI_BOUND_EXTENSIONS);

    bounds->facts = first ? other->facts : MIN (bounds->facts, other->facts);
  }
  bounds->kinds |= other->kinds;
}
