#pragma once

#include "state/explorer.h"

typedef struct PsiErrand PsiErrand;

/* A request, on its way through the atlas. */
typedef struct {
  /* On another thread, with the atlas locked. */
  void (*work) (PsiErrand *errand, PsiLts *lts, PsiBudget *budget);
  /* On the main thread, if work ran. May be NULL. */
  void (*done) (PsiErrand *errand, PsiExplorer *self);
  gboolean supersedes; /* an errand of this kind that is still waiting */
  gboolean urgent;     /* worth a short wait, to reach the screen in the same frame */
} PsiErrandKind;

/* Each kind uses the fields that it needs. */
struct PsiErrand {
  const PsiErrandKind *kind;
  PsiAtlas *atlas;
  PsiExplorerSettings settings;
  gboolean ran;
  PsiChart *chart; /* if the work changed it */
  const char *obstacle;

  PsiFind subject;
  PsiTravel travel;
  PsiStateId present; /* the session's state, and its process */
  const PsiProc *process;
  const PsiProc *start;
  char *text;
  GArray *input;

  PsiStop stop;
  gboolean from_present;
  GArray *output;
  PsiStep *step;
};

struct _PsiExplorer {
  GObject parent;
  PsiSession *session;
  PsiExplorerSettings settings;
  gboolean active;
  PsiChange missed; /* while it was not active */

  PsiAtlas *atlas;
  char *start_text;
  GArray *expanded; /* PsiStateId, in order: replayed after an edit */
  PsiJob *atlas_job;
  GQueue errands;
  PsiStateId present;
  const PsiProc *present_process; /* the one that present was found for */
  char *search_text;
  int wants_find; /* the way to go once the search has ended, or 0 */
  PsiExplorerStatus status;
  PsiEdgeDerivations derivations;

  PsiChart *chart; /* the latest, which the picture may not have yet */
  PsiJob *layout_job;
  gboolean wants_drawing;
  gboolean wants_afresh;
  PsiPicture picture;
  PsiFind focus; /* to announce once it is in the picture; its state may be PSI_NO_STATE */
};

/* explorer.c */

PsiErrand *psi_errand_new (PsiExplorer *self, const PsiErrandKind *kind);
void psi_errand_send (PsiExplorer *self, PsiErrand *errand);

/* explorer-requests.c: what a new atlas needs, and what a step does. */

void psi_explorer_begin_atlas (PsiExplorer *self);
void psi_explorer_locate (PsiExplorer *self);

/* explorer-picture.c */

extern const PsiJobKind psi_explorer_layout_job;

/* Starts a layout if one is wanted; otherwise brings the marks up to date. */
void psi_explorer_refresh (PsiExplorer *self);
void psi_picture_clear (PsiPicture *picture);
