/* Asks for a file, and saves the session's trace there or replays the one that it holds. */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

void psi_trace_file_save (GtkWidget *widget, PsiSession *session);
void psi_trace_file_open (GtkWidget *widget, PsiSession *session);
