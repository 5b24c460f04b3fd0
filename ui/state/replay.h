/* Carries a history over to an edited model, or to other rules. */
#pragma once

#include "state/history.h"

/* Takes old's steps again, branches too, each by the transition that is most like the old one, and
 * stops a branch where there is none. If old's process no longer reads, the model's default takes
 * its place. *complete says whether every moment was kept. *complaint is NULL if the present was,
 * and else a sentence that says why not. */
PsiHistory *psi_history_replay (const PsiHistory *old, PsiModel *model, PsiSemantics semantics,
                                guint depth, gboolean *complete, char **complaint,
                                PsiBudget *budget);

/* The transitions of the present process with a label, given as text. NULL if that does not read,
 * or binds a name that is in use. */
PsiStep *psi_history_answers (const PsiHistory *history, const char *label, PsiBudget *budget);
