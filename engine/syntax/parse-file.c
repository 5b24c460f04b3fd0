#include "base/i18n.h"
#include "syntax/grammar.h"

#include <string.h>

static const char *const claim_words[] = {
  [PSI_CLAIM_TAU] = "tau",         [PSI_CLAIM_DEADLOCK] = "deadlock", [PSI_CLAIM_BARB] = "barb",
  [PSI_CLAIM_ENTAILS] = "entails", [PSI_CLAIM_FORMULA] = "formula",
};

const char *
psi_claim_word (const PsiClaim *claim)
{
  return claim->kind == PSI_CLAIM_RELATION ? psi_relation_name (claim->relation)
                                           : claim_words[claim->kind];
}

static gboolean
at_end_of_statement (const PsiParser *parser)
{
  return psi_parser_at (parser, PSI_TOKEN_END) || psi_parser_at (parser, ';') ||
         (parser->operand != NULL && parser->token->starts_line) ||
         psi_parser_at_statement (parser);
}

gboolean
psi_parser_at_definition (const PsiParser *parser)
{
  const PsiToken *word = parser->token;
  const PsiToken *after = NULL;

  if (word->kind == PSI_TOKEN_CAPITAL)
    after = psi_token_after_heading (word);
  return after != NULL && after->kind == '=';
}

static void
hint_missing_def (PsiParser *parser)
{
  if (psi_parser_at_definition (parser))
    psi_parser_hint (parser, _ ("a definition starts with `def`"));
}

/* A process may stop short at any token, so this is where most slips in one are met. */
gboolean
psi_parser_end_process (PsiParser *parser)
{
  if (at_end_of_statement (parser))
    return TRUE;
  psi_parser_expected (parser, _ ("`|`, `+` or the next statement"));
  hint_missing_def (parser);
  if (psi_parser_at (parser, ')'))
    psi_parser_hint (parser, _ ("no `(` is open here"));
  else if (psi_token_is_word (parser->token) || psi_parser_at (parser, '\''))
    psi_parser_hint (parser, _ ("is a `.`, `|` or `+` missing before it?"));
  psi_hint_notation (parser);
  return FALSE;
}

/* def := 'def' Name ('(' names ')')? '=' process */
gboolean
psi_parse_definition (PsiParser *parser)
{
  const PsiToken *word = parser->token;
  const PsiList *parameters = psi_list_empty (parser->store);
  const PsiProc *body = NULL;

  if (!psi_parser_accept (parser, PSI_TOKEN_CAPITAL)) {
    psi_parser_expected (parser, _ ("the name of a process"));
    psi_parser_hint (parser, _ ("a process's name starts in upper case"));
    return FALSE;
  }
  if (psi_parser_accept (parser, '(')) {
    parameters = psi_parse_binders (parser);
    if (parameters != NULL && !psi_parser_close (parser, ')', word + 1))
      parameters = NULL;
  }
  if (parameters != NULL && !psi_parser_expect (parser, '=')) {
    psi_hint_notation (parser);
    parameters = NULL;
  }
  if (parameters != NULL && (body = psi_parse_process (parser)) != NULL &&
      !psi_parser_end_process (parser))
    body = NULL;
  psi_draft_define (parser->draft, word->text, word->span, parameters, body);
  return body != NULL;
}

static void
hint_claims (PsiParser *parser, const char *word)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new ();

  for (PsiRelation relation = 0; relation < PSI_N_RELATIONS; relation++)
    g_ptr_array_add (words, psi_unconst (psi_relation_name (relation)));
  for (guint kind = PSI_CLAIM_TAU; kind < G_N_ELEMENTS (claim_words); kind++)
    g_ptr_array_add (words, psi_unconst (claim_words[kind]));
  psi_report_suggest (&parser->report, word, words);
  g_ptr_array_add (words, NULL);

  g_autofree char *all = g_strjoinv (", ", (char **) words->pdata);
  psi_parser_hint (parser, _ ("it is one of %s"), all);
}

