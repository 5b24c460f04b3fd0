#include "figure/derivation-tree.h"

#include "figure/notation-private.h"

#define MAX_TURNS 5
/* Some hundred pages. What comes after so many atoms is folded. */
#define MAX_ATOMS 400000

/* From what a reader would never miss to what only a narrow page justifies. */
static const PsiLimits tightness[] = {
  { .assertion = 14, .process = 56, .idle = 27, .binders = 8 },
  { .assertion = 14, .process = 34, .idle = 20, .binders = 4 },
  { .assertion = 9, .process = 22, .idle = 13, .binders = 3 },
  { .assertion = 9, .process = 13, .idle = 13, .binders = 3 },
};

typedef struct {
  const PsiDerivation *derivation;
  guint size; /* of its subtree, so that its second premise is found */
  gboolean folded;
  PsiFocus source, target;
  const PsiFocus *into_target; /* may be its premise's, or lead through restrictions to target */
} Node;

typedef struct {
  const PsiDerivationView *view;
  guint n;
  Node *nodes;
  GPtrArray *restrictions; /* PsiFocus, for those that Com puts around its target */
  PsiNotation notation;
  gsize atoms; /* written so far */
  gboolean cut;
} Builder;

static const PsiFocus end_of_way = { 0 };

GPtrArray *
psi_derivation_nodes (const PsiDerivation *derivation)
{
  GPtrArray *nodes = g_ptr_array_new ();
  g_autoptr (GPtrArray) pending = g_ptr_array_new ();

  g_ptr_array_add (pending, psi_unconst (derivation));
  while (pending->len > 0) {
    PsiDerivation *node = g_ptr_array_remove_index (pending, pending->len - 1);

    g_ptr_array_add (nodes, node);
    for (guint i = node->n_premises; i-- > 0;)
      g_ptr_array_add (pending, node->premises[i]);
  }
  return nodes;
}

static guint
premise_of (const Builder *builder, guint node, guint index)
{
  return node + 1 + (index > 0 ? builder->nodes[node + 1].size : 0);
}

static PsiFocus
way_through (guint index, const PsiFocus *child)
{
  return (PsiFocus){ 1, { index }, { child } };
}

/* Where the action is in a node's source and target, from where it is in its premises'. */
static void
find_focus (Builder *builder, guint index)
{
  Node *node = &builder->nodes[index];
  const PsiDerivation *derivation = node->derivation;
  const Node *first = node + 1;
  guint child =
      derivation->rule == PSI_RULE_CASE ? derivation->branch : derivation->rule == PSI_RULE_PAR_R;

  node->into_target = &node->target;
  if (derivation->semantics == PSI_SEMANTICS_REDUCTION) {
    /* Its processes are rearranged freely, so no part of them is known to be idle. */
    node->source = node->target = psi_focus_whole;
  } else if (derivation->n_premises == 0) {
    node->source = way_through (0, &end_of_way);
  } else if (derivation->n_premises == 2) {
    const Node *second = &builder->nodes[premise_of (builder, index, 1)];

    node->source = (PsiFocus){ 2, { 0, 1 }, { &first->source, &second->source } };
    node->target = (PsiFocus){ 2, { 0, 1 }, { first->into_target, second->into_target } };
    for (const PsiProc *at = derivation->conclusion.target; at->kind == PSI_PROC_NEW;
         at = at->children[0]) {
      PsiFocus way = way_through (0, node->into_target);

      g_ptr_array_add (builder->restrictions, g_memdup2 (&way, sizeof way));
      node->into_target = builder->restrictions->pdata[builder->restrictions->len - 1];
    }
  } else {
    node->source =
        way_through (child, derivation->rule == PSI_RULE_REP ? &end_of_way : &first->source);
    node->target = way_through (child, first->into_target);
    if (derivation->rule == PSI_RULE_CASE || derivation->rule == PSI_RULE_REP ||
        derivation->rule == PSI_RULE_OPEN)
      node->into_target = first->into_target;
  }
}

