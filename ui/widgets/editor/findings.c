#include "widgets/editor/findings.h"

#include "base/i18n.h"
#include "widgets/shell/markup.h"

/* Of each kind. The summary counts them all. */
#define MAX_ROWS 100
#define MAX_CLAIM_CHARS 200
#define MAX_HEIGHT 190
#define USUAL_WIDTH 376

struct _PsiFindings {
  AdwBin parent_instance;

  GtkExpander *findings_expander;
  GtkLabel *summary;
  GtkWidget *findings_pane;
  GtkListBox *findings_list;

  PsiReader *reader;
  guint pane_idle;
  GArray *spans; /* of each row */
  guint n_problem_rows;
  guint n_claims[PSI_UNKNOWN + 1]; /* with each verdict */
};

G_DEFINE_FINAL_TYPE (PsiFindings, psi_findings, ADW_TYPE_BIN)

static guint chosen_signal;

typedef struct {
  const char *icon;
  const char *style;
  const char *name;
} Badge;

static const Badge problem_badges[] = {
  [PSI_SEVERITY_ERROR] = { "dialog-error-symbolic", "error", N_ ("Error") },
  [PSI_SEVERITY_WARNING] = { "dialog-warning-symbolic", "warning", N_ ("Warning") },
  [PSI_SEVERITY_NOTE] = { "dialog-information-symbolic", "dim-label", N_ ("Note") },
};

static const Badge claim_badges[] = {
  [PSI_NO] = { "window-close-symbolic", "error", N_ ("Fails") },
  [PSI_YES] = { "object-select-symbolic", "success", N_ ("Holds") },
  [PSI_UNKNOWN] = { "dialog-question-symbolic", "warning", N_ ("Unknown") },
};

static const Badge pending_badge = { "content-loading-symbolic", "dim-label", N_ ("Checking") };

static void
add_line (GtkWidget *box, const char *text, const char *style)
{
  g_autofree char *markup = psi_code_markup (text);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "xalign", 0.0, "wrap",
                    TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "hexpand", TRUE, NULL);

  gtk_widget_add_css_class (label, style);
  gtk_box_append (GTK_BOX (box), label);
}

/* detail may be NULL. */
static void
fill_row (GtkListBoxRow *row, const Badge *badge, const char *text, const char *style,
          const char *detail)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *lines = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *icon = gtk_image_new_from_icon_name (badge->icon);
  g_autofree char *spoken = g_strjoin (". ", _ (badge->name), text, detail, NULL);

  gtk_widget_set_valign (icon, GTK_ALIGN_START);
  gtk_widget_set_tooltip_text (icon, _ (badge->name));
  gtk_widget_add_css_class (icon, badge->style);
  add_line (lines, text, style);
  if (detail != NULL)
    add_line (lines, detail, "dim-label");
  gtk_box_append (GTK_BOX (box), icon);
  gtk_box_append (GTK_BOX (box), lines);
  gtk_list_box_row_set_child (row, box);
  gtk_accessible_update_property (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_PROPERTY_LABEL, spoken, -1);
}

static GtkListBoxRow *
add_row (PsiFindings *self, const PsiSource *source, PsiSpan span)
{
  GtkWidget *row = gtk_list_box_row_new ();

  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row),
                                    source == psi_reader_get_source (self->reader));
  gtk_list_box_append (self->findings_list, row);
  g_array_append_val (self->spans, span);
  return GTK_LIST_BOX_ROW (row);
}

static void
add_problem (PsiFindings *self, const PsiDiagnostic *problem)
{
  g_autofree char *text = g_strdup_printf (_ ("Line %u: %s"), problem->line, problem->message);

  fill_row (add_row (self, problem->source, problem->span), &problem_badges[problem->severity],
            problem->source == psi_reader_get_source (self->reader) ? text : problem->message,
            "body", problem->hint);
}

static void
fill_claim (PsiFindings *self, guint index)
{
  const PsiModel *model = psi_reader_get_model (self->reader);
  const PsiClaimResult *verdict = psi_reader_get_verdict (self->reader, index);
  PsiSpan span = g_array_index (model->claims, PsiClaim, index).span;
  g_autofree char *whole = g_strndup (model->source->text + span.start, span.end - span.start);
  const char *reason = verdict != NULL ? verdict->reason : NULL;
  gboolean plain = verdict != NULL && verdict->holds == PSI_YES && verdict->exact;
  GtkListBoxRow *row =
      gtk_list_box_get_row_at_index (self->findings_list, (int) (self->n_problem_rows + index));
  g_autoptr (GString) text = g_string_new (g_strdelimit (whole, "\n", ' '));

  if (g_utf8_strlen (text->str, -1) > MAX_CLAIM_CHARS) {
    g_string_truncate (text, g_utf8_offset_to_pointer (text->str, MAX_CLAIM_CHARS) - text->str);
    g_string_append (text, "…");
  }
  fill_row (row, verdict == NULL ? &pending_badge : &claim_badges[verdict->holds], text->str,
            "monospace", plain ? NULL : reason);
  gtk_widget_set_tooltip_text (GTK_WIDGET (row), plain ? reason : NULL);
}

static void
add_count (GPtrArray *parts, guint n, char *text)
{
  if (n > 0)
    g_ptr_array_add (parts, text);
  else
    g_free (text);
}

