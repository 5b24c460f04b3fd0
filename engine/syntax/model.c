#include "syntax/draft-private.h"

static const char *const relation_names[PSI_N_RELATIONS] = {
  "strong", "congruence", "weak", "weak-tau", "weak-congruence", "barbed", "static", "structural",
};

const char *
psi_relation_name (PsiRelation relation)
{
  return relation_names[relation];
}

gboolean
psi_relation_from_name (const char *name, PsiRelation *relation)
{
  for (PsiRelation each = 0; each < PSI_N_RELATIONS; each++)
    if (g_str_equal (name, relation_names[each])) {
      *relation = each;
      return TRUE;
    }
  return FALSE;
}

PsiModel *
psi_model_ref (PsiModel *model)
{
  return g_atomic_rc_box_acquire (model);
}

static void
model_clear (gpointer data)
{
  PsiModelPrivate *private = data;
  PsiModel *model = data;

  psi_signature_free (private->signature);
  g_ptr_array_unref (private->entries);
  g_hash_table_unref (private->by_name);
  g_ptr_array_unref (model->defs);
  g_array_unref (model->claims);
  g_array_unref (model->calculi);
  psi_calculus_unref (model->calculus);
  psi_source_unref (model->source);
  psi_store_unref (model->store);
}

void
psi_model_unref (PsiModel *model)
{
  g_atomic_rc_box_release_full (model, model_clear);
}

const PsiDef *
psi_model_def (const PsiModel *model, const char *name)
{
  const PsiEntry *entry = g_hash_table_lookup (((const PsiModelPrivate *) model)->by_name, name);

  return entry != NULL ? entry->def : NULL;
}
