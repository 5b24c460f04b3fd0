/* Text that reads back as the same term or process. */
#pragma once

#include "term/proc.h"

typedef enum {
  PSI_PRINT_ASCII = 0,
  PSI_PRINT_UNICODE = 1 << 0,
  PSI_PRINT_UNFOLD = 1 << 1, /* opened calls as their bodies, not by name */
} PsiPrintFlags;

/* A list prints as its items with commas between, an assertion as (| … |). */
void psi_term_print (GString *out, const PsiTerm *term, PsiPrintFlags flags);
/* The items of a list or the facts of an assertion, without brackets. */
void psi_items_print (GString *out, const PsiTerm *term, PsiPrintFlags flags);
/* <M,N> */
void psi_message_print (GString *out, const PsiList *message, PsiPrintFlags flags);
/* An input, output or τ, without its continuation. */
void psi_proc_print (GString *out, const PsiProc *proc, PsiPrintFlags flags);
/* def A(x) = P */
void psi_def_print (GString *out, const PsiDef *def, PsiPrintFlags flags);

char *psi_term_to_string (const PsiTerm *term, PsiPrintFlags flags);
char *psi_proc_to_string (const PsiProc *proc, PsiPrintFlags flags);

/* A token such as "tau", "new " or "[]", or its Unicode twin. */
const char *psi_spelling (const char *ascii, PsiPrintFlags flags);
/* How a predicate is spelled: "->" or "→". */
const char *psi_symbol_spelling (const PsiSymbol *symbol, PsiPrintFlags flags);
