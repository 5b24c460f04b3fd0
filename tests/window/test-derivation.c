/* The derivation pane, on the τ of the paper's second example. */
#include "window/harness.h"

#include "figure/derivation-figure.h"
#include "widgets/canvas/canvas.h"
#include "widgets/export/export.h"
#include "widgets/parts/formula-label.h"

/* Its nodes, in preorder. */
enum { COM, SCOPE, PAR_R, REP, PAR_L, OPEN, OUT, N_NODES = 11 };

static PsiCanvas *
open_example (TestWindow *t)
{
  test_window_open_example (t, "binders");
  test_press ("ctrl+d");
  return PSI_CANVAS (test_find ("derivation_canvas"));
}

static void
press (TestWindow *t, const char *keys)
{
  test_press (keys);
  test_window_settle (t);
}

static void
assert_says (const char *name, const char *words)
{
  const char *text = psi_formula_label_get_text (PSI_FORMULA_LABEL (test_find (name)));

  if (strstr (text, words) == NULL)
    g_error ("“%s” is not in “%s”", words, text);
}

static gboolean
shows (PsiCanvas *canvas, PsiPartKind kind, guint node)
{
  PsiRect area;

  return psi_canvas_get_item_area (canvas, psi_part_id ((PsiPart){ kind, node }), &area);
}

static PsiPoint
place_of (PsiCanvas *canvas, PsiPartKind kind, guint node)
{
  PsiRect area;

  g_assert_true (psi_canvas_get_item_area (canvas, psi_part_id ((PsiPart){ kind, node }), &area));
  return (PsiPoint){ area.x + area.width / 2, area.y + area.height * 0.7 };
}

static void
click_part (TestWindow *t, PsiCanvas *canvas, PsiPartKind kind, guint node, guint button)
{
  PsiPoint point = place_of (canvas, kind, node);

  test_click_at (GTK_WIDGET (canvas), point.x, point.y, button);
  test_window_settle (t);
}

static void
test_legible_whole (TestWindow *t)
{
  PsiCanvas *canvas = open_example (t);
  PsiRect bounds = psi_scene_bounds (psi_canvas_get_scene (canvas));
  PsiPoint first = psi_canvas_to_widget (canvas, (PsiPoint){ bounds.x, bounds.y });
  PsiPoint last = psi_canvas_to_widget (
      canvas, (PsiPoint){ bounds.x + bounds.width, bounds.y + bounds.height });

  g_assert_true (first.x >= 0 && last.x <= gtk_widget_get_width (GTK_WIDGET (canvas)));
  g_assert_true (first.y >= 0 && last.y <= gtk_widget_get_height (GTK_WIDGET (canvas)));
  g_assert_cmpfloat (psi_canvas_get_zoom (canvas) * PSI_SCREEN_SCALE * PSI_TYPE_SIZE, >=, 13);
  assert_says ("sentence", "The sides cross");
  test_window_screenshot (t, "derivation");
}

static void
test_walk (TestWindow *t)
{
  static const char *const rules[N_NODES] = { "Out", "Open",  "Par-L", "Rep",   "Par-R", "Scope",
                                              "In",  "Par-L", "Scope", "Scope", "Com" };
  PsiCanvas *canvas = open_example (t);

  g_assert_false (shows (canvas, PSI_PART_INFERENCE, OUT + 2));
  for (guint i = 0; i < N_NODES; i++) {
    press (t, "alt+Down");
    g_assert_true (g_str_has_prefix (
        psi_formula_label_get_text (PSI_FORMULA_LABEL (test_find ("sentence"))), rules[i]));
    if (i == 3)
      test_window_screenshot (t, "derivation-walk");
  }
  g_assert_true (shows (canvas, PSI_PART_INFERENCE, OUT + 2));
  assert_says ("side_conditions", "#");
  test_window_screenshot (t, "derivation-com");

  press (t, "alt+Down");
  test_find_label ("11/11");
  test_click (test_find ("previous_rule"));
  test_find_label ("10/11");
  press (t, "Escape");
  g_assert_null (test_lookup ("rule_canvas"));
  g_assert_false (shows (canvas, PSI_PART_INFERENCE, OUT + 2));
}

static void
test_walk_while_presenting (TestWindow *t)
{
  /* With a lesson's bar below it, the tree has room for the explanation only in small type. */
  test_window_open_lesson (t, "binders", 1);
  test_press ("ctrl+d");
  press (t, "alt+Down");
  test_find ("process_line");
  press (t, "Escape F5");
  press (t, "alt+Down");
  g_assert_null (test_lookup ("process_line"));
  press (t, "Escape");
  test_find ("process_line");
  press (t, "ctrl+u");
  g_assert_null (test_lookup ("process_line"));
}

