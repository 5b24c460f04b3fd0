#include "widgets/editor/search-bar.h"

struct _PsiSearchBar {
  AdwBin parent_instance;

  GtkEditable *find_entry;
  GtkEditable *replace_entry;
  GtkToggleButton *whole_words;

  GtkTextView *view;
  GtkSourceSearchContext *search;
};

G_DEFINE_FINAL_TYPE (PsiSearchBar, psi_search_bar, ADW_TYPE_BIN)

typedef enum { FIND_HERE, FIND_NEXT, FIND_PREVIOUS } Direction;

static void
find (PsiSearchBar *self, Direction direction)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->view);
  const char *text = gtk_editable_get_text (self->find_entry);
  GtkTextIter from, to, start, end;

  gtk_source_search_settings_set_search_text (gtk_source_search_context_get_settings (self->search),
                                              text);
  gtk_text_buffer_get_selection_bounds (buffer, &from, &to);

  gboolean found =
      direction == FIND_PREVIOUS
          ? gtk_source_search_context_backward (self->search, &from, &start, &end, NULL)
          : gtk_source_search_context_forward (self->search, direction == FIND_NEXT ? &to : &from,
                                               &start, &end, NULL);

  if (found) {
    gtk_text_buffer_select_range (buffer, &start, &end);
    gtk_text_view_scroll_to_mark (self->view, gtk_text_buffer_get_insert (buffer), 0.2, FALSE, 0,
                                  0);
  }
  if (found || *text == '\0')
    gtk_widget_remove_css_class (GTK_WIDGET (self->find_entry), "error");
  else
    gtk_widget_add_css_class (GTK_WIDGET (self->find_entry), "error");
}

static void
find_here (PsiSearchBar *self)
{
  find (self, FIND_HERE);
}

static void
find_next (PsiSearchBar *self)
{
  find (self, FIND_NEXT);
}

static void
find_previous (PsiSearchBar *self)
{
  find (self, FIND_PREVIOUS);
}

/* The first use shows what the second will replace. */
static void
replace (PsiSearchBar *self)
{
  GtkTextIter start, end;

  if (gtk_text_buffer_get_selection_bounds (gtk_text_view_get_buffer (self->view), &start, &end))
    gtk_source_search_context_replace (self->search, &start, &end,
                                       gtk_editable_get_text (self->replace_entry), -1, NULL);
  find (self, FIND_NEXT);
}

static void
replace_all (PsiSearchBar *self)
{
  gtk_source_search_context_replace_all (self->search, gtk_editable_get_text (self->replace_entry),
                                         -1, NULL);
}

static gboolean
close_bar (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  PsiSearchBar *self = PSI_SEARCH_BAR (widget);

  gtk_widget_grab_focus (GTK_WIDGET (self->view));
  gtk_widget_set_visible (widget, FALSE);
  return TRUE;
}

static void
on_close (GtkWidget *widget)
{
  close_bar (widget, NULL, NULL);
}

void
psi_search_bar_open (PsiSearchBar *self)
{
  GtkTextIter start, end;

  if (gtk_text_buffer_get_selection_bounds (gtk_text_view_get_buffer (self->view), &start, &end) &&
      gtk_text_iter_get_line (&start) == gtk_text_iter_get_line (&end)) {
    g_autofree char *selected = gtk_text_iter_get_slice (&start, &end);

    gtk_editable_set_text (self->find_entry, selected);
  }
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->find_entry));
  gtk_editable_select_region (self->find_entry, 0, -1);
}

void
psi_search_bar_bind (PsiSearchBar *self, GtkTextView *view)
{
  self->view = view;
  self->search =
      gtk_source_search_context_new (GTK_SOURCE_BUFFER (gtk_text_view_get_buffer (view)), NULL);

  GtkSourceSearchSettings *settings = gtk_source_search_context_get_settings (self->search);

  gtk_source_search_settings_set_case_sensitive (settings, TRUE);
  gtk_source_search_settings_set_wrap_around (settings, TRUE);
  g_object_bind_property (self->whole_words, "active", settings, "at-word-boundaries", 0);
  g_object_bind_property (self, "visible", self->search, "highlight", G_BINDING_SYNC_CREATE);
}

static void
psi_search_bar_dispose (GObject *object)
{
  g_clear_object (&PSI_SEARCH_BAR (object)->search);
  G_OBJECT_CLASS (psi_search_bar_parent_class)->dispose (object);
}

static void
psi_search_bar_class_init (PsiSearchBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_search_bar_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/search-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiSearchBar, find_entry);
  gtk_widget_class_bind_template_child (widget_class, PsiSearchBar, replace_entry);
  gtk_widget_class_bind_template_child (widget_class, PsiSearchBar, whole_words);
  gtk_widget_class_bind_template_callback (widget_class, find_here);
  gtk_widget_class_bind_template_callback (widget_class, find_next);
  gtk_widget_class_bind_template_callback (widget_class, find_previous);
  gtk_widget_class_bind_template_callback (widget_class, replace);
  gtk_widget_class_bind_template_callback (widget_class, replace_all);
  gtk_widget_class_bind_template_callback (widget_class, on_close);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, close_bar, NULL);
}

static void
psi_search_bar_init (PsiSearchBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
