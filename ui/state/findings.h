/* What the Connectivity view has worked out. Each is made on the main thread from its input, filled
 * in by its work function on any thread, and then only read. */
#pragma once

#include "connect/account.h"
#include "connect/laws.h"
#include "connect/meeting.h"
#include "graph/link-map.h"
#include "report/notes.h"
#include "state/history.h"

/* The relation at the present moment of a history. Reference counted. */
typedef struct {
  PsiModel *model;
  PsiContext context;
  const PsiProc *process;
  PsiPalette *palette;
  const PsiAssertion *env_before;   /* NULL at the start */
  const PsiAssertion *frame_before; /* NULL if only the environment changed */

  PsiNetwork *network; /* NULL if the budget stopped it, and then the rest is too */
  GArray *changes;     /* NULL at the start */
  GArray *prefixes;
  PsiNotes *notes;
} PsiOverview;

PsiOverview *psi_overview_new (const PsiHistory *history, PsiPalette *palette);
void psi_overview_work (gpointer data, PsiBudget *budget);
PsiOverview *psi_overview_ref (PsiOverview *overview);
void psi_overview_unref (gpointer overview);

typedef enum { PSI_PICTURE_GRAPH, PSI_PICTURE_MATRIX, PSI_PICTURE_ORDER } PsiPictureKind;

/* Reference counted. */
typedef struct {
  PsiOverview *overview;
  PsiPictureKind kind;
  const PsiCondition *centre; /* a link whose ends must be shown, or NULL */
  const PsiCondition *joined; /* ORDER: a link whose upper bounds are marked, or NULL */
  PsiLayout *previous;

  PsiLinkMap *map;
  PsiJoin join;      /* zeroed without joined */
  PsiLayout *layout; /* NULL for the matrix */
  guint positions[PSI_MAX_MAPPED_TERMS];
  PsiScene *scene;
} PsiLinkPicture;

/* earlier may be NULL; its nodes keep their places. */
PsiLinkPicture *psi_link_picture_new (PsiOverview *overview, PsiPictureKind kind,
                                      const PsiLinkPicture *earlier);
void psi_link_picture_work (gpointer data, PsiBudget *budget);
/* Replaces its layout and scene, on the main thread. */
void psi_link_picture_pin (PsiLinkPicture *picture, guint node, PsiPoint centre);
PsiLinkPicture *psi_link_picture_ref (PsiLinkPicture *picture);
void psi_link_picture_unref (gpointer picture);

typedef enum { PSI_ASK_LINK, PSI_ASK_PAIR, PSI_ASK_RUNS, PSI_ASK_LAWS, PSI_N_ASKS } PsiAsk;

/* The caller sets the fields that its kind needs. Reference counted. */
typedef struct {
  PsiOverview *overview;
  PsiAsk kind;
  const PsiCondition *link; /* LINK, RUNS */
  guint prefixes[2];        /* PAIR: the output and the input, among the overview's */
  PsiRunsQuestion question; /* RUNS */
  gboolean tau_only;
  guint law_names; /* LAWS */
  guint law_facts;

  PsiNotes *notes;
  PsiMeeting *meeting;
  PsiAccount *account;
  PsiRuns *runs;
} PsiFinding;

PsiFinding *psi_finding_new (PsiOverview *overview, PsiAsk kind);
void psi_finding_work (gpointer data, PsiBudget *budget);
PsiFinding *psi_finding_ref (PsiFinding *finding);
void psi_finding_unref (gpointer finding);
