#include "semantics/rulesets/outline.h"

#include "base/limits.h"
#include "term/subst.h"

#define WORK_PER_PART 20

typedef struct {
  PsiOutline *outline;
  GHashTable *taken;
  guint n_parts;
  PsiBudget *budget;
} Layout;

/* Binders in the frame are apart already. Those under a case or a replication are not. */
static const PsiProc *
rename_apart (Layout *layout, const PsiProc *restriction)
{
  PsiStore *store = layout->outline->store;
  const PsiName *name = psi_name_claim (store, restriction->binders->items[0], layout->taken);
  const PsiProc *body = psi_proc_subst (store, restriction->children[0], restriction->binders,
                                        psi_list_of (store, name));

  return psi_proc_new (store, name, body, restriction->span);
}

/* Two copies of a replicated process are all that one reduction can use. */
static gboolean
unfolds (const PsiOperator *replication)
{
  const PsiOperator *above = replication->parent;
  gboolean is_remainder = replication->index == 1 && above->proc->kind == PSI_PROC_PAR &&
                          above->parent != NULL && above->parent->proc->kind == PSI_PROC_REP;

  return !is_remainder || above->copies == NULL;
}

static gboolean
count_part (Layout *layout, const PsiOperator *part)
{
  if (++layout->n_parts > PSI_MAX_ACTIVE || part->depth > PSI_MAX_PROC_DEPTH) {
    psi_budget_stop (layout->budget, PSI_STOP_SIZE);
    return FALSE;
  }
  return psi_budget_spend (layout->budget, WORK_PER_PART);
}

/* part has its place and its written process. */
static gboolean
lay_out (Layout *layout, PsiOperator *part, gboolean in_frame)
{
  PsiOutline *outline = layout->outline;
  const PsiProc *proc = psi_proc_unfold (outline->store, part->written);
  const PsiProc *unfolded = NULL;

  if (!count_part (layout, part))
    return FALSE;
  if (proc->kind == PSI_PROC_NEW && !in_frame)
    proc = rename_apart (layout, proc);
  part->proc = proc;
  part->asserts = proc->kind == PSI_PROC_ASSERT;

  if (psi_proc_is_prefix (proc)) {
    g_ptr_array_add (outline->prefixes, part);
    return TRUE;
  }
  if (proc->kind == PSI_PROC_REP) {
    if (!unfolds (part))
      return TRUE;
    unfolded = psi_proc_par (outline->store, proc->children[0], proc);
  }

  in_frame = in_frame && (proc->kind == PSI_PROC_PAR || proc->kind == PSI_PROC_NEW);
  part->n_children = proc->n;
  part->children = psi_arena_new (&outline->arena, PsiOperator *, proc->n);
  for (guint i = 0; i < proc->n; i++) {
    PsiOperator *child = psi_arena_new (&outline->arena, PsiOperator, 1);
    gboolean is_second_copy = i == 1 && proc->kind == PSI_PROC_PAR && part->parent != NULL &&
                              part->parent->proc->kind == PSI_PROC_REP;

    *child = (PsiOperator){
      .parent = part,
      .index = i,
      .depth = part->depth + 1,
      .written = unfolded != NULL ? unfolded : proc->children[i],
      .copies = part->copies == NULL && is_second_copy ? part : part->copies,
    };
    part->children[i] = child;
    if (!lay_out (layout, child, in_frame))
      return FALSE;
    part->asserts |= child->asserts;
  }
  return TRUE;
}

PsiOutline *
psi_outline_new (PsiStore *store, const PsiProc *opened, const PsiList *free_names,
                 const PsiList *binders, PsiBudget *budget)
{
  g_autoptr (PsiOutline) outline = g_new0 (PsiOutline, 1);
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  const PsiList *in_use = psi_list_concat (store, free_names, binders);
  Layout layout = { outline, taken, 0, budget };
  PsiOperator *root = psi_arena_new (&outline->arena, PsiOperator, 1);

  for (guint i = 0; i < in_use->n; i++)
    psi_name_claim (store, in_use->items[i], taken);
  outline->store = store;
  outline->root = root;
  outline->prefixes = g_ptr_array_new ();
  root->written = opened;
  return lay_out (&layout, root, TRUE) ? g_steal_pointer (&outline) : NULL;
}

void
psi_outline_free (PsiOutline *outline)
{
  g_ptr_array_unref (outline->prefixes);
  psi_arena_clear (&outline->arena);
  g_free (outline);
}

/* A context has one branch of a case, so the paths to two holes can only part at a |. A third
 * copy of !P is never needed, nor a second unless the first holds the other hole. */
