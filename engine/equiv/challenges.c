#include "equiv/challenges.h"

#include "equiv/extensions.h"
#include "equiv/replies.h"
#include "equiv/statics.h"

/* Replies are compared only where this much search finds them all. */
#define EFFORT 512

/* An attack that has been listed, and may make others pointless. */
typedef struct Earlier Earlier;
struct Earlier {
  PsiChallenge challenge;
  const PsiAssertion *extension; /* both of its extensions */
  gboolean complete;
  guint n_replies;
  const PsiStateId *replies; /* sorted */
  Earlier *next;             /* the same attack under another extension */
};

typedef struct {
  PsiReferee *referee;
  const PsiSpot *spot;
  gboolean all;
  GArray *challenges;
  PsiBounds *bounds;

  gboolean extends; /* there are extensions to weigh against each other */
  gboolean muted;   /* attacks are remembered, but not listed */
  gboolean decided;
  guint joint_size; /* of both extensions together */
  PsiArena arena;
  PsiTable earlier;
  GArray *replies;
} Listing;

static gboolean
same_attack (gconstpointer item, gconstpointer key)
{
  const PsiChallenge *first = &((const Earlier *) item)->challenge;
  const PsiChallenge *second = key;

  return first->kind == second->kind && first->side == second->side &&
         first->label == second->label && first->target == second->target &&
         first->strict == second->strict &&
         (first->kind == PSI_ATTACK_FRAME || first->condition == second->condition);
}

static guint64
hash_attack (const PsiChallenge *challenge)
{
  return psi_hash_mix (challenge->kind == PSI_ATTACK_CONDITION ? challenge->condition->hash : 0,
                       (guint64) challenge->label << 32 | challenge->target);
}

static int
compare_states (gconstpointer first, gconstpointer second)
{
  PsiStateId left = *(const PsiStateId *) first;
  PsiStateId right = *(const PsiStateId *) second;

  return (left > right) - (left < right);
}

static gboolean
replies_within (const Earlier *earlier, const GArray *replies)
{
  if (!earlier->complete || earlier->n_replies > replies->len)
    return FALSE;
  for (guint i = 0; i < earlier->n_replies; i++) {
    if (bsearch (&earlier->replies[i], replies->data, replies->len, sizeof (PsiStateId),
                 compare_states) == NULL)
      return FALSE;
  }
  return TRUE;
}

/* The attacker loses nothing by taking an earlier one instead: it allows no more replies, and the
 * rest of the extension can follow later. Without replies, assumes that they only grow. */
static gboolean
is_dominated (const Earlier *earlier, const PsiAssertion *extension, const GArray *replies)
{
  for (; earlier != NULL; earlier = earlier->next) {
    if (psi_extension_below (earlier->extension, extension) &&
        (replies == NULL || replies_within (earlier, replies)))
      return TRUE;
  }
  return FALSE;
}

static void
remember (Listing *listing, Earlier *first, Earlier entry)
{
  Earlier *copy;

  entry.n_replies = listing->replies->len;
  if (entry.n_replies > 0)
    entry.replies = psi_arena_copy (&listing->arena, listing->replies->data,
                                    entry.n_replies * sizeof (PsiStateId));
  copy = psi_arena_copy (&listing->arena, &entry, sizeof entry);
  if (first == NULL) {
    psi_table_add (&listing->earlier, hash_attack (&entry.challenge), copy);
  } else {
    copy->next = first->next;
    first->next = copy;
  }
}

static gboolean
weigh (Listing *listing, const PsiChallenge *challenge)
{
  PsiReferee *referee = listing->referee;
  Earlier *first =
      psi_table_find (&listing->earlier, hash_attack (challenge), same_attack, challenge);
  const PsiAssertion *extension = psi_referee_extend (referee, challenge->before, challenge->after);
  PsiTruth complete;

  if (!psi_budget_spend (referee->board->budget, 10))
    return FALSE;
  if (referee->calculus->monotonic && is_dominated (first, extension, NULL))
    return TRUE;
  complete = psi_replies_list (referee, listing->spot, challenge, EFFORT, listing->replies);
  if (complete == PSI_UNKNOWN)
    return FALSE;
  g_array_sort (listing->replies, compare_states);
  if (is_dominated (first, extension, listing->replies))
    return TRUE;
  remember (listing, first, (Earlier){ *challenge, extension, complete == PSI_YES });
  if (!listing->muted) {
    g_array_append_val (listing->challenges, *challenge);
    listing->decided = !listing->all && complete == PSI_YES && listing->replies->len == 0;
  }
  return TRUE;
}

