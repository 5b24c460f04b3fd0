#include "widgets/editor/reader.h"

#include "base/i18n.h"

#define TYPING_PAUSE_MS 300
#define CLAIM_WORK (10 * PSI_WORK_PER_SECOND)

typedef struct {
  PsiSource *source;
  PsiDiagnostics *diagnostics;
  PsiModel *model;
  PsiLesson *lesson;
  PsiDialect dialect;
  char *translation;
} Reading;

struct _PsiReader {
  GObject parent_instance;

  PsiDocument *document;
  PsiSession *session;
  PsiJob *read_job;
  PsiJob *claim_job;
  guint timeout;
  gboolean current;

  Reading last;
  gboolean opened;  /* the session has had a model of this document */
  GArray *verdicts; /* PsiClaimResult */
};

G_DEFINE_FINAL_TYPE (PsiReader, psi_reader, G_TYPE_OBJECT)

static guint read_signal;
static guint judged_signal;

typedef struct {
  PsiModel *model;
  guint index;
  PsiClaimResult verdict;
} Judging;

static void
judge (gpointer data, PsiBudget *budget)
{
  Judging *judging = data;
  PsiContext context = psi_context_for_model (judging->model);
  const PsiClaim *claim = &g_array_index (judging->model->claims, PsiClaim, judging->index);

  judging->verdict = psi_claim_decide (judging->model, &context, claim, NULL, budget);
}

static gboolean
has_claims_left (PsiReader *self)
{
  return self->last.model != NULL && self->verdicts->len < self->last.model->claims->len;
}

static void
start_judging (PsiReader *self)
{
  if (!has_claims_left (self))
    return;

  Judging judging = { psi_model_ref (self->last.model), self->verdicts->len };

  psi_job_start (self->claim_job, g_memdup2 (&judging, sizeof judging));
}

static void
give_verdict (PsiReader *self, PsiClaimResult verdict)
{
  g_array_append_val (self->verdicts, verdict);
  g_signal_emit (self, judged_signal, 0, self->verdicts->len - 1);
}

static void
judged (gpointer data, PsiStop stop, gpointer owner)
{
  Judging *judging = data;
  PsiReader *self = owner;

  give_verdict (self, judging->verdict);
  judging->verdict.reason = NULL;
  while (stop == PSI_STOP_CANCELLED && has_claims_left (self))
    give_verdict (self, (PsiClaimResult){ .holds = PSI_UNKNOWN,
                                          .reason = g_strdup (psi_stop_describe (stop)) });
  start_judging (self);
}

static void
judging_free (gpointer data)
{
  Judging *judging = data;

  psi_model_unref (judging->model);
  psi_claim_result_clear (&judging->verdict);
  g_free (judging);
}

static void
read_text (gpointer data, PsiBudget *budget)
{
  Reading *reading = data;

  reading->dialect = psi_dialect_detect (reading->source);
  reading->model = psi_load (NULL, reading->source, reading->diagnostics);
  reading->lesson = psi_lesson_parse (reading->source, reading->diagnostics);
  if (reading->model != NULL && reading->dialect != PSI_DIALECT_PSI) {
    g_autoptr (PsiDiagnostics) repeated = psi_diagnostics_new ();

    reading->translation = psi_import (reading->source, reading->dialect, repeated);
  }
}

static void
reading_clear (Reading *reading)
{
  g_clear_pointer (&reading->source, psi_source_unref);
  g_clear_pointer (&reading->diagnostics, g_ptr_array_unref);
  g_clear_pointer (&reading->model, psi_model_unref);
  g_clear_pointer (&reading->lesson, psi_lesson_unref);
  g_clear_pointer (&reading->translation, g_free);
}

static void
text_read (gpointer data, PsiStop stop, gpointer owner)
{
  Reading *reading = data;
  PsiReader *self = owner;

  psi_job_drop (self->claim_job);
  g_array_set_size (self->verdicts, 0);
  reading_clear (&self->last);
  self->last = *reading;
  *reading = (Reading){ 0 };
  self->current = TRUE;

  if (!self->opened)
    psi_session_open_model (self->session, self->last.model);
  else if (self->last.model != NULL)
    psi_session_set_model (self->session, self->last.model);
  self->opened |= self->last.model != NULL;
  g_signal_emit (self, read_signal, 0);
  start_judging (self);
}

static void
reading_free (gpointer data)
{
  reading_clear (data);
  g_free (data);
}

