/* Where a graph's nodes and edges go. Immutable and reference counted, for any thread. */
#pragma once

#include "base/budget.h"
#include "graph/graph.h"

typedef enum {
  PSI_ARRANGE_DOWN,  /* layers from the top, by Graphviz's dot; sfdp if that would take long */
  PSI_ARRANGE_RIGHT, /* layers from the left */
  PSI_ARRANGE_UP,    /* an order: edges point up. Only pinned nodes stay put */
  PSI_ARRANGE_RING,  /* in a ring, in order. It needs no Graphviz, so it is instant */
} PsiArrangement;

typedef struct PsiLayout PsiLayout;

/* May wait for a child process, so call it off the main thread. It never fails: if Graphviz dies or
 * the budget stops it, plain layers stand in and psi_layout_problem() says why.
 *
 * Nodes that previous (which may be NULL) has by the same name stay where they were, or nearly,
 * unless most of the graph is new. Its pinned nodes always stay. */
PsiLayout *psi_layout_new (PsiGraph *graph, PsiArrangement arrangement, const PsiLayout *previous,
                           PsiBudget *budget);
/* The same, but only the pinned nodes of previous stay. */
PsiLayout *psi_layout_new_afresh (PsiGraph *graph, PsiArrangement arrangement,
                                  const PsiLayout *previous, PsiBudget *budget);
/* From nothing. Layers turn the other way if the picture then fits the room better; a room of no
 * width is endless. */
PsiLayout *psi_layout_new_to_fit (PsiGraph *graph, PsiArrangement arrangement, PsiPoint room,
                                  PsiBudget *budget);
/* New layouts, made at once: with the node pinned at centre and its edges following, and with the
 * node, or with G_MAXUINT every node, no longer pinned. */
PsiLayout *psi_layout_pin (const PsiLayout *layout, guint node, PsiPoint centre);
PsiLayout *psi_layout_unpin (const PsiLayout *layout, guint node);
PsiLayout *psi_layout_ref (PsiLayout *layout);
void psi_layout_unref (PsiLayout *layout);

PsiGraph *psi_layout_graph (const PsiLayout *layout);
PsiArrangement psi_layout_arrangement (const PsiLayout *layout);
PsiRect psi_layout_bounds (const PsiLayout *layout);
/* The factor, at most 1, that makes it fit the room. */
double psi_layout_fit (const PsiLayout *layout, PsiPoint room);
/* A translated sentence for the user, or NULL if all went well. */
const char *psi_layout_problem (const PsiLayout *layout);
PsiPoint psi_layout_centre (const PsiLayout *layout, guint node);
gboolean psi_layout_is_pinned (const PsiLayout *layout, guint node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiLayout, psi_layout_unref)
