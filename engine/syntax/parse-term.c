/* Terms, and the atoms, guards and assertions made of them. */
#include "base/i18n.h"
#include "syntax/builtin.h"
#include "syntax/grammar.h"
#include "syntax/reading-limits.h"

typedef enum { AS_FUNCTION, AS_FACT, AS_CONDITION } Role;

static const PsiTerm *parse_plain (PsiParser *parser, PsiTermPlace place, guint depth);
static const PsiList *parse_conditions (PsiParser *parser, PsiTermPlace link_place);

static gboolean
has_role (const PsiSignature *signature, const PsiSymbol *symbol, Role role)
{
  if (role == AS_FUNCTION)
    return psi_signature_function (signature, symbol->text, (int) symbol->arity) != NULL;

  const PsiPredicate *predicate =
      psi_signature_predicate (signature, symbol->text, (int) symbol->arity);
  return predicate != NULL && (role == AS_FACT ? predicate->assertable : predicate->testable);
}

/* The usual cause of an unknown symbol is a forgotten `calculus` line. */
static void
hint_builtin (PsiParser *parser, const PsiSymbol *symbol, Role role)
{
  if (!psi_report_wants_hint (&parser->report))
    return;

  g_autoptr (PsiStore) scratch = psi_store_new ();

  for (const PsiBuiltin *builtin = psi_builtins ();
       builtin->name != NULL && psi_report_wants_hint (&parser->report); builtin++) {
    g_autoptr (PsiSignature) signature = NULL;

    psi_calculus_unref (psi_builtin_calculus (scratch, builtin->name, &signature));
    if (has_role (signature, symbol, role))
      psi_parser_hint (parser, _ ("is the line `calculus %s` missing? That calculus has it"),
                       builtin->name);
  }
}

static void
hint_declaration (PsiParser *parser, const PsiSymbol *symbol, const char *declaration)
{
  psi_parser_hint (parser, _ ("declare it in a calculus, with `%s %s/%u.`"), declaration,
                   symbol->text, symbol->arity);
}

static void
hint_arity (PsiParser *parser, const PsiSymbol *declared)
{
  psi_parser_hint (parser,
                   g_dngettext (GETTEXT_PACKAGE, "`%s` takes %u argument",
                                "`%s` takes %u arguments", declared->arity),
                   declared->text, declared->arity);
}

static gboolean
is_default (const PsiSignature *signature)
{
  return g_str_equal (signature->name, "pi");
}

static void
report_function (PsiParser *parser, const PsiSymbol *symbol, PsiSpan span)
{
  const PsiSignature *signature = parser->signature;
  const PsiFunction *other = psi_signature_function (signature, symbol->text, -1);

  psi_parser_error (parser, span, _ ("calculus `%s` has no function `%s/%u`"), signature->name,
                    symbol->text, symbol->arity);
  if (!psi_report_wants_hint (&parser->report))
    return;
  if (other != NULL)
    hint_arity (parser, other->symbol);

  g_autoptr (GPtrArray) words = g_ptr_array_new ();
  for (guint i = 0; i < signature->functions->len; i++)
    g_ptr_array_add (
        words, psi_unconst (g_array_index (signature->functions, PsiFunction, i).symbol->text));
  psi_report_suggest (&parser->report, symbol->text, words);
  if (is_default (signature))
    hint_builtin (parser, symbol, AS_FUNCTION);
  hint_declaration (parser, symbol, "function");
}

void
psi_hint_predicate (PsiParser *parser, const PsiSymbol *symbol, const char *declaration)
{
  const PsiSignature *signature = parser->signature;
  const PsiPredicate *other = psi_signature_predicate (signature, symbol->text, -1);

  if (!psi_report_wants_hint (&parser->report))
    return;
  if (other == NULL && !psi_symbol_is_infix (symbol)) {
    g_autoptr (GPtrArray) words = g_ptr_array_new ();

    for (guint i = 0; i < signature->predicates->len; i++) {
      const PsiSymbol *known = g_array_index (signature->predicates, PsiPredicate, i).symbol;

      if (!psi_symbol_is_infix (known))
        g_ptr_array_add (words, psi_unconst (known->text));
    }
    psi_report_suggest (&parser->report, symbol->text, words);
  } else if (other != NULL &&
             psi_signature_predicate (signature, symbol->text, (int) symbol->arity) == NULL) {
    hint_arity (parser, other->symbol);
  }
  hint_declaration (parser, symbol, declaration);
}

