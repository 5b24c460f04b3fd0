#include "widgets/lesson/player.h"

#include "base/i18n.h"

#define STEP_WORK (10 * PSI_WORK_PER_SECOND)
#define NO_TRANSITION G_MAXUINT

struct PsiPlayer {
  PsiSession *session;
  AdwViewStack *views;
  PsiJob *job;
  /* The step whose actions wait for the session. */
  PsiLesson *lesson;
  const PsiLessonStep *waiting;
};

typedef struct {
  PsiLesson *lesson;
  const PsiLessonStep *step;
  PsiModel *model;

  PsiHistory *history;
  guint selection;
  const char *unfit; /* the first of the step's values that could not be used */
} Staging;

/* word is a number as `psiscope step` lists them, or "tau" for the first τ. */
static guint
find_transition (const PsiStep *step, const char *word)
{
  guint64 number;

  for (guint i = 0; g_str_equal (word, "tau") && i < step->transitions->len; i++)
    if (psi_step_transition (step, i)->label.kind == PSI_LABEL_TAU)
      return i;
  if (step->transitions->len > 0 &&
      g_ascii_string_to_unsigned (word, 10, 1, step->transitions->len, &number, NULL))
    return number - 1;
  return NO_TRANSITION;
}

static PsiStep *
present_step (const PsiHistory *history, PsiBudget *budget)
{
  PsiContext context = psi_history_context (history);
  const PsiProc *process = psi_history_present (history)->process;

  return process != NULL ? psi_step_new (&context, process, budget) : NULL;
}

static gboolean
follow (PsiHistory *history, const char *path, PsiBudget *budget)
{
  g_auto (GStrv) words = g_strsplit (path, ",", -1);

  for (guint i = 0; words[i] != NULL; i++) {
    g_autoptr (PsiStep) step = present_step (history, budget);
    guint index = step != NULL ? find_transition (step, g_strstrip (words[i])) : NO_TRANSITION;

    if (index == NO_TRANSITION || !psi_history_take (history, step, index))
      return FALSE;
  }
  return TRUE;
}

/* Returns the value that it stopped at, or NULL. */
static const char *
build_history (Staging *staging, PsiBudget *budget)
{
  const PsiLessonStep *step = staging->step;
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  PsiSemantics semantics = PSI_SEMANTICS_PROVENANCE;

  if (step->semantics != NULL && !psi_semantics_from_name (step->semantics, &semantics))
    return step->semantics;
  staging->history = psi_history_new (staging->model, step->process, semantics, 0, diagnostics);
  if (staging->history == NULL)
    return step->process;
  if (step->env != NULL) {
    const PsiAssertion *env = psi_model_parse_facts (staging->model, "env", step->env, diagnostics);

    if (env == NULL)
      return step->env;
    psi_history_set_env (staging->history, env);
  }
  if (step->follow != NULL && !follow (staging->history, step->follow, budget))
    return step->follow;
  if (step->select == NULL)
    return NULL;

  g_autoptr (PsiStep) last = present_step (staging->history, budget);

  if (last != NULL)
    staging->selection = find_transition (last, step->select);
  return staging->selection == NO_TRANSITION ? step->select : NULL;
}

static void
stage (gpointer data, PsiBudget *budget)
{
  ((Staging *) data)->unfit = build_history (data, budget);
}

static void
report (PsiPlayer *player, const char *value)
{
  psi_session_show_message (player->session, _ ("The lesson’s “%s” does not fit the model"), value);
}

static gboolean
activate (GtkWidget *view, const char *action)
{
  g_auto (GStrv) words = g_strsplit (action, " ", 2);

  if (words[0] == NULL)
    return FALSE;

  /* Only the view's own actions: a lesson that someone sent must not save or close a file. */
  const GVariantType *type;
  const char *name, *property;
  GType owner;

  for (guint i = 0; gtk_widget_class_query_action (GTK_WIDGET_GET_CLASS (view), i, &owner, &name,
                                                   &type, &property);
       i++) {
    if (!g_str_equal (name, words[0]))
      continue;
    if (type == NULL && words[1] == NULL)
      return gtk_widget_activate_action (view, name, NULL);
    if (type != NULL && g_variant_type_equal (type, G_VARIANT_TYPE_STRING))
      return gtk_widget_activate_action (view, name, "s", words[1] ? g_strchug (words[1]) : "");
  }
  return FALSE;
}

static void
act_when_ready (PsiPlayer *player)
{
  if (player->waiting == NULL || psi_session_is_busy (player->session))
    return;

  g_autoptr (PsiLesson) lesson = g_steal_pointer (&player->lesson);
  const PsiLessonStep *step = g_steal_pointer (&player->waiting);
  const char *name = step->view != NULL ? step->view : "step";
  GtkWidget *view = adw_view_stack_get_child_by_name (player->views, name);

  if (view == NULL) {
    report (player, name);
    return;
  }
  psi_session_show_view (player->session, name);
  for (guint i = 0; i < step->actions->len; i++)
    if (!activate (view, step->actions->pdata[i]))
      report (player, step->actions->pdata[i]);
}

static void
staged (gpointer data, PsiStop stop, gpointer owner)
{
  Staging *staging = data;
  PsiPlayer *player = owner;

  if (stop == PSI_STOP_CANCELLED)
    return;
  if (staging->history != NULL)
    psi_session_open_history (player->session, g_steal_pointer (&staging->history),
                              staging->selection);
  if (staging->unfit != NULL) {
    report (player, staging->unfit);
    return;
  }
  player->lesson = psi_lesson_ref (staging->lesson);
  player->waiting = staging->step;
  act_when_ready (player);
}

static void
staging_free (gpointer data)
{
  Staging *staging = data;

  g_clear_pointer (&staging->history, psi_history_free);
  psi_model_unref (staging->model);
  psi_lesson_unref (staging->lesson);
  g_free (staging);
}

void
psi_player_stop (PsiPlayer *player)
{
  psi_job_drop (player->job);
  g_clear_pointer (&player->lesson, psi_lesson_unref);
  player->waiting = NULL;
}

void
psi_player_play (PsiPlayer *player, PsiLesson *lesson, guint index, PsiModel *model)
{
  Staging staging = { psi_lesson_ref (lesson), lesson->steps->pdata[index], psi_model_ref (model),
                      .selection = NO_TRANSITION };

  psi_player_stop (player);
  psi_job_start_eagerly (player->job, g_memdup2 (&staging, sizeof staging));
}

PsiPlayer *
psi_player_new (PsiSession *session, AdwViewStack *views)
{
  static const PsiJobKind kind = { N_ ("Preparing the lesson"), STEP_WORK, stage, staged,
                                   staging_free };
  PsiPlayer *player = g_new0 (PsiPlayer, 1);

  player->session = session;
  player->views = views;
  player->job = psi_job_new (psi_session_get_jobs (session), &kind, player);
  /* After, so that the views have seen the change. */
  g_signal_connect_data (session, "changed", G_CALLBACK (act_when_ready), player, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return player;
}

void
psi_player_free (PsiPlayer *player)
{
  g_signal_handlers_disconnect_by_data (player->session, player);
  psi_player_stop (player);
  psi_job_free (player->job);
  g_free (player);
}
