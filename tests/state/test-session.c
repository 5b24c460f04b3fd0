#include "driver.h"

#define FORK "def Main = 'a.('b.'d + 'c.'e)"
#define LOOP "def Main = 'a.Main + 'b.Main + c(x).Main + tau.Main"

static void
test_undo_and_branches (void)
{
  g_autoptr (PsiSession) session = session_open (FORK);
  const PsiHistory *history;
  guint place;

  g_assert_false (psi_session_can_undo (session));
  session_take (session, "'a");
  session_take (session, "'c");
  g_assert_true (session_is_at (session, "'e"));

  psi_session_undo (session);
  session_settle (session);
  g_assert_cmpstr (session_selected_label (session), ==, "'c");
  session_take (session, "'b");
  g_assert_false (psi_session_can_redo (session));

  history = psi_session_get_history (session);
  g_assert_cmpuint (psi_history_count_branches (history, 3, &place), ==, 2);
  g_assert_cmpuint (place, ==, 1);
  g_assert_cmpuint (psi_history_next_branch (history, 3), ==, 2);
  g_assert_cmpuint (psi_history_next_branch (history, 1), ==, 1);

  psi_session_go_to (session, 0);
  psi_session_redo (session);
  psi_session_redo (session);
  g_assert_cmpstr (session_way (session), ==, "'a 'b");

  /* A step that was taken before leads into its old branch. */
  psi_session_undo (session);
  session_settle (session);
  session_take (session, "'c");
  g_assert_cmpuint (psi_history_n_moments (psi_session_get_history (session)), ==, 4);
}

static void
test_stale_choice (void)
{
  g_autoptr (PsiSession) session = session_open (FORK);
  PsiChoice first = session_choice (session, "'a", 0);
  g_autoptr (PsiStep) kept = psi_step_ref (first.step);

  session_take (session, "'a");
  psi_session_take (session, first);
  psi_session_select (session, first);
  g_assert_cmpstr (session_way (session), ==, "'a");
  g_assert_cmpstr (session_selected_label (session), ==, "'b");
}

static void
test_environment (void)
{
  g_autoptr (PsiSession) session = session_open ("calculus ether def Main = 'a | b");

  g_assert_cmpuint (psi_session_get_step (session)->transitions->len, ==, 0);
  session_set_env (session, "on(a)");
  session_set_env (session, "on(a), on(b)");
  g_assert_cmpstr (session_selected_label (session), ==, "'a");
  session_take (session, "tau");
  g_assert_cmpstr (session_way (session), ==, "env tau");

  psi_session_undo (session);
  psi_session_undo (session);
  g_assert_cmpuint (psi_session_get_context (session).env->n, ==, 0);
}

static void
test_edit_keeps_place (void)
{
  g_autoptr (PsiSession) session = session_open (FORK);

  session_take (session, "'a");
  session_take (session, "'c");
  psi_session_undo (session);
  session_settle (session);
  psi_session_select (session, session_choice (session, "'b", 0));

  session_edit (session, "def Main = 'z | 'a.('c.'f + 'b.'d)");
  g_assert_true (session_is_at (session, "'z | ('c.'f + 'b.'d)"));
  g_assert_cmpstr (session_selected_label (session), ==, "'b");
  psi_session_redo (session);
  g_assert_true (session_is_at (session, "'z | 'f"));
  g_assert_cmpstr (session_messages (session), ==, "");
}

static void
test_edit_keeps_the_right_tau (void)
{
  g_autoptr (PsiSession) session = session_open ("def Main = (new a,b)('a | a.'x | 'b | b.'y)");

  psi_session_take (session, session_choice (session, "tau", 1));
  session_edit (session, "def Main = (new a,b)('b | b.'z | 'a | a.'x)");
  g_assert_true (session_is_at (session, "(new a)('z | 'a | a.'x)"));
}

