/* The desktop's list of recent files. */
#pragma once

#include <gtk/gtk.h>

void psi_recent_add (const char *path);
/* Follows the list. Its items activate "win.open-path". */
GMenuModel *psi_recent_menu_new (void);
