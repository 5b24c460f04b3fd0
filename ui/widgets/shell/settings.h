#pragma once

#include <gio/gio.h>

/* The application's settings, whether or not it is installed. Not a new reference. */
GSettings *psi_settings_get (void);
