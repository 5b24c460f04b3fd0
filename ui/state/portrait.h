/* The present state as formulas: its process, its frame with each fact's origin, what the last move
 * changed, and its barbs. Ask on the main thread, make it on any, and change it no more. */
#pragma once

#include "figure/formula.h"
#include "state/history.h"

typedef enum {
  PSI_PORTRAIT_TIDY = 1 << 0,
  PSI_PORTRAIT_UNFOLD = 1 << 1, /* every active call and component, however long it gets */
} PsiPortraitFlags;

typedef enum {
  PSI_LINE_PROCESS,
  PSI_LINE_FRAME,
  PSI_LINE_CHANGE,
  PSI_LINE_WHOLE, /* the environment with the frame, where that is not just both together */
  PSI_LINE_BARBS,
  PSI_LINE_CONTEXT, /* of the selected reduction */
  PSI_N_LINES,
} PsiPortraitLine;

typedef struct {
  PsiModel *model;
  PsiStep *step;
  PsiPalette *palette;
  PsiPortraitFlags flags;
  PsiChoice selection;
  const PsiAssertion *facts_before; /* the last move's; NULL at the start */
  gboolean env_changed;             /* by that move, and not the frame */

  /* The result. */
  PsiActive *shown;               /* of the process as it is shown; NULL if the budget stopped it */
  gboolean follows_selection;     /* another selection needs another portrait */
  PsiFormula *lines[PSI_N_LINES]; /* NULL where there is nothing to say */
} PsiPortrait;

/* step is that of the history's present, with an active part. palette may be NULL. */
PsiPortrait *psi_portrait_new (const PsiHistory *history, PsiStep *step, PsiPalette *palette,
                               PsiChoice selection, PsiPortraitFlags flags);
void psi_portrait_make (PsiPortrait *portrait, PsiBudget *budget);
PsiPortrait *psi_portrait_ref (PsiPortrait *portrait);
void psi_portrait_unref (PsiPortrait *portrait);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiPortrait, psi_portrait_unref)
