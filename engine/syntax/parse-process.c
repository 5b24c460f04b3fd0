#include "base/i18n.h"
#include "syntax/grammar.h"

static const PsiProc *parse_operand (PsiParser *parser);

/* What the next token, with the one before, means in another notation; else NULL. */
static const char *
other_notation (const PsiParser *parser)
{
  const PsiToken *token = parser->token;
  int next = psi_parser_peek (parser, 1)->kind;
  int previous = psi_parser_before (parser, token);

  if (token->kind == '$')
    return _ ("`$x.P` is pifra's restriction; write `(new x)P`, or name the file `.pi`");
  if (token->kind == '^')
    return _ ("`(^x)P` is the Mobility Workbench's restriction; write `(new x)P`, or name the file "
              "`.mwb`");
  if (psi_token_is (token, "agent"))
    return _ ("`agent` starts a definition in the Mobility Workbench; write `def`, or name the "
              "file `.mwb`");
  if (token->kind == '<' && next == '=')
    return _ ("`A <= P;` is the Psi-calculi Workbench's definition; write `def A = P`");
  if ((token->kind == '/' && (next == '/' || next == '*')) || (token->kind == '-' && next == '-') ||
      (token->kind == '(' && next == '*') || (token->kind == '*' && previous == '(') ||
      token->kind == '%')
    return _ ("a comment starts with `#`");
  if (token->kind == '*')
    return _ ("the silent prefix is `tau`, and replication is `!P`");
  if (token->kind == '/' && previous == PSI_TOKEN_NAME)
    return _ ("`a/b` is an arc of the pi-calculus with preorders; write `(| b < a |)` in calculus "
              "`preorder`, or name the file `.pip`");
  if (token->kind == '<' && previous == PSI_TOKEN_CAPITAL)
    return _ ("a call takes its arguments in parentheses, as in `A(x)`");
  if ((token->kind == '<' || token->kind == '!') && previous == PSI_TOKEN_NAME)
    return _ ("an output starts with an apostrophe, as in `'a<b>`");
  if (token->kind == '?')
    return _ ("an input is written `a(x)`");
  if (psi_token_is (token, "then") ||
      (previous == PSI_TOKEN_NAME && psi_token_is (token - 1, "if")))
    return _ ("a conditional is written `case a = b : P [] a != b : Q`, or `[a = b]P`");
  if (previous == PSI_TOKEN_NAME && psi_token_is (token - 1, "nu"))
    return _ ("a restriction is written in parentheses, as in `(new x)P`");
  if (token->kind == '\\')
    return _ ("a restriction is written `(new x)P`, and a pattern `a(\\x)<x>`");
  if (token->kind == PSI_TOKEN_NEW)
    return _ ("a restriction is written in parentheses, as in `(new x)P`");
  if (token->kind == '|' && previous == '|')
    return _ ("parallel composition is a single `|`");
  if (token->kind == '=' && previous == '=')
    return _ ("equality is a single `=`");
  if (token->kind == PSI_TOKEN_BOX)
    return _ ("`[]` starts a further branch of a `case`; a branch takes the smallest process that "
              "follows, so put a wider one in parentheses");
  if (token->kind == '.' && (previous == ')' || previous == PSI_TOKEN_CAPITAL ||
                             previous == PSI_TOKEN_CLOSE_FACTS || previous == ']'))
    return _ ("a full stop follows only an input, an output or `tau`");
  return NULL;
}

void
psi_hint_notation (PsiParser *parser)
{
  const char *hint = other_notation (parser);

  if (hint != NULL)
    psi_parser_rehint (parser, hint);
}

/* restriction := '(' 'new' name (',' name)* ')' */
gboolean
psi_parse_restriction (PsiParser *parser)
{
  const PsiToken *opening = psi_parser_advance (parser);

  psi_parser_advance (parser);
  do {
    const PsiName *name = psi_parse_binder (parser);

    if (name == NULL)
      return FALSE;
    psi_parser_push_restriction (parser, name, parser->token[-1].span);
  } while (psi_parser_accept (parser, ','));
  return psi_parser_close (parser, ')', opening);
}

