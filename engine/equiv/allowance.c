#include "equiv/allowance.h"

static gboolean
poll_parent (const PsiBudget *allowance, gpointer data)
{
  PsiBudget *parent = data;

  parent->states = allowance->states;
  parent->edges = allowance->edges;
  return parent->stop != PSI_STOP_CANCELLED &&
         (parent->poll == NULL || parent->poll (parent, parent->data));
}

PsiBudget
psi_allowance_begin (PsiBudget *parent, guint64 limit)
{
  return (PsiBudget){ .limit = limit,
                      .poll = poll_parent,
                      .data = parent,
                      .states = parent->states,
                      .edges = parent->edges };
}

gboolean
psi_allowance_end (PsiBudget *allowance)
{
  PsiBudget *parent = allowance->data;

  parent->spent += allowance->spent;
  if (allowance->stop == PSI_STOP_CANCELLED)
    psi_budget_stop (parent, PSI_STOP_CANCELLED);
  return !psi_budget_stopped (parent);
}
