#include "base/i18n.h"
#include "commands.h"
#include "output.h"
#include "report/json.h"
#include "report/text.h"
#include "semantics/rulesets/rulesets.h"

#define DEFAULT_SECONDS 20
/* Each judgement repeats its processes, so derivations grow as the cube of a wide process. These
 * bound the symbols written for all of them. */
#define MAX_TEXT_SYMBOLS 2000000
#define MAX_JSON_SYMBOLS 40000000

typedef struct {
  PsiCli *cli;
  const PsiStep *step;
  GArray *barbs; /* PsiLabel; NULL unless the transitions hide them */
  guint first;
  guint end;
  gboolean derivations;
  gboolean bulky;     /* JSON then has no indentation, and no proofs of entailments */
  gboolean too_large; /* to show the derivations that were asked for */
} Listing;

static guint64
estimate_symbols (const Listing *listing)
{
  guint64 symbols = 0;

  for (guint i = listing->first; i < listing->end; i++) {
    const PsiTransition *transition = psi_step_transition (listing->step, i);
    const PsiOffer *offers[] = { transition->offer, transition->partner };

    for (guint side = 0; side < 2 && offers[side] != NULL; side++)
      for (const PsiPlace *place = offers[side]->place; place != NULL; place = place->parent)
        symbols += 2 * (guint64) place->proc->size + listing->step->whole->size + 2 * place->depth;
    if (symbols > MAX_JSON_SYMBOLS)
      break;
  }
  return symbols;
}

static PsiStop
stop_of (const Listing *listing)
{
  return listing->step->stop != PSI_STOP_NONE ? listing->step->stop : listing->cli->budget.stop;
}

static PsiDerivation *
derive (const Listing *listing, guint index)
{
  if (!listing->derivations || stop_of (listing) != PSI_STOP_NONE)
    return NULL;
  return psi_step_derive (listing->step, psi_step_transition (listing->step, index),
                          PSI_DERIVE_NEW_NAMES, &listing->cli->budget);
}

/* Takes the work of printing from the budget. A listing that is already cut short gets a little. */
static gboolean
may_go_on (const Listing *listing, guint index)
{
  if (listing->step->stop != PSI_STOP_NONE)
    return index - listing->first < 100;
  return psi_budget_spend (&listing->cli->budget,
                           100 + 4 * (guint64) listing->step->active->source->size);
}

static char *
transition_json (JsonBuilder *builder, const Listing *listing, guint index)
{
  const PsiTransition *transition = psi_step_transition (listing->step, index);
  PsiProvenance provenance = psi_step_provenance (listing->step, transition);
  g_autoptr (PsiDerivation) derivation = derive (listing, index);
  g_autoptr (GString) target = g_string_new (NULL);

  json_builder_reset (builder);
  psi_step_print_target (target, listing->step, transition, PSI_PRINT_UNFOLD);
  json_builder_begin_object (builder);
  psi_json_integer (builder, "number", index + 1);
  psi_json_label (builder, "label", &transition->label);
  psi_json_provenance (builder, "provenance", &provenance);
  psi_json_string (builder, "target", target->str);
  if (derivation != NULL)
    psi_json_derivation (builder, "derivation", derivation, !listing->bulky);
  json_builder_end_object (builder);
  if (!listing->bulky)
    return g_strchomp (psi_json_to_string (builder));

  g_autoptr (JsonNode) root = json_builder_get_root (builder);
  return json_to_string (root, FALSE);
}

/* The members of the result other than its transitions. */
static char *
summary_json (const Listing *listing)
{
  const PsiStep *step = listing->step;
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  json_builder_begin_object (builder);
  psi_json_string (builder, "semantics", psi_semantics_name (step->context.semantics));
  psi_json_items (builder, "env", step->context.env);
  if (step->active != NULL) {
    psi_json_process (builder, "process", step->active->source);
    psi_json_begin_object (builder, "frame");
    psi_json_items (builder, "binders", step->active->frame.binders);
    psi_json_items (builder, "facts", step->active->frame.assertion);
    json_builder_end_object (builder);
  }
  if (listing->barbs != NULL) {
    psi_json_begin_array (builder, "barbs");
    for (guint i = 0; i < listing->barbs->len; i++)
      psi_json_label (builder, NULL, &g_array_index (listing->barbs, PsiLabel, i));
    json_builder_end_array (builder);
  }
  if (listing->bulky)
    psi_json_boolean (builder, "proofs_omitted", TRUE);
  psi_json_boolean (builder, "representative", step->representative);
  psi_json_boolean (builder, "truncated", stop_of (listing) != PSI_STOP_NONE || listing->too_large);
  if (stop_of (listing) != PSI_STOP_NONE)
    psi_json_string (builder, "stopped", psi_stop_key (stop_of (listing)));
  json_builder_end_object (builder);
  return psi_json_to_string (builder);
}

