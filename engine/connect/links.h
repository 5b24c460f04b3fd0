/* The relation → over some terms, in one environment, and its properties. */
#pragma once

#include "calculus/calculus.h"

#define PSI_MAX_LINKED_TERMS 20000U

typedef struct {
  const PsiList *terms;
  gsize words_per_row;
  guint64 bits[];
} PsiLinks;

typedef enum { PSI_REFLEXIVE, PSI_SYMMETRIC, PSI_TRANSITIVE, PSI_N_PROPERTIES } PsiProperty;

/* Terms a, b, c that refute a property: a ↛ a; a → b but b ↛ a; a → b → c but a ↛ c. The first is
 * NULL if the property holds. */
typedef struct {
  const PsiTerm *terms[3];
} PsiWitness;

/* terms are distinct. Free it with g_free(). NULL if the budget stops it. */
PsiLinks *psi_links_new (PsiCalculus *calculus, const PsiAssertion *env, const PsiList *terms,
                         PsiBudget *budget);

static inline gboolean
psi_links_get (const PsiLinks *links, guint from, guint to)
{
  return (links->bits[from * links->words_per_row + to / 64] >> to % 64 & 1) != 0;
}

/* Each looks at the first n terms only. */
guint64 psi_links_count (const PsiLinks *links, guint n);
PsiWitness psi_links_refute (const PsiLinks *links, guint n, PsiProperty property);

/* A stable word for JSON. */
const char *psi_property_key (PsiProperty property);
/* The link that the witness shows to be missing. */
const PsiCondition *psi_witness_missing (PsiStore *store, const PsiWitness *witness);