static void
check_role (PsiParser *parser, const PsiCondition *atom, Role role, PsiSpan span)
{
  const PsiSignature *signature = parser->signature;

  if (has_role (signature, atom->symbol, role))
    return;
  psi_parser_error (parser, span,
                    role == AS_FACT ? _ ("calculus `%s` has no assertion `%s/%u`")
                                    : _ ("calculus `%s` has no condition `%s/%u`"),
                    signature->name, atom->text, atom->n);
  if (psi_term_is (atom, "off") && atom->n == 1 && !signature->tags)
    psi_parser_hint (parser, _ ("is the line `calculus choice(%s)` missing? That calculus has it"),
                     signature->name);
  if (is_default (signature))
    hint_builtin (parser, atom->symbol, role);
  psi_hint_predicate (parser, atom->symbol, role == AS_FACT ? "assertion" : "condition");
}

/* arguments := '(' (term (',' term)*)? ')' */
static const PsiList *
parse_arguments (PsiParser *parser, PsiTermPlace place, guint depth)
{
  const PsiToken *opening = psi_parser_advance (parser);
  g_autoptr (GPtrArray) arguments = g_ptr_array_new ();

  while (arguments->len == 0 ? !psi_parser_at (parser, ')') : psi_parser_accept (parser, ',')) {
    const PsiTerm *argument = parse_plain (parser, place, depth);

    if (argument == NULL)
      return NULL;
    g_ptr_array_add (arguments, psi_unconst (argument));
  }
  if (!psi_parser_close (parser, ')', opening))
    return NULL;
  return psi_list_from_array (parser->store, arguments);
}

static const PsiTerm *
parse_application (PsiParser *parser, PsiTermPlace place, guint depth)
{
  const PsiToken *word = psi_parser_advance (parser);
  const PsiList *arguments = psi_list_empty (parser->store);

  if (psi_parser_at (parser, '(') && depth == PSI_MAX_TERM_DEPTH) {
    psi_parser_error (parser, word->span, _ ("this term nests more than %u deep"),
                      PSI_MAX_TERM_DEPTH);
    return NULL;
  }
  if (psi_parser_at (parser, '(') &&
      (arguments = parse_arguments (parser, place, depth + 1)) == NULL)
    return NULL;

  const PsiFunction *function =
      psi_signature_function (parser->signature, word->text, (int) arguments->n);
  if (function == NULL) {
    report_function (parser, &(PsiSymbol){ PSI_SYMBOL_FUNCTION, arguments->n, word->text },
                     psi_parser_span_from (parser, word));
    /* Its names stand in for it, so that reading can go on. */
    return arguments;
  }

  const PsiTerm *term = psi_apply (parser->store, function->symbol, arguments->items);
  if (term->size > PSI_MAX_TERM_SIZE) {
    psi_parser_error (parser, word->span, _ ("this term has more than %u symbols"),
                      PSI_MAX_TERM_SIZE);
    return NULL;
  }
  return term;
}

static const PsiTerm *
parse_variable (PsiParser *parser, PsiTermPlace place)
{
  const PsiToken *word = psi_parser_advance (parser);

  if (place != PSI_TERMS_IN_RULE && word->kind == PSI_TOKEN_CAPITAL) {
    psi_parser_error (parser, word->span, _ ("`%s` starts in upper case, so it is not a name"),
                      word->text);
    psi_parser_hint (parser, _ ("names start in lower case; upper case is for processes, which "
                                "cannot be sent, and for the variables of rules"));
  } else if (place == PSI_TERMS_IN_RULE && word->kind == PSI_TOKEN_NAME) {
    psi_parser_error (
        parser, word->span,
        _ ("a rule cannot mention the name `%s`: entailment must treat all names alike"),
        word->text);
    psi_parser_hint (parser,
                     _ ("make it a constant with `function %s/0.`, or start it in upper case for a "
                        "variable"),
                     word->text);
  }
  return psi_name (parser->store, word->text);
}