static void
summarise (PsiFindings *self)
{
  const PsiDiagnostics *diagnostics = psi_reader_get_diagnostics (self->reader);
  g_autoptr (GPtrArray) parts = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  guint n_problems[PSI_SEVERITY_NOTE + 1] = { 0 };
  guint n;

  for (guint i = 0; i < diagnostics->len; i++)
    n_problems[((const PsiDiagnostic *) diagnostics->pdata[i])->severity]++;
  n = n_problems[PSI_SEVERITY_ERROR];
  add_count (parts, n,
             g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u error", "%u errors", n), n));
  n = n_problems[PSI_SEVERITY_WARNING];
  add_count (parts, n,
             g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u warning", "%u warnings", n), n));
  n = self->n_claims[PSI_NO];
  add_count (
      parts, n,
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u claim fails", "%u claims fail", n), n));
  n = self->n_claims[PSI_UNKNOWN];
  add_count (
      parts, n,
      g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE, "%u claim is undecided", "%u claims are undecided", n), n));
  n = self->n_claims[PSI_YES];
  add_count (
      parts, n,
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u claim holds", "%u claims hold", n), n));

  g_autofree char *text =
      parts->len > 0 ? g_strjoinv (" · ", (char **) parts->pdata) : g_strdup (_ ("No problems"));

  gtk_label_set_text (self->summary, text);
}

/* A scrolled window does not ask how tall wrapped lines are. */
static void
update_pane (PsiFindings *self)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self)), height;

  gtk_widget_measure (GTK_WIDGET (self->findings_list), GTK_ORIENTATION_VERTICAL,
                      width > 0 ? width : USUAL_WIDTH, &height, NULL, NULL, NULL);
  gtk_widget_set_size_request (self->findings_pane, -1, MIN (height, MAX_HEIGHT));
  gtk_widget_set_visible (self->findings_pane,
                          self->spans->len > 0 &&
                              gtk_expander_get_expanded (self->findings_expander));
}

static void
refit_pane (gpointer data)
{
  PSI_FINDINGS (data)->pane_idle = 0;
  update_pane (data);
}

/* Rows get their style, and so their true height, only in layout. */
static void
on_laid_out (PsiFindings *self)
{
  if (self->pane_idle == 0)
    self->pane_idle = g_idle_add_once (refit_pane, self);
}

static void
on_judged (PsiFindings *self, guint index)
{
  self->n_claims[psi_reader_get_verdict (self->reader, index)->holds]++;
  if (index < MAX_ROWS) {
    fill_claim (self, index);
    update_pane (self);
  }
  summarise (self);
}

static void
on_read (PsiFindings *self)
{
  const PsiDiagnostics *diagnostics = psi_reader_get_diagnostics (self->reader);
  const PsiModel *model = psi_reader_get_model (self->reader);

  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->findings_list, 0)) != NULL;)
    gtk_list_box_remove (self->findings_list, GTK_WIDGET (row));
  g_array_set_size (self->spans, 0);
  memset (self->n_claims, 0, sizeof self->n_claims);
  self->n_problem_rows = MIN (diagnostics->len, MAX_ROWS);
  for (guint i = 0; i < self->n_problem_rows; i++)
    add_problem (self, diagnostics->pdata[i]);
  for (guint i = 0; model != NULL && i < MIN (model->claims->len, MAX_ROWS); i++) {
    add_row (self, model->source, g_array_index (model->claims, PsiClaim, i).span);
    fill_claim (self, i);
  }
  update_pane (self);
  summarise (self);
}

static void
on_row_activated (PsiFindings *self, GtkListBoxRow *row)
{
  PsiSpan span = g_array_index (self->spans, PsiSpan, gtk_list_box_row_get_index (row));

  g_signal_emit (self, chosen_signal, 0, span.start, span.end);
}

void
psi_findings_bind (PsiFindings *self, PsiReader *reader)
{
  self->reader = g_object_ref (reader);
  g_signal_connect_object (reader, "read", G_CALLBACK (on_read), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (reader, "judged", G_CALLBACK (on_judged), self, G_CONNECT_SWAPPED);
}

static void
psi_findings_dispose (GObject *object)
{
  G_OBJECT_CLASS (psi_findings_parent_class)->dispose (object);
  g_clear_handle_id (&PSI_FINDINGS (object)->pane_idle, g_source_remove);
}

static void
psi_findings_finalize (GObject *object)
{
  PsiFindings *self = PSI_FINDINGS (object);

  g_clear_object (&self->reader);
  g_array_unref (self->spans);
  G_OBJECT_CLASS (psi_findings_parent_class)->finalize (object);
}

static void
psi_findings_class_init (PsiFindingsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_findings_dispose;
  G_OBJECT_CLASS (klass)->finalize = psi_findings_finalize;
  chosen_signal = g_signal_new ("chosen", PSI_TYPE_FINDINGS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/findings.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiFindings, summary);
  gtk_widget_class_bind_template_child (widget_class, PsiFindings, findings_expander);
  gtk_widget_class_bind_template_child (widget_class, PsiFindings, findings_pane);
  gtk_widget_class_bind_template_child (widget_class, PsiFindings, findings_list);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, update_pane);
}

static void
psi_findings_init (PsiFindings *self)
{
  self->spans = g_array_new (FALSE, FALSE, sizeof (PsiSpan));
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_object (
      gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (self->findings_pane)), "changed",
      G_CALLBACK (on_laid_out), self, G_CONNECT_SWAPPED);
}
