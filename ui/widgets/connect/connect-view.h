/* The Connectivity view: who reaches whom in the present state, and why or why not.
 *
 * Actions for lessons, each with a string:
 *   connect.picture   graph, matrix or order
 *   connect.page      link, prefixes, facts or laws
 *   connect.link      a link, such as "a -> b"
 *   connect.output, connect.input     a prefix as it prints, such as "'a<b>"
 *   connect.runs      ever or lost */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

#define PSI_TYPE_CONNECT_VIEW (psi_connect_view_get_type ())
G_DECLARE_FINAL_TYPE (PsiConnectView, psi_connect_view, PSI, CONNECT_VIEW, GtkBox)

GtkWidget *psi_connect_view_new (PsiSession *session);
