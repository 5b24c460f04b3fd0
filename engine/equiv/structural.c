#include "equiv/structural.h"

#include "base/limits.h"
#include "equiv/survey.h"
#include "term/subst.h"

/* How far recursive calls are unfolded, beyond the processes' own prefixes. */
#define EXTRA_UNFOLDING 4
#define MAX_UNFOLDED_SIZE 20000
#define ALL_CALLS G_MAXINT /* as a depth */

struct PsiStructure {
  PsiStore *store;
  PsiCanon *canon;
};

/* One normalisation. Every binder gets a spelling of its own. */
typedef struct {
  PsiStore *store;
  PsiCanon *canon;
  PsiBudget *budget;
  GHashTable *taken;
} Rewriter;

/* (ν binders)(parts), where no part is 0, a parallel composition or a restriction. */
typedef struct {
  GPtrArray *binders;
  GPtrArray *parts;
} Level;

static Level
level_new (void)
{
  return (Level){ g_ptr_array_new (), g_ptr_array_new () };
}

static void
level_clear (Level *level)
{
  g_ptr_array_unref (level->binders);
  g_ptr_array_unref (level->parts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Level, level_clear)

static const PsiProc *
join (PsiStore *store, const GPtrArray *binders, const GPtrArray *parts)
{
  const PsiProc *proc = psi_proc_par_all (store, (const PsiProc *const *) parts->pdata, parts->len);

  for (guint i = binders->len; i-- > 0;) {
    if (psi_proc_has_name (proc, g_ptr_array_index (binders, i)))
      proc = psi_proc_new (store, g_ptr_array_index (binders, i), proc, PSI_NO_SPAN);
  }
  return proc;
}

/* Unfolds the calls that at most depth prefixes guard. NULL if the budget stops it. */
static const PsiProc *
unfold (PsiStore *store, const PsiProc *proc, gint64 depth, guint nesting, PsiBudget *budget)
{
  g_autofree const PsiProc **children = NULL;

  if (depth < 0)
    return proc;
  if (nesting > PSI_MAX_PROC_DEPTH)
    psi_budget_stop (budget, PSI_STOP_SIZE);
  if (!psi_budget_spend (budget, 40) || nesting > PSI_MAX_PROC_DEPTH)
    return NULL;
  proc = psi_proc_unfold (store, proc);
  children = g_new (const PsiProc *, proc->n + 1);
  for (guint i = 0; i < proc->n; i++) {
    children[i] =
        unfold (store, proc->children[i], depth - psi_proc_is_prefix (proc), nesting + 1, budget);
    if (children[i] == NULL)
      return NULL;
  }
  return psi_proc_make (store, proc, children);
}

/* Without a rewriter, the binders are distinct already. */
static void
flatten (Rewriter *rewriter, const PsiProc *proc, Level *level)
{
  if (proc->kind == PSI_PROC_PAR) {
    flatten (rewriter, proc->children[0], level);
    flatten (rewriter, proc->children[1], level);
  } else if (proc->kind == PSI_PROC_NEW) {
    const PsiName *name = proc->binders->items[0];
    const PsiProc *body = proc->children[0];

    if (rewriter != NULL) {
      name = psi_name_claim (rewriter->store, name, rewriter->taken);
      if (name != proc->binders->items[0] && psi_budget_spend (rewriter->budget, body->size))
        body = psi_proc_subst (rewriter->store, body, proc->binders,
                               psi_list_of (rewriter->store, name));
    }
    g_ptr_array_add (level->binders, psi_unconst (name));
    flatten (rewriter, body, level);
  } else if (proc->kind != PSI_PROC_NIL) {
    g_ptr_array_add (level->parts, psi_unconst (proc));
  }
}

static const PsiProc *
respell_input (Rewriter *rewriter, const PsiProc *input)
{
  PsiStore *store = rewriter->store;
  g_autoptr (GPtrArray) variables = g_ptr_array_new ();
  const PsiProc *next = input->children[0];
  PsiProc head = *input;

  for (guint i = 0; i < input->binders->n; i++)
    g_ptr_array_add (
        variables, psi_unconst (psi_name_claim (store, input->binders->items[i], rewriter->taken)));
  head.binders = psi_list_from_array (store, variables);
  if (head.binders == input->binders || !psi_budget_spend (rewriter->budget, next->size))
    return input;
  head.terms = psi_term_subst (store, input->terms, input->binders, head.binders);
  next = psi_proc_subst (store, next, input->binders, head.binders);
  return psi_proc_make (store, &head, &next);
}

static gboolean
lets_in (const PsiProc *part, const PsiName *binder)
{
  return (psi_proc_is_prefix (part) || part->kind == PSI_PROC_CASE) &&
         !(part->subject != NULL && psi_term_has_name (part->subject, binder)) &&
         !psi_term_has_name (part->terms, binder);
}

/* The one part that uses the binder, if the binder can move into it; else -1. */
static int
sole_user (const Level *level, const PsiName *binder)
{
  int user = -1;

  for (guint i = 0; i < level->parts->len; i++) {
    if (!psi_proc_has_name (g_ptr_array_index (level->parts, i), binder))
      continue;
    if (user >= 0 || !lets_in (g_ptr_array_index (level->parts, i), binder))
      return -1;
    user = (int) i;
  }
  return user;
}

static gboolean
shares_binder (const GPtrArray *binders, const PsiProc *part, const GPtrArray *cluster)
{
  for (guint i = 0; i < binders->len; i++) {
    const PsiName *binder = g_ptr_array_index (binders, i);

    for (guint j = 0; j < cluster->len && psi_proc_has_name (part, binder); j++) {
      if (psi_proc_has_name (g_ptr_array_index (cluster, j), binder))
        return TRUE;
    }
  }
  return FALSE;
}

/* For each part, the canonical form of the cluster that the binders tie it into, and in leaders the
 * first part of that cluster. */
static GPtrArray *
cluster_forms (Rewriter *rewriter, const GPtrArray *binders, const GPtrArray *parts, guint *leaders)
{
  GPtrArray *forms = g_ptr_array_new ();

  g_ptr_array_set_size (forms, (int) parts->len);
  for (guint i = 0; i < parts->len; i++)
    leaders[i] = G_MAXUINT;
  for (guint i = 0; i < parts->len && !psi_budget_stopped (rewriter->budget); i++) {
    g_autoptr (GPtrArray) cluster = NULL;

    if (leaders[i] != G_MAXUINT)
      continue;
    cluster = g_ptr_array_new ();
    g_ptr_array_add (cluster, g_ptr_array_index (parts, i));
    leaders[i] = i;
    for (guint j = i + 1; j < parts->len && binders->len > 0; j++) {
      if (!psi_budget_spend (rewriter->budget, binders->len))
        break;
      if (leaders[j] == G_MAXUINT &&
          shares_binder (binders, g_ptr_array_index (parts, j), cluster)) {
        g_ptr_array_add (cluster, g_ptr_array_index (parts, j));
        leaders[j] = i;
        j = i;
      }
    }
    forms->pdata[i] = psi_unconst (psi_canon_form (
        rewriter->canon, join (rewriter->store, binders, cluster), rewriter->budget));
  }
  return forms;
}

/* Marks in gone the leaders of one more copy. FALSE, with nothing marked, if there is none. */
static gboolean
mark_copy (const GPtrArray *wanted, const GPtrArray *present, gboolean *gone)
{
  g_autofree gboolean *marks = g_memdup2 (gone, (present->len + 1) * sizeof (gboolean));

  for (guint i = 0; i < wanted->len; i++) {
    guint j = 0;

    if (wanted->pdata[i] == NULL)
      continue;
    while (j < present->len && (marks[j] || present->pdata[j] != wanted->pdata[i]))
      j++;
    if (j == present->len)
      return FALSE;
    marks[j] = TRUE;
  }
  memcpy (gone, marks, present->len * sizeof (gboolean));
  return TRUE;
}

/* Drops from the level each copy of what replication repeats, and of what that replicates in turn.
 */
static void
absorb (Rewriter *rewriter, Level *level, const PsiProc *replication)
{
  g_auto (Level) copy = level_new ();
  g_autoptr (GPtrArray) loose = g_ptr_array_new ();
  g_autoptr (GPtrArray) wanted = NULL;
  g_autoptr (GPtrArray) present = NULL;
  g_autofree gboolean *gone = g_new0 (gboolean, level->parts->len + 1);
  g_autofree guint *leaders = NULL;

  flatten (NULL, replication->children[0], &copy);
  for (guint i = 0; i < level->binders->len; i++) {
    if (!psi_proc_has_name (replication, g_ptr_array_index (level->binders, i)))
      g_ptr_array_add (loose, g_ptr_array_index (level->binders, i));
  }
  leaders = g_new (guint, MAX (copy.parts->len, level->parts->len) + 1);
  wanted = cluster_forms (rewriter, copy.binders, copy.parts, leaders);
  present = cluster_forms (rewriter, loose, level->parts, leaders);
  if (psi_budget_stopped (rewriter->budget) || copy.parts->len == 0)
    return;
  while (mark_copy (wanted, present, gone))
    continue;
  for (guint i = level->parts->len; i-- > 0;) {
    if (gone[leaders[i]])
      g_ptr_array_remove_index (level->parts, i);
  }
  for (guint i = 0; i < copy.parts->len; i++) {
    const PsiProc *part = g_ptr_array_index (copy.parts, i);

    if (part->kind == PSI_PROC_REP)
      absorb (rewriter, level, part);
  }
}

static void
absorb_copies (Rewriter *rewriter, Level *level)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_copy (level->parts, NULL, NULL);

  for (guint i = 0; i < parts->len && level->parts->len > 1; i++) {
    const PsiProc *part = g_ptr_array_index (parts, i);

    if (part->kind == PSI_PROC_REP && g_ptr_array_find (level->parts, part, NULL))
      absorb (rewriter, level, part);
  }
}

