/* How large a layout is, and choosing one for the room there is. */
#include "graph/layout-private.h"

#define MAX_NODES_TO_TURN 120
/* Turning is worth it only if the picture can then be this much larger. */
#define WORTHWHILE 1.15

PsiRect
psi_layout_bounds (const PsiLayout *layout)
{
  g_autoptr (PsiScene) scene = psi_scene_new ();

  psi_graph_draw (layout->graph, layout, scene);
  return psi_scene_bounds (scene);
}

double
psi_layout_fit (const PsiLayout *layout, PsiPoint room)
{
  PsiRect bounds;

  if (room.x <= 0)
    return 1;
  bounds = psi_layout_bounds (layout);
  return MIN (1, MIN (room.x / MAX (bounds.width, 1), room.y / MAX (bounds.height, 1)));
}

PsiLayout *
psi_layout_new_to_fit (PsiGraph *graph, PsiArrangement arrangement, PsiPoint room,
                       PsiBudget *budget)
{
  g_autoptr (PsiLayout) given = psi_layout_new (graph, arrangement, NULL, budget);
  g_autoptr (PsiLayout) turned = NULL;
  gboolean down = arrangement == PSI_ARRANGE_DOWN;

  if ((!down && arrangement != PSI_ARRANGE_RIGHT) || given->problem != NULL ||
      graph->nodes->len > MAX_NODES_TO_TURN)
    return g_steal_pointer (&given);

  double fit = psi_layout_fit (given, room);
  if (fit < 1)
    turned = psi_layout_new (graph, down ? PSI_ARRANGE_RIGHT : PSI_ARRANGE_DOWN, NULL, budget);
  if (turned != NULL && turned->problem == NULL &&
      psi_layout_fit (turned, room) >= MIN (WORTHWHILE * fit, 1))
    return g_steal_pointer (&turned);
  return g_steal_pointer (&given);
}
