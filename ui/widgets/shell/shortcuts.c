#include "widgets/shell/shortcuts.h"

#include "base/i18n.h"

#define LINES_PER_COLUMN 15

/* A row without keys starts a group, and one without a title either ends the table. Keys without
 * an action are handled by the widget that has the focus. */
typedef struct {
  const char *title;
  const char *keys; /* alternatives, with spaces between */
  const char *action;
} Row;

static const Row window_rows[] = {
  { N_ ("Files") },
  { N_ ("New model"), "<Control>n", "win.new" },
  { N_ ("Open"), "<Control>o", "win.open" },
  { N_ ("Save"), "<Control>s", "win.save" },
  { N_ ("Save as"), "<Control><Shift>s", "win.save-as" },
  { N_ ("Export a figure"), "<Control>e", "win.export" },
  { N_ ("New window"), "<Control><Shift>n", "app.new-window" },
  { N_ ("Close the window"), "<Control>w", "window.close" },
  { N_ ("Quit"), "<Control>q", "app.quit" },

  { N_ ("Going Places") },
  { N_ ("Model text"), "<Alt>0", "win.focus-editor" },
  { N_ ("Step"), "<Alt>1", "win.view::step" },
  { N_ ("System"), "<Alt>2", "win.view::system" },
  { N_ ("Connectivity"), "<Alt>3", "win.view::connect" },
  { N_ ("Compare"), "<Alt>4", "win.view::compare" },
  { N_ ("Side by Side"), "<Alt>5", "win.view::pair" },
  { N_ ("Main menu"), "F10" },
  { N_ ("Keyboard shortcuts"), "<Control>question", "win.shortcuts" },

  { N_ ("In Every View") },
  { N_ ("Choose a process"), "<Control>p", "win.choose-process" },
  { N_ ("Step back"), "<Alt>Left", "win.back" },
  { N_ ("Step forward again"), "<Alt>Right", "win.forward" },
  { N_ ("Cancel long work"), "<Control>period", "win.cancel" },

  { N_ ("Teaching") },
  { N_ ("Lessons"), "<Control>l", "win.gallery" },
  { N_ ("Next step of the lesson"), "<Control>Page_Down", "win.lesson-next" },
  { N_ ("Previous step of the lesson"), "<Control>Page_Up", "win.lesson-previous" },
  { N_ ("Presentation mode"), "F5", "win.present" },
  { N_ ("Full screen"), "F11", "win.fullscreen" },

  { N_ ("Model Text") },
  { N_ ("Show or hide"), "F9", "win.show-editor" },
  { N_ ("Next problem"), "F8", "win.next-problem" },
  { N_ ("Find and replace"), "<Control>f" },
  { N_ ("Undo"), "<Control>z" },
  { N_ ("Redo"), "<Control><Shift>z" },
  { NULL },
};

