/* Finds and replaces text. */
#pragma once

#include <adwaita.h>
#include <gtksourceview/gtksource.h>

#define PSI_TYPE_SEARCH_BAR (psi_search_bar_get_type ())
G_DECLARE_FINAL_TYPE (PsiSearchBar, psi_search_bar, PSI, SEARCH_BAR, AdwBin)

/* view must have its buffer, and outlive the bar. */
void psi_search_bar_bind (PsiSearchBar *self, GtkTextView *view);
void psi_search_bar_open (PsiSearchBar *self);
