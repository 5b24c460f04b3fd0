#include "figure/derivation-tree.h"
#include "figure/typeset-private.h"
#include "figures.h"
#include "support/random.h"

static void
append_formula (GString *out, const PsiFormula *formula, const char *after)
{
  g_autofree char *text = formula != NULL ? psi_formula_to_text (formula) : NULL;

  if (text != NULL)
    g_string_append_printf (out, "%s%s", text, after);
}

static void
append_node (GString *out, const PsiTreeNode *node, int depth)
{
  g_string_append_printf (out, "%*s", depth, "");
  append_formula (out, node->name, ": ");
  append_formula (out, node->conclusion, "\n");
  for (guint i = 0; i < node->premises->len; i++)
    append_node (out, node->premises->pdata[i], depth + 1);
}

/* Everything that the figure says, a line a judgement. */
static char *
transcribe (const TestDerived *derived, double width)
{
  g_autoptr (PsiTree) tree =
      psi_derivation_tree (derived->derivation, &derived->view, (PsiTreeStyle){ width });
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < tree->apart->len; i++)
    append_node (out, tree->apart->pdata[i], 0);
  append_node (out, tree->root, 0);
  for (guint i = 0; i < tree->legend->len; i++)
    append_formula (out, tree->legend->pdata[i], "\n");
  return g_string_free (out, FALSE);
}

static void
test_second_example (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_case_model ("binders"));
  g_autofree char *text = transcribe (&derived, 0);
  g_autoptr (PsiScene) scene = psi_derivation_scene (derived.derivation, &derived.view);

  g_assert_cmpstr (
      text, ==,
      "Com: 1 ▷ P | Q —τ→[⊥] (νz)((νx)((νy)⦇Ψ_1⦈ | (0 | !(νz)'x⟨z⟩)) | (νa,b)(R[c := z] | (b(c).S | ⦇Ψ_2⦈)))\n"
      " Scope: Ψ_2 ▷ P —'a(νz)⟨z⟩→[(νx,y;z)x] (νx)((νy)⦇Ψ_1⦈ | (0 | !(νz)'x⟨z⟩))\n"
      "  Par-R: Ψ_2 ▷ (νy)⦇Ψ_1⦈ | !(νz)'x⟨z⟩ —'a(νz)⟨z⟩→[(νy;z)x] (νy)⦇Ψ_1⦈ | (0 | !(νz)'x⟨z⟩)\n"
      "   Rep: Ψ_1 ⊗ Ψ_2 ▷ !(νz)'x⟨z⟩ —'a(νz)⟨z⟩→[(νε;z)x] 0 | !(νz)'x⟨z⟩\n"
      "    Par-L: Ψ_1 ⊗ Ψ_2 ▷ (νz)'x⟨z⟩ | !(νz)'x⟨z⟩ —'a(νz)⟨z⟩→[(νz;ε)x] 0 | !(νz)'x⟨z⟩\n"
      "     Open: Ψ_1 ⊗ Ψ_2 ▷ (νz)'x⟨z⟩ —'a(νz)⟨z⟩→[(νz;ε)x] 0\n"
      "      Out: Ψ_1 ⊗ Ψ_2 ▷ 'x⟨z⟩ —'a⟨z⟩→[x] 0\n"
      "       Ψ_1 ⊗ Ψ_2 ⊢ x → a\n"
      " Scope × 2: Ψ_1 ▷ Q —x⟨z⟩→[(νa,b;ε)a] (νa,b)(R[c := z] | (b(c).S | ⦇Ψ_2⦈))\n"
      "  Par-L: Ψ_1 ▷ a(c).R | (b(c).S | ⦇Ψ_2⦈) —x⟨z⟩→[a] R[c := z] | (b(c).S | ⦇Ψ_2⦈)\n"
      "   In: Ψ_1 ⊗ Ψ_2 ▷ a(c).R —x⟨z⟩→[a] R[c := z]\n"
      "    Ψ_1 ⊗ Ψ_2 ⊢ x → a\n"
      "Ψ_1 = {blue(y), red(x)}\n"
      "Ψ_2 = {blue(b), red(a)}\n");
  /* Beside the editor at 1366×768, its type is then at least 13 pixels. */
  g_assert_cmpfloat (psi_scene_bounds (scene).width * 1.3, <, 960);
  g_assert_cmpfloat (psi_scene_bounds (scene).height * 1.3, <, 300);
}

