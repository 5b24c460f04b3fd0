#include "widgets/pair/pair-view.h"

#include "base/i18n.h"
#include "state/encoding-saver.h"
#include "widgets/export/export.h"
#include "widgets/pair/pair-column.h"
#include "widgets/parts/derivation-pane.h"
#include "widgets/shell/file-chooser.h"

#define WORK_LIMIT (10 * PSI_WORK_PER_SECOND)

enum { PROP_AGAINST = 1, PROP_DERIVATIONS };

/* Whose derivations are wanted: a side, or both. */
enum { BOTH_SIDES = 2 };
static const char *const wanted_names[] = { "left", "right", "both" };

struct _PsiPairView {
  GtkWidget parent_instance;

  PsiSession *session;
  PsiJob *job;
  PsiJob *saver;
  PsiRival rival;
  PsiSemantics own; /* as last seen, to take the right side if the session takes the rival */
  PsiEncodedRun *run;
  PsiPairing *pairing;
  gboolean stale;
  gboolean wants_difference; /* once the pairing is there */
  gboolean selecting;        /* the session's selection is changing because ours did */
  PsiPairingPlace selected;  /* its index is PSI_UNPAIRED for none */
  guint wanted;

  GtkWidget *title;
  GtkWidget *summary;
  GtkWidget *chooser;
  GtkWidget *rival_title;
  GtkWidget *swap;
  GtkWidget *save;
  GtkWidget *columns;
  GtkWidget *derivations;
  PsiPairColumn *column[2];
  GtkWidget *panes[3]; /* the left, the right, and the right when it is an encoding */
};

static void figure_source_init (PsiFigureSourceInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (PsiPairView, psi_pair_view, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (PSI_TYPE_FIGURE_SOURCE, figure_source_init))

static const char *
rival_title (PsiRival rival)
{
  static const char *const titles[PSI_N_RIVALS] = {
    [PSI_SEMANTICS_PROVENANCE] = N_ ("Provenance"),
    [PSI_SEMANTICS_ORIGINAL] = N_ ("Original"),
    [PSI_SEMANTICS_REORIENTED] = N_ ("Reoriented"),
    [PSI_SEMANTICS_LATE] = N_ ("Late"),
    [PSI_SEMANTICS_UNORDERED] = N_ ("Unordered"),
    [PSI_SEMANTICS_REDUCTION] = N_ ("Reduction"),
    [PSI_RIVAL_MIXED_CHOICE] = N_ ("Mixed Choice Encoded"),
    [PSI_RIVAL_SEPARATE_CHOICE] = N_ ("Separate Choice Encoded"),
  };

  return _ (titles[rival]);
}

static PsiChoice
choice_at (const PsiPairView *self, guint side, guint index)
{
  return index < PSI_UNPAIRED ? (PsiChoice){ self->pairing->sides[side].step, index }
                              : PSI_NO_CHOICE;
}

/* The selected transition, or its counterpart, on that side. */
static PsiChoice
choice_on (const PsiPairView *self, guint side)
{
  PsiPairingPlace selected = self->selected;

  if (selected.index < PSI_UNPAIRED && side != selected.side)
    selected.index = psi_pairing_counterpart (self->pairing, selected.side, selected.index);
  return choice_at (self, side, selected.index);
}

static GtkWidget *
pane_of (const PsiPairView *self, guint side)
{
  return self->panes[side == 1 && self->pairing != NULL && self->pairing->run != NULL ? 2 : side];
}

/* A derivation without a counterpart gets the whole width, whichever side is wanted. */
static gboolean
shows_derivation (const PsiPairView *self, guint side)
{
  if (choice_on (self, 1 - self->selected.side).step == NULL)
    return side == self->selected.side;
  return self->wanted == BOTH_SIDES || self->wanted == side;
}

static void
show_selection (PsiPairView *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->panes); i++) {
    guint side = MIN (i, 1);
    PsiChoice choice = choice_on (self, side);
    gboolean shown = self->panes[i] == pane_of (self, side) && shows_derivation (self, side);

    if (i == side)
      psi_transition_list_set_selected (psi_pair_column_get_list (self->column[side]), choice);
    if (!shown)
      choice = PSI_NO_CHOICE;
    psi_derivation_pane_set_choice (PSI_DERIVATION_PANE (self->panes[i]), choice,
                                    choice.step != NULL ? self->pairing->sides[side].palette
                                                        : NULL);
    gtk_widget_set_visible (self->panes[i], shown);
  }
}

