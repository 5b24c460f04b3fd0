#include "window/display.h"

#include "window/harness.h"

#include <gdk/x11/gdkx.h>
#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

static void
end_with_parent (gpointer data)
{
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

static void
start_helper (const char *command, int *output)
{
  g_auto (GStrv) argv = g_strsplit (command, " ", -1);
  g_autoptr (GError) error = NULL;

  g_spawn_async_with_pipes (NULL, argv, NULL,
                            G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                G_SPAWN_STDERR_TO_DEV_NULL,
                            end_with_parent, NULL, NULL, NULL, output, NULL, &error);
  g_assert_no_error (error);
}

void
test_display_start (void)
{
  char name[16] = ":";
  int output;

  start_helper ("Xvfb -displayfd 1 -screen 0 1400x900x24 -nolisten tcp -noreset -r", &output);
  /* Its number and a line end come in separate writes, and it dies if the second fails. */
  for (guint n = 1; name[n - 1] != '\n'; n++)
    if (n + 1 == sizeof name || read (output, name + n, 1) != 1)
      g_error ("Xvfb did not start");
  g_setenv ("DISPLAY", g_strchomp (name), TRUE);
  /* Without a compositor, popovers have black corners. */
  if (g_getenv ("PSI_SCREENSHOTS") != NULL) {
    start_helper ("xcompmgr", NULL);
    g_usleep (G_USEC_PER_SEC / 2);
  }
}

static void
run (const char *const *argv)
{
  g_auto (GStrv) copy = g_strdupv (psi_unconst (argv));
  g_autoptr (GError) error = NULL;
  int status;

  gdk_display_sync (gdk_display_get_default ());
  if (g_spawn_sync (NULL, copy, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, &status, &error))
    g_spawn_check_wait_status (status, &error);
  g_assert_no_error (error);
}

static void G_GNUC_PRINTF (1, 2) xdotool (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *rest = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_autofree char *command = g_strconcat ("xdotool ", rest, NULL);
  g_auto (GStrv) argv = g_strsplit (command, " ", -1);

  run ((const char *const *) argv);
  test_display_flush ();
}

static gulong
xid (GtkWidget *widget)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (gtk_widget_get_native (widget)));
}

GtkWindow *
test_display_front_window (void)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = g_list_model_get_n_items (windows); i > 0; i--) {
    g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i - 1);

    if (gtk_widget_get_mapped (window))
      return GTK_WINDOW (window);
  }
  return NULL;
}

static void
drain (void)
{
  gdk_display_sync (gdk_display_get_default ());
  /* Bounded, since an animation never lets it run dry. */
  for (guint i = 0; i < 200 && g_main_context_pending (NULL); i++)
    g_main_context_iteration (NULL, FALSE);
}

static void
await_frame (void)
{
  g_autoptr (GtkWidget) window = GTK_WIDGET (test_display_front_window ());

  if (window == NULL)
    return;
  g_object_ref (window);

  g_autoptr (GdkFrameClock) clock = g_object_ref (gtk_widget_get_frame_clock (window));
  gint64 frame = gdk_frame_clock_get_frame_counter (clock);

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_PAINT);
  TEST_WAIT (!gtk_widget_get_mapped (window) || gdk_frame_clock_get_frame_counter (clock) > frame);
}

void
test_display_flush (void)
{
  /* Motion waits for a frame, and what it changes is drawn in the next. */
  for (guint i = 0; i < 2; i++) {
    drain ();
    await_frame ();
  }
  drain ();
}

/* There is no window manager to do it. */
static void
focus_front_window (void)
{
  GtkWindow *window = test_display_front_window ();

  if (!gtk_window_is_active (window)) {
    test_display_flush ();
    xdotool ("windowfocus %lu", xid (GTK_WIDGET (test_display_front_window ())));
  }
}

void
test_press (const char *keys)
{
  g_auto (GStrv) each = g_strsplit (keys, " ", -1);

  for (guint i = 0; each[i] != NULL; i++) {
    focus_front_window ();
    xdotool ("key --delay 0 %s", each[i]);
  }
}

