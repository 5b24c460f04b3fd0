/* Under the picture: the selected state with its process, or the selected edge with its
 * derivations. */
#include "base/i18n.h"
#include "widgets/system/system-view-private.h"

#define TOOLTIP_SYMBOLS 120
#define MAX_CLASSMATES_LISTED 8
#define PICTURE_SHARE 0.52 /* of the height, while a derivation is shown */

/* Words */

static char *
edge_text (const PsiChartEdge *edge)
{
  g_autoptr (PsiFormula) formula = psi_formula_new ();

  psi_formula_add_chart_edge (formula, edge);
  return psi_formula_to_text (formula);
}

static char *
list_classmates (const PsiChart *chart, const PsiChartNode *node)
{
  g_autoptr (GString) names = g_string_new (NULL);
  const guint32 *classes = &g_array_index (chart->classes, guint32, 0);
  guint n = 0;

  for (PsiStateId state = node->class_first; n + 1 < node->class_size; state++) {
    if (state == node->id || classes[state] != classes[node->id])
      continue;
    g_string_append (names, n > 0 ? ", " : "");
    if (n++ == MAX_CLASSMATES_LISTED) {
      g_string_append (names, "…");
      break;
    }
    g_string_append_printf (names, "s%u", state);
  }
  return g_strdup_printf (_ ("bisimilar to %s"), names->str);
}

static char *
remark_on (const PsiPicture *picture, guint index)
{
  const PsiChart *chart = picture->chart;
  const PsiChartNode *node = psi_chart_node (chart, index);
  g_autofree char *classmates = node->class_size > 1 ? list_classmates (chart, node) : NULL;
  const char *remarks[] = {
    node->id == 0 ? _ ("initial") : NULL,
    index == picture->marks.current ? _ ("current") : NULL,
    node->open ? _ ("leads further") : NULL,
    node->stuck ? (chart->tau_only ? _ ("no τ step") : _ ("deadlock")) : NULL,
    psi_layout_is_pinned (picture->layout, index) ? _ ("pinned") : NULL,
    classmates,
  };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (remarks); i++)
    if (remarks[i] != NULL)
      g_string_append_printf (text, "%s%s", text->len > 0 ? " · " : "", remarks[i]);
  return g_string_free (text, FALSE);
}

char *
psi_system_view_describe (PsiItemId id, gpointer self)
{
  const PsiPicture *picture = psi_explorer_get_picture (PSI_SYSTEM_VIEW (self)->explorer);
  const PsiChart *chart = picture->chart;
  guint index;

  if (psi_graph_id_is_edge (id, &index)) {
    const PsiChartEdge *edge = psi_chart_edge (chart, index);
    g_autofree char *label = edge_text (edge);

    return g_strdup_printf (_ ("From s%u by %s to s%u"), psi_chart_node (chart, edge->from)->id,
                            label, psi_chart_node (chart, edge->to)->id);
  }
  if (!psi_graph_id_is_node (id, &index))
    return NULL;

  const PsiChartNode *node = psi_chart_node (chart, index);
  g_autoptr (PsiFormula) formula = psi_formula_new ();
  g_autofree char *remarks = remark_on (picture, index);
  psi_formula_add_process (formula, node->process,
                           &(PsiNotation){ .max_symbols = TOOLTIP_SYMBOLS });

  g_autofree char *process = psi_formula_to_text (formula);
  return g_strdup_printf ("s%u = %s%s%s", node->id, process, remarks[0] != '\0' ? "\n" : "",
                          remarks);
}

static void
set_heading (PsiSystemView *self, const PsiChart *chart, guint node, guint target)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (text, "s%u", psi_chart_node (chart, node)->id);
  if (target != PSI_NOT_CHARTED)
    g_string_append_printf (text, " → s%u", psi_chart_node (chart, target)->id);
  gtk_label_set_text (self->heading, text->str);
}

/* States */

static void
show_state (PsiSystemView *self, const PsiPicture *picture, guint index)
{
  const PsiChartNode *node = psi_chart_node (picture->chart, index);
  g_autoptr (PsiFormula) formula = psi_formula_new ();
  g_autofree char *remarks = remark_on (picture, index);

  set_heading (self, picture->chart, index, PSI_NOT_CHARTED);
  gtk_label_set_text (self->remarks, remarks);
  gtk_widget_set_visible (self->expand_button, node->open);
  psi_formula_add_process (formula, node->process, NULL);
  /* A name alone says little. */
  if (node->process->kind == PSI_PROC_CALL && node->process->n > 0) {
    psi_formula_add_math (formula, "=");
    psi_formula_add_process (formula, node->process->children[0], NULL);
  }
  psi_formula_label_set_formula (self->process, formula, picture->chart->store);
}

static void
show_nothing (PsiSystemView *self, const PsiPicture *picture)
{
  gtk_label_set_text (self->heading, "");
  gtk_label_set_text (self->remarks, picture->chart != NULL ? _ ("Click a state or an edge") : "");
  psi_formula_label_set_formula (self->process, NULL, NULL);
}

/* Edges */

/* Takes the list. A choice of one is not shown. */
static void
offer_choices (PsiSystemView *self, GtkDropDown *chooser, GtkStringList *list, guint selected)
{
  self->updating = TRUE;
  gtk_drop_down_set_model (chooser, G_LIST_MODEL (list));
  gtk_drop_down_set_selected (chooser, selected);
  gtk_widget_set_visible (GTK_WIDGET (chooser), g_list_model_get_n_items (G_LIST_MODEL (list)) > 1);
  self->updating = FALSE;
  g_object_unref (list);
}

