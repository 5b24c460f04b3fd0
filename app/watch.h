/* What a command does while the engine works: it heeds Ctrl-C, keeps within the memory budget, and
 * shows progress on a terminal. */
#pragma once

#include "base/budget.h"

typedef struct {
  PsiBudget *budget;
  guint64 max_resident; /* in bytes */
  guint64 max_mapped;
  guint polls;
  gint64 progress_due; /* 0 if nobody is looking */
  gboolean progress_shown;
} PsiWatch;

/* Becomes the budget's poll. With 0 megabytes it allows half of what the system would. */
void psi_watch_start (PsiWatch *watch, PsiBudget *budget, guint megabytes);
/* Wipes the line of progress. */
void psi_watch_quiet (PsiWatch *watch);
