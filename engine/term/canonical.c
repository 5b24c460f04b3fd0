#include "base/limits.h"
#include "term/canonical-private.h"
#include "term/subst.h"

PsiCanon *
psi_canon_new (PsiStore *store, PsiCanonicalFlags flags)
{
  PsiCanon *canon = g_new0 (PsiCanon, 1);

  canon->store = psi_store_ref (store);
  canon->flags = flags;
  canon->forms = g_hash_table_new (NULL, NULL);
  return canon;
}

void
psi_canon_free (PsiCanon *canon)
{
  if (canon == NULL)
    return;
  g_hash_table_unref (canon->forms);
  psi_arena_clear (&canon->arena);
  psi_store_unref (canon->store);
  g_free (canon);
}

const PsiName *
psi_canon_binder (PsiCanon *canon, guint number)
{
  return psi_name_numbered (canon->store, "%b", number);
}

/* The restrictions and parallel compositions at the top of a process, taken apart. */
typedef struct {
  PsiCanon *canon;
  gboolean unfold;
  guint visited;
  PsiArena arena;
  GHashTable *scope; /* names to PsiVar */
  GPtrArray *components;
  GPtrArray *facts;      /* with a name of its own for each variable, to compose them */
  GHashTable *fact_vars; /* from those names to PsiVar */
} Block;

static const PsiName *const *
free_names (PsiCanon *canon, const PsiProc *proc, guint *n)
{
  const PsiList *list = proc->names == NULL ? psi_proc_names (canon->store, proc) : NULL;

  /* Walking and sorting them, and the same again in whoever asked for the form. */
  if (list != NULL)
    psi_budget_spend (canon->budget, 40 * (guint64) proc->size);
  *n = list != NULL ? list->n : proc->names->n;
  return list != NULL ? list->items : proc->names->items;
}

G_GNUC_NO_INLINE static gboolean
add_component (Block *block, PsiForm form, GHashTable *scope)
{
  if (form.proc == NULL)
    return FALSE;

  PsiComponent *component = psi_arena_new (&block->arena, PsiComponent, 1);
  guint n = 0;
  const PsiName *const *names =
      g_hash_table_size (scope) > 0 ? free_names (block->canon, form.proc, &n) : NULL;

  component->form = form;
  component->names = psi_arena_new (&block->arena, const PsiName *, n);
  component->vars = psi_arena_new (&block->arena, PsiVar *, n);
  for (guint i = 0; i < n; i++) {
    component->names[component->n] = names[i];
    component->vars[component->n] = g_hash_table_lookup (scope, names[i]);
    component->n += component->vars[component->n] != NULL;
  }
  g_ptr_array_add (block->components, component);
  return psi_budget_spend (block->canon->budget, 10 + 3 * (guint64) n);
}

static PsiForm
assertion_form (PsiStore *store, const PsiAssertion *assertion)
{
  return (PsiForm){ psi_proc_assert (store, assertion->sorted, PSI_NO_SPAN) };
}

G_GNUC_NO_INLINE static void
add_facts (Block *block, const PsiAssertion *assertion)
{
  PsiStore *store = block->canon->store;
  const PsiList *names = psi_term_names (store, assertion);
  g_autoptr (GHashTable) renaming = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < names->n; i++) {
    PsiVar *var = g_hash_table_lookup (block->scope, names->items[i]);

    if (var == NULL)
      continue;
    if (var->mark == 0)
      var->mark = g_hash_table_size (block->fact_vars) + 1;

    gpointer own = psi_unconst (psi_name_numbered (store, "%t", var->mark));
    g_hash_table_insert (block->fact_vars, own, var);
    g_hash_table_insert (renaming, psi_unconst (names->items[i]), own);
  }
  psi_terms_append (block->facts, psi_term_subst_table (store, assertion, renaming));
}

static gboolean
take_apart (Block *block, const PsiProc *proc, guint depth)
{
  PsiCanon *canon = block->canon;

  if (proc->oversized || depth > PSI_MAX_PROC_DEPTH || ++block->visited > PSI_MAX_ACTIVE) {
    psi_budget_stop (canon->budget, PSI_STOP_SIZE);
    return FALSE;
  }
  if (proc->kind == PSI_PROC_NIL)
    return TRUE;
  if (proc->kind == PSI_PROC_CALL && block->unfold)
    return take_apart (block, psi_call_body (canon->store, proc), depth + 1);
  if (proc->kind == PSI_PROC_PAR)
    return take_apart (block, proc->children[0], depth + 1) &&
           take_apart (block, proc->children[1], depth + 1);
  if (proc->kind == PSI_PROC_NEW) {
    gpointer name = psi_unconst (proc->binders->items[0]);
    gpointer shadowed = g_hash_table_lookup (block->scope, name);

    g_hash_table_insert (block->scope, name, psi_arena_new (&block->arena, PsiVar, 1));
    gboolean going = take_apart (block, proc->children[0], depth + 1);
    g_hash_table_insert (block->scope, name, shadowed);
    return going;
  }
  if (proc->kind == PSI_PROC_ASSERT && (canon->flags & PSI_CANONICAL_KEEP_ASSERTIONS) == 0) {
    add_facts (block, proc->terms);
    return TRUE;
  }
  return add_component (block,
                        proc->kind == PSI_PROC_ASSERT ? assertion_form (canon->store, proc->terms)
                                                      : psi_canon_guarded (canon, proc),
                        block->scope);
}

/* Each fact that survives composition is a component of its own. */
static gboolean
compose_facts (Block *block)
{
  PsiStore *store = block->canon->store;
  const PsiAssertion *facts =
      psi_assertion (store, (const PsiTerm *const *) block->facts->pdata, block->facts->len);

  for (guint i = 0; i < facts->n; i++)
    if (!add_component (block, assertion_form (store, psi_assertion (store, &facts->items[i], 1)),
                        block->fact_vars))
      return FALSE;
  return TRUE;
}

