/* Canonical states (term/canonical.h says which processes are one state), numbered from 0 as they
 * are met, and their successors. A space keeps its store and calculus alive, and is used by one
 * thread at a time. */
#pragma once

#include "semantics/context.h"
#include "semantics/frame.h"
#include "semantics/label.h"

typedef guint32 PsiStateId;
typedef guint32 PsiLabelId;

#define PSI_NO_STATE G_MAXUINT32
#define PSI_TAU_ID 0U /* τ, in every space */

typedef struct {
  PsiLabelId label;
  PsiStateId target;
  guint32 renaming; /* 0 for none; see psi_space_renaming() */
} PsiMove;

typedef enum {
  PSI_SPACE_DEFAULT = 0,
  /* States that differ by a permutation of the new names outside the environment are one. */
  PSI_SPACE_UP_TO_RENAMING = 1 << 0,
} PsiSpaceFlags;

typedef struct PsiSpace PsiSpace;

PsiSpace *psi_space_new (const PsiContext *context, PsiSpaceFlags flags);
void psi_space_free (PsiSpace *space);

const PsiContext *psi_space_context (const PsiSpace *space);
/* For the calls that follow; cheap. States do not depend on these, only moves do. also_known may be
 * NULL. Not for spaces up to renaming. */
void psi_space_set_context (PsiSpace *space, const PsiAssertion *env, const PsiList *also_known,
                            gboolean tau_only);

guint32 psi_space_n_states (const PsiSpace *space);
gsize psi_space_bytes (const PsiSpace *space);
/* Whether some move so far stands for infinitely many; see PsiStep. */
gboolean psi_space_lists_representatives (const PsiSpace *space);

/* Each returns PSI_NO_STATE or FALSE if the budget stops it. */
PsiStateId psi_space_add (PsiSpace *space, const PsiProc *proc, PsiBudget *budget);
/* Also PSI_NO_STATE if it has not been met. */
PsiStateId psi_space_find (PsiSpace *space, const PsiProc *proc, PsiBudget *budget);
/* Appends PsiMove: the distinct (label, target) of psi_step_new() on the state's process. */
gboolean psi_space_moves (PsiSpace *space, PsiStateId state, GArray *moves, PsiBudget *budget);
/* The same for psi_step_new_for_label(). */
gboolean psi_space_answers (PsiSpace *space, PsiStateId state, PsiLabelId label, GArray *moves,
                            PsiBudget *budget);
/* The state with new names swapped for new names, one to one. Quick. */
PsiStateId psi_space_rename (PsiSpace *space, PsiStateId state, const PsiList *names,
                             const PsiList *values, PsiBudget *budget);

/* A member of the state's class with readable names. Print it with PSI_PRINT_UNFOLD, or without to
 * see the names of definitions. */
const PsiProc *psi_space_process (PsiSpace *space, PsiStateId state);
/* Its free names, sorted. */
const PsiList *psi_space_names (PsiSpace *space, PsiStateId state);
/* Its free new names, in an order that mostly depends on their roles and not on their serials. */
const PsiList *psi_space_new_names (PsiSpace *space, PsiStateId state);
/* Its frame, without vacuous binders. They have spellings that no user can type. */
PsiFrame psi_space_frame (PsiSpace *space, PsiStateId state);

PsiLabelId psi_space_label_id (PsiSpace *space, const PsiLabel *label);
PsiLabel psi_space_label (const PsiSpace *space, PsiLabelId label);
/* The target state is the transition's target with *names replaced by *values. */
void psi_space_renaming (const PsiSpace *space, guint32 renaming, const PsiList **names,
                         const PsiList **values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiSpace, psi_space_free)
