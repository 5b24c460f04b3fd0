#include "watch.h"

#include "base/i18n.h"

#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

#define POLLS_PER_MEMORY_CHECK 8

static volatile sig_atomic_t interrupted;

static void
on_interrupt (int signal_number)
{
  interrupted = 1;
}

/* The index-th number in a file of the kernel's, or 0. */
static guint64
read_number (const char *path, guint index)
{
  g_autofree char *text = NULL;
  guint64 number = 0;

  if (!g_file_get_contents (path, &text, NULL, NULL))
    return 0;

  char *next = text;
  for (guint i = 0; i <= index; i++)
    number = g_ascii_strtoull (next, &next, 10);
  return number;
}

static gboolean
is_over_memory (const PsiWatch *watch)
{
  guint64 page = (guint64) sysconf (_SC_PAGESIZE);

  return read_number ("/proc/self/statm", 1) * page > watch->max_resident ||
         (watch->max_mapped != 0 && read_number ("/proc/self/statm", 0) * page > watch->max_mapped);
}

static void
show_progress (PsiWatch *watch)
{
  const PsiBudget *budget = watch->budget;
  g_autofree char *states = g_strdup_printf ("%" G_GUINT64_FORMAT, budget->states);
  g_autofree char *edges = g_strdup_printf ("%" G_GUINT64_FORMAT, budget->edges);

  fputs ("\r\033[K", stderr);
  if (budget->states > 0)
    fprintf (stderr, _ ("States: %s, edges: %s so far. Ctrl-C stops."), states, edges);
  else
    fputs (_ ("Working. Ctrl-C stops."), stderr);
  watch->progress_shown = TRUE;
  watch->progress_due = g_get_monotonic_time () + G_USEC_PER_SEC / 4;
}

static gboolean
poll_watch (const PsiBudget *budget, gpointer data)
{
  PsiWatch *watch = data;

  if (++watch->polls % POLLS_PER_MEMORY_CHECK == 0 && is_over_memory (watch))
    psi_budget_stop (watch->budget, PSI_STOP_MEMORY);
  if (watch->progress_due != 0 && g_get_monotonic_time () >= watch->progress_due)
    show_progress (watch);
  return !interrupted;
}

static guint64
available_memory (void)
{
  guint64 physical = (guint64) sysconf (_SC_PHYS_PAGES) * (guint64) sysconf (_SC_PAGESIZE);
  guint64 container = read_number ("/sys/fs/cgroup/memory.max", 0);

  return container != 0 ? MIN (physical, container) : physical;
}

void
psi_watch_start (PsiWatch *watch, PsiBudget *budget, guint megabytes)
{
  /* A second Ctrl-C ends the program at once. */
  struct sigaction action = { .sa_handler = on_interrupt, .sa_flags = SA_RESETHAND | SA_RESTART };
  struct rlimit address_space;

  *watch =
      (PsiWatch){ budget, megabytes > 0 ? (guint64) megabytes << 20 : available_memory () / 2 };
  /* Tables double as they grow, so half is the last safe point. */
  if (getrlimit (RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur != RLIM_INFINITY)
    watch->max_mapped = address_space.rlim_cur / 2;
  if (isatty (STDERR_FILENO))
    watch->progress_due = g_get_monotonic_time () + G_USEC_PER_SEC;
  sigaction (SIGINT, &action, NULL);
  budget->poll = poll_watch;
  budget->data = watch;
}

void
psi_watch_quiet (PsiWatch *watch)
{
  if (watch->progress_shown)
    fputs ("\r\033[K", stderr);
  watch->progress_shown = FALSE;
  watch->progress_due = 0;
}
