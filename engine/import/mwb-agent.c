#include "base/i18n.h"
#include "import/mwb.h"

static gboolean
on_same_line (const PsiParser *parser, int kind)
{
  return psi_parser_at (parser, kind) && !parser->token->starts_line;
}

/* Two agents follow each other in a query, so a name that goes on as a prefix is no argument. */
static gboolean
at_argument (const PsiParser *parser)
{
  const PsiToken *token = parser->token;

  return on_same_line (parser, PSI_TOKEN_NAME) && !psi_token_is (token, "t") &&
         token[1].kind != '.' &&
         (token[1].starts_line || psi_token_after_names (token + 1) == NULL);
}

static const PsiList *
parse_arguments (PsiImporter *importer)
{
  g_autoptr (GPtrArray) arguments = g_ptr_array_new ();

  while (at_argument (importer->parser))
    g_ptr_array_add (arguments, psi_unconst (importer->name (importer, FALSE)));
  return psi_list_from_array (importer->parser->store, arguments);
}

static gboolean
at_names (const PsiParser *parser)
{
  return on_same_line (parser, '(') && parser->token[1].kind != PSI_TOKEN_CAPITAL &&
         parser->token[1].kind != PSI_TOKEN_NUMERAL &&
         psi_token_after_names (parser->token) != NULL;
}

/* call := Name ('(' names ')' | '<' names '>')? name* */
G_GNUC_NO_INLINE static const PsiProc *
parse_call (PsiImporter *importer)
{
  PsiWorkbench *workbench = (PsiWorkbench *) importer;
  PsiParser *parser = importer->parser;
  const PsiToken *word = psi_parser_advance (parser);
  const char *name = psi_importer_process (importer, word);
  const PsiList *arguments = psi_workbench_context (workbench, name);

  if (!psi_workbench_spend (workbench, arguments->n, word->span))
    return NULL;
  if (at_names (parser) || on_same_line (parser, '<')) {
    const PsiList *enclosed =
        psi_import_names (importer, psi_parser_at (parser, '(') ? ')' : '>', FALSE);

    if (enclosed == NULL)
      return NULL;
    arguments = psi_list_concat (parser->store, arguments, enclosed);
  }
  arguments = psi_list_concat (parser->store, arguments, parse_arguments (importer));
  return psi_draft_call (parser->draft, name, arguments, NULL, NULL,
                         psi_parser_span_from (parser, word));
}

G_GNUC_NO_INLINE static const PsiProc *
parse_application (PsiImporter *importer, const PsiToken *first, const PsiProc *agent)
{
  PsiProc head = { PSI_AGENT_APPLICATION, .terms = parse_arguments (importer), .n = 1 };

  head.span = psi_parser_span_from (importer->parser, first);
  return psi_parser_checked (importer->parser,
                             psi_proc_make (importer->parser->store, &head, &agent));
}

/* last := '0' | call | '(' agent ')' name* */
static const PsiProc *
parse_last (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  const PsiToken *first = parser->token;

  if (psi_import_nil (importer))
    return psi_proc_nil (parser->store);
  if (first->kind == PSI_TOKEN_CAPITAL)
    return parse_call (importer);
  if (first->kind != '(')
    return psi_parser_expected (parser, _ ("a Mobility Workbench agent"));

  const PsiProc *agent = psi_import_group (importer, psi_parse_agent);
  return agent != NULL && at_argument (parser) ? parse_application (importer, first, agent) : agent;
}

/* prefix := 't' | name ('(' names ')')? | "'" name ('<' names '>')? */
static gboolean
parse_prefix (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  const PsiToken *first = parser->token;
  PsiProc head = { PSI_PROC_TAU, .terms = psi_list_empty (parser->store) };

  if (psi_token_is (first, "t") && first[1].kind != '(') {
    psi_parser_advance (parser);
  } else {
    head.kind = psi_parser_accept (parser, '\'') ? PSI_PROC_OUTPUT : PSI_PROC_INPUT;
    if ((head.subject = importer->name (importer, FALSE)) == NULL)
      return FALSE;
  }
  if (head.kind == PSI_PROC_OUTPUT && on_same_line (parser, '<'))
    head.terms = psi_import_names (importer, '>', FALSE);
  else if (head.kind == PSI_PROC_INPUT && at_names (parser))
    head.terms = head.binders = psi_import_names (importer, ')', TRUE);
  head.span = psi_parser_span_from (parser, first);
  psi_parser_push (parser, head);
  return head.terms != NULL;
}

/* binder := '(' ('^' | '\') names ')'      concretion := '[' names ']' */
static gboolean
parse_bracketed (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  const PsiToken *first = parser->token;
  const PsiList *names =
      psi_import_names (importer, first->kind == '[' ? ']' : ')', first->kind != '[');
  PsiSpan span = psi_parser_span_from (parser, first);

  if (names == NULL)
    return FALSE;
  if (first->kind == '[')
    psi_parser_push (parser, (PsiProc){ PSI_AGENT_CONCRETION, .span = span, .terms = names });
  else if (first[1].kind == '\\')
    psi_parser_push (parser, (PsiProc){ PSI_AGENT_ABSTRACTION, .span = span, .binders = names });
  for (guint i = 0; first[1].kind == '^' && i < names->n; i++)
    psi_parser_push_restriction (parser, names->items[i], first[2 + 2 * i].span);
  return TRUE;
}

static gboolean
at_command (const PsiParser *parser)
{
  return parser->token->starts_line && psi_token_is (parser->token, "agent");
}

G_GNUC_NO_INLINE static PsiHeadsEnd
parse_heads (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  gboolean read = TRUE;

  while (read) {
    const PsiToken *token = parser->token;
    int third = psi_parser_peek (parser, 2)->kind;

    if (token->kind == '[' && (third == '=' || third == PSI_TOKEN_DIFFERS))
      read = psi_import_match (importer);
    else if (token->kind == '[' ||
             (token->kind == '(' && (token[1].kind == '^' || token[1].kind == '\\')))
      read = parse_bracketed (importer);
    else if ((token->kind != '\'' && token->kind != PSI_TOKEN_NAME) || at_command (parser))
      return PSI_HEADS_NEED_PROCESS;
    else if ((read = parse_prefix (importer)) && !psi_parser_accept (parser, '.'))
      return PSI_HEADS_END_IN_NIL;
  }
  return PSI_HEADS_FAILED;
}

/* operand := (match | binder | concretion | prefix '.')* (prefix | last) */
static const PsiProc *
parse_operand (PsiImporter *importer)
{
  return psi_import_operand (importer, parse_heads, parse_last);
}

static const PsiProc *
parse_parallel (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  const PsiToken *first = parser->token;
  const PsiProc *agent = psi_import_row (importer, PSI_ROW_LEFT, parse_operand);

  if (agent != NULL && importer->row_sign != NULL &&
      ((PsiWorkbench *) importer)->warns_of_mixtures &&
      (psi_parser_at (parser, '+') || psi_parser_before (parser, first) == '+'))
    psi_parser_remark (
        parser, PSI_SEVERITY_WARNING, importer->row_sign->span,
        ((PsiWorkbench *) importer)->command,
        _ ("`+` and `|` are mixed without parentheses; `|` is taken to bind tighter, as in ABC, but the Mobility Workbench may differ"));
  return agent;
}

/* agent := parallel ('+' parallel)*      parallel := operand ('|' operand)* */
const PsiProc *
psi_parse_agent (PsiImporter *importer)
{
  return psi_import_row (importer, PSI_ROW_SUM, parse_parallel);
}
