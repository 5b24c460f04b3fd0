/* What the views of one window share: the model, the place that stepping has reached, and what is
 * being pointed at. Main thread only.
 *
 * The getters always agree with each other. Setters that need the engine (the model, the process,
 * the semantics, paths) work in a job, and take effect all at once when "changed" is emitted, which
 * may be before they return. Terms and processes belong to the model's store, which goes when the
 * model changes: whoever keeps one past that (a hidden view, a job) holds a reference to the model.
 *
 * Signals, each with the session first and the user's data last:
 *   "changed" (guint changes)         PsiChange flags
 *   "pointed" ()                      see psi_session_get_pointing()
 * and what views ask of the window:
 *   "show-view" (const char *name)
 *   "reveal-span" (guint start, guint end)
 *   "append-text" (const char *text)
 *   "message" (const char *text) */
#pragma once

#include "state/history.h"
#include "state/job.h"
#include "state/pointing.h"

#define PSI_TYPE_SESSION (psi_session_get_type ())
G_DECLARE_FINAL_TYPE (PsiSession, psi_session, PSI, SESSION, GObject)

typedef enum {
  PSI_CHANGE_MODEL = 1 << 0,     /* comes with all of the next six */
  PSI_CHANGE_START = 1 << 1,     /* the chosen process */
  PSI_CHANGE_CONTEXT = 1 << 2,   /* the environment, semantics or depth */
  PSI_CHANGE_STATE = 1 << 3,     /* the present moment of the history */
  PSI_CHANGE_STEP = 1 << 4,      /* the transitions: they are gone, or have arrived */
  PSI_CHANGE_SELECTION = 1 << 5, /* the selected transition */
  PSI_CHANGE_COLOURS = 1 << 6,   /* of binders */
  PSI_CHANGE_TIDY = 1 << 7,
  PSI_CHANGE_SCALE = 1 << 8,
  PSI_CHANGE_ALL = (1 << 9) - 1,
} PsiChange;

PsiSession *psi_session_new (void);
PsiJobs *psi_session_get_jobs (PsiSession *session);
/* Whether a setter has yet to take effect, or the transitions to arrive. */
gboolean psi_session_is_busy (PsiSession *session);

/* The model */

/* An edit: the history is replayed in the new model, as far as it goes. */
void psi_session_set_model (PsiSession *session, PsiModel *model);
/* Another file: it starts afresh at the default process and rule set. model may be NULL. */
void psi_session_open_model (PsiSession *session, PsiModel *model);
/* Takes history, and with it its model and rules. select is a transition of its present process,
 * or G_MAXUINT. */
void psi_session_open_history (PsiSession *session, PsiHistory *history, guint select);
/* NULL before the first. Spans are offsets into its source, which may be older than the editor's.
 */
PsiModel *psi_session_get_model (PsiSession *session);
/* With the present environment, semantics and depth. There must be a model. */
PsiContext psi_session_get_context (PsiSession *session);

/* Starts a new history at a definition or any expression; NULL is the model's default. FALSE, with
 * diagnostics (which may be NULL), if it does not read. */
gboolean psi_session_choose_process (PsiSession *session, const char *text,
                                     PsiDiagnostics *diagnostics);
const char *psi_session_get_start_text (PsiSession *session);
/* The chosen process, and what it has become. NULL if there is none. */
const PsiProc *psi_session_get_start (PsiSession *session);
const PsiProc *psi_session_get_process (PsiSession *session);

/* A change of environment is a moment of the history, so undo takes it back. */
void psi_session_set_env (PsiSession *session, const PsiAssertion *env);
void psi_session_set_semantics (PsiSession *session, PsiSemantics semantics);
void psi_session_set_depth (PsiSession *session, guint depth);

/* Stepping */

/* NULL without a model. */
const PsiHistory *psi_session_get_history (PsiSession *session);
/* The transitions of the present process. NULL while they are computed, or without a process. */
PsiStep *psi_session_get_step (PsiSession *session);
/* The colours of the present process's binders. May be NULL. */
PsiPalette *psi_session_get_palette (PsiSession *session);

