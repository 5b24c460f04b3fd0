#include "widgets/connect/what-if.h"

#include "base/i18n.h"
#include "report/why.h"
#include "widgets/connect/notes-view.h"
#include "widgets/parts/formula-label.h"
#include "widgets/step/checked-entry.h"

#define MAX_ROWS 100U

struct _PsiWhatIf {
  GtkBox parent_instance;
  PsiProbe *probe;
  PsiModel *model;
  GPtrArray *facts; /* one for each row; a fact that is switched off keeps its row */
  PsiNotes *notes;
  gboolean updating;

  PsiCheckedEntry *entry;
  GtkBox *rows;
  GtkWidget *reset;
  PsiNotesView *notes_view;
};

G_DEFINE_FINAL_TYPE (PsiWhatIf, psi_what_if, GTK_TYPE_BOX)

static PsiSession *
session_of (PsiWhatIf *self)
{
  return psi_probe_get_session (self->probe);
}

static gboolean
is_current (PsiWhatIf *self)
{
  return self->model != NULL && self->model == psi_session_get_model (session_of (self));
}

static void
flip (PsiWhatIf *self, const PsiTerm *const *facts, guint n)
{
  PsiContext context = psi_session_get_context (session_of (self));

  psi_session_set_env (session_of (self),
                       psi_assertion_flip (context.store, context.env, facts, n));
}

static void
on_toggled (GtkCheckButton *button, PsiWhatIf *self)
{
  const PsiTerm *fact = g_object_get_data (G_OBJECT (button), "fact");

  if (!self->updating && is_current (self))
    flip (self, &fact, 1);
}

static void
on_entered (PsiWhatIf *self)
{
  GtkEditable *entry = GTK_EDITABLE (psi_checked_entry_get_entry (self->entry));
  const PsiOverview *overview = psi_probe_get_overview (self->probe);
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  if (!is_current (self))
    return;

  const PsiAssertion *facts =
      psi_model_parse_facts (self->model, "", gtk_editable_get_text (entry), diagnostics);
  if (facts == NULL) {
    psi_checked_entry_complain (self->entry, ((PsiDiagnostic *) diagnostics->pdata[0])->message);
  } else if (overview->network != NULL &&
             psi_situation_is_private (overview->network->situation, facts)) {
    psi_checked_entry_complain (self->entry, _ ("The environment cannot mention a private name. A "
                                                "repair on the Link page can."));
  } else {
    gtk_editable_set_text (entry, "");
    flip (self, facts->items, facts->n);
  }
}

static void
on_reset (PsiWhatIf *self)
{
  if (is_current (self))
    psi_session_set_env (session_of (self), self->model->env);
}

