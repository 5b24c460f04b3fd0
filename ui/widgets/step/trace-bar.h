/* The way from the start to the present, and on through what redo would reach, as buttons. */
#pragma once

#include "figure/figure.h"
#include "state/session.h"

#include <adwaita.h>

#define PSI_TYPE_TRACE_BAR (psi_trace_bar_get_type ())
G_DECLARE_FINAL_TYPE (PsiTraceBar, psi_trace_bar, PSI, TRACE_BAR, AdwBin)

PsiTraceBar *psi_trace_bar_new (PsiSession *session);
void psi_trace_bar_update (PsiTraceBar *self);
/* The steps since the environment last changed. NULL if there are none. */
PsiFigure *psi_trace_bar_get_figure (PsiTraceBar *self);