/* kind := word ('-' word)? */
static gboolean
parse_claim_kind (PsiParser *parser, PsiClaim *claim)
{
  const PsiToken *first = parser->token;
  gboolean hyphenated = psi_parser_peek (parser, 1)->kind == '-';
  g_autofree char *word =
      hyphenated ? g_strconcat (first->text, "-", first[2].text, NULL) : g_strdup (first->text);
  gboolean known = psi_relation_from_name (word, &claim->relation);

  for (guint kind = PSI_CLAIM_TAU; kind < G_N_ELEMENTS (claim_words); kind++)
    if (g_str_equal (word, claim_words[kind]) ||
        (kind == PSI_CLAIM_TAU && first->kind == PSI_TOKEN_TAU)) {
      claim->kind = kind;
      known = TRUE;
      hyphenated = FALSE;
    }
  if (!known || first->kind == PSI_TOKEN_STRING || first->kind == PSI_TOKEN_STRAY) {
    psi_parser_expected (parser, _ ("a kind of claim"));
    hint_claims (parser, word);
    return FALSE;
  }
  parser->token = psi_parser_peek (parser, hyphenated ? 3 : 1);
  return TRUE;
}

static gboolean
parse_formula (PsiParser *parser, PsiClaim *claim)
{
  const PsiToken *string = parser->token;
  const char *text = parser->report.source->text;

  if (!psi_parser_accept (parser, PSI_TOKEN_STRING)) {
    psi_parser_expected (parser, _ ("a formula in double quotes"));
    return FALSE;
  }
  claim->formula.start = (guint32) (g_utf8_next_char (text + string->span.start) - text);
  claim->formula.end = claim->formula.start + (guint32) strlen (string->text);
  return TRUE;
}

static gboolean
parse_claim_rest (PsiParser *parser, PsiClaim *claim)
{
  if (claim->kind == PSI_CLAIM_TAU || claim->kind == PSI_CLAIM_DEADLOCK)
    return TRUE;
  if (!psi_parser_expect (parser, ',')) {
    psi_hint_notation (parser);
    return FALSE;
  }
  if (claim->kind == PSI_CLAIM_FORMULA)
    return parse_formula (parser, claim);
  if (claim->kind == PSI_CLAIM_RELATION)
    claim->second = psi_parse_process (parser);
  else if (claim->kind == PSI_CLAIM_BARB)
    claim->term = psi_parse_term (parser, PSI_TERMS_SUBJECTS);
  else
    claim->term = psi_parse_guard (parser);
  return claim->second != NULL || claim->term != NULL;
}

/* expect := 'expect' 'not'? kind process (',' (process | term | guard | string))? */
static gboolean
parse_expect (PsiParser *parser)
{
  const PsiToken *first = psi_parser_advance (parser);
  PsiClaim claim = { .negated = psi_parser_accept (parser, PSI_TOKEN_NOT) };

  if (!parse_claim_kind (parser, &claim) || (claim.first = psi_parse_process (parser)) == NULL ||
      !parse_claim_rest (parser, &claim) ||
      (claim.second != NULL && !psi_parser_end_process (parser)))
    return FALSE;
  claim.span = psi_parser_span_from (parser, first);
  psi_draft_claim (parser->draft, &claim);
  return TRUE;
}

/* env := 'env' assertion */
static gboolean
parse_env (PsiParser *parser, const PsiProc **env)
{
  const PsiToken *word = psi_parser_advance (parser);

  if (*env != NULL) {
    psi_parser_error (parser, word->span, _ ("the environment is set twice"));
    psi_parser_hint (parser, _ ("put all its facts in one `env (| … |)`"));
  }

  const PsiAssertion *facts = psi_parse_assertion (parser);
  if (facts != NULL)
    *env = psi_proc_assert (parser->store, facts, psi_parser_span_from (parser, word + 1));
  return facts != NULL;
}