static void
test_twenty_components (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_wide_model (20, 5, 12));
  g_autofree char *text = transcribe (&derived, 0);
  g_autoptr (PsiScene) scene = psi_derivation_scene (derived.derivation, &derived.view);

  test_assert_holds (text,
                     "Par-L × 8: 1 ▷ ⋯ | C5 | ⋯ | C12 | ⋯ —τ→[⊥] ⋯ | (νk5)(⦇on(k5)⦈ | 0) | ⋯ | ");
  test_assert_holds (text, "[(νk1,…,k5,…,k11;ε)k5]");
  test_assert_holds (text, "\nΨ_2 = Ψ_1 ⊗ {on(k12)}\n");
  g_assert_cmpfloat (psi_scene_bounds (scene).width, <, 760);
  g_assert_cmpfloat (psi_scene_bounds (scene).height, <, 260);
}

static void
test_a_thousand_components (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_wide_model (1000, 1, 900));

  derived.view.width = PSI_COLUMN_WIDTH;

  g_autoptr (PsiScene) scene = psi_derivation_scene (derived.derivation, &derived.view);
  g_assert_cmpuint (psi_scene_n_items (scene), <, 100);
}

/* (νx1)(x1 | (νx2)(x2 | … 'a)) | a */
static PsiModel *
nested_model (guint depth)
{
  g_autoptr (GString) text = g_string_new ("def Main = ");

  for (guint i = 1; i <= depth; i++)
    g_string_append_printf (text, "(new x%u)(x%u | ", i, i);
  g_string_append (text, "'a");
  for (guint i = 1; i <= depth; i++)
    g_string_append_c (text, ')');
  return test_model (g_string_append (text, " | a")->str);
}

static void
test_nested_components (void)
{
  g_auto (TestDerived) derived = test_derive_tau (nested_model (20));
  g_autofree char *text = transcribe (&derived, 0);

  test_assert_holds (text, "\n Scope/Par × 40: 1 ▷ (νx1)(⋯ (νx20)(x20 | 'a) ⋯) —'a→");
  test_assert_holds (text, "\n  Out: 1 ▷ 'a —'a→[a] 0\n");
}

static void
test_too_large (void)
{
  g_auto (TestDerived) derived = test_derive_tau (nested_model (500));
  PsiExportOptions options = test_options (PSI_FORMAT_SVG);
  g_autoptr (GError) error = NULL;

  derived.view.merge = derived.view.elide = FALSE;
  options.width = 0;

  g_autofree char *text = transcribe (&derived, 0);
  g_autoptr (PsiFigure) figure = test_derived_figure (&derived);
  test_assert_holds (text, " ⋮\n");
  g_assert_null (psi_figure_render (figure, &options, NULL, &error));
  g_assert_error (error, PSI_FIGURE_ERROR, PSI_FIGURE_ERROR_TOO_LARGE);
}

static void
test_nothing_left_out (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_wide_model (12, 2, 11));
  g_autoptr (GPtrArray) nodes = psi_derivation_nodes (derived.derivation);

  derived.view = (PsiDerivationView){ .provenances = TRUE, .palette = derived.view.palette };

  g_autofree char *text = transcribe (&derived, 0);
  g_auto (GStrv) lines = g_strsplit (g_strchomp (text), "\n", -1);
  g_assert_false (g_regex_match_simple ("[⋯…×𝒫ΨC](?!om)", text, 0, 0));
  g_assert_cmpuint (g_strv_length (lines), ==, nodes->len + 2);
}

static gboolean
shows (const PsiScene *scene, PsiPartKind kind, guint node)
{
  PsiRect bounds;

  return psi_scene_item_bounds (scene, psi_part_id ((PsiPart){ kind, node }), &bounds);
}

