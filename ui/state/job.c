#include "state/job.h"

#include "base/i18n.h"

#define EAGER_WAIT (5 * G_TIME_SPAN_MILLISECOND)
#define PROGRESS_INTERVAL_MS 100

typedef struct {
  const PsiJobKind *kind;
  gpointer data;
  PsiJob *job; /* NULL once the job is freed */
  gboolean dropped;
  gint64 started;
  GThread *thread;
  PsiBudget budget; /* the worker's, until it has finished */

  GMutex lock; /* guards the rest */
  GCond finished;
  gboolean cancelled;
  guint64 states;
  guint64 edges;
  guint delivery; /* the idle source that finishing adds */
} Run;

struct PsiJob {
  PsiJobs *jobs;
  const PsiJobKind *kind;
  gpointer owner;
  Run *running;
  Run *waiting; /* for a dropped run to end */
};

struct _PsiJobs {
  GObject parent_instance;
  GPtrArray *busy; /* PsiJob *, oldest first */
  guint timer;
};

G_DEFINE_FINAL_TYPE (PsiJobs, psi_jobs, G_TYPE_OBJECT)

static guint changed_signal;

static void
psi_jobs_finalize (GObject *object)
{
  PsiJobs *self = PSI_JOBS (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_ptr_array_unref (self->busy);
  G_OBJECT_CLASS (psi_jobs_parent_class)->finalize (object);
}

static void
psi_jobs_class_init (PsiJobsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = psi_jobs_finalize;
  changed_signal = g_signal_new ("changed", PSI_TYPE_JOBS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
psi_jobs_init (PsiJobs *self)
{
  self->busy = g_ptr_array_new ();
}

PsiJobs *
psi_jobs_new (void)
{
  return g_object_new (PSI_TYPE_JOBS, NULL);
}

/* The run whose result is still wanted. */
static Run *
wanted_run (const PsiJob *job)
{
  if (job->waiting != NULL)
    return job->waiting;
  return job->running != NULL && !job->running->dropped ? job->running : NULL;
}

gboolean
psi_jobs_get_progress (PsiJobs *jobs, PsiProgress *progress)
{
  Run *run;

  if (jobs->busy->len == 0)
    return FALSE;

  run = wanted_run (g_ptr_array_index (jobs->busy, 0));
  g_mutex_lock (&run->lock);
  *progress = (PsiProgress){ _ (run->kind->title), g_get_monotonic_time () - run->started,
                             run->states, run->edges };
  g_mutex_unlock (&run->lock);
  return TRUE;
}

void
psi_jobs_cancel (PsiJobs *jobs)
{
  for (guint i = 0; i < jobs->busy->len; i++)
    psi_job_cancel (g_ptr_array_index (jobs->busy, i));
}

static gboolean
report_progress (gpointer data)
{
  g_signal_emit (data, changed_signal, 0);
  return G_SOURCE_CONTINUE;
}

static void
update_listing (PsiJob *job)
{
  PsiJobs *jobs = job->jobs;
  gboolean was_listed = g_ptr_array_remove (jobs->busy, job);

  if (psi_job_is_running (job))
    g_ptr_array_add (jobs->busy, job);
  else if (!was_listed)
    return;

  if (jobs->busy->len == 0)
    g_clear_handle_id (&jobs->timer, g_source_remove);
  else if (jobs->timer == 0)
    jobs->timer = g_timeout_add (PROGRESS_INTERVAL_MS, report_progress, jobs);
  g_signal_emit (jobs, changed_signal, 0);
}

static void
run_free (Run *run)
{
  run->kind->free (run->data);
  g_mutex_clear (&run->lock);
  g_cond_clear (&run->finished);
  g_free (run);
}

static void
run_cancel (Run *run)
{
  g_mutex_lock (&run->lock);
  run->cancelled = TRUE;
  g_mutex_unlock (&run->lock);
}

static gboolean
run_poll (const PsiBudget *budget, gpointer data)
{
  Run *run = data;
  gboolean cancelled;

  g_mutex_lock (&run->lock);
  run->states = budget->states;
  run->edges = budget->edges;
  cancelled = run->cancelled;
  g_mutex_unlock (&run->lock);
  return !cancelled;
}

static gboolean run_deliver (gpointer data);

static gpointer
run_work (gpointer data)
{
  Run *run = data;

  run->kind->work (run->data, &run->budget);

  /* Ahead of drawing, so that a frame never shows less than is known. */
  g_mutex_lock (&run->lock);
  run->delivery = g_idle_add_full (G_PRIORITY_DEFAULT, run_deliver, run, NULL);
  g_cond_signal (&run->finished);
  g_mutex_unlock (&run->lock);
  return NULL;
}

static void
launch_waiting (PsiJob *job)
{
  if (job->running != NULL || job->waiting == NULL)
    return;
  job->running = g_steal_pointer (&job->waiting);
  job->running->thread = g_thread_new ("psi-job", run_work, job->running);
}

static gboolean
run_deliver (gpointer data)
{
  Run *run = data;
  PsiJob *job = run->job;

  g_thread_join (run->thread);
  if (job != NULL) {
    gpointer owner = job->owner;

    job->running = NULL;
    launch_waiting (job);
    if (!run->dropped) {
      g_autoptr (PsiJobs) jobs = g_object_ref (job->jobs);

      /* Listeners hear of the end after the owner has the result, and done may free the job. */
      g_ptr_array_remove (jobs->busy, job);
      if (jobs->busy->len == 0)
        g_clear_handle_id (&jobs->timer, g_source_remove);
      run->kind->done (run->data, run->budget.stop, owner);
      g_signal_emit (jobs, changed_signal, 0);
    }
  }
  run_free (run);
  return G_SOURCE_REMOVE;
}

/* Delivers the run at once if it ends by the deadline. */
static gboolean
run_await (Run *run, gint64 deadline)
{
  guint delivery;

  g_mutex_lock (&run->lock);
  while (run->delivery == 0 && g_cond_wait_until (&run->finished, &run->lock, deadline))
    continue;
  delivery = run->delivery;
  g_mutex_unlock (&run->lock);

  if (delivery == 0)
    return FALSE;
  g_source_remove (delivery);
  run_deliver (run);
  return TRUE;
}

PsiJob *
psi_job_new (PsiJobs *jobs, const PsiJobKind *kind, gpointer owner)
{
  PsiJob *job = g_new0 (PsiJob, 1);

  job->jobs = g_object_ref (jobs);
  job->kind = kind;
  job->owner = owner;
  return job;
}

void
psi_job_free (PsiJob *job)
{
  psi_job_drop (job);
  if (job->running != NULL)
    job->running->job = NULL;
  g_object_unref (job->jobs);
  g_free (job);
}

static void
drop_runs (PsiJob *job)
{
  g_clear_pointer (&job->waiting, run_free);
  if (job->running != NULL) {
    job->running->dropped = TRUE;
    run_cancel (job->running);
  }
}

void
psi_job_start (PsiJob *job, gpointer data)
{
  Run *run = g_new0 (Run, 1);

  run->kind = job->kind;
  run->data = data;
  run->job = job;
  run->started = g_get_monotonic_time ();
  run->budget = (PsiBudget){ .limit = job->kind->limit, .poll = run_poll, .data = run };
  g_mutex_init (&run->lock);
  g_cond_init (&run->finished);

  drop_runs (job);
  job->waiting = run;
  launch_waiting (job);
  update_listing (job);
}

void
psi_job_start_eagerly (PsiJob *job, gpointer data)
{
  gint64 deadline = g_get_monotonic_time () + EAGER_WAIT;

  psi_job_start (job, data);
  if (job->waiting != NULL && !run_await (job->running, deadline))
    return;
  if (job->running != NULL)
    run_await (job->running, deadline);
}

void
psi_job_cancel (PsiJob *job)
{
  Run *run = wanted_run (job);

  if (run != NULL)
    run_cancel (run);
}

void
psi_job_drop (PsiJob *job)
{
  drop_runs (job);
  update_listing (job);
}

gboolean
psi_job_is_running (const PsiJob *job)
{
  return wanted_run (job) != NULL;
}