static void
select_place (PsiPairView *self, PsiPairingPlace place)
{
  self->selected = place;
  show_selection (self);
  if (choice_on (self, 0).step == NULL)
    return;
  self->selecting = TRUE;
  psi_session_select (self->session, choice_on (self, 0));
  self->selecting = FALSE;
}

static void
follow_session_selection (PsiPairView *self)
{
  PsiChoice choice = psi_session_get_selection (self->session);
  int index = choice.step != NULL ? psi_choice_find (self->pairing->sides[0].step, choice) : -1;

  self->selected = (PsiPairingPlace){ 0, index >= 0 ? (guint) index : PSI_UNPAIRED };
  if (index < 0)
    psi_pairing_next_difference (self->pairing, NULL, &self->selected);
  show_selection (self);
}

static void
select_difference (PsiPairView *self, gboolean from_the_start)
{
  gboolean goes_on = !from_the_start && self->selected.index < PSI_UNPAIRED &&
                     psi_pairing_counterpart (self->pairing, self->selected.side,
                                              self->selected.index) == PSI_ONLY_HERE;
  PsiPairingPlace place;

  if (psi_pairing_next_difference (self->pairing, goes_on ? &self->selected : NULL, &place))
    select_place (self, place);
  else
    psi_session_show_message (self->session, "%s", _ ("No transition is on one side only."));
}

static char *
summarise (const PsiPairing *pairing)
{
  const PsiPairingSide *sides = pairing->sides;
  guint n = sides[0].n_only_here + sides[1].n_only_here;

  if (sides[1].step == NULL)
    return g_strdup ("");
  if (sides[0].step->stop != PSI_STOP_NONE || sides[1].step->stop != PSI_STOP_NONE)
    return g_strdup (_ ("Not all could be compared"));
  if (n > 0)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u difference", "%u differences", n), n);
  if (sides[0].barbs != NULL)
    return g_strdup (_ ("The same internal steps"));
  return g_strdup (_ ("The same transitions"));
}

/* Takes a reference. */
static void
show_pairing (PsiPairView *self, PsiPairing *pairing)
{
  g_autoptr (PsiPairing) old = g_steal_pointer (&self->pairing);
  g_autofree char *summary = pairing != NULL ? summarise (pairing) : g_strdup ("");

  self->pairing = pairing != NULL ? psi_pairing_ref (pairing) : NULL;
  self->selected = (PsiPairingPlace){ 0, PSI_UNPAIRED };
  gtk_label_set_text (GTK_LABEL (self->summary), summary);
  gtk_widget_action_set_enabled (
      GTK_WIDGET (self), "pair.next-difference",
      pairing != NULL && pairing->sides[0].n_only_here + pairing->sides[1].n_only_here > 0);
  for (guint side = 0; side < 2; side++)
    psi_pair_column_set_pairing (self->column[side], pairing);
  if (pairing != NULL)
    follow_session_selection (self);
  else
    show_selection (self);
}

static void
pairing_done (gpointer data, PsiStop stop, gpointer owner)
{
  PsiPairView *self = owner;

  show_pairing (self, data);
  if (self->wants_difference)
    select_difference (self, TRUE);
  self->wants_difference = FALSE;
}

static void
pairing_work (gpointer data, PsiBudget *budget)
{
  psi_pairing_work (data, budget);
}

static const PsiJobKind pairing_job = {
  .title = N_ ("Matching transitions"),
  .limit = WORK_LIMIT,
  .work = pairing_work,
  .done = pairing_done,
  .free = (GDestroyNotify) psi_pairing_unref,
};

static void
show_titles (PsiPairView *self)
{
  gboolean encodes = psi_rival_is_encoding (self->rival);

  gtk_label_set_text (GTK_LABEL (self->title),
                      encodes ? _ ("Source") : rival_title ((PsiRival) self->own));
  gtk_label_set_text (GTK_LABEL (self->rival_title), rival_title (self->rival));
  gtk_widget_set_visible (self->swap, !encodes);
  gtk_widget_set_visible (self->save, encodes);
  g_object_notify (G_OBJECT (self), "against");
}

