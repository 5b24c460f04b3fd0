/* The main window: one document, its session, and the views of it. */
#pragma once

#include "widgets/editor/reader.h"

#include <adwaita.h>

#define PSI_TYPE_WINDOW (psi_window_get_type ())
G_DECLARE_FINAL_TYPE (PsiWindow, psi_window, PSI, WINDOW, AdwApplicationWindow)

/* It shows the gallery until its document is given a text. */
PsiWindow *psi_window_new (GtkApplication *app);

PsiDocument *psi_window_get_document (PsiWindow *self);
PsiReader *psi_window_get_reader (PsiWindow *self);
PsiSession *psi_window_get_session (PsiWindow *self);
/* NULL if there is none of that name. */
GtkWidget *psi_window_get_view (PsiWindow *self, const char *name);

/* Asks first about unsaved text, and reports a failure in a dialog. */
void psi_window_open (PsiWindow *self, const char *path);
