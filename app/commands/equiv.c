#include "base/i18n.h"
#include "calculus/rules.h"
#include "commands.h"
#include "figure-options.h"
#include "figure/comparison-figure.h"
#include "report/comparison.h"
#include "report/json.h"
#include "term/subst.h"

#define DEFAULT_SECONDS 20
#define TEXT_ITEMS 30
#define JSON_PAIRS 10000

typedef struct {
  char *relation;
  char *formula;
  int facts;
  int names;
  gboolean exact_only;
  gboolean no_evidence;
  gboolean all;
  gboolean no_laws;
  PsiModel *second; /* of two files */
} Options;

static void
options_clear (Options *options)
{
  g_free (options->relation);
  g_free (options->formula);
  g_clear_pointer (&options->second, psi_model_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

static gboolean
read_options (const Options *options, const PsiCli *cli, PsiCompareOptions *compare)
{
  *compare = (PsiCompareOptions){
    .facts = (guint) options->facts,
    .names = (guint) options->names,
    .literal = options->no_laws,
    .evidence = !options->no_evidence,
    .max_pairs = options->all ? 0
                 : cli->json  ? JSON_PAIRS
                              : TEXT_ITEMS,
    .max_bytes = cli->megabytes > 0 ? G_MAXSIZE : 0,
  };
  if (options->relation != NULL &&
      !psi_relation_from_name (options->relation, &compare->relation)) {
    g_autoptr (GString) names = g_string_new (NULL);

    for (PsiRelation relation = 0; relation < PSI_N_RELATIONS; relation++)
      g_string_append_printf (names, "%s%s", relation > 0 ? ", " : "",
                              psi_relation_name (relation));
    psi_cli_error (_ ("unknown relation “%s”; choose one of %s"), options->relation, names->str);
    return FALSE;
  }
  if (options->facts < 0 || options->names < 0 || options->names > 100) {
    psi_cli_error (_ ("--facts takes a positive number, and --names one from 1 to 100"));
    return FALSE;
  }
  return options->formula == NULL || psi_cli_require_text_or_json (cli);
}

static gboolean
same_clauses (const GArray *first, const GArray *second)
{
  if (first == NULL || second == NULL || first->len != second->len)
    return first == second;
  for (guint i = 0; i < first->len; i++) {
    const PsiClause *left = &g_array_index (first, PsiClause, i);
    const PsiClause *right = &g_array_index (second, PsiClause, i);

    if (left->head != right->head || left->body != right->body)
      return FALSE;
  }
  return TRUE;
}

static gboolean
same_signature (const PsiCalculus *first, const PsiCalculus *second)
{
  if (first->functions->len != second->functions->len ||
      first->predicates->len != second->predicates->len)
    return FALSE;
  for (guint i = 0; i < first->functions->len; i++) {
    const PsiSymbol *symbol = g_array_index (first->functions, PsiFunction, i).symbol;

    if (psi_calculus_function (second, symbol->text, (int) symbol->arity) == NULL)
      return FALSE;
  }
  for (guint i = 0; i < first->predicates->len; i++) {
    const PsiPredicate *own = &g_array_index (first->predicates, PsiPredicate, i);
    const PsiPredicate *other =
        psi_calculus_predicate (second, own->symbol->text, (int) own->symbol->arity);

    if (other == NULL || own->symbol != other->symbol || own->assertable != other->assertable ||
        own->testable != other->testable || own->negatable != other->negatable)
      return FALSE;
  }
  return TRUE;
}

/* They share a store, so equal terms are one pointer. */
static gboolean
same_calculus (const PsiCalculus *first, const PsiCalculus *second)
{
  if (first->base != NULL || second->base != NULL)
    return g_str_equal (first->name, second->name) && first->base != NULL && second->base != NULL &&
           same_calculus (first->base, second->base);
  return same_signature (first, second) &&
         same_clauses (psi_rules_clauses (first), psi_rules_clauses (second));
}

/* Evidence shows states by the names of definitions, so the second model's get primes where the
 * first has the name too. Nothing else looks at a name once the model is read. */
static void
rename_apart (const PsiModel *first, const PsiModel *second)
{
  g_autoptr (GHashTable) firsts = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < first->defs->len; i++)
    g_hash_table_add (firsts, psi_unconst (((const PsiDef *) first->defs->pdata[i])->name));
  for (guint i = 0; i < second->defs->len; i++)
    g_hash_table_add (taken, psi_unconst (((const PsiDef *) second->defs->pdata[i])->name));
  for (guint i = 0; i < second->defs->len; i++) {
    PsiDef *def = g_ptr_array_index (second->defs, i);
    g_autoptr (GString) name = g_string_new (def->name);

    if (!g_hash_table_contains (firsts, def->name))
      continue;
    while (g_hash_table_contains (firsts, name->str) || g_hash_table_contains (taken, name->str))
      g_string_append_c (name, '\'');
    def->name = g_intern_string (name->str);
    g_hash_table_add (taken, psi_unconst (def->name));
  }
}

static gboolean
read_two_files (PsiCli *cli, Options *options, const PsiProc *sides[2])
{
  const PsiModel *models[2] = { cli->model, NULL };

  models[1] = options->second = psi_cli_read_model (cli->model->store, cli->operands[1]);
  if (models[1] == NULL)
    return FALSE;
  for (guint side = 0; side < 2; side++) {
    sides[side] = models[side]->main;
    if (sides[side] == NULL) {
      psi_cli_error (_ ("%s has no default process; define Main"), models[side]->source->name);
      return FALSE;
    }
    /* The body says more than “Main”. */
    sides[side] = psi_call_body (cli->model->store, sides[side]);
  }
  if (!same_calculus (models[0]->calculus, models[1]->calculus)) {
    psi_cli_error (_ ("the two models must be in one calculus, but %s (%s) and %s (%s) differ"),
                   models[0]->source->name, models[0]->calculus->name, models[1]->source->name,
                   models[1]->calculus->name);
    return FALSE;
  }
  if (cli->env_text == NULL && models[0]->env->sorted != models[1]->env->sorted) {
    psi_cli_error (_ ("the two models have different environments; choose one with --env"));
    return FALSE;
  }
  rename_apart (models[0], models[1]);
  cli->context.constants =
      psi_list_union (cli->model->store, cli->context.constants, models[1]->constants);
  return TRUE;
}

static gboolean
read_sides (PsiCli *cli, Options *options, const PsiProc *sides[2])
{
  if (!psi_cli_load (cli, cli->operands[0], DEFAULT_SECONDS))
    return FALSE;
  if (cli->n_operands == 2)
    return read_two_files (cli, options, sides);
  sides[PSI_LEFT] = psi_cli_expression (cli, "P", cli->operands[1]);
  sides[PSI_RIGHT] = psi_cli_expression (cli, "Q", cli->operands[2]);
  return sides[PSI_LEFT] != NULL && sides[PSI_RIGHT] != NULL;
}

static PsiExit
check_formula (PsiCli *cli, const char *text, const PsiProc *const sides[2])
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiModal *formula = psi_modal_parse_text (cli->model, "--formula", text, diagnostics);
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  g_autoptr (GString) out = g_string_new (NULL);
  PsiTruth holds[2];
  PsiExit status;

  if (!psi_cli_report (diagnostics))
    return PSI_EXIT_BAD_INPUT;
  json_builder_begin_object (builder);
  for (guint side = 0; side < 2; side++) {
    holds[side] = psi_modal_holds (&cli->context, sides[side], formula, &cli->budget);
    if (holds[side] == PSI_UNKNOWN)
      return psi_cli_stopped (cli, cli->budget.stop);
    psi_json_boolean (builder, side == PSI_LEFT ? "left" : "right", holds[side] == PSI_YES);

    g_autofree char *finding = psi_formula_finding (side, holds[side], PSI_STOP_NONE);
    g_string_append_printf (out, "%s\n", finding);
  }
  json_builder_end_object (builder);
  status = holds[PSI_LEFT] == holds[PSI_RIGHT] ? PSI_EXIT_YES : PSI_EXIT_NO;
  return cli->json ? psi_cli_write_json (cli, builder, status)
                   : psi_cli_write (cli, out->str, out->len, status);
}

