/* Processes as written: binders keep their spelling and nodes their place in the source, so that
 * the window can link them. Pointer equality is therefore finer than alpha-equivalence; see
 * term/alpha.h and term/canonical.h for the coarser ones. */
#pragma once

#include "term/term.h"

/* Byte offsets into the model's text. Empty for what was not read from it. */
typedef struct {
  guint32 start;
  guint32 end;
} PsiSpan;

#define PSI_NO_SPAN ((PsiSpan){ 0, 0 })

typedef struct PsiProc PsiProc;

typedef struct {
  const char *name;
  PsiSpan span; /* of the name */
  guint n_explicit;
  const PsiList *parameters; /* the explicit ones, then the implicit: every free name of the body */
  const PsiProc *body;       /* set once by whoever made the definition, before any use */
  guint64 hash;
} PsiDef;

/*            subject   binders     terms                    children       span
 * NIL
 * ASSERT                           the assertion                           ⦇…⦈
 * OUTPUT     M                     the message              continuation   the prefix
 * INPUT      M         variables   the pattern              continuation   the prefix
 * TAU                                                       continuation   the prefix
 * CASE                             a guard for each branch  branches
 * PAR                                                       left, right
 * NEW                  one name                             body           the name
 * REP                                                       body
 * CALL                             one for each parameter   see below      the call
 *
 * Binders scope over terms and children, never the subject. Unused lists are empty, not NULL. A
 * guard is a non-empty list of conditions. An *opened* call has its instantiated body as its one
 * child: it can be shown by name while its binders keep their identity. */
typedef enum {
  PSI_PROC_NIL,
  PSI_PROC_ASSERT,
  PSI_PROC_OUTPUT,
  PSI_PROC_INPUT,
  PSI_PROC_TAU,
  PSI_PROC_CASE,
  PSI_PROC_PAR,
  PSI_PROC_NEW,
  PSI_PROC_REP,
  PSI_PROC_CALL,
} PsiProcKind;

struct PsiProc {
  PsiProcKind kind;
  gboolean settled; /* NEW: it has been active, so it keeps its spelling when a newcomer clashes */
  PsiSpan span;
  const PsiTerm *subject;
  const PsiList *binders;
  const PsiTerm *terms;
  const PsiDef *def;
  guint n; /* of children */

  guint id;
  guint64 hash;
  guint size; /* written out; saturates */
  guint depth;
  gboolean oversized; /* it, or a term in it, is past the limits of base/limits.h */
  const PsiNameSet *names;
  const PsiProc *children[];
};

PsiDef *psi_def_new (PsiStore *store, const char *name, PsiSpan span, guint n_explicit,
                     const PsiList *parameters);

const PsiProc *psi_proc_nil (PsiStore *store);
const PsiProc *psi_proc_assert (PsiStore *store, const PsiAssertion *assertion, PsiSpan span);
const PsiProc *psi_proc_output (PsiStore *store, const PsiTerm *subject, const PsiList *message,
                                const PsiProc *next, PsiSpan span);
const PsiProc *psi_proc_input (PsiStore *store, const PsiTerm *subject, const PsiList *variables,
                               const PsiList *pattern, const PsiProc *next, PsiSpan span);
const PsiProc *psi_proc_tau (PsiStore *store, const PsiProc *next, PsiSpan span);
const PsiProc *psi_proc_case (PsiStore *store, const PsiList *guards,
                              const PsiProc *const *branches);
const PsiProc *psi_proc_par (PsiStore *store, const PsiProc *left, const PsiProc *right);
/* Nested to the left; 0 for none. */
const PsiProc *psi_proc_par_all (PsiStore *store, const PsiProc *const *parts, guint n);
const PsiProc *psi_proc_new (PsiStore *store, const PsiName *name, const PsiProc *body,
                             PsiSpan span);
const PsiProc *psi_proc_new_all (PsiStore *store, const PsiList *names, const PsiProc *body);
const PsiProc *psi_proc_rep (PsiStore *store, const PsiProc *body);
const PsiProc *psi_proc_call (PsiStore *store, const PsiDef *def, const PsiList *arguments,
                              PsiSpan span);

/* Any node: head gives the fields from kind to n, and NULL lists stand for empty ones. To change
 * one field of a process, copy it to a local PsiProc and pass that with its children. */
const PsiProc *psi_proc_make (PsiStore *store, const PsiProc *head, const PsiProc *const *children);
const PsiProc *psi_proc_with_child (PsiStore *store, const PsiProc *proc, guint index,
                                    const PsiProc *child);

static inline gboolean
psi_proc_is_prefix (const PsiProc *proc)
{
  return proc->kind == PSI_PROC_OUTPUT || proc->kind == PSI_PROC_INPUT ||
         proc->kind == PSI_PROC_TAU;
}

/* A case of two or more branches, each guarded by true alone: P + Q. */
gboolean psi_proc_is_sum (const PsiProc *proc);
/* An input whose pattern is just its variables: M(x,y). */
gboolean psi_proc_is_plain_input (const PsiProc *proc);

gboolean psi_proc_has_name (const PsiProc *proc, const PsiName *name);
/* Free names in the order of psi_term_compare(). An opened call counts as its body. */
const PsiList *psi_proc_names (PsiStore *store, const PsiProc *proc);
/* Numerals in the process itself, not in the definitions it calls; sorted. */
const PsiList *psi_proc_numerals (PsiStore *store, const PsiProc *proc);
