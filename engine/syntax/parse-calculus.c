#include "base/i18n.h"
#include "calculus/choice.h"
#include "calculus/rules.h"
#include "syntax/builtin.h"
#include "syntax/grammar.h"
#include "syntax/reading-limits.h"

typedef struct {
  PsiSignature *signature; /* as declared */
  GArray *clauses;         /* PsiClause */
  PsiCalculus *calculus;   /* NULL if it has errors */
  gboolean builtin;
} Definition;

struct PsiCalculi {
  GPtrArray *definitions; /* a later one hides an earlier of its name */
  gboolean builtin;       /* the text being read is a built-in calculus */
  gboolean any_selected;
  const Definition *selected; /* NULL after an error */
  PsiCalculus *wrapped;       /* choice(selected), if that was asked for */
};

static void
definition_free (gpointer data)
{
  Definition *definition = data;

  psi_signature_free (definition->signature);
  g_array_unref (definition->clauses);
  g_clear_pointer (&definition->calculus, psi_calculus_unref);
  g_free (definition);
}

PsiCalculi *
psi_calculi_new (void)
{
  PsiCalculi *calculi = g_new0 (PsiCalculi, 1);

  calculi->definitions = g_ptr_array_new_with_free_func (definition_free);
  return calculi;
}

void
psi_calculi_free (PsiCalculi *calculi)
{
  g_clear_pointer (&calculi->wrapped, psi_calculus_unref);
  g_ptr_array_unref (calculi->definitions);
  g_free (calculi);
}

static const Definition *
find_defined (const PsiCalculi *calculi, const char *name)
{
  for (guint i = calculi->definitions->len; i-- > 0;) {
    const Definition *definition = calculi->definitions->pdata[i];

    if (g_str_equal (definition->signature->name, name))
      return definition;
  }
  return NULL;
}

/* A built-in calculus is read apart, so that what it extends is never the file's own. */
static const Definition *
find_definition (PsiCalculi *calculi, PsiStore *store, const char *name)
{
  const Definition *definition = find_defined (calculi, name);
  const char *text = psi_builtin_text (name);

  if (definition != NULL || text == NULL)
    return definition;

  g_autoptr (PsiSource) source = psi_source_new (name, text);
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autoptr (PsiCalculi) apart = psi_calculi_new ();
  PsiParser parser;

  apart->builtin = TRUE;
  if (psi_parser_init (&parser, store, source, psi_lexicon_native ()))
    psi_parse_calculus (&parser, apart);
  psi_parser_finish (&parser, diagnostics);
  g_assert (diagnostics->len == 0);
  g_ptr_array_add (calculi->definitions,
                   g_ptr_array_steal_index (apart->definitions, apart->definitions->len - 1));
  return find_defined (calculi, name);
}

static const Definition *
parse_reference (PsiParser *parser, PsiCalculi *calculi)
{
  const PsiToken *word = parser->token;

  if (!psi_token_is_word (word))
    return psi_parser_expected (parser, _ ("the name of a calculus"));
  psi_parser_advance (parser);
  if (psi_parser_at (parser, '(')) {
    psi_parser_error (parser, word->span, _ ("`%s(…)` cannot stand here"), word->text);
    psi_parser_hint (parser, _ ("only `choice` and `separate` wrap a calculus, and the result can "
                                "be neither wrapped again nor extended"));
    return NULL;
  }

  const Definition *definition = find_definition (calculi, parser->store, word->text);
  if (definition != NULL)
    return definition;

  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  for (const PsiBuiltin *builtin = psi_builtins (); builtin->name != NULL; builtin++)
    g_ptr_array_add (names, psi_unconst (builtin->name));
  g_ptr_array_add (names, NULL);

  g_autofree char *builtins = g_strjoinv (", ", (char **) names->pdata);
  g_ptr_array_set_size (names, (int) names->len - 1);
  for (guint i = 0; i < calculi->definitions->len; i++)
    g_ptr_array_add (names, ((Definition *) calculi->definitions->pdata[i])->signature->name);
  psi_parser_error (parser, word->span, _ ("no calculus is called `%s`"), word->text);
  psi_report_suggest (&parser->report, word->text, names);
  psi_parser_hint (parser, _ ("the built-in ones are %s; define another before it is used"),
                   builtins);
  return NULL;
}

