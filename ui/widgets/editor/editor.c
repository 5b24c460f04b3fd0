#include "widgets/editor/editor.h"

#include "base/i18n.h"
#include "widgets/editor/findings.h"
#include "widgets/editor/search-bar.h"
#include "widgets/editor/text-view.h"

struct _PsiEditor {
  AdwBin parent_instance;

  GtkLabel *file_name;
  GtkWidget *unsaved_mark;
  GtkWidget *notice;
  GtkLabel *notice_text;
  GtkButton *notice_button;
  GtkWidget *notice_close;
  PsiSearchBar *search_bar;
  PsiTextView *text_view;
  PsiFindings *findings;

  PsiDocument *document;
  PsiReader *reader;
};

G_DEFINE_FINAL_TYPE (PsiEditor, psi_editor, ADW_TYPE_BIN)

typedef struct {
  const char *text;
  const char *button;
  const char *action;
} Notice;

static const Notice notices[] = {
  [PSI_NOTICE_CHANGED] = { N_ ("Another program has changed the file."), N_ ("Reload"),
                           "win.reload" },
  [PSI_NOTICE_MISSING] = { N_ ("The file is no longer on disk."), N_ ("Save"), "win.save" },
  [PSI_NOTICE_RECOVERED] = { N_ ("This unsaved text was recovered."), N_ ("Save"), "win.save" },
  [PSI_NOTICE_NO_BACKUP] = { N_ ("No backup of unsaved text can be written."), N_ ("Save"),
                             "win.save" },
};

static void
update (PsiEditor *self)
{
  PsiNotice kind = psi_document_get_notice (self->document);
  const char *path = psi_document_get_path (self->document);
  g_autofree char *place = path != NULL ? g_filename_display_name (path) : NULL;
  PsiDialect dialect = psi_reader_get_dialect (self->reader);
  /* Translators: %s is another tool or language, such as "pifra". */
  g_autofree char *language = g_strdup_printf (_ ("Language: %s"), psi_dialect_title (dialect));
  Notice imported = { language, N_ ("Convert"), "win.convert" };
  const Notice *notice =
      kind == PSI_NOTICE_NONE && dialect != PSI_DIALECT_PSI ? &imported : &notices[kind];

  gtk_label_set_text (self->file_name, psi_document_get_name (self->document));
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->file_name), place);
  gtk_widget_set_visible (self->unsaved_mark,
                          gtk_text_buffer_get_modified (GTK_TEXT_BUFFER (self->document)));
  gtk_widget_set_visible (self->notice, notice->text != NULL);
  if (notice->text == NULL)
    return;
  gtk_label_set_text (self->notice_text, _ (notice->text));
  gtk_button_set_label (self->notice_button, _ (notice->button));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->notice_button), notice->action);
  gtk_widget_set_visible (self->notice_close, kind != PSI_NOTICE_NONE);
}

static void
on_dismiss (PsiEditor *self)
{
  psi_document_dismiss_notice (self->document);
}

static void
on_chosen (PsiEditor *self, guint start, guint end)
{
  psi_text_view_reveal (self->text_view, (PsiSpan){ start, end });
  gtk_widget_grab_focus (GTK_WIDGET (self->text_view));
}

void
psi_editor_find (PsiEditor *self)
{
  psi_search_bar_open (self->search_bar);
}

void
psi_editor_next_problem (PsiEditor *self)
{
  const PsiDiagnostic *first = NULL, *next = NULL;
  int cursor;

  psi_reader_hurry (self->reader);
  g_object_get (self->document, "cursor-position", &cursor, NULL);

  const PsiDiagnostics *diagnostics = psi_reader_get_diagnostics (self->reader);

  for (guint i = 0; i < diagnostics->len; i++) {
    const PsiDiagnostic *problem = diagnostics->pdata[i];

    if (problem->source != psi_reader_get_source (self->reader))
      continue;
    if (first == NULL || problem->span.start < first->span.start)
      first = problem;
    if (g_utf8_strlen (problem->source->text, problem->span.start) > cursor &&
        (next == NULL || problem->span.start < next->span.start))
      next = problem;
  }
  if (next == NULL)
    next = first;
  if (next != NULL)
    on_chosen (self, next->span.start, next->span.end);
}