/* A second extension can only take away the τ steps that follow the answer. */
static PsiTruth
replies_move_on (Listing *listing, const PsiChallenge *challenge)
{
  PsiReferee *referee = listing->referee;
  PsiTruth complete =
      psi_replies_list (referee, listing->spot, challenge, EFFORT, listing->replies);

  if (complete != PSI_YES)
    return complete == PSI_NO ? PSI_YES : PSI_UNKNOWN;
  for (guint i = 0; i < referee->trail->len; i++) {
    const PsiFootstep *step = &g_array_index (referee->trail, PsiFootstep, i);

    if (g_array_index (referee->trail, PsiFootstep, step->previous).answered)
      return PSI_YES;
  }
  return PSI_NO;
}

static gboolean
add_second_extensions (Listing *listing, PsiChallenge challenge)
{
  PsiReferee *referee = listing->referee;
  PsiLabel label = psi_board_label (referee->board, challenge.label);
  PsiTruth matters = replies_move_on (listing, &challenge);
  PsiSpot spot = *listing->spot;
  PsiExtensions seconds;

  if (matters != PSI_YES)
    return matters == PSI_NO;
  spot.env = psi_referee_extend (referee, spot.env, challenge.before);
  if (!psi_extensions_list (referee, &spot, psi_label_names (referee->store, &label), &seconds))
    return FALSE;
  psi_bounds_merge (listing->bounds, &seconds.bounds);
  for (guint i = 1; i < seconds.assertions->n && !listing->decided; i++) {
    challenge.after = seconds.assertions->items[i];
    if (challenge.before->n > 0 && challenge.before->n + challenge.after->n > listing->joint_size)
      break;
    if (!weigh (listing, &challenge))
      return FALSE;
  }
  return TRUE;
}

static gboolean
add (Listing *listing, PsiChallenge challenge)
{
  gboolean is_tau = challenge.kind == PSI_ATTACK_MOVE && challenge.label == PSI_TAU_ID;

  if (listing->decided)
    return TRUE;
  if (!listing->extends) {
    g_array_append_val (listing->challenges, challenge);
    return TRUE;
  }
  if (!weigh (listing, &challenge))
    return FALSE;
  return !listing->referee->full_weak || is_tau || listing->decided ||
         challenge.before->n >= listing->joint_size || add_second_extensions (listing, challenge);
}

static gboolean
add_conditions (Listing *listing, const PsiAssertion *env, PsiChallenge challenge)
{
  PsiReferee *referee = listing->referee;
  const PsiStateId *sides = listing->spot->sides;
  const PsiList *lacking =
      psi_statics_lacking (referee, env, sides[challenge.side], sides[!challenge.side]);

  if (lacking == NULL)
    return FALSE;
  challenge.kind = referee->full_weak ? PSI_ATTACK_FRAME : PSI_ATTACK_CONDITION;
  challenge.target = sides[challenge.side];
  for (guint i = 0; i < (referee->full_weak ? MIN (lacking->n, 1) : lacking->n); i++) {
    challenge.condition = lacking->items[i];
    if (!add (listing, challenge))
      return FALSE;
  }
  return TRUE;
}

/* Only barbs that the other side lacks are worth listing: the game does not go on after one. */
static gboolean
add_barb (Listing *listing, PsiChallenge challenge)
{
  const PsiSpot *spot = listing->spot;
  PsiBoard *board = listing->referee->board;
  const PsiMoves *answers;

  if (psi_board_label (board, challenge.label).kind != PSI_LABEL_OUTPUT)
    return TRUE;
  answers = psi_board_answers (board, spot->env, spot->sides[!challenge.side], challenge.label);
  challenge.kind = PSI_ATTACK_BARB;
  return answers != NULL && (answers->n > 0 || add (listing, challenge));
}

