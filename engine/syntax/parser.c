#include "syntax/parser.h"

#include "base/i18n.h"
#include "base/limits.h"
#include "term/subst.h"

static void
remark_clear (gpointer data)
{
  g_free (((PsiRemark *) data)->text);
}

gboolean
psi_parser_init (PsiParser *parser, PsiStore *store, PsiSource *source, const PsiLexicon *lexicon)
{
  *parser = (PsiParser){ .store = store != NULL ? psi_store_ref (store) : psi_store_new () };
  psi_report_init (&parser->report, source);
  parser->noted = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  parser->numerals = g_hash_table_new (NULL, NULL);
  parser->heads = g_array_new (FALSE, FALSE, sizeof (PsiProc));
  parser->remarks = g_array_new (FALSE, FALSE, sizeof (PsiRemark));
  g_array_set_clear_func (parser->remarks, remark_clear);
  parser->tokens = psi_lex (&parser->report, lexicon, &parser->arena, 0);
  if (parser->tokens != NULL)
    parser->token = &g_array_index (parser->tokens, PsiToken, 0);
  return parser->tokens != NULL;
}

void
psi_parser_finish (PsiParser *parser, PsiDiagnostics *diagnostics)
{
  psi_report_finish (&parser->report, diagnostics);
  g_clear_pointer (&parser->draft, psi_draft_free);
  g_clear_pointer (&parser->tokens, g_array_unref);
  g_clear_pointer (&parser->remarks, g_array_unref);
  g_clear_pointer (&parser->heads, g_array_unref);
  g_clear_pointer (&parser->noted, g_hash_table_unref);
  g_clear_pointer (&parser->numerals, g_hash_table_unref);
  g_clear_pointer (&parser->store, psi_store_unref);
  psi_arena_clear (&parser->arena);
}

const PsiToken *
psi_parser_peek (const PsiParser *parser, guint ahead)
{
  const PsiToken *token = parser->token;

  for (; ahead > 0 && token->kind != PSI_TOKEN_END; ahead--)
    token++;
  return token;
}

const PsiToken *
psi_parser_advance (PsiParser *parser)
{
  const PsiToken *token = parser->token;

  parser->token = psi_parser_peek (parser, 1);
  return token;
}

gboolean
psi_parser_accept (PsiParser *parser, int kind)
{
  if (!psi_parser_at (parser, kind))
    return FALSE;
  psi_parser_advance (parser);
  return TRUE;
}

int
psi_parser_before (const PsiParser *parser, const PsiToken *token)
{
  return token > &g_array_index (parser->tokens, PsiToken, 0) ? token[-1].kind : PSI_TOKEN_END;
}

const PsiName *
psi_parser_fresh (const PsiParser *parser, const PsiName *name, GHashTable *taken)
{
  /* a7 and a8 have the same variants, so they share one count of those tried. */
  const PsiName *first = psi_name_variant (parser->store, name, 1);

  return psi_name_claim (parser->store, first != NULL ? first : name, taken);
}

GHashTable *
psi_parser_words (const PsiParser *parser)
{
  GHashTable *words = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < parser->tokens->len; i++) {
    const PsiToken *token = &g_array_index (parser->tokens, PsiToken, i);

    if (*token->text != '\0')
      g_hash_table_add (words, psi_unconst (psi_name (parser->store, token->text)));
  }
  return words;
}

static gboolean
is_statement_word (const PsiToken *token)
{
  return token->kind == PSI_TOKEN_DEF || token->kind == PSI_TOKEN_ENV ||
         token->kind == PSI_TOKEN_EXPECT || token->kind == PSI_TOKEN_CALCULUS;
}

gboolean
psi_parser_at_statement (const PsiParser *parser)
{
  const PsiToken *token = parser->token;

  return is_statement_word (token) &&
         (token->starts_line || psi_token_is_word (token + 1) ||
          token[1].kind == PSI_TOKEN_OPEN_FACTS || token[1].kind == PSI_TOKEN_NOT ||
          token[1].kind == PSI_TOKEN_TAU);
}

gpointer
psi_parser_expected (PsiParser *parser, const char *what)
{
  const PsiToken *token = parser->token;
  gunichar first = g_utf8_get_char (parser->report.source->text + token->span.start);
  g_autofree char *found = psi_report_quote (&parser->report, token->span);

  if (token->kind == PSI_TOKEN_END) {
    psi_parser_error (parser, token->span, _ ("expected %s, but there is no more"), what);
  } else if (token->starts_line && is_statement_word (token) &&
             psi_parser_before (parser, token) != PSI_TOKEN_END) {
    PsiSpan gap = { token[-1].span.end, token[-1].span.end };

    psi_parser_error (parser, gap, _ ("expected %s before the next `%s`"), what, found);
  } else if (token->kind == PSI_TOKEN_STRAY && (first == '"' || *token->text != '\0')) {
    psi_parser_error (parser, token->span, _ ("this quote is not closed on its line"));
  } else if (token->kind == PSI_TOKEN_STRAY) {
    psi_parser_error (parser, token->span, _ ("expected %s, but found the character U+%04X"), what,
                      first);
  } else {
    psi_parser_error (parser, token->span, _ ("expected %s, but found `%s`"), what, found);
  }
  return NULL;
}

void
psi_parser_remark (PsiParser *parser, PsiSeverity severity, PsiSpan span, guint32 offset,
                   const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  PsiRemark remark = { offset, g_strdup_vprintf (format, arguments) };
  va_end (arguments);
  if (severity != PSI_SEVERITY_NOTE || g_hash_table_add (parser->noted, g_strdup (remark.text)))
    psi_report_add (&parser->report, severity, span, "%s", remark.text);
  g_array_append_val (parser->remarks, remark);
}

