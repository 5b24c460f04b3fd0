#include "widgets/connect/link-canvas.h"

#include "base/i18n.h"
#include "widgets/parts/formula-label.h"
#include "widgets/parts/link.h"

#define NO_NODE G_MAXUINT
#define MANY_EDGES 50

struct _PsiLinkCanvas {
  GtkBox parent_instance;
  PsiProbe *probe;
  PsiCanvas *canvas;
  PsiFormulaLabel *legend;
  PsiItemId ends[2]; /* the nodes of the chosen link */
  guint source;      /* a node that was clicked, and awaits its target */
  /* Arrow keys pass over nodes on their way, so with the keyboard it is Enter that picks one. */
  gboolean by_keyboard;
};

G_DEFINE_FINAL_TYPE (PsiLinkCanvas, psi_link_canvas, GTK_TYPE_BOX)

static guint link_chosen_signal;

static const PsiTerm *
node_term (const PsiLinkPicture *picture, guint node)
{
  return psi_link_map_term (picture->map, picture->positions[node]);
}

/* Positions in the map. FALSE for a node or the background. */
static gboolean
ends_of_item (const PsiLinkPicture *picture, PsiItemId id, guint *from, guint *to)
{
  guint index;

  if (picture->kind == PSI_PICTURE_MATRIX)
    return psi_matrix_id_is_cell (id, from, to);
  if (!psi_graph_id_is_edge (id, &index))
    return FALSE;

  const PsiGraphEdge *edge = psi_graph_edge (psi_layout_graph (picture->layout), index);
  *from = picture->positions[edge->from];
  *to = picture->positions[edge->to];
  return TRUE;
}

static void
add_key (PsiFormula *legend, PsiInk ink, const char *text)
{
  psi_formula_begin_ink (legend, ink);
  psi_formula_add_text (legend, text);
  psi_formula_end (legend);
  psi_formula_add_text (legend, " ");
}

static void
add_cell_keys (PsiFormula *legend, const PsiLinkPicture *picture)
{
  static const struct {
    PsiInk ink;
    const char *in_graph;
    const char *in_matrix;
  } keys[PSI_N_CELLS] = {
    [PSI_CELL_ONE_WAY] = { PSI_INK_WARNING, N_ ("Amber: one way only."),
                           N_ ("Square: one way only.") },
    [PSI_CELL_APPEARED] = { PSI_INK_GOOD, N_ ("Green: appeared."), N_ ("Plus: appeared.") },
    [PSI_CELL_VANISHED] = { PSI_INK_BAD, N_ ("Dashed red: vanished."), N_ ("Cross: vanished.") },
  };
  const PsiLinkMap *map = picture->map;
  gboolean used[PSI_N_CELLS] = { FALSE };

  for (guint i = 0; i < map->n * map->n; i++)
    used[map->cells[i / map->n][i % map->n]] = TRUE;
  for (PsiCell cell = PSI_CELL_ONE_WAY; cell < PSI_N_CELLS; cell++)
    if (used[cell])
      add_key (legend, keys[cell].ink,
               _ (picture->kind == PSI_PICTURE_GRAPH ? keys[cell].in_graph : keys[cell].in_matrix));
}

