/* One transition system, how far it has been explored, and which of its states are shown. This is
 * the System view's engine work: call it off the main thread, between psi_atlas_lock() and
 * psi_atlas_unlock(). Reference counted; it keeps its model alive. */
#pragma once

#include "figure/figure.h"
#include "graph/chart.h"
#include "state/session.h"

#include <stdio.h>

typedef struct PsiAtlas PsiAtlas;

typedef enum { PSI_CLASSES_OFF, PSI_CLASSES_COLOUR, PSI_CLASSES_COLLAPSE } PsiClassesMode;

/* A state whose process has the text that was sought, or an edge whose label has. */
typedef struct {
  PsiStateId state;
  gboolean is_edge;
  PsiMove move;
} PsiFind;

/* These need no lock, and are quick. */
PsiAtlas *psi_atlas_new (PsiModel *model, const PsiContext *context, const PsiProc *start,
                         PsiSpaceFlags flags);
PsiAtlas *psi_atlas_ref (PsiAtlas *atlas);
void psi_atlas_unref (PsiAtlas *atlas);

/* NULL, and not locked, if the budget stops it before it has a first state. */
PsiLts *psi_atlas_lock (PsiAtlas *atlas, PsiBudget *budget);
void psi_atlas_unlock (PsiAtlas *atlas);

/* Shows everything if it ends and is not too large; otherwise what was shown, or the start. */
PsiStop psi_atlas_explore (PsiAtlas *atlas, const PsiLtsBounds *bounds, PsiBudget *budget);
/* Shows a state's successors. In a new atlas, only the first state is shown. */
void psi_atlas_expand (PsiAtlas *atlas, PsiStateId state, PsiBudget *budget);
/* Shows a state, with the way to it if that is short, or else in a neighbourhood of its own. */
void psi_atlas_show (PsiAtlas *atlas, PsiStateId state);
void psi_atlas_centre (PsiAtlas *atlas, PsiStateId state);
/* The state of the last of n processes that follow each other, or PSI_NO_STATE if the system does
 * not have it. The last few are shown. */
PsiStateId psi_atlas_locate (PsiAtlas *atlas, const PsiProc *const *run, guint n,
                             PsiBudget *budget);
/* Returns NULL, or a translated sentence that says why there are no classes. */
const char *psi_atlas_classify (PsiAtlas *atlas, PsiClassesMode mode, PsiBudget *budget);
/* What is shown, or NULL if that has not changed since the last call. */
PsiChart *psi_atlas_take_chart (PsiAtlas *atlas);

/* All that has been explored, as Aldebaran, JSON or text. It takes the lock by itself. */
void psi_atlas_write (PsiAtlas *atlas, PsiFormat format, FILE *out);

/* atlas-search.c */

/* PsiFind, at most max_finds. Spaces do not count, and both spellings match; "s12" is a state. */
GArray *psi_atlas_search (PsiLts *lts, const char *text, guint max_finds, PsiBudget *budget);
/* Moves (PsiMove) as steps (PsiPathStep) that a session can follow from a process of their first
 * state. NULL if the budget stops it. */
GArray *psi_atlas_steps (PsiLts *lts, const PsiProc *from, const GArray *moves, gboolean renamed,
                         PsiBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiAtlas, psi_atlas_unref)