static Builder
start_builder (const PsiDerivation *derivation, const PsiDerivationView *view)
{
  g_autoptr (GPtrArray) all = psi_derivation_nodes (derivation);
  Builder builder = { view, all->len, g_new0 (Node, all->len),
                      g_ptr_array_new_with_free_func (g_free) };

  for (guint i = builder.n; i-- > 0;) {
    Node *node = &builder.nodes[i];

    node->derivation = all->pdata[i];
    node->size = 1;
    for (guint k = 0; k < node->derivation->n_premises; k++)
      node->size += builder.nodes[premise_of (&builder, i, k)].size;
    find_focus (&builder, i);
  }
  for (guint i = 0; view->folded != NULL && i < view->folded->len; i++)
    if (g_array_index (view->folded, guint, i) < builder.n)
      builder.nodes[g_array_index (view->folded, guint, i)].folded = TRUE;
  builder.notation = (PsiNotation){ view->palette, !view->names, !view->provenances };
  return builder;
}

static void
clear_builder (Builder *builder)
{
  g_free (builder->nodes);
  g_ptr_array_unref (builder->restrictions);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Builder, clear_builder)

static guint
root_of (const Builder *builder)
{
  return builder->view->root < builder->n ? builder->view->root : 0;
}

static PsiRule
rule_at (const Builder *builder, guint index)
{
  return builder->nodes[index].derivation->rule;
}

static gboolean
only_carries (PsiRule rule)
{
  return rule == PSI_RULE_SCOPE || rule == PSI_RULE_PAR_L || rule == PSI_RULE_PAR_R;
}

/* The topmost node of the run that is shown as one inference with index: a run of one rule, or of
 * Scope and Par where they take many turns. */
static guint
run_end (const Builder *builder, guint index, gboolean *folded)
{
  PsiRule rule = rule_at (builder, index);
  guint end = index;
  guint turns = 0;

  while (builder->view->merge && only_carries (rule) && only_carries (rule_at (builder, end + 1))) {
    turns += rule_at (builder, end) != rule_at (builder, end + 1);
    end++;
  }
  if (turns <= MAX_TURNS)
    end = index;
  while (builder->view->merge && turns <= MAX_TURNS &&
         (only_carries (rule) || rule == PSI_RULE_OPEN) && rule_at (builder, end + 1) == rule)
    end++;
  for (*folded = FALSE; index <= end; index++)
    *folded |= builder->nodes[index].folded;
  return end;
}

guint
psi_derivation_shown_node (const PsiDerivation *derivation, const PsiDerivationView *view,
                           guint node)
{
  g_auto (Builder) builder = start_builder (derivation, view);
  guint at = root_of (&builder);

  if (node < at || node >= at + builder.nodes[at].size)
    return at;
  for (;;) {
    gboolean folded;
    guint top = run_end (&builder, at, &folded);

    if (node <= top || folded)
      return at;
    at = top + 1;
    if (node >= at + builder.nodes[at].size)
      at += builder.nodes[at].size;
  }
}

static PsiItemId
part_id (PsiPartKind kind, guint node, guint index)
{
  return psi_part_id ((PsiPart){ kind, node, index });
}

static PsiFormula *
write_conclusion (const Builder *builder, const Node *node)
{
  const PsiDerivation *derivation = node->derivation;
  PsiJudgement judgement = derivation->conclusion;
  PsiFormula *formula = psi_formula_new ();
  PsiRule rule = derivation->rule;

  /* These rules are about a prefix or a |, which a definition's name would hide. */
  if (derivation->n_premises != 1 || rule == PSI_RULE_PAR_L || rule == PSI_RULE_PAR_R)
    judgement.source = psi_proc_shown (judgement.source, TRUE);
  psi_formula_add_focused_judgement (formula, &judgement, derivation->semantics, &node->source,
                                     node->into_target, &builder->notation);
  return formula;
}

/* The paper leaves the freshness of frames to the caption of its table. */
static gboolean
stands_beside_bar (PsiRule rule, const PsiSideCondition *side)
{
  if (rule == PSI_RULE_SCOPE || rule == PSI_RULE_OPEN)
    return TRUE;
  return side->kind == PSI_SIDE_FRESH &&
         (g_str_equal (side->what, "P") || g_str_equal (side->what, "Q"));
}

