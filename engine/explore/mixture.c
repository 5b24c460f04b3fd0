#include "explore/mixture.h"

#include "explore/symmetric.h"

enum { MEMO_GROUND, MEMO_COMPOSITION };

static guint32
ground_number (PsiMixture *mixture, const PsiAssertion *facts)
{
  gpointer *known = psi_memo_slot (&mixture->memo, MEMO_GROUND, facts->sorted, NULL, NULL);

  if (*known == NULL) {
    *psi_vector_push (&mixture->grounds) = facts;
    *known = GSIZE_TO_POINTER (mixture->grounds.len);
  }
  return GPOINTER_TO_UINT (*known) - 1;
}

void
psi_mixture_init (PsiMixture *mixture, PsiShapes *shapes, const PsiList *fixed)
{
  *mixture = (PsiMixture){ shapes, fixed };
  mixture->forms = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_bytes_unref);
  mixture->symmetric =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, g_free);
  ground_number (mixture, psi_assertion_unit (shapes->store));
}

void
psi_mixture_clear (PsiMixture *mixture)
{
  g_hash_table_unref (mixture->forms);
  g_hash_table_unref (mixture->symmetric);
  psi_memo_clear (&mixture->memo);
  psi_ordering_clear (&mixture->ordering);
  psi_vector_clear (&mixture->grounds);
  psi_vector_clear (&mixture->dropped);
  psi_vector_clear (&mixture->atoms);
  psi_vector_clear (&mixture->args);
  psi_vector_clear (&mixture->pieces);
  psi_vector_clear (&mixture->piece_bytes);
  psi_vector_clear (&mixture->piece_names);
  psi_vector_clear (&mixture->was_serial);
  psi_vector_clear (&mixture->old_serials);
}

void
psi_mixture_begin (PsiMixture *mixture, const PsiView *source, guint n_sent, gsize n_args)
{
  static const PsiView nothing = { 0 };

  mixture->source = source != NULL ? source : &nothing;
  mixture->ground = mixture->source->ground;
  mixture->n_privates = mixture->source->n_privates + n_sent;
  mixture->dropped.len = 0;
  mixture->atoms.len = 0;
  /* Atoms point into it, so it must not move. Markers may double it. */
  (void) psi_vector_scratch (&mixture->args, 2 * (mixture->source->args.len + n_args));
}

void
psi_mixture_loosen (PsiMixture *mixture, guint molecule, const PsiAtom *first,
                    const PsiAtom *second)
{
  const PsiView *source = mixture->source;
  const PsiAtom *atom = source->atoms.items + source->molecules.items[molecule].first_atom;
  const PsiAtom *end = source->atoms.items + source->molecules.items[molecule + 1].first_atom;
  PsiAtom *loose = psi_vector_reserve (&mixture->atoms, (gsize) (end - atom));
  PsiArg *args = mixture->args.items + mixture->args.len;

  *psi_vector_push (&mixture->dropped) = molecule;
  for (; atom < end; atom++) {
    if (atom == first || atom == second)
      continue;
    *loose++ = (PsiAtom){ atom->shape, args };
    for (guint i = 0, arity = atom->shape->arity; i < arity; i++)
      *args++ = atom->args[i];
  }
  mixture->atoms.len = (gsize) (loose - mixture->atoms.items);
  mixture->args.len = (gsize) (args - mixture->args.items);
}

static void
compose_ground (PsiMixture *mixture, const PsiAssertion *facts)
{
  const PsiAssertion *before = mixture->grounds.items[mixture->ground];
  gpointer *known = psi_memo_slot (&mixture->memo, MEMO_COMPOSITION, before, facts, NULL);

  if (*known == NULL) {
    const PsiAssertion *after = psi_assertion_compose (mixture->shapes->store, before, facts);

    *known = GUINT_TO_POINTER (ground_number (mixture, after) + 1);
    mixture->ordering.work += 30 + 10 * after->n;
  }
  mixture->ground = GPOINTER_TO_UINT (*known) - 1;
}