/* Gives each of variables that it meets the value NULL. fixing has term under a fixed argument. */
static void
check_pattern (PsiParser *parser, const PsiTerm *term, const PsiTerm *fixing, GHashTable *variables,
               PsiSpan span)
{
  const PsiFunction *function =
      term->kind == PSI_TERM_APPLY
          ? psi_signature_function (parser->signature, term->text, (int) term->n)
          : NULL;

  if (g_hash_table_contains (variables, term)) {
    g_hash_table_insert (variables, psi_unconst (term), NULL);
    if (fixing != NULL) {
      psi_parser_error (parser, span, _ ("the variable `%s` is under a fixed argument of `%s`"),
                        term->text, fixing->text);
      psi_parser_hint (parser, _ ("what stands there must be known beforehand, like a key; a "
                                  "pattern cannot learn it"));
    }
  }
  for (guint i = 0; i < term->n; i++)
    check_pattern (parser, term->items[i],
                   function != NULL && (function->fixed >> i & 1) != 0 ? term : fixing, variables,
                   span);
}

void
psi_check_pattern (PsiParser *parser, const PsiProc *input)
{
  g_autoptr (GHashTable) variables = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < input->binders->n; i++)
    g_hash_table_add (variables, psi_unconst (input->binders->items[i]));
  check_pattern (parser, input->terms, NULL, variables, input->span);
  for (guint i = 0; i < input->binders->n; i++)
    if (g_hash_table_lookup (variables, input->binders->items[i]) != NULL) {
      psi_parser_error (parser, input->span, _ ("the variable `%s` is not in the pattern"),
                        input->binders->items[i]->text);
      psi_parser_hint (parser, _ ("it would get no value; `a(x)` is short for `a(\\x)<x>`"));
    }
}

/* input := subject ('(' names ')' | '(' '\' names ')' message?)? */
static gboolean
parse_input (PsiParser *parser, PsiProc *head)
{
  const PsiToken *first = parser->token;

  head->kind = PSI_PROC_INPUT;
  if ((head->subject = psi_parse_subject (parser)) == NULL)
    return FALSE;

  const PsiToken *opening = parser->token;
  if (!psi_parser_accept (parser, '('))
    return TRUE;

  gboolean has_pattern = psi_parser_accept (parser, '\\');
  if ((head->binders = psi_parse_binders (parser)) == NULL ||
      !psi_parser_close (parser, ')', opening))
    return FALSE;
  head->terms = has_pattern ? psi_list_empty (parser->store) : head->binders;
  if (!has_pattern && psi_parser_at (parser, '<')) {
    psi_parser_error (parser, opening->span, _ ("the variables of a pattern follow a backslash"));
    psi_parser_hint (parser, _ ("write the input as in `a(\\x)<x,b>`"));
    return FALSE;
  }
  if (psi_parser_at (parser, '<') && (head->terms = psi_parse_enclosed_terms (parser, '>')) == NULL)
    return FALSE;
  head->span = psi_parser_span_from (parser, first);
  if (has_pattern)
    psi_check_pattern (parser, head);
  return TRUE;
}

/* output := "'" subject message? */
static gboolean
parse_output (PsiParser *parser, PsiProc *head)
{
  const PsiToken *word = parser->token;
  const PsiToken *after =
      word->kind == PSI_TOKEN_NAME && word[1].kind == '(' ? psi_token_after_group (word + 1) : NULL;

  head->kind = PSI_PROC_OUTPUT;
  /* With a message after it, an undeclared 'f(x) is reported as a function. */
  head->subject = after != NULL && after->kind == '<' ? psi_parse_term (parser, PSI_TERMS_SUBJECTS)
                                                      : psi_parse_subject (parser);
  if (head->subject == NULL)
    return FALSE;
  if (psi_parser_at (parser, '(')) {
    psi_parser_error (parser, parser->token->span, _ ("a message goes in angle brackets"));
    psi_parser_hint (parser, _ ("write `'a<x>`, or `(new x)'a<x>` to send a new name"));
    return FALSE;
  }
  return !psi_parser_at (parser, '<') ||
         (head->terms = psi_parse_enclosed_terms (parser, '>')) != NULL;
}

/* prefix := 'tau' | output | input */
static gboolean
parse_prefix (PsiParser *parser)
{
  const PsiToken *first = parser->token;
  PsiProc head = { PSI_PROC_TAU };

  if (!psi_parser_accept (parser, PSI_TOKEN_TAU) &&
      !(psi_parser_accept (parser, '\'') ? parse_output (parser, &head)
                                         : parse_input (parser, &head)))
    return FALSE;
  head.span = psi_parser_span_from (parser, first);
  psi_parser_push (parser, head);
  return TRUE;
}

