/* The states that a game is played on, with what is known of their moves. Functions that may fail
 * return NULL, FALSE or PSI_NO_STATE when the board's budget stops them. */
#pragma once

#include "base/arena.h"
#include "base/table.h"
#include "explore/space.h"

typedef struct {
  guint n;
  PsiMove items[];
} PsiMoves;

typedef struct {
  PsiContext context;
  PsiStore *store;
  PsiBudget *budget; /* never NULL; the owner may swap it between calls */
  PsiArena arena;    /* for whatever lives as long as the board */
  gsize max_bytes;

  /* Private. */
  PsiSpace *space; /* numbers the labels, and the states unless they are literal */
  GPtrArray *literal_procs;
  GHashTable *literal_ids;
  gboolean tidies;
  GArray *details;
  PsiTable moves;
  GArray *scratch;
} PsiBoard;

/* With literal, no algebraic law identifies states. That is so under other rule sets anyway, apart
 * from dropping 0 and unused binders where those rules allow it. */
PsiBoard *psi_board_new (const PsiContext *context, gboolean literal, PsiBudget *budget);
void psi_board_free (PsiBoard *board);
/* Stops the budget if the board and so many other bytes are more than max_bytes. */
void psi_board_check_memory (PsiBoard *board, gsize others);

PsiStateId psi_board_add (PsiBoard *board, const PsiProc *proc);
PsiStateId psi_board_rename (PsiBoard *board, PsiStateId state, const PsiList *names,
                             const PsiList *values);

const PsiProc *psi_board_process (PsiBoard *board, PsiStateId state);
/* Its free names, sorted. */
const PsiList *psi_board_names (PsiBoard *board, PsiStateId state);
/* Its free new names, ordered by their roles where it can. */
const PsiList *psi_board_new_names (PsiBoard *board, PsiStateId state);
/* The binders are fresh for everything that a user or a game can name. */
PsiFrame psi_board_frame (PsiBoard *board, PsiStateId state);

PsiLabelId psi_board_label_id (PsiBoard *board, const PsiLabel *label);
PsiLabel psi_board_label (const PsiBoard *board, PsiLabelId label);

/* The attacker's moves: those in the ranges over the known names. */
const PsiMoves *psi_board_moves (PsiBoard *board, const PsiAssertion *env, const PsiList *known,
                                 PsiStateId state);
/* The defender's: every move with the label, by the full rules. */
const PsiMoves *psi_board_answers (PsiBoard *board, const PsiAssertion *env, PsiStateId state,
                                   PsiLabelId label);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiBoard, psi_board_free)