static void
refresh (PsiPairView *self)
{
  PsiStep *step = psi_session_get_step (self->session);

  psi_job_drop (self->job);
  show_titles (self);
  self->stale = !gtk_widget_get_mapped (GTK_WIDGET (self));
  if (!self->stale && step != NULL) {
    if (self->run == NULL && psi_rival_is_encoding (self->rival))
      self->run = psi_encoded_run_new (psi_session_get_model (self->session),
                                       psi_rival_encoding (self->rival));
    psi_job_start_eagerly (self->job,
                           psi_pairing_new (psi_session_get_history (self->session), step,
                                            psi_session_get_palette (self->session), self->rival,
                                            self->run));
  }
  /* What is shown must be of the present moment, or nothing. */
  if (self->stale || step == NULL || psi_job_is_running (self->job))
    show_pairing (self, NULL);
}

static void
session_changed (PsiPairView *self, guint changes)
{
  if ((changes & PSI_CHANGE_MODEL) != 0)
    g_clear_pointer (&self->run, psi_encoded_run_unref);
  if ((changes & PSI_CHANGE_CONTEXT) != 0 && psi_session_get_model (self->session) != NULL) {
    PsiSemantics own = psi_session_get_context (self->session).semantics;

    if (self->rival == (PsiRival) own)
      self->rival = (PsiRival) self->own;
    self->own = own;
  }

  if ((changes & (PSI_CHANGE_CONTEXT | PSI_CHANGE_STEP | PSI_CHANGE_COLOURS | PSI_CHANGE_TIDY)) !=
      0)
    refresh (self);
  else if ((changes & PSI_CHANGE_SELECTION) != 0 && self->pairing != NULL && !self->selecting)
    follow_session_selection (self);
}

static guint
side_of (const PsiPairView *self, const PsiTransitionList *list)
{
  return list == psi_pair_column_get_list (self->column[0]) ? 0 : 1;
}

static void
row_selected (PsiPairView *self, const PsiChoice *choice, PsiTransitionList *list)
{
  if (choice->step != NULL)
    select_place (self, (PsiPairingPlace){ side_of (self, list), choice->index });
}

/* The history is the left side's, so the right side can only move along with it. */
static void
row_taken (PsiPairView *self, const PsiChoice *choice, PsiTransitionList *list)
{
  self->selected = (PsiPairingPlace){ side_of (self, list), choice->index };
  if (choice_on (self, 0).step != NULL)
    psi_session_take (self->session, choice_on (self, 0));
  else if (psi_rival_is_encoding (self->rival))
    psi_session_show_message (self->session, "%s",
                              _ ("The source lists no such transition, so it cannot follow."));
  else
    psi_session_show_message (self->session, "%s",
                              _ ("Steps follow the rules on the left. Swap the rule sets to take "
                                 "this one."));
}

static void
choose_rival (PsiPairView *self, const char *name)
{
  for (PsiRival rival = 0; rival < PSI_N_RIVALS; rival++)
    if (g_strcmp0 (psi_rival_name (rival), name) == 0) {
      if (rival != self->rival)
        g_clear_pointer (&self->run, psi_encoded_run_unref);
      self->rival = rival;
      refresh (self);
      return;
    }
  psi_session_show_message (self->session, _ ("There is no rule set or encoding “%s”."), name);
}

/* The properties are there to make stateful actions. */
static void
psi_pair_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const PsiPairView *self = PSI_PAIR_VIEW (object);

  g_value_set_static_string (value, id == PROP_AGAINST ? psi_rival_name (self->rival)
                                                       : wanted_names[self->wanted]);
}

static void
psi_pair_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  PsiPairView *self = PSI_PAIR_VIEW (object);

  if (id == PROP_AGAINST) {
    choose_rival (self, g_value_get_string (value));
    return;
  }
  for (guint wanted = 0; wanted < G_N_ELEMENTS (wanted_names); wanted++)
    if (g_strcmp0 (wanted_names[wanted], g_value_get_string (value)) == 0)
      self->wanted = wanted;
  show_selection (self);
}

