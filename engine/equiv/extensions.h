/* The extensions of the environment that the attacker tries. */
#pragma once

#include "equiv/referee.h"

typedef struct {
  const PsiList *assertions; /* the unit first, and no superset before its subsets */
  const PsiList *new_names;  /* those that they may hold */
  PsiBounds bounds;
} PsiExtensions;

/* Those that may matter at the spot. They may hold the terms inside also, which is any term.
 * FALSE if the budget stops it. */
gboolean psi_extensions_list (PsiReferee *referee, const PsiSpot *spot, const PsiTerm *also,
                              PsiExtensions *extensions);

/* Whether any environment extended by larger is an extension of it extended by smaller. */
gboolean psi_extension_below (const PsiAssertion *smaller, const PsiAssertion *larger);
