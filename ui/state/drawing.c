#include "state/drawing.h"

#include "figure/formula-figure.h"

PsiDrawing *
psi_drawing_new (PsiChoice choice, PsiPalette *step_palette, const PsiDerivationView *view,
                 const PsiDrawing *earlier)
{
  PsiDrawing *drawing = g_atomic_rc_box_new0 (PsiDrawing);

  psi_choice_set (&drawing->choice, choice);
  drawing->step_palette = step_palette != NULL ? psi_palette_ref (step_palette) : NULL;
  drawing->folded = g_array_new (FALSE, FALSE, sizeof (guint));
  g_array_append_vals (drawing->folded, view->folded->data, view->folded->len);
  drawing->view = *view;
  drawing->view.folded = drawing->folded;
  drawing->view.palette = NULL;
  drawing->scale = 1;
  if (earlier != NULL) {
    drawing->shape = g_strdup (earlier->shape);
    if (earlier->choice.step == choice.step && earlier->choice.index == choice.index)
      drawing->derivation = psi_derivation_ref (earlier->derivation);
  }
  return drawing;
}

PsiDrawing *
psi_drawing_ref (PsiDrawing *drawing)
{
  return g_atomic_rc_box_acquire (drawing);
}

static void
drawing_clear (gpointer data)
{
  PsiDrawing *drawing = data;

  g_clear_pointer (&drawing->items, g_array_unref);
  g_clear_pointer (&drawing->scene, psi_scene_unref);
  g_clear_pointer (&drawing->walk, g_array_unref);
  g_clear_pointer (&drawing->places, g_array_unref);
  g_clear_pointer (&drawing->nodes, g_ptr_array_unref);
  g_clear_pointer (&drawing->derivation, psi_derivation_unref);
  g_clear_pointer (&drawing->view.palette, psi_palette_unref);
  g_clear_pointer (&drawing->step_palette, psi_palette_unref);
  g_array_unref (drawing->folded);
  g_free (drawing->shape);
  psi_choice_set (&drawing->choice, PSI_NO_CHOICE);
}

void
psi_drawing_unref (PsiDrawing *drawing)
{
  g_atomic_rc_box_release_full (drawing, drawing_clear);
}

static void
plan_walk (PsiDrawing *drawing, const PsiDerivation *node)
{
  guint index = drawing->places->len;

  g_array_set_size (drawing->places, index + 1);
  for (guint i = 0; i < node->n_premises; i++)
    plan_walk (drawing, node->premises[i]);
  g_array_index (drawing->places, guint, index) = drawing->walk->len;
  g_array_append_val (drawing->walk, index);
}

static gboolean
list_item (PsiDrawing *drawing, PsiPartKind kind, guint node, guint index)
{
  PsiItemId id = psi_part_id ((PsiPart){ kind, node, index });
  PsiRect bounds;

  if (!psi_scene_item_bounds (drawing->scene, id, &bounds))
    return FALSE;
  g_array_append_val (drawing->items, id);
  return TRUE;
}

static void
list_items (PsiDrawing *drawing)
{
  drawing->items = g_array_new (FALSE, FALSE, sizeof (PsiItemId));
  for (guint node = 0; node < drawing->nodes->len; node++) {
    if (!list_item (drawing, PSI_PART_INFERENCE, node, 0))
      continue;
    list_item (drawing, PSI_PART_FOLD, node, 0);
    for (guint i = 0; i < psi_drawing_node (drawing, node)->entailments->len; i++)
      list_item (drawing, PSI_PART_ENTAILMENT, node, i);
  }
}

double
psi_drawing_least_zoom (const PsiDrawing *drawing)
{
  return drawing->view.layout == PSI_LAYOUT_OUTLINE ? 0.9 : 0.62 / drawing->scale;
}

static double
zoom_in_room (const PsiDrawing *drawing, const PsiScene *scene)
{
  PsiRect bounds = psi_scene_bounds (scene);

  return MIN (drawing->room.x / bounds.width,
              MAX (drawing->room.y / bounds.height, psi_drawing_least_zoom (drawing)));
}

/* A narrower tree is taller and harder to follow, so it must show clearly larger to be preferred.
 */