static void
swap_rule_sets (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiPairView *self = PSI_PAIR_VIEW (widget);

  if (!psi_rival_is_encoding (self->rival) && psi_session_get_model (self->session) != NULL)
    psi_session_set_semantics (self->session, (PsiSemantics) self->rival);
}

static void
find_difference (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiPairView *self = PSI_PAIR_VIEW (widget);
  gboolean first = g_str_equal (action, "pair.first-difference");

  self->wants_difference = self->pairing == NULL;
  if (self->pairing != NULL)
    select_difference (self, first);
  /* So that Enter acts on what has just been found. */
  if (!first)
    gtk_widget_grab_focus (widget);
}

static void
write_encoding (GtkWidget *widget, const char *path)
{
  PsiPairView *self = PSI_PAIR_VIEW (widget);
  PsiModel *model = psi_session_get_model (self->session);

  if (model != NULL)
    psi_encoding_saver_start (self->saver, model, psi_rival_encoding (self->rival), path);
}

static void
save_encoding (GtkWidget *widget, const char *action, GVariant *parameter)
{
  static const char *const suffixes[] = { "psi", NULL };
  PsiFileRequest request = { _ ("Save the Encoded Model"), "encoded.psi", NULL, _ ("Models"),
                             suffixes };

  psi_choose_file (widget, &request, write_encoding);
}

static void
add_figures (PsiFigureSource *source, GPtrArray *figures)
{
  PsiPairView *self = PSI_PAIR_VIEW (source);

  for (guint i = 0; i < 2; i++) {
    guint side = i == 0 ? self->selected.side : 1 - self->selected.side;
    guint first = figures->len;

    psi_derivation_pane_add_figures (PSI_DERIVATION_PANE (pane_of (self, side)), figures);
    for (guint f = first; f < figures->len; f++) {
      PsiFigure *figure = figures->pdata[f];
      /* Translators: a figure's title, then that of its side, as in “Derivation (Original)”. */
      g_autofree char *title = g_strdup_printf (
          _ ("%s (%s)"), figure->title,
          gtk_label_get_text (GTK_LABEL (side == 0 ? self->title : self->rival_title)));

      psi_figure_retitle (figure, title);
    }
  }
}

static void
figure_source_init (PsiFigureSourceInterface *iface)
{
  iface->add_figures = add_figures;
}

static void
psi_pair_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (psi_pair_view_parent_class)->map (widget);
  if (PSI_PAIR_VIEW (widget)->stale)
    refresh (PSI_PAIR_VIEW (widget));
}

static gboolean
psi_pair_view_grab_focus (GtkWidget *widget)
{
  PsiPairView *self = PSI_PAIR_VIEW (widget);

  return gtk_widget_grab_focus (GTK_WIDGET (self->column[self->selected.side])) ||
         gtk_widget_grab_focus (self->chooser);
}

static void
psi_pair_view_dispose (GObject *object)
{
  PsiPairView *self = PSI_PAIR_VIEW (object);
  GtkWidget *child;

  g_clear_pointer (&self->job, psi_job_free);
  g_clear_pointer (&self->saver, psi_job_free);
  gtk_widget_dispose_template (GTK_WIDGET (self), PSI_TYPE_PAIR_VIEW);
  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL)
    gtk_widget_unparent (child);
  g_clear_pointer (&self->pairing, psi_pairing_unref);
  g_clear_pointer (&self->run, psi_encoded_run_unref);
  if (self->session != NULL)
    g_signal_handlers_disconnect_by_data (self->session, self);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (psi_pair_view_parent_class)->dispose (object);
}

