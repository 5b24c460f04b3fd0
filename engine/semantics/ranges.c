#include "semantics/ranges.h"

#include "base/limits.h"
#include "term/subst.h"

static gboolean
sorted_contains (const PsiList *sorted, const PsiTerm *term)
{
  guint low = 0;
  guint high = sorted->n;

  if (sorted->n <= 32)
    return psi_list_index (sorted, term) >= 0;
  while (low < high) {
    guint middle = (low + high) / 2;
    int order = psi_term_compare (term, sorted->items[middle]);

    if (order == 0)
      return TRUE;
    if (order < 0)
      high = middle;
    else
      low = middle + 1;
  }
  return FALSE;
}

static const PsiName *
new_name_after (PsiStore *store, const PsiList *known, const PsiTerm *used, guint serial)
{
  for (;;) {
    const PsiName *name = psi_name_new (store, ++serial);

    if (!sorted_contains (known, name) && (used == NULL || !psi_term_has_name (used, name)))
      return name;
  }
}

const PsiName *
psi_range_new_name (PsiStore *store, const PsiList *known, const PsiTerm *used)
{
  return new_name_after (store, known, used, 0);
}

gboolean
psi_range_knows (const PsiList *known, const PsiTerm *term, const PsiList *variables)
{
  if (term->kind == PSI_TERM_NAME)
    return sorted_contains (known, term) ||
           (variables != NULL && psi_list_index (variables, term) >= 0);

  guint n = term->names != NULL ? term->names->n : term->n;
  const PsiTerm *const *parts = term->names != NULL ? term->names->items : term->items;
  for (guint i = 0; i < n; i++)
    if (!psi_range_knows (known, parts[i], variables))
      return FALSE;
  return TRUE;
}

/* Lists tuples of terms, in which each new name is the first that is not used further left. */
typedef struct {
  const PsiContext *context;
  const PsiList *known;
  const PsiList *leaves; /* the known names and the constants */
  GPtrArray *new_names;  /* in order, as far as they have been needed */
  PsiBudget *budget;
} Generator;

static Generator
generator_new (const PsiContext *context, const PsiList *known, PsiBudget *budget)
{
  const PsiList *leaves = context->constants->n == 0
                              ? known
                              : psi_list_union (context->store, known, context->constants);

  return (Generator){ context, known, leaves, g_ptr_array_new (), budget };
}

static void
generator_clear (Generator *generator)
{
  g_ptr_array_unref (generator->new_names);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Generator, generator_clear)

static const PsiName *
nth_new_name (Generator *generator, guint index)
{
  GPtrArray *names = generator->new_names;

  while (names->len <= index) {
    guint last = names->len > 0 ? ((const PsiName *) names->pdata[names->len - 1])->serial : 0;

    g_ptr_array_add (names, psi_unconst (new_name_after (generator->context->store,
                                                         generator->known, NULL, last)));
  }
  return names->pdata[index];
}

/* How many new names are in use once term has been read. */
static guint
used_after (Generator *generator, guint used, const PsiTerm *term)
{
  while (term != NULL && psi_term_has_name (term, nth_new_name (generator, used)))
    used++;
  return used;
}

static gboolean
add_item (Generator *generator, GPtrArray *items, const PsiTerm *item)
{
  g_ptr_array_add (items, psi_unconst (item));
  if (items->len > PSI_MAX_TRANSITIONS) {
    psi_budget_stop (generator->budget, PSI_STOP_TRANSITIONS);
    return FALSE;
  }
  return psi_budget_spend (generator->budget, 20);
}

static gboolean list_tuples (Generator *generator, guint length, guint depth, guint used,
                             GPtrArray *tuples);

static gboolean
list_terms (Generator *generator, guint depth, guint used, GPtrArray *terms)
{
  const GArray *functions = generator->context->calculus->functions;

  psi_terms_append (terms, generator->leaves);
  for (guint i = 0; i <= used; i++)
    g_ptr_array_add (terms, psi_unconst (nth_new_name (generator, i)));

  for (guint f = 0; depth > 0 && f < functions->len; f++) {
    const PsiSymbol *symbol = g_array_index (functions, PsiFunction, f).symbol;
    g_autoptr (GPtrArray) tuples = g_ptr_array_new ();

    if (symbol->arity > 0 && !list_tuples (generator, symbol->arity, depth - 1, used, tuples))
      return FALSE;
    for (guint i = 0; i < tuples->len; i++)
      if (!add_item (generator, terms,
                     psi_apply (generator->context->store, symbol,
                                ((const PsiList *) tuples->pdata[i])->items)))
        return FALSE;
  }
  psi_terms_sort_unique (terms);
  return psi_budget_spend (generator->budget, 10 * (guint64) terms->len);
}

