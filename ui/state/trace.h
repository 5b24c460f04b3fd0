/* A way through a model, as text that depends on no store: what a trace file holds. */
#pragma once

#include "state/history.h"

#define PSI_TRACE_ERROR (psi_trace_error_quark ())
GQuark psi_trace_error_quark (void);

typedef enum {
  PSI_TRACE_ERROR_FORMAT,   /* the text is no trace */
  PSI_TRACE_ERROR_VERSION,  /* it is from a later Psiscope */
  PSI_TRACE_ERROR_MISMATCH, /* the model cannot do what it says */
  PSI_TRACE_ERROR_STOPPED,  /* by the budget or a limit */
} PsiTraceError;

/* A change of environment, or else a transition. */
typedef struct {
  char *env;
  char *label;
  char *target;         /* NULL for any */
  const PsiProc *state; /* the target in the trace's store, which need not have a text */
  guint choice;         /* which transition with that label to try first */
} PsiTraceMove;

typedef struct {
  char *process; /* where it starts; NULL for wherever it is followed from */
  PsiSemantics semantics;
  guint depth;
  GArray *moves;   /* PsiTraceMove */
  PsiStore *store; /* NULL if it was read from a file */
} PsiTrace;

/* store, which is that of the steps that will be added, may be NULL. */
PsiTrace *psi_trace_new (PsiStore *store);
/* From the start to the present. Its first move sets the environment. */
PsiTrace *psi_trace_new_for_history (const PsiHistory *history);
void psi_trace_free (PsiTrace *trace);

void psi_trace_add_env (PsiTrace *trace, const PsiAssertion *env);
void psi_trace_add_step (PsiTrace *trace, const PsiLabel *label, const PsiProc *target,
                         guint choice);

/* The stored form; see docs/stepping.md. */
char *psi_trace_to_json (const PsiTrace *trace);
PsiTrace *psi_trace_from_json (const char *text, gssize length, GError **error);

/* Makes the moves from the present moment. On failure the history stays where they led. */
gboolean psi_trace_follow (const PsiTrace *trace, PsiHistory *history, PsiBudget *budget,
                           GError **error);

/* The transition of the present process that the trace's first move names. NULL if there is none.
 */
PsiStep *psi_trace_find (const PsiTrace *trace, PsiHistory *history, guint *index,
                         PsiBudget *budget);

/* Its message. */
const char *psi_first_error (const PsiDiagnostics *diagnostics);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiTrace, psi_trace_free)
