/* Layouts, by Graphviz and without it, and what happens when its process goes wrong. */
#include "graph/graph-figure.h"
#include "graph/layout-private.h"
#include "support/fixture.h"

#include <glib/gstdio.h>

static void
add_node (PsiGraph *graph, guint number)
{
  g_autofree char *name = g_strdup_printf ("n%u", number);
  g_autoptr (PsiTypeset) label = psi_typeset_new_text (name, PSI_TYPE_SIZE, 0);

  psi_graph_add_node (graph, name, label, 0);
}

static void
add_edge (PsiGraph *graph, guint from, guint to, const char *text)
{
  g_autoptr (PsiTypeset) label = psi_typeset_new_text (text, PSI_SMALL_TYPE_SIZE, 0);

  psi_graph_add_edge (graph, from, to, label, 0);
}

/* Connected, with loops and opposite and parallel edges. One seed's smaller graphs are parts of its
 * larger ones. */
static PsiGraph *
random_graph (guint32 seed, guint n)
{
  static const char *const labels[] = { "a", "τ", "send", "longer label" };
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  PsiGraph *graph = psi_graph_new ();

  for (guint i = 0; i < n; i++) {
    guint near = MAX (i, 6) - 6;

    add_node (graph, i);
    if (i > 0)
      add_edge (graph, g_rand_int_range (rand, near, i), i, labels[g_rand_int_range (rand, 0, 4)]);
    if (g_rand_boolean (rand))
      add_edge (graph, i, g_rand_int_range (rand, near, i + 1), labels[i % 4]);
  }
  return graph;
}

static gboolean
is_on_outline (PsiPoint point, PsiBox box)
{
  box.size = psi_point_step (box.size, (PsiPoint){ 1, 1 }, 2);
  return psi_box_contains (&box, point);
}

static PsiRect
node_area (const PsiLayout *layout, guint node)
{
  return psi_rect_around (layout->spots[node].box.centre, layout->spots[node].box.size, 0);
}

/* No nodes overlap, and every edge is drawn from its own source to its own target. */
static void
assert_sound (const PsiLayout *layout)
{
  guint n_edges = 0;

  for (guint i = 0; i < layout->n_spots; i++)
    for (guint k = 0; k < i; k++)
      g_assert_false (psi_rect_overlaps (node_area (layout, i), node_area (layout, k)));
  for (guint i = 0; i < layout->arrows->len; i++) {
    const PsiArrow *arrow = psi_layout_arrow (layout, i);
    const PsiPoint *points = psi_arrow_points (layout, arrow);

    g_assert_cmpuint (arrow->n_points % 3, ==, 1);
    for (guint k = arrow->first_edge; k != PSI_NO_EDGE; k = layout->next_edge[k], n_edges++) {
      const PsiGraphEdge *edge = psi_graph_edge (layout->graph, k);

      g_assert_true (is_on_outline (points[0], layout->spots[edge->from].box));
      g_assert_true (is_on_outline (points[arrow->n_points - 1], layout->spots[edge->to].box));
    }
  }
  g_assert_cmpuint (n_edges, ==, layout->graph->edges->len);
}

static void
assert_labels_clear (const PsiLayout *layout)
{
  for (guint i = 0; i < layout->arrows->len; i++) {
    const PsiArrow *arrow = psi_layout_arrow (layout, i);
    PsiRect label = psi_rect_around (arrow->label_centre, arrow->label_size, -1);

    for (guint k = 0; k < layout->n_spots; k++)
      g_assert_false (psi_rect_overlaps (label, node_area (layout, k)));
    for (guint k = 0; k < i; k++) {
      const PsiArrow *other = psi_layout_arrow (layout, k);

      g_assert_false (
          psi_rect_overlaps (label, psi_rect_around (other->label_centre, other->label_size, -1)));
    }
  }
}

static double
moved (const PsiLayout *before, const PsiLayout *after, guint node)
{
  return psi_point_distance (psi_layout_centre (before, node), psi_layout_centre (after, node));
}

static void
test_random_graphs (void)
{
  for (guint32 seed = 0; seed < test_rounds (24); seed++) {
    g_autoptr (PsiGraph) graph = random_graph (seed, 1 + seed % 24);
    g_autoptr (PsiLayout) layout = psi_layout_new (graph, seed % 4, NULL, NULL);

    g_assert_null (psi_layout_problem (layout));
    assert_sound (layout);
    if (layout->arrangement != PSI_ARRANGE_RING)
      assert_labels_clear (layout);
  }
}

