#include "syntax/lexer.h"

#include "base/i18n.h"
#include "syntax/reading-limits.h"

#include <string.h>

typedef struct {
  const char *text;
  int kind;
} Spelling;

/* Longer spellings come before their prefixes, and the ASCII one before its twins. */
static const Spelling signs[] = {
  { "(|", PSI_TOKEN_OPEN_FACTS },
  { "|)", PSI_TOKEN_CLOSE_FACTS },
  { "->", PSI_TOKEN_ARROW },
  { "!=", PSI_TOKEN_DIFFERS },
  { "[]", PSI_TOKEN_BOX },
  { ":=", PSI_TOKEN_ASSIGN },
  { ":-", PSI_TOKEN_IF },
  { "(∣", PSI_TOKEN_OPEN_FACTS },
  { "(‖", PSI_TOKEN_OPEN_FACTS },
  { "⦇", PSI_TOKEN_OPEN_FACTS },
  { "∣)", PSI_TOKEN_CLOSE_FACTS },
  { "‖)", PSI_TOKEN_CLOSE_FACTS },
  { "⦈", PSI_TOKEN_CLOSE_FACTS },
  { "→", PSI_TOKEN_ARROW },
  { "≠", PSI_TOKEN_DIFFERS },
  { "=\u0338", PSI_TOKEN_DIFFERS },
  { "▯", PSI_TOKEN_BOX },
  { "ν", PSI_TOKEN_NEW },
  { "τ", PSI_TOKEN_TAU },
  { "⊤", PSI_TOKEN_TRUE },
  { "λ", '\\' },
  { "⟨", '<' },
  { "\u2329", '<' },
  { "\u3008", '<' },
  { "≺", '<' },
  { "⟩", '>' },
  { "\u232a", '>' },
  { "\u3009", '>' },
  { "⋎", '~' },
  { "∣", '|' },
  { "‖", '|' },
  { "∥", '|' },
  { "\u037e", ';' },
};

static const Spelling reserved[] = {
  { "calculus", PSI_TOKEN_CALCULUS }, { "extends", PSI_TOKEN_EXTENDS }, { "env", PSI_TOKEN_ENV },
  { "def", PSI_TOKEN_DEF },           { "expect", PSI_TOKEN_EXPECT },   { "new", PSI_TOKEN_NEW },
  { "case", PSI_TOKEN_CASE },         { "tau", PSI_TOKEN_TAU },         { "not", PSI_TOKEN_NOT },
  { "true", PSI_TOKEN_TRUE },
};

typedef struct {
  PsiReport *report;
  const PsiLexicon *lexicon;
  PsiArena *arena;
  const char *text;
  const char *at;
} Lexer;

const PsiLexicon *
psi_lexicon_native (void)
{
  static const PsiLexicon native = { .line_comment = "#", .primes = TRUE };

  return &native;
}

const char *
psi_token_spelling (int kind, char buffer[2])
{
  for (guint i = 0; i < G_N_ELEMENTS (reserved); i++)
    if (reserved[i].kind == kind)
      return reserved[i].text;
  for (guint i = 0; kind >= PSI_TOKEN_NAME && i < G_N_ELEMENTS (signs); i++)
    if (signs[i].kind == kind)
      return signs[i].text;
  buffer[0] = (char) kind;
  buffer[1] = '\0';
  return buffer;
}

static gunichar
current (const Lexer *lexer)
{
  return g_utf8_get_char (lexer->at);
}

static void
advance (Lexer *lexer)
{
  lexer->at = g_utf8_next_char (lexer->at);
}

static gboolean
looking_at (const Lexer *lexer, const char *text)
{
  return *lexer->at == *text && strncmp (lexer->at, text, strlen (text)) == 0;
}

static guint32
offset (const Lexer *lexer)
{
  return (guint32) (lexer->at - lexer->text);
}

static gboolean
is_apostrophe (gunichar c)
{
  return c == '\'' || c == 0x2019 || c == 0x2018 || c == 0x2032;
}

static gboolean
is_quote (gunichar c)
{
  return c == '"' || c == 0x201c || c == 0x201d;
}