/* The normal form of (ν outer)proc, with each binder as far in as the laws let it go. */
static const PsiProc *
rewrite (Rewriter *rewriter, const PsiProc *proc, const GPtrArray *outer)
{
  g_auto (Level) level = level_new ();
  g_autofree int *users = NULL;

  if (outer != NULL)
    g_ptr_array_extend (level.binders, psi_unconst (outer), NULL, NULL);
  flatten (rewriter, proc, &level);
  if (!psi_budget_spend (rewriter->budget, 60 + (guint64) level.binders->len * level.parts->len))
    return proc;
  for (guint i = 0; i < level.parts->len; i++) {
    if (((const PsiProc *) level.parts->pdata[i])->kind == PSI_PROC_INPUT)
      level.parts->pdata[i] = psi_unconst (respell_input (rewriter, level.parts->pdata[i]));
  }
  users = g_new (int, level.binders->len + 1);
  for (guint i = 0; i < level.binders->len; i++)
    users[i] = sole_user (&level, g_ptr_array_index (level.binders, i));

  for (guint i = 0; i < level.parts->len; i++) {
    const PsiProc *part = g_ptr_array_index (level.parts, i);
    g_autoptr (GPtrArray) inner = g_ptr_array_new ();
    g_autofree const PsiProc **children = g_new (const PsiProc *, part->n + 1);

    for (guint j = 0; j < level.binders->len; j++) {
      if (users[j] == (int) i)
        g_ptr_array_add (inner, g_ptr_array_index (level.binders, j));
    }
    for (guint j = 0; j < part->n; j++)
      children[j] = rewrite (rewriter, part->children[j], inner);
    level.parts->pdata[i] = psi_unconst (psi_proc_make (rewriter->store, part, children));
  }
  absorb_copies (rewriter, &level);
  return join (rewriter->store, level.binders, level.parts);
}

