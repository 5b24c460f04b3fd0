/* Seeded random keys, clicks and edits over every view, with fatal warnings. PSI_MONKEY_SEED and
 * PSI_MONKEY_ACTIONS choose another run. The log has each action. */
#include "window/harness.h"

#include "widgets/shell/window.h"
#include "window/display.h"

#define DEFAULT_ACTIONS 400
#define JOB_PATIENCE_US (300 * G_TIME_SPAN_MILLISECOND)

typedef struct {
  TestWindow *t;
  GRand *rand;
  GPtrArray *lessons;
} Monkey;

static guint
below (Monkey *m, guint n)
{
  return (guint) g_rand_int_range (m->rand, 0, (gint32) MAX (n, 1));
}

#define PICK(m, array) ((array)[below (m, G_N_ELEMENTS (array))])

static const char *const snippets[] = {
  "a", "'a<b>", "x",    "tau",   " | ",   " + ",       "!",    "(new a)", "(",
  ")", "0",     "Main", "P | Q", "on(a)", "a -> b",    "<b>&", "(| |)",   "_1",
  "7", "\\",    "%s",   ", ",    ".",     "<tau>true", "not ",
};

static GtkWidget *
window_of (Monkey *m)
{
  return GTK_WIDGET (m->t->window);
}

static gboolean
is_target (GtkWidget *widget)
{
  return gtk_widget_get_focusable (widget) || gtk_widget_get_first_child (widget) == NULL;
}

/* While a popover is open, only what is in it counts. */
static gboolean
collect (GtkWidget *widget, GPtrArray *targets)
{
  if (!gtk_widget_get_mapped (widget) || !gtk_widget_get_sensitive (widget) ||
      GTK_IS_WINDOW_CONTROLS (widget))
    return FALSE;
  if (GTK_IS_POPOVER (widget))
    g_ptr_array_set_size (targets, 0);
  if (is_target (widget) && gtk_widget_get_width (widget) > 1 &&
      gtk_widget_get_height (widget) > 1) {
    /* A canvas holds many things to hit. */
    int weight = 1 + MIN (gtk_widget_get_width (widget), gtk_widget_get_height (widget)) / 20;

    while (weight-- > 0)
      g_ptr_array_add (targets, g_object_ref (widget));
  }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (collect (child, targets))
      return TRUE;
  return GTK_IS_POPOVER (widget);
}

/* Not what is scrolled out of sight, or the click would land on something else. */
static gboolean
can_reach (GtkWidget *target, double x, double y)
{
  GtkWidget *native = GTK_WIDGET (gtk_widget_get_native (target));
  graphene_point_t point = GRAPHENE_POINT_INIT ((float) x, (float) y), place;

  if (!gtk_widget_compute_point (target, native, &point, &place))
    return FALSE;

  GtkWidget *hit = gtk_widget_pick (native, place.x, place.y, GTK_PICK_NON_TARGETABLE);

  return hit != NULL && (hit == target || gtk_widget_is_ancestor (hit, target));
}

static void
use_pointer (Monkey *m)
{
  g_autoptr (GPtrArray) targets = g_ptr_array_new_with_free_func (g_object_unref);

  collect (GTK_WIDGET (test_display_front_window ()), targets);
  if (targets->len == 0)
    return;

  GtkWidget *target = targets->pdata[below (m, targets->len)];
  /* Pictures are densest in the middle. */
  double x = (below (m, 50) + below (m, 50) + 1) / 100.0 * gtk_widget_get_width (target);
  double y = (below (m, 50) + below (m, 50) + 1) / 100.0 * gtk_widget_get_height (target);
  guint kind = below (m, 16);

  if (!can_reach (target, x, y))
    return;
  g_test_message ("pointer %u on %s at %.0f,%.0f", kind, gtk_widget_get_name (target), x, y);
  /* GTK 4.8 warns of its own bookkeeping when a press that opens a menu is dragged away. */
  if (kind == 0 || (kind == 1 && gtk_widget_get_ancestor (target, GTK_TYPE_BUTTON) != NULL))
    test_point_at (target, x, y);
  else if (kind == 1)
    test_drag (target, x, y, x + below (m, 200) - 100, y + below (m, 200) - 100);
  else if (kind <= 3)
    test_double_click_at (target, x, y);
  else
    test_click_at (target, x, y, kind <= 6 ? kind - 1 : 1);
}

static void
press_key (Monkey *m)
{
  static const char *const keys[] = {
    "Tab",         "Tab",      "shift+Tab", "Up",        "Down",   "Down",         "Left",
    "Right",       "Return",   "Return",    "space",     "Escape", "Escape",       "Home",
    "End",         "Next",     "Prior",     "BackSpace", "Delete", "plus",         "minus",
    "Menu",        "alt+Left", "alt+Right", "alt+0",     "ctrl+z", "ctrl+shift+z", "ctrl+f",
    "ctrl+c",      "ctrl+e",   "ctrl+p",    "ctrl+r",    "ctrl+0", "ctrl+Next",    "ctrl+Prior",
    "ctrl+period", "F5",       "F8",        "F9",
  };
  const char *key = PICK (m, keys);

  g_test_message ("key %s", key);
  test_press (key);
}

