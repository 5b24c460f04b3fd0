/* Long work takes a budget. Work is counted, not timed, so that the same input stops at the same
 * place on every run. One unit is about ten nanoseconds. Wherever a budget is taken, NULL means no
 * limit. A budget belongs to one thread. */
#pragma once

#include <glib.h>

#define PSI_WORK_PER_SECOND G_GUINT64_CONSTANT (100000000)

typedef enum {
  PSI_STOP_NONE,
  PSI_STOP_CANCELLED,
  PSI_STOP_WORK,
  PSI_STOP_STATES,
  PSI_STOP_MEMORY,
  PSI_STOP_SIZE,        /* a term or process outgrew the limits of base/limits.h */
  PSI_STOP_TRANSITIONS, /* one state has too many transitions to list */
  PSI_STOP_GROUNDING,   /* the calculus's rules have too many instances */
  PSI_STOP_GROWTH,      /* states keep growing, as those of an infinite system do */
} PsiStop;

typedef enum { PSI_NO, PSI_YES, PSI_UNKNOWN } PsiTruth;

typedef struct PsiBudget PsiBudget;
struct PsiBudget {
  guint64 limit; /* 0 for none */
  /* Called about every millisecond of work, on the working thread. FALSE cancels. */
  gboolean (*poll) (const PsiBudget *budget, gpointer data);
  gpointer data;

  guint64 spent;
  guint64 states; /* progress, kept up by searches */
  guint64 edges;
  PsiStop stop; /* the first reason to stop; it stays */
  guint64 next_check;
};

gboolean psi_budget_check (PsiBudget *budget);
void psi_budget_stop (PsiBudget *budget, PsiStop reason);

/* A translated clause such as "the work budget ran out". */
const char *psi_stop_describe (PsiStop stop);
/* A stable word for JSON. */
const char *psi_stop_key (PsiStop stop);

static inline gboolean
psi_budget_stopped (const PsiBudget *budget)
{
  return budget != NULL && budget->stop != PSI_STOP_NONE;
}

/* FALSE when the work must stop. */
static inline gboolean
psi_budget_spend (PsiBudget *budget, guint64 work)
{
  if (budget == NULL)
    return TRUE;
  budget->spent += work;
  return G_LIKELY (budget->spent < budget->next_check) || psi_budget_check (budget);
}
