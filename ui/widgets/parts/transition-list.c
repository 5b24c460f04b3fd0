#include "widgets/parts/transition-list.h"

#include "base/i18n.h"
#include "widgets/parts/transition-row.h"

#define FEW_TRANSITIONS 5 /* so few that every group starts open */
#define PAGE 30           /* rows of groups, or of one group, that are made at a time */

/* The transitions of one prefix, or of one pair. They are neighbours in the step. */
typedef struct {
  guint first;
  guint n;
  guint n_shown;
} Group;

struct _PsiTransitionList {
  GtkWidget parent_instance;
  PsiSession *session;
  GtkWidget *scroller;
  GtkListBox *box;
  GtkSizeGroup *labels;

  PsiTransitionBadge badge;
  gpointer badge_data;

  PsiStep *step;
  PsiPalette *palette;
  GArray *groups; /* Group, internal steps first */
  guint n_groups_shown;
  gboolean extrudes; /* some label binds a name */
  GArray *extras;    /* PsiChoice */
  PsiChoice selected;

  gboolean quiet; /* while the selection is not the user's doing */
  guint reveal_tick;
};

G_DEFINE_FINAL_TYPE (PsiTransitionList, psi_transition_list, GTK_TYPE_WIDGET)

static guint selected_signal, taken_signal;

static void rebuild (PsiTransitionList *self);

static Group *
group_at (PsiTransitionList *self, guint index)
{
  return &g_array_index (self->groups, Group, index);
}

static void
add_groups (PsiTransitionList *self, gboolean internal)
{
  gboolean open = self->step->transitions->len <= FEW_TRANSITIONS;
  const PsiTransition *previous = NULL;

  for (guint i = 0; i < self->step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (self->step, i);

    self->extrudes |= transition->label.binders->n > 0;
    if ((transition->label.kind == PSI_LABEL_TAU) != internal) {
      previous = NULL;
      continue;
    }
    if (previous != NULL && previous->offer == transition->offer &&
        previous->partner == transition->partner) {
      group_at (self, self->groups->len - 1)->n++;
      group_at (self, self->groups->len - 1)->n_shown += open;
    } else {
      g_array_append_val (self->groups, ((Group){ i, 1, 1 }));
    }
    previous = transition;
  }
}

static gboolean
same_choice (PsiChoice first, PsiChoice second)
{
  return first.step == second.step && first.index == second.index;
}

static PsiTransitionRow *
find_row (PsiTransitionList *self, PsiChoice choice)
{
  GtkListBoxRow *row;

  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->box, i)) != NULL; i++)
    if (PSI_IS_TRANSITION_ROW (row) &&
        same_choice (psi_transition_row_get_choice (PSI_TRANSITION_ROW (row)), choice))
      return PSI_TRANSITION_ROW (row);
  return NULL;
}

/* Rows */

static const char *
badge_of (PsiTransitionList *self, PsiChoice choice)
{
  return self->badge != NULL ? self->badge (choice, self->badge_data) : NULL;
}

static PsiTransitionRow *
append_transition (PsiTransitionList *self, PsiChoice choice, gboolean follower, const char *badge)
{
  PsiTransitionRowSpec spec = { choice, self->palette, follower, badge, self->labels };
  PsiTransitionRow *row = psi_transition_row_new (self->session, &spec);

  gtk_list_box_append (self->box, GTK_WIDGET (row));
  return row;
}

static GtkWidget *
append_note (PsiTransitionList *self, const char *text, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "xalign", 0.0,
                                   "max-width-chars", 20, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", label, "selectable", FALSE,
                                 "activatable", FALSE, "focusable", FALSE, NULL);

  gtk_widget_add_css_class (row, "note");
  gtk_widget_add_css_class (label, style);
  gtk_list_box_append (self->box, row);
  return row;
}

static void
show_more (PsiTransitionList *self, GtkWidget *row)
{
  guint *n_shown = g_object_get_data (G_OBJECT (row), "n-shown");
  int index = gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row));

  *n_shown += PAGE;
  rebuild (self);
  gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_row_at_index (self->box, index)));
}

static void
on_more_released (GtkGesture *click, int n_presses, double x, double y, PsiTransitionList *self)
{
  gtk_gesture_set_state (click, GTK_EVENT_SEQUENCE_CLAIMED);
  show_more (self, gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (click)));
}

