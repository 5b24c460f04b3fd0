#pragma once

#include "explore/instance.h"
#include "explore/mixture.h"
#include "explore/space.h"

/* A move whose target has bytes, but no number yet. */
typedef struct {
  PsiLabelId label;
  guint32 renaming;
  gsize start;
  gsize length;
  guint64 hash;
} PsiSuccessor;

/* An action whose guards hold, and the atom that has it. */
typedef struct {
  PsiAction *action;
  const PsiAtom *atom;
  guint32 molecule;
  guint32 next_input; /* on the same subject, plus one */
  guint8 repeats;     /* see moves.c */
} PsiEnabled;

struct PsiSpace {
  PsiContext context;
  const PsiList *outside_names; /* of the environment, and those also known; sorted */
  PsiShapes shapes;
  PsiStateTable states;
  GHashTable *origins;  /* for some states, the process that they were made from */
  GArray *labels;       /* PsiLabel */
  GPtrArray *renamings; /* each a list of two lists */
  PsiMemo memo;         /* the numbers of labels and renamings */
  PsiCache cache;
  gboolean representative;

  /* For the state being expanded. */
  PsiView view;
  PsiMixture mixture;
  PSI_VECTOR (PsiInstance *) instances; /* by atom */
  PSI_VECTOR (PsiEnabled) enabled;
  PSI_VECTOR (PsiSubject *) input_subjects;
  const PsiList *known;      /* these three are NULL until needed */
  const PsiAssertion *whole; /* the environment composed with the frame */
  const PsiList *range;      /* of labels' subjects */
  PSI_VECTOR (PsiSuccessor) successors;
  PsiBytes successor_bytes;
  PsiIndices name_stamps; /* by term id */
  guint32 name_stamp;
  PSI_VECTOR (const PsiTerm *) terms;
  PsiIndices distinct;
};

/* Reads a state into the view. */
void psi_space_look (PsiSpace *space, PsiStateId state);
/* Finishes the mixture as a successor. */
gboolean psi_space_push (PsiSpace *space, PsiLabelId label, PsiBudget *budget);
/* Pushes the successors of the state in view by Table 1; with only, just those under that label,
 * whose binders are new names. */
gboolean psi_space_push_moves (PsiSpace *space, const PsiLabel *only, PsiBudget *budget);

/* psi_space_moves(), but if the space would pass max_states it adds nothing and stops the budget.
 */
gboolean psi_space_moves_within (PsiSpace *space, PsiStateId state, guint32 max_states,
                                 GArray *moves, PsiBudget *budget);
/* The number of atoms in the state last read, and its size. */
void psi_space_measure (PsiSpace *space, guint64 *components, guint64 *size);
