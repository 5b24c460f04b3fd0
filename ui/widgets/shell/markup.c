#include "widgets/shell/markup.h"

char *
psi_code_markup (const char *text)
{
  g_auto (GStrv) parts = g_strsplit (text, "`", -1);
  GString *markup = g_string_new (NULL);

  for (guint i = 0; parts[i] != NULL; i++) {
    g_autofree char *escaped = g_markup_escape_text (parts[i], -1);

    if (i % 2 == 1)
      g_string_append_printf (markup, "<span face='monospace' size='92%%' weight='bold'>%s</span>",
                              escaped);
    else
      g_string_append (markup, escaped);
  }
  return g_string_free (markup, FALSE);
}
