#include "widgets/step/trace-bar.h"

#include "base/i18n.h"
#include "figure/formula-figure.h"
#include "figure/shorthand.h"
#include "term/alpha.h"
#include "widgets/parts/formula-label.h"

#define REACH 12U /* moments shown on each side of the present */
#define MOST_SYMBOLS 10
#define BAR_HEIGHT 48

struct _PsiTraceBar {
  AdwBin parent_instance;
  PsiSession *session;
  GtkBox *box;
  GtkAdjustment *adjustment;
  GtkWidget *present;
  guint reveal_tick;
  gboolean laid_out;

  /* During an update. */
  GHashTable *spare; /* the buttons of moments, by key */
  GtkWidget *last;
};

G_DEFINE_FINAL_TYPE (PsiTraceBar, psi_trace_bar, ADW_TYPE_BIN)

static void
on_clicked (GtkWidget *button, PsiTraceBar *self)
{
  psi_session_go_to (self->session,
                     GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), "moment")));
}

static GtkWidget *
place_next (PsiTraceBar *self, GtkWidget *button)
{
  if (gtk_widget_get_parent (button) == NULL)
    gtk_box_insert_child_after (self->box, button, self->last);
  else if (gtk_widget_get_prev_sibling (button) != self->last)
    gtk_box_reorder_child_after (self->box, button, self->last);
  return button;
}

/* Buttons come and go with every step, so the keyboard has undo, redo and the next branch instead.
 */
static GtkWidget *
append_button (PsiTraceBar *self, guint moment, GtkWidget *child, const char *description)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", child, "focusable", FALSE,
                                    "has-frame", FALSE, "tooltip-text", description, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  description, -1);
  g_object_set_data (G_OBJECT (button), "moment", GUINT_TO_POINTER (moment));
  g_signal_connect (button, "clicked", G_CALLBACK (on_clicked), self);
  self->last = place_next (self, button);
  return button;
}

static char *
portray_moment (PsiFormula *formula, const PsiMoment *moment)
{
  g_autoptr (PsiShorthand) few = psi_shorthand_new ((PsiLimits){ .binders = 3 });
  PsiNotation notation = { .palette = moment->palette,
                           .shorthand = few,
                           .max_symbols = MOST_SYMBOLS };
  g_autofree char *arrow = NULL;

  if (moment->kind == PSI_MOMENT_START) {
    psi_formula_add_process (formula, moment->process, &notation);
    return g_strdup (_ ("The start"));
  }
  if (moment->kind == PSI_MOMENT_ENV) {
    psi_formula_add_math (formula, "Ψ :=");
    psi_formula_add_term (formula, moment->env, &notation);
    return g_strdup (_ ("A change of environment"));
  }

  psi_formula_add_arrow (formula, &moment->label,
                         moment->provenance.term != NULL ? &moment->provenance : NULL, FALSE,
                         &notation);
  arrow = psi_formula_to_text (formula);
  return g_strdup_printf (_ ("After step %u: %s"), moment->n_steps, arrow);
}

static void
append_branches (PsiTraceBar *self, const PsiHistory *history, guint id)
{
  guint place = 0, n_branches = psi_history_count_branches (history, id, &place);
  g_autofree char *text = g_strdup_printf ("%u/%u", place + 1, n_branches);
  g_autofree char *description =
      g_strdup_printf (_ ("Branch %u of %u: go to the next"), place + 1, n_branches);
  GtkWidget *button;

  if (n_branches < 2)
    return;
  button = append_button (self, psi_history_next_branch (history, id), gtk_label_new (text),
                          description);
  gtk_widget_set_name (button, "branch");
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  gtk_widget_add_css_class (button, "branch");
}

static GtkWidget *
append_new_moment (PsiTraceBar *self, const PsiHistory *history, guint id)
{
  const PsiMoment *moment = psi_history_moment (history, id);
  g_autoptr (PsiFormula) formula = psi_formula_new ();
  g_autofree char *description = portray_moment (formula, moment);
  g_autofree char *name = g_strdup_printf ("moment_%u", id);
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 3);
  GtkWidget *label = psi_formula_label_new_with (
      self->session, PSI_FORMULA_LABEL_WHOLE | PSI_FORMULA_LABEL_UNSCALED, formula,
      psi_history_model (history)->store);
  GtkWidget *button = append_button (self, id, content, description);

  gtk_widget_set_name (button, name);
  gtk_widget_set_valign (label, GTK_ALIGN_CENTER);
  gtk_box_append (GTK_BOX (content), label);
  if (moment->kind == PSI_MOMENT_STEP) {
    g_autofree char *number = g_strdup_printf ("%u", moment->n_steps);

    label = gtk_label_new (number);
    gtk_widget_set_valign (label, GTK_ALIGN_CENTER);
    gtk_widget_add_css_class (label, "step-number");
    gtk_box_append (GTK_BOX (content), label);
  }
  return button;
}

/* Tells apart moments that would look different. A button keeps its store alive, so no other terms
 * can come to have these addresses. */
static char *
key_of (const PsiMoment *moment, guint id)
{
  const gconstpointer parts[] = { moment->process,         moment->env,
                                  moment->palette,         moment->label.subject,
                                  moment->label.objects,   moment->prefixes[0],
                                  moment->provenance.outer };
  GString *key = g_string_new (NULL);

  g_string_printf (key, "%u %u %d", id, moment->n_steps, moment->kind);
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    g_string_append_printf (key, " %p", parts[i]);
  return g_string_free (key, FALSE);
}

static void
set_style (GtkWidget *widget, const char *style, gboolean on)
{
  (on ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, style);
}

/* Most of a step's time would go into making buttons, so those of the last update are used again.
 */
