#include "widgets/step/message-field.h"

#include "base/i18n.h"
#include "state/typed.h"
#include "widgets/step/checked-entry.h"

struct _PsiMessageField {
  AdwBin parent_instance;
  PsiSession *session;
  PsiTransitionList *list;
  PsiCheckedEntry *field;
  GtkEditable *entry;
  PsiJob *job;
};

G_DEFINE_FINAL_TYPE (PsiMessageField, psi_message_field, ADW_TYPE_BIN)

typedef struct {
  PsiModel *model;
  PsiStep *step;
  char *text;
  GArray *choices;
  char *complaint;
} Offer;

static void
offer_work (gpointer data, PsiBudget *budget)
{
  Offer *offer = data;

  offer->choices =
      psi_typed_transitions (offer->model, offer->step, offer->text, &offer->complaint, budget);
}

static void
offer_done (gpointer data, PsiStop stop, gpointer owner)
{
  PsiMessageField *self = owner;
  const Offer *offer = data;
  g_autoptr (GArray) unlisted = g_array_new (FALSE, FALSE, sizeof (PsiChoice));

  psi_checked_entry_complain (self->field, offer->complaint);
  if (offer->choices == NULL)
    return;

  for (guint i = 0; i < offer->choices->len; i++)
    if (psi_choice_find (offer->step, g_array_index (offer->choices, PsiChoice, i)) < 0)
      g_array_append_val (unlisted, g_array_index (offer->choices, PsiChoice, i));
  psi_transition_list_set_extras (self->list, (const PsiChoice *) (gpointer) unlisted->data,
                                  unlisted->len);
  psi_session_select (self->session, g_array_index (offer->choices, PsiChoice, 0));
  gtk_widget_grab_focus (GTK_WIDGET (self->list));
}

static void
offer_free (gpointer data)
{
  Offer *offer = data;

  g_clear_pointer (&offer->choices, g_array_unref);
  g_free (offer->complaint);
  g_free (offer->text);
  psi_step_unref (offer->step);
  psi_model_unref (offer->model);
  g_free (offer);
}

static const PsiJobKind offer_kind = { N_ ("Offering the message"), 10 * PSI_WORK_PER_SECOND,
                                       offer_work, offer_done, offer_free };

static gboolean
can_receive (const PsiStep *step)
{
  if (step == NULL || step->active == NULL || step->context.semantics == PSI_SEMANTICS_REDUCTION)
    return FALSE;
  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);

    if (transition->label.kind == PSI_LABEL_INPUT && transition->label.objects->n > 0)
      return TRUE;
  }
  return FALSE;
}

static void
on_activate (PsiMessageField *self)
{
  PsiStep *step = psi_session_get_step (self->session);
  Offer *offer;

  if (step == NULL || step->active == NULL)
    return;
  offer = g_new0 (Offer, 1);
  offer->model = psi_model_ref (psi_session_get_model (self->session));
  offer->step = psi_step_ref (step);
  offer->text = g_strdup (gtk_editable_get_text (self->entry));
  psi_job_start_eagerly (self->job, offer);
}

void
psi_message_field_offer (PsiMessageField *self, const char *text)
{
  gtk_editable_set_text (self->entry, text);
  on_activate (self);
}

void
psi_message_field_update (PsiMessageField *self)
{
  psi_job_drop (self->job);
  psi_checked_entry_complain (self->field, NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), can_receive (psi_session_get_step (self->session)) &&
                                                 psi_session_get_scale (self->session) == 1);
}

static gboolean
psi_message_field_grab_focus (GtkWidget *widget)
{
  gtk_widget_set_visible (widget, TRUE);
  return gtk_widget_grab_focus (GTK_WIDGET (PSI_MESSAGE_FIELD (widget)->field));
}

static void
psi_message_field_dispose (GObject *object)
{
  PsiMessageField *self = PSI_MESSAGE_FIELD (object);

  g_clear_pointer (&self->job, psi_job_free);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (psi_message_field_parent_class)->dispose (object);
}

static void
psi_message_field_class_init (PsiMessageFieldClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = psi_message_field_dispose;
  GTK_WIDGET_CLASS (klass)->grab_focus = psi_message_field_grab_focus;
}

static void
psi_message_field_init (PsiMessageField *self)
{
  self->field = psi_checked_entry_new ("message_entry", _ ("Message to receive"));
  self->entry = GTK_EDITABLE (psi_checked_entry_get_entry (self->field));
  g_object_set (self->entry, "placeholder-text", _ ("Type any message to receive"), "tooltip-text",
                _ ("A message such as a,b, or an input label such as c<a,b>"), NULL);
  g_signal_connect_swapped (self->entry, "activate", G_CALLBACK (on_activate), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->field));
  gtk_widget_add_css_class (GTK_WIDGET (self), "message-field");
}

PsiMessageField *
psi_message_field_new (PsiSession *session, PsiTransitionList *list)
{
  PsiMessageField *self = g_object_new (PSI_TYPE_MESSAGE_FIELD, NULL);

  self->session = g_object_ref (session);
  self->list = list;
  self->job = psi_job_new (psi_session_get_jobs (session), &offer_kind, self);
  return self;
}
