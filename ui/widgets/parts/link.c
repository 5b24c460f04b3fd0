#include "widgets/parts/link.h"

static void
on_changed (PsiSession *session, guint changes, PsiCanvas *canvas)
{
  if (changes & PSI_CHANGE_SCALE)
    psi_canvas_set_scale (canvas, psi_session_get_scale (session));
}

/* Offers are places in the whole process, which few of a scene's formulas show. */
static void
on_pointed (PsiSession *session, PsiCanvas *canvas)
{
  psi_canvas_set_highlight (canvas, &(PsiHighlight){ psi_session_get_pointing (session)->mark });
}

static void
on_hovered (PsiCanvas *canvas, const PsiHit *hit, PsiSession *session)
{
  psi_session_point_at_mark (session, &hit->mark);
}

void
psi_canvas_link (PsiCanvas *canvas, PsiSession *session, gboolean linked)
{
  on_changed (session, PSI_CHANGE_SCALE, canvas);
  g_signal_connect_object (session, "changed", G_CALLBACK (on_changed), canvas, G_CONNECT_DEFAULT);
  if (!linked)
    return;
  g_signal_connect_object (session, "pointed", G_CALLBACK (on_pointed), canvas, G_CONNECT_DEFAULT);
  g_signal_connect_object (canvas, "hovered", G_CALLBACK (on_hovered), session, G_CONNECT_DEFAULT);
}
