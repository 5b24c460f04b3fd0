#include "equiv/strategy.h"

#include "equiv/replies.h"
#include "term/subst.h"

#define LONGEST_TO_SHORTEN 2000
/* Attacks with more replies than this much search finds are not tried as short cuts. */
#define EFFORT 100000

static PsiTruth wins_within (PsiSolver *solver, PsiGameNode *node, guint rounds);

/* Whether every reply loses within rounds; *rank gets the most that one lasts. */
static PsiTruth
replies_lose (PsiSolver *solver, PsiGameNode *node, const PsiChallenge *challenge, guint rounds,
              guint *rank)
{
  g_autoptr (GArray) replies = g_array_new (FALSE, FALSE, sizeof (PsiStateId));
  PsiTruth complete = PSI_NO;
  guint tried = 0;

  *rank = 0;
  for (guint effort = 4; complete == PSI_NO && effort < EFFORT; effort *= 4) {
    complete = psi_replies_list (solver->referee, &node->spot, challenge, effort, replies);
    if (complete != PSI_UNKNOWN && rounds == 0 && replies->len > 0)
      return PSI_NO;
    for (; complete != PSI_UNKNOWN && tried < replies->len; tried++) {
      PsiSpot spot = psi_referee_outcome (solver->referee, &node->spot, challenge,
                                          g_array_index (replies, PsiStateId, tried));
      PsiGameNode *outcome = psi_solver_normal_node (solver, &spot, NULL);
      PsiTruth wins = outcome != NULL ? wins_within (solver, outcome, rounds) : PSI_UNKNOWN;

      if (wins != PSI_YES)
        return wins;
      *rank = MAX (*rank, outcome->rank);
    }
  }
  return complete;
}

static PsiTruth
wins_within (PsiSolver *solver, PsiGameNode *node, guint rounds)
{
  if (node->standing == PSI_STANDING_REFUTED && node->rank <= rounds)
    return PSI_YES;
  if (node->standing == PSI_STANDING_PROVED || node->safe >= rounds ||
      node->spot.sides[0] == node->spot.sides[1])
    return PSI_NO;
  if (!psi_solver_list (solver, node))
    return PSI_UNKNOWN;
  for (guint i = 0; i < node->n_challenges; i++) {
    guint rank;
    PsiTruth wins = replies_lose (solver, node, &node->challenges[i], rounds - 1, &rank);

    /* A play that came back to this node may have found something quicker. */
    if (wins == PSI_YES && (node->standing != PSI_STANDING_REFUTED || rank + 1 < node->rank)) {
      node->standing = PSI_STANDING_REFUTED;
      node->best = i;
      node->rank = rank + 1;
    }
    if (wins != PSI_NO)
      return wins;
  }
  node->safe = rounds;
  return PSI_NO;
}

gboolean
psi_strategy_shorten (PsiSolver *solver, PsiGameNode *node)
{
  PsiTruth quicker = PSI_YES;

  while (quicker == PSI_YES && node->rank <= LONGEST_TO_SHORTEN)
    quicker = wins_within (solver, node, node->rank - 1);
  return quicker == PSI_NO;
}

/* A node, with what its new names are called in the strategy. */
typedef struct {
  PsiGameNode *node;
  const PsiList *names;
  const PsiList *values;
} Naming;

typedef struct {
  PsiSolver *solver;
  PsiStore *store;
  GArray *namings; /* one for each round */
  GHashTable *indices;
} Teller;

static guint
round_for (Teller *teller, Naming naming)
{
  gconstpointer fields[] = { naming.node, naming.values };
  g_autoptr (GBytes) key = g_bytes_new (fields, sizeof fields);
  gpointer index;

  if (g_hash_table_lookup_extended (teller->indices, key, NULL, &index))
    return GPOINTER_TO_UINT (index);
  g_hash_table_insert (teller->indices, g_bytes_ref (key), GUINT_TO_POINTER (teller->namings->len));
  g_array_append_val (teller->namings, naming);
  return teller->namings->len - 1;
}

