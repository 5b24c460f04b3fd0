/* A transition's derivation, laid out in one way. Fill in the request, make it on any thread, and
 * change it no more. */
#pragma once

#include "figure/derivation-figure.h"
#include "state/choice.h"

typedef struct {
  PsiChoice choice;
  PsiPalette *step_palette; /* may be NULL */
  PsiDerivationView view;   /* its folded and palette are this drawing's own */
  GArray *folded;
  gboolean walking; /* every rule stands by itself */
  PsiPoint room;    /* unless zero, the view's width is chosen so that it shows largest in this */
  double scale;     /* the session's: larger type may shrink further before it scrolls */
  char *shape;      /* the rules of the derivation that root, folded and walking are meant for */

  /* The result. Without a scene, the budget stopped it. */
  gboolean reshaped; /* this derivation has other rules, so those three were reset */
  PsiDerivation *derivation;
  GPtrArray *nodes; /* as psi_derivation_nodes() */
  GArray *places;   /* guint: each node's place in the walk from the leaves to the root */
  GArray *walk;     /* guint: the node at each place */
  PsiScene *scene;
  GArray *items; /* PsiItemId: the inferences, entailments and folds that the scene has */
} PsiDrawing;

/* earlier, which may be NULL, lends its shape, and its derivation if the choice is the same. */
PsiDrawing *psi_drawing_new (PsiChoice choice, PsiPalette *step_palette,
                             const PsiDerivationView *view, const PsiDrawing *earlier);
void psi_drawing_make (PsiDrawing *drawing, PsiBudget *budget);
PsiDrawing *psi_drawing_ref (PsiDrawing *drawing);
void psi_drawing_unref (PsiDrawing *drawing);

static inline const PsiDerivation *
psi_drawing_node (const PsiDrawing *drawing, guint node)
{
  return g_ptr_array_index (drawing->nodes, node);
}

static inline PsiStore *
psi_drawing_store (const PsiDrawing *drawing)
{
  return drawing->choice.step->context.store;
}

/* Below this, relative to the natural size, it is scrolled rather than shrunk. */
double psi_drawing_least_zoom (const PsiDrawing *drawing);
guint psi_drawing_place (const PsiDrawing *drawing, guint node);
/* Whether node is top, or one of the premises above it. */
gboolean psi_drawing_rests_on (const PsiDrawing *drawing, guint top, guint node);
/* The node to tell of first: the communication, if there is one, and else the root. */
guint psi_drawing_key_node (const PsiDrawing *drawing);
/* The first in the walk whose rule has that name, or -1. */
int psi_drawing_find_rule (const PsiDrawing *drawing, const char *rule);
/* NULL unless part is an entailment. */
const PsiEntailment *psi_drawing_entailment (const PsiDrawing *drawing, PsiPart part);

PsiFigure *psi_drawing_subtree_figure (const PsiDrawing *drawing, guint node);
PsiFigure *psi_drawing_judgement_figure (const PsiDrawing *drawing, guint node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiDrawing, psi_drawing_unref)
