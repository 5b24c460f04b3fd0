/* The lesson that goes with the document: a shipped one, or one written in its text. */
#include "widgets/shell/window-private.h"

static void
set_lesson (PsiWindow *self, PsiLesson *lesson)
{
  if (lesson != NULL)
    psi_lesson_ref (lesson);
  g_clear_pointer (&self->lesson, psi_lesson_unref);
  self->lesson = lesson;
}

static guint
n_steps (PsiWindow *self)
{
  return self->lesson != NULL ? self->lesson->steps->len : 0;
}

void
psi_window_update_lesson (PsiWindow *self)
{
  gboolean read = psi_reader_is_current (self->reader);
  PsiModel *model = read ? psi_reader_get_model (self->reader) : NULL;

  if (read && (self->lesson == NULL || self->lesson->name == NULL))
    set_lesson (self, psi_reader_get_lesson (self->reader));

  gboolean shown = n_steps (self) > 0 && !self->lesson_closed && psi_window_is_working (self);

  self->lesson_step = MIN (self->lesson_step, MAX (n_steps (self), 1) - 1);
  gtk_widget_set_visible (GTK_WIDGET (self->lesson_bar), shown);
  psi_window_enable (self, "lesson-next", shown);
  psi_window_enable (self, "lesson-previous", shown && self->lesson_step > 0);
  psi_window_enable (self, "lesson-step", n_steps (self) > 0 && psi_window_is_working (self));
  if (shown)
    psi_lesson_bar_show (self->lesson_bar, self->lesson, self->lesson_step);
  if (model != NULL && self->lesson_due) {
    self->lesson_due = FALSE;
    if (shown)
      psi_player_play (self->player, self->lesson, self->lesson_step, model);
  }
}

static void
go_to_step (PsiWindow *self, guint step)
{
  psi_reader_hurry (self->reader);
  self->lesson_step = step;
  self->lesson_due = TRUE;
  self->lesson_closed = FALSE;
  psi_window_update_lesson (self);
}

/* A negative number is the step that was shown last. */
static void
show_step (GSimpleAction *action, GVariant *number, gpointer data)
{
  int step = g_variant_get_int32 (number);

  go_to_step (data, step >= 0 ? (guint) step : PSI_WINDOW (data)->lesson_step);
}

static void
next_step (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiWindow *self = data;

  if (self->lesson_step + 1 < n_steps (self))
    go_to_step (self, self->lesson_step + 1);
  else
    gtk_widget_activate_action (data, "win.gallery", NULL);
}

static void
previous_step (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  go_to_step (data, PSI_WINDOW (data)->lesson_step - 1);
}

static void
close_lesson (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PSI_WINDOW (data)->lesson_closed = TRUE;
  psi_window_update_lesson (data);
}

static void
on_document_replaced (PsiWindow *self)
{
  psi_player_stop (self->player);
  set_lesson (self, NULL);
  self->lesson_step = 0;
  self->lesson_due = TRUE;
  self->lesson_closed = FALSE;
  psi_session_show_view (self->session, "step");
}

static void
start_lesson (PsiWindow *self, const char *name)
{
  g_autoptr (PsiLesson) lesson = psi_lesson_load (name);

  if (lesson == NULL)
    return;
  psi_document_start (self->document, name, lesson->model);
  set_lesson (self, lesson);
  go_to_step (self, 0);
  gtk_widget_child_focus (GTK_WIDGET (self->lesson_bar), GTK_DIR_TAB_BACKWARD);
}

static void
open_lesson (GSimpleAction *action, GVariant *name, gpointer data)
{
  psi_window_leave_document (data, start_lesson, g_variant_get_string (name, NULL));
}

/* A presenter's remote control sends these keys, whatever has the focus. */
static gboolean
on_key_pressed (PsiWindow *self, guint key, guint code, GdkModifierType modifiers)
{
  if (!self->presenting || !gtk_widget_get_visible (GTK_WIDGET (self->lesson_bar)) ||
      (key != GDK_KEY_Page_Down && key != GDK_KEY_Page_Up))
    return FALSE;
  gtk_widget_activate_action (GTK_WIDGET (self),
                              key == GDK_KEY_Page_Down ? "win.lesson-next" : "win.lesson-previous",
                              NULL);
  return TRUE;
}

void
psi_window_init_lesson (PsiWindow *self)
{
  static const GActionEntry actions[] = {
    { "open-lesson", open_lesson, "s" }, { "lesson-step", show_step, "i" },
    { "lesson-next", next_step },        { "lesson-previous", previous_step },
    { "lesson-close", close_lesson },
  };
  GtkEventController *keys = gtk_event_controller_key_new ();

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  self->player = psi_player_new (self->session, self->views);
  g_signal_connect_swapped (self->document, "replaced", G_CALLBACK (on_document_replaced), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
