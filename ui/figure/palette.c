#include "figure/palette.h"

#include "semantics/frame.h"

typedef struct {
  const char *tex;
  guint32 light, dark, grey;
} Colour;

/* The series starts from the hues of Okabe and Ito. Each is moved until it is legible as text, and
 * stays apart from the others under all three kinds of colour blindness. */
static const Colour colours[PSI_N_INKS] = {
  [PSI_INK_NONE] = { "psitext", 0x000000, 0xf2f2f2, 0x000000 },
  [PSI_INK_TEXT] = { "psitext", 0x000000, 0xf2f2f2, 0x000000 },
  [PSI_INK_FAINT] = { "psifaint", 0x5e5c64, 0xb0afb5, 0x595959 },
  [PSI_INK_GRID] = { "psigrid", 0xcfcecc, 0x4d4d4d, 0xcccccc },
  [PSI_INK_PAPER] = { "psipaper", 0xffffff, 0x1e1e1e, 0xffffff },
  [PSI_INK_SURFACE] = { "psitextwash", 0xefeeec, 0x333333, 0xebebeb },
  [PSI_INK_ACCENT] = { "psiaccent", 0x1a5fb4, 0x8cbcf5, 0x000000 },
  [PSI_INK_ACCENT_WASH] = { "psiaccentwash", 0xdfebfa, 0x24374f, 0xdedede },
  [PSI_INK_GOOD] = { "psigood", 0x0b6e4f, 0x6fdcae, 0x262626 },
  [PSI_INK_GOOD_WASH] = { "psigoodwash", 0xdaf2e7, 0x1e3d31, 0xf0f0f0 },
  [PSI_INK_BAD] = { "psibad", 0xb3261e, 0xff9a8c, 0x000000 },
  [PSI_INK_BAD_WASH] = { "psibadwash", 0xfbe2df, 0x4b2724, 0xcfcfcf },
  [PSI_INK_WARNING] = { "psiwarning", 0x825500, 0xf5cd5c, 0x404040 },
  [PSI_INK_WARNING_WASH] = { "psiwarningwash", 0xfdf0c8, 0x453a1a, 0xe3e3e3 },
  [PSI_INK_SERIES] = { "psiA", 0x0060c0, 0x54abff, 0x000000 },
  { "psiB", 0xb54200, 0xfdad3e, 0x474747 },
  { "psiC", 0x007460, 0x64e0be, 0x1f1f1f },
  { "psiD", 0xb6238a, 0xe788c4, 0x3d3d3d },
  { "psiE", 0x735824, 0xfcee47, 0x0f0f0f },
  { "psiF", 0x3d1f9e, 0xd7bcff, 0x333333 },
  { "psiG", 0x7d1128, 0xff8688, 0x292929 },
  { "psiH", 0x26536f, 0xa1bb5e, 0x141414 },
  [PSI_INK_SERIES_WASH] = { "psiAwash", 0xd9eaff, 0x1d3a5a, 0xd9d9d9 },
  { "psiBwash", 0xffe6d1, 0x52321a, 0xe8e8e8 },
  { "psiCwash", 0xd0f2e8, 0x17443a, 0xcacaca },
  { "psiDwash", 0xfadcf0, 0x4f2840, 0xe0e0e0 },
  { "psiEwash", 0xf7efb8, 0x46421a, 0xbbbbbb },
  { "psiFwash", 0xe3dcfa, 0x3b345e, 0xd1d1d1 },
  { "psiGwash", 0xf7d9dc, 0x553530, 0xc2c2c2 },
  { "psiHwash", 0xd8e8ed, 0x303d1c, 0xb3b3b3 },
};

PsiInk
psi_ink_series (guint index)
{
  return PSI_INK_SERIES + index % PSI_N_SERIES;
}

static gboolean
is_wash (PsiInk ink)
{
  return ink >= PSI_INK_SERIES_WASH || ink == PSI_INK_PAPER || ink == PSI_INK_SURFACE ||
         ink == PSI_INK_ACCENT_WASH || ink == PSI_INK_GOOD_WASH || ink == PSI_INK_BAD_WASH ||
         ink == PSI_INK_WARNING_WASH;
}

PsiInk
psi_ink_wash (PsiInk ink)
{
  if (is_wash (ink))
    return ink;
  if (ink >= PSI_INK_SERIES)
    return ink + PSI_N_SERIES;
  return ink >= PSI_INK_ACCENT ? ink + 1 : PSI_INK_SURFACE;
}

guint32
psi_ink_rgb (PsiInk ink, PsiTheme theme)
{
  switch (theme) {
  case PSI_THEME_LIGHT:
    return colours[ink].light;
  case PSI_THEME_DARK:
    return colours[ink].dark;
  case PSI_THEME_GREY:
    return colours[ink].grey;
  default:
    return is_wash (ink) ? 0xffffff : 0x000000;
  }
}

const char *
psi_ink_tex (PsiInk ink)
{
  return colours[ink].tex;
}

struct PsiPalette {
  GHashTable *inks;
  GHashTable *frame_binders;
};

/* The first n_frame of binders are the frame's. Newcomers get the colours that are least in use,
 * and of those, one that did not just stand for another binder. */
