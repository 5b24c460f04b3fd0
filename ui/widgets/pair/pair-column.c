#include "widgets/pair/pair-column.h"

#include "base/i18n.h"
#include "term/alpha.h"
#include "widgets/parts/formula-label.h"

#include <adwaita.h>

#define MAX_BARBS_SHOWN 40
#define MOST_FOR_PROCESS 0.55 /* of the column's height */

struct _PsiPairColumn {
  GtkWidget parent_instance;

  PsiSession *session;
  guint side;
  PsiPairing *pairing;

  GtkWidget *about;
  GtkWidget *lines;
  GtkWidget *problem;
  GtkWidget *reveal;
  GtkWidget *source;  /* the session's process, which lights the other views */
  GtkWidget *encoded; /* in its place */
  GtkWidget *barbs;
  GtkWidget *list;
};

G_DEFINE_FINAL_TYPE (PsiPairColumn, psi_pair_column, GTK_TYPE_WIDGET)

static const char *
badge (PsiChoice choice, gpointer data)
{
  const PsiPairColumn *self = data;

  if (self->pairing == NULL || choice.step != self->pairing->sides[self->side].step ||
      psi_pairing_counterpart (self->pairing, self->side, choice.index) != PSI_ONLY_HERE)
    return NULL;
  return _ ("only here");
}

static void
show_formula (GtkWidget *label, const PsiFormula *formula, PsiStore *store)
{
  psi_formula_label_set_formula (PSI_FORMULA_LABEL (label), formula, store);
  gtk_widget_set_visible (label, formula != NULL);
}

static PsiFormula *
process_formula (const PsiPairColumn *self, const PsiPairingSide *side)
{
  const PsiProc *proc = side->step->active->source;
  PsiNotation notation = { side->palette, .unfold = TRUE };
  PsiFormula *formula = psi_formula_new ();

  if (psi_session_get_tidy (self->session))
    proc = psi_proc_tidy (side->step->context.store, proc);
  psi_formula_add_process (formula, proc, &notation);
  return formula;
}

static PsiFormula *
barbs_formula (const GArray *barbs)
{
  PsiFormula *formula = psi_formula_new ();

  psi_formula_begin_ink (formula, PSI_INK_FAINT);
  psi_formula_add_text (formula, barbs->len > 0 ? _ ("Barbs:") : _ ("No barbs"));
  psi_formula_end (formula);
  for (guint i = 0; i < MIN (barbs->len, MAX_BARBS_SHOWN); i++) {
    psi_formula_add_text (formula, i > 0 ? ", " : " ");
    psi_formula_add_label (formula, &g_array_index (barbs, PsiLabel, i), NULL);
  }
  if (barbs->len > MAX_BARBS_SHOWN)
    psi_formula_add_text (formula, ", …");
  return formula;
}

static const PsiDiagnostic *
first_problem (const PsiPairColumn *self)
{
  return self->pairing->diagnostics->len > 0 ? self->pairing->diagnostics->pdata[0] : NULL;
}

static void
reveal_problem (PsiPairColumn *self)
{
  psi_session_reveal_span (self->session, first_problem (self)->span);
}

/* Diagnostics are clauses, for a terminal. */
static void
append_sentence (GString *markup, const char *clause)
{
  g_autofree char *rest = g_markup_escape_text (g_utf8_next_char (clause), -1);

  g_string_append (markup, markup->len > 0 ? "\n" : "");
  g_string_append_unichar (markup, g_unichar_totitle (g_utf8_get_char (clause)));
  g_string_append_printf (markup, "%s.", rest);
}

static void
show_problem (PsiPairColumn *self)
{
  const PsiDiagnostic *problem = first_problem (self);
  g_autoptr (GString) markup = g_string_new (NULL);

  append_sentence (markup, problem != NULL ? problem->message
                                           : _ ("the work ended before the encoding caught up"));
  if (problem != NULL && problem->hint != NULL)
    append_sentence (markup, problem->hint);
  adw_status_page_set_title (ADW_STATUS_PAGE (self->problem), _ ("No Encoding"));
  adw_status_page_set_description (ADW_STATUS_PAGE (self->problem), markup->str);
  gtk_widget_set_visible (self->reveal, problem != NULL && problem->span.end > 0);
}

void
psi_pair_column_set_pairing (PsiPairColumn *self, PsiPairing *pairing)
{
  g_autoptr (PsiPairing) old = g_steal_pointer (&self->pairing);
  PsiPairingSide side = pairing != NULL ? pairing->sides[self->side] : (PsiPairingSide){ 0 };
  PsiStore *store = side.step != NULL ? side.step->context.store : NULL;
  gboolean is_encoded = pairing != NULL && self->side == 1 && pairing->run != NULL;
  gboolean failed = pairing != NULL && side.step == NULL;
  g_autoptr (PsiFormula) process =
      side.step != NULL && side.step->active != NULL ? process_formula (self, &side) : NULL;
  g_autoptr (PsiFormula) barbs = side.barbs != NULL ? barbs_formula (side.barbs) : NULL;

  self->pairing = pairing != NULL ? psi_pairing_ref (pairing) : NULL;
  show_formula (self->source, is_encoded ? NULL : process, store);
  show_formula (self->encoded, is_encoded ? process : NULL, store);
  show_formula (self->barbs, barbs, store);
  psi_transition_list_set_step (PSI_TRANSITION_LIST (self->list), side.step, side.palette);
  if (failed)
    show_problem (self);
  gtk_widget_set_visible (self->problem, failed);
  gtk_widget_set_visible (self->about, !failed);
  gtk_widget_set_visible (self->list, !failed);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}