static gpointer
expected_name (PsiParser *parser, const char *what)
{
  psi_parser_expected (parser, what);
  if (parser->token->kind >= PSI_TOKEN_CALCULUS && *parser->token->text != '\0' &&
      !parser->token->starts_line)
    psi_parser_hint (parser, _ ("`%s` is a reserved word"), parser->token->text);
  return NULL;
}

/* A leaf, or a function applied; a `(` after a name or constant belongs to what follows. */
static const PsiTerm *
parse_leading (PsiParser *parser, PsiTermPlace place, guint depth)
{
  const PsiToken *word = parser->token;

  if (psi_parser_accept (parser, PSI_TOKEN_NUMERAL)) {
    const PsiTerm *numeral = psi_numeral (parser->store, word->text);

    g_hash_table_add (parser->numerals, psi_unconst (numeral));
    return numeral;
  }
  if (!psi_token_is_word (word))
    return expected_name (parser, _ ("a term"));

  const PsiFunction *function = psi_signature_function (parser->signature, word->text, -1);
  if (function == NULL)
    return parse_variable (parser, place);
  if (function->symbol->arity > 0)
    return parse_application (parser, place, depth);
  psi_parser_advance (parser);
  return psi_apply (parser->store, function->symbol, NULL);
}

/* term := name | numeral | function arguments? */
static const PsiTerm *
parse_plain (PsiParser *parser, PsiTermPlace place, guint depth)
{
  gboolean applied = psi_parser_at (parser, PSI_TOKEN_NAME) && parser->token[1].kind == '(';
  const PsiTerm *term =
      applied ? parse_application (parser, place, depth) : parse_leading (parser, place, depth);

  if (term == NULL || !psi_parser_at (parser, '@') || (place == PSI_TERMS_SUBJECTS && depth == 0))
    return term;
  psi_parser_error (parser, parser->token->span, _ ("a tag cannot stand here"));
  psi_parser_hint (parser, _ ("only a prefix's subject, or a side of `->`, carries a tag; tags do "
                              "not nest and are never part of a message"));
  return NULL;
}

/* tag := '@' term ('{' guard '}')? */
static const PsiTerm *
parse_tag (PsiParser *parser, const PsiTerm *subject)
{
  const PsiToken *at = psi_parser_advance (parser);
  const PsiTerm *tag = parse_leading (parser, PSI_TERMS_PLAIN, 1);
  const PsiToken *opening = parser->token;
  const PsiList *conditions = psi_list_empty (parser->store);

  if (tag == NULL)
    return NULL;
  if (!parser->signature->tags) {
    psi_parser_error (parser, at->span, _ ("calculus `%s` has no tags"), parser->signature->name);
    psi_parser_hint (parser, _ ("is the line `calculus choice(%s)` missing? That calculus has it"),
                     parser->signature->name);
  }
  if (psi_parser_accept (parser, '{') &&
      ((conditions = parse_conditions (parser, PSI_TERMS_PLAIN)) == NULL ||
       !psi_parser_close (parser, '}', opening)))
    return NULL;
  if (psi_parser_at (parser, '@')) {
    psi_parser_error (parser, parser->token->span, _ ("tags do not nest"));
    return NULL;
  }

  const PsiList *items = psi_list_concat (
      parser->store, psi_list (parser->store, (const PsiTerm *[]){ subject, tag }, 2), conditions);
  return psi_apply (parser->store, psi_symbol (parser->store, PSI_SYMBOL_FUNCTION, "@", items->n),
                    items->items);
}

static const PsiTerm *
maybe_tagged (PsiParser *parser, const PsiTerm *term)
{
  return term != NULL && psi_parser_at (parser, '@') ? parse_tag (parser, term) : term;
}

const PsiTerm *
psi_parse_subject (PsiParser *parser)
{
  return maybe_tagged (parser, parse_leading (parser, PSI_TERMS_PLAIN, 0));
}

const PsiTerm *
psi_parse_term (PsiParser *parser, PsiTermPlace place)
{
  return maybe_tagged (parser, parse_plain (parser, place, 0));
}

