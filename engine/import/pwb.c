/* The Psi-calculi Workbench, as its pi-calculus instance reads it. */
#include "base/i18n.h"
#include "import/importer.h"
#include "syntax/grammar.h"
#include "syntax/reading-limits.h"

#include <string.h>

static const PsiProc *parse_process (PsiImporter *importer);

static gboolean
is_literal (const PsiToken *token)
{
  return psi_token_is_foreign_name (token) || token->kind == PSI_TOKEN_STRING;
}

static void
report_instance (PsiParser *parser, const PsiToken *token, const char *hint)
{
  g_autofree char *text = psi_report_quote (&parser->report, token->span);

  psi_parser_error (parser, token->span,
                    _ ("`%s` has a meaning only in an instance that is written in Standard ML"),
                    text);
  psi_parser_hint (parser, "%s", hint);
}

/* NULL unless text is words with spaces between, which the pi instance takes as one name. */
static char *
name_in_text (const char *text, gsize length)
{
  g_autofree char *normal = length <= PSI_MAX_WORD_BYTES
                                ? g_utf8_normalize (text, (gssize) length, G_NORMALIZE_NFC)
                                : NULL;
  g_autoptr (GString) name = g_string_new (NULL);

  for (const char *at = normal; at != NULL && *at != '\0'; at = g_utf8_next_char (at)) {
    gunichar c = g_utf8_get_char (at);

    c = g_unichar_isspace (c) ? ' ' : c == 0x2019 ? '\'' : c;
    if (!g_unichar_isalnum (c) && c != ' ' && c != '_' && c != '\'')
      return NULL;
    g_string_append_unichar (name, c);
  }
  return *g_strstrip (name->str) != '\0' ? g_strdup (name->str) : NULL;
}

static const PsiTerm *
term_of_text (PsiImporter *importer, const char *text, gsize length, gboolean binding, PsiSpan span)
{
  PsiParser *parser = importer->parser;
  g_autofree char *name = name_in_text (text, length);

  if (name == NULL)
    return NULL;
  if (psi_word_kind (name) != PSI_TOKEN_NUMERAL)
    return psi_importer_name (importer, name, span);
  if (binding)
    psi_parser_error (parser, span, _ ("`%s` is a constant or function, and cannot be bound"),
                      name);

  const PsiTerm *numeral = psi_numeral (parser->store, name);
  g_hash_table_add (parser->numerals, psi_unconst (numeral));
  return binding ? psi_name (parser->store, name) : numeral;
}

/* term := word | string */
static const PsiTerm *
parse_term (PsiImporter *importer, gboolean binding)
{
  PsiParser *parser = importer->parser;
  const PsiToken *token = parser->token;

  if (!is_literal (token))
    return psi_parser_expected (parser, _ ("a term"));
  psi_parser_advance (parser);

  const PsiTerm *term =
      term_of_text (importer, token->text, strlen (token->text), binding, token->span);
  if (term != NULL)
    return term;
  report_instance (parser, token,
                   _ ("write the model in Psiscope's language, and declare the term's functions in "
                      "a calculus, as in `function pair/2.`"));
  return psi_name (parser->store, token->text);
}

/* condition := 'T' | '"' name ('=' | '!=') name '"' */
G_GNUC_NO_INLINE static const PsiList *
parse_condition (PsiImporter *importer)
{
  static const char *const truths[] = { "T", "True", "true", NULL };
  PsiParser *parser = importer->parser;
  const PsiToken *token = parser->token;
  const PsiCondition *condition = psi_condition_true (parser->store);

  if (!is_literal (token))
    return psi_parser_expected (parser, _ ("a condition"));
  psi_parser_advance (parser);

  const char *sign = strchr (token->text, '=');
  const PsiTerm *sides[2] = { NULL, NULL };
  gboolean differ = sign != NULL && sign > token->text && sign[-1] == '!';

  if (sign != NULL) {
    sides[0] =
        term_of_text (importer, token->text, sign - token->text - differ, FALSE, token->span);
    sides[1] = term_of_text (importer, sign + 1, strlen (sign + 1), FALSE, token->span);
  }
  if (sides[0] != NULL && sides[1] != NULL)
    condition = psi_parser_atom (parser, differ ? "!=" : "=", sides, 2);
  else if (!g_strv_contains (truths, token->text))
    report_instance (parser, token,
                     _ ("only `T` and `\"a=b\"` are imported; write the model in Psiscope's "
                        "language, with a `condition` and rules for it"));
  return psi_list_of (parser->store, condition);
}

static void
reject_broadcast (PsiParser *parser, int sign)
{
  if (!psi_parser_accept (parser, sign))
    return;
  psi_parser_error (parser, parser->token[-1].span,
                    _ ("broadcast cannot be imported: here a message has exactly one receiver"));
  psi_parser_hint (parser,
                   _ ("send to each receiver in turn, or drop the `%c` if one receiver is enough"),
                   sign);
}

