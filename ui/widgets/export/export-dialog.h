#pragma once

#include "widgets/export/rendering.h"

#include <adwaita.h>

#define PSI_TYPE_EXPORT_DIALOG (psi_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PsiExportDialog, psi_export_dialog, PSI, EXPORT_DIALOG, AdwWindow)

/* It keeps a reference to figures (PsiFigure), which may be empty. */
GtkWindow *psi_export_dialog_new (GtkWidget *view, GPtrArray *figures);

/* A toast in the widget's window, if that has room for one. */
void psi_export_notify (GtkWidget *widget, const char *text);
void psi_export_show_failure (GtkWidget *widget, const char *heading,
                              const PsiRendering *rendering);
/* The callback of psi_rendering_start() for a widget that copies. */
void psi_export_on_copied (GObject *object, GAsyncResult *result, gpointer unused);
