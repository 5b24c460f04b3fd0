/* What the pictures of a network show: which of its terms, and how each link stands. Immutable and
 * reference counted, for any thread. */
#pragma once

#include "connect/changes.h"
#include "connect/order.h"
#include "graph/graph-figure.h"

/* Of a larger network, fewer: terms where something waits or has changed, and their neighbours. */
#define PSI_MAX_MAPPED_TERMS 40U

typedef enum {
  PSI_CELL_NONE,
  PSI_CELL_LINK,
  PSI_CELL_ONE_WAY, /* where most links are not */
  PSI_CELL_APPEARED,
  PSI_CELL_VANISHED,
  PSI_N_CELLS,
} PsiCell;

typedef struct {
  PsiNetwork *network;
  PsiPalette *palette;
  guint n;
  guint indices[PSI_MAX_MAPPED_TERMS];                      /* rising, among the network's terms */
  guint n_left_out;                                         /* for want of room */
  guint8 cells[PSI_MAX_MAPPED_TERMS][PSI_MAX_MAPPED_TERMS]; /* PsiCell */
  gboolean loops_implied; /* all reach themselves, as they did before: the graph leaves it out */
} PsiLinkMap;

/* changes and palette may be NULL. wanted, which may be NULL too, has terms that must be shown as
 * its items. */
PsiLinkMap *psi_link_map_new (PsiNetwork *network, const GArray *changes, const PsiTerm *wanted,
                              const PsiPalette *palette);
PsiLinkMap *psi_link_map_ref (PsiLinkMap *map);
void psi_link_map_unref (PsiLinkMap *map);

const PsiTerm *psi_link_map_term (const PsiLinkMap *map, guint position);
/* FALSE if the term is not shown. */
gboolean psi_link_map_find (const PsiLinkMap *map, const PsiTerm *term, guint *position);
/* The term, in its binders' colours, with ν before a private name. */
PsiFormula *psi_link_map_name (const PsiLinkMap *map, guint position);
/* Translated: "sends", "receives", both, "disabled", or NULL. */
const char *psi_link_map_role (const PsiLinkMap *map, guint position);
/* Translated sentences on what the picture leaves out; NULL if nothing. */
char *psi_link_map_caption (const PsiLinkMap *map, gboolean about_loops);

/* In both graphs a node's name is its term in ASCII; positions gets each node's place in the map.
 * A link that goes both ways is one edge. */
PsiGraph *psi_link_map_graph (const PsiLinkMap *map, guint *positions, PsiArrangement *arrangement);
/* The arcs of a calculus that psi_calculus_order() accepts, for PSI_ARRANGE_UP. join, which may be
 * NULL, changes only the styles. */
PsiGraph *psi_link_map_order (const PsiLinkMap *map, const PsiJoin *join, guint *positions);

/* Rows send and columns receive. */
PsiScene *psi_link_map_matrix (const PsiLinkMap *map);
PsiItemId psi_matrix_cell_id (guint from, guint to);
gboolean psi_matrix_id_is_cell (PsiItemId id, guint *from, guint *to);

/* layout is that of a view, or NULL. */
PsiFigure *psi_link_map_graph_figure (const PsiLinkMap *map, PsiLayout *layout);
PsiFigure *psi_link_map_order_figure (const PsiLinkMap *map, const PsiJoin *join,
                                      PsiLayout *layout);
/* As a picture or a LaTeX table. */
PsiFigure *psi_link_map_matrix_figure (PsiLinkMap *map);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiLinkMap, psi_link_map_unref)
