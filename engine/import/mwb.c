/* The commands of the Mobility Workbench and ABC, one a line. */
#include "import/mwb.h"

#include "base/i18n.h"

#define NO_CONTEXT_YET G_MAXUINT

const PsiList *
psi_workbench_context (PsiWorkbench *workbench, const char *name)
{
  const PsiAgent *agent = g_hash_table_lookup (workbench->agents, name);
  guint pushes = agent != NULL ? agent->pushes : NO_CONTEXT_YET;
  const PsiPushed *pushed = (const PsiPushed *) workbench->pushed->data;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (guint i = 0; i < workbench->pushed->len && pushed[i].serial < pushes; i++)
    g_ptr_array_add (names, psi_unconst (pushed[i].name));
  return psi_list_from_array (workbench->importer.parser->store, names);
}

static gboolean
at_line_end (const PsiParser *parser)
{
  return parser->token->starts_line;
}

static void
skip_line (PsiParser *parser)
{
  while (!at_line_end (parser))
    psi_parser_advance (parser);
}

static gboolean
end_line (PsiParser *parser)
{
  if (!at_line_end (parser))
    psi_parser_expected (parser, _ ("the end of the line"));
  return at_line_end (parser);
}

/* A later parameter hides an earlier one of its name. */
static const PsiList *
parse_parameters (PsiWorkbench *workbench, PsiImportedDef heading)
{
  PsiImporter *importer = &workbench->importer;
  PsiParser *parser = importer->parser;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autoptr (GHashTable) later = g_hash_table_new (NULL, NULL);

  psi_terms_append (names, psi_workbench_context (workbench, heading.name));
  if (heading.parameters == NULL || !psi_workbench_spend (workbench, names->len, heading.span))
    return NULL;
  psi_terms_append (names, heading.parameters);
  while (psi_parser_at (parser, PSI_TOKEN_NAME) && !at_line_end (parser))
    g_ptr_array_add (names, psi_unconst (importer->name (importer, TRUE)));
  for (guint i = names->len; i-- > 0;)
    if (!g_hash_table_add (later, names->pdata[i]))
      names->pdata[i] = psi_unconst (psi_importer_fresh (importer, names->pdata[i]));
  return psi_parser_expect (parser, '=') ? psi_list_from_array (parser->store, names) : NULL;
}

/* The queries so far were about the agents so far. */
static void
retire (PsiWorkbench *workbench, const PsiAgent *agent)
{
  if (workbench->queries->len > 0)
    psi_workbench_emit (workbench, FALSE);
  if (agent->emitted_as == NULL)
    psi_parser_remark (
        workbench->importer.parser, PSI_SEVERITY_WARNING, agent->def.span, agent->def.span.start,
        _ ("a definition of `%s` is left out, since it is replaced before any query uses it"),
        agent->def.name);
}

/* definition := 'agent' Name ('(' names ')' | name*) '=' agent */
static gboolean
parse_definition (PsiWorkbench *workbench)
{
  PsiImporter *importer = &workbench->importer;

  if (!psi_parser_at (importer->parser, PSI_TOKEN_CAPITAL)) {
    psi_parser_expected (importer->parser, _ ("the name of an agent, which starts in upper case"));
    return FALSE;
  }

  PsiAgent *agent = g_new0 (PsiAgent, 1);
  agent->def = psi_import_heading (importer);

  const PsiAgent *earlier = g_hash_table_lookup (workbench->agents, agent->def.name);
  if (earlier != NULL)
    retire (workbench, earlier);
  agent->pushes = MIN (workbench->pushes, earlier != NULL ? earlier->pushes : NO_CONTEXT_YET);
  g_ptr_array_add (workbench->history, agent);
  g_hash_table_insert (workbench->agents, psi_unconst (agent->def.name), agent);

  agent->def.parameters = parse_parameters (workbench, agent->def);
  if (agent->def.parameters == NULL || (agent->def.body = psi_parse_agent (importer)) == NULL)
    return FALSE;
  psi_importer_add_globals (importer, &agent->def, workbench->globals);
  return end_line (importer->parser);
}

/* query := ('eq' | 'weq') agent agent | ('eqd' | 'weqd') ('(' names ')')? agent agent */
static gboolean
parse_query (PsiWorkbench *workbench, const PsiToken *command)
{
  PsiImporter *importer = &workbench->importer;
  PsiParser *parser = importer->parser;
  PsiClaim claim = { PSI_CLAIM_RELATION,
                     .relation = *command->text == 'w' ? PSI_RELATION_WEAK : PSI_RELATION_STRONG };
  const PsiToken *after_distinction = psi_token_after_names (parser->token);

  if (g_str_has_suffix (command->text, "d") && after_distinction != NULL)
    parser->token = after_distinction;
  if ((claim.first = psi_parse_agent (importer)) == NULL)
    return FALSE;
  if (at_line_end (parser)) {
    psi_parser_error (parser, psi_parser_span_from (parser, command),
                      _ ("`%s` compares two agents, and this is one"), command->text);
    psi_parser_hint (parser,
                     _ ("put each in parentheses, so that no name is taken for an argument"));
    return FALSE;
  }
  if ((claim.second = psi_parse_agent (importer)) == NULL || !end_line (parser))
    return FALSE;
  claim.span = psi_parser_span_from (parser, command);
  g_array_append_val (workbench->queries, claim);
  psi_parser_remark (
      parser, PSI_SEVERITY_NOTE, command->span, command->span.start,
      _ ("`%s` asks for open bisimilarity; the claim is early bisimilarity with all free "
         "names distinct, which follows from it but may hold without it"),
      command->text);
  return TRUE;
}

