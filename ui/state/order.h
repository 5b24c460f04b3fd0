/* What the session is asked to do to its history, as values that another thread can carry out. An
 * order holds text, not terms, so it still makes sense after an edit that is ahead of it in line.
 */
#pragma once

#include "state/trace.h"

typedef enum {
  PSI_ORDER_MODEL,
  PSI_ORDER_SEMANTICS,
  PSI_ORDER_DEPTH,
  PSI_ORDER_START,  /* a new history at the trace's process, or at the default */
  PSI_ORDER_LOAD,   /* the trace, with its own process and rules */
  PSI_ORDER_OPEN,   /* the trace from its process or the chosen one, in the present environment */
  PSI_ORDER_FOLLOW, /* the trace from the present moment */
  PSI_ORDER_SELECT, /* the trace's one move is selected */
  PSI_ORDER_RUN,
} PsiOrderKind;

/* Reference counted, and left unchanged once it is shared. It owns its model and trace. */
typedef struct {
  PsiOrderKind kind;
  PsiModel *model;
  PsiTrace *trace;
  guint number; /* the semantics, the depth, or a run's steps */
  guint32 seed;
  gboolean tau_only;
} PsiOrder;

/* What orders act on. It owns all that it holds. */
typedef struct {
  PsiHistory *history;
  /* The history from before edits that cut it short, so that it comes back when they are mended.
   * NULL once the user moves on. */
  PsiHistory *fuller;
  char *loss; /* what was last said about that */

  PsiChoice selection;
  GPtrArray *messages; /* char *, for the user */
} PsiCourse;

PsiOrder *psi_order_new (PsiOrder fields);
PsiOrder *psi_order_ref (PsiOrder *order);
void psi_order_unref (PsiOrder *order);

/* Whether it needs no transitions, and so no thread. */
gboolean psi_order_is_instant (const PsiOrder *order, const PsiCourse *course);
void psi_order_apply (const PsiOrder *order, PsiCourse *course, PsiBudget *budget);

/* Takes history. */
PsiCourse *psi_course_new (PsiHistory *history);
/* Without its selection and messages. */
PsiCourse *psi_course_copy (const PsiCourse *course);
void psi_course_free (PsiCourse *course);
/* The user has moved on: what edits have cut off is gone for good. */
void psi_course_move_on (PsiCourse *course);
