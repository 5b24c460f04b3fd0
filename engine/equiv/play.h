/* A game between a user and the computer. Reference counted; used by one thread at a time. */
#pragma once

#include "equiv/compare.h"

typedef enum { PSI_ROLE_ATTACKER, PSI_ROLE_DEFENDER } PsiRole;

typedef enum {
  PSI_PLAY_ATTACK,       /* the user is to attack */
  PSI_PLAY_REPLY,        /* the user is to answer the last turn's attack */
  PSI_PLAY_ATTACKER_WON, /* the last turn's attack has no reply */
  PSI_PLAY_DEFENDER_WON, /* no attack is left */
  PSI_PLAY_STOPPED,      /* the budget ran out; undo goes back */
} PsiPlayPhase;

#define PSI_NO_TURN G_MAXUINT

typedef struct {
  PsiRound round;
  gboolean more_replies; /* than are listed */
  guint chosen;          /* among the replies, or PSI_NO_TURN */
  PsiTruth defensible;   /* whether the defender could win from the round's position */
  gboolean blunder;      /* the user could win before this turn, and cannot after it */
  guint repeats;         /* the turn that began where this one ends, or PSI_NO_TURN */
} PsiTurn;

typedef struct {
  PsiComparison *comparison;
  PsiGameKind game;
  PsiRole role; /* the user's */
  PsiPlayPhase phase;
  PsiPosition position;
  PsiTruth defensible; /* from there */
  GArray *turns;       /* PsiTurn */
  GArray *attacks;     /* PsiAttack: what the user may choose from as attacker */

  /* Private. */
  gpointer solver;
  GPtrArray *visited;
} PsiPlay;

/* It starts where the comparison's game does; that of strong bisimilarity if it had none. */
PsiPlay *psi_play_new (PsiComparison *comparison, PsiRole role, PsiBudget *budget);
PsiPlay *psi_play_ref (PsiPlay *play);
void psi_play_unref (PsiPlay *play);

/* The user's choices; the computer answers each. The budget must not be NULL. */
void psi_play_attack (PsiPlay *play, guint index, PsiBudget *budget);
void psi_play_extend (PsiPlay *play, const PsiAssertion *extension, PsiBudget *budget);
/* FALSE, with nothing played, if neither side entails the condition. */
gboolean psi_play_challenge (PsiPlay *play, const PsiCondition *condition, PsiBudget *budget);
void psi_play_reply (PsiPlay *play, guint index, PsiBudget *budget);

/* Whether the game lets the attacker extend the environment, and challenge conditions. */
gboolean psi_play_can_extend (const PsiPlay *play);
gboolean psi_play_can_challenge (const PsiPlay *play);

/* Takes back the user's last choice. */
gboolean psi_play_can_undo (const PsiPlay *play);
void psi_play_undo (PsiPlay *play, PsiBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiPlay, psi_play_unref)
