#include "equiv/solver.h"

#include "equiv/challenges.h"
#include "equiv/replies.h"
#include "term/subst.h"

/* The search for one attack's replies yields to other positions once it has grown past this. */
#define PATIENCE 1024
/* The work that normal forms may take: at first, and for each position. Without replication they
 * seldom close a position that equal states do not. */
#define FORM_WORK (PSI_WORK_PER_SECOND / 50)
#define FORM_WORK_EACH 50
#define FORM_WORK_EACH_REPLICATED 20000

/* A position is first tried in smaller environments: a win there is a win in every extension. */
enum { STAGE_NEW, STAGE_BASE, STAGE_LIVE, STAGE_PLAY };

/* The defender's present answer to one challenge. */
struct PsiDefence {
  PsiGameNode *owner;
  PsiGameNode *answer;
  PsiDefence *next; /* that has the same answer */
  const PsiStateId *replies;
  guint n_replies;
  guint tried;
  guint rank; /* the highest among the replies that lost */
  guint8 effort_bits;
  gboolean complete : 1;
};

PsiSolver *
psi_solver_new (const PsiContext *context, PsiGameKind game, const PsiCompareOptions *options,
                const PsiPosition *start, PsiBudget *budget)
{
  PsiSolver *solver = g_new0 (PsiSolver, 1);
  PsiSurvey survey = psi_survey (context->store, start->sides);

  solver->referee =
      psi_referee_new (psi_board_new (context, options->literal, budget), game, options, &survey);
  solver->base = start->env;
  if (!options->literal && context->semantics == PSI_SEMANTICS_PROVENANCE)
    solver->structure = psi_structure_new (context->store, PSI_CANONICAL_DEFAULT);
  solver->normal_forms = g_hash_table_new (NULL, NULL);
  solver->proved = g_ptr_array_new ();
  solver->queue = g_ptr_array_new ();
  solver->stirred = g_ptr_array_new ();
  solver->order = g_ptr_array_new ();
  solver->challenges = g_array_new (FALSE, FALSE, sizeof (PsiChallenge));
  solver->replies = g_array_new (FALSE, FALSE, sizeof (PsiStateId));
  return solver;
}

void
psi_solver_free (PsiSolver *solver)
{
  g_clear_pointer (&solver->structure, psi_structure_free);
  g_hash_table_unref (solver->normal_forms);
  g_ptr_array_unref (solver->proved);
  g_ptr_array_unref (solver->queue);
  g_ptr_array_unref (solver->stirred);
  g_ptr_array_unref (solver->order);
  g_array_unref (solver->challenges);
  g_array_unref (solver->replies);
  psi_table_clear (&solver->nodes);
  psi_referee_free (solver->referee);
  g_free (solver);
}

static gboolean
is_at (gconstpointer item, gconstpointer key)
{
  const PsiSpot *first = &((const PsiGameNode *) item)->spot;
  const PsiSpot *second = key;

  return first->sides[0] == second->sides[0] && first->sides[1] == second->sides[1] &&
         first->env == second->env && first->root == second->root;
}

static PsiGameNode *
node_at (PsiSolver *solver, const PsiSpot *spot)
{
  guint64 hash = psi_hash_mix (spot->env->hash, (guint64) spot->sides[0] << 32 | spot->sides[1]);
  PsiGameNode *node = psi_table_find (&solver->nodes, hash, is_at, spot);

  if (node == NULL) {
    node = psi_arena_new (&solver->referee->board->arena, PsiGameNode, 1);
    node->spot = *spot;
    psi_table_add (&solver->nodes, hash, node);
  }
  return node;
}

PsiGameNode *
psi_solver_enter (PsiSolver *solver, const PsiPosition *position)
{
  PsiSpot spot;

  return psi_referee_enter (solver->referee, position, &spot) ? node_at (solver, &spot) : NULL;
}

/* Appends those of names that are new names and not in order yet. TRUE if each is then at the place
 * that its serial says. */
static gboolean
add_to_order (GPtrArray *order, const PsiList *names)
{
  gboolean in_place = TRUE;

  for (guint i = 0; i < names->n; i++) {
    guint place = 0;

    if (names->items[i]->serial == 0)
      continue;
    while (place < order->len && g_ptr_array_index (order, place) != names->items[i])
      place++;
    if (place == order->len)
      g_ptr_array_add (order, psi_unconst (names->items[i]));
    in_place &= names->items[i]->serial == place + 1;
  }
  return in_place;
}

