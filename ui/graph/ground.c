#include "graph/ground.h"

#define CELL 3.0
#define PATCH_BITS 5
#define PATCH (1 << PATCH_BITS) /* cells a side */
#define MAX_SAMPLES 600

typedef struct {
  gint64 key;
  guint8 cells[PATCH][PATCH];
} Patch;

struct PsiGround {
  GHashTable *patches;
  Patch *last;
};

static int
cell_of (double coordinate)
{
  return (int) floor (coordinate / CELL);
}

/* NULL where nothing has been covered, unless it is to be made. */
static guint8 *
find_cell (PsiGround *ground, int x, int y, gboolean make)
{
  gint64 key = (gint64) (x >> PATCH_BITS) * 1000003 + (y >> PATCH_BITS);
  Patch *patch = ground->last;

  if (patch == NULL || patch->key != key)
    patch = g_hash_table_lookup (ground->patches, &key);
  if (patch == NULL && !make)
    return NULL;
  if (patch == NULL) {
    patch = g_new0 (Patch, 1);
    patch->key = key;
    g_hash_table_add (ground->patches, patch);
  }
  ground->last = patch;
  return &patch->cells[y & (PATCH - 1)][x & (PATCH - 1)];
}

static void
count_cell (PsiGround *ground, int x, int y, PsiClash *clash)
{
  const guint8 *cell = find_cell (ground, x, y, FALSE);

  if (cell != NULL) {
    clash->lines += (*cell & PSI_GROUND_LINE) != 0;
    clash->labels += (*cell & PSI_GROUND_LABEL) != 0;
    clash->nodes += (*cell & PSI_GROUND_NODE) != 0;
  }
}

static guint
count_samples (const PsiPoint curve[4])
{
  double length = 0;

  for (int i = 0; i < 3; i++)
    length += psi_point_distance (curve[i], curve[i + 1]);
  return CLAMP (1.5 * length / CELL, 2, MAX_SAMPLES);
}

PsiGround *
psi_ground_new (void)
{
  PsiGround *ground = g_new0 (PsiGround, 1);

  ground->patches = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  return ground;
}

PsiGround *
psi_ground_new_for_layout (const PsiLayout *layout, gboolean with_arrows)
{
  PsiGround *ground = psi_ground_new ();

  for (guint i = 0; i < layout->n_spots; i++) {
    const PsiBox *box = &layout->spots[i].box;

    if (layout->spots[i].placed)
      psi_ground_cover_area (ground, psi_rect_around (box->centre, box->size, 1), PSI_GROUND_NODE);
  }
  for (guint i = 0; with_arrows && i < layout->arrows->len; i++)
    psi_ground_cover_arrow (ground, layout, psi_layout_arrow (layout, i));
  return ground;
}

void
psi_ground_free (PsiGround *ground)
{
  g_hash_table_unref (ground->patches);
  g_free (ground);
}

void
psi_ground_cover_area (PsiGround *ground, PsiRect area, PsiCover cover)
{
  for (int y = cell_of (area.y); y <= cell_of (area.y + area.height); y++)
    for (int x = cell_of (area.x); x <= cell_of (area.x + area.width); x++)
      *find_cell (ground, x, y, TRUE) |= cover;
}

void
psi_ground_uncover_area (PsiGround *ground, PsiRect area, PsiCover cover)
{
  for (int y = cell_of (area.y); y <= cell_of (area.y + area.height); y++)
    for (int x = cell_of (area.x); x <= cell_of (area.x + area.width); x++)
      *find_cell (ground, x, y, TRUE) &= ~cover;
}

void
psi_ground_cover_curve (PsiGround *ground, const PsiPoint curve[4])
{
  guint n = count_samples (curve);

  for (guint i = 0; i <= n; i++)
    psi_ground_cover_area (
        ground, psi_rect_around (psi_curve_at (curve, (double) i / n), (PsiPoint){ 1.5, 1.5 }, 0),
        PSI_GROUND_LINE);
}

void
psi_ground_cover_arrow (PsiGround *ground, const PsiLayout *layout, const PsiArrow *arrow)
{
  for (guint i = 0; i + 3 < arrow->n_points; i += 3)
    psi_ground_cover_curve (ground, psi_arrow_points (layout, arrow) + i);
  if (arrow->n_points > 0 && arrow->label_size.y > 0)
    psi_ground_cover_area (ground, psi_rect_around (arrow->label_centre, arrow->label_size, 0),
                           PSI_GROUND_LABEL);
}

PsiClash
psi_ground_test_area (PsiGround *ground, PsiRect area)
{
  PsiClash clash = { 0 };

  for (int y = cell_of (area.y); y <= cell_of (area.y + area.height); y++)
    for (int x = cell_of (area.x); x <= cell_of (area.x + area.width); x++)
      count_cell (ground, x, y, &clash);
  return clash;
}

static gboolean
is_close (const PsiBox *box, PsiPoint point)
{
  return fabs (point.x - box->centre.x) < box->size.x / 2 + 1 + CELL &&
         fabs (point.y - box->centre.y) < box->size.y / 2 + 1 + CELL;
}

PsiClash
psi_ground_test_curve (PsiGround *ground, const PsiPoint curve[4], const PsiBox *from,
                       const PsiBox *to)
{
  guint n = count_samples (curve);
  PsiClash clash = { 0 };

  for (guint i = 0; i <= n; i++) {
    PsiPoint point = psi_curve_at (curve, (double) i / n);

    if (!is_close (from, point) && !is_close (to, point))
      count_cell (ground, cell_of (point.x), cell_of (point.y), &clash);
  }
  return clash;
}
