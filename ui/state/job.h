/* Engine work off the main thread. A PsiJob is a slot for one kind of work: starting it again
 * cancels the run before, whose result is dropped. Runs of one job never overlap, so they may share
 * something that belongs to one thread at a time. Call all of these on the main thread. */
#pragma once

#include "base/budget.h"

#include <glib-object.h>

/* The running jobs of one window. Its signal "changed" comes when one starts or ends, and ten times
 * a second while any runs. */
#define PSI_TYPE_JOBS (psi_jobs_get_type ())
G_DECLARE_FINAL_TYPE (PsiJobs, psi_jobs, PSI, JOBS, GObject)

/* A run's data holds its input and its results, and references to all that they borrow from. */
typedef struct {
  const char *title; /* N_ ("Exploring states"), for the window's progress */
  guint64 limit;     /* of each run's budget; 0 for none */
  /* On another thread. It touches nothing but data. */
  void (*work) (gpointer data, PsiBudget *budget);
  /* On the main thread, unless the run was dropped. stop is the budget's. It may start the job. */
  void (*done) (gpointer data, PsiStop stop, gpointer owner);
  /* On the main thread, always, last. */
  GDestroyNotify free;
} PsiJobKind;

typedef struct {
  const char *title; /* translated */
  gint64 elapsed;    /* in microseconds */
  guint64 states;    /* as the work last put them in its budget */
  guint64 edges;
} PsiProgress;

typedef struct PsiJob PsiJob;

PsiJobs *psi_jobs_new (void);
/* Of the job that has run longest. FALSE if none is running. */
gboolean psi_jobs_get_progress (PsiJobs *jobs, PsiProgress *progress);
/* psi_job_cancel() on each. */
void psi_jobs_cancel (PsiJobs *jobs);

/* kind must outlive the job and its runs. owner is not referenced: free the job in its dispose. */
PsiJob *psi_job_new (PsiJobs *jobs, const PsiJobKind *kind, gpointer owner);
/* Drops its run, without waiting for it. */
void psi_job_free (PsiJob *job);

/* Takes data. */
void psi_job_start (PsiJob *job, gpointer data);
/* The same, but waits a few milliseconds, and if the work ends by then calls done before it
 * returns: quick results reach the screen in the same frame as the click that asked for them. */
void psi_job_start_eagerly (PsiJob *job, gpointer data);
/* The work is asked to stop, and done still gets what it has, with PSI_STOP_CANCELLED. */
void psi_job_cancel (PsiJob *job);
/* The work is asked to stop, and done is not called. */
void psi_job_drop (PsiJob *job);
gboolean psi_job_is_running (const PsiJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiJob, psi_job_free)
