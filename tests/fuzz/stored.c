/* The two formats that the window reads beside models: traces, and a lesson's comments. */
#include "state/trace.h"
#include "widgets/lesson/lesson.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static void
exercise_trace (const char *text, gsize size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PsiTrace) trace = psi_trace_from_json (text, (gssize) size, &error);

  g_assert_true ((trace == NULL) == (error != NULL));
  if (trace == NULL)
    return;

  g_autofree char *saved = psi_trace_to_json (trace);
  g_autoptr (PsiTrace) again = psi_trace_from_json (saved, -1, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (again->moves->len, ==, trace->moves->len);

  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autoptr (PsiSource) source =
      psi_source_new ("model", "calculus ether def P = (new n)'a<n>.b(x).'x | !a(y)");
  g_autoptr (PsiModel) model = psi_model_parse (NULL, source, diagnostics);
  g_autoptr (PsiHistory) history =
      psi_history_new (model, trace->process, trace->semantics, trace->depth, diagnostics);
  PsiBudget budget = { .limit = PSI_WORK_PER_SECOND / 500 };

  if (history != NULL && !psi_trace_follow (trace, history, &budget, &error))
    g_assert_nonnull (error);
}

static void
exercise_lesson (const char *text)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autoptr (PsiSource) source = psi_source_new ("lesson", text);
  g_autoptr (PsiLesson) lesson = psi_lesson_parse (source, diagnostics);
  g_autofree char *messages = psi_diagnostics_to_string (diagnostics);

  g_assert_true (g_utf8_validate (messages, -1, NULL));
  for (guint i = 0; lesson != NULL && i < lesson->steps->len; i++) {
    const PsiLessonStep *step = lesson->steps->pdata[i];
    g_autofree char *markup = psi_lesson_markup (step->text != NULL ? step->text : "");

    g_assert_true (g_utf8_validate (markup, -1, NULL));
  }
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autofree char *text = g_strndup (size > 0 ? (const char *) data : "", size);

  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  exercise_trace (size > 0 ? (const char *) data : "", size);
  exercise_lesson (text);
  return 0;
}
