#include "explore/ordering.h"

#define PLACED G_MAXUINT32
/* Beyond these, the general method of term/canonical.h does better. */
#define MAX_CHOICES_IN_A_ROW 2
#define MAX_ATOMS_TRIED 4000000
#define MAX_DEPTH 200

#define FOR_EACH_PRIVATE(name, atom)                                                               \
  for (guint32 name, i_ = 0, n_ = (atom)->shape->arity; i_ < n_; i_++)                             \
    if ((name) = PSI_ARG_INDEX ((atom)->args[i_]),                                                 \
        PSI_ARG_KIND ((atom)->args[i_]) == PSI_ARG_PRIVATE)

void
psi_ordering_start (PsiOrdering *ordering, const PsiAtom *atoms, guint n_atoms, guint n_args,
                    guint n_privates)
{
  guint32 *first_use = psi_vector_scratch (&ordering->first_use, n_privates);
  PsiUse *uses = psi_vector_scratch (&ordering->uses, n_args);
  guint32 n_uses = 0;

  ordering->atoms = atoms;
  ordering->search = 0;
  ordering->n_privates = n_privates;
  ordering->degrees.len = 0;
  memset (first_use, 0xff, n_privates * sizeof (guint32));
  memset (psi_vector_scratch (&ordering->numbers, n_privates), 0xff, n_privates * sizeof (guint32));
  memset (psi_vector_scratch (&ordering->name_marks, n_privates), 0, n_privates * sizeof (guint32));
  memset (psi_vector_scratch (&ordering->marks, n_atoms), 0, n_atoms * sizeof (guint32));
  (void) psi_vector_scratch (&ordering->order, n_atoms);
  (void) psi_vector_scratch (&ordering->named, n_privates);
  (void) psi_vector_scratch (&ordering->batch, 2 * n_atoms);
  (void) psi_vector_scratch (&ordering->molecule, n_atoms);
  for (guint32 atom = 0; atom < n_atoms; atom++) {
    FOR_EACH_PRIVATE (name, &atoms[atom])
    {
      uses[n_uses] = (PsiUse){ atom, first_use[name] };
      first_use[name] = n_uses++;
    }
  }
}

gboolean
psi_ordering_is_placed (const PsiOrdering *ordering, guint atom)
{
  return ordering->marks.items[atom] == PLACED;
}

static inline void
place (PsiOrdering *ordering, guint32 atom)
{
  guint32 *numbers = ordering->numbers.items;

  ordering->marks.items[atom] = PLACED;
  ordering->order.items[ordering->order.len++] = atom;
  FOR_EACH_PRIVATE (name, &ordering->atoms[atom])
  {
    if (numbers[name] == PSI_UNNUMBERED) {
      numbers[name] = (guint32) ordering->named.len;
      ordering->named.items[ordering->named.len++] = name;
    }
  }
}

static void
take_back (PsiOrdering *ordering, gsize n_placed, gsize n_named)
{
  while (ordering->order.len > n_placed)
    ordering->marks.items[ordering->order.items[--ordering->order.len]] = 0;
  while (ordering->named.len > n_named)
    ordering->numbers.items[ordering->named.items[--ordering->named.len]] = PSI_UNNUMBERED;
}

/* All that is known of an argument so far. */
static inline guint32
code_of (const PsiOrdering *ordering, PsiArg arg)
{
  if (PSI_ARG_KIND (arg) != PSI_ARG_PRIVATE)
    return arg;
  return PSI_ARG (PSI_ARG_PRIVATE, ordering->numbers.items[PSI_ARG_INDEX (arg)]);
}