/* 0 is nil, unless it goes on as only a subject can. */
static gboolean
at_nil (const PsiParser *parser)
{
  const PsiToken *token = parser->token;

  return token->kind == PSI_TOKEN_NUMERAL && g_str_equal (token->text, "0") &&
         token[1].kind != '.' && token[1].kind != '(' && token[1].kind != '@';
}

/* heads := (prefix '.' | restriction | '!' | '[' guard ']')* prefix? */
G_GNUC_NO_INLINE static PsiHeadsEnd
parse_heads (PsiParser *parser)
{
  for (;;) {
    const PsiToken *token = parser->token;

    if (psi_parser_accept (parser, '!')) {
      psi_parser_push (parser, (PsiProc){ PSI_PROC_REP });
    } else if (psi_parser_accept (parser, '[')) {
      const PsiList *guard = psi_parse_guard (parser);

      if (guard == NULL || !psi_parser_close (parser, ']', token))
        return PSI_HEADS_FAILED;
      psi_parser_push_guard (parser, guard);
    } else if (token->kind == '(' && token[1].kind == PSI_TOKEN_NEW) {
      if (!psi_parse_restriction (parser))
        return PSI_HEADS_FAILED;
    } else if (at_nil (parser)) {
      psi_parser_advance (parser);
      return PSI_HEADS_END_IN_NIL;
    } else if (token->kind == '\'' || token->kind == PSI_TOKEN_TAU ||
               token->kind == PSI_TOKEN_NAME || token->kind == PSI_TOKEN_NUMERAL) {
      if (!parse_prefix (parser))
        return PSI_HEADS_FAILED;
      if (!psi_parser_accept (parser, '.'))
        return PSI_HEADS_END_IN_NIL;
    } else {
      return PSI_HEADS_NEED_PROCESS;
    }
  }
}

/* replacements := '[' name ':=' term (',' name ':=' term)* ']' */
static gboolean
parse_replacements (PsiParser *parser, GPtrArray *names, GPtrArray *values)
{
  const PsiToken *opening = psi_parser_advance (parser);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  do {
    const PsiName *name = psi_parse_binder (parser);

    if (name == NULL)
      return FALSE;
    psi_parser_check_distinct (parser, seen, name, parser->token[-1].span);
    if (!psi_parser_expect (parser, PSI_TOKEN_ASSIGN)) {
      psi_parser_hint (parser, _ ("`P[a:=b]` is P with b for its free name a"));
      return FALSE;
    }

    const PsiTerm *value = psi_parse_term (parser, PSI_TERMS_PLAIN);
    if (value == NULL)
      return FALSE;
    g_ptr_array_add (names, psi_unconst (name));
    g_ptr_array_add (values, psi_unconst (value));
  } while (psi_parser_accept (parser, ','));
  return psi_parser_close (parser, ']', opening);
}

/* call := Name ('(' terms ')')? replacements? */
G_GNUC_NO_INLINE static const PsiProc *
parse_call (PsiParser *parser)
{
  const PsiToken *word = psi_parser_advance (parser);
  const PsiList *arguments = NULL;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autoptr (GPtrArray) values = g_ptr_array_new ();

  if (psi_parser_at (parser, '(') && (arguments = psi_parse_enclosed_terms (parser, ')')) == NULL)
    return NULL;
  if (psi_parser_at (parser, '[') && !parse_replacements (parser, names, values))
    return NULL;
  return psi_draft_call (
      parser->draft, word->text, arguments, psi_list_from_array (parser->store, names),
      psi_list_from_array (parser->store, values), psi_parser_span_from (parser, word));
}

/* branches := guard ':' operand ('[]' guard ':' operand)* */
static gboolean
parse_branches (PsiParser *parser, GPtrArray *guards, GPtrArray *branches)
{
  do {
    const PsiList *guard = psi_parse_guard (parser);
    const PsiProc *branch =
        guard != NULL && psi_parser_expect (parser, ':') ? parse_operand (parser) : NULL;

    if (guard != NULL && psi_token_is (parser->token, "then"))
      psi_hint_notation (parser);
    if (branch == NULL)
      return FALSE;
    g_ptr_array_add (guards, psi_unconst (guard));
    g_ptr_array_add (branches, psi_unconst (branch));
  } while (psi_parser_accept (parser, PSI_TOKEN_BOX));
  return TRUE;
}