static gboolean
ends_line (gunichar c)
{
  return c == '\n' || c == 0x2028 || c == 0x2029;
}

/* Invisible characters count, and the mark that ends a file on DOS. */
static gboolean
is_blank (gunichar c)
{
  return g_unichar_isspace (c) || c == '\v' || c == 0x1a || c == 0x85 ||
         (c >= 0x80 && g_unichar_type (c) == G_UNICODE_FORMAT);
}

static void
skip_block_comment (Lexer *lexer)
{
  guint32 start = offset (lexer);
  guint depth = 0;

  do {
    int change = looking_at (lexer, "(*") - looking_at (lexer, "*)");

    depth += change;
    lexer->at += change != 0 ? 2 : 1;
  } while (depth > 0 && *lexer->at != '\0');
  if (depth > 0)
    psi_report_error (lexer->report, (PsiSpan){ start, start + 2 },
                      _ ("this comment is never closed with `*)`"));
}

/* TRUE if a line ended. */
static gboolean
skip_blanks (Lexer *lexer)
{
  const PsiLexicon *lexicon = lexer->lexicon;
  gboolean line_ended = FALSE;

  for (;;) {
    if (is_blank (current (lexer))) {
      line_ended |= ends_line (current (lexer));
      advance (lexer);
    } else if (lexicon->line_comment != NULL && looking_at (lexer, lexicon->line_comment)) {
      while (*lexer->at != '\0' && !ends_line (current (lexer)))
        advance (lexer);
    } else if (lexicon->block_comments && looking_at (lexer, "(*") &&
               !looking_at (lexer, "(*tau*")) {
      skip_block_comment (lexer);
    } else if (lexicon->joins_lines && *lexer->at == '\\' &&
               lexer->at[1 + strspn (lexer->at + 1, " \t")] == '\n') {
      lexer->at = strchr (lexer->at, '\n') + 1;
    } else {
      return line_ended;
    }
  }
}

static gboolean
continues_word (const PsiLexicon *lexicon, gunichar c)
{
  gboolean subscript_digit = c >= 0x2080 && c <= 0x2089;

  if (c < 0x80)
    return g_ascii_isalnum (c) || c == '_' ||
           (c != 0 && lexicon->word_extras != NULL && strchr (lexicon->word_extras, (int) c));
  return g_unichar_isalnum (c) || g_unichar_ismark (c) || subscript_digit;
}

static const char *
keep (const Lexer *lexer, const char *text, gsize length)
{
  return memcpy (psi_arena_alloc (lexer->arena, length + 1), text, length);
}

static void
scan_word (Lexer *lexer, PsiToken *token)
{
  const char *start = lexer->at;
  gsize primes = 0;

  while (continues_word (lexer->lexicon, current (lexer)))
    advance (lexer);

  gsize length = MIN (lexer->at - start, PSI_MAX_WORD_BYTES + 1);
  for (; lexer->lexicon->primes && is_apostrophe (current (lexer)); advance (lexer))
    primes++;
  token->kind = g_unichar_isupper (g_utf8_get_char (start)) ? PSI_TOKEN_CAPITAL : PSI_TOKEN_NAME;
  if (length + primes > PSI_MAX_WORD_BYTES) {
    psi_report_error (lexer->report, (PsiSpan){ token->span.start, offset (lexer) },
                      _ ("this word is longer than the limit of %u bytes"), PSI_MAX_WORD_BYTES);
    token->text = "_";
    return;
  }

  token->text = keep (lexer, start, length);
  if (primes > 0 || !g_str_is_ascii (token->text)) {
    g_autofree char *stem = g_utf8_normalize (token->text, -1, G_NORMALIZE_NFC);
    char *word = psi_arena_alloc (lexer->arena, strlen (stem) + primes + 1);

    memset (g_stpcpy (word, stem), '\'', primes);
    token->text = word;
  }
  if (token->text[strspn (token->text, "0123456789")] == '\0')
    token->kind = PSI_TOKEN_NUMERAL;
  for (guint i = 0; !lexer->lexicon->foreign_words && i < G_N_ELEMENTS (reserved); i++)
    if (*start == *reserved[i].text && g_str_equal (token->text, reserved[i].text))
      token->kind = reserved[i].kind;
}

