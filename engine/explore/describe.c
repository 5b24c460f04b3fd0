/* A state as a process, for people and for the slower parts of the engine. */
#include "base/limits.h"
#include "explore/surroundings.h"
#include "term/subst.h"

typedef struct {
  const PsiProc *proc;
  guint rank;
} Ranked;

static int
by_rank (gconstpointer first, gconstpointer second)
{
  guint a = ((const Ranked *) first)->rank;
  guint b = ((const Ranked *) second)->rank;

  return (a > b) - (a < b);
}

typedef struct {
  PsiStore *store;
  const PsiView *view;
  GHashTable *taken;
  const PsiName **hints;     /* by private name */
  const PsiName **spellings; /* likewise, once chosen */
} Namer;

static void
collect_hints (Namer *namer)
{
  const PsiView *view = namer->view;

  for (const PsiAtom *atom = view->atoms.items + view->atoms.len; atom-- > view->atoms.items;)
    for (guint i = 0; i < atom->shape->arity; i++)
      if (PSI_ARG_KIND (atom->args[i]) == PSI_ARG_PRIVATE && atom->shape->hints[i] != NULL)
        namer->hints[PSI_ARG_INDEX (atom->args[i])] = atom->shape->hints[i];
}

static const PsiName *
spell (Namer *namer, PsiArg arg, GPtrArray *binders)
{
  guint32 index = PSI_ARG_INDEX (arg);

  if (PSI_ARG_KIND (arg) == PSI_ARG_NEW)
    return psi_name_new (namer->store, index);
  if (namer->spellings[index] == NULL) {
    /* Without a hint, any variant of a new name will do: n1, n2, … */
    const PsiName *hint = namer->hints[index];

    namer->spellings[index] = psi_name_claim (
        namer->store, hint != NULL ? hint : psi_name_new (namer->store, 1), namer->taken);
    g_ptr_array_add (binders, psi_unconst (namer->spellings[index]));
  }
  return namer->spellings[index];
}

/* The processes by rank, and then the facts as one assertion. */
static const PsiProc *
in_parallel (PsiStore *store, GArray *parts, const PsiAssertion *facts)
{
  g_autoptr (GPtrArray) procs = g_ptr_array_new ();

  g_array_sort (parts, by_rank);
  for (guint i = 0; i < parts->len; i++)
    g_ptr_array_add (procs, psi_unconst (g_array_index (parts, Ranked, i).proc));
  if (facts->n > 0)
    g_ptr_array_add (procs, psi_unconst (psi_proc_assert (store, facts, PSI_NO_SPAN)));

  /* In rows, where one long row would nest too deeply. */
  const PsiProc *const *all = (const PsiProc *const *) procs->pdata;
  const PsiProc *result = psi_proc_par_all (store, all, MIN (procs->len, PSI_MAX_PROC_DEPTH / 2));
  for (guint start = PSI_MAX_PROC_DEPTH / 2; start < procs->len; start += 1000)
    result = psi_proc_par (store, result,
                           psi_proc_par_all (store, all + start, MIN (procs->len - start, 1000)));
  return result;
}

/* Adds a molecule to parts, or to open_facts if it is only a fact about new names. */
static void
add_molecule (Namer *namer, const PsiMolecule *molecule, GArray *parts, GPtrArray *open_facts)
{
  PsiStore *store = namer->store;
  g_autoptr (GPtrArray) binders = g_ptr_array_new ();
  g_autoptr (GPtrArray) facts = g_ptr_array_new ();
  g_autoptr (GArray) procs = g_array_new (FALSE, FALSE, sizeof (Ranked));
  guint rank = G_MAXUINT;

  for (guint32 i = molecule->first_atom; i < molecule[1].first_atom; i++) {
    const PsiAtom *atom = &namer->view->atoms.items[i];
    const PsiShape *shape = atom->shape;
    g_autofree const PsiName **names = g_new (const PsiName *, shape->arity);

    for (guint a = 0; a < shape->arity; a++)
      names[a] = spell (namer, atom->args[a], binders);

    Ranked part = { psi_proc_subst (store, shape->proc, psi_shape_parameters (store, shape->arity),
                                    psi_list (store, names, shape->arity)),
                    shape->rank };
    if (shape->fact != NULL)
      psi_terms_append (facts, part.proc->terms);
    else
      g_array_append_val (procs, part);
    rank = MIN (rank, shape->rank);
  }

  if (binders->len == 0) {
    g_array_append_vals (parts, procs->data, procs->len);
    g_ptr_array_extend (open_facts, facts, NULL, NULL);
    return;
  }

  const PsiProc *body = in_parallel (
      store, procs, psi_assertion (store, (const PsiTerm *const *) facts->pdata, facts->len));
  psi_terms_sort_unique (binders);
  Ranked whole = { psi_proc_new_all (store, psi_list_from_array (store, binders), body), rank };
  g_array_append_val (parts, whole);
}