static gboolean
parse_push (PsiWorkbench *workbench)
{
  PsiImporter *importer = &workbench->importer;

  while (!at_line_end (importer->parser)) {
    PsiPushed pushed = { importer->name (importer, TRUE), workbench->pushes++ };

    if (pushed.name == NULL)
      return FALSE;
    g_array_append_val (workbench->pushed, pushed);
  }
  return TRUE;
}

static gboolean
parse_pop (PsiWorkbench *workbench)
{
  PsiParser *parser = workbench->importer.parser;
  guint64 count = 1;

  if (!at_line_end (parser) && psi_parser_at (parser, PSI_TOKEN_NUMERAL))
    count = g_ascii_strtoull (psi_parser_advance (parser)->text, NULL, 10);
  g_array_set_size (workbench->pushed,
                    workbench->pushed->len - (guint) MIN (count, workbench->pushed->len));
  return end_line (parser);
}

/* The definitions stay in the model; what is forgotten is which names they have implicitly. */
static gboolean
parse_clear (PsiWorkbench *workbench)
{
  PsiParser *parser = workbench->importer.parser;

  while (!at_line_end (parser) && psi_parser_at (parser, PSI_TOKEN_CAPITAL)) {
    PsiAgent *agent =
        g_hash_table_lookup (workbench->agents, psi_importer_process (&workbench->importer,
                                                                      psi_parser_advance (parser)));

    if (agent != NULL)
      agent->pushes = NO_CONTEXT_YET;
  }
  return end_line (parser);
}

static gboolean
parse_reset (PsiWorkbench *workbench)
{
  for (; workbench->n_reset < workbench->history->len; workbench->n_reset++)
    ((PsiAgent *) workbench->history->pdata[workbench->n_reset])->pushes = NO_CONTEXT_YET;
  g_array_set_size (workbench->pushed, 0);
  return end_line (workbench->importer.parser);
}

static gboolean
is_one_of (const PsiToken *token, const char *const *words)
{
  return token->kind == PSI_TOKEN_NAME && g_strv_contains (words, token->text);
}

static gboolean
parse_command (PsiWorkbench *workbench)
{
  static const char *const queries[] = { "eq", "weq", "eqd", "weqd", NULL };
  static const char *const questions[] = { "lt",    "wlt",   "ltd",       "wltd",
                                           "check", "prove", "deadlocks", NULL };
  /* Settings, display, and answers to the tool's prompts. */
  static const char *const idle[] = {
    "scale",    "value", "rate", "maxrate", "set",  "show", "print",       "latex",        "env",
    "implicit", "help",  "step", "size",    "sort", "time", "transitions", "wtransitions", "traces",
    "exit",     "quit",  "y",    "n",       "yes",  "no",   NULL
  };
  PsiImporter *importer = &workbench->importer;
  PsiParser *parser = importer->parser;
  const PsiToken *command = psi_parser_advance (parser);

  workbench->command = command->span.start;
  if (psi_token_is (command, "agent"))
    return parse_definition (workbench);
  if (psi_token_is (command, "time") && is_one_of (parser->token, queries))
    command = psi_parser_advance (parser);
  if (is_one_of (command, queries))
    return parse_query (workbench, command);
  if (psi_token_is (command, "push"))
    return parse_push (workbench);
  if (psi_token_is (command, "pop"))
    return parse_pop (workbench);
  if (psi_token_is (command, "clear"))
    return parse_clear (workbench);
  if (psi_token_is (command, "reset"))
    return parse_reset (workbench);

  gboolean alone = at_line_end (parser);
  skip_line (parser);
  if (psi_token_is (command, "load") || psi_token_is (command, "input")) {
    psi_importer_reject_load (importer, command);
  } else if (is_one_of (command, questions)) {
    g_autofree char *line =
        psi_report_quote (&parser->report, psi_parser_span_from (parser, command));

    psi_parser_remark (parser, PSI_SEVERITY_WARNING, command->span, command->span.start,
                       _ ("`%s` is left out: only `eq`, `weq`, `eqd` and `weqd` become claims"),
                       line);
  } else if (alone || is_one_of (command, idle)) {
    psi_importer_leave_out (importer, command);
  } else {
    const PsiToken *next_line = parser->token;

    parser->token = command;
    psi_parser_expected (parser, _ ("a command such as `agent` or `weq`"));
    psi_parser_hint (parser, _ ("a line that goes on in the next one ends with a backslash"));
    parser->token = next_line;
  }
  return TRUE;
}

static PsiModel *
read_commands (PsiParser *parser, gboolean warns_of_mixtures)
{
  g_autoptr (GHashTable) agents = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) history = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) pushed = g_array_new (FALSE, FALSE, sizeof (PsiPushed));
  g_autoptr (GArray) queries = g_array_new (FALSE, FALSE, sizeof (PsiClaim));
  g_autoptr (GHashTable) emitted_names = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) globals = g_hash_table_new (NULL, NULL);
  PsiWorkbench workbench = { .warns_of_mixtures = warns_of_mixtures,
                             .agents = agents,
                             .history = history,
                             .pushed = pushed,
                             .queries = queries,
                             .emitted_names = emitted_names,
                             .globals = globals };

  psi_importer_init (&workbench.importer, parser);
  while (!psi_parser_at (parser, PSI_TOKEN_END) && psi_workbench_spend (&workbench, 0, PSI_NO_SPAN))
    if (!parse_command (&workbench))
      skip_line (parser);
  psi_workbench_emit (&workbench, TRUE);
  return psi_importer_finish (&workbench.importer);
}

PsiModel *
psi_mwb_read (PsiParser *parser)
{
  return read_commands (parser, TRUE);
}

PsiModel *
psi_abc_read (PsiParser *parser)
{
  return read_commands (parser, FALSE);
}
