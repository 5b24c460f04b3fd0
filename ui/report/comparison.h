/* A comparison as text and as JSON. */
#pragma once

#include "equiv/compare.h"

#include <json-glib/json-glib.h>

/* With at most max_items rounds or pairs; 0 for all. */
char *psi_comparison_to_text (const PsiComparison *comparison, guint max_items,
                              PsiPrintFlags flags);
/* Adds one object. docs/verdicts.md has its keys. */
void psi_json_comparison (JsonBuilder *builder, const PsiComparison *comparison);
