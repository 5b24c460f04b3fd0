#include "base/i18n.h"
#include "commands.h"
#include "explore/follow.h"
#include "figure-options.h"
#include "graph/link-map.h"
#include "report/connect-json.h"
#include "report/survey.h"
#include "report/why.h"
#include "term/subst.h"

#include <string.h>

#define DEFAULT_SECONDS 20
/* Of active prefixes, in the overview. */
#define MAX_PAIRS 400U
#define UNSET G_MININT

typedef struct {
  PsiCli cli;
  PsiFigureOptions figure;
  char *pair;
  char *ever;
  char *lost;
  gboolean tau_only;
  int max_states;
  gboolean laws;
  int law_names;
  int law_facts;
  char *picture;
  char *join;

  PsiSituation *situation;
  const PsiAssertion *before; /* the last step of --follow */
  PsiNotes *notes;
  JsonBuilder *builder; /* both are filled, and one is written */
} Command;

static void
command_clear (Command *command)
{
  g_free (command->pair);
  g_free (command->ever);
  g_free (command->lost);
  g_free (command->picture);
  g_free (command->join);
  g_clear_object (&command->builder);
  g_clear_pointer (&command->notes, g_ptr_array_unref);
  g_clear_pointer (&command->situation, psi_situation_unref);
  psi_figure_options_clear (&command->figure);
  psi_cli_clear (&command->cli);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Command, command_clear)

static PsiExit
finish (Command *command, PsiExit status)
{
  PsiCli *cli = &command->cli;
  g_autoptr (GString) out = g_string_new (NULL);

  if (cli->json)
    return psi_cli_write_json (cli, json_builder_end_object (command->builder), status);
  psi_notes_print (out, command->notes, cli->model->source, psi_cli_print_flags (cli));
  return psi_cli_write (cli, out->str, out->len, status);
}

static PsiExit
stopped (Command *command)
{
  PsiCli *cli = &command->cli;
  PsiExit status = psi_cli_stopped (cli, cli->budget.stop);

  if (!cli->json)
    return status;
  json_builder_reset (command->builder);
  psi_json_string (json_builder_begin_object (command->builder), "stop",
                   psi_stop_key (cli->budget.stop));
  return finish (command, status);
}

static void
add_pair_heading (Command *command, guint depth, const GArray *prefixes, guint output, guint input)
{
  PsiStore *store = command->cli.context.store;

  psi_notes_add (command->notes, depth, PSI_TONE_HEADING, _ ("Pair {1},{2}: {3} and {4}"), "uupp",
                 output + 1, input + 1,
                 psi_prefix_alone (store, g_array_index (prefixes, PsiPrefix, output).proc),
                 psi_prefix_alone (store, g_array_index (prefixes, PsiPrefix, input).proc));
}

static PsiMeeting *
meet (Command *command, const GArray *prefixes, guint output, guint input)
{
  return psi_meeting_new (command->situation, &g_array_index (prefixes, PsiPrefix, output),
                          &g_array_index (prefixes, PsiPrefix, input), &command->cli.budget);
}

static gboolean
is_active (const GArray *prefixes, guint index, PsiProcKind kind)
{
  const PsiPrefix *prefix = &g_array_index (prefixes, PsiPrefix, index);

  return !prefix->guarded && prefix->proc->kind == kind;
}

static void
report_prefixes (Command *command, const GArray *prefixes)
{
  psi_json_prefixes (command->builder, command->situation, prefixes);
  if (prefixes->len > 0)
    psi_notes_add (command->notes, 0, PSI_TONE_HEADING, _ ("Prefixes"), "");
  for (guint i = 0; i < prefixes->len; i++) {
    const PsiPrefix *prefix = &g_array_index (prefixes, PsiPrefix, i);

    psi_notes_add (command->notes, 1, PSI_TONE_PLAIN,
                   prefix->guarded ? _ ("{1}. {2}, still guarded") : "{1}. {2}", "up", i + 1,
                   psi_prefix_alone (command->cli.context.store, prefix->proc))
        ->span = prefix->proc->span;
  }
}

