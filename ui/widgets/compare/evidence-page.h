/* Why a verdict holds: the relation, or the strategy and the formula. */
#pragma once

#include "equiv/compare.h"
#include "state/session.h"

#include <adwaita.h>

#define PSI_TYPE_EVIDENCE_PAGE (psi_evidence_page_get_type ())
G_DECLARE_FINAL_TYPE (PsiEvidencePage, psi_evidence_page, PSI, EVIDENCE_PAGE, AdwBin)

PsiEvidencePage *psi_evidence_page_new (PsiSession *session);
/* Takes a reference. NULL empties the page. */
void psi_evidence_page_show (PsiEvidencePage *self, PsiComparison *comparison);