void
psi_parser_rehint (PsiParser *parser, const char *hint)
{
  if (parser->report.last != NULL)
    g_clear_pointer (&parser->report.last->hint, g_free);
  psi_parser_hint (parser, "%s", hint);
}

gboolean
psi_parser_expect (PsiParser *parser, int kind)
{
  char buffer[2];

  if (psi_parser_accept (parser, kind))
    return TRUE;

  g_autofree char *what = g_strdup_printf ("`%s`", psi_token_spelling (kind, buffer));
  psi_parser_expected (parser, what);
  return FALSE;
}

gboolean
psi_parser_close (PsiParser *parser, int kind, const PsiToken *opening)
{
  char buffer[2];
  guint line, column;

  if (psi_parser_expect (parser, kind))
    return TRUE;
  if (psi_report_wants_hint (&parser->report)) {
    psi_source_locate (parser->report.source, opening->span.start, &line, &column);
    psi_parser_hint (parser, _ ("the `%s` on line %u, column %u is still open"),
                     psi_token_spelling (opening->kind, buffer), line, column);
  }
  return FALSE;
}

PsiSpan
psi_parser_span_from (const PsiParser *parser, const PsiToken *first)
{
  return (PsiSpan){ first->span.start,
                    parser->token > first ? parser->token[-1].span.end : first->span.end };
}

const PsiToken *
psi_token_after_group (const PsiToken *token)
{
  guint depth = 0;

  for (; token->kind != PSI_TOKEN_END && token->kind != '.' && !is_statement_word (token);
       token++) {
    depth += (token->kind == '(') - (token->kind == ')');
    if (depth == 0)
      return token + 1;
  }
  return NULL;
}

const PsiToken *
psi_token_after_names (const PsiToken *token)
{
  if (token->kind != '(')
    return NULL;
  for (token++; psi_token_is_foreign_name (token) || token->kind == PSI_TOKEN_STRING; token += 2)
    if (token[1].kind != ',')
      return token[1].kind == ')' ? token + 2 : NULL;
  return token->kind == ')' ? token + 1 : NULL;
}

const PsiToken *
psi_token_after_heading (const PsiToken *token)
{
  return token[1].kind == '(' ? psi_token_after_names (token + 1) : token + 1;
}

static gpointer
report_too_deep (PsiParser *parser)
{
  psi_parser_error (parser, parser->token->span, _ ("this process nests more than %u deep"),
                    PSI_MAX_PROC_DEPTH);
  psi_parser_hint (parser, _ ("each prefix of a chain and each `|` of a row is a level; group a "
                              "row with parentheses, or go on with a chain in a new definition"));
  return NULL;
}

gboolean
psi_parser_descend (PsiParser *parser)
{
  if (parser->nesting == PSI_MAX_PROC_DEPTH) {
    report_too_deep (parser);
    return FALSE;
  }
  parser->nesting++;
  return TRUE;
}

const PsiProc *
psi_parser_checked (PsiParser *parser, const PsiProc *proc)
{
  if (proc == NULL || !proc->oversized)
    return proc;
  if (proc->depth > PSI_MAX_PROC_DEPTH)
    return report_too_deep (parser);
  psi_parser_error (parser, parser->token->span,
                    _ ("this process has more than %u operators and symbols"), PSI_MAX_PROC_SIZE);
  return NULL;
}

void
psi_parser_push (PsiParser *parser, PsiProc head)
{
  head.n = 1;
  /* One past the limit is enough for the error. */
  if (parser->heads->len <= PSI_MAX_PROC_DEPTH)
    g_array_append_val (parser->heads, head);
}

void
psi_parser_push_guard (PsiParser *parser, const PsiList *guard)
{
  psi_parser_push (parser, (PsiProc){ PSI_PROC_CASE, .terms = psi_list_of (parser->store, guard) });
}

void
psi_parser_push_restriction (PsiParser *parser, const PsiName *name, PsiSpan span)
{
  psi_parser_push (parser, (PsiProc){ PSI_PROC_NEW, .span = span,
                                      .binders = psi_list_of (parser->store, name) });
}

const PsiProc *
psi_parser_wrap (PsiParser *parser, guint base, const PsiProc *proc)
{
  if (proc != NULL && parser->heads->len > PSI_MAX_PROC_DEPTH)
    proc = report_too_deep (parser);
  for (guint i = parser->heads->len; proc != NULL && i-- > base;)
    proc = psi_parser_checked (
        parser, psi_proc_make (parser->store, &g_array_index (parser->heads, PsiProc, i), &proc));
  g_array_set_size (parser->heads, base);
  return proc;
}

const PsiProc *
psi_parser_case (PsiParser *parser, const GPtrArray *guards, const GPtrArray *branches)
{
  return psi_parser_checked (parser, psi_proc_case (parser->store,
                                                    psi_list_from_array (parser->store, guards),
                                                    (const PsiProc *const *) branches->pdata));
}

const PsiProc *
psi_parser_sum (PsiParser *parser, const GPtrArray *summands)
{
  if (summands->len == 1)
    return summands->pdata[0];

  const PsiList *always = psi_list_of (parser->store, psi_condition_true (parser->store));
  g_autoptr (GPtrArray) guards = g_ptr_array_sized_new (summands->len);
  for (guint i = 0; i < summands->len; i++)
    g_ptr_array_add (guards, psi_unconst (always));
  return psi_parser_case (parser, guards, summands);
}

void
psi_parser_check_distinct (PsiParser *parser, GHashTable *seen, const PsiName *name, PsiSpan span)
{
  if (!g_hash_table_add (seen, psi_unconst (name)))
    psi_parser_error (parser, span, _ ("`%s` is listed twice"), name->text);
}