/* A choice's step is the session's, or another for the same process and context. */
PsiChoice psi_session_get_selection (PsiSession *session);
/* Both do nothing if the step is no longer that of the present moment. */
void psi_session_select (PsiSession *session, PsiChoice choice);
void psi_session_take (PsiSession *session, PsiChoice choice);

void psi_session_go_to (PsiSession *session, guint moment);
gboolean psi_session_can_undo (PsiSession *session);
gboolean psi_session_can_redo (PsiSession *session);
void psi_session_undo (PsiSession *session);
void psi_session_redo (PsiSession *session);
/* A random run from the present moment. */
void psi_session_run (PsiSession *session, guint32 seed, guint n_steps, gboolean tau_only);

/* Paths from other views. They do not bring up the Step view: psi_session_show_view() does. */

typedef struct {
  const PsiAssertion *env; /* if set, the environment becomes this, and the rest is unused */
  PsiLabel label;
  const PsiProc *target; /* as a state: up to the laws of term/canonical.h. NULL for any */
} PsiPathStep;

/* Follows a path, of no steps perhaps, from start (NULL: the chosen process) in env (NULL: the
 * present one). From the chosen process it becomes a branch of the history; another start becomes
 * the chosen process. A step that cannot be taken ends the path with a message. */
void psi_session_open_path (PsiSession *session, const PsiProc *start, const PsiAssertion *env,
                            const PsiPathStep *steps, guint n_steps);
/* The same from the present moment. */
void psi_session_follow_path (PsiSession *session, const PsiPathStep *steps, guint n_steps);
/* Selects the first transition that fits, once the paths asked for so far have been followed. */
void psi_session_select_edge (PsiSession *session, const PsiLabel *label, const PsiProc *target);

/* Traces as stored: see docs/stepping.md. */

/* The way from the start to the present moment. There must be a process. */
char *psi_session_save_trace (PsiSession *session);
/* FALSE if the text is no trace. One that no longer fits the model stops with a message. */
gboolean psi_session_load_trace (PsiSession *session, const char *text, gssize length,
                                 GError **error);

/* Display */

/* Whether processes are shown through psi_proc_tidy(). */
gboolean psi_session_get_tidy (PsiSession *session);
void psi_session_set_tidy (PsiSession *session, gboolean tidy);
/* What drawn type is multiplied by: 1, or more in presentation mode. */
double psi_session_get_scale (PsiSession *session);
void psi_session_set_scale (PsiSession *session, double scale);

/* Pointing */

const PsiPointing *psi_session_get_pointing (PsiSession *session);
/* The same, for drawing formulas and scenes. */
PsiHighlight psi_session_get_highlight (PsiSession *session);
/* Any part of a formula from the session's model. NULL, or a mark of no kind, is nothing. */
void psi_session_point_at_mark (PsiSession *session, const PsiMark *mark);
void psi_session_point_at_nothing (PsiSession *session);
void psi_session_point_at_name (PsiSession *session, const PsiName *name);
/* Offers of any step of the present process. Either may be NULL. */
void psi_session_point_at_prefixes (PsiSession *session, const PsiOffer *first,
                                    const PsiOffer *second);
/* Source text alone: an assertion, a rule. */
void psi_session_point_at_spans (PsiSession *session, const PsiSpan *spans, guint n_spans);
/* For the editor: the binder, bound name, active prefix or assertion at a byte of the model's text.
 */
void psi_session_point_at_offset (PsiSession *session, guint32 offset);

/* Requests to the window */

/* "step", "system", "connect", "compare" or "pair". */
void psi_session_show_view (PsiSession *session, const char *name);
void psi_session_reveal_span (PsiSession *session, PsiSpan span);
/* Adds a statement, such as a claim, to the end of the model's text. */
void psi_session_append_text (PsiSession *session, const char *text);
/* Plain text, for a toast. */
void psi_session_show_message (PsiSession *session, const char *format, ...) G_GNUC_PRINTF (2, 3);
