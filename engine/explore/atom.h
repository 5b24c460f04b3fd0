/* Atoms of a state, and their bytes. A molecule is a set of atoms that private names connect; its
 * private names are numbered from 0. A state's bytes are the number of its ground facts, then its
 * molecules in sorted order. */
#pragma once

#include "explore/shape.h"
#include "explore/state-table.h"

/* A name that a shape's parameter stands for: a kind, under an index. */
typedef guint32 PsiArg;

typedef enum {
  PSI_ARG_PRIVATE, /* spelled %m and its index in the state */
  PSI_ARG_NEW,     /* the index is its serial */
  PSI_ARG_SENT,    /* %o and its index: on its way out of the sender's own restriction */
} PsiArgKind;

#define PSI_ARG(kind, index) ((PsiArg) (index) << 2 | (kind))
#define PSI_ARG_KIND(arg) ((arg) &3)
#define PSI_ARG_INDEX(arg) ((arg) >> 2)

typedef struct {
  PsiShape *shape;
  PsiArg *args;
} PsiAtom;

const PsiName *psi_arg_name (PsiStore *store, PsiArg arg);
/* FALSE for a name that shapes keep as it is. */
gboolean psi_arg_of_name (const PsiName *name, PsiArg *arg);
const PsiList *psi_atom_names (PsiStore *store, const PsiAtom *atom);
/* The names in term that only the engine can spell, in order of occurrence. */
const PsiList *psi_hidden_names (PsiStore *store, const PsiTerm *term);

static inline gboolean
psi_atoms_equal (const PsiAtom *first, const PsiAtom *second)
{
  if (first->shape != second->shape)
    return FALSE;
  for (guint i = 0; i < first->shape->arity; i++)
    if (first->args[i] != second->args[i])
      return FALSE;
  return TRUE;
}

/* numbers gives each private name its number in the molecule. It writes at most PSI_VARINT_ROOM
 * bytes for the shape and for each argument. */
static inline guint8 *
psi_atom_write (guint8 *out, const PsiAtom *atom, gboolean starts_molecule, const guint32 *numbers)
{
  out = psi_varint_write (out, atom->shape->id << 1 | starts_molecule);
  for (guint i = 0, arity = atom->shape->arity; i < arity; i++) {
    guint32 index = PSI_ARG_INDEX (atom->args[i]);

    out = psi_varint_write (out, PSI_ARG_KIND (atom->args[i]) == PSI_ARG_NEW ? index << 1 | 1
                                                                             : numbers[index] << 1);
  }
  return out;
}

typedef struct {
  guint32 first_atom;
  guint32 first_byte;
  guint32 copy; /* how many equal molecules come just before it */
} PsiMolecule;

/* A state, read. Zeroed, it is ready to read into. */
typedef struct {
  guint32 ground;
  guint32 n_privates;
  guint n_molecules;
  guint64 size; /* of its atoms, written out */
  PSI_VECTOR (guint8) bytes;
  PSI_VECTOR (PsiAtom) atoms;
  PSI_VECTOR (PsiArg) args;
  PSI_VECTOR (PsiMolecule) molecules; /* and one more, where the last ends */
} PsiView;

void psi_view_read (PsiView *view, const PsiShapes *shapes, const guint8 *bytes, gsize length);
/* For states up to renaming: turns marked private names into the first new names that are not in
 * fixed, which is sorted, and drops the markers. What is left counts as one molecule. */
void psi_view_resolve_markers (PsiView *view, const PsiList *fixed);
/* The serial after the given one that is not in fixed. */
guint psi_serial_after (guint serial, const PsiList *fixed);
/* How the private name was spelled, if any atom remembers. */
const PsiName *psi_view_hint (const PsiView *view, PsiArg arg);
void psi_view_clear (PsiView *view);
