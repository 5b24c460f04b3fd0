/* Engine results as JSON. Processes, labels and facts are strings that read back. Each function
 * adds one value to the builder, or one member where it takes a key. */
#pragma once

#include "semantics/derivation.h"

#include <json-glib/json-glib.h>

void psi_json_string (JsonBuilder *builder, const char *key, const char *value); /* NULL is null */
void psi_json_boolean (JsonBuilder *builder, const char *key, gboolean value);
void psi_json_integer (JsonBuilder *builder, const char *key, gint64 value);
/* In all of these, key is NULL inside an array. */
void psi_json_begin_object (JsonBuilder *builder, const char *key);
void psi_json_begin_array (JsonBuilder *builder, const char *key);

void psi_json_term (JsonBuilder *builder, const char *key, const PsiTerm *term);
/* The items of a list or the facts of an assertion, as an array. */
void psi_json_items (JsonBuilder *builder, const char *key, const PsiTerm *term);
void psi_json_process (JsonBuilder *builder, const char *key, const PsiProc *proc);
void psi_json_label (JsonBuilder *builder, const char *key, const PsiLabel *label);
void psi_json_provenance (JsonBuilder *builder, const char *key, const PsiProvenance *provenance);
void psi_json_proof (JsonBuilder *builder, const char *key, const PsiProof *proof);
/* Without proofs, each entailment has null for its own. */
void psi_json_derivation (JsonBuilder *builder, const char *key, const PsiDerivation *derivation,
                          gboolean proofs);

/* The finished document, with a final newline. */
char *psi_json_to_string (JsonBuilder *builder);
