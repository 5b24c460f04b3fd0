/* Everything that transitions depend on, beside the process. A plain value that borrows from a
 * model: copy it and change fields freely. */
#pragma once

#include "syntax/model.h"

typedef enum {
  PSI_SEMANTICS_PROVENANCE,
  PSI_SEMANTICS_ORIGINAL,
  PSI_SEMANTICS_REORIENTED,
  PSI_SEMANTICS_LATE,
  PSI_SEMANTICS_UNORDERED,
  PSI_SEMANTICS_REDUCTION,
  PSI_N_SEMANTICS,
} PsiSemantics;

const char *psi_semantics_name (PsiSemantics semantics);
gboolean psi_semantics_from_name (const char *name, PsiSemantics *semantics);
gboolean psi_semantics_has_provenances (PsiSemantics semantics);

typedef struct {
  PsiStore *store;
  PsiCalculus *calculus;
  const PsiAssertion *env;
  const PsiList *constants;
  const PsiList *also_known; /* names known beside those of the process and env; may be NULL */
  guint depth;               /* of constructor terms in the ranges of subjects and variables */
  PsiSemantics semantics;
  gboolean tau_only;
} PsiContext;

PsiContext psi_context_for_model (const PsiModel *model);
/* Counts the numerals of proc and of the context's environment as constants from now on. */
void psi_context_add_numerals (PsiContext *context, const PsiProc *proc);
