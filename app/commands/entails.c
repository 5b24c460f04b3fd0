#include "base/i18n.h"
#include "commands.h"
#include "report/connect-json.h"
#include "report/why.h"

#define DEFAULT_SECONDS 20

/* As the process alone would spell them. */
static const PsiList *
frame_binders (const PsiContext *context, const PsiProc *proc)
{
  const PsiProc *opened = psi_proc_open (context->store, proc, context->env);

  return opened != NULL ? psi_frame_of (context->store, opened).binders
                        : psi_list_empty (context->store);
}

/* A reader who names a private name probably means that one. */
static void
add_warnings (PsiNotes *notes, const PsiSituation *situation, const PsiList *conditions)
{
  const PsiList *binders = frame_binders (&situation->context, situation->given);

  for (guint i = 0; i < binders->n; i++)
    if (psi_term_has_name (conditions, binders->items[i]))
      psi_notes_add (
          notes, 0, PSI_TONE_WARNING,
          _ ("Here {1} is not the private name of that spelling; --private makes it so."), "t",
          binders->items[i]);
}

/* The answer may be known though the budget has ended its account. */
typedef struct {
  const PsiList *conditions;
  PsiTruth truth;
  const PsiAccount *account;
} Answer;

static PsiExit
write_text (PsiCli *cli, const Answer *answer, gboolean warn, PsiExit status)
{
  g_autoptr (PsiNotes) notes = psi_notes_new ();
  g_autoptr (GString) out = g_string_new (NULL);

  psi_notes_add (notes, 0, PSI_TONE_HEADING,
                 answer->truth == PSI_YES ? _ ("Entailed: {1}") : _ ("Not entailed: {1}"), "t",
                 answer->conditions);
  if (answer->account == NULL) {
    psi_notes_add (notes, 1, PSI_TONE_FAINT, _ ("There is no explanation, because {1}."), "s",
                   psi_stop_describe (cli->budget.stop));
  } else {
    psi_notes_reasons (notes, 1, answer->account);
    if (warn)
      add_warnings (notes, answer->account->situation, answer->conditions);
    psi_notes_repairs (notes, 0, answer->account);
  }
  psi_notes_print (out, notes, cli->model->source, psi_cli_print_flags (cli));
  return psi_cli_write (cli, out->str, out->len, status);
}

static PsiExit
write_json (PsiCli *cli, const Answer *answer, PsiExit status)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  const PsiAccount *account = answer->account;

  psi_json_begin_object (builder, NULL);
  if (answer->truth == PSI_UNKNOWN)
    psi_json_string (builder, "holds", NULL);
  else
    psi_json_boolean (builder, "holds", answer->truth == PSI_YES);
  if (account != NULL && account->holds)
    psi_json_proof (builder, "proof", account->proofs[0]);
  else
    psi_json_string (builder, "proof", NULL);
  if (account != NULL) {
    psi_json_items (builder, "env", account->situation->whole);
    psi_json_account (builder, account);
  } else {
    psi_json_string (builder, "stop", psi_stop_key (cli->budget.stop));
  }
  json_builder_end_object (builder);
  return psi_cli_write_json (cli, builder, status);
}

/* The names of the conditions become known, so that binders are renamed apart from them. */
static PsiContext
context_for (const PsiCli *cli, const PsiProc *proc, const PsiList *conditions,
             gboolean private_names)
{
  PsiContext context = cli->context;
  const PsiList *mentioned = psi_term_names (context.store, conditions);
  const PsiList *binders =
      private_names ? frame_binders (&context, proc) : psi_list_empty (context.store);
  g_autoptr (GPtrArray) free_names = g_ptr_array_new ();

  for (guint i = 0; i < mentioned->n; i++)
    if (psi_list_index (binders, mentioned->items[i]) < 0)
      g_ptr_array_add (free_names, psi_unconst (mentioned->items[i]));
  psi_terms_sort_unique (free_names);
  context.also_known = psi_list_from_array (context.store, free_names);
  return context;
}

PsiExit
psi_command_entails (char **argv)
{
  g_auto (PsiCli) cli = { 0 };
  gboolean private_names = FALSE;
  const GOptionEntry entries[] = {
    { "private", 0, 0, G_OPTION_ARG_NONE, &private_names,
      N_ ("Let the condition mention the private names of the frame"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  if (!psi_cli_parse (&cli, argv, PSI_CLI_PROCESS | PSI_CLI_CONTEXT | PSI_CLI_JSON, entries, 2,
                      2) ||
      !psi_cli_load (&cli, cli.operands[0], DEFAULT_SECONDS))
    return PSI_EXIT_BAD_INPUT;

  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiList *conditions =
      psi_model_parse_guard (cli.model, "CONDITION", cli.operands[1], diagnostics);
  if (!psi_cli_report (diagnostics))
    return PSI_EXIT_BAD_INPUT;

  PsiExit status = PSI_EXIT_BAD_INPUT;
  const PsiProc *proc = cli.process_text != NULL || cli.follow != NULL || private_names
                            ? psi_cli_process (&cli, NULL, &status)
                            : psi_proc_nil (cli.context.store);
  if (proc == NULL)
    return status;

  PsiContext context = context_for (&cli, proc, conditions, private_names);
  g_autoptr (PsiSituation) situation = psi_situation_new (cli.model, &context, proc, &cli.budget);
  PsiTruth truth = situation != NULL ? psi_calculus_entails_all (context.calculus, situation->whole,
                                                                 conditions, &cli.budget)
                                     : PSI_UNKNOWN;
  g_autoptr (PsiAccount) account =
      truth != PSI_UNKNOWN ? psi_account_new (situation, conditions, TRUE, &cli.budget) : NULL;
  Answer answer = { conditions, truth, account };

  if (truth == PSI_UNKNOWN)
    status = psi_cli_stopped (&cli, cli.budget.stop);
  else
    status = truth == PSI_YES ? PSI_EXIT_YES : PSI_EXIT_NO;
  if (cli.json)
    return write_json (&cli, &answer, status);
  return truth != PSI_UNKNOWN ? write_text (&cli, &answer, !private_names, status) : status;
}
