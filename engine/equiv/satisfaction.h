/* Evaluating formulas on a board. */
#pragma once

#include "equiv/board.h"
#include "equiv/modal.h"

/* Remembers earlier results. It borrows the board. */
typedef struct PsiJudge PsiJudge;

PsiJudge *psi_judge_new (PsiBoard *board);
void psi_judge_free (PsiJudge *judge);

/* PSI_UNKNOWN only when the board's budget stops it. */
PsiTruth psi_judge_holds (PsiJudge *judge, const PsiAssertion *env, const PsiProc *proc,
                          const PsiModal *formula);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiJudge, psi_judge_free)