/* output := "'" term '<' terms '>' */
static gboolean
parse_output (PsiImporter *importer, PsiProc *head)
{
  PsiParser *parser = importer->parser;

  head->kind = PSI_PROC_OUTPUT;
  if ((head->subject = parse_term (importer, FALSE)) == NULL)
    return FALSE;
  reject_broadcast (parser, '!');
  head->terms = psi_parser_at (parser, '<') ? psi_import_names (importer, '>', FALSE)
                                            : psi_parser_expected (parser, "`<`");
  return head->terms != NULL;
}

/* input := term '(' names ')' | term '(' '\' names ')' term */
static gboolean
parse_input (PsiImporter *importer, PsiProc *head)
{
  PsiParser *parser = importer->parser;

  head->kind = PSI_PROC_INPUT;
  head->subject = parse_term (importer, FALSE);
  reject_broadcast (parser, '?');

  const PsiToken *opening = parser->token;
  if (opening->kind != '(') {
    psi_parser_expected (parser, "`(`");
    return FALSE;
  }
  head->terms = head->binders = psi_import_names (importer, ')', TRUE);
  if (head->binders == NULL || opening[1].kind != '\\')
    return head->binders != NULL;

  guint errors = psi_report_errors (&parser->report);
  const PsiTerm *pattern = parse_term (importer, FALSE);
  if (pattern == NULL)
    return FALSE;
  head->terms = psi_list_of (parser->store, pattern);
  head->span = psi_parser_span_from (parser, opening);
  if (psi_report_errors (&parser->report) == errors)
    psi_check_pattern (parser, head);
  return TRUE;
}

/* prefix := '*tau*' | output | input */
static gboolean
parse_prefix (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  const PsiToken *first = parser->token;
  PsiProc head = { PSI_PROC_TAU };

  if (first->kind == '*' && psi_token_is (first + 1, "tau") && first[2].kind == '*') {
    parser->token += 3;
  } else if (first->kind == '*') {
    psi_parser_expected (parser, "`*tau*`");
    return FALSE;
  } else if (!(psi_parser_accept (parser, '\'') ? parse_output (importer, &head)
                                                : parse_input (importer, &head))) {
    return FALSE;
  }
  head.span = psi_parser_span_from (parser, first);
  psi_parser_push (parser, head);
  return TRUE;
}

/* restriction := '(' 'new' name (',' name)* ')' */
static gboolean
parse_restriction (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  const PsiToken *opening = parser->token;

  parser->token += 2;
  do {
    const PsiName *name = parse_term (importer, TRUE);

    if (name == NULL)
      return FALSE;
    psi_parser_push_restriction (parser, name, parser->token[-1].span);
  } while (psi_parser_accept (parser, ','));
  return psi_parser_close (parser, ')', opening);
}

static gboolean
at_clause (const PsiParser *parser)
{
  const PsiToken *token = parser->token;

  if (!psi_token_is_word (token))
    return FALSE;

  const PsiToken *after = psi_token_after_heading (token);
  return after != NULL && after[0].kind == '<' && after[1].kind == '=';
}

/* case := 'case' condition ':' process ('[]' condition ':' process)* */
static const PsiProc *
parse_case (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  g_autoptr (GPtrArray) guards = g_ptr_array_new ();
  g_autoptr (GPtrArray) branches = g_ptr_array_new ();

  do {
    psi_parser_advance (parser);

    const PsiList *guard = parse_condition (importer);
    const PsiProc *branch =
        guard != NULL && psi_parser_expect (parser, ':') ? parse_process (importer) : NULL;

    if (branch == NULL)
      return NULL;
    g_ptr_array_add (guards, psi_unconst (guard));
    g_ptr_array_add (branches, psi_unconst (branch));
  } while (psi_parser_at (parser, PSI_TOKEN_BOX));
  return psi_parser_case (parser, guards, branches);
}

/* assertion := '(|' term? '|)', where the pi instance has only the unit */
G_GNUC_NO_INLINE static const PsiProc *
parse_assertion (PsiParser *parser)
{
  const PsiToken *opening = psi_parser_advance (parser);

  if (is_literal (parser->token) && !g_str_equal (psi_parser_advance (parser)->text, "1"))
    report_instance (parser, opening + 1,
                     _ ("write the model in Psiscope's language, with an `assertion` for it or a "
                        "built-in calculus such as `ether`"));
  if (!psi_parser_close (parser, PSI_TOKEN_CLOSE_FACTS, opening))
    return NULL;
  return psi_proc_assert (parser->store, psi_assertion_unit (parser->store),
                          psi_parser_span_from (parser, opening));
}

/* last := '0' | '(' process ')' | assertion | case | word '<' terms '>' */
static const PsiProc *
parse_last (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  const PsiToken *word = parser->token;
  const PsiList *arguments = NULL;

  if (psi_import_nil (importer))
    return psi_proc_nil (parser->store);
  if (word->kind == '(')
    return psi_import_group (importer, parse_process);
  if (word->kind == PSI_TOKEN_OPEN_FACTS)
    return parse_assertion (parser);
  if (psi_token_is (word, "case") && is_literal (word + 1))
    return psi_import_nested (importer, parse_case);
  if (!psi_token_is_word (word) || at_clause (parser))
    return psi_parser_expected (parser, _ ("a Psi-calculi Workbench process"));
  psi_parser_advance (parser);
  if (psi_parser_at (parser, '<') && (arguments = psi_import_names (importer, '>', FALSE)) == NULL)
    return NULL;
  return psi_draft_call (parser->draft, psi_importer_process (importer, word), arguments, NULL,
                         NULL, psi_parser_span_from (parser, word));
}