static gboolean
report_pairs (Command *command, const GArray *prefixes)
{
  guint count = 0;

  psi_json_begin_array (command->builder, "pairs");
  for (guint output = 0; output < prefixes->len && count <= MAX_PAIRS; output++) {
    for (guint input = 0; is_active (prefixes, output, PSI_PROC_OUTPUT) && input < prefixes->len;
         input++) {
      if (!is_active (prefixes, input, PSI_PROC_INPUT) || ++count > MAX_PAIRS)
        continue;

      g_autoptr (PsiMeeting) meeting = meet (command, prefixes, output, input);
      if (meeting == NULL)
        return FALSE;
      if (count == 1) {
        psi_notes_add (command->notes, 0, PSI_TONE_HEADING,
                       _ ("Active outputs and inputs (--pair M,N says more)"), "");
        psi_notes_rule_set (command->notes, 1, command->situation);
      }
      add_pair_heading (command, 1, prefixes, output, input);
      psi_notes_meeting (command->notes, 2, command->situation, meeting);
      psi_json_begin_object (command->builder, NULL);
      psi_json_meeting (command->builder, meeting, output + 1, input + 1);
      json_builder_end_object (command->builder);
    }
  }
  json_builder_end_array (command->builder);
  psi_json_boolean (command->builder, "pairs_truncated", count > MAX_PAIRS);
  if (count > MAX_PAIRS)
    psi_notes_add (command->notes, 1, PSI_TONE_FAINT, _ ("Further pairs are not listed."), "");
  return TRUE;
}

static PsiLaws
report_laws (Command *command, guint64 allowance)
{
  PsiCli *cli = &command->cli;
  PsiLaws laws = psi_laws_search (
      cli->context.calculus,
      command->law_names != UNSET ? (guint) command->law_names : PSI_DEFAULT_LAW_NAMES,
      command->law_facts != UNSET ? (guint) command->law_facts : PSI_DEFAULT_LAW_FACTS, allowance,
      &cli->budget);

  psi_notes_add (command->notes, 0, PSI_TONE_HEADING, _ ("The calculus {1}"), "s",
                 cli->context.calculus->name);
  psi_notes_laws (command->notes, 1, cli->context.store, &laws);
  psi_json_laws (command->builder, &laws);
  return laws;
}

static PsiExit
run_laws (Command *command)
{
  PsiLaws laws = report_laws (command, 0);
  PsiLawStatus status = laws.results[PSI_LAW_COMPOSITIONAL].status;

  if (status == PSI_LAW_UNREFUTED && laws.cut_short)
    return finish (command, PSI_EXIT_UNKNOWN);
  return finish (command, status == PSI_LAW_REFUTED ? PSI_EXIT_NO : PSI_EXIT_YES);
}

/* Either order will do. */
static gboolean
read_pair (const char *text, const GArray *prefixes, guint *output, guint *input)
{
  g_auto (GStrv) parts = g_strsplit (text, ",", -1);
  guint found = 0;

  for (guint i = 0; g_strv_length (parts) == 2 && prefixes->len > 0 && i < 2; i++) {
    guint64 number = 0;

    if (!g_ascii_string_to_unsigned (g_strstrip (parts[i]), 10, 1, prefixes->len, &number, NULL))
      return FALSE;

    gboolean sends = g_array_index (prefixes, PsiPrefix, number - 1).proc->kind == PSI_PROC_OUTPUT;
    *(sends ? output : input) = (guint) number - 1;
    found |= sends ? 1 : 2;
  }
  return found == 3;
}

static PsiExit
run_pair (Command *command)
{
  g_autoptr (GArray) prefixes = psi_situation_prefixes (command->situation);
  guint output = 0;
  guint input = 0;

  if (!read_pair (command->pair, prefixes, &output, &input))
    return psi_cli_error (_ ("--pair takes the numbers of an output and an input, such as 1,2; "
                             "without it, connect lists the prefixes"));

  g_autoptr (PsiMeeting) meeting = meet (command, prefixes, output, input);
  g_autoptr (PsiAccount) account = meeting != NULL
                                       ? psi_account_new (command->situation, meeting->conditions,
                                                          meeting->repairable, &command->cli.budget)
                                       : NULL;
  if (account == NULL)
    return stopped (command);

  add_pair_heading (command, 0, prefixes, output, input);
  psi_notes_meeting (command->notes, 1, command->situation, meeting);
  psi_notes_demands (command->notes, account);
  psi_json_meeting (command->builder, meeting, output + 1, input + 1);
  if (command->cli.json)
    psi_json_account (command->builder, account);
  return finish (command, meeting->causes->len == 0 ? PSI_EXIT_YES : PSI_EXIT_NO);
}