/* The last loose atom is a fact, and may repeat one of the first n. */
static void
compose_last_fact (PsiMixture *mixture, gsize *n)
{
  PsiAtom *atoms = mixture->atoms.items;
  const PsiAtom *fact = &atoms[mixture->atoms.len - 1];

  mixture->ordering.work += *n / 8;
  for (gsize i = 0; i < *n; i++) {
    if (!psi_atoms_equal (&atoms[i], fact))
      continue;
    mixture->atoms.len--;
    if (fact->shape->fact->symbol->kind == PSI_SYMBOL_TOGGLE) {
      atoms[i] = atoms[--*n];
      atoms[*n] = atoms[--mixture->atoms.len];
    }
    return;
  }
}

/* Names on their way out are private names after those of the source. */
static inline PsiArg
arrive (const PsiMixture *mixture, PsiArg arg)
{
  if (PSI_ARG_KIND (arg) != PSI_ARG_SENT)
    return arg;
  return PSI_ARG (PSI_ARG_PRIVATE, mixture->source->n_privates + PSI_ARG_INDEX (arg));
}

void
psi_mixture_add (PsiMixture *mixture, const PsiResidue *residue, const PsiArg *own, guint n_own,
                 const PsiArg *more, guint n_more)
{
  gsize n_before = mixture->atoms.len;

  for (const PsiResidueAtom *part = residue->parts; part < residue->parts + residue->n_parts;
       part++) {
    PsiArg *args = mixture->args.items + mixture->args.len;

    for (guint i = 0; i < part->shape->arity; i++) {
      guint slot = part->slots[i];

      if (slot < n_own)
        args[i] = own[slot];
      else if (slot < n_own + n_more)
        args[i] = arrive (mixture, more[slot - n_own]);
      else
        args[i] = PSI_ARG (PSI_ARG_PRIVATE, mixture->n_privates + slot - n_own - n_more);
    }
    mixture->args.len += part->shape->arity;
    *psi_vector_push (&mixture->atoms) = (PsiAtom){ part->shape, args };
    if (part->shape->fact != NULL)
      compose_last_fact (mixture, &n_before);
  }
  mixture->n_privates += residue->n_fresh;
  if (residue->ground->n > 0)
    compose_ground (mixture, residue->ground);
}

void
psi_mixture_rename (PsiMixture *mixture, const PsiArg *names, const PsiArg *values, guint n)
{
  for (PsiArg *arg = mixture->args.items; arg < mixture->args.items + mixture->args.len; arg++) {
    for (guint i = 0; i < n; i++) {
      if (*arg == arrive (mixture, names[i])) {
        *arg = values[i];
        break;
      }
    }
  }
}

static gboolean
is_fixed (const PsiMixture *mixture, guint serial)
{
  return psi_serial_after (serial - 1, mixture->fixed) != serial;
}

static guint32
private_for_serial (PsiMixture *mixture, guint32 first, guint32 serial)
{
  for (guint32 name = first; name < mixture->n_privates; name++)
    if (mixture->was_serial.items[name] == serial)
      return name;

  PsiArg *arg = &mixture->args.items[mixture->args.len++];
  *arg = PSI_ARG (PSI_ARG_PRIVATE, mixture->n_privates);
  *psi_vector_push (&mixture->atoms) =
      (PsiAtom){ mixture->shapes->by_id.items[PSI_MARKER_SHAPE], arg };
  *psi_vector_at (&mixture->was_serial, mixture->n_privates) = serial;
  return mixture->n_privates++;
}

/* Up to renaming, a new name is a private name with a marker on it. */
static void
mark_new_names (PsiMixture *mixture)
{
  guint32 first = mixture->n_privates;

  mixture->was_serial.len = 0;
  (void) psi_vector_at (&mixture->was_serial, first);
  for (gsize i = 0, n = mixture->atoms.len; i < n; i++) {
    PsiAtom atom = mixture->atoms.items[i];

    for (guint a = 0; a < atom.shape->arity; a++)
      if (PSI_ARG_KIND (atom.args[a]) == PSI_ARG_NEW &&
          !is_fixed (mixture, PSI_ARG_INDEX (atom.args[a])))
        atom.args[a] = PSI_ARG (PSI_ARG_PRIVATE,
                                private_for_serial (mixture, first, PSI_ARG_INDEX (atom.args[a])));
  }
}

