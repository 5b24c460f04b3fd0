/* Puts the variables of a block in order. Those that can be told apart are numbered first; what
 * then falls apart is solved piece by piece and sorted. Only where neither helps is each candidate
 * tried, and the least form kept. Hashes steer the search but never decide that forms are equal. */
#include "term/canonical-private.h"
#include "term/subst.h"

#include <stdlib.h>

#define OUTERMOST G_MAXUINT

typedef struct {
  PsiCanon *canon;
  GArray *scratch;
  gboolean greedy; /* take the first candidate, to get some form quickly */
} Search;

static PsiBlockForm combine (Search *search, PsiComponent **components, guint n, guint level);

static int
compare_forms (const void *first, const void *second)
{
  const PsiProc *a = ((const PsiBlockForm *) first)->form.proc;
  const PsiProc *b = ((const PsiBlockForm *) second)->form.proc;

  if (a->hash != b->hash)
    return a->hash < b->hash ? -1 : 1;
  return (a->id > b->id) - (a->id < b->id);
}

static int
by_colour (gconstpointer first, gconstpointer second)
{
  guint64 a = (*(PsiVar *const *) first)->colour;
  guint64 b = (*(PsiVar *const *) second)->colour;

  return (a > b) - (a < b);
}

static void
reset_variables (PsiComponent **components, guint n)
{
  for (guint i = 0; i < n; i++) {
    for (guint v = 0; v < components[i]->n; v++) {
      components[i]->vars[v]->mark = 0;
      components[i]->vars[v]->leader = components[i]->vars[v];
    }
  }
}

static GPtrArray *
open_variables (PsiComponent **components, guint n)
{
  GPtrArray *vars = g_ptr_array_new ();

  reset_variables (components, n);
  for (guint i = 0; i < n; i++)
    for (guint v = 0; v < components[i]->n; v++)
      if (components[i]->vars[v]->label == NULL && components[i]->vars[v]->mark++ == 0)
        g_ptr_array_add (vars, components[i]->vars[v]);
  return vars;
}

/* Of variables sorted by colour: all that are alone in theirs, or else the smallest class. */
static guint
choose (const GPtrArray *vars, GPtrArray *chosen, gboolean *alone)
{
  guint classes = 0;
  guint smallest = G_MAXUINT;

  for (guint start = 0, end = 0; start < vars->len; start = end, classes++) {
    while (end < vars->len && by_colour (&vars->pdata[start], &vars->pdata[end]) == 0)
      end++;
    if (end - start < smallest)
      g_ptr_array_set_size (chosen, 0);
    for (guint i = start; i < end && (end - start < smallest || end - start == 1); i++)
      g_ptr_array_add (chosen, vars->pdata[i]);
    smallest = MIN (smallest, end - start);
  }
  *alone = smallest == 1;
  return classes;
}

/* Refines colours until some variable is alone in its own, which it returns, or they are stable. */
G_GNUC_NO_INLINE static gboolean
refine (Search *search, PsiComponent **components, guint n, GPtrArray *chosen)
{
  g_autoptr (GPtrArray) vars = open_variables (components, n);
  gboolean alone = vars->len == 1;

  g_ptr_array_add (chosen, vars->pdata[0]);
  for (guint v = 0; v < vars->len; v++) {
    PsiVar *var = vars->pdata[v];

    var->colour = psi_hash_mix (7, var->abstracted != NULL);
    var->roles = 0;
  }
  for (guint before = G_MAXUINT, classes = 0; !alone && classes != before;) {
    for (guint i = 0; i < n; i++) {
      psi_component_add_roles (components[i], search->scratch);
      psi_budget_spend (search->canon->budget, 5 + 2 * (guint64) components[i]->form.proc->size);
    }
    for (guint v = 0; v < vars->len; v++) {
      PsiVar *var = vars->pdata[v];

      var->colour = psi_hash_mix (var->colour, var->roles);
      var->roles = 0;
    }
    g_ptr_array_sort (vars, by_colour);
    before = classes;
    classes = choose (vars, chosen, &alone);
    if (psi_budget_stopped (search->canon->budget))
      break;
  }
  return alone;
}