static void
lay_out (PsiDrawing *drawing, PsiBudget *budget)
{
  static const double zooms[] = { 0.62, 0.8, 0.95 };
  const double large_enough = 0.76, worth_it = 1.15;
  PsiDerivationView view = drawing->view;

  drawing->scene = psi_derivation_scene (drawing->derivation, &view);
  for (guint i = 0; i < G_N_ELEMENTS (zooms) && drawing->room.x > 0; i++) {
    double zoom = zoom_in_room (drawing, drawing->scene);
    g_autoptr (PsiScene) scene = NULL;

    if (zoom >= large_enough || !psi_budget_spend (budget, PSI_WORK_PER_SECOND / 100))
      return;
    if (zooms[i] < worth_it * zoom)
      continue;
    view.width = drawing->room.x / zooms[i];
    scene = psi_derivation_scene (drawing->derivation, &view);
    if (zoom_in_room (drawing, scene) > worth_it * zoom) {
      psi_scene_unref (drawing->scene);
      drawing->scene = g_steal_pointer (&scene);
      drawing->view.width = view.width;
    }
  }
}

void
psi_drawing_make (PsiDrawing *drawing, PsiBudget *budget)
{
  const PsiStep *step = drawing->choice.step;
  g_autofree char *meant_for = g_steal_pointer (&drawing->shape);

  if (drawing->derivation == NULL)
    drawing->derivation = psi_step_derive (step, psi_step_transition (step, drawing->choice.index),
                                           PSI_DERIVE_AS_WRITTEN, budget);
  if (drawing->derivation == NULL)
    return;

  drawing->shape = psi_derivation_rules (drawing->derivation);
  drawing->reshaped = g_strcmp0 (drawing->shape, meant_for) != 0;
  if (drawing->reshaped) {
    g_array_set_size (drawing->folded, 0);
    drawing->view.root = 0;
    drawing->walking = FALSE;
  }
  drawing->view.merge &= !drawing->walking;
  drawing->view.palette = psi_palette_for_derivation (drawing->derivation, drawing->step_palette);

  drawing->nodes = psi_derivation_nodes (drawing->derivation);
  drawing->places = g_array_new (FALSE, FALSE, sizeof (guint));
  drawing->walk = g_array_new (FALSE, FALSE, sizeof (guint));
  plan_walk (drawing, drawing->derivation);
  lay_out (drawing, budget);
  list_items (drawing);
}

guint
psi_drawing_place (const PsiDrawing *drawing, guint node)
{
  return g_array_index (drawing->places, guint, node);
}

gboolean
psi_drawing_rests_on (const PsiDrawing *drawing, guint top, guint node)
{
  return top <= node && psi_drawing_place (drawing, node) <= psi_drawing_place (drawing, top);
}

guint
psi_drawing_key_node (const PsiDrawing *drawing)
{
  for (guint node = 0; node < drawing->nodes->len; node++)
    if (psi_drawing_node (drawing, node)->n_premises == 2 ||
        psi_drawing_node (drawing, node)->rule == PSI_RULE_CTXT)
      return node;
  return 0;
}

int
psi_drawing_find_rule (const PsiDrawing *drawing, const char *rule)
{
  for (guint place = 0; place < drawing->walk->len; place++) {
    guint node = g_array_index (drawing->walk, guint, place);

    if (g_str_equal (psi_rule_name (psi_drawing_node (drawing, node)->rule), rule))
      return node;
  }
  return -1;
}

const PsiEntailment *
psi_drawing_entailment (const PsiDrawing *drawing, PsiPart part)
{
  const GArray *entailments = psi_drawing_node (drawing, part.node)->entailments;

  if (part.kind != PSI_PART_ENTAILMENT || part.index >= entailments->len)
    return NULL;
  return &g_array_index (entailments, PsiEntailment, part.index);
}

PsiFigure *
psi_drawing_subtree_figure (const PsiDrawing *drawing, guint node)
{
  PsiDerivationView view = drawing->view;

  view.root = node;
  return psi_derivation_figure_new (psi_drawing_store (drawing), drawing->derivation, &view);
}

PsiFigure *
psi_drawing_judgement_figure (const PsiDrawing *drawing, guint node)
{
  const PsiDerivation *inference = psi_drawing_node (drawing, node);
  PsiNotation notation = { .palette = drawing->view.palette, .unfold = !drawing->view.names };

  return psi_judgement_figure_new (psi_drawing_store (drawing), &inference->conclusion,
                                   inference->semantics, &notation);
}