void
psi_editor_reveal (PsiEditor *self, PsiSpan span)
{
  if (psi_reader_spans_fit (self->reader))
    psi_text_view_reveal (self->text_view, span);
}

void
psi_editor_append (PsiEditor *self, const char *text)
{
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER (self->document);
  GtkTextIter end;

  gtk_text_buffer_get_end_iter (buffer, &end);

  g_autofree char *line = g_strconcat (gtk_text_iter_starts_line (&end) ? "" : "\n", text,
                                       g_str_has_suffix (text, "\n") ? "" : "\n", NULL);

  gtk_text_buffer_begin_user_action (buffer);
  gtk_text_buffer_insert (buffer, &end, line, -1);
  gtk_text_buffer_end_user_action (buffer);
  gtk_text_buffer_place_cursor (buffer, &end);
  gtk_text_view_scroll_mark_onscreen (GTK_TEXT_VIEW (self->text_view),
                                      gtk_text_buffer_get_insert (buffer));
  psi_reader_hurry (self->reader);
}

static void
on_replaced (PsiEditor *self)
{
  gtk_text_view_scroll_mark_onscreen (
      GTK_TEXT_VIEW (self->text_view),
      gtk_text_buffer_get_insert (GTK_TEXT_BUFFER (self->document)));
}

void
psi_editor_bind (PsiEditor *self, PsiDocument *document, PsiReader *reader, PsiSession *session)
{
  self->document = g_object_ref (document);
  self->reader = g_object_ref (reader);
  psi_text_view_bind (self->text_view, document, reader, session);
  psi_search_bar_bind (self->search_bar, GTK_TEXT_VIEW (self->text_view));
  psi_findings_bind (self->findings, reader);
  g_signal_connect_object (document, "state-changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "modified-changed", G_CALLBACK (update), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "replaced", G_CALLBACK (on_replaced), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (reader, "read", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
}

static gboolean
psi_editor_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PSI_EDITOR (widget)->text_view));
}

static void
psi_editor_dispose (GObject *object)
{
  PsiEditor *self = PSI_EDITOR (object);

  g_clear_object (&self->document);
  g_clear_object (&self->reader);
  G_OBJECT_CLASS (psi_editor_parent_class)->dispose (object);
}

static void
psi_editor_class_init (PsiEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_editor_dispose;
  widget_class->grab_focus = psi_editor_grab_focus;
  g_type_ensure (PSI_TYPE_FINDINGS);
  g_type_ensure (PSI_TYPE_SEARCH_BAR);
  g_type_ensure (PSI_TYPE_TEXT_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/psiscope/Psiscope/ui/editor.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiEditor, file_name);
  gtk_widget_class_bind_template_child (widget_class, PsiEditor, unsaved_mark);
  gtk_widget_class_bind_template_child (widget_class, PsiEditor, notice);
  gtk_widget_class_bind_template_child (widget_class, PsiEditor, notice_text);
  gtk_widget_class_bind_template_child (widget_class, PsiEditor, notice_button);
  gtk_widget_class_bind_template_child (widget_class, PsiEditor, notice_close);
  gtk_widget_class_bind_template_child (widget_class, PsiEditor, search_bar);
  gtk_widget_class_bind_template_child (widget_class, PsiEditor, text_view);
  gtk_widget_class_bind_template_child (widget_class, PsiEditor, findings);
  gtk_widget_class_bind_template_callback (widget_class, on_dismiss);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_f, GDK_CONTROL_MASK, "win.find", NULL);
}

static void
psi_editor_init (PsiEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
