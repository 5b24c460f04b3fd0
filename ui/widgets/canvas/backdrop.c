#include "widgets/canvas/backdrop.h"

#include <math.h>

/* The software renderer copies a whole texture to draw any of it, so textures are kept small. */
#define TILE 256

typedef struct {
  GdkTexture *texture;
  GdkRectangle area;
} Tile;

/* Areas are in the widget's pixels, measured from the scene's origin. */
typedef struct {
  PsiScene *scene;
  PsiTheme theme;
  double pixels;
  int density; /* the screen's scale factor */
  GdkRectangle area;
  GArray *tiles;
} Painting;

struct PsiBackdrop {
  GtkWidget *widget;
  Painting *shown;
  GCancellable *pending;
};

static void
tile_clear (gpointer tile)
{
  g_object_unref (((Tile *) tile)->texture);
}

static void
painting_free (Painting *painting)
{
  psi_scene_unref (painting->scene);
  g_clear_pointer (&painting->tiles, g_array_unref);
  g_free (painting);
}

static GdkTexture *
cut_texture (cairo_surface_t *surface, GdkRectangle part)
{
  gsize stride = cairo_image_surface_get_stride (surface);
  gsize row_bytes = (gsize) part.width * 4;
  const guchar *first = cairo_image_surface_get_data (surface) + part.y * stride + part.x * 4;
  guchar *data = g_malloc (row_bytes * part.height);
  g_autoptr (GBytes) bytes = NULL;

  for (int row = 0; row < part.height; row++)
    memcpy (data + row * row_bytes, first + row * stride, row_bytes);
  bytes = g_bytes_new_take (data, row_bytes * part.height);
  return gdk_memory_texture_new (part.width, part.height, GDK_MEMORY_DEFAULT, bytes, row_bytes);
}

static void
cut_tiles (Painting *painting, cairo_surface_t *surface)
{
  const GdkRectangle *area = &painting->area;
  int density = painting->density;

  for (int y = 0; y < area->height; y += TILE) {
    for (int x = 0; x < area->width; x += TILE) {
      int width = MIN (TILE, area->width - x);
      int height = MIN (TILE, area->height - y);
      GdkRectangle part = { x * density, y * density, width * density, height * density };
      Tile tile = { cut_texture (surface, part), { area->x + x, area->y + y, width, height } };

      g_array_append_val (painting->tiles, tile);
    }
  }
}

static void
paint (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Painting *painting = data;
  int density = painting->density;
  cairo_surface_t *surface = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, painting->area.width * density, painting->area.height * density);
  cairo_t *cr = cairo_create (surface);

  psi_cairo_set_ink (cr, PSI_INK_PAPER, painting->theme);
  cairo_paint (cr);
  cairo_scale (cr, density, density);
  cairo_translate (cr, -painting->area.x, -painting->area.y);
  cairo_scale (cr, painting->pixels, painting->pixels);
  psi_scene_draw (painting->scene, cr, &(PsiLook){ .theme = painting->theme });
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  if (cairo_surface_status (surface) == CAIRO_STATUS_SUCCESS)
    cut_tiles (painting, surface);
  cairo_surface_destroy (surface);
  g_task_return_boolean (task, TRUE);
}

static void
on_painted (GObject *source, GAsyncResult *result, gpointer data)
{
  PsiBackdrop *backdrop = data;
  Painting *painting = g_task_get_task_data (G_TASK (result));

  if (!g_task_propagate_boolean (G_TASK (result), NULL)) {
    painting_free (painting); /* the backdrop is gone */
    return;
  }
  g_clear_object (&backdrop->pending);
  g_clear_pointer (&backdrop->shown, painting_free);
  backdrop->shown = painting;
  gtk_widget_queue_draw (backdrop->widget);
}

static void
start_painting (PsiBackdrop *backdrop, const Painting *wanted)
{
  Painting *painting = g_memdup2 (wanted, sizeof *wanted);
  g_autoptr (GTask) task = NULL;

  psi_scene_ref (painting->scene);
  painting->tiles = g_array_new (FALSE, FALSE, sizeof (Tile));
  g_array_set_clear_func (painting->tiles, tile_clear);
  backdrop->pending = g_cancellable_new ();
  task = g_task_new (NULL, backdrop->pending, on_painted, backdrop);
  g_task_set_task_data (task, painting, NULL);
  g_task_run_in_thread (task, paint);
}

