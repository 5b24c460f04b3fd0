/* The paper's encoding of choice, for sums of any length and with guards:
 *
 *   ⟦case φ : α.P [] ψ : β.Q⟧ = (νx)(α@x{φ}.(⟦P⟧ | ⦇off(x)⦈) | β@x{ψ}.(⟦Q⟧ | ⦇off(x)⦈))
 *
 * Encoded prefixes keep their spans and their order. An encoder belongs to one thread at a time,
 * and borrows the model. */
#pragma once

#include "calculus/choice.h"
#include "syntax/model.h"

typedef struct PsiEncoder PsiEncoder;

/* NULL, with a diagnostic, if the model's calculus cannot take tags. */
PsiEncoder *psi_encoder_new (const PsiModel *model, PsiChoiceKind kind,
                             PsiDiagnostics *diagnostics);
void psi_encoder_free (PsiEncoder *encoder);

/* Where encoded processes run. */
PsiCalculus *psi_encoder_calculus (const PsiEncoder *encoder);

/* Each also encodes the definitions that its argument calls, under their own names. From the first
 * sum that has no encoding they return NULL, but go on reporting such sums. */
const PsiProc *psi_encoder_process (PsiEncoder *encoder, const PsiProc *proc,
                                    PsiDiagnostics *diagnostics);
const PsiDef *psi_encoder_def (PsiEncoder *encoder, const PsiDef *def, PsiDiagnostics *diagnostics);

/* The definitions (const PsiDef *) made up so far. A summand that is a call has to be unfolded to
 * be tagged, and what follows its prefix gets a name so that recursion stays finite. */
const GPtrArray *psi_encoder_made_up (const PsiEncoder *encoder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiEncoder, psi_encoder_free)
