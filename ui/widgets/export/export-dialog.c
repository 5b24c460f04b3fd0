#include "widgets/export/export-dialog.h"

#include "base/i18n.h"
#include "widgets/export/choices.h"
#include "widgets/export/preview.h"
#include "widgets/shell/file-chooser.h"

#include <string.h>

#define POINTS_PER_CM (72 / 2.54)
#define NARROW_COLUMN 240.0

/* As the rows of the template list them. */
enum { WIDTH_COLUMN, WIDTH_NARROW, WIDTH_NATURAL, WIDTH_CUSTOM };
static const PsiTheme themes[] = { PSI_THEME_LIGHT, PSI_THEME_GREY, PSI_THEME_PLAIN,
                                   PSI_THEME_DARK };

static const char *const format_titles[PSI_N_FORMATS] = {
  [PSI_FORMAT_PDF] = N_ ("PDF"),
  [PSI_FORMAT_SVG] = N_ ("SVG"),
  [PSI_FORMAT_PNG] = N_ ("PNG"),
  [PSI_FORMAT_TEX] = N_ ("LaTeX document"),
  [PSI_FORMAT_TIKZ] = N_ ("LaTeX fragment"),
  [PSI_FORMAT_DOT] = N_ ("Graphviz DOT"),
  [PSI_FORMAT_AUT] = N_ ("Aldebaran"),
  [PSI_FORMAT_JSON] = N_ ("JSON"),
  [PSI_FORMAT_TEXT] = N_ ("Plain text"),
};

struct _PsiExportDialog {
  AdwWindow parent;

  GtkStack *pages;
  PsiExportPreview *preview;
  AdwComboRow *figure_row, *format_row, *proofs_row, *width_row, *colour_row;
  GtkWidget *custom_row, *dpi_row, *provenances_row, *annotations_row, *transparent_row;
  GtkWidget *look_group;
  GtkSpinButton *custom_width, *dpi;
  GtkSwitch *provenances, *annotations, *transparent;
  GtkButton *copy_text;
  GtkWidget *save;

  GtkWidget *view; /* weak */
  GPtrArray *figures;
  GArray *formats; /* PsiFormat, as format_row lists them */
  PsiExportOptions options;
  gboolean filling;    /* the rows are being set, not chosen */
  GCancellable *alive; /* cancelled when it closes */
};

G_DEFINE_FINAL_TYPE (PsiExportDialog, psi_export_dialog, ADW_TYPE_WINDOW)

static PsiFigure *
chosen_figure (PsiExportDialog *self)
{
  return self->figures
      ->pdata[MIN (adw_combo_row_get_selected (self->figure_row), self->figures->len - 1)];
}

/* What "Copy" puts on the clipboard as text. */
static PsiFormat
text_format (PsiExportDialog *self)
{
  return (PSI_FORMAT_BIT (self->options.format) & PSI_FORMATS_PICTURE) != 0 ? PSI_FORMAT_TIKZ
                                                                            : self->options.format;
}

static void
read_options (PsiExportDialog *self)
{
  const double widths[] = { PSI_COLUMN_WIDTH, NARROW_COLUMN, 0,
                            gtk_spin_button_get_value (self->custom_width) * POINTS_PER_CM };
  PsiExportOptions *options = &self->options;

  options->format =
      g_array_index (self->formats, PsiFormat, adw_combo_row_get_selected (self->format_row));
  options->proofs = adw_combo_row_get_selected (self->proofs_row);
  options->width = widths[adw_combo_row_get_selected (self->width_row)];
  options->theme = themes[adw_combo_row_get_selected (self->colour_row)];
  options->dpi = gtk_spin_button_get_value (self->dpi);
  options->provenances = gtk_switch_get_active (self->provenances);
  options->annotations = gtk_switch_get_active (self->annotations);
  options->transparent = gtk_switch_get_active (self->transparent);
}