/* arity := '/' numeral */
static gboolean
parse_arity (PsiParser *parser, guint *arity)
{
  guint64 value = 0;

  if (!psi_parser_expect (parser, '/')) {
    psi_parser_hint (parser, _ ("a declaration gives the number of arguments, as in `link/2`"));
    return FALSE;
  }
  if (!psi_parser_at (parser, PSI_TOKEN_NUMERAL)) {
    psi_parser_expected (parser, _ ("the number of arguments"));
    return FALSE;
  }
  if (!g_ascii_string_to_unsigned (parser->token->text, 10, 0, PSI_MAX_ARITY, &value, NULL)) {
    psi_parser_error (parser, parser->token->span, _ ("a symbol takes at most %u arguments"),
                      PSI_MAX_ARITY);
    return FALSE;
  }
  psi_parser_advance (parser);
  *arity = (guint) value;
  return TRUE;
}

/* modes := '(' ('open' | 'fixed') (',' ('open' | 'fixed'))* ')' */
static gboolean
parse_modes (PsiParser *parser, guint *arity, guint64 *fixed)
{
  const PsiToken *opening = psi_parser_advance (parser);

  do {
    if (*arity == PSI_MAX_ARITY) {
      psi_parser_error (parser, parser->token->span, _ ("a symbol takes at most %u arguments"),
                        PSI_MAX_ARITY);
      return FALSE;
    }
    if (psi_token_is (parser->token, "fixed")) {
      *fixed |= G_GUINT64_CONSTANT (1) << *arity;
    } else if (!psi_token_is (parser->token, "open")) {
      psi_parser_expected (parser, _ ("`open` or `fixed`"));
      return FALSE;
    }
    psi_parser_advance (parser);
    ++*arity;
  } while (psi_parser_accept (parser, ','));
  return psi_parser_close (parser, ')', opening);
}

/* function := name (arity | modes) */
static gboolean
declare_function (PsiParser *parser, PsiSignature *signature)
{
  const PsiToken *word = parser->token;
  PsiFunction function = { NULL, 0 };
  guint arity = 0;

  if (!psi_parser_accept (parser, PSI_TOKEN_NAME)) {
    psi_parser_expected (parser, _ ("a function that starts in lower case"));
    return FALSE;
  }
  if (!(psi_parser_at (parser, '(') ? parse_modes (parser, &arity, &function.fixed)
                                    : parse_arity (parser, &arity)))
    return FALSE;

  const PsiFunction *same = psi_signature_function (signature, word->text, (int) arity);
  const PsiFunction *any = psi_signature_function (signature, word->text, -1);

  if (same != NULL && same->fixed != function.fixed) {
    psi_parser_error (parser, word->span,
                      _ ("`%s/%u` is already declared, with other arguments fixed"), word->text,
                      arity);
  } else if (any != NULL && (any->symbol->arity == 0) != (arity == 0)) {
    psi_parser_error (parser, word->span, _ ("`%s` cannot be a constant and also take arguments"),
                      word->text);
  } else if (psi_name (parser->store, word->text)->serial != 0) {
    psi_parser_error (parser, word->span,
                      _ ("`%s` is how new names are spelled, so it cannot be a function"),
                      word->text);
  } else {
    function.symbol = psi_symbol (parser->store, PSI_SYMBOL_FUNCTION, word->text, arity);
    psi_signature_set_function (signature, function);
  }
  return TRUE;
}

/* predicate := 'not'? (name | infix) arity, where only a condition may have the `not` */
static gboolean
declare_predicate (PsiParser *parser, PsiSignature *signature, const char *keyword)
{
  gboolean is_condition = g_str_equal (keyword, "condition");
  PsiSymbolKind kind = g_str_equal (keyword, "toggle") ? PSI_SYMBOL_TOGGLE : PSI_SYMBOL_PREDICATE;
  gboolean negated = is_condition && psi_parser_accept (parser, PSI_TOKEN_NOT);
  const PsiToken *word = parser->token;
  const char *text = word->kind == PSI_TOKEN_NAME ? word->text : psi_token_infix (word);
  guint arity = 0;

  if (text == NULL) {
    psi_parser_expected (parser, _ ("a predicate that starts in lower case"));
    return FALSE;
  }
  psi_parser_advance (parser);
  if (!parse_arity (parser, &arity))
    return FALSE;

  const PsiPredicate *known = psi_signature_predicate (signature, text, (int) arity);
  PsiPredicate predicate = known != NULL ? *known : (PsiPredicate){ NULL };
  PsiSpan span = psi_parser_span_from (parser, word);

  if (word->kind != PSI_TOKEN_NAME && arity != 2) {
    psi_parser_error (parser, span, _ ("`%s` stands between two terms, so it is `%s/2`"), text,
                      text);
  } else if (!is_condition && word->kind == PSI_TOKEN_DIFFERS) {
    psi_parser_error (parser, span, _ ("`!=` is built in, and cannot be asserted or derived"));
  } else if (kind == PSI_SYMBOL_TOGGLE && word->kind == PSI_TOKEN_ARROW) {
    psi_parser_error (parser, span, _ ("`->` cannot be a toggle"));
    psi_parser_hint (parser, _ ("write `toggle link/2.` and the rule `X -> Y :- link(X,Y).`"));
  } else if (!is_condition && known != NULL && known->assertable && known->symbol->kind != kind) {
    psi_parser_error (parser, span, _ ("`%s/%u` cannot be both an assertion and a toggle"), text,
                      arity);
  } else {
    if (known == NULL || !is_condition)
      predicate.symbol = psi_symbol (parser->store, kind, text, arity);
    predicate.assertable |= !is_condition;
    predicate.testable |= is_condition && !negated;
    predicate.negatable |= negated;
    psi_signature_set_predicate (signature, predicate);
  }
  return TRUE;
}

