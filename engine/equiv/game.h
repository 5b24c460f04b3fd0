/* The vocabulary of bisimulation games. Plain values that borrow from a store. */
#pragma once

#include "semantics/label.h"

enum { PSI_LEFT, PSI_RIGHT };

typedef enum {
  PSI_GAME_NONE,
  PSI_GAME_STRONG,
  PSI_GAME_WEAK,
  PSI_GAME_STATIC, /* conditions alone */
  PSI_GAME_BARBS,  /* reductions and barbs, with no further context */
} PsiGameKind;

/* Where the first τ of a weak game must be answered by at least one τ. */
typedef enum {
  PSI_ROOT_NOWHERE,
  PSI_ROOT_HERE,       /* in the position's own environment */
  PSI_ROOT_EVERYWHERE, /* in every extension of it too */
} PsiRoot;

/* (Ψ, P, Q) */
typedef struct {
  const PsiAssertion *env;
  const PsiProc *sides[2];
  PsiRoot root;
} PsiPosition;

typedef enum {
  PSI_ATTACK_MOVE,
  PSI_ATTACK_CONDITION, /* the other side must entail it too; in a weak game, after some τ steps */
  PSI_ATTACK_FRAME,  /* weak static implication: it must come to entail all that this side does */
  PSI_ATTACK_BARB,   /* it must have the output too */
  PSI_ATTACK_EXTEND, /* nothing but the extension */
} PsiAttackKind;

typedef struct {
  PsiAttackKind kind;
  guint side;
  const PsiAssertion *before;    /* the environment is extended by this first; never NULL */
  const PsiAssertion *after;     /* and by this before the defender's last τ steps; never NULL */
  PsiLabel label;                /* MOVE, BARB */
  const PsiProc *target;         /* what the side becomes: itself, unless it moves */
  const PsiCondition *condition; /* CONDITION; FRAME: one that the other side lacks */
  gboolean strict;               /* a τ that staying put does not answer */
} PsiAttack;

typedef struct {
  PsiLabel label;
  const PsiProc *target;
} PsiHop;

typedef struct {
  GArray *hops;  /* PsiHop; none for staying put */
  guint n_early; /* how many of them come before the attack's second extension */
  PsiPosition result;
  guint next; /* in a strategy, the index of the round that goes on from result */
} PsiReply;

/* An attack with every reply to it. */
typedef struct {
  PsiPosition position;
  PsiAttack attack;
  GArray *replies; /* PsiReply */
  /* Conditions of the attacking side that the defender lacks on its other ways to answer. */
  const PsiList *barring;
  guint length; /* the rounds that the attacker needs at most, this one included */
} PsiRound;

/* Arrays that free what their elements hold. */
GArray *psi_replies_new (void);
GArray *psi_rounds_new (void);
