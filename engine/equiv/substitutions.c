#include "equiv/substitutions.h"

#include "semantics/ranges.h"

typedef struct {
  PsiStore *store;
  const PsiList *names;
  const PsiList *anchors; /* terms that keep their meaning, whatever the others become */
  const PsiList *spares;  /* a new name for each of names */
  GPtrArray *changed;
  GPtrArray *values;
  GPtrArray *classes; /* the names so far that are neither anchors nor each other */
  PsiSubstitutionFunc func;
  gpointer data;
  PsiBudget *budget;
} Enumeration;

static gboolean assign (Enumeration *enumeration, guint index, guint changes);

static gboolean
assign_value (Enumeration *enumeration, guint index, guint changes, const PsiTerm *value)
{
  const PsiName *name = enumeration->names->items[index];
  gboolean goes_on;

  if (value == name)
    return assign (enumeration, index + 1, changes);
  if (changes == 0)
    return TRUE;
  g_ptr_array_add (enumeration->changed, psi_unconst (name));
  g_ptr_array_add (enumeration->values, psi_unconst (value));
  goes_on = assign (enumeration, index + 1, changes - 1);
  g_ptr_array_remove_index (enumeration->changed, enumeration->changed->len - 1);
  g_ptr_array_remove_index (enumeration->values, enumeration->values->len - 1);
  return goes_on;
}

/* Every way to change exactly so many of the names from index on. */
static gboolean
assign (Enumeration *enumeration, guint index, guint changes)
{
  const PsiList *names = enumeration->names;
  GPtrArray *classes = enumeration->classes;
  const PsiName *own;
  gboolean goes_on;

  if (changes > names->n - index)
    return TRUE;
  if (!psi_budget_spend (enumeration->budget, 10))
    return FALSE;
  if (index == names->n)
    return enumeration->func (psi_list_from_array (enumeration->store, enumeration->changed),
                              psi_list_from_array (enumeration->store, enumeration->values),
                              enumeration->data);
  for (guint i = 0; i < classes->len; i++) {
    if (!assign_value (enumeration, index, changes, g_ptr_array_index (classes, i)))
      return FALSE;
  }
  for (guint i = 0; i < enumeration->anchors->n; i++) {
    if (!assign_value (enumeration, index, changes, enumeration->anchors->items[i]))
      return FALSE;
  }
  own = psi_list_index (enumeration->anchors, names->items[index]) >= 0
            ? enumeration->spares->items[index]
            : names->items[index];
  g_ptr_array_add (classes, psi_unconst (own));
  goes_on = assign_value (enumeration, index, changes, own);
  g_ptr_array_remove_index (classes, classes->len - 1);
  return goes_on;
}

static const PsiList *
anchors_of (const PsiContext *context, const PsiList *known, const PsiList *terms,
            PsiBudget *budget)
{
  PsiStore *store = context->store;
  g_autoptr (GHashTable) anchors = g_hash_table_new (NULL, NULL);

  if (context->depth > 0) {
    const PsiList *built = psi_range_subjects (context, known, psi_list_empty (store),
                                               psi_assertion_unit (store), budget);

    if (built == NULL)
      return NULL;
    terms = psi_list_concat (store, terms, built);
  }
  for (guint i = 0; i < terms->n; i++) {
    if (terms->items[i]->kind != PSI_TERM_NAME)
      g_hash_table_add (anchors, psi_unconst (terms->items[i]));
  }
  psi_term_collect_subterms (context->constants, anchors);
  psi_term_collect_subterms (context->calculus->rule_terms, anchors);
  psi_term_collect_subterms (context->env, anchors);
  return psi_survey_known_terms (store, anchors, known);
}

gboolean
psi_substitutions_each (const PsiContext *context, const PsiList *names, const PsiList *terms,
                        PsiSubstitutionFunc func, gpointer data, PsiBudget *budget)
{
  PsiStore *store = context->store;
  const PsiList *known = psi_list_union (store, names, psi_term_names (store, context->env));
  g_autoptr (GPtrArray) changed = g_ptr_array_new ();
  g_autoptr (GPtrArray) values = g_ptr_array_new ();
  g_autoptr (GPtrArray) classes = g_ptr_array_new ();
  Enumeration enumeration = {
    .store = store,
    .names = names,
    .anchors = anchors_of (context, known, terms, budget),
    .spares = psi_survey_new_names (store, known, names->n),
    .changed = changed,
    .values = values,
    .classes = classes,
    .func = func,
    .data = data,
    .budget = budget,
  };

  for (guint changes = 0; changes <= names->n; changes++) {
    if (enumeration.anchors == NULL || !assign (&enumeration, 0, changes))
      return FALSE;
  }
  return TRUE;
}
