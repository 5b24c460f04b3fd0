/* The questions that the Connectivity view asks of a session, and their answers. It follows the
 * session while it is awake, and keeps its choices through steps and edits. Main thread only.
 *
 * Signal: "changed" (guint changes), with PsiProbeChange flags. */
#pragma once

#include "state/findings.h"
#include "state/session.h"

#define PSI_TYPE_PROBE (psi_probe_get_type ())
G_DECLARE_FINAL_TYPE (PsiProbe, psi_probe, PSI, PROBE, GObject)

#define PSI_NO_PREFIX G_MAXUINT

typedef enum {
  PSI_PROBE_OVERVIEW = 1 << 0,
  PSI_PROBE_CHOICE = 1 << 1, /* the link or the prefixes */
  PSI_PROBE_PICTURE = 1 << 2,
  PSI_PROBE_FINDING = 1 << 3, /* shifted left by the PsiAsk */
} PsiProbeChange;

PsiProbe *psi_probe_new (PsiSession *session);
PsiSession *psi_probe_get_session (PsiProbe *self);
void psi_probe_set_awake (PsiProbe *self, gboolean awake);
/* What is kept answered: LINK, PAIR or LAWS, or PSI_N_ASKS for nothing. */
void psi_probe_set_topic (PsiProbe *self, PsiAsk topic);
/* The order gives way to the graph in a calculus that has none. */
void psi_probe_set_picture_kind (PsiProbe *self, PsiPictureKind kind);

/* Each may be NULL. */
PsiOverview *psi_probe_get_overview (PsiProbe *self);
PsiLinkPicture *psi_probe_get_picture (PsiProbe *self);
PsiFinding *psi_probe_get_finding (PsiProbe *self, PsiAsk kind);

/* Between two terms of the overview; NULL if it has none. Until the user chooses, it is a guess. */
const PsiCondition *psi_probe_get_link (PsiProbe *self);
gboolean psi_probe_link_is_chosen (PsiProbe *self);
void psi_probe_choose_link (PsiProbe *self, const PsiTerm *from, const PsiTerm *to);
/* The same as text, "a -> b", which need not fit until the overview arrives. */
void psi_probe_wish_link (PsiProbe *self, const char *text);

/* The output for side 0, the input for side 1: among the overview's prefixes, or PSI_NO_PREFIX. */
guint psi_probe_get_prefix (PsiProbe *self, guint side);
void psi_probe_choose_prefix (PsiProbe *self, guint index);
/* The same by its ASCII text, without a continuation. */
void psi_probe_wish_prefix (PsiProbe *self, guint side, const char *text);

/* About the link. The answer goes when the link or the state changes. */
void psi_probe_ask_runs (PsiProbe *self, PsiRunsQuestion question, gboolean tau_only);
void psi_probe_set_law_bounds (PsiProbe *self, guint n_names, guint max_facts);

/* These act on the session, and do nothing if it has moved on since the finding was made. */
void psi_probe_apply_repair (PsiProbe *self, const PsiRepair *repair);
void psi_probe_open_trace (PsiProbe *self);
/* The τ of the chosen prefixes; without a step if there is none. */
PsiChoice psi_probe_get_communication (PsiProbe *self);
