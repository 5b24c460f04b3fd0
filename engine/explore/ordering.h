/* Puts the atoms of a molecule in an order that does not depend on how they came, and numbers its
 * private names as they first occur. It is a walk from an atom that is one of a kind, so it takes
 * linear time unless the molecule has symmetries. */
#pragma once

#include "explore/atom.h"

#define PSI_UNNUMBERED G_MAXUINT32

typedef PSI_VECTOR (guint32) PsiIndices;

typedef struct {
  guint32 atom;
  guint32 next; /* another use of the same name, or PSI_UNNUMBERED */
} PsiUse;

/* Zeroed, it is ready to start. */
typedef struct {
  const PsiAtom *atoms;
  PsiIndices order;   /* atoms, as placed so far */
  PsiIndices named;   /* private names, by number */
  PsiIndices numbers; /* by private name */
  guint64 work;

  PsiIndices first_use; /* by private name */
  PSI_VECTOR (PsiUse) uses;
  PsiIndices marks; /* by atom: placed, or the last search that met it */
  PsiIndices name_marks;
  guint32 search;
  PsiIndices shape_counts;
  guint32 n_privates;
  PsiIndices degrees; /* by private name, once needed: how many atoms use it */
  gboolean by_degree; /* those count in comparing atoms, while a start is chosen */
  PsiIndices batch;
  PsiIndices molecule;
} PsiOrdering;

void psi_ordering_start (PsiOrdering *ordering, const PsiAtom *atoms, guint n_atoms, guint n_args,
                         guint n_privates);
gboolean psi_ordering_is_placed (const PsiOrdering *ordering, guint atom);
/* Sets order, named and numbers for the molecule of an atom that is not yet placed. FALSE if it is
 * too symmetric for the order to be canonical; that verdict is itself canonical. */
gboolean psi_ordering_place_molecule (PsiOrdering *ordering, guint atom);
void psi_ordering_clear (PsiOrdering *ordering);
