/* A part of a budget, for work that may fail without ending the whole. */
#pragma once

#include "base/budget.h"

/* It is cancelled with its parent, but has only a limit of its own. */
PsiBudget psi_allowance_begin (PsiBudget *parent, guint64 limit);
/* Counts what was spent, and passes a cancellation on. FALSE if the parent has stopped. */
gboolean psi_allowance_end (PsiBudget *allowance);
