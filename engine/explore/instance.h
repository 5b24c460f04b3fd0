/* Atoms as concrete processes, with what they can do. All of it is a cache, dropped when large. */
#pragma once

#include "explore/atom.h"
#include "explore/space.h"

typedef struct {
  const PsiTerm *term;
  guint32 id;
  guint32 first_input; /* in the state being expanded: an index among the enabled, plus one */
  guint32 last_input;
} PsiSubject;

/* What an atom leaves behind, and the names that it needs beside the atom's own. */
typedef struct {
  const PsiResidue *residue;
  guint n_more;
  PsiArg more[];
} PsiFiring;

/* A visible transition of one action. */
typedef struct {
  PsiLabelId label;
  const PsiFiring *firing;
  guint n_extruded;
  PsiArg *extruded;
  PsiArg *new_names;
} PsiVisible;

typedef struct {
  guint n;
  PsiVisible items[];
} PsiVisibles;

typedef struct PsiInstance PsiInstance;

typedef struct {
  PsiProcKind kind;
  const PsiList *guards;
  PsiSubject *subject;
  const PsiList *terms;
  const PsiShapeOffer *offer;
  const PsiInstance *instance;
  gboolean private_subject;
  gboolean same_labels;         /* on a given subject, whatever names are known */
  const PsiFiring *firing;      /* once needed, if it receives nothing */
  const PsiVisibles *own_moves; /* once needed, if same_labels: those on its own subject */
} PsiAction;

struct PsiInstance {
  PsiAtom atom;
  const PsiTerm *fact;
  guint n_actions;
  PsiAction *actions;
};

typedef enum {
  PSI_MEMO_SUBJECT,
  PSI_MEMO_RECEIPT,
  PSI_MEMO_VISIBLES,
  PSI_MEMO_GROUND_NAMES,
  PSI_MEMO_OUTSIDE_NAMES,
  PSI_MEMO_WHOLE,
  PSI_MEMO_GUARDS,
  PSI_MEMO_LINKS,
  PSI_MEMO_RANGE,
  PSI_MEMO_LABEL_SUBJECTS, /* and one more: a kind for each direction */
} PsiMemoKind;

/* Zeroed, it is empty. */
typedef struct {
  PsiMemo memo;
  PsiTable instances;
  PSI_VECTOR (PsiInstance *) without_arguments; /* by shape */
  PsiTable known_lists;
  PSI_VECTOR (const PsiName *) new_names; /* by serial */
  guint32 n_subjects;
} PsiCache;

gsize psi_cache_bytes (const PsiCache *cache);
void psi_cache_clear (PsiCache *cache);

/* Each gives NULL if the budget stops it. */
PsiInstance *psi_instance_of (PsiSpace *space, const PsiAtom *atom, PsiBudget *budget);
/* For an action that receives nothing. */
const PsiFiring *psi_action_fire (PsiSpace *space, PsiAction *action, PsiBudget *budget);
/* Also NULL if the message does not match. sender is NULL for the outside world. */
const PsiFiring *psi_action_receive (PsiSpace *space, PsiAction *input, const PsiList *message,
                                     const PsiAction *sender, PsiBudget *budget);
/* The listed transitions of an input or output whose label has this subject. */
const PsiVisibles *psi_action_visibles (PsiSpace *space, PsiAction *action, const PsiTerm *subject,
                                        PsiBudget *budget);
/* Its transition with just this message, if it has one; whether the subject fits is not asked. */
gboolean psi_action_answer (PsiSpace *space, PsiAction *action, const PsiLabel *label,
                            PsiVisible *answer, PsiBudget *budget);
