/* The present process twice: beside the session's own transitions, those of another rule set or of
 * the encoding of choice. */
#pragma once

#include "calculus/choice.h"
#include "figure/palette.h"
#include "semantics/rulesets/contrast.h"
#include "state/history.h"

/* What stands on the right: a PsiSemantics, or one of these. */
typedef enum {
  PSI_RIVAL_MIXED_CHOICE = PSI_N_SEMANTICS,
  PSI_RIVAL_SEPARATE_CHOICE,
  PSI_N_RIVALS,
} PsiRival;

/* A rule set's name, "choice" or "separate". */
const char *psi_rival_name (PsiRival rival);
gboolean psi_rival_is_encoding (PsiRival rival);
PsiChoiceKind psi_rival_encoding (PsiRival rival);

/* The encoded process along a history, remembered from one pairing to the next. Reference counted;
 * it belongs to one thread at a time. */
typedef struct PsiEncodedRun PsiEncodedRun;

PsiEncodedRun *psi_encoded_run_new (PsiModel *model, PsiChoiceKind kind);
void psi_encoded_run_unref (PsiEncodedRun *run);

typedef struct {
  PsiStep *step; /* on the right, NULL if there is no encoding or the budget stopped it */
  PsiPalette *palette;
  GArray *barbs; /* PsiLabel; NULL unless a side has reductions and they could be listed */
  guint n_only_here;
} PsiPairingSide;

/* Reference counted, and left unchanged once psi_pairing_work() has filled it in. */
typedef struct {
  PsiHistory *history;
  PsiRival rival;
  PsiEncodedRun *run;

  PsiPairingSide sides[2];
  PsiContrast contrast;        /* if both sides have a step */
  PsiDiagnostics *diagnostics; /* why there is no encoding */
} PsiPairing;

/* step and palette are those of the history's present. run is for the history's model and the
 * rival's encoding, or NULL if the rival is a rule set. */
PsiPairing *psi_pairing_new (const PsiHistory *history, PsiStep *step, PsiPalette *palette,
                             PsiRival rival, PsiEncodedRun *run);
/* On any thread. */
void psi_pairing_work (PsiPairing *pairing, PsiBudget *budget);
PsiPairing *psi_pairing_ref (PsiPairing *pairing);
void psi_pairing_unref (PsiPairing *pairing);

/* As in a PsiContrast. */
guint psi_pairing_counterpart (const PsiPairing *pairing, guint side, guint index);

typedef struct {
  guint side;
  guint index;
} PsiPairingPlace;

/* The next transition that only one side has, going round: internal ones first, and the left
 * before the right. after is NULL for the first. FALSE if there is none. */
gboolean psi_pairing_next_difference (const PsiPairing *pairing, const PsiPairingPlace *after,
                                      PsiPairingPlace *next);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiPairing, psi_pairing_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiEncodedRun, psi_encoded_run_unref)
