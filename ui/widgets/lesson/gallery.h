/* The first screen: a card for each lesson, which activates "win.open-lesson". */
#pragma once

#include <adwaita.h>

#define PSI_TYPE_GALLERY (psi_gallery_get_type ())
G_DECLARE_FINAL_TYPE (PsiGallery, psi_gallery, PSI, GALLERY, AdwBin)