/* The binders that a run of Scope or Open passes, and what one of its conditions asks of them. */
static void
write_run_condition (const Builder *builder, PsiFormula *formula, guint first, guint last,
                     const PsiSideCondition *side)
{
  g_auto (PsiWriter) writer = psi_writer_start (formula, &builder->notation);
  gboolean skipping = FALSE;

  for (guint i = first; i <= last; i++) {
    const PsiProc *source = psi_proc_shown (builder->nodes[i].derivation->conclusion.source, TRUE);

    if (source->kind == PSI_PROC_NEW &&
        psi_write_binder_gap (&writer, i - first, last - first + 1, last - first < 3, &skipping))
      psi_write_name (&writer, source->binders->items[0], PSI_GROUP_INK);
  }
  psi_write_side_demand (&writer, side);
}

static PsiFormula *
write_sides (Builder *builder, guint first, guint last)
{
  const PsiDerivation *derivation = builder->nodes[first].derivation;
  gboolean binds = derivation->rule == PSI_RULE_SCOPE || derivation->rule == PSI_RULE_OPEN;
  g_autoptr (PsiShorthand) few = psi_shorthand_new ((PsiLimits){ .binders = 3 });
  PsiShorthand *shorthand = builder->notation.shorthand;
  PsiFormula *formula = NULL;

  builder->notation.shorthand = builder->view->elide ? few : NULL;
  for (guint i = 0; i < derivation->sides->len; i++) {
    const PsiSideCondition *side = &g_array_index (derivation->sides, PsiSideCondition, i);

    if (!stands_beside_bar (derivation->rule, side))
      continue;
    if (formula != NULL)
      psi_formula_add_text (formula, "\n");
    else
      formula = psi_formula_new ();
    if (binds && last > first)
      write_run_condition (builder, formula, first, last, side);
    else
      psi_formula_add_side_condition (formula, side, &builder->notation);
  }
  builder->notation.shorthand = shorthand;
  return formula;
}

static PsiInk
subject_ink (const Builder *builder, const PsiDerivation *premise)
{
  const PsiTerm *subject = premise->conclusion.label.subject;

  while (subject != NULL && subject->n > 0)
    subject = subject->items[0];

  PsiInk ink = psi_palette_ink (builder->notation.palette, subject);
  return ink != PSI_INK_NONE ? ink : PSI_INK_FAINT;
}

/* Entailments, and the equations that explain a reduction's context. */
G_GNUC_NO_INLINE static void
add_bare_premises (const Builder *builder, PsiTreeNode *inference, guint index)
{
  const PsiDerivation *derivation = builder->nodes[index].derivation;

  for (guint i = 0; i < derivation->entailments->len; i++) {
    const PsiEntailment *entailment = &g_array_index (derivation->entailments, PsiEntailment, i);
    PsiFormula *formula = psi_formula_new ();

    psi_formula_add_entailment (formula, entailment->env, entailment->condition,
                                &builder->notation);
    psi_tree_node_new (inference, part_id (PSI_PART_ENTAILMENT, index, i), formula);
  }
  for (guint i = 0; derivation->rule == PSI_RULE_CTXT && i < derivation->sides->len; i++) {
    PsiFormula *formula = psi_formula_new ();

    psi_formula_add_side_condition (
        formula, &g_array_index (derivation->sides, PsiSideCondition, i), &builder->notation);
    psi_tree_node_new (inference, part_id (PSI_PART_SIDE, index, i), formula);
  }
}

/* Returns whether the run is of one rule. */
static gboolean
write_run_name (const Builder *builder, PsiFormula *name, guint first, guint last)
{
  guint rules = 0;

  for (guint i = first; i <= last; i++)
    rules |= 1U << rule_at (builder, i);

  gboolean alike = rules == 1U << rule_at (builder, first);
  if (alike) {
    psi_formula_add_rule_name (name, rule_at (builder, first));
  } else {
    psi_formula_add_word (name, PSI_FACE_CAPS,
                          (rules & 1U << PSI_RULE_SCOPE) != 0 ? "Scope/Par" : "Par", -1);
  }
  if (last > first) {
    g_autofree char *times = g_strdup_printf ("× %u", last - first + 1);

    psi_formula_add_math (name, times);
  }
  return alike;
}

