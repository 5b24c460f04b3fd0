#include "figures.h"

#define SIDE 200

static const PsiPen black = { PSI_INK_TEXT };

static PsiItemId
id_at (const PsiScene *scene, double x, double y)
{
  return psi_scene_hit (scene, (PsiPoint){ x, y }, 3).id;
}

static void
test_hits (void)
{
  g_autoptr (PsiScene) scene = psi_scene_new ();
  PsiRect bounds;

  psi_scene_add_box (scene, 1, (PsiRect){ 0, 0, 50, 50 }, 0, (PsiPen){ 0 });
  psi_scene_add_ellipse (scene, 2, (PsiRect){ 10, 10, 20, 20 }, black);
  psi_scene_add_spline (scene, 3, (PsiPoint[]){ { 60, 0 }, { 60, 80 }, { 100, 80 }, { 100, 0 } }, 4,
                        black);
  psi_scene_add_line (scene, 4, (PsiPoint[]){ { 60, 64 }, { 100, 64 } }, 2, black);
  psi_scene_add_box (scene, PSI_NO_ITEM, (PsiRect){ 0, 0, 100, 40 }, 0, black);

  g_assert_cmpuint (id_at (scene, 20, 20), ==, 2);
  g_assert_cmpuint (id_at (scene, 11, 11), ==, 1);
  g_assert_cmpuint (id_at (scene, 80, 61.5), ==, 3);
  g_assert_cmpuint (id_at (scene, 80, 62.5), ==, 4);
  g_assert_cmpuint (id_at (scene, 80, 30), ==, PSI_NO_ITEM);
  /* A spline reaches as far as its curve, not its control points. */
  g_assert_true (psi_scene_item_bounds (scene, 3, &bounds));
  g_assert_cmpfloat_with_epsilon (bounds.height, 60.5, 0.01);
  g_assert_false (psi_scene_item_bounds (scene, 5, &bounds));
}

static GBytes *
paint (const PsiScene *scene, const PsiLook *look)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, SIDE, SIDE);
  cairo_t *cr = cairo_create (surface);

  psi_cairo_set_ink (cr, PSI_INK_PAPER, look->theme);
  cairo_paint (cr);
  cairo_scale (cr, 2, 2);
  psi_scene_draw (scene, cr, look);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);

  GBytes *pixels = g_bytes_new (cairo_image_surface_get_data (surface), 4 * SIDE * SIDE);
  cairo_surface_destroy (surface);
  return pixels;
}

static void
count_visit (PsiItemId id, PsiSceneShape shape, PsiPen *pen, gpointer count)
{
  ++*(guint *) count;
}

static void
test_culling (void)
{
  g_autoptr (PsiScene) scene = psi_scene_new ();
  guint visits = 0;

  for (guint row = 0; row < 100; row++)
    for (guint column = 0; column < 100; column++)
      psi_scene_add_ellipse (scene, 1 + 100 * row + column,
                             (PsiRect){ 10 + 25.0 * column, 10 + 25.0 * row, 5, 5 }, black);
  g_bytes_unref (paint (scene, &(PsiLook){ .restyle = count_visit, .data = &visits }));
  g_assert_cmpuint (visits, ==, 16);
}

static PsiScene *
provenance_scene (const PsiProvenance *provenance)
{
  g_autoptr (PsiFormula) formula = psi_formula_new ();
  PsiScene *scene = psi_scene_new ();

  psi_formula_add_provenance (formula, provenance, NULL);

  g_autoptr (PsiTypeset) typeset = psi_typeset_new (formula, PSI_TYPE_SIZE, 0);
  psi_scene_add_formula (scene, 1, typeset, (PsiPoint){ 5, 20 }, black);
  return scene;
}

/* Greyscale adds a wash to an outer binder, and strokes to an inner one. */
static void
test_outer_and_inner (void)
{
  g_autoptr (PsiModel) model = test_model ("");
  const PsiList *x = psi_list_of (model->store, test_term (model, "x"));
  const PsiList *none = psi_list_empty (model->store);

  for (guint outer = 0; outer < 2; outer++) {
    g_autoptr (PsiScene) scene =
        provenance_scene (&(PsiProvenance){ outer ? x : none, outer ? none : x, x->items[0] });
    g_autoptr (GBytes) grey = paint (scene, &(PsiLook){ PSI_THEME_GREY });
    g_autoptr (GBytes) plain = paint (scene, &(PsiLook){ PSI_THEME_PLAIN });
    const guint32 *with = g_bytes_get_data (grey, NULL), *without = g_bytes_get_data (plain, NULL);
    guint washed = 0, stroked = 0;

    for (guint i = 0; i < SIDE * SIDE; i++) {
      washed += (with[i] & 0xffffff) == psi_ink_rgb (PSI_INK_SURFACE, PSI_THEME_GREY);
      stroked += (without[i] & 0xff) == 0xff && (with[i] & 0xff) < 0xb0;
    }
    g_assert_cmpint (washed > 100, ==, outer);
    g_assert_cmpint (stroked > 10, ==, !outer);
  }
}

static void
test_pointing_at_a_binder (void)
{
  g_auto (TestDerived) derived = test_derive_tau (test_case_model ("binders"));
  g_autoptr (PsiScene) scene =
      provenance_scene (&derived.derivation->premises[0]->conclusion.provenance);
  g_autoptr (GString) met = g_string_new (NULL);
  PsiHit last = { 0 };

  for (int x = 0; x < 200; x++) {
    PsiHit hit = psi_scene_hit (scene, (PsiPoint){ x / 2.0, 18 }, 0);

    if (hit.mark.kind == PSI_MARK_NAME && hit.mark.term != last.mark.term)
      g_string_append (met, hit.mark.term->text);
    last = hit;
  }
  g_assert_cmpstr (met->str, ==, "xyzx");

  PsiMark present = { PSI_MARK_NAME, test_term (derived.model, "y") };
  PsiMark absent = { PSI_MARK_NAME, test_term (derived.model, "a") };
  g_autoptr (GBytes) unlit = paint (scene, &(PsiLook){ 0 });
  g_autoptr (GBytes) lit = paint (scene, &(PsiLook){ .highlight.mark = present });
  g_autoptr (GBytes) elsewhere = paint (scene, &(PsiLook){ .highlight.mark = absent });
  g_assert_false (g_bytes_equal (lit, unlit));
  g_assert_true (g_bytes_equal (elsewhere, unlit));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/scene/hits", test_hits);
  g_test_add_func ("/scene/culling", test_culling);
  g_test_add_func ("/scene/outer-and-inner", test_outer_and_inner);
  g_test_add_func ("/scene/pointing-at-a-binder", test_pointing_at_a_binder);
  return g_test_run ();
}
