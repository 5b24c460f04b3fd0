#include "widgets/connect/question-pane.h"

#include "base/i18n.h"
#include "report/why.h"
#include "widgets/connect/notes-view.h"
#include "widgets/connect/what-if.h"

#include <adwaita.h>

struct _PsiQuestionPane {
  GtkBox parent_instance;
  PsiProbe *probe;
  gboolean updating;
  GArray *listed[2]; /* guint: the prefixes in each chooser */

  GtkStack *pages;
  GtkWidget *link_controls;
  GtkDropDown *link_from;
  GtkDropDown *link_to;
  GtkCheckButton *runs_tau_only;
  GtkWidget *open_trace;
  GtkWidget *pair_controls;
  GtkWidget *no_pair;
  GtkDropDown *pair_output;
  GtkDropDown *pair_input;
  GtkWidget *take_pair;
  AdwBin *facts_slot;
  GtkLabel *laws_title;
  GtkSpinButton *law_names;
  GtkSpinButton *law_facts;
  PsiNotesView *link_notes;
  PsiNotesView *pair_notes;
  PsiNotesView *runs_notes;
  PsiNotesView *laws_notes;
};

G_DEFINE_FINAL_TYPE (PsiQuestionPane, psi_question_pane, GTK_TYPE_BOX)

/* Following the probe */

/* A list that reads the same is kept, and an open popup with it. */
static void
fill_chooser (GtkDropDown *chooser, GPtrArray *texts)
{
  GtkStringList *list = GTK_STRING_LIST (gtk_drop_down_get_model (chooser));
  guint n = g_list_model_get_n_items (G_LIST_MODEL (list));
  gboolean same = n == texts->len;

  for (guint i = 0; same && i < n; i++)
    same = g_str_equal (gtk_string_list_get_string (list, i), texts->pdata[i]);
  if (!same)
    gtk_string_list_splice (list, 0, n, (const char *const *) texts->pdata);
  gtk_drop_down_set_enable_search (chooser, texts->len > 12);
}

static char *
describe_prefix (const PsiOverview *overview, const PsiPrefix *prefix)
{
  g_autofree char *text = psi_proc_to_string (
      psi_prefix_alone (overview->model->store, prefix->proc), PSI_PRINT_UNICODE);
  guint line = psi_span_line (overview->model->source, prefix->proc->span);

  if (line == 0)
    return prefix->guarded ? g_strdup_printf (_ ("%s, still guarded"), text) : g_strdup (text);
  return prefix->guarded ? g_strdup_printf (_ ("%s, line %u, still guarded"), text, line)
                         : g_strdup_printf (_ ("%s, line %u"), text, line);
}

static void
list_prefixes (PsiQuestionPane *self, const PsiOverview *overview, guint side)
{
  g_autoptr (GPtrArray) texts = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  g_array_set_size (self->listed[side], 0);
  for (guint i = 0; overview->prefixes != NULL && i < overview->prefixes->len; i++) {
    const PsiPrefix *prefix = &g_array_index (overview->prefixes, PsiPrefix, i);

    if (prefix->proc->kind == (side == 0 ? PSI_PROC_OUTPUT : PSI_PROC_INPUT)) {
      g_ptr_array_add (texts, describe_prefix (overview, prefix));
      g_array_append_val (self->listed[side], i);
    }
  }
  fill_chooser (side == 0 ? self->pair_output : self->pair_input, texts);
}

static void
show_overview (PsiQuestionPane *self, const PsiOverview *overview)
{
  g_autoptr (GPtrArray) texts = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autofree char *title =
      g_strdup_printf (_ ("The calculus %s"), overview->context.calculus->name);

  for (guint i = 0; overview->network != NULL && i < overview->network->links->terms->n; i++)
    g_ptr_array_add (
        texts, psi_term_to_string (overview->network->links->terms->items[i], PSI_PRINT_UNICODE));
  fill_chooser (self->link_from, texts);
  fill_chooser (self->link_to, texts);
  gtk_widget_set_sensitive (self->link_controls, texts->len > 0);

  list_prefixes (self, overview, 0);
  list_prefixes (self, overview, 1);

  gboolean has_pair = self->listed[0]->len > 0 && self->listed[1]->len > 0;
  gtk_widget_set_visible (self->pair_controls, has_pair);
  gtk_widget_set_visible (self->no_pair, !has_pair);
  gtk_label_set_text (self->laws_title, title);
}

