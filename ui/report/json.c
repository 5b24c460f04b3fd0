#include "report/json.h"

#define MAX_SHARED_ENVIRONMENTS 256

static void
name_member (JsonBuilder *builder, const char *key)
{
  if (key != NULL)
    json_builder_set_member_name (builder, key);
}

void
psi_json_string (JsonBuilder *builder, const char *key, const char *value)
{
  name_member (builder, key);
  if (value != NULL)
    json_builder_add_string_value (builder, value);
  else
    json_builder_add_null_value (builder);
}

static void
take_string (JsonBuilder *builder, const char *key, char *value)
{
  psi_json_string (builder, key, value);
  g_free (value);
}

void
psi_json_boolean (JsonBuilder *builder, const char *key, gboolean value)
{
  name_member (builder, key);
  json_builder_add_boolean_value (builder, value);
}

void
psi_json_integer (JsonBuilder *builder, const char *key, gint64 value)
{
  name_member (builder, key);
  json_builder_add_int_value (builder, value);
}

void
psi_json_begin_object (JsonBuilder *builder, const char *key)
{
  name_member (builder, key);
  json_builder_begin_object (builder);
}

void
psi_json_begin_array (JsonBuilder *builder, const char *key)
{
  name_member (builder, key);
  json_builder_begin_array (builder);
}

void
psi_json_term (JsonBuilder *builder, const char *key, const PsiTerm *term)
{
  take_string (builder, key, term != NULL ? psi_term_to_string (term, PSI_PRINT_ASCII) : NULL);
}

void
psi_json_items (JsonBuilder *builder, const char *key, const PsiTerm *term)
{
  psi_json_begin_array (builder, key);
  for (guint i = 0; term != NULL && i < term->n; i++)
    psi_json_term (builder, NULL, term->items[i]);
  json_builder_end_array (builder);
}

void
psi_json_process (JsonBuilder *builder, const char *key, const PsiProc *proc)
{
  take_string (builder, key, psi_proc_to_string (proc, PSI_PRINT_UNFOLD));
}

void
psi_json_label (JsonBuilder *builder, const char *key, const PsiLabel *label)
{
  take_string (builder, key, psi_label_to_string (label, PSI_PRINT_ASCII));
}

void
psi_json_provenance (JsonBuilder *builder, const char *key, const PsiProvenance *provenance)
{
  take_string (builder, key,
               provenance->term != NULL ? psi_provenance_to_string (provenance, PSI_PRINT_ASCII)
                                        : NULL);
}

/* A proof is a graph, and written out as a tree it can be exponentially larger. */
static void
add_proof (JsonBuilder *builder, const char *key, const PsiProof *proof, GHashTable *shown)
{
  static const char *const kinds[] = {
    [PSI_PROOF_TRUE] = "true",     [PSI_PROOF_FACT] = "fact",           [PSI_PROOF_RULE] = "rule",
    [PSI_PROOF_ABSENT] = "absent", [PSI_PROOF_DIFFERENT] = "different",
  };
  gboolean repeated =
      proof->n_premises > 0 && !g_hash_table_add (shown, psi_unconst (proof->conclusion));

  psi_json_begin_object (builder, key);
  psi_json_term (builder, "condition", proof->conclusion);
  psi_json_string (builder, "by", kinds[proof->kind]);
  if (proof->kind == PSI_PROOF_RULE)
    psi_json_string (builder, "rule", proof->rule);
  if (repeated)
    psi_json_boolean (builder, "repeated", TRUE);
  psi_json_begin_array (builder, "premises");
  for (guint i = 0; !repeated && i < proof->n_premises; i++)
    add_proof (builder, NULL, proof->premises[i], shown);
  json_builder_end_array (builder);
  json_builder_end_object (builder);
}

void
psi_json_proof (JsonBuilder *builder, const char *key, const PsiProof *proof)
{
  g_autoptr (GHashTable) shown = g_hash_table_new (NULL, NULL);

  if (proof != NULL)
    add_proof (builder, key, proof, shown);
  else
    psi_json_string (builder, key, NULL);
}

/* Every judgement repeats its environment, so the builder keeps each as a node to share. */
static void
add_environment (JsonBuilder *builder, const PsiAssertion *env)
{
  GHashTable *nodes = g_object_get_data (G_OBJECT (builder), "psi-environments");

  if (nodes == NULL) {
    nodes = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) json_node_unref);
    g_object_set_data_full (G_OBJECT (builder), "psi-environments", nodes,
                            (GDestroyNotify) g_hash_table_unref);
  }
  if (!g_hash_table_contains (nodes, env)) {
    g_autoptr (JsonBuilder) own = json_builder_new ();

    psi_json_items (own, NULL, env);
    if (g_hash_table_size (nodes) == MAX_SHARED_ENVIRONMENTS)
      g_hash_table_remove_all (nodes);
    g_hash_table_insert (nodes, psi_unconst (env), json_builder_get_root (own));
  }
  json_builder_set_member_name (builder, "env");
  json_builder_add_value (builder, json_node_copy (g_hash_table_lookup (nodes, env)));
}

G_GNUC_NO_INLINE static void
add_conditions (JsonBuilder *builder, const PsiDerivation *derivation, gboolean proofs)
{
  psi_json_begin_array (builder, "entailments");
  for (guint i = 0; i < derivation->entailments->len; i++) {
    const PsiEntailment *entailment = &g_array_index (derivation->entailments, PsiEntailment, i);

    json_builder_begin_object (builder);
    if (entailment->env != derivation->conclusion.env)
      add_environment (builder, entailment->env);
    psi_json_term (builder, "condition", entailment->condition);
    psi_json_proof (builder, "proof", proofs ? entailment->proof : NULL);
    json_builder_end_object (builder);
  }
  json_builder_end_array (builder);

  psi_json_begin_array (builder, "side_conditions");
  for (guint i = 0; i < derivation->sides->len; i++) {
    GString *text = g_string_new (NULL);

    psi_side_condition_print (text, &g_array_index (derivation->sides, PsiSideCondition, i),
                              PSI_PRINT_UNFOLD);
    take_string (builder, NULL, g_string_free (text, FALSE));
  }
  json_builder_end_array (builder);
}

void
psi_json_derivation (JsonBuilder *builder, const char *key, const PsiDerivation *derivation,
                     gboolean proofs)
{
  const PsiJudgement *conclusion = &derivation->conclusion;

  psi_json_begin_object (builder, key);
  psi_json_string (builder, "rule", psi_rule_name (derivation->rule));
  add_environment (builder, conclusion->env);
  psi_json_process (builder, "source", conclusion->source);
  psi_json_label (builder, "label", &conclusion->label);
  psi_json_provenance (builder, "provenance", &conclusion->provenance);
  psi_json_process (builder, "target", conclusion->target);
  add_conditions (builder, derivation, proofs);
  psi_json_begin_array (builder, "premises");
  for (guint i = 0; i < derivation->n_premises; i++)
    psi_json_derivation (builder, NULL, derivation->premises[i], proofs);
  json_builder_end_array (builder);
  json_builder_end_object (builder);
}

char *
psi_json_to_string (JsonBuilder *builder)
{
  g_autoptr (JsonGenerator) generator = json_generator_new ();
  g_autoptr (JsonNode) root = json_builder_get_root (builder);
  GString *text = g_string_new (NULL);

  json_generator_set_root (generator, root);
  json_generator_set_pretty (generator, TRUE);
  json_generator_to_gstring (generator, text);
  g_string_append_c (text, '\n');
  return g_string_free (text, FALSE);
}