/* Offers only the options that matter to this figure in this format. */
static void
refresh (PsiExportDialog *self)
{
  PsiFigure *figure = chosen_figure (self);
  PsiFormat format = self->options.format;
  gboolean latex = (PSI_FORMAT_BIT (format) & PSI_FORMATS_LATEX) != 0;
  gboolean drawn = latex || (PSI_FORMAT_BIT (format) & PSI_FORMATS_PICTURE) != 0;
  gboolean copies_latex = (PSI_FORMAT_BIT (text_format (self)) & PSI_FORMATS_LATEX) != 0;

  gtk_widget_set_visible (self->look_group, drawn);
  gtk_widget_set_visible (GTK_WIDGET (self->proofs_row), latex && figure->klass->has_proofs);
  gtk_widget_set_visible (self->custom_row,
                          adw_combo_row_get_selected (self->width_row) == WIDTH_CUSTOM);
  gtk_widget_set_visible (self->dpi_row, format == PSI_FORMAT_PNG);
  gtk_widget_set_visible (self->transparent_row,
                          format == PSI_FORMAT_PNG || format == PSI_FORMAT_SVG);
  gtk_widget_set_visible (self->provenances_row, figure->klass->has_provenances);
  gtk_widget_set_visible (self->annotations_row, figure->klass->has_annotations);
  gtk_button_set_label (self->copy_text, copies_latex ? _ ("Copy _LaTeX") : _ ("Copy _Text"));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.copy-text",
                                 psi_figure_supports (figure, text_format (self)));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.copy-image",
                                 psi_figure_supports (figure, PSI_FORMAT_PNG));
  psi_export_preview_show (self->preview, figure, &self->options);
}

static void
on_option_changed (PsiExportDialog *self)
{
  if (self->filling)
    return;
  read_options (self);
  psi_export_choices_store (&self->options);
  refresh (self);
}

static void
on_figure_changed (PsiExportDialog *self)
{
  if (self->filling)
    return;

  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);
  guint selected = 0;

  g_array_set_size (self->formats, 0);
  for (PsiFormat format = 0; format < PSI_N_FORMATS; format++) {
    if (!psi_figure_supports (chosen_figure (self), format))
      continue;
    if (format == self->options.format)
      selected = self->formats->len;
    g_array_append_val (self->formats, format);
    gtk_string_list_append (titles, _ (format_titles[format]));
  }
  self->filling = TRUE;
  adw_combo_row_set_model (self->format_row, G_LIST_MODEL (titles));
  adw_combo_row_set_selected (self->format_row, selected);
  self->filling = FALSE;
  read_options (self);
  refresh (self);
}

static void
fill_rows (PsiExportDialog *self)
{
  const PsiExportOptions *options = &self->options;
  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);

  for (guint i = 0; i < self->figures->len; i++)
    gtk_string_list_append (titles, ((PsiFigure *) self->figures->pdata[i])->title);
  adw_combo_row_set_model (self->figure_row, G_LIST_MODEL (titles));
  adw_combo_row_set_selected (self->proofs_row, options->proofs);
  adw_combo_row_set_selected (self->width_row, options->width == PSI_COLUMN_WIDTH ? WIDTH_COLUMN
                                               : options->width == NARROW_COLUMN  ? WIDTH_NARROW
                                               : options->width == 0              ? WIDTH_NATURAL
                                                                                  : WIDTH_CUSTOM);
  if (adw_combo_row_get_selected (self->width_row) == WIDTH_CUSTOM)
    gtk_spin_button_set_value (self->custom_width, options->width / POINTS_PER_CM);
  for (guint i = 0; i < G_N_ELEMENTS (themes); i++)
    if (themes[i] == options->theme)
      adw_combo_row_set_selected (self->colour_row, i);
  gtk_spin_button_set_value (self->dpi, options->dpi);
  gtk_switch_set_active (self->provenances, options->provenances);
  gtk_switch_set_active (self->annotations, options->annotations);
  gtk_switch_set_active (self->transparent, options->transparent);
}

static void
copy (GtkWidget *widget, const char *action, GVariant *unused)
{
  PsiExportDialog *self = PSI_EXPORT_DIALOG (widget);
  PsiRendering request = { chosen_figure (self), self->options };

  request.options.format =
      g_str_equal (action, "export.copy-image") ? PSI_FORMAT_PNG : text_format (self);
  psi_rendering_start (self->pages, &request, self->alive, psi_export_on_copied);
}

static void
on_saved (GObject *object, GAsyncResult *result, gpointer unused)
{
  PsiExportDialog *self = PSI_EXPORT_DIALOG (object);
  const PsiRendering *rendering = psi_rendering_finish (result);

  if (rendering == NULL)
    return;
  if (rendering->error != NULL) {
    gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.save", TRUE);
    psi_export_show_failure (GTK_WIDGET (self), _ ("Could Not Save the Figure"), rendering);
    return;
  }

  g_autofree char *name = g_filename_display_basename (rendering->path);
  g_autofree char *message = g_strdup_printf (_ ("Saved “%s”"), name);
  if (self->view != NULL)
    psi_export_notify (self->view, message);
  gtk_window_close (GTK_WINDOW (self));
}

