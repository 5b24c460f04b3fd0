#include "widgets/export/export.h"

#include "base/i18n.h"
#include "widgets/export/choices.h"
#include "widgets/export/export-dialog.h"

G_DEFINE_INTERFACE (PsiFigureSource, psi_figure_source, G_TYPE_OBJECT)

static void
psi_figure_source_default_init (PsiFigureSourceInterface *iface)
{
}

GtkWindow *
psi_export_present (GtkWidget *view)
{
  g_autoptr (GPtrArray) figures =
      g_ptr_array_new_with_free_func ((GDestroyNotify) psi_figure_unref);

  if (PSI_IS_FIGURE_SOURCE (view))
    PSI_FIGURE_SOURCE_GET_IFACE (view)->add_figures (PSI_FIGURE_SOURCE (view), figures);

  GtkWindow *dialog = psi_export_dialog_new (view, figures);
  gtk_window_present (dialog);
  return dialog;
}

void
psi_export_notify (GtkWidget *widget, const char *text)
{
  GtkWidget *overlay = gtk_widget_get_ancestor (widget, ADW_TYPE_TOAST_OVERLAY);
  g_autofree char *markup = g_markup_escape_text (text, -1);

  if (overlay != NULL)
    adw_toast_overlay_add_toast (
        ADW_TOAST_OVERLAY (overlay),
        g_object_new (ADW_TYPE_TOAST, "title", markup, "timeout", 3, NULL));
}

void
psi_export_show_failure (GtkWidget *widget, const char *heading, const PsiRendering *rendering)
{
  g_autofree char *reason = psi_rendering_describe_error (rendering);
  GtkWidget *message =
      adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (widget)), heading, reason);

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (message), "close", _ ("_Close"));
  gtk_window_present (GTK_WINDOW (message));
}

void
psi_export_on_copied (GObject *object, GAsyncResult *result, gpointer unused)
{
  const PsiRendering *rendering = psi_rendering_finish (result);
  GtkWidget *widget = GTK_WIDGET (object);

  if (rendering == NULL || gtk_widget_get_root (widget) == NULL)
    return;
  if (rendering->error != NULL) {
    psi_export_show_failure (widget, _ ("Could Not Copy the Figure"), rendering);
    return;
  }
  psi_rendering_copy (rendering, widget);
  if (rendering->options.format == PSI_FORMAT_PNG)
    psi_export_notify (widget, _ ("Copied as an image"));
  else if ((PSI_FORMAT_BIT (rendering->options.format) & PSI_FORMATS_LATEX) != 0)
    psi_export_notify (widget, _ ("Copied as LaTeX"));
  else
    psi_export_notify (widget, _ ("Copied as text"));
}

void
psi_export_copy (GtkWidget *widget, PsiFigure *figure, PsiFormat format)
{
  PsiRendering request = { figure, psi_export_choices_load () };

  request.options.format = format;
  psi_rendering_start (widget, &request, NULL, psi_export_on_copied);
}