static void
append_more (PsiTransitionList *self, guint *n_shown, guint n)
{
  g_autofree char *text = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u more…", "%u more…", n - *n_shown), n - *n_shown);
  GtkWidget *row = append_note (self, text, "accent");
  GtkGesture *click = gtk_gesture_click_new ();

  g_object_set (row, "activatable", TRUE, "focusable", TRUE, NULL);
  g_object_set_data (G_OBJECT (row), "n-shown", n_shown);
  g_signal_connect (click, "released", G_CALLBACK (on_more_released), self);
  gtk_widget_add_controller (row, GTK_EVENT_CONTROLLER (click));
}

static void
select_by_user (PsiTransitionList *self, PsiChoice choice)
{
  if (same_choice (choice, self->selected))
    return;
  psi_choice_set (&self->selected, choice);
  g_signal_emit (self, selected_signal, 0, &choice);
}

static void
set_group_open (PsiTransitionList *self, Group *group, gboolean open)
{
  PsiChoice selected = self->selected;

  group->n_shown = open ? PAGE : 1;
  if (!open && selected.step == self->step && selected.index - group->first < group->n)
    select_by_user (self, (PsiChoice){ self->step, group->first });
  rebuild (self);
}

static void
on_expander_clicked (GtkWidget *button, PsiTransitionList *self)
{
  Group *group = g_object_get_data (G_OBJECT (button), "group");

  set_group_open (self, group, group->n_shown == 1);
}

/* Beyond its first n_shown, a group shows the selection and a page of those with a badge. */
static void
append_group (PsiTransitionList *self, Group *group, guint n_shown, guint *n_badges)
{
  guint n_rows = 0;

  for (guint i = 0; i < group->n; i++) {
    PsiChoice choice = { self->step, group->first + i };
    const char *badge = i < n_shown || *n_badges < PAGE ? badge_of (self, choice) : NULL;
    PsiTransitionRow *row;

    if (i >= n_shown && badge == NULL && !same_choice (choice, self->selected))
      continue;
    *n_badges += i >= n_shown;
    row = append_transition (self, choice, n_rows++ > 0, badge);
    g_object_set_data (G_OBJECT (row), "group", group);
    if (i == 0 && group->n > 1 && n_shown > 0) {
      GtkWidget *button = psi_transition_row_add_expander (row, group->n - 1, n_shown > 1);

      g_object_set_data (G_OBJECT (button), "group", group);
      g_signal_connect (button, "clicked", G_CALLBACK (on_expander_clicked), self);
    }
  }
  if (n_shown > 1 && n_shown < group->n)
    append_more (self, &group->n_shown, group->n);
}

static void
append_remarks (PsiTransitionList *self)
{
  if (self->step->stop != PSI_STOP_NONE) {
    g_autofree char *text =
        g_strdup_printf (_ ("Transitions are missing: %s."), psi_stop_describe (self->step->stop));

    append_note (self, text, "warning");
  } else if (self->step->transitions->len == 0) {
    append_note (self, _ ("No transitions."), "dim-label");
  } else if (self->step->representative || self->extrudes) {
    GtkWidget *row = append_note (self, _ ("_1, _2, … stand for any new names."), "dim-label");

    gtk_widget_add_css_class (row, "caption");
  }
}

static void
append_rows (PsiTransitionList *self)
{
  guint n_badges = 0;

  for (guint i = 0; i < self->extras->len; i++)
    append_transition (self, g_array_index (self->extras, PsiChoice, i), FALSE, NULL);
  for (guint i = 0; i < self->groups->len; i++) {
    Group *group = group_at (self, i);

    append_group (self, group, i < self->n_groups_shown ? group->n_shown : 0, &n_badges);
  }
  if (self->n_groups_shown < self->groups->len)
    append_more (self, &self->n_groups_shown, self->groups->len);
  append_remarks (self);
}

/* Selection and focus */

static gboolean
has_focus_within (PsiTransitionList *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  return focus != NULL &&
         (focus == GTK_WIDGET (self) || gtk_widget_is_ancestor (focus, GTK_WIDGET (self)));
}

