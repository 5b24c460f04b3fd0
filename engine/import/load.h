/* Reads a model in any format that we know. */
#pragma once

#include "syntax/model.h"

typedef enum {
  PSI_DIALECT_PSI,   /* our own */
  PSI_DIALECT_PIFRA, /* .pi */
  PSI_DIALECT_MWB,   /* .mwb, .ag: the Mobility Workbench */
  PSI_DIALECT_ABC,   /* .abc */
  PSI_DIALECT_PWB,   /* .psi with <=: the Psi-calculi Workbench */
  PSI_DIALECT_PIP,   /* .pip: the pi-calculus with preorders */
  PSI_N_DIALECTS,
} PsiDialect;

/* By the extension of its name, else by its text. */
PsiDialect psi_dialect_detect (PsiSource *source);

/* As psi_model_parse(), whatever the dialect. The model's source is source, and its spans are
 * places in it; processes typed in its scope are in our own language. */
PsiModel *psi_load (PsiStore *store, PsiSource *source, PsiDiagnostics *diagnostics);

/* The text of a .psi file that means what source does in that dialect, with its comments, and notes
 * on what differs. NULL on errors. */
char *psi_import (PsiSource *source, PsiDialect dialect, PsiDiagnostics *diagnostics);

/* "psi", "pifra", "mwb", "abc", "pwb" or "pip". */
const char *psi_dialect_key (PsiDialect dialect);
/* The tool or language, for people. */
const char *psi_dialect_title (PsiDialect dialect);