static void
test_folds (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_case_model ("binders"));
  g_autoptr (GArray) folded = g_array_new (FALSE, FALSE, sizeof (guint));
  /* Com; Scope, ParR, Rep, ParL, Open, Out; Scope, Scope, ParL, In. Rep is folded. */
  static const guint shown[] = { 0, 1, 2, 3, 3, 3, 3, 7, 7, 9, 10 };

  g_array_append_val (folded, shown[3]);
  derived.view.folded = folded;
  for (derived.view.layout = 0; derived.view.layout <= PSI_LAYOUT_OUTLINE; derived.view.layout++) {
    g_autoptr (PsiScene) scene = psi_derivation_scene (derived.derivation, &derived.view);

    for (guint i = 0; i < G_N_ELEMENTS (shown); i++) {
      g_assert_cmpuint (psi_derivation_shown_node (derived.derivation, &derived.view, i), ==,
                        shown[i]);
      g_assert_cmpint (shows (scene, PSI_PART_INFERENCE, i), ==, shown[i] == i);
      g_assert_cmpint (shows (scene, PSI_PART_FOLD, i), ==, i == 3);
      g_assert_cmpint (shows (scene, PSI_PART_ENTAILMENT, i), ==, i == 10);
    }
  }
  derived.view.root = 9;

  g_autofree char *text = transcribe (&derived, 0);
  g_assert_true (g_str_has_prefix (text, "Par-L: "));
  g_assert_null (strstr (text, "Com"));
}

static void
test_split (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_case_model ("ether"));

  derived.view.side_conditions = FALSE;

  g_autofree char *text = transcribe (&derived, 300);
  g_assert_true (g_str_has_prefix (text, "Scope: 𝒟_1 :: {on(y)} ▷ P —'y→[(νx;ε)x] "));
  test_assert_holds (text, "\nScope: 𝒟_2 :: {on(x)} ▷ Q —x→[(νy;ε)y] ");
  test_assert_holds (text, "\n 𝒟_1 :: {on(y)} ▷ P —'y→[(νx;ε)x] ");
}

static void
test_crossing (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_case_model ("ether"));
  g_autoptr (PsiScene) crossed = psi_derivation_scene (derived.derivation, &derived.view);

  derived.view.crossing = FALSE;

  /* Four rings and two lines. */
  g_autoptr (PsiScene) bare = psi_derivation_scene (derived.derivation, &derived.view);
  g_assert_cmpuint (psi_scene_n_items (crossed), ==, psi_scene_n_items (bare) + 6);
}

static void
collect_boxes (const PsiTreeNode *node, PsiPoint at, GArray *boxes)
{
  PsiExtents extents = psi_typeset_extents (node->set_conclusion);
  PsiRect box = { at.x - extents.width / 2, at.y - extents.ascent, extents.width,
                  extents.ascent + extents.descent };
  PsiRect bar = { at.x - node->bar_half, at.y + node->bar_y, 2 * node->bar_half, 0 };

  g_array_append_val (boxes, box);
  g_array_append_vals (boxes, &bar, node->has_bar);
  for (guint i = 0; i < node->premises->len; i++) {
    const PsiTreeNode *premise = node->premises->pdata[i];

    /* Its bar would seem to conclude from the row above. */
    g_assert_false (premise->has_bar && i >= psi_tree_row_end (node, 0));
    collect_boxes (premise, (PsiPoint){ at.x + premise->offset.x, at.y + premise->offset.y },
                   boxes);
  }
}

static void
assert_no_overlap (const PsiTreeNode *root)
{
  g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (PsiRect));

  collect_boxes (root, (PsiPoint){ 0 }, boxes);
  for (guint i = 0; i < boxes->len; i++) {
    for (guint k = 0; k < i; k++) {
      PsiRect a = g_array_index (boxes, PsiRect, i), b = g_array_index (boxes, PsiRect, k);

      g_assert_true (a.x > b.x + b.width || b.x > a.x + a.width || a.y > b.y + b.height ||
                     b.y > a.y + a.height);
    }
  }
}

static void
check_layout (const PsiDerivation *derivation, GRand *rand)
{
  PsiDerivationView view = psi_derivation_view_default ();
  PsiTreeStyle style = { g_rand_int_range (rand, 300, 450),
                         .outline = g_rand_int_range (rand, 0, 4) == 0 };
  g_autoptr (PsiPalette) palette = psi_palette_for_derivation (derivation, NULL);

  view.palette = palette;
  view.names = g_rand_boolean (rand);
  view.side_conditions = g_rand_boolean (rand);

  g_autoptr (PsiTree) tree = psi_derivation_tree (derivation, &view, style);
  g_autoptr (PsiScene) scene = psi_tree_scene (tree);
  /* What lights up behind a selection reaches a little further. */
  g_assert_cmpfloat (psi_scene_bounds (scene).width, <=, style.width + 3.01);
  if (!style.outline)
    assert_no_overlap (tree->root);
}