/* The numbers that --follow needs to take the trace; NULL if `step` does not list them all. */
static char *
numbers_to_follow (Command *command, const PsiRuns *runs)
{
  PsiCli *cli = &command->cli;
  g_autoptr (PsiSpace) space = psi_space_new (&cli->context, PSI_SPACE_DEFAULT);
  g_autoptr (GString) numbers = g_string_new (cli->follow);
  const PsiProc *proc = command->situation->given;

  for (guint i = 0; i < runs->trace->len; i++) {
    const PsiRunStep *wanted = &g_array_index (runs->trace, PsiRunStep, i);
    g_autoptr (PsiStep) step = psi_step_new (&cli->context, proc, &cli->budget);
    g_autoptr (GArray) indices = g_array_new (FALSE, FALSE, sizeof (guint));
    PsiStateId target = psi_space_add (space, wanted->target, &cli->budget);

    if (step->stop != PSI_STOP_NONE || target == PSI_NO_STATE ||
        !psi_follow_edge (space, step, &wanted->label, target, indices, &cli->budget) ||
        indices->len == 0)
      return NULL;

    guint index = g_array_index (indices, guint, 0);
    g_string_append_printf (numbers, "%s%u", numbers->len > 0 ? "," : "", index + 1);
    proc = psi_step_target (step, psi_step_transition (step, index));
  }
  return g_strdup (numbers->str);
}

static PsiExit
run_runs (Command *command)
{
  PsiCli *cli = &command->cli;
  gboolean ever = command->ever != NULL;
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiList *conditions = psi_model_parse_guard (
      cli->model, ever ? "--ever" : "--lost", ever ? command->ever : command->lost, diagnostics);
  if (!psi_cli_report (diagnostics))
    return PSI_EXIT_BAD_INPUT;

  g_autoptr (PsiRuns) runs = psi_runs_new (
      command->situation, ever ? PSI_RUNS_EVER : PSI_RUNS_LOST, conditions, command->tau_only,
      command->max_states != UNSET ? (guint32) command->max_states : PSI_DEFAULT_RUN_STATES,
      &cli->budget);
  g_autofree char *follow = runs->trace->len > 0 ? numbers_to_follow (command, runs) : NULL;

  psi_notes_runs (command->notes, 0, runs, TRUE);
  if (follow != NULL)
    psi_notes_add (command->notes, 0, PSI_TONE_FAINT, _ ("To go there: --follow {1}"), "s", follow);
  psi_json_runs (command->builder, runs);
  psi_json_string (command->builder, "follow", follow);
  if (runs->answer == PSI_UNKNOWN)
    return finish (command, psi_cli_stopped (cli, runs->stop));
  return finish (command, runs->answer == PSI_YES ? PSI_EXIT_YES : PSI_EXIT_NO);
}

static PsiExit
run_figure (Command *command, PsiNetwork *network, const GArray *changes)
{
  PsiCli *cli = &command->cli;
  const char *picture = command->picture != NULL ? command->picture
                        : command->join != NULL  ? "order"
                                                 : "graph";
  const PsiList *ends = NULL;
  PsiJoin join;

  if (g_str_equal (picture, "order") && psi_calculus_order (cli->context.calculus) == NULL)
    return psi_cli_error (_ ("the calculus %s has no arcs to draw as an order"),
                          cli->context.calculus->name);
  if (command->join != NULL) {
    g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();

    ends = psi_model_parse_terms (cli->model, "--join", command->join, FALSE, diagnostics);
    if (!psi_cli_report (diagnostics))
      return PSI_EXIT_BAD_INPUT;
    if (ends->n != 2 || psi_list_index (network->links->terms, ends->items[0]) < 0 ||
        psi_list_index (network->links->terms, ends->items[1]) < 0)
      return psi_cli_error (_ ("--join takes two names of this state, such as a,b"));
    if (!psi_network_join (network, ends->items[0], ends->items[1], &join, &cli->budget))
      return stopped (command);
    ends = psi_list_concat (cli->context.store, ends, join.bounds);
  }

  g_autoptr (PsiLinkMap) map = psi_link_map_new (network, changes, ends, NULL);
  g_autoptr (PsiFigure) figure = g_str_equal (picture, "matrix") ? psi_link_map_matrix_figure (map)
                                 : g_str_equal (picture, "order")
                                     ? psi_link_map_order_figure (map, ends ? &join : NULL, NULL)
                                     : psi_link_map_graph_figure (map, NULL);
  return psi_figure_options_write (&command->figure, cli, figure, PSI_EXIT_YES);
}

