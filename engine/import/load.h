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
