#pragma once

#include "widgets/canvas/backdrop.h"
#include "widgets/canvas/canvas.h"

#define PSI_ZOOM_STEP 1.25

struct _PsiCanvas {
  GtkWidget parent;
  GtkWidget *buttons;

  PsiScene *scene;
  PsiBackdrop *backdrop; /* only for a large scene */
  PsiLook look;
  GArray *items; /* PsiItemId */
  PsiCanvasDescribe describe;
  gpointer describe_data;

  PsiViewport view;
  int height; /* as last allocated */
  double scale;
  gboolean fitting;
  gboolean fit_whole; /* the user asked for it, so least does not apply */
  double least;
  double most;

  PsiHit under_pointer;
  PsiPoint pointer;
  PsiItemId dragged;
  PsiPoint drag_anchor; /* the dragged item's centre, or the view's origin, when it began */
  gboolean drag_moved;
  double pinch_zoom;
};

void psi_canvas_add_controllers (PsiCanvas *self);
/* The point of the widget stays over the same point of the scene. */
void psi_canvas_zoom_about (PsiCanvas *self, double zoom, PsiPoint fixed);
PsiHit psi_canvas_hit (PsiCanvas *self, PsiPoint point);