/* The part of the scene that is in view or within margin, a share of the widget's size, of it. */
static GdkRectangle
area_in_reach (GtkWidget *widget, PsiScene *scene, PsiViewport viewport, double margin)
{
  PsiRect bounds = psi_scene_bounds (scene);
  double width = gtk_widget_get_width (widget);
  double height = gtk_widget_get_height (widget);
  double left = MAX (bounds.x * viewport.pixels - 2, -viewport.origin.x - margin * width);
  double top = MAX (bounds.y * viewport.pixels - 2, -viewport.origin.y - margin * height);
  double right = MIN ((bounds.x + bounds.width) * viewport.pixels + 2,
                      -viewport.origin.x + (1 + margin) * width);
  double bottom = MIN ((bounds.y + bounds.height) * viewport.pixels + 2,
                       -viewport.origin.y + (1 + margin) * height);

  return (GdkRectangle){ floor (left), floor (top), MAX (ceil (right) - floor (left), 1),
                         MAX (ceil (bottom) - floor (top), 1) };
}

static gboolean
covers (const GdkRectangle *outer, GdkRectangle inner)
{
  GdkRectangle both;

  gdk_rectangle_union (outer, &inner, &both);
  return gdk_rectangle_equal (outer, &both);
}

/* After a change, what is in view comes first, and its surroundings in a second pass. */
static void
keep_up (PsiBackdrop *backdrop, PsiScene *scene, PsiTheme theme, PsiViewport viewport)
{
  const Painting *shown = backdrop->shown;
  GtkWidget *widget = backdrop->widget;
  Painting wanted = { scene, theme, viewport.pixels, gtk_widget_get_scale_factor (widget) };
  gboolean current = shown != NULL && shown->scene == scene && shown->theme == theme &&
                     shown->pixels == wanted.pixels && shown->density == wanted.density;

  if (current && covers (&shown->area, area_in_reach (widget, scene, viewport, 0.25)))
    return;
  wanted.area = area_in_reach (widget, scene, viewport, current ? 0.6 : 0);
  start_painting (backdrop, &wanted);
}

PsiBackdrop *
psi_backdrop_new (GtkWidget *widget)
{
  PsiBackdrop *backdrop = g_new0 (PsiBackdrop, 1);

  backdrop->widget = widget;
  return backdrop;
}

void
psi_backdrop_free (PsiBackdrop *backdrop)
{
  g_cancellable_cancel (backdrop->pending);
  g_clear_object (&backdrop->pending);
  g_clear_pointer (&backdrop->shown, painting_free);
  g_free (backdrop);
}

gboolean
psi_backdrop_snapshot (PsiBackdrop *backdrop, GtkSnapshot *snapshot, PsiScene *scene,
                       PsiTheme theme, PsiViewport viewport)
{
  const Painting *shown = backdrop->shown;
  graphene_rect_t view = GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (backdrop->widget),
                                             gtk_widget_get_height (backdrop->widget));

  if (backdrop->pending == NULL)
    keep_up (backdrop, scene, theme, viewport);
  if (shown == NULL)
    return FALSE;

  double stretch = viewport.pixels / shown->pixels;
  for (guint i = 0; i < shown->tiles->len; i++) {
    const Tile *tile = &g_array_index (shown->tiles, Tile, i);
    const GdkRectangle *area = &tile->area;
    /* Whole pixels, or seams would show between stretched tiles. */
    double left = round (area->x * stretch);
    double top = round (area->y * stretch);
    graphene_rect_t place = GRAPHENE_RECT_INIT (viewport.origin.x + left, viewport.origin.y + top,
                                                round ((area->x + area->width) * stretch) - left,
                                                round ((area->y + area->height) * stretch) - top);

    if (graphene_rect_intersection (&place, &view, NULL))
      gtk_snapshot_append_texture (snapshot, tile->texture, &place);
  }
  return TRUE;
}

gboolean
psi_backdrop_is_painting (const PsiBackdrop *backdrop)
{
  return backdrop->pending != NULL;
}
