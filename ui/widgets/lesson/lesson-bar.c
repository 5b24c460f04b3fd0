#include "widgets/lesson/lesson-bar.h"

#include "base/i18n.h"

struct _PsiLessonBar {
  AdwBin parent_instance;

  GtkLabel *lesson_heading;
  GtkLabel *lesson_place;
  GtkStack *lesson_texts;
  GtkButton *lesson_next;

  PsiLesson *lesson;
};

G_DEFINE_FINAL_TYPE (PsiLessonBar, psi_lesson_bar, ADW_TYPE_BIN)

/* All are in the stack, so that the bar keeps one height and the picture above it stays put. */
static void
fill_texts (PsiLessonBar *self)
{
  for (GtkWidget *old; (old = gtk_widget_get_first_child (GTK_WIDGET (self->lesson_texts)));)
    gtk_stack_remove (self->lesson_texts, old);
  for (guint i = 0; i < self->lesson->steps->len; i++) {
    const PsiLessonStep *step = self->lesson->steps->pdata[i];
    g_autofree char *markup = psi_lesson_markup (step->text);
    g_autofree char *name = g_strdup_printf ("%u", i);

    gtk_stack_add_named (self->lesson_texts,
                         g_object_new (GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "wrap",
                                       TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0,
                                       "yalign", 0.0, "width-chars", 40, NULL),
                         name);
  }
}

void
psi_lesson_bar_show (PsiLessonBar *self, PsiLesson *lesson, guint index)
{
  const PsiLessonStep *step = lesson->steps->pdata[index];
  g_autofree char *heading = psi_lesson_markup (step->heading);
  g_autofree char *title = psi_lesson_markup (lesson->title);
  /* Translators: a lesson's title, and which of its steps is shown. */
  g_autofree char *place =
      g_strdup_printf (_ ("%s, %u of %u"), title, index + 1, lesson->steps->len);
  g_autofree char *name = g_strdup_printf ("%u", index);

  if (lesson != self->lesson) {
    g_clear_pointer (&self->lesson, psi_lesson_unref);
    self->lesson = psi_lesson_ref (lesson);
    fill_texts (self);
  }
  gtk_label_set_markup (self->lesson_heading, heading);
  gtk_label_set_markup (self->lesson_place, place);
  gtk_stack_set_visible_child_name (self->lesson_texts, name);
  gtk_button_set_label (self->lesson_next,
                        index + 1 < lesson->steps->len ? _ ("Next") : _ ("Finish"));
}

static void
psi_lesson_bar_finalize (GObject *object)
{
  g_clear_pointer (&PSI_LESSON_BAR (object)->lesson, psi_lesson_unref);
  G_OBJECT_CLASS (psi_lesson_bar_parent_class)->finalize (object);
}

static void
psi_lesson_bar_class_init (PsiLessonBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = psi_lesson_bar_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/lesson-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiLessonBar, lesson_heading);
  gtk_widget_class_bind_template_child (widget_class, PsiLessonBar, lesson_place);
  gtk_widget_class_bind_template_child (widget_class, PsiLessonBar, lesson_texts);
  gtk_widget_class_bind_template_child (widget_class, PsiLessonBar, lesson_next);
}

static void
psi_lesson_bar_init (PsiLessonBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
