#include "widgets/compare/verdict-bar.h"

#include "base/i18n.h"
#include "equiv/summary.h"
#include "report/narration.h"

struct _PsiVerdictBar {
  GtkBox parent_instance;

  GtkWidget *title;
  GtkWidget *caveat;
  GtkWidget *further;
  GtkWidget *save;
};

G_DEFINE_FINAL_TYPE (PsiVerdictBar, psi_verdict_bar, GTK_TYPE_BOX)

static void
set_words (PsiVerdictBar *self, const char *title, const char *tone, const char *caveat)
{
  gtk_label_set_text (GTK_LABEL (self->title), title);
  gtk_widget_set_css_classes (self->title, (const char *[]){ "title-3", tone, NULL });
  gtk_label_set_text (GTK_LABEL (self->caveat), caveat != NULL ? caveat : "");
  gtk_widget_set_tooltip_text (self->caveat, caveat);
  gtk_widget_set_visible (self->caveat, caveat != NULL);
}

void
psi_verdict_bar_say (PsiVerdictBar *self, const char *text)
{
  set_words (self, text, "dim-label", NULL);
  gtk_widget_set_visible (self->further, FALSE);
  gtk_widget_set_visible (self->save, TRUE);
}

void
psi_verdict_bar_show (PsiVerdictBar *self, const PsiComparison *comparison)
{
  g_autofree char *title = psi_comparison_title (comparison);
  g_autofree char *caveat = psi_comparison_caveat (comparison);
  gboolean stopped = comparison->stop == PSI_STOP_WORK || comparison->stop == PSI_STOP_CANCELLED;

  set_words (self, title,
             !comparison->exact                              ? "warning"
             : comparison->verdict == PSI_VERDICT_EQUIVALENT ? "success"
                                                             : "error",
             caveat);
  gtk_button_set_label (GTK_BUTTON (self->further),
                        stopped ? _ ("Search Longer") : _ ("Search Wider"));
  gtk_widget_set_visible (self->further,
                          stopped || (comparison->bounds.kinds & PSI_BOUND_EXTENSIONS) != 0);
  gtk_widget_set_visible (self->save, comparison->verdict != PSI_VERDICT_UNKNOWN);
}

static void
psi_verdict_bar_class_init (PsiVerdictBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/verdict-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiVerdictBar, title);
  gtk_widget_class_bind_template_child (widget_class, PsiVerdictBar, caveat);
  gtk_widget_class_bind_template_child (widget_class, PsiVerdictBar, further);
  gtk_widget_class_bind_template_child (widget_class, PsiVerdictBar, save);
}

static void
psi_verdict_bar_init (PsiVerdictBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