/* A transition at a time: all the targets of a wide process would not fit in memory. */
static void
write_json (FILE *out, const Listing *listing)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  fputs ("{\n  \"transitions\" : [", out);
  for (guint i = listing->first; i < listing->end && may_go_on (listing, i); i++) {
    g_autofree char *transition = transition_json (builder, listing, i);

    fputs (i > listing->first ? ",\n" : "\n", out);
    fputs (transition, out);
  }

  g_autofree char *summary = summary_json (listing);
  fputs ("\n  ],", out);
  fputs (summary + 1, out);
}

static void
print_heading (GString *out, const Listing *listing, PsiPrintFlags flags)
{
  const PsiStep *step = listing->step;

  g_string_append_printf (out, "%s ", _ ("Process:"));
  psi_proc_print (out, step->active->root->proc, flags);
  if (step->context.env->n > 0) {
    g_string_append_printf (out, "\n%s ", _ ("Environment:"));
    psi_env_print (out, step->context.env, flags);
  }
  g_string_append_printf (out, "\n%s ", _ ("Frame:"));
  psi_frame_print (out, &step->active->frame, flags);
  for (guint i = 0; listing->barbs != NULL && i < listing->barbs->len; i++) {
    if (i == 0)
      g_string_append_printf (out, "\n%s", _ ("Barbs:"));
    g_string_append (out, i == 0 ? " " : "  ");
    psi_label_print (out, &g_array_index (listing->barbs, PsiLabel, i), flags);
  }
  g_string_append_c (out, '\n');
  if (step->transitions->len == 0 && step->stop == PSI_STOP_NONE)
    g_string_append_printf (out, "\n%s\n", _ ("No transitions."));
}

static void
print_transition (GString *out, const Listing *listing, guint index, PsiPrintFlags flags)
{
  const PsiTransition *transition = psi_step_transition (listing->step, index);
  PsiProvenance provenance = psi_step_provenance (listing->step, transition);
  g_autoptr (PsiDerivation) derivation = derive (listing, index);
  gboolean unicode = (flags & PSI_PRINT_UNICODE) != 0;

  if (listing->derivations || index == listing->first)
    g_string_append_c (out, '\n');
  g_string_append_printf (out, "%u. %s", index + 1, unicode ? "—" : "--");
  psi_label_print (out, &transition->label, flags);
  g_string_append (out, unicode ? "→  " : "-->  ");
  psi_step_print_target (out, listing->step, transition, flags);
  if (provenance.term != NULL) {
    g_string_append (out, "   @ ");
    psi_provenance_print (out, &provenance, flags);
  }
  g_string_append_c (out, '\n');
  if (derivation != NULL)
    psi_text_derivation (out, derivation, 3, flags);
}

static void
write_text (FILE *out, const Listing *listing)
{
  PsiPrintFlags flags = psi_cli_print_flags (listing->cli);
  g_autoptr (GString) text = g_string_new (NULL);

  if (listing->step->active != NULL)
    print_heading (text, listing, flags);
  for (guint i = listing->first; i < listing->end && may_go_on (listing, i); i++) {
    print_transition (text, listing, i, flags);
    fwrite (text->str, 1, text->len, out);
    g_string_truncate (text, 0);
  }
  if (listing->step->representative)
    g_string_append_printf (text, "\n%s\n",
                            _ ("These are representatives: _1, _2, … stand for any new names, and "
                               "other terms may fit the same prefixes."));
  fwrite (text->str, 1, text->len, out);
}

