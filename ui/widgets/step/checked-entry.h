/* An entry whose text is applied by Enter, with room below for why it could not be. */
#pragma once

#include <gtk/gtk.h>

#define PSI_TYPE_CHECKED_ENTRY (psi_checked_entry_get_type ())
G_DECLARE_FINAL_TYPE (PsiCheckedEntry, psi_checked_entry, PSI, CHECKED_ENTRY, GtkBox)

/* name is the entry's widget name, and label what screen readers call it. */
PsiCheckedEntry *psi_checked_entry_new (const char *name, const char *label);
GtkEntry *psi_checked_entry_get_entry (PsiCheckedEntry *self);
/* Plain text, or NULL. It goes when the text changes. */
void psi_checked_entry_complain (PsiCheckedEntry *self, const char *complaint);