/* Gives the new names that term brings into play spellings that are free. */
static void
name_newcomers (PsiStore *store, Naming *naming, const PsiTerm *term)
{
  const PsiList *names = psi_term_names (store, term);

  for (guint i = 0; i < names->n; i++) {
    if (names->items[i]->serial > 0 && psi_list_index (naming->names, names->items[i]) < 0) {
      naming->names = psi_list_concat (store, naming->names, psi_list_of (store, names->items[i]));
      naming->values =
          psi_list_concat (store, naming->values, psi_survey_new_names (store, naming->values, 1));
    }
  }
}

static void
rename_term (PsiStore *store, const Naming *naming, const PsiTerm **term)
{
  if (*term != NULL)
    *term = psi_term_subst (store, *term, naming->names, naming->values);
}

static void
rename_step (PsiStore *store, const Naming *naming, PsiLabel *label, const PsiProc **target)
{
  *label = psi_label_subst (store, label, naming->names, naming->values);
  *target = psi_proc_subst (store, *target, naming->names, naming->values);
}

static void
rename_position (PsiStore *store, const Naming *naming, PsiPosition *position)
{
  rename_term (store, naming, &position->env);
  for (guint side = 0; side < 2; side++)
    position->sides[side] =
        psi_proc_subst (store, position->sides[side], naming->names, naming->values);
}

static void
rename_round (PsiStore *store, Naming *naming, PsiRound *round)
{
  PsiAttack *attack = &round->attack;

  name_newcomers (store, naming, attack->before);
  name_newcomers (store, naming, psi_label_names (store, &attack->label));
  name_newcomers (store, naming, attack->after);
  name_newcomers (store, naming, round->barring);
  if (attack->condition != NULL)
    name_newcomers (store, naming, attack->condition);
  if (naming->names == naming->values)
    return;

  rename_position (store, naming, &round->position);
  rename_term (store, naming, &attack->before);
  rename_term (store, naming, &attack->after);
  rename_term (store, naming, &attack->condition);
  rename_term (store, naming, &round->barring);
  rename_step (store, naming, &attack->label, &attack->target);
  for (guint i = 0; i < round->replies->len; i++) {
    PsiReply *reply = &g_array_index (round->replies, PsiReply, i);

    rename_position (store, naming, &reply->result);
    for (guint j = 0; j < reply->hops->len; j++) {
      PsiHop *hop = &g_array_index (reply->hops, PsiHop, j);

      rename_step (store, naming, &hop->label, &hop->target);
    }
  }
}

static gboolean
add_round (Teller *teller, GArray *rounds)
{
  Naming naming = g_array_index (teller->namings, Naming, rounds->len);
  PsiReferee *referee = teller->solver->referee;
  const PsiSpot *spot = &naming.node->spot;
  const PsiChallenge *challenge = &naming.node->challenges[naming.node->best];
  g_autoptr (GArray) states = g_array_new (FALSE, FALSE, sizeof (PsiStateId));
  PsiRound round;
  PsiTruth complete = psi_replies_describe (referee, spot, challenge, G_MAXUINT, &round, states);

  rename_round (teller->store, &naming, &round);
  round.length = naming.node->rank;
  g_array_append_val (rounds, round);
  for (guint i = 0; i < round.replies->len && complete == PSI_YES; i++) {
    PsiSpot outcome =
        psi_referee_outcome (referee, spot, challenge, g_array_index (states, PsiStateId, i));
    Naming next;

    next.node = psi_solver_normal_node (teller->solver, &outcome, &next.values);
    if (next.node == NULL)
      return FALSE;
    g_assert (next.node->standing == PSI_STANDING_REFUTED);
    next.names =
        psi_survey_new_names (teller->store, psi_list_empty (teller->store), next.values->n);
    rename_term (teller->store, &naming, &next.values);
    g_array_index (round.replies, PsiReply, i).next = round_for (teller, next);
  }
  return complete == PSI_YES;
}

GArray *
psi_strategy_rounds (PsiSolver *solver, PsiGameNode *node)
{
  g_autoptr (GArray) namings = g_array_new (FALSE, FALSE, sizeof (Naming));
  g_autoptr (GHashTable) indices =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  g_autoptr (GArray) rounds = psi_rounds_new ();
  Teller teller = { solver, solver->referee->store, namings, indices };
  const PsiList *known = psi_referee_known (solver->referee, &node->spot);

  round_for (&teller, (Naming){ node, known, known });
  while (rounds->len < namings->len) {
    if (!add_round (&teller, rounds))
      return NULL;
  }
  return g_steal_pointer (&rounds);
}
