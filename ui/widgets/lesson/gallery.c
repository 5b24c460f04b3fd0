#include "widgets/lesson/gallery.h"

#include "base/i18n.h"
#include "widgets/lesson/lesson.h"

struct _PsiGallery {
  AdwBin parent_instance;

  GtkBox *topics;
  GtkWidget *first_card;
};

G_DEFINE_FINAL_TYPE (PsiGallery, psi_gallery, ADW_TYPE_BIN)

static GtkWidget *
card_label (const char *text, const char *style)
{
  g_autofree char *markup = psi_lesson_markup (text);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "xalign", 0.0, "wrap",
                    TRUE, "width-chars", 22, "max-width-chars", 22, NULL);

  gtk_widget_add_css_class (label, style);
  return label;
}

static GtkWidget *
card_new (const PsiLesson *lesson)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  GtkWidget *card =
      g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", box, "name", lesson->name, NULL);

  gtk_box_append (GTK_BOX (box), card_label (lesson->title, "heading"));
  gtk_box_append (GTK_BOX (box), card_label (lesson->summary, "dim-label"));
  gtk_widget_add_css_class (card, "card");
  gtk_widget_add_css_class (card, "activatable");
  gtk_accessible_update_property (GTK_ACCESSIBLE (card), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ (lesson->title), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  _ (lesson->summary), -1);
  return card;
}

static void
on_card_activated (GtkWidget *cards, GtkWidget *card)
{
  gtk_widget_activate_action (cards, "win.open-lesson", "s", gtk_widget_get_name (card));
}

/* The arrow keys go on into the next topic. */
static gboolean
on_keynav_failed (GtkWidget *cards, GtkDirectionType direction)
{
  GtkWidget *(*step) (GtkWidget *) = direction == GTK_DIR_UP || direction == GTK_DIR_LEFT
                                         ? gtk_widget_get_prev_sibling
                                         : gtk_widget_get_next_sibling;
  GtkWidget *other = step (cards);

  while (other != NULL && !GTK_IS_FLOW_BOX (other))
    other = step (other);
  return other != NULL && gtk_widget_child_focus (other, direction);
}

static GtkFlowBox *
add_topic (PsiGallery *self, const char *title)
{
  GtkWidget *heading = g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL);
  GtkWidget *cards =
      g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous", TRUE,
                    "max-children-per-line", 5, "column-spacing", 12, "row-spacing", 12, NULL);

  gtk_widget_add_css_class (heading, "title-4");
  g_signal_connect (cards, "child-activated", G_CALLBACK (on_card_activated), NULL);
  g_signal_connect (cards, "keynav-failed", G_CALLBACK (on_keynav_failed), NULL);
  gtk_box_append (self->topics, heading);
  gtk_box_append (self->topics, cards);
  return GTK_FLOW_BOX (cards);
}

/* The cards are made when they are first seen, which a window opened on a file is spared. */
static void
psi_gallery_map (GtkWidget *widget)
{
  PsiGallery *self = PSI_GALLERY (widget);
  g_autoptr (GPtrArray) lessons = self->first_card == NULL ? psi_lessons_load () : NULL;

  for (const PsiLessonTopic *topic = psi_lesson_topics; lessons && topic->key != NULL; topic++) {
    GtkFlowBox *cards = NULL;

    for (guint i = 0; i < lessons->len; i++) {
      const PsiLesson *lesson = lessons->pdata[i];

      if (g_strcmp0 (lesson->topic, topic->key) != 0)
        continue;
      if (cards == NULL)
        cards = add_topic (self, _ (topic->title));
      gtk_flow_box_append (cards, card_new (lesson));
      if (self->first_card == NULL)
        self->first_card = gtk_widget_get_first_child (GTK_WIDGET (cards));
    }
  }
  GTK_WIDGET_CLASS (psi_gallery_parent_class)->map (widget);
  if (lessons != NULL)
    gtk_widget_grab_focus (widget);
}

static gboolean
psi_gallery_grab_focus (GtkWidget *widget)
{
  PsiGallery *self = PSI_GALLERY (widget);

  /* Unlike grabbing it, this tells the flow box where the arrow keys start. */
  return self->first_card != NULL && gtk_widget_child_focus (self->first_card, GTK_DIR_TAB_FORWARD);
}

static void
psi_gallery_class_init (PsiGalleryClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->map = psi_gallery_map;
  widget_class->grab_focus = psi_gallery_grab_focus;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/gallery.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiGallery, topics);
}

static void
psi_gallery_init (PsiGallery *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