void
test_type (const char *ascii)
{
  /* This is the character that xdotool types with Return. */
  g_autofree char *text = g_strdelimit (g_strdup (ascii), "\n", '\r');

  focus_front_window ();
  run ((const char *[]){ "xdotool", "type", "--delay", "0", "--", text, NULL });
  test_display_flush ();
}

void
test_point_at (GtkWidget *widget, double x, double y)
{
  GtkNative *native = gtk_widget_get_native (widget);
  graphene_point_t point = GRAPHENE_POINT_INIT ((float) x, (float) y), inside;
  double left, top;

  g_assert_true (gtk_widget_get_mapped (widget));
  g_assert_true (gtk_widget_compute_point (widget, GTK_WIDGET (native), &point, &inside));
  gtk_native_get_surface_transform (native, &left, &top);
  xdotool ("mousemove --window %lu -- %d %d", xid (widget), (int) (inside.x + left),
           (int) (inside.y + top));
}

void
test_display_park_pointer (void)
{
  xdotool ("mousemove 1399 899");
}

void
test_click_at (GtkWidget *widget, double x, double y, guint button)
{
  focus_front_window ();
  test_point_at (widget, x, y);
  xdotool ("mousedown %u mouseup %u", button, button);
}

void
test_click (GtkWidget *widget)
{
  /* A widget that has just been shown has no place yet. */
  g_autoptr (GtkWidget) kept = g_object_ref (widget);

  TEST_WAIT (gtk_widget_get_width (kept) > 0);
  test_display_flush ();
  test_click_at (kept, gtk_widget_get_width (kept) / 2.0, gtk_widget_get_height (kept) / 2.0, 1);
}

/* Only here do two clicks make a double click, however fast or slow the machine. */
void
test_double_click_at (GtkWidget *widget, double x, double y)
{
  focus_front_window ();
  test_point_at (widget, x, y);
  g_object_set (gtk_settings_get_default (), "gtk-double-click-time", 60000, NULL);
  xdotool ("mousedown 1 mouseup 1 mousedown 1 mouseup 1");
  g_object_set (gtk_settings_get_default (), "gtk-double-click-time", 1, NULL);
}

void
test_drag (GtkWidget *widget, double x, double y, double to_x, double to_y)
{
  int dx = (int) (to_x - x), dy = (int) (to_y - y);

  focus_front_window ();
  test_point_at (widget, x, y);
  xdotool ("mousedown 1");
  xdotool ("mousemove_relative -- %d %d", dx / 2, dy / 2);
  xdotool ("mousemove_relative -- %d %d", dx - dx / 2, dy - dy / 2);
  xdotool ("mouseup 1");
}

void
test_display_capture_failure (void)
{
  g_autofree char *path = g_build_filename (g_getenv ("PSI_SCREENSHOTS"), "failure.png", NULL);

  if (*path != '\0')
    run ((const char *[]){ "import", "-silent", "-window", "root", path, NULL });
}

void
test_display_capture (GtkWindow *window, const char *path)
{
  GtkWidget *front = GTK_WIDGET (test_display_front_window ());
  int width = gtk_widget_get_width (GTK_WIDGET (window));
  int height = gtk_widget_get_height (GTK_WIDGET (window));
  g_autofree char *area = g_strdup_printf ("%dx%d+0+0", width, height);

  if (front != GTK_WIDGET (window)) {
    GdkSurface *surface = gtk_native_get_surface (GTK_NATIVE (front));

    xdotool ("windowmove %lu %d %d", xid (front),
             MAX (width - gdk_surface_get_width (surface), 0) / 2,
             MAX (height - gdk_surface_get_height (surface), 0) / 2);
  }
  focus_front_window ();
  test_display_flush ();
  /* The compositor gives no sign that it has drawn. */
  g_usleep (G_USEC_PER_SEC / 5);
  run ((const char *[]){ "import", "-silent", "-window", "root", "-crop", area, "+repage", "-strip",
                         path, NULL });
}

void
test_choose_file (const char *path)
{
  test_find ("GtkFileChooserWidget");
  test_press ("ctrl+a");
  test_type (path);
  test_press ("Return");
}
