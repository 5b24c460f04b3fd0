#include "widgets/editor/text-view.h"

#include "figure/palette.h"
#include "widgets/shell/markup.h"

#include <adwaita.h>

/* Finding a span takes a pass over the text. */
#define MAX_MARKED 200

struct _PsiTextView {
  GtkSourceView parent_instance;

  PsiReader *reader;
  PsiSession *session;
  GtkTextTag *problem_tags[PSI_SEVERITY_NOTE];
  GtkTextTag *scope_tag;
  GtkTextTag *pointed_tag;
  gboolean pointing; /* the session points at something because of this view */
};

G_DEFINE_FINAL_TYPE (PsiTextView, psi_text_view, GTK_SOURCE_TYPE_VIEW)

static GtkTextBuffer *
buffer_of (PsiTextView *self)
{
  return gtk_text_view_get_buffer (GTK_TEXT_VIEW (self));
}

static void
get_span (PsiTextView *self, PsiSpan span, GtkTextIter *start, GtkTextIter *end)
{
  const PsiSource *source = psi_reader_get_source (self->reader);

  span.end = MIN (span.end, source->length);
  span.start = MIN (span.start, span.end);
  psi_document_get_span (PSI_DOCUMENT (buffer_of (self)), source->text, span, start, end);
}

static void
remove_tag (PsiTextView *self, GtkTextTag *tag)
{
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (buffer_of (self), &start, &end);
  gtk_text_buffer_remove_tag (buffer_of (self), tag, &start, &end);
}

static void
apply_tag (PsiTextView *self, GtkTextTag *tag, const GtkTextIter *start, const GtkTextIter *end)
{
  GtkTextTagTable *table = gtk_text_buffer_get_tag_table (buffer_of (self));

  /* Above the highlighter's tags, which come and go. */
  gtk_text_tag_set_priority (tag, gtk_text_tag_table_get_size (table) - 1);
  gtk_text_buffer_apply_tag (buffer_of (self), tag, start, end);
}

/* Something that is missing has no width, so the character before it is underlined. */
static gboolean
get_problem (PsiTextView *self, guint index, GtkTextIter *start, GtkTextIter *end)
{
  const PsiDiagnostic *problem = psi_reader_get_diagnostics (self->reader)->pdata[index];

  if (problem->severity == PSI_SEVERITY_NOTE ||
      problem->source != psi_reader_get_source (self->reader))
    return FALSE;
  get_span (self, problem->span, start, end);
  if (gtk_text_iter_equal (start, end) && !gtk_text_iter_ends_line (end))
    gtk_text_iter_forward_char (end);
  else if (gtk_text_iter_equal (start, end)) {
    while (gtk_text_iter_backward_char (start) &&
           g_unichar_isspace (gtk_text_iter_get_char (start)))
      *end = *start;
  }
  return TRUE;
}

static void
underline_problems (PsiTextView *self)
{
  const PsiDiagnostics *diagnostics = psi_reader_get_diagnostics (self->reader);
  GtkTextIter start, end;

  for (guint i = 0; i < G_N_ELEMENTS (self->problem_tags); i++)
    remove_tag (self, self->problem_tags[i]);
  for (guint i = 0; i < MIN (diagnostics->len, MAX_MARKED); i++) {
    const PsiDiagnostic *problem = diagnostics->pdata[i];

    if (get_problem (self, i, &start, &end))
      apply_tag (self, self->problem_tags[problem->severity], &start, &end);
  }
}

static gboolean
get_iter_at (PsiTextView *self, int x, int y, GtkTextIter *iter)
{
  GtkTextView *view = GTK_TEXT_VIEW (self);

  gtk_text_view_window_to_buffer_coords (view, GTK_TEXT_WINDOW_WIDGET, x, y, &x, &y);
  return gtk_text_view_get_iter_at_position (view, iter, NULL, x, y);
}

static gboolean
psi_text_view_query_tooltip (GtkWidget *widget, int x, int y, gboolean keyboard,
                             GtkTooltip *tooltip)
{
  PsiTextView *self = PSI_TEXT_VIEW (widget);
  const PsiDiagnostics *diagnostics = psi_reader_get_diagnostics (self->reader);
  GtkTextIter place, start, end;

  if (keyboard || !psi_reader_is_current (self->reader) || !get_iter_at (self, x, y, &place))
    return FALSE;
  for (guint i = 0; i < MIN (diagnostics->len, MAX_MARKED); i++) {
    const PsiDiagnostic *problem = diagnostics->pdata[i];

    if (get_problem (self, i, &start, &end) && gtk_text_iter_in_range (&place, &start, &end)) {
      g_autofree char *text = g_strjoin ("\n", problem->message, problem->hint, NULL);
      g_autofree char *markup = psi_code_markup (text);

      gtk_tooltip_set_markup (tooltip, markup);
      return TRUE;
    }
  }
  return FALSE;
}