static void
scan_string (Lexer *lexer, PsiToken *token)
{
  advance (lexer);

  const char *start = lexer->at;
  while (*lexer->at != '\0' && *lexer->at != '\n' && !is_quote (current (lexer)))
    advance (lexer);
  token->kind = is_quote (current (lexer)) ? PSI_TOKEN_STRING : PSI_TOKEN_STRAY;
  token->text = keep (lexer, start, lexer->at - start);
  if (token->kind == PSI_TOKEN_STRING)
    advance (lexer);
}

static gboolean
scan_sign (Lexer *lexer, PsiToken *token)
{
  for (guint i = 0; !g_ascii_isalnum (*lexer->at) && i < G_N_ELEMENTS (signs); i++)
    if (looking_at (lexer, signs[i].text)) {
      token->kind = signs[i].kind;
      lexer->at += strlen (signs[i].text);
      return TRUE;
    }
  return FALSE;
}

static void
scan (Lexer *lexer, PsiToken *token)
{
  gunichar c = current (lexer);

  if (c == '\0' || scan_sign (lexer, token))
    return;
  if (g_unichar_isalpha (c) || c == '_' ||
      (lexer->lexicon->foreign_words && g_ascii_isdigit (*lexer->at))) {
    scan_word (lexer, token);
  } else if (g_ascii_isdigit (*lexer->at)) {
    gsize length = strspn (lexer->at, "0123456789");

    token->kind = PSI_TOKEN_NUMERAL;
    token->text = keep (lexer, lexer->at, length);
    lexer->at += length;
  } else if (is_quote (c)) {
    scan_string (lexer, token);
  } else {
    token->kind = is_apostrophe (c)              ? '\''
                  : g_ascii_ispunct (*lexer->at) ? (int) c
                                                 : PSI_TOKEN_STRAY;
    advance (lexer);
  }
}

GArray *
psi_lex (PsiReport *report, const PsiLexicon *lexicon, PsiArena *arena, guint most)
{
  Lexer lexer = { report, lexicon, arena, report->source->text, report->source->text };
  g_autoptr (GArray) tokens = g_array_new (FALSE, FALSE, sizeof (PsiToken));
  PsiToken token;

  /* Decoding may have made each byte three. */
  if (report->source->length > 3 * (gsize) PSI_MAX_FILE_BYTES) {
    psi_report_error (report, PSI_NO_SPAN, _ ("the file is larger than the limit of %u MiB"),
                      PSI_MAX_FILE_BYTES >> 20);
    return NULL;
  }
  do {
    guint32 previous_end = offset (&lexer);

    token = (PsiToken){ .starts_line = skip_blanks (&lexer) || tokens->len == 0, .text = "" };
    token.span.start = offset (&lexer);
    if (most == 0 || tokens->len < most)
      scan (&lexer, &token);
    token.span.end = offset (&lexer);
    if (token.kind == PSI_TOKEN_END) {
      token.span = (PsiSpan){ previous_end, previous_end };
      token.starts_line = TRUE;
    } else if (tokens->len == PSI_MAX_TOKENS) {
      psi_report_error (report, token.span, _ ("the model has more than %u words and signs"),
                        PSI_MAX_TOKENS);
      return NULL;
    }
    g_array_append_val (tokens, token);
  } while (token.kind != PSI_TOKEN_END);
  return g_steal_pointer (&tokens);
}

int
psi_word_kind (const char *text)
{
  g_auto (PsiArena) arena = { 0 };
  Lexer lexer = { NULL, psi_lexicon_native (), &arena, text, text };
  PsiToken token = { PSI_TOKEN_STRAY };

  if (strlen (text) <= PSI_MAX_WORD_BYTES)
    scan (&lexer, &token);
  return *lexer.at == '\0' ? token.kind : PSI_TOKEN_STRAY;
}
