#include "widgets/shell/window-private.h"

#include "base/i18n.h"
#include "widgets/lesson/gallery.h"
#include "widgets/shell/accessible.h"
#include "widgets/shell/settings.h"
#include "widgets/shell/shortcuts.h"

#define PRESENTATION_SCALE 1.4

G_DEFINE_FINAL_TYPE (PsiWindow, psi_window, ADW_TYPE_APPLICATION_WINDOW)

PsiDocument *
psi_window_get_document (PsiWindow *self)
{
  return self->document;
}

PsiReader *
psi_window_get_reader (PsiWindow *self)
{
  return self->reader;
}

PsiSession *
psi_window_get_session (PsiWindow *self)
{
  return self->session;
}

/* The newest replaces the one before, which would otherwise keep it waiting. */
void
psi_window_toast (PsiWindow *self, const char *text)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                    "max-width-chars", 80, "lines", 3, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  AdwToast *toast = g_object_new (ADW_TYPE_TOAST, "custom-title", label, NULL);

  if (self->toast != NULL)
    adw_toast_dismiss (self->toast);
  g_set_weak_pointer (&self->toast, toast);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

static GSimpleAction *
find_action (PsiWindow *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name));
}

void
psi_window_enable (PsiWindow *self, const char *action, gboolean enabled)
{
  g_simple_action_set_enabled (find_action (self, action), enabled);
}

void
psi_window_set_state (PsiWindow *self, const char *action, GVariant *state)
{
  g_simple_action_set_state (find_action (self, action), state);
}

gboolean
psi_window_is_working (PsiWindow *self)
{
  return gtk_stack_get_visible_child (self->pages) != self->gallery;
}

static void
update_title (PsiWindow *self)
{
  gboolean modified = gtk_text_buffer_get_modified (GTK_TEXT_BUFFER (self->document));
  g_autofree char *title = g_strdup_printf ("%s%s – Psiscope", modified ? "• " : "",
                                            psi_document_get_name (self->document));

  gtk_window_set_title (GTK_WINDOW (self), self->has_document ? title : "Psiscope");
}

static void
update_switcher_bar (gpointer data)
{
  PsiWindow *self = data;

  self->switcher_idle = 0;
  adw_view_switcher_bar_set_reveal (self->switcher_bar,
                                    adw_view_switcher_title_get_title_visible (self->switcher));
}

/* It finds out that it does not fit during layout, when no size may change. */
static void
on_switcher_squeezed (PsiWindow *self)
{
  if (self->switcher_idle == 0)
    self->switcher_idle = g_idle_add_once (update_switcher_bar, self);
}

static void
show_gallery (PsiWindow *self, gboolean shown)
{
  static const char *const for_work[] = { "show-editor", "focus-editor", "find", "next-problem" };

  gtk_stack_set_visible_child (self->pages, shown ? self->gallery : GTK_WIDGET (self->work));
  gtk_widget_set_visible (self->work_buttons, !shown);
  psi_window_set_state (self, "gallery", g_variant_new_boolean (shown));
  psi_window_enable (self, "gallery", self->has_document);
  psi_window_enable (self, "save", self->has_document);
  psi_window_enable (self, "save-as", self->has_document);
  for (guint i = 0; i < G_N_ELEMENTS (for_work); i++)
    psi_window_enable (self, for_work[i], !shown);
  psi_window_update_views (self);
  psi_window_update_lesson (self);
  if (shown)
    gtk_widget_grab_focus (self->gallery);
}

static void
change_gallery (GSimpleAction *action, GVariant *state, gpointer data)
{
  show_gallery (data, g_variant_get_boolean (state));
}

static void
on_document_replaced (PsiWindow *self)
{
  self->has_document = TRUE;
  update_title (self);
  show_gallery (self, FALSE);
}

static void
set_editor_visible (PsiWindow *self, gboolean visible)
{
  gtk_widget_set_visible (GTK_WIDGET (self->editor), visible);
  psi_window_set_state (self, "show-editor", g_variant_new_boolean (visible));
}