static PsiExit
status_of (PsiCli *cli, const Options *options, const PsiComparison *comparison)
{
  if (comparison->stop != PSI_STOP_NONE)
    return psi_cli_stopped (cli, comparison->stop);
  if (comparison->verdict == PSI_VERDICT_DIFFERENT)
    return PSI_EXIT_NO;
  if (comparison->verdict == PSI_VERDICT_UNKNOWN || (options->exact_only && !comparison->exact))
    return PSI_EXIT_UNKNOWN;
  return PSI_EXIT_YES;
}

static PsiExit
write_comparison (PsiCli *cli, const Options *options, const PsiFigureOptions *figures,
                  const PsiComparison *comparison)
{
  PsiExit status = status_of (cli, options, comparison);
  guint max_items = options->all ? 0 : TEXT_ITEMS;

  if (figures->export.format == PSI_FORMAT_JSON) {
    g_autoptr (JsonBuilder) builder = json_builder_new ();

    psi_json_comparison (builder, comparison);
    return psi_cli_write_json (cli, builder, status);
  }
  if (figures->export.format == PSI_FORMAT_TEXT) {
    g_autofree char *text =
        psi_comparison_to_text (comparison, max_items, psi_cli_print_flags (cli));

    return psi_cli_write (cli, text, strlen (text), status);
  }

  g_autoptr (PsiFigure) figure = psi_comparison_figure_new (comparison, max_items);
  return psi_figure_options_write (figures, cli, figure, status);
}