/* These four words are not reserved, so they may also start a rule. */
static gboolean
at_declaration (const PsiParser *parser)
{
  static const char *const keywords[] = { "function", "assertion", "toggle", "condition", NULL };
  const PsiToken *token = parser->token;

  if (token->kind != PSI_TOKEN_NAME || !g_strv_contains (keywords, token->text))
    return FALSE;
  if (psi_token_infix (token + 1) != NULL)
    return token[2].kind == '/';
  return token[1].kind != '(' && token[1].kind != '.' && token[1].kind != PSI_TOKEN_IF;
}

static gboolean
expect_full_stop (PsiParser *parser)
{
  if (psi_parser_expect (parser, '.'))
    return TRUE;
  if (psi_parser_at (parser, '<') || psi_parser_at (parser, ':') ||
      psi_token_is (parser->token, "if"))
    psi_parser_hint (parser, _ ("a rule is written `Head :- Body, Body.`"));
  psi_parser_hint (parser, _ ("each item of a calculus ends with a full stop"));
  return FALSE;
}

/* declaration := keyword symbol (',' symbol)* '.' */
static gboolean
parse_declaration (PsiParser *parser, Definition *definition)
{
  PsiSignature *signature = definition->signature;
  const char *keyword = psi_parser_advance (parser)->text;

  do {
    if (signature->functions->len + signature->predicates->len > PSI_MAX_SYMBOLS) {
      psi_parser_error (parser, parser->token->span, _ ("a calculus has at most %u symbols"),
                        PSI_MAX_SYMBOLS);
      return FALSE;
    }
    if (!(g_str_equal (keyword, "function") ? declare_function (parser, signature)
                                            : declare_predicate (parser, signature, keyword)))
      return FALSE;
  } while (psi_parser_accept (parser, ','));
  return expect_full_stop (parser);
}

/* body := literal (',' literal)*     literal := 'true' | 'not'? atom */
static const PsiList *
parse_body (PsiParser *parser)
{
  g_autoptr (GPtrArray) body = g_ptr_array_new ();

  do {
    const PsiToken *first = parser->token;

    if (psi_parser_accept (parser, PSI_TOKEN_TRUE))
      continue;

    gboolean negated = psi_parser_accept (parser, PSI_TOKEN_NOT);
    const PsiCondition *atom = psi_parse_atom (parser, PSI_TERMS_IN_RULE);
    if (atom == NULL)
      return NULL;
    if (negated && psi_term_is (atom, "!=")) {
      psi_parser_error (parser, psi_parser_span_from (parser, first),
                        _ ("`!=` cannot follow `not`"));
      psi_parser_hint (parser, _ ("to make two terms the same, use one variable for both"));
    }
    g_ptr_array_add (body, psi_unconst (negated ? psi_condition_not (parser->store, atom) : atom));
  } while (psi_parser_accept (parser, ','));
  return psi_list_from_array (parser->store, body);
}

/* rule := atom (':-' body)? '.' */
static gboolean
parse_rule (PsiParser *parser, Definition *definition)
{
  const PsiToken *first = parser->token;

  if (psi_token_is_word (first) && psi_token_is_word (first + 1)) {
    psi_parser_expected (parser, _ ("`function`, `assertion`, `toggle`, `condition` or a rule"));
    return FALSE;
  }

  PsiClause clause = { psi_parse_atom (parser, PSI_TERMS_IN_RULE), psi_list_empty (parser->store) };
  if (clause.head == NULL)
    return FALSE;
  if (psi_term_is (clause.head, "!="))
    psi_parser_error (parser, psi_parser_span_from (parser, first),
                      _ ("`!=` is built in, and cannot be asserted or derived"));
  if (psi_parser_accept (parser, PSI_TOKEN_IF) && (clause.body = parse_body (parser)) == NULL)
    return FALSE;
  if (!expect_full_stop (parser))
    return FALSE;
  if (!definition->builtin)
    clause.span = psi_parser_span_from (parser, first);
  if (definition->clauses->len == PSI_MAX_RULES)
    psi_parser_error (parser, clause.span, _ ("a calculus has at most %u rules"), PSI_MAX_RULES);
  g_array_append_val (definition->clauses, clause);
  return TRUE;
}

