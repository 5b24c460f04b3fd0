/* The productions of our own language. parser.h says how they fail. */
#pragma once

#include "syntax/parser.h"

typedef enum {
  PSI_TERMS_PLAIN,
  PSI_TERMS_SUBJECTS, /* they may carry tags */
  PSI_TERMS_IN_RULE,  /* variables instead of names */
} PsiTermPlace;

const PsiTerm *psi_parse_term (PsiParser *parser, PsiTermPlace place);
/* One or more, with commas between. */
const PsiList *psi_parse_terms (PsiParser *parser, PsiTermPlace place);
/* At the opening bracket; none or more terms, and the closing one. */
const PsiList *psi_parse_enclosed_terms (PsiParser *parser, int closing);
/* Of a prefix or label: a `(` after a name is left for what follows. */
const PsiTerm *psi_parse_subject (PsiParser *parser);
const PsiName *psi_parse_binder (PsiParser *parser);
/* None or more distinct names, up to a `)` that it leaves. */
const PsiList *psi_parse_binders (PsiParser *parser);
/* Of any predicate, declared or not. */
const PsiCondition *psi_parse_atom (PsiParser *parser, PsiTermPlace place);
/* With the symbol that the signature gives the predicate, if it has it. */
const PsiCondition *psi_parser_atom (PsiParser *parser, const char *text,
                                     const PsiTerm *const *arguments, guint n);
const PsiList *psi_parse_guard (PsiParser *parser);
/* One or more, without brackets. */
const PsiAssertion *psi_parse_facts (PsiParser *parser);
const PsiAssertion *psi_parse_assertion (PsiParser *parser);
/* The spelling of an infix predicate, or NULL if token is none. */
const char *psi_token_infix (const PsiToken *token);
/* Hints at what was meant by a symbol that the signature lacks, or has at another arity. */
void psi_hint_predicate (PsiParser *parser, const PsiSymbol *symbol, const char *declaration);

/* Its calls are drafted. */
const PsiProc *psi_parse_process (PsiParser *parser);
/* Reports variables that an input's pattern lacks, or may not learn. */
void psi_check_pattern (PsiParser *parser, const PsiProc *input);
/* At `(new`: pushes an operator for each name. */
gboolean psi_parse_restriction (PsiParser *parser);
/* An assertion, a call, a case, or a process in parentheses. */
const PsiProc *psi_parse_primary (PsiParser *parser);
/* After an error at the next token: hints at what it means in other notations. */
void psi_hint_notation (PsiParser *parser);

/* Whether `Name =` or `Name(…) =` is next. */
gboolean psi_parser_at_definition (const PsiParser *parser);
/* Reports what is left of a statement after its last process. */
gboolean psi_parser_end_process (PsiParser *parser);
/* From the name on. */
gboolean psi_parse_definition (PsiParser *parser);
/* Any statement but `calculus`. *env becomes the assertion of an `env`. */
gboolean psi_parse_statement (PsiParser *parser, const PsiProc **env);
/* After an error in the statement that began at first. */
void psi_parser_skip_statement (PsiParser *parser, const PsiToken *first);

/* The calculi that a file has defined so far, and the one in force. */
typedef struct PsiCalculi PsiCalculi;

PsiCalculi *psi_calculi_new (void);
void psi_calculi_free (PsiCalculi *calculi);
/* At the word calculus. */
gboolean psi_parse_calculus (PsiParser *parser, PsiCalculi *calculi);
/* The symbols of the calculus in force, which is pi if none was selected; NULL if an error has left
 * them unknown. *calculus is borrowed from calculi, and may be NULL after an error. */
PsiSignature *psi_calculi_in_force (PsiCalculi *calculi, PsiStore *store, PsiCalculus **calculus);
/* A built-in calculus and its symbols; both are the caller's. */
PsiCalculus *psi_builtin_calculus (PsiStore *store, const char *name, PsiSignature **signature);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiCalculi, psi_calculi_free)
