#include "widgets/shell/progress.h"

#include "base/i18n.h"

/* Shorter work would only make it flash. */
#define PATIENCE_US (400 * G_TIME_SPAN_MILLISECOND)

struct _PsiProgressPill {
  AdwBin parent_instance;

  GtkLabel *progress_text;
};

G_DEFINE_FINAL_TYPE (PsiProgressPill, psi_progress_pill, ADW_TYPE_BIN)

static void
update (PsiProgressPill *self, PsiJobs *jobs)
{
  PsiProgress progress;
  gboolean slow = psi_jobs_get_progress (jobs, &progress) && progress.elapsed > PATIENCE_US;

  gtk_widget_set_visible (GTK_WIDGET (self), slow);
  if (!slow)
    return;

  gulong n = progress.states;
  /* Translators: what is being done, such as "Exploring states", and how far it has come. */
  g_autofree char *counted = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s: %lu state", "%s: %lu states", n), progress.title, n);

  gtk_label_set_text (self->progress_text, n > 0 ? counted : progress.title);
}

void
psi_progress_pill_bind (PsiProgressPill *self, PsiJobs *jobs)
{
  g_signal_connect_object (jobs, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
}

static void
psi_progress_pill_class_init (PsiProgressPillClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/progress.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiProgressPill, progress_text);
}

static void
psi_progress_pill_init (PsiProgressPill *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
