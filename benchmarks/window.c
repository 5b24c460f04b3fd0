/* How quickly the real window answers, on a private X server with GTK's software renderer. Times
 * are CPU times, so that they do not depend on what else the machine is doing. */
#include "widgets/canvas/canvas.h"
#include "widgets/system/system-view.h"
#include "window/harness.h"

#include <math.h>
#include <sys/resource.h>
#include <time.h>

#define FRAME_MS 16.0
#define MAX_TRANSITIONS 12
#define REPEATS 3
#define PAN_FRAMES 120

static double
clock_ms (clockid_t clock)
{
  struct timespec now;

  clock_gettime (clock, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

/* Of all threads, and of the children that have ended. */
static double
total_ms (void)
{
  struct rusage children;

  getrusage (RUSAGE_CHILDREN, &children);
  return clock_ms (CLOCK_PROCESS_CPUTIME_ID) +
         (children.ru_utime.tv_sec + children.ru_stime.tv_sec) * 1e3 +
         (children.ru_utime.tv_usec + children.ru_stime.tv_usec) / 1e3;
}

static void
report (const char *what, double value, const char *unit, double target)
{
  g_print ("# %-52s %8.1f %-6s target %6.0f  %s\n", what, value, unit, target,
           value <= target ? "met" : "MISSED");
}

static void
count (guint *counter)
{
  ++*counter;
}

/* Blocks, and so costs nothing, until no job runs and one more frame has been painted. */
static void
await_frame (TestWindow *t)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (t->window));
  PsiProgress progress;
  guint frames = 0;

  while (psi_jobs_get_progress (psi_session_get_jobs (t->session), &progress))
    g_main_context_iteration (NULL, TRUE);
  g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (count), &frames);
  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  while (frames == 0)
    g_main_context_iteration (NULL, TRUE);
  g_signal_handlers_disconnect_by_data (clock, &frames);
}

static void
await_painting (TestWindow *t, PsiCanvas *canvas)
{
  await_frame (t);
  while (psi_canvas_is_painting (canvas))
    await_frame (t);
}

static int
compare_times (gconstpointer first, gconstpointer second)
{
  return (*(const double *) first > *(const double *) second) -
         (*(const double *) first < *(const double *) second);
}

static double
quantile (double *times, guint n, double share)
{
  qsort (times, n, sizeof *times, compare_times);
  return times[(guint) (share * (n - 1))];
}

/* From a click to the derivation */

static double
time_selection (TestWindow *t, guint index)
{
  double times[REPEATS];

  for (guint i = 0; i < REPEATS; i++) {
    psi_session_select (t->session, (PsiChoice){ 0 });
    await_frame (t);

    double start = total_ms ();
    psi_session_select (t->session, (PsiChoice){ psi_session_get_step (t->session), index });
    await_frame (t);
    times[i] = total_ms () - start;
  }
  return quantile (times, REPEATS, 0.5);
}

static int
compare_names (gconstpointer first, gconstpointer second)
{
  return strcmp (*(char *const *) first, *(char *const *) second);
}

/* The last transitions are the communications, whose derivations are the largest. */
static void
measure_derivations (TestWindow *t)
{
  g_autoptr (GDir) examples = g_dir_open (TEST_EXAMPLES, 0, NULL);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (const char *name; (name = g_dir_read_name (examples)) != NULL;)
    if (!g_str_equal (name, "meson.build"))
      g_ptr_array_add (names, g_strdup (name));
  g_ptr_array_sort (names, compare_names);
  for (guint i = 0; i < names->len; i++) {
    g_autofree char *what = g_strdup_printf ("slowest derivation of %s", (char *) names->pdata[i]);
    double slowest = 0;

    test_window_open_example (t, names->pdata[i]);
    test_window_show_view (t, "step");

    guint n = psi_session_get_step (t->session)->transitions->len;
    for (guint k = n - MIN (n, MAX_TRANSITIONS); k < n; k++)
      slowest = fmax (slowest, time_selection (t, k));
    if (n > 0)
      report (what, slowest, "ms", FRAME_MS);
  }
}

/* Large systems */

