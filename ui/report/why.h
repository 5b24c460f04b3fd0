/* Notes on why conditions hold or fail, and on why prefixes meet or do not. */
#pragma once

#include "connect/account.h"
#include "connect/meeting.h"
#include "report/notes.h"

/* Where a fact that holds was asserted. */
void psi_notes_origins (PsiNotes *notes, guint depth, const PsiSituation *situation,
                        const PsiTerm *fact);
/* Each condition's proof or failure. */
void psi_notes_reasons (PsiNotes *notes, guint depth, const PsiAccount *account);
/* Nothing if the account has none. The notes borrow from it. */
void psi_notes_repairs (PsiNotes *notes, guint depth, const PsiAccount *account);
/* For a meeting's conditions: both of those, under headings. */
void psi_notes_demands (PsiNotes *notes, const PsiAccount *account);
/* A warning, if the situation is under another rule set than the one that meetings follow. */
void psi_notes_rule_set (PsiNotes *notes, guint depth, const PsiSituation *situation);
/* The causes, or that there are none. */
void psi_notes_meeting (PsiNotes *notes, guint depth, const PsiSituation *situation,
                        const PsiMeeting *meeting);

/* A prefix without its continuation. */
const PsiProc *psi_prefix_alone (PsiStore *store, const PsiProc *prefix);