static PsiTheme
theme (void)
{
  return adw_style_manager_get_dark (adw_style_manager_get_default ()) ? PSI_THEME_DARK
                                                                       : PSI_THEME_LIGHT;
}

static void
set_ink (GtkTextTag *tag, const char *property, PsiInk ink, float alpha)
{
  guint32 rgb = psi_ink_rgb (ink, theme ());
  GdkRGBA colour = { (float) (rgb >> 16) / 255, (float) (rgb >> 8 & 0xff) / 255,
                     (float) (rgb & 0xff) / 255, alpha };

  g_object_set (tag, property, &colour, NULL);
}

static void
light_span (PsiTextView *self, GtkTextTag *tag, PsiSpan span)
{
  GtkTextIter start, end;

  get_span (self, span, &start, &end);
  apply_tag (self, tag, &start, &end);
}

static void
show_pointing (PsiTextView *self)
{
  const PsiPointing *pointing = psi_session_get_pointing (self->session);
  PsiInk ink = psi_palette_ink (psi_session_get_palette (self->session), pointing->name);

  remove_tag (self, self->scope_tag);
  remove_tag (self, self->pointed_tag);
  if (!psi_reader_spans_fit (self->reader))
    return;
  if (ink == PSI_INK_NONE)
    ink = PSI_INK_ACCENT;
  set_ink (self->scope_tag, "background-rgba", ink, 0.1F);
  set_ink (self->pointed_tag, "background-rgba", ink, 0.35F);
  light_span (self, self->scope_tag, pointing->scope);
  for (guint i = 0; i < MIN (pointing->spans->len, MAX_MARKED); i++)
    light_span (self, self->pointed_tag, g_array_index (pointing->spans, PsiSpan, i));
}

static void
stop_pointing (PsiTextView *self)
{
  if (self->pointing)
    psi_session_point_at_nothing (self->session);
  self->pointing = FALSE;
}

static void
point_at (PsiTextView *self, const GtkTextIter *place)
{
  if (!psi_reader_spans_fit (self->reader)) {
    stop_pointing (self);
    return;
  }

  const char *text = psi_reader_get_source (self->reader)->text;

  self->pointing = TRUE;
  psi_session_point_at_offset (
      self->session, g_utf8_offset_to_pointer (text, gtk_text_iter_get_offset (place)) - text);
}

static void
on_motion (PsiTextView *self, double x, double y)
{
  GtkTextIter place;

  if (get_iter_at (self, (int) x, (int) y, &place))
    point_at (self, &place);
  else
    stop_pointing (self);
}

/* The keyboard's way to point. */
static void
on_move_cursor (PsiTextView *self)
{
  GtkTextBuffer *buffer = buffer_of (self);
  GtkTextIter place;

  gtk_text_buffer_get_iter_at_mark (buffer, &place, gtk_text_buffer_get_insert (buffer));
  point_at (self, &place);
}

void
psi_text_view_reveal (PsiTextView *self, PsiSpan span)
{
  GtkTextBuffer *buffer = buffer_of (self);
  GtkTextIter start, end;

  get_span (self, span, &start, &end);
  gtk_text_buffer_select_range (buffer, &start, &end);
  gtk_text_view_scroll_to_mark (GTK_TEXT_VIEW (self), gtk_text_buffer_get_insert (buffer), 0.2,
                                FALSE, 0, 0);
}

static void
follow_theme (PsiTextView *self)
{
  GtkSourceStyleScheme *scheme = gtk_source_style_scheme_manager_get_scheme (
      gtk_source_style_scheme_manager_get_default (),
      theme () == PSI_THEME_DARK ? "Adwaita-dark" : "Adwaita");

  gtk_source_buffer_set_style_scheme (GTK_SOURCE_BUFFER (buffer_of (self)), scheme);
  set_ink (self->problem_tags[PSI_SEVERITY_ERROR], "underline-rgba", PSI_INK_BAD, 1);
  set_ink (self->problem_tags[PSI_SEVERITY_ERROR], "background-rgba", PSI_INK_BAD, 0.15F);
  set_ink (self->problem_tags[PSI_SEVERITY_WARNING], "underline-rgba", PSI_INK_WARNING, 1);
}

