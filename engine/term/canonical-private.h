/* In a canonical form, a binder's name is numbered above every binder inside its scope. So a closed
 * part has the same form wherever it stands, and one table remembers them all. */
#pragma once

#include "base/arena.h"
#include "term/canonical.h"

struct PsiCanon {
  PsiStore *store;
  PsiCanonicalFlags flags;
  GHashTable *forms; /* guarded processes to PsiForm */
  PsiArena arena;
  PsiBudget *budget; /* of the call in progress; never NULL then */
};

typedef struct {
  const PsiProc *proc;
  guint height; /* its binders are numbered below this, whatever its free names are */
} PsiForm;

/* A name whose place in the order of a block's binders is to be found. */
typedef struct PsiVar PsiVar;
struct PsiVar {
  const PsiName *abstracted; /* the free name it stands for; NULL for a restricted one */
  const PsiName *label;      /* once it has a place */
  guint64 colour;
  guint64 roles;
  PsiVar *leader; /* of its connected part */
  guint mark;
};

/* A parallel component: a prefixed process, case, replication, guarded call or assertion. */
typedef struct {
  PsiForm form;
  guint n;
  const PsiName **names; /* those free names of the form that are variables of the block */
  PsiVar **vars;
} PsiComponent;

typedef struct {
  PsiForm form;
  const PsiList *order; /* of the abstracted names */
  gboolean rigid;
  gboolean branched; /* a choice was made between variables that looked alike */
} PsiBlockForm;

/* Each gives a NULL process once the budget has stopped. */
PsiForm psi_canon_guarded (PsiCanon *canon, const PsiProc *proc);
PsiBlockForm psi_canon_block (PsiCanon *canon, PsiComponent **components, guint n);

const PsiName *psi_canon_binder (PsiCanon *canon, guint number);
/* Adds to the roles of each variable a hash of where it stands in the component, given the colours
 * of the others. The hash does not depend on any order that the laws leave open. */
void psi_component_add_roles (const PsiComponent *component, GArray *scratch);
GArray *psi_roles_scratch_new (void);
