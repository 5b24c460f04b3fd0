#include "base/i18n.h"
#include "commands.h"
#include "figure-options.h"
#include "figure/derivation-figure.h"
#include "figure/formula-figure.h"

#define DEFAULT_SECONDS 20
#define LINE_FORMATS (PSI_FORMATS_PICTURE | PSI_FORMATS_LATEX | PSI_FORMAT_BIT (PSI_FORMAT_TEXT))

typedef enum { SHOW_DERIVATION, SHOW_JUDGEMENT, SHOW_PROCESS, SHOW_TRACE, N_SHOWS } Show;

typedef struct {
  char *transition;
  char *show_name;
  char *node;
  char *fold;
  gboolean outline, unfold, no_elide, no_merge, no_abbreviate, side_conditions, crossing;
  Show show;
} Request;

static void
clear_request (Request *request)
{
  g_free (request->transition);
  g_free (request->show_name);
  g_free (request->node);
  g_free (request->fold);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, clear_request)

static gboolean
resolve_show (Request *request)
{
  static const char *const names[N_SHOWS] = { "derivation", "judgement", "process", "trace" };

  for (request->show = 0; request->show < N_SHOWS; request->show++)
    if (request->show_name == NULL || g_str_equal (request->show_name, names[request->show]))
      return TRUE;
  psi_cli_error (_ ("--show takes derivation, judgement, process or trace"));
  return FALSE;
}

/* The transition of -t, which a process with only one does not need. NULL after an error. */
static const PsiTransition *
choose_transition (const PsiStep *step, const char *text)
{
  guint count = step->transitions->len;

  if (text == NULL && count > 1) {
    psi_cli_error (_ ("choose a transition from 1 to %u with -t; “psiscope step” lists them"),
                   count);
    return NULL;
  }

  int index = psi_cli_transition_index (step, "-t", text != NULL ? text : "1");
  return index >= 0 ? psi_step_transition (step, (guint) index) : NULL;
}

/* Users count a derivation's rules from 1, in the order of its text. */
static gboolean
read_nodes (const char *option, const char *text, guint n_nodes, GArray *nodes)
{
  g_auto (GStrv) numbers = g_strsplit (text != NULL ? text : "", ",", -1);

  for (guint i = 0; numbers[i] != NULL; i++) {
    guint64 number = 0;

    if (!g_ascii_string_to_unsigned (g_strstrip (numbers[i]), 10, 1, n_nodes, &number, NULL)) {
      psi_cli_error (_ ("%s: this derivation’s rules are numbered from 1 to %u"), option, n_nodes);
      return FALSE;
    }

    guint node = (guint) number - 1;
    g_array_append_val (nodes, node);
  }
  return TRUE;
}

static PsiFigure *
derivation_figure (const Request *request, const PsiStep *step, PsiDerivation *derivation)
{
  g_autoptr (GPtrArray) nodes = psi_derivation_nodes (derivation);
  g_autoptr (GArray) roots = g_array_new (TRUE, TRUE, sizeof (guint));
  g_autoptr (GArray) folded = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (PsiPalette) of_step = psi_palette_for_step (step, NULL);
  g_autoptr (PsiPalette) palette = psi_palette_for_derivation (derivation, of_step);

  if (!read_nodes ("--node", request->node, nodes->len, roots) ||
      !read_nodes ("--fold", request->fold, nodes->len, folded))
    return NULL;
  if (roots->len > 1) {
    psi_cli_error (_ ("--node takes one number"));
    return NULL;
  }

  PsiDerivationView view = { .layout = request->outline ? PSI_LAYOUT_OUTLINE : PSI_LAYOUT_TREE,
                             .names = !request->unfold,
                             .elide = !request->no_elide,
                             .merge = !request->no_merge,
                             .abbreviate = !request->no_abbreviate,
                             .crossing = request->crossing,
                             .side_conditions = request->side_conditions,
                             .root = g_array_index (roots, guint, 0),
                             .folded = folded,
                             .palette = palette };
  if (request->show == SHOW_DERIVATION)
    return psi_derivation_figure_new (step->context.store, derivation, &view);

  const PsiDerivation *node = nodes->pdata[view.root];
  return psi_judgement_figure_new (step->context.store, &node->conclusion, node->semantics,
                                   &(PsiNotation){ palette, request->unfold });
}

static void
add_trace_step (GArray *trace, const PsiStep *step, const PsiTransition *transition)
{
  PsiTraceStep taken = { transition->label, psi_step_provenance (step, transition),
                         psi_step_target (step, transition) };

  g_array_append_val (trace, taken);
}

/* The steps of --follow, which have been checked, and then that of -t if there is one. */
static PsiFigure *
trace_figure (const Request *request, PsiCli *cli, const GPtrArray *followed, const PsiStep *last)
{
  g_autoptr (GArray) trace = g_array_new (FALSE, FALSE, sizeof (PsiTraceStep));
  g_auto (GStrv) numbers = g_strsplit (cli->follow != NULL ? cli->follow : "", ",", -1);
  const PsiStep *first = followed->len > 0 ? followed->pdata[0] : last;

  for (guint i = 0; i < followed->len; i++)
    add_trace_step (trace, followed->pdata[i],
                    choose_transition (followed->pdata[i], g_strstrip (numbers[i])));
  if (request->transition != NULL) {
    const PsiTransition *transition = choose_transition (last, request->transition);

    if (transition == NULL)
      return NULL;
    add_trace_step (trace, last, transition);
  }
  return psi_trace_figure_new (&cli->context, first->active->source, (gconstpointer) trace->data,
                               trace->len, &(PsiNotation){ .unfold = request->unfold });
}