static int
compare_atoms (gconstpointer first, gconstpointer second, gpointer data)
{
  const PsiOrdering *ordering = data;
  const PsiAtom *a = &ordering->atoms[*(const guint32 *) first];
  const PsiAtom *b = &ordering->atoms[*(const guint32 *) second];

  if (a->shape != b->shape)
    return a->shape->id < b->shape->id ? -1 : 1;
  for (guint i = 0; i < a->shape->arity; i++) {
    guint32 x = code_of (ordering, a->args[i]);
    guint32 y = code_of (ordering, b->args[i]);

    if (x == y && ordering->by_degree && PSI_ARG_KIND (x) == PSI_ARG_PRIVATE) {
      x = ordering->degrees.items[PSI_ARG_INDEX (a->args[i])];
      y = ordering->degrees.items[PSI_ARG_INDEX (b->args[i])];
    }
    if (x != y)
      return x < y ? -1 : 1;
  }
  return 0;
}

static void
sort_atoms (PsiOrdering *ordering, guint32 *atoms, guint n)
{
  ordering->work += n * g_bit_storage (n);
  if (n > 12) {
    g_qsort_with_data (atoms, (int) n, sizeof *atoms, compare_atoms, ordering);
    return;
  }
  for (guint i = 1; i < n; i++) {
    guint32 atom = atoms[i];
    guint at = i;

    for (; at > 0 && compare_atoms (&atoms[at - 1], &atom, ordering) > 0; at--)
      atoms[at] = atoms[at - 1];
    atoms[at] = atom;
  }
}

/* How many sorted atoms look like the first. *tied says that they are not all the same atom. */
static guint
measure_class (PsiOrdering *ordering, const guint32 *atoms, guint n, gboolean *tied)
{
  guint size = 1;

  *tied = FALSE;
  for (; size < n && compare_atoms (&atoms[0], &atoms[size], ordering) == 0; size++)
    *tied |= !psi_atoms_equal (&ordering->atoms[atoms[0]], &ordering->atoms[atoms[size]]);
  return size;
}

/* Places the atoms that can be told apart. The others wait until more names have numbers. */
static void
place_batch (PsiOrdering *ordering, guint32 *batch, guint n)
{
  guint32 *clear = batch + n;
  guint n_clear = 0;

  sort_atoms (ordering, batch, n);
  for (guint start = 0; start < n;) {
    gboolean tied;
    guint end = start + measure_class (ordering, batch + start, n - start, &tied);

    for (; start < end; start++)
      if (!tied)
        clear[n_clear++] = batch[start];
  }
  for (guint i = 0; i < n_clear; i++)
    place (ordering, clear[i]);
}

static void
walk_from (PsiOrdering *ordering, guint32 start)
{
  const PsiUse *uses = ordering->uses.items;
  guint32 *batch = ordering->batch.items;
  gsize next = ordering->named.len;

  for (place (ordering, start); next < ordering->named.len; next++) {
    guint n = 0;

    for (guint32 use = ordering->first_use.items[ordering->named.items[next]];
         use != PSI_UNNUMBERED; use = uses[use].next)
      if (ordering->marks.items[uses[use].atom] != PLACED)
        batch[n++] = uses[use].atom;
    if (n == 1)
      place (ordering, batch[0]);
    else if (n > 1)
      place_batch (ordering, batch, n);
  }
}

/* Writes to group the atoms that names without numbers connect with start. */
static guint
gather (PsiOrdering *ordering, guint32 start, guint32 search, guint32 *group)
{
  const PsiUse *uses = ordering->uses.items;
  guint32 *marks = ordering->marks.items;
  guint n = 0;

  marks[start] = search;
  group[n++] = start;
  for (guint next = 0; next < n; next++) {
    FOR_EACH_PRIVATE (name, &ordering->atoms[group[next]])
    {
      if (ordering->name_marks.items[name] == search ||
          ordering->numbers.items[name] != PSI_UNNUMBERED)
        continue;
      ordering->name_marks.items[name] = search;
      for (guint32 use = ordering->first_use.items[name]; use != PSI_UNNUMBERED;
           use = uses[use].next) {
        if (marks[uses[use].atom] != search) {
          marks[uses[use].atom] = search;
          group[n++] = uses[use].atom;
        }
      }
    }
  }
  ordering->work += 3 * n;
  return n;
}

