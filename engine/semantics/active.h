/* The active part of a process: the tree of operators above its prefixes. Every transition starts
 * at one prefix of it or at two, and its derivation follows their paths. */
#pragma once

#include "calculus/calculus.h"
#include "semantics/frame.h"
#include "term/print.h"

/* A node of that tree. Calls have none. Under a case each branch is a child. Under !P the one child
 * is P | !P, whose right child is a second !P with a child of its own, for the second copy. All
 * binders in the tree are distinct, and differ from the free names. */
typedef struct PsiPlace PsiPlace;
struct PsiPlace {
  const PsiPlace *parent;
  guint index; /* among the parent's children */
  guint depth;
  const PsiProc *written; /* as it stands in the process: perhaps an opened call */
  const PsiProc *proc;    /* never a call */
};

/* An active prefix. */
typedef struct {
  const PsiPlace *place; /* place->proc is the prefix */
  guint index;           /* among the offers */
  const PsiList *guards; /* the conditions on the way down, outermost first, without true */
  /* For a prefix in a second copy, the P | !P whose first copy alone it may talk to; else NULL. */
  const PsiPlace *second_copy_of;
} PsiOffer;

typedef struct {
  PsiStore *store;
  const PsiProc *source; /* opened: see psi_proc_open() */
  PsiFrame frame;
  const PsiPlace *root;
  guint n_offers;
  const PsiOffer *offers; /* from left to right */
} PsiActive;

/* avoid as for psi_proc_open(). NULL if the budget or a limit stops it. */
PsiActive *psi_active_new (PsiStore *store, const PsiProc *proc, const PsiTerm *avoid,
                           PsiBudget *budget);
void psi_active_free (PsiActive *active);

/* The lowest place above both. */
const PsiPlace *psi_place_meet (const PsiPlace *first, const PsiPlace *second);
/* The child of meet on the way down to below. */
const PsiPlace *psi_place_side (const PsiPlace *meet, const PsiPlace *below);
/* The NEW place above place that binds name, or NULL. */
const PsiPlace *psi_place_binder (const PsiPlace *place, const PsiName *name);

/* Whether the two are in parallel, so that Com may join them. */
gboolean psi_offers_in_parallel (const PsiOffer *first, const PsiOffer *second);
/* The names in an output's message that are bound between it and top, top included, in order of
 * occurrence. */
const PsiList *psi_offer_extruded (PsiStore *store, const PsiOffer *output, const PsiPlace *top);

/* What top becomes when the offer acts: values are an input's, else NULL. An output extrudes the
 * names of psi_offer_extruded(), which keep their spelling. */
const PsiProc *psi_offer_fire (PsiStore *store, const PsiOffer *offer, const PsiList *values,
                               const PsiPlace *top);
/* body under the restrictions that the output's extruded names came from. */
const PsiProc *psi_offer_rebind (PsiStore *store, const PsiOffer *output, const PsiList *extruded,
                                 const PsiProc *body);
/* What the whole process becomes when the two communicate. */
const PsiProc *psi_offers_communicate (PsiStore *store, const PsiOffer *output,
                                       const PsiOffer *input, const PsiList *values);
/* Prints what the whole process becomes, without growing the store by its spine. input is NULL
 * unless the offer communicates; new_names are those that its extruded names take on a label. */
void psi_offers_print_result (GString *out, PsiStore *store, const PsiOffer *offer,
                              const PsiOffer *input, const PsiList *values,
                              const PsiList *new_names, PsiPrintFlags flags);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiActive, psi_active_free)
