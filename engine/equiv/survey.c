#include "equiv/survey.h"

#include "base/limits.h"

typedef struct {
  GPtrArray *pending;
  GHashTable *guards;
  GHashTable *facts;
  GHashTable *terms;
  gboolean replicates;
} Scan;

static void
add_items (GHashTable *set, const PsiTerm *term)
{
  for (guint i = 0; i < term->n; i++)
    g_hash_table_add (set, psi_unconst (term->items[i]));
}

static void
scan_node (Scan *scan, const PsiProc *proc)
{
  scan->replicates |= proc->kind == PSI_PROC_REP;
  if (proc->subject != NULL)
    psi_term_collect_subterms (proc->subject, scan->terms);
  psi_term_collect_subterms (proc->terms, scan->terms);
  if (proc->kind == PSI_PROC_ASSERT)
    add_items (scan->facts, proc->terms);
  for (guint i = 0; proc->kind == PSI_PROC_CASE && i < proc->n; i++)
    add_items (scan->guards, proc->terms->items[i]);
  for (guint i = 0; i < proc->n; i++)
    g_ptr_array_add (scan->pending, psi_unconst (proc->children[i]));
  if (proc->kind == PSI_PROC_CALL)
    g_ptr_array_add (scan->pending, psi_unconst (proc->def->body));
}

typedef struct {
  const PsiProc *proc;
  guint next;
} Visit;

/* Depth first, with a stack of its own: chains of calls may be longer than any one process. */
static gboolean
recurses (const PsiProc *root)
{
  g_autoptr (GHashTable) on_path = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (Visit));
  Visit first = { root, 0 };

  g_array_append_val (path, first);
  while (path->len > 0) {
    Visit *top = &g_array_index (path, Visit, path->len - 1);
    const PsiProc *proc = top->proc;
    guint index = top->next++;
    Visit child = { NULL, 0 };

    if (index >= proc->n + (proc->kind == PSI_PROC_CALL)) {
      g_hash_table_remove (on_path, proc);
      g_array_set_size (path, path->len - 1);
      continue;
    }
    child.proc = index < proc->n ? proc->children[index] : proc->def->body;
    if (g_hash_table_contains (on_path, child.proc))
      return TRUE;
    if (g_hash_table_add (seen, psi_unconst (child.proc))) {
      g_hash_table_add (on_path, psi_unconst (child.proc));
      g_array_append_val (path, child);
    }
  }
  return FALSE;
}

PsiSurvey
psi_survey (PsiStore *store, const PsiProc *const sides[2])
{
  g_autoptr (GPtrArray) pending = g_ptr_array_new ();
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) guards = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) facts = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) terms = g_hash_table_new (NULL, NULL);
  Scan scan = { pending, guards, facts, terms, FALSE };

  g_ptr_array_add (pending, psi_unconst (sides[0]));
  g_ptr_array_add (pending, psi_unconst (sides[1]));
  while (pending->len > 0) {
    gpointer proc = g_ptr_array_steal_index_fast (pending, pending->len - 1);

    if (g_hash_table_add (seen, proc))
      scan_node (&scan, proc);
  }
  g_hash_table_remove (guards, psi_condition_true (store));
  return (PsiSurvey){
    .replicates = scan.replicates,
    .recurses = recurses (sides[0]) || recurses (sides[1]),
    .guards = psi_list_from_set (store, guards),
    .facts = psi_list_from_set (store, facts),
    .terms = psi_list_from_set (store, terms),
  };
}

int
psi_survey_fact_arity (const PsiCalculus *calculus)
{
  int arity = -1;

  for (guint i = 0; i < calculus->predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (calculus->predicates, PsiPredicate, i);

    if (predicate->assertable)
      arity = MAX (arity, (int) predicate->symbol->arity);
  }
  return arity;
}

static gboolean
is_known (const PsiTerm *term, const PsiList *known)
{
  if (term->kind == PSI_TERM_NAME)
    return psi_list_index (known, term) >= 0;
  if (psi_term_is (term, "@"))
    return FALSE;
  for (guint i = 0; i < term->n; i++) {
    if (!is_known (term->items[i], known))
      return FALSE;
  }
  return TRUE;
}

const PsiList *
psi_survey_known_terms (PsiStore *store, GHashTable *terms, const PsiList *known)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer term;

  g_hash_table_iter_init (&iter, terms);
  while (g_hash_table_iter_next (&iter, &term, NULL)) {
    if (is_known (term, known))
      g_ptr_array_add (kept, term);
  }
  psi_terms_sort_unique (kept);
  return psi_list_from_array (store, kept);
}

const PsiList *
psi_survey_new_names (PsiStore *store, const PsiTerm *taken, guint count)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (guint serial = 1; names->len < count; serial++) {
    const PsiName *name = psi_name_new (store, serial);

    if (!psi_term_has_name (taken, name))
      g_ptr_array_add (names, psi_unconst (name));
  }
  return psi_list_from_array (store, names);
}

gboolean
psi_survey_atoms (PsiStore *store, const PsiSymbol *predicate, const PsiList *terms,
                  GPtrArray *atoms, PsiBudget *budget)
{
  g_autofree const PsiTerm **arguments = g_new (const PsiTerm *, predicate->arity + 1);
  guint64 count = 1;

  for (guint i = 0; i < predicate->arity; i++) {
    count *= terms->n;
    if (count > PSI_MAX_TRANSITIONS) {
      psi_budget_stop (budget, PSI_STOP_GROUNDING);
      return FALSE;
    }
  }
  for (guint64 tuple = 0; tuple < count; tuple++) {
    guint64 rest = tuple;

    for (guint i = predicate->arity; i-- > 0; rest /= terms->n)
      arguments[i] = terms->items[rest % terms->n];
    g_ptr_array_add (atoms, psi_unconst (psi_apply (store, predicate, arguments)));
  }
  return psi_budget_spend (budget, 10 * count);
}