/* NULL after telling the user why, with *status. */
static PsiFigure *
make_figure (const Request *request, PsiCli *cli, PsiFormat format, PsiExit *status)
{
  g_autoptr (GPtrArray) followed = g_ptr_array_new_with_free_func ((GDestroyNotify) psi_step_unref);
  const PsiProc *proc = psi_cli_process (cli, followed, status);
  g_autoptr (PsiStep) step = proc != NULL ? psi_step_new (&cli->context, proc, &cli->budget) : NULL;

  if (step == NULL)
    return NULL;
  if (step->stop != PSI_STOP_NONE) {
    *status = psi_cli_stopped (cli, step->stop);
    return NULL;
  }
  if (request->show == SHOW_TRACE)
    return trace_figure (request, cli, followed, step);
  if (request->show == SHOW_PROCESS) {
    g_autoptr (PsiPalette) palette = psi_palette_for_step (step, NULL);

    return psi_process_figure_new (cli->context.store, step->active->source,
                                   &(PsiNotation){ palette, request->unfold });
  }

  const PsiTransition *transition = choose_transition (step, request->transition);
  if (transition == NULL)
    return NULL;

  /* Text and JSON agree with “step” to the letter; a figure spells binders as the model does. */
  gboolean data = format == PSI_FORMAT_JSON || format == PSI_FORMAT_TEXT;
  g_autoptr (PsiDerivation) derivation = psi_step_derive (
      step, transition, data ? PSI_DERIVE_NEW_NAMES : PSI_DERIVE_AS_WRITTEN, &cli->budget);
  if (derivation == NULL) {
    *status = psi_cli_stopped (cli, cli->budget.stop);
    return NULL;
  }
  return derivation_figure (request, step, derivation);
}

PsiExit
psi_command_derive (char **argv)
{
  g_auto (PsiCli) cli = { 0 };
  g_auto (PsiFigureOptions) options = { 0 };
  g_auto (Request) request = { 0 };
  PsiExit status = PSI_EXIT_BAD_INPUT;
  const GOptionEntry own[] = {
    { "transition", 't', 0, G_OPTION_ARG_FILENAME, &request.transition,
      N_ ("The transition, numbered as “step” lists them, or “tau” for the first τ"), "N" },
    { "show", 0, 0, G_OPTION_ARG_FILENAME, &request.show_name,
      N_ ("derivation, judgement, process, or the trace of --follow"), N_ ("WHAT") },
    { "node", 0, 0, G_OPTION_ARG_FILENAME, &request.node,
      N_ ("Only the subtree of this rule, counting from 1 in the order of the text"), "N" },
    { "fold", 0, 0, G_OPTION_ARG_FILENAME, &request.fold, N_ ("Hide the premises of these rules"),
      "2,9" },
    { "outline", 0, 0, G_OPTION_ARG_NONE, &request.outline,
      N_ ("One judgement a row, not a tree") },
    { "unfold", 0, 0, G_OPTION_ARG_NONE, &request.unfold,
      N_ ("Show the bodies of active definitions, not their names") },
    { "no-elide", 0, 0, G_OPTION_ARG_NONE, &request.no_elide,
      N_ ("Show every idle component and binder") },
    { "no-merge", 0, 0, G_OPTION_ARG_NONE, &request.no_merge,
      N_ ("Show every rule of a run such as “Scope × 2”") },
    { "no-abbreviate", 0, 0, G_OPTION_ARG_NONE, &request.no_abbreviate,
      N_ ("Write long environments and processes out, without a legend") },
    { "side-conditions", 0, 0, G_OPTION_ARG_NONE, &request.side_conditions,
      N_ ("Write side conditions beside the rules") },
    { "crossing", 0, 0, G_OPTION_ARG_NONE, &request.crossing,
      N_ ("In a picture, join each subject at Com to the other side’s provenance") },
    G_OPTION_ENTRY_NULL,
  };

  if (!psi_cli_parse (&cli, argv, PSI_CLI_PROCESS | PSI_CLI_CONTEXT | PSI_CLI_JSON | PSI_CLI_OUTPUT,
                      psi_figure_options_entries (&options, own, TRUE), 1, 1) ||
      !resolve_show (&request) ||
      !psi_figure_options_resolve (
          &options, &cli,
          LINE_FORMATS |
              (request.show == SHOW_DERIVATION ? PSI_FORMAT_BIT (PSI_FORMAT_JSON) : 0)) ||
      !psi_cli_load (&cli, cli.operands[0], DEFAULT_SECONDS))
    return status;

  g_autoptr (PsiFigure) figure = make_figure (&request, &cli, options.export.format, &status);
  return figure != NULL ? psi_figure_options_write (&options, &cli, figure, PSI_EXIT_YES) : status;
}