/* Position by position, so that a long pattern needs no deep recursion. */
static gboolean
list_tuples (Generator *generator, guint length, guint depth, guint used, GPtrArray *tuples)
{
  PsiStore *store = generator->context->store;
  g_autoptr (GPtrArray) ranges =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  g_autoptr (GPtrArray) done = g_ptr_array_new ();

  g_ptr_array_add (done, psi_unconst (psi_list_empty (store)));
  for (guint position = 0; position < length; position++) {
    g_autoptr (GPtrArray) starts = g_steal_pointer (&done);

    done = g_ptr_array_new ();
    for (guint s = 0; s < starts->len; s++) {
      const PsiList *start = starts->pdata[s];
      guint more = used_after (generator, used, start) - used;

      while (ranges->len <= more) {
        g_ptr_array_add (ranges, g_ptr_array_new ());
        if (!list_terms (generator, depth, used + ranges->len - 1, ranges->pdata[ranges->len - 1]))
          return FALSE;
      }

      const GPtrArray *range = ranges->pdata[more];
      for (guint i = 0; i < range->len; i++)
        if (!add_item (generator, done,
                       psi_list_concat (store, start, psi_list_of (store, range->pdata[i]))))
          return FALSE;
    }
  }
  g_ptr_array_extend (tuples, done, NULL, NULL);
  return TRUE;
}

const PsiList *
psi_range_subjects (const PsiContext *context, const PsiList *known, const PsiList *prefix_subjects,
                    const PsiAssertion *frame, PsiBudget *budget)
{
  g_auto (Generator) generator = generator_new (context, known, budget);
  g_autoptr (GPtrArray) subjects = g_ptr_array_new ();
  g_autoptr (GHashTable) subterms = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer item;

  psi_term_collect_subterms (prefix_subjects, subterms);
  psi_term_collect_subterms (context->env, subterms);
  psi_term_collect_subterms (frame, subterms);
  g_hash_table_iter_init (&iter, subterms);
  while (g_hash_table_iter_next (&iter, &item, NULL))
    if (((const PsiTerm *) item)->kind != PSI_TERM_NAME && psi_range_knows (known, item, NULL))
      g_ptr_array_add (subjects, item);
  if (!list_terms (&generator, context->depth, 0, subjects))
    return NULL;
  return psi_list_from_array (context->store, subjects);
}

PsiLabel
psi_range_output (PsiStore *store, const PsiList *known, const PsiTerm *subject,
                  const PsiList *message, const PsiList **extruded)
{
  *extruded = psi_list_empty (store);
  if (psi_range_knows (known, message, NULL))
    return (PsiLabel){ PSI_LABEL_OUTPUT, subject, *extruded, message };

  const PsiList *names = psi_term_names (store, message);
  g_autoptr (GPtrArray) private_names = g_ptr_array_new ();
  g_autoptr (GPtrArray) new_names = g_ptr_array_new ();
  const PsiName *last = NULL;

  for (guint i = 0; i < names->n; i++) {
    if (sorted_contains (known, names->items[i]))
      continue;
    last = new_name_after (store, known, subject, last != NULL ? last->serial : 0);
    g_ptr_array_add (private_names, psi_unconst (names->items[i]));
    g_ptr_array_add (new_names, psi_unconst (last));
  }
  *extruded = psi_list_from_array (store, private_names);

  const PsiList *binders = psi_list_from_array (store, new_names);
  return (PsiLabel){ PSI_LABEL_OUTPUT, subject, binders,
                     psi_term_subst (store, message, *extruded, binders) };
}

/* The variables as they first occur in the pattern. */
static const PsiList *
in_reading_order (PsiStore *store, const PsiList *variables, const PsiList *pattern)
{
  const PsiList *names = psi_term_names (store, pattern);
  g_autoptr (GPtrArray) ordered = g_ptr_array_new ();

  for (guint i = 0; i < names->n; i++)
    if (psi_list_index (variables, names->items[i]) >= 0)
      g_ptr_array_add (ordered, psi_unconst (names->items[i]));
  return psi_list_from_array (store, ordered);
}

gboolean
psi_range_values (const PsiContext *context, const PsiList *known, const PsiTerm *subject,
                  const PsiList *variables, const PsiList *pattern, GPtrArray *instances,
                  PsiBudget *budget)
{
  if (!psi_range_knows (known, pattern, variables))
    return TRUE;
  if (variables->n == 0) {
    g_ptr_array_add (instances, psi_unconst (variables));
    return TRUE;
  }

  g_auto (Generator) generator = generator_new (context, known, budget);
  const PsiList *ordered = in_reading_order (context->store, variables, pattern);
  guint first = instances->len;

  if (!list_tuples (&generator, variables->n, context->depth, used_after (&generator, 0, subject),
                    instances))
    return FALSE;
  for (guint i = first; ordered != variables && i < instances->len; i++)
    instances->pdata[i] =
        psi_unconst (psi_term_subst (context->store, variables, ordered, instances->pdata[i]));
  return TRUE;
}

gboolean
psi_range_hides_subjects (const PsiCalculus *calculus)
{
  return psi_calculus_has_compound_terms (calculus) && !calculus->links_are_equality;
}
