#include "cli.h"

#include "base/i18n.h"
#include "base/limits.h"
#include "import/load.h"
#include "output.h"
#include "report/json.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

PsiExit
psi_cli_error (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  fprintf (stderr, "psiscope: error: %s\n", message);
  return PSI_EXIT_BAD_INPUT;
}

PsiExit
psi_cli_stopped (PsiCli *cli, PsiStop stop)
{
  const char *remedy = NULL;

  if (stop == PSI_STOP_WORK)
    remedy = _ ("--budget SECONDS allows more");
  else if (stop == PSI_STOP_STATES || stop == PSI_STOP_GROWTH)
    remedy = _ ("--max-states N allows more");
  else if (stop == PSI_STOP_MEMORY)
    remedy = _ ("--memory MB allows more");
  psi_watch_quiet (&cli->watch);
  fprintf (stderr, "psiscope: %s: %s%s%s\n", _ ("stopped"), psi_stop_describe (stop),
           remedy != NULL ? "; " : "", remedy != NULL ? remedy : "");
  return PSI_EXIT_UNKNOWN;
}

gboolean
psi_cli_report (PsiDiagnostics *diagnostics)
{
  g_autofree char *text = psi_diagnostics_to_string (diagnostics);
  gboolean clean = !psi_diagnostics_have_errors (diagnostics);

  fputs (text, stderr);
  g_ptr_array_set_size (diagnostics, 0);
  return clean;
}

/* Stops just past the limit, which is enough for the decoder to refuse it. */
static GBytes *
read_bytes (FILE *file)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  guint8 block[1 << 16];

  while (bytes->len <= PSI_MAX_FILE_BYTES && !feof (file) && !ferror (file))
    g_byte_array_append (bytes, block, (guint) fread (block, 1, sizeof block, file));
  return ferror (file) ? NULL : g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}

PsiSource *
psi_cli_read (const char *path)
{
  gboolean piped = g_str_equal (path, "-");
  g_autofree char *name = piped ? g_strdup ("<stdin>") : g_filename_display_name (path);
  FILE *file = piped ? stdin : g_fopen (path, "rbe");
  g_autoptr (GBytes) bytes = file != NULL ? read_bytes (file) : NULL;
  int failure = errno;

  if (file != NULL && !piped)
    fclose (file);
  if (bytes == NULL) {
    psi_cli_error (_ ("cannot read “%s”: %s"), name, g_strerror (failure));
    return NULL;
  }

  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  PsiSource *source = psi_source_decode (name, bytes, diagnostics);
  psi_cli_report (diagnostics);
  return source;
}

PsiModel *
psi_cli_read_model (PsiStore *store, const char *path)
{
  g_autoptr (PsiSource) source = psi_cli_read (path);
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  PsiModel *model = source != NULL ? psi_load (store, source, diagnostics) : NULL;

  psi_cli_report (diagnostics);
  return model;
}

gboolean
psi_cli_load (PsiCli *cli, const char *path, double default_seconds)
{
  double seconds = cli->budget_seconds != 0 ? cli->budget_seconds : default_seconds;

  cli->model = psi_cli_read_model (NULL, path);
  if (cli->model == NULL)
    return FALSE;
  cli->context = psi_context_for_model (cli->model);
  cli->context.depth = (guint) cli->depth;
  if (cli->semantics_name != NULL)
    psi_semantics_from_name (cli->semantics_name, &cli->context.semantics);

  if (cli->env_text != NULL) {
    g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();

    cli->context.env = psi_model_parse_facts (cli->model, "--env", cli->env_text, diagnostics);
    if (!psi_cli_report (diagnostics))
      return FALSE;
    psi_context_add_numerals (&cli->context, psi_proc_nil (cli->model->store));
  }
  cli->budget.limit = seconds > 0 ? 1 + (guint64) (seconds * PSI_WORK_PER_SECOND) : 0;
  psi_watch_start (&cli->watch, &cli->budget, (guint) cli->megabytes);
  return TRUE;
}

