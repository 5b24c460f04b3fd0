/* The harness's private X server, and the programs that act on it. */
#pragma once

#include <gtk/gtk.h>

/* Before GTK starts. The server ends with this process. */
void test_display_start (void);
/* Until GTK has handled what the server has, and drawn what that changed. */
void test_display_flush (void);
/* The dialog that was opened last, or the main window. */
GtkWindow *test_display_front_window (void);
void test_display_park_pointer (void);
/* If PSI_SCREENSHOTS names a directory, writes the screen as it is to failure.png there. */
void test_display_capture_failure (void);
/* The part of the screen that a test's window covers, as a PNG file. */
void test_display_capture (GtkWindow *window, const char *path);
