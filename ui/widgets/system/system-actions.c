/* The view's actions, all under "system.", and their keys. */
#include "base/i18n.h"
#include "widgets/export/export.h"
#include "widgets/system/system-view-private.h"

/* Settings */

static int
choice_of (PsiSystemView *self, const char *action, const char *const *choices)
{
  g_autoptr (GVariant) state =
      g_action_group_get_action_state (G_ACTION_GROUP (self->actions), action);

  for (int i = 0; choices[i] != NULL; i++)
    if (g_str_equal (choices[i], g_variant_get_string (state, NULL)))
      return i;
  return 0;
}

static gboolean
is_on (PsiSystemView *self, const char *action)
{
  g_autoptr (GVariant) state =
      g_action_group_get_action_state (G_ACTION_GROUP (self->actions), action);

  return g_variant_get_boolean (state);
}

static void
change_setting (GSimpleAction *action, GVariant *value, gpointer data)
{
  static const char *const modes[] = { "whole", "unfold", NULL };
  static const char *const classes[] = { "off", "colour", "collapse", NULL };
  static const char *const labels[] = { "auto", "short", "legend", "full", NULL };
  static const char *const directions[] = { "auto", "down", "right", NULL };
  PsiSystemView *self = data;

  g_simple_action_set_state (action, value);
  psi_explorer_set_settings (self->explorer,
                             (PsiExplorerSettings){
                                 .unfold = choice_of (self, "mode", modes),
                                 .tau_only = is_on (self, "tau-only"),
                                 .up_to_renaming = is_on (self, "up-to-renaming"),
                                 .classes = choice_of (self, "bisimilar", classes),
                                 .states = choice_of (self, "states", labels),
                                 .hide_edge_labels = !is_on (self, "edge-labels"),
                                 .direction = choice_of (self, "direction", directions),
                             });
}

/* Lessons say "mode unfold", "tau-only on", "search talk" or "deadlock". */
void
psi_system_view_obey (GtkWidget *widget, const char *name, GVariant *parameter)
{
  PsiSystemView *self = PSI_SYSTEM_VIEW (widget);
  g_auto (GStrv) words = g_strsplit (g_variant_get_string (parameter, NULL), " ", 2);
  GAction *action =
      words[0] != NULL ? g_action_map_lookup_action (G_ACTION_MAP (self->actions), words[0]) : NULL;
  gboolean takes_text = action != NULL && g_action_get_parameter_type (action) != NULL;
  gboolean is_switch = action != NULL && !takes_text && g_action_get_state_type (action) != NULL;

  if (action == NULL || (words[1] != NULL) != (takes_text || is_switch))
    psi_session_show_message (self->session, _ ("The System view does not understand “%s”"),
                              g_variant_get_string (parameter, NULL));
  else if (is_switch)
    g_action_change_state (action, g_variant_new_boolean (g_str_equal (words[1], "on")));
  else
    g_action_activate (action, takes_text ? g_variant_new_string (words[1]) : NULL);
}

/* The selection */

static gboolean
is_named (GSimpleAction *action, const char *name)
{
  return g_str_equal (g_action_get_name (G_ACTION (action)), name);
}

static void
travel (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiSystemView *self = data;
  PsiTravel how = is_named (action, "step") ? PSI_TRAVEL_STEP_VIEW : PSI_TRAVEL_STAY;
  guint index;

  if (psi_system_view_get_edge (self, &index))
    psi_explorer_go_along (self->explorer, index, how);
  else if (psi_system_view_get_node (self, &index))
    psi_explorer_go_to (self->explorer, index, how);
}

static void
ask_about_node (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiSystemView *self = data;
  guint node;

  if (!psi_system_view_get_node (self, &node))
    return;
  if (is_named (action, "expand"))
    psi_explorer_expand (self->explorer, node);
  else if (is_named (action, "centre"))
    psi_explorer_centre (self->explorer, node);
  else
    psi_explorer_mark_path (self->explorer, node);
}

static void
change_pin (GSimpleAction *action, GVariant *pinned, gpointer data)
{
  PsiSystemView *self = data;
  const PsiLayout *layout = psi_explorer_get_picture (self->explorer)->layout;
  guint node;

  if (!psi_system_view_get_node (self, &node))
    return;
  if (g_variant_get_boolean (pinned))
    psi_explorer_pin (self->explorer, node, psi_layout_centre (layout, node));
  else
    psi_explorer_unpin (self->explorer, node);
}

static void
copy_process (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiSystemView *self = data;
  const PsiChart *chart = psi_explorer_get_picture (self->explorer)->chart;
  guint node;

  if (psi_system_view_get_node (self, &node)) {
    g_autofree char *text =
        psi_proc_to_string (psi_chart_node (chart, node)->process, PSI_PRINT_ASCII);

    gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text);
  }
}

/* From a state to the first of its edges, and from there round the others. */
static void
select_next_edge (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiSystemView *self = data;
  const PsiChart *chart = psi_explorer_get_picture (self->explorer)->chart;
  guint node, edge;
  gboolean on_edge = psi_system_view_get_edge (self, &edge);

  if (on_edge)
    node = psi_chart_edge (chart, edge)->from;
  else if (!psi_system_view_get_node (self, &node))
    return;

  const PsiChartNode *source = psi_chart_node (chart, node);
  guint next = on_edge ? edge + 1 - source->first_edge : 0;
  if (source->n_edges > 0)
    psi_system_view_focus (self, psi_graph_edge_id (source->first_edge + next % source->n_edges));
}