static gboolean
at_prefix (const PsiParser *parser)
{
  const PsiToken *token = parser->token;

  return token->kind == '*' || token->kind == '\'' ||
         (is_literal (token) && (token[1].kind == '(' || token[1].kind == '?') &&
          !at_clause (parser) && (token->kind != PSI_TOKEN_NUMERAL || !token[1].starts_line));
}

G_GNUC_NO_INLINE static PsiHeadsEnd
parse_heads (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;

  for (;;) {
    const PsiToken *token = parser->token;

    if (psi_parser_accept (parser, '!')) {
      psi_parser_push (parser, (PsiProc){ PSI_PROC_REP });
    } else if (token->kind == '(' && psi_token_is (token + 1, "new") && is_literal (token + 2)) {
      if (!parse_restriction (importer))
        return PSI_HEADS_FAILED;
    } else if (!at_prefix (parser)) {
      return PSI_HEADS_NEED_PROCESS;
    } else if (!parse_prefix (importer)) {
      return PSI_HEADS_FAILED;
    } else if (!psi_parser_accept (parser, '.')) {
      return PSI_HEADS_END_IN_NIL;
    }
  }
}

/* operand := ('!' | restriction | prefix '.')* (prefix | last) */
static const PsiProc *
parse_operand (PsiImporter *importer)
{
  return psi_import_operand (importer, parse_heads, parse_last);
}

static const PsiProc *
parse_process (PsiImporter *importer)
{
  return psi_import_row (importer, PSI_ROW_RIGHT, parse_operand);
}

/* Files in the wild leave out the semicolons. */
static gboolean
end_statement (PsiParser *parser)
{
  if (psi_parser_at (parser, ';') || psi_parser_at (parser, '}') || parser->token->starts_line)
    return TRUE;
  psi_parser_expected (parser, "`;`");
  if (psi_parser_at (parser, '+'))
    psi_parser_hint (parser, _ ("the Workbench writes a sum as `case T : P [] T : Q`"));
  return FALSE;
}

/* clause := word ('(' names ')')? '<=' process */
static gboolean
parse_clause (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  PsiImportedDef def = psi_import_heading (importer);

  if (def.parameters != NULL) {
    parser->token += 2;
    def.body = parse_process (importer);
  }
  psi_importer_define (importer, def);
  return def.body != NULL && end_statement (parser);
}

/* query := process '~' process */
static gboolean
parse_query (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  const PsiToken *first = parser->token;
  PsiClaim claim = { PSI_CLAIM_RELATION, .relation = PSI_RELATION_WEAK,
                     .first = parse_process (importer) };

  if (claim.first == NULL || !psi_parser_expect (parser, '~') ||
      (claim.second = parse_process (importer)) == NULL)
    return FALSE;
  claim.span = psi_parser_span_from (parser, first);
  g_array_append_val (importer->claims, claim);
  psi_parser_remark (
      parser, PSI_SEVERITY_NOTE, claim.span, claim.span.start,
      _ ("the Workbench's `~` works out under which constraints two processes are weakly "
         "bisimilar; the claim is that they are, with all free names distinct"));
  return end_statement (parser);
}

static void
skip_statement (PsiParser *parser)
{
  while (!psi_parser_at (parser, PSI_TOKEN_END) && !psi_parser_at (parser, ';') &&
         !at_clause (parser))
    psi_parser_advance (parser);
}

/* statement := clause | query | command | 'def' '{' | '}' | ';' */
static gboolean
parse_statement (PsiImporter *importer)
{
  static const char *const commands[] = { "sstep", "wsstep", "agent", "env", "exit", NULL };
  PsiParser *parser = importer->parser;
  const PsiToken *first = parser->token;

  if (at_clause (parser))
    return parse_clause (importer);
  if (psi_token_is (first, "def")) {
    psi_parser_advance (parser);
    psi_parser_accept (parser, '{');
    return TRUE;
  }
  if (psi_parser_accept (parser, ';') || psi_parser_accept (parser, '}'))
    return TRUE;
  if (psi_token_is (first, "input") && first[1].kind == PSI_TOKEN_STRING) {
    psi_importer_reject_load (importer, first);
    return FALSE;
  }
  if (!psi_token_is_word (first) || !g_strv_contains (commands, first->text))
    return parse_query (importer);
  skip_statement (parser);
  psi_importer_leave_out (importer, first);
  return TRUE;
}

PsiModel *
psi_pwb_read (PsiParser *parser)
{
  PsiImporter importer;

  psi_importer_init (&importer, parser);
  importer.name = parse_term;
  while (!psi_parser_at (parser, PSI_TOKEN_END))
    if (!parse_statement (&importer))
      skip_statement (parser);
  return psi_importer_finish (&importer);
}