static GtkSourceLanguage *
language (void)
{
  static GtkSourceLanguageManager *manager;

  if (manager == NULL) {
    const char *const *usual =
        gtk_source_language_manager_get_search_path (gtk_source_language_manager_get_default ());
    g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

    g_strv_builder_add (builder, "resource:///org/psiscope/Psiscope/editor/");
    while (*usual != NULL)
      g_strv_builder_add (builder, *usual++);

    g_auto (GStrv) path = g_strv_builder_end (builder);

    manager = gtk_source_language_manager_new ();
    gtk_source_language_manager_set_search_path (manager, (const char *const *) path);
  }
  return gtk_source_language_manager_get_language (manager, "psi");
}

static void
on_read (PsiTextView *self)
{
  PsiDialect dialect = psi_reader_get_dialect (self->reader);

  gtk_source_buffer_set_highlight_syntax (GTK_SOURCE_BUFFER (buffer_of (self)),
                                          dialect == PSI_DIALECT_PSI || dialect == PSI_DIALECT_PIP);
  underline_problems (self);
  show_pointing (self);
}

void
psi_text_view_bind (PsiTextView *self, PsiDocument *document, PsiReader *reader,
                    PsiSession *session)
{
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER (document);

  self->reader = g_object_ref (reader);
  self->session = g_object_ref (session);
  gtk_text_view_set_buffer (GTK_TEXT_VIEW (self), buffer);
  gtk_source_buffer_set_language (GTK_SOURCE_BUFFER (buffer), language ());
  self->problem_tags[PSI_SEVERITY_ERROR] =
      gtk_text_buffer_create_tag (buffer, "error", "underline", PANGO_UNDERLINE_ERROR, NULL);
  self->problem_tags[PSI_SEVERITY_WARNING] =
      gtk_text_buffer_create_tag (buffer, "warning", "underline", PANGO_UNDERLINE_ERROR, NULL);
  self->scope_tag = gtk_text_buffer_create_tag (buffer, "scope", NULL);
  self->pointed_tag = gtk_text_buffer_create_tag (buffer, "pointed", NULL);
  follow_theme (self);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (follow_theme), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (reader, "read", G_CALLBACK (on_read), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "pointed", G_CALLBACK (show_pointing), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (buffer, "changed", G_CALLBACK (stop_pointing), self, G_CONNECT_SWAPPED);
}

static gboolean
announce_change (gpointer adjustment)
{
  g_signal_emit_by_name (adjustment, "changed");
  return G_SOURCE_REMOVE;
}

/* GTK may measure lines and scroll as it draws them, which is too late in the frame to move the
 * scrollbar. So the scrollbar hears of it just afterwards. */
static void
psi_text_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW (gtk_widget_get_parent (widget));
  GtkWidget *range = gtk_widget_get_first_child (gtk_scrolled_window_get_vscrollbar (scroller));
  GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (scroller);
  double value = gtk_adjustment_get_value (adjustment);
  double upper = gtk_adjustment_get_upper (adjustment);

  g_signal_handlers_block_matched (adjustment, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, range);
  GTK_WIDGET_CLASS (psi_text_view_parent_class)->snapshot (widget, snapshot);
  g_signal_handlers_unblock_matched (adjustment, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, range);
  if (value != gtk_adjustment_get_value (adjustment) ||
      upper != gtk_adjustment_get_upper (adjustment))
    g_idle_add_full (G_PRIORITY_HIGH, announce_change, g_object_ref (adjustment), g_object_unref);
}

static void
psi_text_view_finalize (GObject *object)
{
  PsiTextView *self = PSI_TEXT_VIEW (object);

  g_clear_object (&self->reader);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (psi_text_view_parent_class)->finalize (object);
}

static void
psi_text_view_class_init (PsiTextViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = psi_text_view_finalize;
  GTK_WIDGET_CLASS (klass)->snapshot = psi_text_view_snapshot;
  GTK_WIDGET_CLASS (klass)->query_tooltip = psi_text_view_query_tooltip;
}

static void
psi_text_view_init (PsiTextView *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (stop_pointing), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (stop_pointing), self);
  g_signal_connect_after (self, "move-cursor", G_CALLBACK (on_move_cursor), NULL);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
}
