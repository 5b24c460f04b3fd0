/* A formula as a widget, in the window's theme and the session's scale. It wraps to its width.
 * Pointing at a part of it points the session there, and it lights whatever the session points at.
 * If it is made focusable, Left and Right move among its parts.
 * A double click, or Enter, shows a part's place in the editor, and emits
 * "activated" (const PsiMark *mark). */
#pragma once

#include "state/session.h"

#include <gtk/gtk.h>

#define PSI_TYPE_FORMULA_LABEL (psi_formula_label_get_type ())
G_DECLARE_FINAL_TYPE (PsiFormulaLabel, psi_formula_label, PSI, FORMULA_LABEL, GtkWidget)

typedef enum {
  PSI_FORMULA_LABEL_DEFAULT = 0,
  PSI_FORMULA_LABEL_ONE_LINE = 1 << 0, /* what does not fit fades out, and is in a tooltip */
  PSI_FORMULA_LABEL_WHOLE = 1 << 1,    /* one line, and never narrower than that */
  PSI_FORMULA_LABEL_SMALL = 1 << 2,
  /* Neither points nor lights: for what is not of the session's present process. */
  PSI_FORMULA_LABEL_UNLINKED = 1 << 3,
  PSI_FORMULA_LABEL_YIELDS = 1 << 4,   /* it asks for no width, and takes what others leave */
  PSI_FORMULA_LABEL_UNSCALED = 1 << 5, /* no larger in presentation mode */
} PsiFormulaLabelFlags;

GtkWidget *psi_formula_label_new (PsiSession *session, PsiFormulaLabelFlags flags);
/* The same, already showing a formula. */
GtkWidget *psi_formula_label_new_with (PsiSession *session, PsiFormulaLabelFlags flags,
                                       const PsiFormula *formula, PsiStore *store);

/* Copies formula, and keeps alive the store that it borrows from. Either may be NULL. */
void psi_formula_label_set_formula (PsiFormulaLabel *self, const PsiFormula *formula,
                                    PsiStore *store);
/* As screen readers get it. */
const char *psi_formula_label_get_text (PsiFormulaLabel *self);

/* For a formula of active->source, which is the session's process or a tidied one: it lights the
 * prefixes that are pointed at, and those of resting (which may be NULL) while nothing is. active
 * is borrowed until the next formula. */
void psi_formula_label_light_offers (PsiFormulaLabel *self, const PsiActive *active,
                                     const PsiTransition *resting);

/* Its marks from left to right, each with its area in the widget. NULL past the last. */
const PsiMark *psi_formula_label_get_mark (PsiFormulaLabel *self, guint index, PsiRect *area);