PsiTransitionList *
psi_pair_column_get_list (PsiPairColumn *self)
{
  return PSI_TRANSITION_LIST (self->list);
}

static void
psi_pair_column_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                         int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = 0;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child)) {
    int size;

    gtk_widget_measure (child, orientation, -1, &size, NULL, NULL, NULL);
    *minimum = orientation == GTK_ORIENTATION_VERTICAL ? *minimum + size : MAX (*minimum, size);
  }
  *natural = *minimum;
}

/* The taller of the two columns' processes, so that their transitions start level. */
static int
height_of_lines (GtkWidget *columns, int width)
{
  int most = 0;

  for (GtkWidget *column = gtk_widget_get_first_child (columns); column != NULL;
       column = gtk_widget_get_next_sibling (column)) {
    int height;

    gtk_widget_measure (PSI_PAIR_COLUMN (column)->lines, GTK_ORIENTATION_VERTICAL, width, NULL,
                        &height, NULL, NULL);
    most = MAX (most, height);
  }
  return most;
}

/* A scrolled window does not know how tall its child gets when it wraps, so no box can do this. */
static void
psi_pair_column_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PsiPairColumn *self = PSI_PAIR_COLUMN (widget);
  int least;
  int least_for_list;
  int top;

  if (gtk_widget_get_visible (self->problem)) {
    gtk_widget_allocate (self->problem, width, height, -1, NULL);
    return;
  }
  gtk_widget_measure (self->about, GTK_ORIENTATION_VERTICAL, -1, &least, NULL, NULL, NULL);
  gtk_widget_measure (self->list, GTK_ORIENTATION_VERTICAL, -1, &least_for_list, NULL, NULL, NULL);
  top = height_of_lines (gtk_widget_get_parent (widget), width) + 1;
  top = MIN (top, MIN ((int) (height * MOST_FOR_PROCESS), height - least_for_list));
  top = MAX (top, least);
  gtk_widget_size_allocate (self->about, &(GtkAllocation){ 0, 0, width, top }, -1);
  gtk_widget_size_allocate (self->list, &(GtkAllocation){ 0, top, width, height - top }, -1);
}

static gboolean
psi_pair_column_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (PSI_PAIR_COLUMN (widget)->list);
}

static void
psi_pair_column_dispose (GObject *object)
{
  PsiPairColumn *self = PSI_PAIR_COLUMN (object);

  g_clear_pointer (&self->list, gtk_widget_unparent);
  gtk_widget_dispose_template (GTK_WIDGET (self), PSI_TYPE_PAIR_COLUMN);
  g_clear_pointer (&self->pairing, psi_pairing_unref);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (psi_pair_column_parent_class)->dispose (object);
}

static void
psi_pair_column_class_init (PsiPairColumnClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_pair_column_dispose;
  widget_class->measure = psi_pair_column_measure;
  widget_class->size_allocate = psi_pair_column_size_allocate;
  widget_class->grab_focus = psi_pair_column_grab_focus;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/pair-column.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiPairColumn, about);
  gtk_widget_class_bind_template_child (widget_class, PsiPairColumn, lines);
  gtk_widget_class_bind_template_child (widget_class, PsiPairColumn, problem);
  gtk_widget_class_bind_template_child (widget_class, PsiPairColumn, reveal);
  gtk_widget_class_bind_template_callback (widget_class, reveal_problem);
}

static void
psi_pair_column_init (PsiPairColumn *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static GtkWidget *
add_line (PsiPairColumn *self, const char *name, PsiFormulaLabelFlags flags)
{
  GtkWidget *label = psi_formula_label_new (self->session, flags);
  g_autofree char *full = g_strconcat (self->side == 0 ? "pair-left-" : "pair-right-", name, NULL);

  gtk_widget_set_name (label, full);
  gtk_box_append (GTK_BOX (self->lines), label);
  return label;
}

GtkWidget *
psi_pair_column_new (PsiSession *session, guint side)
{
  PsiPairColumn *self = g_object_new (PSI_TYPE_PAIR_COLUMN, NULL);

  self->session = g_object_ref (session);
  self->side = side;
  self->source = add_line (self, "source", PSI_FORMULA_LABEL_DEFAULT);
  self->encoded = add_line (self, "encoded", PSI_FORMULA_LABEL_UNLINKED);
  self->barbs = add_line (self, "barbs", PSI_FORMULA_LABEL_UNLINKED);
  self->list = psi_transition_list_new (session);
  gtk_widget_set_name (self->list, side == 0 ? "pair-left-list" : "pair-right-list");
  psi_transition_list_set_badges (PSI_TRANSITION_LIST (self->list), badge, self);
  gtk_widget_set_parent (self->list, GTK_WIDGET (self));
  return GTK_WIDGET (self);
}