static PsiPalette *
assign_colours (const GPtrArray *binders, guint n_frame, const PsiPalette *previous)
{
  PsiPalette *palette = g_atomic_rc_box_new (PsiPalette);
  guint load[PSI_N_SERIES] = { 0 };
  GHashTableIter before;
  gpointer value;

  palette->inks = g_hash_table_new (NULL, NULL);
  palette->frame_binders = g_hash_table_new (NULL, NULL);
  if (previous != NULL) {
    g_hash_table_iter_init (&before, previous->inks);
    while (g_hash_table_iter_next (&before, NULL, &value))
      load[GPOINTER_TO_UINT (value) - PSI_INK_SERIES] = 1;
  }
  for (guint i = 0; i < binders->len; i++) {
    PsiInk ink = psi_palette_ink (previous, binders->pdata[i]);

    if (i < n_frame)
      g_hash_table_add (palette->frame_binders, binders->pdata[i]);
    if (ink != PSI_INK_NONE &&
        g_hash_table_insert (palette->inks, binders->pdata[i], GUINT_TO_POINTER (ink)))
      load[ink - PSI_INK_SERIES] += 2;
  }
  for (guint i = 0; i < binders->len; i++) {
    guint best = 0;

    if (g_hash_table_contains (palette->inks, binders->pdata[i]))
      continue;
    for (guint colour = 1; colour < PSI_N_SERIES; colour++)
      if (load[colour] < load[best])
        best = colour;
    load[best] += 2;
    g_hash_table_insert (palette->inks, binders->pdata[i],
                         GUINT_TO_POINTER (psi_ink_series (best)));
  }
  return palette;
}

PsiPalette *
psi_palette_new (const PsiList *frame_binders, const PsiPalette *previous)
{
  return psi_palette_with_inner (frame_binders, NULL, previous);
}

PsiPalette *
psi_palette_with_inner (const PsiList *frame_binders, const PsiList *inner,
                        const PsiPalette *previous)
{
  g_autoptr (GPtrArray) binders = g_ptr_array_new ();

  psi_terms_append (binders, frame_binders);
  psi_terms_append (binders, inner);
  return assign_colours (binders, frame_binders != NULL ? frame_binders->n : 0, previous);
}

PsiPalette *
psi_palette_for_step (const PsiStep *step, const PsiPalette *previous)
{
  const PsiActive *active = step->active;

  if (active == NULL)
    return psi_palette_new (NULL, previous);

  g_autoptr (GPtrArray) binders = g_ptr_array_new ();
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  psi_terms_append (binders, active->frame.binders);
  for (guint i = 0; i < active->n_offers; i++) {
    guint outermost = binders->len;

    for (const PsiPlace *place = active->offers[i].place;
         place != NULL && g_hash_table_add (seen, psi_unconst (place)); place = place->parent)
      if (place->proc->kind == PSI_PROC_NEW)
        g_ptr_array_insert (binders, outermost, psi_unconst (place->proc->binders->items[0]));
  }
  return assign_colours (binders, active->frame.binders->n, previous);
}

PsiPalette *
psi_palette_for_derivation (const PsiDerivation *derivation, const PsiPalette *previous)
{
  g_autoptr (GPtrArray) binders = g_ptr_array_new ();
  g_autoptr (GPtrArray) pending = g_ptr_array_new ();

  psi_frame_parts (derivation->conclusion.source, binders, NULL);
  for (guint i = 0; i < binders->len; i++)
    binders->pdata[i] = psi_unconst (((const PsiProc *) binders->pdata[i])->binders->items[0]);

  guint n_frame = binders->len;
  g_ptr_array_add (pending, psi_unconst (derivation));
  for (guint i = 0; i < pending->len; i++) {
    const PsiDerivation *node = pending->pdata[i];
    const PsiProc *source = node->conclusion.source;

    while (source->kind == PSI_PROC_CALL && source->n > 0)
      source = source->children[0];
    if (source->kind == PSI_PROC_NEW)
      psi_terms_append (binders, source->binders);
    /* Other rules only pass on their premise's binders, or those that a sibling's frame has. */
    if (node->rule == PSI_RULE_CASE || node->rule == PSI_RULE_REP)
      psi_terms_append (binders, node->premises[0]->conclusion.provenance.outer);
    for (guint k = 0; k < node->n_premises; k++) {
      if (node->n_premises == 2)
        psi_terms_append (binders, node->premises[k]->conclusion.provenance.outer);
      g_ptr_array_add (pending, node->premises[k]);
    }
  }
  psi_terms_append (binders, derivation->conclusion.provenance.outer);
  return assign_colours (binders, n_frame, previous);
}

PsiPalette *
psi_palette_ref (PsiPalette *palette)
{
  return g_atomic_rc_box_acquire (palette);
}

static void
clear_palette (gpointer data)
{
  PsiPalette *palette = data;

  g_hash_table_unref (palette->inks);
  g_hash_table_unref (palette->frame_binders);
}

void
psi_palette_unref (PsiPalette *palette)
{
  g_atomic_rc_box_release_full (palette, clear_palette);
}

PsiInk
psi_palette_ink (const PsiPalette *palette, const PsiName *name)
{
  return palette != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (palette->inks, name))
                         : PSI_INK_NONE;
}

gboolean
psi_palette_is_frame_binder (const PsiPalette *palette, const PsiName *name)
{
  return palette != NULL && g_hash_table_contains (palette->frame_binders, name);
}