/* The form in which vars come next. */
static PsiBlockForm
place_next (Search *search, PsiComponent **components, guint n, guint level, PsiVar **vars,
            guint n_vars)
{
  PsiStore *store = search->canon->store;
  g_autoptr (GPtrArray) order = g_ptr_array_new ();

  for (guint v = 0; v < n_vars; v++) {
    vars[v]->label = vars[v]->abstracted != NULL ? psi_name_numbered (store, "%n", level + v)
                                                 : psi_canon_binder (search->canon, level + v);
    if (vars[v]->abstracted != NULL)
      g_ptr_array_add (order, psi_unconst (vars[v]->abstracted));
  }

  PsiBlockForm result = combine (search, components, n, level + n_vars);
  for (guint v = n_vars; v-- > 0;) {
    if (result.form.proc != NULL)
      result.form.proc = psi_proc_new (store, vars[v]->label, result.form.proc, PSI_NO_SPAN);
    vars[v]->label = NULL;
  }
  if (result.form.proc != NULL)
    result.order = psi_list_concat (store, psi_list_from_array (store, order), result.order);
  return result;
}

/* Two candidates that lead to one form by any choices at all are symmetric, so only the first needs
 * the full search. That keeps cliques and the like polynomial. */
G_GNUC_NO_INLINE static PsiBlockForm
try_each (Search *search, PsiComponent **components, guint n, guint level, GPtrArray *candidates)
{
  g_autoptr (GHashTable) met = g_hash_table_new (NULL, NULL);
  Search greedy = { search->canon, search->scratch, TRUE };
  PsiBlockForm best = { 0 };

  for (guint i = 0; i < (search->greedy ? 1 : candidates->len); i++) {
    PsiVar **candidate = (PsiVar **) &candidates->pdata[i];
    PsiBlockForm result = place_next (&greedy, components, n, level, candidate, 1);

    if (result.form.proc != NULL && !g_hash_table_add (met, psi_unconst (result.form.proc)))
      continue;
    if (result.branched && !search->greedy)
      result = place_next (search, components, n, level, candidate, 1);
    if (result.form.proc == NULL)
      return result;
    if (best.form.proc == NULL || compare_forms (&result, &best) < 0)
      best = result;
  }
  best.branched = TRUE;
  best.rigid = best.order->n == 0;
  return best;
}

/* The components are connected by variables that have no place yet. */
static PsiBlockForm
solve (Search *search, PsiComponent **components, guint n, guint level)
{
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();
  guint height = 0;

  if (level == OUTERMOST) {
    g_autoptr (GPtrArray) vars = open_variables (components, n);

    level = 0;
    for (guint i = 0; i < n; i++)
      level = MAX (level, components[i]->form.height);
    height = level + vars->len;
  }

  gboolean alone = refine (search, components, n, chosen);
  if (!psi_budget_spend (search->canon->budget, 100))
    return (PsiBlockForm){ 0 };

  PsiBlockForm result =
      alone ? place_next (search, components, n, level, (PsiVar **) chosen->pdata, chosen->len)
            : try_each (search, components, n, level, chosen);
  result.form.height = height;
  return result;
}

/* A component all of whose variables have places. */
static PsiBlockForm
finish (Search *search, const PsiComponent *component)
{
  PsiStore *store = search->canon->store;
  PsiBlockForm result = { component->form, psi_list_empty (store), TRUE };

  if (component->n == 0)
    return result;

  g_autofree const PsiName **labels = g_new (const PsiName *, component->n);
  for (guint v = 0; v < component->n; v++)
    labels[v] = component->vars[v]->label;

  const PsiProc *renamed =
      psi_proc_subst (store, component->form.proc, psi_list (store, component->names, component->n),
                      psi_list (store, labels, component->n));
  if (!psi_budget_spend (search->canon->budget, 40 + 3 * (guint64) renamed->size))
    result.form.proc = NULL;
  else if (renamed->kind == PSI_PROC_ASSERT)
    result.form.proc = psi_proc_assert (store, renamed->terms->sorted, PSI_NO_SPAN);
  else
    result.form = psi_canon_guarded (search->canon, renamed);
  return result;
}

