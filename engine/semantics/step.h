/* The transitions of one process. A step is immutable and reference counted, and keeps its store
 * and calculus alive. Targets and derivations are built when asked for, on any thread. */
#pragma once

#include "semantics/active.h"
#include "semantics/derivation.h"

/* One derivation's worth: two transitions may have the same label and target. */
typedef struct {
  PsiLabel label;          /* extruded names are new names: _1, _2, … */
  const PsiOffer *offer;   /* the prefix that acts; in a communication, the output */
  const PsiOffer *partner; /* in a communication, the input; else NULL */
  const PsiList *values;   /* of the input's pattern variables, if there is an input */
  const PsiList *extruded; /* the binders that label.binders stand for, in the same order */
  /* In a communication, the subjects on the premises' labels. Under Table 1 each is the other
   * prefix's subject. */
  const PsiTerm *output_subject;
  const PsiTerm *input_subject;
  /* Set by rule sets whose derivations do not follow the offers' paths. The step owns it. */
  PsiDerivation *derivation;
} PsiTransition;

typedef struct {
  PsiContext context;
  PsiActive *active;         /* active->source is the process, active->frame its frame */
  const PsiAssertion *whole; /* the environment composed with the frame's assertion */
  const PsiList *known;      /* sorted */
  /* By acting prefix from left to right: its own labels by subject, then by message; then all
   * communications, by left prefix and then by right prefix. */
  GArray *transitions; /* PsiTransition */
  /* Some label stands for infinitely many: it holds a new name or a received term. */
  gboolean representative;
  /* Unless PSI_STOP_NONE, transitions are missing (and active may be NULL). */
  PsiStop stop;
} PsiStep;

PsiStep *psi_step_new (const PsiContext *context, const PsiProc *proc, PsiBudget *budget);
/* Every transition with just this label, by the full rules and whatever the ranges: for a typed
 * message, or a defender. The label's binders must be fresh for the process and environment. */
PsiStep *psi_step_new_for_label (const PsiContext *context, const PsiProc *proc,
                                 const PsiLabel *label, PsiBudget *budget);
PsiStep *psi_step_ref (PsiStep *step);
void psi_step_unref (PsiStep *step);

static inline const PsiTransition *
psi_step_transition (const PsiStep *step, guint index)
{
  return &g_array_index (step->transitions, PsiTransition, index);
}

/* For rule sets: appends a transition, unless that passes a limit or the budget. */
gboolean psi_step_add (PsiStep *step, PsiTransition transition, PsiBudget *budget);
/* For rule sets: what a label's subject may be. NULL if the budget stops it. */
const PsiList *psi_step_subject_range (const PsiStep *step, PsiBudget *budget);
/* For rule sets: whether the transition's offer can send or receive its label's message. Sets
 * values and extruded. */
gboolean psi_step_match_label (const PsiStep *step, PsiTransition *transition);

/* Exactly as the rules build it. Idle calls stay, opened. */
const PsiProc *psi_step_target (const PsiStep *step, const PsiTransition *transition);
/* Prints that target. The targets of a wide process take quadratic memory, and this does not. */
void psi_step_print_target (GString *out, const PsiStep *step, const PsiTransition *transition,
                            PsiPrintFlags flags);
PsiProvenance psi_step_provenance (const PsiStep *step, const PsiTransition *transition);

typedef enum {
  /* Extruded names keep their binders' spelling, as on paper: ā(νz)z. The conclusion is the
   * transition up to renaming of the label's binders. */
  PSI_DERIVE_AS_WRITTEN,
  /* They are the label's new names, so the conclusion is the transition to the letter. */
  PSI_DERIVE_NEW_NAMES,
} PsiDeriveNames;

/* NULL if the budget stops a proof. Within one derivation, a name that is not bound under a prefix
 * of the process that shows it means the same thing in every judgement. */
PsiDerivation *psi_step_derive (const PsiStep *step, const PsiTransition *transition,
                                PsiDeriveNames names, PsiBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiStep, psi_step_unref)
