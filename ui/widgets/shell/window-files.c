/* Opening, saving and closing, with the questions that keep text from being lost. */
#include "widgets/shell/window-private.h"

#include "base/i18n.h"
#include "widgets/shell/file-chooser.h"
#include "widgets/shell/recent.h"

static const char *const model_suffixes[] = { "psi", "pip", "pi", "ag", "mwb", "abc", "pwb", NULL };

typedef void (*Answer) (PsiWindow *self, const char *response);

/* Takes heading. The dialog starts with a button that does nothing. */
static AdwMessageDialog *
ask (PsiWindow *self, char *heading, const char *body, const char *way_out, Answer answer)
{
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (self), heading, body));

  g_free (heading);
  adw_message_dialog_add_response (dialog, "close", way_out);
  adw_message_dialog_set_default_response (dialog, "close");
  gtk_window_set_destroy_with_parent (GTK_WINDOW (dialog), TRUE);
  if (answer != NULL)
    g_signal_connect_object (dialog, "response", G_CALLBACK (answer), self, G_CONNECT_SWAPPED);
  return dialog;
}

static void
offer (AdwMessageDialog *dialog, const char *id, const char *label, AdwResponseAppearance look)
{
  adw_message_dialog_add_response (dialog, id, label);
  adw_message_dialog_set_response_appearance (dialog, id, look);
  if (look == ADW_RESPONSE_SUGGESTED)
    adw_message_dialog_set_default_response (dialog, id);
}

static void
set_intent (PsiWindow *self, PsiIntent intent, const char *argument)
{
  self->intent = intent;
  g_free (self->intent_argument);
  self->intent_argument = g_strdup (argument);
}

static void
carry_on (PsiWindow *self)
{
  g_autofree char *argument = g_steal_pointer (&self->intent_argument);
  PsiIntent intent = self->intent;

  self->intent = NULL;
  if (intent != NULL)
    intent (self, argument);
}

static void
note_file (PsiWindow *self)
{
  g_free (self->folder);
  self->folder = g_path_get_dirname (psi_document_get_path (self->document));
  psi_recent_add (psi_document_get_path (self->document));
}

static void answer_saving (PsiWindow *self, const char *response);

static void
write_to (GtkWidget *widget, const char *path)
{
  PsiWindow *self = PSI_WINDOW (widget);
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *encoding = g_strdup (psi_document_get_encoding (self->document));
  g_autoptr (GError) error = NULL;

  if (!psi_document_save (self->document, path, &error)) {
    /* Translators: %s is the reason, such as "No space left on device". */
    g_autofree char *body = g_strdup_printf (
        _ ("%s. Your text is still here, and nothing on disk has changed."), error->message);
    AdwMessageDialog *dialog = ask (self, g_strdup_printf (_ ("Could Not Save “%s”"), name), body,
                                    _ ("_Cancel"), answer_saving);

    offer (dialog, "save-as", _ ("Save _As…"), ADW_RESPONSE_SUGGESTED);
    gtk_window_present (GTK_WINDOW (dialog));
    return;
  }
  if (!g_str_equal (encoding, psi_document_get_encoding (self->document)))
    psi_session_show_message (self->session, _ ("Saved as UTF-8, since %s cannot hold this text"),
                              encoding);
  note_file (self);
  carry_on (self);
}

static void
choose_where_to_save (PsiWindow *self)
{
  PsiFileRequest request = { _ ("Save Model"), psi_document_get_name (self->document), self->folder,
                             _ ("Models"), model_suffixes };

  psi_choose_file (GTK_WIDGET (self), &request, write_to);
}

