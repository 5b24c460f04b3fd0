/* A comparison's outcome in translated words. */
#pragma once

#include "equiv/compare.h"

/* "Strong bisimilarity" */
const char *psi_relation_title (PsiRelation relation);

/* A clause: "strongly bisimilar", "not weakly congruent", "no difference found" or "unknown". */
const char *psi_comparison_headline (const PsiComparison *comparison);
/* Sentences on what was searched, or on why there is no answer. NULL for an exact verdict. */
char *psi_comparison_caveat (const PsiComparison *comparison);
