/* The rules of a game on a board: the attacks at a position, and the replies to each. Functions
 * that may fail return NULL or FALSE when the board's budget stops them. */
#pragma once

#include "equiv/board.h"
#include "equiv/compare.h"
#include "equiv/survey.h"

/* A PsiPosition on the board. Environments are always in their sorted form. */
typedef struct {
  const PsiAssertion *env;
  PsiStateId sides[2];
  PsiRoot root;
} PsiSpot;

/* A PsiAttack on the board. */
typedef struct {
  guint8 kind; /* PsiAttackKind */
  guint8 side;
  guint8 strict;
  PsiLabelId label;
  PsiStateId target;
  const PsiAssertion *before;
  const PsiAssertion *after;
  const PsiCondition *condition;
} PsiChallenge;

typedef struct {
  PsiBoard *board;
  PsiStore *store;
  PsiCalculus *calculus;
  PsiGameKind game;
  PsiCompareOptions options;
  PsiSurvey survey;
  gboolean compound_terms;
  int fact_arity;
  /* Whether weak attacks need the paper's full clauses, with a second extension. */
  gboolean full_weak;

  /* Private. */
  GHashTable *lacking;
  GHashTable *demands;
  GHashTable *extensions;
  GArray *trail;
  GArray *stamps;
  guint32 epoch;
} PsiReferee;

/* Takes the board. The survey is of the processes that every position stems from. */
PsiReferee *psi_referee_new (PsiBoard *board, PsiGameKind game, const PsiCompareOptions *options,
                             const PsiSurvey *survey);
void psi_referee_free (PsiReferee *referee);

gboolean psi_referee_enter (PsiReferee *referee, const PsiPosition *position, PsiSpot *spot);
PsiPosition psi_referee_position (PsiReferee *referee, const PsiSpot *spot);
/* The names of its processes and environment, sorted. */
const PsiList *psi_referee_known (PsiReferee *referee, const PsiSpot *spot);
/* env ⊗ extension, sorted. */
const PsiAssertion *psi_referee_extend (PsiReferee *referee, const PsiAssertion *env,
                                        const PsiAssertion *extension);
/* Where the game goes on when the defender answers by becoming reply. */
PsiSpot psi_referee_outcome (PsiReferee *referee, const PsiSpot *spot,
                             const PsiChallenge *challenge, PsiStateId reply);
PsiAttack psi_referee_attack (PsiReferee *referee, const PsiChallenge *challenge);

/* Narrows bounds to what both searches covered. */
void psi_bounds_merge (PsiBounds *bounds, const PsiBounds *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiReferee, psi_referee_free)