static void
count_degrees (PsiOrdering *ordering)
{
  for (guint32 name = (guint32) ordering->degrees.len; name < ordering->n_privates; name++) {
    guint32 *degree = psi_vector_at (&ordering->degrees, name);

    for (guint32 use = ordering->first_use.items[name]; use != PSI_UNNUMBERED;
         use = ordering->uses.items[use].next)
      ++*degree;
  }
}

/* Moves to the front of the group the atoms to start from, and says how many they are. */
static guint
choose_starts (PsiOrdering *ordering, guint32 *group, guint n)
{
  guint best = n;
  guint best_size = G_MAXUINT;
  guint32 least = G_MAXUINT32;

  for (guint i = 0; i < n; i++)
    ++*psi_vector_at (&ordering->shape_counts, ordering->atoms[group[i]].shape->id);
  for (guint i = 0; i < n; i++) {
    guint32 shape = ordering->atoms[group[i]].shape->id;

    if (ordering->shape_counts.items[shape] == 1 && shape < least) {
      least = shape;
      best = i;
      best_size = 1;
    }
    ordering->shape_counts.items[shape] = 0;
  }

  if (best == n) {
    count_degrees (ordering);
    ordering->by_degree = TRUE;
    sort_atoms (ordering, group, n);
  }
  for (guint start = 0; best_size > 1 && start < n;) {
    gboolean tied;
    guint size = measure_class (ordering, group + start, n - start, &tied);

    if ((tied ? size : 1) < best_size) {
      best = start;
      best_size = tied ? size : 1;
    }
    start += size;
  }
  ordering->by_degree = FALSE;
  for (guint i = 0; i < best_size; i++) {
    guint32 displaced = group[i];

    group[i] = group[best + i];
    group[best + i] = displaced;
  }
  return best_size;
}

/* An order of some atoms, tried and taken back. */
typedef struct {
  guint n_atoms;
  guint n_codes;
  guint32 items[]; /* the atoms, then their shapes and arguments as that order numbers them */
} Trial;

static Trial *
end_trial (PsiOrdering *ordering, gsize n_placed, gsize n_named)
{
  const guint32 *atoms = ordering->order.items + n_placed;
  guint n_atoms = (guint) (ordering->order.len - n_placed);
  guint n_codes = n_atoms;

  for (guint i = 0; i < n_atoms; i++)
    n_codes += ordering->atoms[atoms[i]].shape->arity;

  Trial *trial = g_malloc (sizeof *trial + (n_atoms + n_codes) * sizeof (guint32));
  guint32 *code = trial->items + n_atoms;
  trial->n_atoms = n_atoms;
  trial->n_codes = n_codes;
  for (guint i = 0; i < n_atoms; i++) {
    const PsiAtom *atom = &ordering->atoms[atoms[i]];

    trial->items[i] = atoms[i];
    *code++ = atom->shape->id;
    for (guint a = 0; a < atom->shape->arity; a++)
      *code++ = code_of (ordering, atom->args[a]);
  }
  take_back (ordering, n_placed, n_named);
  ordering->work += 5 + n_codes;
  return trial;
}

static int
compare_trials (gconstpointer first, gconstpointer second)
{
  const Trial *a = *(Trial *const *) first;
  const Trial *b = *(Trial *const *) second;

  if (a->n_codes != b->n_codes)
    return a->n_codes < b->n_codes ? -1 : 1;
  return memcmp (a->items + a->n_atoms, b->items + b->n_atoms, a->n_codes * sizeof (guint32));
}

static void
replay (PsiOrdering *ordering, const Trial *trial)
{
  for (guint i = 0; i < trial->n_atoms; i++)
    place (ordering, trial->items[i]);
}

/* Those that the search is in the middle of. */
typedef struct {
  guint count;
  guint64 ways;
} Choices;

static gboolean order_group (PsiOrdering *ordering, guint32 *group, guint n, Choices choices,
                             guint depth);

