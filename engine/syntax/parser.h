/* What the readers of our language and of other tools' share: a cursor over tokens, and errors.
 *
 * A function that meets text it cannot read reports it and returns NULL or FALSE, and its callers
 * do the same up to the statement. One that can read on past a mistake just reports it. */
#pragma once

#include "syntax/draft.h"
#include "syntax/lexer.h"

typedef struct {
  guint32 offset;
  char *text;
} PsiRemark;

typedef struct PsiParser PsiParser;
struct PsiParser {
  PsiStore *store;
  PsiReport report;
  PsiArena arena;
  GArray *tokens;
  const PsiToken *token; /* the next one */
  guint nesting;

  PsiDraft *draft;
  const PsiSignature *signature;
  GHashTable *numerals; /* those read so far */
  GArray *heads;        /* PsiProc: operators that wait for the process after them */
  GArray *remarks;      /* PsiRemark: comments for the model when it is written out */
  GHashTable *noted;    /* the texts of notes: each is reported once */
  /* Reads what stands between `|` and `+`, in a language that has only that of its own. */
  const PsiProc *(*operand) (PsiParser *parser);
};

/* FALSE if the text is past a limit. Finish it either way. */
gboolean psi_parser_init (PsiParser *parser, PsiStore *store, PsiSource *source,
                          const PsiLexicon *lexicon);
/* Moves its diagnostics to diagnostics, and clears it. */
void psi_parser_finish (PsiParser *parser, PsiDiagnostics *diagnostics);

static inline gboolean
psi_parser_at (const PsiParser *parser, int kind)
{
  return parser->token->kind == kind;
}

static inline gboolean
psi_token_is_word (const PsiToken *token)
{
  return token->kind == PSI_TOKEN_NAME || token->kind == PSI_TOKEN_CAPITAL;
}

/* In other tools, a numeral may be a name. */
static inline gboolean
psi_token_is_foreign_name (const PsiToken *token)
{
  return psi_token_is_word (token) || token->kind == PSI_TOKEN_NUMERAL;
}

static inline gboolean
psi_token_is (const PsiToken *token, const char *word)
{
  return psi_token_is_word (token) && g_str_equal (token->text, word);
}

/* Whether the next token starts a statement of ours, and is not just its word out of place. */
gboolean psi_parser_at_statement (const PsiParser *parser);
/* The token that many after the next, or the end. */
const PsiToken *psi_parser_peek (const PsiParser *parser, guint ahead);
/* The kind of the token before token, or PSI_TOKEN_END. */
int psi_parser_before (const PsiParser *parser, const PsiToken *token);
/* Every word of the text as a name: a set for psi_name_claim(). */
GHashTable *psi_parser_words (const PsiParser *parser);
/* A variant of name that is not in such a set, and is added to it. */
const PsiName *psi_parser_fresh (const PsiParser *parser, const PsiName *name, GHashTable *taken);
/* Returns the token that it passes. It stays at the end. */
const PsiToken *psi_parser_advance (PsiParser *parser);
gboolean psi_parser_accept (PsiParser *parser, int kind);
gboolean psi_parser_expect (PsiParser *parser, int kind);
/* Expects the bracket of that kind, which closes opening. */
gboolean psi_parser_close (PsiParser *parser, int kind, const PsiToken *opening);
/* From first to the last token passed. */
PsiSpan psi_parser_span_from (const PsiParser *parser, const PsiToken *first);
/* The token after the `(` at token and its partner, or NULL if it has none. */
const PsiToken *psi_token_after_group (const PsiToken *token);
/* The token after `(name, …)` at token, or NULL if that is not what stands there. */
const PsiToken *psi_token_after_names (const PsiToken *token);
/* The token after the word at token, and any `(name, …)` after it; NULL if some other `(` is. */
const PsiToken *psi_token_after_heading (const PsiToken *token);

/* Reports "expected WHAT, but found …" at the next token. Returns NULL. */
gpointer psi_parser_expected (PsiParser *parser, const char *what);
#define psi_parser_error(parser, ...) psi_report_error (&(parser)->report, __VA_ARGS__)
#define psi_parser_hint(parser, ...) psi_report_hint (&(parser)->report, __VA_ARGS__)

/* A warning or note that is also a remark, before the statement that offset is in or before. */
void psi_parser_remark (PsiParser *parser, PsiSeverity severity, PsiSpan span, guint32 offset,
                        const char *format, ...) G_GNUC_PRINTF (5, 6);
/* Replaces the hint of the last diagnostic, for a caller that knows better. */
void psi_parser_rehint (PsiParser *parser, const char *hint);

/* Counts a level of recursion; FALSE, with an error, past the limit. Undo it with nesting--. */
gboolean psi_parser_descend (PsiParser *parser);
/* proc, or NULL with an error if it is past a limit. Takes NULL. */
const PsiProc *psi_parser_checked (PsiParser *parser, const PsiProc *proc);

/* How a run of operators with one child came to an end. */
typedef enum { PSI_HEADS_FAILED, PSI_HEADS_END_IN_NIL, PSI_HEADS_NEED_PROCESS } PsiHeadsEnd;

/* Operators with one child wait on a stack, so that a long chain of them needs no recursion. */
void psi_parser_push (PsiParser *parser, PsiProc head);
void psi_parser_push_guard (PsiParser *parser, const PsiList *guard);
void psi_parser_push_restriction (PsiParser *parser, const PsiName *name, PsiSpan span);
/* Puts the operators from base on around proc, and pops them. Takes and may return NULL. */
const PsiProc *psi_parser_wrap (PsiParser *parser, guint base, const PsiProc *proc);
const PsiProc *psi_parser_case (PsiParser *parser, const GPtrArray *guards,
                                const GPtrArray *branches);
/* P + Q + …, or the only summand. */
const PsiProc *psi_parser_sum (PsiParser *parser, const GPtrArray *summands);
/* Reports name if it is in the set seen, and adds it. */
void psi_parser_check_distinct (PsiParser *parser, GHashTable *seen, const PsiName *name,
                                PsiSpan span);