PsiGameNode *
psi_solver_normal_node (PsiSolver *solver, const PsiSpot *spot, const PsiList **order)
{
  PsiBoard *board = solver->referee->board;
  PsiStore *store = board->store;
  gboolean in_place[3] = { TRUE, TRUE, TRUE };
  PsiSpot normal = *spot;
  const PsiList *names;
  const PsiList *values;

  g_ptr_array_set_size (solver->order, 0);
  for (guint side = 0; side < 2; side++)
    in_place[side] = add_to_order (solver->order, psi_board_new_names (board, spot->sides[side]));
  if (spot->env->n > 0)
    in_place[2] = add_to_order (solver->order, psi_term_names (store, spot->env));
  if (order != NULL)
    *order = psi_list_from_array (store, solver->order);
  if (in_place[0] && in_place[1] && in_place[2])
    return node_at (solver, spot);

  names = psi_list_from_array (store, solver->order);
  values = psi_survey_new_names (store, psi_list_empty (store), names->n);
  for (guint side = 0; side < 2; side++) {
    if (!in_place[side])
      normal.sides[side] = psi_board_rename (board, spot->sides[side], names, values);
    if (normal.sides[side] == PSI_NO_STATE)
      return NULL;
  }
  if (!in_place[2])
    normal.env = psi_term_subst (store, spot->env, names, values)->sorted;
  return psi_budget_spend (board->budget, 40) ? node_at (solver, &normal) : NULL;
}

static const PsiProc *
normal_form (PsiSolver *solver, PsiStateId state)
{
  PsiBoard *board = solver->referee->board;
  const PsiProc *form = g_hash_table_lookup (solver->normal_forms, GUINT_TO_POINTER (state));

  if (form == NULL) {
    guint64 before = board->budget->spent;

    form =
        psi_structure_form (solver->structure, psi_board_process (board, state), 0, board->budget);
    solver->form_work += board->budget->spent - before;
    g_hash_table_insert (solver->normal_forms, GUINT_TO_POINTER (state), psi_unconst (form));
  }
  return form;
}

gboolean
psi_solver_closes (PsiSolver *solver, PsiGameNode *node)
{
  const PsiStateId *sides = node->spot.sides;
  PsiReferee *referee = solver->referee;
  guint64 each = referee->survey.replicates ? FORM_WORK_EACH_REPLICATED : FORM_WORK_EACH;
  const PsiProc *form;

  if (referee->options.literal)
    return FALSE;
  if (sides[0] == sides[1])
    return TRUE;
  if (solver->structure == NULL || referee->game == PSI_GAME_STATIC ||
      solver->form_work > FORM_WORK + each * solver->n_visits ||
      psi_board_names (referee->board, sides[0]) != psi_board_names (referee->board, sides[1]))
    return FALSE;
  form = normal_form (solver, sides[0]);
  return form != NULL && form == normal_form (solver, sides[1]);
}

gboolean
psi_solver_list (PsiSolver *solver, PsiGameNode *node)
{
  PsiBoard *board = solver->referee->board;
  GArray *challenges = solver->challenges;

  if (node->listed)
    return TRUE;
  if (solver->n_visits++ % 64 == 0)
    psi_board_check_memory (board, psi_table_bytes (&solver->nodes));
  board->budget->states = solver->nodes.count;
  if (!psi_budget_spend (board->budget, 100) ||
      !psi_challenges_list (solver->referee, &node->spot, FALSE, challenges, &node->bounds))
    return FALSE;
  node->listed = TRUE;
  node->n_challenges = challenges->len;
  if (challenges->len > 0)
    node->challenges =
        psi_arena_copy (&board->arena, challenges->data, challenges->len * sizeof (PsiChallenge));
  board->budget->edges += challenges->len;
  return TRUE;
}

static void
enqueue (PsiSolver *solver, PsiGameNode *node)
{
  if (!node->queued) {
    node->queued = TRUE;
    g_ptr_array_add (solver->queue, node);
  }
}

static void
rely_on (PsiSolver *solver, PsiDefence *watch, PsiGameNode *answer)
{
  watch->answer = answer;
  if (answer->standing == PSI_STANDING_PROVED)
    return;
  watch->next = answer->watchers;
  answer->watchers = watch;
  if (answer->stage == STAGE_NEW)
    enqueue (solver, answer);
}

static void
refute (PsiSolver *solver, PsiGameNode *node, guint best, guint rank)
{
  node->standing = PSI_STANDING_REFUTED;
  node->best = best;
  node->rank = rank;
  for (PsiDefence *watch = g_steal_pointer (&node->watchers); watch != NULL; watch = watch->next) {
    watch->answer = NULL;
    g_ptr_array_add (solver->stirred, watch);
  }
}