/* No binder of the result is among avoid, which holds the free names. */
static const PsiProc *
readable_form (PsiStructure *structure, const PsiProc *proc, guint depth, const PsiList *avoid,
               PsiBudget *budget)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  Rewriter rewriter = { structure->store, structure->canon, budget, taken };

  proc = unfold (structure->store, proc, depth, 0, budget);
  if (proc != NULL && proc->oversized)
    psi_budget_stop (budget, PSI_STOP_SIZE);
  if (proc == NULL || proc->oversized)
    return NULL;
  for (guint i = 0; i < avoid->n; i++)
    psi_name_claim (structure->store, avoid->items[i], taken);
  proc = rewrite (&rewriter, proc, NULL);
  return psi_budget_stopped (budget) ? NULL : proc;
}

PsiStructure *
psi_structure_new (PsiStore *store, PsiCanonicalFlags flags)
{
  PsiStructure *structure = g_new (PsiStructure, 1);

  *structure = (PsiStructure){ store, psi_canon_new (store, flags) };
  return structure;
}

void
psi_structure_free (PsiStructure *structure)
{
  psi_canon_free (structure->canon);
  g_free (structure);
}

const PsiProc *
psi_structure_form (PsiStructure *structure, const PsiProc *proc, guint depth, PsiBudget *budget)
{
  proc = readable_form (structure, proc, depth, psi_proc_names (structure->store, proc), budget);
  return proc != NULL ? psi_canon_form (structure->canon, proc, budget) : NULL;
}