static void
type_text (Monkey *m)
{
  const char *text = PICK (m, snippets);

  g_test_message ("type %s", text);
  test_type (text);
  if (below (m, 2) == 0)
    test_press ("Return");
}

static void
switch_view (Monkey *m)
{
  static const char *const views[] = { "step", "system", "connect", "compare", "pair" };
  const char *view = PICK (m, views);

  g_test_message ("view %s", view);
  gtk_widget_activate_action (window_of (m), "win.view", "s", view);
}

static void
take_transition (Monkey *m)
{
  PsiStep *step = psi_session_get_step (m->t->session);

  g_test_message ("take a transition");
  if (step != NULL && step->transitions->len > 0)
    psi_session_take (m->t->session, (PsiChoice){ step, below (m, step->transitions->len) });
}

static PsiDocument *
document_of (Monkey *m)
{
  return psi_window_get_document (PSI_WINDOW (m->t->window));
}

/* Another lesson's model as an edit, under whatever the views are doing. */
static void
swap_model (Monkey *m)
{
  const PsiLesson *lesson = m->lessons->pdata[below (m, m->lessons->len)];

  g_test_message ("edit into %s", lesson->name);
  psi_document_edit (document_of (m), below (m, 10) == 0 ? "" : lesson->model);
}

static void
open_lesson (Monkey *m)
{
  const PsiLesson *lesson = m->lessons->pdata[below (m, m->lessons->len)];
  guint step = below (m, lesson->steps->len);

  g_test_message ("lesson %s, step %u", lesson->name, step + 1);
  psi_document_close (document_of (m));
  gtk_widget_activate_action (window_of (m), "win.open-lesson", "s", lesson->name);
  gtk_widget_activate_action (window_of (m), "win.lesson-step", "i", (int) step);
}

/* File choosers and links lead out of the test's directory, and other dialogs must not keep the
 * monkey for long. */
static void
close_strays (Monkey *m)
{
  for (GtkWindow *front; (front = test_display_front_window ()) != m->t->window;) {
    gboolean leads_out =
        GTK_IS_DIALOG (front) || ADW_IS_ABOUT_WINDOW (front) || PSI_IS_WINDOW (front);

    g_assert_nonnull (front);
    if (!leads_out && below (m, 8) != 0)
      return;
    gtk_window_close (front);
    test_display_flush ();
  }
}

/* Slow work is left running, for the next action to interrupt. */
static void
await_quick_jobs (Monkey *m)
{
  PsiProgress progress;

  psi_reader_hurry (psi_window_get_reader (PSI_WINDOW (m->t->window)));
  TEST_WAIT (!psi_jobs_get_progress (psi_session_get_jobs (m->t->session), &progress) ||
             progress.elapsed > JOB_PATIENCE_US);
  test_display_flush ();
}

static guint
number_from (const char *variable, guint otherwise)
{
  return g_getenv (variable) != NULL ? (guint) g_ascii_strtoull (g_getenv (variable), NULL, 10)
                                     : otherwise;
}

static gboolean
stay_open (GtkWindow *window)
{
  return TRUE;
}

static void
test_monkey (TestWindow *t)
{
  static const struct {
    guint percent;
    void (*act) (Monkey *m);
  } actions[] = {
    { 50, use_pointer },    { 25, press_key }, { 5, type_text },   { 8, switch_view },
    { 5, take_transition }, { 3, swap_model }, { 4, open_lesson },
  };
  g_autoptr (GRand) rand = g_rand_new_with_seed (number_from ("PSI_MONKEY_SEED", 1));
  g_autoptr (GPtrArray) lessons = psi_lessons_load ();
  Monkey m = { t, rand, lessons };

  /* The header bar's own menu could close the window. */
  g_signal_handlers_disconnect_matched (t->window, G_SIGNAL_MATCH_ID | G_SIGNAL_MATCH_DATA,
                                        g_signal_lookup ("close-request", GTK_TYPE_WINDOW), 0, NULL,
                                        NULL, NULL);
  g_signal_connect (t->window, "close-request", G_CALLBACK (stay_open), NULL);
  open_lesson (&m);
  for (guint n = number_from ("PSI_MONKEY_ACTIONS", DEFAULT_ACTIONS); n > 0; n--) {
    guint i = 0;

    for (guint roll = below (&m, 100); roll >= actions[i].percent; i++)
      roll -= actions[i].percent;
    actions[i].act (&m);
    await_quick_jobs (&m);
    close_strays (&m);
  }
  /* The window still works. */
  test_window_open_text (t, "def Main = tau.tau\n");
  test_window_take_last (t);
  g_assert_cmpuint (test_window_n_steps (t), ==, 1);
}

int
main (int argc, char **argv)
{
  test_window_init (&argc, &argv);
  test_window_add ("/monkey", test_monkey);
  return test_window_run ();
}
