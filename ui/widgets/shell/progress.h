/* Says what long work is running, and cancels it. Hidden while there is none. */
#pragma once

#include "state/job.h"

#include <adwaita.h>

#define PSI_TYPE_PROGRESS_PILL (psi_progress_pill_get_type ())
G_DECLARE_FINAL_TYPE (PsiProgressPill, psi_progress_pill, PSI, PROGRESS_PILL, AdwBin)

void psi_progress_pill_bind (PsiProgressPill *self, PsiJobs *jobs);
