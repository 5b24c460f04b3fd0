/* The part of a transition system explored so far. State 0 is the initial one. Used by one thread
 * at a time: hand a copy of what is needed to another. */
#pragma once

#include "explore/space.h"

typedef struct {
  guint32 max_states; /* 0 for no bound */
  gsize max_bytes;    /* 0 for no bound */
  /* Work allowed once states have grown far past the first, as those of infinite systems do; 0 for
   * no bound. */
  guint64 work_after_growth;
} PsiLtsBounds;

/* Called once for each state as it is expanded. FALSE cancels. */
typedef gboolean (*PsiLtsVisitor) (PsiStateId state, const PsiMove *moves, guint n_moves,
                                   gpointer data);

typedef struct PsiLts PsiLts;

/* Without keep_edges it only counts them. NULL if the budget stops it. */
PsiLts *psi_lts_new (const PsiContext *context, const PsiProc *initial, PsiSpaceFlags flags,
                     gboolean keep_edges, PsiBudget *budget);
void psi_lts_free (PsiLts *lts);

/* Expands unexpanded states, breadth first. A state is expanded whole or not at all, and only if
 * its successors fit the bound on states. Returns why it ended: PSI_STOP_NONE if nothing is left.
 */
PsiStop psi_lts_explore (PsiLts *lts, const PsiLtsBounds *bounds, PsiLtsVisitor visitor,
                         gpointer data, PsiBudget *budget);
/* Expands one state, in a system that keeps its edges. */
gboolean psi_lts_expand (PsiLts *lts, PsiStateId state, PsiBudget *budget);

/* For processes and labels. Its state numbers are the system's; add no states to it directly. */
PsiSpace *psi_lts_space (PsiLts *lts);
guint32 psi_lts_n_states (const PsiLts *lts);
guint64 psi_lts_n_edges (const PsiLts *lts);
guint32 psi_lts_n_unexpanded (const PsiLts *lts);
guint32 psi_lts_n_deadlocks (const PsiLts *lts);
gboolean psi_lts_is_expanded (const PsiLts *lts, PsiStateId state);
/* Valid until the system grows. None for an unexpanded state. */
const PsiMove *psi_lts_moves (const PsiLts *lts, PsiStateId state, guint *n_moves);

/* The PsiMove array of a shortest known path, or NULL if there is none. */
GArray *psi_lts_path (const PsiLts *lts, PsiStateId from, PsiStateId to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiLts, psi_lts_free)
