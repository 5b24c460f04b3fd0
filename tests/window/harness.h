/* Drives the real window on a private X server, with real keys and clicks and fatal warnings.
 * Each test gets a new window of 1366×768, default settings and an empty directory. Whatever waits,
 * waits for a condition, and fails the test if it does not come. */
#pragma once

#include "state/session.h"

#include <adwaita.h>

typedef struct {
  GtkWindow *window;
  PsiSession *session;
  char *directory;     /* removed after the test */
  GPtrArray *messages; /* char *: what the session has said in toasts */
} TestWindow;

typedef void (*TestWindowFunc) (TestWindow *t);

/* main() calls these three in place of g_test_init(), g_test_add_func() and g_test_run(). */
void test_window_init (int *argc, char ***argv);
void test_window_add (const char *path, TestWindowFunc test);
int test_window_run (void);

/* Each returns once the window has settled. */
void test_window_open_text (TestWindow *t, const char *text); /* as DIRECTORY/model.psi */
void test_window_open_path (TestWindow *t, const char *path);
void test_window_open_example (TestWindow *t,
                               const char *name); /* the model of data/examples/NAME.psi */
/* With its lesson, at a step counted from 1. */
void test_window_open_lesson (TestWindow *t, const char *name, int step);
/* "step", "system", "connect", "compare" or "pair". Returns the view. */
GtkWidget *test_window_show_view (TestWindow *t, const char *name);
/* Replaces the editor's text, as one edit. */
void test_window_edit (TestWindow *t, const char *text);
char *test_window_text (TestWindow *t);
void test_window_assert_text (TestWindow *t, const char *expected);

/* Takes the last transition, which is a τ if there is a communication. */
void test_window_take_last (TestWindow *t);
/* Of the present moment, from the start. */
guint test_window_n_steps (TestWindow *t);

/* Until the text is parsed, the session has no job, and what changed has been drawn. */
void test_window_settle (TestWindow *t);

/* Runs the main loop until the condition holds. */
#define TEST_WAIT(condition)                                                                       \
  for (gint64 test_since = g_get_monotonic_time (); !(condition);)                                 \
  test_wait_more (test_since, G_STRLOC, #condition)
void test_wait_more (gint64 since, const char *place, const char *condition);

/* A widget on screen, in any window or popover, by its id in a .ui file or its
 * gtk_widget_set_name(). The first waits for it; the second gives NULL if there is none now. */
GtkWidget *test_find (const char *name);
GtkWidget *test_lookup (const char *name);
/* The same for a label that contains the text. Clicking it clicks its button, row or menu item. */
GtkWidget *test_find_label (const char *text);
GtkWidget *test_lookup_label (const char *text);

/* Each returns once the window has handled the events; jobs that they start may still run. */
void test_press (const char *keys); /* as xdotool spells them: "ctrl+z", "Down Down Return" */
void test_type (const char *ascii);
void test_choose_file (const char *path); /* in the file chooser that is opening */
void test_click (GtkWidget *widget);
/* In the widget's coordinates. Buttons: 1 to 3; 4 and 5 turn the wheel. */
void test_click_at (GtkWidget *widget, double x, double y, guint button);
void test_double_click_at (GtkWidget *widget, double x, double y);
void test_point_at (GtkWidget *widget, double x, double y);
void test_drag (GtkWidget *widget, double x, double y, double to_x, double to_y);

/* If PSI_SCREENSHOTS names a directory, writes NAME-light.png and NAME-dark.png there. */
void test_window_screenshot (TestWindow *t, const char *name);