/* Lists more of the replies to a challenge. The first try keeps no copy, as most need no second. */
static gboolean
widen (PsiSolver *solver, PsiDefence *watch, const PsiChallenge *challenge)
{
  PsiReferee *referee = solver->referee;
  GArray *replies = solver->replies;
  PsiTruth complete =
      psi_replies_list (referee, &watch->owner->spot, challenge, 1U << watch->effort_bits, replies);

  if (complete == PSI_UNKNOWN)
    return FALSE;
  watch->effort_bits = MIN (watch->effort_bits + 1, 31);
  watch->complete = complete == PSI_YES;
  watch->n_replies = replies->len;
  if (replies->len > watch->tried)
    watch->replies =
        psi_arena_copy (&referee->board->arena, replies->data, replies->len * sizeof (PsiStateId));
  return TRUE;
}

/* Copying the attacker ends the play at once, so it is tried before its turn. */
static PsiStateId
next_reply (const PsiSolver *solver, const PsiDefence *watch, const PsiChallenge *challenge)
{
  for (guint i = watch->tried; i < watch->n_replies && !solver->referee->options.literal; i++) {
    if (watch->replies[i] == challenge->target)
      return challenge->target;
  }
  return watch->replies[watch->tried];
}

/* Finds the watch a reply that has not lost, or refutes its owner. */
static gboolean
answer (PsiSolver *solver, PsiDefence *watch)
{
  PsiGameNode *node = watch->owner;
  guint index = (guint) (watch - node->watches);
  const PsiChallenge *challenge = &node->challenges[index];

  for (gboolean widened = FALSE;; widened = TRUE) {
    for (; watch->tried < watch->n_replies; watch->tried++) {
      PsiStateId reply =
          widened ? next_reply (solver, watch, challenge) : watch->replies[watch->tried];
      PsiSpot spot = psi_referee_outcome (solver->referee, &node->spot, challenge, reply);
      PsiGameNode *outcome = psi_solver_normal_node (solver, &spot, NULL);

      if (outcome == NULL || !psi_budget_spend (solver->referee->board->budget, 15))
        return FALSE;
      if (outcome->standing != PSI_STANDING_REFUTED) {
        rely_on (solver, watch, outcome);
        return TRUE;
      }
      watch->rank = MAX (watch->rank, outcome->rank);
    }
    if (watch->complete) {
      refute (solver, node, index, watch->rank + 1);
      return TRUE;
    }
    if (widened && 1U << watch->effort_bits > PATIENCE) {
      enqueue (solver, node);
      return TRUE;
    }
    if (!widen (solver, watch, challenge))
      return FALSE;
  }
}

static gboolean
holds_dead_name (PsiBoard *board, const PsiSpot *spot, const PsiTerm *fact)
{
  const PsiList *names = psi_term_names (board->store, fact);

  for (guint i = 0; i < names->n; i++) {
    if (psi_list_index (psi_board_names (board, spot->sides[0]), names->items[i]) < 0 &&
        psi_list_index (psi_board_names (board, spot->sides[1]), names->items[i]) < 0)
      return TRUE;
  }
  return FALSE;
}

/* The facts that the game began with; at the later stage, also those on names still in play. */
static const PsiAssertion *
smaller_env (PsiSolver *solver, const PsiGameNode *node)
{
  const PsiAssertion *env = node->spot.env;
  g_autoptr (GPtrArray) kept = NULL;

  if (env == solver->base->sorted || node->spot.root != PSI_ROOT_NOWHERE)
    return env;
  kept = g_ptr_array_new ();
  for (guint i = 0; i < env->n; i++) {
    if (psi_list_index (solver->base, env->items[i]) >= 0 ||
        (node->stage == STAGE_LIVE &&
         !holds_dead_name (solver->referee->board, &node->spot, env->items[i])))
      g_ptr_array_add (kept, psi_unconst (env->items[i]));
  }
  return psi_assertion (solver->referee->store, (const PsiTerm *const *) kept->pdata, kept->len)
      ->sorted;
}

static void
make_watches (PsiSolver *solver, PsiGameNode *node, guint count)
{
  node->watches = psi_arena_new (&solver->referee->board->arena, PsiDefence, MAX (count, 1));
  for (guint i = 0; i < count; i++)
    node->watches[i].owner = node;
}

/* PSI_YES if the node now relies on itself in a smaller environment. */
static PsiTruth
try_smaller_env (PsiSolver *solver, PsiGameNode *node)
{
  PsiSpot spot = node->spot;
  PsiGameNode *smaller;

  spot.env = smaller_env (solver, node);
  if (spot.env == node->spot.env)
    return PSI_NO;
  smaller = psi_solver_normal_node (solver, &spot, NULL);
  if (smaller == NULL)
    return PSI_UNKNOWN;
  if (smaller->standing == PSI_STANDING_REFUTED)
    return PSI_NO;
  node->reason = PSI_RELATED_BY_EXTENSION;
  make_watches (solver, node, 1);
  rely_on (solver, node->watches, smaller);
  return PSI_YES;
}