static gboolean
add_moves (Listing *listing, const PsiAssertion *env, const PsiList *known, PsiChallenge challenge)
{
  PsiReferee *referee = listing->referee;
  const PsiSpot *spot = listing->spot;
  const PsiMoves *moves = psi_board_moves (referee->board, env, known, spot->sides[challenge.side]);
  gboolean rooted = spot->root == PSI_ROOT_EVERYWHERE ||
                    (spot->root == PSI_ROOT_HERE && challenge.before->n == 0);

  challenge.kind = PSI_ATTACK_MOVE;
  for (guint i = 0; moves != NULL && i < moves->n; i++) {
    gboolean is_tau = moves->items[i].label == PSI_TAU_ID;

    challenge.label = moves->items[i].label;
    challenge.target = moves->items[i].target;
    challenge.strict = rooted && is_tau;
    if (referee->compound_terms) {
      PsiLabel label = psi_board_label (referee->board, challenge.label);

      if (label.kind == PSI_LABEL_INPUT && label.objects->n > 0)
        listing->bounds->kinds |= PSI_BOUND_TERMS;
    }
    if (!(referee->game == PSI_GAME_BARBS && !is_tau ? add_barb : add) (listing, challenge))
      return FALSE;
  }
  return moves != NULL;
}

static gboolean
add_under (Listing *listing, const PsiAssertion *extension, const PsiList *known)
{
  PsiReferee *referee = listing->referee;
  const PsiAssertion *env = psi_referee_extend (referee, listing->spot->env, extension);
  PsiChallenge challenge = { .before = extension, .after = psi_assertion_unit (referee->store) };

  for (challenge.side = 0; challenge.side < 2 && referee->game != PSI_GAME_BARBS;
       challenge.side++) {
    if (!add_conditions (listing, env, challenge))
      return FALSE;
  }
  for (challenge.side = 0; challenge.side < 2 && referee->game != PSI_GAME_STATIC;
       challenge.side++) {
    if (!listing->decided && !add_moves (listing, env, known, challenge))
      return FALSE;
  }
  return TRUE;
}

static gboolean
add_extended (Listing *listing, const PsiList *known)
{
  PsiReferee *referee = listing->referee;
  const PsiAssertion *unit = psi_assertion_unit (referee->store);
  PsiExtensions extensions;

  if (!psi_extensions_list (referee, listing->spot, unit, &extensions))
    return FALSE;
  psi_bounds_merge (listing->bounds, &extensions.bounds);
  if (extensions.new_names->n > 0) {
    /* Labels now number their new names after the extensions'. The moves listed already stand for
     * those that need no extension. */
    known = psi_list_union (referee->store, known, extensions.new_names);
    listing->muted = TRUE;
    if (!add_under (listing, unit, known))
      return FALSE;
    listing->muted = FALSE;
  }
  for (guint i = 1; i < extensions.assertions->n && !listing->decided; i++) {
    if (!add_under (listing, extensions.assertions->items[i], known))
      return FALSE;
  }
  return TRUE;
}

static gboolean
ranges_miss_terms (PsiReferee *referee, const PsiSpot *spot)
{
  if (!referee->compound_terms)
    return FALSE;
  return (referee->game != PSI_GAME_STATIC && !referee->calculus->links_are_equality) ||
         (referee->full_weak && referee->survey.facts->n > 0) ||
         !psi_statics_same_frame (referee->board, spot->sides[PSI_LEFT], spot->sides[PSI_RIGHT]);
}

gboolean
psi_challenges_list (PsiReferee *referee, const PsiSpot *spot, gboolean all, GArray *challenges,
                     PsiBounds *bounds)
{
  const PsiList *known = psi_referee_known (referee, spot);
  g_autoptr (GArray) replies = g_array_new (FALSE, FALSE, sizeof (PsiStateId));
  Listing listing = {
    .referee = referee,
    .spot = spot,
    .all = all,
    .challenges = challenges,
    .bounds = bounds,
    .extends = referee->fact_arity >= 0 &&
               (referee->game == PSI_GAME_STRONG || referee->game == PSI_GAME_WEAK),
    .joint_size = referee->fact_arity == 0 ? G_MAXUINT : MAX (referee->options.facts, 2),
    .replies = replies,
  };
  gboolean done;

  g_array_set_size (challenges, 0);
  if (ranges_miss_terms (referee, spot))
    bounds->kinds |= PSI_BOUND_TERMS;
  done = add_under (&listing, psi_assertion_unit (referee->store), known) &&
         (!listing.extends || listing.decided || add_extended (&listing, known));
  psi_table_clear (&listing.earlier);
  psi_arena_clear (&listing.arena);
  return done;
}
