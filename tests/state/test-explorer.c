/* The System view without its widgets. */
#include "driver.h"
#include "state/explorer.h"

#define COUNTER "def C = up.(C | 'down)\ndef Main = C"

typedef struct {
  PsiSession *session;
  PsiExplorer *explorer;
  const PsiPicture *picture;
  const PsiExplorerStatus *status;
  PsiItemId focus;
} View;

static void
on_focus (View *view, guint64 id)
{
  view->focus = id;
}

static const PsiChart *
settled (View *view)
{
  while (psi_session_is_busy (view->session) || psi_explorer_is_busy (view->explorer))
    g_main_context_iteration (NULL, TRUE);
  return view->picture->chart;
}

static void
view_open (View *view, const char *model, PsiExplorerSettings settings)
{
  view->session = session_open (model);
  view->explorer = psi_explorer_new (view->session);
  view->picture = psi_explorer_get_picture (view->explorer);
  view->status = psi_explorer_get_status (view->explorer);
  g_signal_connect_swapped (view->explorer, "focus", G_CALLBACK (on_focus), view);
  psi_explorer_set_settings (view->explorer, settings);
  psi_explorer_set_active (view->explorer, TRUE);
  settled (view);
}

static void
view_clear (View *view)
{
  g_object_unref (view->explorer);
  g_object_unref (view->session);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (View, view_clear)

#define OPEN(view, model, ...)                                                                     \
  g_auto (View) view = { 0 };                                                                      \
  view_open (&view, model, (PsiExplorerSettings){ __VA_ARGS__ })

static guint
edge_from (View *view, guint node, const char *label)
{
  const PsiChart *chart = settled (view);

  for (guint i = 0; i < chart->edges->len; i++) {
    g_autofree char *text = psi_label_to_string (&psi_chart_edge (chart, i)->label, 0);

    if (g_str_has_suffix (text, "<>"))
      text[strlen (text) - 2] = '\0';
    if (psi_chart_edge (chart, i)->from == node && g_str_equal (text, label))
      return i;
  }
  g_error ("node %u has no edge %s", node, label);
}

/* The node that labels, with spaces between, lead to from the first. */
static guint
node_after (View *view, const char *labels)
{
  g_auto (GStrv) words = g_strsplit (labels, " ", 0);
  guint node = 0;

  for (guint i = 0; words[i] != NULL; i++)
    node = psi_chart_edge (settled (view), edge_from (view, node, words[i]))->to;
  return node;
}

static void
assert_current (View *view, guint node)
{
  settled (view);
  g_assert_cmpuint (view->picture->marks.current, ==, node);
}

static void
test_stepping_moves_only_the_mark (void)
{
  OPEN (view, "def Main = a.b | c");
  const PsiLayout *layout = view.picture->layout;

  g_assert_cmpuint (view.picture->chart->nodes->len, ==, 6);
  g_assert_cmpuint (view.picture->chart->edges->len, ==, 7);
  assert_current (&view, 0);
  session_take (view.session, "c");
  session_take (view.session, "a");
  assert_current (&view, node_after (&view, "a c"));
  psi_session_undo (view.session);
  assert_current (&view, node_after (&view, "c"));
  g_assert_true (view.picture->layout == layout);
}

static void
test_hidden_does_nothing (void)
{
  OPEN (view, "def Main = a");

  psi_explorer_set_active (view.explorer, FALSE);
  session_edit (view.session, "def Main = a.b.c");
  session_take (view.session, "a");
  g_assert_cmpuint (settled (&view)->n_states, ==, 2);
  psi_explorer_set_active (view.explorer, TRUE);
  g_assert_cmpuint (settled (&view)->n_states, ==, 4);
  assert_current (&view, node_after (&view, "a"));
}

static void
test_unfolding (void)
{
  OPEN (view, COUNTER, .unfold = TRUE);

  g_assert_cmpuint (view.picture->chart->nodes->len, ==, 2);
  g_assert_false (psi_chart_node (view.picture->chart, 0)->open);
  g_assert_true (psi_chart_node (view.picture->chart, 1)->open);
  g_assert_false (psi_chart_node (view.picture->chart, 1)->stuck);
  psi_explorer_expand (view.explorer, 1);
  g_assert_cmpuint (node_after (&view, "up 'down"), ==, 0);
  g_assert_cmpuint (view.picture->chart->nodes->len, ==, 3);

  session_edit (view.session, COUNTER "\n# and a remark");
  g_assert_cmpuint (settled (&view)->nodes->len, ==, 3);

  for (guint i = 0; i < 4; i++)
    session_take (view.session, "up");
  assert_current (&view, node_after (&view, "up up up up"));
}

static void
test_infinite_shows_a_neighbourhood (void)
{
  OPEN (view, COUNTER);

  g_assert_cmpint (view.status->stop, !=, PSI_STOP_NONE);
  g_assert_true (psi_chart_is_partial (view.picture->chart));
  g_assert_cmpuint (view.picture->chart->nodes->len, ==, 7); /* six steps deep */
  g_assert_false (psi_chart_node (view.picture->chart, 5)->open);
  g_assert_true (psi_chart_node (view.picture->chart, 6)->open);
  g_assert_cmpuint (view.picture->chart->n_stuck, ==, 0);

  psi_explorer_explore_all (view.explorer);
  psi_jobs_cancel (psi_session_get_jobs (view.session));
  g_assert_cmpuint (settled (&view)->n_unexpanded, >, 0);
  g_assert_cmpint (view.status->stop, ==, PSI_STOP_CANCELLED);
}

static void
test_too_large_to_draw (void)
{
  OPEN (view, "def Main = a | b | c | d | e | f | g | h | i | j | k | l | m");

  g_assert_cmpint (view.status->stop, ==, PSI_STOP_STATES);
  psi_explorer_explore_all (view.explorer);
  g_assert_cmpuint (settled (&view)->n_states, ==, 1 << 13);
  g_assert_cmpint (view.status->stop, ==, PSI_STOP_NONE);
  g_assert_cmpuint (view.picture->chart->nodes->len, <=, PSI_CHART_NEIGHBOURHOOD);

  /* The one deadlock is far outside the neighbourhood. */
  psi_explorer_find_deadlock (view.explorer, PSI_NOT_CHARTED);
  settled (&view);
  guint node;
  g_assert_true (psi_graph_id_is_node (view.focus, &node));
  g_assert_true (psi_chart_node (view.picture->chart, node)->stuck);
  g_assert_cmpuint (view.picture->marks.path->len, ==, 13);
}

static void
test_paths (void)
{
  OPEN (view, "def End = z\ndef Main = a.b.c.End + d.End");
  guint end = node_after (&view, "d");

  psi_explorer_mark_path (view.explorer, end);
  settled (&view);
  g_assert_cmpuint (view.picture->marks.path->len, ==, 1);
  g_assert_cmpuint (g_array_index (view.picture->marks.path, guint, 0), ==,
                    edge_from (&view, 0, "d"));

  psi_explorer_go_to (view.explorer, end, PSI_TRAVEL_STAY);
  assert_current (&view, end);
  g_assert_cmpstr (session_way (view.session), ==, "d");
  psi_explorer_go_along (view.explorer, edge_from (&view, node_after (&view, "a b"), "c"),
                         PSI_TRAVEL_STAY);
  assert_current (&view, end);
  g_assert_cmpstr (session_way (view.session), ==, "a b c");
  psi_explorer_go_along (view.explorer, edge_from (&view, 0, "d"), PSI_TRAVEL_STEP_VIEW);
  assert_current (&view, 0);
  g_assert_cmpstr (session_selected_label (view.session), ==, "d");
  g_assert_cmpstr (session_messages (view.session), ==, "");
}

/* Every edge has a derivation of its label, and taking it leads the session to its target. */
static void
test_every_edge_is_a_transition (gconstpointer renaming)
{
  OPEN (view, "def B(i,o) = i(x).'o<x>.B(i,o)\ndef Main = (new c)(B(a,c) | B(c,a))",
        .up_to_renaming = GPOINTER_TO_INT (renaming));
  const PsiChart *chart = view.picture->chart;
  const PsiEdgeDerivations *found = psi_explorer_get_derivations (view.explorer);

  g_assert_true (chart->representative);
  g_assert_cmpuint (chart->n_unexpanded, ==, 0);
  for (guint i = 0; i < chart->edges->len; i++) {
    psi_explorer_derive (view.explorer, i);
    psi_explorer_go_along (view.explorer, i, PSI_TRAVEL_STAY);
    assert_current (&view, psi_chart_edge (chart, i)->to);
    g_assert_cmpuint (found->indices->len, ==, 1);
    g_assert_true (psi_label_equal (
        &psi_step_transition (found->step, g_array_index (found->indices, guint, 0))->label,
        &psi_chart_edge (chart, i)->label));
  }
  g_assert_cmpstr (session_messages (view.session), ==, "");
}

static void
test_several_derivations (void)
{
  OPEN (view, "def Main = a | a | a");

  psi_explorer_derive (view.explorer, 0);
  settled (&view);
  g_assert_cmpuint (psi_explorer_get_derivations (view.explorer)->indices->len, ==, 3);
}

static void
test_tau_only (void)
{
  OPEN (view, "def Main = 'a.c | a", .tau_only = TRUE);

  g_assert_cmpuint (view.picture->chart->edges->len, ==, 1);
  g_assert_true (psi_chart_node (view.picture->chart, 1)->stuck);
  g_assert_false (view.status->outside);
  session_take (view.session, "a");
  assert_current (&view, PSI_NOT_CHARTED);
  g_assert_true (view.status->outside);
}

static void
test_follows_the_environment (void)
{
  OPEN (view, "calculus ether\ndef Main = 'a | b", .tau_only = TRUE);

  g_assert_cmpuint (view.picture->chart->n_edges, ==, 0);
  session_set_env (view.session, "on(a), on(b)");
  g_assert_cmpuint (settled (&view)->n_edges, ==, 1);
}

static void
assert_finds (View *view, const char *text, guint n_nodes, guint n_edges)
{
  psi_explorer_search (view->explorer, text);
  settled (view);
  g_assert_cmpuint (view->picture->marks.found_nodes->len, ==, n_nodes);
  g_assert_cmpuint (view->picture->marks.found_edges->len, ==, n_edges);
}

static void
test_search (void)
{
  OPEN (view, "def Main = go.tau.'stop<k>");

  assert_finds (&view, "'stop < k >", 2, 1);
  assert_finds (&view, "τ", 1, 1);
  assert_finds (&view, "nowhere", 0, 0);
  assert_finds (&view, "s9", 0, 0);
  assert_finds (&view, "", 0, 0);
  psi_explorer_search (view.explorer, "s2");
  psi_explorer_next_find (view.explorer, 1);
  settled (&view);
  g_assert_cmpuint (view.focus, ==, psi_graph_node_id (2));
}

static void
test_bisimilar_states (void)
{
  OPEN (view, "def Main = a.(b + b) + a.b + c.d", .classes = PSI_CLASSES_COLOUR);
  guint twin = node_after (&view, "a");

  g_assert_null (view.status->obstacle);
  g_assert_cmpuint (view.picture->chart->nodes->len, ==, 5);
  g_assert_cmpuint (psi_chart_node (view.picture->chart, twin)->class_size, ==, 2);
  psi_explorer_set_settings (view.explorer,
                             (PsiExplorerSettings){ .classes = PSI_CLASSES_COLLAPSE });
  g_assert_cmpuint (settled (&view)->nodes->len, ==, 4);
  g_assert_cmpuint (view.picture->chart->edges->len, ==, 4);
  for (guint rank = 0; rank < 2; rank++) {
    psi_session_go_to (view.session, 0);
    settled (&view);
    psi_session_take (view.session, session_choice (view.session, "a", rank));
    assert_current (&view, node_after (&view, "a"));
  }

  /* With assertions, equal edges do not make states bisimilar. */
  session_edit (view.session, "calculus ether\ndef Main = tau.(| on(a) |) + tau");
  g_assert_false (settled (&view)->collapsed);
  g_assert_nonnull (view.status->obstacle);
}

static char *export(View *view, PsiFormat format)
{
  g_autoptr (PsiFigure) figure = psi_explorer_make_figure (view->explorer, FALSE);
  PsiExportOptions options = psi_export_options_default ();

  options.format = format;

  g_autoptr (GBytes) bytes = psi_figure_render (figure, &options, NULL, NULL);
  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static void
test_export_honours_the_view (void)
{
  OPEN (view, "def Main = first.(b + c + d + e + f + sixth)", .states = PSI_STATES_SHORT);

  psi_explorer_pin (view.explorer, 1, (PsiPoint){ 500, -250 });
  psi_explorer_mark_path (view.explorer, 1);
  psi_explorer_lay_out_again (view.explorer);
  settled (&view);

  g_autofree char *dot = export(&view, PSI_FORMAT_DOT);
  g_autofree char *tikz = export(&view, PSI_FORMAT_TIKZ);
  g_autofree char *aut = export(&view, PSI_FORMAT_AUT);
  g_assert_nonnull (strstr (dot, "pos=\"800,400!\""));
  g_assert_nonnull (strstr (tikz, "{$s_{1}$}"));
  g_assert_true (g_regex_match_simple ("draw\\[psi edge, psi path\\] \\(s0", tikz, 0, 0));
  g_assert_nonnull (strstr (tikz, "sixth")); /* which the screen leaves out */
  g_assert_true (g_str_has_prefix (aut, "des (0, 7, 3)") || g_str_has_prefix (aut, "des (0,7,3)"));
}

static void
request_about_picture (PsiExplorer *explorer, const PsiChart *chart, GRand *rand)
{
  guint node = g_rand_int_range (rand, 0, chart->nodes->len);
  guint edge = g_rand_int_range (rand, 0, MAX (chart->edges->len, 1));

  switch (g_rand_int_range (rand, 0, chart->edges->len > 0 ? 9 : 7)) {
  case 0:
    psi_explorer_expand (explorer, node);
    break;
  case 1:
    psi_explorer_centre (explorer, node);
    break;
  case 2:
    psi_explorer_mark_path (explorer, node);
    break;
  case 3:
    psi_explorer_go_to (explorer, node, PSI_TRAVEL_STAY);
    break;
  case 4:
    psi_explorer_pin (explorer, node, (PsiPoint){ node, edge });
    break;
  case 5:
    psi_explorer_find_deadlock (explorer, node);
    break;
  case 6:
    psi_explorer_search (explorer, node % 2 == 0 ? "a" : "");
    psi_explorer_next_find (explorer, -1);
    break;
  case 7:
    psi_explorer_derive (explorer, edge);
    break;
  default:
    psi_explorer_go_along (explorer, edge, PSI_TRAVEL_STEP_VIEW);
  }
}

/* Requests, edits and cancelling overtake each other, and the picture still comes right. */
static void
test_impatient_user (void)
{
  static const char *const models[] = { "def Main = a.b | 'a | c", "def Main = a(x).'x | 'a<b>",
                                        "def Main = a.(b + b) + a.b", "calculus pi" };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  OPEN (view, models[0]);

  for (guint i = 0; i < test_rounds (400); i++) {
    guint dice = g_rand_int (rand);

    if (dice % 20 == 0)
      session_edit (view.session, models[dice / 20 % G_N_ELEMENTS (models)]);
    else if (dice % 20 == 1)
      psi_explorer_set_settings (
          view.explorer, (PsiExplorerSettings){ dice >> 8 & 1, dice >> 9 & 1, dice >> 10 & 1,
                                                (dice >> 11) % 3, (dice >> 16) % 4 });
    else if (dice % 20 == 2)
      psi_explorer_set_active (view.explorer, (dice >> 8) % 4 > 0);
    else if (dice % 20 == 3)
      psi_jobs_cancel (psi_session_get_jobs (view.session));
    else if (dice % 20 < 6)
      settled (&view);
    else if (dice % 20 < 10)
      g_main_context_iteration (NULL, FALSE);
    else if (view.picture->chart != NULL)
      request_about_picture (view.explorer, view.picture->chart, rand);
  }
  psi_explorer_set_active (view.explorer, TRUE);
  psi_explorer_set_settings (view.explorer, (PsiExplorerSettings){ 0 });
  settled (&view);
  session_edit (view.session, "def Main = x.y");
  g_assert_cmpuint (settled (&view)->nodes->len, ==, 3);
  g_assert_false (view.picture->stale);
  assert_current (&view, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/explorer/stepping", test_stepping_moves_only_the_mark);
  g_test_add_func ("/explorer/hidden", test_hidden_does_nothing);
  g_test_add_func ("/explorer/unfolding", test_unfolding);
  g_test_add_func ("/explorer/infinite", test_infinite_shows_a_neighbourhood);
  g_test_add_func ("/explorer/too-large", test_too_large_to_draw);
  g_test_add_func ("/explorer/paths", test_paths);
  g_test_add_data_func ("/explorer/edges/plain", GINT_TO_POINTER (FALSE),
                        test_every_edge_is_a_transition);
  g_test_add_data_func ("/explorer/edges/renamed", GINT_TO_POINTER (TRUE),
                        test_every_edge_is_a_transition);
  g_test_add_func ("/explorer/several-derivations", test_several_derivations);
  g_test_add_func ("/explorer/tau-only", test_tau_only);
  g_test_add_func ("/explorer/environment", test_follows_the_environment);
  g_test_add_func ("/explorer/search", test_search);
  g_test_add_func ("/explorer/bisimilar", test_bisimilar_states);
  g_test_add_func ("/explorer/export", test_export_honours_the_view);
  g_test_add_func ("/explorer/impatient-user", test_impatient_user);
  return g_test_run ();
}
