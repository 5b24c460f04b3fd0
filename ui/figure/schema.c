/* The rules themselves, as the paper states them. */
#include "figure/derivation-figure.h"

#include "figure/formula-private.h"
#include "figure/tree.h"

/* A judgement, or without a target any other formula. In late a label is late_label. */
typedef struct {
  const char *source, *label, *provenance, *target, *late_label;
} Statement;

typedef struct {
  Statement premises[3];
  Statement conclusion;
  const char *sides[2];
  const char *provisos[4]; /* those that the paper leaves to a caption */
} Schema;

#define FRAME_P "ℱ(P) = (νb̃_P)Ψ_P"
#define FRAME_Q "ℱ(Q) = (νb̃_Q)Ψ_Q"
#define RECEIVES                                                                                   \
  {                                                                                                \
    "Ψ ▷ M̲(λỹ)N.P", "K̲N[ỹ := L̃]", "M", "P[ỹ := L̃]", "?N[ỹ := L̃]"                               \
  }
#define SENDS                                                                                      \
  {                                                                                                \
    "Ψ ▷ M̄N.P", "K̄N", "M", "P", "!N"                                                               \
  }
#define SENDER                                                                                     \
  {                                                                                                \
    "Ψ_Q ⊗ Ψ ▷ P", "M̄(νã)N", "(νb̃_P; x̃)K", "P′", "!(νã)N"                                        \
  }
#define RECEIVER                                                                                   \
  {                                                                                                \
    "Ψ_P ⊗ Ψ ▷ Q", "K̲N", "(νb̃_Q; ỹ)M", "Q′", "?N"                                                  \
  }
#define TOGETHER                                                                                   \
  {                                                                                                \
    "Ψ ▷ P | Q", "τ", "⊥", "(νã)(P′ | Q′)"                                                   \
  }
#define APART                                                                                      \
  {                                                                                                \
    FRAME_P, FRAME_Q, "b̃_P, x̃ # Ψ, Q", "b̃_Q, ỹ # Ψ, P"                                        \
  }

/* clang-format off */
static const Schema schemas[PSI_N_RULES] = {
  [PSI_RULE_IN] = { { { "Ψ ⊢ K → M" } }, RECEIVES },
  [PSI_RULE_OUT] = { { { "Ψ ⊢ M → K" } }, SENDS },
  [PSI_RULE_TAU] = { .conclusion = { "Ψ ▷ τ.P", "τ", "⊥", "P" } },
  [PSI_RULE_CASE] = { { { "Ψ ▷ P_i", "α", "π", "P′" }, { "Ψ ⊢ φ_i" } },
                      { "Ψ ▷ case φ̃ : P̃", "α", "π↓", "P′" } },
  [PSI_RULE_PAR_L] = { { { "Ψ_Q ⊗ Ψ ▷ P", "α", "π", "P′" } },
                       { "Ψ ▷ P | Q", "α", "π↓b̃_Q", "P′ | Q" },
                       { "bn(α) # Q" }, { FRAME_Q, "b̃_Q # Ψ, P, π, α" } },
  [PSI_RULE_PAR_R] = { { { "Ψ_P ⊗ Ψ ▷ Q", "α", "π", "Q′" } },
                       { "Ψ ▷ P | Q", "α", "(νb̃_P)π", "P | Q′" },
                       { "bn(α) # P" }, { FRAME_P, "b̃_P # Ψ, Q, π, α" } },
  [PSI_RULE_COM] = { { SENDER, RECEIVER }, TOGETHER, { "ã # Q" }, APART },
  [PSI_RULE_SCOPE] = { { { "Ψ ▷ P", "α", "π", "P′" } },
                       { "Ψ ▷ (νb)P", "α", "(νb)π", "(νb)P′" }, { "b # α, Ψ" } },
  [PSI_RULE_OPEN] = { { { "Ψ ▷ P", "M̄(νã)N", "π", "P′", "!(νã)N" } },
                      { "Ψ ▷ (νb)P", "M̄(νã ∪ {b})N", "(νb)π", "P′", "!(νã ∪ {b})N" },
                      { "b # ã, Ψ, M", "b ∈ n(N)" } },
  [PSI_RULE_REP] = { { { "Ψ ▷ P | !P", "α", "π", "P′" } }, { "Ψ ▷ !P", "α", "π↓", "P′" } },
  [PSI_RULE_IN_OLD] = { { { "Ψ ⊢ M → K" } }, RECEIVES },
  [PSI_RULE_OUT_OLD] = { { { "Ψ ⊢ M → K" } }, SENDS },
  [PSI_RULE_COM_OLD] = { { SENDER, RECEIVER, { "Ψ ⊗ Ψ_P ⊗ Ψ_Q ⊢ M → K" } }, TOGETHER, { "ã # Q" },
                         { FRAME_P, FRAME_Q, "b̃_P # Ψ, Q, M", "b̃_Q # Ψ, P, K" } },
  [PSI_RULE_IN_LATE] = { .conclusion = RECEIVES },
  [PSI_RULE_OUT_LATE] = { .conclusion = SENDS },
  [PSI_RULE_COM_LATE] = { { SENDER, RECEIVER, { "Ψ ⊗ Ψ_P ⊗ Ψ_Q ⊢ K → M" } }, TOGETHER,
                          { "ã # Q" }, APART },
  [PSI_RULE_COM_UNORDERED] = { { { "Ψ_Q ⊗ Ψ ▷ P", "M̄(νã)N", "(νc̃; x̃)K", "P′" },
                                 { "Ψ_P ⊗ Ψ ▷ Q", "K̲N", "(νd̃; ỹ)M", "Q′" } },
                               TOGETHER, { "ã # Q" },
                               { FRAME_P, FRAME_Q, "{c̃} = {b̃_P}", "{d̃} = {b̃_Q}" } },
  [PSI_RULE_STRUCT] = { { { "P ≡ Q" }, { "Q", .target = "Q′" }, { "Q′ ≡ P′" } },
                        { "P", .target = "P′" } },
  [PSI_RULE_CTXT] = { { { "Ψ̃ ⊢ M → N" }, { "K = L[x̃ := T̃]" }, { "∀φ ∈ conds(C). Ψ̃ ⊢ φ" } },
                      { "⦇Ψ̃⦈ | C[M̄K.P, N̲(λx̃)L.Q]",
                        .target = "⦇Ψ̃⦈ | P | Q[x̃ := T̃] | ppr(C)" } },
};