static void
append_moment (PsiTraceBar *self, const PsiHistory *history, guint id)
{
  char *key = key_of (psi_history_moment (history, id), id);
  GtkWidget *button = g_hash_table_lookup (self->spare, key);

  append_branches (self, history, id);
  if (button != NULL)
    g_hash_table_remove (self->spare, key);
  self->last = button != NULL ? place_next (self, button) : append_new_moment (self, history, id);
  g_object_set_data_full (G_OBJECT (self->last), "key", key, g_free);

  set_style (self->last, "present", id == psi_history_present_id (history));
  set_style (self->last, "future", id > psi_history_present_id (history));
  if (id == psi_history_present_id (history))
    self->present = self->last;
}

static gboolean
reveal_present (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  PsiTraceBar *self = PSI_TRACE_BAR (widget);
  double margin = gtk_adjustment_get_page_size (self->adjustment) / 6;
  graphene_rect_t bounds;

  /* A frame's ticks come before its layout. */
  if (!self->laid_out) {
    self->laid_out = TRUE;
    return G_SOURCE_CONTINUE;
  }
  if (self->present != NULL &&
      gtk_widget_compute_bounds (self->present, GTK_WIDGET (self->box), &bounds))
    gtk_adjustment_clamp_page (self->adjustment, bounds.origin.x - margin,
                               bounds.origin.x + bounds.size.width + margin);
  self->reveal_tick = 0;
  return G_SOURCE_REMOVE;
}

static void
append_line (PsiTraceBar *self, const PsiHistory *history)
{
  g_autoptr (GArray) line = psi_history_line (history, TRUE);
  const guint *ids = &g_array_index (line, guint, 0);
  guint present = 0, first, end;

  while (ids[present] != psi_history_present_id (history))
    present++;
  first = present - MIN (present, REACH);
  end = MIN (line->len, present + REACH + 1);

  if (first > 0)
    append_moment (self, history, 0);
  if (first > 1)
    append_button (self, ids[first - 1], gtk_label_new ("⋯"), _ ("Earlier steps"));
  for (guint i = first; i < end; i++)
    append_moment (self, history, ids[i]);
  if (end + 1 < line->len)
    append_button (self, ids[end], gtk_label_new ("⋯"), _ ("Later steps"));
  if (end < line->len)
    append_moment (self, history, ids[line->len - 1]);
}

void
psi_trace_bar_update (PsiTraceBar *self)
{
  g_autoptr (GHashTable) spare = g_hash_table_new (g_str_hash, g_str_equal);
  GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self->box)), *next;
  g_autoptr (GList) unused = NULL;

  for (; child != NULL; child = next) {
    char *key = g_object_get_data (G_OBJECT (child), "key");

    next = gtk_widget_get_next_sibling (child);
    if (key != NULL)
      g_hash_table_insert (spare, key, child);
    else
      gtk_box_remove (self->box, child);
  }

  self->present = self->last = NULL;
  self->spare = spare;
  if (psi_session_get_start (self->session) != NULL)
    append_line (self, psi_session_get_history (self->session));
  self->spare = NULL;
  unused = g_hash_table_get_values (spare);
  for (const GList *link = unused; link != NULL; link = link->next)
    gtk_box_remove (self->box, link->data);

  self->laid_out = FALSE;
  if (self->reveal_tick == 0)
    self->reveal_tick =
        gtk_widget_add_tick_callback (GTK_WIDGET (self), reveal_present, NULL, NULL);
}

static const PsiProc *
as_shown (PsiTraceBar *self, const PsiProc *process)
{
  if (!psi_session_get_tidy (self->session))
    return process;
  return psi_proc_tidy (psi_session_get_model (self->session)->store, process);
}

PsiFigure *
psi_trace_bar_get_figure (PsiTraceBar *self)
{
  const PsiHistory *history = psi_session_get_history (self->session);
  const PsiMoment *moment = history != NULL ? psi_history_present (history) : NULL;
  g_autofree PsiTraceStep *steps = NULL;
  PsiNotation notation = { 0 };
  PsiContext context;
  guint first, end;

  if (moment == NULL || moment->kind != PSI_MOMENT_STEP)
    return NULL;

  first = end = moment->n_steps;
  steps = g_new (PsiTraceStep, end);
  for (; moment->kind == PSI_MOMENT_STEP; moment = psi_history_moment (history, moment->parent)) {
    steps[--first] =
        (PsiTraceStep){ moment->label, moment->provenance, as_shown (self, moment->process) };
    notation.palette = moment->palette;
  }
  context = psi_history_context (history);
  return psi_trace_figure_new (&context, as_shown (self, moment->process), steps + first,
                               end - first, &notation);
}

static void
psi_trace_bar_finalize (GObject *object)
{
  g_object_unref (PSI_TRACE_BAR (object)->session);
  G_OBJECT_CLASS (psi_trace_bar_parent_class)->finalize (object);
}

static void
psi_trace_bar_class_init (PsiTraceBarClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = psi_trace_bar_finalize;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "trace");
}

static void
psi_trace_bar_init (PsiTraceBar *self)
{
  GtkScrolledWindow *scroller;

  self->box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy", GTK_POLICY_NEVER,
                           "focusable", FALSE, "child", self->box, NULL);
  self->adjustment = gtk_scrolled_window_get_hadjustment (scroller);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (scroller));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Trace"),
                                  -1);
}

PsiTraceBar *
psi_trace_bar_new (PsiSession *session)
{
  PsiTraceBar *self =
      g_object_new (PSI_TYPE_TRACE_BAR, "hexpand", TRUE, "height-request", BAR_HEIGHT, NULL);

  self->session = g_object_ref (session);
  return self;
}