static void
show_legend (PsiLinkCanvas *self, const PsiLinkPicture *picture)
{
  g_autoptr (PsiFormula) legend = psi_formula_new ();
  g_autofree char *caption =
      picture != NULL ? psi_link_map_caption (picture->map, picture->kind == PSI_PICTURE_GRAPH)
                      : NULL;

  if (self->source != NO_NODE) {
    add_key (legend, PSI_INK_ACCENT, _ ("Now choose the receiving end."));
  } else if (picture != NULL && picture->map->n == 0) {
    add_key (legend, PSI_INK_FAINT, _ ("There are no names to connect."));
  } else if (picture != NULL) {
    if (picture->kind == PSI_PICTURE_ORDER)
      add_key (legend, PSI_INK_GOOD, _ ("Double outline: a lowest upper bound of the two names."));
    else
      add_cell_keys (legend, picture);
    if (picture->kind == PSI_PICTURE_GRAPH &&
        psi_layout_graph (picture->layout)->edges->len > MANY_EDGES)
      add_key (legend, PSI_INK_ACCENT, _ ("So many links are clearer in the matrix."));
    if (caption != NULL)
      add_key (legend, PSI_INK_FAINT, caption);
    add_key (legend, PSI_INK_FAINT,
             picture->kind == PSI_PICTURE_MATRIX  ? _ ("Click any cell.")
             : picture->kind == PSI_PICTURE_ORDER ? _ ("Click two names.")
                                                  : _ ("Click an arrow, or two nodes."));
  }
  psi_formula_label_set_formula (self->legend, legend, NULL);
}

static void
show_choice (PsiLinkCanvas *self)
{
  const PsiLinkPicture *picture = psi_probe_get_picture (self->probe);
  const PsiCondition *link = psi_probe_get_link (self->probe);
  guint ends[2];

  self->source = NO_NODE;
  self->ends[0] = self->ends[1] = PSI_NO_ITEM;
  show_legend (self, picture);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
  if (picture == NULL || !psi_probe_link_is_chosen (self->probe) ||
      !psi_link_map_find (picture->map, link->items[0], &ends[0]) ||
      !psi_link_map_find (picture->map, link->items[1], &ends[1]))
    return;

  if (picture->kind == PSI_PICTURE_MATRIX)
    psi_canvas_set_selected (self->canvas, psi_matrix_cell_id (ends[0], ends[1]));
  for (guint i = 0; picture->kind == PSI_PICTURE_GRAPH && i < 2 * picture->map->n; i++)
    if (picture->positions[i / 2] == ends[i % 2])
      self->ends[i % 2] = psi_graph_node_id (i / 2);
}

static void
restyle (PsiItemId id, PsiSceneShape shape, PsiPen *pen, gpointer data)
{
  const PsiLinkCanvas *self = data;

  if ((id == self->ends[0] || id == self->ends[1]) &&
      (shape == PSI_SHAPE_BOX || shape == PSI_SHAPE_ELLIPSE)) {
    pen->stroke = PSI_INK_ACCENT;
    pen->fill = PSI_INK_ACCENT_WASH;
  }
}

static void
show_picture (PsiLinkCanvas *self)
{
  const PsiLinkPicture *picture = psi_probe_get_picture (self->probe);
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (PsiItemId));
  guint n = 0;

  if (picture != NULL)
    n = picture->layout != NULL ? psi_layout_graph (picture->layout)->nodes->len
                                : picture->map->n * picture->map->n;
  for (guint i = 0; i < n; i++) {
    PsiItemId id = picture->layout != NULL
                       ? psi_graph_node_id (i)
                       : psi_matrix_cell_id (i / picture->map->n, i % picture->map->n);

    g_array_append_val (items, id);
  }
  psi_canvas_set_scene (self->canvas, picture != NULL ? picture->scene : NULL);
  psi_canvas_set_items (self->canvas, (PsiItemId *) items->data, items->len);
  psi_canvas_set_selected (self->canvas, PSI_NO_ITEM);
  if (picture != NULL && picture->previous == NULL && picture->layout != NULL)
    psi_canvas_fit (self->canvas);
}

static void
on_probe_changed (PsiLinkCanvas *self, guint changes)
{
  if (changes & PSI_PROBE_PICTURE)
    show_picture (self);
  if (changes & (PSI_PROBE_PICTURE | PSI_PROBE_CHOICE))
    show_choice (self);
}

static void
choose (PsiLinkCanvas *self, const PsiTerm *from, const PsiTerm *to)
{
  psi_probe_choose_link (self->probe, from, to);
  g_signal_emit (self, link_chosen_signal, 0);
}