static void
select_current (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiSystemView *self = data;
  guint node;

  psi_system_view_select (self, PSI_NO_ITEM);
  if (is_named (action, "current") && psi_system_view_get_node (self, &node))
    psi_system_view_focus (self, psi_graph_node_id (node));
}

/* The whole picture */

static void
find_deadlock (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiSystemView *self = data;
  const PsiPicture *picture = psi_explorer_get_picture (self->explorer);
  guint node;

  self->deadlock_due = picture->chart == NULL || picture->stale;
  if (self->deadlock_due)
    return;
  if (picture->chart->n_stuck == 0)
    psi_session_show_message (self->session, "%s", _ ("No explored state is a deadlock"));
  else if (self->selection.state != PSI_NO_STATE && psi_system_view_get_node (self, &node) &&
           psi_chart_node (picture->chart, node)->stuck)
    psi_explorer_find_deadlock (self->explorer, node);
  else
    psi_explorer_find_deadlock (self->explorer, PSI_NOT_CHARTED);
}

static void
ask_about_picture (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiExplorer *explorer = PSI_SYSTEM_VIEW (data)->explorer;

  if (is_named (action, "lay-out"))
    psi_explorer_lay_out_again (explorer);
  else if (is_named (action, "unpin-all"))
    psi_explorer_unpin (explorer, PSI_NOT_CHARTED);
  else if (is_named (action, "clear-path"))
    psi_explorer_mark_path (explorer, PSI_NOT_CHARTED);
  else
    psi_explorer_explore_all (explorer);
}

static void
start_here (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiSession *session = PSI_SYSTEM_VIEW (data)->session;

  if (psi_session_get_process (session) != NULL)
    psi_session_open_path (session, psi_session_get_process (session), NULL, NULL, 0);
}

static void
copy_picture (GSimpleAction *action, GVariant *name, gpointer data)
{
  g_autoptr (PsiFigure) figure = psi_explorer_make_figure (PSI_SYSTEM_VIEW (data)->explorer, FALSE);
  PsiFormat format;

  if (figure != NULL && psi_format_from_name (g_variant_get_string (name, NULL), &format))
    psi_export_copy (data, figure, format);
}

static void
search (GSimpleAction *action, GVariant *text, gpointer data)
{
  PsiSystemView *self = data;

  if (text != NULL)
    gtk_editable_set_text (self->search, g_variant_get_string (text, NULL));
  else
    gtk_widget_grab_focus (GTK_WIDGET (self->search));
}

static void
add_keys (GtkWidget *widget, const char *const (*keys)[2])
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  for (; (*keys)[0] != NULL; keys++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (controller),
        gtk_shortcut_new (gtk_shortcut_trigger_parse_string ((*keys)[0]),
                          gtk_named_action_new ((*keys)[1])));
  gtk_widget_add_controller (widget, controller);
}

void
psi_system_view_add_actions (PsiSystemView *self)
{
  static const GActionEntry entries[] = {
    { "mode", NULL, "s", "'whole'", change_setting },
    { "tau-only", NULL, NULL, "false", change_setting },
    { "up-to-renaming", NULL, NULL, "false", change_setting },
    { "bisimilar", NULL, "s", "'off'", change_setting },
    { "states", NULL, "s", "'auto'", change_setting },
    { "edge-labels", NULL, NULL, "true", change_setting },
    { "direction", NULL, "s", "'auto'", change_setting },
    { "go", travel },
    { "step", travel },
    { "expand", ask_about_node },
    { "centre", ask_about_node },
    { "path", ask_about_node },
    { "pinned", NULL, NULL, "false", change_pin },
    { "copy-process", copy_process },
    { "next-edge", select_next_edge },
    { "current", select_current },
    { "deselect", select_current },
    { "deadlock", find_deadlock },
    { "lay-out", ask_about_picture },
    { "unpin-all", ask_about_picture },
    { "clear-path", ask_about_picture },
    { "explore-all", ask_about_picture },
    { "start-here", start_here },
    { "copy", copy_picture, "s" },
    { "find", search },
    { "search", search, "s" },
  };
  static const char *const canvas_keys[][2] = {
    { "e", "system.expand" },
    { "s", "system.step" },
    { "w", "system.path" },
    { "p", "system.pinned" },
    { "t", "system.next-edge" },
    { "c", "system.current" },
    { "d", "system.deadlock" },
    { "n", "system.centre" },
    { "r", "system.lay-out" },
    { "Escape", "system.deselect" },
    { NULL },
  };
  static const char *const view_keys[][2] = { { "<Control>f", "system.find" }, { NULL } };

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "system", G_ACTION_GROUP (self->actions));
  add_keys (GTK_WIDGET (self->canvas), canvas_keys);
  add_keys (GTK_WIDGET (self), view_keys);
}

static GSimpleAction *
action_named (PsiSystemView *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

void
psi_system_view_update_actions (PsiSystemView *self)
{
  const PsiPicture *picture = psi_explorer_get_picture (self->explorer);
  guint node;
  gboolean on_node = psi_system_view_get_node (self, &node);

  g_simple_action_set_enabled (action_named (self, "expand"),
                               on_node && psi_chart_node (picture->chart, node)->open);
  g_simple_action_set_enabled (action_named (self, "deselect"),
                               self->selection.state != PSI_NO_STATE);
  g_simple_action_set_state (
      action_named (self, "pinned"),
      g_variant_new_boolean (on_node && psi_layout_is_pinned (picture->layout, node)));
}
