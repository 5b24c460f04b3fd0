#include "widgets/export/preview.h"

#include "base/i18n.h"
#include "widgets/export/rendering.h"

#include <math.h>

#define ZOOM 1.6         /* pixels a point */
#define SHEET_PADDING 28 /* as in the style sheet, on both sides */
#define PATIENCE 250     /* milliseconds until it says that it is working */
#define MAX_TEXT 60000   /* bytes */

struct _PsiExportPreview {
  AdwBin parent;

  GtkStack *stack;
  GtkPicture *picture;
  AdwClamp *clamp;
  GtkWidget *sheet;
  GtkTextView *source;
  GtkToggleButton *show_source;
  GtkLabel *summary;
  AdwStatusPage *problem;
  GtkSpinner *spinner;

  GCancellable *cancellable;
  guint patience;
};

G_DEFINE_FINAL_TYPE (PsiExportPreview, psi_export_preview, ADW_TYPE_BIN)

static char *
describe_size (const PsiRendering *rendering)
{
  const PsiExportOptions *options = &rendering->options;
  PsiPictureSize size = rendering->size;

  if (rendering->picture == NULL)
    return g_format_size (g_bytes_get_size (rendering->bytes));

  GString *text = g_string_new (NULL);
  g_string_printf (text, _ ("%.1f × %.1f cm"), size.width * 2.54 / 72, size.height * 2.54 / 72);
  if (options->format == PSI_FORMAT_PNG) {
    g_string_append (text, " · ");
    g_string_append_printf (text, _ ("%.0f × %.0f pixels"), ceil (size.width * options->dpi / 72),
                            ceil (size.height * options->dpi / 72));
  }
  if (size.scale < 0.995) {
    g_string_append (text, " · ");
    g_string_append_printf (text, _ ("type shrunk to %.1f pt"), size.scale * PSI_TYPE_SIZE);
  }
  if (options->width > 0 && size.width > options->width + 0.5)
    g_string_append_printf (text, " · %s", _ ("too large for the chosen width"));
  return g_string_free (text, FALSE);
}

static void
show_text (PsiExportPreview *self, GBytes *bytes)
{
  gsize length = 0;
  const char *data = g_bytes_get_data (bytes, &length);
  g_autofree char *start =
      g_utf8_make_valid (length > 0 ? data : "", (gssize) MIN (length, MAX_TEXT));
  g_autofree char *text = g_strconcat (start, length > MAX_TEXT ? "\n…" : "", NULL);

  gtk_text_buffer_set_text (gtk_text_view_get_buffer (self->source), text, -1);
}

static void
show_picture (PsiExportPreview *self, const PsiRendering *rendering)
{
  int width = (int) ceil (rendering->size.width * ZOOM) + SHEET_PADDING;
  gboolean dark = rendering->options.theme == PSI_THEME_DARK && rendering->bytes == NULL;

  gtk_picture_set_paintable (self->picture, GDK_PAINTABLE (rendering->picture));
  gtk_picture_set_alternative_text (self->picture, rendering->figure->title);
  adw_clamp_set_maximum_size (self->clamp, width);
  adw_clamp_set_tightening_threshold (self->clamp, width);
  (dark ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (self->sheet, "dark");
}

static void
on_source_toggled (PsiExportPreview *self)
{
  gtk_stack_set_visible_child_name (
      self->stack, gtk_toggle_button_get_active (self->show_source) ? "source" : "picture");
}

static void
stop_waiting (PsiExportPreview *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_handle_id (&self->patience, g_source_remove);
}

static void
on_rendered (GObject *object, GAsyncResult *result, gpointer unused)
{
  PsiExportPreview *self = PSI_EXPORT_PREVIEW (object);
  const PsiRendering *rendering = psi_rendering_finish (result);

  if (rendering == NULL)
    return;

  gboolean both = rendering->picture != NULL && rendering->bytes != NULL;
  stop_waiting (self);
  gtk_spinner_stop (self->spinner);
  gtk_widget_set_visible (GTK_WIDGET (self->show_source), both);
  if (rendering->error != NULL) {
    g_autofree char *reason = psi_rendering_describe_error (rendering);
    g_autofree char *markup = g_markup_escape_text (reason, -1);

    adw_status_page_set_description (self->problem, markup);
    gtk_label_set_text (self->summary, "");
    gtk_stack_set_visible_child_name (self->stack, "problem");
    return;
  }

  g_autofree char *summary = describe_size (rendering);
  gtk_label_set_text (self->summary, summary);
  if (rendering->bytes != NULL)
    show_text (self, rendering->bytes);
  if (rendering->picture != NULL)
    show_picture (self, rendering);
  if (both)
    on_source_toggled (self);
  else
    gtk_stack_set_visible_child_name (self->stack,
                                      rendering->picture != NULL ? "picture" : "source");
}

static gboolean
on_slow (gpointer data)
{
  PsiExportPreview *self = data;

  self->patience = 0;
  gtk_spinner_start (self->spinner);
  gtk_label_set_text (self->summary, "");
  gtk_widget_set_visible (GTK_WIDGET (self->show_source), FALSE);
  gtk_stack_set_visible_child_name (self->stack, "working");
  return G_SOURCE_REMOVE;
}

void
psi_export_preview_show (PsiExportPreview *self, PsiFigure *figure, const PsiExportOptions *options)
{
  /* Twice the screen's resolution, which scales down more evenly than glyphs snap to pixels. */
  PsiRendering request = { figure, *options,
                           .preview = 2 * ZOOM * gtk_widget_get_scale_factor (GTK_WIDGET (self)) };

  stop_waiting (self);
  self->cancellable = g_cancellable_new ();
  self->patience = g_timeout_add (PATIENCE, on_slow, self);
  psi_rendering_start (self, &request, self->cancellable, on_rendered);
}

/* A rendering keeps the widget alive, so leaving the window must end it. */
static void
psi_export_preview_unroot (GtkWidget *widget)
{
  stop_waiting (PSI_EXPORT_PREVIEW (widget));
  GTK_WIDGET_CLASS (psi_export_preview_parent_class)->unroot (widget);
}

static void
psi_export_preview_class_init (PsiExportPreviewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->unroot = psi_export_preview_unroot;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/export-preview.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiExportPreview, stack);
  gtk_widget_class_bind_template_child (widget_class, PsiExportPreview, picture);
  gtk_widget_class_bind_template_child (widget_class, PsiExportPreview, clamp);
  gtk_widget_class_bind_template_child (widget_class, PsiExportPreview, sheet);
  gtk_widget_class_bind_template_child (widget_class, PsiExportPreview, source);
  gtk_widget_class_bind_template_child (widget_class, PsiExportPreview, show_source);
  gtk_widget_class_bind_template_child (widget_class, PsiExportPreview, summary);
  gtk_widget_class_bind_template_child (widget_class, PsiExportPreview, problem);
  gtk_widget_class_bind_template_child (widget_class, PsiExportPreview, spinner);
  gtk_widget_class_bind_template_callback (widget_class, on_source_toggled);
}

static void
psi_export_preview_init (PsiExportPreview *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