static gboolean
wants_figure (const Command *command)
{
  return (PSI_FORMAT_BIT (command->figure.export.format) & PSI_FORMATS_GRAPH) != 0;
}

static PsiExit
run_overview (Command *command)
{
  PsiBudget *budget = &command->cli.budget;
  g_autoptr (PsiNetwork) network = psi_network_new (command->situation, budget);
  g_autoptr (GArray) changes = network != NULL && command->before != NULL
                                   ? psi_network_changes (network, command->before, budget)
                                   : NULL;
  if (psi_budget_stopped (budget))
    return stopped (command);
  if (wants_figure (command))
    return run_figure (command, network, changes);

  if (command->cli.json) {
    psi_json_network (command->builder, network);
    if (changes != NULL)
      psi_json_changes (command->builder, network, changes);
  } else {
    psi_notes_links (command->notes, network);
    psi_notes_properties (command->notes, network);
    if (changes != NULL)
      psi_notes_changes (command->notes, network, changes);
  }

  g_autoptr (GArray) prefixes = psi_situation_prefixes (command->situation);
  report_prefixes (command, prefixes);
  if (!report_pairs (command, prefixes))
    return stopped (command);
  report_laws (command, PSI_QUICK_LAW_WORK);
  return finish (command, PSI_EXIT_YES);
}

/* NULL if all is well. */
static const char *
find_misuse (const Command *command)
{
  static const char *const pictures[] = { "graph", "matrix", "order", NULL };
  guint n_runs = (command->ever != NULL) + (command->lost != NULL);
  guint n_questions = n_runs + (command->pair != NULL) + (command->laws ? 1 : 0);

  if (n_questions > 1)
    return _ ("give only one of --pair, --ever, --lost and --laws");
  if (n_questions > 0 && wants_figure (command))
    return _ ("--pair, --ever, --lost and --laws answer in text or JSON, not as a figure");
  if (n_runs == 0 && (command->tau_only || command->max_states != UNSET))
    return _ ("--tau-only and --max-states go with --ever or --lost");
  if (command->max_states != UNSET && command->max_states < 1)
    return _ ("--max-states takes a positive number");
  if (command->law_names != UNSET &&
      (command->law_names < 1 || command->law_names > (int) PSI_MAX_LAW_NAMES))
    return _ ("--law-names takes a number from 1 to 8");
  if (command->law_facts != UNSET &&
      (command->law_facts < 0 || command->law_facts > (int) PSI_MAX_LAW_FACTS))
    return _ ("--law-facts takes a number from 0 to 8");
  if ((command->picture != NULL || command->join != NULL) && !wants_figure (command))
    return _ ("--picture and --join need a figure to write, such as -o links.pdf");
  if (command->picture != NULL && !g_strv_contains (pictures, command->picture))
    return _ ("--picture is graph, matrix or order");
  if (command->join != NULL && command->picture != NULL && !g_str_equal (command->picture, "order"))
    return _ ("--join goes with --picture order");
  if (command->pair != NULL && command->cli.context.semantics != PSI_SEMANTICS_PROVENANCE)
    return _ ("--pair explains the provenance semantics only");
  return NULL;
}

