#include "graph/link-map.h"

#include "base/i18n.h"

#define NEIGHBOURHOOD 20U

typedef struct {
  const PsiNetwork *network;
  guint room;
  guint8 *chosen;
  GArray *order; /* guint: as they were chosen */
} Choice;

/* A tag is seen on the subjects that carry it. */
static gboolean
is_channel (const PsiNetwork *network, guint index)
{
  return (network->roles[index] & PSI_ROLE_TAG) == 0;
}

static void
choose (Choice *choice, guint index)
{
  if (choice->order->len < choice->room && !choice->chosen[index] &&
      is_channel (choice->network, index)) {
    choice->chosen[index] = TRUE;
    g_array_append_val (choice->order, index);
  }
}

static void
choose_terms (PsiLinkMap *map, const GArray *changes, const PsiTerm *wanted)
{
  const PsiNetwork *network = map->network;
  const PsiLinks *links = network->links;
  guint n = links->terms->n;
  g_autofree guint8 *chosen = g_new0 (guint8, n + 1);
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint));
  guint n_channels = n - psi_network_terms_with_role (network, PSI_ROLE_TAG)->n;
  Choice choice = { network, n_channels <= PSI_MAX_MAPPED_TERMS ? n_channels : NEIGHBOURHOOD,
                    chosen, order };

  for (guint i = 0; wanted != NULL && i < n; i++)
    if (psi_list_index (wanted, links->terms->items[i]) >= 0)
      choose (&choice, i);
  for (guint i = 0; i < n; i++)
    if ((network->roles[i] & (PSI_ROLE_SENDS | PSI_ROLE_RECEIVES)) != 0)
      choose (&choice, i);
  for (guint i = 0; changes != NULL && i < changes->len; i++) {
    choose (&choice, g_array_index (changes, PsiLinkChange, i).from);
    choose (&choice, g_array_index (changes, PsiLinkChange, i).to);
  }
  for (guint next = 0, unrelated = 0; order->len < choice.room && unrelated < n;) {
    if (next == order->len) {
      choose (&choice, unrelated++);
      continue;
    }

    guint centre = g_array_index (order, guint, next++);
    for (guint i = 0; i < n; i++)
      if (psi_links_get (links, centre, i) || psi_links_get (links, i, centre))
        choose (&choice, i);
  }

  for (guint i = 0; i < n; i++) {
    if (chosen[i])
      map->indices[map->n++] = i;
    else
      map->n_left_out += is_channel (network, i);
  }
}

/* A link whose way back has only just vanished does not count, so that a step does not shift the
 * marks. */
static void
mark_one_way (PsiLinkMap *map)
{
  int two_way_lead = 0;

  for (guint from = 0; from < map->n; from++)
    for (guint to = 0; to < map->n; to++)
      if (from != to && map->cells[from][to] != PSI_CELL_NONE)
        two_way_lead += map->cells[to][from] != PSI_CELL_NONE ? 1 : -1;
  for (guint from = 0; two_way_lead > 0 && from < map->n; from++)
    for (guint to = 0; to < map->n; to++)
      if (map->cells[from][to] == PSI_CELL_LINK && map->cells[to][from] == PSI_CELL_NONE)
        map->cells[from][to] = PSI_CELL_ONE_WAY;
}

static void
fill_cells (PsiLinkMap *map, const GArray *changes)
{
  const PsiLinks *links = map->network->links;

  for (guint from = 0; from < map->n; from++)
    for (guint to = 0; to < map->n; to++)
      if (psi_links_get (links, map->indices[from], map->indices[to]))
        map->cells[from][to] = PSI_CELL_LINK;

  g_autofree guint8 *positions = g_new0 (guint8, links->terms->n + 1); /* from 1 */
  for (guint i = 0; i < map->n; i++)
    positions[map->indices[i]] = (guint8) (i + 1);
  for (guint i = 0; changes != NULL && i < changes->len; i++) {
    const PsiLinkChange *change = &g_array_index (changes, PsiLinkChange, i);

    if (positions[change->from] > 0 && positions[change->to] > 0)
      map->cells[positions[change->from] - 1][positions[change->to] - 1] =
          change->appeared ? PSI_CELL_APPEARED : PSI_CELL_VANISHED;
  }
}

