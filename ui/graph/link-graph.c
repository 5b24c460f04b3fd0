/* A map as a directed graph, and its arcs as an order. */
#include "base/i18n.h"
#include "calculus/choice.h"
#include "graph/link-map.h"
#include "term/print.h"

/* More terms than this are laid out in layers, unless their links are dense. */
#define MAX_ON_RING 10U

typedef struct {
  PsiStyles waiting;
  PsiStyles private_name;
  PsiStyles disabled;
} NodeStyles;

static NodeStyles
add_node_styles (PsiGraph *graph)
{
  NodeStyles styles;

  styles.waiting = psi_graph_add_style (
      graph, (PsiGraphStyle){ "waiting", { PSI_INK_TEXT, PSI_INK_SURFACE, .width = 0.9 } });
  styles.private_name =
      psi_graph_add_style (graph, (PsiGraphStyle){ "private", { .dash = PSI_DASH_DASHED } });
  styles.disabled = psi_graph_add_style (
      graph, (PsiGraphStyle){ "disabled",
                              { PSI_INK_FAINT, PSI_INK_PAPER, .dash = PSI_DASH_DOTTED },
                              PSI_INK_FAINT });
  return styles;
}

static guint
add_node (PsiGraph *graph, const PsiLinkMap *map, guint position, const NodeStyles *styles,
          PsiStyles more)
{
  PsiRoles roles = map->network->roles[map->indices[position]];
  g_autofree char *name = psi_term_to_string (psi_link_map_term (map, position), PSI_PRINT_ASCII);
  g_autoptr (PsiFormula) formula = psi_link_map_name (map, position);
  const char *role = psi_link_map_role (map, position);

  if (role != NULL) {
    psi_formula_add_space (formula);
    psi_formula_begin_ink (formula, PSI_INK_FAINT);
    psi_formula_add_text (formula, role);
    psi_formula_end (formula);
    more |= (roles & PSI_ROLE_DISABLED) != 0 ? styles->disabled : styles->waiting;
  }
  if ((roles & PSI_ROLE_PRIVATE) != 0)
    more |= styles->private_name;

  g_autoptr (PsiTypeset) label = psi_typeset_new (formula, PSI_TYPE_SIZE, 0);
  return psi_graph_add_node (graph, name, label, more);
}

static void
add_caption (PsiGraph *graph, const PsiLinkMap *map, gboolean about_loops)
{
  g_autofree char *caption = psi_link_map_caption (map, about_loops);

  if (caption != NULL) {
    PsiFormula *line = psi_formula_new ();

    psi_formula_add_text (line, caption);
    psi_graph_add_legend (graph, line);
  }
}

static gboolean
are_neighbours (const PsiLinkMap *map, guint first, guint second)
{
  return first != second &&
         (map->cells[first][second] != PSI_CELL_NONE || map->cells[second][first] != PSI_CELL_NONE);
}

static guint
count_neighbours (const PsiLinkMap *map, guint position)
{
  guint count = 0;

  for (guint other = 0; other < map->n; other++)
    count += are_neighbours (map, position, other);
  return count;
}

/* Depth first, so that linked terms are neighbours on the ring. */
static void
order_from (const PsiLinkMap *map, guint position, guint8 *placed, guint *positions, guint *n)
{
  if (placed[position])
    return;
  placed[position] = TRUE;
  positions[(*n)++] = position;
  for (guint other = 0; other < map->n; other++)
    if (are_neighbours (map, position, other))
      order_from (map, other, placed, positions, n);
}