static void
change_show_editor (GSimpleAction *action, GVariant *state, gpointer data)
{
  PsiWindow *self = data;

  set_editor_visible (self, g_variant_get_boolean (state));
  if (!self->presenting)
    g_settings_set_value (psi_settings_get (), "show-editor", state);
}

void
psi_window_show_editor (PsiWindow *self)
{
  set_editor_visible (self, TRUE);
}

static void
focus_editor (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  psi_window_show_editor (data);
  gtk_widget_grab_focus (GTK_WIDGET (PSI_WINDOW (data)->editor));
}

static void
find (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  psi_window_show_editor (data);
  psi_editor_find (PSI_WINDOW (data)->editor);
}

static void
next_problem (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  psi_window_show_editor (data);
  psi_editor_next_problem (PSI_WINDOW (data)->editor);
}

static void
on_reveal_span (PsiWindow *self, guint start, guint end)
{
  psi_window_show_editor (self);
  psi_editor_reveal (self->editor, (PsiSpan){ start, end });
}

static void
on_append_text (PsiWindow *self, const char *text)
{
  psi_window_show_editor (self);
  if (psi_reader_get_dialect (self->reader) != PSI_DIALECT_PSI)
    psi_window_toast (self,
                      _ ("Nothing was added: convert the model to Psiscope’s language first"));
  else
    psi_editor_append (self->editor, text);
}

static void
change_present (GSimpleAction *action, GVariant *state, gpointer data)
{
  PsiWindow *self = data;

  if (self->presenting == g_variant_get_boolean (state))
    return;
  self->presenting = !self->presenting;
  g_simple_action_set_state (action, state);
  if (self->presenting)
    gtk_widget_add_css_class (GTK_WIDGET (self), "presenting");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (self), "presenting");
  set_editor_visible (self, !self->presenting &&
                                g_settings_get_boolean (psi_settings_get (), "show-editor"));
  psi_session_set_scale (self->session, self->presenting ? PRESENTATION_SCALE : 1);
  g_object_set (self, "fullscreened", self->presenting, NULL);
}

static void
toggle_fullscreen (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_object_set (data, "fullscreened", !gtk_window_is_fullscreen (data), NULL);
}

static gboolean
on_escape (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  PsiWindow *self = PSI_WINDOW (widget);

  if (!psi_window_is_working (self) && self->has_document)
    show_gallery (self, FALSE);
  else if (self->presenting)
    gtk_widget_activate_action (widget, "win.present", NULL);
  else
    return FALSE;
  return TRUE;
}

static void
show_shortcuts (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  psi_shortcuts_present (data);
}

