/* A picture: the screen and every export draw the same one. Build it on any thread, then share it
 * and change it no more. It holds inks, not colours, and borrows from the store as formulas do. */
#pragma once

#include "figure/typeset.h"

/* Chosen by whoever builds the scene. Items that make one thing share an id. */
typedef guint64 PsiItemId;
#define PSI_NO_ITEM ((PsiItemId) 0) /* decoration: never hit */

typedef enum {
  PSI_SHAPE_FORMULA,
  PSI_SHAPE_LINE,
  PSI_SHAPE_SPLINE,
  PSI_SHAPE_ARROWHEAD,
  PSI_SHAPE_BOX,
  PSI_SHAPE_ELLIPSE,
} PsiSceneShape;

typedef enum { PSI_DASH_SOLID, PSI_DASH_DASHED, PSI_DASH_DOTTED } PsiDash;

typedef struct {
  PsiInk stroke; /* also the ink of a formula or an arrowhead */
  PsiInk fill;   /* of a box or an ellipse; behind a formula */
  double width;  /* 0 for a thin line */
  PsiDash dash;
  gboolean faded;
} PsiPen;

typedef struct PsiScene PsiScene;

PsiScene *psi_scene_new (void);
PsiScene *psi_scene_ref (PsiScene *scene);
void psi_scene_unref (PsiScene *scene);

/* Later items lie on top. The scene takes its own reference to a typeset, so building a scene
 * again from the same typesets is cheap. */
void psi_scene_add_formula (PsiScene *scene, PsiItemId id, PsiTypeset *typeset, PsiPoint origin,
                            PsiPen pen);
void psi_scene_add_centred (PsiScene *scene, PsiItemId id, PsiTypeset *typeset, PsiPoint centre,
                            PsiPen pen);
void psi_scene_add_line (PsiScene *scene, PsiItemId id, const PsiPoint *points, guint n,
                         PsiPen pen);
/* Cubic Béziers, as Graphviz gives them: n is 3k + 1. */
void psi_scene_add_spline (PsiScene *scene, PsiItemId id, const PsiPoint *points, guint n,
                           PsiPen pen);
/* Fills the gap from where a line stops to the tip. */
void psi_scene_add_arrowhead (PsiScene *scene, PsiItemId id, PsiPoint base, PsiPoint tip,
                              PsiPen pen);
/* With a zeroed pen, an area that can be hit, selected and hovered but is not seen otherwise. */
void psi_scene_add_box (PsiScene *scene, PsiItemId id, PsiRect area, double radius, PsiPen pen);
void psi_scene_add_ellipse (PsiScene *scene, PsiItemId id, PsiRect area, PsiPen pen);

guint psi_scene_n_items (const PsiScene *scene);
/* Around everything; empty for an empty scene. */
PsiRect psi_scene_bounds (const PsiScene *scene);
/* Around the items with that id. FALSE if there are none. */
gboolean psi_scene_item_bounds (const PsiScene *scene, PsiItemId id, PsiRect *bounds);

typedef struct {
  PsiItemId id;
  PsiMark mark; /* PSI_MARK_NONE unless the point is on a marked part of a formula */
} PsiHit;

/* The topmost item at the point, else the nearest line within tolerance. */
PsiHit psi_scene_hit (const PsiScene *scene, PsiPoint point, double tolerance);

/* What may change from frame to frame without a new scene. Zeroed, it is light and unlit. */
typedef struct {
  PsiTheme theme;
  PsiHighlight highlight;
  PsiItemId selected; /* in the accent colour; an unseen box gets a wash */
  PsiItemId hovered;  /* the same, more lightly */
  /* Optional; may change the pen of each visible item that has an id. */
  void (*restyle) (PsiItemId id, PsiSceneShape shape, PsiPen *pen, gpointer data);
  gpointer data;
} PsiLook;

/* In cr's user space. Skips what is outside cr's clip, and type too small to see. It does not paint
 * the background. */
void psi_scene_draw (const PsiScene *scene, cairo_t *cr, const PsiLook *look);
/* Only the items with that id. */
void psi_scene_draw_item (const PsiScene *scene, cairo_t *cr, const PsiLook *look, PsiItemId id);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiScene, psi_scene_unref)