static gboolean
parse_options (Command *command, char **argv)
{
  const GOptionEntry own[] = {
    { "pair", 0, 0, G_OPTION_ARG_FILENAME, &command->pair,
      N_ ("Say why two of the listed prefixes do not meet, and what would mend it"), "M,N" },
    { "ever", 0, 0, G_OPTION_ARG_FILENAME, &command->ever,
      N_ ("Look for a run that makes a condition hold"), N_ ("CONDITION") },
    { "lost", 0, 0, G_OPTION_ARG_FILENAME, &command->lost,
      N_ ("Look for a run in which a condition holds and then fails"), N_ ("CONDITION") },
    { "tau-only", 0, 0, G_OPTION_ARG_NONE, &command->tau_only,
      N_ ("Let those runs take internal steps only"), NULL },
    { "max-states", 0, 0, G_OPTION_ARG_INT, &command->max_states,
      N_ ("Give up on those runs after this many states"), "N" },
    { "laws", 0, 0, G_OPTION_ARG_NONE, &command->laws,
      N_ ("Only search for breaches of the calculus’s laws"), NULL },
    { "law-names", 0, 0, G_OPTION_ARG_INT, &command->law_names,
      N_ ("Names in the assertions searched (default 3)"), "N" },
    { "law-facts", 0, 0, G_OPTION_ARG_INT, &command->law_facts,
      N_ ("Facts in each assertion searched (default 3)"), "N" },
    { "picture", 0, 0, G_OPTION_ARG_FILENAME, &command->picture,
      N_ ("What a figure shows: graph, matrix or order"), N_ ("KIND") },
    { "join", 0, 0, G_OPTION_ARG_FILENAME, &command->join,
      N_ ("In the order, mark the upper bounds of two names"), "A,B" },
    G_OPTION_ENTRY_NULL,
  };

  return psi_cli_parse (&command->cli, argv,
                        PSI_CLI_PROCESS | PSI_CLI_CONTEXT | PSI_CLI_JSON | PSI_CLI_OUTPUT,
                        psi_figure_options_entries (&command->figure, own, FALSE), 1, 1) &&
         psi_figure_options_resolve (&command->figure, &command->cli,
                                     PSI_FORMATS_GRAPH | PSI_FORMAT_BIT (PSI_FORMAT_JSON) |
                                         PSI_FORMAT_BIT (PSI_FORMAT_TEXT));
}

/* What the environment and the frame came to before the last step of --follow, with extruded names
 * as its label has them. */
static const PsiAssertion *
before_last_step (const PsiCli *cli, const GPtrArray *followed)
{
  const PsiStep *step = followed->pdata[followed->len - 1];
  const char *comma = strrchr (cli->follow, ',');
  guint64 number = g_ascii_strtoull (comma != NULL ? comma + 1 : cli->follow, NULL, 10);
  const PsiTransition *taken = psi_step_transition (step, (guint) number - 1);

  return taken->label.binders->n == 0 ? step->whole
                                      : psi_term_subst (cli->context.store, step->whole,
                                                        taken->extruded, taken->label.binders);
}

PsiExit
psi_command_connect (char **argv)
{
  g_auto (Command) command = { .max_states = UNSET, .law_names = UNSET, .law_facts = UNSET };
  PsiCli *cli = &command.cli;

  if (!parse_options (&command, argv) || !psi_cli_load (cli, cli->operands[0], DEFAULT_SECONDS))
    return PSI_EXIT_BAD_INPUT;
  if (find_misuse (&command) != NULL)
    return psi_cli_error ("%s", find_misuse (&command));
  command.notes = psi_notes_new ();
  command.builder = json_builder_begin_object (json_builder_new ());
  if (command.laws)
    return run_laws (&command);

  /* A model may be a calculus and an environment alone. */
  g_autoptr (GPtrArray) followed = g_ptr_array_new_with_free_func ((GDestroyNotify) psi_step_unref);
  PsiExit status = PSI_EXIT_BAD_INPUT;
  const PsiProc *proc = cli->model->main != NULL || cli->process_text != NULL || cli->follow != NULL
                            ? psi_cli_process (cli, followed, &status)
                            : psi_proc_nil (cli->context.store);
  if (proc == NULL)
    return status;
  if (followed->len > 0)
    command.before = before_last_step (cli, followed);
  command.situation = psi_situation_new (cli->model, &cli->context, proc, &cli->budget);
  if (command.situation == NULL)
    return stopped (&command);
  if (command.pair != NULL)
    return run_pair (&command);
  return command.ever != NULL || command.lost != NULL ? run_runs (&command)
                                                      : run_overview (&command);
}
