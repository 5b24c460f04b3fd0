/* Colours by role, so that one scene draws in every theme, and the colour of each binder. */
#pragma once

#include "semantics/step.h"

typedef enum {
  PSI_THEME_LIGHT,
  PSI_THEME_DARK,
  PSI_THEME_GREY,
  PSI_THEME_PLAIN, /* black on white, without highlights */
} PsiTheme;

#define PSI_N_SERIES 8

/* A wash is a pale fill that text stays legible on. */
typedef enum {
  PSI_INK_NONE,
  PSI_INK_TEXT,
  PSI_INK_FAINT,   /* secondary text, edges */
  PSI_INK_GRID,    /* hairlines */
  PSI_INK_PAPER,   /* the background */
  PSI_INK_SURFACE, /* a neutral wash */
  PSI_INK_ACCENT,
  PSI_INK_ACCENT_WASH,
  PSI_INK_GOOD,
  PSI_INK_GOOD_WASH,
  PSI_INK_BAD,
  PSI_INK_BAD_WASH,
  PSI_INK_WARNING,
  PSI_INK_WARNING_WASH,
  PSI_INK_SERIES, /* colours that only tell things apart: binders, classes of states */
  PSI_INK_SERIES_WASH = PSI_INK_SERIES + PSI_N_SERIES,
  PSI_N_INKS = PSI_INK_SERIES_WASH + PSI_N_SERIES,
} PsiInk;

/* Any index; the colours repeat. */
PsiInk psi_ink_series (guint index);
/* The wash of the same hue. */
PsiInk psi_ink_wash (PsiInk ink);
/* 0xRRGGBB */
guint32 psi_ink_rgb (PsiInk ink, PsiTheme theme);
/* Its colour's name in LaTeX, such as "psiaccent". Exports define those they use. */
const char *psi_ink_tex (PsiInk ink);

/* The active binders of one state, each with its colour. They are distinct by name: see
 * psi_proc_open(). Immutable and reference counted, for any thread; it borrows from the store. */
typedef struct PsiPalette PsiPalette;

/* Each takes the palette of the state before, or NULL: a binder that was there keeps its colour. */
PsiPalette *psi_palette_new (const PsiList *frame_binders, const PsiPalette *previous);
/* With the inner binders of a provenance too, which may be NULL. */
PsiPalette *psi_palette_with_inner (const PsiList *frame_binders, const PsiList *inner,
                                    const PsiPalette *previous);
/* The frame binders, and those above an active prefix under a case or a replication. */
PsiPalette *psi_palette_for_step (const PsiStep *step, const PsiPalette *previous);
/* The binders of its frame and provenances. Pass the palette of its step, if there is one. */
PsiPalette *psi_palette_for_derivation (const PsiDerivation *derivation,
                                        const PsiPalette *previous);
PsiPalette *psi_palette_ref (PsiPalette *palette);
void psi_palette_unref (PsiPalette *palette);

/* PSI_INK_NONE unless name is one of its binders. palette may be NULL. */
PsiInk psi_palette_ink (const PsiPalette *palette, const PsiName *name);
gboolean psi_palette_is_frame_binder (const PsiPalette *palette, const PsiName *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiPalette, psi_palette_unref)
