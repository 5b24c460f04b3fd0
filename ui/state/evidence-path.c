#include "state/evidence-path.h"

static const PsiAssertion *
extend (PsiStore *store, GArray *path, const PsiAssertion *env, const PsiAssertion *extension)
{
  PsiPathStep step = { .env = psi_assertion_compose (store, env, extension) };

  if (extension->n > 0)
    g_array_append_val (path, step);
  return step.env;
}

static void
add_hops (GArray *path, const PsiHop *hops, guint from, guint to)
{
  for (guint i = from; i < to; i++) {
    PsiPathStep step = { NULL, hops[i].label, hops[i].target };

    g_array_append_val (path, step);
  }
}

/* reply is NULL where the play ends. */
static void
add_round (PsiStore *store, GArray *path, const PsiRound *round, const PsiReply *reply, guint side)
{
  const PsiAttack *attack = &round->attack;
  const PsiAssertion *env = extend (store, path, round->position.env, attack->before);
  const PsiHop *hops = reply != NULL && side != attack->side ? (gpointer) reply->hops->data : NULL;

  if (side == attack->side && attack->kind == PSI_ATTACK_MOVE)
    add_hops (path, &(PsiHop){ attack->label, attack->target }, 0, 1);
  if (hops != NULL)
    add_hops (path, hops, 0, reply->n_early);
  if (reply != NULL)
    extend (store, path, env, attack->after);
  if (hops != NULL)
    add_hops (path, hops, reply->n_early, reply->hops->len);
}

typedef struct {
  guint round;
  const PsiReply *reply;
} Arrival;

/* Rounds are numbered as they are first met, so the first reply that leads to one comes before it.
 */
static Arrival
find_arrival (const GArray *strategy, guint target)
{
  for (guint i = 0; i < target; i++) {
    const GArray *replies = g_array_index (strategy, PsiRound, i).replies;

    for (guint j = 0; j < replies->len; j++) {
      if (g_array_index (replies, PsiReply, j).next == target)
        return (Arrival){ i, &g_array_index (replies, PsiReply, j) };
    }
  }
  g_assert_not_reached ();
}

GArray *
psi_path_in_strategy (PsiStore *store, const GArray *strategy, guint round, guint side)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (PsiPathStep));
  g_autoptr (GArray) way = g_array_new (FALSE, FALSE, sizeof (Arrival));
  Arrival arrival = { round, NULL };

  g_array_append_val (way, arrival);
  while (arrival.round > 0) {
    arrival = find_arrival (strategy, arrival.round);
    g_array_append_val (way, arrival);
  }
  for (guint i = way->len; i-- > 0;) {
    arrival = g_array_index (way, Arrival, i);
    add_round (store, path, &g_array_index (strategy, PsiRound, arrival.round), arrival.reply,
               side);
  }
  return path;
}

GArray *
psi_path_in_play (const PsiPlay *play, guint side)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (PsiPathStep));

  for (guint i = 0; i < play->turns->len; i++) {
    const PsiTurn *turn = &g_array_index (play->turns, PsiTurn, i);

    add_round (play->comparison->context.store, path, &turn->round,
               turn->chosen != PSI_NO_TURN
                   ? &g_array_index (turn->round.replies, PsiReply, turn->chosen)
                   : NULL,
               side);
  }
  return path;
}
