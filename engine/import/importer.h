/* What the readers of other tools' files share. All those tools are read into `calculus pi`. */
#pragma once

#include "syntax/parser.h"

typedef struct {
  const char *name; /* as we spell it */
  PsiSpan span;
  const PsiList *parameters; /* NULL if they could not be read */
  const PsiProc *body;       /* drafted; NULL if it could not be read */
} PsiImportedDef;

typedef struct PsiImporter PsiImporter;
struct PsiImporter {
  PsiParser *parser;
  PsiCalculus *calculus;
  PsiSignature *signature;
  GHashTable *taken;        /* names: the file's words, and the spellings given out */
  GHashTable *names;        /* from the file's spelling, as a name, to ours */
  GHashTable *processes;    /* likewise */
  GArray *defs;             /* PsiImportedDef */
  GArray *claims;           /* PsiClaim */
  const PsiToken *row_sign; /* the first in the row that was last read; NULL if it had none */
  /* Reads a name, or if it does not bind, a term. By default, a word or numeral is a name. */
  const PsiTerm *(*name) (PsiImporter *importer, gboolean binding);
};

/* A sum, or parallel components nested to the left or right. */
typedef enum { PSI_ROW_SUM, PSI_ROW_LEFT, PSI_ROW_RIGHT } PsiRow;

typedef const PsiProc *(*PsiImportFunc) (PsiImporter *importer);

void psi_importer_init (PsiImporter *importer, PsiParser *parser);
void psi_importer_define (PsiImporter *importer, PsiImportedDef def);
/* Adds a Main if there would be no default process, and links. It clears importer. NULL on errors.
 */
PsiModel *psi_importer_finish (PsiImporter *importer);
/* A step of that. In these tools a name that is free in a definition is global, while our binders
 * capture it; so binders of such names around a call are renamed. */
void psi_importer_protect_globals (PsiImporter *importer);
/* Adds the names that are free in def to a table, with NULL for their values. */
void psi_importer_add_globals (PsiImporter *importer, const PsiImportedDef *def,
                               GHashTable *globals);

/* Our spelling of one of the file's, with a note the first time that they differ. */
const PsiName *psi_importer_name (PsiImporter *importer, const char *text, PsiSpan span);
const char *psi_importer_process (PsiImporter *importer, const PsiToken *word);
/* A variant of name that nothing else has. */
const PsiName *psi_importer_fresh (PsiImporter *importer, const PsiName *name);

/* At an opening bracket: none or more names, distinct if they bind, and the closing bracket. */
const PsiList *psi_import_names (PsiImporter *importer, int closing, gboolean binding);
/* Passes a `0`, if that is next. */
gboolean psi_import_nil (PsiImporter *importer);
/* At `[`: reads [a=b] or [a!=b], and pushes it. */
gboolean psi_import_match (PsiImporter *importer);
/* At `(`: what process reads, and `)`. */
const PsiProc *psi_import_group (PsiImporter *importer, PsiImportFunc process);
/* Counts a level of nesting around process. */
const PsiProc *psi_import_nested (PsiImporter *importer, PsiImportFunc process);
/* One or more operands with signs between. */
const PsiProc *psi_import_row (PsiImporter *importer, PsiRow row, PsiImportFunc operand);
/* The operators that heads pushes, around what last reads if they need a process. */
const PsiProc *psi_import_operand (PsiImporter *importer, PsiHeadsEnd (*heads) (PsiImporter *),
                                   PsiImportFunc last);
/* At a word: a definition's name, and any parameters in parentheses. */
PsiImportedDef psi_import_heading (PsiImporter *importer);

/* Notes that the text from first to the next token does not affect the model. */
void psi_importer_leave_out (PsiImporter *importer, const PsiToken *first);
/* Reports a command that reads another file. */
void psi_importer_reject_load (PsiImporter *importer, const PsiToken *command);

PsiModel *psi_pifra_read (PsiParser *parser);
PsiModel *psi_mwb_read (PsiParser *parser);
PsiModel *psi_abc_read (PsiParser *parser);
PsiModel *psi_pwb_read (PsiParser *parser);
