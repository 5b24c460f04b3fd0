/* A model's file. Errors are G_FILE_ERROR, with a message that does not name the file. */
#pragma once

#include <glib.h>

/* Refuses what is not a regular file, or too large to be a model. */
GBytes *psi_disk_read (const char *path, GError **error);
/* Leaves either the old file or the new one, with the old permissions and through any link. */
gboolean psi_disk_write (const char *path, GBytes *bytes, GError **error);