const PsiList *
psi_parse_terms (PsiParser *parser, PsiTermPlace place)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  do {
    const PsiTerm *term = psi_parse_term (parser, place);

    if (term == NULL)
      return NULL;
    g_ptr_array_add (terms, psi_unconst (term));
  } while (psi_parser_accept (parser, ','));
  return psi_list_from_array (parser->store, terms);
}

const PsiList *
psi_parse_enclosed_terms (PsiParser *parser, int closing)
{
  const PsiToken *opening = psi_parser_advance (parser);
  const PsiList *terms = psi_parser_at (parser, closing)
                             ? psi_list_empty (parser->store)
                             : psi_parse_terms (parser, PSI_TERMS_PLAIN);

  return terms != NULL && psi_parser_close (parser, closing, opening) ? terms : NULL;
}

const PsiName *
psi_parse_binder (PsiParser *parser)
{
  const PsiToken *word = parser->token;

  if (word->kind == PSI_TOKEN_NUMERAL ||
      (word->kind == PSI_TOKEN_NAME &&
       (word[1].kind == '(' ||
        psi_signature_function (parser->signature, word->text, -1) != NULL))) {
    g_autofree char *text = psi_report_quote (&parser->report, word->span);

    psi_parser_error (parser, word->span,
                      word[1].kind == '('
                          ? _ ("only a name can be bound, not `%s(…)`")
                          : _ ("`%s` is a constant or function, and cannot be bound"),
                      text);
    if (word[-1].kind == '(' || word[-1].kind == ',')
      psi_parser_hint (parser, _ ("to match a term, an input lists its variables and then gives a "
                                  "pattern, as in `a(\\x)<x,1>`"));
    return NULL;
  }
  if (!psi_token_is_word (word))
    return expected_name (parser, _ ("a name"));
  return parse_variable (parser, PSI_TERMS_PLAIN);
}

const PsiList *
psi_parse_binders (PsiParser *parser)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  while (names->len == 0 ? !psi_parser_at (parser, ')') : psi_parser_accept (parser, ',')) {
    const PsiName *name = psi_parse_binder (parser);

    if (name == NULL)
      return NULL;
    psi_parser_check_distinct (parser, seen, name, parser->token[-1].span);
    g_ptr_array_add (names, psi_unconst (name));
  }
  return psi_list_from_array (parser->store, names);
}

const char *
psi_token_infix (const PsiToken *token)
{
  switch (token->kind) {
  case PSI_TOKEN_ARROW:
    return "->";
  case PSI_TOKEN_DIFFERS:
    return "!=";
  case '=':
    return "=";
  case '<':
    return "<";
  case '~':
    return "~";
  default:
    return NULL;
  }
}

const PsiCondition *
psi_parser_atom (PsiParser *parser, const char *text, const PsiTerm *const *arguments, guint n)
{
  const PsiPredicate *declared = psi_signature_predicate (parser->signature, text, (int) n);
  const PsiSymbol *symbol = declared != NULL
                                ? declared->symbol
                                : psi_symbol (parser->store, PSI_SYMBOL_PREDICATE, text, n);

  return psi_apply (parser->store, symbol, arguments);
}

static const PsiCondition *
parse_infix (PsiParser *parser, PsiTermPlace place)
{
  const PsiToken *first = parser->token;
  const PsiTerm *sides[2] = { psi_parse_term (parser, place), NULL };
  const char *infix = psi_token_infix (parser->token);

  if (sides[0] == NULL)
    return NULL;
  if (infix == NULL)
    return psi_parser_expected (parser, _ ("`->`, `=`, `!=`, `<` or `~`"));
  psi_parser_advance (parser);
  if ((sides[1] = psi_parse_term (parser, place)) == NULL) {
    psi_hint_notation (parser);
    return NULL;
  }
  if (!g_str_equal (infix, "->") && (psi_term_is (sides[0], "@") || psi_term_is (sides[1], "@")))
    psi_parser_error (parser, psi_parser_span_from (parser, first),
                      _ ("only the condition `->` can be about tagged subjects"));
  return psi_parser_atom (parser, infix, sides, 2);
}