static void
test_edit_and_back (void)
{
  g_autoptr (PsiSession) session = session_open (FORK);

  session_take (session, "'a");
  session_take (session, "'c");
  session_edit (session, "def Main = 'a.('b.'d + 'cc.'e)");
  session_edit (session, "def Main = 'a.('b.'d + 'ccc.'e)");
  g_assert_cmpstr (session_way (session), ==, "'a");
  g_assert_cmpstr (session_messages (session), ==,
                   "The history now ends before step 2 ('c), which is no longer possible.\n");

  session_edit (session, FORK);
  g_assert_cmpstr (session_way (session), ==, "'a 'c");
}

static void
test_edit_removes_process (void)
{
  g_autoptr (PsiSession) session = session_open ("def P = 'p.'q def Main = 'a");

  g_assert_false (psi_session_choose_process (session, "P |", NULL));
  g_assert_true (psi_session_choose_process (session, "P", NULL));
  session_settle (session);
  session_take (session, "'p");
  session_edit (session, "def Main = 'a");
  g_assert_cmpstr (psi_session_get_start_text (session), ==, "Main");
  g_assert_nonnull (strstr (session_messages (session), "no longer reads"));

  session_edit (session, "def P = 'p.'r def Main = 'a");
  g_assert_true (session_is_at (session, "'r"));
}

static void
test_no_process (void)
{
  g_autoptr (PsiSession) session = session_open ("calculus ether");

  g_assert_null (psi_session_get_process (session));
  psi_session_run (session, 1, 5, FALSE);
  session_set_env (session, "on(a)");
  session_edit (session, "calculus ether def Main = 'a");
  g_assert_cmpstr (session_selected_label (session), ==, "'a");
  psi_session_open_model (session, NULL);
  g_assert_null (psi_session_get_step (session));
}

static void
test_other_rules (void)
{
  g_autoptr (PsiSession) session = session_open ("def Main = 'a<m>.tau.'b");

  session_take (session, "'a<m>");
  psi_session_set_semantics (session, PSI_SEMANTICS_REDUCTION);
  session_settle (session);
  g_assert_cmpstr (session_way (session), ==, "");
  psi_session_set_semantics (session, PSI_SEMANTICS_ORIGINAL);
  session_settle (session);
  g_assert_cmpstr (session_way (session), ==, "'a<m>");
  g_assert_cmpint (psi_session_get_step (session)->context.semantics, ==, PSI_SEMANTICS_ORIGINAL);
}

static char *
run_from_start (PsiSession *session, guint32 seed, guint n_runs, guint n_steps, gboolean tau_only)
{
  psi_session_go_to (session, 0);
  for (guint i = 0; i < n_runs; i++)
    psi_session_run (session, seed, n_steps, tau_only);
  session_settle (session);
  return g_strdup (session_way (session));
}

static void
test_random_runs (void)
{
  g_autoptr (PsiSession) session = session_open (LOOP);
  g_autofree char *first = run_from_start (session, 1, 1, 40, FALSE);
  g_autofree char *other = run_from_start (session, 2, 1, 40, FALSE);
  g_autofree char *in_parts = run_from_start (session, 1, 4, 10, FALSE);
  g_autofree char *silent = run_from_start (session, 1, 1, 3, TRUE);

  g_assert_cmpstr (first, ==, in_parts);
  g_assert_cmpstr (first, !=, other);
  g_assert_true (strstr (first, "'a") && strstr (first, "'b") && strstr (first, "c<") &&
                 strstr (first, "tau"));
  g_assert_cmpstr (silent, ==, "tau tau tau");

  session_edit (session, "def Main = tau.'a");
  session_messages (session);
  g_free (run_from_start (session, 1, 1, 9, TRUE));
  g_assert_cmpstr (session_messages (session), ==,
                   "The run ended after 1 step, with no τ left to take.\n");
}

static void
test_cancel_run (void)
{
  g_autoptr (PsiSession) session = session_open (LOOP);

  psi_session_run (session, 1, G_MAXUINT, FALSE);
  psi_jobs_cancel (psi_session_get_jobs (session));
  session_settle (session);
  g_assert_true (g_str_has_prefix (session_messages (session), "The run stopped after"));
  g_assert_cmpuint (psi_session_get_step (session)->transitions->len, >, 0);
}

