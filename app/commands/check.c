#include "base/i18n.h"
#include "commands.h"
#include "equiv/claims.h"
#include "report/json.h"

#define DEFAULT_SECONDS 20

typedef enum { HOLDS, FAILS, UNKNOWN, N_OUTCOMES } Outcome;

typedef struct {
  PsiCli *cli;
  gboolean exact_only;
  gboolean malformed;
  guint counts[N_OUTCOMES];
  GString *text;
  JsonBuilder *json;
} Report;

/* The statement on one line. */
static char *
claim_text (const PsiSource *source, PsiSpan span)
{
  g_autoptr (GRegex) line_break = g_regex_new ("\\s*(#.*)?\\n\\s*", 0, 0, NULL);

  return g_regex_replace_literal (line_break, source->text + span.start, span.end - span.start, 0,
                                  " ", 0, NULL);
}

static void
report_claim (Report *report, const PsiClaim *claim, const PsiClaimResult *result)
{
  static const char *const keys[N_OUTCOMES] = { "holds", "fails", "unknown" };
  const char *const words[N_OUTCOMES] = { _ ("holds"), _ ("FAILS"), _ ("unknown") };
  const PsiSource *source = report->cli->model->source;
  g_autofree char *statement = claim_text (source, claim->span);
  Outcome outcome = result->holds == PSI_YES ? HOLDS : FAILS;
  guint line;
  guint column;

  if (result->holds == PSI_UNKNOWN || (report->exact_only && !result->exact))
    outcome = UNKNOWN;
  report->counts[outcome]++;
  report->malformed |= result->malformed;
  psi_source_locate (source, claim->span.start, &line, &column);

  g_string_append_printf (report->text, "%s:%u:%u: %s: %s\n", source->name, line, column,
                          words[outcome], statement);
  if ((outcome != HOLDS || !result->exact) && result->reason != NULL)
    g_string_append_printf (report->text, "    %s\n", result->reason);

  json_builder_begin_object (report->json);
  psi_json_string (report->json, "claim", statement);
  psi_json_integer (report->json, "line", line);
  psi_json_integer (report->json, "column", column);
  psi_json_string (report->json, "result", keys[outcome]);
  psi_json_boolean (report->json, "exact", result->exact && result->holds != PSI_UNKNOWN);
  psi_json_string (report->json, "reason", result->reason);
  json_builder_end_object (report->json);
}

static void
check_claims (Report *report)
{
  PsiCli *cli = report->cli;
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiBudget fresh = cli->budget;

  for (guint i = 0; i < cli->model->claims->len; i++) {
    const PsiClaim *claim = &g_array_index (cli->model->claims, PsiClaim, i);

    /* One hard claim does not starve the rest. */
    if (cli->budget.stop != PSI_STOP_CANCELLED && cli->budget.stop != PSI_STOP_MEMORY)
      cli->budget = fresh;

    g_auto (PsiClaimResult) result =
        psi_claim_decide (cli->model, &cli->context, claim, diagnostics, &cli->budget);
    report_claim (report, claim, &result);
  }
  psi_watch_quiet (&cli->watch);
  psi_cli_report (diagnostics);
}

static void
summarise (const Report *report)
{
  const PsiModel *model = report->cli->model;

  if (model->claims->len == 0)
    g_string_append_printf (report->text, _ ("%s is well formed, and makes no claims."),
                            model->source->name);
  else
    g_string_append_printf (report->text, _ ("Claims: %u hold, %u fail, %u unknown."),
                            report->counts[HOLDS], report->counts[FAILS], report->counts[UNKNOWN]);
  g_string_append_c (report->text, '\n');
}

PsiExit
psi_command_check (char **argv)
{
  g_auto (PsiCli) cli = { 0 };
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (JsonBuilder) json = json_builder_new ();
  Report report = { &cli, .text = text, .json = json };
  const GOptionEntry entries[] = {
    { "exact", 0, 0, G_OPTION_ARG_NONE, &report.exact_only,
      N_ ("Count a claim that rests on a bounded search as unknown") },
    G_OPTION_ENTRY_NULL,
  };

  if (!psi_cli_parse (&cli, argv, PSI_CLI_CONTEXT | PSI_CLI_JSON, entries, 1, 1) ||
      !psi_cli_load (&cli, cli.operands[0], DEFAULT_SECONDS))
    return PSI_EXIT_BAD_INPUT;

  json_builder_begin_object (json);
  psi_json_string (json, "calculus", cli.model->calculus->name);
  psi_json_begin_array (json, "claims");
  check_claims (&report);
  json_builder_end_array (json);
  psi_json_boolean (json, "ok", report.counts[HOLDS] == cli.model->claims->len);
  json_builder_end_object (json);
  summarise (&report);

  PsiExit status = report.counts[UNKNOWN] > 0 ? PSI_EXIT_UNKNOWN : PSI_EXIT_YES;
  if (report.counts[FAILS] > 0)
    status = PSI_EXIT_NO;
  if (report.malformed)
    status = PSI_EXIT_BAD_INPUT;
  return cli.json ? psi_cli_write_json (&cli, json, status)
                  : psi_cli_write (&cli, text->str, text->len, status);
}