/* Independent cycles of those lengths, which end with 0: the states are their product. */
static char *
cycles (const guint *lengths)
{
  g_autoptr (GString) system = g_string_new ("def Main = 0");
  GString *model = g_string_new (NULL);

  for (guint i = 0; lengths[i] != 0; i++) {
    g_string_append_printf (model, "def C%u = ", i);
    for (guint k = 0; k < lengths[i]; k++)
      g_string_append_printf (model, "'%c%u.", 'a' + i, k);
    g_string_append_printf (model, "C%u\n", i);
    g_string_append_printf (system, " | C%u", i);
  }
  return g_string_free (g_string_append (model, system->str), FALSE);
}

/* Returns the canvas, and in *ms the time until its picture was on the screen. */
static PsiCanvas *
draw_system (TestWindow *t, const guint *lengths, guint n_states, double *ms)
{
  g_autofree char *model = cycles (lengths);

  test_window_open_text (t, model);

  double start = total_ms ();
  PsiSystemView *view = PSI_SYSTEM_VIEW (test_window_show_view (t, "system"));
  PsiCanvas *canvas = PSI_CANVAS (test_find ("system-canvas"));
  await_painting (t, canvas);
  *ms = total_ms () - start;
  g_assert_cmpuint (
      psi_explorer_get_picture (psi_system_view_get_explorer (view))->chart->nodes->len, ==,
      n_states);
  return canvas;
}

static void
measure_drawing (TestWindow *t)
{
  double ms;

  draw_system (t, (const guint[]){ 10, 10, 10, 0 }, 1000, &ms);
  report ("1,000 states and 3,000 edges, explored and drawn", ms, "ms", 2000);
  test_window_show_view (t, "step");
  draw_system (t, (const guint[]){ 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 0 }, 1024, &ms);
  report ("1,024 states and 10,240 edges, explored and drawn", ms, "ms", 2000);
}

/* Round a circle. Only the main thread holds up a frame. */
static void
pan_around (TestWindow *t, PsiCanvas *canvas, double step, const char *what)
{
  double times[PAN_FRAMES];

  await_painting (t, canvas);
  for (guint i = 0; i < PAN_FRAMES; i++) {
    double angle = 2 * G_PI * i / PAN_FRAMES;
    double start = clock_ms (CLOCK_THREAD_CPUTIME_ID);

    psi_canvas_pan (canvas, step * cos (angle), step * sin (angle));
    await_frame (t);
    times[i] = clock_ms (CLOCK_THREAD_CPUTIME_ID) - start;
  }
  report (what, quantile (times, PAN_FRAMES, 0.95), "ms", FRAME_MS);
}

static void
end_wait (gpointer ended)
{
  *(gboolean *) ended = TRUE;
}

static void
wait_idly (guint ms)
{
  gboolean ended = FALSE;

  g_timeout_add_once (ms, end_wait, &ended);
  while (!ended)
    g_main_context_iteration (NULL, TRUE);
}

static void
measure_panning_and_rest (TestWindow *t)
{
  static const char *const views[] = { "system", "step", "connect", "compare", "pair" };
  double ms;
  PsiCanvas *canvas = draw_system (t, (const guint[]){ 10, 15, 20, 0 }, 3000, &ms);

  pan_around (t, canvas, 4, "panning 3,000 states, all in view: 95% of frames");
  psi_canvas_set_zoom (canvas, 0.7);
  pan_around (t, canvas, 30, "panning 3,000 states, close up: 95% of frames");

  for (guint i = 0; i < G_N_ELEMENTS (views); i++) {
    g_autofree char *what = g_strdup_printf ("two idle seconds in the %s view", views[i]);

    test_window_show_view (t, views[i]);
    wait_idly (2500); /* scroll bars fade */

    double start = total_ms ();
    wait_idly (2000);
    report (what, total_ms () - start, "ms", 1);
  }
}

int
main (int argc, char **argv)
{
  test_window_init (&argc, &argv);
  test_window_add ("/window/derivations", measure_derivations);
  test_window_add ("/window/drawing", measure_drawing);
  test_window_add ("/window/panning-and-rest", measure_panning_and_rest);
  return test_window_run ();
}
