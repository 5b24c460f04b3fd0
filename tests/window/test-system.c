/* The System view and its canvas, with real keys and clicks. */
#include "widgets/canvas/canvas.h"
#include "widgets/system/system-view.h"
#include "window/harness.h"

#define DIAMOND "def Main = a | 'b"
#define COUNTER "def C = up.(C | 'down)\ndef Main = C"

typedef struct {
  TestWindow *t;
  GtkWidget *widget;
  PsiCanvas *canvas;
  const PsiPicture *picture;
} View;

static View
open_view (TestWindow *t, const char *model)
{
  test_window_open_text (t, model);

  PsiSystemView *view = PSI_SYSTEM_VIEW (test_window_show_view (t, "system"));
  GtkWidget *widget = test_find ("system-canvas");
  gtk_widget_grab_focus (widget);
  return (View){ t, widget, PSI_CANVAS (widget),
                 psi_explorer_get_picture (psi_system_view_get_explorer (view)) };
}

static PsiPoint
place_of (const View *view, guint node)
{
  return psi_canvas_to_widget (view->canvas, psi_layout_centre (view->picture->layout, node));
}

/* Somewhere on an edge or its label. */
static PsiPoint
place_of_edge (const View *view, guint edge)
{
  PsiScene *scene = psi_canvas_get_scene (view->canvas);
  PsiRect area;

  g_assert_true (psi_scene_item_bounds (scene, psi_graph_edge_id (edge), &area));
  for (int i = 0; i < area.width; i++) {
    PsiPoint point = { area.x + i, area.y + area.height / 2 };

    if (psi_scene_hit (scene, point, 1).id == psi_graph_edge_id (edge))
      return psi_canvas_to_widget (view->canvas, point);
  }
  g_assert_not_reached ();
}

static void
click (const View *view, PsiPoint point, guint button)
{
  test_click_at (view->widget, point.x, point.y, button);
  test_window_settle (view->t);
}

static void
press (const View *view, const char *keys)
{
  test_press (keys);
  test_window_settle (view->t);
}

static void
choose (const View *view, const char *label)
{
  test_click (test_find_label (label));
  test_window_settle (view->t);
}

static void
assert_says (const char *name, const char *text)
{
  TEST_WAIT (strstr (gtk_label_get_text (GTK_LABEL (test_find (name))), text) != NULL);
}

static void
assert_near (PsiPoint first, PsiPoint second, double pixels)
{
  g_assert_cmpfloat_with_epsilon (first.x, second.x, pixels);
  g_assert_cmpfloat_with_epsilon (first.y, second.y, pixels);
}

static void
test_stepping (TestWindow *t)
{
  View view = open_view (t, DIAMOND);
  PsiPoint last = place_of (&view, 3);

  assert_says ("system-counts", "4 states · 4 edges");
  g_assert_cmpuint (view.picture->marks.current, ==, 0);
  test_double_click_at (view.widget, last.x, last.y);
  TEST_WAIT (view.picture->marks.current == 3);
  g_assert_cmpuint (test_window_n_steps (t), ==, 2);
  assert_says ("system-remarks", "current · deadlock");
  press (&view, "alt+Left");
  g_assert_cmpuint (view.picture->marks.current, !=, 3);
  assert_near (place_of (&view, 3), last, 0.01);
  test_window_screenshot (t, "system-diamond");

  click (&view, place_of (&view, 0), 1);
  choose (&view, "Step From Here");
  g_assert_cmpuint (test_window_n_steps (t), ==, 0);
  g_assert_null (test_lookup ("system-canvas"));
}

static void
test_expanding (TestWindow *t)
{
  View view = open_view (t, COUNTER);

  assert_says ("system-notice", "may be infinite");
  test_window_screenshot (t, "system-infinite");
  choose (&view, "Unfold");
  g_assert_cmpuint (view.picture->chart->nodes->len, ==, 2);

  PsiPoint first = place_of (&view, 0);
  PsiPoint open = place_of (&view, 1);
  test_double_click_at (view.widget, open.x, open.y);
  TEST_WAIT (view.picture->chart->nodes->len == 3);
  test_window_settle (t);
  assert_near (place_of (&view, 0), first, 25);
  assert_near (place_of (&view, 1), open, 25);
  g_assert_false (psi_chart_node (view.picture->chart, 1)->open);
  g_assert_true (psi_chart_node (view.picture->chart, 2)->open);

  press (&view, "Down e");
  g_assert_cmpuint (view.picture->chart->nodes->len, ==, 4);
  g_assert_cmpuint (test_window_n_steps (t), ==, 0);
  test_window_screenshot (t, "system-unfolded");
}

static void
test_edge (TestWindow *t)
{
  View view = open_view (t, "def Main = 'a.c | 'a.c | a");

  choose (&view, "τ Only");
  assert_says ("system-counts", "2 states · 1 edge");

  PsiPoint first = place_of (&view, 0);
  click (&view, place_of_edge (&view, 0), 1);
  test_find ("system-derivation");
  test_find_label ("Derivation 1 of 2");
  test_window_screenshot (t, "system-edge");
  press (&view, "Escape");
  g_assert_null (test_lookup ("system-derivation"));
  assert_near (place_of (&view, 0), first, 0.01);

  press (&view, "t s");
  g_assert_null (test_lookup ("system-canvas"));

  PsiChoice choice = psi_session_get_selection (t->session);
  g_assert_cmpint (psi_step_transition (choice.step, choice.index)->label.kind, ==, PSI_LABEL_TAU);
}