/* What the walk left of a group falls into pieces: each is ordered alone, and then they are sorted.
 */
static gboolean
order_rest (PsiOrdering *ordering, const guint32 *group, guint n, Choices choices, guint depth)
{
  g_autofree guint32 *rest = g_new (guint32, 2 * n + 1);
  guint32 *starts = rest + n;
  guint32 search = ++ordering->search;
  guint n_pieces = 0;

  starts[0] = 0;
  for (guint i = 0; i < n; i++) {
    guint32 mark = ordering->marks.items[group[i]];

    if (mark != PLACED && mark != search) {
      starts[n_pieces + 1] =
          starts[n_pieces] + gather (ordering, group[i], search, rest + starts[n_pieces]);
      n_pieces++;
    }
  }

  g_autoptr (GPtrArray) trials = g_ptr_array_new_full (n_pieces, g_free);
  gsize n_placed = ordering->order.len;
  gsize n_named = ordering->named.len;
  for (guint i = 0; i < n_pieces; i++) {
    if (!order_group (ordering, rest + starts[i], starts[i + 1] - starts[i], choices, depth + 1))
      return FALSE;
    g_ptr_array_add (trials, end_trial (ordering, n_placed, n_named));
  }
  g_ptr_array_sort (trials, compare_trials);
  for (guint i = 0; i < n_pieces; i++)
    replay (ordering, trials->pdata[i]);
  return TRUE;
}

static gboolean
order_from (PsiOrdering *ordering, guint32 start, const guint32 *group, guint n, Choices choices,
            guint depth)
{
  gsize goal = ordering->order.len + n;

  walk_from (ordering, start);
  return ordering->order.len == goal || order_rest (ordering, group, n, choices, depth);
}

static gboolean
order_group (PsiOrdering *ordering, guint32 *group, guint n, Choices choices, guint depth)
{
  guint n_starts = n == 1 ? 1 : choose_starts (ordering, group, n);

  if (depth > MAX_DEPTH)
    return FALSE;
  if (n_starts == 1)
    return order_from (ordering, group[0], group, n, choices, depth);
  choices = (Choices){ choices.count + 1, choices.ways * n_starts };
  if (choices.count > MAX_CHOICES_IN_A_ROW || choices.ways * n > MAX_ATOMS_TRIED)
    return FALSE;

  g_autofree Trial *best = NULL;
  gsize n_placed = ordering->order.len;
  gsize n_named = ordering->named.len;
  for (guint i = 0; i < n_starts; i++) {
    if (!order_from (ordering, group[i], group, n, choices, depth))
      return FALSE;

    Trial *trial = end_trial (ordering, n_placed, n_named);
    gboolean better = best == NULL || compare_trials (&trial, &best) < 0;
    g_free (better ? best : trial);
    best = better ? trial : best;
  }
  replay (ordering, best);
  return TRUE;
}

gboolean
psi_ordering_place_molecule (PsiOrdering *ordering, guint atom)
{
  guint32 *molecule = ordering->molecule.items;
  guint n = gather (ordering, atom, ++ordering->search, molecule);

  ordering->order.len = 0;
  ordering->named.len = 0;
  if (order_group (ordering, molecule, n, (Choices){ 0, 1 }, 0))
    return TRUE;
  take_back (ordering, 0, 0);
  for (guint i = 0; i < n; i++)
    place (ordering, molecule[i]);
  return FALSE;
}

void
psi_ordering_clear (PsiOrdering *ordering)
{
  PsiIndices *all[] = { &ordering->order,     &ordering->named,        &ordering->numbers,
                        &ordering->first_use, &ordering->marks,        &ordering->name_marks,
                        &ordering->batch,     &ordering->shape_counts, &ordering->molecule,
                        &ordering->degrees };

  for (guint i = 0; i < G_N_ELEMENTS (all); i++)
    psi_vector_clear (all[i]);
  psi_vector_clear (&ordering->uses);
}
