/* A process laid out so that reduction contexts can be cut from it. This is the reduction
 * semantics' own reading of a process: it shares nothing with semantics/active.h, so that the two
 * check each other. */
#pragma once

#include "base/arena.h"
#include "semantics/frame.h"

/* An operator above the prefixes. The one child of an unfolded !P is P | !P. All binders differ. */
typedef struct PsiOperator PsiOperator;
struct PsiOperator {
  const PsiOperator *parent;
  guint index; /* among the parent's children */
  guint depth;
  const PsiProc *written; /* perhaps a call */
  const PsiProc *proc;    /* never a call */
  gboolean asserts;       /* it is not assertion-guarded */
  /* For what lies in the second copy of a replication, the P | !P that holds both copies. */
  const PsiOperator *copies;
  guint n_children;
  PsiOperator **children;
};

typedef struct {
  PsiStore *store;
  const PsiOperator *root;
  GPtrArray *prefixes; /* const PsiOperator *, from left to right */
  PsiArena arena;
} PsiOutline;

/* A process as (ν binders)(assertions | context[prefixes]). */
typedef struct {
  GPtrArray *restrictions; /* NEW nodes, outermost first */
  GPtrArray *assertions;   /* ASSERT nodes */
  const PsiProc *context;
  const PsiProc *filled;
  const PsiProc *ppr;
  guint cost; /* operators visited */
} PsiCut;

/* opened comes from psi_proc_open(), and binders are its frame's. NULL if the budget stops it. */
PsiOutline *psi_outline_new (PsiStore *store, const PsiProc *opened, const PsiList *free_names,
                             const PsiList *binders, PsiBudget *budget);
void psi_outline_free (PsiOutline *outline);

/* Whether one reduction context has holes at both prefixes. */
gboolean psi_outline_has_context (const PsiOperator *first, const PsiOperator *second);
/* conds(C), for the context with holes at these prefixes. second may be NULL. */
const PsiList *psi_outline_conds (const PsiOutline *outline, const PsiOperator *first,
                                  const PsiOperator *second);
/* The rest of that context, with hole standing in each hole. */
void psi_outline_cut (const PsiOutline *outline, const PsiOperator *first,
                      const PsiOperator *second, const PsiProc *hole, PsiCut *cut);
void psi_cut_clear (PsiCut *cut);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiOutline, psi_outline_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiCut, psi_cut_clear)