const PsiProc *
psi_cli_expression (PsiCli *cli, const char *origin, const char *text)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiProc *proc = psi_model_parse_process (cli->model, origin, text, diagnostics);

  psi_cli_report (diagnostics);
  if (proc != NULL)
    psi_context_add_numerals (&cli->context, proc);
  return proc;
}

int
psi_cli_transition_index (const PsiStep *step, const char *option, const char *text)
{
  guint count = step->transitions->len;
  gint64 number = 0;

  if (g_str_equal (text, "tau")) {
    for (guint i = 0; i < count; i++)
      if (psi_step_transition (step, i)->label.kind == PSI_LABEL_TAU)
        return (int) i;
    psi_cli_error (_ ("%s: the process has no τ transition"), option);
    return -1;
  }
  if (!g_ascii_string_to_signed (text, 10, G_MININT, G_MAXINT, &number, NULL)) {
    psi_cli_error (_ ("%s: give a transition’s number, or “tau” for the first τ"), option);
    return -1;
  }
  if (number >= 1 && number <= count)
    return (int) (number - 1);
  if (count == 0)
    psi_cli_error (_ ("%s: the process has no transitions"), option);
  else
    psi_cli_error (_ ("%s: there is no transition %ld; they are numbered from 1 to %u"), option,
                   (long) number, count);
  return -1;
}

static const PsiProc *
follow_one (PsiCli *cli, const PsiProc *proc, const char *text, guint position, GPtrArray *followed,
            PsiExit *status)
{
  g_autofree char *option = g_strdup_printf (_ ("--follow, step %u"), position);

  /* The numbers are those of the full list, whatever the command leaves out later. */
  PsiContext context = cli->context;
  context.tau_only = FALSE;

  g_autoptr (PsiStep) step = psi_step_new (&context, proc, &cli->budget);
  if (step->stop != PSI_STOP_NONE) {
    *status = psi_cli_stopped (cli, step->stop);
    return NULL;
  }

  int index = psi_cli_transition_index (step, option, text);
  if (index < 0)
    return NULL;
  if (followed != NULL)
    g_ptr_array_add (followed, psi_step_ref (step));
  return psi_step_target (step, psi_step_transition (step, (guint) index));
}

const PsiProc *
psi_cli_process (PsiCli *cli, GPtrArray *followed, PsiExit *status)
{
  const PsiProc *proc = cli->model->main;
  g_auto (GStrv) numbers = g_strsplit (cli->follow != NULL ? cli->follow : "", ",", -1);

  *status = PSI_EXIT_BAD_INPUT;
  if (cli->process_text != NULL)
    proc = psi_cli_expression (cli, "-p", cli->process_text);
  else if (proc == NULL)
    psi_cli_error (_ ("%s has no default process; define Main, or give one with -p"),
                   cli->model->source->name);

  for (guint i = 0; proc != NULL && numbers[i] != NULL; i++)
    proc = follow_one (cli, proc, g_strstrip (numbers[i]), i + 1, followed, status);
  if (proc != NULL && proc->oversized) {
    *status = psi_cli_stopped (cli, PSI_STOP_SIZE);
    return NULL;
  }
  return proc;
}

PsiPrintFlags
psi_cli_print_flags (const PsiCli *cli)
{
  return cli->unicode ? PSI_PRINT_UNICODE : PSI_PRINT_ASCII;
}

PsiExit
psi_cli_write (PsiCli *cli, gconstpointer data, gsize length, PsiExit status)
{
  g_auto (PsiOutput) output = { 0 };

  psi_watch_quiet (&cli->watch);
  if (!psi_output_open (&output, cli->output))
    return PSI_EXIT_BAD_INPUT;
  fwrite (data, 1, length, output.file);
  return psi_output_finish (&output) ? status : PSI_EXIT_BAD_INPUT;
}

PsiExit
psi_cli_write_json (PsiCli *cli, JsonBuilder *builder, PsiExit status)
{
  g_autofree char *text = psi_json_to_string (builder);

  return psi_cli_write (cli, text, strlen (text), status);
}
