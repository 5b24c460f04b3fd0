/* Labels and provenances: small values whose parts live in the store. */
#pragma once

#include "syntax/model.h"
#include "term/print.h"

typedef enum { PSI_LABEL_TAU, PSI_LABEL_OUTPUT, PSI_LABEL_INPUT } PsiLabelKind;

typedef struct {
  PsiLabelKind kind;
  const PsiTerm *subject; /* NULL for τ, and under late connectivity */
  const PsiList *binders; /* extruded names, as they first occur in objects; never NULL */
  const PsiList *objects; /* never NULL */
} PsiLabel;

/* (ν outer; inner) term. ⊥ has all three NULL. */
typedef struct {
  const PsiList *outer;
  const PsiList *inner;
  const PsiTerm *term;
} PsiProvenance;

PsiLabel psi_label_tau (PsiStore *store);
gboolean psi_label_equal (const PsiLabel *first, const PsiLabel *second);
/* Renames binders too. */
PsiLabel psi_label_subst (PsiStore *store, const PsiLabel *label, const PsiList *names,
                          const PsiList *values);
/* Free or bound. */
const PsiList *psi_label_names (PsiStore *store, const PsiLabel *label);

void psi_label_print (GString *out, const PsiLabel *label, PsiPrintFlags flags);
char *psi_label_to_string (const PsiLabel *label, PsiPrintFlags flags);
/* Reads what psi_label_print() writes. */
gboolean psi_label_parse (const PsiModel *model, const char *origin, const char *text,
                          PsiLabel *label, PsiDiagnostics *diagnostics);

void psi_provenance_print (GString *out, const PsiProvenance *provenance, PsiPrintFlags flags);
char *psi_provenance_to_string (const PsiProvenance *provenance, PsiPrintFlags flags);
gboolean psi_provenance_alpha_equal (PsiStore *store, const PsiProvenance *first,
                                     const PsiProvenance *second);
