/* Splits a text into tokens. A lexicon says how a language differs in its words and comments. */
#pragma once

#include "base/arena.h"
#include "syntax/report.h"

/* A token of one ASCII character, or a twin of one, has that character as its kind. */
enum {
  PSI_TOKEN_END = 0,
  PSI_TOKEN_NAME = 128,
  PSI_TOKEN_CAPITAL, /* a word that starts in upper case */
  PSI_TOKEN_NUMERAL,
  PSI_TOKEN_STRING,
  PSI_TOKEN_STRAY, /* a character of no use, or an unclosed quote */
  PSI_TOKEN_OPEN_FACTS,
  PSI_TOKEN_CLOSE_FACTS,
  PSI_TOKEN_ARROW,
  PSI_TOKEN_DIFFERS,
  PSI_TOKEN_BOX,
  PSI_TOKEN_ASSIGN,
  PSI_TOKEN_IF,
  /* Reserved words, from here on. */
  PSI_TOKEN_CALCULUS,
  PSI_TOKEN_EXTENDS,
  PSI_TOKEN_ENV,
  PSI_TOKEN_DEF,
  PSI_TOKEN_EXPECT,
  PSI_TOKEN_NEW,
  PSI_TOKEN_CASE,
  PSI_TOKEN_TAU,
  PSI_TOKEN_NOT,
  PSI_TOKEN_TRUE,
};

typedef struct {
  int kind;
  gboolean starts_line;
  PsiSpan span;
  const char *text; /* a word in NFC, a numeral, or what is between quotes; else "" */
} PsiToken;

typedef struct {
  const char *line_comment; /* or NULL */
  gboolean block_comments;  /* (* … *), which nest */
  gboolean joins_lines;     /* a backslash at the end of a line continues it */
  gboolean foreign_words;   /* no word is reserved, and digits may start one */
  gboolean primes;          /* may end a word */
  const char *word_extras;  /* characters that a word may hold after its first, or NULL */
} PsiLexicon;

const PsiLexicon *psi_lexicon_native (void);

/* Of PsiToken, ending with PSI_TOKEN_END; texts live in arena. NULL, with an error, past a limit.
 * With most, it stops quietly after that many. */
GArray *psi_lex (PsiReport *report, const PsiLexicon *lexicon, PsiArena *arena, guint most);

/* How a sign or reserved word is written in ASCII. buffer may be used for it. */
const char *psi_token_spelling (int kind, char buffer[2]);
/* The kind of token that the whole of text is in our language, or PSI_TOKEN_STRAY. */
int psi_word_kind (const char *text);