static const Row view_rows[] = {
  { N_ ("Step") },
  { N_ ("Take the selected transition"), "<Control>Return" },
  { N_ ("Back to the start"), "<Alt>Home" },
  { N_ ("Next branch of the history"), "<Control>b" },
  { N_ ("Random run"), "<Control>r" },
  { N_ ("Tidy processes"), "<Control>t" },
  { N_ ("Go to the transitions"), "<Control>j" },
  { N_ ("Go to the derivation"), "<Control>d" },
  { N_ ("Show only the derivation"), "<Control>u" },
  { N_ ("Edit the environment"), "<Control>k" },
  { N_ ("Type a message to receive"), "<Control>m" },
  { N_ ("Point at the parts of a process"), "Left Right" },

  { N_ ("Derivations") },
  { N_ ("Walk to the next rule"), "<Alt>Down" },
  { N_ ("Walk to the previous rule"), "<Alt>Up" },
  { N_ ("Explain a rule, or open a proof"), "Return" },
  { N_ ("Fold or unfold premises"), "f" },
  { N_ ("Show only this subtree"), "s" },
  { N_ ("Unfold everything"), "a" },
  { N_ ("Outline layout"), "o" },
  { N_ ("Copy as LaTeX"), "<Control>c" },

  { N_ ("Any Picture") },
  { N_ ("Zoom in or out"), "plus minus" },
  { N_ ("Fit"), "0" },
  { N_ ("Natural size"), "1" },
  { N_ ("Move among the items"), "Left Right Up Down" },
  { N_ ("Pan"), "<Shift>Left <Shift>Right" },
  { N_ ("Open the selected item"), "Return" },
  { N_ ("Its menu"), "<Shift>F10" },

  { N_ ("Side by Side") },
  { N_ ("Next difference"), "<Control>d" },

  { N_ ("System") },
  { N_ ("Search states and labels"), "<Control>f" },
  { N_ ("Expand the selected state"), "e" },
  { N_ ("Step from it"), "s" },
  { N_ ("Show the shortest path to it"), "w" },
  { N_ ("Pin or unpin it"), "p" },
  { N_ ("Move it"), "<Control>Left <Control>Right" },
  { N_ ("Select the current state"), "c" },
  { N_ ("Select the next deadlock"), "d" },
  { N_ ("Select the state’s next edge"), "t" },
  { N_ ("Show only its neighbourhood"), "n" },
  { N_ ("Lay out again"), "r" },

  { N_ ("Connectivity") },
  { N_ ("Graph"), "<Control>g" },
  { N_ ("Matrix"), "<Control>m" },
  { N_ ("Go to a page"), "<Control>1...4" },
  { N_ ("List the transitions"), "<Control>j" },
  { N_ ("Choose one end of a link"), "Return" },

  { N_ ("Compare") },
  { N_ ("Take back your move in the game"), "BackSpace" },
  { NULL },
};

void
psi_shortcuts_install (GtkApplication *app)
{
  for (const Row *row = window_rows; row->title != NULL; row++)
    if (row->action != NULL)
      gtk_application_set_accels_for_action (app, row->action, (const char *[]){ row->keys, NULL });
}

static void
open_object (GString *ui, const char *class, const char *title)
{
  g_autofree char *escaped = g_markup_escape_text (title, -1);

  g_string_append_printf (ui, "<child><object class='%s'><property name='title'>%s</property>",
                          class, escaped);
}

static void
add_section (GString *ui, const char *name, const char *title, const Row *rows)
{
  static const char close_object[] = "</object></child>";

  open_object (ui, "GtkShortcutsSection", title);
  g_string_append_printf (ui,
                          "<property name='section-name'>%s</property>"
                          "<property name='max-height'>999</property>",
                          name);
  for (const Row *row = rows; row->title != NULL; row++) {
    open_object (ui, row->keys != NULL ? "GtkShortcutsShortcut" : "GtkShortcutsGroup",
                 _ (row->title));
    if (row->keys == NULL)
      continue;

    g_autofree char *keys = g_markup_escape_text (row->keys, -1);

    g_string_append_printf (ui, "<property name='accelerator'>%s</property>%s", keys, close_object);
    if (row[1].keys == NULL)
      g_string_append (ui, close_object);
  }
  g_string_append (ui, close_object);
}

/* GTK 4.8 can fill this window only through a builder. */
void
psi_shortcuts_present (GtkWindow *parent)
{
  g_autoptr (GString) ui =
      g_string_new ("<interface><object class='GtkShortcutsWindow' id='shortcuts_window'>");

  add_section (ui, "shortcuts", _ ("Window"), window_rows);
  add_section (ui, "views", _ ("Views"), view_rows);
  g_string_append (ui, "</object></interface>");

  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_string (ui->str, (gssize) ui->len);
  GObject *window = gtk_builder_get_object (builder, "shortcuts_window");

  /* Only now, since each reflow into columns shuffles the groups. */
  g_autoptr (GSList) objects = gtk_builder_get_objects (builder);

  for (GSList *object = objects; object != NULL; object = object->next)
    if (GTK_IS_SHORTCUTS_SECTION (object->data))
      g_object_set (object->data, "max-height", LINES_PER_COLUMN, NULL);
  g_object_set (window, "transient-for", parent, "modal", TRUE, "destroy-with-parent", TRUE,
                "section-name", "shortcuts", NULL);
  gtk_window_present (GTK_WINDOW (window));
}
