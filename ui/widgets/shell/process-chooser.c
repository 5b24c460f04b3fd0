#include "widgets/shell/process-chooser.h"

#include "base/i18n.h"
#include "term/print.h"
#include "widgets/shell/markup.h"

/* Typing narrows the list down to the rest. */
#define MAX_ROWS 100

struct _PsiProcessChooser {
  AdwBin parent_instance;

  GtkMenuButton *process_button;
  GtkLabel *process_name;
  GtkEditable *process_entry;
  GtkLabel *process_error;
  GtkWidget *definitions_pane;
  GtkListBox *definitions;

  PsiSession *session;
};

G_DEFINE_FINAL_TYPE (PsiProcessChooser, psi_process_chooser, ADW_TYPE_BIN)

static void
choose (PsiProcessChooser *self, const char *text)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();

  if (psi_session_choose_process (self->session, *text != '\0' ? text : NULL, diagnostics)) {
    gtk_menu_button_popdown (self->process_button);
  } else if (diagnostics->len > 0) {
    const PsiDiagnostic *problem = diagnostics->pdata[0];
    g_autofree char *message = g_strjoin ("\n", problem->message, problem->hint, NULL);
    g_autofree char *markup = psi_code_markup (message);

    gtk_label_set_markup (self->process_error, markup);
    gtk_widget_set_visible (GTK_WIDGET (self->process_error), TRUE);
  }
}

static void
on_entry_activated (PsiProcessChooser *self)
{
  g_autofree char *text = g_strdup (gtk_editable_get_text (self->process_entry));

  choose (self, g_strstrip (text));
}

static void
on_row_activated (PsiProcessChooser *self, GtkListBoxRow *row)
{
  g_autofree char *text =
      g_strdup (gtk_label_get_text (GTK_LABEL (gtk_list_box_row_get_child (row))));

  choose (self, text);
}

/* One with parameters is offered as applied to those very names. */
static char *
call_text (const PsiDef *def)
{
  GString *text = g_string_new (def->name);

  for (guint i = 0; i < def->n_explicit; i++) {
    g_autofree char *name = psi_term_to_string (def->parameters->items[i], PSI_PRINT_ASCII);

    g_string_append_printf (text, "%s%s", i == 0 ? "(" : ",", name);
  }
  if (def->n_explicit > 0)
    g_string_append_c (text, ')');
  return g_string_free (text, FALSE);
}

static void
fill (PsiProcessChooser *self)
{
  const PsiModel *model = psi_session_get_model (self->session);
  const char *typed = gtk_editable_get_text (self->process_entry);
  guint n = 0;

  gtk_widget_set_visible (GTK_WIDGET (self->process_error), FALSE);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->definitions, 0)) != NULL;)
    gtk_list_box_remove (self->definitions, GTK_WIDGET (row));
  for (guint i = 0; model != NULL && i < model->defs->len && n < MAX_ROWS; i++) {
    g_autofree char *text = call_text (model->defs->pdata[i]);

    if (*typed != '\0' && g_ascii_strncasecmp (text, typed, strlen (typed)) != 0)
      continue;

    GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                                     PANGO_ELLIPSIZE_END, "max-width-chars", 30, NULL);

    if (g_str_equal (text, psi_session_get_start_text (self->session)))
      gtk_widget_add_css_class (label, "heading");
    gtk_list_box_append (self->definitions, label);
    n++;
  }
  gtk_widget_set_visible (self->definitions_pane, n > 0);
}

static void
on_popover_shown (PsiProcessChooser *self)
{
  const PsiModel *model = psi_session_get_model (self->session);
  const char *start = model != NULL ? psi_session_get_start_text (self->session) : "";

  gtk_editable_set_text (self->process_entry, "");
  fill (self);
  if (model == NULL || psi_model_def (model, start) != NULL)
    return;
  /* An expression is there to be edited, and should not hide the definitions. */
  g_signal_handlers_block_by_func (self->process_entry, fill, self);
  gtk_editable_set_text (self->process_entry, start);
  g_signal_handlers_unblock_by_func (self->process_entry, fill, self);
}

static void
on_session_changed (PsiProcessChooser *self, guint changes)
{
  gboolean has_model = psi_session_get_model (self->session) != NULL;
  const char *start = has_model ? psi_session_get_start_text (self->session) : "";

  if (!(changes & PSI_CHANGE_START))
    return;
  if (!has_model)
    gtk_menu_button_popdown (self->process_button);
  gtk_widget_set_sensitive (GTK_WIDGET (self), has_model);
  gtk_label_set_text (self->process_name, *start != '\0' ? start : _ ("Process"));
}

void
psi_process_chooser_open (PsiProcessChooser *self)
{
  if (gtk_widget_is_sensitive (GTK_WIDGET (self)) && gtk_widget_get_mapped (GTK_WIDGET (self)))
    gtk_menu_button_popup (self->process_button);
}

void
psi_process_chooser_bind (PsiProcessChooser *self, PsiSession *session)
{
  self->session = g_object_ref (session);
  g_signal_connect_object (session, "changed", G_CALLBACK (on_session_changed), self,
                           G_CONNECT_SWAPPED);
  on_session_changed (self, PSI_CHANGE_ALL);
}

static void
psi_process_chooser_finalize (GObject *object)
{
  g_clear_object (&PSI_PROCESS_CHOOSER (object)->session);
  G_OBJECT_CLASS (psi_process_chooser_parent_class)->finalize (object);
}

static void
psi_process_chooser_class_init (PsiProcessChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = psi_process_chooser_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/process-chooser.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiProcessChooser, process_button);
  gtk_widget_class_bind_template_child (widget_class, PsiProcessChooser, process_name);
  gtk_widget_class_bind_template_child (widget_class, PsiProcessChooser, process_entry);
  gtk_widget_class_bind_template_child (widget_class, PsiProcessChooser, process_error);
  gtk_widget_class_bind_template_child (widget_class, PsiProcessChooser, definitions);
  gtk_widget_class_bind_template_child (widget_class, PsiProcessChooser, definitions_pane);
  gtk_widget_class_bind_template_callback (widget_class, fill);
  gtk_widget_class_bind_template_callback (widget_class, on_entry_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_popover_shown);
}

static void
psi_process_chooser_init (PsiProcessChooser *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
