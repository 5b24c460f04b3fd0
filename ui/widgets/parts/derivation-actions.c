/* What a PsiDerivationPane's buttons, menus and keys do: its actions, under "derivation". */
#include "widgets/parts/derivation-pane-private.h"

#include "widgets/export/export.h"

static gboolean
is_named (GSimpleAction *action, const char *name)
{
  return g_str_equal (g_action_get_name (G_ACTION (action)), name);
}

static GSimpleAction *
action_of (PsiDerivationPane *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

static gboolean
is_on (PsiDerivationPane *self, const char *name)
{
  g_autoptr (GVariant) state = g_action_get_state (G_ACTION (action_of (self, name)));

  return g_variant_get_boolean (state);
}

static void
read_options (PsiDerivationPane *self)
{
  self->view.layout = is_on (self, "outline") ? PSI_LAYOUT_OUTLINE : PSI_LAYOUT_TREE;
  self->view.names = is_on (self, "names");
  self->view.elide = is_on (self, "elide");
  self->view.merge = is_on (self, "merge");
  self->view.abbreviate = is_on (self, "abbreviate");
  self->view.provenances = is_on (self, "provenances");
  self->view.side_conditions = is_on (self, "side-conditions");
  self->rearrange = is_on (self, "rearrange");
}

static void
refit (PsiDerivationPane *self)
{
  psi_canvas_fit (self->derivation_canvas);
  psi_derivation_pane_redraw (self);
}

static void
change_option (GSimpleAction *action, GVariant *value, gpointer data)
{
  g_simple_action_set_state (action, value);
  read_options (data);
  refit (data);
}

/* From a proof, back leads to its rule. A walk begins at the rule that is open, or else at a leaf.
 */
static void
walk_on (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiDerivationPane *self = data;
  const GArray *walk = self->drawing->walk;
  guint place = psi_drawing_place (self->drawing, self->part.node);

  if (!self->open)
    place = 0;
  else if (is_named (action, "next"))
    place++;
  else if (self->part.kind != PSI_PART_ENTAILMENT)
    place--;

  if (place < walk->len)
    psi_derivation_pane_pick (
        self, (PsiPart){ PSI_PART_INFERENCE, g_array_index (walk, guint, place) }, TRUE, TRUE);
  else
    gtk_widget_error_bell (GTK_WIDGET (self));
}

static void
explain (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiDerivationPane *self = data;

  psi_derivation_pane_pick (self, self->part, TRUE, self->walking);
}

static void
prove (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiDerivationPane *self = data;
  PsiPart part = { PSI_PART_ENTAILMENT, self->part.node, g_variant_get_uint32 (parameter) };

  psi_derivation_pane_pick (self, part, TRUE, self->walking);
}

static void
close_card (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiDerivationPane *self = data;

  psi_derivation_pane_pick (self, self->part, FALSE, FALSE);
}

static guint
selected_node (PsiDerivationPane *self)
{
  return self->picked ? self->part.node : self->view.root;
}

static void
fold (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiDerivationPane *self = data;
  guint node = selected_node (self), i = 0;

  while (i < self->folded->len && g_array_index (self->folded, guint, i) != node)
    i++;
  if (i < self->folded->len)
    g_array_remove_index_fast (self->folded, i);
  else
    g_array_append_val (self->folded, node);
  psi_derivation_pane_redraw (self);
}

static void
show_subtree (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiDerivationPane *self = data;

  self->view.root = selected_node (self);
  refit (self);
}

static void
unfold_all (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiDerivationPane *self = data;

  self->view.root = 0;
  g_array_set_size (self->folded, 0);
  refit (self);
}

static void
copy (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsiDerivationPane *self = data;
  g_autoptr (PsiFigure) figure =
      is_named (action, "copy-judgement")
          ? psi_drawing_judgement_figure (self->drawing, selected_node (self))
          : psi_drawing_subtree_figure (self->drawing, selected_node (self));

  psi_export_copy (GTK_WIDGET (self), figure,
                   is_named (action, "copy-image") ? PSI_FORMAT_PNG : PSI_FORMAT_TIKZ);
}

static void
export_figures (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GtkWidget *source = data;

  while (source != NULL && !PSI_IS_FIGURE_SOURCE (source))
    source = gtk_widget_get_parent (source);
  psi_export_present (source != NULL ? source : data);
}

static const GActionEntry options[] = {
  { "outline", NULL, NULL, "false", change_option },
  { "rearrange", NULL, NULL, "true", change_option },
  { "names", NULL, NULL, "true", change_option },
  { "elide", NULL, NULL, "true", change_option },
  { "merge", NULL, NULL, "true", change_option },
  { "abbreviate", NULL, NULL, "true", change_option },
  { "provenances", NULL, NULL, "true", change_option },
  { "side-conditions", NULL, NULL, "true", change_option },
};

/* All of these need a drawing. */
static const GActionEntry commands[] = {
  { "next", walk_on },         { "previous", walk_on },      { "explain", explain },
  { "prove", prove, "u" },     { "close", close_card },      { "fold", fold },
  { "subtree", show_subtree }, { "unfold-all", unfold_all }, { "copy-latex", copy },
  { "copy-image", copy },      { "copy-judgement", copy },   { "export", export_figures },
};

void
psi_derivation_pane_add_actions (PsiDerivationPane *self)
{
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), options, G_N_ELEMENTS (options),
                                   self);
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), commands, G_N_ELEMENTS (commands),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "derivation", G_ACTION_GROUP (self->actions));
  read_options (self);
}

static gboolean
is_possible (PsiDerivationPane *self, GSimpleAction *action)
{
  if (self->drawing == NULL)
    return FALSE;
  if (is_named (action, "close") || is_named (action, "previous"))
    return self->open;
  if (is_named (action, "fold"))
    return psi_drawing_node (self->drawing, selected_node (self))->n_premises > 0;
  if (is_named (action, "subtree"))
    return selected_node (self) != self->view.root;
  if (is_named (action, "unfold-all"))
    return self->folded->len > 0 || self->view.root != 0;
  return TRUE;
}

void
psi_derivation_pane_update_actions (PsiDerivationPane *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++) {
    GSimpleAction *action = action_of (self, commands[i].name);

    g_simple_action_set_enabled (action, is_possible (self, action));
  }
}
