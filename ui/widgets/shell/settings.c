#include "widgets/shell/settings.h"

#include "config.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>
#include <glib/gstdio.h>

static GSettingsSchema *
unpack_schema (const char *parent)
{
  g_autofree char *directory = g_build_filename (parent, "psiscope-XXXXXX", NULL);
  g_autoptr (GSettingsSchemaSource) source = NULL;

  if (g_mkdtemp (directory) == NULL)
    return NULL;

  g_autofree char *path = g_build_filename (directory, "gschemas.compiled", NULL);
  g_autoptr (GBytes) compiled =
      g_resources_lookup_data ("/org/psiscope/Psiscope/gschemas.compiled", 0, NULL);

  if (g_file_set_contents (path, g_bytes_get_data (compiled, NULL), g_bytes_get_size (compiled),
                           NULL))
    source = g_settings_schema_source_new_from_directory (directory, NULL, TRUE, NULL);
  g_unlink (path);
  g_rmdir (directory);
  return source != NULL ? g_settings_schema_source_lookup (source, PSI_APP_ID, FALSE) : NULL;
}

/* The program carries its schema, because an installed one may be missing or of another version,
 * and either would abort it. GIO reads schemas only from a directory. */
static GSettingsSchema *
find_schema (void)
{
  const char *const parents[] = { g_get_tmp_dir (), "/dev/shm", g_get_home_dir () };
  GSettingsSchema *schema = NULL;

  for (guint i = 0; schema == NULL && i < G_N_ELEMENTS (parents); i++)
    schema = unpack_schema (parents[i]);
  return schema;
}

/* Without a session bus, as over SSH, dconf forgets everything and warns at each change. */
static GSettingsBackend *
choose_backend (void)
{
  GApplication *app = g_application_get_default ();

  if (g_getenv ("GSETTINGS_BACKEND") != NULL || app == NULL ||
      g_application_get_dbus_connection (app) != NULL)
    return g_settings_backend_get_default ();

  g_autofree char *directory = g_build_filename (g_get_user_config_dir (), "psiscope", NULL);
  g_autofree char *path = g_build_filename (directory, "settings.ini", NULL);

  if (g_mkdir_with_parents (directory, 0700) != 0 || g_access (directory, W_OK) != 0)
    return g_memory_settings_backend_new ();
  return g_keyfile_settings_backend_new (path, "/org/psiscope/Psiscope/", "Settings");
}

GSettings *
psi_settings_get (void)
{
  static GSettings *settings;

  if (settings == NULL) {
    g_autoptr (GSettingsSchema) schema = find_schema ();
    g_autoptr (GSettingsBackend) backend = choose_backend ();

    settings = schema != NULL ? g_settings_new_full (schema, backend, NULL)
                              : g_settings_new_with_backend (PSI_APP_ID, backend);
  }
  return settings;
}