static void
test_random_layouts (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  guint seen = 0;

  for (guint i = 0; test_random_calculi[i] != NULL; i++) {
    g_autoptr (PsiModel) model = test_random_model (test_random_calculi[i]);
    PsiContext context = psi_context_for_model (model);

    for (guint round = 0; round < test_rounds (150); round++) {
      const PsiProc *proc =
          test_random_process (rand, model, 14, TEST_RANDOM_REPLICATION | TEST_RANDOM_CALLS);

      context.semantics = round % PSI_N_SEMANTICS;

      g_autoptr (PsiStep) step = psi_step_new (&context, proc, NULL);
      if (step->transitions->len == 0)
        continue;

      g_autoptr (PsiDerivation) derivation =
          psi_step_derive (step, psi_step_transition (step, step->transitions->len - 1),
                           PSI_DERIVE_AS_WRITTEN, NULL);
      g_autoptr (GPtrArray) nodes = psi_derivation_nodes (derivation);
      for (guint k = 0; k < nodes->len; k++)
        seen |= 1U << ((const PsiDerivation *) nodes->pdata[k])->rule;
      check_layout (derivation, rand);
    }
  }
  g_assert_cmphex (seen, ==, (1U << PSI_N_RULES) - 1);
}

static void
test_schemas (void)
{
  for (PsiSemantics semantics = 0; semantics < PSI_N_SEMANTICS; semantics++) {
    for (PsiRule rule = 0; rule < PSI_N_RULES; rule++) {
      g_autoptr (PsiScene) scene = psi_schema_scene (rule, semantics, 260);

      g_assert_cmpfloat (psi_scene_bounds (scene).width, >, 60);
      g_assert_cmpfloat (psi_scene_bounds (scene).width, <=, 263.01);
    }
  }
}

/* Each p holds by two uses of the one before, so the proof has 2⁴⁰ leaves when written out. */
static void
test_shared_proof (void)
{
  g_autoptr (GString) text = g_string_new ("calculus deep { assertion p0/1. condition p40/1.");

  for (guint i = 1; i <= 40; i++)
    g_string_append_printf (text, " p%u(X) :- p%u(X), p%u(X).", i, i - 1, i - 1);

  g_autoptr (PsiModel) model = test_model (g_string_append (text, "}")->str);
  g_autoptr (PsiProof) proof = psi_calculus_prove (model->calculus, test_facts (model, "p0(a)"),
                                                   test_condition (model, "p40(a)"), NULL);
  g_autoptr (GPtrArray) nodes = psi_proof_nodes (proof);
  g_autoptr (PsiScene) scene = psi_proof_scene (proof, NULL, PSI_LAYOUT_TREE, 0);
  PsiRect leaf;

  g_assert_cmpuint (nodes->len, <, 200);
  g_assert_true (
      psi_scene_item_bounds (scene, psi_part_id ((PsiPart){ PSI_PART_INFERENCE, 40 }), &leaf));

  PsiHit hit = psi_scene_hit (scene, (PsiPoint){ leaf.x + 5, leaf.y + leaf.height - 4 }, 0);
  g_assert_cmpint (hit.mark.kind, ==, PSI_MARK_FACT);
  g_assert_true (hit.mark.term == ((const PsiProof *) nodes->pdata[40])->conclusion);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/derivation/second-example", test_second_example);
  g_test_add_func ("/derivation/twenty-components", test_twenty_components);
  g_test_add_func ("/derivation/a-thousand-components", test_a_thousand_components);
  g_test_add_func ("/derivation/nested-components", test_nested_components);
  g_test_add_func ("/derivation/too-large", test_too_large);
  g_test_add_func ("/derivation/nothing-left-out", test_nothing_left_out);
  g_test_add_func ("/derivation/folds", test_folds);
  g_test_add_func ("/derivation/split", test_split);
  g_test_add_func ("/derivation/crossing", test_crossing);
  g_test_add_func ("/derivation/random-layouts", test_random_layouts);
  g_test_add_func ("/derivation/schemas", test_schemas);
  g_test_add_func ("/derivation/shared-proof", test_shared_proof);
  return g_test_run ();
}