static gboolean
write_listing (const Listing *listing)
{
  g_auto (PsiOutput) output = { 0 };

  psi_watch_quiet (&listing->cli->watch);
  if (!psi_output_open (&output, listing->cli->output))
    return FALSE;
  (listing->cli->json ? write_json : write_text) (output.file, listing);
  return psi_output_finish (&output);
}

static PsiStep *
make_step (PsiCli *cli, const PsiProc *proc, const char *label_text)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  PsiLabel label;

  if (label_text == NULL)
    return psi_step_new (&cli->context, proc, &cli->budget);
  psi_label_parse (cli->model, "--label", label_text, &label, diagnostics);
  if (!psi_cli_report (diagnostics))
    return NULL;
  for (guint i = 0; i < label.binders->n; i++) {
    const PsiName *binder = label.binders->items[i];

    if (psi_proc_has_name (proc, binder) || psi_term_has_name (cli->context.env, binder)) {
      psi_cli_error (_ ("--label: the extruded name %s is not new"), binder->text);
      return NULL;
    }
  }
  return psi_step_new_for_label (&cli->context, proc, &label, &cli->budget);
}

static PsiExit
list_transitions (Listing *listing, const char *chosen)
{
  PsiCli *cli = listing->cli;

  listing->end = listing->step->transitions->len;
  if (chosen != NULL) {
    if (listing->step->stop != PSI_STOP_NONE)
      return psi_cli_stopped (cli, listing->step->stop);

    int index = psi_cli_transition_index (listing->step, "-t", chosen);
    if (index < 0)
      return PSI_EXIT_BAD_INPUT;
    listing->first = (guint) index;
    listing->end = listing->first + 1;
  }

  guint64 room = cli->json || chosen != NULL ? MAX_JSON_SYMBOLS : MAX_TEXT_SYMBOLS;
  guint64 symbols = listing->derivations ? estimate_symbols (listing) : 0;
  listing->bulky = chosen == NULL && symbols > MAX_TEXT_SYMBOLS;
  listing->too_large = symbols > room;
  listing->derivations &= !listing->too_large;

  if (!write_listing (listing))
    return PSI_EXIT_BAD_INPUT;
  if (listing->too_large)
    fprintf (
        stderr, "psiscope: %s\n",
        _ ("the derivations are too large to list; try one with -t, or with “psiscope derive”"));
  if (stop_of (listing) != PSI_STOP_NONE)
    return psi_cli_stopped (cli, stop_of (listing));
  return cli->json && listing->too_large ? PSI_EXIT_UNKNOWN : PSI_EXIT_YES;
}

PsiExit
psi_command_step (char **argv)
{
  g_auto (PsiCli) cli = { 0 };
  g_autofree char *label = NULL;
  gboolean brief = FALSE;
  g_autofree char *chosen = NULL;
  PsiExit status = PSI_EXIT_BAD_INPUT;
  const GOptionEntry entries[] = {
    { "brief", 'b', 0, G_OPTION_ARG_NONE, &brief, N_ ("Leave out the derivations") },
    { "transition", 't', 0, G_OPTION_ARG_FILENAME, &chosen, N_ ("Show only this transition"), "N" },
    { "label", 0, 0, G_OPTION_ARG_FILENAME, &label,
      N_ ("List the transitions with this label, whatever its terms"), N_ ("LABEL") },
    G_OPTION_ENTRY_NULL,
  };

  if (!psi_cli_parse (&cli, argv, PSI_CLI_PROCESS | PSI_CLI_CONTEXT | PSI_CLI_JSON | PSI_CLI_OUTPUT,
                      entries, 1, 1) ||
      !psi_cli_require_text_or_json (&cli) ||
      !psi_cli_load (&cli, cli.operands[0], DEFAULT_SECONDS))
    return status;

  const PsiProc *proc = psi_cli_process (&cli, NULL, &status);
  g_autoptr (PsiStep) step = proc != NULL ? make_step (&cli, proc, label) : NULL;
  if (step == NULL)
    return status;

  g_autoptr (GArray) barbs = cli.context.semantics == PSI_SEMANTICS_REDUCTION
                                 ? psi_barbs (&cli.context, proc, &cli.budget)
                                 : NULL;
  return list_transitions (&(Listing){ &cli, step, barbs, .derivations = !brief }, chosen);
}
