/* A model in the making. A reader builds processes whose calls only name their definitions; the
 * draft then finds the implicit parameters, checks that all is well formed, and links the calls. */
#pragma once

#include "syntax/model.h"
#include "syntax/report.h"
#include "syntax/signature.h"

typedef struct PsiDraft PsiDraft;

PsiDraft *psi_draft_new (PsiStore *store, PsiReport *report);
/* For one process in a finished model's scope. */
PsiDraft *psi_draft_new_within (const PsiModel *model, PsiReport *report);
void psi_draft_free (PsiDraft *draft);

/* name(arguments)[names := values]. Any of the lists may be NULL. */
const PsiProc *psi_draft_call (PsiDraft *draft, const char *name, const PsiList *arguments,
                               const PsiList *names, const PsiList *values, PsiSpan span);
/* A NULL body, or NULL parameters, could not be read: nothing more is then reported about it. */
void psi_draft_define (PsiDraft *draft, const char *name, PsiSpan span, const PsiList *parameters,
                       const PsiProc *body);
void psi_draft_claim (PsiDraft *draft, const PsiClaim *claim);

/* NULL if the report has errors, from before or now. It takes signature either way; calculus may
 * be NULL after an error. env is an assertion or NULL, and numerals a set. */
PsiModel *psi_draft_finish (PsiDraft *draft, PsiCalculus *calculus, PsiSignature *signature,
                            const PsiProc *env, GHashTable *numerals);
/* For a draft within a model: proc linked, and without spans. NULL if the report has errors. */
const PsiProc *psi_draft_finish_process (PsiDraft *draft, const PsiProc *proc);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiDraft, psi_draft_free)
