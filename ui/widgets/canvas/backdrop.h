/* A large scene, painted on another thread into tiles around what is in view, so that a frame only
 * has to copy pixels. While the tiles are out of date, the old ones are stretched to stand in. */
#pragma once

#include "figure/scene.h"

#include <gtk/gtk.h>

/* A point of the scene is at point × pixels + origin in the widget. */
typedef struct {
  PsiPoint origin;
  double pixels;
} PsiViewport;

typedef struct PsiBackdrop PsiBackdrop;

/* The widget is asked to draw whenever new tiles are ready. */
PsiBackdrop *psi_backdrop_new (GtkWidget *widget);
void psi_backdrop_free (PsiBackdrop *backdrop);

/* Draws what it has and starts painting what it lacks. FALSE if it has nothing yet. */
gboolean psi_backdrop_snapshot (PsiBackdrop *backdrop, GtkSnapshot *snapshot, PsiScene *scene,
                                PsiTheme theme, PsiViewport viewport);
gboolean psi_backdrop_is_painting (const PsiBackdrop *backdrop);