static void
start_reading (PsiReader *self)
{
  g_autofree char *text = psi_document_dup_text (self->document);
  Reading reading = { psi_source_new (psi_document_get_name (self->document), text),
                      psi_diagnostics_new () };

  g_clear_handle_id (&self->timeout, g_source_remove);
  self->current = FALSE;
  psi_job_start_eagerly (self->read_job, g_memdup2 (&reading, sizeof reading));
}

void
psi_reader_hurry (PsiReader *self)
{
  if (self->timeout != 0)
    start_reading (self);
}

static void
on_pause (gpointer data)
{
  PsiReader *self = data;

  self->timeout = 0;
  start_reading (self);
}

static void
on_changed (PsiReader *self)
{
  self->current = FALSE;
  psi_job_drop (self->read_job);
  g_clear_handle_id (&self->timeout, g_source_remove);
  self->timeout = g_timeout_add_once (TYPING_PAUSE_MS, on_pause, self);
}

static void
on_replaced (PsiReader *self)
{
  self->opened = FALSE;
  start_reading (self);
  /* A slow text must not be shown beside the model of the one before. */
  if (!self->current)
    psi_session_open_model (self->session, NULL);
}

/* The name's extension says which language the text is in. */
static void
on_state_changed (PsiReader *self)
{
  if (self->last.source != NULL &&
      !g_str_equal (self->last.source->name, psi_document_get_name (self->document)))
    on_changed (self);
}

gboolean
psi_reader_is_current (PsiReader *self)
{
  return self->current;
}

PsiSource *
psi_reader_get_source (PsiReader *self)
{
  return self->last.source;
}

const PsiDiagnostics *
psi_reader_get_diagnostics (PsiReader *self)
{
  return self->last.diagnostics;
}

PsiModel *
psi_reader_get_model (PsiReader *self)
{
  return self->last.model;
}

PsiLesson *
psi_reader_get_lesson (PsiReader *self)
{
  return self->last.lesson;
}

PsiDialect
psi_reader_get_dialect (PsiReader *self)
{
  return self->last.dialect;
}

const char *
psi_reader_get_translation (PsiReader *self)
{
  return self->last.translation;
}

gboolean
psi_reader_spans_fit (PsiReader *self)
{
  return self->current && self->last.model != NULL &&
         self->last.model == psi_session_get_model (self->session);
}

const PsiClaimResult *
psi_reader_get_verdict (PsiReader *self, guint index)
{
  return index < self->verdicts->len ? &g_array_index (self->verdicts, PsiClaimResult, index)
                                     : NULL;
}

static void
psi_reader_dispose (GObject *object)
{
  PsiReader *self = PSI_READER (object);

  g_clear_handle_id (&self->timeout, g_source_remove);
  g_clear_pointer (&self->read_job, psi_job_free);
  g_clear_pointer (&self->claim_job, psi_job_free);
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (psi_reader_parent_class)->dispose (object);
}

static void
psi_reader_finalize (GObject *object)
{
  PsiReader *self = PSI_READER (object);

  reading_clear (&self->last);
  g_array_unref (self->verdicts);
  g_object_unref (self->session);
  G_OBJECT_CLASS (psi_reader_parent_class)->finalize (object);
}

static void
psi_reader_class_init (PsiReaderClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = psi_reader_dispose;
  G_OBJECT_CLASS (klass)->finalize = psi_reader_finalize;
  read_signal = g_signal_new ("read", PSI_TYPE_READER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 0);
  judged_signal = g_signal_new ("judged", PSI_TYPE_READER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
psi_reader_init (PsiReader *self)
{
  self->current = TRUE;
  self->last.diagnostics = psi_diagnostics_new ();
  self->verdicts = g_array_new (FALSE, FALSE, sizeof (PsiClaimResult));
  g_array_set_clear_func (self->verdicts, (GDestroyNotify) psi_claim_result_clear);
}

PsiReader *
psi_reader_new (PsiDocument *document, PsiSession *session)
{
  static const PsiJobKind reading = { N_ ("Reading the model"), 0, read_text, text_read,
                                      reading_free };
  static const PsiJobKind judging = { N_ ("Checking claims"), CLAIM_WORK, judge, judged,
                                      judging_free };
  PsiReader *self = g_object_new (PSI_TYPE_READER, NULL);

  self->document = g_object_ref (document);
  self->session = g_object_ref (session);
  self->read_job = psi_job_new (psi_session_get_jobs (session), &reading, self);
  self->claim_job = psi_job_new (psi_session_get_jobs (session), &judging, self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "state-changed", G_CALLBACK (on_state_changed), self);
  return self;
}
