#pragma once

#include "config.h"

#include <glib/gi18n-lib.h>

/* GLib's own casts const away. */
#undef _
#define _(text) g_dgettext (GETTEXT_PACKAGE, text)
