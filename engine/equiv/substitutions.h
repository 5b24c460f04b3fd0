/* The substitutions that a congruence is tested under, up to renaming. */
#pragma once

#include "equiv/survey.h"
#include "semantics/context.h"

/* Gets the names that change and what they become. FALSE ends the enumeration. */
typedef gboolean (*PsiSubstitutionFunc) (const PsiList *names, const PsiList *values,
                                         gpointer data);

/* Each of the sorted names stays, becomes an earlier one, a constant or a name of the environment,
 * or leaves the environment's names for a new one. With functions it may also become one of terms,
 * or a term of the context's depth. Fewer changes come first. FALSE if it was ended or stopped. */
gboolean psi_substitutions_each (const PsiContext *context, const PsiList *names,
                                 const PsiList *terms, PsiSubstitutionFunc func, gpointer data,
                                 PsiBudget *budget);
