#include "import/load.h"

#include "encode/preorder.h"
#include "import/importer.h"
#include "syntax/write.h"

#define SNIFFED_TOKENS 20000

static const PsiLexicon pifra = { .foreign_words = TRUE };
static const PsiLexicon mwb = {
  .block_comments = TRUE, .joins_lines = TRUE, .foreign_words = TRUE, .word_extras = "/"
};
static const PsiLexicon pwb = {
  .line_comment = "--", .block_comments = TRUE, .foreign_words = TRUE, .primes = TRUE
};

static const struct {
  const char *key;
  const char *title;
  const PsiLexicon *lexicon; /* NULL for our own */
  PsiModel *(*read) (PsiParser *parser);
} dialects[PSI_N_DIALECTS] = {
  { "psi", "Psiscope", NULL, NULL },
  { "pifra", "pifra", &pifra, psi_pifra_read },
  { "mwb", "Mobility Workbench", &mwb, psi_mwb_read },
  { "abc", "ABC", &mwb, psi_abc_read },
  { "pwb", "Psi-calculi Workbench", &pwb, psi_pwb_read },
  { "pip", "πP", NULL, psi_preorder_read },
};

const char *
psi_dialect_key (PsiDialect dialect)
{
  return dialects[dialect].key;
}

const char *
psi_dialect_title (PsiDialect dialect)
{
  return dialects[dialect].title;
}

typedef struct {
  gboolean statement; /* of ours */
  gboolean calculus;
  gboolean agent;
  gboolean clause; /* <= */
  gboolean arc;    /* or a bound output */
  gboolean pifra;
  gboolean not_pifra;
} Signs;

static void
note_signs (Signs *signs, const PsiToken *token, int before)
{
  int kind = token->kind;
  int next = token[1].kind;
  gboolean first = token->starts_line || before == ';';

  signs->calculus |= first && kind == PSI_TOKEN_CALCULUS;
  signs->statement |= first && (kind == PSI_TOKEN_CALCULUS || kind == PSI_TOKEN_EXPECT ||
                                (kind == PSI_TOKEN_ENV && next == PSI_TOKEN_OPEN_FACTS));
  if (kind == PSI_TOKEN_DEF && next == PSI_TOKEN_CAPITAL) {
    const PsiToken *after = psi_token_after_heading (token + 1);

    signs->statement |= after != NULL && after->kind == '=';
  }
  signs->agent |= first && psi_token_is (token, "agent") && next == PSI_TOKEN_CAPITAL;
  signs->clause |= kind == '<' && next == '=';
  signs->arc |= kind == '/' && before == PSI_TOKEN_NAME && next == PSI_TOKEN_NAME;
  signs->arc |= kind == '\'' && next == PSI_TOKEN_NAME && token[2].kind == '(' &&
                token[3].kind == PSI_TOKEN_NAME && token[4].kind == ')' && token[5].kind != '<';
  signs->pifra |= kind == '$' || kind == '=' || (kind == '.' && next == PSI_TOKEN_NUMERAL);
  signs->not_pifra |= (kind == '\'' && next != '<') || kind == '!' || kind == ':' ||
                      kind == PSI_TOKEN_OPEN_FACTS ||
                      (kind == PSI_TOKEN_NEW && before == '(' && next == PSI_TOKEN_NAME);
}

static Signs
sniff (PsiSource *source)
{
  g_autoptr (PsiDiagnostics) ignored = psi_diagnostics_new ();
  g_auto (PsiArena) arena = { 0 };
  Signs signs = { FALSE };
  PsiReport report;

  psi_report_init (&report, source);

  g_autoptr (GArray) tokens = psi_lex (&report, psi_lexicon_native (), &arena, SNIFFED_TOKENS);
  for (guint i = 0; tokens != NULL && i + 1 < tokens->len; i++) {
    const PsiToken *token = &g_array_index (tokens, PsiToken, i);

    note_signs (&signs, token, i > 0 ? token[-1].kind : PSI_TOKEN_END);
  }
  psi_report_finish (&report, ignored);
  return signs;
}

PsiDialect
psi_dialect_detect (PsiSource *source)
{
  static const struct {
    const char *extension;
    PsiDialect dialect;
  } by_extension[] = {
    { ".pi", PSI_DIALECT_PIFRA }, { ".mwb", PSI_DIALECT_MWB }, { ".ag", PSI_DIALECT_MWB },
    { ".abc", PSI_DIALECT_ABC },  { ".pwb", PSI_DIALECT_PWB }, { ".pip", PSI_DIALECT_PIP },
  };
  g_autofree char *name = g_ascii_strdown (source->name, -1);

  for (guint i = 0; i < G_N_ELEMENTS (by_extension); i++)
    if (g_str_has_suffix (name, by_extension[i].extension))
      return by_extension[i].dialect;

  Signs signs = sniff (source);
  if (signs.clause && !signs.statement && !signs.agent)
    return PSI_DIALECT_PWB;
  if (g_str_has_suffix (name, ".psi") || signs.calculus)
    return PSI_DIALECT_PSI;
  if (signs.agent && !signs.statement)
    return PSI_DIALECT_MWB;
  if (signs.arc)
    return PSI_DIALECT_PIP;
  return signs.pifra && !signs.not_pifra && !signs.statement ? PSI_DIALECT_PIFRA : PSI_DIALECT_PSI;
}

/* text may be NULL. */
static PsiModel *
read_dialect (PsiStore *store, PsiSource *source, PsiDialect dialect, char **text,
              PsiDiagnostics *diagnostics)
{
  const PsiLexicon *lexicon = dialects[dialect].lexicon;
  PsiModel *model = NULL;
  PsiParser parser;

  if (dialect == PSI_DIALECT_PSI) {
    model = psi_model_parse (store, source, diagnostics);
    if (model != NULL && text != NULL)
      *text = g_strdup (source->text);
    return model;
  }
  if (psi_parser_init (&parser, store, source, lexicon != NULL ? lexicon : psi_lexicon_native ()))
    model = dialects[dialect].read (&parser);
  if (model != NULL && text != NULL)
    *text = psi_model_write (model, &parser);
  psi_parser_finish (&parser, diagnostics);
  return model;
}

PsiModel *
psi_load (PsiStore *store, PsiSource *source, PsiDiagnostics *diagnostics)
{
  return read_dialect (store, source, psi_dialect_detect (source), NULL, diagnostics);
}

char *
psi_import (PsiSource *source, PsiDialect dialect, PsiDiagnostics *diagnostics)
{
  char *text = NULL;
  PsiModel *model = read_dialect (NULL, source, dialect, &text, diagnostics);

  g_clear_pointer (&model, psi_model_unref);
  return text;
}