/* A new row has no place until it has been laid out. */
static gboolean
reveal_selection (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  PsiTransitionList *self = PSI_TRANSITION_LIST (widget);
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->box);
  graphene_rect_t bounds;

  if (row != NULL && gtk_widget_get_height (GTK_WIDGET (row)) == 0 &&
      gtk_widget_get_mapped (widget) && gtk_widget_get_height (widget) > 0)
    return G_SOURCE_CONTINUE;
  if (row != NULL && gtk_widget_compute_bounds (GTK_WIDGET (row), GTK_WIDGET (self->box), &bounds))
    gtk_adjustment_clamp_page (
        gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (self->scroller)), bounds.origin.y,
        bounds.origin.y + bounds.size.height);
  self->reveal_tick = 0;
  return G_SOURCE_REMOVE;
}

static void
queue_reveal (PsiTransitionList *self)
{
  if (self->reveal_tick == 0)
    self->reveal_tick =
        gtk_widget_add_tick_callback (GTK_WIDGET (self), reveal_selection, NULL, NULL);
}

static void
show_selection (PsiTransitionList *self)
{
  PsiTransitionRow *row = find_row (self, self->selected);

  self->quiet = TRUE;
  gtk_list_box_select_row (self->box, row != NULL ? GTK_LIST_BOX_ROW (row) : NULL);
  if (row != NULL && has_focus_within (self))
    gtk_widget_grab_focus (GTK_WIDGET (row));
  self->quiet = FALSE;
  gtk_widget_set_focusable (GTK_WIDGET (self), row == NULL);
}

/* The list itself holds the focus while it has no row to give it to. */
static void
rebuild (PsiTransitionList *self)
{
  GtkListBoxRow *row;

  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  if (has_focus_within (self))
    gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), GTK_WIDGET (self));

  self->quiet = TRUE;
  while ((row = gtk_list_box_get_row_at_index (self->box, 0)) != NULL)
    gtk_list_box_remove (self->box, GTK_WIDGET (row));
  if (self->step != NULL)
    append_rows (self);
  show_selection (self);
}

static void
on_row_selected (PsiTransitionList *self, GtkListBoxRow *row)
{
  if (self->quiet || !PSI_IS_TRANSITION_ROW (row))
    return;
  queue_reveal (self);
  select_by_user (self, psi_transition_row_get_choice (PSI_TRANSITION_ROW (row)));
}

static void
on_row_activated (PsiTransitionList *self, GtkListBoxRow *row)
{
  g_autoptr (GObject) kept = g_object_ref (G_OBJECT (row));

  if (PSI_IS_TRANSITION_ROW (row)) {
    PsiChoice choice = psi_transition_row_get_choice (PSI_TRANSITION_ROW (row));

    g_signal_emit (self, taken_signal, 0, &choice);
  } else {
    show_more (self, GTK_WIDGET (row));
  }
}

static gboolean
on_key (PsiTransitionList *self, guint key, guint code, GdkModifierType modifiers)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->box);
  Group *group = row != NULL ? g_object_get_data (G_OBJECT (row), "group") : NULL;

  if ((key != GDK_KEY_Left && key != GDK_KEY_Right) ||
      (modifiers & gtk_accelerator_get_default_mod_mask ()) != 0)
    return FALSE;
  if (group != NULL && group->n > 1)
    set_group_open (self, group, key == GDK_KEY_Right);
  return TRUE;
}

static gboolean
psi_transition_list_grab_focus (GtkWidget *widget)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (PSI_TRANSITION_LIST (widget)->box);

  if (row != NULL)
    return gtk_widget_grab_focus (GTK_WIDGET (row));
  return GTK_WIDGET_CLASS (psi_transition_list_parent_class)->grab_focus (widget);
}

/* Tab passes the list in one stop, however many rows it has. */
static gboolean
psi_transition_list_focus (GtkWidget *widget, GtkDirectionType direction)
{
  PsiTransitionList *self = PSI_TRANSITION_LIST (widget);

  if (direction != GTK_DIR_TAB_FORWARD && direction != GTK_DIR_TAB_BACKWARD)
    return gtk_widget_child_focus (self->scroller, direction);
  if (has_focus_within (self))
    return FALSE;
  if (gtk_list_box_get_selected_row (self->box) != NULL)
    return gtk_widget_grab_focus (widget);
  return gtk_widget_child_focus (self->scroller, direction);
}

/* Contents */

