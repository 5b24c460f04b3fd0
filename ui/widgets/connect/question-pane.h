/* The pages on which a probe is asked: about a link, two prefixes, the facts, or the laws. */
#pragma once

#include "state/probe.h"

#include <gtk/gtk.h>

#define PSI_TYPE_QUESTION_PANE (psi_question_pane_get_type ())
G_DECLARE_FINAL_TYPE (PsiQuestionPane, psi_question_pane, PSI, QUESTION_PANE, GtkBox)

PsiQuestionPane *psi_question_pane_new (PsiProbe *probe);
/* "link", "prefixes", "facts" or "laws". */
void psi_question_pane_show_page (PsiQuestionPane *self, const char *name);
/* With the page's own choice of steps. */
void psi_question_pane_ask_runs (PsiQuestionPane *self, PsiRunsQuestion question);