static void
show_choice (PsiQuestionPane *self, const PsiOverview *overview)
{
  const PsiCondition *link = psi_probe_get_link (self->probe);

  for (guint side = 0; side < 2; side++) {
    if (link != NULL)
      gtk_drop_down_set_selected (
          side == 0 ? self->link_from : self->link_to,
          (guint) psi_list_index (overview->network->links->terms, link->items[side]));
    for (guint i = 0; i < self->listed[side]->len; i++)
      if (g_array_index (self->listed[side], guint, i) == psi_probe_get_prefix (self->probe, side))
        gtk_drop_down_set_selected (side == 0 ? self->pair_output : self->pair_input, i);
  }
}

static void
show_finding (PsiQuestionPane *self, PsiAsk kind)
{
  PsiNotesView *const views[] = { self->link_notes, self->pair_notes, self->runs_notes,
                                  self->laws_notes };
  const PsiFinding *finding = psi_probe_get_finding (self->probe, kind);

  if (finding == NULL)
    psi_notes_view_show (views[kind], self->probe, NULL, NULL, NULL);
  else
    psi_notes_view_show (views[kind], self->probe, finding->overview, finding->notes,
                         kind != PSI_ASK_LAWS ? finding->overview->palette : NULL);
  if (kind == PSI_ASK_RUNS)
    gtk_widget_set_visible (self->open_trace, finding != NULL && finding->runs != NULL &&
                                                  finding->runs->trace->len > 0);
  if (kind == PSI_ASK_PAIR)
    gtk_widget_set_visible (self->take_pair,
                            psi_probe_get_communication (self->probe).step != NULL);
}

static void
on_probe_changed (PsiQuestionPane *self, guint changes)
{
  self->updating = TRUE;
  if (changes & PSI_PROBE_OVERVIEW)
    show_overview (self, psi_probe_get_overview (self->probe));
  if (changes & PSI_PROBE_CHOICE)
    show_choice (self, psi_probe_get_overview (self->probe));
  self->updating = FALSE;
  for (PsiAsk kind = 0; kind < PSI_N_ASKS; kind++)
    if (changes & (PSI_PROBE_FINDING << kind))
      show_finding (self, kind);
}

/* The user's doings */

static void
choose_link (PsiQuestionPane *self, GtkDropDown *from, GtkDropDown *to)
{
  if (self->updating || self->probe == NULL || psi_probe_get_link (self->probe) == NULL)
    return;

  const PsiList *terms = psi_probe_get_overview (self->probe)->network->links->terms;
  guint source = gtk_drop_down_get_selected (from);
  guint target = gtk_drop_down_get_selected (to);
  if (source < terms->n && target < terms->n)
    psi_probe_choose_link (self->probe, terms->items[source], terms->items[target]);
}

static void
on_end_chosen (PsiQuestionPane *self)
{
  choose_link (self, self->link_from, self->link_to);
}

static void
on_swap (PsiQuestionPane *self)
{
  choose_link (self, self->link_to, self->link_from);
}

static void
on_prefix_chosen (PsiQuestionPane *self, GParamSpec *spec, GtkDropDown *chooser)
{
  if (self->updating || self->probe == NULL)
    return;

  const GArray *listed = self->listed[chooser == self->pair_input];
  if (gtk_drop_down_get_selected (chooser) < listed->len)
    psi_probe_choose_prefix (self->probe,
                             g_array_index (listed, guint, gtk_drop_down_get_selected (chooser)));
}

static void
on_take_pair (PsiQuestionPane *self)
{
  PsiChoice choice = psi_probe_get_communication (self->probe);

  if (choice.step != NULL)
    psi_session_take (psi_probe_get_session (self->probe), choice);
}

void
psi_question_pane_ask_runs (PsiQuestionPane *self, PsiRunsQuestion question)
{
  psi_probe_ask_runs (self->probe, question, gtk_check_button_get_active (self->runs_tau_only));
}

static void
on_tau_only_toggled (PsiQuestionPane *self)
{
  const PsiFinding *finding = psi_probe_get_finding (self->probe, PSI_ASK_RUNS);

  if (finding != NULL)
    psi_question_pane_ask_runs (self, finding->question);
}

static void
on_open_trace (PsiQuestionPane *self)
{
  psi_probe_open_trace (self->probe);
  psi_session_show_view (psi_probe_get_session (self->probe), "step");
}

static void
on_bounds_changed (PsiQuestionPane *self)
{
  if (self->probe != NULL)
    psi_probe_set_law_bounds (self->probe,
                              (guint) gtk_spin_button_get_value_as_int (self->law_names),
                              (guint) gtk_spin_button_get_value_as_int (self->law_facts));
}