void
psi_parser_skip_statement (PsiParser *parser, const PsiToken *first)
{
  if (parser->token == first)
    psi_parser_advance (parser);
  while (
      !psi_parser_at (parser, PSI_TOKEN_END) && !psi_parser_at_statement (parser) &&
      !(parser->operand != NULL && parser->token->starts_line && psi_parser_at_definition (parser)))
    psi_parser_advance (parser);
}

/* Reads every calculus statement. Returns where each ends, by where it starts. */
static GHashTable *
parse_calculi (PsiParser *parser, PsiCalculi *calculi)
{
  GHashTable *ends = g_hash_table_new (NULL, NULL);

  while (!psi_parser_at (parser, PSI_TOKEN_END)) {
    const PsiToken *first = parser->token;
    gboolean is_calculus = first->kind == PSI_TOKEN_CALCULUS && psi_parser_at_statement (parser);

    if (!is_calculus || !psi_parse_calculus (parser, calculi))
      psi_parser_skip_statement (parser, first);
    if (is_calculus)
      g_hash_table_insert (ends, psi_unconst (first), psi_unconst (parser->token));
  }
  parser->token = &g_array_index (parser->tokens, PsiToken, 0);
  return ends;
}

gboolean
psi_parse_statement (PsiParser *parser, const PsiProc **env)
{
  switch (parser->token->kind) {
  case ';':
    psi_parser_advance (parser);
    return TRUE;
  case PSI_TOKEN_DEF:
    psi_parser_advance (parser);
    return psi_parse_definition (parser);
  case PSI_TOKEN_ENV:
    return parse_env (parser, env);
  case PSI_TOKEN_EXPECT:
    return parse_expect (parser);
  default:
    psi_parser_expected (parser, _ ("`calculus`, `env`, `def` or `expect`"));
    hint_missing_def (parser);
    psi_hint_notation (parser);
    psi_parser_hint (parser, _ ("a process goes in a definition, such as `def Main = …`"));
    return FALSE;
  }
}

/* file := ((calculus | env | def | expect) ';'?)*
 * The calculi are read first, since the last one gives the whole file its symbols. */
static PsiModel *
parse_file (PsiParser *parser)
{
  g_autoptr (PsiCalculi) calculi = psi_calculi_new ();
  g_autoptr (GHashTable) calculus_ends = parse_calculi (parser, calculi);
  PsiCalculus *calculus = NULL;
  PsiSignature *signature = psi_calculi_in_force (calculi, parser->store, &calculus);
  const PsiProc *env = NULL;
  g_autoptr (GArray) calculus_spans = g_array_new (FALSE, FALSE, sizeof (PsiSpan));

  if (signature == NULL)
    return NULL;
  parser->signature = signature;
  parser->draft = psi_draft_new (parser->store, &parser->report);
  while (!psi_parser_at (parser, PSI_TOKEN_END)) {
    const PsiToken *first = parser->token;
    const PsiToken *calculus_end = g_hash_table_lookup (calculus_ends, first);

    if (calculus_end != NULL) {
      parser->token = calculus_end;
      g_array_append_vals (calculus_spans, (PsiSpan[]){ psi_parser_span_from (parser, first) }, 1);
    } else if (!psi_parse_statement (parser, &env)) {
      psi_parser_skip_statement (parser, first);
    }
  }

  PsiModel *model = psi_draft_finish (parser->draft, calculus, signature, env, parser->numerals);
  if (model != NULL)
    g_array_append_vals (model->calculi, calculus_spans->data, calculus_spans->len);
  return model;
}

PsiModel *
psi_model_parse (PsiStore *store, PsiSource *source, PsiDiagnostics *diagnostics)
{
  PsiParser parser;
  PsiModel *model =
      psi_parser_init (&parser, store, source, psi_lexicon_native ()) ? parse_file (&parser) : NULL;

  psi_parser_finish (&parser, diagnostics);
  return model;
}