/* atom := predicate arguments? | term infix term */
const PsiCondition *
psi_parse_atom (PsiParser *parser, PsiTermPlace place)
{
  const PsiToken *word = parser->token;

  if (word->kind == PSI_TOKEN_CAPITAL || word->kind == PSI_TOKEN_NUMERAL)
    return parse_infix (parser, place);
  if (word->kind != PSI_TOKEN_NAME)
    return expected_name (parser, _ ("an atom such as `p(a)` or `a -> b`"));

  const PsiToken *after = word[1].kind == '(' ? psi_token_after_group (word + 1) : word + 1;
  if (after != NULL && (psi_token_infix (after) != NULL || after->kind == '@'))
    return parse_infix (parser, place);

  const PsiList *arguments = psi_list_empty (parser->store);
  psi_parser_advance (parser);
  if (psi_parser_at (parser, '('))
    arguments = parse_arguments (parser, place == PSI_TERMS_IN_RULE ? place : PSI_TERMS_PLAIN, 0);
  return arguments != NULL ? psi_parser_atom (parser, word->text, arguments->items, arguments->n)
                           : NULL;
}

/* condition := 'true' | 'not'? atom */
static const PsiCondition *
parse_condition (PsiParser *parser, PsiTermPlace place)
{
  const PsiToken *first = parser->token;

  if (psi_parser_accept (parser, PSI_TOKEN_TRUE))
    return psi_condition_true (parser->store);

  gboolean negated = psi_parser_accept (parser, PSI_TOKEN_NOT);
  const PsiCondition *atom = psi_parse_atom (parser, place);
  if (atom == NULL)
    return NULL;
  if (!negated) {
    check_role (parser, atom, AS_CONDITION, psi_parser_span_from (parser, first));
    return atom;
  }

  const PsiPredicate *declared =
      psi_signature_predicate (parser->signature, atom->text, (int) atom->n);
  if (declared == NULL || !declared->negatable) {
    psi_parser_error (parser, psi_parser_span_from (parser, first),
                      _ ("calculus `%s` has no condition `not %s/%u`"), parser->signature->name,
                      atom->text, atom->n);
    psi_hint_predicate (parser, atom->symbol, "condition not");
  }
  return psi_condition_not (parser->store, atom);
}

static const PsiList *
parse_conditions (PsiParser *parser, PsiTermPlace link_place)
{
  g_autoptr (GPtrArray) conditions = g_ptr_array_new ();

  do {
    const PsiCondition *condition = parse_condition (parser, link_place);

    if (condition == NULL)
      return NULL;
    g_ptr_array_add (conditions, psi_unconst (condition));
  } while (psi_parser_accept (parser, ','));
  return psi_list_from_array (parser->store, conditions);
}

/* guard := condition (',' condition)* */
const PsiList *
psi_parse_guard (PsiParser *parser)
{
  return parse_conditions (parser, PSI_TERMS_SUBJECTS);
}

const PsiAssertion *
psi_parse_facts (PsiParser *parser)
{
  g_autoptr (GPtrArray) facts = g_ptr_array_new ();

  do {
    const PsiToken *first = parser->token;
    const PsiCondition *fact = psi_parse_atom (parser, PSI_TERMS_PLAIN);

    if (fact == NULL) {
      if (first->kind == PSI_TOKEN_NOT)
        psi_parser_rehint (parser,
                           _ ("a fact cannot be denied; declare it a `toggle`, and asserting "
                              "it again retracts it"));
      return NULL;
    }
    check_role (parser, fact, AS_FACT, psi_parser_span_from (parser, first));
    g_ptr_array_add (facts, psi_unconst (fact));
  } while (psi_parser_accept (parser, ','));
  return psi_assertion (parser->store, (const PsiTerm *const *) facts->pdata, facts->len);
}

/* assertion := '(|' (atom (',' atom)*)? '|)' */
const PsiAssertion *
psi_parse_assertion (PsiParser *parser)
{
  const PsiToken *opening = parser->token;

  if (!psi_parser_expect (parser, PSI_TOKEN_OPEN_FACTS))
    return NULL;

  const PsiAssertion *assertion = psi_parser_at (parser, PSI_TOKEN_CLOSE_FACTS)
                                      ? psi_assertion_unit (parser->store)
                                      : psi_parse_facts (parser);
  return assertion != NULL && psi_parser_close (parser, PSI_TOKEN_CLOSE_FACTS, opening) ? assertion
                                                                                        : NULL;
}
