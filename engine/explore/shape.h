/* A state is a multiset of atoms: facts, and processes with a prefix, case or replication on top.
 * A shape is an atom up to canonical form, with parameters for its private and new names. What a
 * shape can do, and what it then becomes, is worked out once by semantics/active.h. */
#pragma once

#include "base/vector.h"
#include "explore/memo.h"
#include "semantics/active.h"
#include "term/canonical.h"

/* A prefix, or a communication inside the shape as a guarded τ. Its terms have names that no user
 * can type for what the shape itself binds: "%o" and "%i" in outputs and inputs, "%v" in patterns.
 */
typedef struct {
  PsiProcKind kind;
  const PsiTerm *subject;
  const PsiList *terms;
  const PsiList *variables;
  const PsiList *guards;
  const PsiList *sent; /* the shape's own binders in the message, which become %o0, %o1, … */
  guint offer;
  const PsiOffer *partner; /* of an inner communication */
} PsiShapeOffer;

typedef struct {
  guint32 id;
  guint arity;
  gboolean rigid;      /* no other order of the parameters gives this shape */
  const PsiProc *proc; /* over psi_shape_parameters() */
  const PsiTerm *fact; /* if it is one */
  const PsiProc *form;
  const PsiList *names;  /* its other free names, once needed */
  const PsiName **hints; /* how the parameters were spelled when first met; some may be NULL */
  guint rank;            /* for display: the position of its ancestor in the first state */

  /* After psi_shape_find_offers(). */
  PsiActive *active;
  guint n_offers;
  PsiShapeOffer *offers;
} PsiShape;

typedef struct {
  PsiShape *shape;
  guint *slots; /* for each parameter */
} PsiResidueAtom;

/* A process as atoms. Slots number the names it was given, and then its frame binders. */
typedef struct {
  guint n_fresh;
  guint n_parts;
  guint n_arguments; /* of all parts */
  PsiResidueAtom *parts;
  const PsiAssertion *ground; /* the facts that have no parameters */
} PsiResidue;

typedef struct {
  PsiStore *store;
  PsiCanon *canon;
  gboolean links_are_equality;
  gboolean has_toggles; /* facts can cancel, and take names with them */
  PSI_VECTOR (PsiShape *) by_id;
  PsiMemo memo;
} PsiShapes;

/* Says that its one argument is a new name that may be renamed. It does nothing. */
#define PSI_MARKER_SHAPE 0

void psi_shapes_init (PsiShapes *shapes, const PsiCalculus *calculus);
void psi_shapes_clear (PsiShapes *shapes);

/* stem0, stem1, … */
const PsiList *psi_numbered_names (PsiStore *store, const char *stem, guint count);
const PsiList *psi_shape_parameters (PsiStore *store, guint count);

/* Each gives NULL or FALSE if the budget stops it. */

/* The result is in arena. */
const PsiResidue *psi_shapes_split (PsiShapes *shapes, const PsiProc *proc, const PsiList *given,
                                    PsiArena *arena, PsiBudget *budget);
gboolean psi_shape_find_offers (PsiShapes *shapes, PsiShape *shape, PsiBudget *budget);
/* What is left after the offer. It is given the shape's parameters and n_more: the names that an
 * output sends, or those that an input's values bring, with hints to their spelling. */
const PsiResidue *psi_shape_fire (PsiShapes *shapes, const PsiShape *shape,
                                  const PsiShapeOffer *offer, const PsiList *values, guint n_more,
                                  const PsiName *const *hints, PsiBudget *budget);
