#pragma once

#include "widgets/canvas/canvas.h"
#include "widgets/parts/derivation-pane.h"
#include "widgets/parts/formula-label.h"
#include "widgets/system/system-view.h"

#include <adwaita.h>

#define PSI_LEGIBLE_ZOOM 0.7
#define PSI_LARGEST_FIT 1.4

struct _PsiSystemView {
  GtkWidget parent;
  PsiSession *session;
  PsiExplorer *explorer;
  GSimpleActionGroup *actions;

  PsiFind selection;       /* its state is PSI_NO_STATE if nothing is selected */
  PsiFind derived;         /* the edge whose derivations were last asked for */
  PsiStateId followed;     /* the current state, as it was last brought into view */
  guint n_drawn;           /* nodes in the last picture */
  gboolean choosing_label; /* so the list of labels must stay as it is */
  gboolean updating;       /* widgets are being set, not used */
  gboolean deadlock_due;   /* asked for before there was a picture */

  GtkLabel *counts;
  GtkButton *deadlocks;
  GtkEditable *search;
  GtkLabel *finds;
  GtkMenuButton *options;
  GtkPaned *paned;
  GtkStack *pages;
  AdwStatusPage *failure;
  PsiCanvas *canvas;
  GMenuModel *state_menu;
  GMenuModel *edge_menu;
  GMenuModel *picture_menu;
  GtkPopoverMenu *popover;

  GtkWidget *notice;
  GtkLabel *notice_text;
  GtkButton *notice_button;
  GtkWidget *path_bar;
  GtkLabel *path_title;
  AdwBin *path_slot;

  GtkLabel *heading;
  GtkLabel *remarks;
  GtkWidget *state_buttons;
  GtkWidget *expand_button;
  GtkWidget *edge_buttons;
  GtkDropDown *labels;
  GtkDropDown *derivations;
  GtkScrolledWindow *process_window;
  PsiFormulaLabel *process;
  PsiDerivationPane *pane;
};

/* system-view.c */

/* The selected node or else the current one, and the selected edge. FALSE if there is none. */
gboolean psi_system_view_get_node (PsiSystemView *self, guint *node);
gboolean psi_system_view_get_edge (PsiSystemView *self, guint *edge);
void psi_system_view_select (PsiSystemView *self, PsiItemId id);
/* Selects the item, and makes it legible and in view. */
void psi_system_view_focus (PsiSystemView *self, PsiItemId id);

/* system-actions.c */

void psi_system_view_add_actions (PsiSystemView *self);
void psi_system_view_obey (GtkWidget *widget, const char *name, GVariant *parameter);
void psi_system_view_update_actions (PsiSystemView *self);

/* system-status.c: the counts, the notices and the path. */

void psi_system_view_update_status (PsiSystemView *self);

/* system-inspector.c: the selected state or edge. */

void psi_system_view_set_up_inspector (PsiSystemView *self);
void psi_system_view_update_inspector (PsiSystemView *self);
char *psi_system_view_describe (PsiItemId id, gpointer self);