static inline PsiWrittenMolecule *
write_piece (PsiMixture *mixture, const guint32 *order, gsize n, gboolean *rigid)
{
  PsiBytes *bytes = &mixture->piece_bytes;
  guint8 *start = psi_vector_reserve (bytes, PSI_VARINT_ROOM * (n + mixture->args.len));
  guint8 *out = start;
  PsiWrittenMolecule *piece = psi_vector_push (&mixture->pieces);

  for (gsize i = 0; i < n; i++) {
    const PsiAtom *atom = &mixture->atoms.items[order[i]];

    *rigid &= atom->shape->rigid;
    out = psi_atom_write (out, atom, i == 0, mixture->ordering.numbers.items);
  }
  *piece = (PsiWrittenMolecule){ (guint32) bytes->len, (guint32) (out - start),
                                 (guint32) mixture->piece_names.len };
  bytes->len += piece->length;
  return piece;
}

static inline gboolean
stands_alone (const PsiAtom *atom)
{
  for (guint i = 0; i < atom->shape->arity; i++)
    if (PSI_ARG_KIND (atom->args[i]) == PSI_ARG_PRIVATE)
      return FALSE;
  return atom->shape->rigid;
}

static gboolean
write_molecule (PsiMixture *mixture, guint32 atom, PsiBudget *budget)
{
  PsiOrdering *ordering = &mixture->ordering;
  gboolean canonical = psi_ordering_place_molecule (ordering, atom);
  PsiWrittenMolecule *piece =
      write_piece (mixture, ordering->order.items, ordering->order.len, &canonical);

  if (mixture->fixed != NULL) {
    piece->n_names = (guint32) ordering->named.len;
    memcpy (psi_vector_reserve (&mixture->piece_names, piece->n_names), ordering->named.items,
            piece->n_names * sizeof (guint32));
    mixture->piece_names.len += piece->n_names;
  }
  return canonical || psi_symmetric_rewrite (mixture, budget);
}

static gboolean
write_pieces (PsiMixture *mixture, PsiBudget *budget)
{
  gboolean started = FALSE;

  mixture->pieces.len = 0;
  mixture->piece_bytes.len = 0;
  mixture->piece_names.len = 0;
  for (guint32 i = 0; i < mixture->atoms.len; i++) {
    const PsiAtom *atom = &mixture->atoms.items[i];
    gboolean rigid = TRUE;

    if (started && psi_ordering_is_placed (&mixture->ordering, i))
      continue;
    if (stands_alone (atom)) {
      write_piece (mixture, &i, 1, &rigid)->fact = atom->shape->fact;
      continue;
    }
    if (!started)
      psi_ordering_start (&mixture->ordering, mixture->atoms.items, (guint) mixture->atoms.len,
                          (guint) mixture->args.len, mixture->n_privates);
    started = TRUE;
    if (!write_molecule (mixture, i, budget))
      return FALSE;
  }
  return TRUE;
}

static inline int
compare_bytes (const guint8 *first, gsize n_first, const guint8 *second, gsize n_second)
{
  for (gsize i = 0, n = MIN (n_first, n_second); i < n; i++)
    if (first[i] != second[i])
      return first[i] < second[i] ? -1 : 1;
  return (n_first > n_second) - (n_first < n_second);
}

static int
compare_pieces (gconstpointer first, gconstpointer second, gpointer bytes)
{
  const PsiWrittenMolecule *a = first;
  const PsiWrittenMolecule *b = second;

  return compare_bytes ((guint8 *) bytes + a->start, a->length, (guint8 *) bytes + b->start,
                        b->length);
}

static void
sort_pieces (PsiMixture *mixture)
{
  PsiWrittenMolecule *pieces = mixture->pieces.items;

  if (mixture->pieces.len > 8) {
    g_qsort_with_data (pieces, (int) mixture->pieces.len, sizeof *pieces, compare_pieces,
                       mixture->piece_bytes.items);
    return;
  }
  for (gsize i = 1; i < mixture->pieces.len; i++) {
    PsiWrittenMolecule piece = pieces[i];
    gsize at = i;

    for (; at > 0 && compare_pieces (&pieces[at - 1], &piece, mixture->piece_bytes.items) > 0; at--)
      pieces[at] = pieces[at - 1];
    pieces[at] = piece;
  }
}