static gboolean
at_end_of_items (const PsiParser *parser)
{
  return psi_parser_at (parser, '}') || psi_parser_at (parser, PSI_TOKEN_END) ||
         psi_parser_at_statement (parser);
}

/* Reads the declarations, or the rules, and passes over the others. */
static void
parse_items (PsiParser *parser, Definition *definition, gboolean declarations)
{
  while (!at_end_of_items (parser)) {
    const PsiToken *first = parser->token;

    if (at_declaration (parser) == declarations &&
        (declarations ? parse_declaration (parser, definition) : parse_rule (parser, definition)))
      continue;
    /* A line that starts a declaration starts an item, even if a full stop is missing. */
    while (!at_end_of_items (parser) && (parser->token == first || parser->token[-1].kind != '.') &&
           (parser->token == first || !parser->token->starts_line || !at_declaration (parser)))
      psi_parser_advance (parser);
  }
}

/* An extension may make a toggle of a predicate that the inherited rules use. */
static const PsiCondition *
redeclared (PsiParser *parser, const PsiCondition *literal)
{
  if (psi_term_is (literal, "not"))
    return psi_condition_not (parser->store, redeclared (parser, literal->items[0]));
  return psi_parser_atom (parser, literal->text, literal->items, literal->n);
}

static void
inherit_rules (PsiParser *parser, Definition *definition, const Definition *base)
{
  for (guint i = 0; i < base->clauses->len; i++) {
    PsiClause clause = g_array_index (base->clauses, PsiClause, i);
    g_autoptr (GPtrArray) body = g_ptr_array_new ();

    for (guint k = 0; k < clause.body->n; k++)
      g_ptr_array_add (body, psi_unconst (redeclared (parser, clause.body->items[k])));
    clause.head = redeclared (parser, clause.head);
    clause.body = psi_list_from_array (parser->store, body);
    g_array_append_val (definition->clauses, clause);
  }
}

static void
report_problem (PsiParser *parser, const Definition *definition, PsiRulesProblem problem,
                PsiSpan fallback)
{
  const PsiClause *clause = &g_array_index (definition->clauses, PsiClause, problem.clause);
  const PsiCondition *literal = clause->body->items[problem.literal];
  const PsiCondition *atom = psi_term_is (literal, "not") ? literal->items[0] : literal;
  PsiSpan span = clause->span.end > 0 ? clause->span : fallback;

  if (problem.kind == PSI_RULES_NEGATIVE_CYCLE) {
    psi_parser_error (
        parser, span,
        _ ("recursion through `not`: `%s/%u` depends on `not %s/%u`, which depends on it"),
        clause->head->text, clause->head->n, atom->text, atom->n);
    psi_parser_hint (parser, _ ("a predicate must be settled before a rule can ask that it fails"));
    return;
  }
  psi_parser_error (parser, span, _ ("`%s/%u` is neither a declared fact nor the head of a rule"),
                    atom->text, atom->n);
  if (psi_term_is (atom, "="))
    psi_parser_hint (parser, _ ("equality is not built in; add the rule `X = X.`"));
  if (!psi_report_wants_hint (&parser->report))
    return;

  g_autoptr (GPtrArray) heads = g_ptr_array_new ();
  for (guint i = 0; !psi_symbol_is_infix (atom->symbol) && i < definition->clauses->len; i++)
    g_ptr_array_add (heads,
                     psi_unconst (g_array_index (definition->clauses, PsiClause, i).head->text));
  psi_report_suggest (&parser->report, atom->text, heads);
  psi_hint_predicate (parser, atom->symbol, "assertion");
}

static void
compile (PsiParser *parser, Definition *definition, PsiSpan span)
{
  const PsiSignature *signature = definition->signature;
  g_autoptr (GArray) problems = g_array_new (FALSE, FALSE, sizeof (PsiRulesProblem));

  definition->calculus = psi_rules_new (parser->store, signature->name, signature->functions,
                                        signature->predicates, definition->clauses, problems);
  for (guint i = 0; i < problems->len; i++)
    report_problem (parser, definition, g_array_index (problems, PsiRulesProblem, i), span);
}