static void
save (PsiWindow *self)
{
  if (psi_document_get_path (self->document) == NULL) {
    choose_where_to_save (self);
  } else if (psi_document_changed_on_disk (self->document)) {
    AdwMessageDialog *dialog =
        ask (self, g_strdup_printf (_ ("Overwrite “%s”?"), psi_document_get_name (self->document)),
             _ ("Another program has changed the file. Overwriting it loses those changes."),
             _ ("_Cancel"), answer_saving);

    offer (dialog, "save-as", _ ("Save _As…"), ADW_RESPONSE_DEFAULT);
    offer (dialog, "overwrite", _ ("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE);
    gtk_window_present (GTK_WINDOW (dialog));
  } else {
    answer_saving (self, "overwrite");
  }
}

static void
answer_saving (PsiWindow *self, const char *response)
{
  g_autofree char *path = g_strdup (psi_document_get_path (self->document));

  if (g_str_equal (response, "save"))
    save (self);
  else if (g_str_equal (response, "save-as"))
    choose_where_to_save (self);
  else if (g_str_equal (response, "overwrite"))
    write_to (GTK_WIDGET (self), path);
  else if (g_str_equal (response, "discard"))
    carry_on (self);
}

void
psi_window_leave_document (PsiWindow *self, PsiIntent intent, const char *argument)
{
  set_intent (self, intent, argument);
  if (!psi_document_is_unsaved (self->document)) {
    carry_on (self);
    return;
  }

  AdwMessageDialog *dialog =
      ask (self, g_strdup_printf (_ ("Save “%s”?"), psi_document_get_name (self->document)),
           _ ("Changes that are not saved will be lost."), _ ("_Cancel"), answer_saving);

  offer (dialog, "discard", _ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
  offer (dialog, "save", _ ("_Save"), ADW_RESPONSE_SUGGESTED);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
report_unread (PsiWindow *self, const char *path, const GError *error)
{
  g_autofree char *name = g_filename_display_basename (path);

  gtk_window_present (GTK_WINDOW (ask (self, g_strdup_printf (_ ("Could Not Open “%s”"), name),
                                       error->message, _ ("_Close"), NULL)));
}

static void
load (PsiWindow *self, const char *path)
{
  g_autoptr (GError) error = NULL;

  if (psi_document_open (self->document, path, &error)) {
    note_file (self);
    gtk_widget_activate_action (GTK_WIDGET (self), "win.view", "s", "step");
  } else {
    report_unread (self, path, error);
  }
}

void
psi_window_open (PsiWindow *self, const char *path)
{
  psi_window_leave_document (self, load, path);
}

static void
open_chosen (GtkWidget *widget, const char *path)
{
  psi_window_open (PSI_WINDOW (widget), path);
}

static void
on_open (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiFileRequest request = { _ ("Open Model"), NULL, PSI_WINDOW (data)->folder, _ ("Models"),
                             model_suffixes };

  psi_choose_file (data, &request, open_chosen);
}

static void
on_open_path (GSimpleAction *action, GVariant *path, gpointer data)
{
  psi_window_open (data, g_variant_get_bytestring (path));
}

static gboolean
on_drop (PsiWindow *self, const GValue *value)
{
  const char *path = g_file_peek_path (g_value_get_object (value));

  if (path != NULL)
    psi_window_open (self, path);
  return path != NULL;
}

static void
start_new (PsiWindow *self, const char *unused)
{
  g_autofree char *text = g_strdup_printf (
      "# %s\n# pi, ether, fusion, preorder, graph, spi\ncalculus pi\n\n"
      "def Sender = (new m)'a<m>\ndef Receiver = a(x).'x\ndef Main = Sender | Receiver\n",
      _ ("The built-in calculi:"));

  psi_document_start (self->document, _ ("untitled.psi"), text);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.focus-editor", NULL);
}

static void
on_new (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  psi_window_leave_document (data, start_new, NULL);
}

static void
on_save (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  set_intent (data, NULL, NULL);
  answer_saving (data, g_action_get_name (G_ACTION (action)));
}

/* No question is needed: Undo brings the text back. */
static void
on_reload (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiWindow *self = data;
  const char *path = psi_document_get_path (self->document);
  g_autoptr (GError) error = NULL;

  if (path != NULL && !psi_document_reload (self->document, &error))
    report_unread (self, path, error);
}

static void
start_translation (PsiWindow *self, const char *text)
{
  g_autofree char *stem = g_strdup (psi_document_get_name (self->document));
  char *dot = strrchr (stem, '.');

  if (dot != NULL)
    *dot = '\0';

  g_autofree char *name = g_strconcat (stem, ".psi", NULL);

  psi_document_start (self->document, name, text);
  gtk_text_buffer_set_modified (GTK_TEXT_BUFFER (self->document), TRUE);
}

static void
on_convert (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiWindow *self = data;

  psi_reader_hurry (self->reader);

  const char *text = psi_reader_get_translation (self->reader);

  if (text != NULL && psi_reader_is_current (self->reader))
    psi_window_leave_document (self, start_translation, text);
  else
    psi_window_toast (self, _ ("The model can be converted once it has no errors"));
}

static void
close_window (PsiWindow *self, const char *unused)
{
  psi_document_close (self->document);
  gtk_window_destroy (GTK_WINDOW (self));
}

static gboolean
on_close_request (PsiWindow *self)
{
  psi_window_leave_document (self, close_window, NULL);
  return TRUE;
}

void
psi_window_init_files (PsiWindow *self)
{
  static const GActionEntry actions[] = {
    { "new", on_new },         { "open", on_open },    { "open-path", on_open_path, "ay" },
    { "save", on_save },       { "save-as", on_save }, { "reload", on_reload },
    { "convert", on_convert },
  };
  g_autoptr (GMenuModel) recent = psi_recent_menu_new ();
  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_menu_append_section (self->open_menu, NULL, recent);
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_drop), self);
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (drop), GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
  g_signal_connect (self, "close-request", G_CALLBACK (on_close_request), NULL);
}