static void
test_dragging (TestWindow *t)
{
  View view = open_view (t, DIAMOND);
  PsiPoint other = place_of (&view, 0);
  PsiPoint from = place_of (&view, 1);
  PsiPoint to = { from.x - 150, from.y + 20 };

  test_drag (view.widget, from.x, from.y, to.x, to.y);
  g_assert_true (psi_layout_is_pinned (view.picture->layout, 1));
  assert_near (place_of (&view, 1), to, 2);
  assert_near (place_of (&view, 0), other, 0.01);

  /* An edit that changes nothing in the system changes nothing in the picture. */
  test_window_edit (t, DIAMOND "\ndef Unused = c");
  assert_near (place_of (&view, 1), to, 2);

  click (&view, place_of (&view, 1), 3);
  choose (&view, "Pinned");
  g_assert_false (psi_layout_is_pinned (view.picture->layout, 1));
  gtk_widget_grab_focus (view.widget);
  press (&view, "ctrl+Right");
  g_assert_true (psi_layout_is_pinned (view.picture->layout, 1));
  g_assert_cmpfloat (place_of (&view, 1).x, >, to.x + 5);
}

static void
test_zoom_and_pan (TestWindow *t)
{
  View view = open_view (t, DIAMOND);
  double fitted = psi_canvas_get_zoom (view.canvas);
  PsiPoint home = place_of (&view, 0);

  test_drag (view.widget, 20, 20, 90, 50);
  assert_near (place_of (&view, 0), (PsiPoint){ home.x + 70, home.y + 30 }, 1);
  press (&view, "minus minus");
  g_assert_cmpfloat_with_epsilon (psi_canvas_get_zoom (view.canvas), fitted / 1.25 / 1.25, 1e-6);
  press (&view, "0");
  assert_near (place_of (&view, 0), home, 0.01);
  click (&view, (PsiPoint){ 20, 20 }, 5);
  g_assert_cmpfloat (place_of (&view, 0).y, <, home.y);

  press (&view, "1");
  double pixels = place_of (&view, 3).y - place_of (&view, 0).y;
  psi_session_set_scale (t->session, 1.4);
  g_assert_cmpfloat_with_epsilon (place_of (&view, 3).y - place_of (&view, 0).y, 1.4 * pixels,
                                  0.01);
}

static void
test_search_and_deadlock (TestWindow *t)
{
  View view = open_view (t, "def Main = a.Main + b.c.'stuck");

  press (&view, "ctrl+f");
  test_type ("stuck");
  assert_says ("system-finds", "3 matches");
  press (&view, "Return");
  assert_says ("system-finds", "1 of 3");
  g_assert_cmpuint (psi_canvas_get_selected (view.canvas), !=, PSI_NO_ITEM);
  test_window_screenshot (t, "system-search");
  press (&view, "Escape");

  choose (&view, "1 Deadlock");
  assert_says ("system-path", "3 steps");
  assert_says ("system-remarks", "deadlock");
  test_window_screenshot (t, "system-path");
}

static void
test_options (TestWindow *t)
{
  View view = open_view (t, "def Main = a.(b + b) + a.b + c.d");

  test_click (test_find ("system-options"));
  choose (&view, "Coloured Alike");
  assert_says ("system-counts", "4 classes");
  test_window_screenshot (t, "system-classes");
  test_click (test_find ("system-options"));
  choose (&view, "Numbers");
  g_assert_cmpint (view.picture->look.states, ==, PSI_STATES_SHORT);

  test_window_edit (t, "def B = a(x).'a<x>.B\ndef Main = B | B");
  assert_says ("system-notice", "name");

  guint32 n_states = view.picture->chart->n_states;
  test_click (test_find ("system-options"));
  choose (&view, "Up to");
  g_assert_cmpuint (view.picture->chart->n_states, <, n_states);
}

static void
test_killed_layout (TestWindow *t)
{
  g_autofree char *usual = g_strdup (g_getenv ("PSISCOPE_LAYOUT_PROGRAM"));
  g_autofree char *program = g_build_filename (t->directory, "child", NULL);

  g_assert_true (g_file_set_contents_full (program, "#!/bin/sh\nkill -9 $$", -1, 0, 0700, NULL));
  g_setenv ("PSISCOPE_LAYOUT_PROGRAM", program, TRUE);

  View view = open_view (t, DIAMOND);
  g_setenv ("PSISCOPE_LAYOUT_PROGRAM", usual, TRUE);
  assert_says ("system-notice", "killed");
  g_assert_cmpuint (view.picture->chart->nodes->len, ==, 4);
  choose (&view, "Lay Out Again");
  g_assert_null (test_lookup ("system-notice"));
}

static void
test_large (TestWindow *t)
{
  View view = open_view (t, "def Main = a.b.c.d.e | f.g.h.i.j | k.l.m.n.o");

  assert_says ("system-counts", "216 states");
  TEST_WAIT (!psi_canvas_is_painting (view.canvas));
  test_window_screenshot (t, "system-large");
  press (&view, "d");
  assert_says ("system-path", "15 steps");
  g_assert_cmpfloat (psi_canvas_get_zoom (view.canvas), >=, 0.69);
  click (&view, place_of (&view, 215), 1);
  assert_says ("system-heading", "s215");
  TEST_WAIT (!psi_canvas_is_painting (view.canvas));
  test_window_screenshot (t, "system-large-path");
}

int
main (int argc, char **argv)
{
  test_window_init (&argc, &argv);
  test_window_add ("/system/stepping", test_stepping);
  test_window_add ("/system/expanding", test_expanding);
  test_window_add ("/system/edge", test_edge);
  test_window_add ("/system/dragging", test_dragging);
  test_window_add ("/system/zoom-and-pan", test_zoom_and_pan);
  test_window_add ("/system/search-and-deadlock", test_search_and_deadlock);
  test_window_add ("/system/options", test_options);
  test_window_add ("/system/killed-layout", test_killed_layout);
  test_window_add ("/system/large", test_large);
  return test_window_run ();
}
