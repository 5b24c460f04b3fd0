#include "widgets/shell/recent.h"

#include "base/hash.h"

#define MAX_ITEMS 10
#define APPLICATION "Psiscope"

void
psi_recent_add (const char *path)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  char plain[] = "text/plain", model[] = "text/x-psi", name[] = APPLICATION, exec[] = "psiscope %f";
  GtkRecentData data = {
    .mime_type = g_str_has_suffix (path, ".psi") ? model : plain,
    .app_name = name,
    .app_exec = exec,
  };

  gtk_recent_manager_add_full (gtk_recent_manager_get_default (), uri, &data);
}

static int
newest_first (gconstpointer a, gconstpointer b)
{
  GtkRecentInfo *first = psi_unconst (a);
  GtkRecentInfo *second = psi_unconst (b);

  return g_date_time_compare (gtk_recent_info_get_modified (second),
                              gtk_recent_info_get_modified (first));
}

static void
add_item (GMenu *menu, const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *folder_name = g_filename_display_basename (folder);
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GString) label = g_string_new (NULL);

  g_string_printf (label, "%s — %s", name, folder_name);
  g_string_replace (label, "_", "__", 0);

  g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);

  g_menu_item_set_action_and_target_value (item, "win.open-path", g_variant_new_bytestring (path));
  g_menu_append_item (menu, item);
}

static GStrv
recent_paths (void)
{
  GList *items =
      g_list_sort (gtk_recent_manager_get_items (gtk_recent_manager_get_default ()), newest_first);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  guint n = 0;

  for (GList *item = items; item != NULL && n < MAX_ITEMS; item = item->next) {
    g_autofree char *path = g_filename_from_uri (gtk_recent_info_get_uri (item->data), NULL, NULL);

    if (path != NULL && gtk_recent_info_has_application (item->data, APPLICATION) &&
        g_file_test (path, G_FILE_TEST_EXISTS)) {
      g_strv_builder_add (paths, path);
      n++;
    }
  }
  g_list_free_full (items, (GDestroyNotify) gtk_recent_info_unref);
  return g_strv_builder_end (paths);
}

/* Any program's files count as a change, and refilling an open menu loses a click on it. */
static void
fill (GMenu *menu)
{
  g_auto (GStrv) paths = recent_paths ();
  GStrv shown = g_object_get_data (G_OBJECT (menu), "paths");

  if (shown != NULL && g_strv_equal ((const char *const *) shown, (const char *const *) paths))
    return;
  g_menu_remove_all (menu);
  for (guint i = 0; paths[i] != NULL; i++)
    add_item (menu, paths[i]);
  g_object_set_data_full (G_OBJECT (menu), "paths", g_steal_pointer (&paths),
                          (GDestroyNotify) g_strfreev);
}

GMenuModel *
psi_recent_menu_new (void)
{
  GMenu *menu = g_menu_new ();

  fill (menu);
  g_signal_connect_object (gtk_recent_manager_get_default (), "changed", G_CALLBACK (fill), menu,
                           G_CONNECT_SWAPPED);
  return G_MENU_MODEL (menu);
}