static void
save_to (GtkWidget *widget, const char *path)
{
  PsiExportDialog *self = PSI_EXPORT_DIALOG (widget);
  g_autofree char *own = g_strdup (path);
  PsiRendering request = { chosen_figure (self), self->options, own };
  const char *extension = strrchr (path, '.');
  PsiFormat named;

  /* A name that ends as another format's does asks for that format; a fragment may be a .tex. */
  if (extension != NULL && psi_format_from_name (extension + 1, &named) &&
      psi_figure_supports (request.figure, named) &&
      (named != PSI_FORMAT_TEX || request.options.format != PSI_FORMAT_TIKZ))
    request.options.format = named;
  gtk_widget_action_set_enabled (widget, "export.save", FALSE);
  psi_rendering_start (self, &request, self->alive, on_saved);
}

static void
save (GtkWidget *widget, const char *action, GVariant *unused)
{
  PsiExportDialog *self = PSI_EXPORT_DIALOG (widget);
  PsiFormat format = self->options.format;
  const char *suffixes[] = {
    psi_format_extension (format == PSI_FORMAT_TIKZ ? PSI_FORMAT_TEX : format), NULL
  };
  g_autofree char *name = g_strconcat (chosen_figure (self)->stem, ".", suffixes[0], NULL);

  psi_choose_file (widget,
                   &(PsiFileRequest){ .title = _ ("Save Figure"),
                                      .save_name = name,
                                      .filter_name = _ (format_titles[format]),
                                      .suffixes = suffixes },
                   save_to);
}

static gboolean
on_close_request (GtkWindow *window)
{
  g_cancellable_cancel (PSI_EXPORT_DIALOG (window)->alive);
  return GTK_WINDOW_CLASS (psi_export_dialog_parent_class)->close_request (window);
}

static void
psi_export_dialog_dispose (GObject *object)
{
  PsiExportDialog *self = PSI_EXPORT_DIALOG (object);

  self->filling = TRUE;
  g_cancellable_cancel (self->alive);
  g_clear_weak_pointer (&self->view);
  G_OBJECT_CLASS (psi_export_dialog_parent_class)->dispose (object);
}

static void
psi_export_dialog_finalize (GObject *object)
{
  PsiExportDialog *self = PSI_EXPORT_DIALOG (object);

  g_ptr_array_unref (self->figures);
  g_array_unref (self->formats);
  g_object_unref (self->alive);
  G_OBJECT_CLASS (psi_export_dialog_parent_class)->finalize (object);
}

static void
psi_export_dialog_class_init (PsiExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_export_dialog_dispose;
  G_OBJECT_CLASS (klass)->finalize = psi_export_dialog_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = on_close_request;
  g_type_ensure (PSI_TYPE_EXPORT_PREVIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/export-dialog.ui");
#define BIND(child) gtk_widget_class_bind_template_child (widget_class, PsiExportDialog, child)
  BIND (pages);
  BIND (preview);
  BIND (figure_row);
  BIND (format_row);
  BIND (proofs_row);
  BIND (width_row);
  BIND (colour_row);
  BIND (custom_row);
  BIND (dpi_row);
  BIND (provenances_row);
  BIND (annotations_row);
  BIND (transparent_row);
  BIND (look_group);
  BIND (custom_width);
  BIND (dpi);
  BIND (provenances);
  BIND (annotations);
  BIND (transparent);
  BIND (copy_text);
  BIND (save);
#undef BIND
  gtk_widget_class_bind_template_callback (widget_class, on_figure_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_option_changed);
  gtk_widget_class_install_action (widget_class, "export.save", NULL, save);
  gtk_widget_class_install_action (widget_class, "export.copy-text", NULL, copy);
  gtk_widget_class_install_action (widget_class, "export.copy-image", NULL, copy);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "export.save",
                                       NULL);
}

static void
psi_export_dialog_init (PsiExportDialog *self)
{
  self->filling = TRUE;
  self->formats = g_array_new (FALSE, FALSE, sizeof (PsiFormat));
  self->alive = g_cancellable_new ();
  self->options = psi_export_choices_load ();
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWindow *
psi_export_dialog_new (GtkWidget *view, GPtrArray *figures)
{
  PsiExportDialog *self =
      g_object_new (PSI_TYPE_EXPORT_DIALOG, "transient-for", gtk_widget_get_root (view), NULL);

  g_set_weak_pointer (&self->view, view);
  self->figures = g_ptr_array_ref (figures);
  if (figures->len == 0) {
    gtk_stack_set_visible_child_name (self->pages, "empty");
    gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.save", FALSE);
    gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.copy-text", FALSE);
    gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.copy-image", FALSE);
    gtk_window_set_default_size (GTK_WINDOW (self), 440, 360);
    return GTK_WINDOW (self);
  }
  fill_rows (self);
  self->filling = FALSE;
  on_figure_changed (self);
  gtk_window_set_focus (GTK_WINDOW (self), self->save);
  return GTK_WINDOW (self);
}
