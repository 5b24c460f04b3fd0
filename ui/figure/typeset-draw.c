/* Draws a typeset formula, and lights its marks. */
#include "figure/typeset-private.h"

#include <math.h>
#include <string.h>

#define FAINT_ZOOM 2.2 /* pixels a point */

void
psi_cairo_set_ink (cairo_t *cr, PsiInk ink, PsiTheme theme)
{
  guint32 rgb = psi_ink_rgb (ink, theme);

  cairo_set_source_rgb (cr, (rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
}

void
psi_cairo_rounded_box (cairo_t *cr, PsiRect box, double radius)
{
  double r = fmin (radius, fmin (box.width, box.height) / 2);

  if (r <= 0) {
    cairo_rectangle (cr, box.x, box.y, box.width, box.height);
    return;
  }
  cairo_new_sub_path (cr);
  cairo_arc (cr, box.x + box.width - r, box.y + r, r, -G_PI_2, 0);
  cairo_arc (cr, box.x + box.width - r, box.y + box.height - r, r, 0, G_PI_2);
  cairo_arc (cr, box.x + r, box.y + box.height - r, r, G_PI_2, G_PI);
  cairo_arc (cr, box.x + r, box.y + r, r, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

/* A PDF also learns what text the glyphs stand for, so that it can be searched and copied. */
static void
show_run_with_text (cairo_t *cr, const PsiGlyphRun *run, const cairo_glyph_t *glyphs)
{
  gboolean one_to_one =
      g_utf8_strlen (run->text, -1) == run->n_glyphs && g_str_is_ascii (run->text);
  guint n = one_to_one ? run->n_glyphs : 1;
  g_autofree cairo_text_cluster_t *clusters = g_new (cairo_text_cluster_t, n);

  for (guint i = 0; i < n; i++)
    clusters[i] = one_to_one ? (cairo_text_cluster_t){ 1, 1 }
                             : (cairo_text_cluster_t){ strlen (run->text), run->n_glyphs };
  cairo_show_text_glyphs (cr, run->text, -1, glyphs, run->n_glyphs, clusters, n, 0);
}

static void
draw_word (cairo_t *cr, const PsiTypesetPiece *piece)
{
  gboolean with_text = cairo_surface_get_type (cairo_get_target (cr)) == CAIRO_SURFACE_TYPE_PDF;
  double pixels = 1, skew = 0;

  cairo_user_to_device_distance (cr, &pixels, &skew);
  for (guint i = 0; i < piece->word->n_runs; i++) {
    const PsiGlyphRun *run = &piece->word->runs[i];
    g_autofree cairo_glyph_t *glyphs =
        psi_glyph_run_place (run, cr, piece->box.x, piece->box.y, piece->size);

    if (with_text && run->n_glyphs > 0)
      show_run_with_text (cr, run, glyphs);
    else
      cairo_show_glyphs (cr, glyphs, run->n_glyphs);
    /* The hairlines of small type cover only part of each pixel; a second coat makes them show. */
    if (pixels < FAINT_ZOOM && psi_cairo_has_pixels (cr))
      cairo_show_glyphs (cr, glyphs, run->n_glyphs);
  }
}

static void
draw_arrow (cairo_t *cr, const PsiTypesetPiece *piece, double thickness)
{
  gboolean weak = piece->kind == PSI_PIECE_WEAK_ARROW;
  double em = piece->size;
  double tip = piece->box.x + piece->box.width - 0.05 * em;
  double y = piece->box.y;
  double length = (weak ? 0.34 : 0.25) * em;
  double spread = (weak ? 0.27 : 0.22) * em;

  for (int side = -1; side <= 1; side += 2) {
    if (weak || side < 0) {
      cairo_move_to (cr, piece->box.x + 0.05 * em, y + (weak ? side * 0.1 * em : 0));
      cairo_line_to (cr, tip - (weak ? 0.19 * em : 0), y + (weak ? side * 0.1 * em : 0));
    }
    cairo_move_to (cr, tip, y);
    cairo_curve_to (cr, tip - 0.5 * length, y + side * 0.15 * spread, tip - 0.85 * length,
                    y + side * 0.55 * spread, tip - length, y + side * spread);
  }
  cairo_set_line_width (cr, thickness);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_stroke (cr);
}

static void
draw_dashes (cairo_t *cr, const PsiTypesetPiece *piece, double thickness)
{
  psi_cairo_rounded_box (cr, psi_rect_grow (piece->box, -thickness / 2, -thickness / 2),
                         0.15 * piece->size);
  cairo_set_line_width (cr, thickness);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_BUTT);
  cairo_set_dash (cr, (double[]){ 0.18 * piece->size, 0.11 * piece->size }, 2, 0);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}

static gboolean
is_lit (const PsiMark *mark, const PsiHighlight *highlight)
{
  const PsiMark *lit = &highlight->mark;

  if (psi_mark_holds_offer (mark, highlight->offers[0]) ||
      psi_mark_holds_offer (mark, highlight->offers[1]))
    return TRUE;
  return mark->kind == lit->kind && mark->term == lit->term && mark->proc == lit->proc &&
         mark->position == lit->position;
}

static gboolean
is_lit_scope (const PsiMark *mark, const PsiMark *lit)
{
  return mark->kind == PSI_MARK_SCOPE && lit->kind == PSI_MARK_NAME &&
         (lit->proc != NULL ? mark->proc == lit->proc : mark->term == lit->term);
}

/* Scopes get a wash, and what is lit a wash with an outline. */
static void
draw_highlight (const PsiTypeset *typeset, cairo_t *cr, PsiTheme theme,
                const PsiHighlight *highlight, double thickness)
{
  for (guint i = 0; i < typeset->areas->len; i++) {
    const PsiArea *area = &g_array_index (typeset->areas, PsiArea, i);
    const PsiMark *mark = &area->open->mark;

    if (area->open->group != PSI_GROUP_MARK || area->box.width <= 0)
      continue;
    if (is_lit_scope (mark, &highlight->mark)) {
      psi_cairo_rounded_box (cr, psi_rect_grow (area->box, 1, 0.8), 2);
      psi_cairo_set_ink (cr, PSI_INK_SURFACE, theme);
      cairo_fill_preserve (cr);
      psi_cairo_set_ink (cr, PSI_INK_GRID, theme);
    } else if (is_lit (mark, highlight)) {
      psi_cairo_rounded_box (cr, psi_rect_grow (area->box, 0.6, 0.2), 2);
      psi_cairo_set_ink (cr, PSI_INK_WARNING_WASH, theme);
      cairo_fill_preserve (cr);
      psi_cairo_set_ink (cr, PSI_INK_WARNING, theme);
    } else {
      continue;
    }
    cairo_set_line_width (cr, thickness);
    cairo_stroke (cr);
  }
}

/* On a screen, a rule that lies between two rows of pixels would be a grey smear. */
static PsiRect
snap_rule (cairo_t *cr, PsiRect box)
{
  double unused = 0;

  cairo_user_to_device (cr, &box.x, &box.y);
  cairo_user_to_device_distance (cr, &unused, &box.height);
  box.y = round (box.y + (box.height - fmax (1, round (box.height))) / 2);
  box.height = fmax (1, round (box.height));
  cairo_device_to_user (cr, &box.x, &box.y);
  cairo_device_to_user_distance (cr, &unused, &box.height);
  return box;
}

gboolean
psi_cairo_has_pixels (cairo_t *cr)
{
  cairo_surface_type_t type = cairo_surface_get_type (cairo_get_target (cr));

  return type != CAIRO_SURFACE_TYPE_PDF && type != CAIRO_SURFACE_TYPE_SVG;
}

void
psi_cairo_fill_rule (cairo_t *cr, PsiRect box)
{
  psi_cairo_rounded_box (cr, psi_cairo_has_pixels (cr) ? snap_rule (cr, box) : box, 0);
  cairo_fill (cr);
}

static void
draw_piece (cairo_t *cr, PsiTypesetPiece piece, double thickness, PsiTheme theme)
{
  switch (piece.kind) {
  case PSI_PIECE_WORD:
    draw_word (cr, &piece);
    break;
  case PSI_PIECE_RULE:
    psi_cairo_fill_rule (cr, piece.box);
    break;
  case PSI_PIECE_DASHES:
    if (theme != PSI_THEME_PLAIN)
      draw_dashes (cr, &piece, thickness);
    break;
  case PSI_PIECE_ARROW:
  case PSI_PIECE_WEAK_ARROW:
    if (psi_cairo_has_pixels (cr)) {
      PsiRect shaft = snap_rule (cr, (PsiRect){ 0, piece.box.y - thickness / 2, 0, thickness });

      piece.box.y = shaft.y + shaft.height / 2;
      thickness = fmin (shaft.height, 2 * thickness);
    }
    draw_arrow (cr, &piece, thickness);
    break;
  case PSI_PIECE_WASH:
    break;
  }
}

void
psi_typeset_draw (const PsiTypeset *typeset, cairo_t *cr, PsiPoint origin, PsiInk ink,
                  PsiTheme theme, const PsiHighlight *highlight)
{
  const PsiTypesetPiece *pieces = (gconstpointer) typeset->pieces->data;
  double thickness = PSI_RULE_WIDTH * typeset->size;
  PsiInk current = PSI_N_INKS;

  cairo_save (cr);
  cairo_new_path (cr);
  cairo_translate (cr, origin.x, origin.y);
  cairo_set_dash (cr, NULL, 0, 0);
  psi_cairo_prepare_text (cr);
  if (highlight != NULL && (highlight->mark.kind != PSI_MARK_NONE || highlight->offers[0] != NULL))
    draw_highlight (typeset, cr, theme, highlight, 1.5 * thickness);
  for (guint i = 0; i < typeset->pieces->len && theme != PSI_THEME_PLAIN; i++) {
    if (pieces[i].kind != PSI_PIECE_WASH)
      continue;
    psi_cairo_rounded_box (cr, pieces[i].box, 0.15 * pieces[i].size);
    psi_cairo_set_ink (cr, psi_ink_wash (pieces[i].ink), theme);
    cairo_fill (cr);
  }
  for (guint i = 0; i < typeset->pieces->len; i++) {
    PsiInk wanted = pieces[i].ink != PSI_INK_NONE ? pieces[i].ink : ink;

    if (wanted != current)
      psi_cairo_set_ink (cr, wanted, theme);
    current = wanted;
    draw_piece (cr, pieces[i], thickness, theme);
  }
  cairo_restore (cr);
}