static const Schema reduction_scope = { { { "P", .target = "Q" } }, { "(νa)P", .target = "(νa)Q" } };
/* clang-format on */

static Schema
find_schema (PsiRule rule, PsiSemantics semantics)
{
  Schema schema = schemas[rule];

  if (semantics == PSI_SEMANTICS_REDUCTION && rule == PSI_RULE_SCOPE)
    return reduction_scope;
  if (semantics == PSI_SEMANTICS_REORIENTED && rule == PSI_RULE_IN_OLD)
    schema.premises[0].source = "Ψ ⊢ K → M";
  if (semantics == PSI_SEMANTICS_REORIENTED && rule == PSI_RULE_COM_OLD)
    schema.premises[2].source = "Ψ ⊗ Ψ_P ⊗ Ψ_Q ⊢ K → M";
  if (semantics == PSI_SEMANTICS_LATE && rule == PSI_RULE_OPEN)
    schema.sides[0] = "b # ã, Ψ";
  if (!psi_semantics_has_provenances (semantics) &&
      (rule == PSI_RULE_PAR_L || rule == PSI_RULE_PAR_R))
    schema.provisos[1] = rule == PSI_RULE_PAR_L ? "b̃_Q # Ψ, P, α" : "b̃_P # Ψ, Q, α";
  return schema;
}

static PsiFormula *
write_statement (const Statement *statement, PsiSemantics semantics)
{
  PsiFormula *formula = psi_formula_new ();
  g_auto (GStrv) halves = g_strsplit (statement->source, "case", 2);
  const char *label = semantics == PSI_SEMANTICS_LATE && statement->late_label != NULL
                          ? statement->late_label
                          : statement->label;

  psi_formula_add_math (formula, halves[0]);
  if (halves[1] != NULL) {
    psi_formula_add_keyword (formula, "case");
    psi_formula_add_space (formula);
    psi_formula_add_math (formula, halves[1]);
  }
  if (statement->target == NULL)
    return formula;
  psi_formula_add_break (formula, 1);
  psi_formula_begin (formula, PSI_GROUP_ARROW);
  psi_formula_add_math (formula, label != NULL ? label : "");
  psi_formula_next (formula);
  if (statement->provenance != NULL && psi_semantics_has_provenances (semantics))
    psi_formula_add_math (formula, statement->provenance);
  psi_formula_end (formula);
  psi_formula_add_math (formula, statement->target);
  return formula;
}

PsiScene *
psi_schema_scene (PsiRule rule, PsiSemantics semantics, double width)
{
  Schema schema = find_schema (rule, semantics);
  PsiTreeNode *root =
      psi_tree_node_new (NULL, PSI_NO_ITEM, write_statement (&schema.conclusion, semantics));
  g_autoptr (PsiTree) tree = psi_tree_new (root);

  root->has_bar = TRUE;
  root->name = psi_formula_new ();
  psi_formula_add_rule_name (root->name, rule);
  for (guint i = 0; i < G_N_ELEMENTS (schema.premises) && schema.premises[i].source != NULL; i++)
    psi_tree_node_new (root, PSI_NO_ITEM, write_statement (&schema.premises[i], semantics));
  if (schema.sides[0] != NULL) {
    root->side = psi_formula_new ();
    psi_formula_add_math (root->side, schema.sides[0]);
  }
  if (schema.sides[1] != NULL) {
    psi_formula_add_text (root->side, "\n");
    psi_formula_add_math (root->side, schema.sides[1]);
  }
  tree->legend = g_ptr_array_new_with_free_func ((GDestroyNotify) psi_formula_free);
  for (guint i = 0; i < G_N_ELEMENTS (schema.provisos) && schema.provisos[i] != NULL; i++)
    g_ptr_array_add (tree->legend, write_statement (&(Statement){ schema.provisos[i] }, semantics));
  psi_tree_fit (tree, (PsiTreeStyle){ width });
  return psi_tree_scene (tree);
}