G_GNUC_NO_INLINE static PsiTreeNode *
add_inference (Builder *builder, PsiTreeNode *parent, guint index, guint top)
{
  PsiTreeNode *inference = psi_tree_node_new (parent, part_id (PSI_PART_INFERENCE, index, 0),
                                              write_conclusion (builder, &builder->nodes[index]));

  inference->has_bar = TRUE;
  inference->side_id = part_id (PSI_PART_SIDE, index, 0);
  inference->apart_id = inference->id;
  inference->name = psi_formula_new ();
  builder->atoms += inference->conclusion->atoms->len;
  if (!write_run_name (builder, inference->name, index, top))
    return inference;
  if (rule_at (builder, index) == PSI_RULE_STRUCT) {
    /* Both of its congruences are between the premise and the conclusion. */
    inference->side = psi_formula_new ();
    psi_formula_add_math (inference->side, "≡");
    return inference;
  }
  if (builder->view->side_conditions)
    inference->side = write_sides (builder, index, top);
  return inference;
}

static PsiTreeNode *
add_subtree (Builder *builder, PsiTreeNode *parent, guint index)
{
  gboolean folded;
  guint top = run_end (builder, index, &folded);
  const PsiDerivation *derivation = builder->nodes[top].derivation;
  PsiTreeNode *inference = add_inference (builder, parent, index, top);

  builder->cut |= builder->atoms + psi_shorthand_atoms (builder->notation.shorthand) > MAX_ATOMS;
  if ((folded || builder->cut) && derivation->n_premises + derivation->entailments->len > 0) {
    psi_tree_node_new_math (inference, part_id (PSI_PART_FOLD, index, 0), "⋮");
    return inference;
  }
  for (guint i = 0; i < derivation->n_premises; i++) {
    add_subtree (builder, inference, premise_of (builder, top, i));
    if (builder->view->provenances && builder->view->crossing &&
        (derivation->rule == PSI_RULE_COM || derivation->rule == PSI_RULE_COM_UNORDERED))
      inference->crossing[i] = subject_ink (builder, derivation->premises[i]);
  }
  add_bare_premises (builder, inference, top);
  return inference;
}

static PsiTree *
build_tree (Builder *builder, PsiLimits limits, PsiTreeStyle style)
{
  if (!builder->view->abbreviate)
    limits.assertion = limits.process = 0;
  if (!builder->view->elide)
    limits.idle = limits.binders = 0;

  g_autoptr (PsiShorthand) shorthand = psi_shorthand_new (limits);
  builder->notation.shorthand = shorthand;
  builder->atoms = 0;
  builder->cut = FALSE;

  PsiTree *tree = psi_tree_new (add_subtree (builder, NULL, root_of (builder)));
  tree->legend = psi_shorthand_legend (&builder->notation);
  tree->cut = builder->cut;
  tree->legend_id = part_id (PSI_PART_LEGEND, 0, 0);
  psi_tree_fit (tree, style);
  builder->notation.shorthand = NULL;
  return tree;
}

/* How much harder it is to read than a tree that shows everything on one line each. */
static guint
strain (const PsiTree *tree, guint level)
{
  return tree->cut * MAX_ATOMS + 4 * tree->n_broken + 3 * tree->apart->len + tree->legend->len +
         2 * level;
}

PsiTree *
psi_derivation_tree (const PsiDerivation *derivation, const PsiDerivationView *view,
                     PsiTreeStyle style)
{
  g_auto (Builder) builder = start_builder (derivation, view);
  PsiTree *best = build_tree (&builder, tightness[0], style);
  guint least = strain (best, 0);

  for (guint level = 1;
       level < G_N_ELEMENTS (tightness) && style.width > 0 && best->n_broken + best->apart->len > 0;
       level++) {
    PsiTree *tree = build_tree (&builder, tightness[level], style);

    if (strain (tree, level) < least) {
      least = strain (tree, level);
      psi_tree_free (best);
      best = tree;
    } else {
      psi_tree_free (tree);
    }
  }
  return best;
}