static PsiVar *
find_leader (PsiVar *var)
{
  while (var->leader != var)
    var = var->leader = var->leader->leader;
  return var;
}

/* Joins the component's open variables, and returns their leader, if it has any. */
static PsiVar *
join_variables (const PsiComponent *component)
{
  PsiVar *leader = NULL;

  for (guint v = 0; v < component->n; v++) {
    if (component->vars[v]->label != NULL)
      continue;
    leader = leader != NULL ? leader : find_leader (component->vars[v]);
    find_leader (component->vars[v])->leader = leader;
  }
  return leader;
}

/* Arrays of components that open variables connect. The others go to closed. */
G_GNUC_NO_INLINE static GPtrArray *
split (PsiComponent **components, guint n, GPtrArray *closed)
{
  GPtrArray *groups = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  reset_variables (components, n);
  for (guint i = 0; i < n; i++)
    join_variables (components[i]);
  for (guint i = 0; i < n; i++) {
    PsiVar *leader = join_variables (components[i]);

    if (leader != NULL && leader->mark == 0) {
      g_ptr_array_add (groups, g_ptr_array_new ());
      leader->mark = groups->len;
    }
    g_ptr_array_add (leader != NULL ? groups->pdata[leader->mark - 1] : closed, components[i]);
  }
  return groups;
}

/* Balanced, so that a wide process does not get a deep form. */
static const PsiProc *
in_parallel (PsiStore *store, const PsiBlockForm *pieces, guint n)
{
  if (n <= 1)
    return n == 0 ? psi_proc_nil (store) : pieces->form.proc;

  const PsiProc *left = in_parallel (store, pieces, n / 2);
  return psi_proc_par (store, left, in_parallel (store, pieces + n / 2, n - n / 2));
}

G_GNUC_NO_INLINE static PsiBlockForm
assemble (PsiStore *store, PsiBlockForm *pieces, guint n)
{
  g_autoptr (GPtrArray) order = g_ptr_array_new ();
  PsiBlockForm result = { .rigid = TRUE };

  if (n > 1)
    qsort (pieces, n, sizeof *pieces, compare_forms);
  for (guint i = 0; i < n; i++) {
    gboolean twin = i > 0 && pieces[i].form.proc == pieces[i - 1].form.proc;

    psi_terms_append (order, pieces[i].order);
    result.rigid &= pieces[i].rigid && !(twin && pieces[i].order->n > 0);
    result.branched |= pieces[i].branched;
    result.form.height = MAX (result.form.height, pieces[i].form.height);
  }
  result.form.proc = in_parallel (store, pieces, n);
  result.order = psi_list_from_array (store, order);
  return result;
}

static PsiBlockForm
combine (Search *search, PsiComponent **components, guint n, guint level)
{
  g_autoptr (GPtrArray) closed = g_ptr_array_new ();
  g_autoptr (GPtrArray) groups = split (components, n, closed);
  guint n_pieces = closed->len + groups->len;
  g_autofree PsiBlockForm *pieces = g_new (PsiBlockForm, n_pieces);

  psi_budget_spend (search->canon->budget, 40 + 5 * (guint64) n);
  for (guint i = 0; i < n_pieces; i++) {
    const GPtrArray *group = i < groups->len ? groups->pdata[i] : NULL;

    pieces[i] = group != NULL ? solve (search, (PsiComponent **) group->pdata, group->len, level)
                              : finish (search, closed->pdata[i - groups->len]);
    if (pieces[i].form.proc == NULL)
      return (PsiBlockForm){ 0 };
  }
  return assemble (search->canon->store, pieces, n_pieces);
}

PsiBlockForm
psi_canon_block (PsiCanon *canon, PsiComponent **components, guint n)
{
  g_autoptr (GArray) scratch = psi_roles_scratch_new ();

  return combine (&(Search){ canon, scratch }, components, n, OUTERMOST);
}
