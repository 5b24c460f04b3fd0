#include "semantics/label.h"

#include "term/subst.h"

PsiLabel
psi_label_tau (PsiStore *store)
{
  return (PsiLabel){ PSI_LABEL_TAU, NULL, psi_list_empty (store), psi_list_empty (store) };
}

gboolean
psi_label_equal (const PsiLabel *first, const PsiLabel *second)
{
  return first->kind == second->kind && first->subject == second->subject &&
         first->binders == second->binders && first->objects == second->objects;
}

PsiLabel
psi_label_subst (PsiStore *store, const PsiLabel *label, const PsiList *names,
                 const PsiList *values)
{
  return (PsiLabel){
    label->kind,
    label->subject != NULL ? psi_term_subst (store, label->subject, names, values) : NULL,
    psi_term_subst (store, label->binders, names, values),
    psi_term_subst (store, label->objects, names, values),
  };
}

const PsiList *
psi_label_names (PsiStore *store, const PsiLabel *label)
{
  if (label->subject == NULL)
    return psi_term_names (store, label->objects);
  return psi_term_names (
      store, psi_list (store, (const PsiTerm *[]){ label->subject, label->objects }, 2));
}

void
psi_label_print (GString *out, const PsiLabel *label, PsiPrintFlags flags)
{
  gboolean output = label->kind == PSI_LABEL_OUTPUT;

  if (label->kind == PSI_LABEL_TAU) {
    g_string_append (out, psi_spelling ("tau", flags));
    return;
  }
  if (label->subject == NULL) {
    g_string_append_c (out, output ? '!' : '?');
  } else {
    g_string_append (out, output ? "'" : "");
    psi_term_print (out, label->subject, flags);
  }
  if (label->binders->n > 0) {
    g_string_append_printf (out, "(%s", psi_spelling ("new ", flags));
    psi_items_print (out, label->binders, flags);
    g_string_append_c (out, ')');
  }
  if (label->objects->n > 0 || label->subject == NULL || (flags & PSI_PRINT_UNICODE) == 0)
    psi_message_print (out, label->objects, flags);
}

char *
psi_label_to_string (const PsiLabel *label, PsiPrintFlags flags)
{
  GString *out = g_string_new (NULL);

  psi_label_print (out, label, flags);
  return g_string_free (out, FALSE);
}

gboolean
psi_label_parse (const PsiModel *model, const char *origin, const char *text, PsiLabel *label,
                 PsiDiagnostics *diagnostics)
{
  PsiLabelParts parts;

  if (!psi_model_parse_label (model, origin, text, &parts, diagnostics))
    return FALSE;
  *label = (PsiLabel){ PSI_LABEL_TAU, parts.subject, parts.binders, parts.objects };
  if (parts.kind != PSI_PROC_TAU)
    label->kind = parts.kind == PSI_PROC_OUTPUT ? PSI_LABEL_OUTPUT : PSI_LABEL_INPUT;
  return TRUE;
}

void
psi_provenance_print (GString *out, const PsiProvenance *provenance, PsiPrintFlags flags)
{
  if (provenance->term == NULL) {
    g_string_append (out, (flags & PSI_PRINT_UNICODE) != 0 ? "⊥" : "none");
    return;
  }
  if (provenance->outer->n + provenance->inner->n > 0) {
    g_string_append_printf (out, "(%s", psi_spelling ("new ", flags));
    psi_items_print (out, provenance->outer, flags);
    g_string_append_c (out, ';');
    psi_items_print (out, provenance->inner, flags);
    g_string_append_c (out, ')');
  }
  psi_term_print (out, provenance->term, flags);
}

char *
psi_provenance_to_string (const PsiProvenance *provenance, PsiPrintFlags flags)
{
  GString *out = g_string_new (NULL);

  psi_provenance_print (out, provenance, flags);
  return g_string_free (out, FALSE);
}

/* The term with each bound name replaced by its binder's position. */
static const PsiTerm *
by_position (PsiStore *store, const PsiProvenance *provenance)
{
  const PsiList *binders = psi_list_concat (store, provenance->outer, provenance->inner);
  g_autoptr (GHashTable) positions = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < binders->n; i++)
    if (psi_term_has_name (provenance->term, binders->items[i]))
      g_hash_table_insert (positions, psi_unconst (binders->items[i]),
                           psi_unconst (psi_name_numbered (store, "%a", i)));
  return psi_term_subst_table (store, provenance->term, positions);
}

gboolean
psi_provenance_alpha_equal (PsiStore *store, const PsiProvenance *first,
                            const PsiProvenance *second)
{
  if (first->term == NULL || second->term == NULL)
    return first->term == second->term;
  return first->outer->n == second->outer->n && first->inner->n == second->inner->n &&
         by_position (store, first) == by_position (store, second);
}
