/* Scenes as PDF, SVG and PNG. */
#pragma once

#include "figure/figure.h"

#define PSI_PICTURE_MARGIN 1.0

/* How large the picture of a scene is, in points, and by what it is scaled to be so. */
typedef struct {
  double width, height, scale;
} PsiPictureSize;

/* least_scale as in PsiFigureClass. */
PsiPictureSize psi_picture_size (const PsiScene *scene, double least_scale,
                                 const PsiExportOptions *options);
/* FALSE, with the reason, if the format cannot hold a picture of that size. */
gboolean psi_picture_check_size (PsiPictureSize size, const PsiExportOptions *options,
                                 GError **error);
GBytes *psi_picture_render (const PsiScene *scene, double least_scale,
                            const PsiExportOptions *options, GError **error);
