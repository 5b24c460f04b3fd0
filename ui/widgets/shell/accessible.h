#pragma once

#include <gtk/gtk.h>

/* Gives an accessible name to the controls under widget that GTK leaves without: buttons that show
 * an icon or a widget of our own, expanders, and the buttons inside drop-downs. */
void psi_name_controls (GtkWidget *widget);
