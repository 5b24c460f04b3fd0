/* Joins a canvas to the session. */
#pragma once

#include "state/session.h"
#include "widgets/canvas/canvas.h"

/* The canvas follows the session's scale. If linked, it also points the session at the parts of its
 * formulas, and lights what the session points at. */
void psi_canvas_link (PsiCanvas *canvas, PsiSession *session, gboolean linked);
