/* Graphviz runs in a child process, `psiscope --layout-child`: it is not thread-safe, cannot be
 * cancelled, and sometimes aborts or exits.
 *
 * The child reads DOT whose nodes are named by numbers and whose edges have a number as their id.
 * It answers with lines of numbers, in points with y growing downwards:
 *   n NODE X Y
 *   e EDGE LABEL-X LABEL-Y COUNT X Y …      only for edges that were routed */
#pragma once

#include "base/budget.h"

/* The child's answer, or NULL and a translated sentence. PSISCOPE_LAYOUT_PROGRAM in the environment
 * names the program, for those that embed this code and are not psiscope. */
char *psi_child_ask (const GString *request, PsiBudget *budget, char **problem);

/* In the child: lays out standard input onto standard output. */
gboolean psi_child_serve (void);
