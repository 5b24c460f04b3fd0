#include "widgets/parts/transition-row.h"

#include "base/i18n.h"
#include "widgets/parts/formula-label.h"

#define MOST_SYMBOLS 40
#define WIDEST_ALIGNED_LABEL 110

struct _PsiTransitionRow {
  GtkListBoxRow parent_instance;
  PsiSession *session;
  PsiChoice choice;
  GtkWidget *box;
  GtkWidget *button;
};

G_DEFINE_FINAL_TYPE (PsiTransitionRow, psi_transition_row, GTK_TYPE_LIST_BOX_ROW)

static const PsiTransition *
transition_of (PsiTransitionRow *self)
{
  return psi_step_transition (self->choice.step, self->choice.index);
}

static gboolean
is_of_present_process (PsiTransitionRow *self)
{
  const PsiStep *present = psi_session_get_step (self->session);

  return present != NULL && present->active != NULL &&
         present->active->source == self->choice.step->active->source;
}

static void
on_motion (PsiTransitionRow *self)
{
  if (is_of_present_process (self))
    psi_session_point_at_prefixes (self->session, transition_of (self)->offer,
                                   transition_of (self)->partner);
}

static void
on_leave (PsiTransitionRow *self)
{
  psi_session_point_at_nothing (self->session);
}

static void
on_pointed (PsiTransitionRow *self)
{
  const PsiPointing *pointing = psi_session_get_pointing (self->session);
  const PsiTransition *transition = transition_of (self);
  const PsiOffer *lit = pointing->prefixes[1] == NULL ? pointing->prefixes[0] : NULL;

  if (lit != NULL && is_of_present_process (self) &&
      ((transition->offer != NULL && transition->offer->index == lit->index) ||
       (transition->partner != NULL && transition->partner->index == lit->index)))
    gtk_widget_add_css_class (GTK_WIDGET (self), "lit");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (self), "lit");
}

static void
add_prefix (PsiFormula *formula, const char *word, PsiStore *store, const PsiOffer *offer,
            const PsiNotation *notation)
{
  psi_formula_begin_ink (formula, PSI_INK_FAINT);
  psi_formula_add_text (formula, word);
  psi_formula_end (formula);
  psi_formula_add_space (formula);
  psi_formula_add_process (
      formula, psi_proc_with_child (store, offer->place->proc, 0, psi_proc_nil (store)), notation);
}

static PsiFormula *
describe_origin (const PsiTransition *transition, PsiStore *store, const PsiNotation *notation)
{
  PsiFormula *formula = psi_formula_new ();

  if (transition->offer == NULL)
    return formula;
  /* Translators: a transition is “by” one prefix, or “from” an output “to” an input. */
  add_prefix (formula, transition->partner == NULL ? C_ ("prefix", "by") : C_ ("prefix", "from"),
              store, transition->offer, notation);
  if (transition->partner != NULL) {
    psi_formula_add_space (formula);
    add_prefix (formula, C_ ("prefix", "to"), store, transition->partner, notation);
  }
  return formula;
}

/* The row as a whole points, at its prefixes. */
static GtkWidget *
append_formula (PsiTransitionRow *self, const PsiFormula *formula, PsiFormulaLabelFlags flags)
{
  GtkWidget *label = psi_formula_label_new_with (self->session, flags | PSI_FORMULA_LABEL_ONE_LINE,
                                                 formula, self->choice.step->context.store);

  gtk_widget_set_can_target (label, FALSE);
  gtk_widget_set_valign (label, GTK_ALIGN_CENTER);
  gtk_box_append (GTK_BOX (self->box), label);
  return label;
}

static void
append_formulas (PsiTransitionRow *self, const PsiTransitionRowSpec *spec)
{
  PsiNotation notation = { .palette = spec->palette, .max_symbols = MOST_SYMBOLS };
  g_autoptr (PsiFormula) label = psi_formula_new ();
  g_autoptr (PsiFormula) origin =
      describe_origin (transition_of (self), self->choice.step->context.store, &notation);
  g_autofree char *origin_text = psi_formula_to_text (origin);
  g_autofree char *description = NULL;
  GtkWidget *widget;
  int width;

  psi_formula_add_label (label, &transition_of (self)->label, &notation);
  widget = append_formula (self, label, PSI_FORMULA_LABEL_DEFAULT);
  gtk_widget_measure (widget, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL, NULL);
  if (width < WIDEST_ALIGNED_LABEL * psi_session_get_scale (self->session))
    gtk_size_group_add_widget (spec->labels, widget);

  description =
      g_strdup_printf (_ ("Transition %u: %s, %s"), self->choice.index + 1,
                       psi_formula_label_get_text (PSI_FORMULA_LABEL (widget)), origin_text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), description);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, description,
                                  -1);

  widget = append_formula (self, spec->follower ? NULL : origin,
                           PSI_FORMULA_LABEL_SMALL | PSI_FORMULA_LABEL_YIELDS);
  gtk_widget_set_hexpand (widget, TRUE);
}