static void
on_page_changed (PsiQuestionPane *self)
{
  const char *name = gtk_stack_get_visible_child_name (self->pages);

  if (self->probe != NULL && name != NULL)
    psi_probe_set_topic (self->probe, g_str_equal (name, "link")       ? PSI_ASK_LINK
                                      : g_str_equal (name, "prefixes") ? PSI_ASK_PAIR
                                      : g_str_equal (name, "laws")     ? PSI_ASK_LAWS
                                                                       : PSI_N_ASKS);
}

void
psi_question_pane_show_page (PsiQuestionPane *self, const char *name)
{
  gtk_stack_set_visible_child_name (self->pages, name);
}

/* The widget */

/* A long term must not widen the window. */
static void
set_up_item (GtkSignalListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize",
                                               PANGO_ELLIPSIZE_END, "max-width-chars", 40, NULL));
}

static void
bind_item (GtkSignalListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

static void
prepare_chooser (GtkDropDown *chooser)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkStringList) list = gtk_string_list_new (NULL);
  g_autoptr (GtkExpression) text =
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string");

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_item), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_item), NULL);
  gtk_drop_down_set_expression (chooser, text);
  gtk_drop_down_set_factory (chooser, factory);
  gtk_drop_down_set_model (chooser, G_LIST_MODEL (list));
}

static void
psi_question_pane_dispose (GObject *object)
{
  PsiQuestionPane *self = PSI_QUESTION_PANE (object);
  g_autoptr (PsiProbe) probe = g_steal_pointer (&self->probe);

  gtk_widget_dispose_template (GTK_WIDGET (self), PSI_TYPE_QUESTION_PANE);
  G_OBJECT_CLASS (psi_question_pane_parent_class)->dispose (object);
  g_clear_pointer (&self->listed[0], g_array_unref);
  g_clear_pointer (&self->listed[1], g_array_unref);
}

static void
psi_question_pane_class_init (PsiQuestionPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_question_pane_dispose;
  g_type_ensure (PSI_TYPE_NOTES_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/question-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, pages);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, link_controls);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, link_from);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, link_to);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, runs_tau_only);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, open_trace);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, pair_controls);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, no_pair);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, pair_output);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, pair_input);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, take_pair);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, facts_slot);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, laws_title);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, law_names);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, law_facts);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, link_notes);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, pair_notes);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, runs_notes);
  gtk_widget_class_bind_template_child (widget_class, PsiQuestionPane, laws_notes);
  gtk_widget_class_bind_template_callback (widget_class, on_end_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_swap);
  gtk_widget_class_bind_template_callback (widget_class, on_prefix_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_take_pair);
  gtk_widget_class_bind_template_callback (widget_class, on_tau_only_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_open_trace);
  gtk_widget_class_bind_template_callback (widget_class, on_bounds_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_page_changed);
}

static void
psi_question_pane_init (PsiQuestionPane *self)
{
  self->listed[0] = g_array_new (FALSE, FALSE, sizeof (guint));
  self->listed[1] = g_array_new (FALSE, FALSE, sizeof (guint));
  gtk_widget_init_template (GTK_WIDGET (self));
  prepare_chooser (self->link_from);
  prepare_chooser (self->link_to);
  prepare_chooser (self->pair_output);
  prepare_chooser (self->pair_input);
  gtk_spin_button_set_range (self->law_names, 1, PSI_MAX_LAW_NAMES);
  gtk_spin_button_set_range (self->law_facts, 0, PSI_MAX_LAW_FACTS);
  gtk_spin_button_set_increments (self->law_names, 1, 1);
  gtk_spin_button_set_increments (self->law_facts, 1, 1);
  gtk_spin_button_set_value (self->law_names, PSI_DEFAULT_LAW_NAMES);
  gtk_spin_button_set_value (self->law_facts, PSI_DEFAULT_LAW_FACTS);
}

PsiQuestionPane *
psi_question_pane_new (PsiProbe *probe)
{
  PsiQuestionPane *self = g_object_new (PSI_TYPE_QUESTION_PANE, NULL);

  self->probe = g_object_ref (probe);
  adw_bin_set_child (self->facts_slot, GTK_WIDGET (psi_what_if_new (probe)));
  g_signal_connect_object (probe, "changed", G_CALLBACK (on_probe_changed), self,
                           G_CONNECT_SWAPPED);
  return self;
}