void
psi_transition_list_set_badges (PsiTransitionList *self, PsiTransitionBadge badge, gpointer data)
{
  self->badge = badge;
  self->badge_data = data;
}

void
psi_transition_list_set_step (PsiTransitionList *self, PsiStep *step, PsiPalette *palette)
{
  g_autoptr (PsiStep) old_step = self->step;
  g_autoptr (PsiPalette) old_palette = self->palette;

  self->step = step != NULL ? psi_step_ref (step) : NULL;
  self->palette = palette != NULL ? psi_palette_ref (palette) : NULL;
  self->n_groups_shown = PAGE;
  self->extrudes = FALSE;
  psi_choice_set (&self->selected, PSI_NO_CHOICE);
  g_array_set_size (self->extras, 0);
  g_array_set_size (self->groups, 0);
  if (step != NULL) {
    add_groups (self, TRUE);
    add_groups (self, FALSE);
  }
  rebuild (self);
}

void
psi_transition_list_set_extras (PsiTransitionList *self, const PsiChoice *choices, guint n)
{
  for (guint i = 0; i < n; i++)
    psi_step_ref (choices[i].step);
  g_array_set_size (self->extras, 0);
  g_array_append_vals (self->extras, choices, n);
  rebuild (self);
}

void
psi_transition_list_set_selected (PsiTransitionList *self, PsiChoice choice)
{
  psi_choice_set (&self->selected, choice);
  if (choice.step == NULL || find_row (self, choice) != NULL)
    show_selection (self);
  else if (choice.step == self->step)
    rebuild (self);
  else
    psi_transition_list_set_extras (self, &choice, 1);
  queue_reveal (self);
}

static void
psi_transition_list_dispose (GObject *object)
{
  PsiTransitionList *self = PSI_TRANSITION_LIST (object);

  self->quiet = TRUE;
  g_clear_pointer (&self->scroller, gtk_widget_unparent);
  G_OBJECT_CLASS (psi_transition_list_parent_class)->dispose (object);
}

static void
psi_transition_list_finalize (GObject *object)
{
  PsiTransitionList *self = PSI_TRANSITION_LIST (object);

  psi_choice_set (&self->selected, PSI_NO_CHOICE);
  g_array_unref (self->extras);
  g_array_unref (self->groups);
  g_clear_pointer (&self->palette, psi_palette_unref);
  g_clear_pointer (&self->step, psi_step_unref);
  g_object_unref (self->labels);
  g_object_unref (self->session);
  G_OBJECT_CLASS (psi_transition_list_parent_class)->finalize (object);
}

static void
psi_transition_list_class_init (PsiTransitionListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_transition_list_dispose;
  G_OBJECT_CLASS (klass)->finalize = psi_transition_list_finalize;
  widget_class->grab_focus = psi_transition_list_grab_focus;
  widget_class->focus = psi_transition_list_focus;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_css_name (widget_class, "transitions");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);

  selected_signal = g_signal_new ("selected", PSI_TYPE_TRANSITION_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  taken_signal = g_signal_new ("taken", PSI_TYPE_TRANSITION_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
psi_transition_list_init (PsiTransitionList *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  self->groups = g_array_new (FALSE, FALSE, sizeof (Group));
  self->extras = psi_choices_new ();

  self->box = g_object_new (GTK_TYPE_LIST_BOX, "activate-on-single-click", FALSE, "selection-mode",
                            GTK_SELECTION_BROWSE, NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->box), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Transitions"), -1);
  self->scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                 "child", self->box, NULL);
  gtk_viewport_set_scroll_to_focus (
      GTK_VIEWPORT (gtk_scrolled_window_get_child (GTK_SCROLLED_WINDOW (self->scroller))), FALSE);
  gtk_widget_set_parent (self->scroller, GTK_WIDGET (self));

  g_signal_connect_swapped (self->box, "row-selected", G_CALLBACK (on_row_selected), self);
  g_signal_connect_swapped (self->box, "row-activated", G_CALLBACK (on_row_activated), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self->box), keys);
}

GtkWidget *
psi_transition_list_new (PsiSession *session)
{
  PsiTransitionList *self = g_object_new (PSI_TYPE_TRANSITION_LIST, NULL);

  self->session = g_object_ref (session);
  return GTK_WIDGET (self);
}
