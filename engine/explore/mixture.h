/* A state in the making: the molecules of another state that a transition leaves alone, and loose
 * atoms in place of those it touches. Finishing it writes the canonical bytes. */
#pragma once

#include "explore/ordering.h"

typedef PSI_VECTOR (guint8) PsiBytes;

typedef struct {
  guint32 start; /* in piece_bytes */
  guint32 length;
  guint32 first_name; /* in piece_names */
  guint32 n_names;
  const PsiTerm *fact; /* if it is just a fact with no private names, which may be there already */
} PsiWrittenMolecule;

typedef struct {
  PsiShapes *shapes;
  /* For states up to renaming, the new names that stay as they are; otherwise NULL. */
  const PsiList *fixed;
  PSI_VECTOR (const PsiAssertion *) grounds; /* by number */
  PsiMemo memo;
  GHashTable *forms;     /* from canonical forms of molecules to their bytes */
  GHashTable *symmetric; /* a cache of those, by the bytes of some order */

  const PsiView *source;
  guint32 ground;
  guint32 n_privates;
  PsiIndices dropped; /* molecules of the source */
  PSI_VECTOR (PsiAtom) atoms;
  PSI_VECTOR (PsiArg) args;

  PsiOrdering ordering;
  PSI_VECTOR (PsiWrittenMolecule) pieces;
  PsiBytes piece_bytes;
  PsiIndices piece_names; /* each piece's private names, by their number in it */
  PsiIndices was_serial;  /* by private name: the new name that it stands for, or 0 */
  /* After finishing up to renaming: the new names as they were, in the order that they now have. */
  PsiIndices old_serials;
} PsiMixture;

void psi_mixture_init (PsiMixture *mixture, PsiShapes *shapes, const PsiList *fixed);
void psi_mixture_clear (PsiMixture *mixture);

/* source is NULL for nothing. n_sent private names are set aside for PSI_ARG_SENT, and n_args
 * bounds the arguments of all that will be added. */
void psi_mixture_begin (PsiMixture *mixture, const PsiView *source, guint n_sent, gsize n_args);
/* Loosens a molecule of the source, but for the two atoms if they are in it. In rising order. */
void psi_mixture_loosen (PsiMixture *mixture, guint molecule, const PsiAtom *first,
                         const PsiAtom *second);
/* The residue's slots are the n_own arguments, then the n_more, then new private names. */
void psi_mixture_add (PsiMixture *mixture, const PsiResidue *residue, const PsiArg *own,
                      guint n_own, const PsiArg *more, guint n_more);
/* In the loose atoms, all at once. */
void psi_mixture_rename (PsiMixture *mixture, const PsiArg *names, const PsiArg *values, guint n);
/* Appends the state's bytes. FALSE if the budget stops it. */
gboolean psi_mixture_finish (PsiMixture *mixture, PsiBytes *out, PsiBudget *budget);
