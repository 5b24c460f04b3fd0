#pragma once

#include <gtk/gtk.h>

typedef struct {
  const char *title;
  const char *save_name;       /* the name to suggest for saving; NULL to open a file */
  const char *folder;          /* where to start, or NULL */
  const char *filter_name;     /* NULL for all files */
  const char *const *suffixes; /* without the dot, ending with NULL */
} PsiFileRequest;

typedef void (*PsiFileFunc) (GtkWidget *widget, const char *path);

/* Asks for a file over the widget's window. Calls chosen only if one was chosen, and the widget is
 * still in a window. */
void psi_choose_file (GtkWidget *widget, const PsiFileRequest *request, PsiFileFunc chosen);