/* definition := name ('extends' name)? '{' (declaration | rule)* '}' */
static gboolean
parse_definition (PsiParser *parser, PsiCalculi *calculi)
{
  const PsiToken *word = psi_parser_advance (parser);
  const Definition *earlier = find_defined (calculi, word->text);
  const Definition *base = NULL;

  if (calculi->definitions->len >= PSI_MAX_CALCULI) {
    psi_parser_error (parser, word->span, _ ("a file has at most %u calculi"), PSI_MAX_CALCULI);
    return FALSE;
  }
  if (earlier != NULL && !earlier->builtin)
    psi_parser_error (parser, word->span, _ ("calculus `%s` is defined twice"), word->text);
  if (psi_parser_accept (parser, PSI_TOKEN_EXTENDS) &&
      (base = parse_reference (parser, calculi)) == NULL)
    return FALSE;

  const PsiToken *opening = parser->token;
  if (!psi_parser_expect (parser, '{'))
    return FALSE;

  Definition *definition = g_new0 (Definition, 1);
  guint errors = psi_report_errors (&parser->report);

  definition->signature = psi_signature_new (parser->store, word->text);
  definition->clauses = g_array_new (FALSE, FALSE, sizeof (PsiClause));
  definition->builtin = calculi->builtin;
  g_ptr_array_add (calculi->definitions, definition);
  calculi->selected = definition;
  parser->signature = definition->signature;

  if (base != NULL)
    psi_signature_extend (definition->signature, base->signature->functions,
                          base->signature->predicates);
  parse_items (parser, definition, TRUE);
  if (base != NULL)
    inherit_rules (parser, definition, base);
  parser->token = opening + 1;
  parse_items (parser, definition, FALSE);
  if (psi_report_errors (&parser->report) == errors && (base == NULL || base->calculus != NULL))
    compile (parser, definition, word->span);
  return psi_parser_close (parser, '}', opening);
}

/* wrapping := ('choice' | 'separate') '(' name ')' */
static gboolean
parse_wrapping (PsiParser *parser, PsiCalculi *calculi)
{
  const PsiToken *word = psi_parser_advance (parser);
  const PsiToken *opening = psi_parser_advance (parser);
  const Definition *base = parse_reference (parser, calculi);

  if (base == NULL || !psi_parser_close (parser, ')', opening))
    return FALSE;
  if (base->calculus == NULL)
    return TRUE;
  calculi->selected = base;
  calculi->wrapped = psi_choice_new (
      base->calculus, psi_token_is (word, "choice") ? PSI_CHOICE_MIXED : PSI_CHOICE_SEPARATE);
  return TRUE;
}

/* calculus := 'calculus' (definition | wrapping | name) */
gboolean
psi_parse_calculus (PsiParser *parser, PsiCalculi *calculi)
{
  const PsiToken *word = psi_parser_advance (parser) + 1;

  calculi->any_selected = TRUE;
  calculi->selected = NULL;
  g_clear_pointer (&calculi->wrapped, psi_calculus_unref);
  if (psi_token_is_word (word) && (word[1].kind == '{' || word[1].kind == PSI_TOKEN_EXTENDS))
    return parse_definition (parser, calculi);
  if ((psi_token_is (word, "choice") || psi_token_is (word, "separate")) && word[1].kind == '(')
    return parse_wrapping (parser, calculi);
  calculi->selected = parse_reference (parser, calculi);
  return calculi->selected != NULL;
}

PsiSignature *
psi_calculi_in_force (PsiCalculi *calculi, PsiStore *store, PsiCalculus **calculus)
{
  const Definition *selected =
      calculi->any_selected ? calculi->selected : find_definition (calculi, store, "pi");

  if (selected == NULL)
    return NULL;
  *calculus = calculi->wrapped != NULL ? calculi->wrapped : selected->calculus;

  PsiSignature *signature =
      psi_signature_new (store, *calculus != NULL ? (*calculus)->name : selected->signature->name);
  psi_signature_extend (signature, selected->signature->functions, selected->signature->predicates);
  if (calculi->wrapped != NULL) {
    psi_signature_extend (signature, (*calculus)->functions, (*calculus)->predicates);
    signature->tags = TRUE;
  }
  return signature;
}

PsiCalculus *
psi_builtin_calculus (PsiStore *store, const char *name, PsiSignature **signature)
{
  g_autoptr (PsiCalculi) calculi = psi_calculi_new ();
  PsiCalculus *calculus = NULL;

  calculi->any_selected = TRUE;
  calculi->selected = find_definition (calculi, store, name);
  *signature = psi_calculi_in_force (calculi, store, &calculus);
  return psi_calculus_ref (calculus);
}
