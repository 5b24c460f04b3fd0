/* The representatives that are listed where the early semantics branches infinitely. */
#pragma once

#include "semantics/context.h"
#include "semantics/label.h"

/* The first of _1, _2, … that is in neither list. known is sorted; used may be any term, or NULL.
 */
const PsiName *psi_range_new_name (PsiStore *store, const PsiList *known, const PsiTerm *used);
/* Whether every name of term is in known, which is sorted, or in variables, which may be NULL. */
gboolean psi_range_knows (const PsiList *known, const PsiTerm *term, const PsiList *variables);

/* What a label's subject may be, sorted. NULL if the budget stops it. */
const PsiList *psi_range_subjects (const PsiContext *context, const PsiList *known,
                                   const PsiList *prefix_subjects, const PsiAssertion *frame,
                                   PsiBudget *budget);

/* The label on which message leaves: its names that are not known are extruded, and *extruded lists
 * them in the order of the label's binders. subject may be NULL. */
PsiLabel psi_range_output (PsiStore *store, const PsiList *known, const PsiTerm *subject,
                           const PsiList *message, const PsiList **extruded);

/* Appends to instances the lists of values that the variables of an input take, in the order of the
 * messages. None if the pattern holds a private name. FALSE if the budget stops it. */
gboolean psi_range_values (const PsiContext *context, const PsiList *known, const PsiTerm *subject,
                           const PsiList *variables, const PsiList *pattern, GPtrArray *instances,
                           PsiBudget *budget);

/* Whether a prefix may be connected to compound terms that no listed subject stands for. */
gboolean psi_range_hides_subjects (const PsiCalculus *calculus);
