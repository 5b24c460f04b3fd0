#pragma once

#include "state/drawing.h"
#include "widgets/canvas/canvas.h"
#include "widgets/parts/derivation-pane.h"
#include "widgets/parts/rule-card.h"

struct _PsiDerivationPane {
  GtkBox parent_instance;
  PsiSession *session;
  PsiJob *job;
  GSimpleActionGroup *actions;

  GtkLabel *placeholder;
  GtkWidget *tree;
  PsiCanvas *derivation_canvas;
  GMenuModel *part_menu;
  GtkWidget *popover;
  PsiRuleCard *card;

  /* What is asked for. */
  char *placeholder_text;
  PsiChoice choice;
  PsiPalette *palette;
  PsiDerivationView view;
  GArray *folded;
  gboolean rearrange; /* to fit the pane */
  PsiPoint room;
  guint resize_timer;
  gint64 resized;     /* when */
  char *awaited_rule; /* where to walk to once it is drawn; empty for the first leaf */

  /* What is shown. */
  PsiDrawing *drawing; /* NULL for nothing */
  PsiPart part;        /* the one that the card tells of */
  gboolean picked;     /* by the user */
  gboolean open;       /* the card */
  gboolean said_open;  /* by the last signal */
  gboolean walking;    /* rules that are yet to come are faded */
};

/* Lays the derivation out again, as asked for. */
void psi_derivation_pane_redraw (PsiDerivationPane *self);
/* Selects a part, unfolding whatever hides it. */
void psi_derivation_pane_pick (PsiDerivationPane *self, PsiPart part, gboolean open,
                               gboolean walking);

void psi_derivation_pane_add_actions (PsiDerivationPane *self);
void psi_derivation_pane_update_actions (PsiDerivationPane *self);