G_GNUC_NO_INLINE static PsiBlockForm
block_form (PsiCanon *canon, const PsiProc *proc, gboolean unfold, const PsiList *abstracted)
{
  g_autoptr (GHashTable) scope = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) fact_vars = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) components = g_ptr_array_new ();
  g_autoptr (GPtrArray) facts = g_ptr_array_new ();
  Block block = { canon, unfold, 0, { 0 }, scope, components, facts, fact_vars };
  PsiBlockForm result = { 0 };

  for (guint i = 0; abstracted != NULL && i < abstracted->n; i++) {
    PsiVar *var = psi_arena_new (&block.arena, PsiVar, 1);

    var->abstracted = abstracted->items[i];
    g_hash_table_insert (scope, psi_unconst (var->abstracted), var);
  }
  if (psi_budget_spend (canon->budget, 150) && take_apart (&block, proc, 0) &&
      compose_facts (&block))
    result = psi_canon_block (canon, (PsiComponent **) components->pdata, components->len);
  psi_arena_clear (&block.arena);
  return result;
}

/* Numbers the variables of an input, which stay in the order they were written. */
G_GNUC_NO_INLINE static PsiForm
bind_variables (PsiCanon *canon, const PsiProc *input, PsiForm next)
{
  PsiStore *store = canon->store;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (guint i = 0; i < input->binders->n; i++)
    g_ptr_array_add (names, psi_unconst (psi_canon_binder (canon, next.height + i)));

  const PsiList *variables = psi_list_from_array (store, names);
  next = psi_canon_guarded (canon, psi_proc_subst (store, next.proc, input->binders, variables));
  if (next.proc == NULL)
    return next;
  return (PsiForm){ psi_proc_input (store, input->subject, variables,
                                    psi_term_subst (store, input->terms, input->binders, variables),
                                    next.proc, PSI_NO_SPAN),
                    next.height + variables->n };
}

G_GNUC_NO_INLINE static const PsiProc *
without_source (PsiStore *store, const PsiProc *proc, guint n, const PsiProc *const *children)
{
  PsiProc head = { proc->kind, .subject = proc->subject, .terms = proc->terms, .def = proc->def,
                   .n = n };

  return psi_proc_make (store, &head, children);
}

static PsiForm
operator_form (PsiCanon *canon, const PsiProc *proc)
{
  guint n = proc->kind == PSI_PROC_CALL ? 0 : proc->n;
  g_autofree const PsiProc **children = g_new (const PsiProc *, n);
  guint height = 0;

  for (guint i = 0; i < n; i++) {
    PsiForm child = psi_canon_guarded (canon, proc->children[i]);

    if (child.proc == NULL)
      return child;
    if (proc->binders->n > 0)
      return bind_variables (canon, proc, child);
    children[i] = child.proc;
    height = MAX (height, child.height);
  }
  return (PsiForm){ without_source (canon->store, proc, n, children), height };
}

PsiForm
psi_canon_guarded (PsiCanon *canon, const PsiProc *proc)
{
  PsiForm *known = g_hash_table_lookup (canon->forms, proc);

  if (known != NULL)
    return *known;
  if (!psi_budget_spend (canon->budget, 60))
    return (PsiForm){ 0 };

  gboolean is_block =
      proc->kind == PSI_PROC_PAR || proc->kind == PSI_PROC_NEW || proc->kind == PSI_PROC_ASSERT;
  PsiForm form =
      is_block ? block_form (canon, proc, FALSE, NULL).form : operator_form (canon, proc);
  if (form.proc != NULL) {
    known = psi_arena_copy (&canon->arena, &form, sizeof form);
    g_hash_table_insert (canon->forms, psi_unconst (proc), known);
    g_hash_table_insert (canon->forms, psi_unconst (form.proc), known);
  }
  return form;
}

const PsiProc *
psi_canon_abstract (PsiCanon *canon, const PsiProc *proc, const PsiList *names,
                    const PsiList **order, gboolean *rigid, PsiBudget *budget)
{
  PsiBudget unlimited = { 0 };

  canon->budget = budget != NULL ? budget : &unlimited;
  PsiBlockForm result = block_form (canon, proc, TRUE, names);
  canon->budget = NULL;
  if (order != NULL)
    *order = result.order;
  if (rigid != NULL)
    *rigid = result.rigid;
  return result.form.proc;
}

const PsiProc *
psi_canon_form (PsiCanon *canon, const PsiProc *proc, PsiBudget *budget)
{
  return psi_canon_abstract (canon, proc, NULL, NULL, NULL, budget);
}

const PsiProc *
psi_canon_readable (PsiStore *store, const PsiProc *form)
{
  if (form->n == 0)
    return form;

  g_autoptr (GPtrArray) binders = g_ptr_array_new ();
  const PsiName *stem = psi_name (store, "x");
  for (guint index = 1; binders->len < form->binders->n; index++) {
    const PsiName *name = psi_name_variant (store, stem, index);

    if (name != NULL && !psi_proc_has_name (form, name))
      g_ptr_array_add (binders, psi_unconst (name));
  }

  PsiProc head = *form;
  g_autofree const PsiProc **children = g_new (const PsiProc *, form->n);
  head.binders = psi_list_from_array (store, binders);
  head.terms = psi_term_subst (store, form->terms, form->binders, head.binders);
  for (guint i = 0; i < form->n; i++)
    children[i] = psi_canon_readable (
        store, psi_proc_subst (store, form->children[i], form->binders, head.binders));
  return psi_proc_make (store, &head, children);
}