static void
on_derivation_chosen (PsiSystemView *self)
{
  if (self->updating)
    return;

  const PsiEdgeDerivations *found = psi_explorer_get_derivations (self->explorer);
  guint chosen = gtk_drop_down_get_selected (self->derivations);
  if (found->step == NULL || chosen >= found->indices->len) {
    psi_derivation_pane_set_choice (self->pane, (PsiChoice){ 0 }, NULL);
    return;
  }

  g_autoptr (PsiPalette) palette = psi_palette_for_step (found->step, NULL);
  psi_derivation_pane_set_choice (
      self->pane, (PsiChoice){ found->step, g_array_index (found->indices, guint, chosen) },
      palette);
}

static void
on_derived (PsiSystemView *self)
{
  const PsiEdgeDerivations *found = psi_explorer_get_derivations (self->explorer);
  GtkStringList *list = gtk_string_list_new (NULL);
  guint n = found->step != NULL ? found->indices->len : 0;

  for (guint i = 0; i < n; i++)
    gtk_string_list_take (list, g_strdup_printf (_ ("Derivation %u of %u"), i + 1, n));
  offer_choices (self, self->derivations, list, 0);
  psi_derivation_pane_set_placeholder (
      self->pane, found->step != NULL ? _ ("The search for derivations was stopped") : "");
  on_derivation_chosen (self);
}

static void
on_label_chosen (PsiSystemView *self)
{
  guint edge, first;

  if (self->updating || !psi_system_view_get_edge (self, &edge))
    return;
  psi_chart_bundle (psi_explorer_get_picture (self->explorer)->chart, edge, &first);
  self->choosing_label = TRUE;
  psi_system_view_select (self,
                          psi_graph_edge_id (first + gtk_drop_down_get_selected (self->labels)));
  self->choosing_label = FALSE;
}

static void
list_labels (PsiSystemView *self, const PsiChart *chart, guint index)
{
  GtkStringList *list = gtk_string_list_new (NULL);
  guint first;
  guint n = psi_chart_bundle (chart, index, &first);

  for (guint i = 0; i < n; i++)
    gtk_string_list_take (list, edge_text (psi_chart_edge (chart, first + i)));
  offer_choices (self, self->labels, list, index - first);
}

static void
show_edge (PsiSystemView *self, const PsiPicture *picture, guint index)
{
  const PsiChartEdge *edge = psi_chart_edge (picture->chart, index);
  g_autofree char *label = edge_text (edge);

  set_heading (self, picture->chart, edge->from, edge->to);
  gtk_label_set_text (self->remarks, label);
  if (psi_picture_find (picture, self->derived) == psi_graph_edge_id (index))
    return;
  self->derived = self->selection;
  if (!self->choosing_label)
    list_labels (self, picture->chart, index);
  psi_explorer_derive (self->explorer, index);
  if (psi_explorer_get_derivations (self->explorer)->step == NULL)
    on_derived (self);
}

/* A fitted picture shrinks to make room for the pane, but only while it stays legible. */
static void
set_pane_visible (PsiSystemView *self, gboolean visible)
{
  if (visible == gtk_widget_get_visible (GTK_WIDGET (self->pane)))
    return;
  gtk_widget_set_visible (GTK_WIDGET (self->pane), visible);
  gtk_widget_set_visible (GTK_WIDGET (self->process_window), !visible);
  if (visible) {
    gboolean position_set;

    g_object_get (self->paned, "position-set", &position_set, NULL);
    if (!position_set)
      gtk_paned_set_position (self->paned,
                              PICTURE_SHARE * gtk_widget_get_height (GTK_WIDGET (self->paned)));
  }
  psi_canvas_set_fit_range (
      self->canvas, visible ? MIN (psi_canvas_get_zoom (self->canvas), PSI_LEGIBLE_ZOOM) : 0,
      PSI_LARGEST_FIT);
}

void
psi_system_view_update_inspector (PsiSystemView *self)
{
  const PsiPicture *picture = psi_explorer_get_picture (self->explorer);
  guint node, edge;
  gboolean on_edge = psi_system_view_get_edge (self, &edge);
  gboolean on_node = psi_system_view_get_node (self, &node);

  gtk_widget_set_visible (self->state_buttons, on_node);
  gtk_widget_set_visible (self->edge_buttons, on_edge);
  set_pane_visible (self, on_edge);
  if (on_edge)
    show_edge (self, picture, edge);
  else if (on_node)
    show_state (self, picture, node);
  else
    show_nothing (self, picture);
}

void
psi_system_view_set_up_inspector (PsiSystemView *self)
{
  GtkWidget *process = psi_formula_label_new (self->session, PSI_FORMULA_LABEL_UNLINKED);
  GtkWidget *pane = psi_derivation_pane_new (self->session, FALSE);

  self->process = PSI_FORMULA_LABEL (process);
  self->pane = PSI_DERIVATION_PANE (pane);
  g_object_set (process, "name", "system-process", "valign", GTK_ALIGN_START, NULL);
  g_object_set (pane, "name", "system-derivation", "visible", FALSE, NULL);
  gtk_scrolled_window_set_child (self->process_window, process);
  gtk_paned_set_end_child (self->paned, pane);

  g_signal_connect_object (self->explorer, "derived", G_CALLBACK (on_derived), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->labels, "notify::selected", G_CALLBACK (on_label_chosen), self);
  g_signal_connect_swapped (self->derivations, "notify::selected",
                            G_CALLBACK (on_derivation_chosen), self);
}