static void
restore_layout (PsiWindow *self)
{
  GSettings *settings = psi_settings_get ();

  gtk_window_set_default_size (GTK_WINDOW (self), g_settings_get_int (settings, "window-width"),
                               g_settings_get_int (settings, "window-height"));
  if (g_settings_get_boolean (settings, "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
  gtk_paned_set_position (self->work, g_settings_get_int (settings, "editor-width"));
  set_editor_visible (self, g_settings_get_boolean (settings, "show-editor"));
  psi_session_set_tidy (self->session, g_settings_get_boolean (settings, "tidy"));
}

static void
remember_size (const char *key, int size)
{
  g_settings_set_int (psi_settings_get (), key, CLAMP (size, 1, G_MAXINT16));
}

static void
psi_window_unmap (GtkWidget *widget)
{
  PsiWindow *self = PSI_WINDOW (widget);
  GSettings *settings = psi_settings_get ();
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  remember_size ("window-width", width);
  remember_size ("window-height", height);
  remember_size ("editor-width", gtk_paned_get_position (self->work));
  g_settings_set_boolean (settings, "window-maximized",
                          gtk_window_is_maximized (GTK_WINDOW (self)));
  if (self->session != NULL)
    g_settings_set_boolean (settings, "tidy", psi_session_get_tidy (self->session));
  GTK_WIDGET_CLASS (psi_window_parent_class)->unmap (widget);
}

static void
let_go (gpointer object, PsiWindow *self)
{
  g_signal_handlers_disconnect_by_data (object, self);
  g_object_unref (object);
}

static void
psi_window_dispose (GObject *object)
{
  PsiWindow *self = PSI_WINDOW (object);

  if (self->session != NULL) {
    gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
    g_signal_handlers_disconnect_by_data (self->switcher, self);
    g_signal_handlers_disconnect_by_data (self->views, self);
    psi_player_free (self->player);
    psi_document_flush (self->document);
    g_object_run_dispose (G_OBJECT (self->reader));
    psi_jobs_cancel (psi_session_get_jobs (self->session));
    let_go (g_steal_pointer (&self->reader), self);
    let_go (g_steal_pointer (&self->document), self);
    let_go (g_steal_pointer (&self->session), self);
  }
  g_clear_handle_id (&self->switcher_idle, g_source_remove);
  g_clear_weak_pointer (&self->toast);
  g_clear_pointer (&self->lesson, psi_lesson_unref);
  g_clear_pointer (&self->intent_argument, g_free);
  g_clear_pointer (&self->folder, g_free);
  G_OBJECT_CLASS (psi_window_parent_class)->dispose (object);
}

static void
psi_window_class_init (PsiWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_window_dispose;
  widget_class->unmap = psi_window_unmap;
  g_type_ensure (PSI_TYPE_EDITOR);
  g_type_ensure (PSI_TYPE_GALLERY);
  g_type_ensure (PSI_TYPE_LESSON_BAR);
  g_type_ensure (PSI_TYPE_PROCESS_CHOOSER);
  g_type_ensure (PSI_TYPE_PROGRESS_PILL);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/psiscope/Psiscope/ui/window.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, open_menu);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, switcher);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, switcher_bar);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, work_buttons);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, process_chooser);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, rules_button);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, gallery);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, work);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, editor);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, view_area);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, views);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, nothing_page);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, stale_pill);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, progress_pill);
  gtk_widget_class_bind_template_child (widget_class, PsiWindow, lesson_bar);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, on_escape, NULL);
}

static void
psi_window_init (PsiWindow *self)
{
  static const GActionEntry actions[] = {
    { "gallery", NULL, NULL, "true", change_gallery },
    { "show-editor", NULL, NULL, "true", change_show_editor },
    { "present", NULL, NULL, "false", change_present },
    { "focus-editor", focus_editor },
    { "find", find },
    { "next-problem", next_problem },
    { "fullscreen", toggle_fullscreen },
    { "shortcuts", show_shortcuts },
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  self->document = psi_document_new ();
  self->session = psi_session_new ();
  /* Before the reader's handler, which may go on to play a lesson in the views. */
  psi_window_init_lesson (self);
  g_signal_connect_swapped (self->document, "replaced", G_CALLBACK (on_document_replaced), self);
  self->reader = psi_reader_new (self->document, self->session);
  psi_editor_bind (self->editor, self->document, self->reader, self->session);
  psi_window_init_files (self);
  psi_window_init_views (self);

  g_signal_connect_swapped (self->reader, "read", G_CALLBACK (psi_window_update_lesson), self);
  g_signal_connect_swapped (self->document, "state-changed", G_CALLBACK (update_title), self);
  g_signal_connect_swapped (self->document, "modified-changed", G_CALLBACK (update_title), self);
  g_signal_connect_swapped (self->session, "message", G_CALLBACK (psi_window_toast), self);
  g_signal_connect_swapped (self->session, "reveal-span", G_CALLBACK (on_reveal_span), self);
  g_signal_connect_swapped (self->session, "append-text", G_CALLBACK (on_append_text), self);
  g_signal_connect_swapped (self->switcher, "notify::title-visible",
                            G_CALLBACK (on_switcher_squeezed), self);
  restore_layout (self);
  update_title (self);
  show_gallery (self, TRUE);
  psi_name_controls (GTK_WIDGET (self));
}

PsiWindow *
psi_window_new (GtkApplication *app)
{
  /* A group of its own, so that its dialogs do not block the other windows. */
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();
  PsiWindow *self = g_object_new (PSI_TYPE_WINDOW, "application", app, NULL);

  gtk_window_group_add_window (group, GTK_WINDOW (self));
  return self;
}
