#include "driver.h"

#include "term/alpha.h"

static const char *
keep (PsiSession *session, char *text)
{
  g_object_set_data_full (G_OBJECT (session), "answer", text, g_free);
  return text;
}

/* In ASCII, without an empty message. */
static char *
spell (const PsiLabel *label)
{
  GString *text = g_string_new (NULL);

  psi_label_print (text, label, PSI_PRINT_ASCII);
  g_string_replace (text, "<>", "", 0);
  return g_string_free (text, FALSE);
}

static void
on_message (PsiSession *session, const char *text)
{
  const char *earlier = g_object_get_data (G_OBJECT (session), "messages");

  g_object_set_data_full (G_OBJECT (session), "messages",
                          g_strconcat (earlier != NULL ? earlier : "", text, "\n", NULL), g_free);
}

const char *
session_messages (PsiSession *session)
{
  char *messages = g_object_steal_data (G_OBJECT (session), "messages");

  return keep (session, messages != NULL ? messages : g_strdup (""));
}

void
session_settle (PsiSession *session)
{
  while (psi_session_is_busy (session))
    g_main_context_iteration (NULL, TRUE);
}

PsiSession *
session_open (const char *model)
{
  PsiSession *session = psi_session_new ();

  g_signal_connect (session, "message", G_CALLBACK (on_message), NULL);
  session_edit (session, model);
  return session;
}

void
session_edit (PsiSession *session, const char *model)
{
  g_autoptr (PsiModel) parsed = test_model (model);

  psi_session_set_model (session, parsed);
  session_settle (session);
}

PsiChoice
session_choice (PsiSession *session, const char *label, guint rank)
{
  PsiStep *step = psi_session_get_step (session);

  for (guint i = 0; i < step->transitions->len; i++) {
    g_autofree char *text = spell (&psi_step_transition (step, i)->label);

    if (g_str_equal (text, label) && rank-- == 0)
      return (PsiChoice){ step, i };
  }
  g_error ("no transition %s", label);
}

void
session_take (PsiSession *session, const char *label)
{
  psi_session_take (session, session_choice (session, label, 0));
  session_settle (session);
}

void
session_set_env (PsiSession *session, const char *facts)
{
  psi_session_set_env (session, test_facts (psi_session_get_model (session), facts));
  session_settle (session);
}

gboolean
session_is_at (PsiSession *session, const char *process)
{
  const PsiModel *model = psi_session_get_model (session);
  const PsiProc *present = psi_proc_tidy (model->store, psi_session_get_process (session));
  g_autofree char *text = psi_proc_to_string (present, PSI_PRINT_ASCII);

  g_test_message ("at %s", text);
  return psi_proc_alpha_equal (model->store, present, test_process (model, process));
}

const char *
session_way (PsiSession *session)
{
  const PsiHistory *history = psi_session_get_history (session);
  g_autoptr (GArray) line = psi_history_line (history, FALSE);
  GString *way = g_string_new (NULL);

  for (guint i = 1; i < line->len; i++) {
    const PsiMoment *moment = psi_history_moment (history, g_array_index (line, guint, i));
    g_autofree char *move =
        moment->kind == PSI_MOMENT_ENV ? g_strdup ("env") : spell (&moment->label);

    g_string_append_printf (way, "%s%s", i > 1 ? " " : "", move);
  }
  return keep (session, g_string_free (way, FALSE));
}

const char *
session_selected_label (PsiSession *session)
{
  PsiChoice choice = psi_session_get_selection (session);

  g_assert_nonnull (choice.step);
  return keep (session, spell (&psi_step_transition (choice.step, choice.index)->label));
}
