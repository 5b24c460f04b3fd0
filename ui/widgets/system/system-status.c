/* What the view says of the system as a whole: its size, what the picture leaves out, the path. */
#include "base/i18n.h"
#include "widgets/system/system-view-private.h"

#define MAX_PATH_SPELT 30

static void
append_sentence (GString *text, const char *sentence)
{
  g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", sentence);
}

static void G_GNUC_PRINTF (3, 4)
    append_part (GString *text, const char *separator, const char *format, ...)
{
  va_list arguments;

  if (text->len > 0)
    g_string_append (text, separator);
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
}

static void
update_counts (PsiSystemView *self, const PsiChart *chart)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *stuck = NULL;

  gtk_widget_set_visible (GTK_WIDGET (self->deadlocks), chart != NULL && chart->n_stuck > 0);
  if (chart == NULL) {
    gtk_label_set_text (self->counts, "");
    psi_canvas_set_label (self->canvas, _ ("Transition System"));
    return;
  }

  guint n_edges = MIN (chart->n_edges, G_MAXUINT);
  append_part (
      text, "",
      chart->n_unexpanded > 0
          ? g_dngettext (GETTEXT_PACKAGE, "%'u state so far", "%'u states so far", chart->n_states)
          : g_dngettext (GETTEXT_PACKAGE, "%'u state", "%'u states", chart->n_states),
      chart->n_states);
  append_part (text, " · ", g_dngettext (GETTEXT_PACKAGE, "%'u edge", "%'u edges", n_edges),
               n_edges);
  if (chart->n_classes > 0)
    append_part (text, " · ",
                 g_dngettext (GETTEXT_PACKAGE, "%'u class", "%'u classes", chart->n_classes),
                 chart->n_classes);
  if (chart->representative)
    append_part (text, " · ", "%s", _ ("representative labels"));
  gtk_label_set_text (self->counts, text->str);
  gtk_widget_set_tooltip_text (
      GTK_WIDGET (self->counts),
      chart->representative
          ? _ ("Infinitely many transitions are drawn as a few: the known names and constants, and one new name for all the others.")
          : NULL);
  g_string_prepend (g_string_prepend (text, ": "), _ ("Transition System"));
  psi_canvas_set_label (self->canvas, text->str);

  stuck = g_strdup_printf (
      chart->tau_only
          ? g_dngettext (GETTEXT_PACKAGE, "%'u Without τ", "%'u Without τ", chart->n_stuck)
          : g_dngettext (GETTEXT_PACKAGE, "%'u Deadlock", "%'u Deadlocks", chart->n_stuck),
      chart->n_stuck);
  gtk_label_set_text (GTK_LABEL (gtk_button_get_child (self->deadlocks)), stuck);
  (chart->tau_only ? gtk_widget_remove_css_class
                   : gtk_widget_add_css_class) (GTK_WIDGET (self->deadlocks), "error");
}

static void
update_finds (PsiSystemView *self, const PsiExplorerStatus *status)
{
  g_autoptr (GString) text = g_string_new (NULL);
  guint n = status->finds != NULL ? status->finds->len : 0;

  if (status->find > 0)
    g_string_printf (text, _ ("%u of %u"), status->find, n);
  else if (status->finds != NULL)
    g_string_printf (text, g_dngettext (GETTEXT_PACKAGE, "%u match", "%u matches", n), n);
  if (status->finds != NULL && status->more_finds)
    g_string_append (text, "…");
  gtk_label_set_text (self->finds, text->str);
}

/* Notices */

typedef struct {
  GString *text;
  const char *button; /* the first remedy, or NULL */
  const char *action;
} Notice;

static void
offer (Notice *notice, const char *button, const char *action)
{
  if (notice->button == NULL)
    *notice = (Notice){ notice->text, button, action };
}