static void
add_state (GtkWidgetClass *widget_class, guint id, const char *property, const char *action)
{
  g_object_class_install_property (
      G_OBJECT_CLASS (widget_class), id,
      g_param_spec_string (property, NULL, NULL, NULL, G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_install_property_action (widget_class, action, property);
}

static void
psi_pair_view_class_init (PsiPairViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_pair_view_dispose;
  G_OBJECT_CLASS (klass)->get_property = psi_pair_view_get_property;
  G_OBJECT_CLASS (klass)->set_property = psi_pair_view_set_property;
  add_state (widget_class, PROP_AGAINST, "against", "pair.against");
  add_state (widget_class, PROP_DERIVATIONS, "derivations", "pair.derivations");
  widget_class->map = psi_pair_view_map;
  widget_class->grab_focus = psi_pair_view_grab_focus;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/pair-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiPairView, title);
  gtk_widget_class_bind_template_child (widget_class, PsiPairView, summary);
  gtk_widget_class_bind_template_child (widget_class, PsiPairView, chooser);
  gtk_widget_class_bind_template_child (widget_class, PsiPairView, rival_title);
  gtk_widget_class_bind_template_child (widget_class, PsiPairView, swap);
  gtk_widget_class_bind_template_child (widget_class, PsiPairView, save);
  gtk_widget_class_bind_template_child (widget_class, PsiPairView, columns);
  gtk_widget_class_bind_template_child (widget_class, PsiPairView, derivations);

  gtk_widget_class_install_action (widget_class, "pair.first-difference", NULL, find_difference);
  gtk_widget_class_install_action (widget_class, "pair.next-difference", NULL, find_difference);
  gtk_widget_class_install_action (widget_class, "pair.swap", NULL, swap_rule_sets);
  gtk_widget_class_install_action (widget_class, "pair.save-encoding", NULL, save_encoding);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_d, GDK_CONTROL_MASK,
                                       "pair.next-difference", NULL);
}

static void
add_chooser (PsiPairView *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) rule_sets = g_menu_new ();
  g_autoptr (GMenu) encodings = g_menu_new ();

  for (PsiRival rival = 0; rival < PSI_N_RIVALS; rival++) {
    g_autofree char *action = g_strconcat ("pair.against::", psi_rival_name (rival), NULL);

    g_menu_append (psi_rival_is_encoding (rival) ? encodings : rule_sets, rival_title (rival),
                   action);
  }
  g_menu_append_section (menu, _ ("Rule Sets"), G_MENU_MODEL (rule_sets));
  g_menu_append_section (menu, _ ("Encodings"), G_MENU_MODEL (encodings));
  gtk_menu_button_set_menu_model (GTK_MENU_BUTTON (self->chooser), G_MENU_MODEL (menu));
}

static void
psi_pair_view_init (PsiPairView *self)
{
  self->rival = (PsiRival) PSI_SEMANTICS_ORIGINAL;
  self->selected.index = PSI_UNPAIRED;
  self->wanted = BOTH_SIDES;
  gtk_widget_init_template (GTK_WIDGET (self));
  add_chooser (self);
}

GtkWidget *
psi_pair_view_new (PsiSession *session)
{
  PsiPairView *self = g_object_new (PSI_TYPE_PAIR_VIEW, NULL);

  self->session = g_object_ref (session);
  self->job = psi_job_new (psi_session_get_jobs (session), &pairing_job, self);
  self->saver = psi_encoding_saver_new (session);
  for (guint side = 0; side < 2; side++) {
    PsiTransitionList *list;

    self->column[side] = PSI_PAIR_COLUMN (psi_pair_column_new (session, side));
    gtk_box_append (GTK_BOX (self->columns), GTK_WIDGET (self->column[side]));
    list = psi_pair_column_get_list (self->column[side]);
    g_signal_connect_object (list, "selected", G_CALLBACK (row_selected), self, G_CONNECT_SWAPPED);
    g_signal_connect_object (list, "taken", G_CALLBACK (row_taken), self, G_CONNECT_SWAPPED);
  }
  for (guint i = 0; i < G_N_ELEMENTS (self->panes); i++) {
    self->panes[i] = psi_derivation_pane_new (session, i < 2);
    gtk_widget_set_name (self->panes[i], i == 0 ? "pair-left-derivation" : "pair-right-derivation");
    psi_derivation_pane_set_placeholder (PSI_DERIVATION_PANE (self->panes[i]),
                                         _ ("Select a transition on either side."));
    gtk_box_append (GTK_BOX (self->derivations), self->panes[i]);
  }
  gtk_widget_add_css_class (GTK_WIDGET (self->column[1]), "pair-right");
  gtk_widget_add_css_class (self->panes[1], "pair-right");
  gtk_widget_add_css_class (self->panes[2], "pair-right");
  g_signal_connect_object (session, "changed", G_CALLBACK (session_changed), self,
                           G_CONNECT_SWAPPED);
  session_changed (self, PSI_CHANGE_ALL);
  return GTK_WIDGET (self);
}