static void
test_large_graphs (void)
{
  static const guint sizes[] = { 400, 1600 }; /* hasty layers, and springs */

  for (guint i = 0; i < G_N_ELEMENTS (sizes); i++) {
    g_autoptr (PsiGraph) graph = random_graph (i, sizes[i]);
    g_autoptr (PsiLayout) layout = psi_layout_new (graph, PSI_ARRANGE_DOWN, NULL, NULL);
    g_autoptr (PsiLayout) again = psi_layout_new (graph, PSI_ARRANGE_DOWN, NULL, NULL);

    g_assert_null (psi_layout_problem (layout));
    assert_sound (layout);
    for (guint k = 0; k < sizes[i]; k++)
      g_assert_cmpfloat (moved (layout, again, k), ==, 0);
  }
}

static void
test_empty (void)
{
  g_autoptr (PsiGraph) graph = psi_graph_new ();
  g_autoptr (PsiLayout) layout = psi_layout_new (graph, PSI_ARRANGE_DOWN, NULL, NULL);
  g_autoptr (PsiScene) scene = psi_graph_scene (graph, layout);

  g_assert_cmpuint (psi_scene_n_items (scene), ==, 0);
}

static void
test_directions (void)
{
  g_autoptr (PsiGraph) graph = psi_graph_new ();

  for (guint i = 0; i < 3; i++)
    add_node (graph, i);
  add_edge (graph, 0, 1, "a");
  add_edge (graph, 2, 1, "b");

  g_autoptr (PsiLayout) down = psi_layout_new (graph, PSI_ARRANGE_DOWN, NULL, NULL);
  g_autoptr (PsiLayout) right = psi_layout_new (graph, PSI_ARRANGE_RIGHT, NULL, NULL);
  g_autoptr (PsiLayout) up = psi_layout_new (graph, PSI_ARRANGE_UP, NULL, NULL);
  g_assert_cmpfloat (psi_layout_centre (down, 1).y, >, psi_layout_centre (down, 0).y);
  g_assert_cmpfloat (psi_layout_centre (right, 1).x, >, psi_layout_centre (right, 0).x);
  g_assert_cmpfloat (psi_layout_centre (up, 1).y, <, psi_layout_centre (up, 0).y);
  g_assert_cmpfloat (psi_layout_centre (up, 1).y, <, psi_layout_centre (up, 2).y);
}

static void
test_turns_to_fit (void)
{
  g_autoptr (PsiGraph) chain = psi_graph_new ();

  for (guint i = 0; i < 6; i++) {
    add_node (chain, i);
    if (i > 0)
      add_edge (chain, i - 1, i, "a");
  }

  g_autoptr (PsiLayout) wide =
      psi_layout_new_to_fit (chain, PSI_ARRANGE_DOWN, (PsiPoint){ 500, 100 }, NULL);
  g_autoptr (PsiLayout) tall =
      psi_layout_new_to_fit (chain, PSI_ARRANGE_DOWN, (PsiPoint){ 100, 500 }, NULL);
  g_assert_cmpint (psi_layout_arrangement (wide), ==, PSI_ARRANGE_RIGHT);
  g_assert_cmpint (psi_layout_arrangement (tall), ==, PSI_ARRANGE_DOWN);
}

/* Both by Graphviz and by our own routing. Each label can be hit, and stands for its own edge. */
static void
test_opposite_edges_and_loops (void)
{
  static const PsiArrangement arrangements[] = { PSI_ARRANGE_DOWN, PSI_ARRANGE_RING };
  g_autoptr (PsiGraph) graph = psi_graph_new ();

  add_node (graph, 0);
  add_node (graph, 1);
  add_edge (graph, 0, 1, "there");
  add_edge (graph, 1, 0, "back");
  add_edge (graph, 1, 1, "round");
  add_edge (graph, 0, 1, "also there");
  for (guint i = 0; i < G_N_ELEMENTS (arrangements); i++) {
    g_autoptr (PsiLayout) layout = psi_layout_new (graph, arrangements[i], NULL, NULL);
    g_autoptr (PsiScene) scene = psi_graph_scene (graph, layout);
    PsiPoint middles[2];

    g_assert_cmpuint (layout->arrows->len, ==, 3);
    assert_sound (layout);
    assert_labels_clear (layout);
    for (guint k = 0; k < 2; k++)
      middles[k] = psi_curve_at (psi_arrow_points (layout, psi_layout_arrow (layout, k)), 0.5);
    g_assert_cmpfloat (psi_point_distance (middles[0], middles[1]), >, 8);

    PsiPoint top = psi_arrow_stack_top (psi_layout_arrow (layout, 0));
    for (guint edge = 0; edge < 4; edge += 3) {
      PsiPoint centre = psi_arrow_stack_next (&top, psi_graph_edge (graph, edge)->label);

      g_assert_cmpuint (psi_scene_hit (scene, centre, 0).id, ==, psi_graph_edge_id (edge));
    }
  }
}