static void
pick_node (PsiLinkCanvas *self, const PsiLinkPicture *picture, guint node)
{
  if (self->source != NO_NODE) {
    choose (self, node_term (picture, self->source), node_term (picture, node));
    return;
  }
  self->source = node;
  self->ends[0] = psi_graph_node_id (node);
  self->ends[1] = PSI_NO_ITEM;
  show_legend (self, picture);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

static gboolean
on_event (GtkEventController *controller, GdkEvent *event, PsiLinkCanvas *self)
{
  GdkEventType type = gdk_event_get_event_type (event);

  if (type == GDK_KEY_PRESS || type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN)
    self->by_keyboard = type == GDK_KEY_PRESS;
  return GDK_EVENT_PROPAGATE;
}

static void
on_clicked (PsiLinkCanvas *self, const PsiHit *hit)
{
  const PsiLinkPicture *picture = psi_probe_get_picture (self->probe);
  guint from;
  guint to;

  if (picture == NULL)
    return;
  if (ends_of_item (picture, hit->id, &from, &to))
    choose (self, psi_link_map_term (picture->map, from), psi_link_map_term (picture->map, to));
  else if (!psi_graph_id_is_node (hit->id, &from))
    show_choice (self);
  else if (!self->by_keyboard)
    pick_node (self, picture, from);
}

static void
on_activated (PsiLinkCanvas *self, const PsiHit *hit)
{
  const PsiLinkPicture *picture = psi_probe_get_picture (self->probe);
  guint node;

  if (self->by_keyboard && picture != NULL && picture->layout != NULL &&
      psi_graph_id_is_node (hit->id, &node))
    pick_node (self, picture, node);
}

static gboolean
on_grab (PsiLinkCanvas *self, guint64 id)
{
  const PsiLinkPicture *picture = psi_probe_get_picture (self->probe);
  guint node;

  return picture != NULL && picture->layout != NULL && psi_graph_id_is_node (id, &node);
}

static void
on_dragged (PsiLinkCanvas *self, guint64 id, double x, double y)
{
  PsiLinkPicture *picture = psi_probe_get_picture (self->probe);
  guint node;

  if (!on_grab (self, id) || !psi_graph_id_is_node (id, &node) ||
      node >= psi_layout_graph (picture->layout)->nodes->len)
    return;
  psi_link_picture_pin (picture, node, (PsiPoint){ x, y });
  psi_canvas_hold (self->canvas);
  psi_canvas_set_scene (self->canvas, picture->scene);
}

static char *
describe (PsiItemId id, gpointer data)
{
  const PsiLinkPicture *picture = psi_probe_get_picture (PSI_LINK_CANVAS (data)->probe);
  guint from;
  guint to;

  if (picture == NULL || id == PSI_NO_ITEM)
    return NULL;
  if (!ends_of_item (picture, id, &from, &to)) {
    if (!psi_graph_id_is_node (id, &from))
      return NULL;

    PsiRoles roles = picture->map->network->roles[picture->map->indices[picture->positions[from]]];
    g_autofree char *name = psi_term_to_string (node_term (picture, from), PSI_PRINT_UNICODE);
    if (roles & PSI_ROLE_INNER)
      return g_strdup_printf (_ ("%s, private under a case or a replication"), name);
    return (roles & PSI_ROLE_PRIVATE) ? g_strdup_printf (_ ("%s, private"), name) : g_strdup (name);
  }

  g_autofree char *source =
      psi_term_to_string (psi_link_map_term (picture->map, from), PSI_PRINT_UNICODE);
  g_autofree char *target =
      psi_term_to_string (psi_link_map_term (picture->map, to), PSI_PRINT_UNICODE);
  PsiCell cell = picture->map->cells[from][to];
  if (picture->kind == PSI_PICTURE_ORDER)
    return g_strdup_printf (_ ("%s is below %s"), source, target);
  if (cell == PSI_CELL_NONE || cell == PSI_CELL_VANISHED)
    return g_strdup_printf (_ ("%s does not reach %s"), source, target);
  return g_strdup_printf (_ ("%s reaches %s"), source, target);
}

void
psi_link_canvas_add_figures (PsiLinkCanvas *self, GPtrArray *figures)
{
  const PsiLinkPicture *picture = psi_probe_get_picture (self->probe);
  if (picture == NULL || picture->map->n == 0)
    return;

  guint first = figures->len;
  g_ptr_array_add (figures,
                   psi_link_map_graph_figure (
                       picture->map, picture->kind == PSI_PICTURE_GRAPH ? picture->layout : NULL));
  g_ptr_array_insert (figures, picture->kind == PSI_PICTURE_MATRIX ? (int) first : -1,
                      psi_link_map_matrix_figure (picture->map));
  if (picture->kind == PSI_PICTURE_ORDER)
    g_ptr_array_insert (
        figures, (int) first,
        psi_link_map_order_figure (
            picture->map, picture->join.bounds != NULL ? &picture->join : NULL, picture->layout));
}

static gboolean
psi_link_canvas_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (PSI_LINK_CANVAS (widget)->canvas));
}

