/* πP has our statements, calls, restriction, `|` and `+`, and prefixes and arcs of its own. */
#include "base/i18n.h"
#include "encode/preorder.h"
#include "syntax/grammar.h"

static const PsiName *
parse_name (PsiParser *parser)
{
  if (!psi_token_is_word (parser->token))
    return psi_parser_expected (parser, _ ("a name"));
  return psi_parse_subject (parser);
}

/* action := "'"? name ('(' name ')')? */
static gboolean
parse_action (PsiParser *parser)
{
  const PsiToken *first = parser->token;
  gboolean output = psi_parser_accept (parser, '\'');
  PsiProc head = { PSI_PROC_INPUT, .subject = parse_name (parser),
                   .binders = psi_list_empty (parser->store) };
  const PsiToken *opening = parser->token;

  if (head.subject == NULL)
    return FALSE;
  if (psi_parser_at (parser, '<')) {
    psi_parser_error (parser, opening->span, _ ("in πP, the object of a prefix is always bound"));
    psi_parser_hint (parser,
                     _ ("write `'a(x)`; to pass on a free name b, follow it with `.(b/x | …)`"));
    return FALSE;
  }
  if (!opening->starts_line && psi_parser_accept (parser, '(')) {
    const PsiName *object = psi_parse_binder (parser);

    if (object == NULL)
      return FALSE;
    if (psi_parser_at (parser, ',')) {
      psi_parser_error (parser, parser->token->span, _ ("in πP, a prefix has one object"));
      return FALSE;
    }
    if (!psi_parser_close (parser, ')', opening))
      return FALSE;
    head.binders = psi_list_of (parser->store, object);
  }
  if (!output)
    head.terms = head.binders;
  else if (head.binders->n == 0)
    head.terms = psi_list_of (parser->store, head.subject);
  head.span = psi_parser_span_from (parser, first);
  psi_parser_push (parser, head);
  return TRUE;
}

/* silent := ('[' guard ']')? 'tau' */
static gboolean
parse_silent (PsiParser *parser)
{
  const PsiToken *first = parser->token;

  if (psi_parser_accept (parser, '[')) {
    const PsiList *guard = psi_parse_guard (parser);

    if (guard == NULL || !psi_parser_close (parser, ']', first))
      return FALSE;
    psi_parser_push_guard (parser, guard);
  }
  if (!psi_parser_expect (parser, PSI_TOKEN_TAU)) {
    psi_parser_hint (parser, _ ("in πP, a condition guards only `tau`"));
    return FALSE;
  }
  psi_parser_push (parser, (PsiProc){ PSI_PROC_TAU, .span = psi_parser_span_from (parser, first) });
  return TRUE;
}

/* arc := name '/' name */
G_GNUC_NO_INLINE static const PsiProc *
parse_arc (PsiParser *parser)
{
  const PsiToken *first = parser->token;
  const PsiName *above = parse_name (parser);
  const PsiName *below =
      above != NULL && psi_parser_expect (parser, '/') ? parse_name (parser) : NULL;

  if (below == NULL)
    return NULL;

  const PsiTerm *fact = psi_parser_atom (parser, "<", (const PsiTerm *[]){ below, above }, 2);
  return psi_proc_assert (parser->store, psi_assertion (parser->store, &fact, 1),
                          psi_parser_span_from (parser, first));
}

static gboolean
at_arc (const PsiParser *parser)
{
  return psi_parser_at (parser, PSI_TOKEN_NAME) && parser->token[1].kind == '/';
}

/* last := '0' | arc | call | '(' process ')' */
static const PsiProc *
parse_last (PsiParser *parser)
{
  const PsiToken *token = parser->token;

  if (at_arc (parser))
    return parse_arc (parser);
  if (token->kind == PSI_TOKEN_NUMERAL && g_str_equal (token->text, "0")) {
    psi_parser_advance (parser);
    return psi_proc_nil (parser->store);
  }
  if (token->kind == '(' || token->kind == PSI_TOKEN_CAPITAL)
    return psi_parse_primary (parser);
  psi_parser_expected (parser, _ ("a πP process"));
  if (token->kind == '!')
    psi_parser_hint (parser, _ ("πP has no replication; use a recursive definition"));
  else if (token->kind == PSI_TOKEN_OPEN_FACTS)
    psi_parser_hint (parser, _ ("the assertion `(| b < a |)` is the arc `a/b`"));
  return NULL;
}

