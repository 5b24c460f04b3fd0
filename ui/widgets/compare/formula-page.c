#include "widgets/compare/formula-page.h"

#include "base/i18n.h"
#include "widgets/compare/pieces.h"
#include "widgets/step/checked-entry.h"

#define WORK_LIMIT (10 * PSI_WORK_PER_SECOND)

struct _PsiFormulaPage {
  AdwBin parent_instance;

  PsiSession *session;
  PsiJob *job;
  PsiComparison *comparison;

  GtkWidget *box;
  GtkWidget *results;
  GtkGrid *legend;
  PsiCheckedEntry *entry;
};

G_DEFINE_FINAL_TYPE (PsiFormulaPage, psi_formula_page, ADW_TYPE_BIN)

typedef struct {
  PsiComparison *comparison;
  const PsiModal *formula;
  PsiTruth holds[2];
} Question;

static void
question_free (gpointer data)
{
  psi_comparison_unref (((Question *) data)->comparison);
  g_free (data);
}

static void
question_work (gpointer data, PsiBudget *budget)
{
  Question *question = data;
  const PsiComparison *comparison = question->comparison;

  for (guint side = 0; side < 2; side++)
    question->holds[side] =
        psi_modal_holds (&comparison->context, comparison->sides[side], question->formula, budget);
}

static void
question_done (gpointer data, PsiStop stop, gpointer owner)
{
  static const char *const classes[] = {
    [PSI_NO] = "error", [PSI_YES] = "success", [PSI_UNKNOWN] = "warning"
  };
  PsiFormulaPage *self = owner;
  const Question *question = data;
  g_auto (PsiFormulaVoice) voice = psi_formula_voice ();
  GtkWidget *content;

  gtk_box_append (GTK_BOX (self->results), psi_compare_card (0, &content));
  voice.voice.formula (&voice.voice, question->formula);
  psi_compare_append_told (content, self->session, &voice, question->comparison->context.store);
  for (guint side = 0; side < 2; side++) {
    g_autofree char *finding = psi_formula_finding (side, question->holds[side], stop);

    gtk_box_append (GTK_BOX (content), psi_compare_note (finding, classes[question->holds[side]]));
  }
}

static const PsiJobKind question_job = {
  .title = N_ ("Evaluating the formula"),
  .limit = WORK_LIMIT,
  .work = question_work,
  .done = question_done,
  .free = question_free,
};

static GtkEditable *
editable_of (PsiFormulaPage *self)
{
  return GTK_EDITABLE (psi_checked_entry_get_entry (self->entry));
}

static void
forget (PsiFormulaPage *self)
{
  psi_job_drop (self->job);
  psi_compare_empty_box (self->results);
}

static void
evaluate (PsiFormulaPage *self)
{
  const char *text = gtk_editable_get_text (editable_of (self));
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autofree char *complaint = NULL;
  Question question = { 0 };

  forget (self);
  if (self->comparison == NULL || text[0] == '\0' || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  question.formula =
      psi_modal_parse_text (psi_session_get_model (self->session), "", text, diagnostics);
  complaint = psi_compare_complaint (diagnostics);
  psi_checked_entry_complain (self->entry, complaint);
  if (question.formula != NULL) {
    question.comparison = psi_comparison_ref (self->comparison);
    psi_job_start_eagerly (self->job, g_memdup2 (&question, sizeof question));
  }
}

void
psi_formula_page_show (PsiFormulaPage *self, PsiComparison *comparison)
{
  g_clear_pointer (&self->comparison, psi_comparison_unref);
  self->comparison = comparison != NULL ? psi_comparison_ref (comparison) : NULL;
  evaluate (self);
}

void
psi_formula_page_set_text (PsiFormulaPage *self, const char *text)
{
  gtk_editable_set_text (editable_of (self), text);
  evaluate (self);
}

static void
psi_formula_page_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (psi_formula_page_parent_class)->map (widget);
  evaluate (PSI_FORMULA_PAGE (widget));
}

static void
psi_formula_page_dispose (GObject *object)
{
  PsiFormulaPage *self = PSI_FORMULA_PAGE (object);

  g_clear_pointer (&self->job, psi_job_free);
  g_clear_pointer (&self->comparison, psi_comparison_unref);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (psi_formula_page_parent_class)->dispose (object);
}

static void
psi_formula_page_class_init (PsiFormulaPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_formula_page_dispose;
  widget_class->map = psi_formula_page_map;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/formula-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiFormulaPage, box);
  gtk_widget_class_bind_template_child (widget_class, PsiFormulaPage, results);
  gtk_widget_class_bind_template_child (widget_class, PsiFormulaPage, legend);
}

static void
psi_formula_page_init (PsiFormulaPage *self)
{
  static const char *const legend[][2] = {
    { "<'a<m>>F", N_ ("Some step with this label leads to where F holds") },
    { "[tau]F", N_ ("Every such step does") },
    { "<<a>>F  [[a]]F", N_ ("The same, with τ steps before and after") },
    { "<<>>F  [[]]F", N_ ("The same for τ steps alone, or none") },
    { "entails(a -> b)", N_ ("The environment and the frame entail the condition") },
    { "assume(on(a)) F", N_ ("F holds once the environment is extended by the facts") },
    { "true false not and or", N_ ("As usual") },
  };
  const char *label = _ ("Type a formula and press Enter");

  gtk_widget_init_template (GTK_WIDGET (self));
  self->entry = psi_checked_entry_new ("compare-formula", label);
  gtk_entry_set_placeholder_text (psi_checked_entry_get_entry (self->entry), label);
  g_signal_connect_swapped (editable_of (self), "activate", G_CALLBACK (evaluate), self);
  g_signal_connect_swapped (editable_of (self), "changed", G_CALLBACK (forget), self);
  gtk_box_prepend (GTK_BOX (self->box), GTK_WIDGET (self->entry));
  for (int i = 0; i < (int) G_N_ELEMENTS (legend); i++) {
    gtk_grid_attach (self->legend, psi_compare_note (legend[i][0], "monospace"), 0, i, 1, 1);
    gtk_grid_attach (self->legend, psi_compare_note (_ (legend[i][1]), "dim-label"), 1, i, 1, 1);
  }
}

PsiFormulaPage *
psi_formula_page_new (PsiSession *session)
{
  PsiFormulaPage *self = g_object_new (PSI_TYPE_FORMULA_PAGE, NULL);

  self->session = g_object_ref (session);
  self->job = psi_job_new (psi_session_get_jobs (session), &question_job, self);
  return self;
}
