/* Shows what an export would give: the picture at about its printed size, or the text. */
#pragma once

#include "figure/figure.h"

#include <adwaita.h>

#define PSI_TYPE_EXPORT_PREVIEW (psi_export_preview_get_type ())
G_DECLARE_FINAL_TYPE (PsiExportPreview, psi_export_preview, PSI, EXPORT_PREVIEW, AdwBin)

/* It renders off the main thread, and the latest request wins. */
void psi_export_preview_show (PsiExportPreview *self, PsiFigure *figure,
                              const PsiExportOptions *options);
