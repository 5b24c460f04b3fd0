/* Solves a game on the fly. The defender is assumed to win a position until some attack there has
 * only replies that lose; positions are visited breadth first, so every difference is found in the
 * end. The board's budget limits each call, and the solver can go on after a stop. */
#pragma once

#include "equiv/referee.h"
#include "equiv/structural.h"

typedef enum { PSI_STANDING_OPEN, PSI_STANDING_PROVED, PSI_STANDING_REFUTED } PsiStanding;

typedef struct PsiDefence PsiDefence;

typedef struct {
  PsiSpot spot;
  PsiStanding standing;
  PsiRelatedBy reason; /* unless refuted */
  gboolean listed;
  guint n_challenges;
  const PsiChallenge *challenges;
  guint best; /* refuted: a challenge that wins… */
  guint rank; /* …in at most this many rounds */
  guint safe; /* the defender is known to last this many rounds */

  /* Private. */
  guint8 stage;
  gboolean queued;
  guint32 mark;
  PsiBounds bounds;
  PsiDefence *watches; /* one for each challenge, or one for a smaller environment */
  PsiDefence *watchers;
} PsiGameNode;

typedef struct {
  PsiReferee *referee;
  GPtrArray *proved; /* PsiGameNode: with all their extensions, they form a bisimulation */
  PsiBounds bounds;  /* of that relation */
  PsiTable nodes;

  /* Private. */
  const PsiAssertion *base;
  PsiStructure *structure;
  GHashTable *normal_forms;
  GPtrArray *queue;
  GPtrArray *stirred;
  GArray *challenges;
  GArray *replies;
  GPtrArray *order;
  guint32 epoch;
  guint64 n_visits;
  guint64 form_work;
} PsiSolver;

/* For positions that stem from start. */
PsiSolver *psi_solver_new (const PsiContext *context, PsiGameKind game,
                           const PsiCompareOptions *options, const PsiPosition *start,
                           PsiBudget *budget);
void psi_solver_free (PsiSolver *solver);

/* The node of just this position, names and all. NULL if the budget stops it. */
PsiGameNode *psi_solver_enter (PsiSolver *solver, const PsiPosition *position);
/* The node that stands for the spot up to renaming of new names. *order, if asked for, gets the
 * spot's names that are _1, _2, … there. */
PsiGameNode *psi_solver_normal_node (PsiSolver *solver, const PsiSpot *spot, const PsiList **order);

/* Whether the defender wins. */
PsiTruth psi_solver_solve (PsiSolver *solver, PsiGameNode *root);
/* Fills in the node's challenges, if it has none yet. */
gboolean psi_solver_list (PsiSolver *solver, PsiGameNode *node);
/* Whether the algebraic laws relate the node's processes. */
gboolean psi_solver_closes (PsiSolver *solver, PsiGameNode *node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiSolver, psi_solver_free)