/* Buttons in a row are for the pointer: the keyboard has Enter, Left and Right. */
static void
add_button (PsiTransitionRow *self, GtkWidget *button, GtkWidget *after)
{
  gtk_widget_set_focusable (button, FALSE);
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  gtk_box_insert_child_after (GTK_BOX (self->box), button, after);
}

GtkWidget *
psi_transition_row_add_expander (PsiTransitionRow *self, guint n_others, gboolean open)
{
  g_autofree char *count = g_strdup_printf ("+%u", n_others);
  g_autofree char *tip =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "This prefix has %u other label",
                                    "This prefix has %u other labels", n_others),
                       n_others);
  GtkWidget *button = gtk_button_new ();
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);

  gtk_box_append (GTK_BOX (content), gtk_label_new (count));
  gtk_box_append (GTK_BOX (content),
                  gtk_image_new_from_icon_name (open ? "pan-up-symbolic" : "pan-down-symbolic"));
  gtk_button_set_child (GTK_BUTTON (button), content);
  gtk_widget_add_css_class (button, "flat");
  gtk_widget_set_tooltip_text (button, tip);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, tip, -1);
  gtk_accessible_update_state (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_STATE_EXPANDED, open, -1);
  add_button (self, button, gtk_widget_get_prev_sibling (self->button));
  return button;
}

PsiChoice
psi_transition_row_get_choice (PsiTransitionRow *self)
{
  return self->choice;
}

static void
psi_transition_row_state_flags_changed (GtkWidget *widget, GtkStateFlags previous)
{
  PsiTransitionRow *self = PSI_TRANSITION_ROW (widget);

  if (self->button != NULL)
    gtk_widget_set_visible (self->button,
                            (gtk_widget_get_state_flags (widget) & GTK_STATE_FLAG_SELECTED) != 0);
  GTK_WIDGET_CLASS (psi_transition_row_parent_class)->state_flags_changed (widget, previous);
}

static void
psi_transition_row_dispose (GObject *object)
{
  PSI_TRANSITION_ROW (object)->button = NULL;
  G_OBJECT_CLASS (psi_transition_row_parent_class)->dispose (object);
}

static void
psi_transition_row_finalize (GObject *object)
{
  PsiTransitionRow *self = PSI_TRANSITION_ROW (object);

  psi_choice_set (&self->choice, PSI_NO_CHOICE);
  g_object_unref (self->session);
  G_OBJECT_CLASS (psi_transition_row_parent_class)->finalize (object);
}

static void
psi_transition_row_class_init (PsiTransitionRowClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = psi_transition_row_dispose;
  G_OBJECT_CLASS (klass)->finalize = psi_transition_row_finalize;
  GTK_WIDGET_CLASS (klass)->state_flags_changed = psi_transition_row_state_flags_changed;
}

static void
psi_transition_row_init (PsiTransitionRow *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();

  self->box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10);
  gtk_list_box_row_set_child (GTK_LIST_BOX_ROW (self), self->box);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
}

static void
on_button_clicked (PsiTransitionRow *self)
{
  g_signal_emit_by_name (gtk_widget_get_parent (GTK_WIDGET (self)), "row-activated", self);
}

PsiTransitionRow *
psi_transition_row_new (PsiSession *session, const PsiTransitionRowSpec *spec)
{
  PsiTransitionRow *self = g_object_new (PSI_TYPE_TRANSITION_ROW, NULL);

  self->session = g_object_ref (session);
  psi_choice_set (&self->choice, spec->choice);
  g_signal_connect_object (session, "pointed", G_CALLBACK (on_pointed), self, G_CONNECT_SWAPPED);
  if (spec->follower)
    gtk_widget_add_css_class (GTK_WIDGET (self), "follower");

  append_formulas (self, spec);
  if (spec->badge != NULL) {
    GtkWidget *badge = gtk_label_new (spec->badge);

    gtk_widget_add_css_class (badge, "badge");
    gtk_widget_set_valign (badge, GTK_ALIGN_CENTER);
    gtk_box_append (GTK_BOX (self->box), badge);
    gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                    spec->badge, -1);
  }

  self->button = gtk_button_new_with_label (_ ("Take"));
  gtk_widget_add_css_class (self->button, "suggested-action");
  gtk_widget_set_visible (self->button, FALSE);
  g_signal_connect_swapped (self->button, "clicked", G_CALLBACK (on_button_clicked), self);
  add_button (self, self->button, gtk_widget_get_last_child (self->box));
  return self;
}