static void
explain_omissions (Notice *notice, const PsiChart *chart, PsiStop stop)
{
  guint n = chart->nodes->len;

  if (chart->n_unexpanded == 0 && !psi_chart_is_partial (chart))
    return;
  if (chart->n_unexpanded == 0) {
    append_sentence (notice->text, psi_chart_would_fit (chart)
                                       ? _ ("This is a neighbourhood.")
                                       : _ ("The system is too large to draw whole."));
  } else if (stop == PSI_STOP_STATES || stop == PSI_STOP_WORK || stop == PSI_STOP_GROWTH) {
    append_sentence (notice->text, _ ("The system is larger than this, and may be infinite."));
  } else if (stop != PSI_STOP_NONE) {
    append_part (notice->text, " ", _ ("Exploring stopped: %s."), psi_stop_describe (stop));
  }
  append_part (notice->text, " ",
               g_dngettext (GETTEXT_PACKAGE, "%'u state is shown.", "%'u states are shown.", n), n);
  append_sentence (notice->text, _ ("Double-click a dashed one to expand it."));
  if (chart->n_unexpanded > 0)
    offer (notice, _ ("Explore All"), "system.explore-all");
  else if (psi_chart_would_fit (chart))
    offer (notice, _ ("Show All"), "system.explore-all");
}

static void
update_notice (PsiSystemView *self, const PsiPicture *picture, const PsiExplorerStatus *status)
{
  g_autoptr (GString) text = g_string_new (NULL);
  Notice notice = { text };

  if (picture->chart != NULL) {
    if (psi_layout_problem (picture->layout) != NULL) {
      append_sentence (text, psi_layout_problem (picture->layout));
      offer (&notice, _ ("Lay Out Again"), "system.lay-out");
    }
    if (status->outside) {
      append_sentence (
          text,
          picture->chart->tau_only
              ? _ ("The current process is not among the states that τ steps reach from the start.")
              : _ ("The current process is not among these states: it came by a typed message, or in another environment."));
      offer (&notice, _ ("Start From It"), "system.start-here");
    }
    if (status->obstacle != NULL)
      append_sentence (text, status->obstacle);
    explain_omissions (&notice, picture->chart, status->stop);
    if (picture->crowded && text->len == 0) {
      append_sentence (text, _ ("Zoom in to read this much, or see less with Unfold or τ Only."));
      offer (&notice, _ ("Zoom to Current State"), "system.current");
    }
  }
  gtk_label_set_text (self->notice_text, text->str);
  gtk_widget_set_visible (self->notice, text->len > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->notice_button), notice.button != NULL);
  if (notice.button != NULL) {
    gtk_button_set_label (self->notice_button, notice.button);
    gtk_actionable_set_action_name (GTK_ACTIONABLE (self->notice_button), notice.action);
  }
}

static void
update_path (PsiSystemView *self, const PsiPicture *picture, const GArray *path)
{
  gtk_widget_set_visible (self->path_bar, path != NULL && picture->chart != NULL);
  if (!gtk_widget_get_visible (self->path_bar))
    return;

  const PsiChart *chart = picture->chart;
  const GArray *edges = picture->marks.path;
  g_autoptr (PsiFormula) formula = psi_formula_new ();
  g_autofree char *title = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "Shortest path, %u step", "Shortest path, %u steps", path->len),
      path->len);

  if (edges->len == path->len && edges->len <= MAX_PATH_SPELT) {
    psi_formula_add_state (formula, 0);
    for (guint i = 0; i < edges->len; i++) {
      const PsiChartEdge *edge = psi_chart_edge (chart, g_array_index (edges, guint, i));

      psi_formula_add_arrow (formula, &edge->label, NULL, FALSE, NULL);
      psi_formula_add_state (formula, psi_chart_node (chart, edge->to)->id);
    }
  }
  gtk_label_set_text (self->path_title, title);
  adw_bin_set_child (self->path_slot, psi_formula_label_new_with (self->session,
                                                                  PSI_FORMULA_LABEL_ONE_LINE |
                                                                      PSI_FORMULA_LABEL_UNLINKED,
                                                                  formula, chart->store));
}

void
psi_system_view_update_status (PsiSystemView *self)
{
  const PsiPicture *picture = psi_explorer_get_picture (self->explorer);
  const PsiExplorerStatus *status = psi_explorer_get_status (self->explorer);
  gboolean failed = picture->chart == NULL && status->stop != PSI_STOP_NONE;

  if (failed) {
    g_autofree char *text =
        g_markup_printf_escaped (_ ("Exploring stopped: %s."), psi_stop_describe (status->stop));

    adw_status_page_set_description (self->failure, text);
  }
  gtk_stack_set_visible_child (self->pages,
                               failed ? GTK_WIDGET (self->failure) : GTK_WIDGET (self->canvas));
  update_counts (self, picture->chart);
  update_finds (self, status);
  update_notice (self, picture, status);
  update_path (self, picture, status->path);
}
