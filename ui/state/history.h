/* Where stepping has been: a tree of moments, one of which is the present. A plain value that keeps
 * its model alive; hand another thread a copy. */
#pragma once

#include "figure/palette.h"
#include "state/choice.h"

#define PSI_NO_MOMENT G_MAXUINT
#define PSI_MAX_STEP_DEPTH 9U /* of constructor terms, as the window offers it */

typedef enum {
  PSI_MOMENT_START,
  PSI_MOMENT_STEP,
  PSI_MOMENT_ENV, /* the environment was changed, and the process stayed */
} PsiMomentKind;

/* Moments are numbered from 0, the start; a parent comes before its children. */
typedef struct {
  PsiMomentKind kind;
  guint parent;
  guint first_child;
  guint next_sibling;
  guint redo;    /* the child that was visited last */
  guint n_steps; /* since the start */

  const PsiProc *process; /* as the rules built it; NULL at a start with no process */
  const PsiAssertion *env;

  /* STEP: the transition that led here. */
  PsiLabel label;
  PsiProvenance provenance;
  const PsiList *extruded;          /* the binders that label.binders stand for */
  const PsiProc *prefixes[2];       /* those that acted; the second only in a communication */
  guint choice;                     /* among the transitions with this label, from 0 */
  const PsiAssertion *frame_before; /* of the source, with extruded names as on the label */

  /* That of the last step's source, from which colours carry on; NULL before the first step. */
  PsiPalette *palette;
} PsiMoment;

typedef struct PsiHistory PsiHistory;

/* process is an expression in the model's scope, or NULL for the model's default. NULL, with
 * diagnostics, if it does not read. */
PsiHistory *psi_history_new (PsiModel *model, const char *process, PsiSemantics semantics,
                             guint depth, PsiDiagnostics *diagnostics);
PsiHistory *psi_history_copy (const PsiHistory *history);
void psi_history_free (PsiHistory *history);

PsiModel *psi_history_model (const PsiHistory *history);
/* The text of the process at the start; empty if there is none. */
const char *psi_history_start_text (const PsiHistory *history);
/* Whether it follows the model's default, should an edit change that. */
gboolean psi_history_starts_at_default (const PsiHistory *history);
/* With the present environment. */
PsiContext psi_history_context (const PsiHistory *history);

guint psi_history_n_moments (const PsiHistory *history);
/* Valid until the history changes. */
const PsiMoment *psi_history_moment (const PsiHistory *history, guint id);
guint psi_history_present_id (const PsiHistory *history);
const PsiMoment *psi_history_present (const PsiHistory *history);
/* The ids (guint) from the start to the present, and with future on through what redo would reach.
 */
GArray *psi_history_line (const PsiHistory *history, gboolean future);

/* How many moments share id's parent, and id's place among them, from 0. */
guint psi_history_count_branches (const PsiHistory *history, guint id, guint *place);
/* The next alternative, round and round, at the last fork on the way to id; id if there is none. */
guint psi_history_next_branch (const PsiHistory *history, guint id);

/* Undo is going to the present's parent, and redo to its redo. */
void psi_history_go_to (PsiHistory *history, guint id);
/* Takes a transition of the present process. One that was taken before leads into its old branch.
 * FALSE if the target is past the size limits. */
gboolean psi_history_take (PsiHistory *history, const PsiStep *step, guint index);
/* Changes in a row count as one moment. */
void psi_history_set_env (PsiHistory *history, const PsiAssertion *env);

/* Takes up to n_steps transitions, chosen by the seed alone, and returns how many. */
guint psi_history_run (PsiHistory *history, guint32 seed, guint n_steps, gboolean tau_only,
                       PsiBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiHistory, psi_history_free)
