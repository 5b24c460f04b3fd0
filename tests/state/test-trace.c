#include "driver.h"

#include "state/replay.h"
#include "state/trace.h"
#include "support/random.h"
#include "term/alpha.h"

#define MODEL "calculus ether def P = (new n)'a<n>.(b(x).'x + b(x).'b)"
#define HEAD "{\"format\": \"psiscope-trace\", \"version\": 1, \"process\": \"P\", "

/* As version 1 wrote it. This text must load for ever. */
static const char version_1[] =
    HEAD "\"semantics\": \"original\", \"depth\": 1, \"moves\": ["
         "{\"env\": \"on(a), on(b)\"},"
         "{\"label\": \"'b(new _1)<_1>\", \"choice\": 0, \"target\": \"b(x).'x + b(x).'b\"},"
         "{\"label\": \"a<m>\", \"choice\": 1, \"target\": \"'b\"}]}";

static void
load (PsiSession *session, const char *text)
{
  g_autoptr (GError) error = NULL;

  psi_session_load_trace (session, text, -1, &error);
  g_assert_no_error (error);
  session_settle (session);
}

static void
test_version_1 (void)
{
  g_autoptr (PsiSession) session = session_open (MODEL " def Main = 0");
  g_autoptr (PsiSession) other = session_open (MODEL " def Main = 0");
  g_autofree char *saved = NULL, *saved_again = NULL;

  load (session, version_1);
  g_assert_cmpstr (session_messages (session), ==, "");
  g_assert_cmpstr (session_way (session), ==, "env 'b(new _1)<_1> a<m>");
  g_assert_true (session_is_at (session, "'b"));
  g_assert_cmpint (psi_session_get_context (session).semantics, ==, PSI_SEMANTICS_ORIGINAL);
  g_assert_cmpuint (psi_session_get_context (session).depth, ==, 1);

  saved = psi_session_save_trace (session);
  load (other, saved);
  saved_again = psi_session_save_trace (other);
  g_assert_cmpstr (saved, ==, saved_again);
}

static void
test_written_by_hand (void)
{
  g_autoptr (PsiSession) session = session_open ("def P = 'a.tau.'b");

  load (session, "\xef\xbb\xbf" HEAD
                 "\"note\": [], \"moves\": [{\"label\": \"'a\"}, {\"label\": \"τ\"}]}\r\n");
  g_assert_true (session_is_at (session, "'b"));
}

static void
test_other_model (void)
{
  g_autoptr (PsiSession) session = session_open ("calculus ether def P = (new n)'a<n>.'c");

  load (session, version_1);
  g_assert_cmpstr (session_way (session), ==, "env");
  g_assert_nonnull (strstr (session_messages (session),
                            "step 1: in this model, 'b(new _1)<_1> leads to another"));

  session_edit (session, "def P = 0");
  session_messages (session);
  load (session, version_1);
  g_assert_nonnull (
      strstr (session_messages (session), "An environment in the trace does not read"));

  session_edit (session, "def Q = 0");
  session_messages (session);
  load (session, version_1);
  g_assert_nonnull (strstr (session_messages (session), "The process to start from does not read"));
}

static void
assert_refused (const char *text, PsiTraceError code, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (psi_trace_from_json (text, -1, &error));
  g_assert_error (error, PSI_TRACE_ERROR, (int) code);
  g_assert_nonnull (strstr (error->message, words));
}

static void
test_damaged (void)
{
  g_autofree char *brackets = g_strnfill (1000000, '[');

  assert_refused ("", PSI_TRACE_ERROR_FORMAT, "not a Psiscope trace");
  assert_refused ("def Main = 0", PSI_TRACE_ERROR_FORMAT, "not a Psiscope trace");
  assert_refused (brackets, PSI_TRACE_ERROR_FORMAT, "not a Psiscope trace");
  assert_refused ("{\"format\": \"psiscope-trace\", \"version\": 2}", PSI_TRACE_ERROR_VERSION,
                  "version 2");
  assert_refused (HEAD "\"moves\": 3}", PSI_TRACE_ERROR_FORMAT, "“moves”");
  assert_refused (HEAD "\"moves\": [{}]}", PSI_TRACE_ERROR_FORMAT, "“label”");
  assert_refused (HEAD "\"moves\": [{\"label\": []}]}", PSI_TRACE_ERROR_FORMAT, "“label”");
  assert_refused (HEAD "\"moves\": [{\"label\": \"a\", \"choice\": -1}]}", PSI_TRACE_ERROR_FORMAT,
                  "“choice”");
  assert_refused (HEAD "\"depth\": null, \"moves\": []}", PSI_TRACE_ERROR_FORMAT, "“depth”");
  assert_refused (HEAD "\"semantics\": \"x\", \"moves\": []}", PSI_TRACE_ERROR_FORMAT,
                  "“semantics”");

  for (gsize length = 0; length < strlen (version_1); length++)
    g_assert_null (psi_trace_from_json (version_1, length, NULL));
}

static void
assert_same_end (const PsiHistory *first, const PsiHistory *second)
{
  g_assert_cmpuint (psi_history_present (first)->n_steps, ==,
                    psi_history_present (second)->n_steps);
  g_assert_true (psi_proc_alpha_equal (psi_history_model (first)->store,
                                       psi_history_present (first)->process,
                                       psi_history_present (second)->process));
}

static void
check_run (PsiModel *model, GRand *rand, PsiSemantics semantics)
{
  g_autofree char *start = psi_proc_to_string (
      test_random_process (rand, model, 14, TEST_RANDOM_REPLICATION | TEST_RANDOM_CALLS),
      PSI_PRINT_ASCII);
  g_autoptr (PsiHistory) history = psi_history_new (model, start, semantics, 0, NULL);
  g_autoptr (PsiHistory) loaded = psi_history_copy (history), replayed = NULL;
  g_autoptr (PsiTrace) saved = NULL, read = NULL;
  g_autofree char *text = NULL, *complaint = NULL;
  g_autoptr (GError) error = NULL;
  gboolean complete;

  psi_history_set_env (history, test_random_assertion (rand, model, 3));
  psi_history_run (history, g_rand_int (rand), 6, FALSE, NULL);
  saved = psi_trace_new_for_history (history);
  text = psi_trace_to_json (saved);
  read = psi_trace_from_json (text, -1, NULL);
  if (!psi_trace_follow (read, loaded, NULL, &error))
    g_error ("%s\n%s", error->message, text);
  assert_same_end (history, loaded);

  replayed = psi_history_replay (history, model, semantics, 0, &complete, &complaint, NULL);
  g_assert_true (complete);
  assert_same_end (history, replayed);
}

/* Whatever a run does, its trace and a replay do again. */
static void
test_round_trip (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  for (guint i = 0; test_random_calculi[i] != NULL; i++) {
    g_autoptr (PsiModel) model = test_random_model (test_random_calculi[i]);

    for (guint round = 0; round < test_rounds (60); round++)
      check_run (model, rand, round % PSI_N_SEMANTICS);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/trace/version-1", test_version_1);
  g_test_add_func ("/trace/written-by-hand", test_written_by_hand);
  g_test_add_func ("/trace/other-model", test_other_model);
  g_test_add_func ("/trace/damaged", test_damaged);
  g_test_add_func ("/trace/round-trip", test_round_trip);
  return g_test_run ();
}