static PsiPathStep
edge (PsiSession *session, const char *label, const char *target)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiModel *model = psi_session_get_model (session);
  PsiPathStep step = { .target = target != NULL ? test_process (model, target) : NULL };

  g_assert_true (psi_label_parse (model, "label", label, &step.label, diagnostics));
  return step;
}

static void
test_paths (void)
{
  g_autoptr (PsiSession) session = session_open ("def Main = 'a.('x | 'y) + 'a.('y | c(v).'v)");
  PsiPathStep path[] = { edge (session, "'a", "c(w).'w | 'y"), edge (session, "c<m>", NULL),
                         edge (session, "'q", NULL) };
  PsiPathStep next = edge (session, "'m", "'y");

  psi_session_open_path (session, NULL, NULL, path, 2);
  psi_session_select_edge (session, &next.label, next.target);
  session_settle (session);
  g_assert_true (session_is_at (session, "'y | 'm"));
  g_assert_cmpstr (session_selected_label (session), ==, "'m");

  psi_session_open_path (session, psi_session_get_start (session), NULL, path, 3);
  session_settle (session);
  g_assert_cmpuint (psi_history_n_moments (psi_session_get_history (session)), ==, 3);
  g_assert_cmpstr (session_messages (session), ==,
                   "The trace stops before step 3: in this model, there is no transition 'q<>.\n");

  psi_session_open_path (session, test_process (psi_session_get_model (session), "'q.'r"), NULL,
                         path + 2, 1);
  session_settle (session);
  g_assert_cmpstr (psi_session_get_start_text (session), ==, "'q.'r");
  g_assert_true (session_is_at (session, "'r"));
}

static void
test_colours_stay (void)
{
  g_autoptr (PsiSession) session =
      session_open ("def Main = (new x)'a<x> | 'b.(new w)'w | (new y)'y");
  const PsiName *y = psi_name (psi_session_get_model (session)->store, "y");
  const PsiName *w = psi_name (psi_session_get_model (session)->store, "w");
  PsiInk ink = psi_palette_ink (psi_session_get_palette (session), y);

  g_assert_cmpint (ink, !=, PSI_INK_NONE);
  psi_session_run (session, 1, 2, FALSE);
  session_settle (session);
  g_assert_cmpint (psi_palette_ink (psi_session_get_palette (session), y), ==, ink);
  g_assert_cmpint (psi_palette_ink (psi_session_get_palette (session), w), !=, ink);
}

static void
take_once (PsiSession *session, guint changes)
{
  if (psi_session_get_step (session) != NULL && !psi_session_can_undo (session))
    psi_session_take (session, psi_session_get_selection (session));
}

static void
note_first_change (PsiSession *session, guint changes, guint *first)
{
  if (*first == 0)
    *first = changes;
}

static void
test_listeners_hear_in_order (void)
{
  g_autoptr (PsiSession) session = psi_session_new ();
  guint first = 0;

  g_signal_connect (session, "changed", G_CALLBACK (take_once), NULL);
  g_signal_connect (session, "changed", G_CALLBACK (note_first_change), &first);
  session_edit (session, FORK);
  g_assert_true (first & PSI_CHANGE_MODEL);
  g_assert_cmpstr (session_way (session), ==, "'a");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/session/undo-and-branches", test_undo_and_branches);
  g_test_add_func ("/session/stale-choice", test_stale_choice);
  g_test_add_func ("/session/environment", test_environment);
  g_test_add_func ("/session/edit/keeps-place", test_edit_keeps_place);
  g_test_add_func ("/session/edit/keeps-the-right-tau", test_edit_keeps_the_right_tau);
  g_test_add_func ("/session/edit/and-back", test_edit_and_back);
  g_test_add_func ("/session/edit/removes-process", test_edit_removes_process);
  g_test_add_func ("/session/no-process", test_no_process);
  g_test_add_func ("/session/other-rules", test_other_rules);
  g_test_add_func ("/session/random-runs", test_random_runs);
  g_test_add_func ("/session/cancel-run", test_cancel_run);
  g_test_add_func ("/session/paths", test_paths);
  g_test_add_func ("/session/colours-stay", test_colours_stay);
  g_test_add_func ("/session/listeners-hear-in-order", test_listeners_hear_in_order);
  return g_test_run ();
}
