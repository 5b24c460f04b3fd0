#include "state/job.h"

typedef struct {
  GString *log;
  int n_working;
  int n_freed;
} Owner;

typedef struct {
  Owner *owner;
  char name;
  gboolean endless;
  GThread *thread;
} Work;

static void
work (gpointer data, PsiBudget *budget)
{
  Work *self = data;

  g_assert_cmpint (g_atomic_int_add (&self->owner->n_working, 1), ==, 0);
  self->thread = g_thread_self ();
  budget->states = 7;
  while (self->endless && psi_budget_spend (budget, 100000))
    g_usleep (100);
  g_atomic_int_add (&self->owner->n_working, -1);
}

static void
done (gpointer data, PsiStop stop, gpointer owner)
{
  Work *self = data;

  g_assert_true (self->thread != g_thread_self ());
  g_string_append_printf (((Owner *) owner)->log, "%c:%s ", self->name,
                          stop == PSI_STOP_NONE   ? "done"
                          : stop == PSI_STOP_WORK ? "spent"
                                                  : "cancelled");
}

static void
work_free (gpointer data)
{
  ((Work *) data)->owner->n_freed++;
  g_free (data);
}

static const PsiJobKind kind = { "Working", 0, work, done, work_free };
static const PsiJobKind limited_kind = { "Working", 1000000, work, done, work_free };

typedef struct {
  Owner owner;
  PsiJobs *jobs;
  PsiJob *job;
} Fixture;

static void
set_up (Fixture *f, gconstpointer job_kind)
{
  f->owner.log = g_string_new (NULL);
  f->jobs = psi_jobs_new ();
  f->job = psi_job_new (f->jobs, job_kind, &f->owner);
}

static void
tear_down (Fixture *f, gconstpointer job_kind)
{
  PsiProgress progress;

  g_assert_false (psi_jobs_get_progress (f->jobs, &progress));
  g_clear_pointer (&f->job, psi_job_free);
  g_object_unref (f->jobs);
  g_string_free (f->owner.log, TRUE);
}

static void
start (Fixture *f, char name, gboolean endless)
{
  psi_job_start (f->job, g_memdup2 (&(Work){ &f->owner, name, endless }, sizeof (Work)));
}

static void
await_freed (Fixture *f, int n)
{
  while (f->owner.n_freed < n)
    g_main_context_iteration (NULL, TRUE);
}

static void
test_restart (Fixture *f, gconstpointer data)
{
  start (f, 'a', TRUE);
  start (f, 'b', TRUE);
  start (f, 'c', FALSE);
  await_freed (f, 3);
  g_assert_cmpstr (f->owner.log->str, ==, "c:done ");
}

static void
test_progress_and_cancel (Fixture *f, gconstpointer data)
{
  PsiProgress progress = { 0 };

  start (f, 'a', TRUE);
  while (progress.states == 0) {
    g_main_context_iteration (NULL, TRUE);
    g_assert_true (psi_jobs_get_progress (f->jobs, &progress));
  }
  g_assert_cmpuint (progress.states, ==, 7);
  g_assert_cmpstr (progress.title, ==, "Working");
  psi_jobs_cancel (f->jobs);
  await_freed (f, 1);
  g_assert_cmpstr (f->owner.log->str, ==, "a:cancelled ");
}

static void
test_free_while_running (Fixture *f, gconstpointer data)
{
  start (f, 'a', TRUE);
  g_clear_pointer (&f->job, psi_job_free);
  await_freed (f, 1);
  g_assert_cmpstr (f->owner.log->str, ==, "");
}

static void
test_limit (Fixture *f, gconstpointer data)
{
  start (f, 'a', TRUE);
  await_freed (f, 1);
  g_assert_cmpstr (f->owner.log->str, ==, "a:spent ");
}

static void
test_eager_start_does_not_block (Fixture *f, gconstpointer data)
{
  psi_job_start_eagerly (f->job, g_memdup2 (&(Work){ &f->owner, 'a', TRUE }, sizeof (Work)));
  g_assert_true (psi_job_is_running (f->job));
  psi_job_start_eagerly (f->job, g_memdup2 (&(Work){ &f->owner, 'b', FALSE }, sizeof (Work)));
  await_freed (f, 2);
  g_assert_cmpstr (f->owner.log->str, ==, "b:done ");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/job/restart", Fixture, &kind, set_up, test_restart, tear_down);
  g_test_add ("/job/progress-and-cancel", Fixture, &kind, set_up, test_progress_and_cancel,
              tear_down);
  g_test_add ("/job/free-while-running", Fixture, &kind, set_up, test_free_while_running,
              tear_down);
  g_test_add ("/job/limit", Fixture, &limited_kind, set_up, test_limit, tear_down);
  g_test_add ("/job/eager", Fixture, &kind, set_up, test_eager_start_does_not_block, tear_down);
  return g_test_run ();
}