G_GNUC_NO_INLINE static const PsiProc *
parse_case (PsiParser *parser)
{
  GPtrArray *guards = g_ptr_array_new ();
  GPtrArray *branches = g_ptr_array_new ();
  const PsiProc *proc = NULL;

  if (parse_branches (parser, guards, branches))
    proc = psi_parser_case (parser, guards, branches);
  g_ptr_array_unref (guards);
  g_ptr_array_unref (branches);
  return proc;
}

/* primary := assertion | call | 'case' branches | '(' process ')' */
const PsiProc *
psi_parse_primary (PsiParser *parser)
{
  const PsiToken *first = parser->token;
  const PsiProc *proc = NULL;

  if (first->kind == PSI_TOKEN_CAPITAL)
    return parse_call (parser);
  if (first->kind == PSI_TOKEN_OPEN_FACTS) {
    const PsiAssertion *assertion = psi_parse_assertion (parser);

    return assertion != NULL
               ? psi_proc_assert (parser->store, assertion, psi_parser_span_from (parser, first))
               : NULL;
  }
  if (first->kind != '(' && first->kind != PSI_TOKEN_CASE) {
    psi_parser_expected (parser, _ ("a process"));
    psi_hint_notation (parser);
    return NULL;
  }
  if (!psi_parser_descend (parser))
    return NULL;
  psi_parser_advance (parser);
  proc = first->kind == '(' ? psi_parse_process (parser) : parse_case (parser);
  parser->nesting--;
  if (proc == NULL || first->kind != '(' || psi_parser_close (parser, ')', first))
    return proc;
  psi_hint_notation (parser);
  return NULL;
}

/* operand := heads primary? */
static const PsiProc *
parse_operand (PsiParser *parser)
{
  if (parser->operand != NULL)
    return parser->operand (parser);

  guint base = parser->heads->len;
  PsiHeadsEnd end = parse_heads (parser);

  return psi_parser_wrap (parser, base,
                          end == PSI_HEADS_NEED_PROCESS ? psi_parse_primary (parser)
                          : end == PSI_HEADS_END_IN_NIL ? psi_proc_nil (parser->store)
                                                        : NULL);
}

/* The last three operands began at these tokens, and the operators between them differ. */
G_GNUC_NO_INLINE static void
report_mixture (PsiParser *parser, const PsiToken *first, const PsiToken *second,
                const PsiToken *third)
{
  PsiReport *report = &parser->report;
  g_autofree char *a =
      psi_report_quote (report, (PsiSpan){ first->span.start, second[-2].span.end });
  g_autofree char *b =
      psi_report_quote (report, (PsiSpan){ second->span.start, third[-2].span.end });
  g_autofree char *c = psi_report_quote (report, psi_parser_span_from (parser, third));
  g_autofree char *left =
      g_strdup_printf ("(%s %c %s) %c %s", a, second[-1].kind, b, third[-1].kind, c);
  g_autofree char *right =
      g_strdup_printf ("%s %c (%s %c %s)", a, second[-1].kind, b, third[-1].kind, c);

  psi_parser_error (parser, third[-1].span,
                    _ ("`+` and `|` are mixed without parentheses: this could be `%s` or `%s`"),
                    left, right);
  psi_parser_hint (parser,
                   _ ("textbooks disagree on which binds tighter, so write the one you mean"));
}

/* process := operand ('|' operand)* | operand ('+' operand)* */
const PsiProc *
psi_parse_process (PsiParser *parser)
{
  const PsiToken *before = NULL;
  const PsiToken *last = parser->token;
  const PsiProc *proc = parse_operand (parser);
  int sign = parser->token->kind;

  if (proc == NULL || (sign != '|' && sign != '+'))
    return proc;

  GPtrArray *summands = g_ptr_array_new ();
  g_ptr_array_add (summands, psi_unconst (proc));
  while (proc != NULL && (psi_parser_at (parser, '|') || psi_parser_at (parser, '+'))) {
    const PsiToken *next = psi_parser_advance (parser) + 1;
    const PsiProc *operand = parse_operand (parser);

    if (operand != NULL && next[-1].kind != sign && before != NULL) {
      report_mixture (parser, before, last, next);
      operand = NULL;
    }
    g_ptr_array_add (summands, psi_unconst (operand));
    proc = operand != NULL && sign == '|'
               ? psi_parser_checked (parser, psi_proc_par (parser->store, proc, operand))
               : operand;
    before = last;
    last = next;
  }
  if (proc != NULL && sign == '+')
    proc = psi_parser_sum (parser, summands);
  g_ptr_array_unref (summands);
  return proc;
}
