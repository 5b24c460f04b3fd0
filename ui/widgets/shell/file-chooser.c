#include "widgets/shell/file-chooser.h"

#include "base/i18n.h"

typedef struct {
  GtkWidget *widget;
  PsiFileFunc chosen;
} Question;

static void
on_response (GtkNativeDialog *dialog, int response, Question *question)
{
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT
                               ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (dialog))
                               : NULL;
  const char *path = file != NULL ? g_file_peek_path (file) : NULL;

  if (path != NULL && gtk_widget_get_root (question->widget) != NULL)
    question->chosen (question->widget, path);
  g_object_unref (question->widget);
  g_free (question);
  g_object_unref (dialog);
}

static void
add_filters (GtkFileChooser *chooser, const PsiFileRequest *request)
{
  g_autoptr (GtkFileFilter) some = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();

  gtk_file_filter_set_name (some, request->filter_name);
  for (guint i = 0; request->suffixes[i] != NULL; i++)
    gtk_file_filter_add_suffix (some, request->suffixes[i]);
  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, some);
  gtk_file_chooser_add_filter (chooser, all);
}

void
psi_choose_file (GtkWidget *widget, const PsiFileRequest *request, PsiFileFunc chosen)
{
  gboolean saving = request->save_name != NULL;
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (
      request->title, GTK_WINDOW (gtk_widget_get_root (widget)),
      saving ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  Question question = { g_object_ref (widget), chosen };

  if (request->filter_name != NULL)
    add_filters (GTK_FILE_CHOOSER (dialog), request);
  if (request->folder != NULL) {
    g_autoptr (GFile) folder = g_file_new_for_path (request->folder);

    gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (dialog), folder, NULL);
  }
  if (saving)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), request->save_name);
  g_signal_connect (dialog, "response", G_CALLBACK (on_response),
                    g_memdup2 (&question, sizeof question));
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}