static void
add_row (PsiWhatIf *self, const PsiTerm *fact)
{
  if (g_ptr_array_find (self->facts, fact, NULL))
    return;

  GtkWidget *button = gtk_check_button_new ();
  g_autoptr (PsiFormula) formula = psi_formula_new ();
  g_autofree char *text = psi_term_to_string (fact, PSI_PRINT_ASCII);
  psi_formula_add_term (formula, fact, NULL);

  GtkWidget *label = psi_formula_label_new_with (
      session_of (self), PSI_FORMULA_LABEL_ONE_LINE | PSI_FORMULA_LABEL_UNLINKED, formula,
      self->model->store);
  gtk_widget_set_can_target (label, FALSE);
  gtk_check_button_set_child (GTK_CHECK_BUTTON (button), label);
  gtk_widget_set_name (button, text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
  g_object_set_data (G_OBJECT (button), "fact", psi_unconst (fact));
  g_signal_connect (button, "toggled", G_CALLBACK (on_toggled), self);
  gtk_box_append (self->rows, button);
  g_ptr_array_add (self->facts, psi_unconst (fact));
}

/* Whether all had room. */
static gboolean
add_rows (PsiWhatIf *self, const PsiAssertion *facts, guint room)
{
  for (guint i = 0; i < facts->n; i++) {
    if (self->facts->len >= room && !g_ptr_array_find (self->facts, facts->items[i], NULL))
      return FALSE;
    add_row (self, facts->items[i]);
  }
  return TRUE;
}

static void
describe_frame (PsiWhatIf *self, const PsiSituation *situation)
{
  const PsiAssertion *frame = situation->active->frame.assertion;
  gboolean any_toggle = FALSE;

  if (frame->n > 0)
    psi_notes_add (self->notes, 0, PSI_TONE_HEADING, _ ("In the frame"), "");
  for (guint i = 0; i < MIN (frame->n, MAX_ROWS); i++) {
    const PsiTerm *fact = frame->items[i];
    g_autoptr (GPtrArray) assertions = g_ptr_array_new ();

    psi_situation_origins (situation, fact, assertions);
    psi_notes_add (self->notes, 1, PSI_TONE_PLAIN, "{1}", "t", fact)->span =
        ((const PsiProc *) assertions->pdata[assertions->len - 1])->span;
    if (fact->symbol->kind == PSI_SYMBOL_TOGGLE && !psi_situation_is_private (situation, fact)) {
      add_row (self, fact);
      any_toggle = TRUE;
    }
  }
  if (any_toggle)
    psi_notes_add (self->notes, 1, PSI_TONE_FAINT,
                   _ ("A toggle in the environment cancels the same one in the frame."), "");
}

static void
update (PsiWhatIf *self)
{
  const PsiOverview *overview = psi_probe_get_overview (self->probe);
  GtkWidget *row;
  if (overview == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  if (overview->model != self->model) {
    while ((row = gtk_widget_get_first_child (GTK_WIDGET (self->rows))) != NULL)
      gtk_box_remove (self->rows, row);
    g_ptr_array_set_size (self->facts, 0);
    g_clear_pointer (&self->model, psi_model_unref);
    self->model = psi_model_ref (overview->model);
  }

  const PsiAssertion *env = overview->context.env;
  g_autoptr (PsiNotes) old_notes = g_steal_pointer (&self->notes);
  self->notes = psi_notes_new ();
  gboolean listed = add_rows (self, self->model->env, MAX_ROWS);
  listed &=
      add_rows (self, psi_assertion_flip (self->model->store, self->model->env, env->items, env->n),
                2 * MAX_ROWS);
  if (!listed)
    psi_notes_add (self->notes, 0, PSI_TONE_FAINT,
                   _ ("Not every fact is listed. Type any of them above to remove it."), "");
  if (!psi_calculus_has_facts (self->model->calculus))
    psi_notes_add (self->notes, 0, PSI_TONE_FAINT,
                   _ ("The calculus {1} has no facts, so its links never change."), "s",
                   self->model->calculus->name);
  if (overview->network != NULL)
    describe_frame (self, overview->network->situation);
  psi_notes_view_show (self->notes_view, self->probe, overview, self->notes, overview->palette);

  self->updating = TRUE;
  for (row = gtk_widget_get_first_child (GTK_WIDGET (self->rows)); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    gtk_check_button_set_active (GTK_CHECK_BUTTON (row),
                                 psi_list_index (env, g_object_get_data (G_OBJECT (row), "fact")) >=
                                     0);
  self->updating = FALSE;
  gtk_widget_set_visible (self->reset, env->sorted != self->model->env->sorted);
  gtk_widget_set_sensitive (GTK_WIDGET (self->entry),
                            psi_calculus_has_facts (self->model->calculus));
}

static void
on_probe_changed (PsiWhatIf *self, guint changes)
{
  if (changes & PSI_PROBE_OVERVIEW)
    update (self);
}

static void
psi_what_if_dispose (GObject *object)
{
  PsiWhatIf *self = PSI_WHAT_IF (object);

  G_OBJECT_CLASS (psi_what_if_parent_class)->dispose (object);
  g_clear_pointer (&self->notes, g_ptr_array_unref);
  g_clear_pointer (&self->facts, g_ptr_array_unref);
  g_clear_pointer (&self->model, psi_model_unref);
  g_clear_object (&self->probe);
}

static void
psi_what_if_class_init (PsiWhatIfClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = psi_what_if_dispose;
}

static void
psi_what_if_init (PsiWhatIf *self)
{
  GtkBox *box = GTK_BOX (self);

  self->facts = g_ptr_array_new ();
  self->entry = psi_checked_entry_new ("flip_facts", _ ("Facts to add or remove"));
  self->rows = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  self->reset = gtk_button_new_with_label (_ ("Restore the Model’s Environment"));
  self->notes_view = g_object_new (PSI_TYPE_NOTES_VIEW, NULL);

  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
  gtk_box_set_spacing (box, 6);
  gtk_box_append (box, GTK_WIDGET (self->entry));
  gtk_box_append (box, GTK_WIDGET (self->rows));
  gtk_box_append (box, self->reset);
  gtk_box_append (box, GTK_WIDGET (self->notes_view));
  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (self->reset))),
                           PANGO_ELLIPSIZE_END);
  gtk_entry_set_placeholder_text (psi_checked_entry_get_entry (self->entry),
                                  _ ("Facts to add or remove"));

  g_signal_connect_swapped (psi_checked_entry_get_entry (self->entry), "activate",
                            G_CALLBACK (on_entered), self);
  g_signal_connect_swapped (self->reset, "clicked", G_CALLBACK (on_reset), self);
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
}

PsiWhatIf *
psi_what_if_new (PsiProbe *probe)
{
  PsiWhatIf *self = g_object_new (PSI_TYPE_WHAT_IF, NULL);

  self->probe = g_object_ref (probe);
  g_signal_connect_object (probe, "changed", G_CALLBACK (on_probe_changed), self,
                           G_CONNECT_SWAPPED);
  return self;
}
