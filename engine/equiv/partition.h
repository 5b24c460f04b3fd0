/* The strongly bisimilar states of one transition system. */
#pragma once

#include "explore/lts.h"

/* NULL if the system's edges alone decide bisimilarity. Otherwise a translated sentence that says
 * why they do not. The system must keep its edges. */
const char *psi_partition_obstacle (PsiLts *lts);

/* The class of each state, as guint32, numbered from 0 in the order of their first states. NULL if
 * there is an obstacle, or the budget stops it. */
GArray *psi_partition_classes (PsiLts *lts, guint32 *n_classes, PsiBudget *budget);
