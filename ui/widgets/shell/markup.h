#pragma once

#include <glib.h>

/* Plain text as Pango markup, with its `code` set off. */
char *psi_code_markup (const char *text);