static gboolean
play (PsiSolver *solver, PsiGameNode *node)
{
  if (node->watches == NULL) {
    if (!psi_solver_list (solver, node))
      return FALSE;
    node->reason = PSI_RELATED_BY_PLAY;
    make_watches (solver, node, node->n_challenges);
  }
  for (guint i = 0; i < node->n_challenges && node->standing == PSI_STANDING_OPEN; i++) {
    if (node->watches[i].answer == NULL && !answer (solver, &node->watches[i]))
      return FALSE;
  }
  return TRUE;
}

static gboolean
visit (PsiSolver *solver, PsiGameNode *node)
{
  if (node->stage == STAGE_NEW) {
    if (psi_solver_closes (solver, node)) {
      node->reason = PSI_RELATED_BY_LAWS;
      node->stage = STAGE_PLAY;
      return TRUE;
    }
    node->stage = STAGE_BASE;
  }
  for (; node->stage != STAGE_PLAY; node->stage++) {
    PsiTruth relies;

    if (node->watches != NULL && node->watches->answer != NULL)
      return TRUE;
    node->watches = NULL;
    relies = try_smaller_env (solver, node);
    if (relies != PSI_NO)
      return relies == PSI_YES;
  }
  return node->reason == PSI_RELATED_BY_LAWS || play (solver, node);
}

/* Gives new answers to the watches whose answers have lost. */
static gboolean
settle (PsiSolver *solver)
{
  while (solver->stirred->len > 0) {
    PsiDefence *watch = g_ptr_array_steal_index_fast (solver->stirred, solver->stirred->len - 1);
    PsiGameNode *node = watch->owner;

    if (node->standing != PSI_STANDING_OPEN || watch->answer != NULL)
      continue;
    if (node->stage != STAGE_PLAY)
      enqueue (solver, node);
    else if (!answer (solver, watch))
      return FALSE;
  }
  return TRUE;
}

/* Fills reached with the open nodes that the root's defence relies on, and queues just those of
 * them that lack an answer. Anything else could be infinite without mattering. */
static void
gather (PsiSolver *solver, PsiGameNode *root, GPtrArray *reached)
{
  for (guint i = 0; i < solver->queue->len; i++)
    ((PsiGameNode *) g_ptr_array_index (solver->queue, i))->queued = FALSE;
  g_ptr_array_set_size (solver->queue, 0);
  g_ptr_array_set_size (solver->stirred, 0);
  g_ptr_array_set_size (reached, 0);
  root->mark = ++solver->epoch;
  g_ptr_array_add (reached, root);
  for (guint i = 0; i < reached->len; i++) {
    PsiGameNode *node = g_ptr_array_index (reached, i);
    guint n_watches = node->stage == STAGE_PLAY ? node->n_challenges : 1;

    if (node->watches == NULL && node->reason != PSI_RELATED_BY_LAWS)
      enqueue (solver, node);
    for (guint j = 0; node->watches != NULL && j < n_watches; j++) {
      PsiGameNode *next = node->watches[j].answer;

      if (next == NULL || next->standing == PSI_STANDING_REFUTED) {
        node->watches[j].answer = NULL;
        enqueue (solver, node);
      } else if (next->standing == PSI_STANDING_OPEN && next->mark != solver->epoch) {
        next->mark = solver->epoch;
        g_ptr_array_add (reached, next);
      }
    }
  }
}

static void
prove (PsiSolver *solver, GPtrArray *reached)
{
  for (guint i = 0; i < reached->len; i++) {
    PsiGameNode *node = g_ptr_array_index (reached, i);

    node->standing = PSI_STANDING_PROVED;
    if (node->reason == PSI_RELATED_BY_PLAY)
      psi_bounds_merge (&solver->bounds, &node->bounds);
    g_ptr_array_add (solver->proved, node);
  }
}

PsiTruth
psi_solver_solve (PsiSolver *solver, PsiGameNode *root)
{
  g_autoptr (GPtrArray) reached = g_ptr_array_new ();

  while (root->standing == PSI_STANDING_OPEN) {
    gather (solver, root, reached);
    if (solver->queue->len == 0)
      prove (solver, reached);
    for (guint i = 0; i < solver->queue->len && i < 2 * reached->len + 8; i++) {
      PsiGameNode *node = g_ptr_array_index (solver->queue, i);

      node->queued = FALSE;
      if (node->standing == PSI_STANDING_OPEN && !(visit (solver, node) && settle (solver)))
        return root->standing == PSI_STANDING_REFUTED ? PSI_NO : PSI_UNKNOWN;
      if (root->standing == PSI_STANDING_REFUTED)
        break;
    }
  }
  return root->standing == PSI_STANDING_PROVED ? PSI_YES : PSI_NO;
}