static inline int
compare_with_source (const PsiMixture *mixture, guint molecule, const PsiWrittenMolecule *piece)
{
  const PsiMolecule *at = &mixture->source->molecules.items[molecule];

  return compare_bytes (mixture->source->bytes.items + at->first_byte,
                        at[1].first_byte - at->first_byte,
                        mixture->piece_bytes.items + piece->start, piece->length);
}

/* The first molecule of the source, from low on, that does not come before the piece. */
static guint
find_position (const PsiMixture *mixture, guint low, const PsiWrittenMolecule *piece)
{
  for (guint high = mixture->source->n_molecules; low < high;) {
    guint middle = (low + high) / 2;

    if (compare_with_source (mixture, middle, piece) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Copies molecules of the source, but for the dropped ones, of which *next are behind us. */
static guint8 *
copy_molecules (const PsiMixture *mixture, guint8 *out, guint from, guint to, gsize *next)
{
  const PsiMolecule *molecules = mixture->source->molecules.items;

  while (from < to) {
    gboolean drops = *next < mixture->dropped.len && mixture->dropped.items[*next] < to;
    guint end = drops ? mixture->dropped.items[(*next)++] : to;
    gsize length = molecules[end].first_byte - molecules[from].first_byte;

    memcpy (out, mixture->source->bytes.items + molecules[from].first_byte, length);
    out += length;
    from = end + 1;
  }
  return out;
}

static guint8 *
merge (const PsiMixture *mixture, guint8 *out)
{
  guint n_molecules = mixture->source->n_molecules;
  gboolean all_dropped = mixture->dropped.len == n_molecules;
  guint done = all_dropped ? n_molecules : 0;
  gsize next_dropped = 0;

  for (const PsiWrittenMolecule *piece = mixture->pieces.items;
       piece < mixture->pieces.items + mixture->pieces.len; piece++) {
    guint position = find_position (mixture, done, piece);

    out = copy_molecules (mixture, out, done, position, &next_dropped);
    done = position;
    if (piece->fact != NULL && position < n_molecules &&
        (next_dropped == mixture->dropped.len ||
         mixture->dropped.items[next_dropped] != position) &&
        compare_with_source (mixture, position, piece) == 0) {
      done += piece->fact->symbol->kind == PSI_SYMBOL_TOGGLE;
      continue;
    }
    memcpy (out, mixture->piece_bytes.items + piece->start, piece->length);
    out += piece->length;
  }
  return copy_molecules (mixture, out, done, n_molecules, &next_dropped);
}

static void
note_old_serials (PsiMixture *mixture)
{
  mixture->old_serials.len = 0;
  for (const PsiWrittenMolecule *piece = mixture->pieces.items;
       piece < mixture->pieces.items + mixture->pieces.len; piece++) {
    for (guint i = 0; i < piece->n_names; i++) {
      guint32 serial = mixture->was_serial.items[mixture->piece_names.items[piece->first_name + i]];

      if (serial != 0)
        *psi_vector_push (&mixture->old_serials) = serial;
    }
  }
}

gboolean
psi_mixture_finish (PsiMixture *mixture, PsiBytes *out, PsiBudget *budget)
{
  if (mixture->fixed != NULL)
    mark_new_names (mixture);
  if (!write_pieces (mixture, budget))
    return FALSE;
  sort_pieces (mixture);
  if (mixture->fixed != NULL)
    note_old_serials (mixture);

  gsize room = PSI_VARINT_ROOM + mixture->source->bytes.len + mixture->piece_bytes.len;
  guint8 *end = merge (mixture, psi_varint_write (psi_vector_reserve (out, room), mixture->ground));
  guint64 work = 6 + room / 16 + mixture->atoms.len + mixture->ordering.work;

  out->len = (gsize) (end - out->items);
  mixture->ordering.work = 0;
  return psi_budget_spend (budget, work);
}
