#pragma once

#include <gtk/gtk.h>

/* The application, with its actions and style but no window. */
GtkApplication *psi_application_new (void);
