#pragma once

#include <gtk/gtk.h>

/* Gives every button under widget that shows only an icon its tooltip as its accessible label. */
void psi_label_icon_buttons (GtkWidget *widget);
