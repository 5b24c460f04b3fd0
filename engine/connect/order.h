/* Calculi in which, as in preorder, arcs x < y are facts and a common upper bound joins two names.
 */
#pragma once

#include "connect/network.h"

/* The symbol < of such a calculus; NULL for any other. */
const PsiSymbol *psi_calculus_order (const PsiCalculus *calculus);

typedef struct {
  const PsiTerm *ends[2];
  const PsiList *bounds; /* the lowest terms above both */
  const PsiList *arcs;   /* the facts that lead from the ends up to those */
} PsiJoin;

/* Tags are ignored. FALSE if the budget stops it. */
gboolean psi_network_join (const PsiNetwork *network, const PsiTerm *first, const PsiTerm *second,
                           PsiJoin *join, PsiBudget *budget);
