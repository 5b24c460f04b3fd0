#pragma once

#include "calculus/calculus.h"

/* (ν binders) assertion */
typedef struct {
  const PsiList *binders; /* in order, vacuous ones included */
  const PsiAssertion *assertion;
} PsiFrame;

/* Opens the calls of proc that are outside every prefix, case and replication, and renames the
 * binders there apart: from each other, from its free names, from the names in avoid (any term, or
 * NULL), and from the new names _1, _2, …. Spellings change only where they clash. In the result a
 * frame binder is identified by its name alone. NULL past the limits of base/limits.h. */
const PsiProc *psi_proc_open (PsiStore *store, const PsiProc *proc, const PsiTerm *avoid);

/* The frame of a process from psi_proc_open(), or of a part of one. */
PsiFrame psi_frame_of (PsiStore *store, const PsiProc *opened);

/* Appends the NEW and ASSERT nodes that make up that frame, from left to right. Their spans lead
 * to the source. Either array may be NULL. */
void psi_frame_parts (const PsiProc *opened, GPtrArray *restrictions, GPtrArray *assertions);

/* env ⊗ F(proc) ⊢ every condition, with the frame's binders fresh for them. */
PsiTruth psi_frame_entails (PsiCalculus *calculus, const PsiAssertion *env, const PsiProc *proc,
                            const PsiList *conditions, PsiBudget *budget);