gboolean
psi_outline_has_context (const PsiOperator *first, const PsiOperator *second)
{
  const PsiOperator *left = first;
  const PsiOperator *right = second;

  while (left != right) {
    if (left->depth > right->depth)
      left = left->parent;
    else
      right = right->parent;
  }
  return left->proc->kind == PSI_PROC_PAR && (first->copies == NULL || first->copies == left) &&
         (second->copies == NULL || second->copies == left);
}

static void
collect_conds (const PsiOperator *hole, GPtrArray *conds)
{
  guint start = conds->len;

  for (const PsiOperator *part = hole; part != NULL && part->parent != NULL; part = part->parent) {
    const PsiList *guard;

    if (part->parent->proc->kind != PSI_PROC_CASE)
      continue;
    guard = part->parent->proc->terms->items[part->index];
    for (guint i = guard->n; i-- > 0;)
      if (!g_ptr_array_find (conds, guard->items[i], NULL))
        g_ptr_array_insert (conds, start, psi_unconst (guard->items[i]));
  }
}

const PsiList *
psi_outline_conds (const PsiOutline *outline, const PsiOperator *first, const PsiOperator *second)
{
  g_autoptr (GPtrArray) conds = g_ptr_array_new ();

  collect_conds (first, conds);
  collect_conds (second, conds);
  return psi_list_from_array (outline->store, conds);
}

typedef struct {
  PsiStore *store;
  GHashTable *above_holes;
  const PsiProc *hole;
  PsiCut *cut;
} Cutter;

/* A context, the same with its holes filled, and its ppr. All NULL where only assertions stood. */
typedef struct {
  const PsiProc *context;
  const PsiProc *filled;
  const PsiProc *ppr;
} Piece;

static Piece cut_part (Cutter *cutter, const PsiOperator *part);

static Piece
cut_parallel (Cutter *cutter, const PsiOperator *part)
{
  Piece left = cut_part (cutter, part->children[0]);
  Piece right = cut_part (cutter, part->children[1]);

  if (left.context == NULL || right.context == NULL)
    return left.context != NULL ? left : right;
  return (Piece){ psi_proc_par (cutter->store, left.context, right.context),
                  psi_proc_par (cutter->store, left.filled, right.filled),
                  psi_proc_par (cutter->store, left.ppr, right.ppr) };
}

static Piece
cut_case (Cutter *cutter, const PsiOperator *part)
{
  guint branch = 0;
  Piece inside;

  while (!g_hash_table_contains (cutter->above_holes, part->children[branch]))
    branch++;
  inside = cut_part (cutter, part->children[branch]);
  cutter->cut->cost += part->n_children;
  return (Piece){ psi_proc_with_child (cutter->store, part->proc, branch, inside.context),
                  psi_proc_with_child (cutter->store, part->proc, branch, inside.filled),
                  inside.ppr };
}

/* Only what stands above a hole or an assertion is taken apart: the rest is a P_G as it is. */
static Piece
cut_part (Cutter *cutter, const PsiOperator *part)
{
  cutter->cut->cost++;
  if (!part->asserts && !g_hash_table_contains (cutter->above_holes, part))
    return (Piece){ part->written, part->written, part->written };

  switch (part->proc->kind) {
  case PSI_PROC_ASSERT:
    g_ptr_array_add (cutter->cut->assertions, psi_unconst (part->proc));
    return (Piece){ NULL, NULL, NULL };
  case PSI_PROC_NEW:
    g_ptr_array_add (cutter->cut->restrictions, psi_unconst (part->proc));
    return cut_part (cutter, part->children[0]);
  case PSI_PROC_REP:
    return cut_part (cutter, part->children[0]);
  case PSI_PROC_PAR:
    return cut_parallel (cutter, part);
  case PSI_PROC_CASE:
    return cut_case (cutter, part);
  default:
    return (Piece){ cutter->hole, part->proc, psi_proc_nil (cutter->store) };
  }
}

void
psi_outline_cut (const PsiOutline *outline, const PsiOperator *first, const PsiOperator *second,
                 const PsiProc *hole, PsiCut *cut)
{
  g_autoptr (GHashTable) above_holes = g_hash_table_new (NULL, NULL);
  Cutter cutter = { outline->store, above_holes, hole, cut };
  Piece piece;

  for (const PsiOperator *part = first; part != NULL; part = part->parent)
    g_hash_table_add (above_holes, psi_unconst (part));
  for (const PsiOperator *part = second; part != NULL; part = part->parent)
    g_hash_table_add (above_holes, psi_unconst (part));

  *cut = (PsiCut){ .restrictions = g_ptr_array_new (), .assertions = g_ptr_array_new () };
  piece = cut_part (&cutter, outline->root);
  cut->context = piece.context;
  cut->filled = piece.filled;
  cut->ppr = piece.ppr;
}

void
psi_cut_clear (PsiCut *cut)
{
  g_clear_pointer (&cut->restrictions, g_ptr_array_unref);
  g_clear_pointer (&cut->assertions, g_ptr_array_unref);
}