static void
test_growing (void)
{
  for (guint32 seed = 0; seed < test_rounds (3); seed++) {
    g_autoptr (PsiLayout) layout = NULL;

    for (guint n = 2; n < 60; n += 1 + n / 4) {
      g_autoptr (PsiGraph) graph = random_graph (seed, n);
      g_autoptr (PsiLayout) before = g_steal_pointer (&layout);

      layout = psi_layout_new (graph, seed % 2, before, NULL);
      assert_sound (layout);
      for (guint i = 0; before != NULL && i < before->n_spots; i++)
        g_assert_cmpfloat (moved (before, layout, i), <=, 24);
    }
  }
}

static void
test_pins (void)
{
  g_autoptr (PsiGraph) graph = random_graph (1, 10);
  g_autoptr (PsiGraph) larger = random_graph (1, 50);
  g_autoptr (PsiLayout) first = psi_layout_new (graph, PSI_ARRANGE_DOWN, NULL, NULL);
  g_autoptr (PsiLayout) pinned = psi_layout_pin (first, 4, (PsiPoint){ -200, -40 });
  g_autoptr (PsiLayout) afresh = psi_layout_new_afresh (graph, PSI_ARRANGE_RIGHT, pinned, NULL);
  g_autoptr (PsiLayout) grown = psi_layout_new (larger, PSI_ARRANGE_RIGHT, afresh, NULL);
  g_autoptr (PsiLayout) freed = psi_layout_unpin (grown, G_MAXUINT);
  const PsiLayout *const kept[] = { pinned, afresh, grown, freed };

  for (guint i = 0; i < graph->nodes->len; i++)
    g_assert_true ((moved (first, pinned, i) > 0) == (i == 4));
  for (guint i = 0; i < G_N_ELEMENTS (kept); i++) {
    assert_sound (kept[i]);
    g_assert_cmpfloat (psi_layout_centre (kept[i], 4).x, ==, -200);
    g_assert_cmpfloat (psi_layout_centre (kept[i], 4).y, ==, -40);
    g_assert_true (psi_layout_is_pinned (kept[i], 4) == (kept[i] != freed));
  }
}

/* When the child goes wrong */

typedef struct {
  const char *script; /* NULL for a program that is not there */
  const char *problem;
} Mishap;

static gboolean
cancel_soon (const PsiBudget *budget, gpointer polls)
{
  return ++*(guint *) polls < 5;
}

static void
test_mishap (gconstpointer data)
{
  const Mishap *mishap = data;
  g_autofree char *usual = g_strdup (g_getenv ("PSISCOPE_LAYOUT_PROGRAM"));
  g_autofree char *directory = g_dir_make_tmp ("psiscope-XXXXXX", NULL);
  g_autofree char *program = g_build_filename (directory, "child", NULL);
  g_autofree char *script = g_strconcat ("#!/bin/sh\n", mishap->script, NULL);
  g_autoptr (PsiGraph) graph = random_graph (3, 1400); /* more than the socket holds */
  guint polls = 0;
  PsiBudget budget = { .poll = cancel_soon, .data = &polls };

  if (mishap->script != NULL)
    g_assert_true (g_file_set_contents_full (program, script, -1, 0, 0700, NULL));
  g_setenv ("PSISCOPE_LAYOUT_PROGRAM", program, TRUE);

  g_autoptr (PsiLayout) layout = psi_layout_new (
      graph, PSI_ARRANGE_DOWN, NULL, strstr (mishap->problem, "stopped") != NULL ? &budget : NULL);
  g_setenv ("PSISCOPE_LAYOUT_PROGRAM", usual, TRUE);
  g_remove (program);
  g_rmdir (directory);
  g_assert_nonnull (strstr (psi_layout_problem (layout), mishap->problem));
  assert_sound (layout);
}

int
main (int argc, char **argv)
{
  static const struct {
    const char *path;
    Mishap mishap;
  } mishaps[] = {
    { "/layout/child/killed", { "kill -9 $$", "killed by signal 9" } },
    { "/layout/child/fails", { "exit 1", "failed" } },
    { "/layout/child/silent", { "cat >/dev/null", "failed" } },
    { "/layout/child/garbled", { "cat >/dev/null; echo n 0 1 2; echo e 99999 nan", "failed" } },
    { "/layout/child/cancelled", { "exec sleep 600", "stopped" } },
    { "/layout/child/missing", { NULL, "could not be started" } },
  };

  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/layout/random", test_random_graphs);
  g_test_add_func ("/layout/large", test_large_graphs);
  g_test_add_func ("/layout/empty", test_empty);
  g_test_add_func ("/layout/directions", test_directions);
  g_test_add_func ("/layout/turns-to-fit", test_turns_to_fit);
  g_test_add_func ("/layout/opposite-edges-and-loops", test_opposite_edges_and_loops);
  g_test_add_func ("/layout/growing", test_growing);
  g_test_add_func ("/layout/pins", test_pins);
  for (guint i = 0; i < G_N_ELEMENTS (mishaps); i++)
    g_test_add_data_func (mishaps[i].path, &mishaps[i].mishap, test_mishap);
  return g_test_run ();
}