const PsiProc *
psi_space_process (PsiSpace *space, PsiStateId state)
{
  const PsiProc *origin = g_hash_table_lookup (space->origins, GUINT_TO_POINTER (state));

  if (origin != NULL)
    return origin;

  PsiStore *store = space->context.store;
  const PsiView *view = &space->view;
  const PsiList *names = psi_space_names (space, state);
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  g_autofree const PsiName **hints = g_new0 (const PsiName *, 2 * view->n_privates + 1);
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (Ranked));
  g_autoptr (GPtrArray) facts = g_ptr_array_new ();
  Namer namer = { store, view, taken, hints, hints + view->n_privates };

  names = psi_list_concat (store, names, space->outside_names);
  for (guint i = 0; i < names->n; i++)
    g_hash_table_insert (taken, psi_unconst (names->items[i]), NULL);
  collect_hints (&namer);
  psi_terms_append (facts, space->mixture.grounds.items[view->ground]);
  for (guint i = 0; i < view->n_molecules; i++)
    add_molecule (&namer, &view->molecules.items[i], parts, facts);
  return in_parallel (store, parts,
                      psi_assertion (store, (const PsiTerm *const *) facts->pdata, facts->len));
}

const PsiList *
psi_space_names (PsiSpace *space, PsiStateId state)
{
  psi_space_look (space, state);
  return psi_space_free_names (space);
}

typedef struct {
  guint32 serial;
  guint64 roles;
} NewName;

static int
by_roles (gconstpointer first, gconstpointer second)
{
  const NewName *a = first;
  const NewName *b = second;

  if (a->roles != b->roles)
    return a->roles < b->roles ? -1 : 1;
  return (a->serial > b->serial) - (a->serial < b->serial);
}

static NewName *
entry_for (GArray *names, guint32 serial)
{
  for (guint i = 0; i < names->len; i++)
    if (g_array_index (names, NewName, i).serial == serial)
      return &g_array_index (names, NewName, i);
  g_array_append_val (names, ((NewName){ serial }));
  return &g_array_index (names, NewName, names->len - 1);
}

const PsiList *
psi_space_new_names (PsiSpace *space, PsiStateId state)
{
  g_autoptr (GArray) names = g_array_new (FALSE, FALSE, sizeof (NewName));
  const PsiView *view = &space->view;

  psi_space_look (space, state);
  for (guint m = 0; m < view->n_molecules; m++) {
    const PsiMolecule *molecule = &view->molecules.items[m];

    for (guint32 i = molecule->first_atom; i < molecule[1].first_atom; i++) {
      const PsiAtom *atom = &view->atoms.items[i];
      guint64 place = psi_hash_mix (atom->shape->id, i - molecule->first_atom);

      for (guint a = 0; a < atom->shape->arity; a++)
        if (PSI_ARG_KIND (atom->args[a]) == PSI_ARG_NEW)
          entry_for (names, PSI_ARG_INDEX (atom->args[a]))->roles += psi_hash_mix (place, a);
    }
  }
  g_array_sort (names, by_roles);

  space->terms.len = 0;
  for (guint i = 0; i < names->len; i++)
    *psi_vector_push (&space->terms) =
        psi_space_new_name (space, g_array_index (names, NewName, i).serial);
  return psi_list (space->context.store, space->terms.items, names->len);
}

PsiFrame
psi_space_frame (PsiSpace *space, PsiStateId state)
{
  PsiStore *store = space->context.store;
  g_autoptr (GPtrArray) facts = g_ptr_array_new ();

  psi_space_look (space, state);
  for (gsize i = 0; i < space->view.atoms.len; i++)
    if (space->view.atoms.items[i].shape->fact != NULL)
      g_ptr_array_add (
          facts, psi_unconst (psi_instance_of (space, &space->view.atoms.items[i], NULL)->fact));

  const PsiAssertion *named =
      psi_assertion (store, (const PsiTerm *const *) facts->pdata, facts->len);
  return (PsiFrame){ psi_hidden_names (store, named),
                     psi_assertion_compose (store, space->mixture.grounds.items[space->view.ground],
                                            named) };
}

void
psi_space_measure (PsiSpace *space, guint64 *components, guint64 *size)
{
  const PsiAssertion *ground = space->mixture.grounds.items[space->view.ground];

  *components = space->view.atoms.len;
  *size = space->view.size + ground->size;
}
