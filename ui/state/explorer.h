/* What the System view shows, and all that it can be asked to do, without a widget. It follows a
 * session, and works in that session's jobs, one request after another. Main thread only.
 *
 * Signals, each with the explorer first and the user's data last:
 *   "drawn" (gboolean afresh)     a new picture; afresh, unless it resembles the one before
 *   "marked" (gboolean redraw)    the status may have changed; with redraw, the marks or pins have
 *   "focus" (guint64 item)        an item of the picture answers a request
 *   "derived" ()                  see psi_explorer_get_derivations() */
#pragma once

#include "graph/chart-figure.h"
#include "state/atlas.h"

#define PSI_TYPE_EXPLORER (psi_explorer_get_type ())
G_DECLARE_FINAL_TYPE (PsiExplorer, psi_explorer, PSI, EXPLORER, GObject)

typedef enum { PSI_DIRECTION_AUTO, PSI_DIRECTION_DOWN, PSI_DIRECTION_RIGHT } PsiDirection;

/* Zeroed, they are the defaults. */
typedef struct {
  gboolean unfold; /* state by state, and not whole */
  gboolean tau_only;
  gboolean up_to_renaming;
  PsiClassesMode classes;
  PsiStateLabels states;
  gboolean hide_edge_labels;
  PsiDirection direction;
} PsiExplorerSettings;

typedef struct {
  PsiChart *chart; /* NULL before the first picture, and if there can be none */
  PsiLayout *layout;
  PsiChartLook look;
  PsiChartMarks marks;
  gboolean crowded; /* on a small screen, it cannot be read whole */
  gboolean stale;   /* it is of an earlier system, and requests about it are ignored */
} PsiPicture;

typedef struct {
  PsiStop stop;         /* why exploring the whole ended early */
  gboolean outside;     /* the session's process is no state of the system */
  const char *obstacle; /* why bisimilar states are not shown, if they were asked for */
  GArray *path;         /* PsiMove from state 0, or NULL */
  GArray *finds;        /* PsiFind, or NULL without a search */
  gboolean more_finds;  /* the search was cut short */
  guint find;           /* the one that was shown last, from 1 */
} PsiExplorerStatus;

/* The transitions behind one edge. */
typedef struct {
  PsiStep *step;
  GArray *indices; /* guint */
} PsiEdgeDerivations;

/* The id of a state or an edge in the picture's scene, or PSI_NO_ITEM. */
PsiItemId psi_picture_find (const PsiPicture *picture, PsiFind find);
/* The other way; for anything else its state is PSI_NO_STATE. */
PsiFind psi_picture_item (const PsiPicture *picture, PsiItemId id);

PsiExplorer *psi_explorer_new (PsiSession *session);
/* It starts inactive, and then does no work. */
void psi_explorer_set_active (PsiExplorer *self, gboolean active);
gboolean psi_explorer_is_busy (PsiExplorer *self);

void psi_explorer_set_settings (PsiExplorer *self, PsiExplorerSettings settings);
const PsiPicture *psi_explorer_get_picture (PsiExplorer *self);
const PsiExplorerStatus *psi_explorer_get_status (PsiExplorer *self);
/* The picture with its marks. There must be one. */
PsiScene *psi_explorer_make_scene (PsiExplorer *self);
/* The picture as it is, or with the states spelt out in a legend. NULL without one. */
PsiFigure *psi_explorer_make_figure (PsiExplorer *self, gboolean with_legend);

/* Requests. Nodes and edges are those of the picture. */

/* Goes on past the first bound, until it ends, is cancelled or runs out of memory. */
void psi_explorer_explore_all (PsiExplorer *self);
void psi_explorer_expand (PsiExplorer *self, guint node);
/* Shows only what is near the node. */
void psi_explorer_centre (PsiExplorer *self, guint node);
/* Marks a shortest path from the initial state; PSI_NOT_CHARTED removes the mark. */
void psi_explorer_mark_path (PsiExplorer *self, guint node);
/* Focuses on the next deadlock after a node, which may be PSI_NOT_CHARTED, and marks the way. */
void psi_explorer_find_deadlock (PsiExplorer *self, guint after);
/* Marks what has the text, among all explored states; an empty one ends the search. */
void psi_explorer_search (PsiExplorer *self, const char *text);
/* Focuses on the next find, or with -1 the previous. */
void psi_explorer_next_find (PsiExplorer *self, int way);

typedef enum {
  PSI_TRAVEL_STAY,      /* this view stays up */
  PSI_TRAVEL_STEP_VIEW, /* on to the Step view */
} PsiTravel;

/* Takes the session to a node by a shortest way. */
void psi_explorer_go_to (PsiExplorer *self, guint node, PsiTravel travel);
/* Takes it to an edge's source, and then along the edge, or to the Step view with it selected. */
void psi_explorer_go_along (PsiExplorer *self, guint edge, PsiTravel travel);

void psi_explorer_derive (PsiExplorer *self, guint edge);
/* Of the edge last asked for. The step is NULL until they arrive. */
const PsiEdgeDerivations *psi_explorer_get_derivations (PsiExplorer *self);

/* These take effect at once; but while a layout is being made, nothing can be pinned. */
gboolean psi_explorer_can_pin (PsiExplorer *self);
void psi_explorer_pin (PsiExplorer *self, guint node, PsiPoint centre);
/* PSI_NOT_CHARTED for every node. */
void psi_explorer_unpin (PsiExplorer *self, guint node);
void psi_explorer_lay_out_again (PsiExplorer *self);
