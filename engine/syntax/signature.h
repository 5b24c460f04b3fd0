/* The symbols that a calculus declares, by spelling. One spelling may have several arities. */
#pragma once

#include "calculus/calculus.h"

typedef struct {
  char *name;
  gboolean tags;      /* subjects may carry them */
  GArray *functions;  /* PsiFunction */
  GArray *predicates; /* PsiPredicate */
  GHashTable *function_indices;
  GHashTable *predicate_indices;
} PsiSignature;

/* It has -> alone. */
PsiSignature *psi_signature_new (PsiStore *store, const char *name);
/* Adds the symbols of the two arrays, or replaces those of their spelling and arity. */
void psi_signature_extend (PsiSignature *signature, const GArray *functions,
                           const GArray *predicates);
void psi_signature_free (PsiSignature *signature);

void psi_signature_set_function (PsiSignature *signature, PsiFunction function);
void psi_signature_set_predicate (PsiSignature *signature, PsiPredicate predicate);

/* NULL if undeclared. A negative arity matches any. */
const PsiFunction *psi_signature_function (const PsiSignature *signature, const char *text,
                                           int arity);
const PsiPredicate *psi_signature_predicate (const PsiSignature *signature, const char *text,
                                             int arity);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiSignature, psi_signature_free)
