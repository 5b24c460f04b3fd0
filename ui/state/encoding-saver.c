#include "state/encoding-saver.h"

#include "base/i18n.h"
#include "encode/file.h"

typedef struct {
  PsiModel *model;
  PsiChoiceKind kind;
  char *path;
  char *failure; /* NULL if it was saved */
} Saving;

static void
saving_work (gpointer data, PsiBudget *budget)
{
  Saving *saving = data;
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autofree char *text = psi_encode_model (saving->model, saving->kind, diagnostics);
  g_autoptr (GError) error = NULL;

  if (text != NULL && !g_file_set_contents (saving->path, text, -1, &error))
    saving->failure = g_strdup_printf (_ ("Nothing was saved: %s."), error->message);
  for (guint i = 0; i < diagnostics->len && saving->failure == NULL; i++) {
    const PsiDiagnostic *problem = diagnostics->pdata[i];

    if (problem->severity == PSI_SEVERITY_ERROR)
      saving->failure = g_strdup_printf (_ ("Nothing was saved: on line %u, %s."), problem->line,
                                         problem->message);
  }
}

static void
saving_done (gpointer data, PsiStop stop, gpointer session)
{
  const Saving *saving = data;
  g_autofree char *name = g_filename_display_basename (saving->path);

  if (saving->failure != NULL)
    psi_session_show_message (session, "%s", saving->failure);
  else
    psi_session_show_message (session, _ ("The encoded model was saved as “%s”."), name);
}

static void
saving_free (gpointer data)
{
  Saving *saving = data;

  psi_model_unref (saving->model);
  g_free (saving->path);
  g_free (saving->failure);
  g_free (saving);
}

PsiJob *
psi_encoding_saver_new (PsiSession *session)
{
  static const PsiJobKind kind = { N_ ("Encoding the model"), 0, saving_work, saving_done,
                                   saving_free };

  return psi_job_new (psi_session_get_jobs (session), &kind, session);
}

void
psi_encoding_saver_start (PsiJob *saver, PsiModel *model, PsiChoiceKind kind, const char *path)
{
  Saving saving = { psi_model_ref (model), kind, g_strdup (path) };

  psi_job_start (saver, g_memdup2 (&saving, sizeof saving));
}
