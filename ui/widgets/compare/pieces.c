#include "widgets/compare/pieces.h"

#include "base/i18n.h"
#include "widgets/parts/formula-label.h"

GtkWidget *
psi_compare_told (PsiSession *session, PsiFormulaVoice *voice, PsiStore *store)
{
  GtkWidget *label;

  if (voice->line_due)
    return NULL;
  label = psi_formula_label_new_with (session, PSI_FORMULA_LABEL_UNLINKED,
                                      psi_formula_voice_line (voice), store);
  gtk_widget_set_hexpand (label, TRUE);
  voice->line_due = TRUE;
  return label;
}

void
psi_compare_append_told (GtkWidget *box, PsiSession *session, PsiFormulaVoice *voice,
                         PsiStore *store)
{
  GtkWidget *label = psi_compare_told (session, voice, store);

  if (label != NULL)
    gtk_box_append (GTK_BOX (box), label);
}

GtkWidget *
psi_compare_note (const char *text, const char *css_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "xalign", 0.0, NULL);

  if (css_class != NULL)
    gtk_widget_add_css_class (label, css_class);
  return label;
}

GtkWidget *
psi_compare_card (guint number, GtkWidget **content)
{
  GtkWidget *card = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);

  gtk_widget_add_css_class (card, "card");
  gtk_widget_add_css_class (card, "compare-card");
  if (number > 0) {
    g_autofree char *digits = g_strdup_printf ("%u", number);
    GtkWidget *badge = gtk_label_new (digits);

    gtk_widget_add_css_class (badge, "compare-number");
    gtk_widget_set_valign (badge, GTK_ALIGN_START);
    gtk_box_append (GTK_BOX (card), badge);
  }
  *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  gtk_widget_set_hexpand (*content, TRUE);
  gtk_box_append (GTK_BOX (card), *content);
  return card;
}

GtkWidget *
psi_compare_link (const char *label, const char *action, guint number)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  gtk_widget_add_css_class (button, "flat");
  gtk_widget_add_css_class (button, "compare-small");
  gtk_widget_set_valign (button, GTK_ALIGN_START);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", number);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  return button;
}

GtkWidget *
psi_compare_step_links (const char *action, guint index)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_box_append (GTK_BOX (box), psi_compare_link (_ ("Step Left"), action, 2 * index + PSI_LEFT));
  gtk_box_append (GTK_BOX (box),
                  psi_compare_link (_ ("Step Right"), action, 2 * index + PSI_RIGHT));
  gtk_widget_set_tooltip_text (box, _ ("Open That Side in the Step View"));
  return box;
}

void
psi_compare_empty_box (GtkWidget *box)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (box)) != NULL)
    gtk_box_remove (GTK_BOX (box), child);
}

char *
psi_compare_complaint (const PsiDiagnostics *diagnostics)
{
  for (guint i = 0; i < diagnostics->len; i++) {
    const PsiDiagnostic *problem = g_ptr_array_index (diagnostics, i);

    if (problem->severity == PSI_SEVERITY_ERROR)
      return g_strdup_printf (_ ("Column %u: %s%s%s"), problem->column, problem->message,
                              problem->hint != NULL ? "; " : "",
                              problem->hint != NULL ? problem->hint : "");
  }
  return NULL;
}

void
psi_compare_open_path (GtkWidget *page, PsiSession *session, const PsiPosition *start, guint side,
                       const GArray *path)
{
  gtk_widget_activate_action (page, "compare.keep-environment", NULL);
  psi_session_open_path (session, start->sides[side], start->env,
                         path != NULL ? (gpointer) path->data : NULL, path != NULL ? path->len : 0);
  psi_session_show_view (session, "step");
}