PsiGraph *
psi_link_map_graph (const PsiLinkMap *map, guint *positions, PsiArrangement *arrangement)
{
  static const PsiGraphStyle edge_styles[PSI_N_CELLS] = {
    [PSI_CELL_NONE] = { "both ways", .tips = PSI_TIPS_BOTH },
    [PSI_CELL_LINK] = { "link", { PSI_INK_TEXT } },
    [PSI_CELL_ONE_WAY] = { "one way", { PSI_INK_WARNING, .width = 1.3 } },
    [PSI_CELL_APPEARED] = { "appeared", { PSI_INK_GOOD, .width = 1.3 } },
    [PSI_CELL_VANISHED] = { "vanished", { PSI_INK_BAD, .dash = PSI_DASH_DASHED } },
  };
  PsiGraph *graph = psi_graph_new ();
  NodeStyles node_styles = add_node_styles (graph);
  PsiStyles styles[PSI_N_CELLS];
  guint8 placed[PSI_MAX_MAPPED_TERMS] = { 0 };
  guint n = 0;

  for (guint i = 0; i < PSI_N_CELLS; i++)
    styles[i] = psi_graph_add_style (graph, edge_styles[i]);
  /* From its end, a chain goes round without crossing itself. */
  for (guint i = 0; i < map->n; i++)
    if (count_neighbours (map, i) == 1)
      order_from (map, i, placed, positions, &n);
  for (guint i = 0; i < map->n; i++)
    order_from (map, i, placed, positions, &n);
  for (guint i = 0; i < n; i++)
    add_node (graph, map, positions[i], &node_styles, 0);

  for (guint from = 0; from < n; from++) {
    for (guint to = 0; to < n; to++) {
      PsiCell cell = map->cells[positions[from]][positions[to]];
      gboolean both = from != to && map->cells[positions[to]][positions[from]] == cell;

      if (cell != PSI_CELL_NONE && !(both && from > to) && !(from == to && map->loops_implied))
        psi_graph_add_edge (graph, from, to, NULL,
                            styles[cell] | (both ? styles[PSI_CELL_NONE] : 0));
    }
  }
  add_caption (graph, map, TRUE);
  *arrangement =
      n <= MAX_ON_RING || graph->edges->len > 3 * n ? PSI_ARRANGE_RING : PSI_ARRANGE_DOWN;
  return graph;
}

PsiGraph *
psi_link_map_order (const PsiLinkMap *map, const PsiJoin *join, guint *positions)
{
  const PsiSituation *situation = map->network->situation;
  const PsiSymbol *below = psi_calculus_order (situation->context.calculus);
  PsiGraph *graph = psi_graph_new ();
  NodeStyles node_styles = add_node_styles (graph);
  PsiStyles arc = psi_graph_add_style (graph, (PsiGraphStyle){ "arc", { PSI_INK_TEXT } });
  PsiStyles joined = psi_graph_add_style (
      graph, (PsiGraphStyle){ "joined", { PSI_INK_ACCENT, PSI_INK_ACCENT_WASH, .width = 1.3 } });
  PsiStyles bound = psi_graph_add_style (
      graph,
      (PsiGraphStyle){ "upper bound", { PSI_INK_GOOD, PSI_INK_GOOD_WASH }, .doubled = TRUE });
  PsiStyles rising =
      psi_graph_add_style (graph, (PsiGraphStyle){ "joining", { PSI_INK_GOOD, .width = 1.3 } });
  guint nodes[PSI_MAX_MAPPED_TERMS];

  for (guint i = 0; i < map->n; i++) {
    const PsiTerm *term = psi_link_map_term (map, i);
    PsiStyles styles = 0;

    if (psi_choice_untagged (term) != term)
      continue;
    if (join != NULL && (term == join->ends[0] || term == join->ends[1]))
      styles |= joined;
    if (join != NULL && psi_list_index (join->bounds, term) >= 0)
      styles |= bound;
    nodes[i] = add_node (graph, map, i, &node_styles, styles);
    positions[nodes[i]] = i;
  }
  for (guint i = 0; i < situation->whole->n; i++) {
    const PsiTerm *fact = situation->whole->items[i];
    guint lower;
    guint upper;

    if (fact->symbol == below && psi_link_map_find (map, fact->items[0], &lower) &&
        psi_link_map_find (map, fact->items[1], &upper) && lower != upper)
      psi_graph_add_edge (graph, nodes[lower], nodes[upper], NULL,
                          join != NULL && psi_list_index (join->arcs, fact) >= 0 ? rising : arc);
  }
  add_caption (graph, map, FALSE);
  return graph;
}

PsiFigure *
psi_link_map_graph_figure (const PsiLinkMap *map, PsiLayout *layout)
{
  guint positions[PSI_MAX_MAPPED_TERMS];
  PsiArrangement arrangement;
  g_autoptr (PsiGraph) graph = psi_link_map_graph (map, positions, &arrangement);

  return psi_graph_figure_new (map->network->situation->context.store, graph, arrangement, layout,
                               _ ("Connectivity Graph"), "connectivity");
}

PsiFigure *
psi_link_map_order_figure (const PsiLinkMap *map, const PsiJoin *join, PsiLayout *layout)
{
  guint positions[PSI_MAX_MAPPED_TERMS];
  g_autoptr (PsiGraph) graph = psi_link_map_order (map, join, positions);

  return psi_graph_figure_new (map->network->situation->context.store, graph, PSI_ARRANGE_UP,
                               layout, _ ("Order of Arcs"), "order");
}
