/* Drives the window through the steps on its command line, for screenshots:
 *
 *   drive lesson=binders step=3 key=F9 shot=images/name
 *
 * A shot writes name-light.png and name-dark.png. Places are x,y in the window. */
#include "base/i18n.h"
#include "window/display.h"
#include "window/harness.h"

static char **steps;

static void
at_place (TestWindow *t, const char *verb, const char *place)
{
  g_auto (GStrv) parts = g_strsplit (place, ",", 2);
  GtkWidget *window = GTK_WIDGET (test_display_front_window ());

  g_assert_cmpuint (g_strv_length (parts), ==, 2);

  double x = g_ascii_strtod (parts[0], NULL), y = g_ascii_strtod (parts[1], NULL);

  if (g_str_equal (verb, "point"))
    test_point_at (window, x, y);
  else if (g_str_equal (verb, "double"))
    test_double_click_at (window, x, y);
  else
    test_click_at (window, x, y, g_str_equal (verb, "menu") ? 3 : 1);
}

static void
shoot (TestWindow *t, const char *path)
{
  g_autofree char *directory = g_path_get_dirname (path);
  g_autofree char *name = g_path_get_basename (path);

  g_setenv ("PSI_SCREENSHOTS", directory, TRUE);
  test_window_screenshot (t, name);
}

static void
take_step (TestWindow *t, const char *verb, const char *value)
{
  if (g_str_equal (verb, "open"))
    test_window_open_path (t, value);
  else if (g_str_equal (verb, "example"))
    test_window_open_example (t, value);
  else if (g_str_equal (verb, "lesson"))
    test_window_open_lesson (t, value, 1);
  else if (g_str_equal (verb, "step"))
    gtk_widget_activate_action (GTK_WIDGET (t->window), "win.lesson-step", "i",
                                (int) g_ascii_strtoll (value, NULL, 10) - 1);
  else if (g_str_equal (verb, "view"))
    test_window_show_view (t, value);
  else if (g_str_equal (verb, "edit"))
    test_window_edit (t, value);
  else if (g_str_equal (verb, "key"))
    test_press (value);
  else if (g_str_equal (verb, "type"))
    test_type (value);
  else if (g_str_equal (verb, "click"))
    test_click (test_lookup (value) != NULL ? test_lookup (value) : test_find_label (value));
  else if (g_strv_contains ((const char *[]){ "at", "point", "double", "menu", NULL }, verb))
    at_place (t, verb, value);
  else if (g_str_equal (verb, "park"))
    test_display_park_pointer ();
  else if (g_str_equal (verb, "shot"))
    shoot (t, value);
  else
    g_error ("No such step: %s", verb);
}

static void
drive (TestWindow *t)
{
  for (guint i = 0; steps[i] != NULL; i++) {
    g_auto (GStrv) parts = g_strsplit (steps[i], "=", 2);

    take_step (t, parts[0], parts[1] != NULL ? parts[1] : "");
    test_window_settle (t);
  }
  for (guint i = 0; i < t->messages->len; i++)
    g_test_message ("Toast: %s", (char *) t->messages->pdata[i]);
}

int
main (int argc, char **argv)
{
  g_setenv ("PSI_SCREENSHOTS", ".", TRUE);
  bindtextdomain (GETTEXT_PACKAGE, TEST_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
  test_window_init (&argc, &argv);
  steps = argv + 1;
  test_window_add ("/drive", drive);
  return test_window_run ();
}
