#include "explore/symmetric.h"

#include "term/subst.h"

#define MAX_CACHED (1U << 18)

typedef struct {
  GBytes *bytes;
  guint32 numbers[]; /* for each canonical number, the one that the ordering gave */
} Rewriting;

static const PsiProc *
molecule_process (PsiMixture *mixture, const PsiList *privates)
{
  PsiStore *store = mixture->shapes->store;
  const PsiOrdering *ordering = &mixture->ordering;
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();

  for (gsize i = 0; i < ordering->order.len; i++) {
    const PsiAtom *atom = &mixture->atoms.items[ordering->order.items[i]];
    guint arity = atom->shape->arity;
    g_autofree const PsiName **names = g_new (const PsiName *, arity);

    for (guint a = 0; a < arity; a++)
      names[a] = PSI_ARG_KIND (atom->args[a]) == PSI_ARG_PRIVATE
                     ? privates->items[ordering->numbers.items[PSI_ARG_INDEX (atom->args[a])]]
                     : psi_arg_name (store, atom->args[a]);
    g_ptr_array_add (parts, psi_unconst (psi_proc_subst (store, atom->shape->proc,
                                                         psi_shape_parameters (store, arity),
                                                         psi_list (store, names, arity))));
  }
  return psi_proc_par_all (store, (const PsiProc *const *) parts->pdata, parts->len);
}

static GBytes *
write_renumbered (PsiMixture *mixture, const Rewriting *rewriting)
{
  PsiOrdering *ordering = &mixture->ordering;
  guint8 *bytes = g_malloc (PSI_VARINT_ROOM * (mixture->atoms.len + mixture->args.len));
  guint8 *out = bytes;

  for (guint32 number = 0; number < ordering->named.len; number++)
    ordering->numbers.items[ordering->named.items[rewriting->numbers[number]]] = number;
  for (gsize i = 0; i < ordering->order.len; i++)
    out = psi_atom_write (out, &mixture->atoms.items[ordering->order.items[i]], i == 0,
                          ordering->numbers.items);

  gsize length = (gsize) (out - bytes);
  return g_bytes_new_take (g_realloc (bytes, length), length);
}

static Rewriting *
find_rewriting (PsiMixture *mixture, PsiBudget *budget)
{
  guint n_privates = (guint) mixture->ordering.named.len;
  const PsiList *privates = psi_numbered_names (mixture->shapes->store, "%m", n_privates);
  const PsiList *order;
  const PsiProc *form = psi_canon_abstract (
      mixture->shapes->canon, molecule_process (mixture, privates), privates, &order, NULL, budget);

  if (form == NULL)
    return NULL;

  Rewriting *rewriting = g_malloc (sizeof *rewriting + n_privates * sizeof (guint32));
  for (guint number = 0; number < n_privates; number++) {
    PsiArg arg = 0;

    psi_arg_of_name (order->items[number], &arg);
    rewriting->numbers[number] = PSI_ARG_INDEX (arg);
  }
  rewriting->bytes = g_hash_table_lookup (mixture->forms, form);
  if (rewriting->bytes == NULL) {
    rewriting->bytes = write_renumbered (mixture, rewriting);
    g_hash_table_insert (mixture->forms, psi_unconst (form), rewriting->bytes);
  }
  psi_budget_spend (budget, 150 * mixture->ordering.order.len);
  return rewriting;
}

gboolean
psi_symmetric_rewrite (PsiMixture *mixture, PsiBudget *budget)
{
  PsiWrittenMolecule *piece = &mixture->pieces.items[mixture->pieces.len - 1];
  g_autoptr (GBytes) key = g_bytes_new (mixture->piece_bytes.items + piece->start, piece->length);
  Rewriting *rewriting = g_hash_table_lookup (mixture->symmetric, key);

  if (rewriting == NULL) {
    rewriting = find_rewriting (mixture, budget);
    if (rewriting == NULL)
      return FALSE;
    if (g_hash_table_size (mixture->symmetric) >= MAX_CACHED)
      g_hash_table_remove_all (mixture->symmetric);
    g_hash_table_insert (mixture->symmetric, g_steal_pointer (&key), rewriting);
  }

  gsize length;
  gconstpointer bytes = g_bytes_get_data (rewriting->bytes, &length);
  mixture->piece_bytes.len = piece->start;
  memcpy (psi_vector_reserve (&mixture->piece_bytes, length), bytes, length);
  mixture->piece_bytes.len += length;
  piece->length = (guint32) length;
  for (guint number = 0; number < piece->n_names; number++)
    mixture->piece_names.items[piece->first_name + number] =
        mixture->ordering.named.items[rewriting->numbers[number]];
  return psi_budget_spend (budget, 30);
}
