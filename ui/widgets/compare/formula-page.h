/* The user's own formula, evaluated on both sides. */
#pragma once

#include "equiv/compare.h"
#include "state/session.h"

#include <adwaita.h>

#define PSI_TYPE_FORMULA_PAGE (psi_formula_page_get_type ())
G_DECLARE_FINAL_TYPE (PsiFormulaPage, psi_formula_page, PSI, FORMULA_PAGE, AdwBin)

PsiFormulaPage *psi_formula_page_new (PsiSession *session);
/* comparison gives the processes and their context. It is of the session's model, or NULL. */
void psi_formula_page_show (PsiFormulaPage *self, PsiComparison *comparison);
void psi_formula_page_set_text (PsiFormulaPage *self, const char *text);
