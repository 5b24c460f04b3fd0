/* What the commands share: common options, loading a model, budgets and output. */
#pragma once

#include "semantics/step.h"
#include "watch.h"

#include <json-glib/json-glib.h>

typedef enum {
  PSI_EXIT_YES = 0,
  PSI_EXIT_NO = 1,
  PSI_EXIT_BAD_INPUT = 2,
  PSI_EXIT_UNKNOWN = 3,
} PsiExit;

typedef enum {
  PSI_CLI_PROCESS = 1 << 0, /* -p, --process; --follow */
  PSI_CLI_CONTEXT = 1 << 1, /* --env, --semantics, --depth, --budget, --memory */
  PSI_CLI_JSON = 1 << 2,    /* --json, --unicode */
  PSI_CLI_OUTPUT = 1 << 3,  /* -o, --output; --format */
} PsiCliOptions;

/* Start it as `g_auto (PsiCli) cli = { 0 };`. Functions that fail have told the user why. */
typedef struct {
  char **operands; /* what is left after the options */
  guint n_operands;

  char *process_text;
  char *follow;
  char *env_text;
  char *semantics_name;
  int depth;
  double budget_seconds; /* 0 unless given; negative for no limit */
  int megabytes;
  gboolean json; /* also set by --format json, and by -o X.json */
  gboolean unicode;
  char *output;
  char *format; /* --format, else the extension of -o, else NULL; in lower case */

  /* After psi_cli_load(). */
  PsiModel *model;
  PsiContext context;
  /* Stops on Ctrl-C and at the work limit, and shows progress on a terminal. */
  PsiBudget budget;
  PsiWatch watch;
} PsiCli;

/* argv[0] is the command's name. own may be NULL. Use G_OPTION_ARG_FILENAME for text too: it keeps
 * the bytes, whatever the locale. */
gboolean psi_cli_parse (PsiCli *cli, char **argv, PsiCliOptions options, const GOptionEntry *own,
                        guint min_operands, guint max_operands);
gboolean psi_cli_require_text_or_json (const PsiCli *cli);
void psi_cli_clear (PsiCli *cli);

/* "psiscope: error: …" on standard error. Returns PSI_EXIT_BAD_INPUT. */
PsiExit psi_cli_error (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* Says that the budget ended the work, and how to allow more. Returns PSI_EXIT_UNKNOWN. */
PsiExit psi_cli_stopped (PsiCli *cli, PsiStop stop);
/* Prints and empties them. FALSE if there was an error among them. */
gboolean psi_cli_report (PsiDiagnostics *diagnostics);

/* A file, or standard input for "-". */
PsiSource *psi_cli_read (const char *path);
/* A model in any format that Psiscope reads. store may be NULL. */
PsiModel *psi_cli_read_model (PsiStore *store, const char *path);
/* Sets model, context and budget. The work limit is default_seconds unless --budget is given. */
gboolean psi_cli_load (PsiCli *cli, const char *path, double default_seconds);
/* An expression in the model's scope; its numerals become constants of the context. */
const PsiProc *psi_cli_expression (PsiCli *cli, const char *origin, const char *text);
/* The process of -p or the default one, after the steps of --follow. On failure, NULL and *status.
 * followed may be NULL; it gets the PsiStep of each state that was left, to unref. */
const PsiProc *psi_cli_process (PsiCli *cli, GPtrArray *followed, PsiExit *status);

/* The index of the transition that text names: its number, or "tau" for the first τ. -1 after
 * saying that there is none. */
int psi_cli_transition_index (const PsiStep *step, const char *option, const char *text);

PsiPrintFlags psi_cli_print_flags (const PsiCli *cli);
/* To -o, leaving an old file whole on failure, or to standard output. Each returns status, or
 * PSI_EXIT_BAD_INPUT if the write fails. */
PsiExit psi_cli_write (PsiCli *cli, gconstpointer data, gsize length, PsiExit status);
PsiExit psi_cli_write_json (PsiCli *cli, JsonBuilder *builder, PsiExit status);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiCli, psi_cli_clear)
