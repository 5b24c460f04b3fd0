#include "report/lts.h"
#include "base/i18n.h"
#include "commands.h"
#include "lts-figure.h"
#include "output.h"

/* Without --max-states, an infinite system must end within seconds. */
#define STATES_TO_LIST 200000
#define STATES_TO_COUNT 5000000
#define SECONDS_AFTER_GROWTH 2
#define DEFAULT_SECONDS 20

typedef struct {
  PsiCli cli;
  PsiLtsFigure figure;
  gboolean tau_only;
  gboolean stats;
  gboolean up_to_renaming;
  gint64 max_states; /* G_MININT64 unless given */
  PsiOutput output;
  FILE *spool; /* the moves of each state in turn, for an Aldebaran file */
} Run;

static void
run_clear (Run *run)
{
  if (run->spool != NULL)
    fclose (run->spool);
  psi_output_clear (&run->output);
  psi_lts_figure_clear (&run->figure);
  psi_cli_clear (&run->cli);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Run, run_clear)

static PsiFormat
format_of (const Run *run)
{
  return run->figure.options.export.format;
}

static gboolean
keeps_edges (const Run *run)
{
  return !run->stats && format_of (run) != PSI_FORMAT_AUT;
}

static gboolean
read_arguments (Run *run, char **argv)
{
  const GOptionEntry entries[] = {
    { "tau-only", 0, 0, G_OPTION_ARG_NONE, &run->tau_only, N_ ("Follow only τ transitions") },
    { "max-states", 0, 0, G_OPTION_ARG_INT64, &run->max_states,
      N_ ("Stop at this many states, and at no default bound; 0 for none"), "N" },
    { "stats", 0, 0, G_OPTION_ARG_NONE, &run->stats, N_ ("Only count states and edges") },
    { "up-to-renaming", 0, 0, G_OPTION_ARG_NONE, &run->up_to_renaming,
      N_ ("Identify states that differ by a permutation of _1, _2, …") },
    G_OPTION_ENTRY_NULL,
  };

  if (!psi_cli_parse (&run->cli, argv,
                      PSI_CLI_PROCESS | PSI_CLI_CONTEXT | PSI_CLI_JSON | PSI_CLI_OUTPUT,
                      psi_lts_figure_entries (&run->figure, entries), 1, 1) ||
      !psi_lts_figure_resolve (&run->figure, &run->cli))
    return FALSE;
  if (run->max_states != G_MININT64 && run->max_states < 0) {
    psi_cli_error (_ ("--max-states takes a number of states, or 0 for no bound"));
    return FALSE;
  }
  run->figure.bounded = run->max_states != G_MININT64;
  return !run->stats || psi_cli_require_text_or_json (&run->cli);
}

static PsiLtsBounds
bounds_of (const Run *run)
{
  if (run->max_states != G_MININT64)
    return (PsiLtsBounds){ run->max_states < G_MAXINT ? (guint32) run->max_states : 0 };

  guint32 states = keeps_edges (run) ? STATES_TO_LIST : STATES_TO_COUNT;
  return (PsiLtsBounds){ psi_lts_figure_wanted (&run->figure) ? PSI_CHART_MAX_STATES : states,
                         .work_after_growth = SECONDS_AFTER_GROWTH * PSI_WORK_PER_SECOND };
}

/* The header of the file has the counts, so the edges wait on disk until those are known. */
static gboolean
spool_moves (PsiStateId state, const PsiMove *moves, guint n_moves, gpointer spool)
{
  return fwrite (&n_moves, sizeof n_moves, 1, spool) == 1 &&
         (n_moves == 0 || fwrite (moves, sizeof *moves, n_moves, spool) == n_moves);
}

static gboolean
write_spooled (Run *run, PsiLts *lts)
{
  if (fflush (run->spool) != 0 || ferror (run->spool) || fseek (run->spool, 0, SEEK_SET) != 0)
    return psi_output_fail (&run->output);

  g_autoptr (PsiAutWriter) writer = psi_aut_writer_new (run->output.file, lts);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (PsiMove));
  guint n_moves;
  for (PsiStateId state = 0; fread (&n_moves, sizeof n_moves, 1, run->spool) == 1; state++) {
    g_array_set_size (moves, n_moves);
    if (n_moves > 0 && fread (moves->data, sizeof (PsiMove), n_moves, run->spool) != n_moves)
      return psi_output_fail (&run->output);
    psi_aut_writer_add (writer, state, (const PsiMove *) moves->data, n_moves);
  }
  return TRUE;
}

static PsiExit
write_result (Run *run, PsiLts *lts, PsiStop stop)
{
  PsiLtsReport report = { lts, stop, !run->stats, psi_cli_print_flags (&run->cli) };

  psi_watch_quiet (&run->cli.watch);
  if (psi_lts_figure_wanted (&run->figure))
    return psi_lts_figure_write (&run->figure, &run->cli, lts, PSI_EXIT_YES);
  if (format_of (run) == PSI_FORMAT_JSON)
    psi_lts_write_json (run->output.file, &report);
  else if (format_of (run) == PSI_FORMAT_TEXT)
    psi_lts_write_text (run->output.file, &report);
  else if (!write_spooled (run, lts))
    return PSI_EXIT_BAD_INPUT;
  return psi_output_finish (&run->output) ? PSI_EXIT_YES : PSI_EXIT_BAD_INPUT;
}

/* Before the long work, so that a path that cannot be written is known at once. */
static gboolean
open_output (Run *run)
{
  if (psi_lts_figure_wanted (&run->figure))
    return TRUE;
  return psi_output_open (&run->output, run->cli.output) &&
         (format_of (run) != PSI_FORMAT_AUT ||
          (run->spool = psi_output_scratch (&run->output)) != NULL);
}

PsiExit
psi_command_lts (char **argv)
{
  g_auto (Run) run = { .max_states = G_MININT64 };
  PsiCli *cli = &run.cli;
  PsiExit status = PSI_EXIT_BAD_INPUT;

  if (!read_arguments (&run, argv) ||
      !psi_cli_load (cli, cli->operands[0], run.max_states == G_MININT64 ? DEFAULT_SECONDS : 0))
    return status;

  const PsiProc *proc = psi_cli_process (cli, NULL, &status);
  if (proc == NULL || !open_output (&run))
    return status;

  cli->context.tau_only = run.tau_only;
  g_autoptr (PsiLts) lts = psi_lts_new (
      &cli->context, proc, run.up_to_renaming ? PSI_SPACE_UP_TO_RENAMING : PSI_SPACE_DEFAULT,
      keeps_edges (&run), &cli->budget);
  if (lts == NULL)
    return psi_cli_stopped (cli, cli->budget.stop);

  PsiLtsBounds bounds = bounds_of (&run);
  PsiStop stop = psi_lts_explore (lts, &bounds, run.spool != NULL ? spool_moves : NULL, run.spool,
                                  &cli->budget);
  status = write_result (&run, lts, stop);
  return status == PSI_EXIT_YES && stop != PSI_STOP_NONE ? psi_cli_stopped (cli, stop) : status;
}
