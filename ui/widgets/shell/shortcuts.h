/* The window's keys, and the window that lists them with those of the views. */
#pragma once

#include <gtk/gtk.h>

void psi_shortcuts_install (GtkApplication *app);
void psi_shortcuts_present (GtkWindow *parent);
