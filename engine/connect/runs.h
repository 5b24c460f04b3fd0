/* Conditions over all the runs of a process. */
#pragma once

#include "connect/network.h"
#include "semantics/label.h"

#define PSI_DEFAULT_RUN_STATES 200000U

typedef enum {
  PSI_RUNS_EVER, /* some run makes them hold */
  PSI_RUNS_LOST, /* in some run they hold, and later do not */
} PsiRunsQuestion;

typedef struct {
  PsiLabel label;
  const PsiProc *target; /* as a state: see term/canonical.h */
  gboolean holds;        /* after the step */
} PsiRunStep;

typedef struct {
  PsiRunsQuestion question;
  const PsiList *conditions;
  gboolean tau_only;
  gboolean holds_now;

  PsiTruth answer;
  GArray *trace;  /* YES: PsiRunStep, as few as can be */
  guint32 states; /* that were searched; 0 if the calculus alone settles it */
  gboolean exact; /* NO: false if messages from outside were sampled, as the context's depth says */
  PsiStop stop;   /* UNKNOWN */
} PsiRuns;

/* The conditions may mention frame binders, which are followed through every renaming and
 * extrusion. */
PsiRuns *psi_runs_new (const PsiSituation *situation, PsiRunsQuestion question,
                       const PsiList *conditions, gboolean tau_only, guint32 max_states,
                       PsiBudget *budget);
void psi_runs_free (PsiRuns *runs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiRuns, psi_runs_free)