PsiExit
psi_command_equiv (char **argv)
{
  g_auto (PsiCli) cli = { 0 };
  g_auto (PsiFigureOptions) figures = { 0 };
  g_auto (Options) options = { 0 };
  const GOptionEntry entries[] = {
    { "relation", 'r', 0, G_OPTION_ARG_FILENAME, &options.relation,
      N_ ("strong (default), congruence, weak, weak-tau, weak-congruence, barbed, static or "
          "structural"),
      "R" },
    { "exact", 0, 0, G_OPTION_ARG_NONE, &options.exact_only,
      N_ ("Exit with 3 if a search found no difference but is not a proof"), NULL },
    { "facts", 0, 0, G_OPTION_ARG_INT, &options.facts,
      N_ ("Extend the environment by every set of up to N facts"), "N" },
    { "names", 0, 0, G_OPTION_ARG_INT, &options.names,
      N_ ("Let those facts hold N new names (default 1)"), "N" },
    { "no-evidence", 0, 0, G_OPTION_ARG_NONE, &options.no_evidence, N_ ("Give only the verdict"),
      NULL },
    { "all", 0, 0, G_OPTION_ARG_NONE, &options.all,
      N_ ("List the whole relation or strategy, however long"), NULL },
    { "no-laws", 0, 0, G_OPTION_ARG_NONE, &options.no_laws,
      N_ ("Do not use the algebraic laws as a short cut"), NULL },
    { "formula", 0, 0, G_OPTION_ARG_FILENAME, &options.formula,
      N_ ("Evaluate a formula on both processes instead"), "F" },
    G_OPTION_ENTRY_NULL,
  };
  PsiCompareOptions compare;
  const PsiProc *sides[2];

  if (!psi_cli_parse (&cli, argv, PSI_CLI_CONTEXT | PSI_CLI_JSON | PSI_CLI_OUTPUT,
                      psi_figure_options_entries (&figures, entries, FALSE), 2, 3) ||
      !read_options (&options, &cli, &compare) ||
      !psi_figure_options_resolve (&figures, &cli,
                                   PSI_FORMATS_PICTURE | PSI_FORMATS_LATEX |
                                       PSI_FORMAT_BIT (PSI_FORMAT_JSON) |
                                       PSI_FORMAT_BIT (PSI_FORMAT_TEXT)) ||
      !read_sides (&cli, &options, sides))
    return PSI_EXIT_BAD_INPUT;
  if (options.formula != NULL)
    return check_formula (&cli, options.formula, sides);

  g_autoptr (PsiComparison) comparison =
      psi_compare (&cli.context, sides[PSI_LEFT], sides[PSI_RIGHT], &compare, &cli.budget);
  return write_comparison (&cli, &options, &figures, comparison);
}
