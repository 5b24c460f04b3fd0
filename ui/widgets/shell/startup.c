#include "widgets/shell/startup.h"

#include "base/i18n.h"
#include "widgets/shell/settings.h"
#include "widgets/shell/shortcuts.h"
#include "widgets/shell/window.h"

#define STYLE_SHEETS "/org/psiscope/Psiscope/ui/"

static void
load_style_sheets (void)
{
  g_auto (GStrv) names = g_resources_enumerate_children (STYLE_SHEETS, 0, NULL);

  for (guint i = 0; names[i] != NULL; i++) {
    if (!g_str_has_suffix (names[i], ".css"))
      continue;

    g_autofree char *path = g_strconcat (STYLE_SHEETS, names[i], NULL);
    g_autoptr (GtkCssProvider) provider = gtk_css_provider_new ();

    gtk_css_provider_load_from_resource (provider, path);
    gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                                GTK_STYLE_PROVIDER (provider),
                                                GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  }
}

static void
follow_style (GSettings *settings)
{
  g_autofree char *style = g_settings_get_string (settings, "style");
  AdwColorScheme scheme = ADW_COLOR_SCHEME_DEFAULT;

  if (g_str_equal (style, "light"))
    scheme = ADW_COLOR_SCHEME_FORCE_LIGHT;
  else if (g_str_equal (style, "dark"))
    scheme = ADW_COLOR_SCHEME_FORCE_DARK;
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), scheme);
}

static void
new_window (GSimpleAction *action, GVariant *parameter, gpointer app)
{
  gtk_window_present (GTK_WINDOW (psi_window_new (app)));
}

/* Each window asks about its own unsaved text. */
static void
quit (GSimpleAction *action, GVariant *parameter, gpointer app)
{
  g_autolist (GtkWindow) windows = g_list_copy_deep (gtk_application_get_windows (app),
                                                     (GCopyFunc) (GCallback) g_object_ref, NULL);

  for (GList *window = windows; window != NULL; window = window->next)
    gtk_window_close (window->data);
}

static void
show_about (GSimpleAction *action, GVariant *parameter, gpointer app)
{
  adw_show_about_window (
      gtk_application_get_active_window (app), "application-name", "Psiscope", "application-icon",
      PSI_APP_ID, "version", PSI_VERSION, "license-type", GTK_LICENSE_MIT_X11, "comments",
      _ ("Makes psi-calculi visible. It runs the semantics of Johannes Åman Pohjola’s “Psi-Calculi "
         "Revisited: Connectivity and Compositionality” (LMCS 16(4), 2020)."),
      "translator-credits", _ ("translator-credits"), NULL);
}

static void
on_startup (GtkApplication *app)
{
  static const GActionEntry actions[] = {
    { "new-window", new_window },
    { "quit", quit },
    { "about", show_about },
  };
  GSettings *settings = psi_settings_get ();
  g_autoptr (GAction) style = g_settings_create_action (settings, "style");

  gtk_source_init ();
  gtk_window_set_default_icon_name (PSI_APP_ID);
  load_style_sheets ();
  g_action_map_add_action_entries (G_ACTION_MAP (app), actions, G_N_ELEMENTS (actions), app);
  g_action_map_add_action (G_ACTION_MAP (app), style);
  psi_shortcuts_install (app);
  g_signal_connect (settings, "changed::style", G_CALLBACK (follow_style), NULL);
  follow_style (settings);
}

/* Each command opens its own process, so that a terminal waits for it as for any editor. */
GtkApplication *
psi_application_new (void)
{
  AdwApplication *app = adw_application_new (PSI_APP_ID, G_APPLICATION_NON_UNIQUE);

  g_set_application_name ("Psiscope");
  g_signal_connect (app, "startup", G_CALLBACK (on_startup), NULL);
  return GTK_APPLICATION (app);
}