PsiLinkMap *
psi_link_map_new (PsiNetwork *network, const GArray *changes, const PsiTerm *wanted,
                  const PsiPalette *palette)
{
  PsiLinkMap *map = g_atomic_rc_box_new0 (PsiLinkMap);

  map->network = psi_network_ref (network);
  map->palette = palette != NULL
                     ? psi_palette_ref (psi_unconst (palette))
                     : psi_palette_new (network->situation->active->frame.binders, NULL);
  choose_terms (map, changes, wanted);
  fill_cells (map, changes);
  mark_one_way (map);

  gboolean any_link = FALSE;
  map->loops_implied = TRUE;
  for (guint from = 0; from < map->n; from++) {
    map->loops_implied &= map->cells[from][from] == PSI_CELL_LINK;
    for (guint to = 0; to < map->n; to++)
      any_link |= from != to && map->cells[from][to] != PSI_CELL_NONE;
  }
  /* Where loops are all there is, as in pi, they are the picture. */
  map->loops_implied &= any_link;
  return map;
}

PsiLinkMap *
psi_link_map_ref (PsiLinkMap *map)
{
  return g_atomic_rc_box_acquire (map);
}

static void
map_clear (gpointer data)
{
  PsiLinkMap *map = data;

  psi_palette_unref (map->palette);
  psi_network_unref (map->network);
}

void
psi_link_map_unref (PsiLinkMap *map)
{
  g_atomic_rc_box_release_full (map, map_clear);
}

const PsiTerm *
psi_link_map_term (const PsiLinkMap *map, guint position)
{
  return map->network->links->terms->items[map->indices[position]];
}

gboolean
psi_link_map_find (const PsiLinkMap *map, const PsiTerm *term, guint *position)
{
  for (*position = 0; *position < map->n; ++*position)
    if (psi_link_map_term (map, *position) == term)
      return TRUE;
  return FALSE;
}

PsiFormula *
psi_link_map_name (const PsiLinkMap *map, guint position)
{
  const PsiTerm *term = psi_link_map_term (map, position);
  PsiFormula *formula = psi_formula_new ();

  if (term->kind == PSI_TERM_NAME &&
      (map->network->roles[map->indices[position]] & PSI_ROLE_PRIVATE) != 0)
    psi_formula_add_math (formula, "ν");
  psi_formula_add_term (formula, term, &(PsiNotation){ map->palette, .max_symbols = 12 });
  return formula;
}

const char *
psi_link_map_role (const PsiLinkMap *map, guint position)
{
  PsiRoles roles = map->network->roles[map->indices[position]];

  if ((roles & PSI_ROLE_DISABLED) != 0)
    return _ ("disabled");
  if ((roles & PSI_ROLE_SENDS) != 0)
    return (roles & PSI_ROLE_RECEIVES) != 0 ? _ ("sends, receives") : _ ("sends");
  return (roles & PSI_ROLE_RECEIVES) != 0 ? _ ("receives") : NULL;
}

char *
psi_link_map_caption (const PsiLinkMap *map, gboolean about_loops)
{
  g_autoptr (GString) caption = g_string_new (NULL);

  if (about_loops && map->loops_implied)
    g_string_append (caption, _ ("Each term also reaches itself."));
  if (map->n_left_out > 0) {
    g_string_append (caption, caption->len > 0 ? " " : "");
    g_string_append_printf (caption,
                            g_dngettext (GETTEXT_PACKAGE, "%u more term is not drawn.",
                                         "%u more terms are not drawn.", map->n_left_out),
                            map->n_left_out);
  }
  return caption->len > 0 ? g_strdup (caption->str) : NULL;
}
