#include "base/i18n.h"
#include "graph/child.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define POLL_MILLISECONDS 10

static const char *
layout_program (void)
{
  const char *chosen = g_getenv ("PSISCOPE_LAYOUT_PROGRAM");
  g_autofree char *self = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *name = self != NULL ? g_path_get_basename (self) : NULL;

  if (chosen != NULL)
    return chosen;
  /* The link works even after an upgrade has replaced the file. */
  return name != NULL && g_str_has_prefix (name, "psiscope") ? "/proc/self/exe" : "psiscope";
}

static gboolean
should_retry (void)
{
  return errno == EAGAIN || errno == EINTR;
}

/* Until the child closes its end. FALSE if the budget stops first. */
static gboolean
converse (int channel, const GString *request, GString *answer, PsiBudget *budget)
{
  gsize sent = 0;
  char buffer[1 << 15];

  while (budget == NULL || psi_budget_check (budget)) {
    struct pollfd wanted = { channel, POLLIN | (sent < request->len ? POLLOUT : 0) };

    poll (&wanted, 1, POLL_MILLISECONDS);
    if (wanted.revents & POLLOUT) {
      gssize n =
          send (channel, request->str + sent, request->len - sent, MSG_NOSIGNAL | MSG_DONTWAIT);

      sent = n >= 0 ? sent + n : should_retry () ? sent : request->len;
      if (sent == request->len)
        shutdown (channel, SHUT_WR);
    }

    gssize n = recv (channel, buffer, sizeof buffer, MSG_DONTWAIT);
    if (n > 0)
      g_string_append_len (answer, buffer, n);
    else if (n == 0 || !should_retry ())
      return TRUE;
  }
  return FALSE;
}

/* NULL if it ended well. */
static char *
describe_end (int status)
{
  if (WIFSIGNALED (status) && WTERMSIG (status) == SIGXCPU)
    return g_strdup (_ ("Graphviz took too long, so this is a plain layout."));
  if (WIFSIGNALED (status))
    return g_strdup_printf (_ ("Graphviz was killed by signal %d, so this is a plain layout."),
                            WTERMSIG (status));
  if (WEXITSTATUS (status) != 0)
    return g_strdup (_ ("Graphviz failed, so this is a plain layout."));
  return NULL;
}

/* A socket and not pipes, because writing to a dead child must not raise SIGPIPE. */
static gboolean
start_child (GPid *child, int *channel, GError **error)
{
  const char *const arguments[] = { layout_program (), "--layout-child", NULL };
  int ends[2];

  if (socketpair (AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
    g_set_error_literal (error, G_SPAWN_ERROR, G_SPAWN_ERROR_FAILED, g_strerror (errno));
    return FALSE;
  }

  /* Leaving descriptors alone lets GLib use posix_spawn(), which does not copy a large heap. */
  gboolean started = g_spawn_async_with_pipes_and_fds (
      NULL, arguments, NULL,
      G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN |
          G_SPAWN_STDERR_TO_DEV_NULL,
      NULL, NULL, ends[1], ends[1], -1, NULL, NULL, 0, child, NULL, NULL, NULL, error);
  close (ends[1]);
  if (!started)
    close (ends[0]);
  *channel = ends[0];
  return started;
}

char *
psi_child_ask (const GString *request, PsiBudget *budget, char **problem)
{
  g_autoptr (GString) answer = g_string_new (NULL);
  g_autoptr (GError) error = NULL;
  GPid child;
  int channel;
  int status = 0;

  if (!start_child (&child, &channel, &error)) {
    *problem = g_strdup_printf (_ ("Graphviz could not be started, so this is a plain layout. %s"),
                                error->message);
    return NULL;
  }

  gboolean finished = converse (channel, request, answer, budget);
  if (!finished)
    kill (child, SIGKILL);
  close (channel);
  while (waitpid (child, &status, 0) < 0 && errno == EINTR)
    continue;
  *problem = finished ? describe_end (status)
                      : g_strdup (_ ("Graphviz was stopped, so this is a plain layout."));
  return *problem == NULL ? g_string_free (g_steal_pointer (&answer), FALSE) : NULL;
}