static const PsiTerm *
blank_binders (PsiStore *store, const PsiTerm *term, const PsiList *free)
{
  g_autofree const PsiTerm **items = g_new (const PsiTerm *, term->n + 1);

  if (term->kind == PSI_TERM_NAME)
    return psi_list_index (free, term) >= 0 ? term : psi_name (store, "%bound");
  for (guint i = 0; i < term->n; i++)
    items[i] = blank_binders (store, term->items[i], free);
  term = psi_term_rebuild (store, term, items);
  return term->kind == PSI_TERM_ASSERTION ? term->sorted : term;
}

static int
by_id (gconstpointer first, gconstpointer second)
{
  guint left = (*(const PsiTerm *const *) first)->id;
  guint right = (*(const PsiTerm *const *) second)->id;

  return (left > right) - (left < right);
}

/* What every law preserves: the parallel parts down to a depth of prefixes, without restrictions.
 * Beside a replication only their kinds count, and those of its copies. */
static const PsiList *
outline (PsiStore *store, const PsiProc *proc, gint64 depth, const PsiList *free)
{
  g_auto (Level) level = level_new ();
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  gboolean replicates = FALSE;

  if (depth >= 0)
    flatten (NULL, proc, &level);
  for (guint i = 0; i < level.parts->len; i++) {
    const PsiProc *part = g_ptr_array_index (level.parts, i);
    g_autoptr (GPtrArray) fields = g_ptr_array_new ();

    g_ptr_array_add (fields, psi_unconst (psi_name_numbered (store, "%kind", part->kind)));
    if (part->subject != NULL)
      g_ptr_array_add (fields, psi_unconst (blank_binders (store, part->subject, free)));
    g_ptr_array_add (fields, psi_unconst (blank_binders (store, part->terms, free)));
    /* No restriction crosses a replication. Only calls could hide that a name is not used. */
    if (part->kind == PSI_PROC_REP && depth > ALL_CALLS - PSI_MAX_PROC_DEPTH - 1)
      g_ptr_array_add (fields, psi_unconst (psi_name_numbered (store, "%names",
                                                               psi_proc_names (store, part)->n)));
    for (guint j = 0; j < part->n; j++)
      g_ptr_array_add (fields, psi_unconst (outline (store, part->children[j],
                                                     depth - psi_proc_is_prefix (part), free)));
    if (part->kind == PSI_PROC_REP)
      psi_terms_append (items, g_ptr_array_index (fields, fields->len - 1));
    replicates |= part->kind == PSI_PROC_REP;
    g_ptr_array_add (items, psi_unconst (psi_list_from_array (store, fields)));
  }
  g_ptr_array_sort (items, by_id);
  for (guint i = items->len; replicates && i-- > 1;) {
    if (items->pdata[i] == items->pdata[i - 1])
      g_ptr_array_remove_index (items, i);
  }
  return psi_list_from_array (store, items);
}

PsiTruth
psi_structural_decide (PsiStore *store, const PsiProc *const sides[2], const PsiProc *forms[2],
                       PsiBudget *budget)
{
  g_autoptr (PsiStructure) structure = psi_structure_new (store, PSI_CANONICAL_KEEP_ASSERTIONS);
  PsiSurvey survey = psi_survey (store, sides);
  const PsiList *free =
      psi_list_union (store, psi_proc_names (store, sides[0]), psi_proc_names (store, sides[1]));
  guint deepest = EXTRA_UNFOLDING + MAX (psi_proc_unfold (store, sides[0])->depth,
                                         psi_proc_unfold (store, sides[1])->depth);

  for (guint depth = survey.recurses ? 0 : ALL_CALLS;; depth += 1 + depth / 8) {
    const PsiProc *canonical[2] = { NULL, NULL };

    for (guint side = 0; side < 2; side++) {
      forms[side] = readable_form (structure, sides[side], depth, free, budget);
      if (forms[side] != NULL)
        canonical[side] = psi_canon_form (structure->canon, forms[side], budget);
    }
    if (canonical[0] == NULL || canonical[1] == NULL)
      break;
    if (canonical[0] == canonical[1])
      return PSI_YES;
    if ((!survey.recurses && !survey.replicates) ||
        outline (store, forms[0], depth, free) != outline (store, forms[1], depth, free))
      return PSI_NO;
    if (depth >= deepest || MAX (forms[0]->size, forms[1]->size) > MAX_UNFOLDED_SIZE)
      break;
  }
  forms[0] = forms[1] = NULL;
  return PSI_UNKNOWN;
}