static void
test_proof (TestWindow *t)
{
  PsiCanvas *canvas = open_example (t), *proof;
  PsiPoint point = place_of (canvas, PSI_PART_ENTAILMENT, OUT);

  test_double_click_at (GTK_WIDGET (canvas), point.x, point.y);
  test_window_settle (t);
  assert_says ("sentence", "X -> Y :- red(X), red(Y).");
  proof = PSI_CANVAS (test_find ("rule_canvas"));
  test_window_screenshot (t, "derivation-proof");
  click_part (t, proof, PSI_PART_INFERENCE, 1, 1);
  assert_says ("sentence", "is a fact");

  press (t, "alt+Up");
  assert_says ("sentence", "this output can send");
  test_click (test_find ("prove"));
  test_find ("proof_env");
}

static void
test_folds (TestWindow *t)
{
  PsiCanvas *canvas = open_example (t);

  click_part (t, canvas, PSI_PART_INFERENCE, REP, 1);
  press (t, "f");
  g_assert_false (shows (canvas, PSI_PART_INFERENCE, OUT));
  g_assert_true (shows (canvas, PSI_PART_FOLD, REP));

  click_part (t, canvas, PSI_PART_INFERENCE, PAR_R, 3);
  test_window_screenshot (t, "derivation-menu");
  test_click (test_find_label ("Show Only This Subtree"));
  test_window_settle (t);
  g_assert_false (shows (canvas, PSI_PART_INFERENCE, COM));

  test_click (test_find ("show_all"));
  test_window_settle (t);
  g_assert_true (shows (canvas, PSI_PART_INFERENCE, COM) &&
                 shows (canvas, PSI_PART_INFERENCE, OUT));
  g_assert_null (test_lookup ("show_all"));
}

static void
test_outline (TestWindow *t)
{
  PsiCanvas *canvas = open_example (t);

  g_assert_cmpfloat (place_of (canvas, PSI_PART_INFERENCE, OUT).y, <,
                     place_of (canvas, PSI_PART_INFERENCE, COM).y);
  press (t, "o");
  g_assert_cmpfloat (place_of (canvas, PSI_PART_INFERENCE, OUT).y, >,
                     place_of (canvas, PSI_PART_INFERENCE, COM).y);
  test_window_screenshot (t, "derivation-outline");
}

static void
test_edit_keeps_walk (TestWindow *t)
{
  g_autofree char *text = NULL, *edited = NULL;

  open_example (t);
  press (t, "alt+Down alt+Down");
  text = test_window_text (t);
  edited = g_strconcat ("# An edit.\n", text, NULL);
  test_window_edit (t, edited);
  test_find_label ("2/11");
}

static void
assert_figures (TestWindow *t, const char *expected)
{
  GtkWidget *view = test_window_show_view (t, "step");
  g_autoptr (GPtrArray) figures =
      g_ptr_array_new_with_free_func ((GDestroyNotify) psi_figure_unref);
  g_autoptr (GString) titles = g_string_new (NULL);
  PsiExportOptions options = psi_export_options_default ();

  options.format = PSI_FORMAT_TIKZ;
  PSI_FIGURE_SOURCE_GET_IFACE (view)->add_figures (PSI_FIGURE_SOURCE (view), figures);
  for (guint i = 0; i < figures->len; i++) {
    PsiFigure *figure = g_ptr_array_index (figures, i);
    g_autoptr (GBytes) bytes = psi_figure_render (figure, &options, NULL, NULL);

    g_assert_cmpuint (g_bytes_get_size (bytes), >, 0);
    g_string_append_printf (titles, "%s; ", figure->title);
  }
  g_assert_cmpstr (titles->str, ==, expected);
}

static void
test_figures (TestWindow *t)
{
  PsiCanvas *canvas = open_example (t);

  assert_figures (t, "Derivation; Judgement; Process; Frame; ");
  click_part (t, canvas, PSI_PART_ENTAILMENT, OUT, 1);
  assert_figures (t, "Derivation; Selected Subtree; Judgement; Proof; Process; Frame; ");
  press (t, "ctrl+Return");
  assert_figures (t, "Process; Frame; Trace; ");
}

int
main (int argc, char **argv)
{
  test_window_init (&argc, &argv);
  test_window_add ("/derivation/legible-whole", test_legible_whole);
  test_window_add ("/derivation/walk", test_walk);
  test_window_add ("/derivation/walk-while-presenting", test_walk_while_presenting);
  test_window_add ("/derivation/proof", test_proof);
  test_window_add ("/derivation/folds", test_folds);
  test_window_add ("/derivation/outline", test_outline);
  test_window_add ("/derivation/edit-keeps-walk", test_edit_keeps_walk);
  test_window_add ("/derivation/figures", test_figures);
  return test_window_run ();
}