/* A sum in parentheses has been checked, and a call is taken on trust. */
static gboolean
is_summand (const PsiProc *proc)
{
  return proc->kind != PSI_PROC_PAR && proc->kind != PSI_PROC_NEW && proc->kind != PSI_PROC_ASSERT;
}

/* operand := (restriction | (action | silent) '.')* (action | silent | last) */
static const PsiProc *
parse_operand (PsiParser *parser)
{
  const PsiToken *first = parser->token;
  guint base = parser->heads->len;
  const PsiProc *proc = NULL;

  for (gboolean more = TRUE; more;) {
    int kind = parser->token->kind;

    if (kind == '(' && parser->token[1].kind == PSI_TOKEN_NEW) {
      more = psi_parse_restriction (parser);
    } else if (kind == '[' || kind == PSI_TOKEN_TAU || kind == '\'' ||
               (kind == PSI_TOKEN_NAME && !at_arc (parser))) {
      gboolean read =
          kind == '[' || kind == PSI_TOKEN_TAU ? parse_silent (parser) : parse_action (parser);

      more = read && psi_parser_accept (parser, '.');
      proc = read && !more ? psi_proc_nil (parser->store) : NULL;
    } else {
      proc = parse_last (parser);
      more = FALSE;
    }
  }
  proc = psi_parser_wrap (parser, base, proc);
  if (proc == NULL || is_summand (proc) ||
      (!psi_parser_at (parser, '+') && psi_parser_before (parser, first) != '+'))
    return proc;
  psi_parser_error (parser, psi_parser_span_from (parser, first),
                    _ ("in πP, each summand starts with a prefix"));
  return NULL;
}

/* A process by itself is Main. */
static gboolean
parse_main (PsiParser *parser)
{
  const PsiToken *first = parser->token;
  const PsiProc *body = psi_parse_process (parser);

  if (body == NULL || !psi_parser_end_process (parser))
    return FALSE;
  psi_draft_define (parser->draft, "Main", first->span, psi_list_empty (parser->store), body);
  return TRUE;
}

/* file := (statement | definition | process)* */
static gboolean
parse_item (PsiParser *parser, const PsiProc **env)
{
  if (psi_parser_accept (parser, PSI_TOKEN_CALCULUS)) {
    if (psi_token_is (psi_parser_advance (parser), "preorder"))
      return TRUE;
    psi_parser_error (parser, parser->token[-1].span, _ ("a πP model has no calculus to choose"));
    return FALSE;
  }
  if (psi_parser_at (parser, ';') || psi_parser_at_statement (parser))
    return psi_parse_statement (parser, env);
  return psi_parser_at_definition (parser) ? psi_parse_definition (parser) : parse_main (parser);
}

PsiModel *
psi_preorder_read (PsiParser *parser)
{
  PsiSignature *signature = NULL;
  g_autoptr (PsiCalculus) calculus = psi_builtin_calculus (parser->store, "preorder", &signature);
  const PsiProc *env = NULL;

  parser->signature = signature;
  parser->operand = parse_operand;
  parser->draft = psi_draft_new (parser->store, &parser->report);
  while (!psi_parser_at (parser, PSI_TOKEN_END)) {
    const PsiToken *first = parser->token;

    if (!parse_item (parser, &env))
      psi_parser_skip_statement (parser, first);
  }

  g_autoptr (PsiModel) model =
      psi_draft_finish (parser->draft, calculus, signature, env, parser->numerals);
  return model != NULL && psi_preorder_encode (model, parser) ? g_steal_pointer (&model) : NULL;
}