static void
psi_link_canvas_dispose (GObject *object)
{
  G_OBJECT_CLASS (psi_link_canvas_parent_class)->dispose (object);
  g_clear_object (&PSI_LINK_CANVAS (object)->probe);
}

static void
psi_link_canvas_class_init (PsiLinkCanvasClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = psi_link_canvas_dispose;
  GTK_WIDGET_CLASS (klass)->grab_focus = psi_link_canvas_grab_focus;
  link_chosen_signal = g_signal_new ("link-chosen", PSI_TYPE_LINK_CANVAS, G_SIGNAL_RUN_LAST, 0,
                                     NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
psi_link_canvas_init (PsiLinkCanvas *self)
{
  GtkEventController *events = gtk_event_controller_legacy_new ();

  self->source = NO_NODE;
  self->canvas = PSI_CANVAS (psi_canvas_new ());
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "link-canvas");
  gtk_widget_set_name (GTK_WIDGET (self->canvas), "link_canvas");
  gtk_widget_set_vexpand (GTK_WIDGET (self->canvas), TRUE);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->canvas));
  psi_canvas_set_label (self->canvas, _ ("Which terms reach which"));
  psi_canvas_set_describe (self->canvas, describe, self);
  psi_canvas_set_restyle (self->canvas, restyle, self);
  psi_canvas_set_fit_range (self->canvas, 0, 1.4);

  gtk_event_controller_set_propagation_phase (events, GTK_PHASE_CAPTURE);
  g_signal_connect (events, "event", G_CALLBACK (on_event), self);
  gtk_widget_add_controller (GTK_WIDGET (self), events);
  g_signal_connect_swapped (self->canvas, "clicked", G_CALLBACK (on_clicked), self);
  g_signal_connect_swapped (self->canvas, "activated", G_CALLBACK (on_activated), self);
  g_signal_connect_swapped (self->canvas, "grab", G_CALLBACK (on_grab), self);
  g_signal_connect_swapped (self->canvas, "dragged", G_CALLBACK (on_dragged), self);
}

PsiLinkCanvas *
psi_link_canvas_new (PsiProbe *probe)
{
  PsiLinkCanvas *self = g_object_new (PSI_TYPE_LINK_CANVAS, NULL);
  PsiSession *session = psi_probe_get_session (probe);

  self->probe = g_object_ref (probe);
  self->legend = PSI_FORMULA_LABEL (psi_formula_label_new (
      session, PSI_FORMULA_LABEL_SMALL | PSI_FORMULA_LABEL_UNLINKED | PSI_FORMULA_LABEL_ONE_LINE));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->legend));
  psi_canvas_link (self->canvas, session, TRUE);
  g_signal_connect_object (probe, "changed", G_CALLBACK (on_probe_changed), self,
                           G_CONNECT_SWAPPED);
  return self;
}
