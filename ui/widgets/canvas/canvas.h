/* Shows a scene, with zoom, pan and fit, in the window's theme. It draws only when something has
 * changed. Usable in .ui files after g_type_ensure (PSI_TYPE_CANVAS); it needs no scrolled window.
 *
 * Signals, each with the canvas first and the user's data last. A hit is never NULL; on the
 * background it is zeroed.
 *   "hovered" (const PsiHit *hit)     the pointer is on something else
 *   "clicked" (const PsiHit *hit)     a click, or an arrow key that moved to an item
 *   "activated" (const PsiHit *hit)   a double click, or Enter on the selected item
 *   "menu" (const PsiHit *hit, double x, double y)     a right click or the Menu key, in the widget
 *   "grab" (guint64 id) → gboolean    TRUE to drag the item; otherwise a drag pans
 *   "dragged" (guint64 id, double x, double y)         where its centre should be, in the scene
 *
 * Keys: arrows move among the items, or pan if there are none; Shift+arrows pan; Ctrl+arrows drag
 * the selected item; + and − zoom; 0 fits; 1 gives the natural size. */
#pragma once

#include "figure/scene.h"

#include <gtk/gtk.h>

#define PSI_TYPE_CANVAS (psi_canvas_get_type ())
G_DECLARE_FINAL_TYPE (PsiCanvas, psi_canvas, PSI, CANVAS, GtkWidget)

GtkWidget *psi_canvas_new (void);

/* scene may be NULL. The canvas takes a reference; keep alive the store that it borrows from. The
 * view stays where it is, unless it is fitting. */
void psi_canvas_set_scene (PsiCanvas *self, PsiScene *scene);
PsiScene *psi_canvas_get_scene (PsiCanvas *self);
/* What the picture shows, for screen readers. */
void psi_canvas_set_label (PsiCanvas *self, const char *label);
/* The items that arrow keys move among. */
void psi_canvas_set_items (PsiCanvas *self, const PsiItemId *ids, guint n);
/* Plain text about an item, or NULL: its tooltip, and what screen readers say of the selection. */
typedef char *(*PsiCanvasDescribe) (PsiItemId id, gpointer data);
void psi_canvas_set_describe (PsiCanvas *self, PsiCanvasDescribe describe, gpointer data);

/* The look. A click or an arrow key selects by itself, before "clicked". */

void psi_canvas_set_selected (PsiCanvas *self, PsiItemId id);
PsiItemId psi_canvas_get_selected (PsiCanvas *self);
/* highlight is copied, and may be NULL. */
void psi_canvas_set_highlight (PsiCanvas *self, const PsiHighlight *highlight);
/* As in PsiLook. Call gtk_widget_queue_draw() when its answers change. */
void psi_canvas_set_restyle (PsiCanvas *self,
                             void (*restyle) (PsiItemId, PsiSceneShape, PsiPen *, gpointer),
                             gpointer data);

/* The view */

/* From psi_session_get_scale(): the natural size is PSI_SCREEN_SCALE times this. */
void psi_canvas_set_scale (PsiCanvas *self, double scale);
/* Fitting shows the whole scene, centred, and goes on doing so through new scenes and sizes until
 * the user zooms or pans. A canvas starts out fitting. */
void psi_canvas_fit (PsiCanvas *self);
/* Stops fitting, so that the next scene appears exactly where this one is. */
void psi_canvas_hold (PsiCanvas *self);
/* How far fitting may shrink and enlarge, relative to the natural size: 0 and 1.25 at first. A
 * scene that is still too large shows its selected item, or else its top. The user's own request
 * to fit ignores least. */
void psi_canvas_set_fit_range (PsiCanvas *self, double least, double most);
/* Pans as little as brings the item into view. */
void psi_canvas_reveal (PsiCanvas *self, PsiItemId id);
/* Puts the item in the middle, at that zoom. */
void psi_canvas_centre (PsiCanvas *self, PsiItemId id, double zoom);
/* Relative to the natural size. Setting it keeps the centre in place. */
double psi_canvas_get_zoom (PsiCanvas *self);
void psi_canvas_set_zoom (PsiCanvas *self, double zoom);
/* Moves the picture by so many pixels. */
void psi_canvas_pan (PsiCanvas *self, double dx, double dy);

/* In the widget's coordinates, for popovers and tests. */
PsiPoint psi_canvas_to_widget (PsiCanvas *self, PsiPoint point);
gboolean psi_canvas_get_item_area (PsiCanvas *self, PsiItemId id, PsiRect *area);
/* Large scenes are painted off the main thread. TRUE until the screen has caught up. */
gboolean psi_canvas_is_painting (PsiCanvas *self);
