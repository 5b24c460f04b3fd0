/* What the window's source files share. */
#pragma once

#include "widgets/editor/editor.h"
#include "widgets/lesson/lesson-bar.h"
#include "widgets/lesson/player.h"
#include "widgets/shell/process-chooser.h"
#include "widgets/shell/progress.h"
#include "widgets/shell/window.h"

/* Something that replaces the document, and so waits until unsaved text has been dealt with. */
typedef void (*PsiIntent) (PsiWindow *self, const char *argument);

struct _PsiWindow {
  AdwApplicationWindow parent_instance;

  GMenu *open_menu;
  AdwViewSwitcherTitle *switcher;
  AdwViewSwitcherBar *switcher_bar;
  GtkWidget *work_buttons;
  PsiProcessChooser *process_chooser;
  GtkMenuButton *rules_button;
  AdwToastOverlay *toasts;
  GtkStack *pages;
  GtkWidget *gallery;
  GtkPaned *work;
  PsiEditor *editor;
  GtkStack *view_area;
  AdwViewStack *views;
  AdwStatusPage *nothing_page;
  GtkWidget *stale_pill;
  PsiProgressPill *progress_pill;
  PsiLessonBar *lesson_bar;

  PsiDocument *document;
  PsiReader *reader;
  PsiSession *session;
  gboolean has_document;
  gboolean presenting;
  AdwToast *toast;
  guint switcher_idle;

  PsiIntent intent;
  char *intent_argument;
  char *folder; /* of the last file */

  PsiPlayer *player;
  PsiLesson *lesson;
  guint lesson_step;
  gboolean lesson_due; /* the step is to be played once there is a model */
  gboolean lesson_closed;
};

/* window.c */
void psi_window_toast (PsiWindow *self, const char *text);
void psi_window_enable (PsiWindow *self, const char *action, gboolean enabled);
void psi_window_set_state (PsiWindow *self, const char *action, GVariant *state);
gboolean psi_window_is_working (PsiWindow *self); /* rather than showing the gallery */
void psi_window_show_editor (PsiWindow *self);

/* window-files.c */
void psi_window_init_files (PsiWindow *self);
/* Calls intent once unsaved text has been saved or given up, which may be never. */
void psi_window_leave_document (PsiWindow *self, PsiIntent intent, const char *argument);

/* window-lesson.c */
void psi_window_init_lesson (PsiWindow *self);
void psi_window_update_lesson (PsiWindow *self);

/* window-views.c */
void psi_window_init_views (PsiWindow *self);
void psi_window_update_views (PsiWindow *self);
