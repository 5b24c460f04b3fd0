/* The list under the text: its problems, and its claims as passing or failing.
 *
 * Signal: "chosen" (guint start, guint end), with the span of a row that was activated. */
#pragma once

#include "widgets/editor/reader.h"

#include <adwaita.h>

#define PSI_TYPE_FINDINGS (psi_findings_get_type ())
G_DECLARE_FINAL_TYPE (PsiFindings, psi_findings, PSI, FINDINGS, AdwBin)

void psi_findings_bind (PsiFindings *self, PsiReader *reader);
